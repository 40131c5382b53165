//! The moves of the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre): a node joins the group that gains most
//! by it, and groups merge into the nodes of a coarser graph.
//!
//! A node gains by joining a group when its bonds to it exceed a price on the product of their degrees. At a price of
//! one over all degrees, that is modularity. The caller says which nodes move when, and how large a group may grow.

use crate::support::pace::Pace;
use crate::support::rows::Rows;
use crate::support::tally::Tally;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Sub};

/// The map holds millions of bonds, and takes `f32`. A seed's surroundings take `f64`.
pub trait Strength:
    Copy + Default + PartialOrd + Sum + AddAssign + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}

impl Strength for f32 {}
impl Strength for f64 {}

/// How strongly nodes belong together.
pub struct Bonds<S> {
    /// `(neighbour, strength)`, each from both ends. Every strength is positive.
    pub edges: Rows<(u32, S)>,
    /// The sum of each node's bonds, with any that lie within it or leave the graph.
    pub degrees: Vec<S>,
}

/// Each node's group. After `renumber`, groups are numbered from 0.
#[derive(Clone)]
pub struct Grouping {
    pub group_of: Vec<u32>,
    pub count: usize,
}

/// What one node's move is judged by.
pub struct Terms<S> {
    /// What joining a group costs, for each unit of its volume.
    pub price: S,
    /// The volume of the node's group without it.
    pub rest_of_own: S,
    /// What a move must gain to be made.
    pub inertia: S,
}

/// A group that a node has bonds to.
pub struct Suitor<S> {
    pub group: u32,
    /// The sum of those bonds, which is the most that joining can gain.
    pub pull: S,
    pub gain_to_beat: S,
}

impl<S: Strength> Bonds<S> {
    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    #[inline]
    fn add_pulls(&self, node: u32, group_of: &[u32], pulls: &mut Tally<S>) {
        pulls.add_all(self.edges[node].iter().map(|&(other, strength)| (group_of[other as usize], strength)));
    }

    /// The group that gains most by the node. `volume_of` gives `None` for one that it may not join.
    #[inline]
    pub fn best_group(
        &self,
        node: u32,
        group_of: &[u32],
        pulls: &mut Tally<S>,
        Terms { price, rest_of_own, inertia }: Terms<S>,
        mut volume_of: impl FnMut(Suitor<S>) -> Option<S>,
    ) -> u32 {
        self.add_pulls(node, group_of, pulls);
        let mut best = group_of[node as usize];
        let mut best_gain = pulls.sum(best) - price * rest_of_own + inertia;
        for (group, pull) in pulls.drain() {
            let Some(volume) = volume_of(Suitor { group, pull, gain_to_beat: best_gain }) else { continue };
            let gain = pull - price * volume;
            if gain > best_gain {
                best_gain = gain;
                best = group;
            }
        }
        best
    }

    /// The bonds between groups, given the members of each.
    pub async fn merged(&self, group_of: &[u32], groups: &Rows<u32>, pace: &Pace) -> Self {
        let mut merged = Self { edges: Rows::default(), degrees: Vec::with_capacity(groups.len()) };
        let mut pulls = Tally::new(groups.len());
        for members in groups.iter() {
            pace.spend(self.add_group(members, group_of, &mut pulls, &mut merged)).await;
        }
        merged
    }

    /// Returns the work done.
    fn add_group(&self, members: &[u32], group_of: &[u32], pulls: &mut Tally<S>, merged: &mut Self) -> usize {
        let group = merged.len() as u32;
        let mut work = 0;
        for &node in members {
            self.add_pulls(node, group_of, pulls);
            work += 3 * self.edges[node].len() + 8;
        }
        merged.edges.push_row(pulls.drain().filter(|&(other, _)| other != group));
        merged.degrees.push(members.iter().map(|&node| self.degrees[node as usize]).sum());
        work
    }
}

impl Grouping {
    /// Every node alone.
    pub fn apart(count: usize) -> Self {
        Self { group_of: (0..count as u32).collect(), count }
    }

    /// Numbers the groups in the order of their first nodes, and counts them.
    pub fn renumber(&mut self) {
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

    pub fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.count];
        self.group_of.iter().for_each(|&group| sizes[group as usize] += 1);
        sizes
    }

    pub fn members(&self) -> Rows<u32> {
        Rows::grouped(self.count, self.group_of.iter().copied().zip(0..))
    }
}
