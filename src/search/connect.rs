//! Making a cluster connected without losing what made it good. A low-conductance set is often in pieces, and the
//! seed's own piece is often the worst, so the others are joined by cheap paths where that pays.

use super::{Candidate, Judge};
use crate::ball::Ball;
use crate::measure::Score;
use crate::model::{FromSurvey, Model};
use crate::run::Run;
use crate::support::pace::Pace;
use crate::support::rows::Rows;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A path's cost is mostly the motifs that it cuts; its length only decides between equals.
const COST_PER_MOTIF: u64 = 16;
/// The cost of a node that no path within the ball reaches.
const NO_PATH: u64 = u64::MAX;
/// A node stays if showing that the cluster holds together without it would take a longer search.
const LONGEST_DETOUR_SEARCH: usize = 2_000;

/// The graph's own edges within a ball, with the cheapest path from the ball's centre to each node that has one.
pub struct Connector {
    edges: Rows<u32>,
    towards_centre: Vec<u32>,
    path_costs: Vec<u64>,
    /// A node is seen when its stamp is the current one.
    stamps: Vec<u32>,
    stamp: u32,
    queue: Vec<u32>,
    work: usize,
}

struct Piece {
    nodes: Vec<u32>,
    /// Its node with the cheapest path.
    gate: u32,
    /// These two in units.
    cut: f64,
    volume: f64,
}

impl Connector {
    pub async fn if_needed<N>(run: &Run<'_>, ball: &Ball, model: &Model<'_, N>) -> Option<Self> {
        match run.connected {
            true => {
                Some(Self::new(ball.edges(run.context, model.degrees.len()).await, model.degrees, run.anchors.len()))
            }
            false => None,
        }
    }

