//! The connected pieces of a set of nodes, each as a graph to lay out.

use super::layout::Layer;
use crate::context::Context;
use crate::graph::{ABSENT, Graph, Node};
use crate::support::pace::Pace;
use crate::support::rows::{RowFiller, Rows};
use crate::support::sort;

/// Every bond lies within this factor of the usual one, so that sums of them stay within `f32`.
const WIDEST_WEIGHTS: f32 = 1e4;

pub struct Piece {
    /// In breadth-first order, which keeps neighbours near each other in memory.
    pub places: Vec<u32>,
    /// By that order: each neighbour, and how the edge's weight compares with what is usual at its ends.
    edges: Rows<(u32, f32)>,
}

/// Largest first. `place_of` numbers the nodes, and gives `ABSENT` for others.
pub async fn of(context: &Context, nodes: &[Node], place_of: impl Fn(Node) -> u32) -> Vec<Piece> {
    let graph = context.graph();
    let mut roots_of_usual_weights = Vec::new();
    for &node in nodes.iter().filter(|_| graph.is_weighted()) {
        roots_of_usual_weights.push(usual_weight(graph, node).sqrt());
        context.pace.spend(graph.degree(node)).await;
    }
    let mut search = Search { graph, nodes, place_of, roots_of_usual_weights, turns: vec![ABSENT; nodes.len()] };
    let mut pieces = Vec::new();
    for start in 0..nodes.len() {
        if search.turns[start] != ABSENT {
            continue;
        }
        search.turns[start] = 0;
        let mut piece = Piece { places: vec![start as u32], edges: Rows::default() };
        while piece.edges.len() < piece.places.len() {
            context.pace.spend(search.visit_next(&mut piece)).await;
        }
        pieces.push(Some(piece));
    }
    let mut order: Vec<u32> = (0..pieces.len() as u32).collect();
    sort::largest_first(&mut order, |&piece| pieces[piece as usize].as_ref().map_or(0, |it| it.places.len() as u64));
    order.into_iter().filter_map(|piece| pieces[piece as usize].take()).collect()
}

struct Search<'a, PlaceOf> {
    graph: &'a Graph,
    nodes: &'a [Node],
    place_of: PlaceOf,
    /// Empty without weights.
    roots_of_usual_weights: Vec<f32>,
    /// When each place was reached, within its piece.
    turns: Vec<u32>,
}

impl<PlaceOf: Fn(Node) -> u32> Search<'_, PlaceOf> {
    /// Returns the work done.
    fn visit_next(&mut self, piece: &mut Piece) -> usize {
        let place = piece.places[piece.edges.len()] as usize;
        let node = self.nodes[place];
        let weights = self.graph.weights_at(node);
        for (index, &neighbour) in self.graph.neighbours(node).iter().enumerate() {
            let other = (self.place_of)(neighbour) as usize;
            let Some(turn) = self.turns.get_mut(other) else { continue };
            if *turn == ABSENT {
                *turn = piece.places.len() as u32;
                piece.places.push(other as u32);
            }
            let heft = weights.get(index).map_or(1.0, |weight| {
                let usual = self.roots_of_usual_weights[place] * self.roots_of_usual_weights[other];
                (weight / usual).clamp(1.0 / WIDEST_WEIGHTS, WIDEST_WEIGHTS)
            });
            piece.edges.push((*turn, heft));
        }
        piece.edges.push_row([]);
        4 * self.graph.degree(node) + 4
    }
}

impl Piece {
    /// An edge bonds its ends by `(1 + shared neighbours) / √(degree · degree)`, so that those within a group pull hardest.
    pub async fn take_layer(&mut self, pace: &Pace) -> Layer {
        let mut edges = std::mem::take(&mut self.edges);
        let mut triangles = Triangles::new(&edges);
        for node in 0..edges.len() as u32 {
            pace.spend(triangles.orient(&edges, node)).await;
        }
        for node in 0..edges.len() as u32 {
            pace.spend(triangles.count_at(node)).await;
        }
        let mut counts = triangles.into_counts();
        for node in 0..edges.len() as u32 {
            pace.spend(counts.weigh(&mut edges, node)).await;
        }
        Layer::finest(edges)
    }
}

