//! For each edge at some nodes, the amount of the instances that hold both its ends.

use crate::graph::{Node, NodeSet};
use crate::motif::{Family, Finder, Motif, Pattern, SharedNeighbours, WeightedTriangles};
use crate::run::Run;
use crate::support::rows::Rows;

/// A motif with more instances than this for each node is too common to list.
const MOST_INSTANCES_PER_NODE: usize = 100;
/// A small graph has time for this many all the same.
const INSTANCES_ALWAYS_LISTED: usize = 300_000;
/// A motif of three nodes is listed and added up this many times as quickly as a larger one.
const SPEED_OF_SMALL_MOTIFS: usize = 8;

pub struct Amounts {
    /// A row for each node, with an entry for each of its neighbours.
    pub on_edges: Rows<f64>,
    pub bonding: Bonding,
}

/// What strengthens an edge.
#[derive(Clone, Copy, PartialEq)]
pub enum Bonding {
    Motif,
    /// The motif is too common to list.
    Triangles,
    /// Nothing does: the motif is an edge, a path or a star.
    Edges,
    /// The motif would, if there were any.
    NoInstance,
}

impl Amounts {
    pub async fn among(run: &Run<'_>, nodes: &NodeSet) -> Self {
        let mut on_edges = Rows::default();
        for &node in nodes.nodes() {
            on_edges.push_row(std::iter::repeat_n(0.0, run.graph.degree(node)));
        }
        // A path or a star is no sign that its nodes belong together: the most lie on edges between hubs.
        if is_tree(&run.motif.pattern) {
            return Self { on_edges, bonding: Bonding::Edges };
        }
        let mut bonding = Bonding::Motif;
        if run.motif.family == Family::Triangle {
            add_triangles(run, &run.motif, nodes, &mut on_edges).await;
        } else if !add_instances(run, nodes, &mut on_edges).await {
            bonding = Bonding::Triangles;
            on_edges.items_mut().fill(0.0);
            add_triangles(run, &Motif::triangle().weighed_by(run.motif.weighting, run.graph), nodes, &mut on_edges)
                .await;
        }
        if bonding == Bonding::Motif && on_edges.items().iter().all(|&amount| amount == 0.0) {
            bonding = Bonding::NoInstance;
        }
        Self { on_edges, bonding }
    }
}

fn is_tree(pattern: &Pattern) -> bool {
    pattern.ties.iter().flatten().filter(|&&flags| flags != 0).count() == 2 * (pattern.size - 1)
}

async fn add_triangles(run: &Run<'_>, triangle: &Motif, nodes: &NodeSet, on_edges: &mut Rows<f64>) {
    let shared = run.context.cache::<SharedNeighbours>();
    for (&node, place) in nodes.nodes().iter().zip(0..) {
        let work = if let Some(weigher) = triangle.weigher {
            let triangles = run.context.cache::<WeightedTriangles>();
            let mut triangles = triangles.borrow_mut();
            let (sums, work) = triangles.at(run.graph, weigher, node);
            on_edges[place].copy_from_slice(sums);
            work
        } else {
            let neighbours = run.graph.neighbours(node);
            let mut index = 0;
            let note_edge = |other: Node, count: u32| {
                while neighbours[index] != other {
                    index += 1;
                }
                on_edges[place][index] = count.into();
                if count > 0 && nodes.contains(other) {
                    let mirrored = run.graph.neighbours(other).partition_point(|&third| third < node);
                    on_edges[nodes.place(other)][mirrored] = count.into();
                }
            };
            shared.borrow_mut().at(run.graph, node, nodes.first(place as usize), note_edge).1
        };
        run.context.pace.report("Weighing ties", place as usize, nodes.len());
        run.context.pace.spend(work).await;
    }
}

/// Whether they were few enough to list.
async fn add_instances(run: &Run<'_>, nodes: &NodeSet, on_edges: &mut Rows<f64>) -> bool {
    let speed = if run.motif.size() <= 3 { SPEED_OF_SMALL_MOTIFS } else { 1 };
    let most = INSTANCES_ALWAYS_LISTED.max(MOST_INSTANCES_PER_NODE * nodes.len()).saturating_mul(speed);
    let mut finder = Finder::new(run.context, &run.motif);
    let mut listed = 0;
    for (place, &node) in nodes.nodes().iter().enumerate() {
        run.context.pace.report("Weighing ties", place, nodes.len());
        let Ok(listing) = finder.list(node, nodes.first(place)).await else { return false };
        listed += listing.len();
        if listed > most {
            return false;
        }
        for (instance, amount) in listing.weighed() {
            for &end in instance.iter().filter(|&&end| nodes.contains(end)) {
                let row = &mut on_edges[nodes.place(end)];
                let edges = instance.iter().filter_map(|other| run.graph.neighbours(end).binary_search(other).ok());
                edges.for_each(|index| row[index] += amount);
            }
            run.context.pace.spend(8 * instance.len() * instance.len()).await;
        }
    }
    true
}
