//! All the groups on a ladder: those that enough of their own members choose.

use super::climb::{Climb, Wish};
use super::ladder::Ladder;
use crate::support::pace::Pace;
use crate::support::rows::Rows;
use crate::support::sort;
use crate::support::tally::Tally;

const FEWEST_MEMBERS: usize = 3;
/// Two groups with a Jaccard index from here up count as one.
const SAME_FROM: f64 = 0.8;
/// A group is dropped unless one in this many of its members chooses it, or one like it.
const ONE_VOTE_IN: usize = 3;

/// A group, as places on its ladder.
pub struct Choice {
    /// A node whose own group it is.
    pub seed: u32,
    pub members: Vec<u32>,
    /// The nodes whose own group it is, or nearly is. A few may lie just outside it.
    pub choosers: Vec<u32>,
}

pub async fn all_choices(ladder: &Ladder, wish: &Wish, pace: &Pace) -> Vec<Choice> {
    let mut candidates = candidates(ladder, wish, pace).await;
    sort::largest_first(&mut candidates, |candidate| candidate.choosers.len() as u64);
    let mut kept: Vec<Choice> = Vec::new();
    let mut holders: Vec<Vec<u32>> = vec![Vec::new(); ladder.vicinity.nodes.len()];
    let mut shared = Tally::<u32>::new(candidates.len());
    for candidate in candidates {
        let members = &candidate.members;
        members.iter().flat_map(|&member| &holders[member as usize]).for_each(|&holder| shared.add(holder, 1));
        let jaccard = |(holder, shared): (u32, u32)| {
            let either = members.len() + kept[holder as usize].members.len() - shared as usize;
            (holder as usize, f64::from(shared) / either as f64)
        };
        let nearest = shared.drain().map(jaccard).max_by_key(|(_, jaccard)| jaccard.to_bits());
        pace.spend(8 * members.len()).await;
        match nearest {
            Some((holder, jaccard)) if jaccard >= SAME_FROM => kept[holder].choosers.extend(candidate.choosers),
            _ => {
                members.iter().for_each(|&member| holders[member as usize].push(kept.len() as u32));
                kept.push(candidate);
            }
        }
    }
    kept.retain(|group| ONE_VOTE_IN * group.choosers.len() >= group.members.len());
    kept
}

/// Every node's own group, each with the most strongly bonded of the nodes that choose it.
async fn candidates(ladder: &Ladder, wish: &Wish, pace: &Pace) -> Vec<Choice> {
    let degrees = &ladder.vicinity.bonds.degrees;
    let mut chosen_rungs = Vec::with_capacity(degrees.len());
    for place in 0..degrees.len() as u32 {
        chosen_rungs.push(Climb::of(ladder, place, wish).likeliest() as u32);
        pace.report("Choosing groups", place as usize, degrees.len());
        pace.spend(ladder.rungs.len() * (ladder.rungs.len() + 20)).await;
    }
    let mut candidates = Vec::new();
    for (rung, index) in ladder.rungs.iter().zip(0..).filter(|(_, index)| chosen_rungs.contains(index)) {
        let groups: Rows<u32> = rung.grouping.members();
        for members in groups.iter().filter(|members| members.len() >= FEWEST_MEMBERS) {
            let voters = members.iter().copied().filter(|&member| chosen_rungs[member as usize] == index);
            if let Some(seed) = voters.clone().max_by_key(|&voter| degrees[voter as usize].to_bits()) {
                candidates.push(Choice { seed, members: members.to_vec(), choosers: voters.collect() });
            }
        }
        pace.spend(6 * degrees.len()).await;
    }
    candidates
}
