//! Local motif clustering by maximum flows (Chhabra, Faraj and Schulz): the exact least cut / volume in the ball.
//!
//! That is the least conductance whenever it holds at most half the volume. Otherwise smaller starting sets are
//! cut too. The cost is that of listing the ball's motifs, plus a few maximum flows on a shrinking model.

use super::Found;
use crate::Result;
use crate::cluster::optimum::{Attempt, Optimiser, Stage, better, size_of};
use crate::cluster::surroundings::{DEPTHS, MAX_MOTIFS, MAX_NODES, MODEL, Surroundings, wants_hypergraph};
use crate::cluster::{Connector, Judge, Models, narrate};
use crate::flow::Round;
use crate::model::{Ball, FromSurvey, Model};
use crate::partition::{Hypergraph, Network, WeightedGraph};
use crate::run::Run;
use crate::settings::Setting;
use crate::trace::{Event, Mark, Nets, Step, Tone};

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
        tell(run, ball, &models.searched, &mut *models.judge(), &best.stages).await;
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

async fn tell<N: Network>(
    run: &Run<'_>,
    ball: &Ball,
    model: &Model<'_, N>,
    judge: &mut (dyn Judge + '_),
    stages: &[Stage],
) {
    let (mut now, mut round_number) = (Vec::new(), 0);
    for (index, stage) in stages.iter().enumerate() {
        let cuts_go_on = index == 0 || matches!(stages[index - 1], Stage::Start(..) | Stage::Round(_));
        let (next, chapter, how) = match stage {
            Stage::Start(inside, why) => {
                let score = judge.score_of(inside, &run.engine.pace).await;
                let caption =
                    format!("{why}: {{inside|{}}} that cut {{cut|{}}}.", size_of(inside), run.motif.counted(score.cut));
                run.trace.add(|| {
                    Step::new("Flow", caption, Event::Side { level: 0, members: narrate::members(ball, inside) })
                        .scored([score])
                });
                now.clone_from(inside);
                continue;
            }
            Stage::Round(round) => {
                if round.before != now {
                    let leaving = narrate::differences(&now, &round.before);
                    narrate::moves(run, ball, judge, &leaving, "Flow", "Nodes that only add to the cut leave").await;
                    now.clone_from(&round.before);
                }
                round_number += 1;
                run.trace.add(|| flow_step(ball, model, round, round_number));
                (&round.after, "Flow", "What lies beyond the saturated nets leaves")
            }
            Stage::Change(inside, how) => (inside, if cuts_go_on { "Flow" } else { "Refine" }, *how),
        };
        if *next != now {
            narrate::moves(run, ball, judge, &narrate::differences(&now, next), chapter, how).await;
            now.clone_from(next);
        }
    }
}

fn flow_step<N: Network>(ball: &Ball, model: &Model<N>, round: &Round, number: usize) -> Step {
    let node_at = |&place: &u32| narrate::node_at(ball, model.degrees.len() as u32, place);
    let (mut flowing, mut saturated) = (Nets::default(), Nets::default());
    round.flows.iter().for_each(|(pins, fullness)| flowing.push(pins.iter().map(node_at), *fullness));
    model.level.network.for_each_net(|pins, weight| {
        if pins.iter().any(|&pin| round.after[pin as usize] != round.after[pins[0] as usize]) {
            saturated.push(pins.iter().map(node_at), weight.into());
        }
    });
    let nets = crate::wording::counted(saturated.len() as u64, "net");
    let outcome = if round.before == round.after {
        "around the set itself, so no subset has a lower ratio"
    } else {
        "around a better subset"
    };
    let caption = format!(
        "Round {number}: each node sends flow by its volume towards the outside, and {{cut|{nets} saturate}} {outcome}."
    );
    Step::new(
        "Flow",
        caption,
        Event::Marks {
            marks: vec![Mark { tone: Tone::Flowing, nets: flowing }, Mark { tone: Tone::Saturated, nets: saturated }],
        },
    )
}

#[cfg(test)]
mod tests {
    use crate::cluster::optimum::Optimiser;
    use crate::cluster::surroundings::Surroundings;
    use crate::graph::Node;
    use crate::model::{Ball, FromSurvey, Model};
    use crate::pace::complete;
    use crate::partition::{Hypergraph, WeightedGraph};
    use crate::testing::*;
    use crate::{Engine, Query};
    use proptest::prelude::*;

    fn subsets_with_node_0(count: u32) -> impl Iterator<Item = Vec<Node>> {
        (0..1u32 << (count - 1)).map(move |bits| (0..count).filter(|node| (2 * bits + 1) >> node & 1 == 1).collect())
    }

    /// Minimum cuts alone, on the nodes 0 to 8 of a larger graph.
    fn least_ratio<N: FromSurvey>(engine: &Engine, motif: &str) -> Vec<Node> {
        let run = run_for(engine, &Query::new([0]).method("flow").motif(motif));
        let surroundings =
            complete(Surroundings::of(&run, Ball::of(engine.sets.of(&Vec::from_iter(0..9))), N::NAME == "hypergraph"))
                .unwrap();
        let model =
            complete(Model::<N>::build(&surroundings.survey, 9, 1, surroundings.survey.volume(9), &engine.pace));
        let mut optimiser = Optimiser::new(&model, None, 1, false, &engine.pace);
        let (whole, kept) = (optimiser.prefix(9), optimiser.prefix(1));
        let inside = complete(optimiser.least_ratio(&whole, &kept, "")).inside;
        (0..9).filter(|&node| inside[node as usize]).collect()
    }

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn minimum_cuts_find_the_least_ratio_of_all_subsets(
            seed: u32,
            chance in 0.15..0.45,
            motif in prop::sample::select(&["edge", "triangle", "wedge", "cycle4", "star4", "a-b,b-c,c-d,d-e,e-a"][..]),
        ) {
            let engine = Engine::new(random_graph(seed, 14, chance, false));
            let instances = all_instances(engine.graph(), &crate::motif::Motif::parse(motif).unwrap());
            let ratio = |members: &[Node]| match naive_score(&instances, members) {
                (_, 0, _) => f64::INFINITY,
                (cut, volume, _) => cut as f64 / volume as f64,
            };
            let least = subsets_with_node_0(9).map(|members| ratio(&members)).fold(f64::INFINITY, f64::min);
            prop_assert_eq!(ratio(&least_ratio::<Hypergraph>(&engine, motif)), least);
            if ["edge", "triangle", "wedge"].contains(&motif) {
                prop_assert_eq!(ratio(&least_ratio::<WeightedGraph>(&engine, motif)), least);
            }
        }

        #[test]
        fn the_answer_is_the_best_valid_subset_of_a_small_graph(seed: u32, chance in 0.25..0.6, pieces: bool) {
            let engine = Engine::new(random_graph(seed, 10, chance, false));
            let (graph, all) = (engine.graph(), Vec::from_iter(0..10));
            prop_assume!(is_connected(graph, &all));
            let instances = all_instances(graph, &crate::motif::Motif::triangle());
            let is_valid = |members: &Vec<Node>| {
                let (_, volume, total) = naive_score(&instances, members);
                4 * volume <= 3 * total && (pieces || is_connected(graph, members))
            };
            let best = subsets_with_node_0(10).filter(is_valid).filter_map(|members| naive_conductance(&instances, &members)).reduce(f64::min);
            prop_assert_eq!(engine.cluster(&Query::new([0]).method("flow").allow_pieces(pieces)).unwrap().conductance, best);
        }
    }
}
