//! The public calls, on graphs that a program builds and shares.

use crate::{Engine, ErrorKind, Graph, GraphBuilder, Query, ReadOptions, read_graph};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::Cursor;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::Arc;

fn clique(size: u32) -> Graph {
    Graph::from_edges((0..size).flat_map(|a| (0..a).map(move |b| (a, b)))).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_built_graph_gives_back_the_edges_that_went_in(
        edges in prop::collection::vec((0..7u32, 0..7u32, -3..=3i32), 0..30),
        directed: bool,
    ) {
        let mut builder = if directed { GraphBuilder::directed() } else { GraphBuilder::undirected() };
        let mut arcs = BTreeMap::new();
        for (source, target, halves) in edges {
            let weight = f64::from(halves) / 2.0;
            builder.add_weighted_edge(source, target, weight).unwrap();
            let ways = [(source, target), (target, source)].into_iter().take(if directed { 1 } else { 2 });
            for (from, to) in ways.filter(|_| source != target && weight != 0.0) {
                // Of repeats the heaviest counts, and it is negative if any is.
                let kept: &mut f64 = arcs.entry((from.to_string(), to.to_string())).or_insert(weight);
                *kept = kept.abs().max(weight.abs()).copysign(kept.min(weight));
            }
        }
        let graph = builder.build();
        let mut outgoing = BTreeMap::new();
        let mut incoming = BTreeMap::new();
        for id in graph.ids() {
            for neighbour in graph.neighbours_of(id).unwrap() {
                outgoing.extend(neighbour.outgoing.map(|weight| ((id.to_owned(), neighbour.id.to_owned()), weight)));
                incoming.extend(neighbour.incoming.map(|weight| ((neighbour.id.to_owned(), id.to_owned()), weight)));
            }
        }
        prop_assert_eq!(&outgoing, &arcs);
        prop_assert_eq!(&incoming, &arcs);
        prop_assert!(graph.neighbours_of("nobody").is_none());
    }
}

#[test]
fn a_weight_that_32_bits_cannot_hold_is_refused() {
    for weight in [f64::NAN, f64::INFINITY, -1e39, 1e-60] {
        let error = GraphBuilder::undirected().add_weighted_edge("a", "b", weight).unwrap_err();
        assert_eq!(error.kind, ErrorKind::BadOption);
    }
}

#[test]
fn a_second_file_changes_one_engine_and_the_edges_stay_shared() {
    let graph = Arc::new(read_graph(Cursor::new("1 2\n2 3\n3 1\n"), &ReadOptions::default()).unwrap().0);
    let mut labelled = Engine::shared(graph.clone());
    labelled.annotate(Cursor::new("id,label\n1,Ada\n"), &ReadOptions::default()).unwrap();
    assert_eq!(labelled.score(["Ada"], "edge").unwrap().nodes, ["1"]);
    assert_eq!(labelled.graph().neighbours(0).as_ptr(), graph.neighbours(0).as_ptr());
    assert_eq!(Engine::shared(graph).score(["Ada"], "edge").unwrap_err().kind, ErrorKind::UnknownNode);
}

#[test]
fn a_query_that_is_cancelled_at_any_pause_leaves_later_answers_as_they_were() {
    let graph = Arc::new(clique(36));
    let query = Query::new([0]).motif("clique4").set("aim", "community").set("tries", 2).random_seed(1);
    let expected = Engine::shared(graph.clone()).cluster(&query).unwrap();
    let mut engine = Engine::shared(graph);
    let pauses_left = Rc::new(Cell::new(0u32));
    let watched = pauses_left.clone();
    engine.on_progress(move |progress| {
        assert!((0.0..=1.0).contains(&progress.fraction));
        let Some(left) = watched.get().checked_sub(1) else { return ControlFlow::Break(()) };
        watched.set(left);
        ControlFlow::Continue(())
    });
    for pauses in [0, 1, 3, 7] {
        pauses_left.set(pauses);
        assert_eq!(engine.cluster(&query).unwrap_err().kind, ErrorKind::Cancelled);
    }
    pauses_left.set(u32::MAX);
    assert_eq!(engine.cluster(&query).unwrap(), expected);
}
