//! How firmly nodes belong to a set, by id, for programs.

use super::explaining::{Explanation, Roster};
use crate::Graph;
use serde::Serialize;

/// Why a set's nodes are in it, and which others nearly are.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Membership {
    /// In the order given, without repeats.
    pub members: Vec<Member>,
    /// Up to 50 nodes outside, the nearest first. Their figures are as they would be if each joined alone.
    pub outsiders: Vec<Member>,
}

/// One node's own motif instances: counts or, with weights, what they weigh. Both are NaN if there are too many to list.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Member {
    /// The node's id.
    pub id: String,
    /// Those that lie wholly in the set.
    pub inside: f64,
    /// Those that reach outside it.
    pub cut: f64,
    /// The share that lies inside; undefined if the node has none, or too many to list.
    pub firmness: Option<f64>,
}

impl Membership {
    pub(super) fn of(graph: &Graph, explanation: &Explanation) -> Self {
        let listed = |roster: &Roster| {
            let member = |(place, &node): (usize, _)| Member {
                id: graph.id(node).to_owned(),
                inside: roster.inside.0[place],
                cut: roster.cut.0[place],
                firmness: Some(roster.firmness.0[place]).filter(|share| !share.is_nan()),
            };
            roster.nodes.0.iter().enumerate().map(member).collect()
        };
        Self { members: listed(&explanation.members), outsiders: listed(&explanation.outsiders) }
    }
}
