//! Trace steps that several methods share.

use crate::ball::Ball;
use crate::graph::Node;
use crate::measure::Score;
use crate::model::{FromSurvey, Model, Survey};
use crate::motif::Weighting;

use crate::run::Run;
use crate::search::Judge;
use crate::search::surroundings::Surroundings;
use crate::search::sweep::Sweep;
use crate::support::bulk::{F64s, U32s};
use crate::support::wording::{counted, grouped};
use crate::trace::{Event, Nets, Step, T};

pub fn nodes(count: usize) -> String {
    counted(count as u64, "node")
}

/// The caption of a run's first step.
pub fn starting_from(run: &Run) -> String {
    if run.anchors.len() > run.seeds.len() {
        let anchors = nodes(run.anchors.len());
        return format!("The search starts from {{inside|{anchors}}}: the seeds and the paths that join them.");
    }
    let edges = run.anchors.iter().map(|&seed| run.graph.neighbours(seed).len() as u64).sum();
    format!("The search starts from {}, with {}.", run.the_seed(), counted(edges, "edge"))
}

/// The chapters Ball, Motifs and Model.
pub fn ball_to_model<N: FromSurvey>(run: &Run, surroundings: &Surroundings, model: &Model<N>) {
    if !run.trace.is_on() {
        return;
    }
    let ball = &surroundings.ball;
    let size = model.t() as usize;
    let mut reached = 0;
    for (layer, depth) in ball.layers(size).zip(0..) {
        reached += layer.len();
        let caption = match depth {
            0 => starting_from(run),
            _ => format!(
                "Layer {depth} ripples out and adds {}: {{inside|{}}} within {}.",
                grouped(layer.len() as u64),
                nodes(reached),
                counted(depth.into(), "step")
            ),
        };
        run.trace.add(|| Step::new("Ball", caption, Event::Layer { depth, nodes: layer.into() }));
    }
    run.trace.add(|| motifs_step(run, &surroundings.survey, size));
    run.trace.add(|| model_step(run, ball, model));
}

/// The motifs that touch the ball's first `size` nodes appear.
pub fn motifs_step(run: &Run, survey: &Survey, size: usize) -> Step {
    let touching = survey.touching(size) as u64;
    let leaving = survey.leaving(size);
    let all = run.motif.counted(touching);
    let caption = if touching == 0 {
        format!("No {} touches the ball.", run.motif.noun)
    } else if let Some(weigher) = run.motif.weigher {
        let rule = match weigher.weighting {
            Weighting::Minimum => "its lightest edge",
            Weighting::Mean => "the mean of its edges",
        };
        let leaving = run.motif.in_figures(leaving);
        format!(
            "The {{inside|{all}}} touching the ball fill in, each weighing {rule}; {{outside|a weight of {leaving} leaves it}}."
        )
    } else if leaving == 0.0 {
        format!("The ball holds {{inside|{all}}}, and none leaves it.")
    } else {
        let inside = grouped(touching - leaving as u64);
        let leaving = grouped(leaving as u64);
        format!(
            "Of the {all} touching the ball, {{inside|{inside} inside}} and {{outside|{leaving} leaving it}} fill in as hyperedges."
        )
    };
    Step::new("Motifs", caption, Event::Motifs)
}

pub fn model_step<N: FromSurvey>(run: &Run, ball: &Ball, model: &Model<N>) -> Step {
    let nets = nets_of(run, model, &model.level.network, |place| node_at(ball, model.t(), place));
    let opening = if model.has_t() {
        "Everything outside the ball slides into {outside|one node, t}"
    } else {
        "No motif leaves the ball, so it needs no outside node"
    };
    let count = counted(nets.len() as u64, N::NET);
    let caption = match N::NET {
        "edge" => {
            format!("{opening}; the model has {count}, each weighing the {}s that its ends share.", run.motif.noun)
        }
        _ => format!("{opening}; hyperedges with the same ends merge, so the model has {count}."),
    };
    Step::new("Model", caption, Event::Model { nets, has_t: model.has_t() })
}

