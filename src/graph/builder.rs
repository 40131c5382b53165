//! Collects edges as they stream in and has them packed, in about 16 bytes an unweighted edge at the peak.

use super::packing::{Block, UpperRows};
use super::{Graph, Names, Node, NodeData, WeightSample, tie};
use crate::support::limits::{MOST_EDGES, MOST_ID_BYTES, MOST_NODES};
use crate::support::shared_slice::SharedSlice;
use crate::support::wording::grouped;
use crate::{Error, Result};
use std::sync::Arc;

/// Edges are kept in blocks, because one growing array would need its old and new size at once. The blocks grow with
/// the graph, since each growth of wasm's memory can set off the host's garbage collector.
const SMALLEST_BLOCK: usize = 1 << 12;
const LARGEST_BLOCK: usize = 1 << 21;

#[derive(Clone, Copy)]
pub struct Edge {
    pub source: Node,
    pub target: Node,
    pub weight: Option<f32>,
    pub negative: bool,
    /// Runs both ways even if the graph is directed.
    pub mutual: bool,
}

impl Edge {
    pub fn new(source: Node, target: Node) -> Self {
        Self { source, target, weight: None, negative: false, mutual: false }
    }

    /// A weight below zero makes the edge negative, and weighs what it would without its sign.
    pub fn weighing(self, weight: Option<f32>) -> Self {
        Self { weight: weight.map(f32::abs), negative: weight.is_some_and(|weight| weight < 0.0), ..self }
    }
}

/// What a file says about direction.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Stated(bool),
    /// Directed if a good share of pairs is listed in both orders and a good share in only one: an undirected
    /// list does one or the other throughout.
    Unstated,
    /// For a matrix: directed unless it is symmetric or fills only one triangle.
    IfAsymmetric,
}

/// What an edge that is listed several times weighs.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Repeats {
    #[default]
    Heaviest,
    /// A listing without a weight adds 1, so that a log's rows are counted.
    Sum,
}

impl Repeats {
    pub(super) fn merge(self, weights: impl Iterator<Item = f32>) -> f32 {
        match self {
            Self::Heaviest => weights.fold(0.0, f32::max),
            Self::Sum => (weights.fold(0.0, |sum, weight| sum + f64::from(weight)) as f32).min(f32::MAX),
        }
    }
}

/// What was merged or dropped to make the graph simple.
#[derive(Clone, Debug, Default)]
pub struct Merged {
    pub self_loops: u64,
    pub repeats: u64,
    /// Pairs of nodes listed in both orders.
    pub both_ways: u64,
    pub mixed_signs: u64,
    pub too_light: u64,
    pub zeros: u64,
    /// Listings without a weight, in a file where others have one.
    pub unweighed: u64,
    /// Whether those were left out, as they cannot be shown to reach the minimum weight.
    pub unweighed_dropped: bool,
    /// Of the weights that a minimum weight is held against.
    pub weights: WeightSample,
}

#[derive(Default)]
pub struct Builder {
    ids: Names,
    pub data: NodeData,
    /// Edges lighter than this, ignoring sign, are left out.
    pub min_weight: Option<f32>,
    pub repeats: Repeats,
    /// Whether the format says that an edge without a weight weighs 1, so that none is missing.
    pub weight_defaults_to_one: bool,
    pub zero_is_no_edge: bool,
    blocks: Vec<Block>,
    entries: u64,
    has_weights: bool,
    signed: bool,
    merged: Merged,
}

impl Builder {
    /// The node with this id, added if it is new.
    #[inline]
    pub fn node(&mut self, id: &str) -> Result<Node> {
        let node = self.ids.intern(id);
        self.within_limits(node)
    }

    /// The same as `node`, for a plain decimal id whose value is known.
    #[inline]
    pub fn numbered_node(&mut self, id: &str, value: usize) -> Result<Node> {
        let node = self.ids.intern_number(id, value);
        self.within_limits(node)
    }

    #[inline]
    fn within_limits(&self, node: Node) -> Result<Node> {
        if u64::from(node) >= MOST_NODES {
            return Err(Error::too_large(format!("The graph has more than {} nodes.", grouped(MOST_NODES))));
        }
        if self.ids.bytes() > MOST_ID_BYTES {
            return Err(Error::too_large("The node ids take more than 1 GB."));
        }
        Ok(node)
    }

    pub fn ids(&self) -> &Names {
        &self.ids
    }

