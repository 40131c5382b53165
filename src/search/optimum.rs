//! The lowest conductance within a ball: by minimum cuts, made connected where asked, and by trying every subset
//! where the ball is tiny.

use super::{Candidate, Connector, Judge, propagate};
use crate::flow::{RatioCutter, Round};
use crate::measure::Score;
use crate::model::{FromSurvey, Model};
use crate::partition::GainHeap;
use crate::support::pace::Pace;
use crate::support::random::{Purpose, stream};

/// Every subset is tried when no more nodes than this are free.
const MOST_NODES_FOR_ALL_SUBSETS: usize = 18;
const POLISHING_ROUNDS: usize = 10;

/// One thing that a search did, for the trace.
#[derive(Clone)]
pub enum Action {
    /// It starts again from this set, for this reason.
    Start(Vec<bool>, &'static str),
    Round(Round),
    /// It ends up with this set, in this way.
    Change(Vec<bool>, &'static str),
}

#[derive(Default)]
pub struct Attempt {
    pub inside: Vec<bool>,
    /// In the model's units.
    pub score: Score,
    pub actions: Vec<Action>,
}

pub struct Optimiser<'a, N> {
    pub candidate: Candidate<'a, N>,
    cutter: RatioCutter<'a, N>,
    /// Present when answers must be connected.
    connector: Option<Connector>,
    pub(super) centre: usize,
    pub(super) logs: bool,
    pub(super) pace: &'a Pace,
}

impl<'a, N: FromSurvey> Optimiser<'a, N> {
    pub fn new(model: &'a Model<N>, connector: Option<Connector>, centre: usize, logs: bool, pace: &'a Pace) -> Self {
        Self {
            candidate: Candidate::empty(model),
            cutter: RatioCutter::new(&model.level, model.degrees),
            connector,
            centre,
            logs,
            pace,
        }
    }

    /// The first `size` nodes.
    pub fn prefix(&self, size: usize) -> Vec<bool> {
        (0..=self.candidate.model.t() as usize).map(|place| place < size).collect()
    }

    fn attempt(&self, actions: Vec<Action>) -> Attempt {
        Attempt { inside: self.candidate.split.inside.clone(), score: self.candidate.scaled(), actions }
    }

    fn log_change(&self, actions: &mut Vec<Action>, how: &'static str) {
        actions.extend(self.logs.then(|| Action::Change(self.candidate.split.inside.clone(), how)));
    }

    /// The subset of `start` with the least cut / volume that holds the `kept` nodes, connected or not.
    pub async fn least_ratio(&mut self, start: &[bool], kept: &[bool], why: &'static str) -> Attempt {
        let mut rounds = Vec::new();
        self.candidate.assign(start, self.pace).await;
        let log = self.logs.then_some(&mut rounds);
        self.cutter.minimise(kept, &mut self.candidate.split, log, self.pace).await;
        self.candidate.recount_volume();
        let mut actions = Vec::from_iter(self.logs.then(|| Action::Start(start.to_vec(), why)));
        actions.extend(rounds.into_iter().map(Action::Round));
        self.log_change(&mut actions, "Nodes that only add to the cut leave");
        self.attempt(actions)
    }

    /// The largest set from `least` to `most` with the lowest `per_cut`·cut − `per_volume`·volume.
    pub async fn cheapest_between(
        &mut self,
        least: &[bool],
        most: &[bool],
        per_cut: i64,
        per_volume: i64,
    ) -> Vec<bool> {
        self.cutter.cheapest_between(least, most, per_cut, per_volume, self.pace).await
    }

    /// Where the set must be connected and is not, it takes in the nodes in no motif, which cost nothing.
    pub fn with_free_connectors(&mut self, inside: &[bool]) -> Vec<bool> {
        let model = self.candidate.model;
        let mut inside = inside.to_vec();
        if !self.is_connected_enough(&inside) {
            (0..model.t()).filter(|&node| model.level.is_idle(node)).for_each(|node| inside[node as usize] = true);
        }
        inside
    }

