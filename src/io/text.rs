//! Bytes as text, a chunk at a time: any of the usual encodings becomes UTF-8, and any line ending `\n`.

use super::decoder::Decoder;
use crate::support::error::ErrorCode;
use crate::support::limits::LONGEST_LINE;
use crate::{Error, Result};
use std::cell::Cell;
use std::io::{self, BufRead, Read};
use std::rc::Rc;

const CHUNK: usize = 1 << 16;
/// How much the format detection may look at.
const HEAD: usize = 1 << 18;

pub struct Text<'a> {
    /// The file's name in lower case, or empty.
    pub name: String,
    source: &'a mut dyn Read,
    pub decoder: Decoder,
    /// Bytes not yet decoded: the start of a character that the chunk cut through.
    undecoded: Vec<u8>,
    buffer: String,
    consumed: usize,

    ended: bool,
    after_return: bool,

    /// Line breaks consumed.
    lines: u64,
    /// Bytes consumed since the reader last finished something, for formats without lines. The reader resets it.
    pub unfinished: Rc<Cell<usize>>,
}

impl<'a> Text<'a> {
    pub fn new(source: &'a mut dyn Read, name: &str, decoder: Decoder) -> Result<Self> {
        let mut text = Self {
            name: name.to_owned(),
            source,
            decoder,
            undecoded: Vec::new(),
            buffer: String::new(),
            consumed: 0,

            ended: false,
            after_return: false,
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

    pub fn skip_to_line(&mut self, line: u64) -> Result<()> {
        while self.line() < line && self.next_line()?.is_some() {}
        Ok(())
    }

    /// What has been decoded and not yet consumed. It may end within a line.
    pub fn decoded(&self) -> &str {
        &self.buffer[self.consumed..]
    }

    /// Passes over whole lines of `decoded`.
    pub fn skip_lines(&mut self, lines: u64, bytes: usize) {
        self.lines += lines;
        self.consumed += bytes;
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

        let start = self.buffer.len();
        let unless_binary = |error: Error| match error.code {
            Some(ErrorCode::NotUtf8) if bytes.contains(&0) => binary(),
            _ => error,
        };
        let used = self.decoder.decode(&bytes, self.ended, &mut self.buffer).map_err(unless_binary)?;
        bytes.drain(..used);
        self.undecoded = bytes;
        if memchr::memchr(0, &self.buffer.as_bytes()[start..]).is_some() {
            return Err(binary());
        }
        self.unify_line_endings(start);
        Ok(true)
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

fn binary() -> Error {
    Error::bad_file("The file is binary, not text, and in no graph format that is known here.")
}

fn too_long(what: &str) -> Error {
    Error::too_large(format!("A {what} is longer than the limit of {} MB.", LONGEST_LINE >> 20))
}
