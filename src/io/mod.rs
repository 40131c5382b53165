//! Reading graph files: unpack, decode, recognise the format by its content, and stream it into a graph.

mod annotations;
mod catalog;
mod community_lists;
mod decoder;
mod dimacs;
mod dot;
mod encoding;
mod facts;
mod foreign;
mod formats;
mod gdf;
mod gml;
mod json;
mod listed;
mod loader;
mod matrix_market;
mod metis;
mod notes;
mod numpy;
mod old_rules;
mod options;
mod pajek;
mod report;
mod review;
mod sets;
mod sniff;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod ucinet;
mod unpack;
mod unpacker;
mod values;
mod write;
mod xml;

pub use annotations::annotate;
pub use catalog::{FORMATS, Format};
pub use community_lists::lists_communities;
pub use listed::finish_listed;
pub use notes::{Note, Notes};
pub use options::{READ_OPTIONS, ReadOption, ReadOptions};
pub use report::Report;
pub use sets::{IndexedSet, IndexedSets, read_sets, sets_of_column};
pub use unpacker::Unpacker;
pub use write::Export;

use crate::{Graph, Result};
use loader::Loader;
use std::io::{Read, Seek};
use unpacker::Content;

/// Reads a graph in any known format, and reports what was guessed, merged or dropped.
///
/// The format and the encoding are recognised by content: edge lists and tables, adjacency lists and matrices, SIF,
/// METIS, Matrix Market, Pajek, GML, GraphML, GEXF, DOT, JSON, DIMACS, GDF, UCINET DL and NumPy's arrays. A file may be
/// packed with gzip, bzip2, xz or Zstandard, and lie in a zip or tar archive. The graph is simple: self-loops are
/// dropped and repeated edges merged. Show the report's [`doubts`](Report::doubts) to the user.
///
/// # Errors
///
/// - [`BadFile`](crate::ErrorKind::BadFile) if the file is empty, damaged or in no known format.
/// - [`BadOption`](crate::ErrorKind::BadOption) if an option is out of range, or names a format, column or entry
///   that does not exist.
/// - [`TooLarge`](crate::ErrorKind::TooLarge) if the file or its graph is past a limit.
/// - [`Unsupported`](crate::ErrorKind::Unsupported) for an Excel workbook, or a format that this build lacks.
///
/// # Cost
///
/// One pass over the file, whose text is never held whole, and a sort of each node's neighbours. A text that is not
/// UTF-8, and some tar archives, take further passes. Besides ids and attributes, an edge list takes about 16 bytes an
/// edge at the peak.
///
/// # Example
///
/// ```
/// use motifscope::{ReadOptions, read_graph};
///
/// let file = std::io::Cursor::new("to;from\nAda;Ben\nBen;Cy\n");
/// let (graph, report) = read_graph(file, &ReadOptions::default())?;
/// assert_eq!(graph.edge_count(), 2);
/// assert_eq!(report.format, "edge table");
/// # Ok::<(), motifscope::Error>(())
/// ```
pub fn read_graph(mut source: impl Read + Seek, options: &ReadOptions) -> Result<(Graph, Report)> {
    let mut loader = Loader::new(options)?;
    let wrapping = Unpacker::new(options).read(&mut source, &mut |content| {
        loader = Loader::new(options)?;
        match content {
            Content::Text(text) => {
                let format = sniff::format(text, options)?;
                loader.read_as(format);
                formats::read_text(format, text, &mut loader)
            }
            Content::Arrays(arrays) => formats::read_arrays(&arrays, &mut loader),
        }
    })?;
    loader.finish(wrapping)
}
