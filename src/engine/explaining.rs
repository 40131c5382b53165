//! Why a cluster is what it is: how firmly each member belongs, who nearly does, and what it is made of.

use super::Engine;
use crate::Result;
use crate::graph::Node;
use crate::measure::belonging::{self, Belonging};
use crate::measure::make_up::{MakeUp, make_up};
use crate::motif::Motif;
use crate::query::Measure;
use crate::support::bulk::{F64s, U32s};
use serde::Serialize;

const MOST_OUTSIDERS: usize = 50;

/// Nodes with their own instances: counts, or sums of weights. An outsider's are as they would be if it joined.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Roster {
    pub nodes: U32s,
    pub labels: Vec<String>,
    pub inside: F64s,
    pub cut: F64s,
    /// The share that lies inside; NaN for a node in no instance.
    pub firmness: F64s,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Explanation {
    /// In the order given. Their figures are NaN if listing their instances met a bound.
    pub members: Roster,
    /// The nearest first.
    pub outsiders: Roster,
    /// Whether the figures are sums of weights, and not counts.
    pub weighted: bool,
    pub make_up: Option<MakeUp>,
}

impl Engine {
    pub(crate) async fn explanation_of(&self, members: &[Node], measure: &Measure) -> Result<Explanation> {
        let set = self.set_of(members)?;
        let motif = measure.on(self.graph())?;
        let unknown = Belonging { inside: f64::NAN, cut: f64::NAN };
        let belongings = belonging::of_members(&self.context, &motif, &set).await;
        let belongings = belongings.unwrap_or_else(|_| vec![unknown; set.len()]);
        let members: Vec<_> = set.nodes().iter().copied().zip(belongings).collect();
        let mut outsiders = belonging::of_outsiders(&self.context, &motif, &set).await;
        outsiders.truncate(MOST_OUTSIDERS);
        Ok(Explanation {
            members: self.roster(&motif, &members),
            outsiders: self.roster(&motif, &outsiders),
            weighted: motif.weigher.is_some(),
            make_up: make_up(&self.context, &set).await,
        })
    }

    fn roster(&self, motif: &Motif, rows: &[(Node, Belonging)]) -> Roster {
        let column = |figure: &dyn Fn(&Belonging) -> f64| rows.iter().map(|(_, belonging)| figure(belonging)).collect();
        Roster {
            nodes: U32s(rows.iter().map(|&(node, _)| node).collect()),
            labels: rows.iter().map(|&(node, _)| self.graph().label(node).to_owned()).collect(),
            inside: column(&|belonging| motif.as_weight(belonging.inside)),
            cut: column(&|belonging| motif.as_weight(belonging.cut)),
            firmness: column(&|belonging| belonging.firmness().unwrap_or(f64::NAN)),
        }
    }
}
