//! Whether chance would give a cluster as good.
//!
//! A search finds something in any graph, so one set's rarity proves little. In a random graph with the same degrees,
//! a given set keeps this much inside with a chance of at most e^−surprise. Chance would do as well unless that is
//! still under 1 when multiplied by the number of sets of this size that hold the seeds.

use crate::Result;
use crate::graph::NodeSet;
use crate::measure::{self, Score, census, larger};
use crate::run::Run;
use crate::support::sort;

/// The rest of the graph is counted to this many times the cluster's size. Counting less only understates the surprise.
const SIZES_COUNTED: usize = 8;
/// A smaller graph has too few edges for any set to stand out, and is judged by the conductance.
const FEWEST_NODES: usize = 20;
/// From here up, a cluster cuts about as many motifs as it keeps.
const HIGH_CONDUCTANCE: f64 = 0.4;

/// Any of three views can clear a cluster: its edges, its heavy edges, or its motifs, which see signs and directions.
pub async fn would_do_as_well(run: &Run<'_>, members: &NodeSet, score: Score) -> bool {
    if run.graph.node_count() < FEWEST_NODES {
        return score.conductance().is_some_and(|conductance| conductance >= HIGH_CONDUCTANCE);
    }
    let seeds = run.seeds.len();
    let choices = log_choices((run.graph.node_count() - seeds) as f64, (members.len() - seeds) as f64);
    let mut ends = 0;
    let mut staying = 0;
    for &node in members.nodes() {
        ends += run.graph.degree(node);
        staying += run.graph.neighbours(node).iter().filter(|&&other| members.contains(other)).count();
        run.context.pace.spend(run.graph.degree(node)).await;
    }
    let stands_out = surprise((ends - staying) as f64, ends as f64, 2.0 * run.graph.edge_count() as f64) > choices
        || (run.motif.weigher.is_some() && surprise_of_heavy_edges(run, members).await > choices)
        || surprise_of_motifs(run, members, score, staying as f64).await.is_ok_and(|surprise| surprise > choices);
    !stands_out
}

/// The test on only the heavier half of the edges, the heaviest quarter, and so on. It goes by the weights' order, so
/// a few huge ones cannot sway it.
async fn surprise_of_heavy_edges(run: &Run<'_>, members: &NodeSet) -> f64 {
    let graph = run.graph;
    let mut own: Vec<(f32, bool)> = Vec::new();
    for &node in members.nodes() {
        let leaves = graph.neighbours(node).iter().map(|&other| !members.contains(other));
        own.extend(graph.weights_at(node).iter().copied().zip(leaves));
        run.context.pace.spend(8 * graph.degree(node)).await;
    }
    sort::by_key(&mut own, |(weight, _)| weight.to_bits().into());
    let others = graph.nodes().filter(|&node| !members.contains(node));
    let other_weights = others.flat_map(|node| graph.weights_at(node)).take(SIZES_COUNTED * own.len());

    let mut highest = 0.0;
    let mut kept = own.len() / 2;
    while kept >= members.len() {
        let least = own[own.len() - kept].0;
        // Where many weights are equal, such as counts that are mostly 1, the edges above them are another set.
        for threshold in [least, least.next_up()] {
            let heavy = &own[own.partition_point(|&(weight, _)| weight < threshold)..];
            let leaving = heavy.iter().filter(|(_, leaves)| *leaves).count();
            let all_ends = heavy.len() + other_weights.clone().filter(|&&weight| weight >= threshold).count();
            highest = larger(highest, surprise(leaving as f64, heavy.len() as f64, all_ends as f64));
            run.context.pace.spend(SIZES_COUNTED * own.len()).await;
        }
        kept /= 2;
    }
    highest
}

/// The test on the graph whose pairs of nodes weigh the instances that they share. Instances overlap, so they are
/// scaled down to the independent edges that they are worth: fewer than the `edge_ends` inside.
async fn surprise_of_motifs(run: &Run<'_>, members: &NodeSet, score: Score, edge_ends: f64) -> Result<f64> {
    let motif = run.motif.unweighted();
    // Stars follow from the degrees, which chance keeps.
    if motif.is_star_shaped() || edge_ends == 0.0 {
        return Ok(0.0);
    }
    let score = if run.motif.weigher.is_some() { measure::score(run.context, &motif, members).await? } else { score };
    let size = motif.size();
    // A cut instance parts the most pairs when it is cut down the middle.
    let leaving = score.cut * (size * size / 4) as f64 / (size - 1) as f64;
    let staying = score.volume - leaving;
    if staying <= 0.0 {
        return Ok(0.0);
    }
    let counted = SIZES_COUNTED as f64 * score.volume;
    let total = census::total_for(run.context, &motif, members.nodes(), counted / 2.0).await?;
    // Instances that share no edge are each worth a tree's edges.
    let tree_ends = staying * (2 * (size - 1)) as f64 / size as f64;
    let independent_ends = 1.0 / (1.0 / edge_ends + 1.0 / tree_ends);
    Ok(surprise(leaving, score.volume, total.min(counted)) * independent_ends / staying)
}

/// Minus the logarithm of Chernoff's bound on the chance that so few of a set's edge ends lead out, when all ends are
/// paired at random.
fn surprise(leaving: f64, ends: f64, all_ends: f64) -> f64 {
    let other_ends = all_ends - ends;
    if leaving * all_ends >= ends * other_ends {
        return 0.0;
    }
    let term = |seen: f64, from: f64, to: f64| if seen > 0.0 { seen * (seen / from * all_ends / to).ln() } else { 0.0 };
    let within = term(ends - leaving, ends, ends) + term(other_ends - leaving, other_ends, other_ends);
    within / 2.0 + term(leaving, ends, other_ends)
}

/// The logarithm of a binomial coefficient, by Stirling's formula.
fn log_choices(all: f64, chosen: f64) -> f64 {
    let others = all - chosen;
    if chosen == 0.0 || others == 0.0 {
        return 0.0;
    }
    let spread = std::f64::consts::TAU * chosen * others / all;
    chosen * (all / chosen).ln() + others * (all / others).ln() - spread.ln() / 2.0
}
