//! The order in which the nodes around a set are counted, for a count that stops as soon as it is large enough.

use crate::context::Context;
use crate::graph::{Graph, Node, NodeSet};
use crate::motif::{Family, Motif};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Up to this degree, a node with more edges gives more triangles for the work. A hub would give far too many.
const RICHEST_DEGREE: usize = 128;

/// Every node that can be reached from the first ones, once.
pub struct Outward<'a> {
    graph: &'a Graph,
    /// Otherwise it goes breadth-first: a larger motif costs too much at a well-connected node, and a sum of weights
    /// depends on its order.
    seeks_triangles: bool,
    reached: NodeSet,
    /// Each node's promise, and its place among `reached`.
    waiting: BinaryHeap<(u32, Reverse<u32>)>,
    /// Its neighbours are not needed if the count ends with it.
    last: Option<Node>,
}

impl<'a> Outward<'a> {
    pub fn new(context: &'a Context, motif: &Motif, first: &[Node]) -> Self {
        let mut outward = Self {
            graph: context.graph(),
            seeks_triangles: motif.family == Family::Triangle && motif.weigher.is_none(),
            reached: context.sets.of(first),
            waiting: BinaryHeap::new(),
            last: None,
        };
        let places = outward.reached.nodes().iter().zip(0..);
        outward.waiting = places.map(|(&node, place)| (outward.promise_of(node), Reverse(place))).collect();
        outward
    }

    fn promise_of(&self, node: Node) -> u32 {
        match self.graph.degree(node) {
            _ if !self.seeks_triangles => 0,
            degree @ ..=RICHEST_DEGREE => degree as u32,
            degree => (RICHEST_DEGREE * RICHEST_DEGREE / degree) as u32,
        }
    }
}

impl Iterator for Outward<'_> {
    type Item = Node;

    fn next(&mut self) -> Option<Node> {
        for &other in self.last.map_or(&[][..], |node| self.graph.neighbours(node)) {
            if self.reached.insert(other) {
                self.waiting.push((self.promise_of(other), Reverse(self.reached.place(other))));
            }
        }
        self.last = self.waiting.pop().map(|(_, Reverse(place))| self.reached.nodes()[place as usize]);
        self.last
    }
}
