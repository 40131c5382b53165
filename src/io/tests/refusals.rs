//! Bad input gets a message that names the cause.

use super::*;
use crate::ErrorKind;

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, kind: ErrorKind, phrase: &str) {
    let shown = String::from_utf8_lossy(&bytes.as_ref()[..bytes.as_ref().len().min(200)]).into_owned();
    let error = read_with(bytes, ReadOptions::default()).err().unwrap_or_else(|| panic!("accepted {shown}"));
    assert!(error.kind == kind && error.message.contains(phrase), "{error:?} for {shown}");
}

#[test]
fn malformed_files() {
    for (text, phrase) in [
        ("", "empty"),
        (" \n\n", "empty"),
        ("# only this\n", "only comments"),
        ("source,target\n", "no edges"),
        ("1 2\n2 3\noops\n3 4\n", "Line 3: An edge needs two ends"),
        (
            "a b 1\nb c 2\nc d 1\nd e 1\ne f 1\nf g 1\ng a 1\nJean Valjean c 3\n",
            "Line 8: \"Jean Valjean c 3\" has 4 fields",
        ),
        ("Ann Lee Bo {}\nBo Cy {}\n", "another delimiter"),
        ("p edge 3 1\ne 1 4\n", "Line 2: \"4\" is not a node number"),
        ("nodedef>name\na,b\n", "Line 2: \"a,b\" has more fields"),
        ("dl n=3\ndata:\n0 1 1\n1 0\n", "cut short"),
        ("a b\nb c\nJean Valjean c\n", "Line 3: \"Jean Valjean c\" has 3 fields"),
        ("a,b\n\"b,c\n", "Line 2: A quote is never closed"),
        ("\0\u{1}\u{2}\0\0\0\u{7}", "binary"),
        ("%PDF-1.7", "PDF"),
        ("<!DOCTYPE html><html>", "web page"),
        ("<graphml><graph><node id='a'/>", "cut short"),
        ("<graphml>\n<graph><edge source='a'/>", "Line 2: This <edge> has no target"),
        ("graph [\n node [ id 1 ]\n", "cut short"),
        ("digraph {\n a -> ;\n}", "Line 2: Expected a name"),
        ("{\"nodes\": [{\"id\": 1},\n", "cut short"),
        ("{\"name\": \"package\"}", "no list called nodes"),
        ("{\"graph\": \"club.csv\"}", "The JSON is not a graph"),
        ("*Vertices 2\n*Edges\n1 3\n", "Line 3: \"3\" is not a node number from 1 to 2"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 5\n1 2\n", "promises 5"),
        ("5 4\n2\n1 3\n2 4\n", "cut short"),
    ] {
        assert_refused(text, ErrorKind::BadFile, phrase);
    }
    let packed = gzipped("1 2\n".repeat(1000).as_bytes());
    assert_refused(&packed[..packed.len() - 12], ErrorKind::BadFile, "cut short");
}

#[test]
fn headers_that_promise_billions() {
    for text in [
        "4000000000 1\n2\n1\n",
        "*Vertices 99999999999999999999999\n",
        "%%MatrixMarket matrix coordinate pattern general\n5000000000 5000000000 1\n1 2\n",
        "p edge 4000000000 1\n",
        "dl n=4000000000\ndata:\n",
        "# Nodes: 3000000000 Edges: 5\n1 2\n",
        "% sym unweighted\n% 9000000000 5 5\n1 2\n",
    ] {
        assert_refused(text, ErrorKind::TooLarge, "The header promises");
    }
}

#[test]
fn deep_nesting() {
    for (opening, nested) in [("graph [", " a ["), ("<graphml>", "<a>"), ("graph {", "{"), ("{\"nodes\":", "[")] {
        assert_refused(opening.to_owned() + &nested.repeat(500), ErrorKind::TooLarge, "levels deep");
    }
    assert_refused((0..6).fold(b"1 2".to_vec(), |bytes, _| gzipped(&bytes)), ErrorKind::TooLarge, "too many deep");
}

#[test]
fn endless_lines_and_values() {
    for opening in ["1 2\n2 3\n3 4\n4 5\n", "<graphml><a b='", "{\"nodes\":[\""] {
        assert_refused([opening.as_bytes(), &vec![b'x'; 66 << 20]].concat(), ErrorKind::TooLarge, "limit of 64 MB");
    }
}

#[test]
fn what_is_known_and_cannot_be_read_is_named_with_a_remedy() {
    let files: [(&[u8], &str); 19] = [
        (b"MATLAB 5.0 MAT-file, Platform: GLNXA64", "writematrix"),
        (b"PAR1\x15\x04\x15", "Parquet"),
        (b"\x80\x04\x95\x10", "pickle"),
        (b"(lp0\n(I1\nI2\n", "pickle"),
        (b"X\n\0\0\0\x03", ".rds"),
        (b">>graph6<<Bw\n", "graph6"),
        (b"IheA@GUAo\n", "graph6"),
        (b":Fa@x^\n", "sparse6"),
        (b"# ash\nelm 2\noak 1\n# elm\noak 4\n", "LGL"),
        (b"# 1\n2\n3\n# 4\n5\n", "LGL"),
        (b"5 6 7\n6 7 8 9\n5 9\n5 6 8\n", "hyperedges"),
        (b"ash,elm,oak\nelm,fir\nash,fir,oak,yew\nash,yew\n", "hyperedges"),
        (b"ash,elm,oak\nelm,oak,fir\nash,fir,yew\n", "hyperedges"),
        (b"p hs 4 2\n1 2 3\n3 4\n", "hyperedges"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n", "git lfs pull"),
        (b"1 Ash\n2 Elm\n#\n1 2\n", "Trivial Graph Format"),
        (b"[(0, 1), (1, 2)]\n", "printed Python"),
        (b"<table border=\"1\" class=\"dataframe\">\n<tr>\n", "HTML table"),
        (b"{\"source\":1,\"target\":2}\n{\"source\":2,\"target\":3}\n", "JSON Lines"),
    ];
    for (bytes, phrase) in files {
        assert_refused(bytes, ErrorKind::BadFile, phrase);
        assert_refused(gzipped(bytes), ErrorKind::BadFile, phrase);
    }
}
