//! Packings and archives. Each opens one layer of a file, and knows nothing of what is inside.

mod entries;
mod packings;
mod streams;
mod tar;
mod walk;
mod zip;

pub use packings::Packing;
pub use streams::{Bounded, Source, drain, first_bytes, read_whole};
pub use tar::open_tar;
pub use walk::{Arrays, DEEPEST_WRAPPING, Descend, Inside, LARGEST_ARRAYS, Walk, Wrapping};
pub use zip::open_zip;
