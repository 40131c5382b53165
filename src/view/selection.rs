//! Which nodes of a large graph to draw. The choice affects only the picture.

use crate::context::Context;
use crate::graph::{Graph, Node, NodeSet};
use crate::support::sort;
use crate::trace::{Event, Step, T};
use std::ops::RangeInclusive;

const MOST_NODES_DRAWN_WHOLE: usize = 700;
const MOST_EDGES_DRAWN_WHOLE: usize = 5_000;

/// Of the clusters and the run together: a ball at the default bound, and the nodes that follow its cluster.
const MOST_NODES: usize = 24_000;
/// A cluster brings two outsiders for each member, within these bounds, to show where its cut motifs end.
const AROUND_A_CLUSTER: RangeInclusive<usize> = 80..=3_000;
/// A ball brings one for every two nodes.
const AROUND_A_BALL: RangeInclusive<usize> = 30..=3_000;
/// Of the nodes that only ever hold a value.
const VALUED: usize = 100;
/// Of the nodes that are only grouped, the nearest show how groups merge. All would bury a small cluster.
const GROUPED_PER_NODE_IN_THE_BALL: usize = 3;
const FEWEST_GROUPED: usize = 120;
const NEIGHBOURS_PER_EXPANSION: usize = 30;

pub fn fits_whole(graph: &Graph) -> bool {
    graph.node_count() <= MOST_NODES_DRAWN_WHOLE && graph.edge_count() <= MOST_EDGES_DRAWN_WHOLE
}

/// Every item once, in an order whose every prefix is spread evenly over the list.
pub fn spread<Item: Copy>(items: &[Item]) -> impl Iterator<Item = Item> {
    let slots = items.len().next_power_of_two();
    let scattered = move |index: usize| index.reverse_bits().checked_shr(usize::BITS - slots.ilog2()).unwrap_or(0);
    (0..slots).filter_map(move |index| items.get(scattered(index)).copied())
}

/// The nodes of the steps' last ball.
pub fn ball_of(steps: &[Step]) -> Vec<Node> {
    let mut ball = Vec::new();
    for step in steps {
        if let Event::Layer { depth, nodes } = &step.event {
            if *depth == 0 {
                ball.clear();
            }
            ball.extend_from_slice(&nodes.0);
        }
    }
    ball
}

/// Every node of these clusters and of the steps that led to them, and the outsiders with the most edges to them.
pub fn select(context: &Context, seeds: &[Node], clusters: &[Vec<Node>], steps: &[Step]) -> Vec<Node> {
    if fits_whole(context.graph()) {
        return context.graph().nodes().collect();
    }
    let mut drawn = context.sets.of(seeds);
    let mut take = |nodes: &[Node]| drawn.extend(nodes.iter().copied().filter(|&node| node != T));
    clusters.iter().for_each(|cluster| take(cluster));
    let ball = ball_of(steps);
    take(&ball);
    let grouped = FEWEST_GROUPED.max(GROUPED_PER_NODE_IN_THE_BALL * ball.len());
    let mut valued = Vec::new();
    for step in steps {
        match &step.event {
            Event::Groups { nodes, .. } => take(&nodes.0[..grouped.min(nodes.0.len())]),
            Event::Sweep { nodes } | Event::Moves { nodes } | Event::Side { members: nodes, .. } => take(&nodes.0),
            Event::Marks { marks } => marks.iter().for_each(|mark| take(&mark.nets.endpoints.0)),
            Event::Mass { nodes, values, .. } => {
                valued.extend(highest(&nodes.0, &values.0).into_iter().take(VALUED));
            }
            _ => {}
        }
    }
    take(&valued);
    drawn.truncate(MOST_NODES);

    let within = |wanted: usize, bounds: RangeInclusive<usize>| wanted.clamp(*bounds.start(), *bounds.end());
    for cluster in clusters {
        let quota = within(2 * cluster.len(), AROUND_A_CLUSTER) / clusters.len();
        add_outsiders(context, &mut drawn, cluster, quota);
    }
    add_outsiders(context, &mut drawn, &ball, within(ball.len() / 2, AROUND_A_BALL));
    drawn.nodes().to_vec()
}

/// The nodes by falling value. No value is negative.
fn highest(nodes: &[Node], values: &[f64]) -> Vec<Node> {
    let mut order: Vec<u32> = (0..nodes.len() as u32).collect();
    sort::largest_first(&mut order, |&index| values[index as usize].to_bits());
    order.iter().map(|&index| nodes[index as usize]).collect()
}

/// Those with the most edges into the set, since they complete the most motifs.
fn add_outsiders(context: &Context, drawn: &mut NodeSet, set: &[Node], quota: usize) {
    let mut outsiders = context.sets.empty();
    let mut edges_in = Vec::new();
    for &node in set.iter().filter(|&&node| drawn.contains(node)) {
        for &other in context.graph().neighbours(node).iter().filter(|&&other| !drawn.contains(other)) {
            let place = outsiders.place_or_insert(other);
            edges_in.resize(outsiders.len(), 0.0);
            edges_in[place] += 1.0;
        }
    }
    drawn.extend(highest(outsiders.nodes(), &edges_in).into_iter().take(quota));
}

/// The drawn nodes, and then some more neighbours of `node`.
pub fn expand(context: &Context, drawn: &[Node], node: Node) -> Vec<Node> {
    let set = context.sets.of(drawn);
    let hidden = spread(context.graph().neighbours(node)).filter(|&other| !set.contains(other));
    drawn.iter().copied().chain(hidden.take(NEIGHBOURS_PER_EXPANSION)).collect()
}
