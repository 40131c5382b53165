//! The parts of messages that exist only for the protocol.

use crate::GraphBuilder;
use crate::graph::Node;
use crate::io::{FORMATS, Format, READ_OPTIONS, ReadOption};
use crate::map::{MapName, Painting, Point};
use crate::method::{METHODS, Method};
use crate::motif::{MOTIFS, MotifInfo};
use crate::support::bulk::{F32s, F64s, Nodes, Pixels, U32s};
use crate::{Error, Result};
use serde::{Deserialize, Serialize};

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Catalog {
    methods: &'static [Method],
    motifs: &'static [MotifInfo],
}

impl Catalog {
    pub const ALL: Self = Self { methods: METHODS, motifs: &MOTIFS };
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ReadingTables {
    options: &'static [ReadOption],
    formats: &'static [&'static Format],
}

impl ReadingTables {
    pub const ALL: Self = Self { options: READ_OPTIONS, formats: &FORMATS };
}

/// A graph that a program has in memory.
#[derive(Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct EdgeList {
    ids: Vec<String>,
    /// Each edge's source and target in turn, by their places in `ids`.
    ends: U32s,
    /// One for each edge.
    #[serde(default)]
    weights: Option<F64s>,
    directed: bool,
}

impl EdgeList {
    pub fn builder(&self) -> Result<GraphBuilder> {
        let (pairs, odd) = self.ends.0.as_chunks();
        let is_whole = odd.is_empty()
            && self.ends.0.iter().all(|&place| (place as usize) < self.ids.len())
            && self.weights.as_ref().is_none_or(|weights| weights.0.len() == pairs.len());
        if !is_whole {
            return Err(Error::bad_option("Each edge needs two ends among the ids, and a weight if any has one."));
        }
        let mut builder = if self.directed { GraphBuilder::directed() } else { GraphBuilder::undirected() };
        let nodes: Vec<Node> = self.ids.iter().map(|id| builder.node(id)).collect::<Result<_>>()?;
        for (edge, &[source, target]) in pairs.iter().enumerate() {
            let weight = self.weights.as_ref().map(|weights| weights.0[edge]);
            builder.join(nodes[source as usize], nodes[target as usize], weight)?;
        }
        Ok(builder)
    }
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct MapPainting {
    /// Red, green, blue and alpha in turn.
    pixels: Pixels,
    names: Vec<MapName>,
}

impl From<Painting> for MapPainting {
    fn from(painting: Painting) -> Self {
        Self { pixels: Pixels(painting.bitmap.pixels.into_flattened()), names: painting.names }
    }
}

pub fn coordinates(points: Vec<Point>) -> F32s {
    points.into_iter().flat_map(|Point { x, y }| [x, y]).collect()
}

pub fn lists(sets: Vec<Nodes>) -> Vec<Vec<Node>> {
    sets.into_iter().map(|nodes| nodes.0).collect()
}
