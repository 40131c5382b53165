//! What a report says of many sets at once, whether they are groups, pins or another tool's clusters.

use super::Engine;
use crate::graph::Node;
use crate::io::{IndexedSet, sets_of_column};
use crate::measure::{self, BestMatch, Enrichment, Overlaps, belonging, enrichments, piece_count};
use crate::motif::Motif;
use crate::query::Measure;
use crate::support::bulk::{F64s, U32s};
use crate::support::sort;
use crate::support::wording::{listed, quoted};
use crate::{Cluster, Error, Query, Result};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct SetFacts {
    /// Its ids are in the order of `members`.
    pub score: Cluster,
    pub pieces: usize,
    /// The most central first: by their edges inside the set, and then by their instances inside it.
    pub members: U32s,
    /// For each member, the share of its instances that lies inside. NaN if it has none, or too many to list.
    pub firmness: F64s,
}

impl Engine {
    pub(crate) async fn members_of_groups(&self, query: &Query, groups: &[u32]) -> Result<Vec<U32s>> {
        let held = self.held_groups(query).await?;
        groups.iter().map(|&place| Ok(held.group(place)?.members[..].into())).collect()
    }

    pub(crate) async fn describe_sets(&self, sets: &[Vec<Node>], measure: &Measure) -> Result<Vec<SetFacts>> {
        let motif = measure.on(self.graph())?;
        let mut facts = Vec::new();
        for nodes in sets {
            facts.push(self.describe_set(nodes, &motif).await?);
            self.context.pace.report("Scoring", facts.len(), sets.len());
        }
        Ok(facts)
    }

    async fn describe_set(&self, nodes: &[Node], motif: &Motif) -> Result<SetFacts> {
        let context = &self.context;
        let set = self.set_of(nodes)?;
        let score = measure::score(context, motif, &set).await?;
        let belongings = belonging::of_members(context, motif, &set).await;
        let belongings = belongings.unwrap_or_else(|_| vec![belonging::Belonging::default(); set.len()]);
        let mut rows: Vec<_> = set.nodes().iter().copied().zip(belongings).collect();
        let edges_inside = |node| self.graph().neighbours(node).iter().filter(|&&other| set.contains(other)).count();
        sort::largest_first(&mut rows, |(_, belonging)| belonging.inside.to_bits());
        sort::largest_first(&mut rows, |&(node, _)| edges_inside(node) as u64);
        let members: Vec<Node> = rows.iter().map(|&(node, _)| node).collect();
        Ok(SetFacts {
            score: Cluster::new(context, motif, &members, score).await?,
            pieces: piece_count(context, &set),
            members: U32s(members),
            firmness: rows.iter().map(|(_, belonging)| belonging.firmness().unwrap_or(f64::NAN)).collect(),
        })
    }

    /// For each set, the annotations that it meets with a corrected p-value of at most `fdr`, the strongest first.
    pub(crate) async fn enrich_sets(
        &self,
        sets: &[Vec<Node>],
        annotations: &[Vec<Node>],
        fdr: f64,
    ) -> Result<Vec<Vec<Enrichment>>> {
        if !(fdr > 0.0 && fdr <= 1.0) {
            return Err(Error::bad_option("The false discovery rate must be above 0 and at most 1, such as 0.05."));
        }
        self.check_all(annotations)?;
        let overlaps = Overlaps::among(&self.context, annotations).await;
        let mut found = Vec::new();
        for nodes in sets {
            let mut of_the_set = enrichments(&self.context, &overlaps, &self.set_of(nodes)?).await;
            of_the_set.retain(|enrichment| enrichment.adjusted_p <= fdr);
            found.push(of_the_set);
            self.context.pace.report("Testing annotations", found.len(), sets.len());
        }
        Ok(found)
    }

    pub(crate) async fn match_sets(&self, sets: &[Vec<Node>], others: &[Vec<Node>]) -> Result<Vec<Option<BestMatch>>> {
        self.check_all(others)?;
        let overlaps = Overlaps::among(&self.context, others).await;
        let mut matches = Vec::new();
        for nodes in sets {
            matches.push(overlaps.best_match(&self.set_of(nodes)?).await);
        }
        Ok(matches)
    }

    pub(crate) fn sets_of_column(&self, name: &str) -> Result<Vec<IndexedSet>> {
        let data = &self.graph().data;
        let Some(attribute) = data.attribute(name) else {
            let known = listed(data.attributes.iter().take(20).map(|attribute| quoted(&attribute.name)));
            let known = if known.is_empty() { "none" } else { &known };
            return Err(Error::bad_option(format!("The nodes have no column {}. They have {known}.", quoted(name))));
        };
        Ok(sets_of_column(self.graph(), attribute))
    }
}
