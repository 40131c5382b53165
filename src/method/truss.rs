//! The k-truss community (Huang and others): the edges, each in at least k − 2 triangles of such edges, that the
//! seed reaches through shared triangles.
//!
//! It peels as it explores, so it costs one intersection for each edge in or next to the community.

use super::Found;
use crate::cluster::sweep::Sweep;
use crate::cluster::{Instances, narrate};
use crate::graph::{Graph, Node};
use crate::run::Run;
use crate::settings::{Range, Setting};
use crate::trace::{Event, Mark, Nets, Step, Tone};
use crate::wording::{counted, grouped};
use crate::{Error, Result, WarningKind};
use rustc_hash::FxHashMap;

const K: Setting = Setting {
    name: "k",
    label: "Truss order",
    symbol: "k",
    help: "Each edge must lie in k − 2 triangles. If no such truss holds the seed, the next lower order is tried.",
    default: "5",
    range: Range::Whole { least: 3.0, most: 1000.0 },
};

const MAX_EDGES: Setting = Setting {
    name: "maxEdges",
    label: "Most edges examined",
    symbol: "",
    help: "The search stops at this many edges, and answers with the truss among them.",
    default: "30000",
    range: Range::Whole { least: 1.0, most: 2_000_000.0 },
};

pub const SETTINGS: &[Setting] = &[K, MAX_EDGES];

const PEELING_STEPS_SHOWN: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Assumed to be in the truss until it is examined.
    Waiting,
    /// In this many triangles whose edges are not peeled.
    Supported(usize),
    Peeled,
}

struct Peeling<'a> {
    graph: &'a Graph,
    needed: usize,
    /// In the order met.
    edges: Vec<([Node; 2], State)>,
    numbers: FxHashMap<[Node; 2], usize>,
    /// Each edge that was peeled for want of triangles, in order.
    peeled: Vec<usize>,
    work: usize,
}

impl Peeling<'_> {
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
        let (few, many) = if self.graph.degree(a) < self.graph.degree(b) { (a, b) } else { (b, a) };
        self.work += 12 * self.graph.degree(few);
        let common = self.graph.neighbours(few).iter().copied().filter(|&corner| self.graph.tie(many, corner) != 0);
        common.filter(|&corner| counts(self.state(a, corner)) && counts(self.state(b, corner))).collect()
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
            run.engine.pace.spend(std::mem::take(&mut self.work)).await;
        }
    }

    /// Returns whether the bound on edges was met.
    async fn explore(&mut self, run: &Run<'_>, most: usize) -> bool {
        for &seed in &run.seeds {
            self.graph.neighbours(seed).iter().for_each(|&other| _ = self.number(seed, other));
        }
        let mut next = 0;
        while next < self.edges.len().min(most) {
            run.engine.pace.report("Peeling", next, most);
            if !self.examine(next) {
                self.peel(vec![next], run).await;
            }
            run.engine.pace.spend(std::mem::take(&mut self.work)).await;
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
                run.engine.pace.spend(std::mem::take(&mut self.work)).await;
            }
        }
        self.peel(doomed, run).await;
        true
    }

    /// The surviving edges that the seeds reach through surviving triangles.
    async fn community(&mut self, run: &Run<'_>) -> Vec<usize> {
        let survives = |state: State| matches!(state, State::Supported(_));
        let seeds = run.engine.sets.of(&run.seeds);
        let mut is_reached: Vec<bool> = self
            .edges
            .iter()
            .map(|&(ends, state)| survives(state) && ends.iter().any(|&end| seeds.contains(end)))
            .collect();
        let (mut reached, mut visited): (Vec<usize>, _) =
            ((0..self.edges.len()).filter(|&edge| is_reached[edge]).collect(), 0);
        while let Some(&edge) = reached.get(visited) {
            visited += 1;
            for corner in self.corners(edge, survives) {
                for end in self.edges[edge].0 {
                    let side = self.number(end, corner);
                    reached.extend((!std::mem::replace(&mut is_reached[side], true)).then_some(side));
                }
            }
            run.engine.pace.spend(std::mem::take(&mut self.work)).await;
        }
        reached
    }

    fn marks(&self, tone: Tone, edges: impl Iterator<Item = usize>) -> Event {
        let mut nets = Nets::default();
        edges.for_each(|edge| nets.push(self.edges[edge].0, 1.0));
        Event::Marks { marks: vec![Mark { tone, nets }] }
    }
}

