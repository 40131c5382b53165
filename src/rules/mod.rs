//! The rules that every answer obeys, whichever method found it, and what the user is told about it.

pub mod anchors;
pub mod chance;
pub mod lightest;
#[cfg(test)]
mod tests;
pub mod tidy;
pub mod verdict;
