//! GEXF, Gephi's format. A dynamic graph is read as all its times at once.

use super::element::{Dialect, Element};
use crate::Result;
use crate::graph::{Direction, MOST_ATTRIBUTES, Node};
use crate::io::facts::EdgeFacts;
use crate::io::loader::Loader;
use crate::io::notes::NoteCode;
use crate::io::values::parse_number;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Gexf {
    /// Attribute titles by id, for nodes and for edges.
    titles: [BTreeMap<String, String>; 2],
    declaring_for_edges: bool,
    title: String,
    node_defaults: Vec<(String, String)>,
    edge_defaults: EdgeFacts,
    directed: bool,
    nodes: Vec<Node>,
    /// The open edge, with its ends unless one is empty.
    edge: Option<(Option<(Node, Node)>, EdgeFacts)>,
}

impl Dialect for Gexf {
    fn open(&mut self, element: &Element, loader: &mut Loader) -> Result<()> {
        match element.name.as_str() {
            "graph" => {
                self.directed = element.get("defaultedgetype") == Some("directed");
                loader.direction = Direction::Stated(self.directed);
                if element.get("mode") == Some("dynamic") {
                    loader.notes.add(
                        NoteCode::Layout,
                        "The graph changes over time: read every node and edge that it ever has.",
                    );
                }
            }
            "attributes" => self.declaring_for_edges = element.get("class") == Some("edge"),
            "attribute" => {
                self.title = element.get("title").unwrap_or(element.need("id")?).to_owned();
                self.titles[usize::from(self.declaring_for_edges)]
                    .insert(element.need("id")?.to_owned(), self.title.clone());
            }
            "node" => {
                let node = loader.declare(element.need("id")?)?;
                loader.builder.data.labels.set(node, element.get("label").unwrap_or(""));
                self.node_defaults.iter().for_each(|(name, value)| loader.builder.data.set(node, name, value));
                self.nodes.push(node);
            }
            "edge" => {
                let mut facts = self.edge_defaults;
                facts.directed = element.get("type").map(|kind| kind == "directed");
                if let Some(weight) = element.get("weight") {
                    facts.set("weight", weight);
                }
                self.edge = Some((loader.ends(element.need("source")?, element.need("target")?)?, facts));
            }
            "attvalue" => {
                let id = element.get("id").map_or_else(|| element.need("for"), Ok)?;
                let value = element.get("value").unwrap_or("");
                let title = self.titles[usize::from(self.edge.is_some())].get(id).map_or(id, String::as_str);
                match (&mut self.edge, self.nodes.last()) {
                    (Some((.., facts)), _) => facts.set(title, value),
                    (None, Some(&node)) => loader.builder.data.set(node, title, value),
                    (None, None) => {}
                }
            }
            "position" => {
                for (axis, name) in ["x", "y"].into_iter().enumerate() {
                    if let (Some(&node), Some(value)) = (self.nodes.last(), element.get(name).and_then(parse_number)) {
                        loader.builder.data.set_coordinate(node, axis, value);
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, element: &Element, content: &str, loader: &mut Loader) -> Result<()> {
        match element.name.as_str() {
            "default" if self.declaring_for_edges => self.edge_defaults.set(&self.title, content),
            "default" if self.node_defaults.len() < MOST_ATTRIBUTES => {
                self.node_defaults.push((self.title.clone(), content.to_owned()))
            }
            "node" => _ = self.nodes.pop(),
            "edge" => {
                if let Some((Some((source, target)), facts)) = self.edge.take() {
                    loader.add_edge(source, target, facts, Some(self.directed))?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
