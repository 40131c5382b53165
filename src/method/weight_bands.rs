//! Searching a ball whose weights span too much for one rounding.
//!
//! Beside much heavier nodes, the seed's own instances all round to a unit or two, and their differences are lost.
//! So the search is repeated on balls that leave the heaviest nodes out, and the true score picks among them.

use super::Proposal;
use crate::Result;
use crate::measure::{self, Score};
use crate::run::Run;
use crate::search::surroundings::Surroundings;
use crate::support::pace::Task;

/// The seeds are seen well enough once their volume has this many units.
const ENOUGH_UNITS: f64 = 4096.0;
/// Each ball keeps the nodes that weigh less than this share of the one before.
const KEPT_SHARE: f64 = 1.0 / 1024.0;

pub type Search = for<'a> fn(&'a Run<'a>, &'a Surroundings) -> Task<'a, Result<Proposal>>;

/// Runs `search` on the balls by depth, or on the band of weights that serves the seeds best.
pub async fn search_balls(run: &Run<'_>, search: Search) -> Result<Proposal> {
    let whole = Surroundings::by_depth(run).await?;
    if run.motif.weigher.is_none() {
        return search(run, &whole).await;
    }
    let mut bands = vec![whole];
    while let Some(lighter) = lighter_than(run, &bands[bands.len() - 1]).await? {
        bands.push(lighter);
    }
    let mut best: Option<(Score, &Surroundings)> = None;
    if bands.len() > 1 {
        let trial = run.untold();
        for band in &bands {
            let nodes = run.context.sets.of(&search(&trial, band).await?.nodes);
            let score = measure::score(run.context, &run.motif, &nodes).await?;
            if best.is_none_or(|(best, _)| score.beats(&best)) {
                best = Some((score, band));
            }
        }
    }
    search(run, best.map_or(&bands[0], |(_, band)| band)).await
}

async fn lighter_than(run: &Run<'_>, Surroundings { ball, survey, .. }: &Surroundings) -> Result<Option<Surroundings>> {
    if survey.rounding.is_exact() {
        return Ok(None);
    }
    // A seed in no motif is as light as the nearest node that is in one.
    let mut degrees = (run.anchors.len()..ball.len()).map(|place| survey.degree(place));
    let mut near_volume = [survey.volume(run.anchors.len())].into_iter().chain(degrees.clone());
    if near_volume.find(|&volume| volume > 0.0).is_none_or(|volume| volume >= ENOUGH_UNITS * survey.rounding.unit) {
        return Ok(None);
    }
    let ceiling = KEPT_SHARE * survey.volume(ball.len());
    // In a large ball of even weights, every node is below the ceiling and nothing is to be gained.
    if degrees.all(|degree| degree < ceiling) {
        return Ok(None);
    }
    let is_light = |node| ball.nodes.contains(node) && survey.degree(ball.nodes.place(node) as usize) < ceiling;
    Surroundings::by_depth_within(&run.untold(), is_light).await.map(Some)
}
