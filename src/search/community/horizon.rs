//! Which nodes are near enough to look at: the seeds' whole component if it is small, and else the nearest by
//! personalised PageRank on the edges, which a seed in no motif has too.

use crate::graph::{Node, NodeSet};
use crate::query::settings::{Range, Setting};
use crate::run::Run;
use crate::search::spread::Spread;
use crate::search::sweep::{connected_order, ranked};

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

pub struct Horizon {
    /// The anchors, then the rest, nearest first.
    pub nodes: NodeSet,
    /// Whether no edge leaves it.
    pub is_whole: bool,
}

#[derive(Clone, Copy)]
struct Room {
    nodes: usize,
    edges: usize,
}

impl Horizon {
    pub async fn of(run: &Run<'_>, most_nodes: usize) -> Self {
        let room = Room { nodes: most_nodes.max(run.anchors.len() + 1), edges: most_nodes * EDGES_PER_NODE };
        let by_distance = breadth_first(run, &run.anchors, room).await;
        if by_distance.is_whole {
            return by_distance;
        }
        let by_rank = connected_order(run, &run.anchors, &page_rank(run, room).await);
        breadth_first(run, &by_rank, room).await
    }
}

/// As many of `first`, and then of the nodes that they reach, as there is room for.
async fn breadth_first(run: &Run<'_>, first: &[Node], room: Room) -> Horizon {
    let mut nodes = run.context.sets.of(first);
    let mut edges = 0;
    let mut visited = 0;
    while let Some(&node) = nodes.nodes().get(visited) {
        // One hub must not use up all the room.
        edges += run.graph.degree(node).min(room.nodes);
        if visited >= run.anchors.len() && (visited == room.nodes || edges > room.edges) {
            nodes.truncate(visited);
            return Horizon { nodes, is_whole: false };
        }
        if nodes.len() <= room.nodes {
            nodes.extend(run.graph.neighbours(node).iter().copied());
        }
        visited += 1;
        run.context.pace.spend(run.graph.degree(node) + 1).await;
    }
    Horizon { nodes, is_whole: true }
}

/// Pushes at ever finer tolerances until a good part of the room has mass. The rim around that fills the rest.
async fn page_rank(run: &Run<'_>, room: Room) -> Vec<Node> {
    let graph = run.graph;
    let is_weighted = run.motif.weigher.is_some();
    let strength = |node: Node| match is_weighted {
        true => graph.weights_at(node).iter().map(|&weight| f64::from(weight)).sum(),
        false => graph.degree(node) as f64,
    };
    let mut tolerance = FIRST_TOLERANCE;
    let mut spread = Spread::from(run.context.sets.of(&run.seeds), CONTINUATION);
    for (holding, &seed) in spread.holdings.iter_mut().zip(&run.seeds) {
        holding.threshold = tolerance * graph.degree(seed) as f64;
    }
    spread.refine(1.0);
    let mut used = Room { nodes: 0, edges: 0 };
    while 2 * used.nodes < room.nodes && 2 * used.edges < room.edges && tolerance > FINEST_TOLERANCE {
        while let Some(place) = spread.queue.pop_front() {
            let node = spread.reached.nodes()[place as usize];
            if spread.holdings[place as usize].settled == 0.0 {
                used.nodes += 1;
                used.edges += graph.degree(node).min(room.nodes);
            }
            let per_weight = spread.take(place, 0.0) / strength(node).max(f64::MIN_POSITIVE);
            let weights = if is_weighted { graph.weights_at(node) } else { &[] };
            for (index, &other) in graph.neighbours(node).iter().enumerate() {
                let other = spread.reach(other, || tolerance * graph.degree(other) as f64);
                spread.give(other, per_weight * weights.get(index).map_or(1.0, |&weight| weight.into()));
            }
            run.context.pace.spend(3 * graph.degree(node) + 4).await;
        }
        tolerance /= 2.0;
        spread.refine(2.0);
    }
    let nearness = spread.expected().map(|(node, mass)| (node, mass / strength(node).max(f64::MIN_POSITIVE)));
    let mut order = ranked(nearness);
    order.truncate(2 * room.nodes);
    order
}
