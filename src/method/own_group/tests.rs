//! The own group, and the ranges of sizes that it shares with the cheapest cut.

use super::testing::*;
use crate::graph::Node;
use crate::method::tests::{obeys_the_rules, trace_is_true};
use crate::motif::Motif;
use crate::run::Tracing;
use crate::support::pace::complete;
use crate::testing::*;
use crate::trace::{Event, SEEDS_GROUP};
use crate::{Engine, ErrorKind, Graph, Query};
use proptest::prelude::*;
use std::collections::BTreeSet;

#[test]
fn the_story_starts_from_the_seed_spreads_by_hops_and_shows_the_group_only_once_it_holds() {
    let engine = planted(3, 120, groups_of(12, 0.7, 0.01));
    let steps = complete(engine.run(&community(&[0]), Tracing::On)).unwrap().steps;
    let mut chapters: Vec<&str> = steps.iter().map(|step| step.chapter).collect();
    chapters.dedup();
    assert_eq!(chapters, ["Ball", "Motifs", "Scale", "Model", "Bisect", "Refine", "Cluster"]);

    let mut reached = BTreeSet::from([0]);
    let mut group_counts = Vec::new();
    let mut seeds_group = BTreeSet::new();
    for step in steps.iter().take_while(|step| step.chapter != "Model") {
        match &step.event {
            Event::Layer { depth: 0, nodes } => assert_eq!(nodes.0, [0]),
            Event::Layer { depth: 1..=3, nodes } => {
                let beside = reached.iter().flat_map(|&node| engine.graph().neighbours(node).to_vec());
                let next: BTreeSet<Node> = beside.filter(|node| !reached.contains(node)).collect();
                assert_eq!(nodes.0.iter().copied().collect::<BTreeSet<_>>(), next);
                reached.extend(next);
            }
            Event::Groups { nodes, groups } => {
                let alone = groups.0.iter().filter(|&&group| group == u32::MAX).count();
                group_counts.push(groups.0.iter().collect::<BTreeSet<_>>().len() + alone.saturating_sub(1));
                let numbered = nodes.0.iter().zip(&groups.0);
                seeds_group = numbered.filter(|&(_, &group)| group == SEEDS_GROUP).map(|(&node, _)| node).collect();
            }
            event => assert!(matches!(event, Event::Layer { .. } | Event::Motifs), "{event:?}"),
        }
    }
    assert!(group_counts.len() >= 2 && group_counts.is_sorted_by(|finer, coarser| finer > coarser), "{group_counts:?}");
    assert_eq!(seeds_group, (0..12).collect());
}

#[test]
fn a_refinement_that_raises_the_score_says_why() {
    let mut rises = 0;
    for seed in 0..40 {
        let engine = planted(seed, 200, groups_of(25, 0.5, 0.03));
        let query = Query::new([0]).set("tries", 1).set("depths", 2).random_seed(seed);
        let steps = complete(engine.run(&query, Tracing::On)).unwrap().steps;
        for pair in steps.windows(2).filter(|pair| pair[1].caption.contains("refinement moves")) {
            let [before, after] = [&pair[0], &pair[1]].map(|step| step.scores[0]);
            let has_risen = before.beats(&after) && before.text() != after.text();
            assert_eq!(pair[1].caption.contains("The conductance rises"), has_risen, "{}", pair[1].caption);
            rises += usize::from(has_risen);
        }
    }
    assert!(rises > 0);
}

#[test]
fn planted_groups_are_found_at_their_own_size() {
    for (size, within, between) in [(8, 0.9, 0.004), (30, 0.4, 0.01), (120, 0.12, 0.01)] {
        let engine = planted(size, 480, groups_of(size, within, between));
        for seed in (0..480).step_by(97) {
            let own = seed / size * size..(seed / size + 1) * size;
            assert!(f1(&members(&engine, &community(&[seed])), own) > 0.9, "groups of {size}, seed {seed}");
        }
    }
}

#[test]
fn every_kind_of_motif_finds_the_planted_group() {
    let engine = planted(1, 120, groups_of(20, 0.5, 0.015));
    for motif in ["edge", "wedge", "triangle", "cycle4", "clique4", "star4", "a-b,b-c,c-d"] {
        assert!(f1(&members(&engine, &community(&[45]).motif(motif)), 40..60) > 0.85, "{motif}");
    }
}

