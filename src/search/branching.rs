//! The lowest conductance where one minimum cut cannot give it, by branch and bound.
//!
//! Minimum cuts trace the lower convex hull of all sets' (volume, cut). Its corners are real sets. Between two corners
//! it only bounds the cut, and conductance can dip there only at half the volume or at the most that a cluster holds.
//! Where it might, one node is fixed on each side in turn, which raises the hull.

use super::optimum::{Action, Attempt, Optimiser};
use super::propagate;
use crate::model::FromSurvey;
use crate::partition::{Balance, Hierarchy, Split};
use crate::support::random::{Purpose, stream};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Covers the rounding of a line's value, so that a bound is never too high.
const JUST_UNDER_ONE: f64 = 1.0 - 1e-7;
const MOST_HIERARCHIES: usize = 16;
const SPLITS_PER_HIERARCHY: usize = 20;
const ROUNDS_PER_SPLIT: usize = 10;

/// What a search by branches ends with.
pub struct Branched {
    pub best: Attempt,
    /// A lower bound on the conductance of the sets that might still beat it. With none, it is proven best.
    pub open_bound: Option<f64>,
}

/// A set on the hull, in the model's cut and the survey's units.
struct Corner {
    inside: Vec<bool>,
    cut: i64,
    volume: i64,
}

/// Nodes fixed inside or outside.
type Choices = Vec<(u32, bool)>;

/// What is left open among the sets that follow some choices.
struct Gap {
    bound: f64,
    /// Those worth fixing next.
    nodes: Vec<u32>,
}

pub struct Brancher<'o, 'a, N> {
    optimiser: &'o mut Optimiser<'a, N>,
    best: Attempt,
    /// In passes over the model.
    passes_left: usize,
    total: f64,
    most_volume: f64,
}

impl<'o, 'a, N: FromSurvey> Brancher<'o, 'a, N> {
    /// `budget` counts the nodes and nets of the model, once for each cut or split.
    pub fn new(optimiser: &'o mut Optimiser<'a, N>, best: Attempt, budget: usize) -> Self {
        let model = optimiser.candidate.model;
        let passes_left = budget / (model.level.network.net_count() + model.degrees.len());
        let total = model.total();
        Self { optimiser, best, passes_left, total, most_volume: 0.75 * total }
    }

    /// Lets the bound cover sets whose volumes may have been rounded up by as much as 1 / `worst_factor`.
    pub fn allowing_for_rounding(self, worst_factor: f64) -> Self {
        Self { most_volume: (self.most_volume / worst_factor).min(self.total), ..self }
    }

    /// Takes the branch of lowest bound first, so that the bound rises for as long as the budget lasts.
    pub async fn search(mut self) -> Branched {
        self.try_splits().await;
        let mut open = BinaryHeap::from([Reverse((0f64.to_bits(), Choices::new()))]);
        let mut left_open = f64::INFINITY;
        while let Some(Reverse((bits, choices))) = open.pop() {
            let inherited = f64::from_bits(bits);
            if inherited >= self.to_beat() || (self.passes_left == 0 && !choices.is_empty()) {
                left_open = left_open.min(inherited);
                break;
            }
            let Some(gap) = self.explore(&choices).await else { continue };
            let bound = gap.bound.max(inherited);
            let degrees = self.optimiser.candidate.model.degrees;
            match gap.nodes.into_iter().max_by_key(|&node| degrees[node as usize]) {
                Some(node) => {
                    let with = |side| [&choices[..], &[(node, side)]].concat();
                    open.extend([true, false].map(|side| Reverse((bound.to_bits(), with(side)))));
                }
                None => left_open = left_open.min(bound),
            }
        }
        Branched { open_bound: (left_open < self.to_beat()).then_some(left_open), best: self.best }
    }

    fn to_beat(&self) -> f64 {
        self.best.score.conductance().filter(|_| self.best.score.is_local()).unwrap_or(f64::INFINITY)
    }

    /// Multilevel splits find a good set sooner than branching does, and a good set closes most branches.
    async fn try_splits(&mut self) {
        let level = &self.optimiser.candidate.model.level;
        let pace = self.optimiser.pace;
        let hierarchies = MOST_HIERARCHIES.min(self.passes_left / (2 * SPLITS_PER_HIERARCHY));
        self.passes_left -= hierarchies * SPLITS_PER_HIERARCHY;
        let mut split = Split::new(level);
        for number in 0..hierarchies {
            let random = &mut stream(0, Purpose::Coarsening, number);
            let mut hierarchy = Hierarchy::build(level, random, pace).await;
            for part in 0..SPLITS_PER_HIERARCHY {
                let imbalance = (part * hierarchies + number) as f64 / (hierarchies * SPLITS_PER_HIERARCHY) as f64;
                let balance = Balance::new(level.total_size(), imbalance);
                hierarchy.bisect(level, &mut split, balance, random, None, pace).await;
                let candidate = &mut self.optimiser.candidate;
                candidate.split.copy_from(&split);
                candidate.recount_volume();
                propagate(candidate, ROUNDS_PER_SPLIT, None, random, pace).await;
                let inside = candidate.split.inside.clone();
                self.offer(
                    &inside,
                    "The graph is small, so the search starts again from many splits, and this is the best",
                )
                .await;
            }
        }
    }

