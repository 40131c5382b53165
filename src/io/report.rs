//! How a file was read.

use super::ReadOptions;
use super::notes::Note;
use super::table::Preview;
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
    #[cfg_attr(not(feature = "wasm"), serde(skip))]
    pub(crate) reading: ReadOptions,
    /// All the notes, with their codes.
    #[cfg_attr(not(feature = "wasm"), serde(skip))]
    pub(crate) coded_notes: Vec<Note>,
    /// Whether the file may be a table of one edge a row, though it was read as something else.
    #[cfg_attr(not(feature = "wasm"), serde(skip))]
    pub(crate) may_be_table: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) preview: Option<Preview>,
    /// Absent where all edges weigh the same.
    #[cfg_attr(not(feature = "wasm"), serde(skip))]
    #[cfg_attr(feature = "wasm", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) weights: Option<WeightSpread>,
    /// Whether the option `repeats` makes a difference.
    #[cfg_attr(not(feature = "wasm"), serde(skip))]
    pub(crate) has_repeats: bool,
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
