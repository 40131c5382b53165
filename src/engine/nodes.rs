//! Plain facts about the graph and its nodes.

use super::Engine;
use crate::graph::{Node, NodeSet};
use crate::map::{Colouring, Scheme};
use crate::support::limits;
use crate::view::selection::fits_whole;
use crate::{Error, ErrorKind, Report, Result};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    pub nodes: usize,
    pub edges: usize,
    pub directed: bool,
    pub signed: bool,
    pub weighted: bool,
    pub report: Report,
    pub attributes: Vec<String>,
    pub communities: usize,
    pub drawn_whole: bool,
    /// Whether it is small enough to have a map.
    pub has_map: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct NodeName {
    pub index: u32,
    pub id: String,
    pub label: String,
    pub degree: usize,
}

impl Engine {
    pub(crate) fn summary(&self, report: &Report) -> Summary {
        let graph = self.graph();
        Summary {
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            directed: graph.is_directed(),
            signed: graph.is_signed(),
            weighted: graph.is_weighted(),
            report: report.clone(),
            attributes: graph.data.attributes.iter().map(|attribute| attribute.name.clone()).collect(),
            communities: graph.data.communities.len(),
            drawn_whole: fits_whole(graph),
            has_map: limits::fits_on_a_map(graph.node_count(), graph.edge_count()),
        }
    }

    pub(crate) fn names(&self, nodes: &[Node]) -> Result<Vec<NodeName>> {
        self.check(nodes)?;
        let graph = self.graph();
        let name = |&index: &Node| NodeName {
            index,
            id: graph.id(index).to_owned(),
            label: graph.label(index).to_owned(),
            degree: graph.degree(index),
        };
        Ok(nodes.iter().map(name).collect())
    }

    /// Empty where a node has no value.
    pub(crate) fn values(&self, attribute: &str, nodes: &[Node]) -> Result<Vec<String>> {
        self.check(nodes)?;
        let attribute = self.graph().data.attribute(attribute);
        let value = |&node: &Node| attribute.and_then(|attribute| attribute.get(node)).unwrap_or("").to_owned();
        Ok(nodes.iter().map(value).collect())
    }

    /// Among `nodes`, or else in the whole graph. `None` if there is no such attribute.
    pub(crate) fn colour_scheme(&self, attribute: &str, nodes: Option<&[Node]>) -> Result<Option<Scheme>> {
        self.check(nodes.unwrap_or_default())?;
        let scheme_of = |attribute| match nodes {
            Some(nodes) => Colouring::among(&mut nodes.iter().copied(), attribute).scheme,
            None => Colouring::among(&mut self.graph().nodes(), attribute).scheme,
        };
        Ok(self.graph().data.attribute(attribute).map(scheme_of))
    }

    /// Indices from the page may be left over from another graph.
    pub(super) fn check(&self, nodes: &[Node]) -> Result<()> {
        if nodes.iter().any(|&node| node as usize >= self.graph().node_count()) {
            return Err(Error::new(ErrorKind::UnknownNode, "A node is not in this graph."));
        }
        Ok(())
    }

    pub(super) fn check_all(&self, sets: &[Vec<Node>]) -> Result<()> {
        sets.iter().try_for_each(|nodes| self.check(nodes))
    }

    pub(super) fn set_of(&self, nodes: &[Node]) -> Result<NodeSet> {
        self.check(nodes)?;
        Ok(self.context.sets.of(nodes))
    }
}
