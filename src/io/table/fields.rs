//! Splits a line into trimmed fields. The `csv` crate knows neither runs of spaces nor stray spaces before a quote.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Delimiter {
    Tab,
    Semicolon,
    Comma,
    Pipe,
    /// Any run of spaces and tabs.
    Space,
}

impl Delimiter {
    /// In the order of preference when several fit.
    pub const ALL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Comma, Self::Pipe, Self::Space];

    pub fn name(self) -> &'static str {
        ["tab", "semicolon", "comma", "pipe", "space"][self as usize]
    }

    #[inline]
    pub fn byte(self) -> u8 {
        b"\t;,| "[self as usize]
    }

    #[inline]
    fn ends_field(self, byte: u8) -> bool {
        byte == self.byte() || (self == Self::Space && byte == b'\t')
    }
}

/// The habits of particular writers.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub single_quotes: bool,
    /// Between spaces, R escapes a quote with a backslash, and nothing in quotes is a remark.
    pub r_quotes: bool,
    /// networkx ends a line with a dict of attributes.
    pub dicts: bool,
    /// networkx writes `(0, 1)` for a node without quoting it.
    pub tuples: bool,
    /// Nor does it quote `Ann Lee`.
    pub paired_words: bool,
}

impl Dialect {
    pub const PLAIN: Self =
        Self { single_quotes: false, r_quotes: false, dicts: false, tuples: false, paired_words: false };
}

enum Field {
    Plain(Range<usize>),
    /// In `unquoted`.
    Quoted(Range<usize>),
}

/// One line's fields. It holds positions, so that it can be reused from line to line without copying.
#[derive(Default)]
pub struct Fields {
    fields: Vec<Field>,
    unquoted: String,
    /// Whether the line ended inside quotes.
    pub open_quote: bool,
    /// Where the line's dict starts. It is no field.
    pub dict_at: Option<usize>,
    dialect: Dialect,
}

impl Fields {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, ..Self::default() }
    }

    #[inline]
    pub fn split(&mut self, line: &str, delimiter: Delimiter) {
        let may_have_dict = self.dialect.dicts && line.trim_ascii_end().ends_with('}');
        self.dict_at = if may_have_dict { start_of_dict(line) } else { None };
        self.split_all(self.dict_at.map_or(line, |at| &line[..at - 1]), delimiter);
        if self.dialect.paired_words {
            self.pair_words();
        }
    }

    fn pair_words(&mut self) {
        use Field::Plain;
        if let [Plain(first), Plain(second), Plain(third), Plain(fourth), ..] = &self.fields[..] {
            let names = [Plain(first.start..second.end), Plain(third.start..fourth.end)];
            self.fields.drain(..2);
            self.fields.iter_mut().zip(names).for_each(|(field, name)| *field = name);
        } else {
            // There is no telling where one name ends, so the line is left with too few.
            self.fields.truncate(1);
        }
    }

    /// Whether the field is a name even if it starts as a remark does.
    pub fn is_sheltered(&self, column: usize) -> bool {
        self.dialect.r_quotes && matches!(self.fields.get(column), Some(Field::Quoted(_)))
    }

    #[inline]
    fn split_all(&mut self, line: &str, delimiter: Delimiter) {
        self.fields.clear();
        self.unquoted.clear();
        self.open_quote = false;
        let bytes = line.as_bytes();
        let mut at = 0;
        let is_padding = |byte: u8| byte == b' ' || (byte == b'\t' && delimiter != Delimiter::Tab);
        loop {
            while bytes.get(at).is_some_and(|&byte| is_padding(byte)) {
                at += 1;
            }
            if delimiter == Delimiter::Space && at == bytes.len() {
                return;
            }
            let opening = bytes.get(at).copied().unwrap_or(0);
            let is_quoted = opening == b'"' || (opening == b'\'' && self.dialect.single_quotes);
            let quoted_from = is_quoted.then_some(self.unquoted.len());
            if is_quoted {
                at = self.unquote(line, at + 1, opening.into(), delimiter);
            }
            let start = at;
            if self.dialect.tuples {
                at += length_with_tuples(&bytes[at..], delimiter);
            }
            while bytes.get(at).is_some_and(|&byte| !delimiter.ends_field(byte)) {
                at += 1;
            }
            self.fields.push(match quoted_from {
                None => Field::Plain(start..at),
                Some(from) => {
                    self.unquoted.push_str(&line[start..at]);
                    Field::Quoted(from..self.unquoted.len())
                }
            });
            if at == bytes.len() {
                return;
            }
            at += 1;
        }
    }

    /// Copies a quoted value from just after its opening quote, and returns where it ends.
    fn unquote(&mut self, line: &str, mut at: usize, quote: char, delimiter: Delimiter) -> usize {
        while let Some(length) = line[at..].find(quote) {
            let part = &line[at..at + length];
            at += length + 1;
            let may_be_escaped = self.dialect.r_quotes && delimiter == Delimiter::Space && line[at..].contains(quote);
            if let Some(part) = part.strip_suffix('\\').filter(|_| may_be_escaped && !line[at..].starts_with(" \"")) {
                self.unquoted.push_str(part);
                self.unquoted.push(quote);
                continue;
            }
            self.unquoted.push_str(part);
            if !line[at..].starts_with(quote) {
                return at;
            }
            self.unquoted.push(quote);
            at += 1;
        }
        self.unquoted.push_str(&line[at..]);
        self.open_quote = true;
        line.len()
    }

    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// Empty past the last field.
    #[inline]
    pub fn get<'a>(&'a self, line: &'a str, column: usize) -> &'a str {
        let field = match self.fields.get(column) {
            Some(Field::Plain(span)) => &line[span.clone()],
            Some(Field::Quoted(span)) => &self.unquoted[span.clone()],
            None => "",
        };
        let is_solid = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
        if is_solid(field.as_bytes().first()) && is_solid(field.as_bytes().last()) {
            return field;
        }
        // A byte-order mark ends up inside a file when files are joined.
        field.trim_matches(|next: char| next.is_whitespace() || next == '\u{feff}')
    }

    pub fn all<'a>(&'a self, line: &'a str) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(move |column| self.get(line, column))
    }
}

fn start_of_dict(line: &str) -> Option<usize> {
    let begins = |bytes: &[u8]| matches!(bytes, [b' ' | b'\t' | b',' | b';' | b'|', b'{', b'\'' | b'}']);
    line.as_bytes().windows(3).position(begins).map(|before| before + 1)
}

/// Of the field that starts here, where a delimiter within brackets does not end it.
fn length_with_tuples(bytes: &[u8], delimiter: Delimiter) -> usize {
    let mut depth = 0;
    let ends = |&byte: &u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth <= 0 && delimiter.ends_field(byte)
    };
    bytes.iter().position(ends).unwrap_or(bytes.len())
}
