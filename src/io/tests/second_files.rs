use super::*;
use crate::io::{annotate, lists_communities};

fn annotated(text: &str) -> (Graph, Result<Vec<String>>) {
    let mut graph = read("1 2\n2 3\n3 4\n").0;
    let notes = annotate(&mut graph, Cursor::new(text), &ReadOptions::default()).map(|notes| notes.texts());
    (graph, notes)
}

#[test]
fn a_node_table_adds_labels_and_attributes() {
    let (graph, notes) = annotated("People\nLabel;Id;Team\nAda;1;red\nBen;2;blue\nEve;9;red\n");
    assert_eq!((graph.label(0), attribute(&graph, "Ben", "Team")), ("Ada", Some("blue")));
    assert_noted(&notes.unwrap(), "1 name not in the graph, such as \"9\"");
}

#[test]
fn pairs_give_each_node_a_community_even_when_the_labels_look_like_nodes() {
    let (graph, _) = annotated("1 2\n2 2\n3 1\n4 1\n");
    assert_eq!((attribute(&graph, "1", "community"), graph.data.communities.len()), (Some("2"), 0));
    let (graph, _) = annotated("1 x\n2 x\n2 y\n");
    assert_eq!(graph.data.communities.iter().collect::<Vec<_>>(), [&[0, 1][..], &[1]]);
}

#[test]
fn lines_of_nodes_are_overlapping_communities() {
    let (graph, _) = annotated("1\t2\t3\n3\t4\n");
    assert_eq!(graph.data.communities.iter().collect::<Vec<_>>(), [&[0, 1, 2][..], &[2, 3]]);
    let column = ["1", "3", "4"].map(|id| attribute(&graph, id, "community"));
    assert_eq!(column, [Some("community 1"), Some("community 2"), Some("community 2")]);
}

#[test]
fn a_list_of_communities_replaces_an_earlier_list_but_not_a_column_of_the_same_name() {
    let (mut graph, _) = annotated("1 a\n2 a\n3 b\n4 b\n");
    for list in ["1 2 3\n4\n", "2 3 4\n"] {
        annotate(&mut graph, Cursor::new(list), &ReadOptions::default()).unwrap();
    }
    assert_eq!(attribute(&graph, "1", "community"), Some("a"));
    assert_eq!(["1", "4"].map(|id| attribute(&graph, id, "listed community")), [None, Some("listed community 1")]);
}

#[test]
fn a_list_of_communities_is_told_from_graphs_on_the_same_ids() {
    let ring = |first: u32| (0..6).map(move |offset| (first + offset, first + (offset + 1) % 6));
    let edges: Vec<(u32, u32)> = ring(0).chain(ring(6)).chain([(0, 2), (0, 3), (0, 4), (0, 6)]).collect();
    let graph = Graph::from_edges(edges.clone()).unwrap();
    let is_list = |text: &str| lists_communities(&graph, Cursor::new(text), &ReadOptions::default());
    assert!(is_list("0 1 2 3 4 5\n6 7 8 9 10 11\n"));
    assert!(is_list("# Two of them\n1,2,3,4,5\n7,8,9\n"));

    let weighted: String = edges.iter().map(|(a, b)| format!("{a} {b} {}\n", (a + 2) % 12)).collect();
    let line_of = |node| graph.ids_of(&[&[node], graph.neighbours(node)].concat()).join(" ") + "\n";
    let neighbours: String = graph.nodes().map(line_of).collect();
    let matrix = "0 1 1 0 0\n1 0 1 0 0\n1 1 0 1 0\n0 0 1 0 1\n0 0 0 1 0\n";
    let strangers = "1 3 5 7 9\n2 4 6 8 10\n";
    for other in [&weighted, &neighbours, matrix, strangers, "a b c d e\n", ""] {
        assert!(!is_list(other), "{other}");
    }
}

#[test]
fn a_file_that_fails_changes_nothing() {
    for (text, phrase) in [("a,x\nb,y\n", "names no node"), ("id,team\n1,red\n2,\"blue\n", "never closed")] {
        let (graph, notes) = annotated(text);
        assert!(notes.unwrap_err().message.contains(phrase) && graph.data.attributes.is_empty());
    }
}

#[test]
fn the_index_that_pandas_or_r_put_first_is_not_taken_for_the_nodes() {
    for text in [
        ",pupil,class\n0,4.0,x\n1,3.0,x\n2,2.0,y\n3,1.0,y\n",
        "\"pupil\" \"class\"\n\"1\" 4 \"x\"\n\"2\" 3 \"x\"\n\"3\" 2 \"y\"\n\"4\" 1 \"y\"\n",
        ",class\n4,x\n1,y\n",
    ] {
        let (graph, _) = annotated(text);
        assert_eq!((attribute(&graph, "1", "class"), graph.data.attributes.len()), (Some("y"), 1), "{text}");
    }
}
