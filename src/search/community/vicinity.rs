//! How strongly the nodes within the horizon are bonded: each edge counts once for itself, and once for each instance
//! of the motif that holds both its ends.

use super::horizon::Horizon;
use crate::Result;
use crate::graph::{ABSENT, Node, NodeSet, tie};
use crate::motif::{Family, Finder, Pattern, SharedNeighbours, WeightedTriangles};
use crate::partition::Bonds;
use crate::run::Run;
use crate::support::rows::Rows;

/// The horizon ends where listing its motifs would pass this many.
const MOST_INSTANCES: usize = 300_000;
/// The same where they are only counted, which is quicker.
const MOST_INSTANCES_COUNTED: f64 = 1e7;
/// With more bonds than this for each node of a full horizon, each node keeps only its strongest.
const BONDS_PER_NODE: usize = 22;
const FEWEST_BONDS_KEPT: usize = 12;

pub struct Vicinity {
    /// The anchors, then the rest, nearest first. A node's place here is its number in `bonds`.
    pub nodes: NodeSet,
    /// Whether no edge leaves the nodes.
    pub is_whole: bool,
    /// Whether motifs were so many that listing them stopped within the first quarter of the horizon.
    pub is_crowded: bool,
    pub bonds: Bonds<f64>,
    /// What the motif that strengthens bonds is called. Paths and stars strengthen none.
    pub bonding_motif: Option<&'static str>,
    /// Each node's motif degree.
    pub motif_degrees: Vec<f64>,
}

/// For each node in turn, a number for each of its edges.
struct PerEdge {
    starts: Vec<usize>,
    values: Vec<f64>,
}

impl PerEdge {
    fn row(&mut self, place: u32) -> &mut [f64] {
        &mut self.values[self.starts[place as usize]..self.starts[place as usize + 1]]
    }
}

impl Vicinity {
    /// The only error is that the seeds alone lie in too many motifs.
    pub async fn around(run: &Run<'_>, most_nodes: usize) -> Result<Self> {
        let Horizon { mut nodes, is_whole } = Horizon::of(run, most_nodes).await;
        let mut starts = vec![0];
        nodes.nodes().iter().for_each(|&node| starts.push(starts[starts.len() - 1] + run.graph.degree(node)));
        let mut amounts = PerEdge { values: vec![0.0; starts[nodes.len()]], starts };
        let motif_degrees = if run.motif.family == Family::Triangle {
            add_triangles(run, &nodes, &mut amounts).await
        } else if is_tree(&run.motif.pattern) {
            // A path or a star is no sign that its nodes belong together: the most lie on edges between hubs.
            degrees_alone(run, &nodes).await?
        } else {
            add_instances(run, &nodes, &mut amounts).await?
        };
        let is_whole = is_whole && motif_degrees.len() == nodes.len();
        let is_crowded = 4 * motif_degrees.len() < nodes.len();
        nodes.truncate(motif_degrees.len());
        add_edges(run, &nodes, &mut amounts);
        let bonds = bonds_of(run, &nodes, &mut amounts, BONDS_PER_NODE * most_nodes).await;
        let bonding_motif = (!is_tree(&run.motif.pattern)).then_some(run.motif.noun);
        Ok(Self { nodes, is_whole, is_crowded, bonds, bonding_motif, motif_degrees })
    }

    pub fn nodes_at(&self, places: &[u32]) -> Vec<Node> {
        places.iter().map(|&place| self.nodes.nodes()[place as usize]).collect()
    }
}

fn is_tree(pattern: &Pattern) -> bool {
    pattern.ties.iter().flatten().filter(|&&flags| flags != 0).count() == 2 * (pattern.size - 1)
}

/// These three return the motif degrees of as many nodes as they got through.
async fn add_triangles(run: &Run<'_>, nodes: &NodeSet, amounts: &mut PerEdge) -> Vec<f64> {
    let shared = run.context.cache::<SharedNeighbours>();

    for (&node, place) in nodes.nodes().iter().zip(0..) {
        let work = if let Some(weigher) = run.motif.weigher {
            let triangles = run.context.cache::<WeightedTriangles>();
            let mut triangles = triangles.borrow_mut();
            let (sums, work) = triangles.at(run.graph, weigher, node);
            amounts.row(place).copy_from_slice(sums);
            work
        } else {
            let neighbours = run.graph.neighbours(node);
            let mut index = 0;
            let note_edge = |other: Node, count: u32| {
                while neighbours[index] != other {
                    index += 1;
                }
                amounts.row(place)[index] = count.into();
                if count > 0 && nodes.contains(other) {
                    let mirrored = run.graph.neighbours(other).partition_point(|&third| third < node);
                    amounts.row(nodes.place(other))[mirrored] = count.into();
                }
            };
            shared.borrow_mut().at(run.graph, node, nodes.first(place as usize), note_edge).1
        };
        run.context.pace.report("Weighing ties", place as usize, nodes.len());
        run.context.pace.spend(work).await;
    }
    (0..nodes.len() as u32).map(|place| 0.5 * amounts.row(place).iter().fold(0.0, |sum, value| sum + value)).collect()
}

