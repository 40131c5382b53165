//! The subset with the least cut / volume. For a set with cut c and volume v, one minimum cut finds the subset C
//! that minimises v·cut(C) − c·volume(C); that is repeated until nothing is gained.
//!
//! All amounts are integers below 4·c·v plus 4·v·(summed weights). The bound on listed instances keeps cuts,
//! volumes and weights under 2^29, so nothing nears 2^63.

use super::preflow::{Pipe, Preflow};
use crate::pace::Pace;
use crate::partition::{Level, Network, Split};
use crate::rows::{Rows, Tally};

/// One round, for the trace.
pub struct Round {
    /// The nodes left once those that could only do harm had gone.
    pub before: Vec<bool>,
    /// What carries flow: two nodes in its direction, or a large net's pins; and how full it is.
    pub flows: Vec<(Vec<u32>, f64)>,
    pub after: Vec<bool>,
}

/// A pair of arcs, in halves of a net's weight so that three-pin nets need no extra nodes.
#[derive(Clone, Copy)]
struct Link {
    from: u32,
    to: u32,
    forward: u32,
    backward: u32,
    /// The last round's flow over its scale, from which the next round starts.
    flow: f32,
}

/// The nets of a set's nodes as arcs. Each net of over three pins adds two nodes, joined by one arc of its weight.
struct Links {
    links: Vec<Link>,
    /// The weight of arcs to nodes outside, less that of arcs from kept nodes.
    leaks: Vec<i64>,
    large_nets: Rows<u32>,
}

/// Shrinks `split` to its largest subset of least cut / volume among those that hold the `kept` nodes.
/// `volumes` must be 0 for nodes that cannot be inside, or too short to have them.
pub async fn minimise_ratio<N: Network>(
    level: &Level<N>,
    volumes: &[u64],
    kept: &[bool],
    split: &mut Split,
    mut rounds: Option<&mut Vec<Round>>,
    pace: &Pace,
) {
    let mut volume: i64 = split.members().map(|node| volumes[node as usize] as i64).sum();
    let mut network: Option<(Links, Vec<bool>)> = None;
    loop {
        peel(level, volumes, kept, split, &mut volume, pace).await;
        if split.cut == 0 || volume == 0 {
            return;
        }
        let (links, inside) = match &mut network {
            Some(network) => network,
            None => network.insert(Links::of(&level.network, &split.inside, pace).await),
        };
        inside[..split.inside.len()].copy_from_slice(&split.inside);
        links.restrict(inside, kept);

        let (cut, before) = (split.cut, (split.cut, volume));
        let mut surplus: Vec<i64> = links.leaks.iter().map(|leak| -volume * leak).collect();
        split.members().for_each(|node| surplus[node as usize] += 2 * cut * volumes[node as usize] as i64);
        let capacities = |link: &Link| (volume * i64::from(link.forward), volume * i64::from(link.backward));
        let start_flow = |link: &Link| {
            ((f64::from(link.flow) * volume as f64) as i64).clamp(-capacities(link).1, capacities(link).0)
        };
        for link in links.links.iter().filter(|link| link.flow != 0.0) {
            surplus[link.from as usize] -= start_flow(link);
            surplus[link.to as usize] += start_flow(link);
        }
        let is_movable = |node: usize| inside[node] && !kept.get(node).is_some_and(|&kept| kept);
        (0..surplus.len()).filter(|&node| !is_movable(node)).for_each(|node| surplus[node] = 0);
        let pipes = links.links.iter().map(|link| {
            let ((forward, backward), flow) = (capacities(link), start_flow(link));
            Pipe { from: link.from, to: link.to, forward: forward - flow, backward: backward + flow }
        });
        let mut preflow = Preflow::new(surplus, pipes, pace).await;
        preflow.run(pace).await;
        for (index, link) in links.links.iter_mut().enumerate() {
            link.flow = ((volume * i64::from(link.forward) - preflow.room_in(index)) as f64 / volume as f64) as f32;
        }

        let start = rounds.is_some().then(|| split.inside.clone());
        inside.iter_mut().zip(0..).for_each(|(inside, node)| *inside &= preflow.is_stranded(node));
        split.assign(level, |node| inside[node as usize], pace).await;
        volume = split.members().map(|node| volumes[node as usize] as i64).sum();
        if let (Some(rounds), Some(before)) = (&mut rounds, start) {
            rounds.push(Round { before, flows: links.flows(split.inside.len() as u32), after: split.inside.clone() });
        }
        if (split.cut, volume) == before {
            return;
        }
    }
}