#[test]
fn a_motif_too_common_to_list_still_finds_the_whole_group() {
    let engine = planted(6, 300, groups_of(60, 0.8, 0.01));
    assert!(f1(&members(&engine, &community(&[70]).motif("cycle4")), 60..120) > 0.95);
}

#[test]
fn weights_show_groups_that_edges_do_not() {
    let engine = planted(2, 90, |a, b| (0.8, Some(if a / 15 == b / 15 { 20.0 } else { 1.0 })));
    // Under the mean, one heavy edge makes a heavy triangle, which blurs the groups.
    for (weights, least) in [("minimum", 0.9), ("mean", 0.7)] {
        let found = members(&engine, &community(&[20]).weights(weights));
        assert!(f1(&found, 15..30) > least, "{weights}: {found:?}");
    }
    assert!(f1(&members(&engine, &community(&[20])), 15..30) < 0.6);
}

#[test]
fn a_seed_keeps_its_own_group_beside_a_cheaper_cut() {
    // The seed's clique is tied to a large one. A stranger's clique hangs on the seed by one edge, and cuts nothing.
    let mut edges = cliques([0..8, 8..38, 38..52, 52..90]);
    edges.extend((1..8).flat_map(|node| [(node, 8 + node), (node, 16 + node)]));
    edges.extend([(0, 38), (37, 52)]);
    let engine = Engine::new(Graph::from_edges(edges).unwrap());
    assert_eq!(members(&engine, &community(&[0])), (0..8).collect());
    assert!(members(&engine, &Query::new([0]).random_seed(1)).len() > 8);
}

#[test]
fn a_seed_gets_its_own_circle_and_not_all_that_is_left_beside_a_tight_one() {
    // Five circles share a hub. A sixth is denser, and hardly tied to the rest.
    let mut edges = cliques([0..8, 8..16, 16..24, 24..32, 32..40, 40..62]);
    edges.extend((0..40).filter(|node| node % 8 < 3).map(|node| (node, 62)));
    edges.push((40, 62));
    let engine = Engine::new(Graph::from_edges(edges).unwrap());
    assert!(f1(&members(&engine, &community(&[5])), 0..8) > 0.9);
}

#[test]
fn a_long_thin_group_stays_whole() {
    let ring =
        |first: Node| (0..40).flat_map(move |node| (1..=3).map(move |step| (first + node, first + (node + step) % 40)));
    let engine = Engine::new(Graph::from_edges(ring(0).chain(ring(40)).chain([(20, 60)])).unwrap());
    assert_eq!(members(&engine, &community(&[0])), (0..40).collect());
}

#[test]
fn a_seed_in_no_motif_joins_the_group_that_its_edges_lead_to() {
    let mut edges = cliques([0..6, 6..12, 12..18]);
    edges.extend([(5, 6), (11, 12), (18, 19), (19, 8)]);
    let engine = Engine::new(Graph::from_edges(edges).unwrap());
    assert_eq!(members(&engine, &community(&[18])), (6..12).chain([18, 19]).collect());
}

#[test]
fn seeds_in_two_groups_get_both() {
    let engine = planted(3, 200, groups_of(20, 0.6, 0.01));
    assert!(f1(&members(&engine, &community(&[45, 70])), 40..80) > 0.9);
}

#[test]
fn a_group_is_found_within_a_small_horizon() {
    let engine = planted(4, 900, groups_of(15, 0.7, 0.002));
    assert!(f1(&members(&engine, &community(&[50]).set("horizon", 150)), 45..60) > 0.9);
}

#[test]
fn a_range_of_sizes_picks_the_level_of_a_hierarchy() {
    let engine = planted(5, 240, |a, b| {
        (
            if a / 10 == b / 10 {
                1.0
            } else if a / 40 == b / 40 {
                0.12
            } else {
                0.003
            },
            None,
        )
    });
    for aim in ["community", "conductance"] {
        let query = Query::new([45]).set("aim", aim).random_seed(1);
        assert!(f1(&members(&engine, &query.clone().set("maxSize", 14)), 40..50) > 0.9, "{aim}");
        assert!(f1(&members(&engine, &query.set("minSize", 30).set("maxSize", 50)), 40..80) > 0.9, "{aim}");
    }
}

