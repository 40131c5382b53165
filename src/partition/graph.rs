//! A graph with integer edge weights.

use super::{IDLE, Network};
use crate::support::pace::Pace;
use crate::support::rows::{RowFiller, Rows};
use crate::support::tally::Tally;

pub struct WeightedGraph {
    /// `(neighbour, weight)`, each edge from both ends.
    edges: Rows<(u32, u32)>,
    degrees: Vec<i64>,
}

impl WeightedGraph {
    /// From rows that hold each edge once, at either end.
    pub fn from_half(half: &Rows<(u32, u32)>) -> Self {
        let mut sizes: Vec<u32> = half.iter().map(|row| row.len() as u32).collect();
        for &(other, _) in half.items() {
            sizes[other as usize] += 1;
        }
        let mut edges = RowFiller::new(&sizes);
        for (row, node) in half.iter().zip(0..) {
            for &(other, weight) in row {
                edges.push(node, (other, weight));
                edges.push(other, (node, weight));
            }
        }
        Self::new(edges.finish())
    }

    fn new(edges: Rows<(u32, u32)>) -> Self {
        let degrees = edges.iter().map(|row| row.iter().map(|&(_, weight)| i64::from(weight)).sum()).collect();
        Self { edges, degrees }
    }
}

impl Network for WeightedGraph {
    fn net_count(&self) -> usize {
        self.edges.items().len() / 2
    }

    #[inline]
    fn degree(&self, node: u32) -> i64 {
        self.degrees[node as usize]
    }

    #[inline]
    fn partners(&self, node: u32, mut partner: impl FnMut(u32, u64)) -> usize {
        self.edges[node].iter().for_each(|&(other, weight)| partner(other, weight.into()));
        self.edges[node].len()
    }

    #[inline]
    fn gain_changes(&self, node: u32, inside: &[bool], mut change: impl FnMut(u32, i64)) -> usize {
        let side = inside[node as usize];
        for &(other, weight) in &self.edges[node] {
            // The edge turns from uncut to cut or back, which changes the gain by twice its weight. Arithmetic in
            // place of a branch, since the sides are unpredictable.
            let sign = 2 * i64::from(inside[other as usize] == side) - 1;
            change(other, 2 * sign * i64::from(weight));
        }
        self.edges[node].len()
    }

    async fn contract(&self, parents: &[u32], parent_count: usize, pace: &Pace) -> Self {
        let merged = parents.iter().copied().zip(0..).filter(|&(parent, _)| parent != IDLE);
        let children: Rows<u32> = Rows::grouped(parent_count, merged);
        let mut edges = Rows::default();
        let mut tally = Tally::<u64>::new(parent_count);
        for parent in 0..parent_count as u32 {
            let mut work = 0;
            for &child in &children[parent] {
                work += self.partners(child, |other, weight| tally.add(parents[other as usize], weight));
            }
            edges.push_row(tally.drain().filter(|&(other, _)| other != parent).map(|(other, sum)| (other, sum as u32)));
            pace.spend(work).await;
        }
        Self::new(edges)
    }

    #[inline]
    fn nets_at(&self, node: u32, mut net: impl FnMut(&[u32], u32)) -> usize {
        self.partners(node, |other, weight| net(&[node, other], weight as u32))
    }

    fn for_each_net(&self, mut net: impl FnMut(&[u32], u32)) {
        for (row, node) in self.edges.iter().zip(0..) {
            row.iter().filter(|(other, _)| node < *other).for_each(|&(other, weight)| net(&[node, other], weight));
        }
    }
}
