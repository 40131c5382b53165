//! Whether a first row of unknown words, or of numbers, is a header. A header's cells do not come back further down,
//! and are not shaped like those that do.

use super::column_names::named_ends;
use super::fields::Delimiter;
use super::grid::Table;
use super::sample::Sample;
use super::syntax::Row;
use crate::graph::Names;
use crate::io::values::is_number;

/// The odds of a header before its cells are looked at. Lists between spaces seldom have one.
const ODDS_WITH_DELIMITERS: f64 = 1.5;
const ODDS_BETWEEN_SPACES: f64 = 0.3;
const UNLIKE_SHAPE: f64 = 6.0;
const LIKE_SHAPE: f64 = 1.0 / 15.0;

/// Why the first row was read as it was, to follow "because".
pub type Doubt = &'static str;

/// Whether these are the names that pandas or R give to columns that have none: `0, 1`, `V1, V2`, `X1, X2`.
fn are_default_names(cells: &[String]) -> bool {
    let counts_from =
        |prefix: &str, first: usize| cells.iter().zip(first..).all(|(cell, at)| *cell == format!("{prefix}{at}"));
    cells.len() >= 2 && (counts_from("", 0) || counts_from("V", 1) || counts_from("X", 1))
}

/// The header, if the rows start with a name or number of their own that it has no name for.
pub fn names_after_row_names(rows: &[Row]) -> Option<Vec<String>> {
    let (top, below) = rows.split_first().filter(|(_, below)| !below.is_empty())?;
    let has_corner = top.cell(0).is_empty();
    let names = &top.cells[usize::from(has_corner)..];
    let are_words = names.iter().all(|name| !name.is_empty())
        && names.iter().filter(|name| is_number(name)).count() < names.len().div_ceil(2);
    let are_known = are_default_names(names) || named_ends(names).is_some();
    let width = names.len() + 1;
    let fits = |row: &Row| !row.cell(0).is_empty() && (row.cells.len() == width || has_corner);
    if names.is_empty() || !(are_words || are_default_names(names)) || !below.iter().all(fits) {
        return None;
    }
    let table = Table::new(None, below, width, true);
    let first = table.profile(0);
    let is_passed_over = || table.readings().first().is_some_and(|best| best.ends.0 > 0);
    // One cell short, it may be a title, or lack a name for the last column.
    let are_row_names = || {
        let is_from_r = (top.starts_with_quote && below[0].starts_with_quote)
            || (are_known && first.counts_rows && first.least <= 1.0);
        first.never_repeats() && (is_from_r || (width > 2 && is_passed_over()))
    };
    let is_data = || names.iter().any(|name| below.iter().any(|row| row.cells.contains(name))) && !are_known;
    (!is_data() && (has_corner || are_row_names())).then(|| [&[String::new()], names].concat())
}

/// BioGRID and others put their header in the last comment, with the table's own delimiter.
pub fn commented_names(sample: &Sample) -> Option<Vec<String>> {
    let row = sample.syntax.rows_of(&[(0, sample.comments.last()?)]).pop()?;
    let is_header = sample.syntax.delimiter != Delimiter::Space
        && row.cells.len() == sample.usual_width().0
        && row.cells.len() > 2
        && !row.cells.iter().any(|cell| is_number(cell));
    is_header.then_some(row.cells)
}

