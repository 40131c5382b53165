//! Edges in the formats that give them named attributes.

use super::loader::Loader;
use super::values::{means_negative, parse_number, parse_weight};
use crate::Result;
use crate::graph::{Direction, Edge, Node};

/// What an edge's named attributes say about it.
#[derive(Clone, Copy, Default)]
pub struct EdgeFacts {
    weight: Option<f32>,
    /// d3 and Newman's files call the weight "value".
    value: Option<f32>,
    negative: bool,
    /// `None` follows the graph.
    pub directed: Option<bool>,
}

impl EdgeFacts {
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        if name.eq_ignore_ascii_case("weight") {
            self.weight = parse_weight(value)?;
        } else if name.eq_ignore_ascii_case("value") {
            self.value = parse_number(value);
        } else if name.eq_ignore_ascii_case("sign") {
            self.negative = means_negative(value);
        }
        Ok(())
    }
}

impl Loader<'_> {
    /// Adds an edge in a format where the graph has a default direction and each edge may differ.
    pub fn add_edge(&mut self, source: Node, target: Node, facts: EdgeFacts, by_default: Option<bool>) -> Result<()> {
        let directed = facts.directed.or(by_default);
        if directed == Some(true) {
            self.direction = Direction::Stated(true);
        }
        let mut edge = Edge::new(source, target).weighing(facts.weight.or(facts.value));
        edge.negative |= facts.negative;
        edge.mutual = directed == Some(false) && self.options.directed != Some(true);
        self.builder.edge(edge)
    }
}
