//! Making a graph from edges that a program has in memory.

use super::{Builder, Direction, Edge, Graph, Node};
use crate::support::wording::quoted;
use crate::{Error, Result};

/// Makes a [`Graph`] edge by edge, with directions and weights.
///
/// As in a file, self-loops are dropped, and of an edge that is added twice the heavier counts. Nodes keep the order
/// in which they are first named.
///
/// # Example
/// ```
/// use motifscope::GraphBuilder;
///
/// let mut calls = GraphBuilder::directed();
/// calls.add_weighted_edge("Ada", "Ben", 12.0)?;
/// calls.add_weighted_edge("Ben", "Ada", 3.5)?;
/// calls.add_edge("Ben", "Cy")?;
/// calls.add_node("Dee")?;
/// let graph = calls.build();
/// assert!(graph.is_directed() && graph.is_weighted());
/// assert_eq!((graph.node_count(), graph.edge_count()), (4, 2));
/// # Ok::<(), motifscope::Error>(())
/// ```
pub struct GraphBuilder {
    builder: Builder,
    directed: bool,
}

impl GraphBuilder {
    /// For a graph whose edges run both ways.
    pub fn undirected() -> Self {
        Self::new(false)
    }

    /// For a graph whose edges run from their source to their target.
    pub fn directed() -> Self {
        Self::new(true)
    }

    fn new(directed: bool) -> Self {
        let mut builder = Builder::default();
        builder.weight_defaults_to_one = true;
        builder.zero_is_no_edge = true;
        Self { builder, directed }
    }

    /// Adds a node that may have no edges. An edge adds its own ends.
    ///
    /// # Errors
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past 50 million nodes.
    pub fn add_node(&mut self, id: impl ToString) -> Result<()> {
        self.node(&id.to_string()).map(drop)
    }

    /// Adds an edge that weighs 1.
    ///
    /// # Errors
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past 50 million nodes or 120 million edges.
    pub fn add_edge(&mut self, source: impl ToString, target: impl ToString) -> Result<()> {
        let source = self.node(&source.to_string())?;
        let target = self.node(&target.to_string())?;
        self.join(source, target, None)
    }

    /// Adds an edge with a weight, which is kept to 32 bits. One below zero makes the edge negative, and zero is no edge.
    ///
    /// # Errors
    /// Those of [`add_edge`](Self::add_edge), and [`BadOption`](crate::ErrorKind::BadOption) for a weight that is
    /// not a number, or too large or small for 32 bits.
    pub fn add_weighted_edge(&mut self, source: impl ToString, target: impl ToString, weight: f64) -> Result<()> {
        let source = self.node(&source.to_string())?;
        let target = self.node(&target.to_string())?;
        self.join(source, target, Some(weight))
    }

    /// The graph. It takes time in proportion to the edges, plus sorting each node's neighbours.
    pub fn build(self) -> Graph {
        self.builder.finish(Direction::Stated(self.directed)).0
    }

    pub(crate) fn node(&mut self, id: &str) -> Result<Node> {
        self.builder.node(id)
    }

    pub(crate) fn join(&mut self, source: Node, target: Node, weight: Option<f64>) -> Result<()> {
        if let Some(weight) = weight.filter(|&weight| weight != 0.0 && !(weight as f32).is_normal()) {
            let [source, target] = [source, target].map(|node| quoted(self.builder.ids().get(node)));
            return Err(Error::bad_option(format!(
                "The edge from {source} to {target} weighs {weight:e}. A weight's size must be from 1.2e-38 to 3.4e38."
            )));
        }
        self.builder.edge(Edge::new(source, target).weighing(weight.map(|weight| weight as f32)))
    }

    /// The edges so far, and whether they are directed.
    pub(crate) fn into_parts(self) -> (Builder, bool) {
        (self.builder, self.directed)
    }
}
