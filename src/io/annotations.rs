//! A second file about an open graph's nodes: a node table, `node label` pairs, or one community a line.

use super::notes::{NoteCode, Notes};
use super::old_rules::OldRule;
use super::options::ReadOptions;
use super::table::{MOST_TITLE_LINES, Row, Sample, column_named, names_after_row_names};
use super::text::Text;
use super::unpack::Wrapping;
use super::unpacker::{Content, Unpacker};
use super::values::{as_whole_number, is_number};
use crate::graph::{Attribute, Graph, Names, Node, NodeData};
use crate::support::rows::Rows;
use crate::support::sort;
use crate::support::wording::{counted, grouped, listed, quoted};
use crate::{Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{Read, Seek};

/// What a list of communities is called as a column, and a column of `node label` pairs that has no header.
const UNNAMED: &str = "community";
/// The same for a list, where the graph has a column of that name.
const LISTED: &str = "listed community";

/// Changes the graph only if the whole file can be read.
pub fn annotate(graph: &mut Graph, mut source: impl Read + Seek, options: &ReadOptions) -> Result<Notes> {
    let mut data = graph.data.clone();
    let mut what_was_read = String::new();
    let mut names = NodeNames::of(graph, options);
    let Wrapping { mut notes, .. } = Unpacker::new(options).read(&mut source, &mut |content| {
        let Content::Text(text) = content else {
            return Err(Error::bad_file("A second file must be a table, not a NumPy array. Save it as CSV."));
        };
        if names.known + names.unknown > 0 {
            data = graph.data.clone();
            names = NodeNames::of(graph, options);
        }
        let sample = Sample::take(text, options)?;
        what_was_read = match Layout::of(&sample, &names, options)? {
            Some(layout) => read_table(text, &sample, &layout, &mut names, &mut data)?,
            None => read_communities(text, &sample, &mut names, &mut data)?,
        };
        Ok(())
    })?;
    notes.add(NoteCode::SecondFile, what_was_read);
    if let Some(example) = &names.first_unknown {
        if names.known == 0 {
            let ours = quoted(graph.id(0));
            return Err(Error::bad_file(format!(
                "The file names no node of this graph: it has {example}, and ids here look like {ours}."
            )));
        }
        notes.add_count(
            NoteCode::OddLines,
            names.unknown,
            "name",
            &format!("not in the graph, such as {example}: skipped"),
        );
    }
    data.complete();
    graph.data = data;
    Ok(notes)
}

pub(super) struct NodeNames<'a> {
    graph: &'a Graph,
    by_label: FxHashMap<&'a str, Node>,
    mends_floats: bool,
    pub ignores_case: bool,
    pub known: u64,
    unknown: u64,
    first_unknown: Option<String>,
}

impl<'a> NodeNames<'a> {
    pub fn of(graph: &'a Graph, options: &ReadOptions) -> Self {
        let by_label = graph.nodes().filter_map(|node| Some((graph.data.labels.get(node)?, node))).collect();
        let mends_floats = !options.follows(OldRule::IdsAsWritten);
        Self { graph, by_label, mends_floats, ignores_case: false, known: 0, unknown: 0, first_unknown: None }
    }

    pub fn find(&self, name: &str) -> Option<Node> {
        let as_number = || self.graph.with_id(&as_whole_number(name).filter(|_| self.mends_floats)?);
        let in_other_case = || self.ignores_case.then(|| self.find_in_other_case(name))?;
        self.find_as_written(name).or_else(as_number).or_else(in_other_case)
    }

    fn find_as_written(&self, name: &str) -> Option<Node> {
        self.graph.with_id(name).or_else(|| self.by_label.get(name).copied())
    }

    /// As in `TP53`, `Tp53` and `tp53`.
    pub fn find_in_other_case(&self, name: &str) -> Option<Node> {
        let mut with_capital = name.to_ascii_lowercase();
        with_capital.get_mut(..1)?.make_ascii_uppercase();
        let spellings = [name.to_ascii_uppercase(), with_capital, name.to_ascii_lowercase()];
        spellings.iter().filter(|&spelling| spelling != name).find_map(|spelling| self.find_as_written(spelling))
    }

    pub fn count(&mut self, name: &str) -> Option<Node> {
        let node = self.find(name);
        if node.is_some() {
            self.known += 1;
        } else {
            self.unknown += 1;
            self.first_unknown.get_or_insert_with(|| quoted(name));
        }
        node
    }
}

pub(super) struct Layout {
    pub first_line: u64,
    pub id_column: usize,
    pub names: Vec<String>,
    /// Whether the first column is an index that R or pandas put before the nodes' own.
    pub has_row_numbers: bool,
}

