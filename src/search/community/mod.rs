//! The seeds' own group, found as the scale at which their surroundings hold steady.
//!
//! The nodes near the seeds are divided into groups many times over, from fine to coarse. A division that merely
//! slices something uniform comes out differently each time. One that follows real groups comes out the same even
//! when its scale is doubled. The seeds' group is theirs at the finest such scale, provided that it keeps its bonds
//! about as well as the other groups there keep theirs.

mod division;
mod horizon;
mod ladder;
mod merit;
#[cfg(test)]
mod tests;
mod vicinity;

pub use horizon::HORIZON;
pub use ladder::{Ladder, Rung};
pub use vicinity::Vicinity;
