//! How a file of sets is laid out, judged by where the graph's nodes stand in its first rows.

use crate::graph::Node;
use crate::io::annotations::NodeNames;
use crate::io::options::ReadOptions;
use crate::io::table::Sample;
use crate::io::text::Text;
use crate::io::values::is_number;
use crate::support::wording::quoted;
use crate::{Error, Result};
use rustc_hash::FxHashSet;

/// A table may have a few rows of another width, such as a title.
pub const LEAST_SHARE_OF_ONE_WIDTH: f64 = 0.95;

#[derive(Clone, Copy)]
pub enum Kind {
    Gmt,
    /// One set a line.
    Lines,
    /// One name a line.
    OneSet,
    /// One node a row.
    Table,
}

impl Kind {
    pub fn of(text: &Text, sample: &Sample, nodes: &NodeNames, options: &ReadOptions) -> Result<Self> {
        match options.format.as_deref() {
            Some("gmt") => return Ok(Self::Gmt),
            Some("communities") => return Ok(Self::Lines),
            Some("attributes") => return Ok(Self::Table),
            Some(other) => {
                let fault = format!("The format of sets is gmt, attributes or communities, not {}.", quoted(other));
                return Err(Error::bad_option(fault));
            }
            None if options.source.is_some() || options.target.is_some() => return Ok(Self::Table),
            None => {}
        }
        if text.name.ends_with(".gmt") || is_gmt(text, nodes) {
            return Ok(Self::Gmt);
        }
        if sample.rows.is_empty() {
            return Err(Error::bad_file("The file has only comments or empty rows."));
        }
        if is_one_column(text, sample, nodes)? {
            return Ok(Self::OneSet);
        }
        Ok(if sample.rows.len() == 1 || is_lines(sample, nodes) { Self::Lines } else { Self::Table })
    }
}

pub fn is_blank_or_comment(line: &str) -> bool {
    line.trim().is_empty() || (line.starts_with('#') && !line.contains('\t'))
}

/// Without the brackets and quotes with which Python prints a list or a set, unless they are part of a node's name.
pub fn bare<'a>(nodes: &NodeNames, name: &'a str) -> &'a str {
    if nodes.find(name).is_some() { name } else { name.trim_matches(['[', ']', '{', '}', '\'', '"']) }
}

/// A table has one node a row, where GMT has many, and none in its second column.
fn is_gmt(text: &Text, nodes: &NodeNames) -> bool {
    let lines = text.head_lines().filter(|line| !is_blank_or_comment(line));
    let rows: Vec<Vec<&str>> = lines.map(|line| line.split('\t').map(str::trim).collect()).collect();
    if rows.iter().any(|row| row.len() < 2) {
        return false;
    }
    let is_without_nodes =
        |column: usize| 10 * rows.iter().filter(|row| nodes.find(row[column]).is_some()).count() <= rows.len();
    let members: FxHashSet<Node> = rows.iter().flat_map(|row| &row[2..]).filter_map(|name| nodes.find(name)).collect();
    let is_ragged = rows.iter().any(|row| row.len() != rows[0].len());
    let has_names = is_without_nodes(0) || rows.iter().all(|row| is_number(row[0]));
    let has_many = members.len() > rows.len() || (is_ragged && is_without_nodes(0) && !members.is_empty());
    has_names && is_without_nodes(1) && has_many
}

fn is_one_column(text: &Text, sample: &Sample, nodes: &NodeNames) -> Result<bool> {
    let lines: Vec<&str> =
        text.head_lines().map(str::trim).filter(|line| !line.is_empty() && !sample.syntax.is_comment(line)).collect();
    // A name may have a space in it.
    let whole_names = lines.iter().filter(|line| nodes.find(line).is_some()).count();
    let has_one_cell = sample.rows.iter().all(|row| row.cells.len() == 1);
    let has_spaced_name = lines.iter().any(|line| line.contains([' ', ',']) && nodes.find(line).is_some());
    let distinct: FxHashSet<&str> = lines.iter().copied().collect();
    if has_one_cell && 2 * distinct.len() <= lines.len() {
        return Err(Error::bad_file(
            "The file has one value a line, and does not say which node each is for. Put the nodes' ids beside them.",
        ));
    }
    Ok(has_one_cell || (has_spaced_name && 2 * whole_names > lines.len()))
}

/// Where ids are numbers, a table's cluster numbers are nodes too. But they repeat, and bring few further nodes.
fn is_lines(sample: &Sample, nodes: &NodeNames) -> bool {
    let rows = &sample.rows;
    let find = |name: &String| nodes.find(bare(nodes, name));
    let firsts: Vec<Node> = rows.iter().filter_map(|row| find(&row.cells[0])).collect();
    let later_cells = || rows.iter().flat_map(|row| &row.cells[1..]).filter(|cell| !cell.is_empty());
    let later: Vec<Node> = later_cells().filter_map(find).collect();
    let is_even = sample.usual_width().1 >= LEAST_SHARE_OF_ONE_WIDTH;
    let has_header = rows[0].cells.iter().all(|cell| find(cell).is_none() && !is_number(cell));
    let are_later_cells_nodes = 4 * later.len() * rows.len() > firsts.len() * later_cells().count();
    if firsts.is_empty() || !are_later_cells_nodes || (is_even && has_header) {
        return false;
    }
    let distinct = FxHashSet::from_iter(firsts.iter().chain(&later)).len();
    let is_partition = distinct == firsts.len() + later.len();
    let firsts_repeat = FxHashSet::from_iter(&firsts).len() < firsts.len();
    let is_wide = rows.iter().any(|row| row.filled() > 2);
    is_partition || (is_wide && (2 * distinct >= 3 * firsts.len() || (!is_even && firsts_repeat)))
}
