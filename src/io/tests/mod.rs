mod codes;
mod editions;
mod encodings;
mod evidence;
mod formats;
mod habits;
mod listed;
mod packings;
mod refusals;
mod round_trip;
mod second_files;
mod sets;
mod weights;

use crate::graph::tie;
use crate::{Graph, ReadOptions, Report, Result, read_graph};
use std::io::{Cursor, Write};

fn read_with(bytes: impl AsRef<[u8]>, options: ReadOptions) -> Result<(Graph, Report)> {
    read_graph(Cursor::new(bytes.as_ref()), &options)
}

fn read(bytes: impl AsRef<[u8]>) -> (Graph, Report) {
    read_with(&bytes, ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes.as_ref())))
}

/// The sorted edges by label: `a-b`, or `a>b` in a directed graph, then `!` if negative and `:weight` unless 1.
fn edges(graph: &Graph) -> String {
    let mut edges = Vec::new();
    for (a, b, flags) in graph.nodes().flat_map(|a| graph.tied(a).map(move |(b, flags)| (a, b, flags))) {
        let is_listed = if graph.is_directed() { flags & tie::OUT != 0 } else { graph.label(a) < graph.label(b) };
        if is_listed {
            let weight = graph
                .arc_weight(a, b)
                .filter(|&weight| weight != 1.0)
                .map_or(String::new(), |weight| format!(":{weight}"));
            let link = if graph.is_directed() { ">" } else { "-" };
            let sign = if flags & tie::NEGATIVE != 0 { "!" } else { "" };
            edges.push(format!("{}{link}{}{sign}{weight}", graph.label(a), graph.label(b)));
        }
    }
    edges.sort();
    edges.join(" ")
}

fn attribute<'a>(graph: &'a Graph, node: &str, name: &str) -> Option<&'a str> {
    graph
        .data
        .attribute(name)?
        .get(graph.nodes().find(|&known| graph.id(known) == node || graph.label(known) == node).unwrap())
}

#[track_caller]
fn assert_noted(notes: &[String], phrase: &str) {
    assert!(notes.iter().any(|note| note.contains(phrase)), "{phrase:?} is not in {notes:#?}");
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
