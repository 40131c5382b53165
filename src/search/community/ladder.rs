//! The groupings of one vicinity at every scale, with how far each is to be believed. No seed has a say in it.

use super::division::Divider;
use super::merit::{agreement, information, means_by_group};
use super::vicinity::Vicinity;
use crate::partition::Grouping;
use crate::support::pace::Pace;
use crate::support::random::{Purpose, stream};

/// The coarsest scale, in volumes of the horizon. Modularity's is 1, and it splits a long thin group.
const COARSEST: f32 = 16.0;
/// The same where the graph goes on beyond the horizon, which would cut such a group short in any case.
const COARSEST_IN_A_PART: f32 = 2.0;
/// From this scale up, groups are about as large as modularity would make them, or larger.
pub const COARSE_FROM: f32 = 0.25;
/// The finest scale, in mean degrees. Finer groupings are mostly single nodes.
const FINEST: f32 = 4.0;
/// A node's surroundings are its group at a scale that is doubled this many times.
const DOUBLINGS_TO_THE_SURROUNDINGS: usize = 3;
/// More rungs make the choice depend less on the luck of one division.
const MOST_RUNGS_PER_DOUBLING: usize = 8;
/// A whole component is a group too, though a poor one unless it is small. So some nodes are imagined beyond it.
const NODES_IMAGINED_BEYOND: f32 = 10.0;
const SHARE_IMAGINED_BEYOND: f32 = 0.05;

pub struct Rung {
    /// In volumes of the horizon. Modularity's is 1.
    pub scale: f32,
    pub grouping: Grouping,
    /// These two for each group.
    pub sizes: Vec<u32>,
    information: Vec<f32>,
    /// How well the grouping agrees with that at twice the scale, from 0 to 1.
    steadiness: f32,
    /// The same within each group of the rung that gives this one's surroundings.
    steadiness_around: Vec<f32>,
}

impl Rung {
    pub fn group_of(&self, place: u32) -> u32 {
        self.grouping.group_of[place as usize]
    }

    pub fn size_at(&self, place: u32) -> usize {
        self.sizes[self.group_of(place) as usize] as usize
    }

    /// The places of these nodes' groups, in order.
    pub fn members_with(&self, places: &[u32]) -> Vec<u32> {
        let mut is_wanted = vec![false; self.grouping.count];
        places.iter().for_each(|&place| is_wanted[self.group_of(place) as usize] = true);
        (0..self.grouping.group_of.len() as u32).filter(|&other| is_wanted[self.group_of(other) as usize]).collect()
    }

    /// How much the node's group tells about where its bonds lead.
    pub fn information_at(&self, place: u32) -> f64 {
        self.information[self.group_of(place) as usize].into()
    }
}

pub struct Ladder {
    pub vicinity: Vicinity,
    /// Fine to coarse. There is at least one.
    pub rungs: Vec<Rung>,
    pub rungs_per_doubling: usize,
}

/// How a vicinity is to be divided.
#[derive(Clone, Copy)]
pub struct Spacing {
    /// A larger vicinity's groups are judged as parts of this many nodes, as each would be within its own horizon.
    pub horizon: usize,
    /// The rungs of one doubling have no more bonds than this together, unless there is only one.
    pub bonds_per_doubling: usize,
}

