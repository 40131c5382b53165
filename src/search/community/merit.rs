//! How far a grouping, and the seeds' group within it, are to be believed.

use crate::partition::{Bonds, Grouping};

/// Added to both shares in distinctness, so that a grouping that keeps next to nothing does not divide by zero.
const SOFTENING: f64 = 0.01;

/// A geometric mean in which the seeds' own group counts for an eighth. Alone it would be too easily steady by luck.
pub fn steadiness(overall: f64, own: f64) -> f64 {
    let cubed = overall * overall * overall;
    (cubed * cubed * overall * own * own).sqrt().sqrt().sqrt()
}

/// The mean over nodes of how alike their companions are in the two groupings: the square of an F1. It is taken once
/// over all nodes and once favouring those near the seeds, and the two are multiplied.
pub fn agreement(first: &Grouping, second: &Grouping) -> f64 {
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

/// How well the group keeps its bonds, against the groups at this scale in general. Less if it is most of the horizon.
pub fn distinctness(bonds: &Bonds<f64>, grouping: &Grouping, members: &[u32], inside: &[bool]) -> f64 {
    let share = members.len() as f64 / inside.len() as f64;
    cohesion(bonds, members, inside) / (coverage(bonds, grouping) + SOFTENING) * minority(share)
}

/// The share of the group's bonds that stay inside, discounted by the edges that any connected set needs.
fn cohesion(bonds: &Bonds<f64>, members: &[u32], inside: &[bool]) -> f64 {
    let within = members.iter().flat_map(|&node| &bonds.edges[node]).filter(|&&(other, _)| inside[other as usize]);
    let kept: f64 = within.clone().map(|(_, bond)| bond).sum();
    let volume: f64 = members.iter().map(|&node| bonds.degrees[node as usize]).sum();
    let edges = within.count() / 2;
    let beyond_a_tree = edges.saturating_sub(members.len() - 1) as f64 / edges.max(1) as f64;
    beyond_a_tree * kept / volume.max(f64::MIN_POSITIVE) + SOFTENING
}

/// The share of all bonds that lie within groups.
fn coverage(bonds: &Bonds<f64>, Grouping { group_of, .. }: &Grouping) -> f64 {
    let mut within = 0.0;
    for (edges, &group) in bonds.edges.iter().zip(group_of) {
        for &(other, bond) in edges {
            within += bond * f64::from(u8::from(group_of[other as usize] == group));
        }
    }
    within / bonds.degrees.iter().sum::<f64>()
}

/// Near 1 for a small share of the horizon, 0.45 at a half and 0.12 at two thirds. Such a group is steady only for
/// being all that is left beside some other.
fn minority(share: f64) -> f64 {
    let rest = 1.0 - share * share * share;
    let cubed = rest * rest * rest;
    cubed * cubed
}
