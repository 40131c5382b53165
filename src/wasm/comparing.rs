//! Comparing clusters with each other and with known communities, and exporting them.

use super::Core;
use super::convert::{Thrown, checked, checked_sets, to_js};
use super::job::Job;
use crate::graph::Node;
use crate::measure::{Overlap, Quality, cut_change, quality};
use crate::motif::{Finder, Motif};
use crate::trace::{F64s, U32s};
use js_sys::Uint32Array;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Comparison {
    /// `null` for a cluster that meets a bound under this motif.
    #[tsify(type = "(Quality | null)[]")]
    qualities: Vec<Option<Quality>>,
    jaccard: Vec<Vec<f64>>,
    /// Precision, recall and F1 of each cluster against the known community that it matches best.
    accuracy: Vec<[f64; 3]>,
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(unchecked_return_type = "JobOf<Comparison>")]
    pub fn compare(&self, clusters: Vec<Uint32Array>, truths: Vec<Uint32Array>, motif: String) -> Result<Job, Thrown> {
        let (clusters, truths) = (checked_sets(&self.engine, clusters)?, checked_sets(&self.engine, truths)?);
        Ok(self.job(async move |engine| {
            let motif = Motif::for_graph(&motif, engine.graph())?;
            let mut comparison = Comparison { qualities: Vec::new(), jaccard: Vec::new(), accuracy: Vec::new() };
            for set in clusters.iter().map(|cluster| engine.sets.of(cluster)) {
                comparison.qualities.push(quality(engine, &motif, &set).await.ok());
                comparison.jaccard.push(clusters.iter().map(|other| Overlap::of(&set, other).jaccard()).collect());
                let matches = truths.iter().map(|truth| Overlap::of(&set, truth).accuracy());
                comparison.accuracy.extend(matches.max_by(|a, b| a[2].total_cmp(&b[2])));
            }
            Ok(comparison)
        }))
    }

    /// For each node, what its changing side alone would do to the cluster's cut; NaN if that meets a bound.
    #[wasm_bindgen(js_name = cutChanges, unchecked_return_type = "JobOf<F64s>")]
    pub fn cut_changes(&self, members: Vec<Node>, nodes: Vec<Node>, motif: String) -> Result<Job, Thrown> {
        let (members, nodes) = (checked(&self.engine, members)?, checked(&self.engine, nodes)?);
        Ok(self.job(async move |engine| {
            let motif = Motif::for_graph(&motif, engine.graph())?;
            let (mut finder, set, mut changes) = (Finder::new(engine, &motif), engine.sets.of(&members), Vec::new());
            for node in nodes {
                changes.push(cut_change(&mut finder, &set, node).await.map_or(f64::NAN, |change| change as f64));
            }
            Ok(F64s(changes))
        }))
    }

    /// The known communities that hold the node: those of a second file, or else the nodes that share its attribute.
    #[wasm_bindgen(js_name = communitiesOf, unchecked_return_type = "U32s[]")]
    pub fn communities_of(&self, node: Node, attribute: Option<String>) -> Result<JsValue, Thrown> {
        let found = self.engine.graph().communities_of(checked(&self.engine, vec![node])?[0], attribute.as_deref());
        to_js(&found.into_iter().map(U32s).collect::<Vec<_>>())
    }

    /// GraphML or GEXF, in pieces. Without `nodes`, the whole graph.
    #[wasm_bindgen(js_name = exportGraph)]
    pub fn export_graph(
        &self,
        as_gexf: bool,
        nodes: Option<Vec<Node>>,
        names: Vec<String>,
        clusters: Vec<Uint32Array>,
    ) -> Result<Vec<js_sys::Uint8Array>, Thrown> {
        struct Pieces(Vec<js_sys::Uint8Array>);

        impl std::io::Write for Pieces {
            fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
                self.0.push(bytes.into());
                Ok(bytes.len())
            }

            fn flush(&mut self) -> std::io::Result<()> {
                Ok(())
            }
        }

        let (graph, sets) = (self.engine.graph(), &self.engine.sets);
        let nodes = sets.of(&checked(&self.engine, nodes.unwrap_or_else(|| graph.nodes().collect()))?);
        let clusters: Vec<_> = names
            .into_iter()
            .zip(checked_sets(&self.engine, clusters)?.iter().map(|members| sets.of(members)))
            .collect();
        let (export, mut pieces) =
            (crate::io::Export { graph, nodes: &nodes, clusters: &clusters }, Pieces(Vec::new()));
        let mut out = std::io::BufWriter::with_capacity(1 << 20, &mut pieces);
        if as_gexf { export.gexf(&mut out) } else { export.graphml(&mut out) }.map_err(crate::Error::from)?;
        drop(out);
        Ok(pieces.0)
    }
}
