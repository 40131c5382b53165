//! From the edges as listed to adjacency arrays, in place where it can be done.

use super::weights::EdgeWeights;
use super::{Merged, Node, Repeats, WeightSample, tie};
use crate::support::limits::{MOST_EDGES, MOST_NODES};
use crate::support::rows::Rows;
use crate::support::stretches::{backwards, forwards};
use std::ops::Range;

const TIE_BITS: u32 = 5;
const TIE_MASK: u32 = (1 << TIE_BITS) - 1;

// The builder refuses a graph past these limits. Raising one past what is packed here must not compile.
const _: () = assert!(MOST_NODES <= 1 << (u32::BITS - TIE_BITS), "a node must fit above a tie's bits");
const _: () = assert!(2 * MOST_EDGES <= u32::MAX as u64, "an offset must reach both ends of every edge");

/// Some edges as they were listed.
#[derive(Default)]
pub struct Block {
    /// The lower node, and the higher one above the tie's bits.
    pairs: Vec<(Node, u32)>,
    /// Shorter than `pairs` where the remaining edges weigh 1. NaN is a weight that the file left out.
    weights: Vec<f32>,
}

impl Block {
    pub fn with_capacity(edges: usize) -> Self {
        Self { pairs: Vec::with_capacity(edges), weights: Vec::new() }
    }

    #[inline]
    pub fn room(&self) -> usize {
        self.pairs.capacity() - self.pairs.len()
    }

    /// Adds edges from a source to a target, all but the self-loops. Returns how many.
    pub fn extend_plain(&mut self, edges: &[[Node; 2]]) -> usize {
        let before = self.pairs.len();
        let pair = |&[source, target]: &[Node; 2]| {
            let way = if source < target { tie::OUT } else { tie::IN };
            (source.min(target), source.max(target) << TIE_BITS | u32::from(way))
        };
        let is_loop = |&[source, target]: &[Node; 2]| source == target;
        edges.split(is_loop).for_each(|between| self.pairs.extend(between.iter().map(pair)));
        self.pairs.len() - before
    }

    /// `flags` is the tie as `low` sees it.
    #[inline]
    pub fn push(&mut self, low: Node, high: Node, flags: u8, weight: f32) {
        if weight != 1.0 {
            self.weights.resize(self.pairs.len(), 1.0);
            self.weights.push(weight);
        }
        self.pairs.push((low, high << TIE_BITS | u32::from(flags)));
    }

    /// Leaves out the edges without a weight, or else lets them weigh 1.
    pub fn settle_unweighed(&mut self, drops: bool) {
        if drops {
            let mut weights = self.weights.iter();
            self.pairs.retain(|_| !weights.next().is_some_and(|weight| weight.is_nan()));
            self.weights.retain(|weight| !weight.is_nan());
        } else {
            self.weights.iter_mut().filter(|weight| weight.is_nan()).for_each(|weight| *weight = 1.0);
        }
    }
}

/// Each edge once, in the row of its lower node.
pub struct UpperRows {
    starts: Vec<u32>,
    entries: Vec<u32>,
    /// Empty without weights. Once arcs have been told apart, it is that of the arc from the lower node.
    weights: Vec<f32>,
    /// That of the arc from the higher node; empty unless arcs have been told apart.
    back_weights: Vec<f32>,
}

