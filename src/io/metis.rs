//! METIS: a header `nodes edges [fmt [ncon]]`, then one line of neighbours for each node.

use super::catalog;
use super::loader::Loader;
use super::notes::NoteCode;
use super::old_rules::OldRule;
use super::options::ReadOptions;
use super::text::Text;
use super::values::{check_promise, parse_count, parse_index, parse_weight};
use crate::graph::{Direction, Edge, Node};
use crate::support::wording::{counted, quoted};
use crate::{Error, Result};

struct Header {
    nodes: u64,
    edges: u64,
    has_sizes: bool,
    node_weights: usize,
    has_edge_weights: bool,
}

impl Header {
    fn parse(line: &str) -> Option<Self> {
        let numbers: Vec<u64> = line.split_whitespace().map(parse_count).collect::<Option<_>>()?;
        let (&[nodes, edges], rest) = numbers.split_first_chunk()?;
        let fmt = rest.first().copied().unwrap_or(0);
        let constraints = rest.get(1).copied().unwrap_or(1);
        let valid = rest.len() <= 2 && [0, 1, 10, 11, 100, 101, 110, 111].contains(&fmt) && constraints <= 1000;
        let node_weights = if fmt / 10 % 10 == 1 { constraints.max(1) as usize } else { 0 };
        valid.then_some(Self { nodes, edges, has_sizes: fmt >= 100, node_weights, has_edge_weights: fmt % 10 == 1 })
    }

    fn leading(&self) -> usize {
        usize::from(self.has_sizes) + self.node_weights
    }

    fn stride(&self) -> usize {
        1 + usize::from(self.has_edge_weights)
    }
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['%', '#'])
}

/// An edge list's first line also looks like a header. What sets METIS apart is that when line `i` names `j`,
/// line `j` names `i`.
pub fn is_likely(text: &Text, options: &ReadOptions) -> bool {
    let mut lines = text.head_lines().filter(|line| !is_comment(line)).skip_while(|line| line.trim().is_empty());
    let first = lines.next().unwrap_or("");
    let Some(header) = Header::parse(first) else { return false };
    let mut rows: Vec<Vec<&str>> = lines.take(5_000).map(|line| line.split_whitespace().collect()).collect();
    let saw_all = text.head_is_whole_file() && rows.len() < 5_000;
    while rows.len() as u64 > header.nodes && rows.last().is_some_and(Vec::is_empty) {
        rows.pop();
    }
    let ragged = rows.iter().any(|row| !row.is_empty() && row.len() != first.split_whitespace().count());
    if catalog::METIS.is_told_by(&text.name) && (ragged || rows.is_empty()) {
        return true;
    }
    let neighbours = |row: &Vec<&str>| -> Option<Vec<Node>> {
        let listed = row.get(header.leading()..)?.iter().step_by(header.stride());
        let mut nodes = listed.map(|&token| parse_index(token, header.nodes).ok()).collect::<Option<Vec<_>>>()?;
        nodes.sort_unstable();
        Some(nodes)
    };
    let Some(rows) = rows.iter().map(neighbours).collect::<Option<Vec<_>>>() else { return false };
    let mut mirrored = 0;
    for (row, node) in rows.iter().zip(0..) {
        for theirs in row.iter().filter(|&&other| other != node).filter_map(|&other| rows.get(other as usize)) {
            if theirs.binary_search(&node).is_err() {
                return false;
            }
            mirrored += 1;
        }
    }
    let entries = rows.iter().map(Vec::len).sum::<usize>() as u64;
    let adds_up = rows.len() as u64 <= header.nodes && entries > 0 && Some(entries) == header.edges.checked_mul(2);
    let has_every_line = rows.len() as u64 == header.nodes || options.follows(OldRule::MetisMayLackLines);
    if saw_all {
        mirrored > 0 && ((adds_up && has_every_line) || ragged)
    } else {
        rows.len() as u64 <= header.nodes && (mirrored >= 10 || ragged)
    }
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    loader.direction = Direction::IfAsymmetric;
    let header = loop {
        let Some((line, number)) = text.next_line()? else { return Ok(()) };
        if !is_comment(line) && !line.trim().is_empty() {
            let wrong =
                || Error::bad_file(format!("{} is not a METIS header: nodes, edges and a format.", quoted(line)));
            break Header::parse(line).ok_or_else(|| wrong().at_line(number))?;
        }
    };
    check_promise(header.nodes, header.edges)?;
    let mut node = 0;
    let mut entries = 0;
    while let Some((line, number)) = text.next_line()? {
        if is_comment(line) || (u64::from(node) == header.nodes && line.trim().is_empty()) {
            continue;
        }
        entries += read_row(line, node, &header, loader).map_err(|error| error.at_line(number))?;
        node += 1;
    }
    let complete = entries == 2 * header.edges || entries == header.edges;
    // Editors strip the blank lines of isolated nodes from the end, but a header alone is no graph.
    if u64::from(node) < header.nodes && (!complete || header.nodes > 2 * u64::from(node) + 10) {
        let promised = counted(header.nodes, "node");
        let found = counted(node.into(), "line");
        return Err(Error::bad_file(format!(
            "The header promises {promised}, but the file ends after {found}: it is cut short."
        )));
    }
    if !complete {
        loader.notes.add(
            NoteCode::CountMismatch,
            format!(
                "The header promises {}, but the lines hold {}.",
                counted(header.edges, "edge"),
                counted(entries, "end")
            ),
        );
    }
    loader.number_nodes("", 1, header.nodes)
}

/// Returns how many neighbours the line names.
fn read_row(line: &str, node: Node, header: &Header, loader: &mut Loader) -> Result<u64> {
    if u64::from(node) == header.nodes {
        return Err(Error::bad_file(format!(
            "There are more lines than the header's {}.",
            counted(header.nodes, "node")
        )));
    }
    let mut tokens = line.split_whitespace();
    for (place, value) in tokens.by_ref().take(header.leading()).enumerate() {
        let name = match place + 1 - usize::from(header.has_sizes) {
            0 => "size".to_owned(),
            1 => "weight".to_owned(),
            constraint => format!("weight {constraint}"),
        };
        loader.builder.data.set(node, &name, value);
    }
    let mut count = 0;
    while let Some(token) = tokens.next() {
        let mut edge = Edge::new(node, parse_index(token, header.nodes)?);
        if header.has_edge_weights {
            let weight = tokens.next().ok_or_else(|| Error::bad_file("The last neighbour has no weight."))?;
            edge = edge.weighing(parse_weight(weight)?);
        }
        loader.builder.edge(edge)?;
        count += 1;
    }
    Ok(count)
}