    /// The first `centre` nodes must be connected. The rest need not be: a ball may leave out the node that leads to
    /// some of its others.
    fn new(edges: Rows<u32>, degrees: &[u64], centre: usize) -> Self {
        let mut path_costs = vec![NO_PATH; edges.len()];
        let mut towards_centre = vec![0; edges.len()];
        path_costs[..centre].fill(0);
        let mut queue: BinaryHeap<_> = (0..centre as u32).map(|node| Reverse((0, node))).collect();
        // Costs are on nodes, so the first path to reach a node is its cheapest.
        while let Some(Reverse((cost_through, node))) = queue.pop() {
            for &next in &edges[node] {
                if path_costs[next as usize] == NO_PATH {
                    path_costs[next as usize] = cost_through;
                    towards_centre[next as usize] = node;
                    queue.push(Reverse((cost_through + COST_PER_MOTIF * degrees[next as usize] + 1, next)));
                }
            }
        }
        Self { stamps: vec![0; edges.len()], edges, towards_centre, path_costs, stamp: 0, queue: Vec::new(), work: 0 }
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    fn see(&mut self, node: u32) -> bool {
        std::mem::replace(&mut self.stamps[node as usize], self.stamp) != self.stamp
    }

    /// Whether a connected cluster stays connected when this node changes side.
    pub fn allows_flip(&mut self, inside: &[bool], node: u32) -> bool {
        let neighbours: Vec<u32> = self.edges[node].iter().copied().filter(|&other| inside[other as usize]).collect();
        if !inside[node as usize] || neighbours.len() <= 1 {
            return !neighbours.is_empty();
        }
        // Neighbours still to be found carry the stamp before the current one.
        self.stamp += 2;
        let wanted = self.stamp - 1;
        neighbours.iter().for_each(|&other| self.stamps[other as usize] = wanted);
        self.see(node);
        self.see(neighbours[0]);
        self.queue.clear();
        self.queue.push(neighbours[0]);
        let mut missing = neighbours.len() - 1;
        let mut visited = 0;
        while missing > 0 && visited < self.queue.len().min(LONGEST_DETOUR_SEARCH) {
            let edges = &self.edges[self.queue[visited]];
            for &next in edges.iter().filter(|&&next| inside[next as usize]) {
                let before = std::mem::replace(&mut self.stamps[next as usize], self.stamp);
                missing -= usize::from(before == wanted);
                self.queue.extend((before != self.stamp).then_some(next));
            }
            self.work += edges.len();
            visited += 1;
        }
        missing == 0
    }

    /// The set's connected pieces, the centre's first.
    pub fn pieces(&mut self, inside: &[bool]) -> Vec<Vec<u32>> {
        self.stamp += 1;
        let mut pieces = Vec::new();
        let mut unseen = inside.iter().filter(|&&inside| inside).count();
        for start in 0..self.edges.len() as u32 {
            if !inside[start as usize] || !self.see(start) {
                continue;
            }
            let mut piece = vec![start];
            let mut visited = 0;
            while visited < piece.len() && piece.len() < unseen {
                let edges = &self.edges[piece[visited]];
                for &next in edges {
                    if inside[next as usize]
                        && std::mem::replace(&mut self.stamps[next as usize], self.stamp) != self.stamp
                    {
                        piece.push(next);
                    }
                }
                self.work += edges.len();
                visited += 1;
            }
            unseen -= piece.len();
            pieces.push(piece);
        }
        pieces
    }

    /// The nodes between `gate` and the centre, up to the first that `reached` accepts.
    pub fn path_from(&self, gate: u32, reached: impl Fn(u32) -> bool) -> Vec<u32> {
        let onward = std::iter::successors(Some(gate), |&node| Some(self.towards_centre[node as usize]));
        onward.skip(1).take_while(|&node| !reached(node)).collect()
    }

    /// The piece's node with the cheapest path. `None` if no path within the ball leads to the piece.
    pub fn gate_of(&self, piece: &[u32]) -> Option<u32> {
        let cost = |node: &u32| self.path_costs[*node as usize];
        piece.iter().copied().min_by_key(cost).filter(|gate| cost(gate) != NO_PATH)
    }

    /// Keeps the centre's piece, and each other piece that is worth its path. Returns how many pieces there were.
    pub async fn connect<N: FromSurvey>(&mut self, candidate: &mut Candidate<'_, N>, pace: &Pace) -> usize {
        let pieces = self.pieces(&candidate.split.inside);
        let piece_count = pieces.len();
        let mut apart = Vec::new();
        for nodes in pieces.into_iter().skip(1) {
            let with = candidate.in_units();
            for &node in &nodes {
                pace.spend(candidate.flip(node)).await;
            }
            let cut = (with.cut - candidate.in_units().cut).max(0.0);
            let volume = with.volume - candidate.in_units().volume;
            apart.extend(self.gate_of(&nodes).map(|gate| Piece { gate, nodes, cut, volume }));
        }
        pace.spend(self.take_work()).await;
        let promise =
            |piece: &Piece| (piece.cut + (self.path_costs[piece.gate as usize] / COST_PER_MOTIF) as f64) / piece.volume;
        crate::support::sort::by_key(&mut apart, |piece| promise(piece).to_bits());
        for piece in apart.iter().filter(|piece| piece.volume > 0.0) {
            let before = candidate.in_units();
            let at_best = Score::new(before.cut + piece.cut, before.volume + piece.volume, candidate.model.total());
            if at_best.outside < 0.0 || !at_best.beats(&before) {
                continue;
            }
            let before = candidate.scaled();
            let mut added = Vec::new();
            for node in
                self.path_from(piece.gate, |node| candidate.holds(node)).into_iter().chain(piece.nodes.iter().copied())
            {
                if !candidate.holds(node) {
                    pace.spend(candidate.flip(node)).await;
                    added.push(node);
                }
            }
            if !candidate.scaled().beats(&before) {
                for node in added {
                    pace.spend(candidate.flip(node)).await;
                }
            }
        }
        piece_count
    }
}
