//! A fair sample of the motifs in a drawing. Instances are sorted into kinds by how they lie to the cluster and to the
//! ball, and those drawn of each kind share the weight of all of it, so that ink follows count whatever is left out.

use super::selection::spread;
use crate::context::Context;
use crate::graph::{Node, NodeSet};
use crate::motif::{Finder, Motif};
use crate::support::bulk::F64s;
use crate::support::random::{self, Purpose};
use crate::trace::Nets;
use rand::Rng;

const MOST_OF_A_KIND: usize = 5_000;
/// For the cluster, the ball and the other drawn nodes in turn.
const MOST_LISTED: [usize; 3] = [3_000_000, 3_000_000, 500_000];
const LOOKS_PER_INSTANCE: u64 = 50;
/// Outside, across or inside the cluster, and likewise the ball.
const KINDS: usize = 9;
/// Instances with more endpoints than this in a set are taken to have this many.
const MOST_ENDPOINTS: usize = 5;

pub struct Sample {
    pub nets: Nets,
    /// For each net, the weight of the instances that it stands for.
    pub inks: F64s,
    pub thinned: bool,
}

#[derive(Default)]
struct Kind {
    /// The kept instances, end to end, and their amounts.
    endpoints: Vec<Node>,
    amounts: Vec<f64>,
    /// How many had all their endpoints drawn.
    offered: u32,
    /// The amount of all, drawn or not.
    total: f64,
}

impl Kind {
    /// Every instance offered has the same chance of being kept.
    fn offer(&mut self, endpoints: &[Node], amount: f64, random: &mut random::Random) {
        self.offered += 1;
        if self.amounts.len() < MOST_OF_A_KIND {
            self.endpoints.extend_from_slice(endpoints);
            return self.amounts.push(amount);
        }
        let slot = (random.next_u32() % self.offered) as usize;
        if slot < MOST_OF_A_KIND {
            self.endpoints[slot * endpoints.len()..][..endpoints.len()].copy_from_slice(endpoints);
            self.amounts[slot] = amount;
        }
    }
}

fn held_by(set: &NodeSet, endpoints: &[Node]) -> usize {
    endpoints.iter().filter(|&&endpoint| set.contains(endpoint)).count()
}

/// 0 outside the set, 1 across its edge, and 2 inside.
fn lie(set: &NodeSet, endpoints: &[Node]) -> usize {
    let held = held_by(set, endpoints);
    usize::from(held > 0) + usize::from(held == endpoints.len())
}

pub async fn sample(context: &Context, motif: &Motif, drawn: &NodeSet, members: &NodeSet, ball: &NodeSet) -> Sample {
    let mut kinds: [Kind; KINDS] = Default::default();
    let mut random = random::stream(0, Purpose::Drawing, 0);
    let mut order = context.sets.empty();
    let mut thinned = false;
    for (set, most) in [members, ball, drawn].into_iter().zip(MOST_LISTED) {
        let start = order.len();
        order.extend(spread(set.nodes()));
        let mut finder = Finder::new(context, motif).bounded_by(LOOKS_PER_INSTANCE * most as u64);
        // By kind, and by how many endpoints are among this turn's nodes.
        let mut amounts = [[0.0; MOST_ENDPOINTS + 1]; KINDS];
        let mut listed = 0;
        let mut place = start;
        while place < order.len() && listed < most {
            let listing = finder.list(order.nodes()[place], order.first(place)).await;
            place += 1;
            let Ok(instances) = listing else {
                thinned = true;
                // A failed listing was costly too.
                listed += most / 4;
                continue;
            };
            listed += instances.len();
            for (endpoints, amount) in instances.weighed() {
                let kind = 3 * lie(members, endpoints) + lie(ball, endpoints);
                let is_drawn = held_by(drawn, endpoints) == endpoints.len();
                if is_drawn {
                    kinds[kind].offer(endpoints, amount, &mut random);
                }
                // No caption counts those that touch neither set.
                if is_drawn || kind > 0 {
                    amounts[kind][held_by(set, endpoints).min(MOST_ENDPOINTS)] += amount;
                }
            }
        }
        // An instance was missed only if each of those endpoints was.
        let missed = (order.len() - place) as f64 / (order.len() - start).max(1) as f64;
        thinned |= missed > 0.0;
        for (kind, amounts) in kinds.iter_mut().zip(&amounts) {
            let mut all_missed = 1.0;
            for amount in &amounts[1..] {
                all_missed *= missed;
                kind.total += amount / (1.0 - all_missed);
            }
        }
    }

    let mut nets = Nets::default();
    let mut inks = Vec::new();
    for kind in &kinds {
        thinned |= kind.offered as usize > kind.amounts.len();
        let scale = kind.total / kind.amounts.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        for (endpoints, &amount) in kind.endpoints.chunks_exact(motif.size()).zip(&kind.amounts) {
            nets.push(endpoints.iter().map(|&endpoint| drawn.place(endpoint)), motif.as_weight(amount));
            inks.push(if amount > 0.0 { motif.as_weight(amount * scale) } else { 0.0 });
        }
    }
    Sample { nets, inks: F64s(inks), thinned }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::pace::complete;

    /// The ink inside and across the first `members` nodes of a clique, of which the first `drawn` are drawn.
    fn inks_in_a_clique(size: u32, drawn: u32, members: u32) -> [f64; 2] {
        let edges = (0..size).flat_map(|a| (0..a).map(move |b| (b, a)));
        let context = Context::new(crate::Graph::from_edges(edges).unwrap());
        let first = |count: u32| context.sets.of(&Vec::from_iter(0..count));
        let sample = complete(sample(&context, &Motif::triangle(), &first(drawn), &first(members), &first(0)));
        let mut inks = [0.0; 3];
        for ((endpoints, _), ink) in sample.nets.iter().zip(&sample.inks.0) {
            inks[lie(&first(members), endpoints)] += ink;
        }
        [inks[2], inks[1]]
    }

    fn triangles(size: u32) -> f64 {
        f64::from(size * (size - 1) * (size - 2) / 6)
    }

    #[test]
    fn ink_adds_up_to_the_true_counts_whatever_is_left_out() {
        // All kept; thinned; with most outsiders not drawn; and too many to list, so that the totals are estimates.
        for (size, drawn, members, tolerance) in
            [(9, 9, 4, 1e-9), (60, 60, 40, 1e-9), (90, 45, 40, 1e-9), (400, 400, 200, 0.01)]
        {
            let inside = triangles(members);
            let cut = triangles(size) - inside - triangles(size - members);
            for (ink, count) in inks_in_a_clique(size, drawn, members).into_iter().zip([inside, cut]) {
                assert!((ink / count - 1.0).abs() < tolerance, "{ink} for {count} in a clique of {size}");
            }
        }
    }
}
