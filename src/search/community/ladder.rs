//! The seeds' group at each scale, and which of them to believe.

use super::grouping::{Grouping, Network};
use super::ties::Ties;
use crate::Result;
use crate::graph::{ABSENT, Earlier, NodeSet};
use crate::measure::{Score, census};
use crate::motif::Finder;
use crate::run::Run;
use crate::support::random::{Purpose, stream};
use std::ops::RangeInclusive;

/// The coarsest scale, in volumes of the horizon. Modularity's is 1, and it splits a long thin group.
const COARSEST: f64 = 16.0;
/// The finest scale, in mean degrees. Finer groupings are mostly single nodes.
const FINEST: f64 = 8.0;
const MOST_DOUBLINGS: usize = 18;
/// With up to this many ties, there is time for two rungs to each doubling.
const MOST_TIES_FOR_HALF_STEPS: usize = 24_000;
/// A group must hold this share of the seeds' own motifs, if any group does.
const LEAST_FIRMNESS: f64 = 1.0 / 3.0;
/// A grouping this steady is believed without that: in a dense graph, most motifs leave even a clear group.
const SURE_FROM: f64 = 0.9;
/// At a grouping that holds perfectly steady, with a group as distinct as the others.
const ODDS_OF_A_PERFECT_RUNG: f64 = 12.0;
/// For judging firmness, a sample of the seeds' instances is enough.
const MOST_INSTANCES_SAMPLED: usize = 5_000;

pub struct Rung {
    /// The seeds' group, as places among the ties' nodes, in order.
    pub members: Vec<u32>,
    /// How well the whole grouping agrees with that at twice the scale, from 0 to 1.
    pub steadiness: f64,
    /// How well the group keeps its ties, against the groups at this scale in general. Less if it is most of the horizon.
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
    /// Its endpoints' places among the ties' nodes.
    places: Vec<u32>,
    amount: f64,
}

pub struct Ladder {
    pub ties: Ties,
    /// Fine to coarse.
    pub rungs: Vec<Rung>,
    pub rungs_per_doubling: usize,
    own_instances: Vec<OwnInstance>,
}

impl Ladder {
    pub async fn climb(run: &Run<'_>, most_nodes: usize) -> Result<Self> {
        let ties = Ties::around(run, most_nodes).await?;
        let network = &ties.network;
        let rungs_per_doubling = if network.edges.items().len() <= MOST_TIES_FOR_HALF_STEPS { 2 } else { 1 };
        let scales = scales_for(network, rungs_per_doubling);
        let mut groupings = Vec::new();
        for (index, &scale) in scales.iter().enumerate() {
            run.context.pace.report("Finding the scale", index, scales.len());
            // The order of moves is part of the method, so the run's random seed has no say in it.
            let random = &mut stream(0, Purpose::Grouping, index);
            groupings.push(Grouping::of(network, scale, random, &run.context.pace).await);
        }
        let own_instances = seeds_instances(run, &ties).await;
        let group_in = |grouping| seeds_group(network, grouping, run.anchors.len(), run.seeds.len());
        let groups: Vec<Vec<bool>> = groupings.iter().map(group_in).collect();
        let mut rungs = Vec::new();
        for (index, doubled) in (rungs_per_doubling..scales.len()).enumerate() {
            let grouping = &groupings[index];
            let inside = &groups[index];
            let members = places_in(inside);
            let volume = members.iter().map(|&place| ties.motif_degrees[place as usize]).sum();
            let total = census::total_for(run.context, &run.motif, ties.nodes.nodes(), volume).await?;
            let overall = agreement(grouping, &groupings[doubled]);
            let own = likeness(&members, &places_in(&groups[doubled]));
            let share = members.len() as f64 / inside.len() as f64;
            rungs.push(Rung {
                steadiness: steadiness(overall, own),
                distinctness: cohesion(network, &members, inside) / (grouping.coverage(network) + 0.01)
                    * minority(share),
                is_local: Score::new(0.0, volume, total).is_local(),
                is_firm: overall >= SURE_FROM || is_firm(&own_instances, inside),
                members,
            });
            run.context.pace.spend(3 * network.edges.items().len()).await;
        }

        Ok(Self { ties, rungs, rungs_per_doubling, own_instances })
    }

    /// The fewest of these nodes, taken from the first, that hold enough of the seeds' own motifs.
    pub fn firm_prefix(&self, order: &NodeSet) -> Option<usize> {
        let mut completed = vec![0.0; order.len()];
        for OwnInstance { places, amount } in &self.own_instances {
            let place_in_order =
                |&place: &u32| self.ties.nodes.nodes().get(place as usize).map_or(ABSENT, |&node| order.place(node));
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
            // However poor the rungs are, the climb must be able to stop at one.
            let odds = rung.odds() * 2.0 / self.rungs_per_doubling as f64 + 1e-30;
            let chance = still_climbing * odds / (1.0 + odds);
            still_climbing -= chance;
            chance
        };
        self.rungs.iter().map(chance_at).collect()
    }

    /// The rung whose group is most like the one where the climb stops. `None` if it can stop nowhere.
    pub fn likeliest(&self, anchors: usize, sizes: &RangeInclusive<usize>) -> Option<&Rung> {
        let chances = self.chances(anchors, sizes);
        let possible = || self.rungs.iter().zip(&chances).filter(|(_, chance)| **chance > 0.0);
        let expected = |rung: &Rung| {
            possible().map(|(other, chance)| chance * likeness(&rung.members, &other.members)).sum::<f64>()
        };
        let scored = possible().map(|(rung, _)| (rung, expected(rung)));
        scored.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|(rung, _)| rung)
    }
}

