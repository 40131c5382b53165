//! What a run did, as captioned steps for the page to replay. The events name things to show, not methods.

use crate::graph::Node;
use crate::measure::Score;
use crate::support::bulk::{F64s, U32s};
use serde::Serialize;
use std::cell::RefCell;

/// In a list of nodes, the model's node t.
pub const T: Node = u32::MAX;

/// In `Event::Groups`, the number of the group that holds the seeds.
pub const SEEDS_GROUP: u32 = 0;

/// Weighted sets of nodes: edges, motifs or a model's nets.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Nets {
    pub endpoints: U32s,
    /// Where each net ends in `endpoints`.
    pub ends: U32s,
    pub weights: F64s,
}

impl Nets {
    pub fn push(&mut self, endpoints: impl IntoIterator<Item = u32>, weight: f64) {
        self.endpoints.0.extend(endpoints);
        self.ends.0.push(self.endpoints.0.len() as u32);
        self.weights.0.push(weight);
    }

    pub fn len(&self) -> usize {
        self.ends.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[u32], f64)> {
        let starts = std::iter::once(&0).chain(&self.ends.0);
        let endpoints = starts.zip(&self.ends.0).map(|(&start, &end)| &self.endpoints.0[start as usize..end as usize]);
        endpoints.zip(self.weights.0.iter().copied())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Tone {
    Accepted,
    Rejected,
    /// Edges that stay struck out for the rest of the run.
    Removed,
    /// Weighted by how full the net is, from 0 to 1.
    Flowing,
    Saturated,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Mark {
    pub tone: Tone,
    pub nets: Nets,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Event {
    /// Nodes join the ball. Depth 0 starts a new one.
    Layer {
        depth: u32,
        nodes: U32s,
    },
    /// The motifs that touch the ball appear.
    Motifs,
    /// The nodes, nearest first, fall into groups: `nodes[i]` is in `groups[i]`. That is 0 for the seeds' group, and
    /// 2³² − 1 for a node alone. A group that only grows keeps its number.
    Groups {
        nodes: U32s,
        groups: U32s,
    },
    /// The outside becomes t, and the motifs become nets.
    #[serde(rename_all = "camelCase")]
    Model {
        nets: Nets,
        has_t: bool,
    },
    /// One level coarser: `nodes[i]` is in group `groups[i]`, and the nets join groups.
    Coarsen {
        nodes: U32s,
        groups: U32s,
        sizes: U32s,
        nets: Nets,
    },
    /// The inside is now these nodes, seen at this level of coarsening.
    Side {
        level: u32,
        members: U32s,
    },
    /// Nodes change side one after another, with a score after each.
    Moves {
        nodes: U32s,
    },
    /// A value on each node: probability mass, or a membership, which is `labelled`.
    Mass {
        nodes: U32s,
        values: F64s,
        labelled: bool,
    },
    /// The inside grows from nothing in this order, with a score after each node.
    Sweep {
        nodes: U32s,
    },
    Marks {
        marks: Vec<Mark>,
    },
    /// The answer.
    Cluster {
        members: U32s,
    },
}

#[derive(Clone, Debug)]
pub struct Step {
    pub chapter: &'static str,
    /// One sentence. `{cut|…}`, `{inside|…}` and `{outside|…}` colour a phrase. It never holds the user's text.
    pub caption: String,
    pub event: Event,
    pub scores: Vec<Score>,
    /// Whether the search is over, so that only the cluster is on show.
    pub concludes: bool,
    /// Whether it is shown as part of the next step. It still counts in a stored position on the timeline.
    pub folds: bool,
}

impl Step {
    pub fn new(chapter: &'static str, caption: impl Into<String>, event: Event) -> Self {
        Self { chapter, caption: caption.into(), event, scores: Vec::new(), concludes: false, folds: false }
    }

    /// A step of the last chapter.
    pub fn concluding(caption: impl Into<String>, event: Event) -> Self {
        Self { concludes: true, ..Self::new("Cluster", caption, event) }
    }

    pub fn folding_if(self, folds: bool) -> Self {
        Self { folds, ..self }
    }

    pub fn scored(self, scores: impl IntoIterator<Item = Score>) -> Self {
        Self { scores: scores.into_iter().collect(), ..self }
    }
}

/// Collects steps. When it is off, none is ever built.
#[derive(Default)]
pub struct Tracer(Option<RefCell<Vec<Step>>>);

impl Tracer {
    pub fn new(on: bool) -> Self {
        Self(on.then(RefCell::default))
    }

    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    pub fn add(&self, step: impl FnOnce() -> Step) {
        if let Some(steps) = &self.0 {
            let step = step();
            steps.borrow_mut().push(step);
        }
    }

    pub fn take(&self) -> Vec<Step> {
        self.0.as_ref().map(RefCell::take).unwrap_or_default()
    }
}
