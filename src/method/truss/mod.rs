//! The k-truss community (Huang and others): the edges, each in at least k − 2 triangles of such edges, that the
//! seed reaches through shared triangles.
//!
//! It peels as it explores, so it costs one intersection for each edge in or next to the community.

mod peeling;
#[cfg(test)]
mod tests;

use super::Proposal;
use crate::narration;
use crate::query::settings::{Range, Setting};
use crate::run::Run;
use crate::search::Instances;
use crate::search::sweep::Sweep;
use crate::support::wording::{counted, grouped};
use crate::trace::{Event, Step, Tone};
use crate::{Error, Result, WarningKind};
use peeling::Peeling;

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

pub async fn find(run: &Run<'_>) -> Result<Proposal> {
    let asked = run.settings.whole(&K);
    let most = run.settings.whole(&MAX_EDGES);
    let mut k = asked.min(run.seeds.iter().map(|&seed| run.graph.degree(seed) + 1).min().unwrap_or(0).max(3));
    let (peeling, community, mut members) = loop {
        let mut peeling = Peeling::new(run, k);
        if peeling.explore(run, most).await {
            run.met(&Error::too_large(format!("The truss met its bound of {} edges.", grouped(most as u64))));
        }
        let community = peeling.community(run).await;
        let mut nodes = run.context.sets.empty();
        nodes.extend(community.iter().flat_map(|&edge| peeling.ends(edge)));
        if k == 3 || run.seeds.iter().all(|&seed| nodes.contains(seed)) {
            break (peeling, community, nodes.nodes().to_vec());
        }
        k -= 1;
    };
    tell(run, &peeling, &community, k, asked);
    if k < asked {
        let message = format!("No {asked}-truss was found that holds {}, so k was lowered to {k}.", run.the_seed());
        run.warn(WarningKind::Unmet, message);
    }

    let sweep = Sweep::over(run, &mut Instances::new(run), &run.anchors, &members).await?;
    let whole = run.context.sets.of(&[&members[..], &run.anchors].concat()).len();
    members = sweep.order.clone();
    let caption = if members.len() < whole {
        let message = format!(
            "The {k}-truss holds most of the graph, so only its {} nearest to the seed are kept.",
            narration::nodes(members.len())
        );
        run.warn(WarningKind::Unmet, format!("{message} Try a higher order."));
        message
    } else {
        format!("The ends of those edges are the {k}-truss community: {{inside|{}}}.", narration::nodes(members.len()))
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
    let edges = |count: usize| counted(count as u64, "edge");
    let needed = counted(k as u64 - 2, "triangle");
    let lowered = if k < asked {
        format!("No truss above order {k} holds {}, so each", run.the_seed())
    } else {
        "Each".to_owned()
    };
    let caption =
        format!("{lowered} edge needs {needed}; {} are met from triangle to triangle.", edges(peeling.edges_met()));
    run.trace.add(|| Step::new("Explore", caption, peeling.marks(Tone::Accepted, 0..peeling.edges_met())));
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
