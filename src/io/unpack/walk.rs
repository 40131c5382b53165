//! The way in through a file's layers, and what is found on it.

use super::streams::Source;
use crate::Result;
use crate::io::notes::Notes;
use crate::io::options::ReadOptions;
use crate::support::limits::MOST_UNPACKED_BYTES;
use std::io::Read;

pub const DEEPEST_WRAPPING: usize = 4;
/// NumPy's arrays are held in memory, because they may be stored column by column.
pub const LARGEST_ARRAYS: u64 = 1 << 30;

/// The bytes of `.npy` files, by name.
pub type Arrays = Vec<(String, Vec<u8>)>;

/// What was found on the way in.
#[derive(Default)]
pub struct Wrapping {
    pub notes: Notes,
    /// Where an archive had several.
    pub entry: Option<String>,
    /// Where it is not plain UTF-8.
    pub encoding: Option<String>,
}

pub enum Inside<'a> {
    /// With its name in lower case.
    Stream(&'a mut dyn Read, &'a str),
    Arrays(Arrays),
    Workbook(&'a mut dyn Source),
}

/// Goes on with what an archive holds.
pub type Descend<'a> = dyn FnMut(&mut Walk, Inside) -> Result<()> + 'a;

pub struct Walk<'a> {
    pub options: &'a ReadOptions,
    /// For each packing.
    pub most_bytes: u64,
    pub wrapping: Wrapping,
    pub depth: usize,
    /// By depth, the entry of a tar archive that an earlier pass chose.
    pub tar_entries: [Option<usize>; DEEPEST_WRAPPING + 1],
    pub needs_another_pass: bool,
}

impl<'a> Walk<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        Self {
            options,
            most_bytes: MOST_UNPACKED_BYTES,
            wrapping: Wrapping::default(),
            depth: 0,
            tar_entries: Default::default(),
            needs_another_pass: false,
        }
    }
}