/// Removes nodes whose leaving lowers the ratio. Cuts are submodular, so none of them is in the optimum.
async fn peel<N: Network>(
    level: &Level<N>,
    volumes: &[u64],
    kept: &[bool],
    split: &mut Split,
    volume: &mut i64,
    pace: &Pace,
) {
    const MOST_PASSES: usize = 8;
    for _ in 0..MOST_PASSES {
        let mut removed = 0;
        for node in (0..volumes.len()).rev().filter(|&node| !kept[node]) {
            let own = volumes[node] as i64;
            if split.inside[node] && (own == 0 || split.gains[node] * *volume > split.cut * own) {
                *volume -= own;
                removed += 1;
                pace.spend(split.flip(level, node as u32)).await;
            }
        }
        pace.spend(volumes.len()).await;
        if removed == 0 {
            return;
        }
    }
}

impl Links {
    /// Also returns which nodes are inside, the extra ones included.
    async fn of<N: Network>(network: &N, inside: &[bool], pace: &Pace) -> (Self, Vec<bool>) {
        let (mut leaks, mut large_nets) = (vec![0; inside.len()], Rows::default());
        let (mut links, mut tally) = (Vec::new(), Tally::new(inside.len()));
        for node in (0..inside.len() as u32).filter(|&node| inside[node as usize]) {
            let work = network.nets_at(node, |pins, weight| {
                if pins.len() <= 3 {
                    let halves = u64::from(weight) * (4 - pins.len() as u64);
                    pins.iter()
                        .filter(|&&pin| pin > node || !inside[pin as usize])
                        .for_each(|&pin| tally.add(pin, halves));
                } else if pins.iter().find(|&&pin| inside[pin as usize]) == Some(&node) {
                    let (entry, exit) = (leaks.len() as u32, leaks.len() as u32 + 1);
                    leaks.extend([0, 0]);
                    large_nets.push_row(pins.iter().copied());
                    let arcs = pins.iter().flat_map(|&pin| [(pin, entry), (exit, pin)]).chain([(entry, exit)]);
                    links.extend(arcs.map(|(from, to)| Link { from, to, forward: 2 * weight, backward: 0, flow: 0.0 }));
                }
            });
            links.extend(tally.drain().map(|(to, halves)| Link {
                from: node,
                to,
                forward: halves as u32,
                backward: halves as u32,
                flow: 0.0,
            }));
            pace.spend(2 * work).await;
        }
        let mut inside = inside.to_vec();
        inside.resize(leaks.len(), true);
        (Self { links, leaks, large_nets }, inside)
    }

    /// Arcs to nodes outside and from kept nodes are as good as full, and turn into demand and surplus.
    fn restrict(&mut self, inside: &[bool], kept: &[bool]) {
        let is_kept = |node: u32| kept.get(node as usize).is_some_and(|&kept| kept);
        self.links.retain(|link| {
            let is_settled = |node: u32| !inside[node as usize] || is_kept(node);
            if !is_settled(link.from) && !is_settled(link.to) {
                return true;
            }
            for (from, to, weight) in [(link.from, link.to, link.forward), (link.to, link.from, link.backward)] {
                if !inside[to as usize] {
                    self.leaks[from as usize] += i64::from(weight);
                } else if is_kept(from) {
                    self.leaks[to as usize] -= i64::from(weight);
                }
            }
            false
        });
    }

    fn flows(&self, node_count: u32) -> Vec<(Vec<u32>, f64)> {
        let described = self.links.iter().filter(|link| link.flow != 0.0).filter_map(|link| {
            let pins = match (link.from.checked_sub(node_count), link.to < node_count) {
                (None, true) => {
                    if link.flow > 0.0 {
                        vec![link.from, link.to]
                    } else {
                        vec![link.to, link.from]
                    }
                }
                (Some(entry), false) => self.large_nets[entry / 2].to_vec(),
                _ => return None,
            };
            Some((pins, f64::from(link.flow.abs()) / f64::from(link.forward)))
        });
        described.collect()
    }
}
