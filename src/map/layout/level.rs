//! A connected network to lay out. At the finest level its nodes are the graph's, and above that they are groups.

use crate::map::geometry::scrambled;
use crate::support::pace::Pace;
use crate::support::rows::Rows;
use crate::support::tally::Tally;

/// A group holds at most this many nodes of the mean size, which keeps a level's discs of like sizes.
const MOST_GROWTH: f32 = 7.0;
/// Nodes are visited shuffled within blocks, so that chains do not form and memory is still read in order.
const BLOCK: usize = 256;

pub struct Level {
    /// `(neighbour, tie)`, each from both ends.
    pub edges: Rows<(u32, f32)>,
    /// How many of the graph's nodes each stands for.
    pub masses: Vec<f32>,
    /// The sum of each one's ties, with those inside it.
    pub volumes: Vec<f32>,
}

/// Each node's group, numbered from 0.
pub struct Merging {
    pub group_of: Vec<u32>,
    pub count: usize,
}

/// The groups while nodes move between them.
struct Moving<'a> {
    level: &'a Level,
    most_mass: f32,
    price: f32,
    group_of: Vec<u32>,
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
        let Self { level, most_mass, price, group_of, sizes, turned_away_by, pulls } = self;
        let mut work = 0;
        for node in nodes {
            let own = group_of[node];
            let mass = level.masses[node];
            let volume = level.volumes[node];
            sizes[own as usize].mass -= mass;
            sizes[own as usize].volume -= volume;
            let edges = &level.edges[node as u32];
            pulls.add_all(edges.iter().map(|&(other, tie)| (group_of[other as usize], tie)));
            let cost = *price * volume;
            let mut best = own;
            let mut best_gain = pulls.sum(own) - cost * sizes[own as usize].volume;
            let mut best_missed_gain = 0.0;
            for (group, pull) in pulls.drain() {
                // Its size, which is far away in memory, can only lower the gain.
                if pull <= best_gain && pull <= best_missed_gain {
                    continue;
                }
                let size = sizes[group as usize];
                let gain = pull - cost * size.volume;
                if size.mass + mass > *most_mass {
                    if gain > best_missed_gain {
                        best_missed_gain = gain;
                        turned_away_by[node] = Some(group);
                    }
                } else if gain > best_gain {
                    best_gain = gain;
                    best = group;
                }
            }
            group_of[node] = best;
            sizes[best as usize].mass += mass;
            sizes[best as usize].volume += volume;
            work += 3 * edges.len() + 8;
        }
        work
    }

    /// A hub's leaves have only the hub to join, so those left alone join each other.
    fn gather_leftovers(self) -> Merging {
        let Self { level, most_mass, mut group_of, mut sizes, turned_away_by, .. } = self;
        let mut overflows: Vec<Option<u32>> = vec![None; level.len()];
        for (node, full) in turned_away_by.into_iter().enumerate() {
            let is_alone = sizes[group_of[node] as usize].mass == level.masses[node];
            let Some(full) = full.filter(|_| is_alone) else { continue };
            match overflows[full as usize] {
                Some(group) if sizes[group as usize].mass + level.masses[node] <= most_mass => {
                    sizes[group as usize].mass += level.masses[node];
                    group_of[node] = group;
                }
                _ => overflows[full as usize] = Some(group_of[node]),
            }
        }
        Merging::numbering(group_of)
    }
}

impl Level {
    /// Every tie must be positive.
    pub fn finest(edges: Rows<(u32, f32)>) -> Self {
        let volumes: Vec<f32> = edges.iter().map(|row| row.iter().map(|(_, tie)| tie).sum()).collect();
        Self { masses: vec![1.0; volumes.len()], volumes, edges }
    }

    pub fn len(&self) -> usize {
        self.masses.len()
    }

    /// Small groups, by moves that raise modularity at this resolution.
    pub async fn group(&self, resolution: f32, pace: &Pace) -> Merging {
        let sum = |values: &[f32]| values.iter().map(|&value| f64::from(value)).sum::<f64>() as f32;
        let mut moving = Moving {
            level: self,
            most_mass: MOST_GROWTH * sum(&self.masses) / self.len() as f32,
            price: resolution / sum(&self.volumes),
            group_of: (0..self.len() as u32).collect(),
            sizes: self.masses.iter().zip(&self.volumes).map(|(&mass, &volume)| Size { mass, volume }).collect(),
            turned_away_by: vec![None; self.len()],
            pulls: Tally::new(self.len()),
        };
        // The largest levels gain little from a third sweep, and the first picture waits for them.
        let sweeps = if self.len() > 50_000 { 2 } else { 3 };
        let block = BLOCK.min(self.len().next_power_of_two());
        for start in (0..sweeps).flat_map(|_| (0..self.len()).step_by(block)) {
            let shift = scrambled(start as u32) as usize % block;
            let shuffled = (0..block).map(|index| start + ((index * 101 + shift) & (block - 1)));
            pace.spend(moving.visit(shuffled.filter(|&node| node < self.len()))).await;
        }
        moving.gather_leftovers()
    }

    /// The network of the groups.
    pub async fn merged(&self, Merging { group_of, count }: &Merging, pace: &Pace) -> Self {
        let mut merged = Self { edges: Rows::default(), masses: Vec::new(), volumes: Vec::new() };
        let mut pulls = Tally::new(*count);
        let members = Rows::grouped(*count, group_of.iter().copied().zip(0u32..));
        for members in members.iter() {
            pace.spend(self.add_group(members, group_of, &mut pulls, &mut merged)).await;
        }
        merged
    }

    /// Returns the work done.
    fn add_group(&self, members: &[u32], group_of: &[u32], pulls: &mut Tally<f32>, merged: &mut Self) -> usize {
        let group = merged.len() as u32;
        let mut work = 0;
        for &node in members {
            pulls.add_all(self.edges[node].iter().map(|&(other, tie)| (group_of[other as usize], tie)));
            work += 3 * self.edges[node].len() + 8;
        }
        merged.edges.push_row(pulls.drain().filter(|&(other, _)| other != group));
        merged.masses.push(members.iter().map(|&node| self.masses[node as usize]).sum());
        merged.volumes.push(members.iter().map(|&node| self.volumes[node as usize]).sum());
        work
    }
}

impl Merging {
    fn numbering(mut group_of: Vec<u32>) -> Self {
        let mut numbers = vec![u32::MAX; group_of.len()];
        let mut count = 0;
        for group in &mut group_of {
            if numbers[*group as usize] == u32::MAX {
                numbers[*group as usize] = count;
                count += 1;
            }
            *group = numbers[*group as usize];
        }
        Self { group_of, count: count as usize }
    }
}
