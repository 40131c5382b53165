//! The group that best explains the user's marks. One seed gets its likeliest group. With more marks, the guesses
//! at what they mean vote on each node.

use super::climb::{Climb, Wish};
use super::guesses::{Guess, Guesser};
use super::ladder::Ladder;
use super::marks::Marks;
use crate::support::pace::Pace;
use crate::support::sort;

/// A node's vote is mostly that of its neighbours, so that a mark moves those around it too.
const SAY_OF_THE_NEIGHBOURS: f64 = 0.75;
/// A mark that the vote got wrong pulls its neighbours this much harder.
const PULL_OF_A_SURPRISE: f64 = 3.0;
/// An excluded node pushes a neighbour only as far as their bond exceeds this share of the neighbour's to a seed.
/// Otherwise one mark would dissolve a small clique.
const HOLD_OF_A_SEED: f64 = 0.7;
const LEAST_VOTE: f64 = 0.5;
/// Where that leaves an answer much smaller than the guesses, less will do.
const LEAST_SHARE_OF_THE_USUAL_SIZE: f64 = 0.9;
const LEAST_VOTE_WHEN_FAINT: f64 = 0.3;
/// A node is worth asking about if this share of the votes, or more, goes each way.
const LEAST_DISSENT: f64 = 0.01;
/// Of the nodes that are at least this near to being the most in doubt, the most strongly bonded is asked about.
const ABOUT_AS_DOUBTFUL: f64 = 0.9;

pub struct Steered {
    /// Places, which hold the seeds and none of the excluded. They may be in pieces.
    pub members: Vec<u32>,
    /// That of the likeliest guess.
    pub rung: usize,
    /// The members at another size that is nearly as likely.
    pub runner_up: Option<Vec<u32>>,
    /// The place of the unmarked node that is most in doubt.
    pub question: Option<u32>,
    /// The highest of any of the first seed's groups.
    pub merit: f64,
}

pub async fn steer(ladder: &Ladder, marks: &Marks, wish: &Wish, pace: &Pace) -> Steered {
    let climb = Climb::of(ladder, marks.seeds[0], wish);
    let rung = climb.likeliest();
    let members_at = |rung: usize| ladder.rungs[rung].members_with(&marks.seeds[..1]);
    let members = members_at(rung);
    let marks = &marks.on(ladder, &members, wish);
    let guesser = Guesser { ladder, marks, first_size: members.len() as f64, wish };
    let guesses = guesser.guesses(pace).await;
    pace.spend(4 * ladder.rungs.len() * ladder.vicinity.nodes.len()).await;
    let question = most_in_doubt(&guesser, &guesses);
    let merit = climb.merits.iter().copied().fold(0.0, f64::max);
    if marks.len() == 1 {
        return Steered { members, rung, runner_up: climb.runner_up(rung).map(members_at), question, merit };
    }
    let rung = guesses.iter().find(|guess| guess.weight == 1.0).map_or(rung, |guess| guess.rung);
    Steered { members: consensus(&guesser, guesses), rung, runner_up: None, question, merit }
}

/// For each node, the share of the guesses' weight that holds it. A mark counts as its main groups have it.
fn votes(guesser: &Guesser, guesses: &[Guess]) -> Vec<f64> {
    let rungs = &guesser.ladder.rungs;
    let total: f64 = guesses.iter().map(|guess| guess.weight).sum();
    let mut by_group: Vec<Vec<f64>> = vec![Vec::new(); rungs.len()];
    for guess in guesses {
        for (patch, is_added) in guesser.parts(guess) {
            let Some(rung) = patch.rung else { continue };
            by_group[rung].resize(rungs[rung].grouping.count, 0.0);
            by_group[rung][patch.group as usize] += if is_added { guess.weight } else { -guess.weight };
        }
    }
    let mut votes = vec![0.0; guesser.ladder.vicinity.nodes.len()];
    for (rung, weights) in rungs.iter().zip(&by_group).filter(|(_, weights)| !weights.is_empty()) {
        votes.iter_mut().zip(&rung.grouping.group_of).for_each(|(vote, &group)| *vote += weights[group as usize]);
    }
    votes.iter_mut().for_each(|vote| *vote = (*vote / total).clamp(0.0, 1.0));
    votes
}

