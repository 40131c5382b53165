//! All of a graph's groups, and the groups of a list.

use super::Engine;
use super::answering::typical_amount;
use super::matching::Mismatch;
use super::solving::solution_from;
use crate::graph::Node;
use crate::method::own_group::many::{self, Draft, Drafts};
use crate::method::{Aim, Method};
use crate::query::settings::Settings;
use crate::run::{Run, Tracing};
use crate::search::community::{GRAIN, HORIZON};
use crate::support::limits::MOST_SEEDS;
use crate::support::sort;
use crate::support::wording::grouped;
use crate::{Answer, Error, Query, Result, WarningKind};
use rustc_hash::FxHashSet;
use serde::Serialize;

const FEWEST_MEMBERS: usize = 3;
const FEWEST_LISTED: usize = 2;

/// Groups of a graph. They may overlap, and a node may be in none.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Groups {
    /// Each is the own group of its one seed, and may have the warning [`Weak`](WarningKind::Weak). A graph's come
    /// largest first, and a list's with the most listed members first.
    pub groups: Vec<Answer>,
    /// The ids of the listed nodes that are in none of the groups.
    pub strays: Vec<String>,
    /// The listed names that were corrected or left out.
    pub mismatches: Vec<Mismatch>,
    /// How many nodes were not looked at, because their part of the graph is too large.
    pub passed_over: usize,
}

impl Engine {
    /// The query's seeds are the list. Without any, the groups are all the graph's.
    pub(crate) async fn groups_for(&self, query: &Query) -> Result<Groups> {
        check(query)?;
        let (listed, mismatches) = self.match_names(&query.seeds).await;
        let query = Aim::OwnGroup.put_to(query).random_seed(query.random_seed.unwrap_or(0));
        let run = Run { seeds: listed, ..self.run_without_seeds(&query, Tracing::Off)? };
        let is_of_a_list = !query.seeds.is_empty();
        let Drafts { drafts, passed_over } =
            if is_of_a_list { many::of_the_list(&run).await } else { many::of_the_graph(&run).await };
        let listed = self.context.sets.of(&run.seeds);
        let mut held = self.context.sets.empty();
        let mut known = FxHashSet::default();
        let mut groups = Vec::new();
        for (done, draft) in drafts.iter().enumerate() {
            let (mut answer, mut members) = self.finish_draft(&run, &query, draft).await?;
            self.context.pace.report("Settling groups", done, drafts.len());
            let of_the_list: Vec<Node> = members.iter().copied().filter(|&node| listed.contains(node)).collect();
            let is_enough =
                if is_of_a_list { of_the_list.len() >= FEWEST_LISTED } else { members.len() >= FEWEST_MEMBERS };
            members.sort_unstable();
            if is_enough && known.insert(members) {
                answer.listed = is_of_a_list.then(|| self.graph().ids_of(&of_the_list));
                held.extend(of_the_list);
                groups.push(answer);
            }
        }
        if !is_of_a_list && groups.iter().all(|group| is_nothing_special(group, self.graph().node_count())) {
            groups.clear();
        }
        sort::largest_first(&mut groups, |group| group.listed.as_ref().unwrap_or(&group.nodes).len() as u64);
        let strays: Vec<Node> = run.seeds.iter().copied().filter(|&node| !held.contains(node)).collect();
        Ok(Groups { groups, strays: self.graph().ids_of(&strays), mismatches, passed_over })
    }

    /// What a query from the draft's seed would do with it.
    async fn finish_draft(&self, all: &Run<'_>, query: &Query, draft: &Draft) -> Result<(Answer, Vec<Node>)> {
        let method = Method::of(query)?;
        let seeds = vec![draft.seed];
        let typical_amount = typical_amount(&self.context, &all.motif, &seeds).await?;
        let run = Run { anchors: seeds.clone(), seeds, typical_amount, ..all.untold() };
        if draft.is_by_chance {
            run.warn(WarningKind::Weak, "This group is weak: a random list of this length could give one as good.");
        }
        let solution = solution_from(&run, method, draft.settled(&run).await?).await?;
        let outcome = self.conclude(run, method, solution).await?;
        Ok((outcome.answer, outcome.members))
    }
}

/// A sparse random graph has a giant component too.
fn is_nothing_special(group: &Answer, node_count: usize) -> bool {
    4 * group.nodes.len() > 3 * node_count || group.warnings.iter().any(|warning| warning.kind == WarningKind::Weak)
}

fn check(query: &Query) -> Result<()> {
    Settings::check("groups", &[GRAIN, HORIZON], &query.settings)?;
    if query.method != Query::default().method || !query.exclude.is_empty() || query.allow_pieces {
        return Err(Error::bad_option("Groups are own groups, and take no other method, no exclusions and no pieces."));
    }
    if query.seeds.len() > MOST_SEEDS {
        let [most, given] = [MOST_SEEDS, query.seeds.len()].map(|count| grouped(count as u64));
        return Err(Error::bad_option(format!("A list may have {most} names, not {given}.")));
    }
    Ok(())
}
