//! Maximum flow, and the least ratio of cut to volume by repeated minimum cuts.

mod preflow;
mod ratio;

pub use ratio::{RatioCutter, Round};
