//! Divides the nodes near the seeds into groups at one scale, by Louvain's moves until none gains.
//!
//! Two sets of nodes gain by merging when their bonds exceed the product of their degrees over the *scale*. A smaller
//! scale gives smaller groups.

use crate::graph::ABSENT;
use crate::partition::{Bonds, Grouping, Suitor, Terms};
use crate::support::pace::Pace;
use crate::support::random::Random;
use crate::support::tally::Tally;
use rand::seq::SliceRandom;
use std::collections::VecDeque;

/// A move must gain this share of the node's degree, so that rounding cannot send a node back and forth.
const LEAST_GAIN: f32 = 1e-4;
/// The bonds of this many fit in the processor's cache.
const NODES_SHUFFLED_TOGETHER: usize = 10_000;
/// First merges have levelled off when doubling the scale leaves this share of their groups.
const LEVEL_FROM: f32 = 0.8;
/// A smaller count of groups stays level by chance.
const FEWEST_GROUPS_TO_TELL: usize = 150;
/// The first merges of this many doublings are kept.
const DOUBLINGS_OF_FIRST_MERGES: usize = 2;

/// Divides the same nodes at one scale after another, from fine to coarse.
///
/// The first merge is most of the work, and from some scale up it comes out alike. The latest few are then used in
/// turn. They are enough that two divisions a doubling apart, which will be compared, never share one.
pub struct Divider<'a> {
    bonds: &'a Bonds<f32>,
    scales_per_doubling: usize,
    /// The latest last.
    first_merges: VecDeque<Merge>,
    has_levelled_off: bool,
}

struct Merge {
    /// Of the nodes that the merge before left.
    grouping: Grouping,
    /// Between its groups.
    bonds: Bonds<f32>,
}

impl<'a> Divider<'a> {
    pub fn new(bonds: &'a Bonds<f32>, scales_per_doubling: usize) -> Self {
        Self { bonds, scales_per_doubling, first_merges: VecDeque::new(), has_levelled_off: false }
    }

    pub async fn divide(&mut self, scale: f32, random: &mut Random, pace: &Pace) -> Grouping {
        let is_full = self.first_merges.len() > DOUBLINGS_OF_FIRST_MERGES * self.scales_per_doubling;
        let oldest = if is_full { self.first_merges.pop_front() } else { None };
        let first = match oldest.filter(|_| self.has_levelled_off) {
            Some(merge) => merge,
            None => Merge::of(from_apart(self.bonds, scale, random, pace).await, self.bonds, pace).await,
        };
        let grouping = divide_on(self.bonds, &first, scale, random, pace).await;
        self.has_levelled_off |= self.levels_off_at(first.grouping.count);
        self.first_merges.push_back(first);
        grouping
    }

    /// Whether a first merge into so many groups is much like that at half the scale.
    fn levels_off_at(&self, count: usize) -> bool {
        let Some(finer) = self.first_merges.iter().rev().nth(self.scales_per_doubling - 1) else { return false };
        // At the finest scales the count is level too, since hardly any nodes merge.
        let is_telling = (FEWEST_GROUPS_TO_TELL..self.bonds.len() / 2).contains(&count);
        is_telling && count as f32 >= LEVEL_FROM * finer.grouping.count as f32
    }
}

impl Merge {
    async fn of(grouping: Grouping, finer: &Bonds<f32>, pace: &Pace) -> Self {
        let bonds = finer.merged(&grouping.group_of, &grouping.members(), pace).await;
        Self { grouping, bonds }
    }
}

/// Merges on from the first merge, and comes back down, where nodes may leave the groups that they were merged into.
async fn divide_on(bonds: &Bonds<f32>, first: &Merge, scale: f32, random: &mut Random, pace: &Pace) -> Grouping {
    let mut later: Vec<Merge> = Vec::new();
    let mut above = loop {
        let coarsest = &later.last().unwrap_or(first).bonds;
        let grouping = from_apart(coarsest, scale, random, pace).await;
        if grouping.count == coarsest.len() {
            break grouping;
        }
        later.push(Merge::of(grouping, coarsest, pace).await);
    };
    while let Some(merge) = later.pop() {
        let finer = &later.last().unwrap_or(first).bonds;
        above = refined(merge.grouping, &above, finer, scale, random, pace).await;
    }
    let grouping = refined(first.grouping.clone(), &above, bonds, scale, random, pace).await;
    in_connected_groups(bonds, &grouping)
}

