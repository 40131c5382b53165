//! What every format's reader fills in, and the report of how the file was read.

use super::ReadOptions;
use super::table::Preview;
use crate::graph::{Builder, Direction, Graph, MOST_ATTRIBUTES, Merged, Node};
use crate::limits::{MOST_EDGES, MOST_NODES};
use crate::wording::{counted, grouped, quoted};
use crate::{Error, Result};
use serde::Serialize;

/// How a file was read.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    pub format: String,
    /// What was assumed, merged or dropped, a sentence each.
    pub notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) preview: Option<Preview>,
}

pub struct Loader<'a> {
    pub builder: Builder,
    pub options: &'a ReadOptions,
    pub format: &'static str,
    pub direction: Direction,
    pub notes: Vec<String>,
    pub preview: Option<Preview>,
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
        let (notes, declared) = (Vec::new(), Vec::new());
        Ok(Self {
            builder,
            options,
            format: "",
            direction: Direction::Unstated,
            notes,
            preview: None,
            declared,
            redeclared: 0,
        })
    }

    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Notes `count` of something, if there is any: `note_count(2, "self-loop", "dropped")`.
    pub fn note_count(&mut self, count: u64, noun: &str, rest: &str) {
        if count > 0 {
            self.note(format!("{} {rest}.", counted(count, noun)));
        }
    }

    /// A node from the file's list of nodes.
    pub fn declare(&mut self, id: &str) -> Result<Node> {
        let node = self.builder.node(id.trim())?;
        self.declared.resize(self.declared.len().max(node as usize + 1), false);
        self.redeclared += u64::from(std::mem::replace(&mut self.declared[node as usize], true));
        Ok(node)
    }

    /// Adds the nodes `1` to `count` with this prefix.
    pub fn number_nodes(&mut self, prefix: &str, count: u64) -> Result<()> {
        (1..=count).try_for_each(|number| self.builder.node(&format!("{prefix}{number}")).map(drop))
    }

    pub fn finish(mut self, mut notes: Vec<String>) -> Result<(Graph, Report)> {
        let node_count = self.builder.ids().len();
        if node_count == 0 {
            return Err(Error::bad_file(format!("The file was read as {}, and holds no nodes or edges.", self.format)));
        }
        let declared = self.declared.iter().filter(|&&declared| declared).count();
        if declared > 0 {
            self.note_count((node_count - declared) as u64, "node", "named by an edge but never declared: added");
        }
        self.note_count(self.redeclared, "repeated node declaration", "merged");
        if self.builder.data.overflowed {
            self.note(format!("Only the first {MOST_ATTRIBUTES} node attributes are kept."));
        }
        let direction = self.options.directed.map_or(self.direction, Direction::Stated);
        let (graph, merged) = std::mem::take(&mut self.builder).finish(direction);
        self.note_direction(&graph, direction, merged);
        self.note_merges(&graph, merged);
        self.note_twins(&graph);
        notes.append(&mut self.notes);
        Ok((graph, Report { format: self.format.to_owned(), notes, preview: self.preview }))
    }

    fn note_direction(&mut self, graph: &Graph, direction: Direction, merged: Merged) {
        match (direction, graph.is_directed()) {
            (Direction::Unstated, false) => self.note("The file does not say whether edges have a direction: read as undirected."),
            (Direction::Unstated, true) => self.note(format!(
                "The file does not say whether edges have a direction: read as directed, because {} of its {} pairs are listed both ways and the rest only one way.",
                grouped(merged.both_ways),
                grouped(graph.edge_count() as u64)
            )),
            (Direction::IfAsymmetric, true) => self.note("The matrix is not symmetric: read as directed, from row to column."),
            _ => {}
        }
        if !graph.is_directed() && direction != Direction::IfAsymmetric {
            self.note_count(merged.both_ways, "pair", "listed in both orders: merged");
        }
    }

    fn note_merges(&mut self, graph: &Graph, merged: Merged) {
        let kept = if graph.is_weighted() { "merged, keeping the heaviest weight" } else { "merged" };
        self.note_count(merged.repeats, "repeated edge", kept);
        self.note_count(merged.self_loops, "self-loop", "dropped");
        self.note_count(merged.mixed_signs, "pair", "listed as both positive and negative: counted as negative");
        if let Some(least) = self.options.min_weight {
            self.note_count(merged.too_light, "edge", &format!("lighter than {least} left out"));
        }
        if graph.is_weighted() {
            self.note("Edges have weights, but clustering counts motifs without them. A minimum weight leaves light edges out.");
        }
    }

    /// Ids that a person may have meant as the same node.
    fn note_twins(&mut self, graph: &Graph) {
        const MOST_TYPED_BY_HAND: usize = 50_000;
        let mut spellings = rustc_hash::FxHashMap::default();
        let names = graph.nodes().take(MOST_TYPED_BY_HAND).map(|node| graph.id(node));
        let mut twins = names
            .filter(|id| id.bytes().any(|byte| !byte.is_ascii_digit()))
            .filter_map(|id| Some((spellings.insert(id.trim_end_matches('.').to_ascii_lowercase(), id)?, id)));
        if let Some((first, second)) = twins.next() {
            self.note(format!(
                "Ids are taken as spelled, so {} and {} are different nodes.",
                quoted(first),
                quoted(second)
            ));
        }
        let is_unpadded_twin = |id: &&str| {
            id.starts_with('0')
                && id
                    .parse::<u64>()
                    .is_ok_and(|number| graph.with_id(&number.to_string()).is_some_and(|twin| graph.id(twin) != *id))
        };
        if let Some(padded) = graph.nodes().map(|node| graph.id(node)).find(is_unpadded_twin) {
            self.note(format!(
                "Ids are text, so {} and the same number without its zeros are different nodes.",
                quoted(padded)
            ));
        }
    }
}

