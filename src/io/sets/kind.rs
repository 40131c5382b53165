//! How a file of sets is laid out, judged by where the graph's nodes stand in its first rows.

use super::columns::has_usual_header;
use super::reader::names_in;
use crate::graph::Node;
use crate::io::annotations::NodeNames;
use crate::io::options::ReadOptions;
use crate::io::table::{Row, Sample};
use crate::io::text::Text;
use crate::io::values::{is_number, parse_count};
use crate::support::wording::quoted;
use crate::{Error, Result};
use rustc_hash::FxHashSet;

/// A table may have a few rows of another width, such as a title.
pub const LEAST_SHARE_OF_ONE_WIDTH: f64 = 0.95;

#[derive(Clone, Copy)]
pub enum Kind {
    Gmt,
    Gaf,
    Brackets,
    /// Each set follows a heading, such as `Cluster 1:`.
    Headed,
    SetARow {
        is_named: bool,
    },
    SetAColumn,
    /// One name a line.
    OneSet,
    /// A column of nodes, and one of their sets.
    Table,
}

impl Kind {
    pub fn of(text: &Text, sample: &Sample, nodes: &NodeNames, options: &ReadOptions) -> Result<Self> {
        match options.format.as_deref() {
            Some("gmt") => Ok(Self::Gmt),
            Some("communities") => Ok(Self::SetARow { is_named: false }),
            Some("attributes") => Ok(Self::Table),
            Some(other) => {
                let fault = format!("The format of sets is gmt, attributes or communities, not {}.", quoted(other));
                Err(Error::bad_option(fault))
            }
            None if options.source.is_some() || options.target.is_some() => Ok(Self::Table),
            None => Self::by_content(text, sample, nodes),
        }
    }

    fn by_content(text: &Text, sample: &Sample, nodes: &NodeNames) -> Result<Self> {
        let lines: Vec<&str> = text.head_lines().filter(|line| !is_blank_or_comment(line)).collect();
        let tabbed: Vec<Vec<&str>> = lines.iter().map(|line| line.split('\t').map(str::trim).collect()).collect();
        let rows = &sample.rows;
        Ok(if text.head().starts_with("!gaf-version") || text.name.ends_with(".gaf") {
            Self::Gaf
        } else if is_gmt(&text.name, &tabbed, nodes) {
            Self::Gmt
        } else if is_in_brackets(text, sample, nodes) {
            Self::Brackets
        } else if is_headed(&lines, nodes) {
            Self::Headed
        } else if rows.is_empty() {
            return Err(Error::bad_file("The file has only comments or empty rows."));
        } else if is_one_column(&lines, sample, nodes)? {
            Self::OneSet
        } else if is_set_a_column(rows, nodes) {
            Self::SetAColumn
        } else if rows.len() == 1 || is_set_a_row(sample, nodes) {
            Self::SetARow { is_named: false }
        } else if is_named_set_a_row(sample, nodes) {
            Self::SetARow { is_named: true }
        } else {
            Self::Table
        })
    }
}

pub fn is_blank_or_comment(line: &str) -> bool {
    line.trim().is_empty() || (line.starts_with('#') && !line.contains('\t'))
}

/// The name before a colon or igraph's number in brackets, and the rest of the line.
pub fn heading_of(line: &str) -> Option<(&str, &str)> {
    let numbered = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once("] "));
    let numbered = numbered.filter(|(number, _)| parse_count(number.trim()).is_some());
    let named = || line.split_once(": ").or_else(|| line.split_once(":\t")).or(line.strip_suffix(':').zip(Some("")));
    let (heading, rest) = numbered.or_else(named)?;
    (!heading.contains([',', ';', '\t', '"', '\'', '{', '['])).then_some((heading.trim(), rest))
}

pub fn without_nodes_error() -> Error {
    Error::bad_file(
        "The file has a list of values, and does not say which node each is for. Put the nodes' ids beside them.",
    )
}

fn nodes_among<'t>(names: impl IntoIterator<Item = &'t str>, nodes: &NodeNames) -> Vec<Node> {
    names.into_iter().filter_map(|name| nodes.find(name)).collect()
}

fn distinct(nodes: &[Node]) -> usize {
    FxHashSet::from_iter(nodes).len()
}

fn is_header(row: &Row, nodes: &NodeNames) -> bool {
    row.cells.iter().all(|cell| nodes.find(cell).is_none() && !is_number(cell))
}

fn later_cells(rows: &[Row]) -> impl Iterator<Item = &str> {
    rows.iter().flat_map(|row| &row.cells[1..]).map(String::as_str).filter(|cell| !cell.is_empty())
}

/// A table has one node a row, where GMT has many, and none in its second column.
fn is_gmt(file_name: &str, rows: &[Vec<&str>], nodes: &NodeNames) -> bool {
    let nodes_in = |column: usize| nodes_among(rows.iter().filter_map(|row| row.get(column).copied()), nodes).len();
    if file_name.ends_with(".gmt") {
        // Files that are made by hand often lack the descriptions.
        return 2 * nodes_in(1) <= nodes_in(2);
    }
    if rows.iter().any(|row| row.len() < 2) {
        return false;
    }
    let is_without_nodes = |column: usize| 10 * nodes_in(column) <= rows.len();
    let members = distinct(&nodes_among(rows.iter().flat_map(|row| &row[2..]).copied(), nodes));
    let is_ragged = rows.iter().any(|row| row.len() != rows[0].len());
    let has_names = is_without_nodes(0) || rows.iter().all(|row| is_number(row[0]));
    let has_many = members > rows.len() || (is_ragged && is_without_nodes(0) && members > 0);
    has_names && is_without_nodes(1) && has_many
}

