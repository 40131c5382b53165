//! Random streams that are the same on every platform.

use rand::SeedableRng;

pub type Random = rand_pcg::Pcg32;

/// An independent stream for each `(seed, purpose, index)`, so that one part of a run can be repeated alone.
pub fn stream(seed: u32, purpose: u8, index: usize) -> Random {
    Random::seed_from_u64(u64::from(seed) << 32 | u64::from(purpose) << 24 | index as u64)
}

/// A stream seeded by the system, from which queries without a random seed get theirs. Asking the system each time
/// would be a good part of a quick query.
pub fn from_system() -> Random {
    // Without an entropy source any fixed seed is as good, and each answer reports its own.
    Random::seed_from_u64(getrandom::u64().unwrap_or(1))
}
