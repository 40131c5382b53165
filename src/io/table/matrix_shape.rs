//! Whether rows of cells are an adjacency matrix, and where its labels are.

use super::column_names::named_ends;
use super::grid::Table;
use super::sample::Sample;
use super::syntax::{MOST_TITLE_LINES, Row};
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::io::values::{Weight, is_number, parse_number};
use crate::{Error, Result};
use std::collections::BTreeSet;

/// No edge table is this wide and all numbers.
const SURELY_A_MATRIX: usize = 12;

pub struct Shape {
    /// The index of the sample's first row of cells.
    pub first_row: usize,
    pub column_labels: Option<Vec<String>>,
    pub has_row_labels: bool,
    pub columns: usize,
    pub square: bool,
    /// Whether the columns are the rows' nodes in order, under names that R or pandas made up.
    pub is_renamed: bool,
}

/// What may stand in a cell.
#[derive(Clone, Copy)]
pub struct Cells {
    are_plain_numbers: bool,
}

impl Cells {
    pub fn under(options: &ReadOptions) -> Self {
        Self { are_plain_numbers: options.follows(OldRule::MatrixHasPlainNumbers) }
    }

    fn is_value(self, cell: &str) -> bool {
        is_number(cell) || (!self.are_plain_numbers && Weight::parse(cell) != Weight::Words && !cell.is_empty())
    }

    pub fn is_blank(self, cell: &str) -> bool {
        match Weight::parse(cell) {
            Weight::Missing => true,
            Weight::Number(_) if self.are_plain_numbers => parse_number(cell) == Some(0.0),
            Weight::Number(number) => number == 0.0,
            Weight::Infinite | Weight::Words => cell == ".",
        }
    }
}

impl Shape {
    pub fn of(sample: &Sample, asked: Option<&str>, options: &ReadOptions) -> Result<Option<Self>> {
        let insist = asked == Some("matrix");
        if asked.is_some() && !insist {
            return Ok(None);
        }
        let mut starts = 0..sample.rows.len().min(MOST_TITLE_LINES);
        let is_title =
            |row: &Row| row.filled() < 2 || (row.cells.len() + 1 < sample.usual_width().0 && !is_number(row.cell(0)));
        let Some(start) = starts.find(|&index| !is_title(&sample.rows[index])) else { return Ok(None) };
        let kinds = Cells::under(options);
        let renamed =
            if options.follows(OldRule::MatrixColumnsAsNamed) { None } else { Self::renamed(sample, start, kinds) };
        let shape = renamed
            .or_else(|| Self::labelled(sample, start, insist, kinds))
            .or_else(|| Self::bare(sample, start, insist, kinds));
        let is_settled = insist || options.follows(OldRule::MatrixBeforeTable);
        let shape = shape.filter(|shape| is_settled || !shape.is_edge_table(sample, kinds));
        if insist && shape.is_none() {
            return Err(Error::bad_file(
                "The file is not a matrix: its rows differ in length, or its cells are not numbers.",
            ));
        }
        Ok(shape)
    }

