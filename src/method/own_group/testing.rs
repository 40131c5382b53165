//! Graphs with known groups, for the own group's tests.

use crate::graph::{Builder, Direction, Edge, Node};
use crate::support::random::stream;
use crate::testing::numbers;
use crate::{Engine, Query};
use rand::RngExt;
use std::collections::BTreeSet;
use std::ops::Range;

pub fn community(seeds: &[Node]) -> Query {
    Query::new(seeds).set("aim", "community")
}

pub fn members(engine: &Engine, query: &Query) -> BTreeSet<Node> {
    numbers(&engine.cluster(query).unwrap().nodes).into_iter().collect()
}

pub fn f1(found: &BTreeSet<Node>, truth: Range<Node>) -> f64 {
    2.0 * found.range(truth.clone()).count() as f64 / (found.len() + truth.len()) as f64
}

pub fn cliques(ranges: impl IntoIterator<Item = Range<Node>>) -> Vec<(Node, Node)> {
    let pairs = |range: Range<Node>| range.clone().flat_map(move |a| (range.start..a).map(move |b| (a, b)));
    ranges.into_iter().flat_map(pairs).collect()
}

/// Node `i` has the id `i`. `edge_between` gives each pair's chance of an edge, and its weight.
pub fn planted(seed: u32, nodes: u32, edge_between: impl Fn(Node, Node) -> (f64, Option<f32>)) -> Engine {
    let mut random = stream(seed, 9, 0);
    let mut builder = Builder::default();
    (0..nodes).for_each(|node| _ = builder.node(&node.to_string()));
    for (a, b) in cliques(std::iter::once(0..nodes)) {
        let (chance, weight) = edge_between(a, b);
        if random.random_bool(chance) {
            builder.edge(Edge { weight, ..Edge::new(a, b) }).unwrap();
        }
    }
    Engine::new(builder.finish(Direction::Stated(false)).0)
}

pub fn groups_of(size: u32, within: f64, between: f64) -> impl Fn(Node, Node) -> (f64, Option<f32>) {
    move |a, b| (if a / size == b / size { within } else { between }, None)
}
