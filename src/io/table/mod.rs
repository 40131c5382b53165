//! Delimited text: edge lists and tables, adjacency lists and adjacency matrices.

mod columns;
mod delimiters;
mod edges;
mod ends;
mod fields;
mod first_edition;
mod first_row;
mod grid;
mod habits;
mod header;
mod ids;
mod lists;
mod matrix;
mod matrix_shape;
mod pairs;
mod plain;
mod preamble;
mod preview;
mod profile;
mod rows;
mod sample;
mod sides;

pub use fields::{Delimiter, Dialect, Fields};
pub use first_row::names_after_row_names;
pub use header::{column_named, is_number};
pub use plain::is_plain;
pub use preview::Preview;
pub use sample::{MOST_TITLE_LINES, Row, Sample};

use super::loader::Loader;
use super::notes::NoteCode;
use super::text::Text;
use crate::graph::Node;
use crate::support::limits::IS_LEAN_WASM;
use crate::{Error, Result};
use matrix_shape::Shape;

/// Sets the ids of a bipartite graph's second kind apart, where the file numbers both kinds from 1.
pub const COLUMN_PREFIX: &str = "c";

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let sample = Sample::take(text, loader.options)?;
    if sample.rows.is_empty() {
        return Err(Error::bad_file("The file has only comments or empty rows, and no edges."));
    }
    let preamble = preamble::read(&sample.comments)?;
    let options = loader.options;
    loader.reading.delimiter = Some(sample.syntax.delimiter.name().to_owned());
    let asked = options.format.as_deref().map(str::to_ascii_lowercase);
    let asked = asked.as_deref().or(options.source.as_ref().map(|_| "table"));

    if IS_LEAN_WASM && !is_plain(&sample, &text.name, options) {
        return Err(Error::needs_full_build());
    }
    if !IS_LEAN_WASM {
        if !sample.is_from_networkx
            && let Some(shape) = Shape::of(&sample, asked, options.is_first_edition())?
        {
            return matrix::read(text, &sample, &shape, loader);
        }
        if let Some(kind) = lists::Kind::of(&sample, &text.name, asked, options)? {
            return lists::read(text, &sample, kind, loader);
        }
    }
    edges::read(text, &sample, &preamble, loader)
}

/// For a text that was made from an array, and so has no other layout.
#[cfg(feature = "full")]
pub fn read_edges(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let sample = Sample::take(text, &super::ReadOptions::with(|options| options.delimiter = Some("tab".to_owned())))?;
    edges::read(text, &sample, &preamble::Preamble::default(), loader)
}

/// Records which kind each node of a bipartite graph is.
pub fn note_two_kinds(loader: &mut Loader, is_second: impl Fn(Node) -> bool) {
    for node in 0..loader.builder.ids().len() as Node {
        loader.builder.data.set(node, "side", if is_second(node) { "second" } else { "first" });
    }
    loader.notes.add(NoteCode::Bipartite, format!(
        "The graph is bipartite and each side has its own numbering, so the second side's ids start with \"{COLUMN_PREFIX}\"."
    ));
}
