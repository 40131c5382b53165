//! The groups that a list of nodes falls into.
//!
//! Each listed node's group at each scale is a candidate. It is the better the more listed nodes it holds beyond what
//! chance would give, and the likelier it is to be that node's own group. The best is taken, its nodes are struck off
//! the list, and so on while a group holds two of those that are left.

use super::climb::{Climb, Wish};
use super::cover::Choice;
use super::ladder::Ladder;
use super::ladders::Served;
use crate::measure::Draw;
use crate::support::pace::Pace;
use crate::support::tally::Tally;
use libm::log;

/// The weight of a node's own climb beside the mere merit of its groups.
const TRUST: f64 = 4.0;
/// How far a group's prior counts beside the list's evidence.
const FORCE_OF_THE_PRIOR: f64 = 2.0;
/// A group that a list would give more often than this by chance is none of the list's.
const HIGHEST_CHANCE: f64 = 0.3;
/// Neighbouring rungs give nearly the same groups. Each listed node tries about this many that really differ.
const TRIES_PER_NODE: f64 = 2.0;
/// Of the random lists, at most this share should have a group that is not weak.
const FALSE_ALARMS: f64 = 0.1;

pub struct ListedChoice {
    /// Its ladder's index among those served.
    pub ladder: usize,
    pub choice: Choice,
    /// Whether a random list would give a group as good.
    pub is_weak: bool,
}

/// A listed node that no group holds yet.
struct Waiting {
    place: u32,
    /// Their logarithms, for each rung.
    priors: Vec<f64>,
}

#[derive(Clone, Copy)]
struct Candidate {
    rung: usize,
    seed: u32,
    log_chance: f64,
    value: f64,
}

/// The most telling first within each ladder. `node_count` is the whole graph's.
pub async fn choices_for(served: &[Served], node_count: usize, wish: &Wish, pace: &Pace) -> Vec<ListedChoice> {
    let length: usize = served.iter().map(|served| served.seeds.len()).sum();
    let weak_from = log(FALSE_ALARMS / (TRIES_PER_NODE * length as f64));
    let mut choices = Vec::new();
    for (index, Served { ladder, seeds }) in served.iter().enumerate() {
        let waiting_at = |place: u32| {
            let priors = Climb::of(ladder, place, wish).priors(wish, TRUST);
            Waiting {
                place,
                priors: priors.iter().map(|prior| log(prior * ladder.rungs_per_doubling as f64)).collect(),
            }
        };
        let mut waiting: Vec<Waiting> = ladder.vicinity.places_of(seeds).into_iter().map(waiting_at).collect();
        while let Some(best) = best_candidate(ladder, &waiting, node_count, length) {
            let rung = &ladder.rungs[best.rung];
            waiting.retain(|node| rung.group_of(node.place) != rung.group_of(best.seed));
            let choice =
                Choice { seed: best.seed, members: rung.members_with(&[best.seed]), choosers: vec![best.seed] };
            choices.push(ListedChoice { ladder: index, choice, is_weak: best.log_chance > weak_from });
            pace.spend(200 * ladder.rungs.len() * waiting.len() + 2 * ladder.vicinity.nodes.len()).await;
        }
    }
    choices
}

fn best_candidate(ladder: &Ladder, waiting: &[Waiting], node_count: usize, length: usize) -> Option<Candidate> {
    let mut best: Option<Candidate> = None;
    let mut hits = Tally::<u32>::new(ladder.vicinity.nodes.len());
    for (index, rung) in ladder.rungs.iter().enumerate() {
        waiting.iter().for_each(|node| hits.add(rung.group_of(node.place), 1));
        for node in waiting {
            let others = hits.sum(rung.group_of(node.place)) as usize - 1;
            if others == 0 {
                continue;
            }
            // The node itself is in its group whatever the list.
            let draw = Draw { all: node_count - 1, marked: length - 1, drawn: rung.size_at(node.place) - 1 };
            let log_chance = draw.log_chance_of(others);
            let value = FORCE_OF_THE_PRIOR * node.priors[index] - log_chance;
            if log_chance <= log(HIGHEST_CHANCE) && best.is_none_or(|best| value > best.value) {
                best = Some(Candidate { rung: index, seed: node.place, log_chance, value });
            }
        }
        hits.drain().for_each(drop);
    }
    best
}
