use super::*;
use crate::io::annotate;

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
