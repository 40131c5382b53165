//! All of a graph's groups, and the groups of a list.

use super::answering::typical_amount;
use super::matching::Mismatch;
use super::solving::solution_from;
use super::{Engine, Outcome};
use crate::graph::Node;
use crate::measure::Score;
use crate::method::own_group::many::{self, Draft, Drafts};
use crate::method::{Aim, Method};
use crate::query::settings::Settings;
use crate::rules::chance;
use crate::run::{Run, Tracing};
use crate::search::community::{GRAIN, HORIZON};
use crate::support::limits::MOST_SEEDS;
use crate::support::sort;
use crate::support::wording::grouped;
use crate::{Answer, Error, Query, Result, WarningKind};
use rustc_hash::FxHashMap;
use serde::Serialize;

const FEWEST_MEMBERS: usize = 3;
const FEWEST_LISTED: usize = 2;

/// Groups of a graph. They may overlap, and a node may be in none.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Groups {
    /// Each is the own group of its one seed or, for a list, that seed's group at the size that fits the list. It may
    /// have the warning [`Weak`](WarningKind::Weak). A graph's come largest first, and a list's with the most listed
    /// members first.
    pub groups: Vec<Answer>,
    /// The ids of the listed nodes that are in none of the groups.
    pub strays: Vec<String>,
    /// The listed names that were corrected or left out.
    pub mismatches: Vec<Mismatch>,
    /// How many nodes were not looked at, because their part of the graph is too large.
    pub passed_over: usize,
}

/// The same, with nodes by index.
pub(super) struct FoundGroups {
    pub groups: Vec<Group>,
    /// The nodes of the list, in its order.
    pub listed: Vec<Node>,
    pub strays: Vec<Node>,
    pub mismatches: Vec<Mismatch>,
    pub passed_over: usize,
}

pub(super) struct Group {
    pub answer: Answer,
    /// The seed first.
    pub members: Vec<Node>,
    /// The nodes whose own group it is, or nearly is. A few may lie outside it.
    pub choosers: Vec<Node>,
    pub score: Score,
}

impl Group {
    pub fn is_weak(&self) -> bool {
        self.answer.warnings.iter().any(|warning| warning.kind == WarningKind::Weak)
    }
}

impl Engine {
    /// The query's seeds are the list. Without any, the groups are all the graph's.
    pub(crate) async fn groups_for(&self, query: &Query) -> Result<Groups> {
        let FoundGroups { groups, strays, mismatches, passed_over, .. } = self.find_groups(query).await?;
        let groups = groups.into_iter().map(|group| group.answer).collect();
        Ok(Groups { groups, strays: self.graph().ids_of(&strays), mismatches, passed_over })
    }

    pub(super) async fn find_groups(&self, query: &Query) -> Result<FoundGroups> {
        check(query)?;
        let (listed, mismatches) = self.match_names(&query.seeds).await;
        let query = Aim::OwnGroup.put_to(query).random_seed(query.random_seed.unwrap_or(0));
        let run = Run { seeds: listed, ..self.run_without_seeds(&query, Tracing::Off)? };
        let is_of_a_list = !query.seeds.is_empty();
        let Drafts { drafts, passed_over } =
            if is_of_a_list { many::of_the_list(&run).await } else { many::of_the_graph(&run).await };
        let listed = self.context.sets.of(&run.seeds);
        let mut held = self.context.sets.empty();
        let mut places = FxHashMap::default();
        let mut groups = Vec::new();
        let mut is_worth_telling = is_of_a_list;
        for (done, draft) in drafts.iter().enumerate() {
            let Outcome { mut answer, members, score, .. } = self.finish_draft(&run, &query, draft).await?;
            is_worth_telling = is_worth_telling || stands_out(&run, &members, score).await;
            self.context.pace.report("Settling groups", done, drafts.len());
            let of_the_list: Vec<Node> = members.iter().copied().filter(|&node| listed.contains(node)).collect();
            let is_enough =
                if is_of_a_list { of_the_list.len() >= FEWEST_LISTED } else { members.len() >= FEWEST_MEMBERS };
            if !is_enough {
                continue;
            }
            let mut sorted = members.clone();
            sorted.sort_unstable();
            let place = *places.entry(sorted).or_insert(groups.len());
            if place == groups.len() {
                answer.listed = is_of_a_list.then(|| self.graph().ids_of(&of_the_list));
                held.extend(of_the_list);
                groups.push(Group { answer, members, choosers: Vec::new(), score });
            }
            groups[place].choosers.extend(&draft.choosers);
        }
        if !is_worth_telling {
            groups.clear();
        }
        sort::largest_first(&mut groups, |Group { answer, .. }| {
            answer.listed.as_ref().unwrap_or(&answer.nodes).len() as u64
        });
        let strays: Vec<Node> = run.seeds.iter().copied().filter(|&node| !held.contains(node)).collect();
        Ok(FoundGroups { groups, listed: run.seeds.clone(), strays, mismatches, passed_over })
    }

    /// What a query from the draft's seed would do with it.
    async fn finish_draft(&self, all: &Run<'_>, query: &Query, draft: &Draft) -> Result<Outcome> {
        let method = Method::of(query)?;
        let seeds = vec![draft.seed];
        let typical_amount = typical_amount(&self.context, &all.motif, &seeds).await?;
        let run = Run { anchors: seeds.clone(), seeds, typical_amount, ..all.untold() };
        if draft.is_by_chance {
            run.warn(WarningKind::Weak, "This group is weak: a random list of this length could give one as good.");
        }
        let solution = solution_from(&run, method, draft.settled(&run).await?).await?;
        self.conclude(run, method, solution).await
    }
}

/// Whether chance would give no such group anywhere in the graph. The run has no seeds. A sparse random graph has a
/// giant component too, so most of the graph does not count.
async fn stands_out(run: &Run<'_>, members: &[Node], score: Score) -> bool {
    let is_a_part = 4 * members.len() <= 3 * run.graph.node_count();
    is_a_part && !chance::would_do_as_well(run, &run.context.sets.of(members), score).await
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
