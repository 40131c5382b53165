//! The files that travel beside a request.

use crate::support::pace::Progress;
use crate::{Error, Result};
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::ops::ControlFlow;

/// A file is read and written in pieces of this size, so that it is never in memory whole.
pub const PIECE_BYTES: usize = 1 << 20;

pub trait Input: Read + Seek {}

impl<T: Read + Seek> Input for T {}

/// What a carrier lends to one request. Files are read and written before [`Service::start`](super::Service::start)
/// returns, so their progress is reported here, and not by the job.
pub struct Files<'a> {
    /// For a request that reads a file.
    pub input: Option<&'a mut dyn Input>,
    /// For a request that writes one.
    pub output: &'a mut dyn Write,
    /// Told after each piece that is read. It cancels the reading with `Break`.
    pub on_progress: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
}

impl Files<'_> {
    pub(super) fn reader(&mut self) -> Result<BufReader<Watched<'_>>> {
        let input = self.input.as_deref_mut().ok_or_else(|| Error::bad_option("This request needs a file."))?;
        let size = input.seek(SeekFrom::End(0))?;
        input.rewind()?;
        Ok(BufReader::with_capacity(PIECE_BYTES, Watched { input, size, on_progress: self.on_progress }))
    }
}

/// A file that says how far it has been read.
pub struct Watched<'a> {
    input: &'a mut dyn Input,
    size: u64,
    on_progress: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
}

impl Read for Watched<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(out)?;
        if count == 0 {
            return Ok(0);
        }
        let fraction = self.input.stream_position()? as f64 / self.size as f64;
        let stage = if fraction < 1.0 { "Reading" } else { "Indexing" };
        match (self.on_progress)(Progress { stage, fraction }) {
            ControlFlow::Continue(()) => Ok(count),
            ControlFlow::Break(()) => Err(io::Error::other(Error::cancelled())),
        }
    }
}

impl Seek for Watched<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.input.seek(to)
    }
}
