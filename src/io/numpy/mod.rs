//! NumPy's arrays and SciPy's sparse matrices. A narrow array is a table of edges, and any other a matrix, whose nodes
//! are numbered from 0 as in Python.

mod array;
mod matrix;
mod sparse;

use super::decoder::Decoder;
use super::loader::Loader;
use super::notes::NoteCode;
use super::options::ReadOptions;
use super::text::Text;
use super::unpack::Arrays;
use super::{catalog, encoding, table};
use crate::{Error, Result};
use array::Array;
use matrix::add_matrix;
use std::io::{self, Read};

/// An edge array has its two ends, and perhaps a weight and a time.
const WIDEST_TABLE: usize = 4;

pub fn read(arrays: &Arrays, loader: &mut Loader) -> Result<()> {
    let [(_, file)] = &arrays[..] else { return sparse::read(arrays, loader) };
    let array = Array::parse(file)?;
    let [rows @ (1..), columns @ (1..)] = array.shape[..] else {
        let wanted = "Save a square matrix, or two or three columns of edges";
        return Err(Error::bad_file(format!("The NumPy array has the shape {:?}. {wanted}.", array.shape)));
    };
    let is_table = match loader.options.format.as_deref() {
        Some("table") => true,
        Some("matrix") => array.is_text(),
        _ => is_table(&array, loader),
    };
    if is_table {
        // PyTorch Geometric keeps each edge in a column.
        let is_turned = rows < columns && rows <= WIDEST_TABLE;
        let mut lines = Lines { array: &array, is_turned, row: 0, line: io::Cursor::default() };
        table::read_tabbed_edges(&mut Text::new(&mut lines, "", Decoder::new(None, encoding::find))?, loader)?;
    } else {
        loader.read_as(&catalog::MATRIX);
        add_matrix(rows, columns, loader, |matrix| {
            let mut cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
            cells.try_for_each(|(row, column)| matrix.add(row, column, array.number(array.at(row, column))))
        })?;
    }
    loader.format_label = "NumPy array";
    Ok(())
}

fn is_table(array: &Array, loader: &mut Loader) -> bool {
    let [rows, columns] = [array.shape[0], array.shape[1]];
    if array.is_text() || rows.min(columns) > WIDEST_TABLE {
        return array.is_text();
    }
    let is_binary = (0..array.len()).all(|index| [0.0, 1.0].contains(&array.number(index)));
    if rows != columns {
        return !is_binary;
    }
    let cell = |row: usize, column: usize| array.number(array.at(row, column));
    let is_symmetric = (0..rows).all(|row| (0..row).all(|column| cell(row, column) == cell(column, row)));
    let is_matrix = is_binary || is_symmetric || (0..rows).all(|row| cell(row, row) == 0.0);
    if !is_matrix {
        let as_matrix = ReadOptions::with(|options| options.format = Some("matrix".to_owned()));
        let note = "The array is square, but unlike an adjacency matrix: read as one edge a row.";
        loader.notes.offer(NoteCode::Layout, note, "Read as a matrix", as_matrix);
    }
    !is_matrix
}

/// An array as the text of a table, so that its columns are weighed and chosen like any table's.
struct Lines<'a> {
    array: &'a Array<'a>,
    is_turned: bool,
    row: usize,
    line: io::Cursor<String>,
}

impl Read for Lines<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let Self { array, is_turned, row, .. } = *self;
        let count = self.line.read(out)?;
        if count > 0 || out.is_empty() || row == array.shape[usize::from(is_turned)] {
            return Ok(count);
        }
        let mut line = String::new();
        let mut cell = String::new();
        for column in 0..array.shape[usize::from(!is_turned)] {
            cell.clear();
            array.write_text(if is_turned { array.at(column, row) } else { array.at(row, column) }, &mut cell);
            line.extend([if column == 0 { "\"" } else { "\t\"" }, &cell.replace('"', "\"\""), "\""]);
        }
        line.push('\n');
        self.line = io::Cursor::new(line);
        self.row += 1;
        self.read(out)
    }
}
