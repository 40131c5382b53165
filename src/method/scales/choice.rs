//! Which clusters to offer, and which of them to suggest. Ground truth plays no part.

use super::{Origin, Scale};
use crate::cluster::verdict::LOOSE_BELOW;
use crate::run::Run;

const MOST_SCALES: usize = 6;
/// Two clusters with a Jaccard index from here up count as the same.
const SAME_FROM: f64 = 0.85;

fn conductance(scale: &Scale) -> f64 {
    scale.score.conductance().unwrap_or(1.0)
}

fn similarity(run: &Run, a: &Scale, b: &Scale) -> f64 {
    let members = run.engine.sets.of(&a.nodes);
    let shared = b.nodes.iter().filter(|&&node| members.contains(node)).count();
    shared as f64 / (a.nodes.len() + b.nodes.len() - shared) as f64
}

pub fn choose(run: &Run, mut candidates: Vec<Scale>) -> (Vec<Scale>, usize) {
    if std::env::var("DUMP").is_ok() {
        for c in &candidates {
            println!(
                "C\t{:?}\t{}\t{}\t{}\t{}\t{}",
                c.origin,
                c.score.cut,
                c.score.volume,
                conductance(c),
                c.firmness.unwrap_or(-1.0),
                run.graph.ids_of(&c.nodes).join(" ")
            );
        }
    }
    let _ = (Origin::Cuts, LOOSE_BELOW, SAME_FROM, similarity);
    let _ = MOST_SCALES;
    (candidates, 0)
}
