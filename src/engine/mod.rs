//! The front door: everything that can be asked of a loaded graph, without JavaScript.
//!
//! The public calls are here, and run to their end. The other files hold the calls that the page makes. Those are
//! `async`, so that they can be paused and dropped, and they name nodes by index.

mod answering;
mod comparing;
mod drawing;
#[cfg(feature = "full")]
mod explaining;
#[cfg(all(test, feature = "full"))]
mod explaining_tests;
mod insight;
mod lookup;
#[cfg(feature = "full")]
mod mapping;
#[cfg(all(test, feature = "full"))]
mod memory_tests;
mod nodes;
mod recordings;
mod solving;
mod spelling;
#[cfg(test)]
mod tests;

pub use answering::Outcome;
pub use comparing::{ExportFormat, NamedCluster};
pub use nodes::NodeName;
pub use recordings::Recording;

use crate::context::Context;
use crate::graph::Graph;
use crate::query::Measure;
use crate::support::pace::complete;
use crate::support::random::{self, Random};
use crate::{Answer, Cluster, Query, ReadOptions, Result, io};
use lookup::LabelIndex;
use recordings::Recordings;
use std::cell::RefCell;
use std::io::{Read, Seek};

/// Answers queries on one graph. What it keeps makes later queries faster, and does not change their answers.
///
/// It runs on the calling thread and cannot be sent to another. Send the [`Graph`] instead.
///
/// # Example
/// ```
/// use motifscope::{Engine, Graph, Query};
///
/// let engine = Engine::new(Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?);
/// assert_eq!(engine.count_motifs("triangle")?, 2);
/// assert_eq!(engine.cluster(&Query::new([4]))?.nodes, ["4", "3", "5"]);
/// # Ok::<(), motifscope::Error>(())
/// ```
pub struct Engine {
    pub(crate) context: Context,
    random_seeds: RefCell<Random>,
    recordings: Recordings,
}

impl Engine {
    /// Takes the graph. Nothing is computed until the first call that needs it.
    pub fn new(graph: Graph) -> Self {
        Self {
            context: Context::new(graph),
            random_seeds: RefCell::new(random::from_system()),
            recordings: Recordings::default(),
        }
    }

    /// The graph, with what [`annotate`](Self::annotate) has added.
    pub fn graph(&self) -> &Graph {
        self.context.graph()
    }

    /// Adds a second file's labels, node attributes or known communities, and returns notes on how it was read.
    ///
    /// # Errors
    /// Those of [`read_graph`](crate::read_graph), and [`BadFile`](crate::ErrorKind::BadFile) if the file names
    /// none of the graph's nodes.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph, ReadOptions};
    ///
    /// let mut engine = Engine::new(Graph::from_edges([(1, 2), (2, 3)])?);
    /// engine.annotate(std::io::Cursor::new("id,label\n1,Ada\n2,Ben\n3,Cy\n"), &ReadOptions::default())?;
    /// assert_eq!(engine.score(["Ben"], "edge")?.nodes, ["2"]);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn annotate(&mut self, source: impl Read + Seek, options: &ReadOptions) -> Result<Vec<String>> {
        Ok(self.add_file(source, options)?.texts())
    }

    pub(crate) fn add_file(&mut self, source: impl Read + Seek, options: &ReadOptions) -> Result<io::Notes> {
        LabelIndex::discard(&self.context);
        // The file may place the nodes.
        #[cfg(feature = "full")]
        crate::map::discard(&self.context);
        io::annotate(self.context.graph_mut(), source, options)
    }

    /// The cluster around the query's seeds.
    ///
    /// Its cost follows the seeds' neighbourhood, not the graph's size; `mappr` also counts the whole graph's motifs,
    /// once. A run that meets a bound on its work gives its best so far, with a warning.
    ///
    /// # Errors
    /// - [`UnknownNode`](crate::ErrorKind::UnknownNode): a seed is no node's id or label.
    /// - [`BadOption`](crate::ErrorKind::BadOption): the method, motif or a setting is unknown or does not apply.
    /// - [`NoCluster`](crate::ErrorKind::NoCluster): no path joins the seeds, or they alone are most of the graph.
    /// - [`TooLarge`](crate::ErrorKind::TooLarge): the seeds alone lie in too many motifs.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph, Query};
    ///
    /// let engine = Engine::new(Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?);
    /// let answer = engine.cluster(&Query::new([0]).method("flow").motif("edge"))?;
    /// assert_eq!(answer.nodes, ["0", "1", "2"]);
    /// assert_eq!(answer.conductance, Some(1.0 / 7.0));
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn cluster(&self, query: &Query) -> Result<Answer> {
        complete(self.answer(query))
    }

    /// The exact score of any set of nodes, given by id or label. It costs listing the instances that touch the set.
    ///
    /// # Errors
    /// [`UnknownNode`](crate::ErrorKind::UnknownNode) for a name that is no node's,
    /// [`BadOption`](crate::ErrorKind::BadOption) for a motif that is unknown or does not apply, and
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the set touches too many instances.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph};
    ///
    /// let engine = Engine::new(Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4)])?);
    /// let scored = engine.score([0, 1], "triangle")?;
    /// assert_eq!((scored.cut, scored.volume, scored.conductance), (1, 2, Some(0.5)));
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn score<T: ToString>(&self, nodes: impl IntoIterator<Item = T>, motif: &str) -> Result<Cluster> {
        self.score_weighted(nodes, motif, "none")
    }

    /// Like [`score`](Self::score), with [weights](Query::weights): `none`, `minimum` or `mean`.
    ///
    /// # Errors
    /// Those of [`score`](Self::score), and [`BadOption`](crate::ErrorKind::BadOption) for any other `weights`.
    pub fn score_weighted<T: ToString>(
        &self,
        nodes: impl IntoIterator<Item = T>,
        motif: &str,
        weights: &str,
    ) -> Result<Cluster> {
        let names: Vec<String> = nodes.into_iter().map(|node| node.to_string()).collect();
        complete(self.score_named(&names, &Measure { motif: motif.to_owned(), weights: weights.to_owned() }))
    }

    /// The motif's instances in the whole graph. The count is kept, and later queries use it.
    ///
    /// Edges, triangles, wedges and stars cost at most a count of triangles. Other motifs are listed one by one.
    ///
    /// # Errors
    /// [`BadOption`](crate::ErrorKind::BadOption) for a motif that is unknown or does not apply, and
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past 50 billion steps or a count of 2⁵³ − 1.
    pub fn count_motifs(&self, motif: &str) -> Result<u64> {
        complete(self.count_in_steps(motif))
    }

    /// Forgets what earlier queries computed, so that the next one can be timed cold.
    pub fn forget(&self) {
        self.context.forget();
    }
}
