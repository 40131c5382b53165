//! How far a grouping, and each group within it, are to be believed.

use crate::partition::{Bonds, Grouping};

/// For each node, how alike its companions are in the two groupings: the square of an F1.
pub fn agreement(first: &Grouping, second: &Grouping) -> Vec<f32> {
    let sizes = second.sizes();
    let mut shared = vec![0u32; second.count];
    let mut agreements = vec![0.0; first.group_of.len()];
    for members in first.members().iter() {
        let groups = || members.iter().map(|&node| second.group_of[node as usize] as usize);
        groups().for_each(|group| shared[group] += 1);
        for (&node, group) in members.iter().zip(groups()) {
            let companions = (members.len() as u32 - 1 + sizes[group] - 1).max(1);
            let alike = (2 * (shared[group] - 1)) as f32 / companions as f32;
            agreements[node as usize] = alike * alike;
        }
        groups().for_each(|group| shared[group] = 0);
    }
    agreements
}

/// The mean of the nodes' values in each group.
pub fn means_by_group(values: &[f32], grouping: &Grouping) -> Vec<f32> {
    let mut sums = vec![0.0; grouping.count];
    grouping.group_of.iter().zip(values).for_each(|(&group, value)| sums[group as usize] += value);
    sums.iter().zip(grouping.sizes()).map(|(sum, size)| sum / size as f32).collect()
}

#[derive(Clone, Default)]
struct Sums {
    nodes: u32,
    volume: f32,
    kept: f32,
    /// Each bond inside has two.
    ends_inside: u32,
}

/// For each group, how much it tells about where its members' bonds lead.
///
/// That is the share of its bonds that it keeps, times the logarithm of how small a part of `whole_volume` it is.
/// Any connected set keeps a tree of bonds, so a group that is little more than a tree tells little.
pub fn information(bonds: &Bonds<f32>, Grouping { group_of, count }: &Grouping, whole_volume: f32) -> Vec<f32> {
    let mut groups = vec![Sums::default(); *count];
    for ((edges, &group), degree) in bonds.edges.iter().zip(group_of).zip(&bonds.degrees) {
        let mut kept = 0.0;
        let mut ends_inside = 0;
        for &(other, bond) in edges {
            // Without a branch, since where a bond leads cannot be predicted.
            let inside = u32::from(group_of[other as usize] == group);
            kept += f32::from_bits(bond.to_bits() * inside);
            ends_inside += inside;
        }
        let sums = &mut groups[group as usize];
        sums.nodes += 1;
        sums.volume += degree;
        sums.kept += kept;
        sums.ends_inside += ends_inside;
    }
    let information_of = |&Sums { nodes, volume, kept, ends_inside }: &Sums| {
        let beyond_a_tree = (ends_inside / 2).saturating_sub(nodes - 1);
        if beyond_a_tree == 0 || volume >= whole_volume {
            return 0.0;
        }
        let in_cycles = (2 * beyond_a_tree) as f32 / ends_inside as f32;
        in_cycles * in_cycles * kept / volume * libm::logf(whole_volume / volume)
    };
    groups.iter().map(information_of).collect()
}
