//! The user's marks on one ladder, each with its group at every scale.

use super::climb::{Climb, Wish};
use super::ladder::Ladder;
use crate::support::tally::Tally;

/// Places among the ladder's nodes. There is at least one seed.
pub struct Marks {
    pub seeds: Vec<u32>,
    pub excluded: Vec<u32>,
}

/// One mark's group at one rung, or the mark alone.
#[derive(Clone, Copy)]
pub struct Patch {
    pub rung: Option<usize>,
    pub group: u32,
    pub size: f64,
    /// How many of its members the first seed's own answer has.
    pub shared: f64,
    /// How many marks of the other kind it holds.
    pub contrary: u32,
    /// The index of the first mark of the same kind that it holds.
    pub first_mark: usize,
}

pub struct Mark {
    pub place: u32,
    pub is_seed: bool,
    /// Whether the first seed's own answer has it on the other side.
    pub is_correction: bool,
    pub climb: Climb,
    /// Where its own climb is likeliest to stop.
    pub own_rung: usize,
    /// One for each rung.
    pub patches: Vec<Patch>,
    pub alone: Patch,
}

/// The marks of one kind in one group.
#[derive(Clone, Copy, Default)]
struct Held {
    count: u32,
    first: usize,
}

impl Marks {
    /// The seeds first. `first_answer` is in order.
    pub fn on(&self, ladder: &Ladder, first_answer: &[u32], wish: &Wish) -> Vec<Mark> {
        let mark_of = |(index, &place): (usize, &u32)| {
            let is_seed = index < self.seeds.len();
            let is_in = first_answer.binary_search(&place).is_ok();
            let shared = u8::from(is_in).into();
            let alone = Patch { rung: None, group: place, size: 1.0, shared, contrary: 0, first_mark: index };
            let climb = Climb::of(ladder, place, wish);
            let own_rung = climb.likeliest();
            Mark { place, is_seed, is_correction: is_seed != is_in, climb, own_rung, patches: Vec::new(), alone }
        };
        let mut marks: Vec<Mark> = self.seeds.iter().chain(&self.excluded).enumerate().map(mark_of).collect();
        let mut shared = Tally::<f64>::new(ladder.vicinity.nodes.len());
        let mut held = vec![[Held::default(); 2]; ladder.vicinity.nodes.len()];
        for (index, rung) in ladder.rungs.iter().enumerate() {
            first_answer.iter().for_each(|&member| shared.add(rung.group_of(member), 1.0));
            for (first, mark) in marks.iter().enumerate().rev() {
                let own_kind = &mut held[rung.group_of(mark.place) as usize][usize::from(mark.is_seed)];
                *own_kind = Held { count: own_kind.count + 1, first };
            }
            for mark in &mut marks {
                let group = rung.group_of(mark.place);
                let kinds = held[group as usize];
                mark.patches.push(Patch {
                    rung: Some(index),
                    group,
                    size: rung.sizes[group as usize].into(),
                    shared: shared.sum(group),
                    contrary: kinds[usize::from(!mark.is_seed)].count,
                    first_mark: kinds[usize::from(mark.is_seed)].first,
                });
            }
            marks.iter().for_each(|mark| held[rung.group_of(mark.place) as usize] = Default::default());
            shared.drain().for_each(drop);
        }
        marks
    }
}
