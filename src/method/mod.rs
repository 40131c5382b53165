//! The clustering methods. Each is one function from a run to a set of nodes, and one row of the table.

mod aim;
mod bisection;
mod flow;
mod fuzzy;
mod hosploc;
#[cfg(test)]
mod lopsided_tests;
mod mappr;
pub mod own_group;
pub mod scales;
#[cfg(test)]
mod tests;
mod tglc;
mod truss;
mod weight_bands;
#[cfg(test)]
mod weighted_tests;

pub use aim::Aim;

use crate::graph::Node;
use crate::measure::Score;
use crate::motif::{Family, Motif};
use crate::query::settings::Setting;
use crate::run::Run;
use crate::support::lean::full_only;
use crate::support::pace::Task;
use crate::support::wording::{listed, quoted};
use crate::{Error, Query, Result};
use aim::AIM;
use serde::Serialize;
use std::ops::RangeInclusive;

/// A method's result. The nodes hold the run's anchors, and are connected if the run asks for that.
#[derive(Default)]
pub struct Proposal {
    pub nodes: Vec<Node>,
    /// The sizes that the user asked for, if any. They outrank the rule for nodes in no motif.
    pub sizes: Option<RangeInclusive<usize>>,
    pub tries: Vec<Try>,
    pub scales: Option<Vec<(Vec<Node>, Score)>>,
    /// Whether it is the seeds' own group, which is one at any volume.
    pub is_own_group: bool,
    /// Of an own group: its members at another size that is nearly as likely, and the node that is most in doubt.
    pub alternative: Option<Vec<Node>>,
    pub question: Option<Node>,
}

impl Proposal {
    /// Whether its volume is allowed. Without a cap, the cheapest cut would be nearly everything.
    pub fn may_score(&self, score: &Score) -> bool {
        self.is_own_group || score.is_local()
    }
}

impl From<Vec<Node>> for Proposal {
    fn from(nodes: Vec<Node>) -> Self {
        Self { nodes, ..Self::default() }
    }
}

/// The summary of one attempt, which can be run again from its index.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Try {
    pub index: usize,
    /// Of its ball.
    pub depth: usize,
    pub imbalance: f64,
    /// Undefined too for a set that is too large to be a cluster.
    pub conductance: Option<f64>,
    pub best: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Method {
    pub name: &'static str,
    pub label: &'static str,
    /// How it works and when to use it.
    pub summary: &'static str,
    pub settings: &'static [Setting],
    pub triangles_only: bool,
    /// Whether it has a sound weighted version.
    pub takes_weights: bool,
    /// What tells it from the other method of its name, if there is one.
    #[serde(skip)]
    pub aim: Option<Aim>,
    /// Whether nodes in no motif that lead mostly in are added to its answer.
    #[serde(skip)]
    pub gathers: bool,
    #[serde(skip)]
    find: for<'a> fn(&'a Run<'a>) -> Result<Search<'a>>,
}

type Search<'a> = Task<'a, Result<Proposal>>;

const BISECTION: Method = Method {
    name: "bisection",
    label: "Bisection",
    summary: "Splits a ball around the seed in two, for its own group or for the cheapest cut. A good first choice.",
    settings: bisection::SETTINGS,
    triangles_only: false,
    takes_weights: true,
    aim: Some(Aim::CheapestCut),
    gathers: true,
    find: |run| Ok(Box::pin(bisection::find(run))),
};

const OWN_GROUP: Method =
    Method { aim: Some(Aim::OwnGroup), find: |run| Ok(Box::pin(own_group::find(run))), ..BISECTION };

/// The methods that share a name, and that the setting `aim` chooses between.
const AIMED: &[Method] = &[BISECTION, OWN_GROUP];

