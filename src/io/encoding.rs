//! The encodings besides plain UTF-8: finding one by its name or by a text, and decoding it.

use super::decoder::{self, Chunks, Clue, decode_utf8};
use super::old_rules::OldRule;
use super::options::ReadOptions;
use crate::support::wording::{counted, quoted};
use crate::{Error, Result};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Read};

/// So many bytes of words beyond ASCII are enough to tell their encoding.
const MOST_EVIDENCE: usize = 1 << 18;

pub fn find(clue: Clue) -> Result<&'static dyn decoder::Encoding> {
    Ok(match clue {
        Clue::Name(name) => named(name)?,
        Clue::Text(stream, options) => guess(stream, options)?,
    })
}

/// The encoding with this name, as the web knows them, or as Python and R do.
fn named(name: &str) -> Result<&'static Encoding> {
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

/// The likeliest encoding of a text that is not all UTF-8.
fn guess(stream: &mut dyn Read, options: &ReadOptions) -> Result<&'static Encoding> {
    let mut reader = BufReader::new(stream);
    let declared = declared_in_xml(reader.fill_buf()?).filter(|&encoding| encoding != UTF_8);
    let words = words_beyond_ascii(&mut reader)?;
    if options.follows(OldRule::OnlyWesternEncodings) {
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

impl decoder::Encoding for Encoding {
    fn label(&'static self) -> String {
        self.name().to_ascii_lowercase()
    }

    fn start(&'static self) -> Box<dyn Chunks> {
        if self == UTF_8 { Box::new(MendedUtf8) } else { Box::new(self.new_decoder_without_bom_handling()) }
    }

    fn note(&'static self, was_guessed: bool, strays: u64) -> Option<String> {
        let name = self.name().replace("windows", "Windows");
        let advice = "If names look wrong, choose the encoding.";
        let stray = counted(strays, "stray byte");
        match (self == UTF_8, was_guessed, strays) {
            (true, _, 0) | (false, false, 0) => None,
            (true, ..) => Some(format!("The file is UTF-8 but for {stray}, read as Windows-1252. {advice}")),
            (false, true, _) => Some(format!("The file is not UTF-8, and looks like {name}: read as that. {advice}")),
            (false, false, _) => Some(format!("The file has {stray} that {name} has no character for. {advice}")),
        }
    }
}

impl Chunks for encoding_rs::Decoder {
    fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String, strays: &mut u64) -> Result<usize> {
        text.reserve(self.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        let start = text.len();
        let (_, used, has_strays) = self.decode_to_string(bytes, text, is_last);
        if has_strays {
            *strays += text[start..].matches(char::REPLACEMENT_CHARACTER).count() as u64;
        }
        Ok(used)
    }
}

/// A stray byte in UTF-8 is most often a letter pasted in from Windows-1252.
struct MendedUtf8;

impl Chunks for MendedUtf8 {
    fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String, strays: &mut u64) -> Result<usize> {
        decode_utf8(bytes, is_last, text, |stray, text| {
            *strays += 1;
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(stray).0);
            Ok(())
        })
    }
}
