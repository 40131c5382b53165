//! Breadth-first balls. Smaller balls are prefixes of larger ones, so one search serves every depth.

use crate::context::Context;
use crate::graph::{Node, NodeSet};
use crate::support::rows::Rows;

pub struct Ball {
    /// In the order found. A node's place here is its number in the models.
    pub nodes: NodeSet,
    /// The ball's size at each depth.
    layer_ends: Vec<usize>,
    /// Whether the bound on nodes cut the last layer short.
    pub truncated: bool,
}

/// A ball goes `depth` steps out, further while it has fewer than `fewest` nodes, and never past `most`.
#[derive(Clone, Copy)]
pub struct Reach {
    pub depth: usize,
    pub fewest: usize,
    pub most: usize,
}

impl Ball {
    /// Through only the nodes that `allowed` accepts.
    pub async fn grow(context: &Context, centre: &[Node], reach: Reach, allowed: impl Fn(Node) -> bool) -> Self {
        let Reach { depth, fewest, most } = reach;
        let mut ball = Self::of(context.sets.of(centre));
        let most = most.max(centre.len());
        let mut visited = 0;
        while !ball.truncated && (ball.layer_ends.len() <= depth || ball.len() < fewest) {
            let layer_end = ball.len();
            while visited < layer_end && !ball.truncated {
                let neighbours = context.graph().neighbours(ball.nodes.nodes()[visited]);
                ball.nodes.extend(neighbours.iter().copied().filter(|&other| allowed(other)));
                ball.truncated = ball.len() > most;
                visited += 1;
                context.pace.spend(neighbours.len()).await;
            }
            ball.nodes.truncate(most);
            if ball.len() == layer_end {
                break;
            }
            ball.layer_ends.push(ball.len());
        }
        ball
    }

    /// Any ordered set as a ball of one layer.
    pub fn of(nodes: NodeSet) -> Self {
        Self { layer_ends: vec![nodes.len()], nodes, truncated: false }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn size_at(&self, depth: usize) -> usize {
        self.layer_ends.get(depth).map_or(self.len(), |&end| end.min(self.len()))
    }

    /// The depth of the ball's first `size` nodes.
    pub fn depth_of(&self, size: usize) -> usize {
        self.layer_ends.partition_point(|&end| end < size)
    }

    /// The layers within the first `size` nodes, from the centre.
    pub fn layers(&self, size: usize) -> impl Iterator<Item = &[Node]> {
        (0..=self.depth_of(size)).map(move |depth| {
            let start = depth.checked_sub(1).map_or(0, |inner| self.layer_ends[inner]);
            &self.nodes.nodes()[start..self.layer_ends[depth].min(size)]
        })
    }

    /// Whether no edge leaves the ball.
    pub fn is_whole_component(&self, context: &Context) -> bool {
        let stays_in = |&node: &Node| context.graph().neighbours(node).iter().all(|&other| self.nodes.contains(other));
        self.nodes.nodes().iter().rev().all(stays_in)
    }

    /// The graph's edges among the first `size` nodes, by place.
    pub async fn edges(&self, context: &Context, size: usize) -> Rows<u32> {
        let mut edges = Rows::default();
        for &node in &self.nodes.nodes()[..size] {
            let neighbours = context.graph().neighbours(node);
            edges.push_row(
                neighbours.iter().map(|&other| self.nodes.place(other)).filter(|&place| (place as usize) < size),
            );
            context.pace.spend(neighbours.len()).await;
        }
        edges
    }

    pub fn nodes_at(&self, places: impl IntoIterator<Item = u32>) -> Vec<Node> {
        places.into_iter().map(|place| self.nodes.nodes()[place as usize]).collect()
    }
}
