//! Edges in the formats that give them named attributes.

use super::loader::Loader;
use super::old_rules::OldRule;
use super::values::{Weight, means_negative, parse_number};
use crate::Result;
use crate::graph::{Direction, Edge, Node};

/// What an edge's named attributes say about it.
#[derive(Clone, Copy, Default)]
pub struct EdgeFacts {
    weight: Weight,
    /// d3 and Newman's files call the weight "value".
    value: Option<f32>,
    negative: bool,
    /// `None` follows the graph.
    pub directed: Option<bool>,
    /// Whether it runs from its target to its source.
    pub is_reversed: bool,
}

impl EdgeFacts {
    pub fn set(&mut self, name: &str, value: &str) {
        if name.eq_ignore_ascii_case("weight") {
            self.weight = Weight::parse(value);
        } else if name.eq_ignore_ascii_case("value") {
            self.value = parse_number(value);
        } else if name.eq_ignore_ascii_case("sign") {
            self.negative = means_negative(value);
        }
    }
}

impl Loader<'_> {
    /// The nodes with these ids. An edge with an empty end has none, and is counted as skipped.
    pub fn ends(&mut self, source: &str, target: &str) -> Result<Option<(Node, Node)>> {
        let is_declared = |id: &str| !id.is_empty() || self.builder.ids().find(id).is_some();
        if !(is_declared(source) && is_declared(target) || self.options.follows(OldRule::EmptyIdIsNode)) {
            self.empty_ends += 1;
            return Ok(None);
        }
        Ok(Some((self.builder.node(source)?, self.builder.node(target)?)))
    }

    /// Adds an edge in a format where the graph has a default direction and each edge may differ.
    pub fn add_edge(&mut self, source: Node, target: Node, facts: EdgeFacts, by_default: Option<bool>) -> Result<()> {
        let directed = facts.directed.or(by_default);
        if directed == Some(true) {
            self.direction = Direction::Stated(true);
        }
        let edge = if facts.is_reversed { Edge::new(target, source) } else { Edge::new(source, target) };
        let mut edge = edge.weighing(facts.weight.number().or(facts.value));
        if self.ignores_weights {
            edge.weight = None;
        } else {
            self.odd_weights += u64::from(facts.weight.is_odd());
        }
        edge.negative |= facts.negative;
        edge.mutual = directed == Some(false) && self.options.directed != Some(true);
        self.builder.edge(edge)
    }
}
