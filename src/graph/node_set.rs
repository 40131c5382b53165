//! Sets of nodes with constant-time lookup whose cost depends on their size, not the graph's.

use super::Node;
use std::cell::RefCell;
use std::rc::Rc;

/// The place of a node that is not in the set. It compares above every real place.
pub const ABSENT: u32 = u32::MAX;

type Spares = Rc<RefCell<Vec<Vec<u32>>>>;

/// Lends out graph-sized lookup arrays, which come back clean, so that no query allocates or clears one.
pub struct NodeSets {
    node_count: usize,
    spares: Spares,
}

impl NodeSets {
    pub fn new(node_count: usize) -> Self {
        Self { node_count, spares: Spares::default() }
    }

    pub fn empty(&self) -> NodeSet {
        let slots = self.spares.borrow_mut().pop().unwrap_or_else(|| vec![0; self.node_count]);
        NodeSet { slots, nodes: Vec::new(), spares: self.spares.clone() }
    }

    pub fn of(&self, nodes: &[Node]) -> NodeSet {
        let mut set = self.empty();
        set.extend(nodes.iter().copied());
        set
    }
}

/// Nodes in order of insertion; each has a place, from 0.
pub struct NodeSet {
    /// A node's place plus one, so that fresh zeroed memory is an empty set.
    slots: Vec<u32>,
    nodes: Vec<Node>,
    spares: Spares,
}

impl NodeSet {
    #[inline]
    pub fn place(&self, node: Node) -> u32 {
        self.slots[node as usize].wrapping_sub(1)
    }

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        self.slots[node as usize] != 0
    }

    /// Whether the node is new.
    #[inline]
    pub fn insert(&mut self, node: Node) -> bool {
        let new = !self.contains(node);
        if new {
            self.nodes.push(node);
            self.slots[node as usize] = self.nodes.len() as u32;
        }
        new
    }

    /// The node's place, adding it if it is new.
    #[inline]
    pub fn place_or_insert(&mut self, node: Node) -> usize {
        self.insert(node);
        self.place(node) as usize
    }

    /// The last node takes the removed one's place.
    pub fn remove(&mut self, node: Node) {
        let place = self.place(node) as usize;
        self.slots[self.nodes[self.nodes.len() - 1] as usize] = place as u32 + 1;
        self.slots[node as usize] = 0;
        self.nodes.swap_remove(place);
    }

    pub fn truncate(&mut self, len: usize) {
        for node in self.nodes.drain(len.min(self.nodes.len())..) {
            self.slots[node as usize] = 0;
        }
    }

    pub fn clear(&mut self) {
        self.truncate(0);
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn first(&self, count: usize) -> Earlier<'_> {
        Earlier { slots: &self.slots, count: count as u32 }
    }
}

impl Extend<Node> for NodeSet {
    fn extend<I: IntoIterator<Item = Node>>(&mut self, nodes: I) {
        nodes.into_iter().for_each(|node| _ = self.insert(node));
    }
}

impl Drop for NodeSet {
    fn drop(&mut self) {
        self.clear();
        self.spares.borrow_mut().push(std::mem::take(&mut self.slots));
    }
}

/// The first nodes of a set.
#[derive(Clone, Copy)]
pub struct Earlier<'a> {
    slots: &'a [u32],
    count: u32,
}

impl Earlier<'_> {
    pub const NONE: Self = Self { slots: &[], count: 0 };

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        self.slots.get(node as usize).is_some_and(|slot| slot.wrapping_sub(1) < self.count)
    }
}
