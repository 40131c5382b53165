//! Comparing clusters with each other and with known communities, and exporting them.

use super::Engine;
use crate::Result;
use crate::graph::{Attribute, Node};
use crate::measure::{Overlap, Quality, cut_change, quality};
use crate::motif::Finder;
use crate::query::Measure;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Comparison {
    /// `null` for a cluster that meets a bound under this motif.
    #[cfg_attr(feature = "wasm", tsify(type = "(Quality | null)[]"))]
    pub qualities: Vec<Option<Quality>>,
    pub jaccard: Vec<Vec<f64>>,
    /// Precision, recall and F1 of each cluster against the one of its known communities that it matches best.
    #[cfg_attr(feature = "wasm", tsify(type = "([number, number, number] | null)[]"))]
    pub accuracy: Vec<Option<[f64; 3]>>,
}

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum ExportFormat {
    GraphMl,
    Gexf,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct NamedCluster {
    pub name: String,
    #[cfg_attr(feature = "wasm", tsify(type = "Nodes"))]
    pub members: Vec<Node>,
}

/// Values for some nodes, to be written beside the graph's own attributes.
#[derive(Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct NodeColumn {
    pub name: String,
    #[cfg_attr(feature = "wasm", tsify(type = "Nodes"))]
    pub nodes: Vec<Node>,
    pub values: Vec<String>,
}

impl Engine {
    /// `truths` has the known communities of each cluster, as far as it goes.
    pub(crate) async fn compare(
        &self,
        clusters: &[Vec<Node>],
        truths: &[Vec<Vec<Node>>],
        measure: &Measure,
    ) -> Result<Comparison> {
        self.check_all(clusters)?;
        truths.iter().try_for_each(|own| self.check_all(own))?;
        let motif = measure.on(self.graph())?;
        let mut comparison = Comparison::default();
        for (index, cluster) in clusters.iter().enumerate() {
            let set = self.context.sets.of(cluster);
            comparison.qualities.push(quality(&self.context, &motif, &set).await.ok());
            comparison.jaccard.push(clusters.iter().map(|other| Overlap::of(&set, other).jaccard()).collect());
            let matches = truths.get(index).into_iter().flatten().map(|truth| Overlap::of(&set, truth).accuracy());
            comparison.accuracy.push(matches.max_by(|[.., f1], [.., other_f1]| f1.total_cmp(other_f1)));
        }
        Ok(comparison)
    }

    /// A cluster's F1 against the known community of a seed that it matches best. `None` if the seeds are in none.
    pub(crate) async fn f1(
        &self,
        members: &[String],
        seeds: &[String],
        attribute: Option<&str>,
    ) -> Result<Option<f64>> {
        let set = self.context.sets.of(&self.resolve(members).await?);
        let seeds = self.resolve(seeds).await?;
        let truths = seeds.iter().flat_map(|&seed| self.graph().communities_of(seed, attribute));
        let scores = truths.map(|truth| Overlap::of(&set, &truth).f1());
        Ok(scores.max_by(f64::total_cmp))
    }

    /// For each node, what its changing side alone would do to the cluster's cut; NaN if that meets a bound.
    pub(crate) async fn cut_changes(&self, members: &[Node], nodes: &[Node], measure: &Measure) -> Result<Vec<f64>> {
        self.check(nodes)?;
        let set = self.set_of(members)?;
        let motif = measure.on(self.graph())?;
        let mut finder = Finder::new(&self.context, &motif);
        let mut changes = Vec::new();
        for &node in nodes {
            changes.push(cut_change(&mut finder, &set, node).await.map_or(f64::NAN, |change| motif.as_weight(change)));
        }
        Ok(changes)
    }

    /// The known communities that hold the node: those of a second file, or else the nodes that share its attribute.
    pub(crate) fn communities_of(&self, node: Node, attribute: Option<&str>) -> Result<Vec<Vec<Node>>> {
        self.check(&[node])?;
        Ok(self.graph().communities_of(node, attribute))
    }

    /// Writes `nodes`, or else the whole graph, with the further columns and one for each cluster.
    pub(crate) fn export(
        &self,
        format: ExportFormat,
        nodes: Option<Vec<Node>>,
        clusters: Vec<NamedCluster>,
        further: Vec<NodeColumn>,
        description: Option<&str>,
        out: &mut impl std::io::Write,
    ) -> Result<()> {
        let graph = self.graph();
        let nodes = self.set_of(&nodes.unwrap_or_else(|| graph.nodes().collect()))?;
        let mut columns = Vec::new();
        for NamedCluster { name, members } in clusters {
            columns.push((name, self.set_of(&members)?));
        }
        let mut attributes = Vec::new();
        for NodeColumn { name, nodes, values } in further {
            self.check(&nodes)?;
            let mut attribute = Attribute::default();
            attribute.name = name;
            nodes.into_iter().zip(values).for_each(|(node, value)| attribute.set(node, &value));
            attributes.push(attribute);
        }
        let export = crate::io::Export {
            graph,
            nodes: &nodes,
            further: &attributes,
            clusters: &columns,
            description,
            position_of: &self.exported_position(),
        };
        match format {
            ExportFormat::GraphMl => export.graphml(out)?,
            ExportFormat::Gexf => export.gexf(out)?,
        }
        Ok(out.flush()?)
    }
}