/// Whether the first row is a header, and the doubt that remains.
pub fn weigh(rows: &[Row], delimiter: Delimiter) -> (bool, Option<Doubt>) {
    let (top, below) = (&rows[0], &rows[1..]);
    if below.len() < 2 || top.has_dict {
        return (false, None);
    }
    let mut values = Names::default();
    let mut counts = Vec::new();
    for cell in rows.iter().flat_map(|row| &row.cells) {
        let code = values.intern(cell) as usize;
        counts.resize(values.len(), 0u32);
        counts[code] += 1;
    }
    let is_unique = |cell: &String| values.find(cell).is_some_and(|code| counts[code as usize] == 1);
    if are_default_names(&top.cells) && is_number(top.cell(0)) {
        let lone_share = counts.iter().filter(|&&count| count == 1).count() as f64 / counts.len() as f64;
        return weigh_numbers(
            rows,
            delimiter,
            top.cells.iter().take(2).filter(|cell| is_unique(cell)).count(),
            lone_share,
        );
    }
    // pandas calls an unnamed last column 0.
    let words = top.cells.strip_suffix(&["0".to_owned()]).filter(|words| words.len() > 1).unwrap_or(&top.cells);
    if words.iter().any(|cell| is_number(cell) || !is_unique(cell)) {
        return (false, None);
    }
    if are_default_names(words) {
        return (true, None);
    }
    if recurs(top.cell(0), below) && recurs(top.cell(1), below) {
        return (false, None);
    }
    let stands_alone = |row: &&Row| row.cells[..words.len().min(row.cells.len())].iter().all(is_unique);
    let chance_of_standing_alone = (below.iter().filter(stands_alone).count() as f64 + 0.5) / (below.len() + 1) as f64;
    let like_shapes =
        |column: usize| below.iter().filter(|row| shape_of(row.cell(column)) == shape_of(top.cell(column))).count();
    let alike = (0..words.len()).map(like_shapes).min().unwrap_or(0);
    let by_shape = if alike == 0 {
        UNLIKE_SHAPE
    } else if 2 * alike > below.len() {
        LIKE_SHAPE
    } else {
        1.0
    };
    let prior = if delimiter == Delimiter::Space && !top.starts_with_quote {
        ODDS_BETWEEN_SPACES
    } else {
        ODDS_WITH_DELIMITERS
    };
    if prior * by_shape / chance_of_standing_alone > 1.0 {
        (true, Some("its cells name no node of any other row"))
    } else {
        (false, Some("it looks like the other rows"))
    }
}

/// `0,1` is what pandas calls two columns, and the first edge of many graphs.
fn weigh_numbers(rows: &[Row], delimiter: Delimiter, absent_below: usize, lone_share: f64) -> (bool, Option<Doubt>) {
    let (top, below) = (&rows[0], &rows[1..]);
    let is_plain = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
    let is_over_another_kind = |column: usize| below.iter().all(|row| !is_plain(row.cell(column)));
    if (0..2).any(is_over_another_kind) {
        return (true, None);
    }
    if delimiter != Delimiter::Comma {
        return (false, None);
    }

    let is_unlike_the_rest = (2..top.cells.len()).any(is_over_another_kind) || (absent_below > 0 && lone_share < 0.1);
    if is_unlike_the_rest || absent_below == 2 || (joins(below, "0", "1") && rows.len() > 3) {
        return (true, Some("pandas names columns so, and it is unlike the other rows"));
    }
    let belongs = (top.cells.len() == 2 && starts_a_sorted_list(below)) || below.len() < 3;
    (false, (!belongs).then_some("it could be one, though pandas also names columns so"))
}

/// Whether the value, or one like it but for its last character or its number, is a node further down.
pub fn recurs(value: &str, below: &[Row]) -> bool {
    let stem = |cell: &str| cell.trim_end_matches(|next: char| next.is_ascii_digit()).to_owned();
    let alike = |cell: &str| cell == value || (stem(value) != value && stem(cell) == stem(value));
    below.iter().any(|row| row.cells.iter().take(4).any(|cell| alike(cell)))
}

fn joins(rows: &[Row], source: &str, target: &str) -> bool {
    rows.iter().any(|row| row.cell(0) == source && row.cell(1) == target)
}

/// In a sorted list, node 0's other edges follow `0,1`. If one closes a triangle with it, all is as it should be.
fn starts_a_sorted_list(below: &[Row]) -> bool {
    below.iter().take_while(|row| row.cell(0) == "0").take(50).any(|row| joins(below, "1", row.cell(1)))
}

/// Whether it is one letter, has digits, has other marks, and has capitals at its start and later.
fn shape_of(cell: &str) -> [bool; 5] {
    [
        cell.chars().nth(1).is_none(),
        cell.chars().any(|next| next.is_ascii_digit()),
        cell.chars().any(|next| next.is_ascii() && !next.is_ascii_alphanumeric()),
        cell.starts_with(|first: char| first.is_ascii_uppercase()),
        cell.chars().skip(1).any(|next| next.is_ascii_uppercase()),
    ]
}
