//! How strongly the nodes within the horizon are bonded.
//!
//! An edge counts once for itself, and once for each instance of the motif that holds both its ends. The square root
//! of that is its strength, so that the hundredth shared triangle adds less than the first. Its bond is its share of
//! both ends' strength, so that a hub pulls no harder than any other node.

use super::amounts::{Amounts, Bonding};
use crate::graph::{ABSENT, Node, NodeSet, tie};
use crate::motif::Family;
use crate::partition::Bonds;
use crate::run::Run;
use crate::support::rows::{RowFiller, Rows};

/// Each node chooses this many of its bonds, and any that are as strong as the last.
const BONDS_CHOSEN: usize = 20;
/// However strong one end is, a bond is at least its share of the other end's strength, over this.
const MOST_DISCOUNT: f64 = 10.0;

pub struct Vicinity {
    /// A node's place here is its number in `bonds`.
    pub nodes: NodeSet,
    /// Whether no edge leaves the nodes.
    pub is_whole: bool,
    /// Each node's are in the order of their places.
    pub bonds: Bonds<f32>,
    pub bonding: Bonding,
}

impl Vicinity {
    pub async fn of(run: &Run<'_>, nodes: NodeSet) -> Self {
        let Amounts { on_edges: mut values, bonding } = Amounts::among(run, &nodes).await;
        into_strengths(run, &nodes, &mut values).await;
        into_shares(run, &nodes, &mut values).await;
        let bonds = strongest(run, &nodes, &values).await;
        let stays_in = |&node: &Node| run.graph.neighbours(node).iter().all(|&other| nodes.contains(other));
        let is_whole = nodes.nodes().iter().rev().all(stays_in);
        Self { nodes, is_whole, bonds, bonding }
    }

    pub fn nodes_at(&self, places: &[u32]) -> Vec<Node> {
        places.iter().map(|&place| self.nodes.nodes()[place as usize]).collect()
    }

    /// The places of those of these nodes that lie here.
    pub fn places_of(&self, nodes: &[Node]) -> Vec<u32> {
        nodes.iter().map(|&node| self.nodes.place(node)).filter(|&place| place != ABSENT).collect()
    }
}

async fn into_strengths(run: &Run<'_>, nodes: &NodeSet, amounts: &mut Rows<f64>) {
    for (&node, place) in nodes.nodes().iter().zip(0..) {
        let row = &mut amounts[place];
        let weights = run.graph.weights_at(node);
        for (index, value) in row.iter_mut().enumerate() {
            let edge = run.motif.weigher.map_or(1.0, |weigher| weigher.of_equal_edges(weights[index]));
            *value = (edge * (edge + *value)).sqrt();
        }
        if run.motif.family == Family::Balanced {
            let enemies = row.iter_mut().zip(run.graph.tied(node)).filter(|(_, (_, flags))| flags & tie::NEGATIVE != 0);
            enemies.for_each(|(strength, _)| *strength = 0.0);
        }
        run.context.pace.spend(2 * row.len() + 1).await;
    }
}

async fn into_shares(run: &Run<'_>, nodes: &NodeSet, strengths: &mut Rows<f64>) {
    let graph = run.graph;
    let roots: Vec<f64> = strengths.iter().map(|row| row.iter().sum::<f64>().sqrt()).collect();
    for (&node, place) in nodes.nodes().iter().zip(0..) {
        let own = roots[place as usize];
        for (value, &other) in
            strengths[place].iter_mut().zip(graph.neighbours(node)).filter(|(value, _)| **value > 0.0)
        {
            // The edges of a node beyond the horizon are taken to be as strong as this one's.
            let estimate = || own * (graph.degree(other) as f64 / graph.degree(node) as f64).sqrt();
            let other = roots.get(nodes.place(other) as usize).copied().unwrap_or_else(estimate);
            let weaker = own.min(other);
            *value /= (own * other).min(MOST_DISCOUNT * weaker * weaker);
        }
        run.context.pace.spend(3 * graph.degree(node) + 1).await;
    }
}

/// A bond is kept if it is among the strongest of either end. That saves time, and clears a dense graph of noise.
async fn strongest(run: &Run<'_>, nodes: &NodeSet, shares: &Rows<f64>) -> Bonds<f32> {
    let mut ranks = Vec::new();
    let mut floors = Vec::with_capacity(nodes.len());
    for row in shares.iter() {
        let mut floor = f32::MIN_POSITIVE;
        if row.len() > BONDS_CHOSEN {
            ranks.clear();
            ranks.extend(row.iter().map(|&share| (share as f32).to_bits()));
            floor = floor.max(f32::from_bits(*ranks.select_nth_unstable(row.len() - BONDS_CHOSEN).1));
            run.context.pace.spend(6 * row.len()).await;
        }
        floors.push(floor);
    }
    let mut kept = Rows::default();
    let mut degrees = Vec::with_capacity(nodes.len());
    let mut sizes = vec![0; nodes.len()];
    for (&node, place) in nodes.nodes().iter().zip(0..) {
        let mut degree = 0.0;
        for (&share, &other) in shares[place].iter().zip(run.graph.neighbours(node)) {
            let bond = share as f32;
            let other = nodes.place(other);
            let is_chosen_by = |place: u32| floors.get(place as usize).is_some_and(|&floor| bond >= floor);
            if is_chosen_by(place) || is_chosen_by(other) {
                degree += f64::from(bond);
                if other != ABSENT {
                    kept.push((other, bond));
                    sizes[other as usize] += 1;
                }
            }
        }
        kept.push_row([]);
        degrees.push(degree as f32);
        run.context.pace.spend(4 * run.graph.degree(node) + 1).await;
    }
    // Seen from their other ends, the bonds come in the order of places, and no longer in that of the file.
    let mut sorted = RowFiller::new(&sizes);
    for (row, place) in kept.iter().zip(0..) {
        row.iter().for_each(|&(other, bond)| sorted.push(other, (place, bond)));
        run.context.pace.spend(2 * row.len()).await;
    }
    Bonds { edges: sorted.finish(), degrees }
}