async fn degrees_alone(run: &Run<'_>, nodes: &NodeSet) -> Result<Vec<f64>> {
    let mut finder = Finder::new(run.context, &run.motif);
    let mut degrees = Vec::new();
    let mut listed = 0.0;
    for &node in nodes.nodes() {
        if listed > MOST_INSTANCES_COUNTED && degrees.len() >= run.anchors.len() && !run.motif.has_closed_form() {
            break;
        }
        match finder.degree(node).await {
            Ok(degree) => {
                listed += degree / run.typical_amount;
                degrees.push(degree);
            }
            Err(bound) if degrees.len() < run.anchors.len() => return Err(bound),
            Err(bound) => {
                run.met(&bound);
                break;
            }
        }
    }
    Ok(degrees)
}

async fn add_instances(run: &Run<'_>, nodes: &NodeSet, amounts: &mut PerEdge) -> Result<Vec<f64>> {
    let mut finder = Finder::new(run.context, &run.motif);
    let mut degrees = vec![0.0; nodes.len()];
    let mut listed = 0;
    for (place, &node) in nodes.nodes().iter().enumerate() {
        run.context.pace.report("Weighing ties", place, nodes.len());
        let listing = match finder.list(node, nodes.first(place)).await {
            Ok(listing) if place < run.anchors.len() || listed < MOST_INSTANCES => listing,
            Err(bound) if place < run.anchors.len() => return Err(bound),
            _ => {
                degrees.truncate(place);
                break;
            }
        };
        listed += listing.len();
        for (instance, amount) in listing.weighed() {
            for &end in instance.iter().filter(|&&end| nodes.contains(end)) {
                degrees[nodes.place(end) as usize] += amount;
                let row = amounts.row(nodes.place(end));
                let edges = instance.iter().filter_map(|other| run.graph.neighbours(end).binary_search(other).ok());
                edges.for_each(|index| row[index] += amount);
            }
            run.context.pace.spend(8 * instance.len() * instance.len()).await;
        }
    }
    Ok(degrees)
}

fn add_edges(run: &Run, nodes: &NodeSet, amounts: &mut PerEdge) {
    for (&node, place) in nodes.nodes().iter().zip(0..) {
        let row = amounts.row(place);
        match run.motif.weigher {
            Some(weigher) => {
                let weights = run.graph.weights_at(node);
                row.iter_mut().zip(weights).for_each(|(bond, &weight)| *bond += weigher.of_equal_edges(weight));
            }
            None => row.iter_mut().for_each(|bond| *bond += 1.0),
        }
        if run.motif.family == Family::Balanced {
            let enemies = row.iter_mut().zip(run.graph.tied(node)).filter(|(_, (_, flags))| flags & tie::NEGATIVE != 0);
            enemies.for_each(|(bond, _)| *bond = 0.0);
        }
    }
}

/// A bond is kept if it is among the strongest of either end. Strength is judged against both ends' degrees, or else
/// only hubs would be kept.
async fn bonds_of(run: &Run<'_>, nodes: &NodeSet, strengths: &mut PerEdge, most_bonds: usize) -> Bonds<f64> {
    let graph = run.graph;
    let closeness = |bond: f64, a: Node, b: Node| bond * bond / (graph.degree(a) as f64 * graph.degree(b) as f64);
    let mut floors = vec![0.0; nodes.len()];
    if strengths.starts[nodes.len()] > most_bonds {
        // Each node also keeps the bonds that others chose, which adds about half.
        let kept = (2 * most_bonds / (3 * nodes.len())).max(FEWEST_BONDS_KEPT);
        let mut ranks = Vec::new();
        for (&node, place) in nodes.nodes().iter().zip(0..).filter(|(node, _)| graph.degree(**node) > kept) {
            let row = strengths.row(place).iter().zip(graph.neighbours(node));
            ranks.clear();
            ranks.extend(row.map(|(&bond, &other)| closeness(bond, node, other).to_bits()));
            let weakest_kept = ranks.len() - kept;
            floors[place as usize] = f64::from_bits(*ranks.select_nth_unstable(weakest_kept).1);
            run.context.pace.spend(6 * ranks.len()).await;
        }
    }
    let mut edges = Rows::default();
    let mut degrees = Vec::with_capacity(nodes.len());
    for (&node, place) in nodes.nodes().iter().zip(0..) {
        let mut degree = 0.0;
        for (&bond, &other) in strengths.row(place).iter().zip(graph.neighbours(node)) {
            let other_place = nodes.place(other);
            let closeness = closeness(bond, node, other);
            let is_chosen_by = |place: u32| floors.get(place as usize).is_some_and(|&floor| closeness >= floor);
            if bond > 0.0 && (is_chosen_by(place) || is_chosen_by(other_place)) {
                degree += bond;
                if other_place != ABSENT {
                    edges.push((other_place, bond));
                }
            }
        }
        edges.push_row([]);
        degrees.push(degree);
        run.context.pace.spend(3 * graph.degree(node) + 1).await;
    }
    Bonds { edges, degrees }
}
