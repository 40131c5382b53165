//! The core as its front ends see it: through the protocol alone, in the full build and in the lean one.

mod client;
#[cfg(any(feature = "full", not(feature = "lean")))]
mod full;
mod jobs;
#[cfg(all(feature = "lean", not(feature = "full")))]
mod lean;
mod runs;
