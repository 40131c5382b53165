//! The public calls on many sets of nodes: reading them, testing clusters against them, and matching them.

use super::Engine;
use crate::graph::Node;
use crate::io::{self, IndexedSet};
use crate::measure::{BestMatch, Enrichment};
use crate::{Answer, ReadOptions, Result};
use serde::Serialize;
use std::io::{Read, Seek};

/// The nodes that have one annotation, or one cluster of another tool.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NamedSet {
    /// As the file has it. In a file with one set a line, its number from 1.
    pub name: String,
    /// From a GMT file, or from a table's column of names beside its codes.
    pub description: Option<String>,
    /// The members' ids.
    pub nodes: Vec<String>,
}

/// What [`Engine::read_sets`] found in a file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SetFile {
    /// Those that hold a node of the graph.
    pub sets: Vec<NamedSet>,
    /// How the file was read and what was skipped, a sentence each. Show them to the user.
    pub notes: Vec<String>,
}

impl AsRef<[String]> for NamedSet {
    fn as_ref(&self) -> &[String] {
        &self.nodes
    }
}

impl AsRef<[String]> for Answer {
    fn as_ref(&self) -> &[String] {
        &self.nodes
    }
}

impl Engine {
    /// Reads annotations or another tool's clusters: GMT, GAF, JSON, a table, or one set a line or a column.
    ///
    /// The layout is recognised by content, unless the option `format` is `gmt`, `attributes` or `communities`. In a
    /// table, the options `source` and `target` choose the columns of the nodes and of their sets.
    ///
    /// # Errors
    /// Those of [`annotate`](Self::annotate).
    pub fn read_sets(&self, source: impl Read + Seek, options: &ReadOptions) -> Result<SetFile> {
        let read = io::read_sets(self.graph(), source, options)?;
        let named = |IndexedSet { name, description, nodes }| {
            let nodes = self.graph().ids_of(&nodes.0);
            NamedSet { name, description, nodes }
        };
        Ok(SetFile { sets: read.sets.into_iter().map(named).collect(), notes: read.notes })
    }

    /// For each cluster, the annotations that it is enriched for at the false discovery rate `fdr`, strongest first.
    ///
    /// The test is hypergeometric, among the nodes that have any annotation. The Benjamini–Hochberg correction runs
    /// over one cluster's tests, one for each annotation that is not empty.
    ///
    /// # Errors
    /// [`UnknownNode`](crate::ErrorKind::UnknownNode) for a name that is no node's, and
    /// [`BadOption`](crate::ErrorKind::BadOption) unless `fdr` is above 0 and at most 1.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph, Query, ReadOptions};
    ///
    /// // Three cliques of five, in a row.
    /// let cliques = (0..15).flat_map(|a| (a / 5 * 5..a).map(move |b| (a, b)));
    /// let engine = Engine::new(Graph::from_edges(cliques.chain([(4, 5), (9, 10)]))?);
    /// let gmt = "ribosome\tna\t0\t1\t2\t3\t4\nnucleus\tna\t4\t5\t6\t7\t10\t11\t12\n";
    /// let annotations = engine.read_sets(std::io::Cursor::new(gmt), &ReadOptions::default())?.sets;
    ///
    /// let group = engine.cluster(&Query::new([0]).set("aim", "community"))?;
    /// let strongest = engine.enrich(&[&group], &annotations, 0.05)?[0][0];
    /// assert_eq!((&annotations[strongest.index].name[..], strongest.shared), ("ribosome", 5));
    /// assert_eq!(engine.best_matches(&[&group], &annotations)?[0].unwrap().jaccard, 1.0);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn enrich(
        &self,
        clusters: &[impl AsRef<[String]>],
        annotations: &[impl AsRef<[String]>],
        fdr: f64,
    ) -> Result<Vec<Vec<Enrichment>>> {
        self.finish(async {
            self.enrich_sets(&self.resolve_all(clusters).await?, &self.resolve_all(annotations).await?, fdr).await
        })
    }

    /// For each cluster, the one of `others` that is most like it, or `None` if none shares a node with it.
    ///
    /// # Errors
    /// [`UnknownNode`](crate::ErrorKind::UnknownNode) for a name that is no node's.
    pub fn best_matches(
        &self,
        clusters: &[impl AsRef<[String]>],
        others: &[impl AsRef<[String]>],
    ) -> Result<Vec<Option<BestMatch>>> {
        self.finish(async {
            self.match_sets(&self.resolve_all(clusters).await?, &self.resolve_all(others).await?).await
        })
    }

    async fn resolve_all(&self, sets: &[impl AsRef<[String]>]) -> Result<Vec<Vec<Node>>> {
        let mut resolved = Vec::new();
        for names in sets {
            resolved.push(self.resolve(names.as_ref()).await?);
        }
        Ok(resolved)
    }
}
