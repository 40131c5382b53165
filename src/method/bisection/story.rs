//! The chapters Bisect and Refine, told from one try's log, and the chapter Model for a ball around a group.

use super::tries::Log;
use crate::ball::Ball;
use crate::measure::Score;
use crate::model::{FromSurvey, Model};
use crate::narration;
use crate::partition::{Balance, Hierarchy, IDLE};
use crate::run::Run;
use crate::search::Judge;
use crate::search::surroundings::Surroundings;
use crate::support::bulk::U32s;
use crate::support::wording::grouped;
use crate::trace::{Event, Step};

/// Levels of coarsening are shown together until the model is this many times smaller.
const SHRINKING_WORTH_A_STEP: usize = 3;

pub async fn whole_component<N: FromSurvey>(run: &Run<'_>, surroundings: &Surroundings, score: Score) {
    if !run.trace.is_on() {
        return;
    }
    let Surroundings { ball, survey, .. } = surroundings;
    let model =
        Model::<N>::build(survey, ball.len(), run.anchors.len(), score.volume + score.outside, &run.context.pace).await;
    narration::ball_to_model(run, surroundings, &model);
    let caption = "The ball is a whole component of the graph, so it cuts nothing and no split can beat it.";
    run.trace.add(|| {
        Step::new("Bisect", caption, Event::Side { level: 0, members: ball.nodes.nodes().into() }).scored([score])
    });
}

