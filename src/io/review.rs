//! The notes on a graph once it is whole: what making it simple changed, and what about it looks wrong.

use super::loader::Loader;
use super::notes::NoteCode;
use super::options::ReadOptions;
use crate::graph::{Direction, Graph, Merged, Node};
use crate::support::folding::folded;
use crate::support::wording::{counted, grouped, quoted};

/// A file looks like a log once it has a repeat for each so many edges.
const EDGES_PER_REPEAT_IN_A_LOG: u64 = 5;

impl Loader<'_> {
    pub(super) fn review(&mut self, graph: &mut Graph, direction: Direction, merged: &Merged) {
        graph.looks_misread = self.has_columns_to_doubt(graph) && is_only_stars(graph);
        if graph.looks_misread {
            let shape = "The graph is only separate pairs or stars, as when a column of row numbers or values is taken for nodes";
            self.notes.add(NoteCode::Misread, format!("{shape}. Check the source and target columns."));
        }
        self.note_direction(graph, direction, merged);
        self.note_merges(graph, merged);
        self.note_weights(graph, merged);
        self.note_twins(graph);
    }

    /// A table's own two columns may well hold one star, or a few edges that do not meet.
    fn has_columns_to_doubt(&self, graph: &Graph) -> bool {
        let Some(preview) = &self.preview else { return false };
        let is_one_star = || graph.nodes().any(|node| graph.degree(node) == graph.edge_count());
        graph.edge_count() >= 3 && (preview.names.len() > 2 || !is_one_star())
    }

    fn note_direction(&mut self, graph: &Graph, direction: Direction, merged: &Merged) {
        const UNSTATED: &str = "The file does not say whether edges have a direction";
        let edges = graph.edge_count() as u64;
        let share = format!("{} of its {}", grouped(merged.both_ways), counted(edges, "pair"));
        let is_directed = graph.is_directed();
        let doubt = match (direction, is_directed) {
            (Direction::Unstated, true) => Some(format!(
                "{UNSTATED}: read as directed, because {share} are listed both ways and the rest one way."
            )),
            (Direction::Unstated, false) if (1..edges).contains(&merged.both_ways) => {
                Some(format!("{UNSTATED}: read as undirected, with {share} listed both ways."))
            }
            (Direction::Unstated, false) => {
                self.notes.add(NoteCode::Undirected, format!("{UNSTATED}: read as undirected."));
                None
            }
            (Direction::IfAsymmetric, true) => {
                let note = "The matrix is not symmetric: read as directed, from row to column.";
                self.notes.remark(NoteCode::DirectionGuessed, note);
                None
            }
            (Direction::IfAsymmetric, false) if merged.both_ways < edges => Some(
                "The matrix fills only one triangle: read as undirected. An acyclic directed graph looks the same."
                    .to_owned(),
            ),
            _ => None,
        };
        if direction == Direction::Unstated || doubt.is_some() {
            self.reading.directed = Some(is_directed);
        }
        if let Some(doubt) = doubt {
            let label = if is_directed { "Read as undirected" } else { "Read as directed" };
            let other = ReadOptions::with(|options| options.directed = Some(!is_directed));
            self.notes.offer(NoteCode::DirectionGuessed, doubt, label, other);
        }
        if !graph.is_directed() && direction != Direction::IfAsymmetric {
            self.notes.add_count(NoteCode::BothOrders, merged.both_ways, "pair", "listed in both orders: merged");
        }
    }

    fn note_merges(&mut self, graph: &Graph, merged: &Merged) {
        let sums = self.options.repeats.as_deref() == Some("sum");
        let kept = match graph.is_weighted() {
            _ if sums => "merged, adding up their weights or else their rows",
            true => "merged, keeping the heaviest weight",
            false => "merged",
        };
        self.notes.add_count(NoteCode::RepeatedEdges, merged.repeats, "repeated edge", kept);
        if self.options.repeats.is_none()
            && merged.repeats >= (graph.edge_count() as u64 / EDGES_PER_REPEAT_IN_A_LOG).max(2)
        {
            self.notes.add(
                NoteCode::ManyRepeats,
                "Many pairs are listed more than once, as in a log. Set repeats to sum to weigh each pair by all its rows.",
            );
        }
        self.notes.add_count(NoteCode::SelfLoops, merged.self_loops, "self-loop", "dropped");
        self.notes.add_count(
            NoteCode::MixedSigns,
            merged.mixed_signs,
            "pair",
            "listed as both positive and negative: counted as negative",
        );
    }

    fn note_weights(&mut self, graph: &Graph, merged: &Merged) {
        if graph.is_weighted() {
            self.notes.add(
                NoteCode::Weighted,
                "Edges have weights, which a query uses if it sets weights to minimum or mean.",
            );
        }
        if let Some(least) = self.options.min_weight {
            self.notes.add_count(
                NoteCode::LightEdges,
                merged.too_light,
                "edge",
                &format!("lighter than {least} left out"),
            );
        }
        if merged.zeros > 0 {
            let note = format!("{} of weight 0 left out: that is no edge.", counted(merged.zeros, "edge"));
            let unweighted = ReadOptions::with(|options| options.weight = Some("none".to_owned()));
            self.notes.offer(NoteCode::ZeroWeights, note, "Keep them, without weights", unweighted);
        }
        let odd = "whose weight is infinite or not a number: kept, without one";
        self.notes.add_count(NoteCode::MissingWeights, self.odd_weights, "edge", odd);
        let fate = if merged.unweighed_dropped { "left out by the minimum weight" } else { "counted as 1" };
        self.notes.add_count(
            NoteCode::MissingWeights,
            merged.unweighed.saturating_sub(if merged.unweighed_dropped { 0 } else { self.odd_weights }),
            "edge",
            &format!("with a missing weight: {fate}"),
        );
    }

    /// Ids that a person may have meant as the same node.
    fn note_twins(&mut self, graph: &Graph) {
        const MOST_TYPED_BY_HAND: usize = 50_000;
        let mut spellings = rustc_hash::FxHashMap::default();
        let names = graph.nodes().take(MOST_TYPED_BY_HAND).map(|node| graph.id(node));
        let mut twins = names
            .filter(|id| id.bytes().any(|byte| !byte.is_ascii_digit()))
            .filter_map(|id| Some((spellings.insert(folded(id.trim_end_matches('.')), id)?, id)));
        if let Some((first, second)) = twins.next() {
            self.notes.add(
                NoteCode::SimilarIds,
                format!("Ids are taken as spelled, so {} and {} are different nodes.", quoted(first), quoted(second)),
            );
        }
        let is_another_nodes_id = |&node: &Node| graph.with_id(graph.label(node)).is_some_and(|other| other != node);
        let mut labelled = graph.nodes().take(if graph.data.labels.is_empty() { 0 } else { MOST_TYPED_BY_HAND });
        if let Some(node) = labelled.find(is_another_nodes_id) {
            let label = quoted(graph.label(node));
            let clash = format!("{label} is the label of node {}, and the id of another", quoted(graph.id(node)));
            self.notes.add(NoteCode::SimilarIds, format!("{clash}. A seed is looked up among the ids first."));
        }
        let is_unpadded_twin = |id: &&str| {
            id.starts_with('0')
                && id
                    .parse::<u64>()
                    .is_ok_and(|number| graph.with_id(&number.to_string()).is_some_and(|twin| graph.id(twin) != *id))
        };
        if let Some(padded) = graph.nodes().map(|node| graph.id(node)).find(is_unpadded_twin) {
            self.notes.add(
                NoteCode::SimilarIds,
                format!(
                    "Ids are text, so {} and the same number without its zeros are different nodes.",
                    quoted(padded)
                ),
            );
        }
    }
}

/// Whether every edge has an end with no other edge.
fn is_only_stars(graph: &Graph) -> bool {
    let mut hubs = graph.nodes().filter(|&node| graph.degree(node) > 1);
    hubs.all(|hub| graph.neighbours(hub).iter().all(|&other| graph.degree(other) == 1))
}
