//! Motif conductance and the other scores.

pub mod belonging;
pub mod census;
mod conductance;
mod enrichment;
pub mod make_up;
mod outward;
mod overlaps;
mod pieces;
mod quality;
mod score;

pub use conductance::{Score, compare_ratios, larger};
pub use enrichment::{Draw, Enrichment, enrichments};
pub use overlaps::{BestMatch, Overlaps};
pub use pieces::{add_piece, piece_count};
pub use quality::{Overlap, Quality, cut_change, quality};
pub use score::{score, sums};
