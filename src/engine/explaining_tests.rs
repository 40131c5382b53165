//! Explanations against brute force.

use super::Engine;
use super::explaining::{Explanation, Roster};
use crate::graph::{Builder, Direction, Edge, Node};
use crate::motif::Motif;
use crate::query::Measure;
use crate::support::pace::complete;
use crate::support::random::stream;
use crate::testing::*;
use crate::{Graph, ReadOptions};
use proptest::prelude::*;
use rand::RngExt;
use std::collections::BTreeMap;

const NODES: Node = 10;
const MOTIFS: &[&str] =
    &["triangle", "edge", "wedge", "star4", "star5", "cycle4", "clique4", "balanced", "m5", "m9", "a-b,b-c,c-a,c-d"];

type Arcs = BTreeMap<(Node, Node), f32>;

/// Weights from 1e-9 to 1e12, where a sum found by subtracting would be wrong.
fn random_arcs(seed: u32) -> Arcs {
    let mut random = stream(seed, 9, 2);
    let mut arcs = Arcs::from([((0, 1), 1.0)]);
    for (a, b) in (0..NODES).flat_map(|a| (0..NODES).map(move |b| (a, b))) {
        if a != b && random.random_bool(0.3) {
            arcs.insert((a, b), 10f32.powf(random.random_range(-9.0..12.0)));
        }
    }
    arcs
}

fn engine_of(arcs: &Arcs) -> Engine {
    let mut builder = Builder::default();
    (0..NODES).for_each(|node| _ = builder.node(&node.to_string()));
    for (&(a, b), &weight) in arcs {
        builder.edge(Edge { weight: Some(weight), negative: (a + b) % 4 == 1, ..Edge::new(a, b) }).unwrap();
    }
    Engine::new(builder.finish(Direction::Stated(true)).0)
}

/// Each instance's nodes and weight.
fn weighed_instances(graph: &Graph, arcs: &Arcs, motif: &str, rule: &str) -> Vec<(Vec<Node>, f64)> {
    let motif = Motif::parse(motif).unwrap();
    let own = |arc| f64::from(arcs.get(&arc).copied().unwrap_or(0.0));
    let weight =
        |&(a, b): &(Node, Node)| if motif.pattern.directed { own((a, b)) } else { own((a, b)).max(own((b, a))) };
    let instances = all_copies(graph, &motif).into_iter().map(|copy| {
        let weight = match rule {
            "minimum" => copy.iter().map(weight).fold(f64::MAX, f64::min),
            "mean" => copy.iter().map(weight).sum::<f64>() / copy.len() as f64,
            _ => 1.0,
        };
        (nodes_of(&copy), weight)
    });
    instances.collect()
}

/// Inside and cut, with the node among the members.
fn naive_sums(instances: &[(Vec<Node>, f64)], members: &[Node], node: Node) -> [f64; 2] {
    let mut sums = [0.0; 2];
    for (nodes, weight) in instances.iter().filter(|(nodes, _)| nodes.contains(&node)) {
        let is_cut = nodes.iter().any(|other| *other != node && !members.contains(other));
        sums[usize::from(is_cut)] += weight;
    }
    sums
}

fn is_close(actual: f64, expected: f64) -> bool {
    (actual - expected).abs() <= 1e-6 * expected || (actual.is_nan() && expected.is_nan())
}

fn explanation_of(engine: &Engine, members: &[Node], motif: &str, weights: &str) -> Explanation {
    complete(engine.explanation_of(members, &Measure { motif: motif.to_owned(), weights: weights.to_owned() })).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn members_and_outsiders_equal_brute_force(
        seed: u32,
        chosen in 0..1u32 << NODES,
        motif in prop::sample::select(MOTIFS),
        rule in prop::sample::select(&["none", "none", "minimum", "mean"][..]),
    ) {
        let arcs = random_arcs(seed);
        let engine = engine_of(&arcs);
        let instances = weighed_instances(engine.graph(), &arcs, motif, rule);
        let (members, others): (Vec<Node>, Vec<Node>) = (0..NODES).rev().partition(|node| chosen >> node & 1 == 1);
        let explanation = explanation_of(&engine, &members, motif, rule);

        for Roster { nodes, labels, inside, cut, firmness } in [&explanation.members, &explanation.outsiders] {
            prop_assert_eq!(&numbers(labels), &nodes.0);
            for (row, &node) in nodes.0.iter().enumerate() {
                let [kept, lost] = naive_sums(&instances, &members, node);
                prop_assert!(is_close(inside.0[row], kept), "{node} has {} inside, not {kept}", inside.0[row]);
                prop_assert!(is_close(cut.0[row], lost), "{node} has {} cut, not {lost}", cut.0[row]);
                prop_assert!(is_close(firmness.0[row], kept / (kept + lost)));
            }
        }
        prop_assert_eq!(&explanation.members.nodes.0, &members);
        prop_assert!(explanation.outsiders.firmness.0.is_sorted_by(|a, b| a >= b));
        let near: Vec<Node> = others.into_iter().filter(|&node| naive_sums(&instances, &members, node)[0] > 0.0).collect();
        let mut listed = explanation.outsiders.nodes.0;
        listed.sort_by(|a, b| b.cmp(a));
        prop_assert_eq!(listed, near);
    }
}

