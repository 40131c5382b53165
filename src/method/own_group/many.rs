//! Many own groups at once: all of a graph's, or those that a list falls into. They share their ladders.

use super::fringe;
use crate::Result;
use crate::graph::Node;
use crate::method::{Proposal, bisection};
use crate::run::Run;
use crate::search::community::{
    Choice, GRAIN, HORIZON, Ladder, ListedChoice, Wish, all_choices, choices_for, ladder_for_all,
};
use crate::search::surroundings::MAX_NODES;

/// A node's own group, before its fringe is settled.
pub struct Draft {
    pub seed: Node,
    members: Vec<Node>,
    /// The nodes whose own group it is, or nearly is. A few may lie just outside it.
    pub choosers: Vec<Node>,
    /// Whether a random list would give a group as good.
    pub is_by_chance: bool,
}

impl Draft {
    fn of(ladder: &Ladder, Choice { seed, members, choosers }: &Choice) -> Self {
        let vicinity = &ladder.vicinity;
        Self {
            seed: vicinity.nodes.nodes()[*seed as usize],
            members: vicinity.nodes_at(members),
            choosers: vicinity.nodes_at(choosers),
            is_by_chance: false,
        }
    }

    /// The run's seed must be the draft's.
    pub async fn settled(&self, run: &Run<'_>) -> Result<Proposal> {
        Ok(Proposal { is_own_group: true, ..fringe::settled(run, &self.members, bisection::plan(run, None)).await? })
    }
}

pub struct Drafts {
    pub drafts: Vec<Draft>,
    /// Nodes in a part of the graph that was too large to be looked at.
    pub passed_over: usize,
}

fn wish_of(run: &Run) -> Wish {
    Wish { sizes: 1..=usize::MAX, grain: run.settings.real(&GRAIN) }
}

pub async fn of_the_graph(run: &Run<'_>) -> Drafts {
    let graph = run.graph;
    let mut seen = run.context.sets.empty();
    let mut drafts = Vec::new();
    let mut passed_over = 0;
    for node in graph.nodes().filter(|&node| graph.degree(node) > 1) {
        if seen.contains(node) {
            continue;
        }
        let known = seen.len();
        seen.insert(node);
        let mut visited = known;
        while let Some(&member) = seen.nodes().get(visited) {
            seen.extend(graph.neighbours(member).iter().copied());
            visited += 1;
            run.context.pace.spend(graph.degree(member) + 1).await;
        }
        let component = &seen.nodes()[known..];
        let ladder = ladder_for_all(run, component, run.settings.whole(&HORIZON), run.settings.whole(&MAX_NODES)).await;
        passed_over += component.len() - ladder.vicinity.nodes.len();
        let choices = all_choices(&ladder, &wish_of(run), &run.context.pace).await;
        drafts.extend(choices.iter().map(|choice| Draft::of(&ladder, choice)));
    }
    Drafts { drafts, passed_over }
}

/// The list is the run's seeds.
pub async fn of_the_list(run: &Run<'_>) -> Drafts {
    let served = super::ladders(run).await;
    let choices = choices_for(&served, run.graph.node_count(), &wish_of(run), &run.context.pace).await;
    let draft_of = |ListedChoice { ladder, choice, is_weak }: &ListedChoice| Draft {
        is_by_chance: *is_weak,
        ..Draft::of(&served[*ladder].ladder, choice)
    };
    Drafts { drafts: choices.iter().map(draft_of).collect(), passed_over: 0 }
}
