//! The seeds' own group: take it from the ladder of scales, fix its core, and let a bisection of about that size
//! settle its fringe. Users ask for it as `bisection` with the aim `community`.

mod story;
#[cfg(test)]
mod tests;

use super::Proposal;
use super::bisection::tries::{self, Plan};
use super::bisection::{self, require_room};
use crate::ball::Ball;
use crate::graph::Node;
use crate::motif::Motif;
use crate::partition::Balance;
use crate::query::settings::{Given, Settings};
use crate::run::Run;
use crate::search::community::{HORIZON, Ladder, Vicinity};
use crate::search::surroundings::{MAX_MOTIFS, MAX_NODES, Surroundings};
use crate::search::sweep::{connected_order, ranked};
use crate::support::wording::counted;
use crate::trace::Tracer;
use crate::{Result, WarningKind};
use std::ops::RangeInclusive;

/// The share of the group that is fixed inside, being the most firmly bonded.
const CORE_SHARE: f64 = 0.5;
/// The ball holds this many outsiders for each member.
const OUTSIDERS_PER_MEMBER: f64 = 0.5;
/// A small group still gets this many outsiders to choose from.
const FEWEST_OUTSIDERS: usize = 6;
/// The bisection may change the group's size by this share.
const SLACK: f64 = 0.1;
/// With more, a whole group would take too long to score.
const MOST_INSTANCES_AT_A_SEED: f64 = 500_000.0;

pub async fn find(run: &Run<'_>) -> Result<Proposal> {
    let sizes = bisection::sizes_asked(run)?;
    let proposal = settle(run, &ladder(run).await?, bisection::plan(run, sizes.clone())).await?;
    Ok(Proposal { sizes, ..proposal })
}

/// The group on a ladder that another method has climbed, settled at the default settings and without steps.
pub async fn on_ladder(run: &Run<'_>, ladder: &Ladder) -> Result<Vec<Node>> {
    let defaults = Settings::check("bisection", bisection::SETTINGS, &Given::default())?;
    let plan = bisection::plan(&Run { settings: defaults, ..run.untold() }, None);
    let quiet = run.untold();
    let proposal = settle(&quiet, ladder, plan).await?;
    quiet.warnings.take().into_iter().for_each(|warning| run.warn(warning.kind, warning.message));
    Ok(proposal.nodes)
}

pub async fn ladder(run: &Run<'_>) -> Result<Ladder> {
    let horizon = run.settings.whole(&HORIZON).min(run.settings.whole(&MAX_NODES));
    let ladder = Ladder::climb(run, horizon).await?;
    let seed_instances = ladder.vicinity.motif_degrees[0] / run.typical_amount;
    if !ladder.vicinity.is_crowded || run.motif.size() <= 3 || seed_instances > MOST_INSTANCES_AT_A_SEED {
        return Ok(ladder);
    }
    // Where a larger motif is too common to list, triangles show the same groups.
    let motif = Motif::parse("triangle")?.weighed_by(run.motif.weighting, run.graph);
    Ladder::climb(&Run { motif, ..run.untold() }, horizon).await
}

