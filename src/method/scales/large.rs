//! Large scales: the best connected sets within balls ordered by motif PageRank.

use super::MAX_BALL;
use crate::Result;
use crate::cluster::optimum::{Optimiser, better, is_smaller_side};
use crate::cluster::pagerank::PageRank;
use crate::cluster::surroundings::Surroundings;
use crate::cluster::sweep::{connected_order, ranked};
use crate::cluster::{Connector, Instances, narrate};
use crate::graph::Node;
use crate::model::{Ball, FromSurvey, Model};
use crate::partition::{Hypergraph, WeightedGraph};
use crate::run::Run;
use crate::trace::Step;

const CONTINUATION: f64 = 0.95;
/// The tolerance starts here and falls by `FINER` until the mass covers enough nodes.
const FIRST_TOLERANCE: f64 = 1e-4;
const FINER: f64 = 3.0;
const FINEST_TOLERANCE: f64 = 2e-7;
/// The rim around the nodes with mass makes the ball about this many times larger.
const BALL_PER_SUPPORT: usize = 6;
/// Each ball is this many times smaller than the next.
const BALL_RATIO: usize = 3;
const SMALLEST_BALL: usize = 12;

/// The nodes by PageRank, and the sets found.
pub async fn candidates(run: &Run<'_>, instances: &mut Instances<'_>) -> Result<(Vec<Node>, Vec<Vec<Node>>)> {
    let most = run.settings.whole(&MAX_BALL);
    let near = Ball::grow(run.engine, &run.anchors, 2, 100, most / 4).await;
    // PageRank cannot leave a seed in no motif, or a small island of motifs, so it also starts from nearby nodes.
    let mut rank = PageRank::new(run, &run.seeds, CONTINUATION, FIRST_TOLERANCE, usize::MAX);
    for &node in near.nodes.nodes() {
        rank.add_mass(node, 0.05 / near.len() as f64);
    }
    loop {
        while rank.support() < most / 2 && rank.wave(instances).await? {}
        if rank.support() >= most / BALL_PER_SUPPORT || rank.tolerance() < FINEST_TOLERANCE {
            break;
        }
        rank.refine(FINER);
    }
    run.trace.add(|| {
        let caption =
            format!("Motif PageRank orders the {} around the seed, nearest first.", narrate::nodes(rank.support()));
        Step::new("Spread", caption, narrate::mass(rank.masses(), false))
    });
    let mut order = run.engine.sets.of(&ranked(rank.expected_densities()));
    order.extend(near.nodes.nodes().iter().copied());
    let mut order = connected_order(run, &run.anchors, order.nodes());
    order.truncate(most.max(run.anchors.len()));

    let surroundings = Surroundings::of(run, Ball::of(run.engine.sets.of(&order)), false).await?;
    let total = surroundings.total(run).await?;
    let sets = match WeightedGraph::is_exact(run.motif.size()) {
        true => cut_balls::<WeightedGraph>(run, &surroundings, total).await,
        false => cut_balls::<Hypergraph>(run, &surroundings, total).await,
    };
    Ok((order, sets))
}

async fn cut_balls<N: FromSurvey>(run: &Run<'_>, surroundings: &Surroundings, total: u64) -> Vec<Vec<Node>> {
    let (Surroundings { ball, survey, .. }, centre, pace) = (surroundings, run.anchors.len(), &run.engine.pace);
    let model = Model::<N>::build(survey, ball.len(), centre, total, pace).await;
    let connector = Connector::if_needed(run, ball, &model).await;
    let mut optimiser = Optimiser::new(&model, connector, centre, false, pace);
    let mut volume = 0;
    let within_half = model
        .degrees
        .iter()
        .take_while(|&&degree| {
            2 * {
                volume += degree;
                volume
            } <= total
        })
        .count();
    let (kept, mut size, mut sets) = (optimiser.prefix(centre), within_half.max(centre), Vec::new());
    while sets.is_empty() || size >= SMALLEST_BALL.max(centre) {
        run.engine.pace.report("Finding scales", 2, 3);
        let start = optimiser.prefix(size);
        let least = optimiser.least_ratio(&start, &kept, "").await;
        let reach = least.inside.iter().rposition(|&inside| inside).unwrap_or(0);
        let mut best = optimiser.make_valid(&start, least, 2).await;
        if sets.is_empty() && (within_half < ball.len() || !is_smaller_side(&best.score)) {
            let (_, grown) = optimiser.grow_to_half().await;
            best = better(best, optimiser.polish(grown).await);
        }
        sets.push(narrate::members(ball, &best.inside).0);
        // Any ball that still holds this optimum would give it again.
        size = (size / BALL_RATIO).min(reach);
    }
    sets
}
