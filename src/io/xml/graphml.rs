//! GraphML, with yEd's labels and positions. Nested graphs are flattened.

use super::element::{Dialect, Element};
use crate::Result;
use crate::graph::{Direction, Node};
use crate::io::facts::EdgeFacts;
use crate::io::loader::Loader;
use crate::io::notes::NoteCode;
use crate::io::values::parse_number;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct GraphMl {
    /// Each key's attribute name, by id; empty for yEd's drawing instructions.
    names: BTreeMap<String, String>,
    /// Of the key being declared.
    key_name: String,
    key_domain: String,
    node_defaults: Vec<(String, String)>,
    edge_defaults: EdgeFacts,
    /// Whether edges are directed by default, for each open graph.
    graphs: Vec<Option<bool>>,
    top_level_graphs: usize,
    nodes: Vec<Node>,
    /// The open edge, with its ends unless one is empty.
    edge: Option<(Option<(Node, Node)>, EdgeFacts)>,
}

impl Dialect for GraphMl {
    fn open(&mut self, element: &Element, loader: &mut Loader) -> Result<()> {
        match element.name.as_str() {
            "key" => {
                let name = element.get("attr.name").unwrap_or(element.need("id")?);
                self.key_name = name.to_owned();
                self.key_domain = element.get("for").unwrap_or("all").to_owned();
                let is_drawing = element.get("yfiles.type").is_some();
                self.names.insert(element.need("id")?.to_owned(), if is_drawing { "" } else { name }.to_owned());
            }
            "graph" => {
                self.top_level_graphs += usize::from(self.graphs.is_empty());
                let directed = element.get("edgedefault").map(|default| default == "directed");
                if self.top_level_graphs > 1 {
                    loader.notes.add(NoteCode::PartChosen, "The file holds several graphs: read the first.");
                } else if self.graphs.is_empty() {
                    loader.direction = directed.map_or(Direction::Unstated, Direction::Stated);
                }
                self.graphs.push(directed);
            }
            _ if self.top_level_graphs > 1 => {}
            "node" => {
                let node = loader.declare(element.need("id")?)?;
                self.node_defaults.iter().for_each(|(name, value)| loader.builder.data.set(node, name, value));
                self.nodes.push(node);
            }
            "edge" => {
                let mut facts = self.edge_defaults;
                facts.directed = element.get("directed").map(|directed| directed == "true" || directed == "1");
                self.edge = Some((loader.ends(element.need("source")?, element.need("target")?)?, facts));
            }
            "hyperedge" => loader.notes.add(NoteCode::PartSkipped, "The file has hyperedges: skipped."),
            "geometry" => {
                let coordinate = |axis: &str| element.get(axis).and_then(parse_number);
                if let (Some(&node), Some(x), Some(y)) = (self.nodes.last(), coordinate("x"), coordinate("y")) {
                    loader.builder.data.set_coordinate(node, 0, x);
                    loader.builder.data.set_coordinate(node, 1, -y);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, element: &Element, content: &str, loader: &mut Loader) -> Result<()> {
        match (element.name.as_str(), &mut self.edge, self.nodes.last()) {
            ("graph", ..) => _ = self.graphs.pop(),
            _ if self.top_level_graphs > 1 => {}
            ("default", ..) => {
                let is_for = |domain: &str| self.key_domain == domain || self.key_domain == "all";
                if is_for("edge") {
                    self.edge_defaults.set(&self.key_name, content);
                }
                if is_for("node") && self.node_defaults.len() < crate::graph::MOST_ATTRIBUTES {
                    self.node_defaults.push((self.key_name.clone(), content.to_owned()));
                }
            }
            ("data", edge, node) => {
                let key = element.need("key")?;
                match (self.names.get(key).map_or(key, String::as_str), edge, node) {
                    ("", ..) | (_, None, None) => {}
                    (name, Some((.., facts)), _) => facts.set(name, content),
                    (name, None, Some(&node)) => loader.builder.data.set(node, name, content),
                }
            }
            ("nodelabel", None, Some(&node)) => loader.builder.data.labels.set(node, content),
            ("node", ..) => _ = self.nodes.pop(),
            ("edge", edge, _) => {
                if let Some((Some((source, target)), facts)) = edge.take() {
                    loader.add_edge(source, target, facts, self.graphs.last().copied().flatten())?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
