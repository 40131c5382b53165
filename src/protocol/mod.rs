//! The one protocol between the core and every front end: a typed [`Request`], and its [`Reply`].
//!
//! A carrier hands each request to a [`Service`], and advances the [`Job`] that it gets back until the reply is ready.
//! Between advances it may read the job's progress, advance other jobs, or cancel the job by dropping it. Messages are
//! plain data with a serde form. Files do not fit in a message, so they travel beside it, as [`Files`].
//!
//! This is for the project's own front ends, which ship with the core. It may change in any release.

mod files;
mod job;
mod messages;
mod requests;
mod service;
mod table;

pub use files::Files;
pub use job::Job;
pub use requests::{Reply, Request};
pub use service::Service;
