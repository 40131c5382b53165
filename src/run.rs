//! What a method is given: one checked query on one graph, with places for its trace and its warnings.

use crate::context::Context;
use crate::graph::{Graph, Node};
use crate::motif::Motif;
use crate::query::settings::Settings;
use crate::trace::Tracer;
use crate::{Error, Warning, WarningKind};
use std::cell::RefCell;

#[derive(Clone, Copy, PartialEq)]
pub enum Tracing {
    Off,
    On,
    /// Repeat this try alone, and trace it.
    OneTry(usize),
}

impl Tracing {
    pub fn of(only_try: Option<usize>) -> Self {
        only_try.map_or(Self::On, Self::OneTry)
    }
}

pub struct Run<'a> {
    pub context: &'a Context,
    pub graph: &'a Graph,
    pub motif: Motif,
    pub seeds: Vec<Node>,
    /// What no answer may hold, in ascending order.
    pub excluded: Vec<Node>,
    /// What every answer holds: the seeds, then any nodes needed to join them.
    pub anchors: Vec<Node>,
    /// The mean amount of the seeds' instances: 1 without weights.
    pub typical_amount: f64,
    pub connected: bool,
    pub settings: Settings,
    pub random_seed: u32,
    pub tracing: Tracing,
    pub trace: Tracer,
    pub warnings: RefCell<Vec<Warning>>,
}

impl Run<'_> {
    /// The same run for a trial, whose steps and warnings are not told.
    pub fn untold(&self) -> Self {
        Self {
            motif: self.motif.clone(),
            seeds: self.seeds.clone(),
            excluded: self.excluded.clone(),
            anchors: self.anchors.clone(),
            settings: self.settings.clone(),
            tracing: Tracing::Off,
            trace: Tracer::default(),
            warnings: RefCell::default(),
            ..*self
        }
    }

    /// Whether an answer may hold the node.
    #[inline]
    pub fn allows(&self, node: Node) -> bool {
        self.excluded.is_empty() || self.excluded.binary_search(&node).is_err()
    }

    pub fn allowed_among(&self, nodes: &[Node]) -> Vec<Node> {
        nodes.iter().copied().filter(|&node| self.allows(node)).collect()
    }

    pub fn warn(&self, kind: WarningKind, message: impl Into<String>) {
        self.warn_and_offer(kind, message.into(), None);
    }

    pub fn warn_and_offer(&self, kind: WarningKind, message: String, motif: Option<String>) {
        let mut warnings = self.warnings.borrow_mut();
        let warning = Warning { kind, message, motif, aim: None };
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// Tells the user that a bound was met, so that the caller can go on with its best so far.
    pub fn met(&self, bound: &Error) {
        self.warn(WarningKind::Bounded, format!("{bound} This is the best cluster found before that."));
    }

    /// "the seed" or "the seeds".
    pub fn the_seed(&self) -> &'static str {
        if self.seeds.len() == 1 { "the seed" } else { "the seeds" }
    }

    /// The seeds first, then the rest in the file's order.
    pub fn in_order(&self, nodes: &[Node]) -> Vec<Node> {
        let mut sorted = nodes.to_vec();
        sorted.sort_unstable();
        let mut ordered = self.context.sets.of(&self.seeds);
        ordered.extend(sorted);
        ordered.nodes().to_vec()
    }
}