/// Refuses a header's promise before any work is done on it.
pub fn check_promise(nodes: u64, edges: u64) -> Result<()> {
    for (promised, most, noun) in [(nodes, MOST_NODES, "nodes"), (edges, MOST_EDGES, "edges")] {
        if promised > most {
            return Err(Error::too_large(format!(
                "The header promises {} {noun}; the limit is {}.",
                grouped(promised),
                grouped(most)
            )));
        }
    }
    Ok(())
}

/// A count in a header. One too long for 64 bits is still a count, and will be refused as too large.
pub fn parse_count(text: &str) -> Option<u64> {
    (!text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.parse().unwrap_or(u64::MAX))
}

/// A node's number, from 1 to `count`, as its index from 0.
pub fn parse_index(text: &str, count: u64) -> Result<Node> {
    let number = parse_count(text).filter(|number| (1..=count).contains(number));
    let wrong = || Error::bad_file(format!("{} is not a node number from 1 to {}.", quoted(text), grouped(count)));
    number.map(|number| number as Node - 1).ok_or_else(wrong)
}

/// A finite number, with a decimal point or comma. Its size is clamped to what a weight can hold.
pub fn parse_number(text: &str) -> Option<f32> {
    let text = text.trim();
    let number: f64 = text.parse().ok().or_else(|| {
        let grouping_and_decimal = match (text.rfind(','), text.rfind('.')) {
            (Some(comma), Some(point)) if comma < point => [',', '.'],
            _ if text.matches(',').count() > 1 => [',', '.'],
            _ if text.contains([',', '−']) => ['.', ','],
            _ => return None,
        };
        let [grouping, decimal] = if text.contains(',') { grouping_and_decimal } else { [',', '.'] };
        text.replace(grouping, "").replace(decimal, ".").replace('−', "-").parse().ok()
    })?;
    number.is_finite().then(|| number.clamp(f32::MIN.into(), f32::MAX.into()) as f32)
}

/// A weight, which may be left blank.
pub fn parse_weight(text: &str) -> Result<Option<f32>> {
    let is_blank =
        || ["", "na", "n/a", "#n/a", "nan", "null", "none"].iter().any(|blank| text.trim().eq_ignore_ascii_case(blank));
    match parse_number(text) {
        None if !is_blank() => Err(Error::bad_file(format!("The weight {} is not a number.", quoted(text)))),
        weight => Ok(weight),
    }
}

/// Whether a value in a column or attribute called "sign" means a negative edge.
pub fn means_negative(value: &str) -> bool {
    const WORDS: [&str; 9] = ["-", "−", "neg", "negative", "foe", "enemy", "distrust", "inhibition", "inhibits"];
    WORDS.iter().any(|word| value.trim().eq_ignore_ascii_case(word))
        || parse_number(value).is_some_and(|number| number < 0.0)
}

/// What an edge's named attributes say about it.
#[derive(Clone, Copy, Default)]
pub struct EdgeFacts {
    weight: Option<f32>,
    /// d3 and Newman's files call the weight "value".
    value: Option<f32>,
    negative: bool,
    /// `None` follows the graph.
    pub directed: Option<bool>,
}

impl EdgeFacts {
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        if name.eq_ignore_ascii_case("weight") {
            self.weight = parse_weight(value)?;
        } else if name.eq_ignore_ascii_case("value") {
            self.value = parse_number(value);
        } else if name.eq_ignore_ascii_case("sign") {
            self.negative = means_negative(value);
        }
        Ok(())
    }
}

impl Loader<'_> {
    /// Adds an edge in a format where the graph has a default direction and each edge may differ.
    pub fn add_edge(&mut self, source: Node, target: Node, facts: EdgeFacts, by_default: Option<bool>) -> Result<()> {
        let directed = facts.directed.or(by_default);
        if directed == Some(true) {
            self.direction = Direction::Stated(true);
        }
        let mut edge = crate::graph::Edge::new(source, target).weighing(facts.weight.or(facts.value));
        edge.negative |= facts.negative;
        edge.mutual = directed == Some(false) && self.options.directed != Some(true);
        self.builder.edge(edge)
    }
}
