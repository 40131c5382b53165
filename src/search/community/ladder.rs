//! The seeds' group at each scale, and which of them to believe.

use super::division::divide;
use super::merit::{agreement, distinctness, steadiness};
use super::vicinity::Vicinity;
use crate::Result;
use crate::graph::{ABSENT, Earlier, NodeSet};
use crate::measure::{Overlap, Score, census};
use crate::motif::Finder;
use crate::partition::{Bonds, Grouping};
use crate::run::Run;
use crate::support::random::{Purpose, stream};
use std::ops::RangeInclusive;

/// The coarsest scale, in volumes of the horizon. Modularity's is 1, and it splits a long thin group.
const COARSEST: f64 = 16.0;
/// The finest scale, in mean degrees. Finer groupings are mostly single nodes.
const FINEST: f64 = 8.0;
/// Weights may leave the seed's neighbourhood far lighter than the rest. The mean degree that sets the finest scale is
/// at most this many times theirs, so that some scale is fine enough for them.
const MOST_TIMES_THE_NEAR_DEGREE: f64 = 4.0;
/// Bounds the work where weights span many orders of magnitude. The coarsest scales are left out.
const MOST_DOUBLINGS: usize = 18;
/// With up to this many bonds, there is time for two rungs to each doubling.
const MOST_BONDS_FOR_CLOSE_RUNGS: usize = 24_000;
const CLOSE_RUNGS_PER_DOUBLING: usize = 2;
/// A group must hold this share of the seeds' own motifs, if any group does.
const LEAST_FIRMNESS: f64 = 1.0 / 3.0;
/// A grouping this steady is believed without that: in a dense graph, most motifs leave even a clear group.
const SURE_FROM: f64 = 0.9;
/// At a grouping that holds perfectly steady, with a group as distinct as the others.
const ODDS_OF_A_PERFECT_RUNG: f64 = 12.0;
/// However poor the rungs are, the climb must be able to stop at one.
const LEAST_ODDS: f64 = 1e-30;
/// For judging firmness, a sample of the seeds' instances is enough.
const MOST_INSTANCES_SAMPLED: usize = 5_000;

pub struct Rung {
    pub grouping: Grouping,
    /// The seeds' group, as places among the vicinity's nodes, in order.
    pub members: Vec<u32>,
    /// How well the whole grouping agrees with that at twice the scale, from 0 to 1.
    pub steadiness: f64,
    distinctness: f64,
    /// Whether it holds at most three quarters of the motif volume.
    pub is_local: bool,
    /// Whether it holds enough of the seeds' own motifs, or is too steady to doubt.
    is_firm: bool,
}

impl Rung {
    /// The odds of stopping here on the way up. The powers make the choice sharp: a rung that is a tenth less steady
    /// has about a quarter of the odds.
    fn odds(&self) -> f64 {
        // Products, unlike powers, round the same on every platform.
        let merit = self.steadiness * self.steadiness * self.steadiness * self.distinctness;
        let squared = merit * merit;
        ODDS_OF_A_PERFECT_RUNG * squared * squared
    }
}

/// One of the seeds' instances.
struct OwnInstance {
    /// Its endpoints' places among the vicinity's nodes.
    places: Vec<u32>,
    amount: f64,
}

pub struct Ladder {
    pub vicinity: Vicinity,
    /// Fine to coarse.
    pub rungs: Vec<Rung>,
    pub rungs_per_doubling: usize,
    own_instances: Vec<OwnInstance>,
}

