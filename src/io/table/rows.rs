//! Turns each row of an edge table into an edge.

use super::columns::{Columns, shows_decimals};
use super::ends::split_interaction;
use super::fields::Fields;
use super::ids::Ids;
use super::pairs::Pairs;
use super::syntax::{Syntax, width_before_remark};
use crate::graph::{Direction, Edge, Node};
use crate::io::loader::{COLUMN_PREFIX, Loader};
use crate::io::notes::NoteCode;
use crate::io::old_rules::OldRule;
use crate::io::text::Text;
use crate::io::values::{Weight, is_number, means_negative};
use crate::support::error::ErrorCode;
use crate::support::wording::quoted;
use crate::{Error, ErrorKind, Result};

pub const NAMES_WITH_SPACES: &str =
    "If names have spaces in them, write the file with another delimiter, as with networkx's delimiter=\",\".";

const LINES_IN_A_STRETCH: u64 = 4096;

/// Counts something, and remembers where it first happened.
#[derive(Default)]
pub struct Occurrences {
    count: u64,
    first_line: u64,
}

impl Occurrences {
    pub fn add(&mut self, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    fn note(&self, loader: &mut Loader, code: NoteCode, what: &str) {
        loader.notes.add_count(code, self.count, "line", &format!("{what} (the first is line {})", self.first_line));
    }
}

/// Lines that are not plain edges.
#[derive(Default)]
pub struct Oddities {
    pub malformed: Occurrences,
    without_end: Occurrences,
    too_wide: Occurrences,
    repeated_headers: Occurrences,
    text_ids: Occurrences,
    tagged: Occurrences,
}

impl Oddities {
    pub fn note(&self, loader: &mut Loader) {
        self.malformed.note(loader, NoteCode::OddLines, "malformed and skipped");
        self.without_end.note(loader, NoteCode::OddLines, "with an empty or missing end skipped");
        self.too_wide.note(loader, NoteCode::OddLines, "with extra fields, which were ignored");
        self.repeated_headers.note(loader, NoteCode::LinesSkipped, "repeating the header skipped");
        self.tagged.note(loader, NoteCode::OddLines, "starting with # read as edges, not as comments");
        self.text_ids.note(loader, NoteCode::OddLines, "with text where the others have numbers: read as edges");
    }
}

pub struct Reader<'a> {
    pub columns: Columns,
    pub names: Option<&'a [String]>,
    pub syntax: Syntax,
    pub width: usize,
    pub numeric_ids: bool,
    pub bipartite: bool,
    /// Cytoscape's column with the word that stands in brackets between the ends.
    pub interaction: Option<usize>,
    pub ids: Ids,
    pub rows: u64,
    pub oddities: Oddities,
}

