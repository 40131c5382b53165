//! Weighted answers against brute force. The oracle keeps its own table of weights, and never asks the graph for one.

use super::METHODS;
use super::tests::is_capped;
use crate::graph::{Builder, Direction, Edge, Node};
use crate::motif::Motif;
use crate::search::certificate::Standing;
use crate::support::pace::complete;
use crate::support::random::{Random, stream};
use crate::testing::*;
use crate::{Answer, Engine, ErrorKind, Query};
use proptest::prelude::*;
use rand::RngExt;
use std::collections::BTreeMap;

const MOTIFS: &[&str] = &[
    "triangle",
    "triangle",
    "triangle",
    "edge",
    "wedge",
    "cycle4",
    "star4",
    "balanced",
    "m2",
    "m5",
    "m9",
    "a->b,b<->c",
    "a-b,b-c,c-a,c-d",
];
const RULES: &[&str] = &["minimum", "mean"];

/// Each arc's weight.
#[derive(Clone)]
pub struct Arcs(pub BTreeMap<(Node, Node), f32>);

type Draw = fn(&mut Random) -> f64;
const COUNTS: Draw = |random| random.random_range(1..=9).into();
const REALS: Draw = |random| random.random_range(0.1..1.0);
const EXTREMES: Draw = |random| 10f64.powf(random.random_range(-9.0..12.0));
const WITH_ZEROS: Draw = |random| random.random_range(0..=3).into();

impl Arcs {
    fn random(seed: u32, nodes: u32, chance: f64, draw: Draw) -> Self {
        let mut random = stream(seed, 9, 1);
        let mut arcs = BTreeMap::new();
        for (a, b) in (0..nodes).flat_map(|a| (0..nodes).map(move |b| (a, b))) {
            // The path keeps the graph connected.
            if a + 1 == b || (a != b && random.random_bool(chance)) {
                arcs.insert((a, b), draw(&mut random) as f32);
            }
        }
        Self(arcs)
    }

    fn mapped(&self, change: impl Fn(f64) -> f64) -> Self {
        Self(self.0.iter().map(|(&arc, &weight)| (arc, change(weight.into()) as f32)).collect())
    }

    pub fn engine(&self) -> Engine {
        let mut builder = Builder::default();
        let last = self.0.keys().map(|&(a, b)| a.max(b)).max().unwrap();
        (0..=last).for_each(|node| _ = builder.node(&node.to_string()));
        for (&(a, b), &weight) in &self.0 {
            builder.edge(Edge { weight: Some(weight), negative: (a + b) % 4 == 1, ..Edge::new(a, b) }).unwrap();
        }
        Engine::new(builder.finish(Direction::Stated(true)).0)
    }

    pub fn oracle(&self, engine: &Engine, motif: &str, rule: &str) -> Oracle {
        let motif = Motif::parse(motif).unwrap();
        let own = |arc: (Node, Node)| f64::from(self.0.get(&arc).copied().unwrap_or(0.0));
        let weight =
            |&(a, b): &(Node, Node)| if motif.pattern.directed { own((a, b)) } else { own((a, b)).max(own((b, a))) };
        let instances = all_copies(engine.graph(), &motif).into_iter().map(|arcs| {
            let weights = arcs.iter().map(weight);
            let weight = if rule == "mean" {
                weights.sum::<f64>() / arcs.len() as f64
            } else {
                weights.fold(f64::MAX, f64::min)
            };
            (nodes_of(&arcs), weight)
        });
        Oracle(instances.collect())
    }
}

pub struct Oracle(pub Vec<(Vec<Node>, f64)>);

impl Oracle {
    /// The cut, the volume inside and the volume outside.
    pub fn sums(&self, members: &[Node]) -> [f64; 3] {
        let mut sums = [0.0; 3];
        for (nodes, weight) in &self.0 {
            let inside = nodes.iter().filter(|node| members.contains(node)).count();
            sums[0] += if (1..nodes.len()).contains(&inside) { *weight } else { 0.0 };
            sums[1] += weight * inside as f64;
            sums[2] += weight * (nodes.len() - inside) as f64;
        }
        sums
    }

    pub fn conductance(&self, members: &[Node]) -> Option<f64> {
        let [cut, inside, outside] = self.sums(members);
        (inside.min(outside) > 0.0).then(|| cut / inside.min(outside))
    }

