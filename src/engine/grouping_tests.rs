//! All of a graph's groups, and the groups of a list.

use crate::graph::Node;
use crate::method::own_group::testing::*;
use crate::support::random::stream;
use crate::testing::*;
use crate::{Answer, Engine, Graph, Query, WarningKind};
use rand::seq::IteratorRandom;
use std::collections::BTreeSet;

fn sets(groups: &[Answer]) -> BTreeSet<BTreeSet<Node>> {
    groups.iter().map(|group| numbers(&group.nodes).into_iter().collect()).collect()
}

fn is_weak(group: &Answer) -> bool {
    group.warnings.iter().any(|warning| warning.kind == WarningKind::Weak)
}

#[test]
fn the_groups_are_the_planted_ones_with_or_without_a_horizon() {
    let engine = planted(3, 400, groups_of(20, 0.6, 0.005));
    let expected: BTreeSet<BTreeSet<Node>> = (0..20).map(|group| (20 * group..20 * group + 20).collect()).collect();
    for query in [Query::default(), Query::default().set("horizon", 100)] {
        let groups = engine.groups(&query).unwrap().groups;
        assert_eq!(sets(&groups), expected);
        assert!(!groups.iter().any(is_weak));
    }
}

#[test]
fn every_group_is_its_seeds_own_group_with_the_same_score() {
    let engine = planted(7, 300, |a, b| (if a / 15 == b / 15 { 0.4 } else { 0.015 }, Some(1.0 + (a % 3) as f32)));
    for (motif, weights, grain) in [("triangle", "none", 0), ("edge", "minimum", -1), ("cycle4", "mean", 1)] {
        let asked = |query: Query| query.motif(motif).weights(weights).set("grain", grain);
        let groups = engine.groups(&asked(Query::default())).unwrap().groups;
        assert!(groups.len() > 1);
        for group in groups {
            let own = engine.cluster(&asked(community(&numbers(&group.seeds)))).unwrap();
            assert_eq!((own.nodes, own.cut, own.warnings), (group.nodes, group.cut, group.warnings));
        }
    }
}

#[test]
fn a_random_graph_has_none() {
    for (nodes, degree) in [(100, 4.0), (300, 3.0), (300, 10.0), (200, 40.0)] {
        let engine = Engine::new(random_graph(1, nodes, degree / f64::from(nodes), false));
        assert_eq!(engine.groups(&Query::default()).unwrap().groups, [], "{nodes} nodes of degree {degree}");
    }
}

#[test]
fn a_list_falls_into_its_groups_and_strays() {
    let engine = planted(3, 400, groups_of(20, 0.6, 0.005));
    let found = engine.groups(&Query::new([41, 300, 45, 101, 47, 105, 109, 113, 215])).unwrap();
    assert_eq!(sets(&found.groups), BTreeSet::from([(40..60).collect(), (100..120).collect()]));
    let mut listed = numbers(found.groups[0].listed.as_ref().unwrap());
    listed.sort();
    assert_eq!((listed, numbers(&found.strays)), (vec![101, 105, 109, 113], vec![300, 215]));
    assert!(!is_weak(&found.groups[0]));
}

#[test]
fn four_random_lists_in_five_get_no_group_that_is_not_weak() {
    let engine = planted(2, 600, groups_of(15, 0.6, 0.004));
    let random = &mut stream(1, 9, 0);
    let is_alarm = |length: &usize| {
        let list = (0..600).sample(random, *length);
        !engine.groups(&Query::new(list)).unwrap().groups.iter().all(is_weak)
    };
    let alarms = [4, 8, 16, 32, 64].into_iter().cycle().take(50).filter(is_alarm).count();
    assert!(alarms <= 10, "{alarms}");
}

#[test]
fn a_listed_name_is_corrected_only_where_one_node_fits_and_always_reported() {
    let genes = ["SEPT2", "MARCH1", "MARC1", "DEC1", "TP53", "Il 6", "BRCA1"];
    let engine = Engine::new(Graph::from_edges(genes.windows(2).map(|pair| (pair[0], pair[1]))).unwrap());
    let found = engine.groups(&Query::new(["TP53", "2-Sep", "2024-12-01", "il6", "1-Mar", "BRCA2", "tp53"])).unwrap();
    let outcomes: Vec<String> = found
        .mismatches
        .iter()
        .map(|mismatch| format!("{} {:?} {:?}", mismatch.name, mismatch.taken_for, mismatch.suggestions))
        .collect();
    let expected = [
        r#"2-Sep Some("SEPT2") []"#,
        r#"2024-12-01 Some("DEC1") []"#,
        r#"il6 Some("Il 6") []"#,
        r#"1-Mar None ["MARCH1", "MARC1"]"#,
        r#"BRCA2 None ["BRCA1"]"#,
        r#"tp53 Some("TP53") []"#,
    ];
    assert_eq!(outcomes, expected);
    let nobody = engine.groups(&Query::new(["xyzzy"])).unwrap();
    assert_eq!((nobody.groups.len(), nobody.mismatches.len()), (0, 1));
}