    /// The nodes that must leave or join for the set to be connected by cheap paths.
    pub fn strays_and_their_paths(&mut self, inside: &[bool]) -> Vec<u32> {
        let inside = self.with_free_connectors(inside);
        let Some(connector) = &mut self.connector else { return Vec::new() };
        let degrees = self.candidate.model.degrees;
        let mut nodes = Vec::new();
        for piece in connector.pieces(&inside).into_iter().skip(1) {
            if piece.iter().any(|&node| degrees[node as usize] > 0) {
                let path = |gate| connector.path_from(gate, |node| (node as usize) < self.centre);
                nodes.extend(connector.gate_of(&piece).into_iter().flat_map(path));
                nodes.extend(piece);
            }
        }
        nodes
    }

    pub fn is_connected_enough(&mut self, inside: &[bool]) -> bool {
        self.connector.as_mut().is_none_or(|connector| connector.pieces(inside).len() == 1)
    }

    /// A valid cluster from a set of least ratio. If that is in pieces, up to `recuts` times each, paths to the
    /// other pieces are fixed, or those pieces barred, and `start` is cut again.
    pub async fn make_valid(&mut self, start: &[bool], least: Attempt, recuts: usize) -> Attempt {
        let first = least.inside.clone();
        let mut best = self.polish(least).await;
        for joins in [true, false] {
            let mut start = start.to_vec();
            let mut kept = self.prefix(self.centre);
            let mut latest = first.clone();
            for _ in 0..recuts {
                let Some(connector) = &mut self.connector else { return best };
                let apart = connector.pieces(&latest).split_off(1);
                let volume_of = |piece: &&Vec<u32>| {
                    piece.iter().map(|&node| self.candidate.model.degrees[node as usize]).sum::<u64>()
                };
                let Some(largest) = apart.iter().max_by_key(volume_of) else { break };
                let why = if joins {
                    let Some(gate) = connector.gate_of(largest) else { break };
                    for node in connector.path_from(gate, |node| kept[node as usize]).into_iter().chain([gate]) {
                        kept[node as usize] = true;
                        start[node as usize] = true;
                    }
                    "The optimum is in pieces, so a cheap path to the largest is fixed and the cuts start again"
                } else {
                    apart.iter().flatten().for_each(|&node| start[node as usize] = false);
                    "The optimum is in pieces, so those without the seed are barred and the cuts start again"
                };
                let recut = self.least_ratio(&start, &kept, why).await;
                // Each further constraint only raises the ratio.
                if !recut.score.beats(&best.score) {
                    break;
                }
                latest = recut.inside.clone();
                let polished = self.polish(recut).await;
                best = self.better(best, polished);
            }
        }
        best
    }

    pub async fn cut_to_cluster(&mut self, start: &[bool], kept: &[bool], why: &'static str) -> Attempt {
        let least = self.least_ratio(start, kept, why).await;
        self.make_valid(start, least, 1).await
    }

    /// The ball without the best set among the nodes not in `near`, if that leaves a local cluster.
    pub async fn cut_from_far_side(&mut self, near: &[bool]) -> Option<Attempt> {
        let model = self.candidate.model;
        let size = near.len() - 1;
        // The rest can be local only if the ball is most of the graph, and then t adds little to the cut.
        if 4.0 * (model.degrees.iter().sum::<u64>() as f64) < 3.0 * model.total() {
            return None;
        }
        let others = |set: &[bool]| (0..=size).map(|place| place < size && !set[place]).collect::<Vec<_>>();
        let why = "That set holds over half the volume, so the cuts start again on the half far from the seed";
        let Attempt { inside, mut actions, .. } = self.least_ratio(&others(near), &self.prefix(0), why).await;
        let inside = others(&inside);
        self.candidate.assign(&inside, self.pace).await;
        actions.extend(self.logs.then(|| Action::Start(inside.clone(), "Everything else is the seed's side")));
        let rest = self.attempt(actions);
        if rest.score.is_local() { Some(self.polish(rest).await) } else { None }
    }

