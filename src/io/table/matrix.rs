//! Adjacency matrices, with or without labels. Rows and columns that name different things make a bipartite graph.

use super::matrix_shape::{Cells, Shape};
use super::sample::Sample;
use crate::graph::{Direction, Edge, Node};
use crate::io::catalog;
use crate::io::loader::{COLUMN_PREFIX, Loader};
use crate::io::notes::NoteCode;
use crate::io::options::ReadOptions;
use crate::io::text::Text;
use crate::io::values::{Weight, is_number, parse_weight};
use crate::support::wording::counted;
use crate::{Error, Result};
use std::collections::BTreeSet;

pub fn read(text: &mut Text, sample: &Sample, shape: &Shape, loader: &mut Loader) -> Result<()> {
    loader.read_as(&catalog::MATRIX);
    loader.direction = if shape.square { Direction::IfAsymmetric } else { Direction::Stated(false) };
    let row_labels: BTreeSet<&str> = sample.rows[shape.first_row..].iter().map(|row| row.cell(0)).collect();
    let labels =
        shape.column_labels.clone().unwrap_or_else(|| (1..=shape.columns).map(|number| number.to_string()).collect());
    let clash = !shape.square
        && (!shape.has_row_labels
            || labels.iter().any(|label| is_number(label) || row_labels.contains(label.as_str())));
    let prefix = if clash { COLUMN_PREFIX } else { "" };
    // Renamed columns get their nodes' ids as the rows come.
    let node_of = |(label, place): (&String, Node)| {
        if shape.is_renamed { Ok(place) } else { loader.builder.node(&format!("{prefix}{label}")) }
    };
    let columns: Vec<Node> = labels.iter().zip(0..).map(node_of).collect::<Result<_>>()?;
    let kinds = Cells::under(loader.options);
    // In a matrix of distances, only the diagonal is 0.
    let sampled = &sample.rows[shape.first_row..];
    let blanks = sampled.iter().flat_map(|row| &row.cells[1..]).filter(|cell| kinds.is_blank(cell)).count();
    let is_no_edge = |cell: &str| {
        cell == "0" || kinds.is_blank(cell) || (blanks <= sampled.len() && Weight::parse(cell) == Weight::Infinite)
    };

    let mut rows = 0;
    sample.syntax.each_row(text, sample.rows[shape.first_row].line, |fields, line, _| {
        let source = match columns.get(rows) {
            _ if shape.has_row_labels => loader.builder.node(fields.get(line, 0))?,
            _ if !shape.square => loader.builder.node(&(rows + 1).to_string())?,
            Some(&node) => node,
            None => return Err(Error::bad_file("The matrix has more rows than columns.")),
        };
        if shape.is_renamed && source as usize != rows {
            return Err(Error::bad_file("Two rows of the matrix have the same name."));
        }
        rows += 1;
        let cells = fields.len() - usize::from(shape.has_row_labels);
        if cells < columns.len() && !shape.has_row_labels {
            return Err(Error::bad_file(format!(
                "This row has {}, but the matrix has {}.",
                counted(cells as u64, "cell"),
                counted(columns.len() as u64, "column")
            )));
        }
        let values = fields.all(line).skip(usize::from(shape.has_row_labels));
        for (column, cell) in values.enumerate().filter(|(_, cell)| !is_no_edge(cell)) {
            let &target = columns
                .get(column)
                .ok_or_else(|| Error::bad_file("This row has more cells than the matrix has columns."))?;
            let weight = parse_weight(cell)?;
            loader.odd_weights += u64::from(weight.is_none());
            loader.builder.edge(Edge::new(source, target).weighing(weight))?;
        }
        Ok(())
    })?;

    if shape.is_renamed && rows < columns.len() {
        return Err(Error::bad_file("The matrix has fewer rows than columns: it is cut short."));
    }
    if shape.is_renamed {
        loader
            .notes
            .add(NoteCode::Layout, "The columns are named otherwise than the rows: read as the same nodes, in order.");
    }
    let size = format!("{} by {}", counted(rows as u64, "row"), counted(columns.len() as u64, "column"));
    loader.notes.add(NoteCode::Layout, format!("Read as a matrix of {size}, where a cell other than 0 is an edge."));
    if shape.column_labels.is_none() {
        loader.notes.add(NoteCode::Layout, "The matrix has no labels, so its nodes are numbered from 1.");
    }
    if !shape.square {
        let note = "Rows and columns differ, so they were read as the two sides of a bipartite graph.";
        let as_table = ReadOptions::with(|options| options.format = Some("table".to_owned()));
        if loader.options.format.is_some() {
            loader.notes.add(NoteCode::Bipartite, note);
        } else {
            loader.notes.offer(NoteCode::Bipartite, note, "Read as one edge a row", as_table);
        }
        if clash {
            loader.note_two_kinds(|node| (node as usize) < columns.len());
        }
    } else if rows != columns.len() {
        loader.notes.add(
            NoteCode::CountMismatch,
            "The matrix is square by its labels, but its rows and columns differ in number: is it whole?",
        );
    }
    Ok(())
}
