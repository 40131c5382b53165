//! What the methods share: ways to grow, improve and connect a cluster, and the rules that every answer obeys.

pub mod anchors;
mod candidate;
mod connect;
pub mod narrate;
mod propagate;
pub mod surroundings;
pub mod tidy;
pub mod verdict;

pub use candidate::{Candidate, Judge};
pub use connect::Connector;
pub use propagate::propagate;
