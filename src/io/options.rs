//! What the user can say about a file, where recognition would get it wrong.

use serde::Deserialize;

/// Every field may be left out. A column is given by its header or its number from 1.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's name. Its ending only breaks ties between formats.
    pub name: Option<String>,
    /// `table`, `matrix`, `adjacency`, `sif`, `metis`, `mtx`, `pajek`, `gml`, `graphml`, `gexf`, `dot` or `json`;
    /// for a second file, `attributes` or `communities`.
    pub format: Option<String>,
    /// The file to take from a zip archive, or the sheet from a workbook.
    pub entry: Option<String>,
    pub directed: Option<bool>,
    /// Edges lighter than this, ignoring sign, are left out.
    pub min_weight: Option<f32>,
    /// `comma`, `semicolon`, `tab`, `pipe` or `space`.
    pub delimiter: Option<String>,
    /// Whether a table's first row names its columns.
    pub header: Option<bool>,
    pub source: Option<String>,
    pub target: Option<String>,
    /// A column, or `none`.
    pub weight: Option<String>,
    /// A column, or `none`.
    pub sign: Option<String>,
    /// The values in the sign column that mean a negative edge.
    pub negative: Option<Vec<String>>,
    /// Whether the two columns number different kinds of node.
    pub bipartite: Option<bool>,
    /// Skip and count a table's malformed lines instead of refusing the file.
    pub skip_bad_lines: Option<bool>,
}
