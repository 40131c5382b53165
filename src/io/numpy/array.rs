//! One `.npy` file: a Python dict that gives the items' type and the array's shape, and then the items.

use crate::support::wording::quoted;
use crate::{Error, Result};
use std::fmt::Write;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Unsigned,
    Signed,
    Float,
    Bytes,
    /// UTF-32.
    Unicode,
}

pub struct Array<'a> {
    pub shape: Vec<usize>,
    kind: Kind,
    item_size: usize,
    is_big_endian: bool,
    is_by_columns: bool,
    items: &'a [u8],
}

pub fn damaged(how: &str) -> Error {
    Error::bad_file(format!("The NumPy file is damaged: {how}."))
}

fn value_of<'a>(header: &'a str, key: &str) -> Result<&'a str> {
    let value = header.split_once(key).and_then(|(_, rest)| rest.split_once(':'));
    value.map(|(_, value)| value.trim_start()).ok_or_else(|| damaged(&format!("its header has no {key}")))
}

/// The kind and the size in bytes, from such as `<i8`.
fn item_type(descr: &str) -> Result<(Kind, usize)> {
    let size = descr.get(2..).and_then(|size| size.parse::<u16>().ok()).map(usize::from);
    Ok(match (descr.get(1..2), size) {
        (Some("b" | "u"), Some(size @ (1 | 2 | 4 | 8))) => (Kind::Unsigned, size),
        (Some("i"), Some(size @ (1 | 2 | 4 | 8))) => (Kind::Signed, size),
        (Some("f"), Some(size @ (4 | 8))) => (Kind::Float, size),
        (Some("S"), Some(size @ 1..)) => (Kind::Bytes, size),
        (Some("U"), Some(size @ 1..)) => (Kind::Unicode, 4 * size),
        (Some("O"), _) => {
            return Err(Error::bad_file(
                "The NumPy array holds Python objects, as a pickle, which cannot be read here. Save it again after \
                astype(str) or astype(float), or with SciPy's save_npz() if it is a sparse matrix.",
            ));
        }
        _ => {
            let remedy = "Save it again after astype(float)";
            return Err(Error::bad_file(format!("NumPy's type {} cannot be read here. {remedy}.", quoted(descr))));
        }
    })
}

impl<'a> Array<'a> {
    pub fn parse(file: &'a [u8]) -> Result<Self> {
        let (length, rest) = match file.strip_prefix(b"\x93NUMPY") {
            Some([1, _, low, high, rest @ ..]) => (u16::from_le_bytes([*low, *high]).into(), rest),
            Some([2 | 3, _, a, b, c, d, rest @ ..]) => (u32::from_le_bytes([*a, *b, *c, *d]) as usize, rest),
            _ => return Err(damaged("it has no header")),
        };
        let (header, items) = rest.split_at_checked(length).ok_or_else(|| damaged("it is cut short"))?;
        let header = String::from_utf8_lossy(header);
        let descr = value_of(&header, "descr")?;
        if descr.starts_with('[') {
            let remedy = "Save it with pandas' DataFrame(array).to_csv()";
            return Err(Error::bad_file(format!(
                "The NumPy array is structured, which cannot be read here. {remedy}."
            )));
        }
        let descr = descr.split(['\'', '"']).nth(1).unwrap_or("");
        let (kind, item_size) = item_type(descr)?;
        let lengths = value_of(&header, "shape")?.split(['(', ')']).nth(1).unwrap_or("?");
        let lengths = lengths.split([',', ' ', 'L']).filter(|length| !length.is_empty());
        let shape: Vec<usize> =
            lengths.map(str::parse).collect::<std::result::Result<_, _>>().map_err(|_| damaged("its shape"))?;
        let size = shape.iter().try_fold(item_size, |size, &length| size.checked_mul(length));
        let items = size.and_then(|size| items.get(..size)).ok_or_else(|| damaged("it is cut short"))?;
        let is_by_columns = value_of(&header, "fortran_order")?.starts_with("True");
        Ok(Self { shape, kind, item_size, is_big_endian: descr.starts_with('>'), is_by_columns, items })
    }

    pub fn len(&self) -> usize {
        self.items.len() / self.item_size
    }

    pub fn is_text(&self) -> bool {
        matches!(self.kind, Kind::Bytes | Kind::Unicode)
    }

    /// The index of a cell of a two-dimensional array.
    pub fn at(&self, row: usize, column: usize) -> usize {
        if self.is_by_columns { column * self.shape[0] + row } else { row * self.shape[1] + column }
    }

    fn item(&self, index: usize) -> &[u8] {
        &self.items[index * self.item_size..][..self.item_size]
    }

    fn bits(&self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }

    fn signed(&self, index: usize) -> i64 {
        let spare = 64 - 8 * self.item_size as u32;
        (self.bits(self.item(index)) << spare) as i64 >> spare
    }

    /// NaN for text.
    pub fn number(&self, index: usize) -> f64 {
        match self.kind {
            Kind::Unsigned => self.bits(self.item(index)) as f64,
            Kind::Signed => self.signed(index) as f64,
            Kind::Float if self.item_size == 4 => f32::from_bits(self.bits(self.item(index)) as u32).into(),
            Kind::Float => f64::from_bits(self.bits(self.item(index))),
            Kind::Bytes | Kind::Unicode => f64::NAN,
        }
    }

    pub fn write_text(&self, index: usize, text: &mut String) {
        let item = self.item(index);
        match self.kind {
            Kind::Unsigned => _ = write!(text, "{}", self.bits(item)),
            Kind::Signed => _ = write!(text, "{}", self.signed(index)),
            Kind::Float => _ = write!(text, "{}", self.number(index)),
            Kind::Bytes => text.push_str(String::from_utf8_lossy(item).trim_end_matches('\0')),
            Kind::Unicode => {
                let codes = item.chunks(4).map(|unit| self.bits(unit) as u32).take_while(|&code| code != 0);
                text.extend(codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)));
            }
        }
    }
}
