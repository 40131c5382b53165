//! The first rows of a table, from which its delimiter and its shape are worked out.

use super::{Delimiter, Dialect, Fields, delimiters, habits};
use crate::io::ReadOptions;
use crate::io::text::Text;

use crate::support::limits::IS_LEAN_WASM;
use crate::{Error, Result};

const MOST_ROWS: usize = 2_000;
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
    hashtags: bool,
    /// Where that is not so throughout, it is in a line of this many fields.
    pub tag_row_width: Option<usize>,
    pub dialect: Dialect,
}

pub struct Sample {
    pub syntax: Syntax,
    /// Without comments and empty rows.
    pub rows: Vec<Row>,
    /// Those before the first row, without their marks.
    pub comments: Vec<String>,
    pub is_whole_file: bool,
    /// Whether it opens as networkx's adjacency lists do.
    pub is_from_networkx: bool,
}

impl Syntax {
    const PLAIN: Self =
        Self { delimiter: Delimiter::Space, hashtags: false, tag_row_width: None, dialect: Dialect::PLAIN };

    fn data_among<'a>(self, lines: &[Line<'a>], first_tag_row: u64) -> Vec<Line<'a>> {
        let mut fields = Fields::new(self.dialect);
        let is_data = |&(number, line): &Line| {
            !self.is_comment(line) || (number >= first_tag_row && self.is_tag_row(line, &mut fields))
        };
        lines.iter().copied().filter(is_data).take(MOST_ROWS).collect()
    }

    #[inline]
    fn is_comment(self, line: &str) -> bool {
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
            habits::starts_with_tag(line)
                && !fields.open_quote
                && width_before_remark(fields, line, self.delimiter) == width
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

impl Sample {
    pub fn take(text: &Text, options: &ReadOptions) -> Result<Self> {
        let lines: Vec<Line> = (1..).zip(text.head_lines()).filter(|(_, line)| !line.trim().is_empty()).collect();
        if IS_LEAN_WASM && !habits::are_absent(&lines) {
            return Err(Error::needs_full_build());
        }
        let heeds_habits = !IS_LEAN_WASM && !options.is_first_edition();
        let is_from_networkx = heeds_habits && habits::is_from_networkx(&lines);
        let hashtags = has_tags_throughout(&lines);
        let mut syntax = Syntax { hashtags, ..Syntax::PLAIN };
        let mut data = syntax.data_among(&lines, 0);
        let is_tagged =
            |(_, line): &Line| heeds_habits && !hashtags && !is_from_networkx && habits::starts_with_tag(line);
        let tagged: Vec<Line> = lines.iter().copied().filter(is_tagged).take(MOST_ROWS).collect();
        // Every row may start with a tag, or all but a header.
        let telling = if data.len() < 2 && tagged.len() > 2 { &tagged } else { &data };
        if heeds_habits {
            syntax.dialect = habits::dialect_of(telling);
        }
        let leading = lines.iter().map(|(_, line)| line.trim()).take_while(|line| syntax.is_comment(line));
        let stated = leading.filter_map(|line| without_mark(line).strip_prefix("sep=")).next();
        let first_lines: Vec<&str> = telling.iter().map(|&(_, line)| line).take(300).collect();
        syntax.delimiter = match options.delimiter.as_deref().or(stated) {
            Some(name) => delimiters::named(name)?,
            None => delimiters::likeliest(&first_lines, syntax.dialect),
        };
        let mut rows = syntax.rows_of(telling);
        if heeds_habits {
            syntax.dialect.paired_words = syntax.delimiter == Delimiter::Space && habits::has_paired_words(&rows);
            if !hashtags && let Some(first) = habits::first_tag_row(&rows, &syntax.rows_of(&tagged)) {
                syntax.tag_row_width = Some(commonest(rows.iter().map(|row| row.cells.len())).0);
                data = syntax.data_among(&lines, first);
            }
            if !tagged.is_empty() || syntax.dialect.paired_words {
                rows = syntax.rows_of(&data);
            }
            if rows.get(1).is_some_and(habits::is_rule) {
                rows.remove(1);
            }
        }
        let first_line = data.first().map_or(u64::MAX, |&(number, _)| number);
        let leading = lines.iter().take_while(|&&(number, _)| number < first_line);
        let comments = leading.map(|(_, line)| without_mark(line.trim()).to_owned()).collect();
        let is_whole_file = text.head_is_whole_file() && lines.len() <= MOST_ROWS;
        Ok(Self { syntax, rows, comments, is_whole_file, is_from_networkx })
    }

    /// The commonest number of cells in a row, and the share of rows that have it.
    pub fn usual_width(&self) -> (usize, f64) {
        commonest(self.rows.iter().map(|row| row.cells.len()))
    }
}

/// Between spaces, a row ends at a `#` comment or at networkx's `{'weight': 2}`.
#[inline]
pub fn width_before_remark(fields: &Fields, line: &str, delimiter: Delimiter) -> usize {
    let begins_remark =
        |&column: &usize| fields.get(line, column).starts_with(['#', '%', '{']) && !fields.is_sheltered(column);
    (2..fields.len()).find(|column| delimiter == Delimiter::Space && begins_remark(column)).unwrap_or(fields.len())
}

/// Whether many lines have a name such as `#rust` after their first field.
fn has_tags_throughout(lines: &[Line]) -> bool {
    let has_tag = |(_, line): &&Line| {
        let mut later = line.split([',', ';', '\t', ' ', '|']).skip(1).map(|cell| cell.trim_start_matches('"'));
        !Syntax { hashtags: true, ..Syntax::PLAIN }.is_comment(line)
            && later.any(|cell| cell.strip_prefix('#').is_some_and(|tag| tag.starts_with(char::is_alphabetic)))
    };
    4 * lines.iter().filter(has_tag).count() > lines.len()
}

fn without_mark(comment: &str) -> &str {
    comment.trim_start_matches(['#', '%', '/', ' '])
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
