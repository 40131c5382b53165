//! Settles a group's fringe: its core is fixed inside, and a bisection of about its size decides on the rest.

use super::shaping::{attachment, by_attachment, outsiders};
use super::story;
use crate::Result;
use crate::ball::Ball;
use crate::graph::{Node, NodeSet};
use crate::method::Proposal;
use crate::method::bisection::tries::{self, Plan};
use crate::motif::Finder;
use crate::partition::Balance;
use crate::run::Run;
use crate::search::surroundings::Surroundings;
use crate::search::sweep::connected_order;
use crate::trace::Tracer;

/// The share of the group that is fixed inside, being the most firmly attached.
const CORE_SHARE: f64 = 0.75;
/// The bisection may change the group's size by this share.
const SLACK: f64 = 0.1;
/// An outsider needs this share of its edges in the group. One with less may lower the conductance, but is a stranger.
const LEAST_ATTACHMENT: f64 = 1.0 / 3.0;
/// The ball holds this many outsiders for each member.
const OUTSIDERS_PER_MEMBER: f64 = 0.5;
/// A small group still gets this many outsiders to choose from.
const FEWEST_OUTSIDERS: usize = 6;
/// With a core fixed, tries differ little, so only one in this many is made.
const TRIES_PER_TRY_MADE: usize = 20;

/// The seed has no say unless it would be left out, so that a group's members all get the same answer.
pub async fn settled(run: &Run<'_>, group: &[Node], plan: Plan) -> Result<Proposal> {
    let [seed] = run.seeds[..] else { return Ok(as_marked(run, group)) };
    if !run.excluded.is_empty() {
        return Ok(as_marked(run, group));
    }
    let group = run.context.sets.of(group);
    let trial = around(&run.untold(), &group, None, plan.clone()).await?;
    let holds_the_seed = trial.nodes.contains(&seed);
    if holds_the_seed && !run.trace.is_on() {
        return Ok(trial);
    }
    around(run, &group, (!holds_the_seed).then_some(seed), plan).await
}

/// A bisection knows nothing of the marks, and would undo what they did to their neighbours.
fn as_marked(run: &Run, group: &[Node]) -> Proposal {
    story::unbisected(run, group, "follows the marks to its fringe");
    group.to_vec().into()
}

/// The core grows from `start`, or else from the most firmly attached member.
async fn around(run: &Run<'_>, group: &NodeSet, start: Option<Node>, plan: Plan) -> Result<Proposal> {
    let by_firmness = by_attachment(run, group.nodes(), group);
    let order = connected_order(run, &[start.unwrap_or(by_firmness[0])], &by_firmness);
    let core = &order[..(order.len() as f64 * CORE_SHARE).ceil() as usize];

    let mut ball = run.context.sets.of(&order);
    let room = ((order.len() as f64 * OUTSIDERS_PER_MEMBER) as usize).max(FEWEST_OUTSIDERS);
    let mut closest = outsiders(run, group).await;
    closest.truncate(room);
    closest.retain(|&node| attachment(run, node, group) >= LEAST_ATTACHMENT);
    if run.motif.weigher.is_some() {
        closest = no_heavier_than(run, &order, closest).await;
    }
    ball.extend(closest);

    // The group is the same every time, whatever the random seed.
    let around_core = Run {
        anchors: core.to_vec(),
        random_seed: 0,
        tracing: run.tracing,
        trace: Tracer::new(run.trace.is_on()),
        ..run.untold()
    };
    let surveyed = Surroundings::within_bounds(&around_core, Ball::of(ball), plan.on_hypergraph).await;
    let Some(surroundings) = surveyed.filter(|surroundings| surroundings.ball.len() >= order.len()) else {
        story::unbisected(run, &order, &format!("has too many {}s to bisect", run.motif.noun));
        return Ok(order.into());
    };

    let in_motifs = (0..order.len()).filter(|&place| surroundings.survey.degree(place) > 0.0).count() as u32;
    let slack = (f64::from(in_motifs) * SLACK).ceil() as u32;
    let window = Balance { least: in_motifs - slack, most: in_motifs + slack };
    let tries = plan.tries.div_ceil(TRIES_PER_TRY_MADE);
    let at_this_scale = Plan { window: Some(window), group: Some(order.len()), tries, ..plan };
    let proposal = tries::best_of(&around_core, &surroundings, &at_this_scale).await?;
    around_core.trace.take().into_iter().for_each(|step| run.trace.add(|| step));
    Ok(proposal)
}

/// An outsider that outweighs the whole group cannot be its fringe, and would round its weights away.
async fn no_heavier_than(run: &Run<'_>, group: &[Node], outsiders: Vec<Node>) -> Vec<Node> {
    let mut finder = Finder::new(run.context, &run.motif);
    let mut volume = 0.0;
    for &member in group {
        let Ok(degree) = finder.degree(member).await else { return Vec::new() };
        volume += degree;
    }
    let mut light = Vec::new();
    for node in outsiders {
        light.extend(finder.degree(node).await.is_ok_and(|degree| degree <= volume).then_some(node));
    }
    light
}