    pub fn is_local(&self, members: &[Node]) -> bool {
        let [_, inside, outside] = self.sums(members);
        inside <= 3.0 * outside * (1.0 + 1e-12)
    }

    fn seed_share(&self, members: &[Node]) -> Option<f64> {
        let own = self.0.iter().filter(|(nodes, _)| nodes.contains(&0));
        let inside = own.clone().filter(|(nodes, _)| nodes.iter().all(|node| members.contains(node)));
        let all: f64 = own.map(|(_, weight)| weight).sum();
        (all > 0.0).then(|| inside.map(|(_, weight)| weight).sum::<f64>() / all)
    }
}

/// Weights are stored in 32 bits, and may be snapped to their common unit.
pub fn is_close(actual: Option<f64>, expected: Option<f64>) -> bool {
    actual.zip(expected).map_or(actual == expected, |(actual, expected)| (actual - expected).abs() <= 1e-6 * expected)
}

fn queries(motif: &str, rule: &str) -> Vec<Query> {
    let base = Query::new([0]).motif(motif).weights(rule).random_seed(1);
    let methods = METHODS.iter().filter(|method| method.takes_weights && method.name != "bisection");
    let bisections = ["graph", "hypergraph"].map(|model| base.clone().set("model", model).set("tries", 8));
    methods.map(|method| base.clone().method(method.name)).chain(bisections).collect()
}

/// `None` where the seed alone is most of the graph.
fn answer(engine: &Engine, query: &Query) -> Option<Answer> {
    engine.cluster(query).inspect_err(|error| assert_eq!(error.kind, ErrorKind::NoCluster, "{error}")).ok()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_answer_and_any_set_is_scored_exactly(
        seed: u32,
        draw in prop::sample::select(&[COUNTS, REALS, EXTREMES, WITH_ZEROS][..]),
        motif in prop::sample::select(MOTIFS),
        rule in prop::sample::select(RULES),
        any_set in prop::collection::btree_set(0u32..14, 0..14),
    ) {
        let arcs = Arcs::random(seed, 14, 0.16, draw);
        let engine = arcs.engine();
        let oracle = arcs.oracle(&engine, motif, rule);
        let instances = all_instances(engine.graph(), &Motif::parse(motif).unwrap());
        for query in queries(motif, rule) {
            let found = answer(&engine, &query).unwrap();
            let members = numbers(&found.nodes);
            let [cut, volume, _] = oracle.sums(&members);
            let (cut_count, volume_count, _) = naive_score(&instances, &members);
            prop_assert!((!is_capped(&query) || oracle.is_local(&members)) && is_connected(engine.graph(), &members));
            prop_assert_eq!((found.cut as f64, found.volume as f64), (cut_count, volume_count));
            prop_assert!(is_close(found.weighted_cut, Some(cut)) && is_close(found.weighted_volume, Some(volume)));
            prop_assert!(is_close(found.conductance, oracle.conductance(&members)));
            prop_assert!(is_close(found.seed_share, oracle.seed_share(&members)));
        }
        let members = Vec::from_iter(any_set);
        let scored = engine.score_weighted(&members, motif, rule).unwrap();
        prop_assert!(is_close(scored.conductance, oracle.conductance(&members)));
    }

    #[test]
    fn flow_is_optimal_where_the_certificate_says_so_and_the_bound_always_holds(
        seed: u32,
        draw in prop::sample::select(&[COUNTS, REALS, EXTREMES][..]),
        motif in prop::sample::select(MOTIFS),
        rule in prop::sample::select(RULES),
    ) {
        let arcs = Arcs::random(seed, 10, 0.2, draw);
        let engine = arcs.engine();
        let oracle = arcs.oracle(&engine, motif, rule);
        let subsets = (0..512u32).map(|bits| Vec::from_iter((0..10).filter(|node| (2 * bits + 1) >> node & 1 == 1)));
        let least = subsets.filter(|set| oracle.is_local(set)).filter_map(|set| oracle.conductance(&set)).reduce(f64::min);
        let query = Query::new([0]).method("flow").motif(motif).weights(rule).allow_pieces(true);
        let found = answer(&engine, &query).unwrap();
        let certificate = complete(engine.certificate_of(&query, &numbers(&found.nodes))).unwrap();
        if let Some((certificate, least)) = certificate.zip(least) {
            prop_assert!(certificate.bound <= least * (1.0 + 1e-6));
            prop_assert!(certificate.standing != Standing::Best || is_close(found.conductance, Some(least)));
            prop_assert!(certificate.standing == Standing::Best || !engine.graph().weight_scale().unwrap().is_whole);
            // Rounding may cost a little, and never the order of magnitude that matters.
            prop_assert!(found.conductance.unwrap() <= least + 0.01);
        }
    }

    #[test]
    fn equal_weights_give_the_unweighted_conductance(
        seed: u32,
        weight in prop::sample::select(&[1.0, 7.0, 0.3, 1e-9, 1e12][..]),
        motif in prop::sample::select(MOTIFS),
        rule in prop::sample::select(RULES),
    ) {
        let engine = Arcs::random(seed, 24, 0.1, COUNTS).mapped(|_| weight).engine();
        for query in queries(motif, rule) {
            let weighted = answer(&engine, &query).unwrap();
            let plain = answer(&engine, &query.clone().weights("none")).unwrap();
            prop_assert_eq!(weighted.conductance, plain.conductance, "{:?}", query);
            prop_assert!(is_close(weighted.weighted_cut, Some(weight * weighted.cut as f64)) && plain.weighted_cut.is_none());
        }
    }

    #[test]
    fn scaling_all_weights_changes_no_answer(
        seed: u32,
        draw in prop::sample::select(&[COUNTS, REALS][..]),
        factor in prop::sample::select(&[1e-8, 1.0 / 3.0, 1000.0, 7.7e10][..]),
        motif in prop::sample::select(MOTIFS),
        rule in prop::sample::select(RULES),
    ) {
        let arcs = Arcs::random(seed, 24, 0.1, draw);
        let engine = arcs.engine();
        let scaled = arcs.mapped(|weight| weight * factor).engine();
        for query in queries(motif, rule) {
            let before = answer(&engine, &query).unwrap();
            let after = answer(&scaled, &query).unwrap();
            prop_assert!(is_close(after.conductance, before.conductance), "{:?}", query);
            prop_assert_eq!(after.nodes, before.nodes, "{:?}", query);
        }
    }
}

