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

pub async fn divide(bonds: &Bonds<f32>, scale: f32, random: &mut Random, pace: &Pace) -> Grouping {
    let mut coarser: Vec<Bonds<f32>> = Vec::new();
    let mut groupings: Vec<Grouping> = Vec::new();
    let mut above = loop {
        let coarsest = coarser.last().unwrap_or(bonds);
        let mut grouping = Grouping::apart(coarsest.len());
        improve(&mut grouping, coarsest, scale, random, pace).await;
        if grouping.count == coarsest.len() {
            break grouping;
        }
        let merged = coarsest.merged(&grouping.group_of, &grouping.members(), pace).await;
        coarser.push(merged);
        groupings.push(grouping);
    };
    // Back down, where single nodes may leave the groups that they were merged into.
    while let Some(mut grouping) = groupings.pop() {
        if above.count < grouping.count {
            grouping.group_of.iter_mut().for_each(|group| *group = above.group_of[*group as usize]);
            let finer = groupings.len().checked_sub(1).map_or(bonds, |index| &coarser[index]);
            improve(&mut grouping, finer, scale, random, pace).await;
        }
        above = grouping;
    }
    in_connected_groups(bonds, &above.group_of)
}

/// A group falls apart when the node that held it together moves on. Each piece is then a group.
fn in_connected_groups(bonds: &Bonds<f32>, group_of: &[u32]) -> Grouping {
    let mut pieces = Grouping { group_of: vec![ABSENT; bonds.len()], count: 0 };
    let mut unvisited = Vec::new();
    for start in 0..bonds.len() {
        if pieces.group_of[start] != ABSENT {
            continue;
        }
        pieces.group_of[start] = pieces.count as u32;
        unvisited.push(start as u32);
        while let Some(node) = unvisited.pop() {
            for &(other, _) in &bonds.edges[node] {
                if pieces.group_of[other as usize] == ABSENT && group_of[other as usize] == group_of[start] {
                    pieces.group_of[other as usize] = pieces.count as u32;
                    unvisited.push(other);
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
        pace.spend(3 * bonds.edges[node].len() + 4).await;
    }
    grouping.renumber();
}
