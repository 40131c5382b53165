//! Motifs, and one interface that lists their instances around a node.

mod cycle;
mod finder;
mod listing;
mod matcher;
mod paths;
mod pattern;
mod shared;
mod signs;
pub mod star;
#[cfg(test)]
mod tests;
mod triangle;
mod weigher;
mod weighted_triangles;

pub use finder::Finder;
pub use listing::Listing;
pub use paths::{Arms, Paths};
pub use pattern::{MOST_PATTERN_NODES, Pattern, Shape};
pub use shared::SharedNeighbours;
pub use weigher::{Weigher, Weighting};
pub use weighted_triangles::WeightedTriangles;

use crate::graph::Graph;
use crate::support::error::ErrorCode;
use crate::support::wording::{counted, grouped, listed, quantity, quoted};
use crate::{Error, Result};
use serde::Serialize;

/// How a motif's instances are found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Edge,
    Triangle,
    Balanced,
    /// A directed triangle that has no cycle once its negative arcs are reversed.
    Status,
    Cycle4,
    /// Counted in closed form, and listed like any pattern.
    Star,
    /// A star of three nodes that is no triangle.
    Wedge,
    Pattern,
}

impl Family {
    pub fn has_signs(self) -> bool {
        matches!(self, Self::Balanced | Self::Status)
    }
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct MotifInfo {
    pub name: &'static str,
    pub label: &'static str,
    /// What one instance is called.
    pub noun: &'static str,
    pub pattern: &'static str,
    #[serde(skip)]
    family: Family,
}

const fn named(
    name: &'static str,
    label: &'static str,
    noun: &'static str,
    pattern: &'static str,
    family: Family,
) -> MotifInfo {
    MotifInfo { name, label, noun, pattern, family }
}

const fn directed(name: &'static str, label: &'static str, pattern: &'static str) -> MotifInfo {
    named(name, label, "motif", pattern, Family::Pattern)
}

pub const MOTIFS: [MotifInfo; 24] = [
    named("triangle", "Triangle", "triangle", "a-b,b-c,c-a", Family::Triangle),
    named("edge", "Edge", "edge", "a-b", Family::Edge),
    named("wedge", "Wedge", "wedge", "induced:a-b,a-c", Family::Wedge),
    named("clique4", "4-clique", "4-clique", "a-b,b-c,c-d,d-a,a-c,b-d", Family::Pattern),
    named("clique5", "5-clique", "5-clique", "a-b,b-c,c-d,d-e,e-a,a-c,a-d,b-d,b-e,c-e", Family::Pattern),
    named("cycle4", "4-cycle", "4-cycle", "a-b,b-c,c-d,d-a", Family::Cycle4),
    named("star4", "4-star", "4-star", "a-b,a-c,a-d", Family::Star),
    named("star5", "5-star", "5-star", "a-b,a-c,a-d,a-e", Family::Star),
    named("balanced", "Balanced", "balanced triangle", "a-b,b-c,c-a", Family::Balanced),
    named("m1", "Cycle", "cycle", "induced:u->v,v->w,w->u", Family::Pattern),
    directed("m2", "Cycle, one mutual", "induced:u<->v,v->w,w->u"),
    directed("m3", "Cycle, two mutual", "induced:u<->v,v<->w,w->u"),
    directed("m4", "All mutual", "induced:u<->v,v<->w,w<->u"),
    named("m5", "Feed-forward loop", "feed-forward loop", "induced:u->v,v->w,u->w", Family::Pattern),
    directed("m6", "Into a pair", "induced:u<->v,w->u,w->v"),
    directed("m7", "Out of a pair", "induced:u<->v,u->w,v->w"),
    directed("m8", "Fan out", "induced:u->v,u->w"),
    directed("m9", "Chain", "induced:u->v,w->u"),
    directed("m10", "Fan in", "induced:u<-v,w->u"),
    directed("m11", "Mutual and out", "induced:u<->v,u->w"),
    directed("m12", "Mutual and in", "induced:u<->v,w->u"),
    directed("m13", "Mutual wedge", "induced:u<->v,u<->w"),
    named("bifan", "Bi-fan", "bi-fan", "induced:u->w,v->w,v->x,u->x", Family::Pattern),
    named("status", "Status", "stable triangle", "u->v,v->w,u->w", Family::Status),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Motif {
    /// A built-in name, or the drawn pattern's text.
    pub name: String,
    pub noun: &'static str,
    pub pattern: Pattern,
    pub family: Family,
    /// What was asked for.
    pub weighting: Option<Weighting>,
    /// Absent where every instance weighs 1, as it does under any weighting in a graph without weights.
    pub weigher: Option<Weigher>,
}

impl Motif {
    /// A built-in motif by name, or a pattern written as edges.
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        if let Some(info) = MOTIFS.iter().find(|info| info.name.eq_ignore_ascii_case(text)) {
            let pattern = Pattern::parse(info.pattern)?;
            return Ok(Self::new(info.name, info.noun, pattern, info.family));
        }
        if let Some(name) = text.strip_prefix("induced:").filter(|name| MOTIFS.iter().any(|info| info.name == *name)) {
            return Err(Error::bad_option(format!(
                "Only a pattern can be made induced. Write {name} as edges, such as \"a-b, b-c\"."
            )));
        }
        if text.chars().all(char::is_alphanumeric) {
            return Err(Error::bad_option(format!(
                "There is no motif {}. Choose one of {}, or write a pattern such as \"a-b, b-c\".",
                quoted(text),
                listed(MOTIFS.iter().map(|info| info.name))
            )));
        }
        Ok(Self::new(text, "motif", Pattern::parse(text)?, Family::Pattern))
    }

    fn new(name: &str, noun: &'static str, pattern: Pattern, family: Family) -> Self {
        Self { name: name.to_owned(), noun, pattern, family, weighting: None, weigher: None }
    }

    pub fn weighted(self, weighting: Option<Weighting>, graph: &Graph) -> Result<Self> {
        Ok(self.weighed_by(weighting, graph))
    }

    pub fn weighed_by(self, weighting: Option<Weighting>, graph: &Graph) -> Self {
        let edges = self.pattern.edge_count();
        let weigher = weighting.zip(graph.weight_scale()).map(|(rule, scale)| Weigher::new(rule, scale, edges));
        Self { weighting, weigher, ..self }
    }

    pub fn unweighted(&self) -> Self {
        Self { weighting: None, weigher: None, ..self.clone() }
    }

    /// The motif, if it makes sense on this graph.
    pub fn for_graph(text: &str, graph: &Graph) -> Result<Self> {
        let motif = Self::parse(text)?;
        let refusal = |lacks: &str| Error::bad_option(format!("The motif {} {lacks}.", quoted(&motif.name)));
        if motif.pattern.directed && !graph.is_directed() {
            let refusal = refusal("needs directed edges, and this graph was read as undirected");
            return Err(refusal.with_code(ErrorCode::NeedsDirection));
        }
        if motif.family.has_signs() && !graph.is_signed() {
            return Err(refusal("needs positive and negative edges, and this graph has no negative ones"));
        }
        Ok(motif)
    }

    pub fn triangle() -> Self {
        Self::parse("triangle").expect("the triangle is built in")
    }

    /// The nodes in one instance.
    pub fn size(&self) -> usize {
        self.pattern.size
    }

    /// The closed forms count, and cannot weigh.
    pub fn has_closed_form(&self) -> bool {
        (self.is_star_shaped() || self.arms().is_some()) && self.weigher.is_none()
    }

    /// Whether it is an undirected star or wedge, whose count follows from the degrees.
    pub fn is_star_shaped(&self) -> bool {
        matches!(self.family, Family::Star | Family::Wedge)
    }

    /// For a directed open path of three nodes, without weights.
    pub fn arms(&self) -> Option<Arms> {
        Arms::of(&self.pattern).filter(|_| self.weigher.is_none())
    }

    /// The weigher, if this is a triangle with weights, which has sums of its own on each edge.
    pub fn triangle_weigher(&self) -> Option<Weigher> {
        self.weigher.filter(|_| self.family == Family::Triangle)
    }

    /// Whether counting it in the whole graph costs no more than counting triangles.
    pub fn is_cheap_to_count(&self) -> bool {
        self.has_closed_form()
            || matches!(self.family, Family::Edge | Family::Triangle | Family::Balanced | Family::Status)
    }

    /// `3 triangles`.
    pub fn counted(&self, count: u64) -> String {
        counted(count, self.noun)
    }

    /// `3 triangles`, or `triangles weighing 4.5`.
    pub fn in_words(&self, amount: f64) -> String {
        match self.weigher {
            Some(_) if amount > 0.0 => format!("{}s weighing {}", self.noun, self.in_figures(amount)),
            _ => self.counted(amount as u64),
        }
    }

    /// `3`, or `4.5`.
    pub fn in_figures(&self, amount: f64) -> String {
        self.weigher.map_or_else(|| grouped(amount as u64), |weigher| quantity(weigher.as_weight(amount)))
    }

    /// An amount as a count, or as a weight in the file's unit.
    pub fn as_weight(&self, amount: f64) -> f64 {
        self.weigher.map_or(amount, |weigher| weigher.as_weight(amount))
    }

    /// The amount of an instance of the graph's lightest edges.
    pub fn lightest(&self) -> f64 {
        self.weigher.map_or(1.0, |weigher| weigher.lightest())
    }
}
