//! What every format's reader fills in.

use super::catalog::{self, Format};
use super::notes::{NoteCode, Notes};
use super::old_rules::OldRule;
use super::options::ReadOptions;
use super::report::{Preview, Report, WeightSpread};
use super::unpack::Wrapping;
use crate::graph::{Builder, Direction, Graph, MOST_ATTRIBUTES, Node, Repeats};
use crate::support::wording::quoted;
use crate::{Error, Result};

/// Sets the ids of a bipartite graph's second kind apart, where the file numbers both kinds from 1.
pub const COLUMN_PREFIX: &str = "c";

pub struct Loader<'a> {
    pub builder: Builder,
    pub options: &'a ReadOptions,
    format: &'static Format,
    pub format_label: &'static str,
    pub direction: Direction,
    pub notes: Notes,
    pub preview: Option<Preview>,
    /// Each guess that has been made, as the option that would have spared it.
    pub reading: ReadOptions,
    /// Whether the option `weight` says `none`.
    pub ignores_weights: bool,
    /// Edges whose weight is infinite or in words.
    pub odd_weights: u64,
    pub empty_ends: u64,
    declared: Vec<bool>,
    redeclared: u64,
}

impl<'a> Loader<'a> {
    pub fn new(options: &'a ReadOptions) -> Result<Self> {
        if let Some(least) = options.min_weight.filter(|least| !(0.0..f32::INFINITY).contains(least)) {
            return Err(Error::bad_option(format!("The minimum weight must be 0 or more, not {least}.")));
        }
        let mut builder = Builder::default();
        builder.min_weight = options.min_weight;
        builder.zero_is_no_edge = !options.follows(OldRule::ZeroWeightIsEdge);
        builder.repeats = match options.repeats.as_deref() {
            None | Some("heaviest") => Repeats::Heaviest,
            Some("sum") => Repeats::Sum,
            Some(other) => {
                return Err(Error::bad_option(format!(
                    "The option repeats must be heaviest or sum, not {}.",
                    quoted(other)
                )));
            }
        };

        Ok(Self {
            builder,
            options,
            format: &catalog::TABLE,
            format_label: catalog::TABLE.label,
            direction: Direction::Unstated,
            notes: Notes::default(),
            preview: None,
            reading: options.rules_alone(),
            ignores_weights: options.weight.as_deref() == Some("none")
                && !options.follows(OldRule::NoneDropsOnlyWeightColumn),
            odd_weights: 0,
            empty_ends: 0,
            declared: Vec::new(),
            redeclared: 0,
        })
    }

    pub fn read_as(&mut self, format: &'static Format) {
        self.format = format;
        self.reading.format = Some(format.name.to_owned());
        self.format_label = format.label;
        self.builder.weight_defaults_to_one = format.weight_defaults_to_one;
    }

    /// A node from the file's list of nodes.
    pub fn declare(&mut self, id: &str) -> Result<Node> {
        let node = self.builder.node(id.trim())?;
        self.declared.resize(self.declared.len().max(node as usize + 1), false);
        self.redeclared += u64::from(self.declared[node as usize]);
        self.declared[node as usize] = true;
        Ok(node)
    }

    /// Adds `count` nodes with this prefix, numbered from `first`.
    pub fn number_nodes(&mut self, prefix: &str, first: u64, count: u64) -> Result<()> {
        (first..first + count).try_for_each(|number| self.builder.node(&format!("{prefix}{number}")).map(drop))
    }

    /// Names the nodes of a matrix whose edges came by index. If it is not square, its columns follow its rows.
    pub fn end_matrix(&mut self, rows: u64, columns: u64, first_number: u64) -> Result<()> {
        self.direction = if rows == columns { Direction::IfAsymmetric } else { Direction::Stated(false) };
        self.number_nodes("", first_number, rows)?;
        if rows != columns {
            self.number_nodes(COLUMN_PREFIX, first_number, columns)?;
            self.note_two_kinds(|node| u64::from(node) >= rows);
        }
        Ok(())
    }

    /// Records which kind each node of a bipartite graph is.
    pub fn note_two_kinds(&mut self, is_second: impl Fn(Node) -> bool) {
        for node in 0..self.builder.ids().len() as Node {
            self.builder.data.set(node, "side", if is_second(node) { "second" } else { "first" });
        }
        let why = "The graph is bipartite and each side has its own numbering";
        self.notes.add(NoteCode::Bipartite, format!("{why}, so the second side's ids start with \"{COLUMN_PREFIX}\"."));
    }

    pub fn finish(mut self, Wrapping { mut notes, entry, encoding }: Wrapping) -> Result<(Graph, Report)> {
        let node_count = self.builder.ids().len();
        if node_count == 0 {
            return Err(Error::bad_file(format!(
                "The file was read as {}, and holds no nodes or edges.",
                self.format_label
            )));
        }
        let declared = self.declared.iter().filter(|&&declared| declared).count();
        if declared > 0 {
            self.notes.add_count(
                NoteCode::Declarations,
                (node_count - declared) as u64,
                "node",
                "named by an edge but never declared: added",
            );
        }
        self.notes.add_count(NoteCode::Declarations, self.redeclared, "repeated node declaration", "merged");
        if self.builder.data.overflowed {
            self.notes
                .add(NoteCode::PartSkipped, format!("Only the first {MOST_ATTRIBUTES} node attributes are kept."));
        }
        let direction = self.options.directed.map_or(self.direction, Direction::Stated);
        self.notes.add_count(NoteCode::OddLines, self.empty_ends, "edge", "with an empty end skipped");
        let (mut graph, merged) = std::mem::take(&mut self.builder).finish(direction);
        self.review(&mut graph, direction, &merged);
        notes.append(self.notes);
        let report = Report {
            format: self.format_label.to_owned(),
            notes: notes.texts(),
            doubts: notes.doubts(),
            reading: ReadOptions { entry, encoding, ..self.reading },
            coded_notes: notes.0,
            may_be_table: self.format.resembles_table,
            preview: self.preview,
            weights: WeightSpread::of(&merged.weights),
            has_repeats: merged.repeats > 0 || (merged.both_ways > 0 && !graph.is_directed()),
        };
        Ok((graph, report))
    }
}
