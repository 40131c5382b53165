//! A set that grows node by node, and knows at once what adding any neighbour would do.

use super::Instances;
use crate::Result;
use crate::graph::{Node, NodeSet};
use crate::measure::Score;
use crate::measure::census;
use crate::measure::larger;
use crate::run::Run;
use crate::support::limits::LARGEST_COUNT;

/// A node outside the set that has an edge to it or shares an instance with it.
#[derive(Clone, Copy, Default)]
pub struct Neighbour {
    pub node: Node,
    pub edges_in: u32,
    /// What those edges weigh, and what all its edges do, in a run with weights.
    pub weight_in: f64,
    pub weight: f64,
    /// Its instances that have a node inside.
    pub touching: f64,
    /// Its instances that have all their other nodes inside.
    pub closing: f64,
    /// Its motif degree; known once it has an edge in.
    pub degree: f64,
}

pub struct Growth<'a> {
    run: &'a Run<'a>,
    pub members: NodeSet,
    seen: NodeSet,
    /// By place in `seen`.
    neighbours: Vec<Neighbour>,
    pub internal: f64,
    pub score: Score,
    total: f64,
    /// The score after each member joined.
    pub history: Vec<Score>,
}

impl<'a> Growth<'a> {
    /// Starts from the run's anchors.
    pub async fn new(run: &'a Run<'a>, instances: &mut Instances<'_>) -> Result<Self> {
        let members = run.context.sets.empty();
        let seen = run.context.sets.empty();
        let mut growth = Self {
            run,
            members,
            seen,
            neighbours: Vec::new(),
            internal: 0.0,
            total: 0.0,
            score: Score::default(),
            history: Vec::new(),
        };
        for &anchor in &run.anchors {
            growth.add(anchor, instances).await?;
        }
        Ok(growth)
    }

    fn entry(&mut self, node: Node) -> &mut Neighbour {
        if self.seen.insert(node) {
            self.neighbours.push(Neighbour { node, ..Neighbour::default() });
        }
        &mut self.neighbours[self.seen.place(node) as usize]
    }

    /// The only error is a met bound, which leaves the members and the score as they were.
    pub async fn add(&mut self, node: Node, instances: &mut Instances<'_>) -> Result<()> {
        let graph = self.run.graph;

        for &other in graph.neighbours(node) {
            if self.entry(other).edges_in == 0 && !self.members.contains(other) {
                self.entry(other).degree = instances.finder.degree(other).await?;
                if let Some(weigher) = self.run.motif.weigher {
                    self.entry(other).weight =
                        graph.weights_at(other).iter().map(|&weight| weigher.amount(weight)).sum();
                }
            }
        }
        // Choosing this node took several passes over the frontier.
        instances.finder.charge(40 * self.neighbours.len()).await?;
        let at_node = instances.at(node).await?;
        for (endpoints, amount) in at_node.weighed() {
            let already_in = endpoints[1..].iter().filter(|&&endpoint| self.members.contains(endpoint)).count();
            let amount_if = |condition: bool| if condition { amount } else { 0.0 };
            let completed = amount_if(already_in == endpoints.len() - 1);
            self.score.cut += amount_if(already_in == 0) - completed;
            self.internal += completed;
            for &endpoint in &endpoints[1..] {
                if !self.members.contains(endpoint) {
                    let entry = self.entry(endpoint);
                    entry.touching += amount_if(already_in == 0);
                    entry.closing += amount_if(already_in + 2 == endpoints.len());
                }
            }
        }
        self.members.insert(node);
        graph.neighbours(node).iter().for_each(|&other| self.entry(other).edges_in += 1);
        if let Some(weigher) = self.run.motif.weigher {
            for (&other, &weight) in graph.neighbours(node).iter().zip(graph.weights_at(node)) {
                self.entry(other).weight_in += weigher.amount(weight);
            }
        }
        let volume = self.score.volume + at_node.total();
        // Enough of the total to score the set with any one neighbour added.
        let heaviest = self.frontier().map(|neighbour| neighbour.degree).fold(0.0, larger);
        let largest = volume + heaviest.min(LARGEST_COUNT as f64);
        if self.total < 2.0 * largest {
            self.total = census::total_for(self.run.context, &self.run.motif, self.members.nodes(), largest).await?;
        }
        self.score = Score::new(self.score.cut.max(0.0), volume, self.total);
        self.history.push(self.score);
        self.run.context.pace.spend(6 * at_node.len()).await;
        Ok(())
    }

    fn frontier(&self) -> impl Iterator<Item = &Neighbour> {
        let may_join = |node: Node| !self.members.contains(node) && self.run.allows(node);
        self.neighbours.iter().filter(move |neighbour| neighbour.edges_in > 0 && may_join(neighbour.node))
    }

    /// The nodes with an edge in that could join without making the set most of the graph.
    pub fn candidates(&self) -> impl Iterator<Item = &Neighbour> {
        self.frontier()
            .filter(|neighbour| neighbour.degree <= LARGEST_COUNT as f64 && self.score_with(neighbour).is_local())
    }

    /// The nodes with an edge in that would make the set most of the graph.
    pub fn too_heavy(&self) -> impl Iterator<Item = &Neighbour> {
        self.frontier()
            .filter(|neighbour| neighbour.degree <= LARGEST_COUNT as f64 && !self.score_with(neighbour).is_local())
    }

    pub fn score_with(&self, neighbour: &Neighbour) -> Score {
        let cut = self.score.cut - neighbour.closing + (neighbour.degree - neighbour.touching);
        Score::new(larger(cut, 0.0), self.score.volume + neighbour.degree, self.total)
    }
}
