//! A connected graph to lay out. In the finest layer its nodes are the graph's, and above that they are groups.

use crate::map::geometry::scrambled;
use crate::partition::{Bonds, Grouping, Suitor, Terms};
use crate::support::pace::Pace;
use crate::support::rows::Rows;
use crate::support::tally::Tally;

/// A group holds at most this many nodes of the mean size, which keeps a layer's discs of like sizes.
const MOST_GROWTH: f32 = 7.0;
/// Nodes are visited shuffled within blocks, so that chains do not form and memory is still read in order.
const BLOCK: usize = 256;

pub struct Layer {
    pub bonds: Bonds<f32>,
    /// How many of the graph's nodes each stands for.
    pub masses: Vec<f32>,
}

/// The groups while nodes move between them.
struct Moving<'a> {
    layer: &'a Layer,
    most_mass: f32,
    price: f32,
    grouping: Grouping,
    /// Together, since they are read together.
    sizes: Vec<Size>,
    /// The group that a node would have joined, had there been room.
    turned_away_by: Vec<Option<u32>>,
    pulls: Tally<f32>,
}

#[derive(Clone, Copy)]
struct Size {
    mass: f32,
    volume: f32,
}

impl Moving<'_> {
    /// Moves each node to its best group. Returns the work done.
    fn visit(&mut self, nodes: impl Iterator<Item = usize>) -> usize {
        let Self { layer, most_mass, price, grouping: Grouping { group_of, .. }, sizes, turned_away_by, pulls } = self;
        let mut work = 0;
        for node in nodes {
            let own = group_of[node];
            let mass = layer.masses[node];
            let volume = layer.bonds.degrees[node];
            sizes[own as usize].mass -= mass;
            sizes[own as usize].volume -= volume;
            let terms = Terms { price: *price * volume, rest_of_own: sizes[own as usize].volume, inertia: 0.0 };
            let mut best_missed_gain = 0.0;
            let volume_if_open = |Suitor { group, pull, gain_to_beat }| {
                // Its size, which is far away in memory, can only lower the gain.
                if pull <= gain_to_beat && pull <= best_missed_gain {
                    return None;
                }
                let size: Size = sizes[group as usize];
                if size.mass + mass <= *most_mass {
                    return Some(size.volume);
                }
                let gain = pull - *price * volume * size.volume;
                if gain > best_missed_gain {
                    best_missed_gain = gain;
                    turned_away_by[node] = Some(group);
                }
                None
            };
            let best = layer.bonds.best_group(node as u32, group_of, pulls, terms, volume_if_open);
            group_of[node] = best;
            sizes[best as usize].mass += mass;
            sizes[best as usize].volume += volume;
            work += 3 * layer.bonds.edges[node as u32].len() + 8;
        }
        work
    }

    /// A hub's leaves have only the hub to join, so those left alone join each other.
    fn gather_leftovers(self) -> Grouping {
        let Self { layer, most_mass, mut grouping, mut sizes, turned_away_by, .. } = self;
        let group_of = &mut grouping.group_of;
        let mut overflows: Vec<Option<u32>> = vec![None; layer.len()];
        for (node, full) in turned_away_by.into_iter().enumerate() {
            let is_alone = sizes[group_of[node] as usize].mass == layer.masses[node];
            let Some(full) = full.filter(|_| is_alone) else { continue };
            match overflows[full as usize] {
                Some(group) if sizes[group as usize].mass + layer.masses[node] <= most_mass => {
                    sizes[group as usize].mass += layer.masses[node];
                    group_of[node] = group;
                }
                _ => overflows[full as usize] = Some(group_of[node]),
            }
        }
        grouping.renumber();
        grouping
    }
}

impl Layer {
    /// Every bond must be positive.
    pub fn finest(edges: Rows<(u32, f32)>) -> Self {
        let degrees: Vec<f32> = edges.iter().map(|row| row.iter().map(|(_, bond)| bond).sum()).collect();
        Self { masses: vec![1.0; degrees.len()], bonds: Bonds { edges, degrees } }
    }

    pub fn len(&self) -> usize {
        self.masses.len()
    }

    /// Small groups, by moves that raise modularity at this resolution.
    pub async fn group(&self, resolution: f32, pace: &Pace) -> Grouping {
        let sum = |values: &[f32]| values.iter().map(|&value| f64::from(value)).sum::<f64>() as f32;
        let mut moving = Moving {
            layer: self,
            most_mass: MOST_GROWTH * sum(&self.masses) / self.len() as f32,
            price: resolution / sum(&self.bonds.degrees),
            grouping: Grouping::apart(self.len()),
            sizes: self.masses.iter().zip(&self.bonds.degrees).map(|(&mass, &volume)| Size { mass, volume }).collect(),
            turned_away_by: vec![None; self.len()],
            pulls: Tally::new(self.len()),
        };
        // The largest layers gain little from a third sweep, and the first picture waits for them.
        let sweeps = if self.len() > 50_000 { 2 } else { 3 };
        let block = BLOCK.min(self.len().next_power_of_two());
        for start in (0..sweeps).flat_map(|_| (0..self.len()).step_by(block)) {
            let shift = scrambled(start as u32) as usize % block;
            let shuffled = (0..block).map(|index| start + ((index * 101 + shift) & (block - 1)));
            pace.spend(moving.visit(shuffled.filter(|&node| node < self.len()))).await;
        }
        moving.gather_leftovers()
    }

    pub async fn merged(&self, grouping: &Grouping, pace: &Pace) -> Self {
        let groups = grouping.members();
        let mass_of = |members: &[u32]| members.iter().map(|&node| self.masses[node as usize]).sum();
        let masses = groups.iter().map(mass_of).collect();
        Self { bonds: self.bonds.merged(&grouping.group_of, &groups, pace).await, masses }
    }
}
