//! Multilevel bisection of a weighted graph or hypergraph: coarsen, split the smallest level, refine on the way up.
//! Beside it stands the division into any number of groups.

mod coarsen;
mod graph;
mod grouping;
mod heap;
mod hypergraph;
mod initial;
mod level;
mod multilevel;
mod refine;
mod split;
#[cfg(test)]
mod tests;

pub use graph::WeightedGraph;
pub use grouping::{Bonds, Grouping, Suitor, Terms};
pub use heap::GainHeap;
pub use hypergraph::{Hypergraph, NetMerger};
pub use level::{Balance, IDLE, Level};
pub use multilevel::{Hierarchy, Snapshot};
pub use split::Split;

use crate::support::pace::Pace;

/// What the partitioner needs of a graph or hypergraph. An edge is a net with two endpoints.
pub trait Network: Sized {
    fn net_count(&self) -> usize;

    /// The summed weight of the node's nets.
    fn degree(&self, node: u32) -> i64;

    /// Calls `partner` for each endpoint that shares a net with the node, with that net's positive pull.
    /// Returns the work done.
    fn partners(&self, node: u32, partner: impl FnMut(u32, u64)) -> usize;

    /// Calls `change` with what moving the node would add to other nodes' gains. Returns the work done.
    fn gain_changes(&self, node: u32, inside: &[bool], change: impl FnMut(u32, i64)) -> usize;

    /// Merges nodes into their parents, and nets that become parallel. Nodes without nets may have no parent.
    async fn contract(&self, parents: &[u32], parent_count: usize, pace: &Pace) -> Self;

    /// Calls `net` with the endpoints and weight of each net at the node. Returns the work done.
    fn nets_at(&self, node: u32, net: impl FnMut(&[u32], u32)) -> usize;

    /// Calls `net` once with each net's endpoints and weight.
    fn for_each_net(&self, net: impl FnMut(&[u32], u32));
}
