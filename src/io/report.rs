//! How a file was read.

use super::notes::Note;
use super::options::ReadOptions;
use crate::graph::WeightSample;
use serde::Serialize;

/// How a file was read: its format, and everything that was guessed, merged or dropped.
#[cfg_attr(
    not(target_arch = "wasm32"),
    doc = r#"
[`read_graph`](crate::read_graph) gives one with each graph. [`ReadOptions`](crate::ReadOptions) overrules a guess.

# Example

```
use motifscope::{ReadOptions, read_graph};

let (_, report) = read_graph(std::io::Cursor::new("1 2\n2 3\n3 3\n"), &ReadOptions::default())?;
assert_eq!(report.format, "edge list");
assert!(report.notes.contains(&"1 self-loop dropped.".to_owned()));
# Ok::<(), motifscope::Error>(())
```"#
)]
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Report {
    /// The format in words, such as "edge table" or "GraphML".
    pub format: String,
    /// What was assumed, merged or dropped, a sentence each. The wording is for people, and may change.
    pub notes: Vec<String>,
    /// Those of the notes that mean that this may not be the graph that the file means. Show them to the user.
    pub doubts: Vec<String>,
    /// The options that give this same reading, whatever a later release would guess.
    pub(crate) reading: ReadOptions,
    /// All the notes, with their codes.
    pub(crate) coded_notes: Vec<Note>,
    /// Whether the file may be a table of one edge a row, though it was read as something else.
    pub(crate) may_be_table: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) preview: Option<Preview>,
    /// Absent where all edges weigh the same.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) weights: Option<WeightSpread>,
    /// Whether the option `repeats` makes a difference.
    pub(crate) has_repeats: bool,
}

/// The top of a table and how it was read, for the user to correct. Columns count from 0.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Preview {
    pub header: bool,
    pub names: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub source: usize,
    pub target: usize,
    pub weight: Option<usize>,
    pub sign: Option<usize>,
    /// The sign column's first values, and which of them mean negative.
    pub signs: Vec<(String, bool)>,
    /// The columns that were used, in words: `source: "from", target: "to"`.
    pub roles: String,
    /// Each column as an option gives it.
    pub spellings: Vec<String>,
}

/// The weights that a minimum weight is held against, those below the present one included.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct WeightSpread {
    /// All of them, or an even sample with the lightest and the heaviest. Sorted.
    pub sample: Vec<f64>,
    pub count: u64,
}

impl WeightSpread {
    pub fn of(weights: &WeightSample) -> Option<Self> {
        let sample = weights.sorted();
        (!sample.is_empty()).then_some(Self { sample, count: weights.count })
    }
}
