//! The seeds' own group, found as the finest scale at which their surroundings hold steady.
//!
//! The nodes near the seeds are divided into groups many times over, from fine to coarse. A division that merely
//! slices something uniform comes out differently each time. One that follows real groups comes out the same even
//! when its scale is doubled. A climb from the finest scale stops where the division is steady, and the seed's group
//! is worth knowing: it keeps its bonds to itself, and is a small part of the whole. Marks then weigh every group on
//! the way up by how well it explains them.

mod amounts;
mod climb;
mod cover;
mod division;
mod guesses;
mod horizon;
mod ladder;
mod ladders;
mod listed;
mod marks;
mod merit;
mod order;
mod steering;
#[cfg(test)]
mod tests;
mod vicinity;

pub use amounts::Bonding;
pub use climb::{GRAIN, Wish};
pub use cover::{Choice, all_choices};
pub use horizon::HORIZON;
pub use ladder::{Ladder, Rung};
pub use ladders::{Served, ladder_for_all, ladders_for};
pub use listed::{ListedChoice, choices_for};
pub use marks::Marks;
pub use order::by_rank;
pub use steering::{Steered, steer};