impl Reader<'_> {
    /// Returns the comments skipped.
    pub fn read_all(&mut self, text: &mut Text, loader: &mut Loader) -> Result<u64> {
        let mut comments = 0;
        while self.read_stretch(text, loader, &mut comments)? {}
        Ok(comments)
    }

    /// Whether there is more. It is called [again and again](crate::support::stretches), so that it gets optimised.
    #[inline(never)]
    fn read_stretch(&mut self, text: &mut Text, loader: &mut Loader, comments: &mut u64) -> Result<bool> {
        let syntax = self.syntax;
        let mut fields = Fields::new(syntax.dialect);
        let mut pairs = self.takes_pairs_as_written(loader).then(|| Pairs::new(syntax.delimiter.byte()));
        let last_line = text.line() + LINES_IN_A_STRETCH;
        while text.line() < last_line {
            if let Some(pairs) = &mut pairs {
                self.rows += pairs.read(text, &mut loader.builder)?;
            }
            let row = |fields: &Fields, line: &str, number| self.row_or_skip(fields, line, number, loader);
            if !syntax.next_row(text, &mut fields, comments, row)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `row` would make any line of two whole numbers an edge from the first to the second.
    fn takes_pairs_as_written(&self, loader: &Loader) -> bool {
        let Columns { source, target, weight, sign, direction, .. } = self.columns;
        let may_repeat_header = self.names.is_some() && loader.options.follows(OldRule::NumbersMayRepeatHeader);
        (self.width, source, target) == (2, 0, 1)
            && weight.or(sign).or(direction).is_none()
            && self.numeric_ids
            && !self.bipartite
            && !self.syntax.dialect.paired_words
            && !may_repeat_header
            && loader.options.missing.as_ref().is_none_or(Vec::is_empty)
    }

    #[inline]
    fn row_or_skip(&mut self, fields: &Fields, line: &str, number: u64, loader: &mut Loader) -> Result<()> {
        match self.row(fields, line, number, loader) {
            Err(error) if error.kind == ErrorKind::BadFile && loader.options.skip_bad_lines == Some(true) => {
                self.oddities.malformed.add(number);
                Ok(())
            }
            Err(error) if error.kind == ErrorKind::BadFile => Err(error.with_code(ErrorCode::BadRow)),
            outcome => outcome,
        }
    }

    #[inline]
    fn row(&mut self, fields: &Fields, line: &str, number: u64, loader: &mut Loader) -> Result<()> {
        let columns = &self.columns;
        let width = width_before_remark(fields, line, self.syntax.delimiter);
        let cell = |column: usize| if column < width { fields.get(line, column) } else { "" };
        let mut source = cell(columns.source);
        let mut target = cell(columns.target);
        if width <= columns.source.max(columns.target) {
            return Err(Error::bad_file(format!("An edge needs two ends, but the line is {}.", quoted(line.trim()))));
        }
        if source.is_empty() || target.is_empty() {
            self.oddities.without_end.add(number);
            return Ok(());
        }
        let is_named =
            |column: usize, text: &str| self.names.and_then(|names| names.get(column)).is_some_and(|name| name == text);
        // Under pandas' own names, 0 and 1, that is an edge.
        if is_named(columns.source, source)
            && is_named(columns.target, target)
            && (!is_number(source) || loader.options.follows(OldRule::NumbersMayRepeatHeader))
        {
            self.oddities.repeated_headers.add(number);
            return Ok(());
        }
        if columns.source == columns.target {
            let wrong =
                || Error::bad_file(format!("{} is not two nodes with a relation between them.", quoted(source)));
            (source, target) = split_interaction(source, self.interaction.map_or("", cell)).ok_or_else(wrong)?;
        }
        let weight = match columns.weight {
            Some(column) => match columns.thousands_mark.filter(|&mark| cell(column).contains(mark)) {
                Some(mark) if !shows_decimals(cell(column), mark) => Weight::parse(&cell(column).replace(mark, "")),
                _ => Weight::parse(cell(column)),
            },
            None if width < fields.len() || fields.dict_at.is_some() => {
                columns.weight_key.as_ref().map_or(Weight::Missing, |key| Weight::parse(in_dict(line, key)))
            }
            None => Weight::Missing,
        };
        if width > self.width || (width > 2 && fields.dict_at.is_some()) {
            self.check_extra_fields(fields, line, number, weight)?;
        }
        if weight.is_odd() && loader.options.follows(OldRule::OddWeightIsBadLine) {
            return Err(Error::bad_file(format!("The weight in {} is not a number.", quoted(line.trim()))));
        }
        let Some((source, target)) = self.nodes([source, target], line, number, loader)? else { return Ok(()) };
        loader.odd_weights += u64::from(weight.is_odd());
        let mut edge = Edge::new(source, target).weighing(weight.number());
        let columns = &self.columns;
        if let Some(column) = columns.sign {
            edge.negative = columns.is_negative(cell(column));
        } else if fields.dict_at.is_some() {
            edge.negative |= means_negative(in_dict(line, "sign"));
        }
        if let Some(column) = columns.direction.filter(|_| loader.options.directed.is_none()) {
            edge.mutual = !cell(column).eq_ignore_ascii_case("directed");
            loader.direction = Direction::Stated(!edge.mutual || loader.direction == Direction::Stated(true));
        }
        self.rows += 1;
        loader.builder.edge(edge)
    }

    /// Further numbers do no harm. Further words mean that a name has been split.
    #[cold]
    fn check_extra_fields(&mut self, fields: &Fields, line: &str, number: u64, weight: Weight) -> Result<()> {
        let width = width_before_remark(fields, line, self.syntax.delimiter);
        if fields.dict_at.is_some() && self.names.is_none() && width > 2 {
            return Err(Error::bad_file(format!(
                "{} has more than two names. {NAMES_WITH_SPACES}",
                quoted(line.trim())
            )));
        }
        let mut extras =
            (self.width..width).map(|column| fields.get(line, column)).filter(|extra| !extra.is_empty()).peekable();
        if extras.peek().is_none() {
            return Ok(());
        }
        if weight == Weight::Words || !extras.all(is_number) {
            return Err(Error::bad_file(format!(
                "{} has {width} fields where the others have {}. A name with a {} in it needs quotes.",
                quoted(line.trim()),
                self.width,
                self.syntax.delimiter.name()
            )));
        }
        if self.columns.weight.is_none_or(|weight| weight + 1 < width) {
            self.oddities.too_wide.add(number);
        }
        Ok(())
    }

    /// `None` if either is missing.
    #[inline]
    fn nodes(&mut self, ends: [&str; 2], line: &str, number: u64, loader: &mut Loader) -> Result<Option<(Node, Node)>> {
        let known = ends.map(|end| if self.bipartite { None } else { loader.builder.ids().find(end) });
        if self.syntax.tag_row_width.is_some() && line.starts_with('#') {
            self.oddities.tagged.add(number);
        }
        if let [Some(source), Some(target)] = known {
            return Ok(Some((source, target)));
        }
        let Some((source, target)) = self.ids.id_of(ends[0], 0).zip(self.ids.id_of(ends[1], 1)) else {
            self.oddities.without_end.add(number);
            return Ok(None);
        };
        if self.numeric_ids && !source.ends_with(|last: char| last.is_ascii_digit()) {
            self.oddities.text_ids.add(number);
        }
        let target = if self.bipartite { format!("{COLUMN_PREFIX}{target}").into() } else { target };
        let source = known[0].map_or_else(|| loader.builder.node(&source), Ok)?;
        Ok(Some((source, known[1].map_or_else(|| loader.builder.node(&target), Ok)?)))
    }
}

/// The value of a key in the line's Python dict, without its quotes or NumPy's `np.float64()`. Empty if there is none.
pub fn in_dict<'a>(line: &'a str, key: &str) -> &'a str {
    let is_key = |&at: &usize| line[..at].ends_with('\'') && line[at + key.len()..].starts_with("':");
    let Some(at) = line.match_indices(key).map(|(at, _)| at).find(is_key) else { return "" };
    let value = line[at + key.len() + 2..].split([',', '}']).next().unwrap_or("");
    value.rsplit('(').next().unwrap_or(value).trim_matches([' ', ')', '\''])
}
