//! Sets from a table with one node a row. A node may have several rows.

use super::Reader;
use super::kind::LEAST_SHARE_OF_ONE_WIDTH;
use crate::io::annotations::{Layout, NodeNames};
use crate::io::options::ReadOptions;
use crate::io::table::{Row, Sample, column_named};
use crate::io::text::Text;
use crate::io::values::parse_number;
use crate::support::wording::{listed, quoted};
use crate::{Error, Result};

const NAMES_OF_SETS: &str = "group cluster community leiden louvain infomap module modularityclass membership \
    partition clusterid term termname goterm goid annotation pathway complex category set class";

/// Returns how it was read, and fills in the columns that could name the sets.
pub fn read(
    text: &mut Text,
    sample: &Sample,
    options: &ReadOptions,
    reader: &mut Reader,
    columns: &mut Vec<String>,
) -> Result<String> {
    let as_table = ReadOptions::with(|as_table| {
        as_table.format = Some("attributes".to_owned());
        as_table.header = options.header.or(top_row_recurs(&sample.rows).then_some(false));
    });
    let layout = Layout::of(sample, &reader.nodes, &as_table)?.ok_or_else(no_second_column)?;
    let rows: Vec<&Row> = sample.rows.iter().filter(|row| row.line >= layout.first_line).collect();
    let has_header = rows.len() < sample.rows.len();
    let names: Vec<String> = match has_header {
        true => layout.names.clone(),
        false => (1..=layout.names.len()).map(|number| format!("column {number}")).collect(),
    };
    let node_column = match &options.source {
        Some(asked) => column_asked_for(&names, asked)?,
        None => node_column(&layout, &names, &rows, &reader.nodes),
    };
    let is_ragged = !has_header && sample.usual_width().1 < LEAST_SHARE_OF_ONE_WIDTH;
    if is_ragged && node_column == 0 && options.target.is_none() {
        return read_ragged(text, sample, reader);
    }
    let others: Vec<usize> =
        (usize::from(layout.has_row_numbers)..names.len()).filter(|&column| column != node_column).collect();
    let set_column = match &options.target {
        Some(asked) => column_asked_for(&names, asked)?,
        None => set_column(&names, &others, &rows).ok_or_else(no_second_column)?,
    };
    let unread = others.into_iter().filter(|&column| column != set_column);
    columns.extend([set_column].into_iter().chain(unread).map(|column| names[column].clone()));
    sample.syntax.each_row(text, layout.first_line, |fields, line, _| {
        if let Some(node) = reader.node(fields.get(line, node_column))? {
            reader.collector.add_cell(fields.get(line, set_column), node);
        }
        Ok(())
    })?;
    let title = |column: usize| if has_header { quoted(&names[column]) } else { names[column].clone() };
    Ok(format!("from {}, with the nodes in {}", title(set_column), title(node_column)))
}

fn read_ragged(text: &mut Text, sample: &Sample, reader: &mut Reader) -> Result<String> {
    sample.syntax.each_row(text, 1, |fields, line, _| {
        if let Some(node) = reader.node(fields.get(line, 0))? {
            fields.all(line).skip(1).for_each(|cell| reader.collector.add_cell(cell, node));
        }
        Ok(())
    })?;
    Ok("with a node and then its sets on each line".to_owned())
}

fn no_second_column() -> Error {
    Error::bad_file("The table needs a column of nodes, and another with their sets.")
}

/// An annotation file often starts with a gene that the graph lacks, and that row is no header.
fn top_row_recurs(rows: &[Row]) -> bool {
    let Some((top, below)) = rows.split_first() else { return false };
    let recurs =
        |(column, cell): (usize, &String)| !cell.is_empty() && below.iter().any(|row| row.cell(column) == cell);
    top.cells.iter().enumerate().any(recurs)
}

fn column_asked_for(names: &[String], asked: &str) -> Result<usize> {
    let by_number = || asked.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < names.len());
    names.iter().position(|name| name == asked).or_else(by_number).ok_or_else(|| {
        let known = listed(names.iter().take(20).map(|name| quoted(name)));
        Error::bad_option(format!("The table has no column {}. It has {known}.", quoted(asked)))
    })
}

/// Cluster numbers may be the ids of nodes too, so their header counts against them.
fn node_column(layout: &Layout, names: &[String], rows: &[&Row], nodes: &NodeNames) -> usize {
    let matches = |&column: &usize| rows.iter().filter(|row| nodes.find(row.cell(column)).is_some()).count();
    let is_of_sets = |column: usize| column_named(&names[column..=column], NAMES_OF_SETS).is_some();
    let others = (0..names.len()).rev().filter(|&column| !is_of_sets(column) && matches(&column) > 0);
    others.max_by_key(matches).filter(|_| is_of_sets(layout.id_column)).unwrap_or(layout.id_column)
}

/// By its header, or else the first whose values repeat and are not measurements.
fn set_column(names: &[String], candidates: &[usize], rows: &[&Row]) -> Option<usize> {
    let headers: Vec<String> = candidates.iter().map(|&column| names[column].clone()).collect();
    let groups_nodes = |&column: &usize| {
        let values: rustc_hash::FxHashSet<&str> = rows.iter().map(|row| row.cell(column)).collect();
        let has_fractions = values.iter().filter_map(|value| parse_number(value)).any(|number| number.fract() != 0.0);
        values.len() > 1 && values.len() < rows.len() && !has_fractions
    };
    let named = column_named(&headers, NAMES_OF_SETS).map(|place| candidates[place]);
    named.or_else(|| candidates.iter().copied().find(groups_nodes)).or(candidates.first().copied())
}
