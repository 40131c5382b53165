//! What the page goes by, in place of the wording of notes and errors.

use super::{read, read_with, zipped};
use crate::ReadOptions;
use crate::io::notes::NoteCode;
use crate::support::error::ErrorCode;

#[test]
fn notes_have_codes_and_only_those_without_a_guess_or_a_loss_are_routine() {
    let edges = b"from,to\na,b\na,b\nb,b\nb,c\n";
    let (_, report) = read(zipped(&[("README", b"Friends"), ("edges.csv", edges)]));
    let codes: Vec<_> = report.coded_notes.iter().map(|note| (note.code, note.routine)).collect();
    let expected = [
        (NoteCode::PartChosen, false),
        (NoteCode::Columns, true),
        (NoteCode::Undirected, true),
        (NoteCode::RepeatedEdges, false),
        (NoteCode::SelfLoops, false),
    ];
    assert_eq!(codes, expected);
    assert_eq!(report.notes[4], "1 self-loop dropped.");
}

#[test]
fn an_error_is_a_bad_row_exactly_where_skipping_bad_lines_helps() {
    let files = [
        ("1 2\n2 3\n4\n3 1\n", true),
        ("from,to,weight\na,b,1\nb,c,2\nc,a,1,heavy\n", true),
        ("from,to\na,b\nb,c\nSmith, John,a\n", true),
        ("from,to\na,b\nb,\"c\n", false),
        ("graph [\n edge [ source 1 target 2 weight ]\n]\n", false),
    ];
    for (file, is_bad_row) in files {
        let error = read_with(file, ReadOptions::default()).err().expect(file);
        assert_eq!(error.code == Some(ErrorCode::BadRow), is_bad_row, "{error}");
        let skipping = ReadOptions { skip_bad_lines: Some(true), ..ReadOptions::default() };
        assert_eq!(read_with(file, skipping).is_ok(), is_bad_row, "{file}");
    }
}

#[test]
fn only_other_layouts_of_rows_may_be_a_table() {
    let files = [
        ("0 1 1\n1 0 1\n1 1 0\n", "adjacency matrix", true),
        ("3 2\n2\n1 3\n2\n", "METIS", true),
        ("1 2\n2 3\n", "edge list", false),
        ("graph { a -- b }", "DOT", false),
    ];
    for (file, format, may_be_table) in files {
        let (_, report) = read(file);
        assert_eq!(report.format, format);
        assert_eq!(report.may_be_table, may_be_table, "{format}");
    }
}

#[test]
fn the_manual_lists_every_note_code() {
    // Serde names all the variants when it is given none of them.
    let complaint = serde_json::from_str::<NoteCode>("\"?\"").unwrap_err().to_string();
    let (_, expected) = complaint.split_once("expected one of").unwrap();
    let codes: Vec<&str> = expected.split('`').skip(1).step_by(2).collect();

    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/files.md")).unwrap();
    let (_, section) = manual.split_once("# Note codes\n").unwrap();
    let lines = section.lines().take_while(|line| !line.starts_with('#'));
    let listed: Vec<&str> = lines.filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    assert_eq!(listed, codes);
}
