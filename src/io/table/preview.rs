//! What the page shows of a table.

use super::columns::Columns;
use super::grid::Table;
use serde::Serialize;

const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 40;
const PREVIEW_VALUES: usize = 24;

/// The top of a table and how it was read, for the user to correct. Columns count from 0.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Preview {
    header: bool,
    names: Vec<String>,
    rows: Vec<Vec<String>>,
    source: usize,
    target: usize,
    weight: Option<usize>,
    sign: Option<usize>,
    /// The sign column's first values, and which of them mean negative.
    signs: Vec<(String, bool)>,
    /// The columns that were used, in words: `source: "from", target: "to"`.
    #[cfg_attr(not(feature = "wasm"), serde(skip))]
    roles: String,
    /// Each column as an option gives it.
    #[cfg_attr(not(feature = "wasm"), serde(skip))]
    spellings: Vec<String>,
}

impl Preview {
    pub fn width(&self) -> usize {
        self.names.len()
    }
}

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