/// The methods as users see them, one for each name.
pub const METHODS: &[Method] = &[
    BISECTION,
    Method {
        name: "flow",
        label: "Flow",
        summary: "Shrinks the ball by minimum cuts to its lowest conductance. Use it when the score is what counts.",
        settings: flow::SETTINGS,
        triangles_only: false,
        takes_weights: true,
        aim: None,
        gathers: true,
        find: |run| full_only(|| Ok(Box::pin(flow::find(run)) as Search)),
    },
    Method {
        name: "scales",
        label: "Scales",
        summary: "Finds the seed's own group, and others from its closest circle to its widest community.",
        settings: scales::SETTINGS,
        triangles_only: false,
        takes_weights: true,
        aim: None,
        gathers: false,
        find: |run| full_only(|| Ok(Box::pin(scales::find(run)) as Search)),
    },
    Method {
        name: "mappr",
        label: "MAPPR",
        summary: "Spreads PageRank along motifs, then sweeps. The usual baseline, and free to leave the ball.",
        settings: mappr::SETTINGS,
        triangles_only: false,
        takes_weights: true,
        aim: None,
        gathers: true,
        find: |run| full_only(|| Ok(Box::pin(mappr::find(run)) as Search)),
    },
    Method {
        name: "tglc",
        label: "TGLC+",
        summary: "Walks on triangles by sampling wedges, then sweeps. For graphs too large to count first.",
        settings: tglc::SETTINGS,
        triangles_only: true,
        takes_weights: false,
        aim: None,
        gathers: true,
        find: |run| full_only(|| Ok(Box::pin(tglc::find(run)) as Search)),
    },
    Method {
        name: "fuzlhocd",
        label: "FuzLhocd",
        summary: "Grows a core, expands it, then adds close neighbours. Use it where plain greedy growth stops too soon.",
        settings: fuzzy::STAGED_SETTINGS,
        triangles_only: false,
        takes_weights: true,
        aim: None,
        gathers: false,
        find: |run| full_only(|| Ok(Box::pin(fuzzy::find_in_stages(run)) as Search)),
    },
    Method {
        name: "glolhocd",
        label: "GloLhocd",
        summary: "Adds the node that most raises motif modularity, until none does. The simplest greedy method.",
        settings: fuzzy::GREEDY_SETTINGS,
        triangles_only: false,
        takes_weights: true,
        aim: None,
        gathers: false,
        find: |run| full_only(|| Ok(Box::pin(fuzzy::find_greedily(run)) as Search)),
    },
    Method {
        name: "hosploc",
        label: "HOSPLOC",
        summary: "Walks from motif to motif, remembering its last steps. For signed, bipartite and multipartite graphs.",
        settings: hosploc::SETTINGS,
        triangles_only: false,
        takes_weights: false,
        aim: None,
        gathers: true,
        find: |run| full_only(|| Ok(Box::pin(hosploc::find(run)) as Search)),
    },
    Method {
        name: "truss",
        label: "Truss",
        summary: "Peels edges that lie in too few triangles. For a guarantee of density rather than a low cut.",
        settings: truss::SETTINGS,
        triangles_only: true,
        takes_weights: false,
        aim: None,
        gathers: false,
        find: |run| full_only(|| Ok(Box::pin(truss::find(run)) as Search)),
    },
];

impl Method {
    /// The one place where a query's method is chosen. An unknown aim is left for the check of the settings.
    pub fn of(query: &Query) -> Result<&'static Self> {
        let aim = query.settings.text_of(&AIM);
        let is_asked_for = |method: &&Self| method.name == query.method && method.aim.map(Aim::spelling) == Some(aim);
        AIMED.iter().find(is_asked_for).map_or_else(|| Self::named(&query.method), Ok)
    }

    /// Every aim that a query for this method's name can have.
    pub fn aims(&self) -> impl Iterator<Item = Aim> {
        AIMED.iter().filter(|method| method.name == self.name).filter_map(|method| method.aim)
    }

    /// Whether the seeds must be joined by paths before it starts. The own group joins what it has found.
    pub fn needs_anchors(&self) -> bool {
        self.aim != Some(Aim::OwnGroup)
    }

    /// The aim to offer when an answer holds its seed only loosely.
    pub fn firmer_aim(&self) -> Option<Aim> {
        (self.aim == Some(Aim::CheapestCut)).then_some(Aim::OwnGroup)
    }

    fn named(name: &str) -> Result<&'static Self> {
        METHODS.iter().find(|method| method.name == name).ok_or_else(|| {
            let names = listed(METHODS.iter().map(|method| method.name));
            Error::bad_option(format!("There is no method {}. Choose one of {names}.", quoted(name)))
        })
    }

    pub async fn propose(&self, run: &Run<'_>) -> Result<Proposal> {
        (self.find)(run)?.await
    }

    pub fn check_motif(&self, motif: &Motif) -> Result<()> {
        if self.triangles_only && motif.family != Family::Triangle {
            let method = self.name;
            let motif = quoted(&motif.name);
            return Err(Error::bad_option(format!(
                "The method {method} is defined for triangles only, not for {motif}."
            )));
        }
        if motif.weighting.is_some() && !self.takes_weights {
            let others = listed(METHODS.iter().filter(|method| method.takes_weights).map(|method| method.name));
            return Err(Error::bad_option(format!(
                "The method {} has no weighted version. Set the weights to none, or choose one of {others}.",
                self.name
            )));
        }
        Ok(())
    }
}
