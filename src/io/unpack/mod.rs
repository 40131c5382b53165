//! Finds the text or the arrays inside a file's packings and archives, and works out the text's encoding.

#[cfg(feature = "full")]
mod entries;
mod packings;
#[cfg(feature = "full")]
mod tar;
#[cfg(feature = "full")]
mod zip;

use super::encoding::{self, Decoder};
use super::notes::{NoteCode, Notes};
use super::text::Text;
use super::{ReadOptions, foreign};
use crate::support::error::ErrorCode;
use crate::support::limits::{IS_LEAN_WASM, MOST_UNPACKED_BYTES};
use crate::{Error, ErrorKind, Result};
use encoding_rs::Encoding;
use packings::{Bounded, Packing};
use std::io::{Cursor, Read, Seek};

const DEEPEST_WRAPPING: usize = 4;
/// A zip inside another wrapper is held in memory, because its table of contents comes last.
const LARGEST_INNER_ZIP: u64 = 256 << 20;
/// NumPy's arrays are held in memory, because they may be stored column by column.
const LARGEST_ARRAYS: u64 = 1 << 30;

pub trait Source: Read + Seek {}
impl<T: Read + Seek> Source for T {}

/// The bytes of `.npy` files, by name.
pub type Arrays = Vec<(String, Vec<u8>)>;

/// What a file holds.
#[cfg_attr(not(feature = "full"), allow(dead_code))]
pub enum Content<'a, 'b> {
    Text(&'a mut Text<'b>),
    Arrays(Arrays),
}

/// What was found on the way in.
#[derive(Default)]
pub struct Wrapping {
    pub notes: Notes,
    /// Where an archive had several.
    pub entry: Option<String>,
    /// Where it is not plain UTF-8.
    pub encoding: Option<String>,
}

#[cfg_attr(not(feature = "full"), allow(dead_code))]
enum Inside<'a> {
    /// With its name in lower case.
    Stream(&'a mut dyn Read, &'a str),
    Arrays(Arrays),
    Workbook(&'a mut dyn Source),
}

type Visit<'a> = dyn FnMut(Inside) -> Result<()> + 'a;

#[cfg_attr(not(feature = "full"), allow(dead_code))]
pub struct Unpacker<'a> {
    options: &'a ReadOptions,
    /// For each packing.
    pub most_bytes: u64,
    wrapping: Wrapping,
    depth: usize,
    /// By depth, the entry of a tar archive that an earlier pass chose.
    tar_entries: [Option<usize>; DEEPEST_WRAPPING + 1],
    needs_another_pass: bool,
}

impl<'a> Unpacker<'a> {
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

    /// Calls `read` with what the file holds. If that turns out not to be UTF-8, `read` is called afresh.
    pub fn read(mut self, source: &mut dyn Source, read: &mut dyn FnMut(Content) -> Result<()>) -> Result<Wrapping> {
        self.options.check_edition()?;
        if IS_LEAN_WASM {
            self.options.encoding.as_ref().map_or(Ok(()), |_| Err(Error::needs_full_build()))?;
            return self.read_in(None, source, read).map(|_| self.wrapping);
        }
        let asked = self.options.encoding.as_deref().map(encoding::named).transpose()?;
        let mut used = asked;
        let strays = match self.read_in(asked, source, read) {
            Err(error) if error.code == Some(ErrorCode::NotUtf8) => {
                let is_first_edition = self.options.is_first_edition();
                self.pass(source, &mut |inside| {
                    if let Inside::Stream(stream, _) = inside {
                        used = Some(encoding::guess(stream, is_first_edition)?);
                    }
                    Ok(())
                })?;
                self.read_in(used, source, read)?
            }
            outcome => outcome?,
        };
        if let Some(note) = used.and_then(|used| encoding::note(used, asked.is_none(), strays)) {
            self.wrapping.notes.add(NoteCode::Encoding, note);
        }
        self.wrapping.encoding = used.map(|used| used.name().to_ascii_lowercase());
        Ok(self.wrapping)
    }

