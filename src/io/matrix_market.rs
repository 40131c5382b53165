//! Matrix Market, sparse or dense. A rectangular matrix is a bipartite graph of its rows and columns.

use super::loader::Loader;
use super::notes::NoteCode;
use super::old_rules::OldRule;
use super::text::Text;
use super::values::{check_promise, parse_count, parse_index, parse_weight};
use crate::graph::{Direction, Edge, Node};
use crate::support::wording::{grouped, quoted};
use crate::{Error, Result};

#[derive(Clone, Copy)]
struct Size {
    rows: u64,
    columns: u64,
    /// Not stated for a dense matrix.
    entries: Option<u64>,
}

struct Matrix {
    dense: bool,
    pattern: bool,
    symmetric: bool,
    skew: bool,
    size: Size,
    /// Where a dense matrix's next value belongs.
    cursor: (Node, Node),
    entries: u64,
    zeros: u64,
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let banner = text.head().trim_start().lines().next().unwrap_or("").to_ascii_lowercase();
    let dense = banner.contains("array");
    let pattern = banner.contains("pattern");
    let skew = banner.contains("skew");
    let symmetric = banner.contains("symmetric") || banner.contains("hermitian");
    let parse_size = |line: &str| match line.split_whitespace().map(parse_count).collect::<Option<Vec<_>>>()?[..] {
        [rows, columns] if dense => Some(Size { rows, columns, entries: None }),
        [rows, columns, entries] if !dense => Some(Size { rows, columns, entries: Some(entries) }),
        _ => None,
    };

    // Some copies have their size line commented out, so the first line of data may be an entry.
    let mut commented = None;
    let mut matrix = None;
    while let Some((line, number)) = text.next_line()? {
        let line = line.trim();
        if line.is_empty() || line.starts_with('%') {
            commented = parse_size(line.trim_start_matches('%')).or(commented);
            continue;
        }
        if matrix.is_none() {
            let plausible = |size: &Size| {
                commented.is_none()
                    || pattern
                    || (size.rows == size.columns)
                    || !symmetric && size.rows > 1 && commented.is_some_and(|other: Size| other.rows == size.rows)
            };
            let stated = parse_size(line).filter(plausible);
            let missing =
                || Error::bad_file(format!("{} is not a size line: rows, columns and entries.", quoted(line)));
            let size = stated.or(commented).ok_or_else(|| missing().at_line(number))?;
            let nodes = if size.rows == size.columns { size.rows } else { size.rows.saturating_add(size.columns) };
            check_promise(nodes, size.entries.unwrap_or(0))?;
            let cursor = (Node::from(skew), 0);
            matrix = Some(Matrix { dense, pattern, symmetric, skew, size, cursor, entries: 0, zeros: 0 });
            if stated.is_some() {
                continue;
            }
            loader.notes.add(
                NoteCode::FirstRow,
                "The size line is commented out, so the first line of data was read as an entry.",
            );
        }
        if let Some(matrix) = &mut matrix {
            matrix.entry(line, loader).map_err(|error| error.at_line(number))?;
        }
    }
    matrix.map_or(Ok(()), |matrix| matrix.finish(loader))
}

impl Matrix {
    fn is_square(&self) -> bool {
        self.size.rows == self.size.columns
    }

    fn entry(&mut self, line: &str, loader: &mut Loader) -> Result<()> {
        let mut tokens = line.split([' ', '\t']).filter(|token| !token.is_empty());
        let (row, column) = if self.dense {
            self.advance()?
        } else {
            let mut index = |count| parse_index(tokens.next().unwrap_or(""), count);
            (index(self.size.rows)?, index(self.size.columns)?)
        };
        self.entries += 1;
        let real = tokens.next().map(parse_weight).transpose()?.flatten().filter(|_| !self.pattern);
        let imaginary = tokens.next().map(parse_weight).transpose()?.flatten().filter(|&part| part != 0.0);
        let weight = real.map(|real| imaginary.map_or(real, |imaginary| real.hypot(imaginary).min(f32::MAX)));
        if weight == Some(0.0) {
            self.zeros += u64::from(!self.dense);
            return Ok(());
        }
        let offset = if self.is_square() { 0 } else { self.size.rows as Node };
        let mutual = self.symmetric && !loader.options.follows(OldRule::SymmetricEntryRunsOneWay);
        loader.builder.edge(Edge { mutual, ..Edge::new(row, offset + column).weighing(weight) })
    }

    /// Dense values come column by column; a symmetric matrix gives only its lower triangle.
    fn advance(&mut self) -> Result<(Node, Node)> {
        let (row, column) = self.cursor;
        if u64::from(row) >= self.size.rows || u64::from(column) >= self.size.columns {
            return Err(Error::bad_file("There are more values than the size line allows."));
        }
        let top = if self.symmetric { column + 1 + Node::from(self.skew) } else { 0 };
        self.cursor = if u64::from(row) + 1 < self.size.rows { (row + 1, column) } else { (top, column + 1) };
        Ok((row, column))
    }

    fn finish(mut self, loader: &mut Loader) -> Result<()> {
        let Size { rows, columns, entries } = self.size;
        if entries.is_some_and(|promised| self.entries < promised) || (self.dense && self.advance().is_ok()) {
            let promised = entries.map_or("more".to_owned(), grouped);
            let found = grouped(self.entries);
            return Err(Error::bad_file(format!(
                "The file ends after {found} entries, but promises {promised}: it is cut short."
            )));
        }
        loader.notes.add_count(
            NoteCode::CountMismatch,
            self.entries - entries.unwrap_or(self.entries),
            "line",
            "beyond what the size line promises: read too",
        );
        loader.notes.add_count(NoteCode::Layout, self.zeros, "stored zero", "read as no edge");
        loader.end_matrix(rows, columns, 1)?;
        if self.symmetric {
            loader.direction = Direction::Stated(false);
        }
        Ok(())
    }
}
