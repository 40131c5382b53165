//! Bytes as text, a chunk at a time: any of the usual encodings becomes UTF-8, and any line ending `\n`.

use crate::limits::{LONGEST_LINE, MOST_UNPACKED_BYTES};
use crate::{Error, Result};
use std::cell::Cell;
use std::io::{self, BufRead, Read};
use std::rc::Rc;

const CHUNK: usize = 1 << 16;
/// How much the format detection may look at.
const HEAD: usize = 1 << 18;
/// Windows-1252 differs from Unicode's first 256 characters only in the bytes 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    Utf16 { little_endian: bool },
    Windows1252,
}

pub struct Text<'a> {
    source: &'a mut dyn Read,
    encoding: Option<Encoding>,
    /// Bytes not yet decoded: the start of a character that the chunk cut through.
    undecoded: Vec<u8>,
    buffer: String,
    consumed: usize,
    bytes_read: u64,
    ended: bool,
    after_return: bool,
    seen_utf8: bool,
    seen_windows_1252: bool,
    /// Line breaks consumed.
    lines: u64,
    /// Bytes consumed since the reader last finished something, for formats without lines. The reader resets it.
    pub unfinished: Rc<Cell<usize>>,
}

impl<'a> Text<'a> {
    pub fn new(source: &'a mut dyn Read) -> Result<Self> {
        let mut text = Self {
            source,
            encoding: None,
            undecoded: Vec::new(),
            buffer: String::new(),
            consumed: 0,
            bytes_read: 0,
            ended: false,
            after_return: false,
            seen_utf8: false,
            seen_windows_1252: false,
            lines: 0,
            unfinished: Rc::default(),
        };
        // Enough for a few lines even if they are long, as in a large matrix.
        let wants_more = |head: &str| head.len() < HEAD || (head.len() < 16 * HEAD && head.lines().nth(3).is_none());
        while wants_more(&text.buffer) && text.refill()? {}
        if text.ended && text.buffer.trim().is_empty() {
            return Err(Error::bad_file("The file is empty."));
        }
        let controls = text.buffer.bytes().filter(|&byte| byte < b' ' && !b"\t\n\x0c\x1a".contains(&byte)).count();
        if controls * 50 > text.buffer.len() {
            return Err(binary());
        }
        Ok(text)
    }

    /// The start of the file, before anything is consumed.
    pub fn head(&self) -> &str {
        &self.buffer
    }

