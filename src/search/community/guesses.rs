//! The groups that the marks could mean, each weighed by how well it explains them.
//!
//! A *guess* is a seed's group at one scale, mended where the marks contradict it: a seed outside brings a smaller
//! group of its own in, and an excluded node inside takes one out. Each such *patch* costs weight, or else a handful
//! of specks around the marks would always win. A mark that contradicts the first seed's own answer is a correction,
//! drawn from where that answer and the meant group differ. So a guess is likelier the less it differs.

use super::climb::Wish;
use super::ladder::Ladder;
use super::marks::{Mark, Patch};
use crate::support::pace::Pace;
use libm::{cbrt, exp, log};

/// The groups of this many seeds are tried as a guess's main one.
const MOST_MAIN_SEEDS: usize = 4;
/// A guess that is this much less likely than the best has no vote.
const LEAST_WEIGHT: f64 = 1e-4;
/// How much the seed's own climb counts, beside the mere merit of its groups.
const TRUST_UNTIL_CORRECTED: f64 = 4.0;
const TRUST_ONCE_CORRECTED: f64 = 0.25;
/// A mark drawn fairly from n nodes has a chance of n to the power of −1. No guess is exactly what is meant, so a
/// correction counts for under half of that, and a seed that only agrees for less.
const FORCE_OF_A_CORRECTION: f64 = 0.37;
const FORCE_OF_AN_AGREEING_SEED: f64 = 0.25;
/// A few nodes are wrong in any guess.
const ALWAYS_DIFFERING: f64 = 4.5;
/// These four make up the chance of a patch. Groups are too large more often than too small.
const CHANCE_OF_ADDING: f64 = 0.6;
const CHANCE_OF_REMOVING: f64 = 2.7;
const FOR_ANY_PLACE: f64 = 0.22;
const CHANCE_OF_A_CLEAR_GROUP: f64 = 0.03;
/// Beside a chance of 1 for all the rungs together.
const CHANCE_OF_OTHER_MENDINGS: f64 = 1.0 / 3.0;
/// The logarithms of two factors. The first is for a patch that holds a mark of the other kind.
const PER_CONTRARY_MARK: f64 = -1.5;
/// The second is for a size that the user has ruled out. It wins only if every guess has such a size.
const WRONG_SIZE: f64 = -30.0;

/// Which patch each mark brings that contradicts a guess's main group.
#[derive(Clone, Copy)]
enum Mending {
    Alone,
    AtRung(usize),
    /// A seed brings its own answer.
    OwnGroups,
}

#[derive(Clone, Copy)]
pub struct Guess {
    pub rung: usize,
    /// The seed whose group it starts from.
    main: usize,
    mending: Mending,
    pub size: f64,
    /// Its logarithm, until all guesses are known.
    pub weight: f64,
}

/// A mark that contradicts a main group.
struct Misfit<'a> {
    mark: &'a Mark,
    /// That of a patch of this node alone. A larger one's grows with the cube root of its size.
    chance: f64,
}

pub struct Guesser<'a> {
    pub ladder: &'a Ladder,
    pub marks: &'a [Mark],
    /// Of the first seed's own answer.
    pub first_size: f64,
    pub wish: &'a Wish,
}

