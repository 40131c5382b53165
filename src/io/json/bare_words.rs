//! Python writes `NaN` and `Infinity`, which JSON forbids. Each is overwritten as it streams by, at the same length.

use std::io::{self, Read};

/// What an infinite number becomes. A minus sign before it stays valid.
pub const INFINITY: f64 = 9.99e307;

pub struct BareWords<R> {
    text: R,
    in_string: bool,
    escaped: bool,
    /// The rest of the word that is being overwritten, and what takes its place.
    word: (&'static [u8], &'static [u8]),
}

impl<R> BareWords<R> {
    pub fn new(text: R) -> Self {
        Self { text, in_string: false, escaped: false, word: (b"", b"") }
    }
}

impl<R: Read> Read for BareWords<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.text.read(out)?;
        for byte in &mut out[..count] {
            match (*byte, self.in_string) {
                (_, true) if self.escaped => self.escaped = false,
                (b'\\', true) => self.escaped = true,
                (b'"', _) => self.in_string ^= true,
                (b'N', false) if self.word.0.is_empty() => self.word = (b"NaN", b"\" \""),
                (b'I', false) => self.word = (b"Infinity", b"9.99e307"),
                _ => {}
            }
            if let ([expected, word @ ..], [stand_in, stand_ins @ ..]) = self.word {
                // Any other word is left malformed.
                *byte = if byte == expected { *stand_in } else { 0 };
                self.word = (word, stand_ins);
            }
        }
        Ok(count)
    }
}
