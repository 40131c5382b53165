//! The seeds' own group: take it from the ladder of scales as the marks steer it, fix its core, and let a bisection of
//! about that size settle its fringe. Users ask for it as `bisection` with the aim `community`.

mod fringe;
pub mod many;
mod shaping;
#[cfg(test)]
mod soundness_tests;
#[cfg(test)]
mod steering_tests;
mod story;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

use super::Proposal;
use super::bisection::tries::Plan;
use super::bisection::{self, require_room};
use crate::graph::Node;
use crate::query::settings::{Given, Settings};
use crate::run::Run;
use crate::search::community::{GRAIN, HORIZON, Marks, Served, Steered, Wish, ladders_for, steer};
use crate::search::surroundings::MAX_NODES;
use crate::support::wording::{counted, grouped};
use crate::{Result, WarningKind};

/// Slices of something uniform have less merit than this.
const LEAST_MERIT: f64 = 0.08;

pub async fn find(run: &Run<'_>) -> Result<Proposal> {
    let sizes = bisection::sizes_asked(run)?;
    // The horizon must leave the smallest group that is allowed some choice of nodes.
    let horizon = run.settings.whole(&HORIZON).max(sizes.as_ref().map_or(0, |sizes| 2 * sizes.start()));
    let served = ladders_for(run, horizon, run.settings.whole(&MAX_NODES)).await;
    let proposal = settle(run, &served, bisection::plan(run, sizes.clone())).await?;
    Ok(Proposal { sizes, ..proposal })
}

pub async fn ladders(run: &Run<'_>) -> Vec<Served> {
    ladders_for(run, run.settings.whole(&HORIZON), run.settings.whole(&MAX_NODES)).await
}

/// The group on ladders that another method needs too, settled as by default and without steps.
pub async fn on_ladders(run: &Run<'_>, served: &[Served]) -> Result<Vec<Node>> {
    let defaults = Settings::check("bisection", bisection::SETTINGS, &Given::default())?;
    let plan = bisection::plan(&Run { settings: defaults, ..run.untold() }, None);
    let quiet = Run { anchors: run.seeds.clone(), ..run.untold() };
    let proposal = settle(&quiet, served, plan).await?;
    quiet.warnings.take().into_iter().for_each(|warning| run.warn(warning.kind, warning.message));
    Ok(proposal.nodes)
}

async fn settle(run: &Run<'_>, served: &[Served], plan: Plan) -> Result<Proposal> {
    let wish = Wish { sizes: plan.sizes.clone().unwrap_or(1..=usize::MAX), grain: run.settings.real(&GRAIN) };
    let mut steered = Vec::new();
    let mut members = Vec::new();
    for Served { ladder, seeds } in served {
        let vicinity = &ladder.vicinity;
        let marks = Marks { seeds: vicinity.places_of(seeds), excluded: vicinity.places_of(&run.excluded) };
        let found = steer(ladder, &marks, &wish, &run.context.pace).await;
        if !vicinity.is_whole {
            warn_if_beyond_the_horizon(run, &found, vicinity.nodes.len());
        }
        members.extend(vicinity.nodes_at(&found.members));
        steered.push(found);
    }
    let group = shaping::resized(run, shaping::joined(run, &members).await, &wish.sizes).await;
    require_room(group.len(), &wish.sizes)?;
    let ladder = &served[0].ladder;
    story::up_to_the_group(run, ladder, steered[0].rung, &group).await;
    let settled = fringe::settled(run, &group, plan).await?;
    shaping::warn_if_in_pieces(run, &settled.nodes);
    Ok(Proposal {
        is_own_group: true,
        alternative: steered[0].runner_up.as_ref().map(|places| ladder.vicinity.nodes_at(places)),
        question: steered[0].question.map(|place| ladder.vicinity.nodes.nodes()[place as usize]),
        ..settled
    })
}

fn warn_if_beyond_the_horizon(run: &Run, found: &Steered, looked_at: usize) {
    let seen = counted(looked_at as u64, "node");
    let horizon = run.settings.whole(&HORIZON);
    let most = run.settings.whole(&MAX_NODES);
    if most < horizon {
        let (horizon, most) = (grouped(horizon as u64), grouped(most as u64));
        run.warn(WarningKind::Bounded, format!("The horizon of {horizon} nodes was cut to {most} by maxNodes."));
    }
    let remedy = "To look further, raise the setting horizon.";
    if 2 * found.members.len() > looked_at {
        let message = format!("The group fills most of the {seen} looked at, and may go on beyond them. {remedy}");
        run.warn(WarningKind::Bounded, message);
    } else if found.merit < LEAST_MERIT {
        let message = format!("No group holds among the {seen} looked at, so the real one may be larger. {remedy}");
        run.warn(WarningKind::Bounded, message);
    }
}
