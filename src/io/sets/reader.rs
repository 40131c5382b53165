//! What the readers of all layouts share: it looks names up, and remembers those that the graph lacks.

use super::collector::Collector;
use crate::Result;
use crate::graph::{Names, Node};
use crate::io::annotations::NodeNames;
use crate::io::values::{check_promise, is_empty, means_missing};

/// Between the names in one cell, the likeliest first.
const SEPARATORS: [char; 6] = ['\t', ';', '|', ',', '/', ' '];

pub struct Reader<'a> {
    pub nodes: NodeNames<'a>,
    pub unknown: Names,
    pub collector: Collector,
    /// What the user should know, apart from the layout and the unknown names.
    pub notes: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn new(nodes: NodeNames<'a>) -> Self {
        Self { nodes, unknown: Names::default(), collector: Collector::default(), notes: Vec::new() }
    }

    pub fn node(&mut self, name: &str) -> Result<Option<Node>> {
        let node = self.nodes.count(name);
        if node.is_none() && !is_empty(name) && !means_missing(name) {
            self.unknown.intern(name);
        }
        check_promise(self.unknown.len() as u64, self.collector.pair_count() as u64)?;
        Ok(node)
    }

    pub fn add<'t>(&mut self, set: &str, names: impl IntoIterator<Item = &'t str>) -> Result<()> {
        for name in names {
            if let Some(node) = self.node(name)? {
                self.collector.add(set, node);
            }
        }
        Ok(())
    }
}

/// The text as one name if a node has it, and otherwise cut at the separator that gives the most nodes.
pub fn names_in<'t>(nodes: &NodeNames, text: &'t str) -> Vec<&'t str> {
    let text = text.trim();
    if nodes.find(text).is_some() {
        return vec![text];
    }
    let present = SEPARATORS.into_iter().rev().filter(|&separator| text.contains(separator));
    let cuts = present.map(|separator| text.split(separator).map(str::trim).collect::<Vec<_>>());
    cuts.max_by_key(|names| names.iter().filter(|name| nodes.find(name).is_some()).count()).unwrap_or(vec![text])
}
