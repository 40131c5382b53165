//! Motif conductance and the other scores.

mod census;
mod conductance;
mod pieces;
mod score;

pub use census::Census;
pub use conductance::{Score, compare_ratios};
pub use pieces::piece_count;
pub use score::{Counts, count, score};
