//! Answers that anyone can see, and what must not sway them.

use super::testing::*;
use crate::graph::Node;
use crate::support::random::stream;
use crate::testing::*;
use crate::{Engine, Graph, Query, WarningKind};
use rand::seq::SliceRandom;

fn edges_of(engine: &Engine) -> Vec<(Node, Node)> {
    let graph = engine.graph();
    graph.nodes().flat_map(|a| graph.neighbours(a).iter().filter(move |&&b| a < b).map(move |&b| (a, b))).collect()
}

fn bounds(engine: &Engine, query: &Query) -> Vec<String> {
    let warnings = engine.cluster(query).unwrap().warnings.into_iter();
    warnings.filter(|warning| warning.kind == WarningKind::Bounded).map(|warning| warning.message).collect()
}

#[test]
fn a_group_is_one_at_any_volume() {
    let uneven = Engine::new(Graph::from_edges(cliques([0..12, 12..20]).into_iter().chain([(0, 12)])).unwrap());
    assert_eq!(members(&uneven, &community(&[3])), (0..12).collect());

    let heavy = planted(1, 12, |a, b| match (a / 6, b / 6) {
        (0, 0) => (1.0, Some(9.0)),
        (1, 1) => (1.0, Some(1.0)),
        _ => (f64::from(u8::from((a, b) == (6, 0))), Some(1.0)),
    });
    assert_eq!(members(&heavy, &community(&[3]).weights("minimum")), (0..6).collect());

    let group_of = |node: Node| node.saturating_sub(60) / 40;
    let three = planted(2, 180, |a, b| (if group_of(a) == group_of(b) { 0.4 } else { 0.01 }, None));
    assert!(f1(&members(&three, &community(&[0])), 0..100) > 0.95);
}

#[test]
fn a_component_without_parts_is_one_group() {
    for (size, chance) in [(2, 1.0), (5, 1.0), (12, 0.8), (60, 0.5), (200, 0.15)] {
        let engine = planted(1, 2 * size, groups_of(size, chance, 0.0));
        assert_eq!(members(&engine, &community(&[0])), (0..size).collect(), "{size}");
    }
}

#[test]
fn a_hub_gets_its_closest_circle_and_not_all_that_it_touches() {
    let spokes = (10..60).step_by(3).map(|node| (0, node));
    let edges = cliques((0..6).map(|group| 10 * group..10 * group + 10)).into_iter().chain(spokes);
    assert_eq!(members(&Engine::new(Graph::from_edges(edges).unwrap()), &community(&[0])), (0..10).collect());
}

#[test]
fn neither_the_order_of_rows_nor_another_component_matters() {
    // Faint groups, where many choices are close.
    let edges = edges_of(&planted(7, 400, groups_of(20, 0.25, 0.012)));
    let mut others: Vec<(Node, Node)> =
        edges.iter().map(|&(a, b)| (b, a)).chain(cliques([1000..1040, 1040..1043])).collect();
    others.shuffle(&mut stream(1, 9, 0));
    let [first, second] = [edges, others].map(|edges| Engine::new(Graph::from_edges(edges).unwrap()));
    for seed in (0..400).step_by(37) {
        for query in [community(&[seed]), community(&[seed]).set("horizon", 100), community(&[seed, 1]).exclude([2])] {
            assert_eq!(members(&first, &query), members(&second, &query), "{query:?}");
        }
    }
}

#[test]
fn groups_of_paths_and_stars_are_connected() {
    let engine = Engine::new(random_graph(4, 300, 0.011, false));
    for (seed, motif) in (0..40).zip(["wedge", "star4"].into_iter().cycle()) {
        let answer = engine.cluster(&Query::new([seed]).motif(motif).method("scales")).unwrap();
        for nodes in answer.scales.iter().flatten().map(|scale| &scale.nodes).chain([&answer.nodes]) {
            assert!(is_connected(engine.graph(), &numbers(nodes)), "{motif} from {seed}");
        }
    }
}

#[test]
fn a_horizon_is_said_to_bind_when_it_does_and_only_then() {
    let large = planted(1, 1200, groups_of(600, 0.03, 0.001));
    let small = planted(4, 900, groups_of(15, 0.7, 0.002));
    for seed in [0, 50, 700] {
        let query = community(&[seed]);
        for horizon in [30, 100, 300] {
            let messages = bounds(&large, &query.clone().set("horizon", horizon));
            assert!(messages.iter().any(|message| message.contains("raise the setting horizon")), "{horizon}");
        }
        assert_eq!(bounds(&large, &query), [""; 0]);
        assert_eq!(bounds(&small, &query.clone().set("horizon", 100)), [""; 0]);
        assert_eq!(
            bounds(&small, &query.set("maxNodes", 200)),
            ["The horizon of 3,000 nodes was cut to 200 by maxNodes."]
        );
    }
}

#[test]
fn grain_leans_to_another_level_of_a_hierarchy() {
    let chance = |a: Node, b: Node| [1.0, 0.12, 0.003][usize::from(a / 10 != b / 10) + usize::from(a / 40 != b / 40)];
    let engine = planted(5, 240, |a, b| (chance(a, b), None));
    assert!(f1(&members(&engine, &community(&[45])), 40..50) > 0.9);
    assert!(f1(&members(&engine, &community(&[45]).set("grain", 3)), 40..80) > 0.9);
}
