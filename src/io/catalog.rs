//! The formats. Each is declared once, here; the `format` option's values, the help and the page's lists come from
//! that. A new format is a row here, a way to recognise it in `sniff`, and a module that `formats` calls.

use crate::support::wording::{listed, quoted};
use crate::{Error, Result};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Format {
    /// Its value of the option `format`.
    pub name: &'static str,
    /// What the report calls it, unless its reader can be more exact.
    pub label: &'static str,
    /// Endings that pick a file out as the graph among others in an archive.
    pub telling_endings: &'static [&'static str],
    pub other_endings: &'static [&'static str],
    /// Whether a table of one edge a row can be mistaken for it.
    #[serde(skip)]
    pub resembles_table: bool,
    /// Whether its specification gives an edge without a weight the weight 1.
    #[serde(skip)]
    pub weight_defaults_to_one: bool,
    #[serde(skip)]
    pub reader: Reader,
}

/// The module that reads a format. Where formats share one, it tells them apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Reader {
    Table,
    Metis,
    MatrixMarket,
    Pajek,
    Gml,
    Xml,
    Dot,
    Json,
    Dimacs,
    Gdf,
    Ucinet,
}

pub static FORMATS: [&Format; 15] = [
    &TABLE,
    &MATRIX,
    &ADJACENCY,
    &SIF,
    &METIS,
    &MATRIX_MARKET,
    &PAJEK,
    &GML,
    &GRAPHML,
    &GEXF,
    &DOT,
    &JSON,
    &DIMACS,
    &GDF,
    &UCINET_DL,
];

pub static TABLE: Format = Format {
    name: "table",
    label: "edge table",
    telling_endings: &[".edgelist"],
    other_endings: &[".csv", ".tsv", ".txt", ".edges"],
    resembles_table: false,
    weight_defaults_to_one: false,
    reader: Reader::Table,
};

pub static MATRIX: Format = Format {
    name: "matrix",
    label: "adjacency matrix",
    telling_endings: &[],
    other_endings: &[".csv", ".tsv", ".txt"],
    resembles_table: true,
    weight_defaults_to_one: false,
    reader: Reader::Table,
};

pub static ADJACENCY: Format = Format {
    name: "adjacency",
    label: "adjacency list",
    telling_endings: &[],
    other_endings: &[".adjlist"],
    resembles_table: true,
    weight_defaults_to_one: false,
    reader: Reader::Table,
};

pub static SIF: Format = Format {
    name: "sif",
    label: "SIF",
    telling_endings: &[".sif"],
    other_endings: &[],
    resembles_table: true,
    weight_defaults_to_one: false,
    reader: Reader::Table,
};

pub static METIS: Format = Format {
    name: "metis",
    label: "METIS",
    telling_endings: &[".graph", ".metis"],
    other_endings: &[],
    resembles_table: true,
    weight_defaults_to_one: false,
    reader: Reader::Metis,
};

pub static MATRIX_MARKET: Format = Format {
    name: "mtx",
    label: "Matrix Market",
    telling_endings: &[".mtx"],
    other_endings: &[],
    resembles_table: false,
    weight_defaults_to_one: false,
    reader: Reader::MatrixMarket,
};

pub static PAJEK: Format = Format {
    name: "pajek",
    label: "Pajek",
    telling_endings: &[".net", ".paj"],
    other_endings: &[],
    resembles_table: false,
    weight_defaults_to_one: true,
    reader: Reader::Pajek,
};

pub static GML: Format = Format {
    name: "gml",
    label: "GML",
    telling_endings: &[".gml"],
    other_endings: &[],
    resembles_table: false,
    weight_defaults_to_one: false,
    reader: Reader::Gml,
};

pub static GRAPHML: Format = Format {
    name: "graphml",
    label: "GraphML",
    telling_endings: &[".graphml"],
    other_endings: &[".xml"],
    resembles_table: false,
    weight_defaults_to_one: false,
    reader: Reader::Xml,
};

pub static GEXF: Format = Format {
    name: "gexf",
    label: "GEXF",
    telling_endings: &[".gexf"],
    other_endings: &[],
    resembles_table: false,
    weight_defaults_to_one: true,
    reader: Reader::Xml,
};

pub static DOT: Format = Format {
    name: "dot",
    label: "DOT",
    telling_endings: &[".dot", ".gv"],
    other_endings: &[],
    resembles_table: false,
    weight_defaults_to_one: true,
    reader: Reader::Dot,
};

pub static JSON: Format = Format {
    name: "json",
    label: "JSON",
    telling_endings: &[],
    other_endings: &[".json", ".cyjs"],
    resembles_table: false,
    weight_defaults_to_one: false,
    reader: Reader::Json,
};

pub static DIMACS: Format = Format {
    name: "dimacs",
    label: "DIMACS or PACE",
    telling_endings: &[".col", ".clq", ".gr", ".dimacs"],
    other_endings: &[],
    resembles_table: false,
    weight_defaults_to_one: false,
    reader: Reader::Dimacs,
};

pub static GDF: Format = Format {
    name: "gdf",
    label: "GDF",
    telling_endings: &[".gdf"],
    other_endings: &[],
    resembles_table: false,
    weight_defaults_to_one: true,
    reader: Reader::Gdf,
};

pub static UCINET_DL: Format = Format {
    name: "dl",
    label: "UCINET DL",
    telling_endings: &[".dl"],
    other_endings: &[],
    resembles_table: false,
    weight_defaults_to_one: true,
    reader: Reader::Ucinet,
};

impl Format {
    pub fn named(name: &str) -> Result<&'static Self> {
        FORMATS.into_iter().find(|format| name.eq_ignore_ascii_case(format.name)).ok_or_else(|| {
            let names = listed(FORMATS.map(|format| format.name));
            Error::bad_option(format!("There is no format {}. Choose one of {names}.", quoted(name)))
        })
    }

    pub fn is_told_by(&self, file_name: &str) -> bool {
        self.telling_endings.iter().any(|ending| file_name.ends_with(ending))
    }
}