impl Ladder {
    pub async fn of(vicinity: Vicinity, spacing: Spacing, pace: &Pace) -> Self {
        let bonds = &vicinity.bonds;
        let affordable = spacing.bonds_per_doubling / bonds.edges.items().len().max(1);
        let rungs_per_doubling = 1 << affordable.clamp(1, MOST_RUNGS_PER_DOUBLING).ilog2();
        let mean_degree =
            (bonds.degrees.iter().map(|&degree| f64::from(degree)).sum::<f64>() / bonds.len() as f64) as f32;
        let nodes = bonds.len().min(spacing.horizon) as f32;
        let is_all_in_sight = vicinity.is_whole && bonds.len() <= spacing.horizon;
        let coarsest = if is_all_in_sight { COARSEST } else { COARSEST_IN_A_PART };
        let scales = scales_for(nodes * coarsest, rungs_per_doubling);
        let mut groupings: Vec<Grouping> = Vec::new();
        let mut divider = Divider::new(bonds, rungs_per_doubling);
        for (index, &scale) in scales.iter().enumerate() {
            pace.report("Finding the scale", index, scales.len());
            // The order of moves is part of the method, so the run's random seed has no say in it.
            let random = &mut stream(0, Purpose::Grouping, index);
            groupings.push(match groupings.last() {
                Some(all_in_one) if all_in_one.count == 1 => all_in_one.clone(),
                _ => divider.divide(scale * mean_degree.max(f32::MIN_POSITIVE), random, pace).await,
            });
        }
        drop(divider);
        let whole_volume = mean_degree * (nodes * (1.0 + SHARE_IMAGINED_BEYOND) + NODES_IMAGINED_BEYOND);
        let count = scales.len() - rungs_per_doubling;
        let mut rungs = Vec::new();
        for index in 0..count {
            let agreements = agreement(&groupings[index], &groupings[index + rungs_per_doubling]);
            let surroundings = &groupings[surroundings_of(index, count, rungs_per_doubling)];
            let steadiness_around = means_by_group(&agreements, surroundings);
            // Later rungs are compared only with coarser groupings.
            let grouping = std::mem::replace(&mut groupings[index], Grouping::apart(0));
            rungs.push(Rung {
                scale: scales[index] / nodes,
                sizes: grouping.sizes(),
                information: information(bonds, &grouping, whole_volume),
                steadiness: agreements.iter().sum::<f32>() / agreements.len() as f32,
                steadiness_around,
                grouping,
            });
            pace.spend(2 * bonds.edges.items().len() + 12 * bonds.len()).await;
        }
        doubt_the_undivided(&mut rungs);
        Self { vicinity, rungs, rungs_per_doubling }
    }

    /// How steady a rung is, from 0 to 1: everywhere, and around one node. Its neighbours count too, since a single
    /// division may be lucky.
    pub fn steadiness(&self, rung: usize, place: u32) -> (f64, f64) {
        let reach = self.rungs_per_doubling / 2;
        let mut overall = 0.0;
        let mut around = 0.0;
        for step in 0..=2 * reach {
            let index = (rung + step).saturating_sub(reach).min(self.rungs.len() - 1);
            let surroundings = &self.rungs[surroundings_of(index, self.rungs.len(), self.rungs_per_doubling)];
            let weight = (reach + 1 - step.abs_diff(reach)) as f64 / ((reach + 1) * (reach + 1)) as f64;
            overall += weight * f64::from(self.rungs[index].steadiness);
            around += weight * f64::from(self.rungs[index].steadiness_around[surroundings.group_of(place) as usize]);
        }
        (overall, around)
    }
}

/// Leaving all nodes in one group always comes out the same. It counts as steady only as far as no division is.
fn doubt_the_undivided(rungs: &mut [Rung]) {
    let is_a_division = |rung: &&Rung| rung.grouping.count > 1 && rung.scale >= COARSE_FROM;
    let steadiest = rungs.iter().filter(is_a_division).map(|rung| rung.steadiness).fold(0.0, f32::max);
    rungs.iter_mut().filter(|rung| rung.grouping.count == 1).for_each(|rung| rung.steadiness = 1.0 - steadiest);
}

fn surroundings_of(rung: usize, count: usize, rungs_per_doubling: usize) -> usize {
    (rung + DOUBLINGS_TO_THE_SURROUNDINGS * rungs_per_doubling).min(count - 1)
}

/// In mean degrees, ascending, and one doubling beyond the coarsest, to compare that with.
fn scales_for(coarsest: f32, rungs_per_doubling: usize) -> Vec<f32> {
    let ratio = (0..rungs_per_doubling.ilog2()).fold(2.0, |ratio: f32, _| ratio.sqrt());
    let ascending = std::iter::successors(Some(FINEST), |scale| Some(scale * ratio));
    ascending.take_while(|&scale| scale <= 2.0 * coarsest.max(2.0 * FINEST)).collect()
}
