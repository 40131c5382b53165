//! Personalised PageRank by pushes, on the graph whose edges weigh the motifs that their ends share.
//! Weights are worked out only where mass arrives. They are measured in the seeds' typical instance, so that a
//! tolerance means the same with and without weights.

use super::Instances;
use super::spread::Spread;
use crate::graph::Node;
use crate::run::Run;
use crate::support::tally::Tally;
use crate::support::wording::grouped;
use crate::{Error, Result};
use std::ops::Range;

const MOST_EDGES_PUSHED: usize = 400_000_000;
/// Keeps a row's sums within 32-bit floats.
const HEAVIEST: f32 = 1e30;

/// What has been worked out at a node. Until its degree is known, its threshold is a lower bound.
#[derive(Clone, Default)]
struct Known {
    degree: Option<f64>,
    row: Option<Range<u32>>,
}

impl Known {
    fn per_degree(&self, mass: f64) -> f64 {
        self.degree.map_or(0.0, |degree| if degree > 0.0 { mass / degree } else { mass })
    }
}

pub struct PageRank<'a> {
    run: &'a Run<'a>,
    tolerance: f64,
    most_nodes: usize,
    spread: Spread,
    known: Vec<Known>,
    /// Rows of `(place, weight)`.
    edges: Vec<(u32, f32)>,
    rows: usize,
    row_sums: Tally<f32>,
    edges_pushed: usize,
    pub pushes: u64,
}

impl<'a> PageRank<'a> {
    pub fn new(run: &'a Run, from: &[Node], continuation: f64, tolerance: f64, most_nodes: usize) -> Self {
        Self {
            run,
            tolerance,
            most_nodes,
            spread: Spread::from(run.context.sets.of(from), continuation),
            known: vec![Known::default(); from.len()],
            edges: Vec::new(),
            rows: 0,
            row_sums: Tally::new(0),
            edges_pushed: 0,
            pushes: 0,
        }
    }

    /// Adds to the mass that has yet to spread.
    pub fn add_mass(&mut self, node: Node, mass: f64) {
        let place = self.spread.reach(node, || 0.0);
        if place as usize == self.known.len() {
            self.known.push(Known::default());
            self.spread.queue.push_back(place);
        }
        self.spread.holdings[place as usize].waiting += mass;
    }

    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// Divides the tolerance, so that further waves go on from where the last ones ended.
    pub fn refine(&mut self, factor: f64) {
        self.tolerance /= factor;
        self.spread.refine(factor);
    }

    /// Pushes once from each node that is queued now. False when none was; the only error is a met bound.
    pub async fn wave(&mut self, instances: &mut Instances<'_>) -> Result<bool> {
        let queued = self.spread.queue.len();
        for _ in 0..queued {
            let Some(place) = self.spread.queue.pop_front() else { break };
            self.push(place as usize, instances).await?;
        }
        Ok(queued > 0)
    }

    async fn push(&mut self, place: usize, instances: &mut Instances<'_>) -> Result<()> {
        let degree = match self.known[place].degree {
            Some(degree) => degree,
            None => self.learn_degree(place, instances).await?,
        };
        if !self.spread.holdings[place].is_due() || degree == 0.0 {
            return Ok(());
        }
        let row = match self.known[place].row.clone() {
            Some(row) => row,
            None => self.weigh(place, instances).await?,
        };
        let left = self.spread.holdings[place].threshold / 2.0;
        let share = self.spread.take(place as u32, left) / degree;
        for &(other, weight) in &self.edges[row.start as usize..row.end as usize] {
            self.spread.give(other, share * f64::from(weight));
        }
        self.pushes += 1;
        self.edges_pushed += row.len();
        if self.edges_pushed > MOST_EDGES_PUSHED {
            return Err(Error::too_large(format!(
                "The pushes met their bound of {} edges.",
                grouped(MOST_EDGES_PUSHED as u64)
            )));
        }
        self.run.context.pace.spend(2 * row.len() + 4).await;
        Ok(())
    }

    async fn learn_degree(&mut self, place: usize, instances: &mut Instances<'_>) -> Result<f64> {
        let motifs = instances.finder.degree(self.spread.reached.nodes()[place]).await?;
        let degree = motifs / self.run.typical_amount * (self.run.motif.size() - 1) as f64;
        self.known[place].degree = Some(degree);
        // Very light nodes would otherwise pass specks of mass round for ever.
        self.spread.holdings[place].threshold = if degree > 0.0 { self.tolerance * degree.max(1.0) } else { 0.0 };
        Ok(degree)
    }

    async fn weigh(&mut self, place: usize, instances: &mut Instances<'_>) -> Result<Range<u32>> {
        if self.rows == self.most_nodes {
            return Err(Error::too_large(format!(
                "The mass met its bound of {} nodes.",
                grouped(self.most_nodes as u64)
            )));
        }
        self.rows += 1;
        let per_amount = 1.0 / self.run.typical_amount;
        for (endpoints, amount) in instances.at(self.spread.reached.nodes()[place]).await?.weighed() {
            let weight = (amount * per_amount) as f32;
            if weight == 0.0 {
                continue;
            }
            for &endpoint in &endpoints[1..] {
                let other = self.spread.reach(endpoint, || 0.0);
                self.row_sums.make_room_for(other);
                self.row_sums.add(other, weight);
            }
        }

        self.known.resize(self.spread.reached.len(), Known::default());
        let start = self.edges.len();
        for (other, sum) in self.row_sums.drain() {
            let weight = sum.clamp(0.0, HEAVIEST);
            self.edges.push((other, weight));
            if self.known[other as usize].degree.is_none() {
                self.spread.holdings[other as usize].threshold += self.tolerance * f64::from(weight);
            }
        }
        let row = start as u32..self.edges.len() as u32;
        self.known[place].row = Some(row.clone());
        Ok(row)
    }

    /// The mass that has settled on each node.
    pub fn masses(&self) -> impl Iterator<Item = (Node, f64)> {
        self.spread.settled()
    }

    /// Mass over weighted degree, which is what a sweep orders by.
    pub fn densities(&self) -> impl Iterator<Item = (Node, f64)> {
        self.per_degree(self.spread.settled())
    }

    /// Like `densities`, with what would settle on each node at its next push.
    pub fn expected_densities(&self) -> impl Iterator<Item = (Node, f64)> {
        self.per_degree(self.spread.expected())
    }

    fn per_degree(&self, masses: impl Iterator<Item = (Node, f64)>) -> impl Iterator<Item = (Node, f64)> {
        masses.zip(&self.known).map(|((node, mass), known)| (node, known.per_degree(mass)))
    }

    /// How many nodes hold mass.
    pub fn support(&self) -> usize {
        self.rows
    }
}
