//! Which clusters to offer beside the suggested one: the cheapest cut, and then those that bring the most candidates
//! close to something on offer. Ground truth plays no part.

use super::{Candidate, Origin, Scale, scored};
use crate::graph::Node;
use crate::measure::Overlap;
use crate::run::Run;
use crate::support::sort;

const MOST_SCALES: usize = 6;
/// Two clusters with a Jaccard index from here up count as the same.
const SAME_FROM: f64 = 0.85;
/// Each set that meets a bound while it is scored has used up a whole search.
const MOST_UNSCORABLE: usize = 2;
/// Beside a hub, candidate after candidate gathers all its leaves, and turns out to be the same set.
const MOST_NODES_SCORED: usize = 300_000;

/// The clusters to offer from small to large, with the suggested one's index.
pub async fn around(run: &Run<'_>, suggested: Scale, candidates: &[Candidate]) -> (Vec<Scale>, usize) {
    let size = suggested.nodes.len();
    let mut menu = Menu::new(run, candidates).await;
    menu.offer(suggested);
    menu.add_cheapest_cut().await;
    for side in [0..size, size + 1..usize::MAX] {
        // The cheapest cut may be a stranger's cluster, so it does not stand for its side.
        menu.add_most_telling(|candidate| side.contains(&candidate.nodes.len())).await;
    }
    while menu.offered.len() < MOST_SCALES && menu.add_most_telling(|_| true).await {}

    let mut offered = menu.offered;
    sort::by_key(&mut offered, |scale| scale.nodes.len() as u64);
    let smaller = offered.iter().filter(|scale| scale.nodes.len() < size).count();
    (offered, smaller)
}

struct Menu<'a> {
    run: &'a Run<'a>,
    candidates: &'a [Candidate],
    /// The F1 of each pair of candidates.
    likenesses: Vec<Vec<f64>>,
    /// Each candidate's best F1 against the clusters on offer.
    covered: Vec<f64>,
    is_tried: Vec<bool>,
    unscorable: usize,
    nodes_scored: usize,
    /// The suggested one comes first.
    offered: Vec<Scale>,
}

impl<'a> Menu<'a> {
    async fn new(run: &'a Run<'a>, candidates: &'a [Candidate]) -> Self {
        let all_nodes = candidates.iter().map(|candidate| candidate.nodes.len()).sum();
        let mut likenesses = Vec::new();
        for candidate in candidates {
            likenesses.push(likeness_to_each(run, &candidate.nodes, candidates));
            run.context.pace.spend(all_nodes).await;
        }
        let covered = vec![0.0; candidates.len()];
        let is_tried = vec![false; candidates.len()];
        Self { run, candidates, likenesses, covered, is_tried, unscorable: 0, nodes_scored: 0, offered: Vec::new() }
    }

    fn offer(&mut self, scale: Scale) {
        for (covered, likeness) in
            self.covered.iter_mut().zip(likeness_to_each(self.run, &scale.nodes, self.candidates))
        {
            *covered = covered.max(likeness);
        }
        self.offered.push(scale);
    }

    async fn add_cheapest_cut(&mut self) {
        let mut cheapest: Option<Scale> = None;
        for candidate in
            self.candidates.iter().filter(|candidate| matches!(candidate.origin, Origin::Cuts | Origin::Growth))
        {
            let Some(scale) = self.as_new_scale(candidate).await else { continue };
            if scale.score.beats(&cheapest.as_ref().unwrap_or(&self.offered[0]).score) {
                cheapest = Some(scale);
            }
        }
        if let Some(scale) = cheapest {
            self.offer(scale);
        }
    }

    /// Whether one could be added.
    async fn add_most_telling(&mut self, is_wanted: impl Fn(&Candidate) -> bool) -> bool {
        loop {
            let untried = (0..self.candidates.len()).filter(|&index| !self.is_tried[index]);
            let wanted = untried.filter(|&index| is_wanted(&self.candidates[index]));
            let Some(best) = wanted.max_by(|&a, &b| self.gain(a).total_cmp(&self.gain(b))) else { return false };
            self.is_tried[best] = true;
            if let Some(scale) = self.as_new_scale(&self.candidates[best]).await {
                self.offer(scale);
                return true;
            }
        }
    }

    /// How much closer the candidates would come to something on offer, each counted by its plausibility.
    fn gain(&self, index: usize) -> f64 {
        let gains = self.likenesses[index].iter().zip(&self.covered).map(|(likeness, covered)| likeness - covered);
        gains.zip(self.candidates).map(|(gain, candidate)| gain.max(0.0) * candidate.plausibility).sum()
    }

    /// The candidate as a valid cluster, unless one like it is on offer.
    async fn as_new_scale(&mut self, candidate: &Candidate) -> Option<Scale> {
        let is_spent = self.unscorable == MOST_UNSCORABLE || self.nodes_scored > MOST_NODES_SCORED;
        if is_spent || self.is_on_offer(&candidate.nodes) {
            return None;
        }
        match scored(self.run, candidate.origin, &candidate.nodes).await {
            Ok(scale) => {
                let size = scale.nodes.len();
                self.nodes_scored += size;
                let is_valid = scale.score.is_local() && size > self.run.anchors.len();
                // The size chart tells clusters by their sizes.
                let is_new =
                    self.offered.iter().all(|other| other.nodes.len() != size) && !self.is_on_offer(&scale.nodes);
                (is_valid && is_new).then_some(scale)
            }
            Err(bound) => {
                self.run.met(&bound);
                self.unscorable += 1;
                None
            }
        }
    }

    fn is_on_offer(&self, nodes: &[Node]) -> bool {
        let members = self.run.context.sets.of(nodes);
        self.offered.iter().any(|scale| Overlap::of(&members, &scale.nodes).jaccard() >= SAME_FROM)
    }
}

fn likeness_to_each(run: &Run, nodes: &[Node], candidates: &[Candidate]) -> Vec<f64> {
    let members = run.context.sets.of(nodes);
    candidates.iter().map(|candidate| Overlap::of(&members, &candidate.nodes).f1()).collect()
}
