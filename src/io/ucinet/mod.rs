//! UCINET's DL: a header, and then a full or half matrix, an edge list or node lists, of one mode or two.

mod header;

use super::facts::EdgeFacts;
use super::loader::{COLUMN_PREFIX, Loader};
use super::notes::NoteCode;
use super::text::Text;
use super::values::{parse_count, parse_index, parse_weight};
use crate::graph::{Direction, Names, Node};
use crate::support::limits::LONGEST_LINE;
use crate::support::wording::quoted;
use crate::{Error, Result};
use header::{Header, Layout};

const ROWS: usize = 0;
const COLUMNS: usize = 1;

/// Words lie between spaces, commas and any of `also`, or in quotes.
fn words_of<'a>(line: &'a str, also: &'a [char]) -> impl Iterator<Item = &'a str> {
    line.split('"').enumerate().flat_map(move |(place, part)| {
        let is_gap = move |next: char| place % 2 == 0 && (next.is_whitespace() || next == ',' || also.contains(&next));
        part.split(is_gap).filter(|word| !word.is_empty())
    })
}

struct Data {
    header: Header,
    /// Each side's labels in lower case, since UCINET ignores case. With one mode, the first serves both.
    names: [Names; 2],
    /// In a matrix: the columns' nodes where they are named, the row and its node, and the next cell's column.
    column_nodes: Vec<Node>,
    row: u64,
    row_node: Option<Node>,
    column: u64,
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let mut data = Data::new(read_header(text)?, loader)?;
    while let Some((line, number)) = text.next_line()? {
        if line.trim() == "!" {
            break;
        }
        let words: Vec<&str> = words_of(line, &[]).collect();
        let outcome = match data.header.layout {
            Layout::EdgeList | Layout::NodeList => data.add_list(&words, loader),
            _ => words.iter().try_for_each(|word| data.add_to_matrix(word, loader)),
        };
        outcome.map_err(|error| error.at_line(number))?;
    }
    data.finish(loader)
}

fn read_header(text: &mut Text) -> Result<Header> {
    let mut words: Vec<String> = Vec::new();
    let mut length = 0;
    while let Some((line, _)) = text.next_line()?.filter(|_| length < LONGEST_LINE) {
        length += line.len();
        words.extend(words_of(line, &['=']).map(str::to_owned));
        let is_alone = line.trim().eq_ignore_ascii_case("data");
        if words.pop_if(|last| is_alone || last.eq_ignore_ascii_case("data:")).is_some() {
            return Header::parse(&words);
        }
    }
    Err(Error::bad_file("The DL header does not end in data:."))
}

impl Data {
    fn new(mut header: Header, loader: &mut Loader) -> Result<Self> {
        let labels = header.sides.each_mut().map(|side| std::mem::take(&mut side.labels));
        let mut data =
            Self { header, names: Default::default(), column_nodes: Vec::new(), row: 0, row_node: None, column: 0 };
        // UCINET writes a square matrix with nr, nc and the same labels twice.
        let is_square = data.count(ROWS) == data.count(COLUMNS);
        data.header.has_two_modes &= !(is_square && labels[ROWS] == labels[COLUMNS] && !labels[ROWS].is_empty());
        for (side, labels) in labels.iter().enumerate() {
            for (label, index) in labels.iter().zip(0..data.count(side) as Node) {
                data.names[data.mode_of(side)].intern(&label.to_lowercase());
                loader.builder.data.labels.set(data.first_of(side) + index, label);
            }
        }
        data.begin_row(0);
        Ok(data)
    }

    fn count(&self, side: usize) -> u64 {
        self.header.sides[side].count
    }

    fn mode_of(&self, side: usize) -> usize {
        if self.header.has_two_modes { side } else { ROWS }
    }

    fn first_of(&self, side: usize) -> Node {
        if self.mode_of(side) == COLUMNS { self.count(ROWS) as Node } else { 0 }
    }