    /// Keeps the set if, made valid, it is the best so far.
    async fn offer(&mut self, inside: &[bool], why: &'static str) {
        let inside = self.optimiser.with_free_connectors(inside);
        let actions = Vec::from_iter(self.optimiser.logs.then(|| Action::Start(inside.clone(), why)));
        let polished = self.optimiser.polish(Attempt { inside, actions, ..Attempt::default() }).await;
        self.best = self.optimiser.better(std::mem::take(&mut self.best), polished);
    }

    /// Narrows in on the hull's lowest conductance. `None` if no set that follows the choices can beat the best.
    async fn explore(&mut self, choices: &Choices) -> Option<Gap> {
        let model = self.optimiser.candidate.model;
        let mut least = self.optimiser.prefix(self.optimiser.centre);
        let mut most = least.clone();
        (0..model.t()).filter(|&node| !model.level.is_idle(node)).for_each(|node| most[node as usize] = true);
        for &(node, side) in choices {
            least[node as usize] = side;
            most[node as usize] = side;
        }
        let mut refused = None;
        let mut low = self.corner(&least, &mut refused).await;
        let mut high = self.corner(&most, &mut refused).await;
        let mut bound = f64::INFINITY;
        while low.volume < high.volume && (low.volume as f64) < self.most_volume {
            let rise = high.cut - low.cut;
            let run = high.volume - low.volume;
            let inside = self.optimiser.cheapest_between(&low.inside, &high.inside, run, rise).await;
            let middle = self.corner(&inside, &mut refused).await;
            // No set lies below this line.
            let line = |volume: f64| middle.cut as f64 + rise as f64 / run as f64 * (volume - middle.volume as f64);
            let turns = [self.total / 2.0, self.most_volume];
            let turns = turns.into_iter().filter(|&volume| (low.volume as f64) < volume && volume < high.volume as f64);
            let lowest_at =
                |lowest: f64, volume: f64| lowest.min(JUST_UNDER_ONE * self.conductance(line(volume), volume));
            bound = turns.fold(f64::INFINITY, lowest_at);
            let is_one_edge = (middle.cut - low.cut) * run >= rise * (middle.volume - low.volume);
            let ends = [low.volume.max(1) as f64, high.volume as f64];
            if is_one_edge || ends.into_iter().fold(bound, lowest_at) >= self.to_beat() {
                break;
            }
            let falls_onward = match middle.volume as f64 {
                volume if volume > self.most_volume => false,
                volume if 2.0 * volume > self.total => line(self.total) < 0.0,
                _ => middle.cut * run > rise * middle.volume,
            };
            bound = f64::INFINITY;
            if falls_onward { low = middle } else { high = middle }
        }

        let between = (0..model.t()).filter(|&node| high.inside[node as usize] && !low.inside[node as usize]);
        let mut gap = refused.filter(|gap: &Gap| gap.bound < bound).unwrap_or(Gap { bound, nodes: between.collect() });
        gap.nodes.retain(|&node| most[node as usize] && !least[node as usize]);
        (gap.bound < self.to_beat()).then_some(gap)
    }

    /// Scores and offers a set. The best that would win, but is no valid cluster, is kept in `refused`.
    async fn corner(&mut self, inside: &[bool], refused: &mut Option<Gap>) -> Corner {
        self.passes_left = self.passes_left.saturating_sub(1);
        let candidate = &mut self.optimiser.candidate;
        candidate.assign(inside, self.optimiser.pace).await;
        let corner = Corner { inside: inside.to_vec(), cut: candidate.split.cut, volume: candidate.volume as i64 };
        if candidate.scaled().beats(&self.best.score) {
            let why = "Fixing one node after another on either side, and cutting again, leads to a better set";
            self.offer(inside, why).await;
        }
        let bound = self.conductance(corner.cut as f64, corner.volume as f64);
        if bound < self.to_beat() && refused.as_ref().is_none_or(|gap| bound < gap.bound) {
            *refused = Some(Gap { bound, nodes: self.optimiser.strays_and_their_paths(inside) });
        }
        corner
    }

    /// Infinite where it is undefined, or the volume is too much for a cluster.
    fn conductance(&self, cut: f64, volume: f64) -> f64 {
        let scale = self.optimiser.candidate.model.scale as f64;
        let smaller_side = (scale * volume).min(scale * self.total - scale * volume);
        if volume > self.most_volume || smaller_side <= 0.0 {
            f64::INFINITY
        } else if cut > 0.0 {
            cut / smaller_side
        } else {
            0.0
        }
    }
}
