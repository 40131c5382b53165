//! Connectedness, ignoring direction.

use crate::engine::Engine;
use crate::graph::NodeSet;

/// How many connected pieces the set falls into.
pub fn piece_count(engine: &Engine, set: &NodeSet) -> usize {
    let (mut seen, mut visited, mut pieces) = (engine.sets.empty(), 0, 0);
    for &start in set.nodes() {
        pieces += usize::from(seen.insert(start));
        while let Some(&node) = seen.nodes().get(visited) {
            visited += 1;
            seen.extend(engine.graph().neighbours(node).iter().copied().filter(|&other| set.contains(other)));
        }
    }
    pieces
}
