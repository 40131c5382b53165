//! Sets of nodes with constant-time lookup whose cost depends on their size, not the graph's.

use super::Node;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// The place of a node that is not in the set. It compares above every real place.
pub const ABSENT: u32 = u32::MAX;

/// Up to this many nodes, every set has an array of the graph's size. Low in tests, so that they take both paths.
const ALWAYS_ARRAYS_UP_TO: usize = if cfg!(test) { 8 } else { 1 << 19 };
/// In a larger graph, a set gets one once it holds this fraction of the nodes, when a hash map would be as large.
const ARRAY_FROM_ONE_IN: usize = if cfg!(test) { 2 } else { 8 };

/// Graph-sized lookup arrays. They come back clean, so that no query allocates or clears one.
struct Pool {
    node_count: usize,
    spares: RefCell<Vec<Vec<u32>>>,
}

impl Pool {
    fn lend(&self) -> Vec<u32> {
        self.spares.borrow_mut().pop().unwrap_or_else(|| vec![0; self.node_count])
    }
}

pub struct NodeSets(Rc<Pool>);

impl NodeSets {
    pub fn new(node_count: usize) -> Self {
        Self(Rc::new(Pool { node_count, spares: RefCell::default() }))
    }

    pub fn empty(&self) -> NodeSet {
        let slots = if self.0.node_count <= ALWAYS_ARRAYS_UP_TO { self.0.lend() } else { Vec::new() };
        NodeSet { slots, hashed: FxHashMap::default(), nodes: Vec::new(), pool: self.0.clone() }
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
    /// The same while `slots` is empty. The bounds check chooses between them, so an array's lookup costs no more.
    hashed: FxHashMap<Node, u32>,
    nodes: Vec<Node>,
    pool: Rc<Pool>,
}

#[inline(never)]
fn hashed_slot(hashed: &FxHashMap<Node, u32>, node: Node) -> u32 {
    hashed.get(&node).copied().unwrap_or(0)
}

impl NodeSet {
    #[inline]
    fn slot(&self, node: Node) -> u32 {
        self.slots.get(node as usize).copied().unwrap_or_else(|| hashed_slot(&self.hashed, node))
    }

    #[inline]
    fn set_slot(&mut self, node: Node, value: u32) {
        match self.slots.get_mut(node as usize) {
            Some(slot) => *slot = value,
            None => self.set_hashed_slot(node, value),
        }
    }

    #[inline(never)]
    fn set_hashed_slot(&mut self, node: Node, value: u32) {
        if value == 0 {
            self.hashed.remove(&node);
            return;
        }
        self.hashed.insert(node, value);
        if self.hashed.len() > self.pool.node_count / ARRAY_FROM_ONE_IN {
            self.slots = self.pool.lend();
            std::mem::take(&mut self.hashed).into_iter().for_each(|(node, slot)| self.slots[node as usize] = slot);
        }
    }

    #[inline]
    pub fn place(&self, node: Node) -> u32 {
        self.slot(node).wrapping_sub(1)
    }

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        self.slot(node) != 0
    }

    /// Whether the node is new.
    #[inline]
    pub fn insert(&mut self, node: Node) -> bool {
        let new = !self.contains(node);
        if new {
            self.nodes.push(node);
            self.set_slot(node, self.nodes.len() as u32);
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
        let place = self.place(node);
        self.set_slot(self.nodes[self.nodes.len() - 1], place + 1);
        self.set_slot(node, 0);
        self.nodes.swap_remove(place as usize);
    }

    pub fn truncate(&mut self, len: usize) {
        for place in len..self.nodes.len() {
            self.set_slot(self.nodes[place], 0);
        }
        self.nodes.truncate(len);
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
        let hashed = self.slots.is_empty().then_some(&self.hashed);
        Earlier { slots: &self.slots, hashed, count: count as u32 }
    }
}

impl Extend<Node> for NodeSet {
    fn extend<I: IntoIterator<Item = Node>>(&mut self, nodes: I) {
        nodes.into_iter().for_each(|node| _ = self.insert(node));
    }
}

impl Drop for NodeSet {
    fn drop(&mut self) {
        if !self.slots.is_empty() {
            self.clear();
            self.pool.spares.borrow_mut().push(std::mem::take(&mut self.slots));
        }
    }
}

/// The first nodes of a set.
#[derive(Clone, Copy)]
pub struct Earlier<'a> {
    slots: &'a [u32],
    hashed: Option<&'a FxHashMap<Node, u32>>,
    count: u32,
}

impl Earlier<'_> {
    pub const NONE: Self = Self { slots: &[], hashed: None, count: 0 };

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        let in_the_map = || self.hashed.map_or(0, |hashed| hashed_slot(hashed, node));
        self.slots.get(node as usize).copied().unwrap_or_else(in_the_map).wrapping_sub(1) < self.count
    }
}