/// The first heading may follow a title. `node: cluster` lines bring fewer nodes than there are headings.
fn is_headed(lines: &[&str], nodes: &NodeNames) -> bool {
    if lines.iter().take(2).all(|line| heading_of(line).is_none()) {
        return false;
    }
    let headings = lines.iter().filter_map(|line| heading_of(line)).count();
    let members = lines.iter().flat_map(|line| names_in(nodes, heading_of(line).map_or(line, |(_, rest)| rest)));
    let opens_with_node = lines.first().is_some_and(|line| {
        heading_of(line).is_none() && names_in(nodes, line).first().is_some_and(|name| nodes.find(name).is_some())
    });
    !opens_with_node && distinct(&nodes_among(members, nodes)) > headings
}

fn is_in_brackets(text: &Text, sample: &Sample, nodes: &NodeNames) -> bool {
    let head = text.head().trim_start();
    let opens_with_node = sample.rows.first().is_some_and(|row| nodes.find(row.cell(0)).is_some());
    (head.starts_with(['[', '{']) || head.starts_with("({")) && !opens_with_node && heading_of(head).is_none()
}

fn is_one_column(lines: &[&str], sample: &Sample, nodes: &NodeNames) -> Result<bool> {
    let lines: Vec<&str> =
        lines.iter().map(|line| line.trim()).filter(|line| !sample.syntax.is_comment(line)).collect();
    let has_one_cell = sample.rows.iter().all(|row| row.filled() == 1 && !row.cell(0).is_empty());
    if has_one_cell && 2 * FxHashSet::from_iter(&lines).len() <= lines.len() {
        return Err(without_nodes_error());
    }
    // A name may have a space in it.
    let whole_names = nodes_among(lines.iter().copied(), nodes).len();
    let has_spaced_name = lines.iter().any(|line| line.contains([' ', ',']) && nodes.find(line).is_some());
    Ok(has_one_cell || (has_spaced_name && 2 * whole_names > lines.len()))
}

/// Under a header, no column repeats a node, and together they have many more than any one.
fn is_set_a_column(rows: &[Row], nodes: &NodeNames) -> bool {
    let (top, below) = (&rows[0], &rows[1..]);
    let is_widest = below.iter().all(|row| row.cells.len() <= top.cells.len());
    if !is_header(top, nodes) || !is_widest || top.cell(0).is_empty() || has_usual_header(&top.cells) {
        return false;
    }
    let nodes_in = |column: usize| nodes_among(below.iter().map(|row| row.cell(column)), nodes);
    let columns: Vec<Vec<Node>> = (0..top.cells.len()).map(nodes_in).collect();
    let longest = columns.iter().map(Vec::len).max().unwrap_or(0);
    let repeats = columns.iter().any(|column| distinct(column) < column.len());
    !columns[0].is_empty() && !repeats && distinct(&columns.concat()) > longest + longest / 10
}

/// Where ids are numbers, a table's cluster numbers are nodes too. But they repeat, and bring few further nodes.
fn is_set_a_row(sample: &Sample, nodes: &NodeNames) -> bool {
    let rows = &sample.rows;
    let firsts = nodes_among(rows.iter().map(|row| row.cell(0)), nodes);
    let later = nodes_among(later_cells(rows), nodes);
    let is_even = sample.usual_width().1 >= LEAST_SHARE_OF_ONE_WIDTH;
    let are_later_cells_nodes = 4 * later.len() * rows.len() > firsts.len() * later_cells(rows).count();
    if firsts.is_empty() || !are_later_cells_nodes || has_titles_or_header(sample, nodes) {
        return false;
    }
    let all = distinct(&[&firsts[..], &later].concat());
    let is_partition = all == firsts.len() + later.len();
    let firsts_repeat = distinct(&firsts) < firsts.len();
    let is_wide = rows.iter().any(|row| row.filled() > 2);
    is_partition || (is_wide && (2 * all >= 3 * firsts.len() || (!is_even && firsts_repeat)))
}

/// Each row starts with a name of its own that is no node's, and brings several nodes.
fn is_named_set_a_row(sample: &Sample, nodes: &NodeNames) -> bool {
    let rows = &sample.rows;
    let firsts: FxHashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    let are_names = firsts.len() == rows.len() && 10 * nodes_among(firsts, nodes).len() <= rows.len();
    let members = distinct(&nodes_among(later_cells(rows), nodes));
    are_names && !has_titles_or_header(sample, nodes) && 2 * members >= 3 * rows.len()
}

/// Whether rows of one width follow a first row that has no node.
fn has_titles_or_header(sample: &Sample, nodes: &NodeNames) -> bool {
    let is_even = sample.usual_width().1 >= LEAST_SHARE_OF_ONE_WIDTH;
    let tops = || sample.rows.iter().take_while(|row| is_header(row, nodes));
    (is_even && tops().next().is_some()) || tops().any(|row| has_usual_header(&row.cells))
}
