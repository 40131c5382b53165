//! Makes edges of a matrix's cells, whether it is stored dense or sparse.

use super::array::damaged;
use crate::Result;
use crate::graph::{Edge, Node};
use crate::io::loader::Loader;
use crate::io::notes::NoteCode;
use crate::io::values::check_promise;
use crate::support::wording::counted;

pub struct Matrix<'a, 'b> {
    pub rows: usize,
    pub columns: usize,
    loader: &'a mut Loader<'b>,
}

impl Matrix<'_, '_> {
    pub fn add(&mut self, row: usize, column: usize, value: f64) -> Result<()> {
        if row >= self.rows || column >= self.columns {
            return Err(damaged("an entry lies outside the matrix"));
        }
        if value == 0.0 || value.is_nan() {
            return Ok(());
        }
        self.loader.odd_weights += u64::from(value.is_infinite());
        let size = value.abs().clamp(f32::MIN_POSITIVE.into(), f32::MAX.into());
        let weight = value.is_finite().then_some(size.copysign(value) as f32);
        let first_column = if self.rows == self.columns { 0 } else { self.rows };
        self.loader.builder.edge(Edge::new(row as Node, (first_column + column) as Node).weighing(weight))
    }
}

pub fn add_matrix(
    rows: usize,
    columns: usize,
    loader: &mut Loader,
    fill: impl FnOnce(&mut Matrix) -> Result<()>,
) -> Result<()> {
    check_promise(rows.saturating_add(if rows == columns { 0 } else { columns }) as u64, 0)?;
    fill(&mut Matrix { rows, columns, loader })?;
    let size = format!("{} by {}", counted(rows as u64, "row"), counted(columns as u64, "column"));
    loader.notes.add(NoteCode::Layout, format!("Read as a matrix of {size}, with its nodes numbered from 0."));
    loader.end_matrix(rows as u64, columns as u64, 0)
}
