//! Stars counted from degrees alone, since a hub has too many to list. All counts saturate.

use crate::graph::{Graph, Node, NodeSet};
use crate::support::tally::Tally;

pub fn choose(from: usize, picks: usize) -> u64 {
    let exact = (0..picks).fold(1, |ways: u128, pick| ways * from.saturating_sub(pick) as u128 / (pick as u128 + 1));
    exact.try_into().unwrap_or(u64::MAX)
}

/// The stars with this many leaves that hold the node, as their centre or as a leaf.
pub fn degree(graph: &Graph, node: Node, leaves: usize) -> u64 {
    let as_leaf = graph.neighbours(node).iter().map(|&centre| choose(graph.degree(centre) - 1, leaves - 1));
    as_leaf.fold(choose(graph.degree(node), leaves), u64::saturating_add)
}

/// The stars with nodes both in and out of the set. `rim` is scratch space.
pub fn cut(graph: &Graph, set: &NodeSet, leaves: usize, rim: &mut NodeSet) -> u64 {
    let mut crossings = Vec::new();
    for &member in set.nodes() {
        for &other in graph.neighbours(member).iter().filter(|&&other| !set.contains(other)) {
            crossings.extend([rim.place_or_insert(member) as u32, rim.place_or_insert(other) as u32]);
        }
    }
    let mut across = Tally::<u64>::new(rim.len());
    crossings.into_iter().for_each(|place| across.add(place, 1));
    let cut_at = |(place, across): (u32, u64)| {
        let degree = graph.degree(rim.nodes()[place as usize]);
        choose(degree, leaves) - choose(degree - across as usize, leaves)
    };
    across.drain().map(cut_at).fold(0, u64::saturating_add)
}
