//! Gathers pairs of a set and a node, in any order, into sets.

use super::IndexedSet;
use crate::graph::{Attribute, Names, Node};
use crate::io::values::{is_empty, means_missing, parse_count};
use crate::support::bulk::U32s;
use crate::support::rows::Rows;

/// What DBSCAN and its kin call the nodes that are in no cluster.
const NOISE: [&str; 2] = ["-1", "-1.0"];

#[derive(Default)]
pub struct Collector {
    names: Names,
    descriptions: Attribute,
    pairs: Vec<(u32, Node)>,
    pub has_lists: bool,
    pub has_noise: bool,
}

impl Collector {
    pub fn pair_count(&self) -> usize {
        self.pairs.len()
    }

    pub fn add(&mut self, set: &str, node: Node) {
        self.pairs.push((self.names.intern(set), node));
    }

    /// The cell may name no set, or several.
    pub fn add_cell(&mut self, cell: &str, node: Node) {
        let separators: &[char] = if is_list_with_commas(cell) { &[','] } else { &[';', '|'] };
        self.has_lists |= cell.contains(separators);
        for set in cell.split(separators).map(str::trim) {
            if NOISE.contains(&set) {
                self.has_noise = true;
            } else if !is_empty(set) && !means_missing(set) {
                self.add(set, node);
            }
        }
    }

    /// Many files have a web address or a filler there.
    pub fn describe(&mut self, set: &str, description: &str) {
        let says_something = description != set && !means_missing(description) && !description.contains("://");
        if let Some(set) = self.names.find(set).filter(|_| says_something) {
            self.descriptions.set(set, description);
        }
    }

    /// In the order in which they first appeared.
    pub fn finish(self) -> Vec<IndexedSet> {
        let rows = Rows::grouped(self.names.len(), self.pairs.iter().copied());
        let set = |(members, index): (&[Node], u32)| {
            let mut nodes = members.to_vec();
            nodes.sort_unstable();
            nodes.dedup();
            let description = self.descriptions.get(index).map(str::to_owned);
            IndexedSet { name: self.names.get(index).to_owned(), description, nodes: U32s(nodes) }
        };
        rows.iter().zip(0..).map(set).collect()
    }
}

/// Many names have a comma in them, so it separates only numbers, and codes such as `GO:0005840`.
fn is_list_with_commas(cell: &str) -> bool {
    let is_code = |item: &str| parse_count(item.trim().rsplit(':').next().unwrap_or("")).is_some();
    cell.contains(',') && cell.split(',').all(is_code)
}