pub fn node_at(ball: &Ball, t: u32, place: u32) -> u32 {
    if place == t { T } else { ball.nodes.nodes()[place as usize] }
}

/// The nets of one of the model's levels, in the file's own weights.
pub fn nets_of<N: FromSurvey>(run: &Run, model: &Model<N>, network: &N, rename: impl Fn(u32) -> u32) -> Nets {
    let per_unit = run.motif.as_weight(model.unit());
    let mut nets = Nets::default();
    network.for_each_net(|endpoints, weight| {
        nets.push(endpoints.iter().map(|&endpoint| rename(endpoint)), f64::from(weight) * per_unit)
    });
    nets
}

pub fn members(ball: &Ball, inside: &[bool]) -> U32s {
    ball.nodes.nodes().iter().zip(inside).filter(|(_, inside)| **inside).map(|(&node, _)| node).collect()
}

/// Plays the moves on the judge, and records each one's score.
pub async fn moves(
    run: &Run<'_>,
    ball: &Ball,
    judge: &mut dyn Judge,
    places: &[u32],
    chapter: &'static str,
    opening: &str,
) {
    let entering = places.iter().filter(|&&place| !judge.holds(place)).count();
    let mut scores = Vec::new();
    let before = judge.score();
    for &place in places {
        run.context.pace.spend(judge.flip(place)).await;
        scores.push(judge.score());
    }
    let leaving = grouped((places.len() - entering) as u64);
    let entering = grouped(entering as u64);
    let change = change_in_words(before, judge.score());
    let caption = format!("{opening}: {entering} joined, {leaving} left, and the conductance {change}.");
    let event = Event::Moves { nodes: U32s(ball.nodes_at(places.iter().copied())) };
    run.trace.add(|| Step::new(chapter, caption, event).scored(scores));
}

/// What the conductance does, to follow "the conductance".
pub fn change_in_words(before: Score, after: Score) -> String {
    let from = before.text();
    let to = after.text();
    match (before.conductance(), after.conductance()) {
        (None, None) => "is still undefined".to_owned(),
        (None, _) | (_, None) => format!("becomes {to}"),
        _ if from != to => format!("goes from {from} to {to}"),
        _ if after.beats(&before) => format!("falls a little, and is still about {to}"),
        _ => format!("stays at about {to}"),
    }
}

/// The places at which two sets differ, those that enter first.
pub fn differences(from: &[bool], to: &[bool]) -> Vec<u32> {
    let changed =
        |entering: bool| (0..to.len()).filter(move |&place| from[place] != to[place] && to[place] == entering);
    changed(true).chain(changed(false)).map(|place| place as u32).collect()
}

/// Shows a value on each node.
pub fn mass(values: impl Iterator<Item = (Node, f64)>, labelled: bool) -> Event {
    let (nodes, values) = values.filter(|&(_, value)| value > 0.0 || labelled).unzip();
    Event::Mass { nodes: U32s(nodes), values: F64s(values), labelled }
}

/// The chapter Sweep: every size in turn, then the one chosen.
pub fn sweep(run: &Run, sweep: &Sweep, size: usize, ordered_by: &str, chosen_as: &str) {
    run.trace.add(|| {
        let caption =
            format!("The sweep adds {} in order of {ordered_by}, and scores each size.", nodes(sweep.order.len()));
        Step::new("Sweep", caption, Event::Sweep { nodes: sweep.order[..].into() }).scored(sweep.scores.iter().copied())
    });
    run.trace.add(|| {
        let score = sweep.score_at(size);
        let caption = format!("{chosen_as} is {}, at {{inside|{}}}.", score.text(), nodes(size));
        Step::new("Sweep", caption, Event::Side { level: 0, members: sweep.order[..size].into() }).scored([score])
    });
}
