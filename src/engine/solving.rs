//! Running a method to a valid cluster, over each promising way to join several seeds.

use crate::graph::Node;
use crate::measure::{self, Score};
use crate::method::{Method, Proposal};
use crate::rules::{anchors, lightest, tidy};
use crate::run::{Run, Tracing};
use crate::trace::{Event, Step, Tracer};
use crate::{Error, ErrorKind, Result};
use std::ops::RangeInclusive;

/// A method's proposal, and the cluster that the rules make of it.
pub struct Solution {
    pub proposal: Proposal,
    pub members: Vec<Node>,
    pub score: Score,
}

/// Leaves in `run` the anchors, the steps and the warnings of the attempt that gave the answer.
pub async fn solve_with_best_anchors(run: &mut Run<'_>, method: &Method) -> Result<Solution> {
    if let Some((trial, solution)) = best_trial(run, method).await {
        run.anchors = trial.anchors;
        if run.tracing == Tracing::Off {
            run.warnings = trial.warnings;
            return Ok(solution);
        }
    }
    solve(run, method).await
}

/// The anchors of the run's answer.
pub async fn best_anchors(run: &Run<'_>, method: &Method) -> Vec<Node> {
    best_trial(run, method).await.map_or_else(|| run.anchors.clone(), |(trial, _)| trial.anchors)
}

/// Of equal scores, the first. `None` where there is nothing to choose, or every trial fails.
async fn best_trial<'a>(run: &Run<'a>, method: &Method) -> Option<(Run<'a>, Solution)> {
    if run.anchors.len() == run.seeds.len() {
        return None;
    }
    let joinings = joinings(run, method).await;
    if joinings.len() == 1 {
        return None;
    }
    let mut best: Option<(Run, Solution)> = None;
    for anchors in joinings {
        let trial = Run { anchors, ..run.untold() };
        if let Ok(solution) = solve(&trial, method).await
            && best.as_ref().is_none_or(|(_, best)| solution.score.beats(&best.score))
        {
            best = Some((trial, solution));
        }
    }
    best
}

/// The shortest paths, those through what the method finds with only the seeds fixed, and those in the fewest motifs.
async fn joinings(run: &Run<'_>, method: &Method) -> Vec<Vec<Node>> {
    let unjoined = Run { anchors: run.seeds.clone(), connected: false, ..run.untold() };
    let found = method.propose(&unjoined).await.map_or(Vec::new(), |proposal| proposal.nodes);
    let mut joinings = vec![run.anchors.clone()];
    for free in [&found, &run.seeds] {
        if let Some(anchors) = anchors::lightest_joining(run, free).await
            && joinings.iter().all(|known| run.in_order(known) != run.in_order(&anchors))
        {
            joinings.push(anchors);
        }
    }
    joinings
}

async fn solve(run: &Run<'_>, method: &Method) -> Result<Solution> {
    solution_from(run, method, method.propose(run).await?).await
}

pub async fn solution_from(run: &Run<'_>, method: &Method, proposal: Proposal) -> Result<Solution> {
    let (members, score) = match proposal.sizes.clone() {
        Some(sizes) => settle_within(run, &proposal, sizes).await?,
        None => settle(run, method, &proposal).await?,
    };
    Ok(Solution { proposal, members, score })
}

/// The method's nodes, or failing those any set of an allowed size.
async fn settle_within(run: &Run<'_>, proposal: &Proposal, sizes: RangeInclusive<usize>) -> Result<(Vec<Node>, Score)> {
    let (members, score) = tidied_within(run, &proposal.nodes, &sizes).await?;
    if sizes.contains(&members.len()) && proposal.may_score(&score) {
        return Ok((run.in_order(&members), score));
    }
    let Some(members) = lightest::fitting_set(run, *sizes.start()).await? else {
        let message = format!(
            "No cluster of that size was found that holds at most three quarters of the {} volume. Widen the range of sizes.",
            run.motif.noun
        );
        return Err(Error::new(ErrorKind::NoCluster, message));
    };
    let caption = "No split of an allowed size is a local cluster, so the lightest nodes around the seed are taken.";
    run.trace.add(|| Step::concluding(caption, Event::Side { level: 0, members: members[..].into() }));
    let score = measure::score(run.context, &run.motif, &run.context.sets.of(&members)).await?;
    Ok((run.in_order(&members), score))
}

/// The nodes, tidied as far as their number allows.
async fn tidied_within(run: &Run<'_>, nodes: &[Node], sizes: &RangeInclusive<usize>) -> Result<(Vec<Node>, Score)> {
    for gathers in [true, false] {
        if sizes.contains(&tidy::tidy(run, nodes, gathers, &Tracer::default()).await?.0.len()) {
            return tidy::tidy(run, nodes, gathers, &run.trace).await;
        }
    }
    Ok((nodes.to_vec(), measure::score(run.context, &run.motif, &run.context.sets.of(nodes)).await?))
}

/// The method's nodes as a valid cluster, or else the anchors alone.
async fn settle(run: &Run<'_>, method: &Method, proposal: &Proposal) -> Result<(Vec<Node>, Score)> {
    for (nodes, is_fallback) in [(&proposal.nodes[..], false), (&run.anchors, true)] {
        if is_fallback {
            let caption = format!("That set holds most of the graph, which leaves only {}.", run.the_seed());
            run.trace.add(|| Step::concluding(caption, Event::Side { level: 0, members: nodes.into() }));
        }
        let (members, score) = tidy::tidy(run, nodes, method.gathers, &run.trace).await?;
        if proposal.may_score(&score) {
            return Ok((run.in_order(&members), score));
        }
    }
    let is_the_paths = measure::score(run.context, &run.motif, &run.context.sets.of(&run.seeds)).await?.is_local();
    let (who, remedy) = match is_the_paths {
        true => ("With every path found to join them, the seeds", "Allow pieces, or use fewer"),
        false => ("The seeds alone", "Use fewer"),
    };
    let message = format!("{who} hold more than three quarters of the {} volume. {remedy}.", run.motif.noun);
    Err(Error::new(ErrorKind::NoCluster, message))
}
