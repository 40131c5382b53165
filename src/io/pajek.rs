//! Pajek networks (.net) and projects (.paj). Partitions and vectors become node attributes.

use super::facts::EdgeFacts;
use super::loader::Loader;
use super::notes::NoteCode;
use super::old_rules::OldRule;
use super::table::{Delimiter, Fields};
use super::text::Text;
use super::values::{check_promise, parse_count, parse_index, parse_number, parse_weight};
use crate::graph::{Attribute, Direction, Node};
use crate::support::wording::{counted, quoted};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Vertices,
    Links {
        directed: Option<bool>,
    },
    Lists {
        directed: bool,
    },
    Matrix,
    /// A partition's or a vector's values.
    Values,
    Skipped,
}

struct Project {
    section: Section,
    /// Set by the first network.
    nodes: Option<u64>,
    /// In a two-mode network, the size of the first mode.
    first_mode: Option<u64>,
    in_first_network: bool,
    /// Values or matrix cells so far in this section.
    cells: u64,
    /// Each with how many values it has.
    columns: Vec<(Attribute, u64)>,
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    loader.direction = Direction::Stated(false);
    let mut project = Project {
        section: Section::Skipped,
        nodes: None,
        first_mode: None,
        in_first_network: true,
        cells: 0,
        columns: Vec::new(),
    };
    let mut fields = Fields::default();
    while let Some((line, number)) = text.next_line()? {
        let line = line.trim();
        let outcome = match line.strip_prefix('*') {
            _ if line.is_empty() || line.starts_with(['%', '#']) => Ok(()),
            Some(heading) => project.heading(heading, loader),
            None => {
                fields.split(line, Delimiter::Space);
                project.row(&fields.all(line).collect::<Vec<_>>(), loader)
            }
        };
        outcome.map_err(|error| error.at_line(number))?;
    }
    let nodes = project.nodes.unwrap_or(0);
    loader.number_nodes("", 1, nodes)?;
    if let Some(first_mode) = project.first_mode {
        for node in 0..nodes {
            loader.builder.data.set(node as Node, "mode", if node < first_mode { "1" } else { "2" });
        }
    }
    for (column, length) in project.columns {
        if length == nodes {
            for node in 0..nodes as Node {
                loader.builder.data.set(node, &column.name, column.get(node).unwrap_or(""));
            }
        } else {
            loader.notes.add(
                NoteCode::PartSkipped,
                format!("{} has {}, not one for each node: left out.", quoted(&column.name), counted(length, "value")),
            );
        }
    }
    Ok(())
}

impl Project {
    fn heading(&mut self, heading: &str, loader: &mut Loader) -> Result<()> {
        let (word, rest) = heading.split_once(char::is_whitespace).unwrap_or((heading, ""));
        let word = word.to_ascii_lowercase();
        // A partition, vector or permutation has a *Vertices line of its own.
        if word == "vertices" && self.cells == 0 && (self.section == Section::Values || !self.in_first_network) {
            return Ok(());
        }
        self.cells = 0;
        self.section = match word.as_str() {
            "partition" | "vector" if self.columns.len() < crate::graph::MOST_ATTRIBUTES => {
                let mut column = Attribute::default();
                column.name = if rest.trim().is_empty() { word.clone() } else { rest.trim().to_owned() };
                self.columns.push((column, 0));
                Section::Values
            }
            "network" | "vertices" if self.nodes.is_some() => {
                loader.notes.add(NoteCode::PartChosen, "The project holds several networks: read the first.");
                self.in_first_network = false;
                Section::Skipped
            }
            "network" => {
                self.in_first_network = true;
                Section::Skipped
            }
            "vertices" => {
                let mut counts = rest.split_whitespace().map(parse_count);
                let nodes =
                    counts.next().flatten().ok_or_else(|| Error::bad_file("*Vertices needs the number of nodes."))?;
                check_promise(nodes, 0)?;
                self.nodes = Some(nodes);
                self.first_mode = counts.next().flatten().filter(|first| (1..nodes).contains(first));
                Section::Vertices
            }
            _ if !self.in_first_network => Section::Skipped,
            "arcs" | "edges" => Section::Links { directed: Some(word == "arcs") },
            // Infomap's dialect.
            "links" if !loader.options.follows(OldRule::PajekLinksSkipped) => {
                loader.direction = Direction::Unstated;
                Section::Links { directed: rest.trim().eq_ignore_ascii_case("directed").then_some(true) }
            }
            "arcslist" | "edgeslist" => Section::Lists { directed: word == "arcslist" },
            "matrix" => Section::Matrix,
            _ => {
                loader.notes.add(
                    NoteCode::PartSkipped,
                    format!("The section {} is not about nodes or edges: skipped.", quoted(&word)),
                );
                self.in_first_network = false;
                Section::Skipped
            }
        };
        Ok(())
    }

    fn row(&mut self, fields: &[&str], loader: &mut Loader) -> Result<()> {
        let nodes = self.nodes.unwrap_or(0);
        let node_at = |place: usize| parse_index(fields.get(place).unwrap_or(&""), nodes);
        match self.section {
            Section::Vertices => {
                let node = node_at(0)?;
                let data = &mut loader.builder.data;
                data.labels.set(node, fields.get(1).unwrap_or(&""));
                let coordinate = |place: usize| fields.get(place).and_then(|field| parse_number(field));
                if let (Some(x), Some(y)) = (coordinate(2), coordinate(3)) {
                    data.set_coordinate(node, 0, x);
                    data.set_coordinate(node, 1, -y);
                }
            }
            Section::Links { directed } => {
                let mut facts = EdgeFacts::default();
                facts.set("value", fields.get(2).unwrap_or(&""));
                loader.add_edge(node_at(0)?, node_at(1)?, facts, directed)?;
            }
            Section::Lists { directed } => {
                for target in fields.iter().skip(1) {
                    let mut facts = EdgeFacts::default();
                    facts.set("sign", target);
                    let source = node_at(0)?;
                    let target = parse_index(target.trim_start_matches('-'), nodes)?;
                    loader.add_edge(source, target, facts, Some(directed))?;
                }
            }
            Section::Matrix => fields.iter().try_for_each(|cell| self.matrix_cell(cell, loader))?,
            Section::Values => {
                let (column, length) = self.columns.last_mut().expect("a heading began this column");
                for value in fields {
                    check_promise(*length, 0)?;
                    column.set(*length as Node, value);
                    *length += 1;
                }
                self.cells += 1;
            }
            Section::Skipped => {}
        }
        Ok(())
    }

    fn matrix_cell(&mut self, cell: &str, loader: &mut Loader) -> Result<()> {
        // In a two-mode network, the rows are the first mode and the columns the second.
        let nodes = self.nodes.unwrap_or(0);
        let height = self.first_mode.unwrap_or(nodes);
        let first_column = self.first_mode.unwrap_or(0);
        let width = nodes - first_column;
        if self.cells >= height * width {
            return Err(Error::bad_file("The matrix has more cells than the nodes allow."));
        }
        let row = self.cells / width;
        let column = first_column + self.cells % width;
        self.cells += 1;
        if loader.direction == Direction::Stated(false) {
            loader.direction = Direction::IfAsymmetric;
        }
        let mut facts = EdgeFacts::default();
        facts.set("weight", cell);
        if parse_weight(cell)?.is_some_and(|value| value != 0.0) {
            loader.add_edge(row as Node, column as Node, facts, None)?;
        }
        Ok(())
    }
}
