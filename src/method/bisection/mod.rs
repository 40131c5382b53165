//! Local motif clustering by (hyper)graph partitioning (Chhabra, Faraj and Schulz): bisect each ball's model many
//! times at random imbalance, improve each split by label propagation, and keep the lowest conductance.
//!
//! The cost is that of listing the ball's motifs, plus about one pass over the model for each try.

mod story;
pub(super) mod tries;

use super::Proposal;
use super::aim::AIM;
use super::weight_bands::search_balls;
use crate::ball::{Ball, Reach};
use crate::partition::Balance;
use crate::query::settings::{Range, Setting};
use crate::run::Run;
use crate::search::community::{GRAIN, HORIZON};
use crate::search::surroundings::{DEPTHS, MAX_MOTIFS, MAX_NODES, MODEL, Surroundings, wants_hypergraph};
use crate::support::limits::MOST_NODES;
use crate::support::wording::counted;
use crate::{Error, ErrorKind, Result};
use std::ops::RangeInclusive;
use tries::Plan;

const MIN_SIZE: Setting = Setting {
    name: "minSize",
    label: "Fewest nodes",
    symbol: "",
    help: "The cluster has at least this many nodes.",
    default: "1",
    range: Range::Whole { least: 1.0, most: MOST_NODES as f64 },
};

const MAX_SIZE: Setting = Setting {
    name: "maxSize",
    label: "Most nodes",
    symbol: "",
    help: "The cluster has at most this many nodes. 0 sets no limit.",
    default: "0",
    range: Range::Whole { least: 0.0, most: MOST_NODES as f64 },
};

const TRIES: Setting = Setting {
    name: "tries",
    label: "Tries per ball",
    symbol: "β",
    help: "Each try bisects the ball at a random imbalance.",
    default: "80",
    range: Range::Whole { least: 1.0, most: 2_000.0 },
};

const ROUNDS: Setting = Setting {
    name: "rounds",
    label: "Refinement rounds",
    symbol: "",
    help: "The most rounds of label propagation after each try.",
    default: "10",
    range: Range::Whole { least: 0.0, most: 100.0 },
};

/// The own group has the same, since users know it as an aim of this method.
pub const SETTINGS: &[Setting] =
    &[AIM, MIN_SIZE, MAX_SIZE, MODEL, DEPTHS, TRIES, ROUNDS, GRAIN, HORIZON, MAX_NODES, MAX_MOTIFS];

pub async fn find(run: &Run<'_>) -> Result<Proposal> {
    let sizes = sizes_asked(run)?;
    let proposal = search_balls(run, |run, surroundings| Box::pin(cheapest_cut(run, surroundings))).await?;
    Ok(Proposal { sizes, ..proposal })
}

pub(super) fn plan(run: &Run, sizes: Option<RangeInclusive<usize>>) -> Plan {
    Plan {
        tries: run.settings.whole(&TRIES),
        rounds: run.settings.whole(&ROUNDS),
        on_hypergraph: wants_hypergraph(run),
        window: None,
        sizes,
        group: None,
    }
}

/// `None` if any size will do.
pub(super) fn sizes_asked(run: &Run) -> Result<Option<RangeInclusive<usize>>> {
    let least = run.settings.whole(&MIN_SIZE);
    let most = Some(run.settings.whole(&MAX_SIZE)).filter(|&most| most > 0).unwrap_or(MOST_NODES as usize);
    if least > most {
        return Err(Error::bad_option(format!("The setting minSize, {least}, is above maxSize, {most}.")));
    }
    if least > run.settings.whole(&MAX_NODES) {
        return Err(Error::bad_option(format!("A cluster of {least} nodes needs maxNodes to be at least that.")));
    }
    if run.anchors.len() > most {
        let needed = counted(run.anchors.len() as u64, "node");
        let message = format!("Holding the seeds together takes {needed}, and maxSize is {most}.");
        return Err(Error::new(ErrorKind::NoCluster, message));
    }
    Ok((least > 1 || most < MOST_NODES as usize).then_some(least..=most))
}

async fn cheapest_cut(run: &Run<'_>, by_depth: &Surroundings) -> Result<Proposal> {
    let plan = plan(run, sizes_asked(run)?);
    let Some(sizes) = plan.sizes.clone() else { return tries::best_of(run, by_depth, &plan).await };
    // Each ball must leave the smallest cluster some choice of nodes.
    let roomy = 2 * sizes.start();
    let reach = Reach {
        depth: by_depth.ball.depth_of(by_depth.ball.len()),
        fewest: roomy,
        most: run.settings.whole(&MAX_NODES),
    };
    let ball = Ball::grow(run.context, &run.anchors, reach, |node| run.allows(node)).await;
    let mut surroundings = Surroundings::of(run, ball, plan.on_hypergraph).await?;
    let whole = surroundings.ball.len();
    surroundings.sizes.splice(..0, by_depth.sizes.iter().copied().filter(|size| (roomy..whole).contains(size)));
    require_room(whole, &sizes)?;
    let window = Balance { least: *sizes.start() as u32, most: *sizes.end() as u32 };
    tries::best_of(run, &surroundings, &Plan { window: Some(window), ..plan }).await
}

pub(super) fn require_room(reached: usize, sizes: &RangeInclusive<usize>) -> Result<()> {
    if reached >= *sizes.start() {
        return Ok(());
    }
    let message =
        format!("The search reached only {}, and minSize is {}.", counted(reached as u64, "node"), sizes.start());
    Err(Error::new(ErrorKind::NoCluster, message))
}