impl UpperRows {
    pub fn sort(node_count: usize, blocks: Vec<Block>, repeats: Repeats) -> Self {
        let entry_count = blocks.iter().map(|block| block.pairs.len()).sum();
        let mut starts = vec![0; node_count + 1];
        for Block { pairs, .. } in &blocks {
            let counts = &mut starts[..];
            forwards(pairs.len(), &mut move |places| {
                pairs[places].iter().for_each(|&(low, _)| counts[low as usize] += 1)
            });
        }
        running_sum(&mut starts);
        let has_weights = repeats == Repeats::Sum || blocks.iter().any(|block| !block.weights.is_empty());
        let mut weights = vec![1.0; if has_weights { entry_count } else { 0 }];
        // With room for `mirror`, which would otherwise have to move it.
        let mut entries = Vec::with_capacity(2 * entry_count);
        entries.resize(entry_count, 0);
        for block in blocks.into_iter().rev() {
            let (starts, entries, weights) = (&mut starts[..], &mut entries[..], &mut weights[..]);
            backwards(block.pairs.len(), &mut move |places| {
                for place in places.rev() {
                    let (low, entry) = block.pairs[place];
                    starts[low as usize] -= 1;
                    let slot = starts[low as usize] as usize;
                    entries[slot] = entry;
                    if let Some(&weight) = block.weights.get(place) {
                        weights[slot] = weight;
                    }
                }
            });
        }
        Self { starts, entries, weights, back_weights: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether any edge has this flag, as its lower node sees it.
    pub fn any_has(&self, flag: u8) -> bool {
        self.entries.iter().any(|&entry| entry as u8 & flag != 0)
    }

    /// Sorts each row and makes one edge of those with the same ends: it has all their directions, and is
    /// negative if any is, as is each of its arcs. With `tells_arcs_apart`, each direction keeps a weight of its own.
    pub fn merge_repeats(&mut self, rule: Repeats, tells_arcs_apart: bool, merged: &mut Merged) {
        let mut kept = 0;
        let node_count = self.starts.len() - 1;
        forwards(node_count, &mut |nodes| kept = self.merge_rows(nodes, kept, rule, tells_arcs_apart, merged));
        self.starts[node_count] = kept as u32;
        self.entries.truncate(kept);
        self.weights.truncate(kept);
    }

    /// Moves what remains of these rows up to the `kept` entries before them, and returns how many are kept then.
    fn merge_rows(
        &mut self,
        nodes: Range<usize>,
        mut kept: usize,
        rule: Repeats,
        tells_arcs_apart: bool,
        merged: &mut Merged,
    ) -> usize {
        // Each entry above its weight's bits, so that one sort of plain numbers moves both.
        let mut row: Vec<u64> = Vec::new();
        for node in nodes {
            let slots = self.starts[node] as usize..self.starts[node + 1] as usize;
            self.starts[node] = kept as u32;
            if self.weights.is_empty() && sort_and_find_distinct(&mut self.entries[slots.clone()]) {
                if kept < slots.start {
                    self.entries.copy_within(slots.clone(), kept);
                }
                kept += slots.len();
                continue;
            }
            let weight_bits = |slot: usize| self.weights.get(slot).map_or(0, |weight| weight.to_bits());
            row.clear();
            row.extend(slots.map(|slot| u64::from(self.entries[slot]) << 32 | u64::from(weight_bits(slot))));
            row.sort_unstable();
            for repeats in row.chunk_by(|a, b| a >> (32 + TIE_BITS) == b >> (32 + TIE_BITS)) {
                let entries = repeats.iter().map(|packed| (packed >> 32) as u32);
                let (any, all) = entries.fold((0, u32::MAX), |(any, all), entry| (any | entry, all & entry));
                let differing = (any ^ all) as u8;
                merged.both_ways += u64::from(differing & tie::MUTUAL == tie::MUTUAL);
                merged.mixed_signs += u64::from(differing & tie::NEGATIVE != 0);
                self.entries[kept] = any;
                if !self.weights.is_empty() {
                    let running = |way: u8| {
                        let listed = repeats.iter().filter(move |&&packed| (packed >> 32) as u8 & way != 0);
                        rule.merge(listed.map(|&packed| f32::from_bits(packed as u32)))
                    };
                    self.weights[kept] = running(if tells_arcs_apart { tie::OUT } else { tie::MUTUAL });
                    self.back_weights.extend(tells_arcs_apart.then(|| running(tie::IN)));
                }
                kept += 1;
            }
        }
        kept
    }

    /// For a graph that turned out to be undirected.
    pub fn join_arcs(&mut self, rule: Repeats) {
        for (weight, back) in self.weights.iter_mut().zip(std::mem::take(&mut self.back_weights)) {
            *weight = rule.merge([*weight, back].into_iter());
        }
    }

    /// Samples the merged weights, and leaves out the arcs that are lighter than `least`. Returns how many those were.
    pub fn drop_lighter_than(&mut self, least: f32, sample: &mut WeightSample) -> u64 {
        let has_arcs = !self.back_weights.is_empty();
        let ways: &[u8] = if has_arcs { &[tie::OUT, tie::IN] } else { &[tie::MUTUAL] };
        let mut kept = 0;
        let mut dropped = 0;
        let node_count = self.starts.len() - 1;
        for node in 0..node_count {
            let slots = self.starts[node] as usize..self.starts[node + 1] as usize;
            self.starts[node] = kept as u32;
            for slot in slots {
                let mut entry = self.entries[slot];
                for (&way, weights) in ways.iter().zip([&mut self.weights, &mut self.back_weights]) {
                    let weight = weights[slot];
                    let exists = entry as u8 & way != 0;
                    if exists {
                        sample.add(weight);
                    }
                    if exists && weight < least {
                        entry &= !u32::from(way | tie::negative(way));
                        dropped += 1;
                    }
                    weights[kept] = if weight < least { 0.0 } else { weight };
                }
                self.entries[kept] = entry;
                kept += usize::from(entry as u8 & tie::MUTUAL != 0);
            }
        }
        self.starts[node_count] = kept as u32;
        self.entries.truncate(kept);
        self.weights.truncate(kept);
        self.back_weights.truncate(kept);
        dropped
    }

    /// The weights for `mirror`'s arrays, unless every edge weighs 1.
    fn take_weights(&mut self) -> Option<(Vec<f32>, Vec<f32>)> {
        let mut weights = std::mem::take(&mut self.weights);
        let back_weights = std::mem::take(&mut self.back_weights);
        let mutual_arcs = self.entries.iter().zip(weights.iter().zip(&back_weights));
        let mut mutual_arcs = mutual_arcs.filter(|(entry, _)| **entry as u8 & tie::MUTUAL == tie::MUTUAL);
        if mutual_arcs.any(|(_, (weight, back))| weight != back) {
            return Some((weights, back_weights));
        }

        weights.iter_mut().zip(back_weights).for_each(|(weight, back)| *weight = weight.max(back));
        weights.iter().any(|&weight| weight != 1.0).then_some((weights, Vec::new()))
    }

    /// Adds each edge to its higher node's row too, in the same array.
    pub fn mirror(mut self, keep_ties: bool) -> (Rows<Node>, Vec<u8>, Option<EdgeWeights>) {
        let upper_weights = self.take_weights();
        let Self { starts: upper_starts, mut entries, .. } = self;
        let node_count = upper_starts.len() - 1;
        let upper_starts = &upper_starts[..];
        let upper_span = move |node: usize| upper_starts[node] as usize..upper_starts[node + 1] as usize;
        let mut starts = vec![0; node_count + 1];
        let (lengths, upper) = (&mut starts[1..], &entries[..]);
        forwards(node_count, &mut move |nodes| {
            for node in nodes {
                lengths[node] += upper_span(node).len() as u32;
                upper[upper_span(node)].iter().for_each(|entry| lengths[(entry >> TIE_BITS) as usize] += 1);
            }
        });
        running_sum(&mut starts);

        let size = entries.len() * 2;
        entries.resize(size, 0);
        entries.shrink_to_fit();
        let ends = &starts[1..];
        let tail = move |node: usize| ends[node] as usize - upper_span(node).len()..ends[node] as usize;
        backwards(node_count, &mut |nodes| {
            nodes.rev().for_each(|node| entries.copy_within(upper_span(node), tail(node).start));
        });

        let mut ties = vec![0; if keep_ties { size } else { 0 }];
        let mut cursors = starts.clone();
        let (neighbours, all_ties, cursors) = (&mut entries[..], &mut ties[..], &mut cursors[..]);
        forwards(node_count, &mut move |nodes| {
            for low in nodes {
                for slot in tail(low) {
                    let high = neighbours[slot] >> TIE_BITS;
                    let flags = (neighbours[slot] & TIE_MASK) as u8;
                    let mirrored = cursors[high as usize] as usize;
                    cursors[high as usize] += 1;
                    neighbours[slot] = high;
                    neighbours[mirrored] = low as Node;
                    if keep_ties {
                        all_ties[slot] = flags;
                        all_ties[mirrored] = tie::reversed(flags);
                    }
                }
            }
        });
        let adjacency = Rows::from_parts(starts, entries);
        let weights = upper_weights.map(|(weights, back_weights)| mirror_weights(&adjacency, &weights, &back_weights));
        (adjacency, ties, weights)
    }
}

/// Sorts a row, and tells whether no two of its entries lead to the same node.
fn sort_and_find_distinct(row: &mut [u32]) -> bool {
    row.sort_unstable();
    row.windows(2).all(|pair| pair[0] >> TIE_BITS != pair[1] >> TIE_BITS)
}

/// The weights come in the order of the edges from each node to higher ones.
fn mirror_weights(adjacency: &Rows<Node>, weights: &[f32], back_weights: &[f32]) -> EdgeWeights {
    let mut edges = vec![0.0; adjacency.items().len()];
    let mut arcs = vec![0.0; if back_weights.is_empty() { 0 } else { edges.len() }];
    let mut filled = vec![0u32; adjacency.len()];
    let mut next = 0;
    for low in 0..adjacency.len() as Node {
        for slot in adjacency.span(low).skip(filled[low as usize] as usize) {
            let high = adjacency.items()[slot];
            let mirrored = adjacency.span(high).start + filled[high as usize] as usize;
            filled[high as usize] += 1;
            edges[slot] = weights[next];
            if let Some(&back) = back_weights.get(next) {
                arcs[slot] = weights[next];
                arcs[mirrored] = back;
                edges[slot] = weights[next].max(back);
            }
            edges[mirrored] = edges[slot];
            next += 1;
        }
    }
    EdgeWeights::new(edges, arcs)
}

fn running_sum(values: &mut [u32]) {
    for index in 1..values.len() {
        values[index] += values[index - 1];
    }
}
