//! The stated bounds on input and work. `docs/limits.md` lists them for users.

pub const MOST_NODES: u64 = 50_000_000;
pub const MOST_EDGES: u64 = 120_000_000;
pub const MOST_ID_BYTES: usize = 1 << 30;
pub const MOST_UNPACKED_BYTES: u64 = 16 << 30;
/// Also the longest single token or value, in formats without lines.
pub const LONGEST_LINE: usize = 64 << 20;
pub const DEEPEST_NESTING: usize = 100;

pub const MOST_SEEDS: usize = 1_000;
/// Instances that are listed at one node.
pub const MOST_INSTANCES_AT_A_NODE: usize = 5_000_000;
/// The highest that the setting `maxMotifs` goes. It keeps every weight within 32 bits and every flow within 64.
pub const MOST_INSTANCES_IN_A_BALL: usize = 20_000_000;
/// For all the searching that one part of a query does. A look is about one neighbour looked at.
pub const MOST_LOOKS_IN_A_SEARCH: u64 = 1_000_000_000;
/// For counting a motif in the whole graph on request. Edges, triangles, wedges and stars need no bound.
pub const MOST_LOOKS_IN_A_COUNT: u64 = 50_000_000_000;
/// Counts stay exact as JavaScript numbers.
pub const LARGEST_COUNT: u64 = (1 << 53) - 1;

/// Laying out takes about 50 bytes an edge, which must fit beside the graph.
pub const MOST_EDGES_ON_A_MAP: usize = 30_000_000;
pub const MOST_NODES_ON_A_MAP: usize = 5_000_000;

pub fn fits_on_a_map(nodes: usize, edges: usize) -> bool {
    nodes <= MOST_NODES_ON_A_MAP && edges <= MOST_EDGES_ON_A_MAP
}