fn places_in(inside: &[bool]) -> Vec<u32> {
    (0..inside.len() as u32).filter(|&place| inside[place as usize]).collect()
}

/// A geometric mean in which the seeds' own group counts for an eighth. Alone it would be too easily steady by luck.
fn steadiness(overall: f64, own: f64) -> f64 {
    let cubed = overall * overall * overall;
    (cubed * cubed * overall * own * own).sqrt().sqrt().sqrt()
}

/// Near 1 for a small share of the horizon, 0.45 at a half and 0.12 at two thirds. Such a group is steady only for
/// being all that is left beside some other.
fn minority(share: f64) -> f64 {
    let rest = 1.0 - share * share * share;
    let cubed = rest * rest * rest;
    cubed * cubed
}

/// The F1 of two sorted lists.
fn likeness(a: &[u32], b: &[u32]) -> f64 {
    let mut rest = b.iter().peekable();
    let is_shared = |item: &&u32| {
        while rest.next_if(|other| other < item).is_some() {}
        rest.peek() == Some(item)
    };
    2.0 * a.iter().filter(is_shared).count() as f64 / (a.len() + b.len()) as f64
}

/// Ascending, and one doubling beyond the coarsest, to compare that with.
fn scales_for(network: &Network, rungs_per_doubling: usize) -> Vec<f64> {
    let volume: f64 = network.degrees.iter().sum();
    let near = std::iter::once(0).chain(network.edges[0].iter().map(|&(other, _)| other as usize));
    let near_degree = near.clone().map(|place| network.degrees[place]).sum::<f64>() / near.count() as f64;
    // Weights may leave the seed's neighbourhood far lighter than the rest.
    let finest = FINEST * (volume / network.degrees.len() as f64).min(4.0 * near_degree);
    let step = if rungs_per_doubling == 2 { std::f64::consts::SQRT_2 } else { 2.0 };
    let descending = std::iter::successors(Some(2.0 * COARSEST * volume), |scale| Some(scale / step));
    let mut scales: Vec<f64> = descending.take_while(|&scale| scale >= finest && finest > 0.0).collect();
    scales.reverse();
    scales.truncate(MOST_DOUBLINGS * rungs_per_doubling);
    scales
}

/// The anchors, and all that the seeds reach within their own groups.
fn seeds_group(network: &Network, grouping: &Grouping, anchors: usize, seeds: usize) -> Vec<bool> {
    let mut inside: Vec<bool> = (0..grouping.group_of.len()).map(|place| place < seeds).collect();
    let mut unvisited: Vec<u32> = (0..seeds as u32).collect();
    while let Some(node) = unvisited.pop() {
        for &(other, _) in &network.edges[node] {
            if !inside[other as usize] && grouping.group_of[other as usize] == grouping.group_of[node as usize] {
                inside[other as usize] = true;
                unvisited.push(other);
            }
        }
    }
    inside[..anchors].fill(true);
    inside
}

/// The mean over nodes of how alike their companions are in the two groupings: the square of an F1. It is taken once
/// over all nodes and once favouring those near the seeds, and the two are multiplied.
fn agreement(first: &Grouping, second: &Grouping) -> f64 {
    /// The nearest so many nodes count about equally.
    const NEAR: f64 = 10.0;
    let mut sizes = vec![0u32; second.count];
    second.group_of.iter().for_each(|&group| sizes[group as usize] += 1);
    let mut shared = vec![0u32; second.count];
    let mut overall = 0.0;
    let mut near = 0.0;
    let mut all_nearness = 0.0;
    for members in first.members().iter() {
        let groups = || members.iter().map(|&node| second.group_of[node as usize] as usize);
        groups().for_each(|group| shared[group] += 1);
        for (&node, group) in members.iter().zip(groups()) {
            let companions = (members.len() as u32 - 1 + sizes[group] - 1).max(1);
            let alike = f64::from(2 * (shared[group] - 1)) / f64::from(companions);
            let nearness = 1.0 / (f64::from(node) + NEAR);
            overall += alike * alike;
            near += nearness * alike * alike;
            all_nearness += nearness;
        }
        groups().for_each(|group| shared[group] = 0);
    }
    (overall / first.group_of.len() as f64 * near / all_nearness).sqrt()
}

/// The share of the group's ties that stay inside, discounted by the edges that any connected set needs.
fn cohesion(network: &Network, members: &[u32], inside: &[bool]) -> f64 {
    let ties = members.iter().flat_map(|&node| &network.edges[node]).filter(|&&(other, _)| inside[other as usize]);
    let kept: f64 = ties.clone().map(|(_, tie)| tie).sum();
    let volume: f64 = members.iter().map(|&node| network.degrees[node as usize]).sum();
    let edges = ties.count() / 2;
    let beyond_a_tree = edges.saturating_sub(members.len() - 1) as f64 / edges.max(1) as f64;
    beyond_a_tree * kept / volume.max(f64::MIN_POSITIVE) + 0.01
}

/// Empty where they are too many to list, as stars and wedges often are.
async fn seeds_instances(run: &Run<'_>, ties: &Ties) -> Vec<OwnInstance> {
    let mut finder = Finder::new(run.context, &run.motif);
    let mut sampled = Vec::new();
    if run.motif.is_star_shaped() {
        return sampled;
    }
    for &seed in &run.seeds {
        let Ok(listing) = finder.list(seed, Earlier::NONE).await else { return Vec::new() };
        let stride = (listing.len() * run.seeds.len()).div_ceil(MOST_INSTANCES_SAMPLED).max(1);
        for (instance, amount) in listing.weighed().step_by(stride) {
            let places = instance.iter().map(|&end| ties.nodes.place(end)).collect();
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