async fn settle(run: &Run<'_>, ladder: &Ladder, plan: Plan) -> Result<Proposal> {
    let sizes = plan.sizes.clone().unwrap_or(1..=usize::MAX);
    let vicinity = &ladder.vicinity;
    let rung = choose(run, ladder, &sizes);
    let chosen =
        rung.map_or_else(|| (0..run.anchors.len() as u32).collect(), |rung| ladder.rungs[rung].members.clone());
    let size = chosen.len().clamp(*sizes.start(), *sizes.end());
    if !vicinity.is_whole && 2 * size > vicinity.nodes.len() {
        let seen = counted(vicinity.nodes.len() as u64, "node");
        let message = format!("The group fills most of the {seen} looked at, and may go on beyond them.");
        run.warn(WarningKind::Bounded, message);
    }

    let order = by_attachment(run, vicinity, &chosen);
    require_room(order.len(), &sizes)?;
    let (group, outsiders) = order.split_at(size.min(order.len()));
    let mut ball = run.context.sets.of(group);
    let firmest_half = (group.len().min(chosen.len()) as f64 * CORE_SHARE).ceil() as usize;
    // Or else the bisection might leave the seeds hanging on loosely.
    let holding_the_seeds = ladder.firm_prefix(&ball).unwrap_or(0);
    let core = &group[..firmest_half.max(holding_the_seeds).max(run.anchors.len())];
    story::up_to_the_group(run, ladder, rung, group).await;

    let motif_degree = |&node: &Node| vicinity.motif_degrees[vicinity.nodes.place(node) as usize];
    let volume: f64 = group.iter().map(motif_degree).sum();
    let instances = volume / run.typical_amount / run.motif.size() as f64;
    if instances > run.settings.whole(&MAX_MOTIFS) as f64 {
        return Ok(as_found(run, group));
    }
    // An outsider that outweighs the whole group cannot be its fringe, and would round its weights away.
    let room = ((size as f64 * OUTSIDERS_PER_MEMBER) as usize).max(FEWEST_OUTSIDERS);
    ball.extend(outsiders.iter().take(room).copied().filter(|node| motif_degree(node) <= volume));

    // The group is the same every time, whatever the random seed.
    let around_core = Run {
        anchors: core.to_vec(),
        random_seed: 0,
        tracing: run.tracing,
        trace: Tracer::new(run.trace.is_on()),
        ..run.untold()
    };
    let surveyed = Surroundings::of(&around_core, Ball::of(ball), plan.on_hypergraph).await;
    let Some(surroundings) = surveyed.ok().filter(|surroundings| surroundings.ball.len() >= group.len()) else {
        return Ok(as_found(run, group));
    };

    let in_motifs = (0..group.len()).filter(|&place| surroundings.survey.degree(place) > 0.0).count() as u32;
    let slack = (f64::from(in_motifs) * SLACK).ceil() as u32;
    let window = Balance { least: in_motifs - slack, most: in_motifs + slack };
    let at_this_scale = Plan { window: Some(window), group: Some(group.len()), ..plan };
    let proposal = tries::best_of(&around_core, &surroundings, &at_this_scale).await?;
    around_core.trace.take().into_iter().for_each(|step| run.trace.add(|| step));
    Ok(proposal)
}

/// For a group whose motifs are too many to list.
fn as_found(run: &Run, group: &[Node]) -> Proposal {
    let noun = run.motif.noun;
    let message = format!("The group lies in too many {noun}s to bisect, so its fringe is left as it was found.");
    run.warn(WarningKind::Bounded, message);
    story::unbisected(run, group);
    group.to_vec().into()
}

/// The rung. Where no scale has a group of an allowed size, it is the likeliest of any size.
fn choose(run: &Run, ladder: &Ladder, sizes: &RangeInclusive<usize>) -> Option<usize> {
    let among = |sizes: &RangeInclusive<usize>| ladder.likeliest(run.anchors.len(), sizes);
    among(sizes).or_else(|| among(&(1..=usize::MAX)))
}

/// The anchors, the group's members and then the others, each in order of the share of its bonds that lead into the
/// group. Every prefix is connected.
fn by_attachment(run: &Run, vicinity: &Vicinity, group: &[u32]) -> Vec<Node> {
    /// Puts every member ahead of every outsider.
    const FOR_MEMBERS: f64 = 2.0;
    /// Draws the seeds' own companions into the core, so that the bisection does not part them.
    const FOR_COMPANIONS: f64 = 0.5;

    let bonds = &vicinity.bonds;
    let mut pulls = vec![0.0; vicinity.nodes.len()];
    for &member in group {
        bonds.edges[member].iter().for_each(|&(other, bond)| pulls[other as usize] += bond);
    }
    // A node of rank 0 would be left out.
    let rank = |(pull, degree): (&f64, &f64)| 1.0 + pull / degree.max(f64::MIN_POSITIVE);
    let mut ranks: Vec<f64> = pulls.iter().zip(&bonds.degrees).map(rank).collect();
    group.iter().for_each(|&member| ranks[member as usize] += FOR_MEMBERS);
    for &(other, _) in (0..run.seeds.len() as u32).flat_map(|seed| &bonds.edges[seed]) {
        if group.binary_search(&other).is_ok() {
            ranks[other as usize] += FOR_COMPANIONS;
        }
    }
    connected_order(run, &run.anchors, &ranked(vicinity.nodes.nodes().iter().copied().zip(ranks)))
}
