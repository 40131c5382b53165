//! Tar archives. They have no table of contents, so unless a name gives the graph away, a first pass lists them.

use super::entries::{self, Entry};
use super::streams::drain;
use super::walk::{Descend, Inside, Walk};
use crate::{Error, Result};
use std::cell::Cell;
use std::io::{self, Read};

const MOST_ENTRIES: usize = 100_000;
/// The crate holds an entry's long name and extended header in memory, however long they claim to be.
const LONGEST_HEADER: u64 = 1 << 16;

struct Rationed<'a> {
    stream: &'a mut dyn Read,
    left: &'a Cell<u64>,
}

impl Read for Rationed<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(out)?;
        let left = self.left.get().checked_sub(count as u64);
        self.left.set(left.ok_or_else(|| io::Error::other("an entry's header is too long"))?);
        Ok(count)
    }
}

pub fn open_tar(walk: &mut Walk, stream: &mut dyn Read, descend: &mut Descend) -> Result<()> {
    let depth = walk.depth;
    let ration = Cell::new(LONGEST_HEADER);
    let mut archive = tar::Archive::new(Rationed { stream, left: &ration });
    let mut entries = Vec::new();
    let mut read = None;
    for (index, file) in archive.entries()?.enumerate() {
        if index == MOST_ENTRIES {
            return Err(Error::too_large("The archive holds more than 100,000 files. Unpack it first."));
        }
        let mut file = file?;
        ration.set(u64::MAX);
        let name = String::from_utf8_lossy(&file.path_bytes()).chars().take(1000).collect();
        let entry = Entry { index, name, size: file.size() };
        if file.header().entry_type().is_file() && !entry.is_hidden() {
            let is_wanted = walk.tar_entries[depth].map_or(entry.is_surely_wanted(walk.options), |at| at == index);
            if is_wanted && read.is_none() {
                descend(walk, Inside::Stream(&mut file, &entry.name.to_ascii_lowercase()))?;
                read = Some(entries.len());
            }
            entries.push(entry);
        }
        // Left to the crate, the rest of the entry would be skipped on the next header's ration.
        if !file.header().entry_type().is_gnu_sparse() {
            drain(&mut file)?;
        }
        ration.set(LONGEST_HEADER);
    }
    drain(stream)?;
    match read {
        Some(place) => entries::note_choice(&entries, &entries[place], walk.options, &mut walk.wrapping),
        None if walk.tar_entries[depth].is_some() => {
            return Err(Error::bad_file("The archive changed while it was read."));
        }
        None => {
            walk.tar_entries[depth] = Some(entries::choose(&entries, walk.options)?.index);
            walk.needs_another_pass = true;
        }
    }
    Ok(())
}