impl Layout {
    /// `None` for one community a line.
    pub fn of(sample: &Sample, nodes: &NodeNames, options: &ReadOptions) -> Result<Option<Self>> {
        let as_communities = match options.format.as_deref() {
            None => None,
            Some(format @ ("attributes" | "communities")) => Some(format == "communities"),
            Some(other) => {
                return Err(Error::bad_option(format!(
                    "A second file's format is attributes or communities, not {}.",
                    quoted(other)
                )));
            }
        };
        let knows_row_names = !options.follows(OldRule::SecondFileHasNoRowNames);
        let has_corner = |row: &Row| row.cell(0).is_empty() && row.cells.len() == 2 && knows_row_names;
        let is_title = |row: &&Row| row.filled() == 1 && nodes.find(row.cell(0)).is_none() && !has_corner(row);
        let titles = sample.rows.iter().take(MOST_TITLE_LINES).take_while(is_title).count();
        let rows = &sample.rows[titles.min(sample.rows.len().saturating_sub(1))..];
        let Some(top) = rows.first() else { return Err(Error::bad_file("The file has only comments or empty rows.")) };
        let may_have_row_names = knows_row_names && options.header != Some(false);
        let after_row_names = if may_have_row_names { names_after_row_names(rows) } else { None };
        let looks_like_header =
            after_row_names.is_some() || top.cells.iter().all(|cell| nodes.find(cell).is_none() && !is_number(cell));
        let has_header = options.header.unwrap_or(looks_like_header) && rows.len() > 1;
        let (width, share) = sample.usual_width();
        let cells = || rows.iter().flat_map(|row| &row.cells).filter(|cell| !cell.is_empty());
        let all_nodes = 10 * cells().filter(|cell| nodes.find(cell).is_some()).count() >= 9 * cells().count();
        let is_pairs = width == 2 && share >= 0.95;
        if as_communities.unwrap_or(!has_header && all_nodes && !is_pairs) {
            return Ok(None);
        }
        let data = &rows[usize::from(has_header)..];
        let matches = |column: usize| data.iter().filter(|row| nodes.find(row.cell(column)).is_some()).count();
        let cells = after_row_names.as_ref().unwrap_or(&top.cells);
        let named = column_named(cells, "id node nodeid key").filter(|&column| has_header && matches(column) > 0);
        let names_each_once = |&column: &usize| {
            let found: FxHashSet<Node> = data.iter().filter_map(|row| nodes.find(row.cell(column))).collect();
            found.len() == matches(column) && 2 * found.len() > data.len()
        };
        let beside_row_names = (1..width.min(50)).filter(|_| after_row_names.is_some()).find(names_each_once);
        let first_or_best = (0..width.min(50)).rev().max_by_key(|&column| (2 * matches(column)).min(data.len()));
        let id_column = named.or(beside_row_names).or(first_or_best).unwrap_or(0);
        let unnamed = |column: usize| if width == 2 { UNNAMED.to_owned() } else { format!("column {}", column + 1) };
        let name = |column: usize| {
            cells.get(column).filter(|name| has_header && !name.is_empty()).cloned().unwrap_or_else(|| unnamed(column))
        };
        Ok(Some(Self {
            first_line: data[0].line,
            id_column,
            names: (0..width.max(cells.len())).map(name).collect(),
            has_row_numbers: after_row_names.is_some() && id_column > 0,
        }))
    }
}

fn read_table(
    text: &mut Text,
    sample: &Sample,
    layout: &Layout,
    nodes: &mut NodeNames,
    data: &mut NodeData,
) -> Result<String> {
    let columns = || layout.names.iter().enumerate().skip(layout.has_row_numbers.into());
    let others = || columns().filter(|(column, _)| *column != layout.id_column);
    data.attributes.retain(|attribute| others().all(|(_, name)| *name != attribute.name));
    // In pairs, a node may be listed once for each community that it is in.
    let mut values = Names::default();
    let mut memberships = Vec::new();
    sample.syntax.each_row(text, layout.first_line, |fields, line, _| {
        if let Some(node) = nodes.count(fields.get(line, layout.id_column)) {
            others().for_each(|(column, name)| data.set(node, name, fields.get(line, column)));
            if columns().len() == 2
                && let Some((column, _)) = others().next()
            {
                memberships.push((values.intern(fields.get(line, column)), node));
            }
        }
        Ok(())
    })?;
    let listed_nodes: FxHashSet<Node> = memberships.iter().map(|&(_, node)| node).collect();
    let read =
        format!("Read {} for {}", listed(others().map(|(_, name)| quoted(name)).take(12)), counted(nodes.known, "row"));
    if listed_nodes.len() < memberships.len() {
        data.communities = Rows::grouped(values.len(), memberships.into_iter());
        return Ok(format!(
            "{read}. Some nodes have several values, so these are also kept as overlapping communities."
        ));
    }
    Ok(format!("{read}, with the nodes in column {}.", layout.id_column + 1))
}

fn read_communities(text: &mut Text, sample: &Sample, nodes: &mut NodeNames, data: &mut NodeData) -> Result<String> {
    data.communities = Rows::default();
    sample.syntax.each_row(text, 1, |fields, line, _| {
        data.communities
            .push_row(fields.all(line).filter(|name| !name.is_empty()).filter_map(|name| nodes.count(name)));
        super::values::check_promise(0, nodes.known)
    })?;
    add_as_column(data);
    Ok(format!("Read each line as one known community: {} in all.", grouped(data.communities.len() as u64)))
}

/// So that the communities can colour nodes and describe a cluster. A node in several goes by the smallest.
fn add_as_column(data: &mut NodeData) {
    // The column of an earlier list is replaced, and the graph's own is not.
    let is_from_a_list = |column: &Attribute| column.values().iter().all(|value| is_numbered(value, &column.name));
    data.attributes.retain(|column| ![UNNAMED, LISTED].contains(&column.name.as_str()) || !is_from_a_list(column));
    let name = if data.attributes.iter().any(|column| column.name == UNNAMED) { LISTED } else { UNNAMED };
    let communities = std::mem::take(&mut data.communities);
    let mut order: Vec<u32> = (0..communities.len() as u32).collect();
    sort::largest_first(&mut order, |&index| communities[index].len() as u64);
    for index in order {
        let value = format!("{name} {}", index + 1);
        communities[index].iter().for_each(|&node| data.set(node, name, &value));
    }
    data.communities = communities;
}

fn is_numbered(value: &str, name: &str) -> bool {
    value.strip_prefix(name).is_some_and(|rest| rest.starts_with(' ') && is_number(rest.trim_start()))
}
