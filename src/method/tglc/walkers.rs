//! Moves a crowd of walkers one hop along triangles, by sampling wedges or by exact weights, whichever is cheaper.

use super::index::{Knowledge, TriangleIndex};
use crate::Result;
use crate::graph::{Earlier, Node, NodeSet};
use crate::motif::Finder;
use crate::run::Run;
use crate::support::random::Random;
use crate::trace::Nets;
use rand::RngExt;
use std::cell::RefCell;
use std::rc::Rc;

/// Sampling at a node gives way to exact weights after this many trials for each neighbour, or one for each
/// wedge if that is fewer. This also ends the trials at a node in no triangle.
const MOST_TRIALS_PER_NEIGHBOUR: u64 = 32;
const MOST_WEDGES_SHOWN: usize = 60;

#[derive(Default)]
pub struct Tallies {
    pub accepted: u64,
    pub rejected: u64,
    /// Walkers moved by exact weights.
    pub pushed: u64,
    /// The first wedges of each outcome, when tracing.
    pub accepted_wedges: Nets,
    pub rejected_wedges: Nets,
}

pub struct Walkers<'a> {
    run: &'a Run<'a>,
    finder: Finder<'a>,
    random: Random,
    index: Rc<RefCell<TriangleIndex>>,
    /// Whether what earlier queries learnt may change this one's walk, not only speed it up.
    reuse: bool,
    pub visited: NodeSet,
    /// By place in `visited`.
    pub knowledge: Vec<Knowledge>,
    /// The walkers that have arrived at each place for the next hop.
    pub arrivals: Vec<u32>,
    pub tallies: Tallies,
}

impl<'a> Walkers<'a> {
    pub fn new(run: &'a Run, random: Random, reuse: bool) -> Self {
        let finder = Finder::new(run.context, &run.motif);
        let visited = run.context.sets.empty();
        Self {
            run,
            finder,
            random,
            index: run.context.cache(),
            reuse,
            visited,
            knowledge: Vec::new(),
            arrivals: Vec::new(),
            tallies: Tallies::default(),
        }
    }

    pub fn arrive(&mut self, node: Node, walkers: u32) {
        if self.visited.insert(node) {
            let known = self.reuse.then(|| self.index.borrow().get(node).cloned());
            self.knowledge.push(known.flatten().unwrap_or_default());
            self.arrivals.push(0);
        }
        self.arrivals[self.visited.place(node) as usize] += walkers;
    }

    /// Sends the walkers at a place to its neighbours, in proportion to the triangles on each edge.
    pub async fn hop_from(&mut self, place: usize, mut walkers: u32) -> Result<()> {
        let degree = self.run.graph.degree(self.visited.nodes()[place]) as u64;
        let most_trials = degree * degree.min(MOST_TRIALS_PER_NEIGHBOUR);
        if self.knowledge[place].exact.is_none() && u64::from(walkers) < degree * degree {
            while walkers > 0 && self.knowledge[place].trials < most_trials {
                walkers -= u32::from(self.try_wedge(place));
                self.run.context.pace.spend(16).await;
            }
        }
        if walkers > 0 {
            self.weigh(place).await?;
            self.push(place, walkers);
            self.run.context.pace.spend(degree as usize + walkers as usize).await;
        }
        Ok(())
    }

    /// Picks two neighbours; if they are joined, one walker moves to the first.
    pub fn try_wedge(&mut self, place: usize) -> bool {
        let node = self.visited.nodes()[place];
        let neighbours = self.run.graph.neighbours(node);
        let [first, second] = [(); 2].map(|()| self.random.random_range(0..neighbours.len() as u32) as usize);
        let closed = self.run.graph.tie(neighbours[first], neighbours[second]) != 0;
        let knowledge = &mut self.knowledge[place];
        knowledge.samples.resize(neighbours.len(), (0, 0));
        knowledge.trials += 1;
        knowledge.samples[first].0 += 1;
        knowledge.samples[first].1 += u32::from(closed);
        let (count, shown) = match closed {
            true => (&mut self.tallies.accepted, &mut self.tallies.accepted_wedges),
            false => (&mut self.tallies.rejected, &mut self.tallies.rejected_wedges),
        };
        *count += 1;
        if self.run.trace.is_on() && first != second && shown.len() < MOST_WEDGES_SHOWN {
            shown.push([neighbours[first], node, neighbours[second]], 1.0);
        }
        if closed {
            self.arrive(neighbours[first], 1);
        }
        closed
    }

    async fn weigh(&mut self, place: usize) -> Result<()> {
        if self.knowledge[place].exact.is_some() {
            return Ok(());
        }
        let node = self.visited.nodes()[place];
        let mut exact = self.index.borrow().get(node).and_then(|known| known.exact.clone());
        if exact.is_none() {
            let neighbours = self.run.context.sets.of(self.run.graph.neighbours(node));
            let mut sums = vec![0; neighbours.len()];
            for endpoints in self.finder.list(node, Earlier::NONE).await?.instances() {
                endpoints[1..].iter().for_each(|&endpoint| sums[neighbours.place(endpoint) as usize] += 1);
            }
            (1..sums.len()).for_each(|index| sums[index] += sums[index - 1]);
            exact = Some(sums.into());
        }
        self.knowledge[place] = Knowledge { exact, ..Knowledge::default() };
        Ok(())
    }

    /// Whole multiples of the weights go at once; the walkers left over each draw an edge.
    fn push(&mut self, place: usize, walkers: u32) {
        let neighbours = self.run.graph.neighbours(self.visited.nodes()[place]);
        let sums = self.knowledge[place].exact.clone().expect("weighed before pushing");
        let Some(&whole) = sums.last().filter(|&&whole| whole > 0) else { return };
        self.tallies.pushed += u64::from(walkers);
        let mut before = 0;
        for (&other, &sum) in neighbours.iter().zip(sums.iter()).take_while(|_| walkers >= whole) {
            if sum > before {
                self.arrive(other, walkers / whole * (sum - std::mem::replace(&mut before, sum)));
            }
        }
        for _ in 0..walkers % whole {
            let drawn = self.random.random_range(0..whole);
            self.arrive(neighbours[sums.partition_point(|&sum| sum <= drawn)], 1);
        }
    }

    pub fn update_index(self) {
        let mut index = self.index.borrow_mut();
        self.visited.nodes().iter().zip(self.knowledge).for_each(|(&node, knowledge)| index.learn(node, knowledge));
    }
}
