//! HOSPLOC (Zhou and others): a truncated higher-order walk, swept after each hop until a set meets three conditions.
//!
//! A hop costs one pass over the instances among the nodes that have held mass.

#[cfg(test)]
mod tests;
mod walk;

use super::Proposal;
use crate::graph::Node;
use crate::motif::Motif;
use crate::narration;
use crate::query::settings::{Range, Setting};
use crate::run::Run;
use crate::search::Instances;
use crate::search::sweep::{Sweep, ranked};
use crate::trace::Step;
use crate::{Result, WarningKind};
use walk::Walk;

const fn real(
    name: &'static str,
    label: &'static str,
    symbol: &'static str,
    help: &'static str,
    default: &'static str,
    most: f64,
) -> Setting {
    Setting { name, label, symbol, help, default, range: Range::Real { least: 0.0, most } }
}

const TARGET: Setting =
    real("targetConductance", "Good enough conductance", "φ", "The walk stops at the first set this good.", "0.1", 1.0);
const TRUNCATION: Setting =
    real("truncation", "Truncation", "ε", "Mass below this for each of a node's edges is dropped.", "0.00005", 1.0);
const CORE_MASS: Setting =
    real("coreMass", "Mass in the core", "ξ/c₁", "How much mass the first nodes of a set must hold.", "0.01", 1000.0);
const NEUTRAL: Setting = real(
    "neutralWeight",
    "Weight of open triples",
    "α",
    "With the balanced or the status motif: for triples that are neither stable nor unstable.",
    "0.05",
    1.0,
);

const HOPS: Setting = Setting {
    name: "steps",
    label: "Most steps",
    symbol: "tₘₐₓ",
    help: "Without a good enough set by then, the best one seen is the answer.",
    default: "20",
    range: Range::Whole { least: 1.0, most: 300.0 },
};

const LEAST_VOLUME: Setting = Setting {
    name: "leastVolume",
    label: "Least volume, as a power of 2",
    symbol: "b",
    help: "A set's degrees must add up to 2 to this power.",
    default: "3",
    range: Range::Whole { least: 0.0, most: 30.0 },
};

const MAX_TRANSITIONS: Setting = Setting {
    name: "maxTransitions",
    label: "Most transitions stored",
    symbol: "",
    help: "The walk stops at this many, and answers with its best so far.",
    default: "2000000",
    range: Range::Whole { least: 1.0, most: 20_000_000.0 },
};

pub const SETTINGS: &[Setting] = &[TARGET, HOPS, TRUNCATION, LEAST_VOLUME, CORE_MASS, NEUTRAL, MAX_TRANSITIONS];

/// A size on the sweep after one hop of the walk.
struct Choice {
    sweep: Sweep,
    size: usize,
    hop: usize,
}

pub async fn find(run: &Run<'_>) -> Result<Proposal> {
    let settings = &run.settings;
    let wedge = Motif::parse("wedge")?;
    let mut instances = Instances::new(run);
    let mut walk =
        Walk::new(run, &wedge, settings.real(&TRUNCATION), settings.real(&NEUTRAL), settings.whole(&MAX_TRANSITIONS));
    let warm_up = run.motif.size() - 1;
    let hops = settings.whole(&HOPS);
    let sweep = Sweep::over(run, &mut instances, &run.anchors, &[]).await?;
    let mut best = Choice { sweep, size: run.anchors.len(), hop: 0 };
    let mut met_at = None;
    for hop in 0..warm_up + hops {
        run.context.pace.report("Walking", hop, warm_up + hops);
        let Ok(Some(masses)) = walk.hop(&mut instances).await.inspect_err(|bound| run.met(bound)) else { break };
        let kept = || {
            walk.reached
                .nodes()
                .iter()
                .copied()
                .zip(masses.iter().copied())
                .filter(|&(node, mass)| walk.keeps(node, mass))
        };
        let density = |node: Node, mass: f64| mass / run.graph.degree(node).max(1) as f64;
        let sweep = Sweep::over(
            run,
            &mut instances,
            &run.anchors,
            &ranked(kept().map(|(node, mass)| (node, density(node, mass)))),
        )
        .await?;
        let density_of =
            |node: Node| density(node, masses.get(walk.reached.place(node) as usize).copied().unwrap_or(0.0));
        let meeting = (hop >= warm_up).then(|| meeting_conditions(run, &sweep, density_of)).flatten();
        let size = meeting.unwrap_or(sweep.lowest());
        let improves = meeting.is_some() || sweep.score_at(size).beats(&best.sweep.score_at(best.size));
        if hop <= warm_up || meeting.is_some() || (hop + 1 - warm_up).is_power_of_two() {
            run.trace.add(|| {
let nodes = narration::nodes(kept().count());
let best = sweep.score_at(size).text();
                let caption = match hop {
                    0 => format!("All the mass starts on {}.", run.the_seed()),
                    _ if hop < warm_up => format!("A lazy step along edges gives the walk a history, on {nodes}."),
                    _ => format!("Step {hop} moves only where the last steps complete a {}: {nodes} keep mass, and their best sweep scores {best}.", run.motif.noun),
                };
                Step::new("Walk", caption, narration::mass(kept(), false))
            });
        }
        if improves {
            best = Choice { sweep, size, hop };
        }
        met_at = meeting;
        if met_at.is_some() {
            break;
        }
    }
    if met_at.is_none() {
        let message = format!(
            "No set met the three conditions with conductance {} or less. This is the best one seen.",
            settings.real(&TARGET)
        );
        run.warn(WarningKind::Unmet, message);
    }
    let chosen_as = if met_at.is_some() {
        "The best set that meets all three conditions"
    } else {
        "No set meets all three conditions, and the best seen"
    };
    narration::sweep(run, &best.sweep, best.size, &format!("step {}'s mass over degree", best.hop), chosen_as);
    Ok(best.sweep.nodes_at(best.size).into())
}

/// The best size with (a) low conductance, (b) enough volume, and (c) enough mass where that volume is reached.
fn meeting_conditions(run: &Run, sweep: &Sweep, density_of: impl Fn(Node) -> f64) -> Option<usize> {
    let least_volume = 1 << run.settings.whole(&LEAST_VOLUME);
    let mut volume = 0;
    let filled_at = sweep.order.iter().position(|&node| {
        volume += run.graph.degree(node);
        volume >= least_volume
    })?;
    let levels = run.graph.edge_count().next_power_of_two().ilog2();
    if density_of(sweep.order[filled_at]) < run.settings.real(&CORE_MASS) / f64::from(levels + 2) / least_volume as f64
    {
        return None;
    }
    let is_low =
        |&size: &usize| sweep.score_at(size).conductance().is_some_and(|value| value <= run.settings.real(&TARGET));
    sweep.lowest_among(sweep.sizes().filter(|&size| size > filled_at)).filter(is_low)
}
