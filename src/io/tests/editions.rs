//! Saved work must open as the graph that it was made on.

use super::evidence::TABLES;
use super::formats::FIXTURES;
use super::*;
use crate::io::annotate;
use crate::io::notes::NoteCode;
use crate::io::old_rules::{OldRule, SUSPENDED};
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;

#[test]
fn the_recorded_reading_gives_the_same_graph_without_a_guess() {
    for text in TABLES.iter().map(|table| table.0).chain(FIXTURES.iter().map(|fixture| fixture.0)) {
        for edition in [None, Some(1)] {
            let Ok((graph, report)) = read_with(text, ReadOptions { edition, ..Default::default() }) else { continue };
            let (again, its_report) = read_with(text, report.reading).expect(text);
            assert_eq!((edges(&again), again.node_count()), (edges(&graph), graph.node_count()), "{text}");
            assert!(
                its_report.coded_notes.iter().all(|note| note.code != NoteCode::FirstRow || note.alternative.is_none())
            );
        }
    }
}

/// An entry of `readings.json`. The graphs there were recorded from the release that brought each edition, and never
/// change.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    file: String,
    second: Option<String>,
    #[serde(default)]
    options: ReadOptions,
    editions: BTreeMap<u32, Value>,
}

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/editions");

fn bytes_of(name: &str) -> Vec<u8> {
    std::fs::read(format!("{CORPUS}/{name}")).expect(name)
}

fn corpus() -> Vec<Case> {
    serde_json::from_slice(&bytes_of("readings.json")).unwrap()
}

impl Case {
    fn graph(&self, edition: u32) -> Result<Graph> {
        let edition = Some(edition);
        let options = ReadOptions { name: Some(self.file.clone()), edition, ..self.options.clone() };
        let (mut graph, _) = read_with(bytes_of(&self.file), options)?;
        if let Some(second) = &self.second {
            annotate(&mut graph, Cursor::new(bytes_of(second)), &ReadOptions { edition, ..Default::default() })?;
        }
        Ok(graph)
    }

    fn reading(&self, edition: u32) -> Value {
        match self.graph(edition) {
            Ok(graph) => json!({ "nodes": nodes_in_order(&graph), "edges": edges_in_order(&graph) }),
            Err(error) => json!({ "refused": error.kind }),
        }
    }
}

/// Their order matters, since a saved random seed gives the same run only on the same numbering.
fn nodes_in_order(graph: &Graph) -> Vec<String> {
    let describe = |node| {
        let label = Some(("label", graph.label(node))).filter(|&(_, label)| label != graph.id(node));
        let attributes = graph.data.attributes.iter();
        let values = attributes.filter_map(|attribute| Some((attribute.name.as_str(), attribute.get(node)?)));
        let details: String = label.into_iter().chain(values).map(|(name, value)| format!(" {name}={value}")).collect();
        format!("{}{details}", graph.id(node))
    };
    graph.nodes().map(describe).collect()
}

fn edges_in_order(graph: &Graph) -> Vec<String> {
    let link = if graph.is_directed() { ">" } else { "-" };
    let arcs = graph.nodes().flat_map(|a| graph.tied(a).map(move |(b, flags)| (a, b, flags)));
    let listed = arcs.filter(|&(a, b, flags)| if graph.is_directed() { flags & tie::OUT != 0 } else { a < b });
    let describe = |(a, b, flags)| {
        let sign = if flags & tie::NEGATIVE != 0 { " negative" } else { "" };
        let weight = graph.arc_weight(a, b).map_or(String::new(), |weight| format!(" weight={weight:.2}"));
        format!("{} {link} {}{sign}{weight}", graph.id(a), graph.id(b))
    };
    listed.map(describe).collect()
}

#[test]
fn each_edition_reads_the_corpus_as_recorded() {
    let latest = read("1 2").1.reading.edition.unwrap();
    for case in corpus() {
        for edition in 1..=latest {
            let files = (&case.file, &case.second);
            assert_eq!(Some(&case.reading(edition)), case.editions.get(&edition), "{files:?} in edition {edition}");
        }
    }
    assert!(read_with("1 2", ReadOptions { edition: Some(latest + 1), ..Default::default() }).is_err());
}

/// No work was saved on a file that was refused, so a rule must do more than refuse.
#[test]
fn every_old_rule_keeps_some_graph_of_the_corpus() {
    let corpus = corpus();
    let has_graph_that_changes = |case: &Case| {
        let mut graphs = case.editions.iter().filter(|(_, recorded)| recorded.get("refused").is_none());
        graphs.any(|(&edition, recorded)| case.reading(edition) != *recorded)
    };
    assert!(!corpus.iter().any(has_graph_that_changes), "with all rules in force, nothing may change");
    let is_idle = |&&rule: &&OldRule| {
        SUSPENDED.set(Some(rule));
        let is_needed = corpus.iter().any(has_graph_that_changes);
        SUSPENDED.set(None);
        !is_needed
    };
    let idle: Vec<_> = OldRule::ALL.iter().filter(is_idle).collect();
    assert!(idle.is_empty(), "no file of the corpus needs {idle:?}");
}
