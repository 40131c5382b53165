use super::*;
use crate::support::random::stream;
use crate::testing::seeded;
use proptest::prelude::*;
use rand::RngExt;
use std::collections::BTreeMap;

fn options(directed: bool, repeats: &str, min_weight: Option<f32>) -> ReadOptions {
    ReadOptions { directed: Some(directed), repeats: Some(repeats.to_owned()), min_weight, ..ReadOptions::default() }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_log_is_merged_as_a_table_of_pairs_would_be(
        seed: u32,
        directed: bool,
        sums: bool,
        has_weights: bool,
        least in prop::option::of(0u8..6),
    ) {
        let mut random = stream(seed, 9, 2);
        let mut text = String::from(if has_weights { "source,target,weight\n" } else { "source,target\n" });
        let mut pairs = BTreeMap::new();
        for _ in 0..40 {
            let a = random.random_range(0..7);
            let b = (a + random.random_range(1..7)) % 7;
            let weight = if has_weights { random.random_range(1..5) } else { 1 };
            text += &if has_weights { format!("{a},{b},{weight}\n") } else { format!("{a},{b}\n") };
            let merged = pairs.entry(if directed || a < b { (a, b) } else { (b, a) }).or_insert(0);
            *merged = if sums { *merged + weight } else { weight.max(*merged) };
        }
        let link = if directed { '>' } else { '-' };
        let kept = pairs.iter().filter(|&(_, &weight)| weight >= least.unwrap_or(0));
        let expected: Vec<String> = kept.map(|((a, b), &weight)| if weight == 1 { format!("{a}{link}{b}") } else { format!("{a}{link}{b}:{weight}") }).collect();
        let (graph, _) = read_with(text, options(directed, if sums { "sum" } else { "heaviest" }, least.map(f32::from))).unwrap();
        prop_assert_eq!(edges(&graph), expected.join(" "));
    }
}

#[test]
fn a_log_is_offered_its_sums_and_a_plain_list_is_not() {
    let log = "a b\nb a\na b\nb c\nb c\nc a\n";
    let (graph, report) = read(log);
    assert!(!graph.is_weighted());
    assert_noted(&report.notes, "repeats to sum");
    let summed = ReadOptions { repeats: Some("sum".to_owned()), ..ReadOptions::default() };
    let (graph, report) = read_with(log, summed).unwrap();
    assert_eq!(edges(&graph), "a-b:3 a-c b-c:2");
    assert_eq!(report.weights.unwrap().sample, [1.0, 2.0, 3.0]);
    assert!(!read("a b\nb a\nb c\nc b\n").1.notes.iter().any(|note| note.contains("repeats to sum")));
    assert!(read_with(log, options(false, "mean", None)).err().unwrap().message.contains("heaviest or sum"));
}

#[test]
fn a_missing_weight_is_noted_and_reaches_no_minimum() {
    let table = "source,target,weight\na,c,NA\na,b,0.9\nb,c,0.8\nc,d,\n";
    let json = r#"{"links": [{"source": "a", "target": "c"}, {"source": "a", "target": "b", "weight": 0.9},
        {"source": "b", "target": "c", "weight": 0.8}, {"source": "c", "target": "d"}], "nodes": []}"#;
    for file in [table, json] {
        let (graph, report) = read(file);
        assert_eq!(edges(&graph), "a-b:0.9 a-c b-c:0.8 c-d");
        assert_noted(&report.notes, "2 edges with a missing weight: counted as 1");
        let (graph, report) = read_with(file, options(false, "heaviest", Some(0.85))).unwrap();
        assert_eq!(edges(&graph), "a-b:0.9");
        assert_noted(&report.notes, "2 edges with a missing weight: left out");
        assert_eq!(report.weights.unwrap().sample, [0.8, 0.9]);
    }
}

#[test]
fn no_weight_is_missing_where_none_is_given_or_the_format_has_a_default() {
    for (file, expected) in [("a b\nb c\n", "a-b b-c"), ("graph { a -- b [weight=2]; b -- c }", "a-b:2 b-c")] {
        let (graph, report) = read_with(file, options(false, "heaviest", Some(0.5))).unwrap();
        assert_eq!(edges(&graph), expected);
        assert!(!report.notes.iter().any(|note| note.contains("missing")));
    }
}

#[test]
fn opposite_arcs_are_exported_with_their_own_weights() {
    let (graph, _) = read_with("a b 1\nb a 9\nb c 9\n", options(true, "heaviest", None)).unwrap();
    let engine = crate::Engine::new(graph);
    for format in [crate::engine::ExportFormat::GraphMl, crate::engine::ExportFormat::Gexf] {
        let mut file = Vec::new();
        engine.export(format, None, Vec::new(), Vec::new(), None, &mut file).unwrap();
        assert_eq!(edges(&read(file).0), "a>b b>a:9 b>c:9");
    }
}