    /// Connects the set if need be, and improves its true conductance by single moves.
    pub async fn polish(&mut self, attempt: Attempt) -> Attempt {
        let mut actions = attempt.actions;
        self.candidate.assign(&attempt.inside, self.pace).await;
        if let Some(connector) = &mut self.connector {
            connector.connect(&mut self.candidate, self.pace).await;
            self.log_change(&mut actions, "Pieces are joined by cheap paths, or dropped");
        }
        let random = &mut stream(0, Purpose::Polishing, 0);
        propagate(&mut self.candidate, POLISHING_ROUNDS, self.connector.as_mut(), random, self.pace).await;
        self.log_change(&mut actions, "Single moves lower the true conductance");
        self.attempt(actions)
    }

    /// Grows from the centre, always by the node with the largest share of its motifs inside, to half the volume.
    /// Returns the whole growth, and its action of lowest conductance.
    pub async fn grow_to_half(&mut self) -> (Vec<bool>, Attempt) {
        let model = self.candidate.model;
        let mut heap = GainHeap::default();
        let mut order = Vec::new();
        self.candidate.assign(&self.prefix(self.centre), self.pace).await;
        let key = |node: u32, gain: i64| (gain << 16) / model.level.network.degree(node).max(1);
        heap.reset(model.level.sizes.len());
        for node in (self.centre as u32..model.t()).filter(|&node| !model.level.is_idle(node)) {
            heap.set(node, key(node, self.candidate.split.gains[node as usize]));
        }
        let mut best_score = self.candidate.scaled();
        let mut best_length = 0;
        while let Some(node) =
            heap.pop().filter(|&node| model.is_within_half(self.candidate.volume + model.degrees[node as usize]))
        {
            self.candidate.volume += model.degrees[node as usize];
            let work = self.candidate.split.flip_and_tell(&model.level, node, |other, inside, gain| {
                if !inside && other != model.t() {
                    heap.set(other, key(other, gain));
                }
            });
            order.push(node);
            if self.candidate.scaled().beats(&best_score) {
                best_score = self.candidate.scaled();
                best_length = order.len();
            }
            self.pace.spend(4 * work).await;
        }
        let half = self.candidate.split.inside.clone();
        let mut inside = self.prefix(self.centre);
        order[..best_length].iter().for_each(|&node| inside[node as usize] = true);
        let why = "That set holds over half the volume, so one is grown from the seed instead";
        let actions = Vec::from_iter(self.logs.then(|| Action::Start(inside.clone(), why)));
        (half, Attempt { inside, score: best_score, actions })
    }

    /// The first, unless the second beats it.
    pub fn better(&self, first: Attempt, second: Attempt) -> Attempt {
        if self.candidate.model.rank(&second.score, &first.score).is_lt() { second } else { first }
    }

    /// The true optimum, if the ball is small enough to try every subset.
    pub async fn try_all_subsets(&mut self) -> Option<Attempt> {
        let model = self.candidate.model;
        let matters = |node: &u32| self.connector.is_some() || !model.level.is_idle(*node);
        let free: Vec<u32> =
            (self.centre as u32..model.t()).filter(matters).take(MOST_NODES_FOR_ALL_SUBSETS + 1).collect();
        if free.len() > MOST_NODES_FOR_ALL_SUBSETS {
            return None;
        }
        self.candidate.assign(&self.prefix(self.centre), self.pace).await;
        let mut best = self.attempt(Vec::new());
        for subset in 1u32..1 << free.len() {
            self.pace.spend(self.candidate.flip(free[subset.trailing_zeros() as usize]) + 8).await;
            let inside = &self.candidate.split.inside;
            if model.rank(&self.candidate.scaled(), &best.score).is_lt()
                && self.connector.as_mut().is_none_or(|c| c.pieces(inside).len() == 1)
            {
                best = self.attempt(Vec::new());
            }
        }
        let why = "The ball is small enough to try every subset, and this is the best";
        best.actions.extend(self.logs.then(|| Action::Start(best.inside.clone(), why)));
        Some(best)
    }
}