    fn node(&mut self, side: usize, word: &str, loader: &mut Loader) -> Result<Node> {
        if !self.header.sides[side].is_embedded && parse_count(word).is_some() {
            return Ok(self.first_of(side) + parse_index(word, self.count(side))?);
        }
        let index = self.names[self.mode_of(side)].intern(&word.to_lowercase());
        if u64::from(index) >= self.count(side) {
            return Err(Error::bad_file(format!("{} is one node more than the header promises.", quoted(word))));
        }
        let node = self.first_of(side) + index;
        if loader.builder.data.labels.get(node).is_none() {
            loader.builder.data.labels.set(node, word);
        }
        Ok(node)
    }

    fn add_list(&mut self, words: &[&str], loader: &mut Loader) -> Result<()> {
        let [first, rest @ ..] = words else { return Ok(()) };
        let source = self.node(ROWS, first, loader)?;
        let mut facts = EdgeFacts::default();
        let most_targets = if self.header.layout == Layout::EdgeList { 1 } else { rest.len() };
        facts.set("weight", rest.get(most_targets).unwrap_or(&""));
        for word in rest.iter().take(most_targets) {
            let target = self.node(COLUMNS, word, loader)?;
            loader.add_edge(source, target, facts, None)?;
        }
        Ok(())
    }

    /// Those that a row has cells for, with its diagonal.
    fn columns_of_row(&self) -> std::ops::Range<u64> {
        match self.header.layout {
            Layout::UpperHalf => self.row..self.count(COLUMNS),
            Layout::LowerHalf => 0..self.count(COLUMNS).min(self.row + 1),
            _ => 0..self.count(COLUMNS),
        }
    }

    fn begin_row(&mut self, row: u64) {
        self.row = row;
        self.row_node = (!self.header.sides[ROWS].is_embedded).then_some(row as Node);
        self.column = self.columns_of_row().start;
        self.skip_to_a_cell();
    }

    fn skip_to_a_cell(&mut self) {
        self.column += u64::from(self.header.lacks_diagonal && self.column == self.row);
        if self.row < self.count(ROWS) && self.row_node.is_some() && self.column >= self.columns_of_row().end {
            self.begin_row(self.row + 1);
        }
    }

    /// A row may run over several lines.
    fn add_to_matrix(&mut self, word: &str, loader: &mut Loader) -> Result<()> {
        if self.row >= self.count(ROWS) {
            let is_expected = self.header.matrices > 1;
            return is_expected
                .then_some(())
                .ok_or_else(|| Error::bad_file("The matrix has more cells than its header allows."));
        }
        if self.header.sides[COLUMNS].is_embedded && (self.column_nodes.len() as u64) < self.count(COLUMNS) {
            let node = self.node(COLUMNS, word, loader)?;
            self.column_nodes.push(node);
            return Ok(());
        }
        if let Some(source) = self.row_node {
            if parse_weight(word)?.is_some_and(|weight| weight != 0.0) {
                let numbered = self.first_of(COLUMNS) + self.column as Node;
                let target = self.column_nodes.get(self.column as usize).copied().unwrap_or(numbered);
                let mut facts = EdgeFacts::default();
                facts.set("weight", word);
                loader.add_edge(source, target, facts, None)?;
            }
            self.column += 1;
        } else {
            self.row_node = Some(self.node(ROWS, word, loader)?);
        }
        self.skip_to_a_cell();
        Ok(())
    }

    fn finish(self, loader: &mut Loader) -> Result<()> {
        let Header { layout, has_two_modes, matrices, .. } = self.header;
        let is_matrix = !matches!(layout, Layout::EdgeList | Layout::NodeList);
        if is_matrix && self.row < self.count(ROWS) {
            return Err(Error::bad_file("The matrix has fewer cells than its header promises: it is cut short."));
        }
        if matrices > 1 {
            loader.notes.add(NoteCode::PartChosen, "The file holds several matrices: read the first.");
        }
        loader.direction = match layout {
            _ if has_two_modes => Direction::Stated(false),
            Layout::FullMatrix => Direction::IfAsymmetric,
            Layout::UpperHalf | Layout::LowerHalf => Direction::Stated(false),
            Layout::EdgeList | Layout::NodeList => Direction::Unstated,
        };
        loader.number_nodes("", 1, self.count(ROWS))?;
        if has_two_modes {
            loader.number_nodes(COLUMN_PREFIX, 1, self.count(COLUMNS))?;
            loader.note_two_kinds(|node| node >= self.first_of(COLUMNS));
        }
        Ok(())
    }
}
