//! Whether two sets of nodes share more than chance would give.

use super::overlaps::Overlaps;
use crate::context::Context;
use crate::graph::NodeSet;
use crate::support::sort;
use libm::{exp, lgamma, log};
use serde::Serialize;

const WORK_PER_TERM_OF_A_TAIL: usize = 100;

/// One cluster tested against one annotation. Only nodes that have some annotation count.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Enrichment {
    /// The annotation's place among those given, from 0.
    pub index: usize,
    /// The members that have it.
    pub shared: usize,
    /// The members that have any annotation.
    pub annotated_members: usize,
    /// The graph's nodes that have it.
    pub holders: usize,
    /// The graph's nodes that have any annotation.
    pub annotated_nodes: usize,
    /// Its share among the members, over its share in the graph.
    pub fold: f64,
    /// The chance that as many or more would have it, among nodes drawn at random: the hypergeometric test.
    pub p: f64,
    /// `p` after Benjamini and Hochberg's correction over all of this cluster's tests.
    pub adjusted_p: f64,
}

/// The set against each annotation that it meets, the least likely first. The others count as tests with p = 1.
pub async fn enrichments(context: &Context, annotations: &Overlaps<'_>, set: &NodeSet) -> Vec<Enrichment> {
    let all = annotations.covered.len();
    let drawn = set.nodes().iter().filter(|&&node| annotations.covered.contains(node)).count();
    let mut tests = Vec::new();
    for (index, shared) in annotations.with(set).await {
        let marked = annotations.sizes[index];
        let log_p = Draw { all, marked, drawn }.log_chance_of(shared);
        let test = Enrichment {
            index,
            shared,
            annotated_members: drawn,
            holders: marked,
            annotated_nodes: all,
            fold: (shared as f64 * all as f64) / (drawn as f64 * marked as f64),
            p: exp(log_p),
            adjusted_p: 1.0,
        };
        tests.push((log_p, test));
        context.pace.spend(WORK_PER_TERM_OF_A_TAIL * (marked.min(drawn) - shared + 1)).await;
    }
    // The logarithms still differ where the chances are too small to hold.
    sort::largest_first(&mut tests, |(log_p, _)| log_p.abs().to_bits());
    let mut tests: Vec<Enrichment> = tests.into_iter().map(|(_, test)| test).collect();
    let mut least = 1.0f64;
    for (earlier, test) in tests.iter_mut().enumerate().rev() {
        least = least.min(test.p * annotations.filled as f64 / (earlier + 1) as f64);
        test.adjusted_p = least;
    }
    tests
}

/// A draw of `drawn` nodes from `all`, of which `marked` are marked.
#[derive(Clone, Copy)]
pub struct Draw {
    pub all: usize,
    pub marked: usize,
    pub drawn: usize,
}

impl Draw {
    /// The logarithm of the chance that at least this many of the drawn are marked: the hypergeometric test.
    pub fn log_chance_of(self, hits: usize) -> f64 {
        let Self { all, marked, drawn } = self;
        if hits <= (marked + drawn).saturating_sub(all) {
            return 0.0;
        }
        let exactly =
            |hits: usize| log_choices(marked, hits) + log_choices(all - marked, drawn - hits) - log_choices(all, drawn);
        let terms: Vec<f64> = (hits..=marked.min(drawn)).map(exactly).collect();
        let largest = terms.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        (largest + log(terms.iter().map(|term| exp(term - largest)).sum())).min(0.0)
    }
}

fn log_choices(all: usize, chosen: usize) -> f64 {
    let log_factorial = |count: usize| lgamma(count as f64 + 1.0);
    log_factorial(all) - log_factorial(chosen) - log_factorial(all - chosen)
}

#[test]
fn the_chance_equals_a_count_of_all_draws() {
    for (marked, drawn) in [(0, 3), (4, 5), (7, 9), (12, 2)] {
        let draws: Vec<u32> = (0..1u32 << 12).filter(|draw| draw.count_ones() == drawn).collect();
        for hits in 0..=marked.min(drawn) {
            let as_good = draws.iter().filter(|&&draw| (draw & ((1 << marked) - 1)).count_ones() >= hits).count();
            let chance =
                exp(Draw { all: 12, marked: marked as usize, drawn: drawn as usize }.log_chance_of(hits as usize));
            assert!((chance - as_good as f64 / draws.len() as f64).abs() < 1e-12, "{marked} {drawn} {hits}");
        }
    }
}
