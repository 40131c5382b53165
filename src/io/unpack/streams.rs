//! Reading bytes, within limits.

use crate::{Error, Result};
use std::io::{self, Read, Seek};

pub trait Source: Read + Seek {}
impl<T: Read + Seek> Source for T {}

/// Fails once a stream has gone on for too long, as a small packed file can.
pub struct Bounded<R> {
    stream: R,
    most: u64,
    count: u64,
}

impl<R> Bounded<R> {
    pub fn new(stream: R, most: u64) -> Self {
        Self { stream, most, count: 0 }
    }
}

impl<R: Read> Read for Bounded<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(out)?;
        self.count += count as u64;
        if self.count > self.most {
            return Err(io::Error::other(too_large(self.most)));
        }
        Ok(count)
    }
}

pub fn too_large(most: u64) -> Error {
    Error::too_large(format!("The file unpacks to more than the limit of {} GB.", most >> 30))
}

/// A packing checks its checksum only at its end.
pub fn drain(stream: &mut dyn Read) -> Result<()> {
    io::copy(stream, &mut io::sink())?;
    Ok(())
}

pub fn read_whole(stream: &mut dyn Read, most: u64, what: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if stream.take(most).read_to_end(&mut bytes)? as u64 == most && !first_bytes(stream)?.is_empty() {
        return Err(Error::too_large(format!("{what} can be {} MB at most.", most >> 20)));
    }
    Ok(bytes)
}

pub fn first_bytes(stream: &mut dyn Read) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    stream.take(512).read_to_end(&mut start)?;
    Ok(start)
}
