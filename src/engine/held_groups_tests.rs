//! The groups as a page sees them: their colours, their rows and their names.

use crate::graph::{ABSENT, Node};
use crate::map::{Dress, HUES, Wearable};
use crate::method::own_group::testing::*;
use crate::support::pace::complete;
use crate::{Engine, Graph, Query, ReadOptions};
use std::io::Cursor;

/// Cliques of five, each tied by one edge to the next and to the seventh after it.
fn ring_of_cliques(count: u32) -> Engine {
    let within = (0..5 * count).flat_map(|a| (a / 5 * 5..a).map(move |b| (b, a)));
    let between =
        (0..count).flat_map(|clique| [1, 7].map(|step| (5 * clique, 5 * ((clique + step) % count) + step % 5)));
    Engine::new(Graph::from_edges(within.chain(between)).unwrap())
}

#[test]
fn neighbouring_groups_differ_in_colour_where_there_are_more_groups_than_colours() {
    let engine = ring_of_cliques(60);
    let graph = engine.graph();
    let worn = complete(engine.worn_by(&Query::default(), &Vec::from_iter(graph.nodes()))).unwrap();
    let [groups, colours] = [worn.groups.0, worn.colours.0];
    assert_eq!(complete(engine.outline_of_groups(&Query::default())).unwrap().count, 60);
    for a in graph.nodes().map(|node| node as usize) {
        for b in graph.neighbours(a as Node).iter().map(|&node| node as usize) {
            assert_eq!(groups[a] == groups[b], colours[a] as usize % HUES == colours[b] as usize % HUES);
        }
    }
}

#[test]
fn a_group_that_touches_all_the_first_colours_still_gets_one_of_its_own() {
    // Each node is a group. The first hues go round twice, and the last group touches the whole second round.
    let last = 2 * HUES as u32;
    let edges = (0..last / 2).map(|node| (node, node + 1)).chain((last / 2..last).map(|node| (node, last)));
    let engine = Engine::new(Graph::from_edges(edges).unwrap());
    let graph = engine.graph();
    let nodes = Vec::from_iter(graph.nodes());
    let groups = Vec::from_iter(nodes.chunks(1).map(|members| Wearable { members, choosers: &[], is_weak: false }));
    let colours = complete(Dress::of(&engine.context, &groups, false)).colours;
    for node in graph.nodes() {
        assert!(graph.neighbours(node).iter().all(|&other| colours[other as usize] != colours[node as usize]));
    }
}

#[test]
fn a_node_wears_the_group_that_it_chose_or_else_the_smallest_that_is_not_weak() {
    let engine = ring_of_cliques(8);
    let groups = [
        Wearable { members: &[0, 1, 2, 3, 4, 5], choosers: &[0, 7], is_weak: false },
        Wearable { members: &[0, 1, 2, 3], choosers: &[], is_weak: false },
        Wearable { members: &[2, 3, 6], choosers: &[3], is_weak: true },
    ];
    let dress = complete(Dress::of(&engine.context, &groups, false));
    let worn: Vec<u32> = (0..8).map(|node| dress.group_of(node).unwrap_or(ABSENT)).collect();
    assert_eq!(worn, [0, 1, 1, 2, 0, 0, 2, ABSENT]);
    assert_eq!(dress.colours, [0, 1, 2 + HUES as u8]);
}

#[test]
fn the_rows_are_the_groups_of_the_api_with_the_share_of_triangles_that_each_keeps() {
    let engine = planted(7, 150, groups_of(15, 0.6, 0.03));
    let graph = engine.graph();
    let query = Query::default();
    let groups = engine.groups(&query).unwrap().groups;
    let rows = complete(engine.group_rows(&query, &Vec::from_iter(0..groups.len() as u32))).unwrap();
    let are_tied = |a: Node, b: Node| graph.neighbours(a).contains(&b);
    let triples = graph.nodes().flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])));
    let triangles: Vec<_> = triples.filter(|&[a, b, c]| are_tied(a, b) && are_tied(b, c) && are_tied(a, c)).collect();
    assert!(groups.len() > 5);
    for (row, group) in rows.iter().zip(&groups) {
        let members = complete(engine.group_members(&query, row.group)).unwrap().0;
        assert_eq!((&graph.ids_of(&members), &row.seed.id), (&group.nodes, &group.seeds[0]));
        let inside = triangles.iter().filter(|nodes| nodes.iter().all(|node| members.contains(node))).count() as f64;
        assert_eq!(row.kept, Some(inside / (inside + group.cut as f64)));
    }
    assert!(complete(engine.group_members(&query, groups.len() as u32)).is_err());
}

#[test]
fn a_group_is_called_after_its_members_unless_they_have_only_numbers() {
    let mut engine = ring_of_cliques(12);
    let name_of_the_first = |engine: &Engine| {
        let worn = complete(engine.worn_by(&Query::default(), &[0])).unwrap();
        complete(engine.group_rows(&Query::default(), &worn.groups.0)).unwrap().remove(0).name
    };
    let add = |engine: &mut Engine, column: &str, value: fn(u32) -> String| {
        let rows: String = (0..60).map(|node| format!("{node},{}\n", value(node))).collect();
        engine.annotate(Cursor::new(format!("id,{column}\n{rows}")), &ReadOptions::default()).unwrap();
    };
    add(&mut engine, "school", |_| "the only one".to_owned());
    assert!(name_of_the_first(&engine).ends_with('…'));
    add(&mut engine, "year", |node| format!("{}th", node / 15 + 4));
    assert!(name_of_the_first(&engine).ends_with('…'), "three groups would have that name");
    add(&mut engine, "class", |node| format!("{}A", node / 5 + 1));
    assert_eq!(name_of_the_first(&engine), "class 1A");
    add(&mut engine, "label", |node| format!("Pupil {node}"));
    assert!(name_of_the_first(&engine).starts_with("Pupil "));
}
