//! The graph: sorted adjacency arrays of its simple undirected form, with direction, signs and weights beside them.

mod attributes;
mod builder;
mod geography;
mod listing;
mod names;
mod neighbours;
mod node_set;
mod packing;
mod weight_sample;
mod weights;

pub use attributes::{Attribute, MOST_ATTRIBUTES, NodeData};
pub use builder::{Builder, Direction, Edge, Merged, Repeats};
pub use listing::GraphBuilder;
pub use names::Names;
pub use neighbours::Neighbour;
pub use node_set::{ABSENT, Earlier, NodeSet, NodeSets};
pub use weight_sample::WeightSample;
pub use weights::{WeightScale, as_written};

use crate::Result;
use crate::support::shared_slice::SharedSlice;
use std::ops::Range;
use std::sync::Arc;
use weights::EdgeWeights;

/// A node's index, from 0, in the order in which the file first names it.
pub type Node = u32;

/// How a node is tied to a neighbour: a set of these flags, or 0 for no edge.
pub mod tie {
    pub const OUT: u8 = 1;
    pub const IN: u8 = 2;
    pub const MUTUAL: u8 = OUT | IN;
    /// Either arc is negative.
    pub const NEGATIVE: u8 = 4;
    /// Only a directed graph tells its arcs' signs apart.
    pub const NEGATIVE_OUT: u8 = negative(OUT);
    pub const NEGATIVE_IN: u8 = negative(IN);

    /// The flags that make these arcs negative.
    pub const fn negative(ways: u8) -> u8 {
        ways << 3
    }

    /// The same tie as the neighbour sees it.
    pub fn reversed(tie: u8) -> u8 {
        tie & NEGATIVE | (tie & (OUT | NEGATIVE_OUT)) << 1 | (tie & (IN | NEGATIVE_IN)) >> 1
    }
}

/// A simple graph with its nodes' ids, labels and attributes. Edges may have a direction, a sign and a weight.
///
/// Make one with [`Graph::from_edges`], a [`GraphBuilder`] or [`read_graph`](crate::read_graph), and hand it to an
/// [`Engine`](crate::Engine). Engines on several threads can [share one](crate::Engine::shared). An undirected edge
/// takes 8 bytes. A clone shares the edges and ids, and copies the labels and attributes.
#[derive(Clone)]
pub struct Graph {
    /// Where each node's entries start in `adjacency`, and the last node's end.
    starts: SharedSlice<u32>,
    adjacency: SharedSlice<Node>,
    /// One for each adjacency entry; empty when the graph is neither directed nor signed.
    ties: SharedSlice<u8>,
    weights: Option<EdgeWeights>,
    directed: bool,
    signed: bool,
    ids: Arc<Names>,
    pub(crate) data: NodeData,
    /// Whether it came from a table, in a shape that comes of taking the wrong columns.
    pub(crate) looks_misread: bool,
}

impl Graph {
    /// An undirected graph from pairs of ids. Repeats and self-loops are dropped.
    ///
    /// It takes time in proportion to the edges, plus sorting each node's neighbours.
    ///
    /// # Errors
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past 50 million nodes or 120 million edges.
    ///
    /// # Example
    /// ```
    /// let graph = motifscope::Graph::from_edges([("a", "b"), ("b", "a"), ("b", "c")])?;
    /// assert_eq!((graph.node_count(), graph.edge_count()), (3, 2));
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn from_edges<T: ToString>(edges: impl IntoIterator<Item = (T, T)>) -> Result<Self> {
        let mut builder = GraphBuilder::undirected();
        for (source, target) in edges {
            builder.add_edge(source, target)?;
        }
        Ok(builder.build())
    }

    /// The number of nodes, isolated ones included.
    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Edges of the simple undirected graph: a mutual pair of arcs counts once.
    pub fn edge_count(&self) -> usize {
        self.adjacency.len() / 2
    }

