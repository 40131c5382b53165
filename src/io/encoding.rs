//! Which encoding a text is in, and decoding it a chunk at a time.

use crate::support::error::ErrorCode;
use crate::support::limits::IS_LEAN_WASM;
use crate::support::wording::{counted, quoted};
use crate::{Error, Result};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Read};

/// So many bytes of words beyond ASCII are enough to tell their encoding.
const MOST_EVIDENCE: usize = 1 << 18;

/// The encoding with this name, as the web knows them, or as Python and R do.
pub fn named(name: &str) -> Result<&'static Encoding> {
    let lower = name.trim().to_ascii_lowercase();
    let label = match lower.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        "utf-8-sig" => "utf-8",
        other => other,
    };
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    known(label).or_else(|| known(&label.replace('_', "-"))).ok_or_else(|| {
        let examples = "utf-8, utf-16le, windows-1252, windows-1251, gbk, shift_jis or euc-kr";
        Error::bad_option(format!("There is no encoding {}. Try a name such as {examples}.", quoted(name)))
    })
}

enum State {
    Unbegun,
    Utf8,
    Other(Box<encoding_rs::Decoder>),
}

pub struct Decoder {
    /// Without one, bytes that are not UTF-8 fail with the code `NotUtf8`.
    encoding: Option<&'static Encoding>,
    state: State,
    /// Runs of bytes that are no character in the encoding.
    pub strays: u64,
}

impl Decoder {
    pub fn new(encoding: Option<&'static Encoding>) -> Self {
        Self { encoding, state: State::Unbegun, strays: 0 }
    }

    /// Appends to `text`, and returns the bytes used. The rest start a character that the chunk cut through.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> Result<usize> {
        match &mut self.state {
            State::Unbegun => {
                let mark = self.begin(bytes)?;
                Ok(mark + self.decode(&bytes[mark..], is_last, text)?)
            }
            State::Other(decoder) if !IS_LEAN_WASM => {
                text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
                let start = text.len();
                let (_, used, has_strays) = decoder.decode_to_string(bytes, text, is_last);
                if has_strays {
                    self.strays += text[start..].matches(char::REPLACEMENT_CHARACTER).count() as u64;
                }
                Ok(used)
            }
            _ => self.decode_utf8(bytes, is_last, text),
        }
    }

    /// A byte-order mark overrules the encoding that was given. Returns its length.
    fn begin(&mut self, bytes: &[u8]) -> Result<usize> {
        self.state = State::Utf8;
        let pairs = &bytes.as_chunks::<2>().0[..(bytes.len() / 2).min(500)];
        let is_mostly_ascii =
            |low: usize| 3 * pairs.iter().filter(|pair| pair[low] != 0 && pair[1 - low] == 0).count() > 2 * pairs.len();
        let (is_little_endian, mark) = match bytes {
            [0xef, 0xbb, 0xbf, ..] => return Ok(3),
            [0xff, 0xfe, ..] => (Some(true), 2),
            [0xfe, 0xff, ..] => (Some(false), 2),
            _ => ((is_mostly_ascii(0) || is_mostly_ascii(1)).then(|| is_mostly_ascii(0)), 0),
        };
        if IS_LEAN_WASM {
            return is_little_endian.map_or(Ok(0), |_| Err(Error::needs_full_build()));
        }
        let utf16 = is_little_endian.map(|is_little_endian| if is_little_endian { UTF_16LE } else { UTF_16BE });
        if let Some(other) = utf16.or(self.encoding).filter(|&encoding| encoding != UTF_8) {
            self.state = State::Other(Box::new(other.new_decoder_without_bom_handling()));
        }
        Ok(mark)
    }

    /// A stray byte is most often a letter pasted in from Windows-1252.
    fn decode_utf8(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> Result<usize> {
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
            if IS_LEAN_WASM {
                return Err(Error::needs_full_build());
            }
            if self.encoding.is_none() {
                return Err(Error::bad_file("The text is not UTF-8.").with_code(ErrorCode::NotUtf8));
            }
            self.strays += 1;
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            used += chunk.invalid().len();
        }
        Ok(used)
    }
}

/// The likeliest encoding of a text that is not all UTF-8.
pub fn guess(stream: &mut dyn Read, is_first_edition: bool) -> Result<&'static Encoding> {
    let mut reader = BufReader::new(stream);
    let declared = declared_in_xml(reader.fill_buf()?).filter(|&encoding| encoding != UTF_8);
    let words = words_beyond_ascii(&mut reader)?;
    if is_first_edition {
        let begins_as_utf8 = words.utf8_chunks().next().is_some_and(|chunk| !chunk.valid().is_ascii());
        return Ok(if begins_as_utf8 { UTF_8 } else { WINDOWS_1252 });
    }
    let sound: usize = words.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let strays = words.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if sound >= strays {
        return Ok(UTF_8);
    }
    Ok(declared.unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&words, true);
        detector.guess(None, Utf8Detection::Deny)
    }))
}

/// Each once and in order, between spaces: a hub's name must not outvote the others.
fn words_beyond_ascii(reader: &mut dyn BufRead) -> Result<Vec<u8>> {
    let mut seen = BTreeSet::new();
    let mut words = Vec::new();
    let mut line = Vec::new();
    while words.len() < MOST_EVIDENCE && reader.take(1 << 20).read_until(b'\n', &mut line)? > 0 {
        // None of these can be the second byte of a character.
        for word in line.split(|byte| b" \t\r\n,;\"<>".contains(byte)) {
            if !word.is_ascii() && seen.insert(word.to_vec()) {
                words.extend_from_slice(word);
                words.push(b' ');
            }
        }
        line.clear();
    }
    Ok(words)
}

fn declared_in_xml(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    named(rest.split(['"', '\'']).nth(1)?).ok().filter(|encoding| encoding.is_ascii_compatible())
}

/// What the user should know of how the text was decoded.
pub fn note(encoding: &'static Encoding, was_guessed: bool, strays: u64) -> Option<String> {
    let name = encoding.name().replace("windows", "Windows");
    let advice = "If names look wrong, choose the encoding.";
    let stray = counted(strays, "stray byte");
    match (encoding == UTF_8, was_guessed, strays) {
        (true, _, 0) | (false, false, 0) => None,
        (true, ..) => Some(format!("The file is UTF-8 but for {stray}, read as Windows-1252. {advice}")),
        (false, true, _) => Some(format!("The file is not UTF-8, and looks like {name}: read as that. {advice}")),
        (false, false, _) => Some(format!("The file has {stray} that {name} has no character for. {advice}")),
    }
}
