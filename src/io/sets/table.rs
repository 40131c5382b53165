//! Sets from a table. A node may have several rows, and a cell several sets or several nodes.

use super::columns::{Columns, flag_of, has_usual_header, unnamed};
use super::kind::LEAST_SHARE_OF_ONE_WIDTH;
use super::reader::{Reader, names_in};
use crate::graph::Names;
use crate::io::annotations::Layout;
use crate::io::options::ReadOptions;
use crate::io::table::{Row, Sample, commented_names};
use crate::io::text::Text;
use crate::{Error, Result};

/// Returns how it was read, and the columns that could name the sets, starting with the one that was read.
pub fn read(
    text: &mut Text,
    sample: &Sample,
    options: &ReadOptions,
    reader: &mut Reader,
) -> Result<(String, Vec<String>)> {
    let as_table = ReadOptions::with(|as_table| {
        as_table.format = Some("attributes".to_owned());
        as_table.header = options.header.or(top_row_recurs(&sample.rows).then_some(false));
    });
    let layout = Layout::of(sample, &reader.nodes, &as_table)?.ok_or_else(no_second_column)?;
    let columns = columns_of(sample, &layout);
    let of_nodes = match &options.source {
        Some(asked) => columns.asked_for(asked)?,
        None => columns.of_nodes(layout.id_column, &reader.nodes),
    };
    let of_lists = columns.of_lists(of_nodes, &reader.nodes);
    let of_lists = of_lists.filter(|&column| options.source.is_none() || column == of_nodes);
    let mut of_nodes = of_lists.unwrap_or(of_nodes);
    let has_header = columns.names.iter().zip(0..).any(|(name, column)| *name != unnamed(column));
    let is_ragged = !has_header && sample.usual_width().1 < LEAST_SHARE_OF_ONE_WIDTH;
    let first = usize::from(layout.has_row_numbers);
    let others: Vec<usize> = (first..columns.names.len()).filter(|&column| column != of_nodes).collect();
    text.skip_to_line(layout.first_line)?;
    let of_sets = match &options.target {
        Some(asked) => columns.asked_for(asked)?,
        None if is_ragged && of_nodes == 0 => return Ok((read_ragged(text, sample, reader)?, Vec::new())),
        None if columns.are_flags(&others) => {
            return Ok((read_flags(text, sample, &columns, of_nodes, &others, reader)?, Vec::new()));
        }
        None => columns.of_sets(&others, of_nodes).ok_or_else(no_second_column)?,
    };
    let of_descriptions = columns.of_descriptions(&others, of_sets);
    // A whole genome's file may go on for long before it names a node of a small graph.
    let mut is_seeking = options.source.is_none() && of_lists.is_none() && !columns.has_nodes(of_nodes, &reader.nodes);
    sample.syntax.each_row(text, layout.first_line, |fields, line, _| {
        if is_seeking {
            let has_node = |&column: &usize| column != of_sets && reader.nodes.find(fields.get(line, column)).is_some();
            if let Some(column) = (first..fields.len().min(columns.names.len())).find(has_node) {
                of_nodes = column;
                is_seeking = false;
                reader.unknown = Names::default();
            }
        }
        let (members, sets) = (fields.get(line, of_nodes), fields.get(line, of_sets));
        for name in if of_lists.is_some() { names_in(&reader.nodes, members) } else { vec![members] } {
            if let Some(node) = reader.node(name)? {
                reader.collector.add_cell(sets, node);
            }
        }
        if let Some(column) = of_descriptions {
            reader.collector.describe(sets, fields.get(line, column));
        }
        Ok(())
    })?;
    let unread = (first..columns.names.len()).filter(|column| ![of_sets, of_nodes].contains(column));
    let choices = [of_sets].into_iter().chain(unread).map(|column| columns.names[column].clone()).collect();
    Ok((format!("from {}, with the nodes in {}", columns.title(of_sets), columns.title(of_nodes)), choices))
}

/// The layout makes up names for columns without a header, which suit attributes and not sets.
fn columns_of<'a>(sample: &'a Sample, layout: &Layout) -> Columns<'a> {
    let (above, rows): (Vec<&Row>, Vec<&Row>) = sample.rows.iter().partition(|row| row.line < layout.first_line);
    let is_in_the_file = |name: &String| above.last().is_some_and(|header| header.cells.contains(name));
    let name_of = |(column, name): (usize, &String)| if is_in_the_file(name) { name.clone() } else { unnamed(column) };
    let commented = commented_names(sample).filter(|names| above.is_empty() && has_usual_header(names));
    Columns { names: commented.unwrap_or_else(|| layout.names.iter().enumerate().map(name_of).collect()), rows }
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

fn read_flags(
    text: &mut Text,
    sample: &Sample,
    columns: &Columns,
    of_nodes: usize,
    of_flags: &[usize],
    reader: &mut Reader,
) -> Result<String> {
    sample.syntax.each_row(text, 1, |fields, line, _| {
        if let Some(node) = reader.node(fields.get(line, of_nodes))? {
            let holding = of_flags.iter().filter(|&&column| flag_of(fields.get(line, column)) == Some(true));
            holding.for_each(|&column| reader.collector.add(&columns.names[column], node));
        }
        Ok(())
    })?;
    Ok(format!("one for each column of ones and zeros, with the nodes in {}", columns.title(of_nodes)))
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
