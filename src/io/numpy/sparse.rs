//! A SciPy sparse matrix, as `save_npz` writes it: a few arrays, whose meaning depends on the one called `format`.

use super::array::{Array, damaged};
use super::matrix::{Matrix, add_matrix};
use crate::io::loader::Loader;
use crate::io::unpack::Arrays;
use crate::support::wording::quoted;
use crate::{Error, Result};

fn part<'a>(arrays: &'a Arrays, name: &str) -> Result<Array<'a>> {
    let found = arrays.iter().find(|(file, _)| file.strip_suffix(".npy") == Some(name));
    Array::parse(&found.ok_or_else(|| damaged(&format!("it has no {name}")))?.1)
}

fn number(array: &Array, index: usize) -> Result<f64> {
    (index < array.len()).then(|| array.number(index)).ok_or_else(|| damaged("its arrays differ in length"))
}

fn count(array: &Array, index: usize) -> Result<usize> {
    let number = number(array, index)?;
    (number >= 0.0).then_some(number as usize).ok_or_else(|| damaged("an index is negative"))
}

pub fn read(arrays: &Arrays, loader: &mut Loader) -> Result<()> {
    loader.format_label = "SciPy sparse matrix";
    let mut format = String::new();
    let name = part(arrays, "format")?;
    (0..name.len().min(1)).for_each(|index| name.write_text(index, &mut format));
    let shape = part(arrays, "shape")?;
    if shape.len() != 2 {
        return Err(Error::bad_file("The sparse array is no matrix: it does not have two dimensions."));
    }
    let data = part(arrays, "data")?;
    add_matrix(count(&shape, 0)?, count(&shape, 1)?, loader, |matrix| match format.as_str() {
        "csr" | "csc" | "bsr" => read_compressed(arrays, &data, format == "csc", matrix),
        "coo" => read_coordinates(arrays, &data, matrix),
        "dia" => read_diagonals(&part(arrays, "offsets")?, &data, matrix),
        _ => Err(Error::bad_file(format!("SciPy's format {} cannot be read here. Use tocsr().", quoted(&format)))),
    })
}

/// Row by row or column by column. An entry is one cell, or a block of them.
fn read_compressed(arrays: &Arrays, data: &Array, is_by_columns: bool, matrix: &mut Matrix) -> Result<()> {
    let starts = part(arrays, "indptr")?;
    let indices = part(arrays, "indices")?;
    let (high, wide) = if let [_, high, wide] = data.shape[..] { (high, wide) } else { (1, 1) };
    let mut entry = 0;
    for line in 1..starts.len() {
        while entry < count(&starts, line)? {
            let other = count(&indices, entry)?;
            let (row, column) = if is_by_columns { (other, line - 1) } else { (line - 1, other) };
            number(data, entry)?;
            for cell in 0..high * wide {
                let row = row.saturating_mul(high).saturating_add(cell / wide);
                let column = column.saturating_mul(wide).saturating_add(cell % wide);
                matrix.add(row, column, number(data, entry * high * wide + cell)?)?;
            }
            entry += 1;
        }
    }
    Ok(())
}

fn read_coordinates(arrays: &Arrays, data: &Array, matrix: &mut Matrix) -> Result<()> {
    let rows = part(arrays, "row")?;
    let columns = part(arrays, "col")?;
    (0..data.len()).try_for_each(|entry| matrix.add(count(&rows, entry)?, count(&columns, entry)?, data.number(entry)))
}

fn read_diagonals(offsets: &Array, data: &Array, matrix: &mut Matrix) -> Result<()> {
    let [diagonals, length] = data.shape[..] else { return Err(damaged("its diagonals are no table")) };
    for diagonal in 0..diagonals {
        let offset = number(offsets, diagonal)?;
        for column in 0..length.min(matrix.columns) {
            let row = column as f64 - offset;
            if (0.0..matrix.rows as f64).contains(&row) {
                matrix.add(row as usize, column, data.number(data.at(diagonal, column)))?;
            }
        }
    }
    Ok(())
}