    fn cells_of<'a>(&self, row: &'a Row) -> &'a [String] {
        &row.cells[usize::from(self.has_row_labels).min(row.cells.len())..]
    }

    /// Symmetric as far as the sample goes, or without a diagonal.
    fn is_like_a_graph(&self, sample: &Sample, kinds: Cells) -> [bool; 2] {
        let rows = &sample.rows[self.first_row..];
        let cell = |row: usize, column: usize| self.cells_of(&rows[row]).get(column).map_or("", String::as_str);
        let size = rows.len().min(self.columns).min(100);
        let is_symmetric = (0..size)
            .all(|row| (0..row).all(|column| Weight::parse(cell(row, column)) == Weight::parse(cell(column, row))));
        [is_symmetric, (0..size).all(|row| kinds.is_blank(cell(row, row)))]
    }

    /// A table with many columns of flags or measurements, or with as many edges as it has columns.
    fn is_edge_table(&self, sample: &Sample, kinds: Cells) -> bool {
        if self.square && (self.columns >= SURELY_A_MATRIX || self.is_like_a_graph(sample, kinds).contains(&true)) {
            return false;
        }
        let width = self.columns + usize::from(self.has_row_labels);
        let corner = self.has_row_labels.then(String::new);
        let names: Option<Vec<String>> =
            self.column_labels.clone().map(|labels| corner.into_iter().chain(labels).collect());
        Table::new(names.as_deref(), &sample.rows[self.first_row..], width, sample.is_whole_file).has_end_columns()
    }

    /// R turns `Ann Lee` into `Ann.Lee` and `1` into `X1`. Without names, it has `V1` and pandas has `0`.
    fn renamed(sample: &Sample, start: usize, kinds: Cells) -> Option<Self> {
        let top = &sample.rows[start].cells;
        let rows = &sample.rows[start + 1..];
        let width = rows.first()?.cells.len();
        let has_row_labels = width == top.len() + 1 || top[0].is_empty() || !kinds.is_value(rows[0].cell(0));
        let columns = width - usize::from(has_row_labels);
        let labels = &top[top.len().checked_sub(columns)?..];
        let letters = |name: &str| -> String { name.chars().filter(char::is_ascii_alphanumeric).collect() };
        let is_rewritten = |(label, row): (&String, &Row)| {
            let own = letters(row.cell(0));
            letters(label) == own || letters(label).strip_prefix('X') == Some(&own)
        };
        let counts_from = |prefix: &str, first: usize| {
            labels.iter().zip(first..).all(|(label, at)| *label == format!("{prefix}{at}"))
        };
        let is_made_up = counts_from("V", 1) || counts_from("X", 1) || counts_from("", 0);
        let is_as_written = labels.iter().zip(rows).all(|(label, row)| label == row.cell(0));
        let fits =
            has_row_labels && 5 * labels.iter().zip(rows).filter(|&pair| is_rewritten(pair)).count() >= 4 * rows.len();
        let is_square = rows.len() == columns || (!sample.is_whole_file && rows.len() < columns);
        let column_labels = Some(labels.to_vec());
        let shape = Self {
            first_row: start + 1,
            column_labels,
            has_row_labels,
            columns,
            square: true,
            is_renamed: has_row_labels,
        };
        let is_filled = |row: &Row| shape.cells_of(row).iter().all(|cell| kinds.is_value(cell) || cell.is_empty());
        if columns < 3 || !is_square || (has_row_labels && is_as_written) || !rows.iter().all(is_filled) {
            return None;
        }
        // Three edges with weights are three by three too.
        let likenesses = shape.is_like_a_graph(sample, kinds).iter().filter(|&&is_like| is_like).count();
        let is_named_alike =
            !has_row_labels && !labels.iter().any(|label| kinds.is_value(label)) && named_ends(labels).is_none();
        let is_convincing = likenesses >= if columns == 3 { 2 } else { 1 } || (is_made_up && columns > 4);
        ((fits && !is_made_up) || ((is_made_up || is_named_alike) && is_convincing)).then_some(shape)
    }

    fn labelled(sample: &Sample, start: usize, insist: bool, kinds: Cells) -> Option<Self> {
        let is_blank = |cell: &str| kinds.is_blank(cell);
        let top = &sample.rows[start];
        let rows = &sample.rows[start + 1..];
        // R leaves out the corner cell, and between spaces an empty one cannot be seen.
        let lacks_corner = rows.first()?.cells.len() == top.cells.len() + 1 && !top.cell(0).is_empty();
        let has_row_labels = lacks_corner
            || top.cell(0).is_empty()
            || rows.iter().any(|row| !kinds.is_value(row.cell(0)))
            || top.cells[1..].iter().all(|cell| is_number(cell));
        let mut labels = &top.cells[usize::from(has_row_labels && !lacks_corner)..];
        while let [kept @ .., last] = labels {
            if !last.is_empty() {
                break;
            }
            labels = kept;
        }
        let distinct: BTreeSet<&str> = labels.iter().map(String::as_str).collect();
        let cells = || rows.iter().flat_map(|row| &row.cells[usize::from(has_row_labels)..]);
        let mostly_numbers =
            10 * cells().filter(|cell| !is_blank(cell) && !kinds.is_value(cell)).count() <= cells().count();
        let is_data_itself = !lacks_corner && kinds.is_value(top.cell(0));
        let are_labels = labels.len() >= 2 && distinct.len() == labels.len();
        let is_edge_header = || {
            labels.len() < 6
                && named_ends(&top.cells).is_some()
                && !rows.iter().all(|row| distinct.contains(row.cell(0)))
        };
        if !mostly_numbers || is_data_itself || !are_labels || (!insist && is_edge_header()) {
            return None;
        }
        let row_labels: BTreeSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
        let same_count = rows.len() == labels.len() || (!sample.is_whole_file && rows.len() < labels.len());
        let is_sparse = 4 * cells().filter(|cell| is_blank(cell)).count() >= cells().count();
        let square = if has_row_labels {
            let all_known = row_labels.len() == rows.len() && row_labels.is_subset(&distinct);
            let is_tiny_edge_table = !is_sparse && labels.iter().all(|label| is_number(label)) && labels.len() < 3;
            all_known && !is_tiny_edge_table && (same_count || labels.len() > 3)
        } else {
            same_count && labels.len() > 3 && is_sparse
        };
        let rectangular = has_row_labels && labels.len() > 3 && is_sparse && row_labels.len() == rows.len();
        let column_labels = Some(labels.to_vec());
        (square || rectangular || insist).then_some(Self {
            first_row: start + 1,
            column_labels,
            has_row_labels,
            columns: labels.len(),
            square,
            is_renamed: false,
        })
    }

    fn bare(sample: &Sample, start: usize, insist: bool, kinds: Cells) -> Option<Self> {
        let is_blank = |cell: &str| kinds.is_blank(cell);
        let rows = &sample.rows[start..];
        let columns = rows[0].filled();
        let cells = || rows.iter().flat_map(|row| row.cells.iter().take(columns));
        if rows.iter().take(3).any(|row| row.filled() != columns)
            || !cells().take(10_000).all(|cell| kinds.is_value(cell))
        {
            return None;
        }
        let is_binary = cells().all(|cell| is_blank(cell) || Weight::parse(cell) == Weight::Number(1.0));
        let empty_diagonal = rows.iter().enumerate().all(|(index, row)| is_blank(row.cell(index)));
        let square = if sample.is_whole_file { rows.len() == columns } else { rows.len() < columns };
        let convincing = columns >= SURELY_A_MATRIX
            || (columns > 2 && is_binary)
            || (square && columns > 2 && (empty_diagonal || columns > 4));
        let is_few_edges = columns < SURELY_A_MATRIX && !square && rows.len() < 3;
        (insist || (convincing && !is_few_edges)).then_some(Self {
            first_row: start,
            column_labels: None,
            has_row_labels: false,
            columns,
            square,
            is_renamed: false,
        })
    }
}
