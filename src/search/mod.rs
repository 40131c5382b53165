//! The algorithms that methods are built from: ways to grow, sweep, cut, improve and connect a cluster.

pub mod branching;
mod candidate;
pub mod certificate;
pub mod community;
mod connect;
mod growth;
mod instances;
pub mod optimum;
pub mod pagerank;
mod propagate;
pub mod resize;
mod spread;
pub mod surroundings;
pub mod sweep;

pub use candidate::{Candidate, Judge, Models};
pub use connect::Connector;
pub use growth::{Growth, Neighbour};
pub use instances::Instances;
pub use propagate::{propagate, propagate_within};
