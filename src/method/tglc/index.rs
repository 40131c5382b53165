//! What is known about the triangles at a node: sampled wedges, or exact weights.

use crate::context::{Cache, Context};
use crate::graph::Node;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Neighbour entries kept between queries. A full index starts again.
const MOST_ENTRIES: usize = 4_000_000;

#[derive(Clone, Default)]
pub struct Knowledge {
    /// Trials and successes with each neighbour as the candidate; empty until the first trial.
    pub samples: Vec<(u32, u32)>,
    pub trials: u64,
    /// Running sums of the triangles on each edge, so that a hop is a binary search.
    pub exact: Option<Rc<[u32]>>,
}

impl Knowledge {
    /// Each edge's triangles: degree · successes / trials, with the node's overall rate for edges never tried.
    pub fn estimated_weights(&self) -> impl Iterator<Item = f64> {
        let successes: u64 = self.samples.iter().map(|&(_, successes)| u64::from(successes)).sum();
        let degree = self.samples.len() as f64;
        let overall = successes as f64 / self.trials.max(1) as f64;
        let rate = move |&(trials, successes): &(u32, u32)| {
            if trials == 0 { overall } else { f64::from(successes) / f64::from(trials) }
        };
        self.samples.iter().map(move |sample| degree * rate(sample))
    }

    pub fn weighted_degree(&self) -> f64 {
        match &self.exact {
            Some(sums) => sums.last().map_or(0.0, |&sum| sum.into()),
            None => self.estimated_weights().sum(),
        }
    }

    fn entries(&self) -> usize {
        1 + self.samples.len() + self.exact.as_ref().map_or(0, |sums| sums.len())
    }
}

#[derive(Default)]
pub struct TriangleIndex {
    nodes: FxHashMap<Node, Knowledge>,
    entries: usize,
}

impl Cache for TriangleIndex {
    fn new(_: &Context) -> Self {
        Self::default()
    }

    fn forget(&mut self) {
        *self = Self::default();
    }
}

impl TriangleIndex {
    pub fn get(&self, node: Node) -> Option<&Knowledge> {
        self.nodes.get(&node)
    }

    /// Keeps whichever knows more.
    pub fn learn(&mut self, node: Node, knowledge: Knowledge) {
        let worth = |known: &Knowledge| (known.exact.is_some(), known.trials);
        if self.get(node).map_or((false, 0), worth) >= worth(&knowledge) {
            return;
        }
        if self.entries > MOST_ENTRIES {
            *self = Self::default();
        }
        self.entries += knowledge.entries();
        self.entries -= self.nodes.insert(node, knowledge).map_or(0, |old| old.entries());
    }
}
