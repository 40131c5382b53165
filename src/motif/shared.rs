//! Counts the triangles on each edge without listing them. Neighbour lists are packed into 64-bit blocks, so in a
//! dense neighbourhood one AND and one population count stand for dozens of lookups.

use crate::engine::Engine;
use crate::graph::{Earlier, Graph, Node, NodeSet};
use std::ops::Range;

/// A shorter list is not worth packing.
const PACK_FROM: usize = 12;
/// Past this ratio of degrees, looking the few neighbours up in the hub's list is cheaper.
const HUB_RATIO: usize = 256;
const MOST_BLOCKS_KEPT: usize = 2_000_000;

/// For each 64 nodes: which are the current node's neighbours, and which of those have had their turn.
pub type NeighbourBits = Vec<[u64; 2]>;

pub struct SharedNeighbours<'a> {
    engine: &'a Engine,
    /// On loan from the engine, and all zero between calls.
    bits: NeighbourBits,
    packed: NodeSet,
    spans: Vec<Range<u32>>,
    blocks: Vec<(u32, u64)>,
}

fn block_of(node: Node) -> (usize, u64) {
    (node as usize / 64, 1 << (node % 64))
}

impl<'a> SharedNeighbours<'a> {
    pub fn new(engine: &'a Engine) -> Self {
        let bits = engine
            .spare_bits
            .borrow_mut()
            .pop()
            .unwrap_or_else(|| vec![[0; 2]; engine.graph().node_count().div_ceil(64)]);
        Self { engine, bits, packed: engine.sets.empty(), spans: Vec::new(), blocks: Vec::new() }
    }

    /// Calls `edge` with each neighbour that is not `earlier`, and all the triangles on the edge to it.
    /// Returns the triangles at the node that avoid `earlier`, and the work done.
    #[inline]
    pub fn at(&mut self, node: Node, earlier: Earlier, mut edge: impl FnMut(Node, u32)) -> (u64, usize) {
        let graph = self.engine.graph();
        let neighbours = graph.neighbours(node);
        neighbours.iter().map(|&other| block_of(other)).for_each(|(block, bit)| self.bits[block][0] |= bit);
        let (mut count, mut work) = (0, 3 * neighbours.len());
        for &other in neighbours.iter().filter(|&&other| !earlier.contains(other)) {
            let (mut all, mut new) = (0, 0);
            let mut meet = |[ours, done]: [u64; 2], theirs: u64| {
                all += (ours & theirs).count_ones();
                new += (done & theirs).count_ones();
            };
            let theirs = graph.neighbours(other);
            if theirs.len() < PACK_FROM {
                theirs.iter().map(|&third| block_of(third)).for_each(|(block, bit)| meet(self.bits[block], bit));
                work += theirs.len();
            } else if theirs.len() / HUB_RATIO > neighbours.len() {
                let common = neighbours.iter().filter(|third| theirs.binary_search(third).is_ok());
                common.map(|&third| block_of(third)).for_each(|(block, bit)| meet(self.bits[block], bit));
                work += 16 * neighbours.len();
            } else {
                let span = self.pack(graph, other);
                work += 2 * span.len();
                self.blocks[span].iter().for_each(|&(block, theirs)| meet(self.bits[block as usize], theirs));
            }
            edge(other, all);
            count += u64::from(new);
            let (block, bit) = block_of(other);
            self.bits[block][1] |= bit;
        }
        neighbours.iter().for_each(|&other| self.bits[block_of(other).0] = [0; 2]);
        (count, work)
    }

    #[inline]
    fn pack(&mut self, graph: &Graph, node: Node) -> Range<usize> {
        if !self.packed.contains(node) {
            if self.blocks.len() > MOST_BLOCKS_KEPT {
                self.packed.clear();
                self.spans.clear();
                self.blocks.clear();
            }
            let start = self.blocks.len() as u32;
            let runs = graph.neighbours(node).chunk_by(|a, b| a / 64 == b / 64);
            self.blocks
                .extend(runs.map(|run| (run[0] / 64, run.iter().fold(0, |mask, &other| mask | block_of(other).1))));
            self.spans.push(start..self.blocks.len() as u32);
            self.packed.insert(node);
        }
        let span = &self.spans[self.packed.place(node) as usize];
        span.start as usize..span.end as usize
    }
}

impl Drop for SharedNeighbours<'_> {
    fn drop(&mut self) {
        self.engine.spare_bits.borrow_mut().push(std::mem::take(&mut self.bits));
    }
}
