//! Small random graphs and brute-force oracles for the tests. Nothing here uses the enumerators or the scorer.

use crate::graph::{Builder, Direction, Edge, Graph, Node, tie};
use crate::motif::{Family, Motif};
use crate::support::random::stream;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;
use std::collections::BTreeSet;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

/// Each arc is there with this chance. Node `i` has the id `i`, and a quarter of the edges are negative.
pub fn random_graph(seed: u32, nodes: u32, chance: f64, directed: bool) -> Graph {
    let mut random = stream(seed, 9, 0);
    let mut builder = Builder::default();
    (0..nodes).for_each(|node| _ = builder.node(&node.to_string()));
    for (a, b) in (0..nodes).flat_map(|a| (0..nodes).map(move |b| (a, b))) {
        if (directed || a < b) && random.random_bool(chance) {
            builder.edge(Edge { negative: random.random_ratio(1, 4), ..Edge::new(a, b) }).unwrap();
        }
    }
    builder.finish(Direction::Stated(directed)).0
}

/// Every instance's nodes, sorted.
pub fn all_instances(graph: &Graph, motif: &Motif) -> Vec<Vec<Node>> {
    let mut instances: Vec<Vec<Node>> = all_copies(graph, motif).iter().map(nodes_of).collect();
    instances.sort();
    instances
}

pub fn nodes_of(arcs: &BTreeSet<(Node, Node)>) -> Vec<Node> {
    arcs.iter().flat_map(|&(a, b)| [a, b]).collect::<BTreeSet<_>>().into_iter().collect()
}

/// Every instance's arcs, by trying every assignment of graph nodes to pattern nodes. An edge is both its arcs.
pub fn all_copies(graph: &Graph, motif: &Motif) -> Vec<BTreeSet<(Node, Node)>> {
    if motif.family == Family::Status {
        let mut triangles = all_copies(graph, &Motif::triangle());
        triangles.retain(|arcs| can_be_ranked(graph, arcs));
        return triangles;
    }
    let pattern = &motif.pattern;
    let arc = |a: Node, b: Node| graph.tie(a, b) & if pattern.directed { tie::OUT } else { tie::MUTUAL } != 0;
    let wanted = |a: usize, b: usize| pattern.ties[a][b] & tie::OUT != 0;
    let agrees = |a: usize, b: usize, images: &[Node]| match (wanted(a, b), arc(images[a], images[b])) {
        (false, true) => !pattern.induced,
        (wanted, there) => wanted == there,
    };
    let mut assignments = vec![Vec::new()];
    for next in 0..pattern.size {
        let extended = assignments.iter().flat_map(|images| graph.nodes().map(|node| [&images[..], &[node]].concat()));
        let fits = |images: &Vec<Node>| {
            (0..next).all(|a| images[a] != images[next] && agrees(a, next, images) && agrees(next, a, images))
        };
        assignments = extended.filter(fits).collect();
    }
    let pairs =
        || (0..pattern.size).flat_map(|a| (0..pattern.size).map(move |b| (a, b))).filter(|&(a, b)| wanted(a, b));
    let copies: BTreeSet<BTreeSet<(Node, Node)>> =
        assignments.iter().map(|images| pairs().map(|(a, b)| (images[a], images[b])).collect()).collect();
    let negative_edges =
        |arcs: &BTreeSet<(Node, Node)>| arcs.iter().filter(|&&(a, b)| graph.tie(a, b) & tie::NEGATIVE != 0).count() / 2;
    copies.into_iter().filter(|arcs| motif.family != Family::Balanced || negative_edges(arcs) % 2 == 0).collect()
}

/// Whether some ranks of a triangle's corners make each positive arc point up, and each negative one down.
fn can_be_ranked(graph: &Graph, pairs: &BTreeSet<(Node, Node)>) -> bool {
    let corners = nodes_of(pairs);
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]].iter().any(|ranks| {
        let rank = |node: Node| ranks[corners.binary_search(&node).unwrap()];
        let mut arcs = pairs.iter().filter(|&&(a, b)| graph.tie(a, b) & tie::OUT != 0);
        arcs.all(|&(a, b)| (rank(a) > rank(b)) == (graph.tie(a, b) & tie::NEGATIVE_OUT != 0))
    })
}

/// Cut, volume and total volume.
pub fn naive_score(instances: &[Vec<Node>], members: &[Node]) -> (f64, f64, f64) {
    let inside = |endpoints: &Vec<Node>| endpoints.iter().filter(|endpoint| members.contains(endpoint)).count();
    let cut = instances.iter().filter(|endpoints| (1..endpoints.len()).contains(&inside(endpoints))).count();
    (
        cut as f64,
        instances.iter().map(inside).sum::<usize>() as f64,
        instances.iter().map(Vec::len).sum::<usize>() as f64,
    )
}

pub fn naive_conductance(instances: &[Vec<Node>], members: &[Node]) -> Option<f64> {
    let (cut, volume, total) = naive_score(instances, members);
    (volume.min(total - volume) > 0.0).then(|| cut / volume.min(total - volume))
}

pub fn is_connected(graph: &Graph, members: &[Node]) -> bool {
    pieces_of(graph, members) == 1
}

pub fn pieces_of(graph: &Graph, members: &[Node]) -> usize {
    let mut induced = petgraph::graph::UnGraph::<(), ()>::default();
    let nodes: Vec<_> = members.iter().map(|_| induced.add_node(())).collect();
    for (a, b) in (0..members.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        if graph.tie(members[a], members[b]) != 0 {
            induced.add_edge(nodes[a], nodes[b], ());
        }
    }
    petgraph::algo::connected_components(&induced)
}

pub fn numbers(ids: &[String]) -> Vec<Node> {
    ids.iter().map(|id| id.parse().unwrap()).collect()
}

pub fn run_for<'a>(engine: &'a crate::Engine, query: &crate::Query) -> crate::run::Run<'a> {
    crate::support::pace::complete(engine.prepare(query, crate::run::Tracing::Off)).unwrap()
}
