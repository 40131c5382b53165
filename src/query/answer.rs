//! What a query gives back.

use crate::Result;
use crate::context::Context;
use crate::graph::Node;
use crate::measure::{self, Score};
use crate::motif::Motif;
use serde::Serialize;

/// A set of nodes with its exact score.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Cluster {
    /// The members' ids.
    pub nodes: Vec<String>,
    /// Motif instances with nodes on both sides.
    pub cut: u64,
    /// Instance endpoints inside.
    pub volume: u64,
    /// With weights: what the cut instances weigh together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weighted_cut: Option<f64>,
    /// With weights: what the endpoints inside weigh together, each as much as its instance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weighted_volume: Option<f64>,
    /// `cut / min(volume, total − volume)`, of the weighted sums if there are any; undefined when a side holds no motif.
    pub conductance: Option<f64>,
}

impl Cluster {
    /// With weights, this lists the set's instances once more, to count them.
    pub(crate) async fn new(context: &Context, motif: &Motif, nodes: &[Node], score: Score) -> Result<Self> {
        let mut counts = score;
        if motif.weigher.is_some() {
            let sums = measure::sums(context, &motif.unweighted(), &context.sets.of(nodes)).await?;
            counts.cut = sums.cut;
            counts.volume = sums.volume();
        }
        Ok(Self {
            nodes: context.graph().ids_of(nodes),
            cut: counts.cut as u64,
            volume: counts.volume as u64,
            weighted_cut: motif.weighting.map(|_| motif.as_weight(score.cut)),
            weighted_volume: motif.weighting.map(|_| motif.as_weight(score.volume)),
            conductance: score.conductance(),
        })
    }
}

/// The cluster that a query found, with its exact score.
///
/// It holds the seeds and no excluded node. It is connected, unless the query allowed pieces or a warning says
/// otherwise. Unless it is an own group, it holds at most three quarters of the graph's motif volume. The same graph,
/// query and random seed give the same answer on every platform.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Answer {
    /// The seeds' ids, without repeats.
    pub seeds: Vec<String>,
    /// The excluded nodes' ids, without repeats.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exclude: Vec<String>,
    /// The seeds first, then the other members in the file's order.
    pub nodes: Vec<String>,
    /// Motif instances with nodes on both sides.
    pub cut: u64,
    /// Instance endpoints inside.
    pub volume: u64,
    /// With weights: what the cut instances weigh together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weighted_cut: Option<f64>,
    /// With weights: what the endpoints inside weigh together, each as much as its instance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weighted_volume: Option<f64>,
    /// `cut / min(volume, total − volume)`, of the weighted sums if there are any; undefined when a side holds no motif.
    pub conductance: Option<f64>,
    /// The share of the seeds' own motifs, or of their weight, that lies wholly inside;
    /// undefined if they have none, or too many to list.
    pub seed_share: Option<f64>,
    /// The method's name.
    pub method: String,
    /// The motif's name, or its pattern.
    pub motif: String,
    /// `minimum` or `mean`, if the query used weights.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(type = r#""minimum" | "mean""#))]
    pub weights: Option<String>,
    /// The one given or drawn. Running the query with it repeats this answer.
    pub random_seed: u32,
    /// What the user should know before trusting the cluster.
    pub warnings: Vec<Warning>,
    /// From the `scales` method: up to six clusters, small to large.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scales: Option<Vec<Cluster>>,
    /// Of an own group: the members at a clearly different size, if that is nearly as likely to be the one meant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alternative: Option<Vec<String>>,
    /// Of an own group: the id of the node that is most in doubt. Adding it to the seeds, or excluding it, tells most.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<String>,
    /// Of one of a list's groups: the ids of its members that are on the list.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub listed: Option<Vec<String>>,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WarningKind {
    /// The graph has no instance of the motif.
    NoMotifs,
    /// A seed lies in no instance of the motif.
    SeedInNoMotif,
    /// The conductance is undefined.
    Undefined,
    /// A random graph with the same degrees could give a cluster as good.
    Weak,
    /// Most of the seeds' own motifs are cut.
    LooseSeed,
    /// A stated bound ended the work, and the answer is the best so far.
    Bounded,
    /// The method fell short of its own aim.
    Unmet,
    /// The seeds could not be joined, so their own group is not connected.
    Pieces,
}

/// A doubt about an answer, which is still valid.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Warning {
    /// For programs to branch on.
    pub kind: WarningKind,
    /// A sentence for people. Its wording may change.
    pub message: String,
    /// A motif that would work better.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub motif: Option<String>,
    /// A value of the setting `aim` that would work better.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aim: Option<String>,
}
