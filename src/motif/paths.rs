//! Directed open paths of three nodes, counted from the kinds of tie at their centres, since a hub has too many to list.
//! Any two fitting arms at a node make a path, unless a third edge closes them into a triangle.

use super::star::choose;
use super::{Pattern, triangle};
use crate::context::Context;
use crate::graph::{Earlier, Graph, Node, NodeSet, tie};

/// The ties from a path's centre to its two ends.
#[derive(Clone, Copy)]
pub struct Arms([u8; 2]);

/// How many of a node's neighbours each arm could lead to.
type Ends = [u64; 2];

fn plus(a: Ends, b: Ends) -> Ends {
    [a[0] + b[0], a[1] + b[1]]
}

fn minus(a: Ends, b: Ends) -> Ends {
    [a[0] - b[0], a[1] - b[1]]
}

impl Arms {
    pub fn of(pattern: &Pattern) -> Option<Self> {
        if pattern.size != 3 || !pattern.directed || !pattern.induced || pattern.is_complete() {
            return None;
        }
        let arms_at = |centre: usize| [1, 2].map(|turn| pattern.ties[centre][(centre + turn) % 3]);
        (0..3).map(arms_at).find(|arms| !arms.contains(&0)).map(Self)
    }

    fn pairs(self, [first, second]: Ends) -> u64 {
        if self.0[0] == self.0[1] { choose(first as usize, 2) } else { first * second }
    }

    /// The pairs of arms among these ties.
    pub fn pairs_among(self, ties: impl Iterator<Item = u8>) -> u64 {
        self.pairs(ties.map(|flags| self.ends_for(flags)).fold([0; 2], plus))
    }

    /// The ends that one neighbour with this tie makes.
    fn ends_for(self, flags: u8) -> Ends {
        self.0.map(|arm| u64::from(arm == flags & tie::MUTUAL))
    }

    /// The pairs at a triangle's corner, given its ties to the other two.
    fn pairs_at(self, first: u8, second: u8) -> u64 {
        self.pairs(plus(self.ends_for(first), self.ends_for(second)))
    }

    /// The pairs at all of a triangle's corners.
    fn pairs_in(self, graph: &Graph, [a, b, c]: [Node; 3]) -> u64 {
        let [ab, bc, ca] = [graph.tie(a, b), graph.tie(b, c), graph.tie(c, a)];
        self.pairs_at(ab, tie::reversed(ca))
            + self.pairs_at(bc, tie::reversed(ab))
            + self.pairs_at(ca, tie::reversed(bc))
    }
}

/// Counts the paths among the nodes of a set, or of the whole graph.
pub struct Paths<'a> {
    context: &'a Context,
    arms: Arms,
    within: Option<&'a NodeSet>,
    /// The nodes whose ends have been counted, and those counts.
    counted: NodeSet,
    ends: Vec<Ends>,
    marks: NodeSet,
    work: usize,
}

impl<'a> Paths<'a> {
    pub fn new(context: &'a Context, arms: Arms, within: Option<&'a NodeSet>) -> Self {
        let [counted, marks] = [(); 2].map(|()| context.sets.empty());
        Self { context, arms, within, counted, ends: Vec::new(), marks, work: 0 }
    }

    /// The looks taken since this was last asked.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// The paths whose centre is the node.
    pub fn centred(&mut self, node: Node) -> u64 {
        let graph = self.context.graph();
        let arms = self.arms;
        let mut closed = 0;
        self.triangles(node, |a, b| closed += arms.pairs_at(graph.tie(node, a), graph.tie(node, b)));
        arms.pairs(self.count_ends(node)) - closed
    }

    /// The paths that hold the node, or would if it joined the set.
    pub fn degree(&mut self, node: Node) -> u64 {
        let graph = self.context.graph();
        let arms = self.arms;
        let mut paths = arms.pairs(self.ends_at(node));
        for (centre, flags) in graph.tied(node) {
            let own = arms.ends_for(tie::reversed(flags));
            if own != [0; 2] && holds(self.within, centre) {
                let ends = self.ends_at(centre);
                let others = if holds(self.within, node) { minus(ends, own) } else { ends };
                paths += arms.pairs(plus(others, own)) - arms.pairs(others);
            }
        }
        self.triangles(node, |a, b| paths -= arms.pairs_in(graph, [node, a, b]));
        paths
    }

    /// The paths with nodes both in and out of `set`.
    pub async fn cut(&mut self, set: &NodeSet) -> u64 {
        let graph = self.context.graph();
        let arms = self.arms;
        let mut rim = self.context.sets.empty();
        let mut ends_across: Vec<Ends> = Vec::new();
        let mut closed = 0;
        for (place, &member) in set.nodes().iter().enumerate() {
            for (other, flags) in graph.tied(member).filter(|&(other, _)| !set.contains(other)) {
                for (centre, flags) in [(member, flags), (other, tie::reversed(flags))] {
                    let place = rim.place_or_insert(centre);
                    ends_across.resize(rim.len(), [0; 2]);
                    ends_across[place] = plus(ends_across[place], arms.ends_for(flags));
                }
            }
            let work = triangle::at(graph, member, set.first(place), &mut self.marks, |a, b| {
                if !set.contains(a) || !set.contains(b) {
                    closed += arms.pairs_in(graph, [member, a, b]);
                }
            });
            self.context.pace.spend(work + 1).await;
        }
        let mut parted = 0;
        for (&centre, across) in rim.nodes().iter().zip(ends_across).filter(|(_, across)| *across != [0; 2]) {
            let all = self.ends_at(centre);
            parted += arms.pairs(all) - arms.pairs(minus(all, across));
            self.context.pace.spend(self.take_work()).await;
        }
        parted - closed
    }

    fn count_ends(&mut self, centre: Node) -> Ends {
        let graph = self.context.graph();
        self.work += graph.degree(centre);
        let ties = graph.tied(centre).filter(|&(other, _)| holds(self.within, other));
        ties.map(|(_, flags)| self.arms.ends_for(flags)).fold([0; 2], plus)
    }

    fn ends_at(&mut self, centre: Node) -> Ends {
        if self.counted.insert(centre) {
            let ends = self.count_ends(centre);
            self.ends.push(ends);
        }
        self.ends[self.counted.place(centre) as usize]
    }

    fn triangles(&mut self, node: Node, mut found: impl FnMut(Node, Node)) {
        let within = self.within;
        self.work += triangle::at(self.context.graph(), node, Earlier::NONE, &mut self.marks, |a, b| {
            if holds(within, a) && holds(within, b) {
                found(a, b);
            }
        });
    }
}

fn holds(within: Option<&NodeSet>, node: Node) -> bool {
    within.is_none_or(|set| set.contains(node))
}
