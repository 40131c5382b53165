//! What the user can say about a file, where recognition would get it wrong. Each option is declared once, here;
//! the command line's flags and help, links' parameters, the element's attributes and their checks come from that.

use serde::{Deserialize, Serialize};

/// What a value must be.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum OptionKind {
    Text,
    /// A header, or a number from 1.
    Column,
    Flag,
    Number,
    /// Of texts.
    List,
}

/// How the command line takes an option.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "form", rename_all = "lowercase")]
pub enum OptionUsage {
    /// Only a program gives it: it has no flag, parameter or attribute.
    Program,
    /// `--name VALUE`.
    Value { placeholder: &'static str },
    /// `--name` for true.
    Switch,
    /// `--name` for true, and `--opposite` for false.
    Either { opposite: &'static str },
}

/// A field of [`ReadOptions`], as the front ends need to know it.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ReadOption {
    /// The build script turns it into camel case.
    #[cfg_attr(feature = "wasm", tsify(type = "keyof ReadOptions"))]
    name: &'static str,
    kind: OptionKind,
    usage: OptionUsage,
    help: &'static str,
}

/// Makes a field of the struct, and a row of `READ_OPTIONS`, from each `name: Type => kind, usage;`.
/// The first line of an option's doc is its help.
macro_rules! read_options {
    (
        $(#[$attribute:meta])*
        pub struct ReadOptions {
            $(#[doc = $help:literal] $(#[doc = $more:literal])* $name:ident: $type:ty => $kind:ident, $usage:expr;)*
        }
    ) => {
        $(#[$attribute])*
        pub struct ReadOptions {
            $(
                #[doc = $help]
                $(#[doc = $more])*
                #[serde(skip_serializing_if = "Option::is_none")]
                pub $name: Option<$type>,
            )*
        }

        pub const READ_OPTIONS: &[ReadOption] = {
            use OptionUsage::{Either, Program, Switch, Value};
            &[$(ReadOption { name: stringify!($name), kind: OptionKind::$kind, usage: $usage, help: $help.trim_ascii() },)*]
        };
    };
}

read_options! {
    /// Overrules what would be guessed about a file. Whatever is left out is guessed, and the report says how.
    #[cfg_attr(not(target_arch = "wasm32"), doc = r#"
A column is given by its header, or by its number from 1; where headers are numbers too, `#2` is the second column.
A value that is unknown or out of range makes
[`read_graph`](crate::read_graph) fail with [`ErrorKind::BadOption`](crate::ErrorKind::BadOption).

# Example

```
use motifscope::{ReadOptions, read_graph};

let file = std::io::Cursor::new("caller,callee,minutes\nAda,Ben,12\nBen,Cy,1\n");
let mut options = ReadOptions::default();
options.directed = Some(true);
options.weight = Some("minutes".into());
options.min_weight = Some(5.0);
let (graph, _) = read_graph(file, &options)?;
assert!(graph.is_directed());
assert_eq!(graph.edge_count(), 1);
# Ok::<(), motifscope::Error>(())
```"#)]
    #[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
    #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
    #[serde(default, rename_all = "camelCase")]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// The file's name, whose ending breaks ties between formats.
        name: String => Text, Program;
        /// The format, in place of recognising it.
        ///
        /// For a graph, a name from the manual's table of formats, such as `table` or `graphml`. For a second file,
        /// `attributes` or `communities`.
        format: String => Text, Value { placeholder: "F" };
        /// The file in an archive, or the sheet in a workbook.
        entry: String => Text, Value { placeholder: "NAME" };
        /// The text's encoding, such as `utf-8`, `windows-1251`, `gbk`, `shift_jis` or `euc-kr`.
        encoding: String => Text, Value { placeholder: "E" };
        /// What separates columns: `comma`, `semicolon`, `tab`, `pipe` or `space`.
        delimiter: String => Text, Value { placeholder: "D" };
        /// The column where edges start, by header or by number from 1.
        source: String => Column, Value { placeholder: "C" };
        /// The column where edges end.
        target: String => Column, Value { placeholder: "C" };
        /// The column of weights, or `none`.
        weight: String => Column, Value { placeholder: "C" };
        /// The column of signs, or `none`.
        sign: String => Column, Value { placeholder: "C" };
        /// Whether edges have a direction, whatever the file says.
        directed: bool => Flag, Either { opposite: "undirected" };
        /// Whether a table's first row names its columns.
        header: bool => Flag, Either { opposite: "no-header" };
        /// The two columns number different kinds of node.
        ///
        /// The targets' ids get the prefix `c`.
        bipartite: bool => Flag, Either { opposite: "no-bipartite" };
        /// Skip and count a table's malformed lines instead of refusing the file.
        skip_bad_lines: bool => Flag, Switch;
        /// What a repeated edge weighs: the `heaviest` of its weights, or their `sum`.
        ///
        /// The default is `heaviest`. In a file without weights, `sum` counts each pair's rows.
        repeats: String => Text, Value { placeholder: "R" };
        /// Leave out edges lighter than this, ignoring sign.
        ///
        /// It must be 0 or more. Repeats are summed first. An edge whose weight is missing is left out too.
        min_weight: f32 => Number, Value { placeholder: "W" };
        /// The values in the sign column that mean a negative edge.
        ///
        /// By default, numbers below zero and words such as `negative` or `foe`.
        negative: Vec<String> => List, Value { placeholder: "V,…" };
        /// The values in a table's end columns that mean no node, such as `NA`.
        missing: Vec<String> => List, Value { placeholder: "V,…" };
        /// The edition of the reading rules: 1 reads a file as links and workspaces of version 1 do.
        ///
        /// The default is the latest, 2. Saved work names its edition, so that it opens as it was saved.
        edition: u32 => Number, Value { placeholder: "N" };
    }
}

impl ReadOptions {
    /// Options that differ from none in what `change` sets.
    pub(crate) fn with(change: impl FnOnce(&mut Self)) -> Self {
        let mut options = Self::default();
        change(&mut options);
        options
    }
}
