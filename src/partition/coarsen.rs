//! One round of coarsening: in random order, each lone node joins the group that pulls hardest for its size.

use super::{IDLE, Level, Network};
use crate::support::pace::Pace;
use crate::support::random::Random;
use crate::support::tally::Tally;
use rand::seq::SliceRandom;

/// A level keeps at least a quarter of its nodes, so that refinement has several scales to work on. Up to this
/// size more levels cost next to nothing, and it keeps half.
const SMALL_LEVEL: usize = 80;

/// Each node's parent, and how many parents there are. No group grows past `largest`.
pub async fn group<N: Network>(level: &Level<N>, largest: u32, random: &mut Random, pace: &Pace) -> (Vec<u32>, usize) {
    let mut order: Vec<u32> = level.nodes().filter(|&node| !level.is_idle(node)).collect();
    order.shuffle(random);
    let mut leaders: Vec<u32> = level.nodes().collect();
    let mut sizes = level.sizes.clone();
    let mut followed = vec![false; leaders.len()];
    let mut pulls = Tally::<u64>::new(leaders.len());
    let mut groups = order.len();
    let most_shrinking = if order.len() <= SMALL_LEVEL { 2 } else { 4 };
    for &node in &order {
        if groups * most_shrinking <= order.len() {
            break;
        }
        if followed[node as usize] || !level.is_free(node) {
            continue;
        }
        let work = level.network.partners(node, |partner, pull| pulls.add(leaders[partner as usize], pull));
        let mut best_rating = 0.0;
        let mut chosen = node;
        for (leader, pull) in pulls.drain() {
            let size = sizes[leader as usize] + sizes[node as usize];
            // What is fixed outside stands for the rest of the world, and would swallow the rim.
            if size <= largest && level.fixed[leader as usize] != Some(false) {
                let rating = pull as f64 / f64::from(size);
                if rating > best_rating {
                    best_rating = rating;
                    chosen = leader;
                }
            }
        }
        if chosen != node {
            leaders[node as usize] = chosen;
            sizes[chosen as usize] += sizes[node as usize];
            followed[chosen as usize] = true;
            groups -= 1;
        }
        pace.spend(2 * work).await;
    }

    let mut numbers = vec![IDLE; leaders.len()];
    let leading = level.nodes().filter(|&node| leaders[node as usize] == node && !level.is_idle(node));
    for (leader, number) in leading.zip(0..) {
        numbers[leader as usize] = number;
    }
    let parents = leaders.iter().map(|&leader| numbers[leader as usize]).collect();
    (parents, groups)
}

pub async fn contract<N: Network>(level: &Level<N>, parents: &[u32], count: usize, pace: &Pace) -> Level<N> {
    let mut sizes = vec![0; count];
    let mut fixed = vec![None; count];
    for (node, &parent) in parents.iter().enumerate().filter(|(_, parent)| **parent != IDLE) {
        sizes[parent as usize] += level.sizes[node];
        fixed[parent as usize] = fixed[parent as usize].or(level.fixed[node]);
    }
    let coarse = Level { network: level.network.contract(parents, count, pace).await, sizes, fixed };
    debug_assert_eq!(coarse.total_size(), level.total_size(), "merging changed the total size");
    coarse
}
