//! What an instance weighs. Inside the crate, weights are *amounts*: numbers in the graph's own unit, in which an
//! unweighted instance is 1. Sums of whole amounts are exact, so scaling a file's weights changes no decision.

use crate::graph::{Graph, Node, WeightScale, tie};
use crate::support::wording::quoted;
use crate::{Error, Result};

/// Adding this and taking it away again rounds to a whole number.
const ROUNDS_TO_WHOLE: f64 = (1u64 << 52) as f64;

/// How an instance's weight follows from its edges'.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Weighting {
    Minimum,
    Mean,
}

impl Weighting {
    /// `None` for "none".
    pub fn parse(text: &str) -> Result<Option<Self>> {
        match text.trim() {
            "none" => Ok(None),
            "minimum" => Ok(Some(Self::Minimum)),
            "mean" => Ok(Some(Self::Mean)),
            _ => Err(Error::bad_option(format!("The weights must be none, minimum or mean, not {}.", quoted(text)))),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Minimum => "minimum",
            Self::Mean => "mean",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weigher {
    pub weighting: Weighting,
    scale: WeightScale,
    per_weight: f64,
    /// Zero where amounts are not whole.
    rounder: f64,
    /// A mean is kept as a sum, which stays whole. This many edges' amounts are in an instance's.
    summed_edges: f64,
}

impl Weigher {
    pub fn new(weighting: Weighting, scale: WeightScale, edges_in_an_instance: usize) -> Self {
        Self {
            weighting,
            scale,
            per_weight: scale.units / scale.reference,
            rounder: if scale.is_whole { ROUNDS_TO_WHOLE } else { 0.0 },
            summed_edges: if weighting == Weighting::Mean { edges_in_an_instance as f64 } else { 1.0 },
        }
    }

    /// One edge's amount.
    #[inline]
    pub fn amount(&self, weight: f32) -> f64 {
        f64::from(weight) * self.per_weight + self.rounder - self.rounder
    }

    /// The amount of two sets of edges together.
    #[inline]
    pub fn join(&self, a: f64, b: f64) -> f64 {
        match self.weighting {
            Weighting::Minimum if a < b => a,
            Weighting::Minimum => b,
            Weighting::Mean => a + b,
        }
    }

    /// The amount of a triangle with these weights.
    #[inline]
    pub fn triangle(&self, [a, b, c]: [f32; 3]) -> f64 {
        match self.weighting {
            // Weights order like their bits, and whole numbers compare without a branch.
            Weighting::Minimum => self.amount(f32::from_bits(a.to_bits().min(b.to_bits()).min(c.to_bits()))),
            Weighting::Mean => self.amount(a) + self.amount(b) + self.amount(c),
        }
    }

    /// What `join` starts from.
    pub fn of_no_edges(&self) -> f64 {
        if self.weighting == Weighting::Minimum { f64::INFINITY } else { 0.0 }
    }

    pub fn edge(&self, graph: &Graph, a: Node, b: Node) -> f64 {
        self.amount(graph.weight(a, b).unwrap_or(0.0))
    }

    /// The amount of the arcs that `needed` names, as `a` sees them. A mutual tie is two arcs.
    pub fn arcs(&self, graph: &Graph, a: Node, b: Node, needed: u8) -> f64 {
        let arc = |from, to| self.amount(graph.arc_weight(from, to).unwrap_or(0.0));
        match needed {
            tie::OUT => arc(a, b),
            tie::IN => arc(b, a),
            _ => self.join(arc(a, b), arc(b, a)),
        }
    }

    /// The amount of an instance whose edges all have this weight.
    pub fn of_equal_edges(&self, weight: f32) -> f64 {
        self.amount(weight) * self.summed_edges
    }

    pub fn lightest(&self) -> f64 {
        self.of_equal_edges(self.scale.lightest)
    }

    pub fn is_whole(&self) -> bool {
        self.scale.is_whole
    }

    /// An amount in the file's own unit.
    pub fn as_weight(&self, amount: f64) -> f64 {
        amount * self.scale.reference / (self.scale.units * self.summed_edges)
    }
}
