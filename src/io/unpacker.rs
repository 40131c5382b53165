//! Finds the text or the arrays inside a file's packings and archives, and works out the text's encoding.

use super::decoder::{Clue, Decoder, Encoding};
use super::notes::NoteCode;
use super::options::ReadOptions;
use super::text::Text;
use super::unpack::{
    Arrays, Bounded, DEEPEST_WRAPPING, Inside, LARGEST_ARRAYS, Packing, Source, Walk, Wrapping, drain, first_bytes,
    read_whole,
};
use super::{foreign, formats};
use crate::support::error::ErrorCode;
use crate::{Error, ErrorKind, Result};
use std::io::{Cursor, Read};

/// A zip inside another wrapper is held in memory, because its table of contents comes last.
const LARGEST_INNER_ZIP: u64 = 256 << 20;

/// What a file holds.
pub enum Content<'a, 'b> {
    Text(&'a mut Text<'b>),
    Arrays(Arrays),
}

type Visit<'a> = dyn FnMut(Inside) -> Result<()> + 'a;

pub struct Unpacker<'a> {
    pub(super) walk: Walk<'a>,
}

impl<'a> Unpacker<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        Self { walk: Walk::new(options) }
    }

    /// Calls `read` with what the file holds. If that turns out not to be UTF-8, `read` is called afresh.
    pub fn read(mut self, source: &mut dyn Source, read: &mut dyn FnMut(Content) -> Result<()>) -> Result<Wrapping> {
        let options = self.walk.options;
        options.check_rules()?;
        let asked = options.encoding.as_deref().map(|name| formats::find_encoding(Clue::Name(name))).transpose()?;
        let mut used = asked;
        let strays = match self.read_in(asked, source, read) {
            Err(error) if error.code == Some(ErrorCode::NotUtf8) => {
                self.pass(source, &mut |inside| {
                    if let Inside::Stream(stream, _) = inside {
                        used = Some(formats::find_encoding(Clue::Text(stream, options))?);
                    }
                    Ok(())
                })?;
                self.read_in(used, source, read)?
            }
            outcome => outcome?,
        };
        let mut wrapping = self.walk.wrapping;
        if let Some(note) = used.and_then(|used| used.note(asked.is_none(), strays)) {
            wrapping.notes.add(NoteCode::Encoding, note);
        }
        wrapping.encoding = used.map(Encoding::label);
        Ok(wrapping)
    }

    /// Returns how many bytes did not fit the encoding.
    fn read_in(
        &mut self,
        encoding: Option<&'static dyn Encoding>,
        source: &mut dyn Source,
        read: &mut dyn FnMut(Content) -> Result<()>,
    ) -> Result<u64> {
        let mut strays = 0;
        self.pass(source, &mut |inside| match inside {
            Inside::Stream(stream, name) => {
                let mut text = Text::new(stream, name, Decoder::new(encoding, formats::find_encoding))?;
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
        let walk = &mut self.walk;
        let name = walk.options.name.as_deref().unwrap_or("").to_ascii_lowercase();
        loop {
            walk.depth = 0;
            walk.wrapping = Wrapping::default();
            source.rewind()?;
            let is_zipped = is_zip(&first_bytes(source)?);
            source.rewind()?;
            if is_zipped {
                formats::open_zip(walk, source, &mut |walk, inside| descend(walk, inside, visit))?;
            } else {
                descend(walk, Inside::Stream(source, &name), visit)?;
            }
            if !std::mem::take(&mut walk.needs_another_pass) {
                return Ok(());
            }
        }
    }
}

/// Takes off one wrapper after another, and visits what is left.
fn descend(walk: &mut Walk, inside: Inside, visit: &mut Visit) -> Result<()> {
    let Inside::Stream(stream, name) = inside else { return visit(inside) };
    walk.depth += 1;
    if walk.depth > DEEPEST_WRAPPING {
        return Err(Error::too_large("The file is an archive within archives, too many deep. Unpack it first."));
    }
    let start = first_bytes(stream)?;
    foreign::refuse_binary(&start)?;
    let mut whole = Bounded::new(start.as_slice().chain(stream), walk.most_bytes);
    if let Some(packing) = Packing::of(&start) {
        let mut unpacked = formats::open_packing(packing, &mut whole)?;
        descend(walk, Inside::Stream(&mut unpacked, packing.inner_name(name)), visit)
    } else if is_zip(&start) {
        let bytes = read_whole(&mut whole, LARGEST_INNER_ZIP, "A zip inside another archive")?;
        formats::open_zip(walk, &mut Cursor::new(bytes), &mut |walk, inside| descend(walk, inside, visit))
    } else if is_tar(&start) {
        formats::open_tar(walk, &mut whole, &mut |walk, inside| descend(walk, inside, visit))
    } else if start.starts_with(b"\x93NUMPY") {
        visit(Inside::Arrays(vec![(String::new(), read_whole(&mut whole, LARGEST_ARRAYS, "A NumPy array")?)]))
    } else {
        visit(Inside::Stream(&mut whole, name))
    }
}

fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

fn is_tar(start: &[u8]) -> bool {
    start.get(257..).is_some_and(|rest| rest.starts_with(b"ustar\0") || rest.starts_with(b"ustar  \0"))
}
