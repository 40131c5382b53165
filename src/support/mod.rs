//! Tools that every layer uses. Nothing here knows a graph.

pub mod bulk;
pub mod error;
pub mod folding;
pub mod lean;
pub mod limits;
pub mod pace;
pub mod random;
pub mod rows;
pub mod shared_slice;
pub mod sort;
pub mod stretches;
pub mod tally;
pub mod wording;
