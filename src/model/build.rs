//! The graph and hypergraph models of a ball. Everything outside the ball is one node, t, which comes last.

use super::survey::{Inventory, Survey};
use crate::measure::Score;
use crate::partition::{Hypergraph, Level, NetMerger, Network, WeightedGraph};
use crate::support::pace::Pace;
use crate::support::rows::{RowFiller, Rows};
use crate::support::tally::Tally;
use std::cell::Cell;
use std::cmp::Ordering;

pub trait FromSurvey: Network {
    /// What captions call one of its nets.
    const NET: &'static str;

    /// The model of the ball's first `size` nodes.
    async fn from_survey(survey: &Survey, size: usize, pace: &Pace) -> Self;

    /// How much the model's cut grows when one node of an instance is on its own side.
    fn scale(motif_size: usize) -> u64;

    /// Whether the model's cut is always `scale` times the motif cut.
    fn is_exact(motif_size: usize) -> bool;
}

/// One net for each instance; parallel nets are merged.
impl FromSurvey for Hypergraph {
    const NET: &'static str = "hyperedge";

    async fn from_survey(survey: &Survey, size: usize, pace: &Pace) -> Self {
        let mut merger = NetMerger::with_capacity(survey.touching(size));
        for (instance, units) in survey.instances(0..size) {
            merger.add(instance.iter().map(|&endpoint| endpoint.min(size as u32)), units);
            pace.spend(20).await;
        }
        merger.finish(size + 1, pace).await
    }

    fn scale(_: usize) -> u64 {
        1
    }

    fn is_exact(_: usize) -> bool {
        true
    }
}

/// Each pair of nodes weighs the instances that hold both.
impl FromSurvey for WeightedGraph {
    const NET: &'static str = "edge";

    async fn from_survey(survey: &Survey, size: usize, pace: &Pace) -> Self {
        let t = size as u32;
        if let Inventory::EdgeWeights(rows) = &survey.inventory {
            let mut half = Rows::with_capacity(size + 1, rows.span(t - 1).end);
            for row in rows.iter().take(size) {
                let mut to_t = 0;
                row.iter().for_each(|&edge| if edge.0 < t { half.push(edge) } else { to_t += edge.1 });
                half.push_row((to_t > 0).then_some((t, to_t)));
            }
            half.push_row([]);
            return Self::from_half(&half);
        }
        // Pairs with an instance's first endpoint are already grouped by it; the others are grouped here.
        let starting_at = |place: usize| survey.instances(place..place + 1);
        let work_at = |place: usize| (survey.touching(place + 1) - survey.touching(place)) * survey.motif_size;
        let mut counts = vec![0; size];
        for place in 0..size {
            for (endpoints, _) in starting_at(place) {
                later_pairs(endpoints, t, |low, _| counts[low as usize] += 1);
            }
            pace.spend(work_at(place)).await;
        }
        let mut filler = RowFiller::new(&counts);
        for place in 0..size {
            for (endpoints, units) in starting_at(place) {
                later_pairs(endpoints, t, |low, high| filler.push(low, (high, units)));
            }
            pace.spend(2 * work_at(place)).await;
        }
        let higher = filler.finish();
        let mut half = Rows::default();
        let mut tally = Tally::<u64>::new(size + 1);
        for place in 0..size {
            for (endpoints, units) in starting_at(place) {
                endpoints[1..].iter().for_each(|&endpoint| tally.add(endpoint.min(t), units.into()));
            }
            higher[place as u32].iter().for_each(|&(high, units)| tally.add(high, units.into()));
            half.push_row(tally.drain().map(|(other, weight)| (other, weight as u32)));
            pace.spend(work_at(place) + higher[place as u32].len()).await;
        }
        half.push_row([]);
        Self::from_half(&half)
    }

    fn scale(motif_size: usize) -> u64 {
        motif_size as u64 - 1
    }

    fn is_exact(motif_size: usize) -> bool {
        motif_size <= 3
    }
}

/// The pairs among all endpoints but the first, except those wholly in t.
#[inline]
fn later_pairs(endpoints: &[u32], t: u32, mut pair: impl FnMut(u32, u32)) {
    for (place, &a) in endpoints.iter().enumerate().skip(2) {
        endpoints[1..place].iter().filter(|&&b| a.min(b) < t).for_each(|&b| pair(a.min(b), a.max(b).min(t)));
    }
}

pub struct Model<'a, N> {
    pub level: Level<N>,
    /// The motif degree of each node but t, in units.
    pub degrees: &'a [u64],
    pub scale: u64,
    survey: &'a Survey,
    /// In units: a lower bound on the graph's volume, which must be fit for every set that is scored.
    total: Cell<f64>,
}

impl<'a, N: FromSurvey> Model<'a, N> {
    /// The first `centre` nodes are fixed inside.
    pub async fn build(survey: &'a Survey, size: usize, centre: usize, total: f64, pace: &Pace) -> Self {
        let network = N::from_survey(survey, size, pace).await;
        // Every node weighs 1, as in the paper's experiments, but those in no motif would only be ballast.
        let sizes = (0..=size as u32).map(|node| u32::from(network.degree(node) > 0)).collect();
        let fixed = (0..=size).map(|place| (place < centre || place == size).then_some(place < centre)).collect();
        let level = Level { network, sizes, fixed };
        Self {
            level,
            degrees: &survey.degrees[..size],
            scale: N::scale(survey.motif_size),
            survey,
            total: Cell::new(survey.in_units(total)),
        }
    }

    pub fn set_total(&self, total: f64) {
        self.total.set(self.survey.in_units(total));
    }

    /// In units.
    pub fn total(&self) -> f64 {
        self.total.get()
    }

    /// Whether a volume in units is at most half of all.
    pub fn is_within_half(&self, volume: u64) -> bool {
        2.0 * volume as f64 <= self.total()
    }

    /// Orders whole answers. With weights, of two with the same conductance the smaller comes first: a set and the
    /// complement of its neighbour often score alike. Without weights, equals stay as the random seed has always settled them.
    pub fn rank(&self, a: &Score, b: &Score) -> Ordering {
        let by_size = if self.survey.is_weighted() { a.volume.total_cmp(&b.volume) } else { Ordering::Equal };
        a.rank(b).then(by_size)
    }

    /// The amount that one unit stands for.
    pub fn unit(&self) -> f64 {
        self.survey.rounding.unit
    }

    /// A score in units as amounts, which are true up to the survey's rounding.
    pub fn in_amounts(&self, Score { cut, volume, outside }: Score) -> Score {
        let unit = self.unit();
        Score { cut: cut * unit, volume: volume * unit, outside: outside * unit }
    }

    /// The number of t, and of nodes besides it.
    pub fn t(&self) -> u32 {
        self.degrees.len() as u32
    }

    /// False when no motif leaves the ball.
    pub fn has_t(&self) -> bool {
        self.level.network.degree(self.t()) > 0
    }

    /// The score in the model's own units, for comparing.
    #[inline]
    pub fn scaled_score(&self, cut: i64, volume: u64) -> Score {
        // Signed numbers become floats in one instruction.
        let scale = self.scale as i64 as f64;
        Score::new(cut as f64, volume as i64 as f64 * scale, self.total() * scale)
    }
}
