//! Tells a list of an open graph's communities from a file that is a graph of its own. Where ids are numbers, almost
//! any file names the open graph's nodes, so the lines must also hang together in it.

use super::options::ReadOptions;
use super::table::Sample;
use super::unpacker::{Content, Unpacker};
use crate::graph::{Graph, Node};
use rustc_hash::FxHashSet;
use std::io::{Read, Seek};

/// Lines that are all this short are edges, with perhaps a weight and a time.
const WIDEST_EDGE: usize = 4;
/// Of the names, that are the graph's nodes and stand once in their line.
const LEAST_KNOWN: f64 = 0.9;
/// Of the members, that have a neighbour in their own line. Some real classes are far from connected.
const LEAST_JOINED: f64 = 0.6;
/// Of the lines, whose first node is next to all the others. With more, they are lists of neighbours.
const MOST_STARS: f64 = 0.9;

/// Judged by the file's first lines. One that cannot be read lists none.
pub fn lists_communities(graph: &Graph, mut source: impl Read + Seek, options: &ReadOptions) -> bool {
    let mut verdict = false;
    let read = Unpacker::new(options).read(&mut source, &mut |content| {
        if let Content::Text(text) = content {
            verdict = are_communities(graph, &Sample::take(text, options)?);
        }
        Ok(())
    });
    read.is_ok() && verdict
}

fn are_communities(graph: &Graph, sample: &Sample) -> bool {
    let by_label: rustc_hash::FxHashMap<&str, Node> =
        graph.nodes().filter_map(|node| Some((graph.data.labels.get(node)?, node))).collect();
    let find = |name: &String| graph.with_id(name).or_else(|| by_label.get(name.as_str()).copied());
    let [mut names, mut known, mut joined, mut stars] = [0; 4];
    for row in &sample.rows {
        let line: Vec<Node> = row.cells.iter().filter_map(find).collect();
        let members: FxHashSet<Node> = line.iter().copied().collect();
        let has_companion = |&&node: &&Node| graph.neighbours(node).iter().any(|other| members.contains(other));
        names += row.filled();
        known += members.len();
        joined += members.iter().filter(has_companion).count();
        stars += usize::from(line.iter().skip(1).all(|&other| graph.tie(line[0], other) != 0));
    }
    let reaches = |part: usize, share: f64, whole: usize| part as f64 >= share * whole as f64;
    sample.rows.iter().any(|row| row.filled() > WIDEST_EDGE)
        && reaches(known, LEAST_KNOWN, names)
        && reaches(joined, LEAST_JOINED, known)
        && !reaches(stars, MOST_STARS, sample.rows.len())
}
