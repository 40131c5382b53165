//! What the page shows of a table.

use super::columns::Columns;
use super::grid::Table;
use crate::io::report::Preview;

const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 40;
const PREVIEW_VALUES: usize = 24;

pub fn preview(table: &Table, columns: &Columns, header: bool) -> Preview {
    let width = table.width.min(PREVIEW_COLUMNS);
    let short = |text: &str| text.chars().take(80).collect::<String>();
    let name =
        |column: usize| table.names.map_or(String::new(), |names| short(names.get(column).map_or("", String::as_str)));
    let signs = columns.sign.into_iter().flat_map(|column| table.values(column)).take(PREVIEW_VALUES);
    Preview {
        header,
        names: (0..width).map(name).collect(),
        rows: table
            .rows
            .iter()
            .take(PREVIEW_ROWS)
            .map(|row| (0..width).map(|column| short(row.cell(column))).collect())
            .collect(),
        source: columns.source,
        target: columns.target,
        weight: columns.weight,
        sign: columns.sign,
        signs: signs.map(|value| (value.to_owned(), columns.is_negative(value))).collect(),
        roles: table.describe_roles(columns),
        spellings: (0..width).map(|column| table.spelling(column)).collect(),
    }
}
