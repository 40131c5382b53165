//! TGLC+ (Yuan, Wei and Wen): PageRank on the triangle-weighted graph from walkers that sample wedges, then a sweep.
//!
//! It never counts the graph's triangles, and costs about `samples × hops` wedge trials at most.

mod index;
#[cfg(test)]
mod tests;
mod walkers;

use super::Proposal;
use super::mappr::{MINIMUM, chosen_minimum};
use crate::narration;
use crate::query::settings::{Range, Setting};
use crate::run::Run;
use crate::search::Instances;
use crate::search::surroundings::MAX_NODES;
use crate::search::sweep::{Sweep, ranked};
use crate::support::random::{Purpose, stream};
use crate::support::wording::{counted, grouped};
use crate::trace::{Event, Mark, Step, Tone};
use crate::{Error, Result};
use walkers::{Tallies, Walkers};

const RESTART: Setting = Setting {
    name: "restart",
    label: "Chance of restarting",
    symbol: "α",
    help: "Higher gives early steps more weight, and keeps the cluster near the seed.",
    default: "0.02",
    range: Range::Real { least: 0.001, most: 0.99 },
};

const SAMPLES: Setting = Setting {
    name: "samples",
    label: "Walkers",
    symbol: "S",
    help: "More give a steadier answer, and reach more nodes.",
    default: "2000",
    range: Range::Whole { least: 1.0, most: 1_000_000.0 },
};

const HOPS: Setting = Setting {
    name: "steps",
    label: "Steps",
    symbol: "L",
    help: "How far each walker goes.",
    default: "30",
    range: Range::Whole { least: 1.0, most: 300.0 },
};

const INDEX: Setting = Setting {
    name: "index",
    label: "Use earlier queries for",
    symbol: "",
    help: "Speed never changes an answer. Accuracy also reuses their samples, so an answer depends on what came before.",
    default: "speed",
    range: Range::Choice { options: &["speed", "accuracy"] },
};

pub const SETTINGS: &[Setting] = &[RESTART, SAMPLES, HOPS, MINIMUM, INDEX, MAX_NODES];

pub async fn find(run: &Run<'_>) -> Result<Proposal> {
    let mut walkers =
        Walkers::new(run, stream(run.random_seed, Purpose::Walking, 0), run.settings.choice(&INDEX) == "accuracy");
    let mut masses = Vec::new();
    if let Err(bound) = walk(run, &mut walkers, &mut masses).await {
        run.met(&bound);
    }
    let degrees = walkers.knowledge.iter().map(|known| known.weighted_degree());
    let densities = walkers.visited.nodes().iter().zip(&masses).zip(degrees);
    let order =
        ranked(densities.filter(|&(_, degree)| degree > 0.0).map(|((&node, mass), degree)| (node, mass / degree)));
    walkers.update_index();
    let sweep = Sweep::over(run, &mut Instances::new(run), &run.anchors, &order).await?;
    Ok(chosen_minimum(run, &sweep, "visits over estimated weighted degree"))
}

async fn walk(run: &Run<'_>, walkers: &mut Walkers<'_>, masses: &mut Vec<f64>) -> Result<()> {
    let restart = run.settings.real(&RESTART);
    let hops = run.settings.whole(&HOPS);
    let most_nodes = run.settings.whole(&MAX_NODES);
    let each = run.settings.whole(&SAMPLES).div_ceil(run.seeds.len());
    run.seeds.iter().for_each(|&seed| walkers.arrive(seed, each as u32));
    let crowd = (each * run.seeds.len()) as u64;
    run.trace.add(|| {
        let caption =
            format!("{} start on {}, and may step only along triangles.", counted(crowd, "walker"), run.the_seed());
        Step::new("Walk", caption, narration::mass(run.seeds.iter().map(|&seed| (seed, 1.0)), false))
    });
    let mut hop_weight = restart / crowd as f64;
    for hop in 1..=hops {
        run.context.pace.report("Walking", hop, hops);
        let here = std::mem::replace(&mut walkers.arrivals, vec![0; walkers.visited.len()]);
        masses.resize(here.len(), 0.0);
        for (place, &count) in here.iter().enumerate().filter(|(_, count)| **count > 0) {
            masses[place] += hop_weight * f64::from(count);
            walkers.hop_from(place, count).await?;
            if walkers.visited.len() > most_nodes.max(run.seeds.len()) {
                return Err(Error::too_large(format!(
                    "The walkers met their bound of {} nodes.",
                    grouped(most_nodes as u64)
                )));
            }
        }
        hop_weight *= 1.0 - restart;
        let tallies = std::mem::take(&mut walkers.tallies);
        if run.trace.is_on() && (hop == hops || [1, 2, 3, 8].contains(&hop)) {
            tell_hop(run, hop, tallies, walkers);
        }
    }
    Ok(())
}

fn tell_hop(run: &Run, hop: usize, tallies: Tallies, walkers: &Walkers) {
    let Tallies { accepted, rejected, pushed, accepted_wedges, rejected_wedges } = tallies;
    if accepted + rejected > 0 {
        let caption = format!(
            "Step {hop} samples wedges: {{inside|{} close a triangle}} and move a walker, and {{cut|{} are rejected}}.",
            grouped(accepted),
            grouped(rejected)
        );
        let marks = vec![
            Mark { tone: Tone::Rejected, nets: rejected_wedges },
            Mark { tone: Tone::Accepted, nets: accepted_wedges },
        ];
        run.trace.add(|| Step::new("Walk", caption, Event::Marks { marks }));
    }
    let spread = walkers.visited.nodes().iter().zip(&walkers.arrivals).map(|(&node, &count)| (node, f64::from(count)));
    let caption = format!(
        "After step {hop} the walkers are on {}; {} were pushed by exact weights, where that was cheaper than sampling.",
        narration::nodes(walkers.arrivals.iter().filter(|&&count| count > 0).count()),
        grouped(pushed)
    );
    run.trace.add(|| Step::new("Walk", caption, narration::mass(spread, false)));
}
