use super::walkers::Walkers;
use crate::motif::Motif;
use crate::support::pace::complete;
use crate::support::random::stream;
use crate::testing::*;
use crate::{Engine, Query};

/// The triangles on each of node 0's edges, by brute force.
fn true_weights(engine: &Engine) -> Vec<f64> {
    let triangles = all_instances(engine.graph(), &Motif::triangle());
    let on_edge = |other: &u32| {
        triangles.iter().filter(|endpoints| endpoints.contains(&0) && endpoints.contains(other)).count() as f64
    };
    engine.graph().neighbours(0).iter().map(on_edge).collect()
}

fn assert_follows_weights(engine: &Engine, walkers: &Walkers) {
    let weights = true_weights(engine);
    let arrived = |other: &u32| {
        walkers.arrivals.get(walkers.visited.place(*other) as usize).map_or(0.0, |&count| f64::from(count))
    };
    let counts: Vec<f64> = engine.graph().neighbours(0).iter().map(arrived).collect();
    let scale = counts.iter().sum::<f64>() / weights.iter().sum::<f64>();
    assert!(scale > 200.0 && weights.iter().any(|&weight| weight != weights[0]));
    let chi_squared: f64 = counts
        .iter()
        .zip(&weights)
        .map(|(count, weight)| (count - scale * weight).powi(2) / (scale * weight).max(1e-9))
        .sum();
    // Four standard deviations above the mean.
    let freedom = weights.len() as f64 - 1.0;
    assert!(chi_squared < freedom + 4.0 * (2.0 * freedom).sqrt(), "{chi_squared} with {freedom} degrees of freedom");
}

#[test]
fn sampled_hops_and_their_estimates_follow_the_exact_triangle_weights() {
    for seed in 0..5 {
        let engine = Engine::new(random_graph(seed, 30, 0.4, false));
        let run = run_for(&engine, &Query::new([0]).method("tglc"));
        let mut walkers = Walkers::new(&run, stream(seed, 0, 0), false);
        walkers.arrive(0, 0);
        (0..100_000).for_each(|_| _ = walkers.try_wedge(0));
        assert_follows_weights(&engine, &walkers);
        for (estimate, weight) in walkers.knowledge[0].estimated_weights().zip(true_weights(&engine)) {
            assert!((estimate - weight).abs() < 0.35, "{estimate} for {weight}");
        }
    }
}

#[test]
fn pushed_hops_follow_them_too_in_crowds_of_any_size() {
    for crowd in [7, 1000] {
        let engine = Engine::new(random_graph(1, 30, 0.4, false));
        let run = run_for(&engine, &Query::new([0]).method("tglc"));
        let mut walkers = Walkers::new(&run, stream(2, 0, 0), false);
        walkers.arrive(0, 0);
        (0..70_000 / crowd).for_each(|_| complete(walkers.hop_from(0, crowd)).unwrap());
        assert_eq!(walkers.arrivals.iter().sum::<u32>(), 70_000);
        assert_follows_weights(&engine, &walkers);
    }
}

#[test]
fn the_index_learns_more_exact_weights_with_each_query() {
    let engine = Engine::new(random_graph(4, 120, 0.15, false));
    let query = Query::new([0]).method("tglc").set("samples", 300).set("index", "accuracy");
    let exact_after = |seed: u32| {
        engine.cluster(&query.clone().random_seed(seed)).unwrap();
        let index = engine.context.cache::<super::index::TriangleIndex>();
        let index = index.borrow();
        (0..120).filter(|&node| index.get(node).is_some_and(|known| known.exact.is_some())).count()
    };
    assert!(exact_after(1) < exact_after(2));
}