pub async fn find(run: &Run<'_>) -> Result<Found> {
    let (asked, most) = (run.settings.whole(&K), run.settings.whole(&MAX_EDGES));
    let mut k = asked.min(run.seeds.iter().map(|&seed| run.graph.degree(seed) + 1).min().unwrap_or(0).max(3));
    let (peeling, community, mut members) = loop {
        let (edges, numbers, peeled) = Default::default();
        let mut peeling = Peeling { graph: run.graph, needed: k - 2, edges, numbers, peeled, work: 0 };
        if peeling.explore(run, most).await {
            run.met(&Error::too_large(format!("The truss met its bound of {} edges.", grouped(most as u64))));
        }
        let (community, mut nodes) = (peeling.community(run).await, run.engine.sets.empty());
        nodes.extend(community.iter().flat_map(|&edge| peeling.edges[edge].0));
        if k == 3 || run.seeds.iter().all(|&seed| nodes.contains(seed)) {
            break (peeling, community, nodes.nodes().to_vec());
        }
        k -= 1;
    };
    tell(run, &peeling, &community, k, asked);

    let sweep = Sweep::over(run, &mut Instances::new(run), &run.anchors, &members).await?;
    let whole = run.engine.sets.of(&[&members[..], &run.anchors].concat()).len();
    members = sweep.order.clone();
    let caption = if members.len() < whole {
        let message = format!(
            "The {k}-truss holds most of the graph, so only its {} nearest to the seed are kept.",
            narrate::nodes(members.len())
        );
        run.warn(WarningKind::Unmet, format!("{message} Try a higher order."));
        message
    } else {
        format!("The ends of those edges are the {k}-truss community: {{inside|{}}}.", narrate::nodes(members.len()))
    };
    run.trace.add(|| {
        Step::new("Truss", caption, Event::Side { level: 0, members: members[..].into() })
            .scored([sweep.score_at(members.len())])
    });
    Ok(members.into())
}

fn tell(run: &Run, peeling: &Peeling, community: &[usize], k: usize, asked: usize) {
    if !run.trace.is_on() {
        return;
    }
    let (edges, needed) = (|count: usize| counted(count as u64, "edge"), counted(k as u64 - 2, "triangle"));
    let lowered = if k < asked {
        format!("No truss above order {k} holds {}, so each", run.the_seed())
    } else {
        "Each".to_owned()
    };
    let caption =
        format!("{lowered} edge needs {needed}; {} are met from triangle to triangle.", edges(peeling.edges.len()));
    run.trace.add(|| Step::new("Explore", caption, peeling.marks(Tone::Accepted, 0..peeling.edges.len())));
    let mut so_far = 0;
    for batch in peeling.peeled.chunks(peeling.peeled.len().div_ceil(PEELING_STEPS_SHOWN).max(3)) {
        so_far += batch.len();
        let caption = format!(
            "Edges left in fewer than {needed} are peeled, which weakens others: {{cut|{}}} so far.",
            edges(so_far)
        );
        run.trace.add(|| Step::new("Peel", caption, peeling.marks(Tone::Removed, batch.iter().copied())));
    }
    let caption = format!(
        "{{inside|{}}} survive and are reached from {} through shared triangles.",
        edges(community.len()),
        run.the_seed()
    );
    run.trace.add(|| Step::new("Truss", caption, peeling.marks(Tone::Accepted, community.iter().copied())));
}

#[cfg(test)]
mod tests {
    use crate::graph::Node;
    use crate::motif::Motif;
    use crate::testing::*;
    use crate::{Engine, Graph, Query, WarningKind};
    use proptest::prelude::*;
    use std::collections::BTreeSet;

    /// Peels the whole graph, then spreads from node 0.
    fn naive(graph: &Graph, k: usize) -> BTreeSet<Node> {
        let sides = |pins: &Vec<Node>| [[pins[0], pins[1]], [pins[0], pins[2]], [pins[1], pins[2]]];
        let mut triangles: Vec<_> = all_instances(graph, &Motif::triangle()).iter().map(sides).collect();
        let mut reached = BTreeSet::new();
        while let Some(&weak) =
            triangles.iter().flatten().find(|edge| triangles.iter().filter(|t| t.contains(edge)).count() < k - 2)
        {
            triangles.retain(|triangle| !triangle.contains(&weak));
        }
        while let Some(next) =
            triangles.iter().position(|triangle| triangle.iter().any(|edge| edge[0] == 0 || reached.contains(edge)))
        {
            reached.extend(triangles.swap_remove(next));
        }
        reached.into_iter().flatten().collect()
    }

    proptest! {
        #![proptest_config(seeded(120))]

        #[test]
        fn equals_a_naive_peeling(seed: u32, chance in 0.2..0.6, k in 3usize..7) {
            let near = random_graph(seed, 18, chance, false);
            let edges = near.nodes().flat_map(|a| near.neighbours(a).iter().map(move |&b| (a, b)));
            // A distant clique keeps every truss under three quarters of the volume.
            let distant = (100..114).flat_map(|a| (100..a).map(move |b| (a, b)));
            let engine = Engine::new(Graph::from_edges([(0, 0)].into_iter().chain(edges).chain(distant)).unwrap());
            let expected = (3..=k).rev().map(|k| naive(&near, k)).find(|nodes| !nodes.is_empty()).unwrap_or([0].into());
            let query = Query::new([0]).method("truss").set("k", k as i32);
            prop_assert_eq!(BTreeSet::from_iter(numbers(&engine.cluster(&query).unwrap().nodes)), expected.clone());

            let bounded = engine.cluster(&query.set("maxEdges", 25)).unwrap();
            let says_so = bounded.warnings.iter().any(|warning| warning.kind == WarningKind::Bounded);
            prop_assert!(says_so || BTreeSet::from_iter(numbers(&bounded.nodes)) == expected);
        }
    }
}
