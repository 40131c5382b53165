//! Saved work must open as the graph that it was made on.

use super::evidence::TABLES;
use super::formats::FIXTURES;
use super::*;
use crate::io::notes::NoteCode;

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

/// Each as release 0.1 read it.
#[test]
fn the_first_edition_keeps_its_faults() {
    let files: [(&[u8], &str); 13] = [
        (b",0,1\n0,a,b\n1,b,c\n2,a,c\n", "0-a 1-b 2-a"),
        (b"Tree,Shades\nash,elm\nelm,oak\n", "Shades-Tree ash-elm elm-oak"),
        (b"from,to\n1,2.0\n2,NA\n", "1-2.0 2-NA"),
        (b"from,to,weight\na,b,0\nb,c,1\n", "a-b:0 b-c"),
        (b"from,to,note\na,b,-\n", "a-b!"),
        (b"900 1 2\n920 2 3\n", "1-900:2 2-920:3"),
        (b"userId,movieId\n1,2\n2,1\n", "1-2"),
        (b"#a,b\nb,c\n", "b-c"),
        (b"\xc0\xed\xed\xe0,\xc1\xee\xf0\xe8\xf1\n", "Àííà-Áîðèñ"),
        (b"\xe9,\xc3\xa9\n", "Ã©-é"),
        (b"digraph { a -> b [dir=back] }", "a>b"),
        (br#"{"nodes":[{"key":"a"}],"edges":[{"source":"a","target":2.0}]}"#, "2.0-a"),
        (b"graph [ node [ id 0 label \"&uuml;\" ] edge [ source 0 target 1 ] ]", "&uuml;-1"),
    ];
    for (bytes, expected) in files {
        let (graph, _) = read_with(bytes, ReadOptions { edition: Some(1), ..Default::default() }).unwrap();
        assert_eq!(edges(&graph), expected);
        assert_ne!(edges(&read(bytes).0), expected);
    }
    assert!(read_with("1 2", ReadOptions { edition: Some(3), ..Default::default() }).is_err());
}