    /// The head's whole lines.
    pub fn head_lines(&self) -> std::str::Lines<'_> {
        let end = self.buffer.rfind('\n').filter(|_| !self.ended).unwrap_or(self.buffer.len());
        self.buffer[..end].lines()
    }

    pub fn head_is_whole_file(&self) -> bool {
        self.ended
    }

    /// The line that the next byte is on, from 1.
    pub fn line(&self) -> u64 {
        self.lines + 1
    }

    pub fn encoding_note(&self) -> Option<&'static str> {
        let note =
            "The file is not valid UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";
        self.seen_windows_1252.then_some(note)
    }

    /// The next line and its number.
    #[inline]
    pub fn next_line(&mut self) -> Result<Option<(&str, u64)>> {
        let mut searched = 0;
        let length = loop {
            let rest = &self.buffer.as_bytes()[self.consumed..];
            if let Some(found) = memchr::memchr(b'\n', &rest[searched..]) {
                break searched + found;
            }
            searched = rest.len();
            if searched > LONGEST_LINE {
                return Err(too_long("line").at_line(self.line()));
            }
            if !self.refill()? {
                if searched == 0 {
                    return Ok(None);
                }
                break searched;
            }
        };
        let start = self.consumed;
        self.consumed = (start + length + 1).min(self.buffer.len());
        self.lines += 1;
        Ok(Some((&self.buffer[start..start + length], self.lines)))
    }

    pub fn peek(&mut self) -> Result<Option<char>> {
        while self.consumed == self.buffer.len() && self.refill()? {}
        Ok(self.buffer[self.consumed..].chars().next())
    }

    /// Takes the next character if `accept` does.
    pub fn next_if(&mut self, accept: impl FnOnce(char) -> bool) -> Result<Option<char>> {
        let Some(next) = self.peek()?.filter(|&next| accept(next)) else { return Ok(None) };
        self.consumed += next.len_utf8();
        self.lines += u64::from(next == '\n');
        Ok(Some(next))
    }

    /// Appends characters to `token` for as long as `accept` takes them.
    pub fn take_while(&mut self, token: &mut String, mut accept: impl FnMut(char) -> bool) -> Result<()> {
        while let Some(next) = self.next_if(&mut accept)? {
            token.push(next);
            if token.len() > LONGEST_LINE {
                return Err(too_long("value"));
            }
        }
        Ok(())
    }

    pub fn skip_while(&mut self, mut accept: impl FnMut(char) -> bool) -> Result<()> {
        while self.next_if(&mut accept)?.is_some() {}
        Ok(())
    }

    /// Decodes one more chunk. False at the end of the file.
    fn refill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        let boundary = (0..=self.consumed).rfind(|&end| self.buffer.is_char_boundary(end)).unwrap_or(0);
        self.buffer.drain(..boundary);
        self.consumed -= boundary;

        let mut bytes = std::mem::take(&mut self.undecoded);
        let count = self.source.take(CHUNK as u64).read_to_end(&mut bytes)?;
        self.ended = count < CHUNK;
        self.bytes_read += count as u64;
        if self.bytes_read > MOST_UNPACKED_BYTES {
            return Err(Error::too_large(format!("The file unpacks to more than {} GB.", MOST_UNPACKED_BYTES >> 30)));
        }
        let (encoding, mark) = self.encoding.map_or_else(|| detect(&bytes), |known| (known, 0));
        self.encoding = Some(encoding);
        let start = self.buffer.len();
        let used = mark + self.decode(encoding, &bytes[mark..]);
        bytes.drain(..used);
        self.undecoded = bytes;
        if memchr::memchr(0, &self.buffer.as_bytes()[start..]).is_some() {
            return Err(binary());
        }
        self.unify_line_endings(start);
        Ok(true)
    }

    /// Returns the bytes used.
    fn decode(&mut self, encoding: Encoding, bytes: &[u8]) -> usize {
        if let Encoding::Utf16 { little_endian } = encoding {
            let unit = if little_endian { u16::from_le_bytes } else { u16::from_be_bytes };
            let mut units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
            units.pop_if(|last| (0xd800..0xdc00).contains(last));
            self.buffer.push_str(&String::from_utf16_lossy(&units));
            return 2 * units.len();
        }
        if encoding == Encoding::Windows1252 {
            self.buffer.extend(bytes.iter().map(|&byte| windows_1252(byte)));
            return bytes.len();
        }
        if let Ok(valid) = str::from_utf8(bytes) {
            self.seen_utf8 |= !valid.is_ascii();
            self.buffer.push_str(valid);
            return bytes.len();
        }
        let mut used = 0;
        for chunk in bytes.utf8_chunks() {
            self.seen_utf8 |= !chunk.valid().is_ascii();
            self.buffer.push_str(chunk.valid());
            used += chunk.valid().len();
            if chunk.invalid().is_empty() || (used + chunk.invalid().len() == bytes.len() && !self.ended) {
                break;
            }
            self.seen_windows_1252 = true;
            if !self.seen_utf8 {
                self.encoding = Some(Encoding::Windows1252);
                return used + self.decode(Encoding::Windows1252, &bytes[used..]);
            }
            self.buffer.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
            used += chunk.invalid().len();
        }
        used
    }

    fn unify_line_endings(&mut self, start: usize) {
        let ends_a_pair = self.after_return && self.buffer[start..].starts_with('\n');
        self.after_return = self.buffer[start..].ends_with('\r');
        // 0x1A is the end-of-file mark of old DOS programs.
        if ends_a_pair || memchr::memchr2(b'\r', 0x1a, &self.buffer.as_bytes()[start..]).is_some() {
            let fresh = self.buffer.split_off(start);
            for (index, part) in fresh[usize::from(ends_a_pair)..].split('\r').enumerate() {
                self.buffer.extend((index > 0 && !part.starts_with('\n')).then_some('\n'));
                self.buffer.push_str(part.trim_end_matches('\x1a'));
            }
        }
    }
}

impl Read for Text<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Text<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unfinished.get() > LONGEST_LINE {
            return Err(io::Error::other(too_long("value")));
        }
        while self.consumed == self.buffer.len() && self.refill().map_err(io::Error::other)? {}
        Ok(&self.buffer.as_bytes()[self.consumed..])
    }

    fn consume(&mut self, count: usize) {
        let taken = &self.buffer.as_bytes()[self.consumed..][..count];
        self.lines += taken.iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.consumed += count;
        self.unfinished.set(self.unfinished.get() + count);
    }
}

/// The encoding, and the length of its byte-order mark.
fn detect(bytes: &[u8]) -> (Encoding, usize) {
    let pairs = &bytes.as_chunks::<2>().0[..(bytes.len() / 2).min(500)];
    let mostly_ascii =
        |low: usize| 3 * pairs.iter().filter(|pair| pair[low] != 0 && pair[1 - low] == 0).count() > 2 * pairs.len();
    match bytes {
        [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
        [0xff, 0xfe, ..] => (Encoding::Utf16 { little_endian: true }, 2),
        [0xfe, 0xff, ..] => (Encoding::Utf16 { little_endian: false }, 2),
        _ if mostly_ascii(0) || mostly_ascii(1) => (Encoding::Utf16 { little_endian: mostly_ascii(0) }, 0),
        _ => (Encoding::Utf8, 0),
    }
}

fn windows_1252(byte: u8) -> char {
    let special = (0x80..0xa0).contains(&byte).then(|| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)));
    special.flatten().unwrap_or(char::from(byte))
}

fn binary() -> Error {
    Error::bad_file("The file is binary, not text, and in no graph format that is known here.")
}

fn too_long(what: &str) -> Error {
    Error::too_large(format!("A {what} is longer than the limit of {} MB.", LONGEST_LINE >> 20))
}