impl Guesser<'_> {
    /// The likeliest weighs 1.
    pub async fn guesses(&self, pace: &Pace) -> Vec<Guess> {
        let is_corrected = self.marks.iter().any(|mark| mark.is_correction);
        let trust = if is_corrected { TRUST_ONCE_CORRECTED } else { TRUST_UNTIL_CORRECTED };
        let mut guesses = Vec::new();
        for (main, seed) in self.marks.iter().take_while(|mark| mark.is_seed).take(MOST_MAIN_SEEDS).enumerate() {
            for (rung, prior) in seed.climb.priors(self.wish, trust).into_iter().enumerate() {
                if seed.patches[rung].first_mark == main {
                    self.add_guesses(rung, main, log(prior), &mut guesses);
                }
                pace.spend(1_000 * self.marks.len()).await;
            }
        }
        let best = guesses.iter().map(|guess| guess.weight).fold(f64::MIN, f64::max);
        guesses.iter_mut().for_each(|guess| guess.weight = exp(guess.weight - best));
        guesses.retain(|guess| guess.weight >= LEAST_WEIGHT);
        guesses
    }

    /// The groups that make up a guess, each with whether it is added or taken out.
    pub fn parts(&self, guess: &Guess) -> impl Iterator<Item = (Patch, bool)> {
        let mut patcher = Patcher::new(self.marks, guess.mending);
        let misfits = self.misfits(guess.rung, guess.main);
        let patches = misfits.filter_map(move |mark| Some((patcher.patch_for(mark)?, mark.is_seed)));
        patches.chain([(self.marks[guess.main].patches[guess.rung], true)])
    }

    fn misfits(&self, rung: usize, main: usize) -> impl Iterator<Item = &Mark> {
        let group = self.marks[main].patches[rung].group;
        self.marks.iter().filter(move |mark| (mark.patches[rung].group == group) != mark.is_seed)
    }

    /// One for each way to mend this seed's group at this rung.
    fn add_guesses(&self, rung: usize, main: usize, prior: f64, guesses: &mut Vec<Guess>) {
        let misfit = |mark| Misfit { mark, chance: self.chance_of_a_patch(mark, rung, &self.marks[main]) };
        let misfits: Vec<Misfit> = self.misfits(rung, main).map(misfit).collect();
        let mut add = |mending: Mending, chance: f64| {
            let (size, weight) = self.weigh(self.marks[main].patches[rung], &misfits, mending);
            guesses.push(Guess { rung, main, mending, size, weight: prior + chance + weight });
        };
        if misfits.is_empty() {
            return add(Mending::Alone, 0.0);
        }
        add(Mending::Alone, log(CHANCE_OF_OTHER_MENDINGS));
        add(Mending::OwnGroups, log(CHANCE_OF_OTHER_MENDINGS));
        let finer = (0..rung + 1).rev().step_by(self.ladder.rungs_per_doubling.div_ceil(2));
        let each = -log(finer.len() as f64);
        finer.for_each(|finer| add(Mending::AtRung(finer), each));
    }

    /// It is high for a node on the main group's border, and low for one that shares only a huge group with it.
    fn chance_of_a_patch(&self, mark: &Mark, rung: usize, main: &Mark) -> f64 {
        let bonds = &self.ladder.vicinity.bonds;
        let is_inside = |other: u32| self.ladder.rungs[rung].group_of(other) == main.patches[rung].group;
        let inside: f32 =
            bonds.edges[mark.place].iter().filter(|(other, _)| is_inside(*other)).map(|(_, bond)| bond).sum();
        let inside = f64::from(inside / bonds.degrees[mark.place as usize].max(f32::MIN_POSITIVE)).min(1.0);
        let on_its_own_side = if mark.is_seed { inside } else { 1.0 - inside };
        let together = mark.patches.iter().zip(&main.patches).skip(rung).find(|(own, main)| own.group == main.group);
        let common_size = together.map_or(bonds.len() as f64, |(patch, _)| patch.size);
        let by_kind = if mark.is_seed { CHANCE_OF_ADDING } else { CHANCE_OF_REMOVING };
        by_kind * (FOR_ANY_PLACE + on_its_own_side) / cbrt(common_size)
    }

    /// The size and the weight of a main group that is mended in one way.
    fn weigh(&self, main: Patch, misfits: &[Misfit], mending: Mending) -> (f64, f64) {
        let Patch { mut size, mut shared, .. } = main;
        let mut weight = 0.0;
        let mut patcher = Patcher::new(self.marks, mending);
        for &Misfit { mark, chance } in misfits {
            let Some(patch) = patcher.patch_for(mark) else { continue };
            let sign = if mark.is_seed { 1.0 } else { -1.0 };
            size += sign * patch.size;
            shared += sign * patch.shared;
            // A clear group may be meant however far away it is.
            let merit = patch.rung.filter(|_| mark.is_seed).map_or(0.0, |rung| mark.climb.merits[rung].min(1.0));
            weight += log(chance * cbrt(patch.size) + CHANCE_OF_A_CLEAR_GROUP * merit * merit);
            weight += PER_CONTRARY_MARK * f64::from(patch.contrary);
        }
        let size = size.max(1.0);
        let corrections = self.marks.iter().filter(|mark| mark.is_correction).count() as f64;
        let agreeing = self.marks[1..].iter().filter(|mark| mark.is_seed && !mark.is_correction).count() as f64;
        let differing = size + self.first_size - 2.0 * shared.clamp(0.0, size.min(self.first_size));
        weight -= FORCE_OF_A_CORRECTION * corrections * log(differing.max(corrections) + ALWAYS_DIFFERING);
        weight -= FORCE_OF_AN_AGREEING_SEED * agreeing * log(size);
        (size, if self.wish.sizes.contains(&(size as usize)) { weight } else { weight + WRONG_SIZE })
    }
}

/// Gives out each patch of one guess once.
struct Patcher {
    mending: Mending,
    /// By the first mark that a patch holds.
    is_given: Vec<bool>,
}

impl Patcher {
    fn new(marks: &[Mark], mending: Mending) -> Self {
        Self { mending, is_given: vec![false; marks.len()] }
    }

    fn patch_for(&mut self, mark: &Mark) -> Option<Patch> {
        let patch = match self.mending {
            Mending::AtRung(rung) => mark.patches[rung],
            Mending::OwnGroups if mark.is_seed => mark.patches[mark.own_rung],
            _ => mark.alone,
        };
        let was_given = std::mem::replace(&mut self.is_given[patch.first_mark], true);
        (!was_given).then_some(patch)
    }
}
