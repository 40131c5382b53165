//! Random streams that are the same on every platform.

use rand::SeedableRng;

pub type Random = rand_pcg::Pcg32;

/// An independent stream for each `(seed, purpose, index)`, so that one part of a run can be repeated alone.
pub fn stream(seed: u32, purpose: u8, index: usize) -> Random {
    Random::seed_from_u64(u64::from(seed) << 32 | u64::from(purpose) << 24 | index as u64)
}

/// A seed from the system, for when the user gives none.
pub fn fresh_seed() -> u32 {
    // Without an entropy source any fixed seed is as good, and the answer reports it.
    getrandom::u32().unwrap_or(1)
}
