//! Four-cycles at a node: any two paths of two steps to the same far corner make one.

use super::finder::Sink;
use super::star::choose;
use crate::graph::{Earlier, Graph, Node, NodeSet};
use crate::rows::Rows;

/// Returns the work done.
pub fn at(graph: &Graph, node: Node, earlier: Earlier, far_corners: &mut NodeSet, sink: &mut Sink) -> usize {
    far_corners.clear();
    let open = |from: Node| graph.neighbours(from).iter().copied().filter(|&to| to != node && !earlier.contains(to));
    let mut paths = Vec::new();
    for middle in open(node) {
        paths.extend(open(middle).map(|far| (far_corners.place_or_insert(far) as u32, middle)));
    }
    let middles_by_corner = Rows::grouped(far_corners.len(), paths.iter().copied());
    for (middles, &far) in middles_by_corner.iter().zip(far_corners.nodes()) {
        if sink.wants(choose(middles.len(), 2)) {
            for (place, &left) in middles.iter().enumerate() {
                middles[..place].iter().for_each(|&right| sink.push(&[node, left, far, right]));
            }
        }
    }
    graph.degree(node) + 4 * paths.len()
}
