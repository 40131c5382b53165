//! What each group is called, and what a list of groups says of it.

use super::grouping::Group;
use super::held_groups::HeldGroups;
use super::{Engine, NodeName};
use crate::context::Context;
use crate::graph::{Attribute, Graph, Node};
use crate::measure::belonging;
use crate::motif::Motif;
use crate::support::sort;
use crate::{Query, Result};
use serde::Serialize;

/// A value stands out if more than half of the members have it, and it is this much rarer in the whole graph.
const LEAST_LIFT: f64 = 1.5;
const NAMES_IN_A_NAME: usize = 2;
/// A shorter value, such as `1A`, means nothing without its attribute.
const SHORTEST_WORD: usize = 4;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct GroupRow {
    /// Its place among the groups.
    pub group: u32,
    pub name: String,
    /// For a label on a picture.
    pub short_name: String,
    /// A node whose own group it is.
    pub seed: NodeName,
    pub central: Vec<NodeName>,
    pub common: Option<CommonValue>,
    pub size: usize,
    /// How many members wear its colour. The others wear that of a group which overlaps it.
    pub wearers: usize,
    /// How many members are on the list.
    pub listed: usize,
    /// Of the instances that touch it, the share that lies inside. By weight, if the query has weights.
    pub kept: Option<f64>,
    pub is_weak: bool,
    pub colour: u8,
}

/// The value of an attribute that sets a group apart most.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct CommonValue {
    pub attribute: String,
    pub value: String,
    /// Of the members.
    pub share: f64,
    /// Whether the group is called after it, because its members have only numbers and are most of those with it.
    pub is_name: bool,
}

pub(super) struct Namer<'a> {
    graph: &'a Graph,
    /// For each attribute, how many nodes have each value.
    holders: Vec<Vec<u32>>,
}

impl<'a> Namer<'a> {
    /// It reads every attribute of every node, so one serves many groups.
    pub async fn new(context: &'a Context) -> Self {
        let graph = context.graph();
        let mut holders = Vec::new();
        for attribute in &graph.data.attributes {
            let mut counts = vec![0; attribute.values().len()];
            graph.nodes().filter_map(|node| attribute.code(node)).for_each(|code| counts[code as usize] += 1);
            holders.push(counts);
            context.pace.spend(graph.node_count()).await;
        }
        Self { graph, holders }
    }

    /// Such as "Valjean, Cosette…" or "class 1A".
    pub fn name(&self, held: &HeldGroups, group: u32) -> String {
        self.name_by_value(held, group).unwrap_or_else(|| {
            let central = held.dress.central[group].iter().take(NAMES_IN_A_NAME);
            let labels: Vec<&str> = central.map(|&node| self.graph.label(node)).collect();
            let has_more = held.found.groups[group as usize].members.len() > labels.len();
            labels.join(", ") + if has_more { "…" } else { "" }
        })
    }

    pub fn short_name(&self, held: &HeldGroups, group: u32) -> String {
        self.name_by_value(held, group).unwrap_or_else(|| self.graph.label(held.dress.central[group][0]).to_owned())
    }

    fn name_by_value(&self, held: &HeldGroups, group: u32) -> Option<String> {
        let CommonValue { attribute, value, .. } = self.common_value(held, group).filter(|common| common.is_name)?;
        let is_a_word = value.chars().filter(|letter| letter.is_alphabetic()).count() >= SHORTEST_WORD;
        Some(if is_a_word { value } else { format!("{attribute} {value}") })
    }

    fn common_value(&self, held: &HeldGroups, group: u32) -> Option<CommonValue> {
        let members = &held.found.groups[group as usize].members;
        let standing_out = self.graph.data.attributes.iter().zip(&self.holders).filter_map(|(attribute, holders)| {
            let (code, count) = commonest(attribute, members)?;
            let share = count as f64 / members.len() as f64;
            let lift = share * self.graph.node_count() as f64 / f64::from(holders[code as usize]);
            let has_most = 2 * count > holders[code as usize] as usize;
            (share > 0.5 && lift >= LEAST_LIFT).then(|| (attribute, code, share, has_most, share * libm::log(lift)))
        });
        let (attribute, code, share, has_most, _) = standing_out.max_by_key(|&(.., surprise)| surprise.to_bits())?;
        let has_a_name = |&node: &Node| self.graph.label(node).chars().any(char::is_alphabetic);
        Some(CommonValue {
            attribute: attribute.name.clone(),
            value: attribute.values().get(code).to_owned(),
            share,
            is_name: has_most && !held.dress.central[group].iter().any(has_a_name),
        })
    }
}

/// The value's code, and how many of the nodes have it.
fn commonest(attribute: &Attribute, nodes: &[Node]) -> Option<(u32, usize)> {
    let mut codes: Vec<u32> = nodes.iter().filter_map(|&node| attribute.code(node)).collect();
    sort::by_key(&mut codes, |&code| code.into());
    codes.chunk_by(|a, b| a == b).map(|equal| (equal[0], equal.len())).max_by_key(|&(_, count)| count)
}

impl Engine {
    pub(crate) async fn group_rows(&self, query: &Query, groups: &[u32]) -> Result<Vec<GroupRow>> {
        let held = self.held_groups(query).await?;
        let motif = query.measure().on(self.graph())?;
        let namer = Namer::new(&self.context).await;
        let mut rows = Vec::new();
        for &place in groups {
            let group = held.group(place)?;
            rows.push(GroupRow {
                group: place,
                name: namer.name(&held, place),
                short_name: namer.short_name(&held, place),
                seed: self.names(&group.members[..1])?.remove(0),
                central: self.names(&held.dress.central[place])?,
                common: namer.common_value(&held, place),
                size: group.members.len(),
                wearers: group.members.iter().filter(|&&node| held.dress.group_of(node) == Some(place)).count(),
                listed: group.answer.listed.as_ref().map_or(0, Vec::len),
                kept: self.share_kept(&motif, group).await,
                is_weak: group.is_weak(),
                colour: held.dress.colours[place as usize],
            });
        }
        Ok(rows)
    }

    /// `None` if it touches no instance, or too many to list.
    async fn share_kept(&self, motif: &Motif, group: &Group) -> Option<f64> {
        let members = self.context.sets.of(&group.members);
        let belongings = belonging::of_members(&self.context, motif, &members).await.ok()?;
        let inside = belongings.iter().map(|belonging| belonging.inside).sum::<f64>() / motif.size() as f64;
        let touching = inside + group.score.cut;
        (touching > 0.0).then(|| inside / touching)
    }
}
