//! How a table's lines become rows.

use super::fields::{Delimiter, Dialect, Fields};
use crate::io::text::Text;
use crate::{Error, Result};

/// So many rows decide how a table is read.
pub const MOST_ROWS: usize = 2_000;
const MOST_LINES_IN_A_CELL: usize = 200;
/// So many lines may come before a table as its title.
pub const MOST_TITLE_LINES: usize = 10;

/// With its number.
pub type Line<'a> = (u64, &'a str);

pub struct Row {
    pub line: u64,
    pub cells: Vec<String>,
    pub starts_with_quote: bool,
    pub has_dict: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// How lines become rows.
#[derive(Clone, Copy)]
pub struct Syntax {
    pub delimiter: Delimiter,
    /// Whether `#rust` is a name rather than a comment.
    pub hashtags: bool,
    /// Where that is not so throughout, it is in a line of this many fields.
    pub tag_row_width: Option<usize>,
    pub dialect: Dialect,
}

impl Syntax {
    pub const PLAIN: Self =
        Self { delimiter: Delimiter::Space, hashtags: false, tag_row_width: None, dialect: Dialect::PLAIN };

    pub fn data_among<'a>(self, lines: &[Line<'a>], first_tag_row: u64) -> Vec<Line<'a>> {
        let mut fields = Fields::new(self.dialect);
        let is_data = |&(number, line): &Line| {
            !self.is_comment(line) || (number >= first_tag_row && self.is_tag_row(line, &mut fields))
        };
        lines.iter().copied().filter(is_data).take(MOST_ROWS).collect()
    }

    #[inline]
    pub fn is_comment(self, line: &str) -> bool {
        match line.trim_ascii_start().as_bytes() {
            [b'#', next, ..] => !self.hashtags || b" \t#".contains(next),
            [b'#' | b'%', ..] | [b'/', b'/', ..] | [b's', b'e', b'p', b'=', _] => true,
            _ => false,
        }
    }

    /// For a line that looks like a comment.
    fn is_tag_row(self, line: &str, fields: &mut Fields) -> bool {
        self.tag_row_width.is_some_and(|width| {
            fields.split(line, self.delimiter);
            starts_with_tag(line) && !fields.open_quote && width_before_remark(fields, line, self.delimiter) == width
        })
    }

    /// The rows that these numbered lines make.
    pub fn rows_of(self, lines: &[Line]) -> Vec<Row> {
        let mut fields = Fields::new(self.dialect);
        let mut rows = Vec::new();
        let mut lines = lines.iter();
        while let Some(&(number, line)) = lines.next() {
            let mut line = line.to_owned();
            fields.split(&line, self.delimiter);
            for (_, more) in lines.by_ref().take(if fields.open_quote { MOST_LINES_IN_A_CELL } else { 0 }) {
                line.extend([" ", more]);
                fields.split(&line, self.delimiter);
                if !fields.open_quote {
                    break;
                }
            }
            let width = width_before_remark(&fields, &line, self.delimiter);
            let cells = fields.all(&line).take(width).map(str::to_owned).collect();
            let starts_with_quote = line.starts_with('"');
            rows.push(Row { line: number, cells, starts_with_quote, has_dict: fields.dict_at.is_some() });
        }
        rows.retain(|row| row.filled() > 0);
        rows
    }

    /// Calls `row` with each row that has anything in it, from this line on. Returns the comments skipped.
    #[inline]
    pub fn each_row(
        self,
        text: &mut Text,
        from_line: u64,
        mut row: impl FnMut(&Fields, &str, u64) -> Result<()>,
    ) -> Result<u64> {
        let mut fields = Fields::new(self.dialect);
        let mut comments = 0;
        text.skip_to_line(from_line)?;
        while self.next_row(text, &mut fields, &mut comments, &mut row)? {}
        Ok(comments)
    }

    /// Takes one line, or the lines of one row. False at the end of the file.
    #[inline]
    pub fn next_row(
        self,
        text: &mut Text,
        fields: &mut Fields,
        comments: &mut u64,
        mut row: impl FnMut(&Fields, &str, u64) -> Result<()>,
    ) -> Result<bool> {
        let Some((line, number)) = text.next_line()? else { return Ok(false) };
        if self.is_comment(line) && !self.is_tag_row(line, fields) {
            *comments += 1;
            return Ok(true);
        }
        fields.split(line, self.delimiter);
        let outcome = if fields.open_quote {
            let mut joined = line.to_owned();
            self.join_until_closed(text, &mut joined, fields).and_then(|()| row(fields, &joined, number))
        } else if fields.all(line).any(|field| !field.is_empty()) {
            row(fields, line, number)
        } else {
            Ok(())
        };
        outcome.map(|()| true).map_err(|error| error.at_line(number))
    }

    fn join_until_closed(self, text: &mut Text, joined: &mut String, fields: &mut Fields) -> Result<()> {
        for _ in 0..MOST_LINES_IN_A_CELL {
            let Some((line, _)) = text.next_line()?.filter(|_| joined.len() < 1 << 20) else { break };
            joined.extend([" ", line]);
            fields.split(joined, self.delimiter);
            if !fields.open_quote {
                return Ok(());
            }
        }
        Err(Error::bad_file("A quote is never closed."))
    }
}

pub fn starts_with_tag(line: &str) -> bool {
    matches!(line.trim_ascii_start().as_bytes(), [b'#', next, ..] if !b" \t#!".contains(next))
}

/// Between spaces, a row ends at a `#` comment or at networkx's `{'weight': 2}`.
#[inline]
pub fn width_before_remark(fields: &Fields, line: &str, delimiter: Delimiter) -> usize {
    let begins_remark =
        |&column: &usize| fields.get(line, column).starts_with(['#', '%', '{']) && !fields.is_sheltered(column);
    (2..fields.len()).find(|column| delimiter == Delimiter::Space && begins_remark(column)).unwrap_or(fields.len())
}

/// Among equals, the later one, since titles come first.
pub fn commonest(widths: impl Iterator<Item = usize>) -> (usize, f64) {
    // Each width, how many rows have it, and the last of them.
    let mut tallies: Vec<(usize, u32, u32)> = Vec::new();
    let mut rows = 0;
    for width in widths {
        rows += 1;
        match tallies.iter_mut().find(|tally| tally.0 == width) {
            Some(tally) => *tally = (width, tally.1 + 1, rows),
            None => tallies.push((width, 1, rows)),
        }
    }
    let best = tallies.into_iter().max_by_key(|&(width, count, last)| (width > 1, count, last));
    best.map_or((0, 0.0), |(width, count, _)| (width, f64::from(count) / f64::from(rows)))
}
