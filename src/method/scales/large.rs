//! Large scales: the best connected sets within balls ordered by motif PageRank.

use super::MAX_BALL;
use crate::Result;
use crate::ball::{Ball, Reach};
use crate::graph::Node;
use crate::model::{FromSurvey, Model};
use crate::narration;
use crate::partition::{Hypergraph, WeightedGraph};
use crate::run::Run;
use crate::search::optimum::Optimiser;
use crate::search::pagerank::PageRank;
use crate::search::surroundings::Surroundings;
use crate::search::sweep::{connected_order, ranked};
use crate::search::{Connector, Instances};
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
    let reach = Reach { depth: 2, fewest: 100, most: most / 4 };
    let near = Ball::grow(run.context, &run.anchors, reach, |node| run.allows(node)).await;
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
            format!("Motif PageRank orders the {} around the seed, nearest first.", narration::nodes(rank.support()));
        Step::new("Spread", caption, narration::mass(rank.masses(), false))
    });
    let mut order = run.context.sets.of(&ranked(rank.expected_densities()));
    order.extend(near.nodes.nodes().iter().copied());
    let mut order = connected_order(run, &run.anchors, &run.allowed_among(order.nodes()));
    order.truncate(most.max(run.anchors.len()));

    let surroundings = Surroundings::of(run, Ball::of(run.context.sets.of(&order)), false).await?;
    let total = surroundings.total(run).await?;
    let sets = match WeightedGraph::is_exact(run.motif.size()) {
        true => cut_balls::<WeightedGraph>(run, &surroundings, total).await,
        false => cut_balls::<Hypergraph>(run, &surroundings, total).await,
    };
    Ok((order, sets))
}

async fn cut_balls<N: FromSurvey>(run: &Run<'_>, surroundings: &Surroundings, total: f64) -> Vec<Vec<Node>> {
    let Surroundings { ball, survey, .. } = surroundings;
    let centre = run.anchors.len();
    let pace = &run.context.pace;
    let model = Model::<N>::build(survey, ball.len(), centre, total, pace).await;
    let connector = Connector::if_needed(run, ball, &model).await;
    let mut optimiser = Optimiser::new(&model, connector, centre, false, pace);
    let volumes = model.degrees.iter().scan(0, |volume, degree| {
        *volume += degree;
        Some(*volume)
    });
    let within_half = volumes.take_while(|&volume| model.is_within_half(volume)).count();
    let kept = optimiser.prefix(centre);
    let mut size = within_half.max(centre);
    let mut sets = Vec::new();
    while sets.is_empty() || size >= SMALLEST_BALL.max(centre) {
        run.context.pace.report("Finding scales", 2, 3);
        let start = optimiser.prefix(size);
        let least = optimiser.least_ratio(&start, &kept, "").await;
        let reach = least.inside.iter().rposition(|&inside| inside).unwrap_or(0);
        let mut best = optimiser.make_valid(&start, least, 2).await;
        if sets.is_empty() && (within_half < ball.len() || !best.score.is_smaller_side()) {
            let (_, grown) = optimiser.grow_to_half().await;
            let grown = optimiser.polish(grown).await;
            best = optimiser.better(best, grown);
        }
        sets.push(narration::members(ball, &best.inside).0);
        // Any ball that still holds this optimum would give it again.
        size = (size / BALL_RATIO).min(reach);
    }
    sets
}
