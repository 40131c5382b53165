//! A file of named sets of an open graph's nodes: annotations, or another tool's clusters.

mod kind;
mod table;

use super::annotations::NodeNames;
use super::options::ReadOptions;
use super::table::Sample;
use super::text::Text;
use super::unpacker::{Content, Unpacker};
use super::values::{check_promise, means_missing};
use crate::graph::{Attribute, Graph, Names, Node};
use crate::support::bulk::U32s;
use crate::support::rows::Rows;
use crate::support::sort;
use crate::support::wording::{counted, quoted};
use crate::{Error, Result};
use kind::Kind;
use serde::Serialize;
use std::io::{Read, Seek};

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
    let mut reader =
        Reader { nodes: NodeNames::of(graph, options), unknown: Names::default(), collector: Collector::default() };
    let sample = Sample::take(text, options)?;
    let mut columns = Vec::new();
    let how = match Kind::of(text, &sample, &reader.nodes, options)? {
        Kind::Gmt => reader.gmt(text)?,
        Kind::Lines => reader.lines(text, &sample)?,
        Kind::OneSet => reader.one_set(text, &sample)?,
        Kind::Table => table::read(text, &sample, options, &mut reader, &mut columns)?,
    };
    let Reader { nodes, unknown, collector } = reader;
    let mut notes = Vec::new();
    let has_lists = collector.has_lists;
    let sets = collector.finish();
    let example = unknown.iter().next().map(quoted);
    if sets.is_empty() {
        return Err(Error::bad_file(match example.filter(|_| nodes.known == 0) {
            Some(example) => format!(
                "The file names no node of this graph: it has {example}, and ids here look like {}.",
                quoted(graph.id(0))
            ),
            None => format!("The file puts no node in a set, when it is read {how}."),
        }));
    }
    notes.push(format!("Read {}, {how}.", counted(sets.len() as u64, "set")));
    if has_lists {
        notes.push("A cell with ; or | in it was read as several names.".to_owned());
    }
    if let Some(example) = example {
        notes.push(format!(
            "Skipped {} that the graph lacks, such as {example}.",
            counted(unknown.len() as u64, "name")
        ));
    }
    Ok(IndexedSets { sets, columns, notes })
}

struct Reader<'a> {
    nodes: NodeNames<'a>,
    unknown: Names,
    collector: Collector,
}

impl Reader<'_> {
    fn node(&mut self, name: &str) -> Result<Option<Node>> {
        let node = self.nodes.count(name);
        if node.is_none() && !name.is_empty() {
            self.unknown.intern(name);
        }
        check_promise(self.unknown.len() as u64, self.collector.pairs.len() as u64)?;
        Ok(node)
    }

    fn add<'t>(&mut self, set: &str, names: impl Iterator<Item = &'t str>) -> Result<()> {
        for name in names {
            if let Some(node) = self.node(name)? {
                self.collector.add(set, node);
            }
        }
        Ok(())
    }

    /// Each line has a name, a description and the members, between tabs. Nothing is quoted.
    fn gmt(&mut self, text: &mut Text) -> Result<String> {
        while let Some((line, number)) = text.next_line()? {
            if kind::is_blank_or_comment(line) {
                continue;
            }
            let mut cells = line.split('\t').map(str::trim);
            let (Some(name), Some(description)) = (cells.next(), cells.next()) else {
                let fault = "A line of a GMT file needs a name, a description and the members, with tabs between them.";
                return Err(Error::bad_file(fault).at_line(number));
            };
            self.add(name, cells)?;
            self.collector.describe(name, description);
        }
        Ok("as GMT".to_owned())
    }

    fn lines(&mut self, text: &mut Text, sample: &Sample) -> Result<String> {
        let mut count = 0u64;
        sample.syntax.each_row(text, 1, |fields, line, _| {
            count += 1;
            let names: Vec<&str> = fields.all(line).map(|name| kind::bare(&self.nodes, name)).collect();
            self.add(&count.to_string(), names.into_iter())
        })?;
        Ok("one a line".to_owned())
    }

    fn one_set(&mut self, text: &mut Text, sample: &Sample) -> Result<String> {
        while let Some((line, _)) = text.next_line()? {
            if !sample.syntax.is_comment(line) {
                self.add("1", [kind::bare(&self.nodes, line.trim())].into_iter())?;
            }
        }
        Ok("as a column of names".to_owned())
    }
}

#[derive(Default)]
struct Collector {
    names: Names,
    descriptions: Attribute,
    pairs: Vec<(u32, Node)>,
    has_lists: bool,
}

impl Collector {
    fn add(&mut self, set: &str, node: Node) {
        self.pairs.push((self.names.intern(set), node));
    }

    fn add_cell(&mut self, cell: &str, node: Node) {
        self.has_lists |= cell.contains([';', '|']);
        for set in cell.split([';', '|']).map(str::trim) {
            if !matches!(set, "" | "-") && !means_missing(set) {
                self.add(set, node);
            }
        }
    }

    /// Many files have a web address or a filler there.
    fn describe(&mut self, set: &str, description: &str) {
        let says_something = description != set && !means_missing(description) && !description.contains("://");
        if let Some(set) = self.names.find(set).filter(|_| says_something) {
            self.descriptions.set(set, description);
        }
    }

    /// In the order in which they first appeared.
    fn finish(self) -> Vec<IndexedSet> {
        let rows = Rows::grouped(self.names.len(), self.pairs.iter().copied());
        let set = |(members, index): (&[Node], u32)| {
            let mut nodes = members.to_vec();
            nodes.sort_unstable();
            nodes.dedup();
            let description = self.descriptions.get(index).map(str::to_owned);
            IndexedSet { name: self.names.get(index).to_owned(), description, nodes: U32s(nodes) }
        };
        rows.iter().zip(0..).map(set).collect()
    }
}
