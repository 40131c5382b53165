//! What requests are sent to. It holds one graph, once one has been opened.

use super::files::Files;
use super::files::PIECE_BYTES;
use super::messages::EdgeList;
use crate::engine::{ExportFormat, NamedCluster, NodeColumn, Summary};
use crate::io::{self, IndexedSets, Note, Unpacker};
use crate::support::bulk::Nodes;
use crate::{Engine, Error, Graph, ReadOptions, Report, Result, read_graph};
use std::io::BufWriter;
use std::rc::Rc;

/// Answers requests. It starts without a graph.
#[derive(Default)]
pub struct Service {
    opened: Option<Opened>,
}

struct Opened {
    /// Each job under way holds it too.
    engine: Rc<Engine>,
    report: Report,
}

fn no_graph() -> Error {
    Error::bad_option("No graph is open.")
}

impl Service {
    pub(super) fn engine(&self) -> Result<Rc<Engine>> {
        Ok(self.opened.as_ref().ok_or_else(no_graph)?.engine.clone())
    }

    pub(super) fn summary(&self) -> Result<Summary> {
        let Opened { engine, report } = self.opened.as_ref().ok_or_else(no_graph)?;
        Ok(engine.summary(report))
    }

    pub(super) fn open(&mut self, mut files: Files, options: &ReadOptions) -> Result<Summary> {
        self.hold(read_graph(files.reader()?, options)?)
    }

    pub(super) fn build(&mut self, edges: &EdgeList) -> Result<Summary> {
        let (builder, directed) = edges.builder()?.into_parts();
        self.hold(io::finish_listed(builder, directed)?)
    }

    fn hold(&mut self, (graph, report): (Graph, Report)) -> Result<Summary> {
        self.opened = Some(Opened { engine: Rc::new(Engine::new(graph)), report });
        self.summary()
    }

    pub(super) fn annotate(&mut self, mut files: Files, options: &ReadOptions) -> Result<Vec<Note>> {
        let shared = &mut self.opened.as_mut().ok_or_else(no_graph)?.engine;
        let engine = Rc::get_mut(shared).ok_or_else(|| Error::bad_option("The graph is busy. Try again."))?;
        Ok(engine.add_file(files.reader()?, options)?.0)
    }

    pub(super) fn lists_communities(&self, mut files: Files, options: &ReadOptions) -> Result<bool> {
        Ok(io::lists_communities(self.engine()?.graph(), files.reader()?, options))
    }

    pub(super) fn read_sets(&self, mut files: Files, options: &ReadOptions) -> Result<IndexedSets> {
        io::read_sets(self.engine()?.graph(), files.reader()?, options)
    }

    pub(super) fn copy_workbook(mut files: Files) -> Result<bool> {
        let found = Unpacker::new(&ReadOptions::default()).workbook(&mut files.reader()?)?;
        let Some(workbook) = found else { return Ok(false) };
        files.output.write_all(&workbook)?;
        Ok(true)
    }

    pub(super) fn export(
        &self,
        format: ExportFormat,
        nodes: Option<Nodes>,
        clusters: Vec<NamedCluster>,
        columns: Vec<NodeColumn>,
        description: Option<&str>,
        files: Files,
    ) -> Result<()> {
        let mut output = BufWriter::with_capacity(PIECE_BYTES, files.output);
        self.engine()?.export(format, nodes.map(|nodes| nodes.0), clusters, columns, description, &mut output)
    }
}