#[test]
fn impossible_sizes_name_their_cause() {
    let engine = Engine::new(Graph::from_edges(cliques([0..5, 5..40])).unwrap());
    for aim in ["community", "conductance"] {
        let query = |seeds: &[Node]| Query::new(seeds).set("aim", aim);
        for (query, cause) in [
            (query(&[0]).set("minSize", 9).set("maxSize", 4), "minSize, 9, is above maxSize, 4"),
            (query(&[0]).set("minSize", 9), "reached only 5 nodes"),
            (query(&[0, 1, 2]).set("maxSize", 2), "takes 3 nodes"),
        ] {
            let message = engine.cluster(&query).unwrap_err().message;
            assert!(message.contains(cause), "{aim}: {message}");
        }
    }
    let message = engine.cluster(&Query::new([5]).set("minSize", 35)).unwrap_err().message;
    assert!(message.contains("three quarters"), "{message}");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_own_group_is_valid_traced_truly_the_same_for_any_random_seed_and_the_suggested_scale(
        seed: u32,
        nodes in 1u32..34,
        degree in 0.5f64..5.0,
        motif in prop::sample::select(&["triangle", "triangle", "edge", "wedge", "cycle4", "m5", "star4"][..]),
        picks in prop::collection::vec(any::<u32>(), 1..3),
        pieces: bool,
    ) {
        let engine = Engine::new(random_graph(seed, nodes, (degree / f64::from(nodes)).min(1.0) / 1.5, true));
        let seeds: Vec<Node> = picks.iter().map(|pick| pick % nodes).collect();
        let instances = all_instances(engine.graph(), &Motif::parse(motif).unwrap());
        let plain = Query::new(&seeds).motif(motif).allow_pieces(pieces);
        let query = plain.clone().set("aim", "community");
        let outcome = complete(engine.run(&query, Tracing::On)).unwrap();
        obeys_the_rules(engine.graph(), &instances, &query, &outcome.answer);
        prop_assert_eq!(outcome.answer.conductance, naive_conductance(&instances, &outcome.members));
        trace_is_true(&outcome, &instances);
        engine.forget();
        prop_assert_eq!(&engine.cluster(&query.random_seed(seed)).unwrap().nodes, &outcome.answer.nodes);
        match engine.cluster(&plain.method("scales")) {
            Ok(answer) => prop_assert_eq!(&answer.nodes, &outcome.answer.nodes),
            Err(error) => prop_assert!(error.kind == ErrorKind::NoCluster && seeds.len() > 1, "{error}"),
        }
    }

    #[test]
    fn a_size_is_refused_only_if_no_set_fits(
        seed: u32,
        nodes in 5u32..12,
        aim in prop::sample::select(&["community", "conductance"][..]),
        size in 2usize..10,
    ) {
        let engine = Engine::new(random_graph(seed, nodes, 0.45, false));
        let instances = all_instances(engine.graph(), &Motif::triangle());
        let fits = |members: Vec<Node>| {
            let (_, volume, total) = naive_score(&instances, &members);
            let is_local = aim == "community" || 4.0 * volume <= 3.0 * total;
            members.len() == size && is_local && is_connected(engine.graph(), &members)
        };
        let mut with_the_seed = (1..1u32 << nodes).step_by(2).map(|bits| (0..nodes).filter(|node| bits >> node & 1 == 1).collect());
        let found = engine.cluster(&Query::new([0]).set("aim", aim).set("minSize", size).random_seed(seed));
        prop_assert_eq!(found.is_ok(), with_the_seed.any(fits), "{:?}", found);
        prop_assert!(found.is_err() || found.unwrap().nodes.len() >= size);
    }

    #[test]
    fn a_range_of_sizes_is_kept_under_either_aim(
        seed: u32,
        degree in 3.0f64..9.0,
        aim in prop::sample::select(&["community", "conductance"][..]),
        motif in prop::sample::select(&["triangle", "edge"][..]),
        least in 1usize..14,
        spread in 0usize..6,
    ) {
        let engine = Engine::new(random_graph(seed, 50, degree / 50.0, false));
        prop_assume!(is_connected(engine.graph(), &engine.graph().nodes().collect::<Vec<_>>()));
        let instances = all_instances(engine.graph(), &Motif::parse(motif).unwrap());
        prop_assume!(instances.len() >= 30);
        let query = Query::new([0]).motif(motif).set("aim", aim).set("tries", 10).random_seed(seed);
        let outcome = complete(engine.run(&query.set("minSize", least).set("maxSize", least + spread), Tracing::On)).unwrap();
        prop_assert!((least..=least + spread).contains(&outcome.members.len()));
        prop_assert!(outcome.members.contains(&0) && is_connected(engine.graph(), &outcome.members));
        trace_is_true(&outcome, &instances);
    }
}
