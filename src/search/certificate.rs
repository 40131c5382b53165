//! How a cluster compares with the best that its ball allows. It claims only what is proven.

use super::branching::{Branched, Brancher};
use super::optimum::{Attempt, Optimiser};
use super::surroundings::{Surroundings, wants_hypergraph};
use crate::graph::Node;
use crate::measure::{self, Score, compare_ratios};

use crate::Result;
use crate::model::{FromSurvey, Model};
use crate::partition::{Hypergraph, WeightedGraph};
use crate::run::Run;
use serde::Serialize;

const BRANCHING_BUDGET: usize = 8_000_000;

/// How a cluster stands to a certificate's bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Standing {
    /// No cluster in the ball has a lower conductance.
    Best,
    /// Some set in the ball, connected or not, reaches the bound.
    Above,
    /// The cluster leaves the ball, or lacks a seed, so the bound does not cover it.
    NotCovered,
    /// The bound holds, but no cluster is known to reach it: the search for a proof met its budget, or the weights
    /// had to be rounded.
    Loose,
}

/// What is proven about the best cluster in a ball.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Certificate {
    /// How the given nodes compare with the bound.
    pub standing: Standing,
    /// No set in the ball that holds the seeds has a lower conductance.
    pub bound: f64,
    /// The nodes in the ball.
    pub ball_size: usize,
    /// A cluster in the ball that beats the given nodes, if one is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub better: Option<BetterCluster>,
}

/// A set that holds the seeds and at most three quarters of the volume.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BetterCluster {
    /// The members' ids, the seeds first.
    pub nodes: Vec<String>,
    /// Its exact conductance.
    pub conductance: f64,
    /// How many connected pieces it falls into, whatever the query allows.
    pub pieces: usize,
}

/// A certificate that still lacks its better cluster, and what that can be made from.
pub struct Judgement {
    pub certificate: Certificate,
    /// Of the given nodes.
    pub score: Score,
    /// The best set found, if the given nodes are not proven as good.
    pub rival: Option<Vec<Node>>,
    /// The ball's nodes in no motif.
    pub idle: Vec<Node>,
}

/// Judges `members` within the ball around the run's anchors. Only the seeds are held inside, since another path may
/// join them better. `None` when the ball holds no motif.
pub async fn certify(run: &Run<'_>, members: &[Node]) -> Result<Option<Judgement>> {
    let context = run.context;
    let surroundings = Surroundings::by_depth(run).await?;
    let Surroundings { ball, survey, .. } = &surroundings;
    let total = surroundings.total(run).await?;
    if survey.volume(ball.len()) == 0.0 {
        return Ok(None);
    }
    let set = context.sets.of(members);
    let is_given =
        |place: usize| place < run.seeds.len() || ball.nodes.nodes().get(place).is_some_and(|&node| set.contains(node));
    let given = (0..=ball.len()).map(is_given).collect();
    let Branched { best, open_bound } = match wants_hypergraph(run) {
        true => least::<Hypergraph>(run, &surroundings, total, given).await,
        false => least::<WeightedGraph>(run, &surroundings, total, given).await,
    };
    let reached = best.score.conductance().filter(|_| best.score.is_local());
    let is_reached = reached.is_some() && open_bound.is_none() && survey.rounding.is_exact();
    let (least_cut, bound_side) = match (open_bound, reached) {
        (Some(bound), _) => (bound, 1.0),
        (None, Some(_)) => (best.score.cut, best.score.smaller_side()),
        (None, None) => (0.0, 1.0),
    };
    // Rounded weights may hide a better set, by at most the worst rounding.
    let bound_cut = least_cut * survey.rounding.worst_factor();

    let sums = measure::sums(context, &run.motif, &set).await?;
    let score = sums.score(context, &run.motif, &set).await?;
    // Nodes in no motif change no score, so they may lie anywhere.
    let stays_in =
        set.nodes().iter().zip(&sums.degrees).all(|(&node, &degree)| degree == 0.0 || ball.nodes.contains(node));
    let standing = if !stays_in || !score.is_local() || !run.seeds.iter().all(|&seed| set.contains(seed)) {
        Standing::NotCovered
    } else if score.volume > 0.0
        && compare_ratios((score.cut * leeway(run), score.smaller_side()), (bound_cut, bound_side)).is_le()
    {
        Standing::Best
    } else if is_reached {
        Standing::Above
    } else {
        Standing::Loose
    };
    let places = || 0..ball.len() as u32;
    let has_rival = standing != Standing::Best && reached.is_some();
    Ok(Some(Judgement {
        certificate: Certificate { standing, bound: bound_cut / bound_side, ball_size: ball.len(), better: None },
        score,
        rival: has_rival.then(|| ball.nodes_at(places().filter(|&place| best.inside[place as usize]))),
        idle: ball.nodes_at(places().filter(|&place| survey.degree(place as usize) == 0.0)),
    }))
}

/// What a cut is multiplied by before it is called worse: sums of weights differ in their last digits with the order
/// of adding.
pub fn leeway(run: &Run) -> f64 {
    if run.motif.weigher.is_some() { 1.0 - 1e-13 } else { 1.0 }
}

