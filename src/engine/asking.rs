//! The public calls. Each runs to its end, unless the engine's watcher stops it.

use super::{Engine, Groups, Membership};
use crate::query::Measure;
use crate::support::pace::{Progress, advance};
use crate::{Answer, Certificate, Cluster, Error, Query, Result};
use std::pin::pin;
use std::task::Poll;

impl Engine {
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
        self.finish(self.answer(query))
    }

    /// All the graph's groups or, if the query has seeds, the groups that this list falls into.
    ///
    /// Each is some node's own group, under the query's motif and weights, and its settings `grain` and `horizon`.
    /// A graph in which no group beats chance has none. A listed name that is no node's is corrected or left out, and
    /// [`Groups::mismatches`] says which.
    ///
    /// # Errors
    /// [`BadOption`](crate::ErrorKind::BadOption) for a motif, weights or a setting that is unknown or does not apply,
    /// and [`TooLarge`](crate::ErrorKind::TooLarge) if a group touches too many instances to be scored.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph, Query};
    ///
    /// // Three cliques of five, in a row.
    /// let cliques = (0..15).flat_map(|a| (a / 5 * 5..a).map(move |b| (a, b)));
    /// let engine = Engine::new(Graph::from_edges(cliques.chain([(4, 5), (9, 10)]))?);
    /// assert_eq!(engine.groups(&Query::default())?.groups.len(), 3);
    ///
    /// let of_a_list = engine.groups(&Query::new([0, 1, 2, 12]))?;
    /// assert_eq!(of_a_list.groups[0].nodes.len(), 5);
    /// assert_eq!(of_a_list.strays, ["12"]);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn groups(&self, query: &Query) -> Result<Groups> {
        self.finish(self.groups_for(query))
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
        let measure = Measure { motif: motif.to_owned(), weights: weights.to_owned() };
        self.finish(self.score_named(&texts(nodes), &measure))
    }

    /// The motif's instances in the whole graph. The count is kept, and later queries use it.
    ///
    /// Edges, triangles, wedges and stars cost at most a count of triangles. Other motifs are listed one by one.
    ///
    /// # Errors
    /// [`BadOption`](crate::ErrorKind::BadOption) for a motif that is unknown or does not apply, and
    /// [`TooLarge`](crate::ErrorKind::TooLarge) past 50 billion steps or a count of 2⁵³ − 1.
    pub fn count_motifs(&self, motif: &str) -> Result<u64> {
        self.finish(self.count(motif))
    }

    /// How these nodes compare with the best set in the query's ball, or `None` if no motif touches the ball.
    ///
    /// It speaks of conductance alone, whatever the query's aim. It takes a few minimum cuts on the ball.
    ///
    /// # Errors
    /// Those of [`cluster`](Self::cluster).
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph, Query, Standing};
    ///
    /// let engine = Engine::new(Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?);
    /// let certificate = engine.certify(&Query::new([0]), [0, 1])?.unwrap();
    /// assert_eq!((certificate.standing, certificate.bound), (Standing::Above, 0.0));
    /// assert_eq!(certificate.better.unwrap().nodes, ["0", "1", "2"]);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn certify<T: ToString>(
        &self,
        query: &Query,
        nodes: impl IntoIterator<Item = T>,
    ) -> Result<Option<Certificate>> {
        self.finish(async { self.certificate_of(query, &self.resolve(&texts(nodes)).await?).await })
    }

    /// How firmly each of these nodes belongs to their set, and which others nearly do, under the query's motif and
    /// weights.
    ///
    /// # Errors
    /// [`UnknownNode`](crate::ErrorKind::UnknownNode) for a name that is no node's, and
    /// [`BadOption`](crate::ErrorKind::BadOption) for a motif or weights that are unknown or do not apply.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph, Query};
    ///
    /// // Two triangles that share the node 2.
    /// let engine = Engine::new(Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4)])?);
    /// let membership = engine.explain(&Query::new([0]), [0, 1, 2])?;
    /// let firmness: Vec<_> = membership.members.iter().map(|member| member.firmness).collect();
    /// assert_eq!(firmness, [Some(1.0), Some(1.0), Some(0.5)]);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn explain<T: ToString>(&self, query: &Query, nodes: impl IntoIterator<Item = T>) -> Result<Membership> {
        self.finish(async {
            let members = self.resolve(&texts(nodes)).await?;
            let explanation = self.explanation_of(&members, &query.measure()).await?;
            Ok(Membership::of(self.graph(), &explanation))
        })
    }

    pub(super) fn finish<T>(&self, work: impl Future<Output = Result<T>>) -> Result<T> {
        let progress = &self.context.pace.progress;
        progress.set(Progress::default());
        let mut work = pin!(work);
        loop {
            if let Poll::Ready(outcome) = advance(work.as_mut()) {
                return outcome;
            }
            if self.watcher.borrow_mut()(progress.get()).is_break() {
                return Err(Error::cancelled());
            }
        }
    }
}

fn texts<T: ToString>(names: impl IntoIterator<Item = T>) -> Vec<String> {
    names.into_iter().map(|name| name.to_string()).collect()
}
