//! What a table's first lines show of how it was written: Python's brackets, and names with `#` or a space in them.

use super::fields::Dialect;
use super::syntax::{Line, Row, commonest};
use crate::io::values::is_number;
use std::collections::BTreeSet;

pub fn dialect_of(lines: &[Line]) -> Dialect {
    let has_tuple = |line: &str| line.starts_with('(') || line.contains(" (") && line.contains(", ");
    let starts_with_tuple = lines.iter().any(|(_, line)| line.starts_with('(') && line.contains(", "));
    let tuples = starts_with_tuple && 2 * lines.iter().filter(|(_, line)| has_tuple(line)).count() > lines.len();
    Dialect { r_quotes: true, dicts: true, tuples, ..Dialect::default() }
}

/// Its adjacency lists open with the program, the time, and the graph's name.
pub fn is_from_networkx(lines: &[Line]) -> bool {
    lines.iter().take(3).any(|(_, line)| line.starts_with("# GMT "))
}

/// The line from which `tagged` rows, which start as `#cats` does, are rows like the others. `None` if all are comments.
pub fn first_tag_row(rows: &[Row], tagged: &[Row]) -> Option<u64> {
    let first_line = rows.first()?.line;
    if rows.len() > 1 && rows[1..].iter().all(|row| is_number(row.cell(0))) && tagged.len() < rows.len() {
        return None;
    }
    let (width, _) = commonest(rows.iter().map(|row| row.cells.len()));
    let cells: BTreeSet<&str> = rows.iter().flat_map(|row| &row.cells).map(String::as_str).collect();
    let fitting = || tagged.iter().filter(|row| row.cells.len() == width);
    let is_commented_out = |row: &&Row| row.cell(0).get(1..).is_some_and(|rest| cells.contains(rest));
    if 2 * fitting().filter(is_commented_out).count() > fitting().count() {
        return None;
    }
    // Before the first plain row, a header or a title is as likely. It names no node.
    let recurs = |row: &Row| fitting().any(|other| other.line != row.line && other.cell(0) == row.cell(0));
    let names_a_node = |row: &&Row| row.cells.iter().any(|cell| cells.contains(cell.as_str())) || recurs(row);
    let leading = fitting().take_while(|row| row.line < first_line).find(names_a_node);
    Some(leading.map_or(first_line, |row| row.line))
}

/// Whether each row is two names of two words, with only numbers after them.
pub fn has_paired_words(rows: &[Row]) -> bool {
    let fits = |row: &Row| {
        let is_name = |first: usize| !is_number(row.cell(first));
        !row.starts_with_quote
            && row.cells.len() >= 4
            && is_name(0)
            && is_name(2)
            && row.cells[4..].iter().all(|cell| is_number(cell))
    };
    if !rows.iter().all(fits) {
        return false;
    }
    let name = |row: &Row, first: usize| format!("{} {}", row.cell(first), row.cell(first + 1));
    let sources: Vec<String> = rows.iter().map(|row| name(row, 0)).collect();
    let sources: BTreeSet<&str> = sources.iter().map(String::as_str).collect();
    let shared = rows.iter().filter(|row| sources.contains(name(row, 2).as_str())).count();
    let firsts: BTreeSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    // In `a knows b 1`, or `a b red 1`, the words do not come back in pairs.
    rows.iter().all(|row| row.has_dict)
        || (shared > 0 && 4 * shared >= rows.iter().filter(|row| firsts.contains(row.cell(2))).count())
}

/// Markdown and other tables for the eye have one under their header.
pub fn is_rule(row: &Row) -> bool {
    row.cells
        .iter()
        .all(|cell| cell.is_empty() || (cell.contains("--") && cell.trim_matches(['-', ':', '+']).is_empty()))
}