impl Ladder {
    pub async fn climb(run: &Run<'_>, most_nodes: usize) -> Result<Self> {
        let vicinity = Vicinity::around(run, most_nodes).await?;
        let bonds = &vicinity.bonds;
        let rungs_per_doubling =
            if bonds.edges.items().len() <= MOST_BONDS_FOR_CLOSE_RUNGS { CLOSE_RUNGS_PER_DOUBLING } else { 1 };
        let scales = scales_for(bonds, rungs_per_doubling);
        let mut groupings = Vec::new();
        for (index, &scale) in scales.iter().enumerate() {
            run.context.pace.report("Finding the scale", index, scales.len());
            // The order of moves is part of the method, so the run's random seed has no say in it.
            let random = &mut stream(0, Purpose::Grouping, index);
            groupings.push(divide(bonds, scale, random, &run.context.pace).await);
        }
        let own_instances = seeds_instances(run, &vicinity).await;
        let group_in = |grouping| seeds_group(bonds, grouping, run.anchors.len(), run.seeds.len());
        let groups: Vec<Vec<bool>> = groupings.iter().map(group_in).collect();
        let mut rungs = Vec::new();
        for (index, doubled) in (rungs_per_doubling..scales.len()).enumerate() {
            // Later rungs are compared only with coarser groupings.
            let grouping = std::mem::replace(&mut groupings[index], Grouping::apart(0));
            let inside = &groups[index];
            let members = places_in(inside);
            let volume = members.iter().map(|&place| vicinity.motif_degrees[place as usize]).sum();
            let total = census::total_for(run.context, &run.motif, vicinity.nodes.nodes(), volume).await?;
            let overall = agreement(&grouping, &groupings[doubled]);
            let own = Overlap::of_sorted(&members, &places_in(&groups[doubled])).f1();
            rungs.push(Rung {
                steadiness: steadiness(overall, own),
                distinctness: distinctness(bonds, &grouping, &members, inside),
                is_local: Score::new(0.0, volume, total).is_local(),
                is_firm: overall >= SURE_FROM || is_firm(&own_instances, inside),
                members,
                grouping,
            });
            run.context.pace.spend(3 * bonds.edges.items().len()).await;
        }

        Ok(Self { vicinity, rungs, rungs_per_doubling, own_instances })
    }

    /// The fewest of these nodes, taken from the first, that hold enough of the seeds' own motifs.
    pub fn firm_prefix(&self, order: &NodeSet) -> Option<usize> {
        let mut completed = vec![0.0; order.len()];
        for OwnInstance { places, amount } in &self.own_instances {
            let place_in_order = |&place: &u32| {
                self.vicinity.nodes.nodes().get(place as usize).map_or(ABSENT, |&node| order.place(node))
            };
            let last = places.iter().map(place_in_order).max().unwrap_or(ABSENT);
            if let Some(sum) = completed.get_mut(last as usize) {
                *sum += amount;
            }
        }
        let mut kept = 0.0;
        let needed = enough(&self.own_instances);
        let last = completed.iter().position(|amount| {
            kept += amount;
            kept >= needed
        });
        last.map(|place| place + 1)
    }

    /// For each rung, the chance that a climb from the finest scale stops there. It stops only at a valid group of
    /// one of these sizes.
    fn chances(&self, anchors: usize, sizes: &RangeInclusive<usize>) -> Vec<f64> {
        let is_valid =
            |rung: &Rung| rung.is_local && rung.members.len() > anchors && sizes.contains(&rung.members.len());
        let any_is_firm = self.rungs.iter().any(|rung| is_valid(rung) && rung.is_firm);
        let mut still_climbing = 1.0;
        let chance_at = |rung: &Rung| {
            if !is_valid(rung) || (any_is_firm && !rung.is_firm) {
                return 0.0;
            }
            // A rung that stands for two close ones has the odds of both.
            let odds = rung.odds() * CLOSE_RUNGS_PER_DOUBLING as f64 / self.rungs_per_doubling as f64 + LEAST_ODDS;
            let chance = still_climbing * odds / (1.0 + odds);
            still_climbing -= chance;
            chance
        };
        self.rungs.iter().map(chance_at).collect()
    }

