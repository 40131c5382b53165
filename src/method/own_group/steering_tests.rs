//! What marks do to the own group.

use super::testing::*;
use crate::graph::Node;
use crate::testing::*;
use crate::{Engine, ErrorKind, Graph, Query, WarningKind};

/// Teams of 10 within departments of 40.
fn hierarchy(in_team: f64, in_department: f64) -> Engine {
    hierarchy_from(5, in_team, in_department)
}

fn hierarchy_from(random_seed: u32, in_team: f64, in_department: f64) -> Engine {
    let level = |a: Node, b: Node| usize::from(a / 10 != b / 10) + usize::from(a / 40 != b / 40);
    planted(random_seed, 240, |a, b| ([in_team, in_department, 0.003][level(a, b)], None))
}

fn is_in_pieces(engine: &Engine, query: &Query) -> bool {
    let answer = engine.cluster(query).unwrap();
    let is_said = answer.warnings.iter().any(|warning| warning.kind == WarningKind::Pieces);
    let nodes: Vec<Node> = answer.nodes.iter().map(|id| engine.graph().with_id(id).unwrap()).collect();
    assert_eq!(is_said, !is_connected(engine.graph(), &nodes));
    is_said
}

#[test]
fn a_few_marks_move_the_answer_to_another_level() {
    let clear_teams = hierarchy(1.0, 0.12);
    assert!(f1(&members(&clear_teams, &community(&[45])), 40..50) > 0.9);
    assert!(f1(&members(&clear_teams, &community(&[45, 55, 65])), 40..80) > 0.8);

    let faint_teams = hierarchy(1.0, 0.36);
    assert!(f1(&members(&faint_teams, &community(&[45])), 40..80) > 0.9);
    assert!(f1(&members(&faint_teams, &community(&[45]).exclude([55, 65, 75])), 40..50) > 0.8);
}

#[test]
fn exclusions_around_a_faint_team_leave_the_team_and_not_a_speck() {
    for random_seed in 0..6 {
        let found = members(&hierarchy_from(random_seed, 1.0, 0.36), &community(&[45]).exclude([55, 65, 75]));
        assert!(f1(&found, 40..50) > 0.8, "{found:?}");
    }
}

#[test]
fn seeds_that_agree_with_a_clear_group_leave_it_as_it_is() {
    let engine = planted(3, 200, groups_of(20, 0.6, 0.01));
    assert_eq!(members(&engine, &community(&[45, 46, 47, 48]).exclude([150])), (40..60).collect());
}

#[test]
fn excluding_one_of_a_small_clique_leaves_the_rest() {
    for size in 4..9 {
        let mut edges = cliques([0..size, 10..18, 20..28]);
        edges.extend([(0, 10), (11, 20)]);
        let engine = Engine::new(Graph::from_edges(edges).unwrap());
        assert_eq!(members(&engine, &community(&[1]).exclude([size - 1])), (0..size - 1).collect());
    }
}

#[test]
fn seeds_in_different_groups_get_all_those_groups() {
    let engine = planted(8, 900, groups_of(15, 0.7, 0.002));
    for horizon in [3000, 100] {
        let found = members(&engine, &community(&[5, 305, 605]).set("horizon", horizon));
        assert!([0, 300, 600].iter().all(|&first| found.range(first..first + 15).count() == 15), "{found:?}");
        assert!(found.len() <= 45 + 6, "{found:?}");
    }
}

#[test]
fn marks_that_cannot_be_joined_give_pieces_and_say_so() {
    // A cut vertex, 30, lies between two cliques, and a long path leads to a third. The fourth is apart.
    let mut edges = cliques([0..6, 6..12, 12..18, 18..24]);
    edges.extend([(0, 30), (30, 6), (11, 40), (50, 12)]);
    edges.extend((40..50).map(|node| (node, node + 1)));
    let engine = Engine::new(Graph::from_edges(edges).unwrap());
    assert!(!is_in_pieces(&engine, &community(&[1, 7])));
    for (query, other) in [(community(&[1, 7]).exclude([30]), 6), (community(&[1, 13]), 12), (community(&[1, 19]), 18)]
    {
        assert!(is_in_pieces(&engine, &query), "{query:?}");
        assert!(members(&engine, &query).is_superset(&(0..6).chain(other..other + 6).collect()), "{query:?}");
    }
}

#[test]
fn the_node_asked_about_lies_between_two_likely_sizes_and_the_reply_moves_many() {
    let engine = hierarchy(0.9, 0.24);
    let mut offers = 0;
    for seed in (0..240).step_by(10) {
        let answer = engine.cluster(&community(&[seed])).unwrap();
        let Some(alternative) = answer.alternative else { continue };
        offers += 1;
        let asked = answer.question.unwrap();
        assert_ne!(answer.nodes.contains(&asked), alternative.contains(&asked));
        let with = members(&engine, &community(&[seed, asked.parse().unwrap()]));
        let without = members(&engine, &community(&[seed]).exclude([asked]));
        assert!(with.len() >= without.len() + 5, "{with:?} {without:?}");
    }
    assert!(offers > 0);
    let clear = planted(3, 200, groups_of(20, 0.6, 0.01));
    assert_eq!(clear.cluster(&community(&[45])).unwrap().alternative, None);
}

#[test]
fn a_wrong_exclusion_names_its_cause() {
    let engine = Engine::new(Graph::from_edges([("a", "b"), ("b", "c")]).unwrap());
    for (query, kind, cause) in [
        (Query::new(["a"]).exclude(["a"]), ErrorKind::NoCluster, "\"a\" is both a seed and excluded"),
        (Query::new(["a"]).exclude(["z"]), ErrorKind::UnknownNode, "No node is called \"z\""),
        (Query::new(["a", "c"]).exclude(["b"]), ErrorKind::NoCluster, "without an excluded node"),
    ] {
        let error = engine.cluster(&query).unwrap_err();
        assert!(error.kind == kind && error.message.contains(cause), "{error}");
    }
}
