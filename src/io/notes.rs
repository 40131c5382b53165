//! Notes on how a file was read: a sentence for people, and a code for the page to act on.

use super::options::ReadOptions;
use crate::support::wording::counted;
use serde::Serialize;

/// What a note is about. `docs/files.md` lists these for users.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(serde::Deserialize))]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum NoteCode {
    /// Which file of an archive, sheet of a workbook or graph of a file was taken.
    PartChosen,
    /// Something that the graph has no place for was left out.
    PartSkipped,
    Encoding,
    /// A table's delimiter, and the columns that were used.
    Columns,
    /// How rows, cells or numbers were understood, where each is not simply an edge.
    Layout,
    EndsGuessed,
    WeightGuessed,
    SignGuessed,
    /// The first row may be an edge, a header or the graph's size.
    FirstRow,
    /// Titles, comments and repeated headers.
    LinesSkipped,
    /// Lines that were malformed, or unlike the others.
    OddLines,
    /// The file holds more or less than it promises.
    CountMismatch,
    Bipartite,
    /// Nothing in the file speaks of direction.
    Undirected,
    DirectionGuessed,
    /// Pairs listed in both orders were merged.
    BothOrders,
    RepeatedEdges,
    /// So many that the user may want them added up.
    ManyRepeats,
    SelfLoops,
    MixedSigns,
    LightEdges,
    Weighted,
    MissingWeights,
    ZeroWeights,
    /// Nodes were declared twice or never.
    Declarations,
    /// Two ids may be meant as one node.
    SimilarIds,
    /// Ids that stand for a missing value, or were written as floats.
    OddIds,
    /// The graph has a shape that comes of taking the wrong columns.
    Misread,
    /// What a second file added.
    SecondFile,
}

impl NoteCode {
    fn is_routine(self) -> bool {
        matches!(self, Self::Columns | Self::Undirected | Self::Weighted)
    }

    /// Whether such a note only tells what was done, where nothing else could have been meant.
    fn is_certain(self) -> bool {
        use NoteCode::{Bipartite, BothOrders, Declarations, Layout, LightEdges, LinesSkipped};
        use NoteCode::{ManyRepeats, RepeatedEdges, SecondFile, SelfLoops};
        let is_on_rows = matches!(self, Layout | LinesSkipped | Bipartite | Declarations | SecondFile);
        let is_on_edges = matches!(self, BothOrders | RepeatedEdges | ManyRepeats | SelfLoops | LightEdges);
        self.is_routine() || is_on_rows || is_on_edges
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Note {
    pub code: NoteCode,
    pub text: String,
    /// Whether it says nothing about a guess or a loss.
    pub routine: bool,
    /// Whether the graph may not be the one that the file means.
    pub doubt: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alternative: Option<Alternative>,
}

/// Another way to read the file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Alternative {
    /// For a button.
    pub label: String,
    /// To be laid over the options that were given.
    pub options: ReadOptions,
}

/// In order, and each once.
#[derive(Default)]
pub struct Notes(pub Vec<Note>);

impl Notes {
    pub fn add(&mut self, code: NoteCode, text: impl Into<String>) {
        self.record(code, text.into(), !code.is_certain(), None);
    }

    /// A note that is no doubt, whatever its code.
    pub fn remark(&mut self, code: NoteCode, text: impl Into<String>) {
        self.record(code, text.into(), false, None);
    }

    /// A doubt, with the reading that came second.
    pub fn offer(&mut self, code: NoteCode, text: impl Into<String>, label: &str, options: ReadOptions) {
        self.record(code, text.into(), true, Some(Alternative { label: label.to_owned(), options }));
    }

    fn record(&mut self, code: NoteCode, text: String, doubt: bool, alternative: Option<Alternative>) {
        self.push(Note { code, text, routine: code.is_routine() && !doubt, doubt, alternative });
    }

    /// Notes `count` of something, if there is any: `add_count(code, 2, "self-loop", "dropped")`.
    pub fn add_count(&mut self, code: NoteCode, count: u64, noun: &str, rest: &str) {
        if count > 0 {
            self.add(code, format!("{} {rest}.", counted(count, noun)));
        }
    }

    pub fn append(&mut self, later: Self) {
        later.0.into_iter().for_each(|note| self.push(note));
    }

    pub fn texts(&self) -> Vec<String> {
        self.0.iter().map(|note| note.text.clone()).collect()
    }

    pub fn doubts(&self) -> Vec<String> {
        self.0.iter().filter(|note| note.doubt).map(|note| note.text.clone()).collect()
    }

    fn push(&mut self, note: Note) {
        if self.0.iter().all(|known| known.text != note.text) {
            self.0.push(note);
        }
    }
}
