//! Which nodes are near enough to look at: the seed's whole component if it is small, and else the nearest by
//! personalised PageRank on the edges, which a seed in no motif has too.

use super::order::{by_rank, sort_key};
use crate::graph::{Node, NodeSet};
use crate::query::settings::{Range, Setting};
use crate::run::Run;
use crate::search::spread::Spread;
use crate::search::sweep::connected_order;
use crate::support::sort;

pub const HORIZON: Setting = Setting {
    name: "horizon",
    label: "Horizon",
    symbol: "",
    help: "How many nodes near the seed are looked at to find its group. Raise it for groups of over a thousand.",
    default: "3000",
    range: Range::Whole { least: 10.0, most: 100_000.0 },
};

/// Where nodes have more edges than this on average, the horizon holds fewer of them.
const EDGES_PER_NODE: usize = 66;
const CONTINUATION: f64 = 0.85;
const FIRST_TOLERANCE: f64 = 1e-3;
/// Along a chain, mass fades too fast to fill the horizon. Breadth-first search does the rest.
const FINEST_TOLERANCE: f64 = 1e-7;
/// Adding this to a mass and taking it away again rounds it, so that sums of masses are exact in any order.
const ROUNDER: f64 = 16.0;

/// Space for so many nodes, and for their edges.
#[derive(Clone, Copy)]
struct Room {
    nodes: usize,
    edges: usize,
    used_nodes: usize,
    used_edges: usize,
}

impl Room {
    fn for_nodes(nodes: usize) -> Self {
        Self { nodes, edges: nodes.saturating_mul(EDGES_PER_NODE), used_nodes: 0, used_edges: 0 }
    }

    /// Whether the node still fits.
    fn take(&mut self, degree: usize) -> bool {
        self.used_nodes += 1;
        // One hub must not use up all the room.
        self.used_edges += degree.min(self.nodes);
        self.used_nodes <= self.nodes && self.used_edges <= self.edges
    }

    fn is_half_used(&self) -> bool {
        2 * self.used_nodes >= self.nodes || 2 * self.used_edges >= self.edges
    }
}

/// All that the node reaches, if that fits. The order is the same from each of them, and keeps neighbours close.
pub async fn component(run: &Run<'_>, node: Node, most_nodes: usize) -> Option<NodeSet> {
    let graph = run.graph;
    let mut room = Room::for_nodes(most_nodes);
    let mut nodes = run.context.sets.of(&[node]);
    while let Some(&node) = nodes.nodes().get(room.used_nodes) {
        if !room.take(graph.degree(node)) || nodes.len().max(graph.degree(node)) > most_nodes {
            return None;
        }
        nodes.extend(graph.neighbours(node).iter().copied());
        run.context.pace.spend(graph.degree(node) + 1).await;
    }
    let first = nodes.nodes().iter().copied().min_by_key(|&node| sort_key(graph, node))?;
    Some(breadth_first(run, &[first], 1, Room::for_nodes(most_nodes)).await)
}

/// The centres, and then the nodes nearest to them.
pub async fn nearest(run: &Run<'_>, centres: &[Node], most_nodes: usize) -> NodeSet {
    let room = Room::for_nodes(most_nodes.max(centres.len() + 1));
    let by_nearness = connected_order(run, centres, &page_rank(run, centres, room).await);
    breadth_first(run, &by_nearness, centres.len(), room).await
}

/// As many of `first`, and then of the nodes that they reach, as there is room for, but at least `fewest`.
async fn breadth_first(run: &Run<'_>, first: &[Node], fewest: usize, mut room: Room) -> NodeSet {
    let graph = run.graph;
    let mut nodes = run.context.sets.of(first);
    while let Some(&node) = nodes.nodes().get(room.used_nodes) {
        if !room.take(graph.degree(node)) && room.used_nodes > fewest {
            nodes.truncate(room.used_nodes - 1);
            break;
        }
        if nodes.len() < room.nodes {
            let mut new: Vec<Node> =
                graph.neighbours(node).iter().copied().filter(|&other| !nodes.contains(other)).collect();
            if new.len() > 1 {
                sort::by_key(&mut new, |&other| sort_key(graph, other));
            }
            nodes.extend(new);
            run.context.pace.spend(2 * graph.degree(node) + 8).await;
        }
    }
    nodes
}

/// Pushes at ever finer tolerances until a good part of the room has mass. The rim around that fills the rest.
async fn page_rank(run: &Run<'_>, centres: &[Node], mut room: Room) -> Vec<Node> {
    let graph = run.graph;
    let is_weighted = run.motif.weigher.is_some();
    let strength = |node: Node| match is_weighted {
        true => graph.weights_at(node).iter().fold(f64::MIN_POSITIVE, |sum, &weight| sum + f64::from(weight)),
        false => graph.degree(node).max(1) as f64,
    };
    let finest_tolerance = FINEST_TOLERANCE / centres.len() as f64;
    let mut tolerance = FIRST_TOLERANCE;
    let mut spread = Spread::from(run.context.sets.of(centres), CONTINUATION);
    for (holding, &centre) in spread.holdings.iter_mut().zip(centres) {
        holding.threshold = tolerance * graph.degree(centre) as f64;
    }
    // The centres push whatever their degree, so that even a hub's neighbours are ranked.
    while !room.is_half_used() && tolerance > finest_tolerance {
        while !spread.queue.is_empty() {
            // All that are due push at once, so that their order does not matter.
            let due = std::mem::take(&mut spread.queue);
            let mut pushes = Vec::with_capacity(due.len());
            for place in due {
                let node = spread.reached.nodes()[place as usize];
                if spread.holdings[place as usize].settled == 0.0 {
                    room.take(graph.degree(node));
                }
                pushes.push((node, spread.take(place, 0.0) / strength(node)));
            }
            for (node, per_weight) in pushes {
                let weights = if is_weighted { graph.weights_at(node) } else { &[] };
                for (index, &other) in graph.neighbours(node).iter().enumerate() {
                    let other = spread.reach(other, || tolerance * graph.degree(other) as f64);
                    let mass = per_weight * weights.get(index).map_or(1.0, |&weight| weight.into());
                    spread.give(other, mass + ROUNDER - ROUNDER);
                }
                run.context.pace.spend(3 * graph.degree(node) + 4).await;
            }
        }
        tolerance /= 2.0;
        spread.refine(2.0);
    }
    let reached = spread.expected().filter(|&(_, mass)| mass > 0.0);
    let mut order = by_rank(graph, reached.map(|(node, mass)| (node, mass / strength(node))));
    order.truncate(2 * room.nodes);
    order
}
