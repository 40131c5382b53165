//! What reads each format, packing, archive and encoding. The lean build has the rows for a plain UTF-8 file of edges,
//! and refuses the others. It recognises a file as the full build does, so what it does read comes out the same.

use super::catalog::{Format, Reader};
use super::decoder::{Clue, Encoding};
use super::loader::Loader;
use super::table::{self, Layout};
use super::text::Text;
use super::unpack::{self, Arrays, Descend, Packing, Source, Walk};
use super::{dimacs, dot, encoding, gdf, gml, json, matrix_market, metis, numpy, pajek, ucinet, xml};
use crate::Result;
use crate::support::lean::full_only;
use std::io::Read;

pub fn read_text(format: &Format, text: &mut Text, loader: &mut Loader) -> Result<()> {
    match format.reader {
        Reader::Table => read_table(text, loader),
        Reader::Metis => full_only(|| metis::read(text, loader)),
        Reader::MatrixMarket => full_only(|| matrix_market::read(text, loader)),
        Reader::Pajek => full_only(|| pajek::read(text, loader)),
        Reader::Gml => full_only(|| gml::read(text, loader)),
        Reader::Xml => full_only(|| xml::read(text, loader)),
        Reader::Dot => full_only(|| dot::read(text, loader)),
        Reader::Json => full_only(|| json::read(text, loader)),
        Reader::Dimacs => full_only(|| dimacs::read(text, loader)),
        Reader::Gdf => full_only(|| gdf::read(text, loader)),
        Reader::Ucinet => full_only(|| ucinet::read(text, loader)),
    }
}

fn read_table(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let (sample, layout) = table::recognise(text, loader)?;
    match layout {
        Layout::Edges(preamble) => table::read_edges(text, &sample, &preamble, loader),
        Layout::Matrix(shape) => full_only(|| table::read_matrix(text, &sample, &shape, loader)),
        Layout::Lists(kind) => full_only(|| table::read_lists(text, &sample, kind, loader)),
    }
}

pub fn read_arrays(arrays: &Arrays, loader: &mut Loader) -> Result<()> {
    full_only(|| numpy::read(arrays, loader))
}

pub fn open_packing<'a>(packing: Packing, packed: &'a mut dyn Read) -> Result<Box<dyn Read + 'a>> {
    full_only(|| Ok(packing.unpack(packed)))
}

pub fn open_zip(walk: &mut Walk, source: &mut dyn Source, descend: &mut Descend) -> Result<()> {
    full_only(|| unpack::open_zip(walk, source, descend))
}

pub fn open_tar(walk: &mut Walk, stream: &mut dyn Read, descend: &mut Descend) -> Result<()> {
    full_only(|| unpack::open_tar(walk, stream, descend))
}

/// For a text that is not plain UTF-8, or whose encoding the user has named.
pub fn find_encoding(clue: Clue) -> Result<&'static dyn Encoding> {
    full_only(|| encoding::find(clue))
}
