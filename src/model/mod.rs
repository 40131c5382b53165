//! The ball around the seeds, the motifs that touch it, and the two models made of them.

mod ball;
mod build;
mod survey;
#[cfg(test)]
mod tests;

pub use ball::Ball;
pub use build::{FromSurvey, Model};
pub use survey::Survey;
