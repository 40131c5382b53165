//! Every method on small graphs of cliques, hubs, bridges and nodes in no motif, which even random graphs seldom have.
//! For a longer run, set `PROPTEST_CASES`.

use super::METHODS;
use super::tests::{is_capped, is_said_to_be_connected, obeys_the_rules, trace_is_true};
use super::weighted_tests::{Arcs, is_close};
use crate::graph::Node;
use crate::motif::Motif;
use crate::run::Tracing;
use crate::support::pace::complete;
use crate::support::random::{Random, stream};
use crate::testing::*;
use crate::{Engine, ErrorKind, Graph, Query};
use proptest::prelude::*;
use rand::RngExt;
use std::ops::Range;

/// A connected graph, grown by hanging one part after another on the nodes so far.
struct Sketch {
    edges: Vec<(Node, Node)>,
    node_count: u32,
    random: Random,
}

impl Sketch {
    fn grown(seed: u32, fewest_nodes: u32) -> Self {
        let mut sketch = Self { edges: Vec::new(), node_count: 1, random: stream(seed, 9, 2) };
        while sketch.node_count < fewest_nodes {
            let old = sketch.any_node();
            match sketch.random.random_range(0..6) {
                0 => sketch.add_clique(old),
                1 => sketch.add_hubs(old),
                2 => sketch.add_leaves(old),
                3 => _ = sketch.add_path(old),
                4 => sketch.add_bridge(old),
                _ => sketch.add_parallel_paths(old),
            }
        }
        sketch
    }

    /// Half the time it is an edge's end, which favours the hubs.
    fn any_node(&mut self) -> Node {
        if self.edges.is_empty() || self.random.random_bool(0.5) {
            return self.random.random_range(0..self.node_count);
        }
        self.edges[self.random.random_range(0..self.edges.len())].0
    }

    /// New nodes, each joined to all of `old`.
    fn add_nodes(&mut self, counts: Range<u32>, old: &[Node]) -> Range<Node> {
        let first = self.node_count;
        self.node_count += self.random.random_range(counts);
        self.edges.extend((first..self.node_count).flat_map(|new| old.iter().map(move |&old| (old, new))));
        first..self.node_count
    }

    fn add_clique(&mut self, old: Node) {
        let new = self.add_nodes(2..5, &[old]);
        self.edges.extend(new.clone().flat_map(|a| (new.start..a).map(move |b| (a, b))));
    }

    /// Two hubs, whose edge lies in many triangles.
    fn add_hubs(&mut self, old: Node) {
        let other = self.add_nodes(1..2, &[old]).start;
        self.add_nodes(2..7, &[old, other]);
    }

    fn add_leaves(&mut self, old: Node) {
        self.add_nodes(1..6, &[old]);
    }

    /// Returns its far end.
    fn add_path(&mut self, old: Node) -> Node {
        (0..self.random.random_range(1..4)).fold(old, |last, _| self.add_nodes(1..2, &[last]).start)
    }

    fn add_bridge(&mut self, old: Node) {
        let other = self.any_node();
        let end = self.add_path(old);
        self.edges.push((other, end));
    }

    fn add_parallel_paths(&mut self, old: Node) {
        let far = self.add_nodes(1..2, &[]).start;
        self.add_nodes(2..4, &[old, far]);
    }

    /// Each edge gets a direction and a weight.
    fn into_arcs(mut self) -> Arcs {
        let arcs = self.edges.iter().map(|&(a, b)| {
            let weight = [1.0, 1.0, 2.0, 3.0, 40.0][self.random.random_range(0..5)];
            (if self.random.random_bool(0.7) { (a, b) } else { (b, a) }, weight)
        });
        Arcs(arcs.collect())
    }
}

