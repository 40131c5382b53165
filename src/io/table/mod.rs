//! Delimited text: edge lists and tables, adjacency lists and adjacency matrices.

mod column_names;
mod columns;
mod delimiters;
mod edges;
mod ends;
mod fields;
mod first_row;
mod grid;
mod habits;
mod header;
mod ids;
mod lists;
mod matrix;
mod matrix_shape;
mod old_columns;
mod pairs;
mod points;
mod preamble;
mod preview;
mod profile;
mod rows;
mod sample;
mod sides;
mod syntax;

pub use column_names::{column_named, plain};
pub use edges::read as read_edges;
pub use fields::{Delimiter, Dialect, Fields};
pub use first_row::{commented_names, names_after_row_names};
pub use lists::read as read_lists;
pub use matrix::read as read_matrix;
pub use sample::Sample;
pub use syntax::{MOST_TITLE_LINES, Row};

use super::loader::Loader;
use super::options::ReadOptions;
use super::text::Text;
use crate::{Error, Result};
use matrix_shape::Shape;
use preamble::Preamble;

/// What a text's rows stand for.
pub enum Layout {
    Edges(Preamble),
    Matrix(Shape),
    Lists(lists::Kind),
}

/// The first rows, and the layout that they show.
pub fn recognise(text: &Text, loader: &mut Loader) -> Result<(Sample, Layout)> {
    let options = loader.options;
    let sample = Sample::take(text, options)?;
    if sample.rows.is_empty() {
        return Err(Error::bad_file("The file has only comments or empty rows, and no edges."));
    }
    let preamble = preamble::read(&sample.comments)?;
    loader.reading.delimiter = Some(sample.syntax.delimiter.name().to_owned());
    let asked = options.format.as_deref().map(str::to_ascii_lowercase);
    let asked = asked.as_deref().or(options.source.as_ref().map(|_| "table"));

    let layout = if !sample.is_from_networkx
        && let Some(shape) = Shape::of(&sample, asked, options)?
    {
        Layout::Matrix(shape)
    } else if let Some(kind) = lists::Kind::of(&sample, &text.name, asked, options)? {
        Layout::Lists(kind)
    } else {
        Layout::Edges(preamble)
    };
    Ok((sample, layout))
}

/// For a text that was made from an array, and so has no other layout.
pub fn read_tabbed_edges(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let sample = Sample::take(text, &ReadOptions::with(|options| options.delimiter = Some("tab".to_owned())))?;
    edges::read(text, &sample, &Preamble::default(), loader)
}
