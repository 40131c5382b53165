//! An order of nodes that does not depend on the order of a file's rows, for breaking ties.

use crate::graph::{Graph, Node};
use crate::support::sort;

/// The FNV-1a hash of the node's id, mixed so that ids in a row are scattered. It is the same on every platform.
pub fn sort_key(graph: &Graph, node: Node) -> u64 {
    let add = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    let hash = graph.id(node).bytes().fold(0xcbf2_9ce4_8422_2325, add);
    (hash ^ hash >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The nodes by falling value, which must not be negative. Values that differ only by rounding count as equal.
pub fn by_rank(graph: &Graph, values: impl Iterator<Item = (Node, f64)>) -> Vec<Node> {
    let key = |node: Node, value: f64| u64::from((value as f32).to_bits()) << 32 | sort_key(graph, node) >> 32;
    let mut keyed = values.map(|(node, value)| (node, key(node, value))).collect();
    sort::largest_first(&mut keyed, |&(_, key)| key);
    keyed.into_iter().map(|(node, _)| node).collect()
}
