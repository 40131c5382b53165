//! A graph with what queries keep between them.

use crate::graph::{Graph, NodeSets};
use crate::limits::LARGEST_COUNT;
use crate::measure::{self, Census};
use crate::motif::Motif;
use crate::pace::{Pace, complete};
use crate::run::{Recording, answer};
use crate::{Answer, Cluster, Error, Query, Result};
use std::cell::RefCell;

/// Answers queries on one graph. What it keeps makes later queries faster, and does not change their answers.
pub struct Engine {
    graph: Graph,
    pub(crate) sets: NodeSets,
    pub(crate) pace: Pace,
    pub(crate) censuses: RefCell<Vec<Census>>,
}

impl Engine {
    pub fn new(graph: Graph) -> Self {
        Self { sets: NodeSets::new(graph.node_count()), graph, pace: Pace::default(), censuses: RefCell::default() }
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The cluster around the query's seeds. Its cost follows the seeds' neighbourhood, not the graph's size.
    pub fn cluster(&self, query: &Query) -> Result<Answer> {
        Ok(complete(answer(self, query, Recording::Off))?.answer)
    }

    /// Scores any set of nodes, given by id or label.
    pub fn score<T: ToString>(&self, nodes: impl IntoIterator<Item = T>, motif: &str) -> Result<Cluster> {
        let names: Vec<String> = nodes.into_iter().map(|node| node.to_string()).collect();
        let (set, motif) = (self.sets.of(&self.graph.resolve_all(&names)?), Motif::for_graph(motif, &self.graph)?);
        Ok(Cluster::new(&self.graph, set.nodes(), complete(measure::score(self, &motif, &set))?))
    }

    /// The motif's instances in the whole graph.
    pub fn count_motifs(&self, motif: &str) -> Result<u64> {
        complete(self.count_in_steps(motif))
    }

    pub(crate) async fn count_in_steps(&self, motif: &str) -> Result<u64> {
        let motif = Motif::for_graph(motif, &self.graph)?;
        let count = self.whole_volume(&motif).await? / motif.size() as u64;
        if count > LARGEST_COUNT {
            return Err(Error::too_large(format!("The graph has too many {}s to count exactly.", motif.noun)));
        }
        Ok(count)
    }

    /// Forgets what earlier queries computed.
    pub fn forget(&self) {
        self.censuses.take();
    }
}
