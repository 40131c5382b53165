//! The balls around the seeds, with their motifs, for the methods that work on a model.

use crate::ball::{Ball, Reach};
use crate::graph::Node;
use crate::measure::census;
use crate::model::Allowance;
use crate::model::Survey;
use crate::query::settings::{Range, Setting};
use crate::run::Run;
use crate::support::wording::grouped;
use crate::{Result, WarningKind};

/// The deepest ball grows until it has this many nodes, the size of most real communities.
const FEWEST_NODES: usize = 100;

pub const MODEL: Setting = Setting {
    name: "model",
    label: "Model",
    symbol: "H",
    help: "The graph model is faster, and exact for motifs of up to three nodes. Auto takes the hypergraph beyond that.",
    default: "auto",
    range: Range::Choice { options: &["auto", "graph", "hypergraph"] },
};

pub const DEPTHS: Setting = Setting {
    name: "depths",
    label: "Ball depths",
    symbol: "ℓ",
    help: "One ball for each depth. The deepest grows further until it has 100 nodes.",
    default: "1,2,3",
    range: Range::List { least: 1.0, most: 20.0 },
};

pub const MAX_NODES: Setting = Setting {
    name: "maxNodes",
    label: "Most nodes explored",
    symbol: "",
    help: "The search stops at this many nodes, and answers with its best so far.",
    default: "20000",
    range: Range::Whole { least: 2.0, most: 500_000.0 },
};

pub const MAX_MOTIFS: Setting = Setting {
    name: "maxMotifs",
    label: "Most motifs listed",
    symbol: "",
    help: "The search stops at this many motif instances, and answers with its best so far.",
    default: "2000000",
    range: Range::Whole { least: 1.0, most: crate::support::limits::MOST_INSTANCES_IN_A_BALL as f64 },
};

pub struct Surroundings {
    pub ball: Ball,
    pub survey: Survey,
    /// Each distinct ball's size, small to large.
    pub sizes: Vec<usize>,
}

impl Surroundings {
    pub async fn by_depth(run: &Run<'_>) -> Result<Self> {
        Self::by_depth_within(run, |_| true).await
    }

    /// The same, through only the nodes that `allowed` accepts.
    pub async fn by_depth_within(run: &Run<'_>, allowed: impl Fn(Node) -> bool) -> Result<Self> {
        let mut depths = run.settings.list(&DEPTHS);
        crate::support::sort::few(&mut depths);
        let deepest = depths.pop().expect("a list has one number or more");
        let reach = Reach { depth: deepest, fewest: FEWEST_NODES, most: run.settings.whole(&MAX_NODES) };
        let ball = Ball::grow(run.context, &run.anchors, reach, |node| run.allows(node) && allowed(node)).await;
        let mut surroundings = Self::of(run, ball, wants_hypergraph(run)).await?;
        let Self { ball, survey, sizes, .. } = &mut surroundings;
        sizes.splice(..0, depths.iter().map(|&depth| ball.size_at(depth)));
        sizes.dedup();
        let size = grouped(ball.len() as u64);
        if survey.truncated {
            let message =
                format!("The ball was cut short at {size} nodes: beyond them lie too many {}s.", run.motif.noun);
            run.warn(WarningKind::Bounded, message + " This is the best cluster found within it.");
        } else if ball.truncated {
            let message = format!(
                "The ball was cut short at its bound of {size} nodes. This is the best cluster found within it."
            );
            run.warn(WarningKind::Bounded, message);
        }
        Ok(surroundings)
    }

    /// The ball must start with the run's anchors.
    pub async fn of(run: &Run<'_>, ball: Ball, for_hypergraph: bool) -> Result<Self> {
        Self::keeping(run, ball, run.anchors.len(), for_hypergraph).await
    }

    /// The same, but the bound on motifs may cut even the anchors off.
    pub async fn within_bounds(run: &Run<'_>, ball: Ball, for_hypergraph: bool) -> Option<Self> {
        Self::keeping(run, ball, 0, for_hypergraph).await.ok()
    }

    async fn keeping(run: &Run<'_>, mut ball: Ball, centre: usize, for_hypergraph: bool) -> Result<Self> {
        let allowance = Allowance { centre, most: run.settings.whole(&MAX_MOTIFS) };
        let survey = Survey::take(run.context, &run.motif, &mut ball, allowance, for_hypergraph).await?;
        Ok(Self { sizes: vec![ball.len()], ball, survey })
    }

    /// A total fit to score any subset of the ball.
    pub async fn total(&self, run: &Run<'_>) -> Result<f64> {
        census::total_for(run.context, &run.motif, self.ball.nodes.nodes(), self.survey.volume(self.ball.len())).await
    }
}

pub fn wants_hypergraph(run: &Run) -> bool {
    match run.settings.choice(&MODEL) {
        "auto" => run.motif.size() > 3,
        chosen => chosen == "hypergraph",
    }
}
