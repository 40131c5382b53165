//! Finds a table's header, if it has one, and the title lines above it.

use super::column_names::{SOURCES, are_plainly_ends, column_named, named_ends, plain};
use super::fields::{Delimiter, Fields};
use super::first_row::{self, Doubt, recurs};
use super::sample::Sample;
use super::syntax::{MOST_TITLE_LINES, Row};
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::io::values::is_number;

/// Names of things, which are rarely the names of nodes.
const KINDS: &str = "id name node vertex person people friend user userid actor movie movieid film author paper item itemid \
    product customer character member group follower followee followed airport city country gene protein word employee \
    manager student teacher contact colleague neighbor neighbour company organization event who whom knows partner";

pub struct Header {
    pub names: Option<Vec<String>>,
    /// Whether the names are a row of the table rather than a comment.
    pub is_row: bool,
    pub titles: usize,
    /// Where the first row could be read the other way.
    pub doubt: Option<Doubt>,
}

impl Header {
    /// The index of the sample's first row of data.
    pub fn first_data(&self) -> usize {
        self.titles + usize::from(self.is_row)
    }
}

pub fn find(sample: &Sample, options: &ReadOptions) -> Header {
    let by_words = by_words(sample, options.header);
    if options.follows(OldRule::HeaderByWordsOnly) {
        return by_words;
    }
    let as_row = |titles: usize, names: Vec<String>, doubt| Header { names: Some(names), is_row: true, titles, doubt };
    for titles in (0..=by_words.titles).filter(|_| options.header != Some(false)) {
        if let Some(names) = first_row::names_after_row_names(&sample.rows[titles..]) {
            return as_row(titles, names, None);
        }
    }
    if by_words.names.is_some() {
        return by_words;
    }
    let names = first_row::commented_names(sample);
    let rows = &sample.rows[by_words.titles..];
    if names.is_some() || options.header.is_some() || rows.is_empty() {
        return Header { names, ..by_words };
    }
    match first_row::weigh(rows, sample.syntax.delimiter) {
        (true, doubt) => as_row(by_words.titles, rows[0].cells.clone(), doubt),
        (false, doubt) => Header { doubt, ..by_words },
    }
}

/// A header that shows by its own words, or by standing over numbers.
pub fn by_words(sample: &Sample, stated: Option<bool>) -> Header {
    let rows = &sample.rows;
    let (width, _) = sample.usual_width();
    let candidates = 0..rows.len().min(MOST_TITLE_LINES + 1);
    let numeric_below = |index: usize| rows[index + 1..].iter().take(50).all(|row| is_number(row.cell(0)));
    let is_title = |&index: &usize| {
        let row = &rows[index];
        // Between spaces, a title is as wide as it has words.
        let is_prose =
            row.cells.len() != width && !is_number(row.cell(0)) && sample.syntax.delimiter == Delimiter::Space;
        let above_numbers =
            is_prose && (numeric_below(index) || row.cells.len() > width) && !is_number(row.cell(row.cells.len() - 1));
        index + 1 < rows.len() && !row.has_dict && (row.filled() < 2 || above_numbers)
    };
    let titles = candidates.clone().take_while(is_title).count();
    let at = |titles: usize| Header { names: Some(rows[titles].cells.clone()), is_row: true, titles, doubt: None };
    if stated != Some(false) {
        if let Some(index) =
            candidates.clone().find(|&index| names_the_ends(&rows[index], &rows[index + 1..], index <= titles))
        {
            return at(index);
        }
        let last_text =
            candidates.skip(titles).take_while(|&index| is_text_above_numbers(&rows[index], &rows[index + 1..])).last();
        if let Some(index) = last_text {
            return at(index);
        }
        if titles < rows.len() && (stated == Some(true) || names_kinds(&rows[titles], &rows[titles + 1..])) {
            return at(titles);
        }
    }
    Header { names: commented_names(sample, width), is_row: false, titles, doubt: None }
}

/// `is_first` is false where taking the row as the header would make titles of full rows above it.
fn names_the_ends(row: &Row, below: &[Row], is_first: bool) -> bool {
    let Some((source, target)) = named_ends(&row.cells) else { return false };
    let beyond_doubt = are_plainly_ends(&row.cells);
    let is_named_in_full = row.cell(source).len() > 2 && column_named(&row.cells, SOURCES).is_some();
    let below: Vec<&Row> = below.iter().filter(|other| other.cells != row.cells).collect();
    let recurs = |column: usize| below.iter().any(|&other| recurs(row.cell(column), std::slice::from_ref(other)));
    let looks_like_data =
        row.cells.iter().any(|cell| is_number(cell)) || (row.cell(source).len() == 1 && !below.is_empty());
    (beyond_doubt && is_first)
        || ((is_first || is_named_in_full) && !looks_like_data && !recurs(source) && !recurs(target))
}

/// Whether the row has words over a column of numbers. A title may stand between them, so one more row of words may.
fn is_text_above_numbers(row: &Row, below: &[Row]) -> bool {
    let is_word = |cell: &str| !cell.is_empty() && !is_number(cell);
    let over_numbers = |column: usize| {
        let mut cells =
            below.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).skip_while(|cell| is_word(cell));
        let words_between = below.iter().take_while(|row| is_word(row.cell(column))).count();
        words_between <= 2 && cells.next().is_some() && cells.take(100).all(is_number)
    };
    let all_words = row.cells.iter().all(|cell| !is_number(cell));
    all_words
        && (0..row.cells.len()).any(|column| is_word(row.cell(column)) && over_numbers(column))
        && !recurs(row.cell(0), below)
}

fn names_kinds(row: &Row, below: &[Row]) -> bool {
    let is_kind = |cell: &&String| {
        KINDS.split_whitespace().any(|kind| plain(cell).trim_end_matches('s') == kind.trim_end_matches('s'))
    };
    row.cells.iter().filter(is_kind).filter(|cell| !recurs(cell, below)).count() >= 2
}

/// SNAP and STRING put the header in the last comment.
fn commented_names(sample: &Sample, width: usize) -> Option<Vec<String>> {
    let comment = sample.comments.last()?;
    let mut fields = Fields::default();
    [sample.syntax.delimiter, Delimiter::Space, Delimiter::Comma].into_iter().find_map(|delimiter| {
        fields.split(comment, delimiter);
        let names: Vec<String> = fields.all(comment).map(str::to_owned).collect();
        (names.len() == width && named_ends(&names).is_some()).then_some(names)
    })
}
