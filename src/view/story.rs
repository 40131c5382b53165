//! A trace with its nodes renamed to positions in a drawing. Captions and scores stay those of the whole run.

use super::selection::spread;
use crate::context::Context;
use crate::graph::NodeSet;
use crate::measure::{Score, census};
use crate::motif::Motif;
use crate::support::bulk::{F64s, U32s};
use crate::trace::{Event, Mark, Nets, Step, T};
use serde::Serialize;

/// In a list of moves: a node that is not drawn.
const HIDDEN: u32 = T - 1;
const MOST_NETS: usize = 12_000;

/// Scores, as the terms of the formula.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Formulas {
    pub cuts: F64s,
    pub insides: F64s,
    pub outsides: F64s,
    /// Whether `outsides` are exact; otherwise they are lower bounds, and no smaller than `insides`.
    pub outside_known: bool,
    /// Whether the terms are sums of weights, and not counts.
    pub weighted: bool,
    /// NaN where undefined.
    pub conductances: F64s,
}

impl Formulas {
    pub fn new(context: &Context, motif: &Motif, scores: &[Score]) -> Self {
        let known_total = census::known_volume(context, motif);
        // An outside that is the smaller side is exact already.
        let completed = |score: &Score| match known_total {
            Some(total) if score.is_smaller_side() => {
                Score { outside: (total - score.volume).max(score.volume), ..*score }
            }
            _ => *score,
        };
        let column = |term: &dyn Fn(Score) -> f64| scores.iter().map(completed).map(term).collect();
        Self {
            cuts: column(&|score| motif.as_weight(score.cut)),
            insides: column(&|score| motif.as_weight(score.volume)),
            outsides: column(&|score| motif.as_weight(score.outside)),
            weighted: motif.weigher.is_some(),
            outside_known: known_total.is_some(),
            conductances: column(&|score| score.conductance().unwrap_or(f64::NAN)),
        }
    }
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct StoryStep {
    pub chapter: &'static str,
    pub caption: String,
    pub event: Event,
    pub scores: Formulas,
    /// Whether nets among the drawn nodes were left out.
    pub thinned: bool,
    /// Whether nodes that join the ball are not drawn.
    pub partial: bool,
    /// Whether the search is over, so that only the cluster is on show.
    pub concludes: bool,
    /// The steps just before this one in which too little happens to show them on their own.
    pub folded: Vec<StoryStep>,
}

/// Of one value for each node, those of the nodes that are drawn.
fn of_drawn<Value: Copy>(nodes: &U32s, values: &[Value], drawn: &NodeSet) -> impl Iterator<Item = Value> {
    nodes.0.iter().zip(values).filter(|&(&node, _)| node == T || drawn.contains(node)).map(|(_, &value)| value)
}

pub fn retell(context: &Context, motif: &Motif, step: &Step, drawn: &NodeSet) -> StoryStep {
    let place = |node: u32| if node == T { Some(T) } else { drawn.contains(node).then(|| drawn.place(node)) };
    let only_drawn = |nodes: &U32s| nodes.0.iter().filter_map(|&node| place(node)).collect();
    let with_hidden = |nodes: &U32s| nodes.0.iter().map(|&node| place(node).unwrap_or(HIDDEN)).collect();
    let mut thinned = false;
    let mut restrict = |nets: &Nets, rename: &dyn Fn(u32) -> Option<u32>| {
        let whole: Vec<_> =
            nets.iter().filter(|(endpoints, _)| endpoints.iter().all(|&endpoint| rename(endpoint).is_some())).collect();
        thinned |= whole.len() > MOST_NETS;
        let mut kept = Nets::default();
        let chosen: Vec<_> = if whole.len() > MOST_NETS { spread(&whole).take(MOST_NETS).collect() } else { whole };
        chosen.into_iter().for_each(|(endpoints, weight)| {
            kept.push(endpoints.iter().filter_map(|&endpoint| rename(endpoint)), weight)
        });
        kept
    };
    let event = match &step.event {
        Event::Layer { depth, nodes } => Event::Layer { depth: *depth, nodes: only_drawn(nodes) },
        Event::Motifs => Event::Motifs,
        Event::Groups { nodes, groups } => {
            Event::Groups { nodes: only_drawn(nodes), groups: of_drawn(nodes, &groups.0, drawn).collect() }
        }
        Event::Model { nets, has_t } => Event::Model { nets: restrict(nets, &place), has_t: *has_t },
        Event::Coarsen { nodes, groups, sizes, nets } => {
            // Only the groups with a drawn node remain, numbered afresh.
            let mut numbers = vec![None; sizes.0.len()];
            let mut kept_sizes = Vec::new();
            let mut renumber = |group: u32| {
                *numbers[group as usize].get_or_insert_with(|| {
                    kept_sizes.push(sizes.0[group as usize]);
                    kept_sizes.len() as u32 - 1
                })
            };
            let groups = nodes
                .0
                .iter()
                .zip(&groups.0)
                .filter(|(node, _)| place(**node).is_some())
                .map(|(_, &group)| renumber(group))
                .collect();
            Event::Coarsen {
                nodes: only_drawn(nodes),
                groups,
                sizes: U32s(kept_sizes),
                nets: restrict(nets, &|group| numbers[group as usize]),
            }
        }
        Event::Side { level, members } => Event::Side { level: *level, members: only_drawn(members) },
        Event::Moves { nodes } => Event::Moves { nodes: with_hidden(nodes) },
        Event::Sweep { nodes } => Event::Sweep { nodes: with_hidden(nodes) },
        Event::Mass { nodes, values, labelled } => {
            let values = of_drawn(nodes, &values.0, drawn).collect();
            Event::Mass { nodes: only_drawn(nodes), values, labelled: *labelled }
        }
        Event::Marks { marks } => Event::Marks {
            marks: marks.iter().map(|mark| Mark { tone: mark.tone, nets: restrict(&mark.nets, &place) }).collect(),
        },
        Event::Cluster { members } => Event::Cluster { members: only_drawn(members) },
    };
    StoryStep {
        chapter: step.chapter,
        caption: step.caption.clone(),
        event,
        scores: Formulas::new(context, motif, &step.scores),
        thinned,
        partial: matches!(&step.event, Event::Layer { nodes, .. } if nodes.0.iter().any(|&node| !drawn.contains(node))),
        concludes: step.concludes,
        folded: Vec::new(),
    }
}