    #[inline]
    pub fn edge(&mut self, edge: Edge) -> Result<()> {
        if edge.source == edge.target {
            self.merged.self_loops += 1;
            return Ok(());
        }
        if self.zero_is_no_edge && edge.weight == Some(0.0) {
            self.merged.zeros += 1;
            return Ok(());
        }
        let Some(weight) = self.weight_if_kept(edge) else { return Ok(()) };
        if self.entries == MOST_EDGES {
            return Err(Error::too_large(format!("The graph has more than {} edges.", grouped(MOST_EDGES))));
        }
        if self.blocks.last().is_none_or(|block| block.room() == 0) {
            self.blocks.push(Block::with_capacity((self.entries as usize / 4).clamp(SMALLEST_BLOCK, LARGEST_BLOCK)));
        }
        self.entries += 1;
        self.signed |= edge.negative;
        let one_way = if edge.source < edge.target { tie::OUT } else { tie::IN };
        let ways = if edge.mutual { tie::MUTUAL } else { one_way };
        let sign = if edge.negative { tie::NEGATIVE | tie::negative(ways) } else { 0 };
        let block = self.blocks.last_mut().expect("a block was just made");
        block.push(edge.source.min(edge.target), edge.source.max(edge.target), ways | sign, weight);
        Ok(())
    }

    /// The same as `edge` for each of these, which have no weight or sign, but quicker.
    pub fn plain_edges(&mut self, edges: &[[Node; 2]]) -> Result<()> {
        let needs_no_care = self.min_weight.is_none()
            && !self.weight_defaults_to_one
            && self.entries + edges.len() as u64 <= MOST_EDGES;
        let Some(block) = self.blocks.last_mut().filter(|block| needs_no_care && block.room() >= edges.len()) else {
            return edges.iter().try_for_each(|&[source, target]| self.edge(Edge::new(source, target)));
        };
        let added = block.extend_plain(edges);
        self.entries += added as u64;
        self.merged.unweighed += added as u64;
        self.merged.self_loops += (edges.len() - added) as u64;
        Ok(())
    }

    /// Sums are held against the minimum weight only once they are complete.
    #[inline]
    fn weight_if_kept(&mut self, edge: Edge) -> Option<f32> {
        let weight = edge.weight.unwrap_or(1.0);
        let is_missing = edge.weight.is_none() && !self.weight_defaults_to_one;
        self.has_weights |= edge.weight.is_some();
        self.merged.unweighed += u64::from(is_missing);
        if self.repeats == Repeats::Heaviest {
            if !is_missing {
                self.merged.weights.add(weight);
            }
            if self.min_weight.is_some_and(|least| weight < least) {
                self.merged.too_light += 1;
                return None;
            }
        }
        // Whether the file has weights at all is known only at its end.
        Some(if is_missing && self.drops_unweighed() { f32::NAN } else { weight })
    }

    fn drops_unweighed(&self) -> bool {
        self.repeats == Repeats::Heaviest && self.min_weight.is_some_and(|least| least > 0.0)
    }

    pub fn finish(mut self, direction: Direction) -> (Graph, Merged) {
        if !self.has_weights {
            self.merged.unweighed = 0;
        }
        self.merged.unweighed_dropped = self.drops_unweighed();
        if self.drops_unweighed() {
            self.blocks.iter_mut().for_each(|block| block.settle_unweighed(self.has_weights));
        }
        let mut upper = UpperRows::sort(self.ids.len(), std::mem::take(&mut self.blocks), self.repeats);
        let listed = upper.len() as u64;
        upper.merge_repeats(self.repeats, direction != Direction::Stated(false), &mut self.merged);
        let edges = upper.len() as u64;
        let both_ways = self.merged.both_ways;
        let directed = match direction {
            Direction::Stated(directed) => directed,
            Direction::Unstated => both_ways.min(edges - both_ways) >= (edges / 10).max(20),
            Direction::IfAsymmetric => both_ways < edges && upper.any_has(tie::OUT) && upper.any_has(tie::IN),
        };
        self.merged.repeats = listed - edges - both_ways;
        if !directed {
            // A symmetric matrix gives each edge twice, and means it once.
            upper.join_arcs(if direction == Direction::IfAsymmetric { Repeats::Heaviest } else { self.repeats });
        }
        if self.repeats == Repeats::Sum {
            self.merged.too_light = upper.drop_lighter_than(self.min_weight.unwrap_or(0.0), &mut self.merged.weights);
        }

        let (adjacency, mut ties, weights) = upper.mirror(directed || self.signed);
        if !directed {
            ties.iter_mut().for_each(|flags| *flags = *flags & tie::NEGATIVE | tie::MUTUAL);
        }
        self.data.complete();
        let Self { signed, ids, data, merged, .. } = self;
        let (starts, neighbours) = adjacency.into_parts();
        let graph = Graph {
            starts: SharedSlice::new(starts),
            adjacency: SharedSlice::new(neighbours),
            ties: SharedSlice::new(ties),
            weights,
            directed,
            signed,
            ids: Arc::new(ids),
            data,
            looks_misread: false,
        };
        (graph, merged)
    }
}
