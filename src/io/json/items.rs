//! JSON nodes and edges. What an edge's ends refer to is known only once both lists are in: ids, names, or
//! positions in the list of nodes.

use super::bare_words::INFINITY;
use crate::graph::{Attribute, Direction, Names, Node, NodeData};
use crate::io::facts::EdgeFacts;
use crate::io::loader::Loader;
use crate::io::notes::NoteCode;
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::io::values::{as_whole_number, check_promise, parse_count};
use crate::{Error, Result};
use serde_json::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Node,
    Edge,
    /// networkx: one list of neighbours for each node, in the nodes' order.
    Adjacency,
    Either,
    /// networkx's attributes of the whole graph, which as a list of pairs look like edges.
    Graph,
}

#[derive(Default)]
pub struct Items {
    pub directed: Option<bool>,
    /// pandas' sources, targets and weights, each a list or an object by row name.
    pub columns: [Value; 3],
    mends_floats: bool,
    knows_graph_attributes: bool,
    /// graphology gives its nodes a `key`, and directs an edge unless it says otherwise.
    has_keys: bool,
    empty_ends: u64,
    node_count: Node,
    /// By position in the list of nodes.
    ids: Attribute,
    names: Attribute,
    data: NodeData,
    ends: Names,
    some_end_is_text: bool,
    edges: Vec<(u32, u32, EdgeFacts)>,
    adjacency_rows: Node,
}

fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.trim().to_owned()),
        Value::Null | Value::Object(_) => None,
        Value::Number(number) if number.as_f64().is_some_and(|number| number.abs() > 0.99 * INFINITY) => {
            Some("inf".to_owned())
        }
        // Lists too: networkx writes a tuple id as one.
        other => Some(other.to_string()),
    }
}

/// The item's fields, with those that Cytoscape.js and graphology keep one level down.
fn fields(item: &Value) -> impl Iterator<Item = (&String, &Value)> {
    let nested = ["data", "attributes", "metadata", "position"].into_iter().filter_map(|key| item.get(key));
    std::iter::once(item).chain(nested).filter_map(Value::as_object).flatten()
}

fn field<'a>(item: &'a Value, names: &[&str]) -> Option<&'a Value> {
    names.iter().find_map(|name| fields(item).find(|(key, _)| key.eq_ignore_ascii_case(name))).map(|(_, value)| value)
}

fn ends_of(item: &Value) -> Option<(&Value, &Value)> {
    match item.as_array() {
        Some(pair) => pair.first().zip(pair.get(1)),
        None => field(item, &["source", "from", "src"]).zip(field(item, &["target", "to", "dst"])),
    }
}

impl Items {
    pub fn new(options: &ReadOptions) -> Self {
        Self {
            mends_floats: !options.follows(OldRule::IdsAsWritten),
            knows_graph_attributes: !options.follows(OldRule::JsonGraphListHoldsEdges),
            ..Self::default()
        }
    }

    /// networkx says whether a graph is directed before anything else.
    pub fn is_from_networkx(&self) -> bool {
        self.directed.is_some() && self.knows_graph_attributes
    }

    /// The number `2.0` is the id `2`.
    fn id_of(&self, value: &Value) -> Option<String> {
        let text = text_of(value)?;
        Some(as_whole_number(&text).filter(|_| value.is_f64() && self.mends_floats).unwrap_or(text))
    }

    fn add_columns(&mut self) -> Result<()> {
        let [sources, targets, weights] = std::mem::take(&mut self.columns);
        let listed = sources.as_array().into_iter().flatten().enumerate();
        let listed = listed.map(|(row, source)| [source, &targets[row], &weights[row]]);
        let mut named: Vec<_> = sources.as_object().into_iter().flatten().collect();
        named.sort_by_key(|(row, _)| parse_count(row));
        let named = named.into_iter().map(|(row, source)| [source, &targets[row], &weights[row]]);
        listed.chain(named).try_for_each(|[source, target, weight]| {
            self.add_edge((source, target), &serde_json::json!({ "weight": weight }))
        })
    }

    /// `key` is the item's key, if its list is an object.
    pub fn add(&mut self, role: Role, key: Option<String>, item: &Value) -> Result<()> {
        check_promise(self.node_count.into(), self.edges.len() as u64)?;
        match (role, ends_of(item)) {
            (Role::Node, _) | (Role::Either | Role::Graph, None) => self.add_node(key, item),
            (Role::Adjacency, _) => {
                let id = self
                    .ids
                    .get(self.adjacency_rows)
                    .ok_or_else(|| Error::bad_file("This adjacency list has no node."))?;
                let source = Value::from(id);
                self.adjacency_rows += 1;
                for neighbour in item.as_array().into_iter().flatten() {
                    self.add_edge((&source, neighbour), neighbour)?;
                }
            }
            (_, Some(ends)) => self.add_edge(ends, item)?,
            (Role::Edge, None) => return Err(Error::bad_file("An edge has no source or no target.")),
        }
        Ok(())
    }

