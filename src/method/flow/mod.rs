//! Local motif clustering by maximum flows (Chhabra, Faraj and Schulz): the exact least cut / volume in the ball.
//!
//! That is the least conductance whenever it holds at most half the volume. Otherwise smaller starting sets are
//! cut too. The cost is that of listing the ball's motifs, plus a few maximum flows on a shrinking model.

mod story;
#[cfg(test)]
mod tests;

use super::Found;
use crate::Result;
use crate::cluster::optimum::{Attempt, Optimiser, better};
use crate::cluster::surroundings::{DEPTHS, MAX_MOTIFS, MAX_NODES, MODEL, Surroundings, wants_hypergraph};
use crate::cluster::{Connector, Models, narrate};
use crate::model::FromSurvey;
use crate::partition::{Hypergraph, WeightedGraph};
use crate::run::Run;
use crate::settings::Setting;

pub const SETTINGS: &[Setting] = &[MODEL, DEPTHS, MAX_NODES, MAX_MOTIFS];

const MOST_RECUTS: usize = 3;

pub async fn find(run: &Run<'_>) -> Result<Found> {
    let surroundings = Surroundings::by_depth(run).await?;
    let nodes = match wants_hypergraph(run) {
        true => search::<Hypergraph>(run, &surroundings).await,
        false => search::<WeightedGraph>(run, &surroundings).await,
    };
    Ok(surroundings.ball.nodes_at(nodes?).into())
}

async fn search<N: FromSurvey>(run: &Run<'_>, surroundings: &Surroundings) -> Result<Vec<u32>> {
    let (Surroundings { ball, sizes, survey }, centre) = (surroundings, run.anchors.len());
    run.engine.pace.report("Cutting", 0, 1);
    // The cuts need no total, and their result usually needs far less of it counted than the ball would.
    let models = Models::<N>::build(run, survey, ball.len(), survey.volume(ball.len())).await;
    let connector = Connector::if_needed(run, ball, &models.searched).await;
    let mut optimiser = Optimiser::new(&models.searched, connector, centre, run.trace.is_on(), &run.engine.pace);
    let (whole, kept) = (optimiser.prefix(ball.len()), optimiser.prefix(centre));
    let mut best = optimiser.least_ratio(&whole, &kept, "The cuts start from the whole ball").await;
    let volume = optimiser.candidate.volume;
    let is_tight = 2 * volume <= run.engine.total_for(&run.motif, ball.nodes.nodes(), volume).await?;

    if !is_tight || !optimiser.is_connected_enough(&best.inside) {
        let total = surroundings.total(run).await?;
        models.set_total(total);
        best.score.total = total * models.searched.scale;
        let (least, first_rounds) = (best.score, if is_tight { Vec::new() } else { best.stages.clone() });
        if least.is_local() {
            best = optimiser.make_valid(&whole, best, MOST_RECUTS).await;
        }
        if !is_tight {
            let inner_ball = sizes.iter().copied().rfind(|&size| 2 * survey.volume(size) <= total);
            let mut other = from_smaller_sets(&mut optimiser, inner_ball, &kept).await;
            other.stages.splice(..0, first_rounds);
            best = better(best, other);
        }
        if (!is_tight || least.beats(&best.score))
            && let Some(optimum) = optimiser.try_all_subsets().await
        {
            best = better(best, optimum);
        }
    }
    if run.trace.is_on() {
        models.set_total(surroundings.total(run).await?);
        narrate::ball_to_model(run, surroundings, &models.searched);
        story::tell(run, ball, &models.searched, &mut *models.judge(), &best.stages).await;
    }
    Ok(best.inside.iter().zip(0..).filter(|(inside, _)| **inside).map(|(_, place)| place).collect())
}

/// For a ball whose least ratio is not the smaller side. It tries the largest ball and a greedy growth that are
/// within half the volume, and all but the best set in the other half.
async fn from_smaller_sets<N: FromSurvey>(
    optimiser: &mut Optimiser<'_, N>,
    inner_ball: Option<usize>,
    kept: &[bool],
) -> Attempt {
    let (half, grown) = optimiser.grow_to_half().await;
    let why = "That set holds over half the volume, so the cuts start again from a smaller one";
    let mut best = optimiser.cut_to_cluster(&half, kept, why).await;
    if let Some(size) = inner_ball {
        best = better(best, optimiser.cut_to_cluster(&optimiser.prefix(size), kept, why).await);
    }
    if let Some(rest) = optimiser.cut_from_far_side(&half).await {
        best = better(best, rest);
    }
    better(best, optimiser.polish(grown).await)
}
