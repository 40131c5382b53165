//! Tables that leave nothing to weigh. The lean wasm reads these, and has no room for the weighing.

use super::Delimiter;
use super::first_row::{joins, starts_a_sorted_list};
use super::header::{by_words, is_number, plain};
use super::sample::Sample;
use crate::io::ReadOptions;

/// Whether the header is found by its words, the ends are the first two columns, and a third is the weight.
pub fn is_plain(sample: &Sample, name: &str, options: &ReadOptions) -> bool {
    let Some((top, below)) = sample.rows.split_first().filter(|(_, below)| below.len() >= 2) else { return false };
    let (width, share) = sample.usual_width();
    let names: Vec<String> = top.cells.iter().map(|cell| plain(cell)).collect();
    let is_named = |ends: [&str; 2]| names.starts_with(&ends.map(str::to_owned));
    let has_header = is_named(["source", "target"]) || is_named(["from", "to"]);
    let recurs = |cell: &String| !cell.is_empty() && below.iter().any(|row| row.cells.contains(cell));
    let is_first_of_node_0 = || starts_a_sorted_list(below) && !joins(below, "0", "1");
    let is_an_edge = top.cells.iter().any(recurs)
        && top.filled() == 2
        && (top.cells != ["0", "1"] || sample.syntax.delimiter != Delimiter::Comma || is_first_of_node_0())
        && !top.cell(0).ends_with(':');
    let is_table = options.format.as_deref().is_none_or(|format| format == "table");
    let fits = if has_header {
        width == 2 || (width == 3 && names.last().is_some_and(|last| last == "weight") && is_number(below[0].cell(2)))
    } else {
        width == 2 && is_an_edge
    };
    let is_as_by_words = by_words(sample, options.header).is_row == has_header;
    share == 1.0 && fits && is_as_by_words && is_table && !name.ends_with(".adjlist") && !name.ends_with(".sif")
}