    /// Returns how many bytes did not fit the encoding.
    fn read_in(
        &mut self,
        encoding: Option<&'static Encoding>,
        source: &mut dyn Source,
        read: &mut dyn FnMut(Content) -> Result<()>,
    ) -> Result<u64> {
        let mut strays = 0;
        self.pass(source, &mut |inside| match inside {
            Inside::Stream(stream, name) => {
                let mut text = Text::new(stream, name, Decoder::new(encoding))?;
                read(Content::Text(&mut text))?;
                strays = text.decoder.strays;
                drain(stream)
            }
            Inside::Arrays(arrays) => read(Content::Arrays(arrays)),
            Inside::Workbook(_) => {
                Err(Error::new(ErrorKind::Unsupported, "This is an Excel workbook. Save the sheet as CSV."))
            }
        })?;
        Ok(strays)
    }

    /// The Excel workbook that the source is or holds, for a reader outside this crate.
    pub fn workbook(mut self, source: &mut dyn Source) -> Result<Option<Vec<u8>>> {
        let mut found = None;
        self.pass(source, &mut |inside| {
            if let Inside::Workbook(workbook) = inside {
                workbook.rewind()?;
                found = Some(read_whole(workbook, LARGEST_INNER_ZIP, "A workbook")?);
            }
            Ok(())
        })?;
        Ok(found)
    }

    fn pass(&mut self, source: &mut dyn Source, visit: &mut Visit) -> Result<()> {
        loop {
            self.depth = 0;
            self.wrapping = Wrapping::default();
            source.rewind()?;
            let is_zipped = is_zip(&first_bytes(source)?);
            source.rewind()?;
            if is_zipped {
                self.zip(source, visit)?;
            } else {
                self.stream(source, &self.options.name.as_deref().unwrap_or("").to_ascii_lowercase(), visit)?;
            }
            if !std::mem::take(&mut self.needs_another_pass) {
                return Ok(());
            }
        }
    }

    fn stream(&mut self, stream: &mut dyn Read, name: &str, visit: &mut Visit) -> Result<()> {
        self.depth += 1;
        if self.depth > DEEPEST_WRAPPING {
            return Err(Error::too_large("The file is an archive within archives, too many deep. Unpack it first."));
        }
        let start = first_bytes(stream)?;
        foreign::refuse_binary(&start)?;
        let mut whole = Bounded::new(start.as_slice().chain(stream), self.most_bytes);
        if let Some(packing) = Packing::of(&start) {
            self.stream(&mut packing.unpack(&mut whole)?, packing.inner_name(name), visit)
        } else if is_zip(&start) {
            let bytes = read_whole(&mut whole, LARGEST_INNER_ZIP, "A zip inside another archive")?;
            self.zip(&mut Cursor::new(bytes), visit)
        } else if is_tar(&start) {
            self.tar(&mut whole, visit)
        } else if start.starts_with(b"\x93NUMPY") {
            visit(Inside::Arrays(vec![(String::new(), read_whole(&mut whole, LARGEST_ARRAYS, "A NumPy array")?)]))
        } else {
            visit(Inside::Stream(&mut whole, name))
        }
    }
}

#[cfg(not(feature = "full"))]
impl Unpacker<'_> {
    fn zip(&mut self, _: &mut dyn Source, _: &mut Visit) -> Result<()> {
        Err(Error::needs_full_build())
    }

    fn tar(&mut self, _: &mut dyn Read, _: &mut Visit) -> Result<()> {
        Err(Error::needs_full_build())
    }
}

/// A packing checks its checksum only at its end.
fn drain(stream: &mut dyn Read) -> Result<()> {
    std::io::copy(stream, &mut std::io::sink())?;
    Ok(())
}

fn read_whole(stream: &mut dyn Read, most: u64, what: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if stream.take(most).read_to_end(&mut bytes)? as u64 == most && !first_bytes(stream)?.is_empty() {
        return Err(Error::too_large(format!("{what} can be {} MB at most.", most >> 20)));
    }
    Ok(bytes)
}

fn first_bytes(stream: &mut dyn Read) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    stream.take(512).read_to_end(&mut start)?;
    Ok(start)
}

fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

fn is_tar(start: &[u8]) -> bool {
    start.get(257..).is_some_and(|rest| rest.starts_with(b"ustar\0") || rest.starts_with(b"ustar  \0"))
}
