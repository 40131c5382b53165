//! Which of many sets share nodes with a given one, at the cost of what they share.

use crate::context::Context;
use crate::graph::{Node, NodeSet};
use crate::support::rows::Rows;
use serde::Serialize;

/// Of several sets, the one that is most like a cluster.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BestMatch {
    /// Its place among those sets, from 0.
    pub index: usize,
    /// How many nodes are in both.
    pub shared: usize,
    /// The nodes in both, over those in either.
    pub jaccard: f64,
}

pub struct Overlaps<'a> {
    context: &'a Context,
    /// The nodes that are in any set.
    pub covered: NodeSet,
    /// For each of those, by its place, the sets that hold it.
    holders: Rows<u32>,
    /// Without repeated nodes.
    pub sizes: Vec<usize>,
    /// How many of the sets are not empty.
    pub filled: usize,
}

impl<'a> Overlaps<'a> {
    pub async fn among(context: &'a Context, sets: &[Vec<Node>]) -> Self {
        let mut covered = context.sets.empty();
        let mut pairs = Vec::new();
        let mut sizes = Vec::new();
        for (nodes, index) in sets.iter().zip(0..) {
            let set = context.sets.of(nodes);
            pairs.extend(set.nodes().iter().map(|&node| (covered.place_or_insert(node) as u32, index)));
            sizes.push(set.len());
            context.pace.spend(4 * nodes.len() + 1).await;
        }
        let filled = sizes.iter().filter(|&&size| size > 0).count();
        Self { context, filled, holders: Rows::grouped(covered.len(), pairs.iter().copied()), covered, sizes }
    }

    /// Each set that shares a node with this one, in their order, and how many it shares.
    pub async fn with(&self, set: &NodeSet) -> Vec<(usize, usize)> {
        let held = set.nodes().iter().filter(|&&node| self.covered.contains(node));
        let mut met: Vec<u32> = held.flat_map(|&node| &self.holders[self.covered.place(node)]).copied().collect();
        met.sort_unstable();
        self.context.pace.spend(set.len() + 4 * met.len() + 1).await;
        met.chunk_by(|a, b| a == b).map(|equal| (equal[0] as usize, equal.len())).collect()
    }

    /// By the Jaccard index; among equals, the first. `None` if no set shares a node with it.
    pub async fn best_match(&self, set: &NodeSet) -> Option<BestMatch> {
        let matches = self.with(set).await.into_iter().map(|(index, shared)| BestMatch {
            index,
            shared,
            jaccard: shared as f64 / (set.len() + self.sizes[index] - shared) as f64,
        });
        matches.rev().max_by(|a, b| a.jaccard.total_cmp(&b.jaccard))
    }
}
