//! The subset with the least cut / volume. For a set with cut c and volume v, one minimum cut finds the subset C
//! that minimises v·cut(C) − c·volume(C); that is repeated until nothing is gained.
//!
//! All amounts are integers below 2·c·v plus 4·v·(summed weights). The bound on a ball's instances keeps cuts,
//! volumes and weights under 2^29, so nothing nears 2^63.

use super::preflow::{Link, Preflow};
use crate::partition::{Level, Network, Split};
use crate::support::pace::Pace;
use crate::support::rows::Rows;
use crate::support::tally::Tally;

/// One round, for the trace.
#[derive(Clone)]
pub struct Round {
    /// The nodes left once those that could only do harm had gone.
    pub before: Vec<bool>,
    /// What carries flow: two nodes in its direction, or a large net's endpoints; and how full it is.
    pub flows: Vec<(Vec<u32>, f64)>,
    pub after: Vec<bool>,
}

/// A level's nets as arcs, in halves of their weight so that nets of three need no extra nodes. Each larger net
/// adds two nodes, joined by one arc of its weight.
struct Arcs {
    preflow: Preflow,
    large_nets: Rows<u32>,
}

pub struct RatioCutter<'a, N> {
    level: &'a Level<N>,
    /// One for each node that can be inside.
    volumes: &'a [u64],
    /// Built when the first flow is needed, and shared by all later ones.
    arcs: Option<Arcs>,
}

impl<'a, N: Network> RatioCutter<'a, N> {
    pub fn new(level: &'a Level<N>, volumes: &'a [u64]) -> Self {
        Self { level, volumes, arcs: None }
    }

    /// Shrinks `split` to its largest subset of least cut / volume among those that hold the `kept` nodes.
    pub async fn minimise(
        &mut self,
        kept: &[bool],
        split: &mut Split,
        mut rounds: Option<&mut Vec<Round>>,
        pace: &Pace,
    ) {
        let Self { level, volumes, .. } = *self;
        let count = split.inside.len() as u32;
        for round in 0.. {
            let volume = self.peel(kept, split, pace).await;
            if split.cut == 0 || volume == 0 {
                return;
            }
            let Arcs { preflow, large_nets } = match &mut self.arcs {
                Some(arcs) => arcs,
                None => self.arcs.insert(Arcs::of(level, pace).await),
            };
            let cut = split.cut;
            let before = split.inside.clone();
            let side = |node: u32| match node.checked_sub(count) {
                None if !before[node as usize] => Some(false),
                None => kept[node as usize].then_some(true),
                // One of a large net's two nodes, which is outside if the whole net is.
                Some(extra) => {
                    large_nets[extra / 2].iter().all(|&endpoint| !before[endpoint as usize]).then_some(false)
                }
            };
            preflow.settle(side, round > 0);
            pace.spend(large_nets.items().len() + before.len()).await;
            let supply = |node: u32| volumes.get(node as usize).map_or(0, |&own| 2 * cut * own as i64);
            preflow.run(volume, supply, pace).await;
            split.assign(level, |node| preflow.is_on_source_side(node), pace).await;
            debug_assert!(split.matches_recount(level), "the running cut or size has drifted");
            debug_assert!(split.cut * volume <= cut * volume_of(split.members(), volumes), "a round raised the ratio");

            let is_final = split.inside == before;
            if let Some(rounds) = &mut rounds {
                let flows =
                    preflow.flows().filter_map(|(from, to, fullness)| match (from.checked_sub(count), to < count) {
                        (None, true) => Some((vec![from, to], fullness)),
                        (Some(entry), false) => Some((large_nets[entry / 2].to_vec(), fullness)),
                        _ => None,
                    });
                rounds.push(Round { before, flows: flows.collect(), after: split.inside.clone() });
            }
            if is_final {
                return;
            }
        }
    }

    /// The largest set from `least` to `most` with the lowest `per_cut`·cut − `per_volume`·volume.
    pub async fn cheapest_between(
        &mut self,
        least: &[bool],
        most: &[bool],
        per_cut: i64,
        per_volume: i64,
        pace: &Pace,
    ) -> Vec<bool> {
        let Self { level, volumes, .. } = *self;
        let Arcs { preflow, .. } = match &mut self.arcs {
            Some(arcs) => arcs,
            None => self.arcs.insert(Arcs::of(level, pace).await),
        };
        // The two nodes of each large net come last, and stay open.
        let side = |node: u32| least.get(node as usize).copied().filter(|&side| side == most[node as usize]);
        preflow.settle(side, false);
        let supply = |node: u32| volumes.get(node as usize).map_or(0, |&own| 2 * per_volume * own as i64);
        preflow.run(per_cut, supply, pace).await;
        level.nodes().map(|node| preflow.is_on_source_side(node)).collect()
    }

    /// Removes nodes whose leaving lowers the ratio, and returns the volume left. Cuts are submodular, so none of
    /// those nodes is in the optimum.
    async fn peel(&self, kept: &[bool], split: &mut Split, pace: &Pace) -> i64 {
        const MOST_PASSES: usize = 8;
        let mut members: Vec<u32> = split.members().collect();
        let mut volume = volume_of(members.iter().copied(), self.volumes);
        for _ in 0..MOST_PASSES {
            for &node in members.iter().rev().filter(|&&node| !kept[node as usize]) {
                let own = self.volumes[node as usize] as i64;
                if own == 0 || split.gains[node as usize] * volume > split.cut * own {
                    volume -= own;
                    pace.spend(split.flip(self.level, node)).await;
                }
            }
            let size = members.len();
            members.retain(|&node| split.inside[node as usize]);
            pace.spend(size).await;
            if members.len() == size {
                break;
            }
        }
        volume
    }
}

fn volume_of(nodes: impl Iterator<Item = u32>, volumes: &[u64]) -> i64 {
    nodes.map(|node| volumes[node as usize] as i64).sum()
}

impl Arcs {
    async fn of<N: Network>(level: &Level<N>, pace: &Pace) -> Self {
        let count = level.sizes.len();
        let mut large_nets = Rows::default();
        let mut links = Vec::with_capacity(level.network.net_count());
        let mut tally = Tally::<u64>::new(count);
        let both_ways = |from: u32, to: u32, halves: u32| Link { from, to, forward: halves, backward: halves };
        for node in level.nodes() {
            let work = level.network.nets_at(node, |endpoints, weight| match *endpoints {
                [a, b] if node < a.max(b) => links.push(both_ways(a, b, 2 * weight)),
                [_, _] => {}
                [_, _, _] => {
                    for &endpoint in endpoints.iter().filter(|&&endpoint| endpoint > node) {
                        tally.add(endpoint, weight.into());
                    }
                }
                _ if endpoints[0] == node => {
                    let entry = (count + 2 * large_nets.len()) as u32;
                    large_nets.push_row(endpoints.iter().copied());
                    let exit = entry + 1;
                    let arcs = endpoints
                        .iter()
                        .flat_map(|&endpoint| [(endpoint, entry), (exit, endpoint)])
                        .chain([(entry, exit)]);
                    links.extend(arcs.map(|(from, to)| Link { from, to, forward: 2 * weight, backward: 0 }));
                }
                _ => {}
            });
            tally.drain().for_each(|(to, halves)| links.push(both_ways(node, to, halves as u32)));
            pace.spend(2 * work).await;
        }
        Self { preflow: Preflow::new(count + 2 * large_nets.len(), &links, pace).await, large_nets }
    }
}
