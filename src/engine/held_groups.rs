//! Groups that stay in the engine while a page shows them. They are named by their query, and found again if they
//! have been dropped.

use super::grouping::{FoundGroups, Group};
use super::{Engine, Mismatch};
use crate::context::{Cache, Context};
use crate::graph::{ABSENT, Node};
use crate::map::{Dress, Wearable};
use crate::support::bulk::U32s;
use crate::{Error, Query, Result};
use serde::Serialize;
use std::rc::Rc;

/// Enough to move the slider back, or to undo a list, without waiting.
const MOST_HELD: usize = 4;

pub(super) struct HeldGroups {
    query: Query,
    /// Their answers have no `nodes`, which as text would outweigh all the rest.
    pub found: FoundGroups,
    pub dress: Dress,
}

impl HeldGroups {
    /// A place from the page may be left over from other groups.
    pub fn group(&self, place: u32) -> Result<&Group> {
        self.found.groups.get(place as usize).ok_or_else(|| Error::bad_option("There is no such group."))
    }
}

/// The most recently used come last.
#[derive(Default)]
struct Shelf(Vec<Rc<HeldGroups>>);

impl Cache for Shelf {
    fn new(_: &Context) -> Self {
        Self::default()
    }

    fn forget(&mut self) {
        self.0.clear();
    }
}

/// For when the nodes get other labels, which a list's names may mean.
pub(super) fn discard_lists(context: &Context) {
    context.cache::<Shelf>().borrow_mut().0.retain(|held| held.query.seeds.is_empty());
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct GroupsOutline {
    pub count: usize,
    /// How many of them are weak.
    pub weak: usize,
    /// How many nodes are in some group.
    pub grouped: usize,
    /// How many nodes were not looked at, because their part of the graph is too large.
    pub passed_over: usize,
    /// The nodes of the list, and those of them that are in no group.
    pub listed: U32s,
    pub strays: U32s,
    pub mismatches: Vec<Mismatch>,
}

/// For each of some nodes. Both are 2³² − 1 for a node in no group.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Worn {
    pub groups: U32s,
    pub colours: U32s,
}

impl Engine {
    pub(super) fn groups_if_held(&self, query: &Query) -> Option<Rc<HeldGroups>> {
        let cache = self.context.cache::<Shelf>();
        let shelf = &mut cache.borrow_mut().0;
        let held = shelf.remove(shelf.iter().position(|held| held.query == *query)?);
        shelf.push(held.clone());
        Some(held)
    }

    pub(super) async fn held_groups(&self, query: &Query) -> Result<Rc<HeldGroups>> {
        if let Some(held) = self.groups_if_held(query) {
            return Ok(held);
        }
        let mut found = self.find_groups(query).await?;
        found.groups.iter_mut().for_each(|group| group.answer.nodes = Vec::new());
        let wearables: Vec<Wearable> = found
            .groups
            .iter()
            .map(|group| Wearable { members: &group.members, choosers: &group.choosers, is_weak: group.is_weak() })
            .collect();
        let dress = Dress::of(&self.context, &wearables, !query.seeds.is_empty()).await;
        let held = Rc::new(HeldGroups { query: query.clone(), found, dress });
        let cache = self.context.cache::<Shelf>();
        let shelf = &mut cache.borrow_mut().0;
        shelf.push(held.clone());
        if shelf.len() > MOST_HELD {
            shelf.remove(0);
        }
        Ok(held)
    }

    pub(crate) async fn outline_of_groups(&self, query: &Query) -> Result<GroupsOutline> {
        let held = self.held_groups(query).await?;
        let FoundGroups { groups, listed, strays, mismatches, passed_over } = &held.found;
        Ok(GroupsOutline {
            count: groups.len(),
            weak: groups.iter().filter(|group| group.is_weak()).count(),
            grouped: held.dress.wearer_count,
            passed_over: *passed_over,
            listed: listed[..].into(),
            strays: strays[..].into(),
            mismatches: mismatches.clone(),
        })
    }

    pub(crate) async fn group_members(&self, query: &Query, group: u32) -> Result<U32s> {
        Ok(self.held_groups(query).await?.group(group)?.members[..].into())
    }

    pub(crate) async fn worn_by(&self, query: &Query, nodes: &[Node]) -> Result<Worn> {
        self.check(nodes)?;
        let dress = &self.held_groups(query).await?.dress;
        let groups = nodes.iter().map(|&node| dress.group_of(node));
        let colour_of = |group: u32| dress.colours[group as usize].into();
        Ok(Worn {
            colours: groups.clone().map(|group| group.map_or(ABSENT, colour_of)).collect(),
            groups: groups.map(|group| group.unwrap_or(ABSENT)).collect(),
        })
    }
}
