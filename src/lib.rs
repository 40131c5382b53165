//! Local motif clustering: find the cluster around a seed node that cuts the fewest motifs for its size.
//!
//! ```
//! use motifscope::{Engine, Graph, Query};
//!
//! // Two pairs of triangles, joined by one edge.
//! let edges = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (4, 6), (5, 6), (5, 7), (6, 7)];
//! let engine = Engine::new(Graph::from_edges(edges)?);
//! let answer = engine.cluster(&Query::new(["0"]).set("aim", "community"))?;
//! assert_eq!(answer.nodes, ["0", "1", "2", "3"]);
//! assert_eq!(answer.conductance, Some(0.0));
//! # Ok::<(), motifscope::Error>(())
//! ```
//!
//! [`read_graph`] opens a file, and a [`GraphBuilder`] takes edges from memory.
//! An [`Engine`] holds the graph, and a [`Query`] says what to find.
//! With the aim `community` that is the seed's own group, and without it the cheapest cut near the seed.
//! [`Query::method`] lists the methods with their papers.

#![warn(missing_docs)]

// The groups go from the bottom up. `scripts/layers.js` has the exact order, and holds the imports to it.

// A loaded graph.
mod context;
mod graph;
mod io;
mod support;

// The paper's pipeline: ball, motifs, model, bisection or minimum cuts, and the score.
mod ball;
mod flow;
mod measure;
mod model;
mod motif;
mod partition;

// One query: what it asks, what methods build on, and the methods.
mod method;
mod narration;
mod query;
mod rules;
mod run;
mod search;
mod trace;

// The front door.
mod engine;
mod map;
#[doc(hidden)]
pub mod protocol;
mod view;
#[cfg(feature = "wasm")]
mod wasm;

#[cfg(test)]
mod testing;

pub use engine::{Engine, Groups, Member, Membership, Mismatch, NamedSet, SetFile};
pub use graph::{Graph, GraphBuilder, Neighbour};
pub use io::{ReadOptions, Report, read_graph};
pub use measure::{BestMatch, Enrichment};
pub use query::{Answer, Cluster, Query, Warning, WarningKind};
pub use search::certificate::{BetterCluster, Certificate, Standing};
pub use support::error::{Error, ErrorKind, Result};
pub use support::pace::Progress;
