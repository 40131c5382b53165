//! From what stands in an end column to a node's id. Only a cell that is not yet a known id comes this way.

use super::columns::Columns;
use super::grid::Table;
use crate::io::notes::{NoteCode, Notes};
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::io::values::{as_whole_number, is_empty, is_number, means_missing, parse_count};
use crate::support::wording::quoted;
use std::borrow::Cow;

/// A float keeps only this many digits for certain.
const SAFE_DIGITS: usize = 15;
/// These tell whether a column holds numbers, and whether its floats are whole.
const ROWS_SEEN: usize = 200;

#[derive(Default)]
pub struct Ids {
    are_as_written: bool,
    /// For each end, whether all its ids are numbers.
    are_numbers: [bool; 2],
    /// Ids such as `1.5` make `1.0` and `1.10` names like any other.
    mends_floats: bool,
    missing: Vec<String>,
    /// The first of each that was met.
    mended: Option<(String, String)>,
    rounded: Option<String>,
    kept_as_name: Option<String>,
}

impl Ids {
    pub fn new(table: &Table, columns: &Columns, options: &ReadOptions) -> Self {
        let cells = |column: usize| {
            let cells = table.rows.iter().take(ROWS_SEEN).map(move |row| row.cell(column));
            cells.filter(|cell| !is_empty(cell) && !means_missing(cell))
        };
        let is_fraction =
            |cell: &str| cell.contains('.') && cell.parse::<f64>().is_ok() && as_whole_number(cell).is_none();
        Self {
            are_as_written: options.follows(OldRule::IdsAsWritten),
            are_numbers: [columns.source, columns.target].map(|column| cells(column).all(is_number)),
            mends_floats: !cells(columns.source).chain(cells(columns.target)).any(is_fraction),
            missing: options.missing.clone().unwrap_or_default(),
            ..Self::default()
        }
    }

    /// `None` where the cell means no node. `end` is 0 for the source.
    #[inline]
    pub fn id_of<'a>(&mut self, cell: &'a str, end: usize) -> Option<Cow<'a, str>> {
        if cell.is_empty() || self.missing.iter().any(|missing| missing == cell) {
            return None;
        }
        if self.are_as_written || cell.bytes().all(|byte| byte.is_ascii_digit()) {
            return Some(cell.into());
        }
        if is_empty(cell) || (self.are_numbers[end] && (means_missing(cell) || cell == ".")) {
            return None;
        }
        if means_missing(cell) {
            self.kept_as_name.get_or_insert_with(|| cell.to_owned());
        }
        // Among names, `2E4` is a gene.
        let may_be_float = self.mends_floats && (self.are_numbers == [true; 2] || cell.contains(['.', '+']));
        let Some(whole) = may_be_float.then(|| as_whole_number(cell)).flatten() else { return Some(cell.into()) };
        self.mended.get_or_insert_with(|| (cell.to_owned(), whole.clone()));
        if whole.len() > SAFE_DIGITS && parse_count(&whole) >= Some(1 << 53) {
            self.rounded.get_or_insert_with(|| cell.to_owned());
        }
        Some(whole.into())
    }

    pub fn note(&self, notes: &mut Notes) {
        if let Some((written, read)) = &self.mended {
            notes.remark(
                NoteCode::OddIds,
                format!("Ids that were written as floats are whole numbers: {} is {read}.", quoted(written)),
            );
        }
        if let Some(written) = &self.rounded {
            let cause = "has more digits than a float keeps, so different nodes may have become one";
            notes.add(NoteCode::OddIds, format!("The id {} {cause}. Save the ids as text.", quoted(written)));
        }
        if let Some(name) = &self.kept_as_name {
            let note = format!("{} was kept as a node's name, though it may stand for a missing value.", quoted(name));
            let missing = self.missing.iter().chain([name]).cloned().collect();
            let without = ReadOptions::with(|options| options.missing = Some(missing));
            notes.offer(NoteCode::OddIds, note, "Treat it as missing", without);
        }
    }
}
