//! Edges that a program lists in memory.

use super::edges;
use crate::ErrorKind;
use crate::graph::{Builder, Edge};
use crate::io::finish_listed;

#[test]
fn listed_edges_report_what_was_merged_or_dropped_and_nothing_else() {
    let mut builder = Builder::default();
    builder.zero_is_no_edge = true;
    let listed = [("a", "A", 1.0), ("a", "A", 2.0), ("a", "A", 3.0), ("b", "b", 1.0), ("b", "a", 0.0), ("A", "b", 1.0)];
    for (source, target, weight) in listed {
        let edge = Edge::new(builder.node(source).unwrap(), builder.node(target).unwrap());
        builder.edge(edge.weighing(Some(weight))).unwrap();
    }
    let (graph, report) = finish_listed(builder, true).unwrap();
    assert_eq!(edges(&graph), "A>b a>A:3");
    assert_eq!(report.format, "edges from memory");
    let expected = [
        "2 repeated edges merged, keeping the heaviest weight.",
        "1 self-loop dropped.",
        "1 edge of weight 0 left out: that is no edge.",
    ];
    assert_eq!(report.notes, expected);
    assert!(report.doubts.is_empty() && report.coded_notes.iter().all(|note| note.alternative.is_none()));
}

#[test]
fn a_list_without_nodes_is_a_bad_option() {
    assert_eq!(finish_listed(Builder::default(), false).err().unwrap().kind, ErrorKind::BadOption);
}
