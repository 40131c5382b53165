//! What the methods share: ways to grow, improve and connect a cluster, and the rules that every answer obeys.

pub mod anchors;
mod candidate;
pub mod certificate;
mod connect;
mod growth;
mod instances;
pub mod narrate;
pub mod optimum;
pub mod pagerank;
mod propagate;
pub mod surroundings;
pub mod sweep;
pub mod tidy;
pub mod verdict;

pub use candidate::{Candidate, Judge, Models};
pub use connect::Connector;
pub use growth::{Growth, Neighbour};
pub use instances::Instances;
pub use propagate::propagate;
