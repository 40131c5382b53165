//! Any pattern, by backtracking from one node. Ordering the images of symmetric pattern nodes (Grochow and
//! Kellis) finds each instance once.

use super::listing::Sink;
use super::{MOST_PATTERN_NODES, Pattern, Weigher};
use crate::graph::{Earlier, Graph, Node, tie};
use crate::support::pace::Pace;
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// Low in tests, so that small graphs take both paths.
const HUB_FROM: usize = if cfg!(test) { 5 } else { 1000 };
/// Trying a node takes a few binary searches.
const LOOKS_PER_TRY: u64 = 12;
const LOOKS_BETWEEN_PAUSES: u64 = 4096 * LOOKS_PER_TRY;

/// What a node must satisfy, given those placed before it.
struct Slot {
    /// The tie that each earlier slot needs to this one.
    ties: Vec<u8>,
    /// Earlier slots whose node must be lower.
    above: Vec<usize>,
    /// The fewest neighbours that it can have.
    degree: usize,
}

#[derive(Default)]
pub struct Matcher {
    /// One plan for each distinct role that the starting node can play.
    plans: Vec<Vec<Slot>>,
    directed: bool,
    induced: bool,
    weigher: Option<Weigher>,
    /// For each hub met, a bit for each kind of tie that it has.
    hub_ties: RefCell<FxHashMap<Node, u8>>,
}

impl Matcher {
    pub fn new(pattern: &Pattern, weigher: Option<Weigher>) -> Self {
        let symmetries = pattern.symmetries();
        let roles = (0..pattern.size).filter(|&node| symmetries.iter().all(|images| images[node] >= node));
        let plans = roles.map(|role| plan(pattern, role, symmetries.clone())).collect();
        Self { plans, directed: pattern.directed, induced: pattern.induced, weigher, ..Self::default() }
    }

    /// Returns the looks taken, which are above `most` if it gave up.
    pub async fn at(
        &self,
        graph: &Graph,
        node: Node,
        earlier: Earlier<'_>,
        sink: &mut Sink,
        most: u64,
        pace: &Pace,
    ) -> u64 {
        let mut looks = 0;
        for plan in self.plans.iter().filter(|plan| self.can_play(graph, plan, 0, node)) {
            let mut placed = [node; MOST_PATTERN_NODES];
            let mut untried: [&[Node]; MOST_PATTERN_NODES] = Default::default();
            // The amount of the edges among the nodes placed up to each depth.
            let mut amounts = [self.weigher.map(|weigher| weigher.of_no_edges()); MOST_PATTERN_NODES];
            let mut depth = 1;
            untried[1] = candidates(graph, &plan[1], &placed);
            while depth > 0 {
                let Some((&next, rest)) = untried[depth].split_first() else {
                    depth -= 1;
                    continue;
                };
                untried[depth] = rest;
                looks += LOOKS_PER_TRY;
                if looks % LOOKS_BETWEEN_PAUSES == 0 {
                    if looks > most || sink.is_full() {
                        return looks;
                    }
                    pace.spend(LOOKS_BETWEEN_PAUSES as usize).await;
                }
                if earlier.contains(next)
                    || !self.can_play(graph, plan, depth, next)
                    || !self.fits(graph, &plan[depth], &placed[..depth], next)
                {
                    continue;
                }
                placed[depth] = next;
                amounts[depth] = self.weigh(graph, &plan[depth], &placed[..=depth], amounts[depth - 1]);
                if depth + 1 == plan.len() {
                    sink.push(&placed[..plan.len()], amounts[depth]);
                } else {
                    depth += 1;
                    untried[depth] = candidates(graph, &plan[depth], &placed);
                }
            }
        }
        looks
    }

    /// Whether the node has enough neighbours for its slot and, if it is a hub, each kind of tie that later slots need.
    /// Finding that out by search would take the square of a hub's degree.
    #[inline]
    fn can_play(&self, graph: &Graph, plan: &[Slot], place: usize, node: Node) -> bool {
        let degree = graph.degree(node);
        if degree < HUB_FROM || !self.directed {
            return degree >= plan[place].degree;
        }
        let kinds_at = || graph.tied(node).fold(0, |kinds, (_, actual)| kinds | 1 << (actual & tie::MUTUAL));
        let kinds = *self.hub_ties.borrow_mut().entry(node).or_insert_with(kinds_at);
        let has = |needed| (1..=tie::MUTUAL).any(|actual| kinds >> actual & 1 == 1 && self.suits(actual, needed));
        plan[place + 1..].iter().all(|slot| slot.ties[place] == 0 || has(slot.ties[place]))
    }

    #[inline]
    fn fits(&self, graph: &Graph, slot: &Slot, placed: &[Node], next: Node) -> bool {
        let tied_rightly = |(&other, &needed): (&Node, &u8)| {
            (needed == 0 && !self.induced) || self.suits(graph.tie(other, next), needed)
        };
        !placed.contains(&next) && placed.iter().zip(&slot.ties).all(tied_rightly)
    }

    /// Adds the edges that the last placed node brings to the amount of those before it.
    #[inline]
    fn weigh(&self, graph: &Graph, slot: &Slot, placed: &[Node], before: Option<f64>) -> Option<f64> {
        let weigher = self.weigher.as_ref()?;
        let last = *placed.last()?;
        let edges = placed.iter().zip(&slot.ties).filter(|(_, needed)| **needed != 0);
        let amounts = edges.map(|(&other, &needed)| match self.directed {
            true => weigher.arcs(graph, other, last, needed),
            false => weigher.edge(graph, other, last),
        });
        Some(amounts.fold(before?, |so_far, amount| weigher.join(so_far, amount)))
    }

    #[inline]
    fn suits(&self, actual: u8, needed: u8) -> bool {
        let actual = if self.directed || actual == 0 { actual & tie::MUTUAL } else { tie::MUTUAL };
        if self.induced { actual == needed } else { actual & needed == needed }
    }
}

fn plan(pattern: &Pattern, role: usize, mut symmetries: Vec<Vec<usize>>) -> Vec<Slot> {
    let order = pattern.search_order(role);
    let ties_to = |place: usize| order[..place].iter().map(|&before| pattern.ties[before][order[place]]).collect();
    let degree_of = |place: usize| pattern.ties[order[place]].iter().filter(|&&tie| tie != 0).count();
    let mut slots: Vec<Slot> = (0..order.len())
        .map(|place| Slot { ties: ties_to(place), above: Vec::new(), degree: degree_of(place) })
        .collect();
    for (place, &node) in order.iter().enumerate() {
        for later in (place + 1..order.len()).filter(|_| place > 0) {
            if symmetries.iter().any(|images| images[node] == order[later]) {
                slots[later].above.push(place);
            }
        }
        symmetries.retain(|images| images[node] == node);
    }
    slots
}

/// The shortest neighbour list that must hold the slot's node, from the lowest node that it may be.
fn candidates<'a>(graph: &'a Graph, slot: &Slot, placed: &[Node]) -> &'a [Node] {
    let lists = slot.ties.iter().zip(placed).filter(|(tie, _)| **tie != 0).map(|(_, &node)| graph.neighbours(node));
    let shortest = lists.min_by_key(|list| list.len()).expect("patterns are connected");
    match slot.above.iter().map(|&place| placed[place]).max() {
        Some(floor) => &shortest[shortest.partition_point(|&node| node <= floor)..],
        None => shortest,
    }
}