pub async fn one_try<N: FromSurvey>(
    run: &Run<'_>,
    ball: &Ball,
    model: &Model<'_, N>,
    hierarchy: &Hierarchy<N>,
    judge: &mut (dyn Judge + '_),
    allowance: &str,
    log: &Log,
) {
    let pace = &run.context.pace;
    let place_count = model.level.sizes.len();
    let mut counts = vec![model.level.nodes().filter(|&node| !model.level.is_idle(node)).count()];
    let without_t = |count: usize| narration::nodes(count - usize::from(!model.has_t()));
    let mut last_shown = 0;
    for (below, coarse) in hierarchy.coarse.iter().enumerate() {
        let level = below + 1;
        let groups = hierarchy.groups_at(level, place_count);
        let merged = groups.iter().zip(0..).filter(|(group, _)| **group != IDLE);
        counts.push(coarse.level.sizes.len());
        let caption = format!(
            "Tightly tied nodes merge into a coarser model, from {} to {}.",
            without_t(counts[last_shown]),
            without_t(counts[level])
        );
        let folds = level < hierarchy.coarse.len() && counts[level] * SHRINKING_WORTH_A_STEP > counts[last_shown];
        if !folds {
            last_shown = level;
        }
        let event = Event::Coarsen {
            nodes: merged.clone().map(|(_, place)| narration::node_at(ball, model.t(), place)).collect(),
            groups: merged.map(|(&group, _)| group).collect(),
            sizes: U32s(coarse.level.sizes.clone()),
            nets: narration::nets_of(run, model, &coarse.level.network, |group| group),
        };
        run.trace.add(|| Step::new("Bisect", caption, event).folding_if(folds));
    }

    let mut shown: Option<Score> = None;
    for (order, snapshot) in log.snapshots.iter().enumerate() {
        let level = snapshot.level;
        let groups = hierarchy.groups_at(snapshot.level, place_count);
        let moved = narration::differences(&snapshot.before, &snapshot.after).len();
        for (refined, sides) in [(false, &snapshot.before), (true, &snapshot.after)] {
            if refined && moved == 0 {
                continue;
            }
            let inside: Vec<bool> = groups.iter().map(|&group| group != IDLE && sides[group as usize]).collect();
            let score = judge.score_of(&inside, pace).await;
            let cut = format!("{{cut|{}}}", run.motif.in_words(score.cut));
            let caption = if refined && order > 0 {
                let unfolded = without_t(counts[level]);
                format!(
                    "The split unfolds to {unfolded}, where refinement moves {} across, and now cuts {cut}.",
                    grouped(moved as u64)
                )
            } else if refined {
                format!("A round of refinement moves {} across, and the split now cuts {cut}.", narration::nodes(moved))
            } else if order == 0 {
                format!("The smallest model is split in two, {allowance}. That cuts {cut}.")
            } else {
                format!("The split unfolds to {}, and still cuts {cut}.", without_t(counts[level]))
            };
            let why = shown.replace(score).filter(|_| refined).map_or("", |before| why_it_rose(before, score));
            let caption = caption + why;
            let event = Event::Side { level: level as u32, members: narration::members(ball, &inside) };
            let is_last = moved == 0 && order + 1 == log.snapshots.len();
            let only_unfolds = !refined && order > 0;
            run.trace.add(|| Step::new("Bisect", caption, event).scored([score]).folding_if(only_unfolds && !is_last));
        }
    }

    if log.rounds.is_empty() {
        let caption = match judge.score().conductance() {
            Some(_) => {
                format!("No single node gains by changing side, so the conductance stays at {}.", judge.score().text())
            }
            None => "No single node gains by changing side, and the conductance is still undefined.".to_owned(),
        };
        let more_follows = [&log.connecting, &log.following, &log.resizing].iter().any(|moves| !moves.is_empty());
        run.trace
            .add(|| Step::new("Refine", caption, Event::Moves { nodes: U32s::default() }).folding_if(more_follows));
    }
    for (round, moves) in log.rounds.iter().enumerate() {
        narration::moves(
            run,
            ball,
            judge,
            moves,
            "Refine",
            &format!("Single nodes change side where that pays, round {}", round + 1),
        )
        .await;
    }
    if !log.connecting.is_empty() {
        let opening = format!("The {} pieces are joined by cheap paths, or dropped", log.pieces);
        narration::moves(run, ball, judge, &log.connecting, "Refine", &opening).await;
    }
    if !log.following.is_empty() {
        let opening = format!("The group's nodes in no {} follow", run.motif.noun);
        narration::moves(run, ball, judge, &log.following, "Refine", &opening).await;
    }
    if !log.resizing.is_empty() {
        narration::moves(run, ball, judge, &log.resizing, "Refine", "The cluster is brought to an allowed size").await;
    }
    let again = if run.connected {
        "Single nodes change side again, keeping the cluster connected"
    } else {
        "Single nodes change side again"
    };
    for moves in &log.connected_rounds {
        narration::moves(run, ball, judge, moves, "Refine", again).await;
    }
}

/// What a try's split must keep to, in words.
pub fn allowance(window: Option<Balance>, imbalance: f64) -> String {
    match window {
        Some(Balance { least, most }) if least < most => {
            format!("aiming at {} to {} inside", grouped(least.into()), narration::nodes(most as usize))
        }
        Some(Balance { most, .. }) => format!("aiming at {} inside", narration::nodes(most as usize)),
        None => format!("with {}% imbalance allowed", (100.0 * imbalance).round()),
    }
}

/// Why a split that refinement has improved scores worse, if it does.
fn why_it_rose(before: Score, after: Score) -> &'static str {
    if after.text() == before.text() || !before.beats(&after) {
        ""
    } else if after.cut <= before.cut {
        " The conductance rises, since the smaller side shrank by more than the cut did."
    } else {
        " The conductance rises, since the model's cut is only an estimate."
    }
}

/// The chapter Model, for a run whose anchors are a core, and whose ball starts with a group of this size.
pub fn model_around_the_core<N: FromSurvey>(run: &Run, surroundings: &Surroundings, model: &Model<N>, group: usize) {
    let Surroundings { ball, survey, .. } = surroundings;
    let nodes = ball.nodes.nodes();
    let core = run.anchors.len();
    let stays = format!("Its most firmly bound {} will stay inside", narration::nodes(core));
    let parts = [(0..core, "core"), (core..group, "group"), (group..nodes.len(), "group and its closest outsiders")];
    for ((places, part), depth) in parts.into_iter().filter(|(places, _)| !places.is_empty()).zip(0..) {
        let size = narration::nodes(places.end);
        let caption = format!("To settle the fringe, the ball shrinks to the {part}: {{inside|{size}}}. {stays}.");
        let more_follows = places.end < nodes.len();
        let event = Event::Layer { depth, nodes: nodes[places].into() };
        run.trace.add(|| Step::new("Model", caption, event).folding_if(more_follows));
    }
    run.trace.add(|| Step { chapter: "Model", folds: true, ..narration::motifs_step(run, survey, nodes.len()) });
    run.trace.add(|| narration::model_step(run, ball, model));
}
