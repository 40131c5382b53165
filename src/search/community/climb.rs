//! One node's climb up a ladder, from its finest group to its coarsest, and where that is likely to stop.

use super::ladder::{COARSE_FROM, Ladder};
use crate::query::settings::{Range, Setting};
use std::ops::RangeInclusive;

pub const GRAIN: Setting = Setting {
    name: "grain",
    label: "Finer or coarser",
    symbol: "",
    help: "Below 0 leans towards a smaller group, and above 0 towards a larger one.",
    default: "0",
    range: Range::Real { least: -3.0, most: 3.0 },
};

/// These two at a merit of 1.
const ODDS_AT_A_CLEAR_GROUP: f64 = 5.0;
const ODDS_OF_SETTLING: f64 = 0.4;
/// Even the clearest group leaves the next one some chance.
const HIGHEST_ODDS: f64 = 3.0;
/// For each unit of `grain`, over one doubling of the scale.
const SECOND_LOOK: f64 = 0.1;
/// Added to each part of a merit, so that a climb can stop however poor the rungs are.
const SOFTENING: f64 = 0.02;
/// Decides between rungs of about one size.
const FOR_ITS_OWN_CHANCE: f64 = 0.1;
/// Groups whose sizes differ by this factor are different answers.
const OTHER_SIZE_FROM: f64 = 1.6;
/// The share of the answer's chance from which another size is offered.
const NEARLY_AS_LIKELY: f64 = 0.5;

/// What the user has said of the group's size.
#[derive(Clone)]
pub struct Wish {
    pub sizes: RangeInclusive<usize>,
    /// A group's chance is multiplied by its size to this power.
    pub grain: f64,
}

impl Wish {
    fn leaning_to(&self, size: usize) -> f64 {
        if self.grain == 0.0 { 1.0 } else { libm::pow(size as f64, self.grain) }
    }
}

pub struct Climb {
    /// These three for each rung: the size of the node's group,
    pub sizes: Vec<usize>,
    /// how far it is to be believed,
    pub merits: Vec<f64>,
    /// and the chance that it is the group meant. The chances add up to 1, unless the node is alone at every scale.
    pub chances: Vec<f64>,
}

impl Climb {
    /// Where no scale has a group of a size that is wished for, any size will do.
    pub fn of(ladder: &Ladder, place: u32, wish: &Wish) -> Self {
        let sizes: Vec<usize> = ladder.rungs.iter().map(|rung| rung.size_at(place)).collect();
        let merits: Vec<f64> = (0..sizes.len()).map(|rung| merit(ladder, rung, place)).collect();
        let fits = |size: &usize| *size > 1 && wish.sizes.contains(size);
        let any_fits = sizes.iter().any(fits);
        let mut still_climbing = 1.0;
        let chance_at = |rung: usize| {
            let size = sizes[rung];
            if size == 1 || (any_fits && !fits(&size)) {
                return 0.0;
            }
            let odds = odds_of_stopping(merits[rung], ladder.rungs[rung].scale) / ladder.rungs_per_doubling as f64;
            let chance = still_climbing * odds / (1.0 + odds);
            still_climbing /= 1.0 + odds;
            // A climb all but ignores the levels past a clear group, and a leaning must be able to reach them.
            let merit = merits[rung].min(1.0);
            let second_look = SECOND_LOOK * wish.grain.abs() * merit * merit * merit / ladder.rungs_per_doubling as f64;
            (chance + second_look) * wish.leaning_to(size)
        };
        let mut chances: Vec<f64> = (0..sizes.len()).map(chance_at).collect();
        let sum: f64 = chances.iter().sum();
        chances.iter_mut().filter(|chance| **chance > 0.0).for_each(|chance| *chance /= sum);
        Self { sizes, merits, chances }
    }

    /// Each rung's weight before marks are heard. People mean other scales than the likeliest far more often than the
    /// chances say, so every rung has some, by its merit. `trust` is the weight of the chances beside that.
    pub fn priors(&self, wish: &Wish, trust: f64) -> Vec<f64> {
        let plausibility = |(merit, &size): (&f64, &usize)| merit.sqrt() * wish.leaning_to(size);
        let plausibilities: Vec<f64> = self.merits.iter().zip(&self.sizes).map(plausibility).collect();
        let sum: f64 = plausibilities.iter().sum();
        self.chances
            .iter()
            .zip(plausibilities)
            .map(|(chance, plausibility)| trust * chance + plausibility / sum)
            .collect()
    }

    /// The rung whose group is most like the one where the climb stops, on average.
    pub fn likeliest(&self) -> usize {
        self.likeliest_among(|_| true).unwrap_or(0)
    }

    /// A rung with a clearly smaller or larger group, if the climb is nearly as likely to stop about there.
    pub fn runner_up(&self, chosen: usize) -> Option<usize> {
        let own = self.sizes[chosen] as f64;
        let is_smaller = |size: usize| OTHER_SIZE_FROM * size as f64 <= own;
        let is_larger = |size: usize| size as f64 >= OTHER_SIZE_FROM * own;
        let smaller = self.chance_of(is_smaller);
        let larger = self.chance_of(is_larger);
        if smaller.max(larger) < NEARLY_AS_LIKELY * (1.0 - smaller - larger) {
            return None;
        }
        if smaller > larger { self.likeliest_among(is_smaller) } else { self.likeliest_among(is_larger) }
    }

    fn chance_of(&self, counts: impl Fn(usize) -> bool) -> f64 {
        self.sizes.iter().zip(&self.chances).filter(|(size, _)| counts(**size)).map(|(_, chance)| chance).sum()
    }

    /// A node's groups mostly lie within each other, so their sizes tell how alike they are.
    fn likeliest_among(&self, counts: impl Fn(usize) -> bool) -> Option<usize> {
        let possible = || (0..self.sizes.len()).filter(|&rung| self.chances[rung] > 0.0 && counts(self.sizes[rung]));
        let stop_at = |rung: usize| (self.sizes[rung] as f64, self.chances[rung]);
        let stops: Vec<(f64, f64)> = possible().map(stop_at).collect();
        let likeness = |a: f64, b: f64| 2.0 * (if a < b { a } else { b }) / (a + b);
        let expected = |rung: usize| {
            let likenesses = stops.iter().map(|&(size, chance)| chance * likeness(self.sizes[rung] as f64, size));
            likenesses.sum::<f64>() + FOR_ITS_OWN_CHANCE * self.chances[rung]
        };
        let scored = possible().map(|rung| (rung, expected(rung)));
        scored.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|(rung, _)| rung)
    }
}

/// Steadiness and information together. It is about 1 for a group that anyone would see.
fn merit(ladder: &Ladder, rung: usize, place: u32) -> f64 {
    let (overall, around) = ladder.steadiness(rung, place);
    let steadiness = (overall + SOFTENING) * (around + SOFTENING);
    steadiness * steadiness.sqrt() * (ladder.rungs[rung].information_at(place) + SOFTENING)
}

/// Over one doubling of the scale. The high power makes the choice sharp: a tenth less merit nearly halves the odds.
/// A climb that has found nothing by about the scale of modularity settles for less.
fn odds_of_stopping(merit: f64, scale: f32) -> f64 {
    let gentle = merit * merit.sqrt();
    let sharp = gentle * (merit * merit) * (merit * merit);
    let when_settling = if scale >= COARSE_FROM { ODDS_OF_SETTLING * gentle } else { 0.0 };
    (ODDS_AT_A_CLEAR_GROUP * sharp + when_settling).min(HIGHEST_ODDS)
}