/// The query for every method that takes it, and for each aim.
fn by_every_method(query: &Query, model: &str) -> Vec<Query> {
    let mut queries = Vec::new();
    for method in METHODS {
        if (method.triangles_only && query.motif != "triangle") || (!method.takes_weights && query.weights != "none") {
            continue;
        }
        let has = |name: &str| method.settings.iter().any(|setting| setting.name == name);
        let quick = [("model", model), ("tries", "8"), ("samples", "200"), ("steps", "8"), ("continuation", "0.8")];
        let applying = quick.into_iter().filter(|(name, _)| has(name));
        let query = applying.fold(query.clone().method(method.name), |query, (name, value)| query.set(name, value));
        queries.extend(has("aim").then(|| query.clone().set("aim", "community")));
        queries.push(query);
    }
    queries
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_answer_is_valid_and_truly_scored(
        seed: u32,
        fewest_nodes in 6u32..24,
        motif in prop::sample::select(&["triangle", "triangle", "triangle", "edge", "wedge", "cycle4", "clique4", "m5"][..]),
        weights in prop::sample::select(&["none", "none", "minimum", "mean"][..]),
        picks in prop_oneof![prop::collection::vec(any::<u32>(), 1), prop::collection::vec(any::<u32>(), 1..4)],
        refusals in prop_oneof![Just(Vec::new()), prop::collection::vec(any::<u32>(), 1..4)],
        pieces in prop::bool::weighted(0.2),
        model in prop::sample::select(&["graph", "hypergraph"][..]),
    ) {
        let arcs = Sketch::grown(seed, fewest_nodes).into_arcs();
        let engine = arcs.engine();
        let graph = engine.graph();
        let seeds: Vec<Node> = picks.iter().map(|pick| pick % graph.node_count() as u32).collect();
        let instances = all_instances(graph, &Motif::parse(motif).unwrap());
        let weighted = (weights != "none").then(|| arcs.oracle(&engine, motif, weights));
        let excluded = refusals.iter().map(|pick| pick % graph.node_count() as u32).filter(|node| !seeds.contains(node));
        let asked = Query::new(&seeds).exclude(excluded).motif(motif).weights(weights).allow_pieces(pieces).random_seed(seed);
        for query in by_every_method(&asked, model) {
            let outcome = match complete(engine.run(&query, Tracing::On)) {
                Ok(outcome) => outcome,
                Err(error) => {
                    prop_assert!(error.kind == ErrorKind::NoCluster && seeds.len() > 1, "{query:?}: {error}");
                    prop_assert!(query.settings.0.iter().all(|(name, _)| name != "aim"), "{query:?}: {error}");
                    continue;
                }
            };
            let found = &outcome.answer;
            let members = numbers(&found.nodes);
            let (cut, volume, _) = naive_score(&instances, &members);
            prop_assert_eq!((found.cut as f64, found.volume as f64), (cut, volume), "{:?}", query);
            prop_assert!(seeds.iter().all(|seed| members.contains(seed)), "{query:?}");
            prop_assert!(!is_said_to_be_connected(&query, found) || is_connected(graph, &members), "{query:?}");
            let offered = found.scales.iter().flatten().flat_map(|scale| &scale.nodes);
            prop_assert!(offered.chain(&found.nodes).all(|id| !query.exclude.contains(id)), "{query:?}");
            if let Some(oracle) = &weighted {
                prop_assert!(!is_capped(&query) || oracle.is_local(&members), "{query:?}");
                prop_assert!(is_close(found.conductance, oracle.conductance(&members)), "{query:?}");
            } else {
                prop_assert_eq!(found.conductance, naive_conductance(&instances, &members), "{:?}", query);
                obeys_the_rules(graph, &instances, &query, found);
                trace_is_true(&outcome, &instances);
            }
            prop_assert_eq!(&engine.cluster(&query).unwrap(), found, "untraced");
        }
    }
}

#[test]
fn a_group_does_not_reach_past_a_hub_that_it_leaves_out() {
    // Three paths lead from the seed to the hub 4. The last is in a triangle with the hubs, as are 8 to 11.
    let paths = (1..4).flat_map(|node| [(0, node), (node, 4)]);
    let leaves = [6, 7, 12, 13].map(|leaf| (4, leaf));
    let triangles = (8..12).flat_map(|node| [(4, node), (5, node)]).chain([(3, 5), (4, 5)]);
    let engine = Engine::new(Graph::from_edges(paths.chain(leaves).chain(triangles)).unwrap());
    let query = Query::new([0]).set("aim", "community");
    let instances = all_instances(engine.graph(), &Motif::triangle());
    obeys_the_rules(engine.graph(), &instances, &query, &engine.cluster(&query).unwrap());
}
