//! The higher-order walk, without its tensor. A walker's last `k − 1` nodes form a face, and it hops to any node
//! that completes an instance with them. Only faces whose nodes have all held mass are ever stored.

use crate::graph::{Earlier, Node, NodeSet};
use crate::motif::{Finder, MOST_PATTERN_NODES, Motif};
use crate::run::Run;
use crate::search::Instances;
use crate::support::rows::Rows;
use crate::support::wording::grouped;
use crate::{Error, Result};
use std::collections::VecDeque;

const FACE: usize = MOST_PATTERN_NODES - 1;

pub struct Walk<'a> {
    run: &'a Run<'a>,
    truncation: f64,
    /// On a signed graph: the finder of triples that are neither stable nor unstable, and their weight.
    neutral: Option<(Finder<'a>, f64)>,
    most_completions: usize,
    /// Every node that has been given mass; places here index the vectors.
    pub reached: NodeSet,
    /// The nodes that have kept mass, whose faces are known.
    opened: NodeSet,
    faces: Vec<[u32; FACE]>,
    /// For each face: `(place, probability)`.
    completions: Rows<(u32, f64)>,
    /// The truncated distributions, newest first.
    history: VecDeque<Vec<f64>>,
}

impl<'a> Walk<'a> {
    pub fn new(run: &'a Run, wedge: &'a Motif, truncation: f64, neutral_weight: f64, most_completions: usize) -> Self {
        let has_neutral = run.motif.family.has_signs() && neutral_weight > 0.0;
        let neutral = has_neutral.then(|| (Finder::new(run.context, wedge), neutral_weight));
        let reached = run.context.sets.of(&run.seeds);
        let opened = run.context.sets.empty();

        Self {
            run,
            truncation,
            neutral,
            most_completions,
            reached,
            opened,
            faces: Vec::new(),
            completions: Rows::default(),
            history: VecDeque::new(),
        }
    }

    /// The next distribution, before truncation: first the seeds, then lazy hops along edges until there is
    /// history enough, then hops along motifs. `None` when all mass is lost; the only error is a met bound.
    pub async fn hop(&mut self, instances: &mut Instances<'_>) -> Result<Option<Vec<f64>>> {
        let order = self.run.motif.size() - 1;
        let mut masses = match self.history.len() {
            0 => vec![1.0; self.reached.len()],
            known if known < order => self.lazy_hop(),
            _ => self.motif_hop(instances).await?,
        };
        let sum: f64 = masses.iter().sum();
        if sum <= 0.0 {
            return Ok(None);
        }
        masses.iter_mut().for_each(|mass| *mass /= sum);
        let truncated = masses
            .iter()
            .zip(self.reached.nodes())
            .map(|(&mass, &node)| if self.keeps(node, mass) { mass } else { 0.0 });
        self.history.push_front(truncated.collect());
        self.history.truncate(order);
        Ok(Some(masses))
    }

    pub fn keeps(&self, node: Node, mass: f64) -> bool {
        mass >= self.truncation * self.run.graph.degree(node) as f64
    }

    fn lazy_hop(&mut self) -> Vec<f64> {
        let mut masses: Vec<f64> = self.history[0].iter().map(|mass| mass / 2.0).collect();
        for (place, &mass) in self.history[0].iter().enumerate().filter(|(_, mass)| **mass > 0.0) {
            let neighbours = self.run.graph.neighbours(self.reached.nodes()[place]);
            self.reached.extend(neighbours.iter().copied());
            masses.resize(self.reached.len(), 0.0);
            neighbours
                .iter()
                .for_each(|&other| masses[self.reached.place(other) as usize] += mass / 2.0 / neighbours.len() as f64);
        }
        masses
    }

    async fn motif_hop(&mut self, instances: &mut Instances<'_>) -> Result<Vec<f64>> {
        for place in 0..self.reached.len() {
            let holds_mass = self.history.iter().any(|masses| masses.get(place).is_some_and(|&mass| mass > 0.0));
            if holds_mass && self.opened.insert(self.reached.nodes()[place]) {
                self.open(self.reached.nodes()[place], instances).await?;
            }
        }
        self.history.iter_mut().for_each(|masses| masses.resize(self.reached.len(), 0.0));
        let history: Vec<&[f64]> = self.history.iter().map(Vec::as_slice).collect();
        let mut masses = vec![0.0; self.reached.len()];
        for (face, completions) in self.faces.iter().zip(self.completions.iter()) {
            let chance = chance_in_any_order(&history, &face[..history.len()], 0);
            if chance > 0.0 {
                completions.iter().for_each(|&(place, share)| masses[place as usize] += chance * share);
            }
            self.run.context.pace.spend(completions.len() + (2 << history.len())).await;
        }
        Ok(masses)
    }

    /// Stores the faces that this node is the last to join. All their completions are among its instances.
    async fn open(&mut self, node: Node, instances: &mut Instances<'_>) -> Result<()> {
        // The face, the completing node, and whether the triple is only neutral.
        let mut found: Vec<([u32; FACE], Node, bool)> = Vec::new();
        let mut add = |endpoints: &[Node], neutral: bool| {
            for &last in &endpoints[1..] {
                if endpoints.iter().all(|&endpoint| endpoint == last || self.opened.contains(endpoint)) {
                    let mut face = [u32::MAX; FACE];
                    face.iter_mut()
                        .zip(endpoints.iter().filter(|&&endpoint| endpoint != last))
                        .for_each(|(slot, &endpoint)| *slot = self.reached.place(endpoint));
                    crate::support::sort::few(&mut face);
                    found.push((face, last, neutral));
                }
            }
        };
        instances.at(node).await?.instances().for_each(|endpoints| add(endpoints, false));
        if let Some((finder, _)) = &mut self.neutral {
            finder.list(node, Earlier::NONE).await?.instances().for_each(|endpoints| add(endpoints, true));
        }
        if self.completions.items().len() + found.len() > self.most_completions {
            return Err(Error::too_large(format!(
                "The walk met its bound of {} transitions.",
                grouped(self.most_completions as u64)
            )));
        }
        // The tensor holds 1 for a set of nodes however many instances lie on it.
        found.sort_unstable();
        found.dedup();
        let neutral_weight = self.neutral.as_ref().map_or(0.0, |&(_, weight)| weight);
        let weight = |neutral: bool| if neutral { neutral_weight } else { 1.0 };
        for group in found.chunk_by(|a, b| a.0 == b.0) {
            let sum: f64 = group.iter().map(|&(.., neutral)| weight(neutral)).sum();
            self.faces.push(group[0].0);
            self.completions.push_row(
                group
                    .iter()
                    .map(|&(_, last, neutral)| (self.reached.place_or_insert(last) as u32, weight(neutral) / sum)),
            );
        }
        self.run.context.pace.spend(40 * found.len()).await;
        Ok(())
    }
}

/// The chance that the last hops were on the face's nodes not in `used`, in any order.
fn chance_in_any_order(history: &[&[f64]], face: &[u32], used: u8) -> f64 {
    let Some((latest, earlier)) = history.split_first() else { return 1.0 };
    let mut chance = 0.0;
    for (index, &place) in face.iter().enumerate() {
        if used >> index & 1 == 0 && latest[place as usize] > 0.0 {
            chance += latest[place as usize] * chance_in_any_order(earlier, face, used | 1 << index);
        }
    }
    chance
}
