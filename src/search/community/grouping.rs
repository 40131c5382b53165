//! Divides a network into groups at one scale, by the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre).
//!
//! Two sets of nodes gain by merging when their ties exceed the product of their degrees over the *scale*. With the
//! network's volume for the scale that is modularity. A smaller scale gives smaller groups.

use crate::support::pace::Pace;
use crate::support::random::Random;
use crate::support::rows::Rows;
use crate::support::tally::Tally;
use rand::seq::SliceRandom;
use std::collections::VecDeque;

/// A move must gain this share of the node's degree, so that rounding cannot send a node back and forth.
const LEAST_GAIN: f64 = 1e-9;

pub struct Network {
    /// `(neighbour, tie)`, each from both ends.
    pub edges: Rows<(u32, f64)>,
    /// Ties that leave the network count too.
    pub degrees: Vec<f64>,
}

/// Each node's group, numbered from 0.
pub struct Grouping {
    pub group_of: Vec<u32>,
    pub count: usize,
}

fn by_group<'a>(edges: &'a [(u32, f64)], group_of: &'a [u32]) -> impl Iterator<Item = (u32, f64)> + 'a {
    edges.iter().map(|&(other, tie)| (group_of[other as usize], tie))
}

impl Grouping {
    pub async fn of(network: &Network, scale: f64, random: &mut Random, pace: &Pace) -> Self {
        let mut coarser: Vec<Network> = Vec::new();
        let mut groupings: Vec<Self> = Vec::new();
        loop {
            let level = coarser.last().unwrap_or(network);
            let mut grouping = Self { group_of: (0..level.degrees.len() as u32).collect(), count: level.degrees.len() };
            grouping.improve(level, scale, random, pace).await;
            if grouping.count == level.degrees.len() {
                groupings.push(grouping);
                break;
            }
            let merged = grouping.merge(level, pace).await;
            coarser.push(merged);
            groupings.push(grouping);
        }
        // Back down, where single nodes may leave the groups that they were merged into.
        let mut above = groupings.pop().expect("there is always a level");
        while let Some(mut grouping) = groupings.pop() {
            if above.count < grouping.count {
                grouping.group_of.iter_mut().for_each(|group| *group = above.group_of[*group as usize]);
                let level = groupings.len().checked_sub(1).map_or(network, |index| &coarser[index]);
                grouping.improve(level, scale, random, pace).await;
            }
            above = grouping;
        }
        above
    }

    /// Moves nodes to the group that gains most, until none gains. A node is looked at again when a neighbour moves.
    async fn improve(&mut self, Network { edges, degrees }: &Network, scale: f64, random: &mut Random, pace: &Pace) {
        let mut volumes = vec![0.0; degrees.len()];
        self.group_of.iter().zip(degrees).for_each(|(&group, degree)| volumes[group as usize] += degree);
        let mut order: Vec<u32> = (0..degrees.len() as u32).collect();
        order.shuffle(random);
        let mut queue = VecDeque::from(order);
        let mut is_queued = vec![true; degrees.len()];
        let mut pulls = Tally::<f64>::new(degrees.len());
        while let Some(node) = queue.pop_front() {
            is_queued[node as usize] = false;
            let own = self.group_of[node as usize];
            let degree = degrees[node as usize];
            let price = degree / scale;
            pulls.add_all(by_group(&edges[node], &self.group_of));
            let rest_of_own = volumes[own as usize] - degree;
            let mut best_gain = pulls.sum(own) - price * rest_of_own + LEAST_GAIN * degree;
            let mut best = own;
            for (group, pull) in pulls.drain() {
                let gain = pull - price * volumes[group as usize];
                if gain > best_gain {
                    best_gain = gain;
                    best = group;
                }
            }
            if best != own {
                // Sums of very unequal degrees may leave less than nothing.
                volumes[own as usize] = if rest_of_own > 0.0 { rest_of_own } else { 0.0 };
                volumes[best as usize] += degree;
                self.group_of[node as usize] = best;
                for &(other, _) in &edges[node] {
                    if !is_queued[other as usize] && self.group_of[other as usize] != best {
                        is_queued[other as usize] = true;
                        queue.push_back(other);
                    }
                }
            }
            pace.spend(3 * edges[node].len() + 4).await;
        }
        self.renumber();
    }

    fn renumber(&mut self) {
        let mut numbers = vec![u32::MAX; self.group_of.len()];
        self.count = 0;
        for group in &mut self.group_of {
            if numbers[*group as usize] == u32::MAX {
                numbers[*group as usize] = self.count as u32;
                self.count += 1;
            }
            *group = numbers[*group as usize];
        }
    }

    pub fn members(&self) -> Rows<u32> {
        Rows::grouped(self.count, self.group_of.iter().copied().zip(0..))
    }

    /// The network of the groups.
    async fn merge(&self, network: &Network, pace: &Pace) -> Network {
        let mut merged = Network { edges: Rows::default(), degrees: Vec::with_capacity(self.count) };
        let mut pulls = Tally::<f64>::new(self.count);
        for (members, group) in self.members().iter().zip(0..) {
            members.iter().for_each(|&node| pulls.add_all(by_group(&network.edges[node], &self.group_of)));
            merged.edges.push_row(pulls.drain().filter(|&(other, _)| other != group));
            merged.degrees.push(members.iter().map(|&node| network.degrees[node as usize]).sum());
        }
        pace.spend(2 * network.edges.items().len()).await;
        merged
    }

    /// The share of all ties that lie within groups.
    pub fn coverage(&self, network: &Network) -> f64 {
        let mut within = 0.0;
        for (edges, &group) in network.edges.iter().zip(&self.group_of) {
            for &(other, tie) in edges {
                within += tie * f64::from(u8::from(self.group_of[other as usize] == group));
            }
        }
        within / network.degrees.iter().sum::<f64>()
    }
}
