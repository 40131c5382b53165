//! What the user should know about an answer.

use super::chance;
use crate::graph::{Earlier, Node};
use crate::measure::Score;
use crate::measure::census;
use crate::motif::{Finder, MOTIFS, Motif};
use crate::run::Run;
use crate::support::wording::{percent, quoted};
use crate::{Result, Warning, WarningKind};

/// Below this share of its own motifs inside, a seed only hangs on to its cluster.
pub const LOOSE_BELOW: f64 = 1.0 / 3.0;
const CHECK_THE_COLUMNS: &str = " It is only separate pairs or stars, so check which columns were read as source and target before trying another motif.";

/// Adds the warnings that apply, and returns the seeds' share. A loose seed is offered `other_aim`.
pub async fn judge(run: &Run<'_>, members: &[Node], score: Score, other_aim: Option<&str>) -> Result<Option<f64>> {
    let noun = run.motif.noun;
    let mut finder = Finder::new(run.context, &run.motif);
    let mut idle_seed = None;
    for &seed in &run.seeds {
        if idle_seed.is_none() && finder.degree(seed).await == Ok(0.0) {
            idle_seed = Some(seed);
        }
    }
    if let Some(seed) = idle_seed {
        let offer = motif_holding(run, seed).await;
        let advice = offer.as_ref().map_or(String::new(), |motif| format!(" Try the {motif} motif."));
        let weighing = if run.motif.weigher.is_some() { " of any weight" } else { "" };
        if score.volume == 0.0
            && census::total_for(run.context, &run.motif, &run.seeds, f64::MIN_POSITIVE).await? == 0.0
        {
            let advice = if run.graph.looks_misread { CHECK_THE_COLUMNS.to_owned() } else { advice };
            let message = format!("This graph has no {noun}s{weighing}, so the conductance is undefined.{advice}");
            run.warn_and_offer(WarningKind::NoMotifs, message, offer);
            return Ok(None);
        }
        let message = format!("The seed {} is in no {noun}{weighing}.{advice}", quoted(run.graph.label(seed)));
        run.warn_and_offer(WarningKind::SeedInNoMotif, message, offer);
    }
    if score.conductance().is_none() {
        let message = match score.volume > 0.0 {
            true => format!("The group holds every {noun} of the graph, so there is no outside to score it against."),
            false => format!("The cluster touches no {noun}, so its conductance is 0/0: undefined."),
        };
        run.warn(WarningKind::Undefined, message);
    }
    if score.volume > 0.0 && chance::would_do_as_well(run, &run.context.sets.of(members), score).await {
        let message = "This cluster is weak: a random graph with the same degrees could give one as good by chance.";
        run.warn(WarningKind::Weak, message);
    }
    let share = seed_share(run, members).await;
    // Someone who has excluded nodes has cut the seeds' motifs on purpose.
    let is_unintended = members.len() > run.seeds.len() && run.excluded.is_empty();
    if let Some(share) = share.filter(|&share| share < LOOSE_BELOW && is_unintended) {
        run.warnings.borrow_mut().push(loose_seed(noun, share, other_aim));
    }
    Ok(share)
}

fn loose_seed(noun: &str, share: f64, other_aim: Option<&str>) -> Warning {
    let how_many = if share == 0.0 {
        "None".to_owned()
    } else if share < 0.01 {
        "Under 1%".to_owned()
    } else {
        format!("Only {}", percent(share))
    };
    let meaning = match other_aim {
        Some(aim) => format!("it hangs on loosely. Aim at its own {aim} instead"),
        None => "it has a foot in other groups too".to_owned(),
    };
    Warning {
        kind: WarningKind::LooseSeed,
        message: format!("{how_many} of the seed's own {noun}s stay inside: {meaning}."),
        motif: None,
        aim: other_aim.map(str::to_owned),
    }
}

/// The share of the instances at the seeds that lie wholly among the members.
pub async fn seed_share(run: &Run<'_>, members: &[Node]) -> Option<f64> {
    let members = run.context.sets.of(members);
    let mut finder = Finder::new(run.context, &run.motif);
    let mut inside = 0.0;
    let mut all = 0.0;
    for &seed in &run.seeds {
        let listing = finder.list(seed, Earlier::NONE).await.ok()?;
        all += listing.total();
        inside += listing.sum_by(|endpoints| endpoints.iter().all(|&endpoint| members.contains(endpoint)).into());
    }
    (all > 0.0).then(|| inside / all)
}

/// A simple motif that the node does take part in.
async fn motif_holding(run: &Run<'_>, node: Node) -> Option<String> {
    for info in &MOTIFS[..2] {
        let motif = Motif::parse(info.name).ok()?;
        if Finder::new(run.context, &motif).degree(node).await.is_ok_and(|degree| degree > 0.0) {
            return Some(motif.name);
        }
    }
    None
}
