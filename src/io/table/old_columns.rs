//! The old rules for choosing a table's columns. Saved work is read by them, so they must not change, not even to mend
//! them.

use super::column_names::{NOT_WEIGHTS, WEIGHTS, named_ends, plain};
use super::grid::Table;
use super::profile::TIMESTAMPS_FROM;
use super::syntax::Row;
use crate::io::notes::{NoteCode, Notes};
use crate::io::values::{parse_count, parse_number};

impl Table<'_> {
    fn overlap(&self, a: usize, b: usize) -> bool {
        !self.values(a).is_disjoint(&self.values(b))
    }

    /// A few words, none of them a node in the columns `ends`.
    fn is_relation(&self, column: usize, ends: [usize; 2]) -> bool {
        let distinct = self.values(column).len();
        let few = distinct <= 3.max(self.rows.len() / 4) && ends.iter().any(|&end| distinct <= self.values(end).len());
        let is_between_names = !self.is_numeric(ends[1]) || self.overlap(ends[0], ends[1]);
        few && is_between_names && !self.is_numeric(column) && !ends.iter().any(|&end| self.overlap(column, end))
    }

    /// Whether the first column numbers the rows.
    fn starts_with_counter(&self) -> bool {
        let number = |row: &Row| parse_count(row.cell(0).trim_start_matches(|next: char| !next.is_ascii_digit()));
        let counts =
            self.rows.windows(2).all(|pair| number(&pair[0]).is_some_and(|at| at.checked_add(1) == number(&pair[1])));
        let second_repeats = self.values(1).len() < self.rows.len();
        let third_is_like_second =
            self.values(2).len() >= 5 && self.values(2).iter().all(|cell| !cell.contains(['.', ',']));
        let beyond_ids =
            self.values(0).difference(&self.values(1)).filter(|id| !self.values(2).contains(**id)).take(3).count() == 3;
        // Row numbers may happen to be ids too.
        let overlaps_by_chance =
            || second_repeats && third_is_like_second && beyond_ids && self.overlap(0, 2) && self.fits_ids();
        counts && self.overlap(1, 2) && (!self.overlap(0, 1) || overlaps_by_chance())
    }

    /// Whether the third column spans the same ids as the second, as a weight would not.
    fn fits_ids(&self) -> bool {
        let second = self.values(1);
        let third = self.values(2);
        2 * second.intersection(&third).count() >= second.len().min(third.len()) && 3 * third.len() >= second.len()
    }

    pub fn ends_by_overlap(&self, notes: &mut Notes) -> (usize, usize) {
        if let Some(ends) = self.names.and_then(named_ends) {
            return ends;
        }
        let first_name = self.names.map(|names| plain(&names[0]));
        let is_named_id = first_name
            .is_some_and(|name| ["", "id", "index", "edge", "edgeid", "no", "unnamed0"].contains(&name.as_str()));
        let (ends, why) = match self.width {
            ..3 => return (0, 1),
            _ if self.is_relation(1, [0, 2]) => ((0, 2), "the second column repeats a few words, like a relation"),
            _ if self.is_relation(0, [1, 2]) && self.overlap(1, 2) => {
                ((1, 2), "the first column repeats a few words, like a relation")
            }
            _ if (is_named_id && !self.overlap(0, 1)) || self.starts_with_counter() => {
                ((1, 2), "the first column numbers the rows")
            }
            _ => return (0, 1),
        };
        notes.add(
            NoteCode::EndsGuessed,
            format!("Assumed the ends are {} and {}, because {why}.", self.describe(ends.0), self.describe(ends.1)),
        );
        ends
    }

    pub fn weight_by_place(&self, after: usize, notes: &mut Notes) -> Option<usize> {
        if let Some(names) = self.names {
            let only_number = Some(after + 1).filter(|&last| {
                names.len() == last + 1 && self.is_numeric(last) && self.named(NOT_WEIGHTS) != Some(last)
            });
            return self
                .named(WEIGHTS)
                .filter(|&column| self.is_numeric(column))
                .or(only_number.filter(|&last| !self.is_time(last)));
        }
        let column = Some(after + 1).filter(|&column| self.is_numeric(column))?;
        if self.is_time(column) {
            notes.add(
                NoteCode::WeightGuessed,
                format!(
                    "Assumed that column {} holds times, not weights, because its numbers are so large.",
                    column + 1
                ),
            );
            return None;
        }
        Some(column)
    }

    fn is_time(&self, column: usize) -> bool {
        self.values(column)
            .iter()
            .all(|cell| parse_count(cell).is_some() && parse_number(cell) >= Some(TIMESTAMPS_FROM))
    }
}