/// The best set by the rounded weights, connected or not, and what is left unproven.
async fn least<N: FromSurvey>(run: &Run<'_>, surroundings: &Surroundings, total: f64, given: Vec<bool>) -> Branched {
    let Surroundings { ball, survey, .. } = surroundings;
    let centre = run.seeds.len();
    let pace = &run.context.pace;
    let model = Model::<N>::build(survey, ball.len(), centre, total, pace).await;
    let mut optimiser = Optimiser::new(&model, None, centre, false, pace);
    let least = optimiser.least_ratio(&optimiser.prefix(ball.len()), &optimiser.prefix(centre), "").await;
    if least.score.is_smaller_side() {
        return Branched { best: least, open_bound: None };
    }
    if survey.rounding.is_exact()
        && let Some(best) = optimiser.try_all_subsets().await
    {
        return Branched { best, open_bound: None };
    }
    let least_ratio = least.score.cut / least.score.volume;
    let start = optimiser.polish(Attempt { inside: given, ..Attempt::default() }).await;
    let brancher = Brancher::new(&mut optimiser, start, BRANCHING_BUDGET);
    let Branched { best, open_bound } = brancher.allowing_for_rounding(survey.rounding.worst_factor()).search().await;
    Branched { best, open_bound: open_bound.map(|bound| bound.max(least_ratio)) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::motif::Motif;
    use crate::support::pace::complete;
    use crate::testing::*;
    use crate::{Engine, Query};

    #[test]
    fn best_is_claimed_for_exactly_the_best_subsets_of_a_small_graph() {
        let engine = Engine::new(random_graph(2, 9, 0.5, false));
        let query = Query::new([0]);
        let instances = all_instances(engine.graph(), &Motif::triangle());
        let subsets =
            (0..256u32).map(|bits| (0..9).filter(|node| (2 * bits + 1) >> node & 1 == 1).collect::<Vec<Node>>());
        let is_local = |members: &Vec<Node>| matches!(naive_score(&instances, members), (_, volume, total) if 4.0 * volume <= 3.0 * total);
        let least = subsets
            .clone()
            .filter(is_local)
            .filter_map(|members| naive_conductance(&instances, &members))
            .reduce(f64::min);
        for members in subsets {
            let certificate = complete(engine.certificate_of(&query, &members)).unwrap().unwrap();
            assert_eq!(Some(certificate.bound), least);
            assert_eq!(
                certificate.standing == Standing::Best,
                is_local(&members) && naive_conductance(&instances, &members) == least
            );
        }
    }

    /// At budgets that end the search early, late or never.
    #[test]
    fn branching_never_bounds_too_high_and_ends_at_the_optimum() {
        for seed in 0..60 {
            let motif = ["triangle", "edge", "cycle4"][seed as usize % 3];
            let engine = Engine::new(random_graph(seed, 12, 0.4, false));
            let run = run_for(&engine, &Query::new([0]).method("flow").motif(motif).set("model", "hypergraph"));
            let size = if seed % 2 == 0 { 12 } else { 10 };
            let ball = crate::ball::Ball::of(run.context.sets.of(&Vec::from_iter(0..size)));
            let surroundings = complete(Surroundings::of(&run, ball, true)).unwrap();
            let instances = all_instances(engine.graph(), &run.motif);
            let total = naive_score(&instances, &[]).2;
            let subsets =
                (0..1 << (size - 1)).map(|bits| (0..size).filter(|node| (2 * bits + 1) >> node & 1 == 1).collect());
            let local = subsets.filter(|members: &Vec<Node>| 4.0 * naive_score(&instances, members).1 <= 3.0 * total);
            let least = local.filter_map(|members| naive_conductance(&instances, &members)).reduce(f64::min).unwrap();
            let pace = &run.context.pace;
            let model = complete(Model::<Hypergraph>::build(&surroundings.survey, size as usize, 1, total, pace));
            for budget in [0, 500, 3_000, 10_000_000] {
                let mut optimiser = Optimiser::new(&model, None, 1, false, pace);
                let found = complete(Brancher::new(&mut optimiser, Attempt::default(), budget).search());
                match found.open_bound {
                    Some(bound) => assert!(bound <= least && budget < 10_000_000, "{seed}"),
                    None => assert_eq!(found.best.score.conductance(), Some(least), "{seed}"),
                }
            }
        }
    }

    #[test]
    fn a_cluster_that_leaves_the_ball_is_not_covered() {
        let strip = (2..1000).flat_map(|node| [(node - 2, node - 1), (node - 2, node)]);
        let engine = Engine::new(crate::Graph::from_edges(strip).unwrap());
        let standing = |size| {
            complete(engine.certificate_of(&Query::new([0]), &Vec::from_iter(0..size))).unwrap().unwrap().standing
        };
        assert_eq!([50, 101, 300].map(standing), [Standing::Above, Standing::Best, Standing::NotCovered]);
    }
}
