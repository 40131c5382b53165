//! A file of named sets of an open graph's nodes: annotations, or another tool's clusters.

mod brackets;
mod collector;
mod columns;
mod kind;
mod lines;
mod reader;
mod table;

use super::annotations::NodeNames;
use super::options::ReadOptions;
use super::table::Sample;
use super::text::Text;
use super::unpacker::{Content, Unpacker};
use crate::graph::{Attribute, Graph, Node};
use crate::support::bulk::U32s;
use crate::support::sort;
use crate::support::wording::{counted, grouped, quoted};
use crate::{Error, Result};
use collector::Collector;
use kind::Kind;
use reader::Reader;
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::io::{Read, Seek};

/// So many sets of one node each, and no other, mean that the file was misread.
const FEWEST_LONE_NODES_REFUSED: usize = 4;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct IndexedSet {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// In the graph's order, without repeats. There is at least one.
    pub nodes: U32s,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct IndexedSets {
    pub sets: Vec<IndexedSet>,
    /// Of a table: the columns that could name the sets, starting with the one that was read.
    pub columns: Vec<String>,
    pub notes: Vec<String>,
}

/// The sets in a file, without the names that are no node's, and without the sets that this leaves empty.
pub fn read_sets(graph: &Graph, mut source: impl Read + Seek, options: &ReadOptions) -> Result<IndexedSets> {
    let mut read = IndexedSets::default();
    let wrapping = Unpacker::new(options).read(&mut source, &mut |content| {
        let Content::Text(text) = content else {
            return Err(Error::bad_file("Sets of nodes must be in a text file, not a NumPy array. Save it as CSV."));
        };
        read = read_text(graph, text, options)?;
        Ok(())
    })?;
    read.notes.extend(wrapping.notes.texts());
    Ok(read)
}

/// One set for each value of the attribute. A node whose value is a list is in the set of each item.
pub fn sets_of_column(graph: &Graph, attribute: &Attribute) -> Vec<IndexedSet> {
    let mut collector = Collector::default();
    let mut holders: Vec<Node> = graph.nodes().filter(|&node| attribute.code(node).is_some()).collect();
    // The values are numbered in the order of the file that gave them.
    sort::by_key(&mut holders, |&node| attribute.code(node).unwrap_or(0).into());
    for node in holders {
        collector.add_cell(attribute.get(node).unwrap_or(""), node);
    }
    collector.finish()
}

fn read_text(graph: &Graph, text: &mut Text, options: &ReadOptions) -> Result<IndexedSets> {
    let sample = Sample::take(text, options)?;
    let mut reader = Reader::new(NodeNames::of(graph, options));
    ignore_case_if_it_differs(graph, &sample, &mut reader);
    let mut columns = Vec::new();
    let how = match Kind::of(text, &sample, &reader.nodes, options)? {
        Kind::Gmt => lines::gmt(text, &mut reader)?,
        Kind::Gaf => lines::gaf(text, &mut reader)?,
        Kind::Brackets => brackets::read(text, &mut reader)?,
        Kind::Headed => lines::headed(text, &mut reader)?,
        Kind::SetARow { is_named } => lines::set_a_row(text, &sample, is_named, &mut reader)?,
        Kind::SetAColumn => lines::set_a_column(text, &sample, &mut reader)?,
        Kind::OneSet => lines::one_set(text, &sample, &mut reader)?,
        Kind::Table => {
            let (how, choices) = table::read(text, &sample, options, &mut reader)?;
            columns = choices;
            how
        }
    };
    let remarks = remarks_of(&reader);
    let sets = reader.collector.finish();
    if let Some(example) = reader.unknown.iter().next().filter(|_| reader.nodes.known == 0) {
        let (theirs, ours) = (quoted(example), quoted(graph.id(0)));
        let fault = format!("The file names no node of this graph: it has {theirs}, and ids here look like {ours}.");
        return Err(Error::bad_file(fault));
    }
    if sets.is_empty() {
        return Err(Error::bad_file(format!("The file puts no node in a set, when it is read {how}.")));
    }
    let is_guessed = options.format.is_none() && options.target.is_none();
    if is_guessed && sets.len() >= FEWEST_LONE_NODES_REFUSED && sets.iter().all(|set| set.nodes.0.len() == 1) {
        return Err(Error::bad_file(format!(
            "No two of the graph's nodes share a set, when the file is read {how}. \
             A table needs a column of nodes, and another with their sets."
        )));
    }
    let covered = FxHashSet::from_iter(sets.iter().flat_map(|set| &set.nodes.0)).len();
    let summary = format!(
        "Read {} with {} of the graph's {}, {how}.",
        counted(sets.len() as u64, "set"),
        grouped(covered as u64),
        counted(graph.node_count() as u64, "node")
    );
    let notes = [vec![summary], remarks].concat();
    Ok(IndexedSets { sets, columns, notes })
}

/// Some libraries of gene sets write every symbol in capitals. A few names in another case may be other nodes.
fn ignore_case_if_it_differs(graph: &Graph, sample: &Sample, reader: &mut Reader) {
    let cells = || sample.rows.iter().flat_map(|row| &row.cells);
    let as_written = cells().filter(|name| reader.nodes.find(name).is_some()).count();
    let in_other_case = |name| Some((name, reader.nodes.find_in_other_case(name)?));
    let others: Vec<(&str, Node)> = cells().map(String::as_str).filter_map(in_other_case).collect();
    if let Some(&(name, node)) = others.first().filter(|_| others.len() > 2 * as_written + 1) {
        reader.nodes.ignores_case = true;
        reader.notes.push(format!("Case was ignored, so {} stands for {}.", quoted(name), quoted(graph.label(node))));
    }
}

fn remarks_of(Reader { collector, unknown, notes, .. }: &Reader) -> Vec<String> {
    let mut remarks = notes.clone();
    if collector.has_lists {
        remarks.push("A cell with a list in it was read as several sets.".to_owned());
    }
    if collector.has_noise {
        remarks.push("The value -1 was read as no set.".to_owned());
    }
    if let Some(example) = unknown.iter().next() {
        let names = counted(unknown.len() as u64, "name");
        remarks.push(format!("Skipped {names} that the graph lacks, such as {}.", quoted(example)));
    }
    remarks
}