    fn add_node(&mut self, key: Option<String>, item: &Value) {
        let node = self.node_count;
        self.node_count += 1;
        let own_id = item.get("key").filter(|_| item.get("id").is_none()).or_else(|| field(item, &["id"]));
        self.has_keys |= item.get("key").is_some() && item.get("id").is_none();
        let id = key.or_else(|| self.id_of(own_id.unwrap_or(item)));
        self.ids.set(node, &id.unwrap_or_default());
        self.names.set(node, &field(item, &["name", "label"]).and_then(text_of).unwrap_or_default());
        for (name, value) in fields(item).filter(|(name, _)| !["id", "key", "index"].contains(&name.as_str())) {
            if let Some(text) = text_of(value) {
                self.data.set(node, name, &text);
            }
        }
        // Cytoscape.js counts y downwards.
        if let Some(y) = item.get("position").and_then(|position| position.get("y")).and_then(Value::as_f64) {
            self.data.set_coordinate(node, 1, -y as f32);
        }
    }

    fn add_edge(&mut self, (source, target): (&Value, &Value), item: &Value) -> Result<()> {
        // After a simulation, d3 has put whole nodes in the place of their ids.
        let ends = [source, target].map(|end| field(end, &["id", "index", "name"]).unwrap_or(end));
        let [Some(source), Some(target)] = ends.map(|end| self.id_of(end).filter(|id| !id.is_empty())) else {
            self.empty_ends += 1;
            return Ok(());
        };
        let is_count = |end: &Value, id: &str| end.is_number() && parse_count(id).is_some();
        self.some_end_is_text |= !(is_count(ends[0], &source) && is_count(ends[1], &target));
        let source = self.ends.intern(&source);
        let target = self.ends.intern(&target);
        let mut facts = EdgeFacts::default();
        for (name, value) in fields(item) {
            facts.set(name, &text_of(value).unwrap_or_default());
        }
        if let Some(weight) = item.get(2).and_then(text_of) {
            facts.set("value", &weight);
        }
        facts.directed = item.get("undirected").and_then(Value::as_bool).map(|undirected| !undirected);
        self.edges.push((source, target, facts));
        Ok(())
    }

    pub fn finish(mut self, loader: &mut Loader) -> Result<()> {
        if self.edges.is_empty() && !self.columns[1].is_null() {
            self.add_columns()?;
        }
        loader.empty_ends = self.empty_ends;
        if self.edges.is_empty() && self.ids.is_empty() && self.names.is_empty() {
            return Err(Error::bad_file("The JSON has no list called nodes, links, edges or elements."));
        }
        let is_position = |end: &str| parse_count(end).is_some_and(|position| position < self.node_count.into());
        let by_position = !self.some_end_is_text
            && self.ends.iter().all(is_position)
            && self.ends.iter().any(|end| self.ids.values().find(end).is_none())
            && !self.ids.values().iter().any(|id| parse_count(id).is_some());
        let mut nodes = Vec::new();
        for position in 0..self.node_count {
            let id = self.ids.get(position).or(self.names.get(position).filter(|_| self.some_end_is_text));
            let node = loader.declare(id.unwrap_or(&position.to_string()))?;
            loader.builder.data.copy_from(&self.data, position, node);
            nodes.push(node);
        }
        if by_position {
            loader.notes.add(
                NoteCode::Layout,
                "The links give numbers that are no node's id: read as positions in the list of nodes.",
            );
        }
        let resolve = |end: &str| match parse_count(end).filter(|_| by_position) {
            Some(position) => Ok(nodes[position as usize]),
            None => loader.builder.node(end),
        };
        let ends: Vec<Node> = self.ends.iter().map(resolve).collect::<Result<_>>()?;
        let is_directed_by_default = self.has_keys && !loader.options.follows(OldRule::GraphologyStatesNoDirection);
        let directed = self.directed.or(is_directed_by_default.then_some(true));
        loader.direction = directed.map_or(Direction::Unstated, Direction::Stated);
        let mut edges = self.edges.into_iter();
        edges.try_for_each(|(source, target, facts)| {
            loader.add_edge(ends[source as usize], ends[target as usize], facts, None)
        })
    }
}
