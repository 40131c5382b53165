//! Makes a set of nodes fit to be a group: connected to the seeds where it can be, and of an allowed size.

use crate::WarningKind;
use crate::graph::{Node, NodeSet};
use crate::measure::{add_piece, piece_count};
use crate::run::Run;
use crate::search::community::by_rank;
use crate::search::sweep::connected_order;
use std::ops::RangeInclusive;

/// Groups that need more nodes than this between them are a long way apart.
const MOST_NODES_ON_A_PATH: usize = 3;

/// The members that the seeds reach, and short paths between the pieces.
pub async fn joined(run: &Run<'_>, members: &[Node]) -> NodeSet {
    let sets = &run.context.sets;
    let members = sets.of(members);
    let mut group = sets.empty();
    let mut firsts = Vec::new();
    for &seed in &run.seeds {
        firsts.extend((!group.contains(seed)).then_some(seed));
        run.context.pace.spend(add_piece(run.graph, &members, seed, &mut group)).await;
    }
    // A piece may be within reach only of a later one's path, so each has its own search.
    for &first in firsts[1..].iter().filter(|_| run.connected) {
        let mut piece = sets.empty();
        run.context.pace.spend(add_piece(run.graph, &group, first, &mut piece)).await;
        if piece.len() < group.len() {
            let path = path_from(run, piece, &group).await;
            group.extend(path);
        }
    }
    group
}

/// The nodes of a shortest path from one piece of the group to any other. Empty if that would be long.
async fn path_from(run: &Run<'_>, mut reached: NodeSet, group: &NodeSet) -> Vec<Node> {
    let graph = run.graph;
    let mut layer_starts = vec![0];
    for _ in 0..MOST_NODES_ON_A_PATH {
        let end = reached.len();
        for place in layer_starts[layer_starts.len() - 1]..end {
            let neighbours = graph.neighbours(reached.nodes()[place]);
            reached.extend(neighbours.iter().copied().filter(|&other| run.allows(other)));
            run.context.pace.spend(3 * neighbours.len()).await;
        }
        layer_starts.push(end);
        let is_goal = |&node: &Node| group.contains(node) && !reached.contains(node);
        let beside_a_goal = reached.nodes()[end..].iter().filter(|&&node| graph.neighbours(node).iter().any(is_goal));
        let Some(mut node) = most_attached(run, beside_a_goal, group) else { continue };
        let mut path = vec![node];
        for layer in layer_starts[1..].windows(2).rev() {
            let is_in_layer = |other: &&Node| (layer[0]..layer[1]).contains(&(reached.place(**other) as usize));
            node = most_attached(run, graph.neighbours(node).iter().filter(is_in_layer), group).unwrap_or(node);
            path.push(node);
        }
        return path;
    }
    Vec::new()
}

fn most_attached<'a>(run: &Run, nodes: impl Iterator<Item = &'a Node>, group: &NodeSet) -> Option<Node> {
    by_attachment(run, &nodes.copied().collect::<Vec<_>>(), group).first().copied()
}

/// The share of the node's edges that lead into the group.
pub fn attachment(run: &Run, node: Node, group: &NodeSet) -> f64 {
    let weights = if run.motif.weigher.is_some() { run.graph.weights_at(node) } else { &[] };
    let mut inside = 0.0;
    let mut all = f64::MIN_POSITIVE;
    for (index, &other) in run.graph.neighbours(node).iter().enumerate() {
        let weight = weights.get(index).map_or(1.0, |&weight| f64::from(weight));
        inside += if group.contains(other) { weight } else { 0.0 };
        all += weight;
    }
    inside / all
}

/// The most attached first.
pub fn by_attachment(run: &Run, nodes: &[Node], group: &NodeSet) -> Vec<Node> {
    by_rank(run.graph, nodes.iter().map(|&node| (node, attachment(run, node, group))))
}

/// The group's neighbours that may join it, the most attached first.
pub async fn outsiders(run: &Run<'_>, group: &NodeSet) -> Vec<Node> {
    let mut rim = run.context.sets.empty();
    for &member in group.nodes() {
        let neighbours = run.graph.neighbours(member);
        rim.extend(neighbours.iter().copied().filter(|&other| !group.contains(other) && run.allows(other)));
        run.context.pace.spend(4 * neighbours.len()).await;
    }
    by_attachment(run, rim.nodes(), group)
}

/// The group without its loosest members, or with its closest outsiders. It stays short where the graph does.
pub async fn resized(run: &Run<'_>, mut group: NodeSet, sizes: &RangeInclusive<usize>) -> Vec<Node> {
    if group.len() > *sizes.end() {
        let mut order = connected_order(run, &run.seeds, &by_attachment(run, group.nodes(), &group));
        order.truncate(*sizes.end());
        return order;
    }
    while group.len() < *sizes.start() {
        let closest = outsiders(run, &group).await;
        if closest.is_empty() {
            break;
        }
        // Each that joins changes who is closest, so the group grows by at most half at a time.
        let wanted = (sizes.start() - group.len()).min(group.len().div_ceil(2));
        group.extend(closest.into_iter().take(wanted));
    }
    group.nodes().to_vec()
}

pub fn warn_if_in_pieces(run: &Run, members: &[Node]) {
    if !run.connected || run.seeds.len() == 1 {
        return;
    }
    let pieces = piece_count(run.context, &run.context.sets.of(members));
    if pieces > 1 {
        let way = if run.excluded.is_empty() { "no short path" } else { "no short path without an excluded node" };
        run.warn(
            WarningKind::Pieces,
            format!("The group is in {pieces} separate pieces, since {way} joins the seeds."),
        );
    }
}
