//! The front door: everything that can be asked of a loaded graph, without JavaScript.
//!
//! The public calls are in `asking`, and run to their end. The other files hold the work behind them and behind the
//! protocol. That is `async`, so that it can be paused and dropped, and it names nodes by index.

mod answering;
mod asking;
mod asking_of_sets;
#[cfg(test)]
mod asking_tests;
mod comparing;
mod drawing;
mod explaining;
#[cfg(test)]
mod explaining_tests;
mod group_rows;
mod grouping;
#[cfg(test)]
mod grouping_tests;
mod held_groups;
#[cfg(test)]
mod held_groups_tests;
mod insight;
mod lookup;
mod mapping;
mod matching;
mod membership;
#[cfg(test)]
mod memory_tests;
mod nodes;
mod recordings;
mod reporting;
mod solving;
mod spelling;
#[cfg(test)]
mod tests;

pub use answering::{Found, Outcome};
pub use asking_of_sets::{NamedSet, SetFile};
pub use comparing::{Comparison, ExportFormat, NamedCluster, NodeColumn};
pub use explaining::Explanation;
pub use group_rows::GroupRow;
pub use grouping::Groups;
pub use held_groups::{GroupsOutline, Worn};
pub use insight::{Scored, SizeProfile};
pub use mapping::{MapNode, MapState};
pub use matching::Mismatch;
pub use membership::{Member, Membership};
pub use nodes::{NodeName, Summary};
pub use recordings::Recording;
pub use reporting::SetFacts;

use crate::context::Context;
use crate::graph::Graph;
use crate::support::pace::Progress;
use crate::support::random::{self, Random};
use crate::{ReadOptions, Result, io};
use lookup::LabelIndex;
use recordings::Recordings;
use std::cell::RefCell;
use std::io::{Read, Seek};
use std::ops::ControlFlow;
use std::sync::Arc;

type Watcher = Box<dyn FnMut(Progress) -> ControlFlow<()>>;

/// Answers queries on one graph. What it keeps makes later queries faster, and does not change their answers.
///
/// It runs on the calling thread and cannot be sent to another. Give each thread an engine on a
/// [shared](Self::shared) graph instead.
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
    watcher: RefCell<Watcher>,
}

impl Engine {
    /// Takes the graph. Nothing is computed until the first call that needs it.
    pub fn new(graph: Graph) -> Self {
        Self::shared(Arc::new(graph))
    }

    /// An engine on a graph that others use too, on this thread or another. The graph is not copied.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph, Query};
    /// use std::sync::Arc;
    ///
    /// let graph = Arc::new(Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?);
    /// let threads = [0, 4].map(|seed| {
    ///     let graph = graph.clone();
    ///     std::thread::spawn(move || Engine::shared(graph).cluster(&Query::new([seed])))
    /// });
    /// let [left, right] = threads.map(|thread| thread.join().unwrap());
    /// assert_eq!(left?.nodes, ["0", "1", "2"]);
    /// assert_eq!(right?.nodes, ["4", "3", "5"]);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn shared(graph: Arc<Graph>) -> Self {
        Self {
            context: Context::new(graph),
            random_seeds: RefCell::new(random::from_system()),
            recordings: Recordings::default(),
            watcher: RefCell::new(Box::new(|_| ControlFlow::Continue(()))),
        }
    }

    /// Tells `watcher` how far each later query, score or count has come, after about each millisecond of work.
    ///
    /// If it returns `Break`, the call ends with [`Cancelled`](crate::ErrorKind::Cancelled), and the engine stays usable.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, ErrorKind, Graph};
    /// use std::ops::ControlFlow;
    ///
    /// let clique = (0..200).flat_map(|a| (0..a).map(move |b| (a, b)));
    /// let mut engine = Engine::new(Graph::from_edges(clique)?);
    /// engine.on_progress(|progress| {
    ///     println!("{}: {:.0}%", progress.stage, 100.0 * progress.fraction);
    ///     ControlFlow::Break(())
    /// });
    /// assert_eq!(engine.count_motifs("clique4").unwrap_err().kind, ErrorKind::Cancelled);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn on_progress(&mut self, watcher: impl FnMut(Progress) -> ControlFlow<()> + 'static) {
        self.watcher = RefCell::new(Box::new(watcher));
    }

    /// The graph, with what [`annotate`](Self::annotate) has added.
    pub fn graph(&self) -> &Graph {
        self.context.graph()
    }

    /// Adds a second file's labels, node attributes or known communities, and returns notes on how it was read.
    /// Other engines that share the graph do not see them.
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
        crate::map::discard(&self.context);
        held_groups::discard_lists(&self.context);
        io::annotate(self.context.graph_mut(), source, options)
    }

    /// Forgets what earlier queries computed, so that the next one can be timed cold.
    pub fn forget(&self) {
        self.context.forget();
    }
}