/// Counts the triangles on each edge. An edge is listed at its end of lower degree, so each triangle is met once.
struct Triangles {
    degrees: Vec<u32>,
    upwards: Rows<u32>,
    /// For each of those edges.
    counts: Vec<u32>,
    /// One past the index of the edge to each neighbour of the node at hand, or 0.
    edges_to: Vec<u32>,
}

/// Each node's edges to lower degrees, with their triangles, beside those to higher ones.
struct Counts {
    triangles: Triangles,
    downwards: Rows<(u32, u32)>,
}

impl Triangles {
    fn new(edges: &Rows<(u32, f32)>) -> Self {
        let half = edges.items().len() / 2;
        Self {
            degrees: edges.iter().map(|row| row.len() as u32).collect(),
            upwards: Rows::with_capacity(edges.len(), half),
            counts: vec![0; half],
            edges_to: vec![0; edges.len()],
        }
    }

    fn orient(&mut self, edges: &Rows<(u32, f32)>, node: u32) -> usize {
        let rank = |node: u32| u64::from(self.degrees[node as usize]) << 32 | u64::from(node);
        let own = rank(node);
        self.upwards.push_row(edges[node].iter().map(|&(other, _)| other).filter(|&other| rank(other) > own));
        2 * edges[node].len()
    }

    fn count_at(&mut self, node: u32) -> usize {
        let Self { upwards, counts, edges_to, .. } = self;
        let ends = upwards.items();
        let mut work = 4;
        upwards.span(node).for_each(|edge| edges_to[ends[edge] as usize] = edge as u32 + 1);
        for first in upwards.span(node) {
            let onwards = upwards.span(ends[first]);
            work += 8 + onwards.len();
            for second in onwards {
                if let Some(third) = edges_to[ends[second] as usize].checked_sub(1) {
                    counts[first] += 1;
                    counts[second] += 1;
                    counts[third as usize] += 1;
                }
            }
        }
        upwards[node].iter().for_each(|&other| edges_to[other as usize] = 0);
        work
    }

    fn into_counts(self) -> Counts {
        let sizes: Vec<u32> =
            self.degrees.iter().zip(self.upwards.iter()).map(|(all, up)| all - up.len() as u32).collect();
        let mut downwards = RowFiller::new(&sizes);
        for node in 0..self.upwards.len() as u32 {
            self.upwards
                .span(node)
                .for_each(|edge| downwards.push(self.upwards.items()[edge], (node, self.counts[edge])));
        }
        Counts { downwards: downwards.finish(), triangles: self }
    }
}

impl Counts {
    fn weigh(&mut self, edges: &mut Rows<(u32, f32)>, node: u32) -> usize {
        let Triangles { degrees, upwards, counts, edges_to: shared_with } = &mut self.triangles;
        upwards.span(node).for_each(|edge| shared_with[upwards.items()[edge] as usize] = counts[edge]);
        self.downwards[node].iter().for_each(|&(other, count)| shared_with[other as usize] = count);
        let span = edges.span(node);
        let degree = span.len();
        for (other, bond) in &mut edges.items_mut()[span] {
            *bond *=
                (1 + shared_with[*other as usize]) as f32 / (degree as f32 * degrees[*other as usize] as f32).sqrt();
        }
        4 * degree
    }
}

fn usual_weight(graph: &Graph, node: Node) -> f32 {
    let weights = graph.weights_at(node);
    let mean = weights.iter().map(|&weight| f64::from(weight)).sum::<f64>() / weights.len().max(1) as f64;
    (mean as f32).clamp(f32::MIN_POSITIVE, f32::MAX)
}
