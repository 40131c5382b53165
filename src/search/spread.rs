//! The pushes of personalised PageRank. The caller says which edges mass flows along, and when a node is due.

use crate::graph::{Node, NodeSet};
use std::collections::VecDeque;

#[derive(Clone, Default)]
pub struct Holding {
    pub settled: f64,
    /// The mass that has yet to spread.
    pub waiting: f64,
    /// With more than this waiting, the node is due to push.
    pub threshold: f64,
}

impl Holding {
    #[inline]
    pub fn is_due(&self) -> bool {
        self.waiting > self.threshold
    }
}

pub struct Spread {
    pub reached: NodeSet,
    /// By place among `reached`.
    pub holdings: Vec<Holding>,
    /// The places that have become due.
    pub queue: VecDeque<u32>,
    /// The share of pushed mass that moves on. The rest settles.
    continuation: f64,
}

impl Spread {
    /// These nodes share all the mass, and are all queued.
    pub fn from(reached: NodeSet, continuation: f64) -> Self {
        let count = reached.len();
        let holdings = vec![Holding { waiting: 1.0 / count as f64, ..Holding::default() }; count];
        Self { reached, holdings, queue: (0..count as u32).collect(), continuation }
    }

    /// The node's place. One that is new gets this threshold.
    #[inline]
    pub fn reach(&mut self, node: Node, threshold: impl FnOnce() -> f64) -> u32 {
        let place = self.reached.place_or_insert(node);
        if place == self.holdings.len() {
            self.holdings.push(Holding { threshold: threshold(), ..Holding::default() });
        }
        place as u32
    }

    /// Settles a share of all that waits here but `left`. Returns the rest, which is the caller's to `give` out.
    #[inline]
    pub fn take(&mut self, place: u32, left: f64) -> f64 {
        let holding = &mut self.holdings[place as usize];
        let moving = holding.waiting - left;
        holding.settled += moving * (1.0 - self.continuation);
        holding.waiting = left;
        moving * self.continuation
    }

    #[inline]
    pub fn give(&mut self, place: u32, mass: f64) {
        let holding = &mut self.holdings[place as usize];
        let was_due = holding.is_due();
        holding.waiting += mass;
        if !was_due && holding.is_due() {
            self.queue.push_back(place);
        }
    }

    /// Divides every threshold, and queues the nodes that are then due.
    pub fn refine(&mut self, factor: f64) {
        self.holdings.iter_mut().for_each(|holding| holding.threshold /= factor);
        let due = self.holdings.iter().zip(0..).filter(|(holding, _)| holding.is_due());
        self.queue = due.map(|(_, place)| place).collect();
    }

    /// The mass that has settled on each node.
    pub fn settled(&self) -> impl Iterator<Item = (Node, f64)> {
        self.reached.nodes().iter().copied().zip(self.holdings.iter().map(|holding| holding.settled))
    }

    /// The same, with what would settle at each node's next push. This ranks the rim too.
    pub fn expected(&self) -> impl Iterator<Item = (Node, f64)> {
        let expected = |holding: &Holding| holding.settled + (1.0 - self.continuation) * holding.waiting;
        self.reached.nodes().iter().copied().zip(self.holdings.iter().map(expected))
    }
}
