//! Counts the triangles on each edge without listing them. Neighbour lists are packed into 64-bit blocks, so in a
//! dense neighbourhood one AND and one population count stand for dozens of lookups.

use crate::context::{Cache, Context};
use crate::graph::{Earlier, Graph, Node, NodeSet};
use std::ops::Range;

/// A shorter list is not worth packing.
const PACK_FROM: usize = 10;
/// Past this ratio of degrees, looking the few neighbours up in the hub's list is cheaper.
const HUB_RATIO: usize = 256;
const MOST_BLOCKS_KEPT: usize = 1_000_000;
/// A larger graph's lists are seldom in the processor's cache. Low in tests, so that they take both paths.
const CACHED_UP_TO_EDGES: usize = if cfg!(test) { 100 } else { 4_000_000 };
const NODES_IN_A_CACHE_LINE: usize = 16;

/// Whether hardly two of the nodes share a block, judging by a few, so that packing would save nothing.
fn is_scattered(list: &[Node]) -> bool {
    (1..8).map(|eighth| eighth * list.len() / 8).filter(|&at| list[at - 1] / 64 == list[at] / 64).count() < 4
}

/// Reads from the start of each list. No read depends on another, so the processor waits for them all at once.
fn fetch_lists(graph: &Graph, nodes: &[Node]) {
    let lines = |&node: &Node| graph.neighbours(node).iter().step_by(NODES_IN_A_CACHE_LINE).take(8);
    std::hint::black_box(nodes.iter().flat_map(lines).fold(0, |sum, node| sum ^ node));
}

pub struct SharedNeighbours {
    /// For each 64 nodes: which are the current node's neighbours, and which of those have had their turn.
    /// All zero between calls.
    bits: Vec<[u64; 2]>,
    packed: NodeSet,
    spans: Vec<Range<u32>>,
    blocks: Vec<(u32, u64)>,
}

impl Cache for SharedNeighbours {
    fn new(context: &Context) -> Self {
        Self {
            bits: vec![[0; 2]; context.graph().node_count().div_ceil(64)],
            packed: context.sets.empty(),
            spans: Vec::new(),
            blocks: Vec::new(),
        }
    }

    fn forget(&mut self) {
        self.packed.clear();
        self.spans.clear();
        self.blocks.clear();
    }
}

impl SharedNeighbours {
    /// Calls `edge` with each neighbour that is not `earlier`, and all the triangles on the edge to it.
    /// Returns the triangles at the node that avoid `earlier`, and the work done.
    #[inline]
    pub fn at(&mut self, graph: &Graph, node: Node, earlier: Earlier, mut edge: impl FnMut(Node, u32)) -> (u64, usize) {
        let neighbours = graph.neighbours(node);
        // At the rim of a ball, many nodes have nothing left to do.
        if neighbours.iter().all(|&other| earlier.contains(other)) {
            return (0, neighbours.len());
        }
        neighbours.iter().for_each(|&other| self.bits[other as usize / 64][0] |= 1 << (other % 64));
        let is_large = graph.edge_count() > CACHED_UP_TO_EDGES;
        if is_large {
            fetch_lists(graph, neighbours);
        }
        let mut count = 0;
        let mut work = 3 * neighbours.len();
        for &other in neighbours.iter().filter(|&&other| !earlier.contains(other)) {
            let mut all = 0;
            let mut new = 0;
            let theirs = graph.neighbours(other);
            let mut meet = |third: Node| {
                let [ours, done] = self.bits[third as usize / 64];
                all += ours >> (third % 64) & 1;
                new += done >> (third % 64) & 1;
            };
            let is_hub = theirs.len() / HUB_RATIO > neighbours.len();
            if theirs.len() < PACK_FROM || (is_large && !is_hub && is_scattered(theirs)) {
                theirs.iter().for_each(|&third| meet(third));
                work += theirs.len();
            } else if is_hub {
                neighbours.iter().filter(|third| theirs.binary_search(third).is_ok()).for_each(|&third| meet(third));
                work += 16 * neighbours.len();
            } else {
                if !self.packed.contains(other) {
                    self.pack(other, theirs);
                }
                let span = &self.spans[self.packed.place(other) as usize];
                for &(block, theirs) in &self.blocks[span.start as usize..span.end as usize] {
                    let [ours, done] = self.bits[block as usize];
                    all += u64::from((ours & theirs).count_ones());
                    new += u64::from((done & theirs).count_ones());
                }
                work += 2 * span.len();
            }
            edge(other, all as u32);
            count += new;
            self.bits[other as usize / 64][1] |= 1 << (other % 64);
        }
        neighbours.iter().for_each(|&other| self.bits[other as usize / 64] = [0; 2]);
        (count, work)
    }

    fn pack(&mut self, node: Node, neighbours: &[Node]) {
        if self.blocks.len() > MOST_BLOCKS_KEPT {
            self.forget();
        }
        let start = self.blocks.len();
        self.blocks.resize(start + neighbours.len(), (0, 0));
        // Without a branch, since where a block ends cannot be predicted.
        let mut last = start;
        let mut block = neighbours[0] / 64;
        let mut mask = 0;
        for &other in neighbours {
            let is_same = other / 64 == block;
            last += usize::from(!is_same);
            block = other / 64;
            mask = (mask * u64::from(is_same)) | 1 << (other % 64);
            self.blocks[last] = (block, mask);
        }
        self.blocks.truncate(last + 1);
        self.spans.push(start as u32..last as u32 + 1);
        self.packed.insert(node);
    }
}
