//! The seed's clusters from its closest circle to its widest community: up to six that really differ. The suggested
//! one is its own group.
//!
//! It costs that search, a short greedy growth, one PageRank, and minimum cuts on a few of its balls.

mod choice;
mod large;
pub mod profile;
mod small;

use super::{Proposal, own_group};
use crate::Result;
use crate::graph::Node;
use crate::measure::Score;
use crate::narration;
use crate::query::settings::Setting;
use crate::rules::{tidy, verdict};
use crate::run::Run;
use crate::search::Instances;
use crate::search::community::{GRAIN, HORIZON, Ladder, Rung};
use crate::search::surroundings::{MAX_MOTIFS, MAX_NODES};
use crate::search::sweep::connected_order;
use crate::support::wording::percent;
use crate::trace::{Event, Step, Tracer};

const MAX_BALL: Setting = Setting { default: "6000", ..MAX_NODES };

/// A grouping is as plausible as it is steady, from 0 to 1. The other candidates have no such measure.
const PLAUSIBILITY_OF_OTHERS: f64 = 0.2;

pub const SETTINGS: &[Setting] = &[GRAIN, HORIZON, MAX_BALL, MAX_MOTIFS];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    OwnGroup,
    Grouping,
    Neighbourhood,
    Core,
    Circle,
    Clique,
    Growth,
    Cuts,
}

/// A set that may be offered.
struct Candidate {
    nodes: Vec<Node>,
    origin: Origin,
    /// How likely it is to be the group that someone means, against the other candidates.
    plausibility: f64,
}

pub struct Scale {
    pub nodes: Vec<Node>,
    pub score: Score,
    /// The share of the seeds' own instances that lie inside.
    pub firmness: Option<f64>,
    pub origin: Origin,
}

pub struct Scales {
    /// Small to large.
    pub offered: Vec<Scale>,
    pub suggested: usize,
    /// The nodes near the seeds, nearest first by PageRank.
    pub ranked: Vec<Node>,
}

pub async fn find(run: &Run<'_>) -> Result<Proposal> {
    let Scales { offered, suggested, .. } = search(run, &mut Instances::new(run)).await?;
    let step = |scale: &Scale, opening: String| {
        let firmness = scale.firmness.map_or(String::new(), |share| {
            format!(", holding {} of the seed's own {}s", percent(share), run.motif.noun)
        });
        let caption = format!(
            "{opening}: {{inside|{}}} at conductance {}{firmness}.",
            narration::nodes(scale.nodes.len()),
            scale.score.text()
        );
        Step::new("Scales", caption, Event::Side { level: 0, members: scale.nodes[..].into() }).scored([scale.score])
    };
    for (scale, number) in offered.iter().zip(1..) {
        let source = match scale.origin {
            Origin::OwnGroup => "the steadiest grouping",
            Origin::Grouping => "a grouping at another scale",
            Origin::Neighbourhood => "the seed with its neighbours",
            Origin::Circle => "one circle of the seed's neighbours",
            Origin::Core => "the seed's neighbours without the hubs",
            Origin::Clique => "the seed's closest clique",
            Origin::Growth => "a dip in greedy growth",
            Origin::Cuts => "minimum cuts in a PageRank ball",
        };
        run.trace.add(|| step(scale, format!("Scale {number}, from {source}")));
    }
    run.trace.add(|| step(&offered[suggested], format!("Scale {} is suggested", suggested + 1)));
    let clusters = offered.iter().map(|scale| (scale.nodes.clone(), scale.score)).collect();
    let nodes = offered[suggested].nodes.clone();
    Ok(Proposal { nodes, scales: Some(clusters), is_own_group: true, ..Proposal::default() })
}

pub async fn search(run: &Run<'_>, instances: &mut Instances<'_>) -> Result<Scales> {
    let served = own_group::ladders(run).await;
    let suggested = scored(run, Origin::OwnGroup, &own_group::on_ladders(run, &served).await?).await?;
    let mut candidates = groupings(run, &served[0].ladder);

    run.context.pace.report("Finding scales", 0, 3);
    let small = small::candidates(run, instances).await;
    run.context.pace.report("Finding scales", 1, 3);
    let (ranked, large) =
        large::candidates(run, instances).await.inspect_err(|bound| run.met(bound)).unwrap_or_default();
    let others = small.into_iter().chain(large.into_iter().map(|nodes| (Origin::Cuts, nodes)));
    candidates.extend(others.map(|(origin, nodes)| Candidate { nodes, origin, plausibility: PLAUSIBILITY_OF_OTHERS }));

    let (offered, suggested) = choice::around(run, suggested, &candidates).await;
    Ok(Scales { offered, suggested, ranked })
}

/// The seeds' groups at every scale, as far as they are connected to the anchors.
fn groupings(run: &Run, ladder: &Ladder) -> Vec<Candidate> {
    let seeds = ladder.vicinity.places_of(&run.seeds);
    let candidate_at = |(index, rung): (usize, &Rung)| {
        let members = run.allowed_among(&ladder.vicinity.nodes_at(&rung.members_with(&seeds)));
        let (_, steadiness) = ladder.steadiness(index, seeds[0]);
        let plausibility = steadiness / ladder.rungs_per_doubling as f64;
        Candidate { nodes: connected_order(run, &run.anchors, &members), origin: Origin::Grouping, plausibility }
    };
    let mut candidates: Vec<Candidate> = ladder.rungs.iter().enumerate().map(candidate_at).collect();
    candidates.dedup_by(|later, earlier| {
        let is_same = later.nodes == earlier.nodes;
        earlier.plausibility += if is_same { later.plausibility } else { 0.0 };
        is_same
    });
    candidates
}

async fn scored(run: &Run<'_>, origin: Origin, nodes: &[Node]) -> Result<Scale> {
    let gathers = !matches!(origin, Origin::Core | Origin::Circle | Origin::Clique);
    let (nodes, score) = tidy::tidy(run, nodes, gathers, &Tracer::default()).await?;
    Ok(Scale { firmness: verdict::seed_share(run, &nodes).await, nodes: run.in_order(&nodes), score, origin })
}
