//! A graph whose edges a program listed in memory.

use super::loader::Loader;
use super::notes::{NoteCode, Notes};
use super::options::ReadOptions;
use super::report::Report;
use super::unpack::Wrapping;
use crate::graph::{Builder, Direction, Graph, Repeats};
use crate::{Error, Result};

/// Makes the graph simple, and reports what that merged or dropped. Nothing was guessed, so nothing is in doubt.
pub fn finish_listed(builder: Builder, directed: bool) -> Result<(Graph, Report)> {
    if builder.ids().iter().next().is_none() {
        return Err(Error::bad_option("A graph needs at least one node."));
    }
    let options = ReadOptions::with(|options| {
        options.repeats = matches!(builder.repeats, Repeats::Sum).then(|| "sum".to_owned());
        options.min_weight = builder.min_weight;
    });
    let mut loader = Loader::new(&options)?;
    loader.builder = builder;
    loader.direction = Direction::Stated(directed);
    loader.format_label = "edges from memory";
    let (graph, report) = loader.finish(Wrapping::default())?;

    let mut notes = Notes::default();
    for note in report.coded_notes.iter().filter(|note| tells_of_a_change(note.code)) {
        notes.remark(note.code, &note.text);
    }
    Ok((graph, Report { notes: notes.texts(), doubts: Vec::new(), coded_notes: notes.0, ..report }))
}

fn tells_of_a_change(code: NoteCode) -> bool {
    use NoteCode::{BothOrders, LightEdges, MissingWeights, MixedSigns, RepeatedEdges, SelfLoops, ZeroWeights};
    matches!(code, BothOrders | RepeatedEdges | SelfLoops | MixedSigns | LightEdges | ZeroWeights | MissingWeights)
}
