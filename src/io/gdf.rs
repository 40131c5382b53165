//! GDF, from GUESS and Gephi: a table of nodes and a table of edges, each under a line that declares its columns.

use super::facts::EdgeFacts;
use super::loader::Loader;
use super::table::{Delimiter, Dialect, Fields};
use super::text::Text;
use super::values::parse_flag;
use crate::graph::Direction;
use crate::support::wording::quoted;
use crate::{Error, Result};

struct Column {
    name: String,
    default: String,
}

struct Section {
    is_edges: bool,
    columns: Vec<Column>,
}

impl Section {
    /// From `nodedef>name VARCHAR,age INT default 0`.
    fn declared_by(line: &str) -> Option<Self> {
        let (kind, declarations) = line.split_once('>')?;
        let kind = kind.trim().to_ascii_lowercase();
        let column = |declaration: &str| {
            let words: Vec<&str> = declaration.split_whitespace().collect();
            let default_at = words.iter().position(|word| word.eq_ignore_ascii_case("default"));
            let unquoted = |words: &[&str]| words.join(" ").trim_matches(['"', '\'']).to_owned();
            let typed = &words[..default_at.unwrap_or(words.len())];
            Column {
                name: unquoted(if typed.len() > 1 { &typed[..typed.len() - 1] } else { typed }),
                default: default_at.map_or(String::new(), |at| unquoted(&words[at + 1..])),
            }
        };
        let columns = declarations.split(',').map(column).collect();
        (kind == "nodedef" || kind == "edgedef").then_some(Self { is_edges: kind == "edgedef", columns })
    }

    fn add_row(&self, fields: &Fields, line: &str, loader: &mut Loader) -> Result<()> {
        if fields.all(line).skip(self.columns.len()).any(|extra| !extra.is_empty()) {
            let problem = "has more fields than are declared. A value with a comma in it needs quotes";
            return Err(Error::bad_file(format!("{} {problem}.", quoted(line))));
        }
        let cells = self.columns.iter().enumerate().map(|(place, Column { name, default })| {
            let cell = fields.get(line, place);
            (name.as_str(), if cell.is_empty() { default.as_str() } else { cell })
        });
        if !self.is_edges {
            let node = loader.declare(fields.get(line, 0))?;
            cells.skip(1).for_each(|(name, value)| loader.builder.data.set(node, name, value));
            return Ok(());
        }
        let mut facts = EdgeFacts::default();
        for (name, value) in cells.skip(2) {
            facts.set(name, value);
            if name.eq_ignore_ascii_case("directed") {
                facts.directed = Some(parse_flag(value).unwrap_or(value == "1"));
            }
        }
        if facts.directed.is_some() && loader.direction == Direction::Unstated {
            loader.direction = Direction::Stated(false);
        }
        match loader.ends(fields.get(line, 0), fields.get(line, 1))? {
            Some((source, target)) => loader.add_edge(source, target, facts, None),
            None => Ok(()),
        }
    }
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let mut fields = Fields::new(Dialect { single_quotes: true, ..Dialect::default() });
    let mut section = None;
    while let Some((line, number)) = text.next_line()? {
        if line.trim().is_empty() {
            continue;
        }
        if let Some(declared) = Section::declared_by(line) {
            section = Some(declared);
            continue;
        }
        fields.split(line, Delimiter::Comma);
        let outcome = match &section {
            Some(section) => section.add_row(&fields, line, loader),
            None => Err(Error::bad_file("A GDF file starts with nodedef> or edgedef>.")),
        };
        outcome.map_err(|error| error.at_line(number))?;
    }
    Ok(())
}