async fn from_apart(bonds: &Bonds<f32>, scale: f32, random: &mut Random, pace: &Pace) -> Grouping {
    let mut grouping = Grouping::apart(bonds.len());
    improve(&mut grouping, bonds, scale, random, pace).await;
    grouping
}

/// `above` groups the groups of `grouping`. The result groups their nodes.
async fn refined(
    mut grouping: Grouping,
    above: &Grouping,
    bonds: &Bonds<f32>,
    scale: f32,
    random: &mut Random,
    pace: &Pace,
) -> Grouping {
    if above.count < grouping.count {
        grouping.group_of.iter_mut().for_each(|group| *group = above.group_of[*group as usize]);
        improve(&mut grouping, bonds, scale, random, pace).await;
    }
    grouping
}

/// A group falls apart when the node that held it together moves on. Each piece is then a group.
fn in_connected_groups(bonds: &Bonds<f32>, grouping: &Grouping) -> Grouping {
    let group_of = &grouping.group_of;
    let mut unreached = grouping.sizes();
    let mut pieces = Grouping { group_of: vec![ABSENT; bonds.len()], count: 0 };
    let mut unvisited = Vec::new();
    for start in 0..bonds.len() {
        if pieces.group_of[start] != ABSENT {
            continue;
        }
        pieces.group_of[start] = pieces.count as u32;
        let left = &mut unreached[group_of[start] as usize];
        *left -= 1;
        unvisited.clear();
        unvisited.push(start as u32);
        // A few members of a dense group reach all the others.
        while let Some(node) = unvisited.pop().filter(|_| *left > 0) {
            for &(other, _) in &bonds.edges[node] {
                if pieces.group_of[other as usize] == ABSENT && group_of[other as usize] == group_of[start] {
                    pieces.group_of[other as usize] = pieces.count as u32;
                    unvisited.push(other);
                    *left -= 1;
                }
            }
        }
        pieces.count += 1;
    }
    pieces
}

/// Moves nodes to the group that gains most, until none gains. A node is looked at again when a neighbour moves.
async fn improve(grouping: &mut Grouping, bonds: &Bonds<f32>, scale: f32, random: &mut Random, pace: &Pace) {
    let group_of = &mut grouping.group_of[..];
    let mut volumes = vec![0.0; bonds.len()];
    group_of.iter().zip(&bonds.degrees).for_each(|(&group, degree)| volumes[group as usize] += degree);
    let mut order: Vec<u32> = (0..bonds.len() as u32).collect();
    order.chunks_mut(NODES_SHUFFLED_TOGETHER).for_each(|nodes| nodes.shuffle(random));
    let mut queue = VecDeque::from(order);
    let mut is_queued = vec![true; bonds.len()];
    let mut pulls = Tally::new(bonds.len());
    while let Some(node) = queue.pop_front() {
        is_queued[node as usize] = false;
        let own = group_of[node as usize];
        let degree = bonds.degrees[node as usize];
        let rest_of_own = volumes[own as usize] - degree;
        let terms = Terms { price: degree / scale, rest_of_own, inertia: LEAST_GAIN * degree };
        pace.spend(3 * bonds.edges[node].len() + 4).await;
        if rest_of_own > 0.0 && is_held(bonds, node, group_of, terms.price * rest_of_own) {
            continue;
        }
        let volume_of = |Suitor { group, .. }| Some(volumes[group as usize]);
        let best = bonds.best_group(node, group_of, &mut pulls, terms, volume_of);
        if best != own {
            // Sums of very unequal degrees may leave less than nothing.
            volumes[own as usize] = if rest_of_own > 0.0 { rest_of_own } else { 0.0 };
            volumes[best as usize] += degree;
            group_of[node as usize] = best;
            for &(other, _) in &bonds.edges[node] {
                if !is_queued[other as usize] && group_of[other as usize] != best {
                    is_queued[other as usize] = true;
                    queue.push_back(other);
                }
            }
        }
    }
    grouping.renumber();
}

/// Whether the node's own group gains more than all its other bonds could. That is quicker to see than where they lead.
#[inline]
fn is_held(bonds: &Bonds<f32>, node: u32, group_of: &[u32], cost: f32) -> bool {
    let own = group_of[node as usize];
    // The sign bit is set without a branch, since where a bond leads cannot be predicted.
    let signed =
        |&(other, bond): &(u32, f32)| f32::from_bits(bond.to_bits() | u32::from(group_of[other as usize] != own) << 31);
    bonds.edges[node].iter().map(signed).sum::<f32>() >= cost
}
