//! Explores edges from the seeds, and peels those that lie in too few triangles.

use crate::graph::Node;
use crate::run::Run;
use crate::trace::{Event, Mark, Nets, Tone};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Assumed to be in the truss until it is examined.
    Waiting,
    /// In this many triangles whose edges are not peeled.
    Supported(usize),
    Peeled,
}

pub struct Peeling<'a> {
    run: &'a Run<'a>,
    needed: usize,
    /// In the order met.
    edges: Vec<([Node; 2], State)>,
    numbers: FxHashMap<[Node; 2], usize>,
    /// Each edge that was peeled for want of triangles, in order.
    pub peeled: Vec<usize>,
    work: usize,
}

impl<'a> Peeling<'a> {
    pub fn new(run: &'a Run<'a>, k: usize) -> Self {
        Self { run, needed: k - 2, edges: Vec::new(), numbers: FxHashMap::default(), peeled: Vec::new(), work: 0 }
    }

    pub fn edges_met(&self) -> usize {
        self.edges.len()
    }

    pub fn ends(&self, edge: usize) -> [Node; 2] {
        self.edges[edge].0
    }

    fn number(&mut self, a: Node, b: Node) -> usize {
        *self.numbers.entry([a.min(b), a.max(b)]).or_insert_with(|| {
            self.edges.push(([a, b], State::Waiting));
            self.edges.len() - 1
        })
    }

    fn state(&self, a: Node, b: Node) -> State {
        self.numbers.get(&[a.min(b), a.max(b)]).map_or(State::Waiting, |&edge| self.edges[edge].1)
    }

    /// The third corners of the edge's triangles whose other two edges pass `counts`.
    fn corners(&mut self, edge: usize, counts: fn(State) -> bool) -> Vec<Node> {
        let [a, b] = self.edges[edge].0;
        let (few, many) = if self.run.graph.degree(a) < self.run.graph.degree(b) { (a, b) } else { (b, a) };
        self.work += 12 * self.run.graph.degree(few);
        let common =
            self.run.graph.neighbours(few).iter().copied().filter(|&corner| self.run.graph.tie(many, corner) != 0);
        let allowed = common.filter(|&corner| self.run.allows(corner));
        allowed.filter(|&corner| counts(self.state(a, corner)) && counts(self.state(b, corner))).collect()
    }

    fn examine(&mut self, edge: usize) -> bool {
        let corners = self.corners(edge, |state| state != State::Peeled);
        self.edges[edge].1 = State::Supported(corners.len());
        if corners.len() >= self.needed {
            for corner in corners {
                self.edges[edge].0.into_iter().for_each(|end| _ = self.number(end, corner));
            }
            return true;
        }
        false
    }

    /// Peels the edges, and those that lose too many triangles with them.
    async fn peel(&mut self, mut doomed: Vec<usize>, run: &Run<'_>) {
        while let Some(edge) = doomed.pop() {
            for corner in self.corners(edge, |state| state != State::Peeled) {
                for end in self.edges[edge].0 {
                    let Some(&side) = self.numbers.get(&[end.min(corner), end.max(corner)]) else { continue };
                    if let State::Supported(support) = &mut self.edges[side].1 {
                        doomed.extend((*support == self.needed).then_some(side));
                        *support -= 1;
                    }
                }
            }
            self.edges[edge].1 = State::Peeled;
            self.peeled.push(edge);
            run.context.pace.spend(std::mem::take(&mut self.work)).await;
        }
    }

    /// Returns whether the bound on edges was met.
    pub async fn explore(&mut self, run: &Run<'_>, most: usize) -> bool {
        for &seed in &run.seeds {
            run.allowed_among(run.graph.neighbours(seed)).into_iter().for_each(|other| _ = self.number(seed, other));
        }
        let mut next = 0;
        while next < self.edges.len().min(most) {
            run.context.pace.report("Peeling", next, most);
            if !self.examine(next) {
                self.peel(vec![next], run).await;
            }
            run.context.pace.spend(std::mem::take(&mut self.work)).await;
            next += 1;
        }
        if next == self.edges.len() {
            return false;
        }
        // What was never examined cannot give support.
        self.edges[next..].iter_mut().for_each(|(_, state)| *state = State::Peeled);
        let mut doomed = Vec::new();
        for edge in 0..next {
            if self.edges[edge].1 != State::Peeled {
                let support = self.corners(edge, |state| state != State::Peeled).len();
                self.edges[edge].1 = State::Supported(support);
                doomed.extend((support < self.needed).then_some(edge));
                run.context.pace.spend(std::mem::take(&mut self.work)).await;
            }
        }
        self.peel(doomed, run).await;
        true
    }

    /// The surviving edges that the seeds reach through surviving triangles.
    pub async fn community(&mut self, run: &Run<'_>) -> Vec<usize> {
        let survives = |state: State| matches!(state, State::Supported(_));
        let seeds = run.context.sets.of(&run.seeds);
        let mut is_reached: Vec<bool> = self
            .edges
            .iter()
            .map(|&(ends, state)| survives(state) && ends.iter().any(|&end| seeds.contains(end)))
            .collect();
        let mut reached: Vec<usize> = (0..self.edges.len()).filter(|&edge| is_reached[edge]).collect();
        let mut visited = 0;
        while let Some(&edge) = reached.get(visited) {
            visited += 1;
            for corner in self.corners(edge, survives) {
                for end in self.edges[edge].0 {
                    let side = self.number(end, corner);
                    reached.extend((!std::mem::replace(&mut is_reached[side], true)).then_some(side));
                }
            }
            run.context.pace.spend(std::mem::take(&mut self.work)).await;
        }
        reached
    }

    pub fn marks(&self, tone: Tone, edges: impl Iterator<Item = usize>) -> Event {
        let mut nets = Nets::default();
        edges.for_each(|edge| nets.push(self.edges[edge].0, 1.0));
        Event::Marks { marks: vec![Mark { tone, nets }] }
    }
}