#[test]
fn a_hub_with_too_many_stars_to_list_is_still_explained() {
    let engine = Engine::new(Graph::from_edges((1..=5000).map(|leaf| (0, leaf))).unwrap());
    let Explanation { members, outsiders, .. } = explanation_of(&engine, &[0, 1, 2, 3, 4], "star4", "none");
    assert_eq!(members.inside.0[..2], [4.0, 3.0]);
    assert_eq!(members.cut.0[..2], [5000.0 * 4999.0 * 4998.0 / 6.0 - 4.0, 4999.0 * 4998.0 / 2.0 - 3.0]);
    assert_eq!(outsiders.inside.0, [6.0; 50]);
}

/// A path of 20 nodes. `team` is red for 0–5, blue for 6–9 and green for 10–17; `side` is left for 0–15.
fn staff() -> Engine {
    let mut engine = Engine::new(Graph::from_edges((0..19).map(|node| (node, node + 1))).unwrap());
    let row = |node: u32| {
        let team = [(0..6, "red"), (6..10, "blue"), (10..18, "green")].into_iter().find(|(of, _)| of.contains(&node));
        let side = if node < 16 { "left" } else { "right" };
        format!("{node},b{node},{side},{}\n", team.map_or("", |(_, name)| name))
    };
    let table = format!("id,badge,side,team\n{}", (0..20).map(row).collect::<String>());
    engine.annotate(std::io::Cursor::new(table), &ReadOptions::default()).unwrap();
    engine
}

#[test]
fn the_make_up_goes_by_the_most_telling_attribute() {
    let engine = staff();
    let described = |members: &[Node]| {
        let make_up = explanation_of(&engine, members, "edge", "none").make_up?;
        let parts = make_up.parts.iter().map(|part| format!("{} {}/{}", part.value, part.inside, part.overall));
        Some(format!("{}: {}", make_up.attribute, parts.collect::<Vec<_>>().join(", ")))
    };
    assert_eq!(described(&[6, 7, 8, 0, 1, 2, 3, 4, 10, 11]).unwrap(), "side: left 1/0.8");
    assert_eq!(described(&[6, 7, 0, 1, 2, 3, 4, 19]).unwrap(), "team: red 0.625/0.3, blue 0.25/0.2");
    assert_eq!(described(&[0, 1, 2]).unwrap(), "team: red 1/0.3");
    assert_eq!(described(&[17, 18, 19]).unwrap(), "side: right 1/0.2");
    assert_eq!(described(&[0, 19]), None);
    assert_eq!(described(&(0..20).collect::<Vec<_>>()), None);
    assert_eq!(described(&[]), None);
}

#[test]
fn f1_is_against_the_seeds_best_community() {
    let engine = staff();
    let f1 = |members: &[&str], seeds: &[&str], attribute| {
        let texts = |ids: &[&str]| ids.iter().map(|id| (*id).to_owned()).collect::<Vec<_>>();
        complete(engine.f1(&texts(members), &texts(seeds), attribute)).unwrap()
    };
    assert_eq!(f1(&["5", "6", "7", "8"], &["5"], Some("team")), Some(2.0 / 10.0));
    assert_eq!(f1(&["5", "6", "7", "8"], &["5", "6"], Some("team")), Some(6.0 / 8.0));
    assert_eq!(f1(&["18", "19"], &["19"], Some("team")), None);
    assert_eq!(f1(&["5"], &["5"], None), None);
}
