//! MAPPR (Yin, Benson, Leskovec and Gleich): approximate PageRank on the motif-weighted graph, then a sweep.
//!
//! It costs one count of the whole graph, which is kept, and then at most `1 / (ε (1 − α))` weight pushed.

use super::Proposal;
use crate::Result;
use crate::measure::census;
use crate::narration;
use crate::query::settings::{Range, Setting};
use crate::run::Run;
use crate::search::Instances;
use crate::search::pagerank::PageRank;
use crate::search::surroundings::MAX_NODES;
use crate::search::sweep::{Sweep, ranked};
use crate::support::limits::MOST_LOOKS_IN_A_SEARCH;
use crate::support::wording::{grouped, percent};
use crate::trace::Step;

const CONTINUATION: Setting = Setting {
    name: "continuation",
    label: "Chance of walking on",
    symbol: "α",
    help: "Higher spreads the mass further from the seed.",
    default: "0.98",
    range: Range::Real { least: 0.01, most: 0.999 },
};

const TOLERANCE: Setting = Setting {
    name: "tolerance",
    label: "Tolerance",
    symbol: "ε",
    help: "Lower reaches more nodes. It is divided by the mean weighted degree.",
    default: "0.0001",
    range: Range::Real { least: 1e-9, most: 1.0 },
};

pub const MINIMUM: Setting = Setting {
    name: "minimum",
    label: "Sweep minimum",
    symbol: "",
    help: "The lowest point of the whole sweep, or its first clear dip.",
    default: "global",
    range: Range::Choice { options: &["global", "first"] },
};

pub const SETTINGS: &[Setting] = &[CONTINUATION, TOLERANCE, MINIMUM, MAX_NODES];

pub async fn find(run: &Run<'_>) -> Result<Proposal> {
    let uncounted = |bound| {
        crate::Error::too_large(format!("{bound} MAPPR needs them counted in the whole graph: try another method."))
    };
    // PageRank measures weights in typical instances, so the tolerance follows the count, with or without weights.
    let count = census::whole_amount(run.context, &run.motif.unweighted(), MOST_LOOKS_IN_A_SEARCH).await;
    let total_weight = count.map_err(uncounted)? * run.motif.size() as f64 * (run.motif.size() - 1) as f64;
    let tolerance = run.settings.real(&TOLERANCE) * run.graph.node_count() as f64 / total_weight.max(1.0);
    let continuation = run.settings.real(&CONTINUATION);
    let most_nodes = run.settings.whole(&MAX_NODES);
    let mut rank = PageRank::new(run, &run.seeds, continuation, tolerance, most_nodes);
    let mut instances = Instances::new(run);
    run.trace.add(|| {
        let caption =
            format!("All the mass starts on {}, and will move along shared {}s.", run.the_seed(), run.motif.noun);
        Step::new("Spread", caption, narration::mass(run.seeds.iter().map(|&seed| (seed, 1.0)), false))
    });
    for wave in 1u32.. {
        let going = rank.wave(&mut instances).await.inspect_err(|bound| run.met(bound)).unwrap_or(false);
        let settled = || rank.masses().map(|(_, mass)| mass).sum::<f64>();
        run.context.pace.report("Spreading mass", wave as usize, wave as usize + 50);
        if rank.pushes > 0 && (!going || (wave > 1 && wave.is_power_of_two())) {
            run.trace.add(|| {
                let opening = if going { "After" } else { "The spreading ends after" };
                let pushes = grouped(rank.pushes);
                let nodes = narration::nodes(rank.support());
                let caption =
                    format!("{opening} {pushes} pushes: {} of the mass has settled, on {nodes}.", percent(settled()));
                Step::new("Spread", caption, narration::mass(rank.masses(), false))
            });
        }
        if !going {
            break;
        }
    }
    let sweep = Sweep::over(run, &mut instances, &run.anchors, &ranked(rank.densities())).await?;
    Ok(chosen_minimum(run, &sweep, "mass over weighted degree"))
}

pub fn chosen_minimum(run: &Run, sweep: &Sweep, ordered_by: &str) -> Proposal {
    let (size, chosen_as) = match run.settings.choice(&MINIMUM) {
        "first" => (sweep.first_dip(), "The first clear dip"),
        _ => (sweep.lowest(), "The lowest conductance on the sweep"),
    };
    narration::sweep(run, sweep, size, ordered_by, chosen_as);
    sweep.nodes_at(size).into()
}
