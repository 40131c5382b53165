//! Decodes a text a chunk at a time. Only UTF-8 is known here; any other encoding is handed in.

use super::options::ReadOptions;
use crate::support::error::ErrorCode;
use crate::{Error, Result};
use std::io::Read;

/// What an encoding is found by.
pub enum Clue<'a> {
    Name(&'a str),
    /// A text that is not all UTF-8.
    Text(&'a mut dyn Read, &'a ReadOptions),
}

pub type FindEncoding = fn(Clue) -> Result<&'static dyn Encoding>;

pub trait Encoding {
    /// As the option `encoding` takes it.
    fn label(&'static self) -> String;

    fn start(&'static self) -> Box<dyn Chunks>;

    /// What the user should know of how the text was decoded.
    fn note(&'static self, was_guessed: bool, strays: u64) -> Option<String>;
}

/// One text in the course of being decoded.
pub trait Chunks {
    /// As [`Decoder::decode`], adding to `strays`.
    fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String, strays: &mut u64) -> Result<usize>;
}

pub struct Decoder {
    /// Without one, bytes that are not UTF-8 fail with the code `NotUtf8`.
    given: Option<&'static dyn Encoding>,
    /// For an encoding that the text's first bytes show.
    find: FindEncoding,
    chunks: Option<Box<dyn Chunks>>,
    /// Runs of bytes that are no character in the encoding.
    pub strays: u64,
}

impl Decoder {
    pub fn new(given: Option<&'static dyn Encoding>, find: FindEncoding) -> Self {
        Self { given, find, chunks: None, strays: 0 }
    }

    /// Appends to `text`, and returns the bytes used. The rest start a character that the chunk cut through.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> Result<usize> {
        if let Some(chunks) = &mut self.chunks {
            return chunks.decode(bytes, is_last, text, &mut self.strays);
        }
        let (shown, mark) = shown_by(bytes);
        self.chunks = Some(match (shown, self.given) {
            (None | Some("utf-8"), None) => Box::new(StrictUtf8),
            (None, Some(given)) => given.start(),
            (Some(name), _) => (self.find)(Clue::Name(name))?.start(),
        });
        Ok(mark + self.decode(&bytes[mark..], is_last, text)?)
    }
}

/// The encoding that a text's first bytes show, which overrules any other, and the length of its byte-order mark.
fn shown_by(start: &[u8]) -> (Option<&'static str>, usize) {
    let pairs = &start.as_chunks::<2>().0[..(start.len() / 2).min(500)];
    let is_mostly_ascii =
        |low: usize| 3 * pairs.iter().filter(|pair| pair[low] != 0 && pair[1 - low] == 0).count() > 2 * pairs.len();
    match start {
        [0xef, 0xbb, 0xbf, ..] => (Some("utf-8"), 3),
        [0xff, 0xfe, ..] => (Some("utf-16le"), 2),
        [0xfe, 0xff, ..] => (Some("utf-16be"), 2),
        _ if is_mostly_ascii(0) => (Some("utf-16le"), 0),
        _ if is_mostly_ascii(1) => (Some("utf-16be"), 0),
        _ => (None, 0),
    }
}

struct StrictUtf8;

impl Chunks for StrictUtf8 {
    fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String, _: &mut u64) -> Result<usize> {
        let refuse = || Error::bad_file("The text is not UTF-8.").with_code(ErrorCode::NotUtf8);
        decode_utf8(bytes, is_last, text, |_, _| Err(refuse()))
    }
}

/// `mend` is given each run of stray bytes, and the text so far.
pub fn decode_utf8(
    bytes: &[u8],
    is_last: bool,
    text: &mut String,
    mut mend: impl FnMut(&[u8], &mut String) -> Result<()>,
) -> Result<usize> {
    if let Ok(valid) = str::from_utf8(bytes) {
        text.push_str(valid);
        return Ok(bytes.len());
    }
    let mut used = 0;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        used += chunk.valid().len();
        if chunk.invalid().is_empty() || (used + chunk.invalid().len() == bytes.len() && !is_last) {
            break;
        }
        mend(chunk.invalid(), text)?;
        used += chunk.invalid().len();
    }
    Ok(used)
}
