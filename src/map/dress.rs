//! Which of its groups each node shows, and in which colour. Groups overlap, but a dot has one colour.

use super::hues::{self, HUES};
use crate::context::Context;
use crate::graph::{ABSENT, Node};
use crate::support::rows::Rows;
use crate::support::sort;

const MOST_CENTRAL: usize = 3;
const LEADING_ONE_IN: usize = 100;
const FEWEST_LEADING: usize = 100;

pub struct Wearable<'a> {
    /// At least one.
    pub members: &'a [Node],
    /// The nodes whose own group it is, or nearly is.
    pub choosers: &'a [Node],
    pub is_weak: bool,
}

pub struct Dress {
    /// For each node, the group that it wears, or `ABSENT`.
    worn: Vec<u32>,
    pub wearer_count: usize,
    /// For each group, how many members it has.
    pub sizes: Vec<u32>,
    /// For each group, its hue. A weak group's comes `HUES` later.
    pub colours: Vec<u8>,
    /// For each group, the few members with the most neighbours in it. Those that wear it come first.
    pub central: Rows<Node>,
    pub is_of_a_list: bool,
}

impl Dress {
    /// Earlier groups choose their hues first.
    pub async fn of(context: &Context, groups: &[Wearable<'_>], is_of_a_list: bool) -> Self {
        let worn = worn_among(context, groups).await;
        let hues = hues::of(context, &worn, groups.len()).await;
        let colours = hues.iter().zip(groups).map(|(hue, group)| hue + HUES as u8 * u8::from(group.is_weak)).collect();
        let central = central_members(context, groups, &worn).await;
        let sizes = groups.iter().map(|group| group.members.len() as u32).collect();
        let wearer_count = worn.iter().filter(|&&group| group != ABSENT).count();
        Self { worn, wearer_count, sizes, colours, central, is_of_a_list }
    }

    /// Whether the group is to stand out however far the view is: it is a list's, or among the first.
    #[inline]
    pub fn is_leading(&self, group: u32) -> bool {
        self.is_of_a_list || (group as usize) < (self.sizes.len() / LEADING_ONE_IN).max(FEWEST_LEADING)
    }

    #[inline]
    pub fn group_of(&self, node: Node) -> Option<u32> {
        Some(self.worn[node as usize]).filter(|&group| group != ABSENT)
    }
}

/// A member wears the group that it chose, or else the smallest that holds it, and a weak one only for want of another.
async fn worn_among(context: &Context, groups: &[Wearable<'_>]) -> Vec<u32> {
    let mut worn = vec![ABSENT; context.graph().node_count()];
    let mut order: Vec<u32> = (0..groups.len() as u32).collect();
    sort::largest_first(&mut order, |&index| {
        let group = &groups[index as usize];
        u64::from(group.is_weak) << 32 | group.members.len() as u64
    });
    for &index in &order {
        let members = groups[index as usize].members;
        members.iter().for_each(|&member| worn[member as usize] = index);
        context.pace.spend(members.len()).await;
    }
    for &index in &order {
        let group = &groups[index as usize];
        let members = context.sets.of(group.members);
        group.choosers.iter().filter(|&&node| members.contains(node)).for_each(|&node| worn[node as usize] = index);
        context.pace.spend(4 * members.len()).await;
    }
    worn
}

async fn central_members(context: &Context, groups: &[Wearable<'_>], worn: &[u32]) -> Rows<Node> {
    let graph = context.graph();
    let mut central = Rows::default();
    for (group, index) in groups.iter().zip(0..) {
        let members = context.sets.of(group.members);
        let mut claims = Vec::with_capacity(members.len());
        for &member in group.members {
            let inside = graph.neighbours(member).iter().filter(|&&node| members.contains(node)).count();
            claims.push((member, u64::from(worn[member as usize] == index) << 32 | inside as u64));
            context.pace.spend(2 * graph.degree(member) + 20).await;
        }
        sort::largest_first(&mut claims, |&(_, claim)| claim);
        central.push_row(claims.iter().take(MOST_CENTRAL).map(|&(member, _)| member));
    }
    central
}
