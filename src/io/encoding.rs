//! UTF-8, UTF-16 and Windows-1252, recognised and decoded a chunk at a time.

/// Windows-1252 differs from Unicode's first 256 characters only in the bytes 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    Utf16 { little_endian: bool },
    Windows1252,
}

#[derive(Default)]
pub struct Decoder {
    encoding: Option<Encoding>,
    seen_utf8: bool,
    seen_windows_1252: bool,
}

impl Decoder {
    /// Appends to `text`, and returns the bytes used. The rest start a character that the chunk cut through.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> usize {
        let (encoding, mark) = self.encoding.map_or_else(|| detect(bytes), |known| (known, 0));
        self.encoding = Some(encoding);
        mark + self.decode_as(encoding, &bytes[mark..], is_last, text)
    }

    pub fn note(&self) -> Option<&'static str> {
        let note =
            "The file is not valid UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";
        self.seen_windows_1252.then_some(note)
    }

    fn decode_as(&mut self, encoding: Encoding, bytes: &[u8], is_last: bool, text: &mut String) -> usize {
        if let Encoding::Utf16 { little_endian } = encoding {
            let unit = if little_endian { u16::from_le_bytes } else { u16::from_be_bytes };
            let mut units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
            units.pop_if(|last| (0xd800..0xdc00).contains(last));
            text.push_str(&String::from_utf16_lossy(&units));
            return 2 * units.len();
        }
        if encoding == Encoding::Windows1252 {
            text.extend(bytes.iter().map(|&byte| windows_1252(byte)));
            return bytes.len();
        }
        if let Ok(valid) = str::from_utf8(bytes) {
            self.seen_utf8 |= !valid.is_ascii();
            text.push_str(valid);
            return bytes.len();
        }
        let mut used = 0;
        for chunk in bytes.utf8_chunks() {
            self.seen_utf8 |= !chunk.valid().is_ascii();
            text.push_str(chunk.valid());
            used += chunk.valid().len();
            if chunk.invalid().is_empty() || (used + chunk.invalid().len() == bytes.len() && !is_last) {
                break;
            }
            self.seen_windows_1252 = true;
            if !self.seen_utf8 {
                self.encoding = Some(Encoding::Windows1252);
                return used + self.decode_as(Encoding::Windows1252, &bytes[used..], is_last, text);
            }
            text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
            used += chunk.invalid().len();
        }
        used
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