/// The set that is most like the guesses, on average.
fn consensus(guesser: &Guesser, mut guesses: Vec<Guess>) -> Vec<u32> {
    // One node matters more to a small guess.
    let usual_size = median_size(&mut guesses);
    guesses.iter_mut().for_each(|guess| guess.weight /= guess.size + usual_size);
    let mut votes = votes(guesser, &guesses);
    let pulls = pulls_of_the_marks(guesser, &votes);
    guesser.marks.iter().for_each(|mark| votes[mark.place as usize] = u8::from(mark.is_seed).into());
    let bonds = &guesser.ladder.vicinity.bonds;
    let support_of = |place: usize| {
        let says = bonds.edges[place as u32].iter().map(|&(other, bond)| f64::from(bond) * votes[other as usize]);
        let around = (says.sum::<f64>() + pulls[place]) / f64::from(bonds.degrees[place].max(f32::MIN_POSITIVE));
        (1.0 - SAY_OF_THE_NEIGHBOURS) * votes[place] + SAY_OF_THE_NEIGHBOURS * around
    };
    let supports: Vec<f64> = (0..votes.len()).map(support_of).collect();
    let least = least_support(&supports, (LEAST_SHARE_OF_THE_USUAL_SIZE * usual_size) as usize);
    let mut inside: Vec<bool> = supports.iter().map(|&support| support >= least).collect();
    guesser.marks.iter().for_each(|mark| inside[mark.place as usize] = mark.is_seed);
    (0..inside.len() as u32).filter(|&place| inside[place as usize]).collect()
}

/// What a node needs to be in. The members of a faint group have most of their neighbours outside it, so this is
/// lowered until `fewest` nodes have it.
fn least_support(supports: &[f64], fewest: usize) -> f64 {
    let mut hopeful: Vec<f64> = supports.iter().copied().filter(|&support| support >= LEAST_VOTE_WHEN_FAINT).collect();
    sort::largest_first(&mut hopeful, |support| support.to_bits());
    hopeful.truncate(fewest);
    hopeful.into_iter().fold(LEAST_VOTE, f64::min)
}

/// For each node, how hard the marks pull it in. A mark pulls or pushes by as much as the votes had it wrong.
fn pulls_of_the_marks(guesser: &Guesser, votes: &[f64]) -> Vec<f64> {
    let edges = &guesser.ladder.vicinity.bonds.edges;
    let mut pulls = vec![0.0; votes.len()];
    let mut holds = vec![0.0; votes.len()];
    // The seeds come first, so their holds are known before anything is pushed.
    for mark in guesser.marks {
        let surprise = f64::from(u8::from(mark.is_seed)) - votes[mark.place as usize];
        for &(other, bond) in &edges[mark.place] {
            let hold: &mut f64 = &mut holds[other as usize];
            let mut grip = f64::from(bond);
            if mark.is_seed {
                *hold = hold.max(grip);
            } else {
                grip = (grip - HOLD_OF_A_SEED * *hold).max(0.0);
            }
            pulls[other as usize] += PULL_OF_A_SURPRISE * surprise * grip;
        }
    }
    pulls
}

fn median_size(guesses: &mut Vec<Guess>) -> f64 {
    sort::by_key(guesses, |guess| guess.size.to_bits());
    let mut to_the_middle = guesses.iter().map(|guess| guess.weight).sum::<f64>() / 2.0;
    let is_the_middle = |guess: &&Guess| {
        to_the_middle -= guess.weight;
        to_the_middle <= 0.0
    };
    guesses.iter().find(is_the_middle).map_or(1.0, |guess| guess.size)
}

/// The node on which the guesses are most evenly split, so that either answer rules out the most.
fn most_in_doubt(guesser: &Guesser, guesses: &[Guess]) -> Option<u32> {
    let mut dissent = votes(guesser, guesses);
    dissent.iter_mut().for_each(|vote| *vote = vote.min(1.0 - *vote));
    guesser.marks.iter().for_each(|mark| dissent[mark.place as usize] = 0.0);
    let least = LEAST_DISSENT.max(ABOUT_AS_DOUBTFUL * dissent.iter().copied().fold(0.0, f64::max));
    let doubtful = (0..dissent.len() as u32).filter(|&place| dissent[place as usize] >= least);
    doubtful.max_by_key(|&place| guesser.ladder.vicinity.bonds.degrees[place as usize].to_bits())
}
