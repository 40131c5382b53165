//! Each node's motif instances, listed on first use and kept for the rest of the query.

use crate::Result;
use crate::graph::{Earlier, Node, NodeSet};
use crate::motif::Finder;
use crate::run::Run;
use std::ops::Range;
use std::slice::ChunksExact;

/// Beyond this many pins, a node's instances are listed again when needed.
const MOST_PINS_KEPT: usize = 12_000_000;

pub struct Instances<'a> {
    pub finder: Finder<'a>,
    known: NodeSet,
    spans: Vec<Range<usize>>,
    pins: Vec<Node>,
}

impl<'a> Instances<'a> {
    pub fn new(run: &'a Run) -> Self {
        Self {
            finder: Finder::new(run.engine, &run.motif),
            known: run.engine.sets.empty(),
            spans: Vec::new(),
            pins: Vec::new(),
        }
    }

    /// Each instance starts with `node`. The only error is a met bound.
    pub async fn at(&mut self, node: Node) -> Result<ChunksExact<'_, Node>> {
        let size = self.finder.motif.size();
        if !self.known.contains(node) {
            let pins = self.finder.list(node, Earlier::NONE).await?;
            if self.pins.len() + pins.len() > MOST_PINS_KEPT {
                return Ok(pins.chunks_exact(size));
            }
            self.known.insert(node);
            self.spans.push(self.pins.len()..self.pins.len() + pins.len());
            self.pins.extend_from_slice(pins);
        }
        Ok(self.pins[self.spans[self.known.place(node) as usize].clone()].chunks_exact(size))
    }
}