/// Every pair of twelve nodes is tied. Each four are a group, and `weight` is given the two groups of a pair.
fn three_groups(weight: impl Fn([u32; 2]) -> f32) -> Engine {
    let pairs = (0..12).flat_map(|a| (0..a).map(move |b| (b, a)));
    Arcs(pairs.map(|(a, b)| ((a, b), weight([a / 4, b / 4]))).collect()).engine()
}

#[test]
fn a_group_that_only_weights_show_is_found() {
    let engine = three_groups(|[a, b]| if a == b { 100.0 } else { 1.0 });
    for (query, seed) in
        queries("triangle", "minimum").into_iter().flat_map(|query| (0..20).map(move |seed| (query.clone(), seed)))
    {
        let query = if query.method == "bisection" { query.set("tries", 80) } else { query };
        assert_eq!(engine.cluster(&query.clone().random_seed(seed)).unwrap().nodes, ["0", "1", "2", "3"], "{query:?}");
    }
}

#[test]
fn a_light_group_is_found_beside_one_that_is_vastly_heavier() {
    // Rounded together, all but the heavy group's triangles weigh the same, and the other two groups look best as one.
    let engine = three_groups(|groups| match groups {
        [0, 0] => 1e-7,
        [1, 1] => 1e12,
        [1, 2] => 1e-6,
        _ => 1e-9,
    });
    for query in queries("triangle", "minimum") {
        let found = engine.cluster(&query).unwrap();
        assert_eq!(found.nodes, ["0", "1", "2", "3"], "{query:?}");
        assert!(is_close(found.conductance, Some(160.0 / 1408.0)));
    }
}

#[test]
fn a_method_without_a_weighted_version_refuses() {
    let engine = three_groups(|[a, b]| if a == b { 100.0 } else { 1.0 });
    for method in ["tglc", "hosploc", "truss"] {
        let error = engine.cluster(&Query::new([0]).method(method).weights("mean")).unwrap_err();
        assert!(error.kind == ErrorKind::BadOption && error.message.contains("no weighted version"));
    }
    assert!(engine.cluster(&Query::new([0]).weights("max")).unwrap_err().message.contains("none, minimum or mean"));
}
