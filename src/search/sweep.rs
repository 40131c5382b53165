//! The sweep: add nodes in order of a score, and look at the conductance after each.

use super::Instances;
use crate::Result;
use crate::graph::Node;
use crate::measure::Score;
use crate::measure::census;
use crate::run::Run;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub struct Sweep {
    pub order: Vec<Node>,
    /// After each node of `order`.
    pub scores: Vec<Score>,
    /// The nodes that every cluster from this sweep holds.
    start: usize,
}

/// The nodes with a positive value, highest first.
pub fn ranked(values: impl Iterator<Item = (Node, f64)>) -> Vec<Node> {
    let mut positive = values.filter(|&(_, value)| value > 0.0).collect();
    crate::support::sort::largest_first(&mut positive, |(_, value)| value.to_bits());
    positive.into_iter().map(|(node, _)| node).collect()
}

/// `start`, then each time the best-ranked node that has an edge to those before it.
pub fn connected_order(run: &Run, start: &[Node], ranked: &[Node]) -> Vec<Node> {
    let ranks = run.context.sets.of(ranked);
    let mut queued = run.context.sets.of(start);
    let mut order = start.to_vec();
    let mut waiting = BinaryHeap::new();
    let mut visited = 0;
    loop {
        for &other in order[visited..].iter().flat_map(|&node| run.graph.neighbours(node)) {
            if ranks.contains(other) && queued.insert(other) {
                waiting.push(Reverse(ranks.place(other)));
            }
        }
        visited = order.len();
        let Some(Reverse(rank)) = waiting.pop() else { return order };
        order.push(ranked[rank as usize]);
    }
}

impl Sweep {
    /// Sweeps from `start`. A met bound ends it early, unless it is met within `start`.
    pub async fn over(run: &Run<'_>, instances: &mut Instances<'_>, start: &[Node], ranked: &[Node]) -> Result<Self> {
        Self::up_to(run, instances, start, ranked, usize::MAX).await
    }

    pub async fn up_to(
        run: &Run<'_>,
        instances: &mut Instances<'_>,
        start: &[Node],
        ranked: &[Node],
        most: usize,
    ) -> Result<Self> {
        let mut inside = run.context.sets.of(start);
        let ranked = run.allowed_among(ranked);
        inside.extend(if run.connected { connected_order(run, start, &ranked) } else { ranked });
        inside.truncate(most.max(start.len()));
        let mut scores = Vec::new();
        let mut score = Score::default();
        for (place, &node) in inside.nodes().iter().enumerate() {
            let at_node = match instances.at(node).await {
                Ok(at_node) => at_node,
                Err(bound) if place < start.len() => return Err(bound),
                Err(bound) => {
                    run.met(&bound);
                    break;
                }
            };
            let count = at_node.len();
            let before = inside.first(place);
            let change = at_node.sum_by(|endpoints| {
                let already_in = endpoints[1..].iter().filter(|&&endpoint| before.contains(endpoint)).count();
                i32::from(already_in == 0) - i32::from(already_in == endpoints.len() - 1)
            });
            // Rounding may leave a little less than nothing.
            score.cut = (score.cut + change).max(0.0);
            score.volume += at_node.total();
            scores.push(score);
            run.context.pace.spend(3 * count + 1).await;
        }
        let total = census::total_for(run.context, &run.motif, inside.nodes(), score.volume).await?;
        scores.iter_mut().for_each(|score| *score = score.within(total));
        scores.truncate(scores.partition_point(Score::is_local).max(start.len()));
        Ok(Self { order: inside.nodes()[..scores.len()].to_vec(), scores, start: start.len() })
    }

    /// The sizes that a cluster may have.
    pub fn sizes(&self) -> std::ops::RangeInclusive<usize> {
        self.start..=self.order.len()
    }

    pub fn score_at(&self, size: usize) -> Score {
        self.scores[size - 1]
    }

    pub fn lowest_among(&self, sizes: impl Iterator<Item = usize>) -> Option<usize> {
        sizes.min_by(|&a, &b| self.score_at(a).rank(&self.score_at(b)))
    }

    pub fn lowest(&self) -> usize {
        self.lowest_among(self.sizes()).expect("a sweep holds its start")
    }

    /// The first minimum that the sweep exceeds by a fifth before it undercuts it; failing that, the lowest.
    pub fn first_dip(&self) -> usize {
        let mut best = self.start;
        for size in self.sizes() {
            let score = self.score_at(size);
            let low = self.score_at(best);
            let a_fifth_above = Score { cut: 6.0 * low.cut, ..low };
            let is_well_above = low.volume > 0.0 && a_fifth_above.beats(&Score { cut: 5.0 * score.cut, ..score });
            if score.beats(&low) {
                best = size;
            } else if is_well_above {
                break;
            }
        }
        best
    }

    pub fn nodes_at(&self, size: usize) -> Vec<Node> {
        self.order[..size].to_vec()
    }
}
