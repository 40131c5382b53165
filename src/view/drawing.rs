//! The drawn nodes with their edges and motifs, thinned to what a canvas can show. Nodes are named by position.

use super::sample::sample;
use super::selection::spread;
use crate::context::Context;
use crate::graph::{Node, as_written, tie};
use crate::motif::Motif;
use crate::support::bulk::{F64s, U32s};
use crate::trace::Nets;
use serde::Serialize;

const MOST_EDGES: usize = 50_000;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Drawing {
    /// Each one's index in the graph.
    pub nodes: U32s,
    pub ids: Vec<String>,
    pub labels: Vec<String>,
    pub degrees: U32s,
    /// Each node's neighbours that are not drawn.
    pub hidden: U32s,
    /// x and y in turn, if the file places every drawn node.
    pub positions: Option<F64s>,
    /// Pairs of ends.
    pub edges: U32s,
    /// For each edge: 1 if it runs from its first end, 2 if towards it, 4 if it is negative.
    pub ties: U32s,
    /// In a graph with weights, two for each edge: of the arc from its first end, and of the arc towards it.
    pub edge_weights: Option<F64s>,
    pub edges_thinned: bool,
    /// With their weights, which are 1 unless the measure is weighted.
    pub motifs: Nets,
    /// For each of them, the weight of the instances that it stands for: itself, and its share of those left out.
    pub motif_inks: F64s,
    pub motifs_thinned: bool,
}

/// The motifs keep their true shares inside and across both `members` and `ball`.
pub async fn draw(context: &Context, nodes: &[Node], motif: &Motif, members: &[Node], ball: &[Node]) -> Drawing {
    let graph = context.graph();
    let drawn = context.sets.of(nodes);
    let nodes = drawn.nodes();
    let mut edges = Vec::new();
    let mut hidden = Vec::new();
    for (&node, place) in nodes.iter().zip(0..) {
        let within = graph
            .tied(node)
            .map(|(other, flags)| (drawn.place(other), flags))
            .filter(|&(other, _)| other < nodes.len() as u32);
        let within: Vec<_> = within.collect();
        hidden.push((graph.degree(node) - within.len()) as u32);
        edges
            .extend(within.into_iter().filter(|&(other, _)| other < place).map(|(other, flags)| (place, other, flags)));
    }
    let motifs = sample(context, motif, &drawn, &context.sets.of(members), &context.sets.of(ball)).await;
    let edges_thinned = edges.len() > MOST_EDGES;
    if edges_thinned {
        // Each node keeps an edge to an earlier one, so that nothing floats free.
        let firsts = edges.chunk_by(|a, b| a.0 == b.0).map(|row| row[0]);
        let others: Vec<_> = edges.chunk_by(|a, b| a.0 == b.0).flat_map(|row| row[1..].iter().copied()).collect();
        edges = firsts.chain(spread(&others)).take(MOST_EDGES.max(nodes.len())).collect();
    }
    let positions: Option<Vec<[f32; 2]>> = nodes.iter().map(|&node| graph.data.position(node)).collect();
    let arc = |from: u32, to: u32| graph.arc_weight(nodes[from as usize], nodes[to as usize]).map_or(1.0, as_written);
    let both_arcs = |&(a, b, _): &(u32, u32, u8)| [arc(a, b), arc(b, a)];
    Drawing {
        nodes: nodes.into(),
        ids: graph.ids_of(nodes),
        labels: nodes.iter().map(|&node| graph.label(node).to_owned()).collect(),
        degrees: nodes.iter().map(|&node| graph.degree(node) as u32).collect(),
        hidden: U32s(hidden),
        positions: positions.map(|positions| positions.into_iter().flatten().map(f64::from).collect()),
        edges: edges.iter().flat_map(|&(a, b, _)| [a, b]).collect(),
        ties: edges.iter().map(|&(.., flags)| u32::from(flags & (tie::MUTUAL | tie::NEGATIVE))).collect(),
        edge_weights: graph.is_weighted().then(|| edges.iter().flat_map(both_arcs).collect()),
        edges_thinned,
        motifs: motifs.nets,
        motif_inks: motifs.inks,
        motifs_thinned: motifs.thinned,
    }
}
