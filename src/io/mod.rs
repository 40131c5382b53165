//! Reading graph files: unpack, decode, recognise the format by its content, and stream it into a graph.

mod annotations;
mod loader;
mod metis;
mod options;
mod sniff;
mod table;
#[cfg(all(test, feature = "formats"))]
mod tests;
mod text;
mod unpack;

#[cfg(feature = "formats")]
mod dot;
#[cfg(feature = "formats")]
mod gexf;
#[cfg(feature = "formats")]
mod gml;
#[cfg(feature = "formats")]
mod graphml;
#[cfg(feature = "formats")]
mod json;
#[cfg(feature = "formats")]
mod matrix_market;
#[cfg(feature = "formats")]
mod pajek;
#[cfg(feature = "formats")]
mod write;
#[cfg(feature = "formats")]
mod xml;

pub use annotations::annotate;
pub use loader::Report;
pub use options::ReadOptions;
pub use unpack::workbook_bytes;
#[cfg(feature = "formats")]
pub use write::Export;

use crate::{Error, ErrorKind, Graph, Result};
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
        #[cfg(feature = "formats")]
        Format::MatrixMarket => matrix_market::read(text, &mut loader),
        #[cfg(feature = "formats")]
        Format::Pajek => pajek::read(text, &mut loader),
        #[cfg(feature = "formats")]
        Format::Gml => gml::read(text, &mut loader),
        #[cfg(feature = "formats")]
        Format::Dot => dot::read(text, &mut loader),
        #[cfg(feature = "formats")]
        Format::Xml => xml::read(text, &mut loader),
        #[cfg(feature = "formats")]
        Format::Json => json::read(text, &mut loader),
        #[cfg(not(feature = "formats"))]
        _ => Err(needs_all_formats()),
    })?;
    loader.finish(notes)
}

#[cfg_attr(feature = "formats", allow(dead_code))]
fn needs_all_formats() -> Error {
    Error::new(ErrorKind::Unsupported, "This file needs a build with the feature \"formats\".")
}
