//! Whether two sets of nodes share more than chance would give.

use libm::{exp, lgamma, log};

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