    /// Whether edges have a direction, which the directed motifs need.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether a tie's arc is negative. In an undirected graph, both ways have the edge's sign.
    pub(crate) fn is_negative(&self, flags: u8, way: u8) -> bool {
        flags & if self.directed { tie::negative(way) } else { tie::NEGATIVE } != 0
    }

    /// Whether any edge is negative, which the motifs `balanced` and `status` need.
    pub fn is_signed(&self) -> bool {
        self.signed
    }

    /// Whether any edge weighs other than 1, ignoring sign.
    pub fn is_weighted(&self) -> bool {
        self.weights.is_some()
    }

    pub(crate) fn nodes(&self) -> Range<Node> {
        0..self.node_count() as Node
    }

    /// Where the node's entries lie.
    #[inline]
    fn span(&self, node: Node) -> Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    /// Sorted, and ignoring direction.
    #[inline]
    pub(crate) fn neighbours(&self, node: Node) -> &[Node] {
        &self.adjacency[self.span(node)]
    }

    #[inline]
    pub(crate) fn degree(&self, node: Node) -> usize {
        self.span(node).len()
    }

    /// Each neighbour with the node's tie to it.
    pub(crate) fn tied(&self, node: Node) -> impl Iterator<Item = (Node, u8)> {
        self.span(node).map(|entry| (self.adjacency[entry], self.tie_at(entry)))
    }

    pub(crate) fn tie(&self, from: Node, to: Node) -> u8 {
        self.entry(from, to).map_or(0, |entry| self.tie_at(entry))
    }

    #[inline]
    fn tie_at(&self, entry: usize) -> u8 {
        self.ties.get(entry).copied().unwrap_or(tie::MUTUAL)
    }

    pub(crate) fn weight_scale(&self) -> Option<WeightScale> {
        self.weights.as_ref().map(|weights| weights.scale)
    }

    /// The weight of the edge to each of `neighbours`; empty in a graph without weights.
    #[inline]
    pub(crate) fn weights_at(&self, node: Node) -> &[f32] {
        self.weights.as_ref().map_or(&[], |weights| &weights.edges[self.span(node)])
    }

    /// Ignoring direction and sign: of two opposite arcs, the heavier.
    pub(crate) fn weight(&self, a: Node, b: Node) -> Option<f32> {
        Some(self.weights.as_ref()?.edges[self.entry(a, b)?])
    }

    /// The arc's own weight, ignoring sign. The arc must exist.
    pub(crate) fn arc_weight(&self, from: Node, to: Node) -> Option<f32> {
        let weights = self.weights.as_ref()?;
        let entry = self.entry(from, to)?;
        Some(*weights.arcs.get(entry).unwrap_or(&weights.edges[entry]))
    }

    #[inline]
    fn entry(&self, from: Node, to: Node) -> Option<usize> {
        Some(self.span(from).start + self.neighbours(from).binary_search(&to).ok()?)
    }

    pub(crate) fn id(&self, node: Node) -> &str {
        self.ids.get(node)
    }

    pub(crate) fn ids_of(&self, nodes: &[Node]) -> Vec<String> {
        nodes.iter().map(|&node| self.id(node).to_owned()).collect()
    }

    pub(crate) fn with_id(&self, id: &str) -> Option<Node> {
        self.ids.find(id)
    }

    /// The known communities that hold the node, or the nodes that share its value of an attribute.
    pub(crate) fn communities_of(&self, node: Node, attribute: Option<&str>) -> Vec<Vec<Node>> {
        let Some(name) = attribute else {
            let holding = self.data.communities.iter().filter(|members| members.contains(&node));
            return holding.map(<[Node]>::to_vec).collect();
        };
        let Some(attribute) = self.data.attribute(name) else { return Vec::new() };
        let Some(value) = attribute.code(node) else { return Vec::new() };
        vec![self.nodes().filter(|&other| attribute.code(other) == Some(value)).collect()]
    }

    /// The label, or else the id.
    pub(crate) fn label(&self, node: Node) -> &str {
        self.data.labels.get(node).unwrap_or_else(|| self.id(node))
    }
}
