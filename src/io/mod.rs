//! Reading graph files: unpack, decode, recognise the format by its content, and stream it into a graph.

mod annotations;
mod encoding;
mod loader;
mod metis;
mod options;
mod sniff;
mod table;
#[cfg(all(test, feature = "full"))]
mod tests;
mod text;
mod unpack;
mod values;

#[cfg(feature = "full")]
mod archive;
#[cfg(feature = "full")]
mod dot;
#[cfg(feature = "full")]
mod facts;
#[cfg(feature = "full")]
mod gexf;
#[cfg(feature = "full")]
mod gml;
#[cfg(feature = "full")]
mod graphml;
#[cfg(feature = "full")]
mod json;
#[cfg(feature = "full")]
mod matrix_market;
#[cfg(feature = "full")]
mod pajek;
#[cfg(feature = "full")]
mod write;
#[cfg(feature = "full")]
mod xml;

pub use annotations::annotate;
pub use loader::Report;
pub use options::ReadOptions;
pub use unpack::workbook_bytes;
#[cfg(feature = "full")]
pub use write::Export;

use crate::{Graph, Result};
use loader::Loader;
use sniff::Format;
use std::io::{Read, Seek};

/// Reads a graph in any known format, plain, gzipped or zipped, without holding its text whole.
///
/// ```
/// use motifscope::{ReadOptions, read_graph};
///
/// let file = std::io::Cursor::new("to;from\nAda;Ben\nBen;Cy\n");
/// let (graph, report) = read_graph(file, &ReadOptions::default())?;
/// assert_eq!((graph.edge_count(), report.format.as_str()), (2, "edge table"));
/// # Ok::<(), motifscope::Error>(())
/// ```
pub fn read_graph(mut source: impl Read + Seek, options: &ReadOptions) -> Result<(Graph, Report)> {
    let mut loader = Loader::new(options)?;
    let mut notes = Vec::new();
    unpack::with_text(&mut source, options, &mut notes, &mut |text, name| match sniff::format(text, name, options)? {
        Format::Table => table::read(text, name, &mut loader),
        Format::Metis => metis::read(text, &mut loader),
        #[cfg(feature = "full")]
        Format::MatrixMarket => matrix_market::read(text, &mut loader),
        #[cfg(feature = "full")]
        Format::Pajek => pajek::read(text, &mut loader),
        #[cfg(feature = "full")]
        Format::Gml => gml::read(text, &mut loader),
        #[cfg(feature = "full")]
        Format::Dot => dot::read(text, &mut loader),
        #[cfg(feature = "full")]
        Format::Xml => xml::read(text, &mut loader),
        #[cfg(feature = "full")]
        Format::Json => json::read(text, &mut loader),
        #[cfg(not(feature = "full"))]
        _ => Err(crate::Error::needs_full_build()),
    })?;
    loader.finish(notes)
}