    /// The index of the rung whose group is most like the one where the climb stops. `None` if it can stop nowhere.
    pub fn likeliest(&self, anchors: usize, sizes: &RangeInclusive<usize>) -> Option<usize> {
        let chances = self.chances(anchors, sizes);
        let possible = || self.rungs.iter().zip(&chances).filter(|(_, chance)| **chance > 0.0);
        let expected = |rung: &Rung| {
            possible()
                .map(|(other, chance)| chance * Overlap::of_sorted(&rung.members, &other.members).f1())
                .sum::<f64>()
        };
        let candidates = (0..self.rungs.len()).filter(|&index| chances[index] > 0.0);
        let scored = candidates.map(|index| (index, expected(&self.rungs[index])));
        scored.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|(index, _)| index)
    }
}

fn places_in(inside: &[bool]) -> Vec<u32> {
    (0..inside.len() as u32).filter(|&place| inside[place as usize]).collect()
}

/// Ascending, and one doubling beyond the coarsest, to compare that with.
fn scales_for(bonds: &Bonds<f64>, rungs_per_doubling: usize) -> Vec<f64> {
    let volume: f64 = bonds.degrees.iter().sum();
    let near = std::iter::once(0).chain(bonds.edges[0].iter().map(|&(other, _)| other as usize));
    let near_degree = near.clone().map(|place| bonds.degrees[place]).sum::<f64>() / near.count() as f64;
    let finest = FINEST * (volume / bonds.degrees.len() as f64).min(MOST_TIMES_THE_NEAR_DEGREE * near_degree);
    let ratio = if rungs_per_doubling == CLOSE_RUNGS_PER_DOUBLING { std::f64::consts::SQRT_2 } else { 2.0 };
    let descending = std::iter::successors(Some(2.0 * COARSEST * volume), |scale| Some(scale / ratio));
    let mut scales: Vec<f64> = descending.take_while(|&scale| scale >= finest && finest > 0.0).collect();
    scales.reverse();
    scales.truncate(MOST_DOUBLINGS * rungs_per_doubling);
    scales
}

/// The anchors, and all that the seeds reach within their own groups.
fn seeds_group(bonds: &Bonds<f64>, grouping: &Grouping, anchors: usize, seeds: usize) -> Vec<bool> {
    let mut inside: Vec<bool> = (0..grouping.group_of.len()).map(|place| place < seeds).collect();
    let mut unvisited: Vec<u32> = (0..seeds as u32).collect();
    while let Some(node) = unvisited.pop() {
        for &(other, _) in &bonds.edges[node] {
            if !inside[other as usize] && grouping.group_of[other as usize] == grouping.group_of[node as usize] {
                inside[other as usize] = true;
                unvisited.push(other);
            }
        }
    }
    inside[..anchors].fill(true);
    inside
}

/// Empty where they are too many to list, as stars and wedges often are.
async fn seeds_instances(run: &Run<'_>, vicinity: &Vicinity) -> Vec<OwnInstance> {
    let mut finder = Finder::new(run.context, &run.motif);
    let mut sampled = Vec::new();
    if run.motif.is_star_shaped() {
        return sampled;
    }
    for &seed in &run.seeds {
        let Ok(listing) = finder.list(seed, Earlier::NONE).await else { return Vec::new() };
        let stride = (listing.len() * run.seeds.len()).div_ceil(MOST_INSTANCES_SAMPLED).max(1);
        for (instance, amount) in listing.weighed().step_by(stride) {
            let places = instance.iter().map(|&end| vicinity.nodes.place(end)).collect();
            sampled.push(OwnInstance { places, amount: amount * stride as f64 });
        }
    }
    sampled
}

fn enough(instances: &[OwnInstance]) -> f64 {
    LEAST_FIRMNESS * instances.iter().map(|instance| instance.amount).sum::<f64>()
}

fn is_firm(instances: &[OwnInstance], inside: &[bool]) -> bool {
    let is_inside =
        |instance: &&OwnInstance| instance.places.iter().all(|&place| inside.get(place as usize) == Some(&true));
    instances.iter().filter(is_inside).map(|instance| instance.amount).sum::<f64>() >= enough(instances)
}
