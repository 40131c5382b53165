//! The stated limits, scaled down together with the memory that wasm has.

use super::Engine;
use crate::graph::Graph;
use crate::query::Measure;
use crate::support::limits::{MOST_EDGES, MOST_NODES};
use crate::support::pace::complete;
use crate::{Query, ReadOptions, read_graph};
use allocation_counter::measure;
use std::io::Cursor;

const SCALE: u64 = 200;
const WASM_MEMORY: u64 = 4 << 30;
const GROUP: u64 = 10;

/// A ring of groups, in each of which 23 edges make 14 triangles.
fn edges(nodes: u64) -> impl Iterator<Item = (u64, u64)> {
    let from = move |node: u64| {
        let within = (1..=3).filter(move |step| node % GROUP + step < GROUP && (*step < 3 || node % GROUP < 6));
        let onward = (node % GROUP == GROUP - 1).then_some(1);
        within.chain(onward).map(move |step| (node, (node + step) % nodes))
    };
    (0..nodes).flat_map(from)
}

/// All that the page asks for after a click, with the panel open.
fn click(engine: &Engine) {
    let query = Query::new(["5005"]).set("aim", "community").set("horizon", 300).random_seed(1);
    let triangles = Measure::unweighted("triangle");
    let found = complete(engine.find(&query, true, None)).unwrap();
    let members = found.members.0;
    let recording = Some(&found.recording);
    let drawn = complete(engine.select(&found.seeds.0, std::slice::from_ref(&members), recording)).unwrap();
    complete(engine.draw(&drawn, &triangles, &members, recording)).unwrap();
    complete(engine.story(&found.recording, &drawn)).unwrap();
    complete(engine.certificate_of(&query, &members)).unwrap();
    complete(engine.profile(&query, &members)).unwrap();
    complete(engine.explanation_of(&members, &triangles)).unwrap();
}

#[test]
fn a_graph_at_both_limits_is_read_within_the_memory_of_wasm() {
    let nodes = MOST_NODES / SCALE;
    // As long as the ids of the whole graph.
    let text: String = edges(nodes).map(|(a, b)| format!("{} {}\n", 10_000_000 + a, 10_000_000 + b)).collect();
    let used = measure(|| {
        let (graph, _) = read_graph(Cursor::new(text.as_bytes()), &ReadOptions::default()).unwrap();
        assert_eq!((graph.node_count() as u64, graph.edge_count() as u64), (nodes, MOST_EDGES / SCALE));
    });
    assert!(used.bytes_max < WASM_MEMORY / SCALE, "{} bytes", used.bytes_max);
}

#[test]
fn a_click_takes_under_a_byte_more_for_each_further_node() {
    let peak_for = |nodes: u64| {
        let engine = Engine::new(Graph::from_edges(edges(nodes)).unwrap());
        measure(|| click(&engine)).bytes_max
    };
    let [small, large] = [200_000, 600_000].map(peak_for);
    assert!(large < small + 400_000, "{small} and {large} bytes");
}
