//! Small scales: the seeds' neighbourhood, its core, its circles, their closest clique, and the first dips of greedy growth.

use super::Origin;
use crate::Result;
use crate::graph::{Node, NodeSet};
use crate::measure::add_piece;
use crate::run::Run;
use crate::search::{Growth, Instances};

const MOST_CIRCLES: usize = 2;
const MOST_DIPS: usize = 4;
const LONGEST_GROWTH: usize = 200;

pub async fn candidates(run: &Run<'_>, instances: &mut Instances<'_>) -> Vec<(Origin, Vec<Node>)> {
    let mut neighbourhood = run.context.sets.of(&run.anchors);
    neighbourhood.extend(run.seeds.iter().flat_map(|&seed| run.allowed_among(run.graph.neighbours(seed))));
    let mut found = vec![(Origin::Neighbourhood, neighbourhood.nodes().to_vec())];

    // A circle is a connected part of the neighbourhood once the seeds are taken out.
    let mut seen = run.context.sets.of(&run.anchors);
    let mut circles = Vec::new();
    for &start in neighbourhood.nodes() {
        let first = seen.len();
        run.context.pace.spend(add_piece(run.graph, &neighbourhood, start, &mut seen)).await;
        circles.extend((seen.len() > first + 1).then_some(first..seen.len()));
    }
    crate::support::sort::largest_first(&mut circles, |circle| circle.len() as u64);
    found.extend(
        circles
            .into_iter()
            .take(MOST_CIRCLES)
            .map(|circle| (Origin::Circle, [&run.anchors, &seen.nodes()[circle]].concat())),
    );

    found.extend(core_and_clique(run, &neighbourhood).await);
    if let Err(bound) = add_dips(run, instances, &mut found).await {
        run.met(&bound);
    }
    found
}

/// The core leaves out neighbours with under a quarter of their edges in the neighbourhood, which are mostly hubs.
/// The clique takes neighbours in the order of how much their own neighbourhood is like it.
async fn core_and_clique(run: &Run<'_>, neighbourhood: &NodeSet) -> [(Origin, Vec<Node>); 2] {
    let graph = run.graph;
    let centre = run.anchors.len();
    let mut core = run.anchors.to_vec();
    let mut clique = run.anchors.to_vec();
    let mut alike = Vec::new();
    for &node in &neighbourhood.nodes()[centre..] {
        let shared = graph.neighbours(node).iter().filter(|&&other| neighbourhood.contains(other)).count();
        core.extend((4 * shared >= graph.degree(node)).then_some(node));
        let either = graph.degree(node) + neighbourhood.len() - shared;
        alike.push((node, ((shared as u64) << 32) / either as u64));
        run.context.pace.spend(graph.degree(node)).await;
    }
    crate::support::sort::largest_first(&mut alike, |&(_, likeness)| likeness);
    for (node, _) in alike {
        if clique[centre..].iter().all(|&member| graph.tie(member, node) != 0) {
            clique.push(node);
        }
    }
    [(Origin::Core, core), (Origin::Clique, clique)]
}

async fn add_dips(run: &Run<'_>, instances: &mut Instances<'_>, found: &mut Vec<(Origin, Vec<Node>)>) -> Result<()> {
    let mut growth = Growth::new(run, instances).await?;
    let mut dips = 0;
    let mut falling = false;
    while dips < MOST_DIPS && growth.members.len() < LONGEST_GROWTH {
        let candidates = growth.candidates().filter(|neighbour| neighbour.degree > 0.0);
        let best = candidates
            .min_by(|a, b| growth.score_with(a).rank(&growth.score_with(b)).then(b.touching.total_cmp(&a.touching)))
            .copied();
        let falls = best.is_some_and(|best| !growth.score.beats(&growth.score_with(&best)));
        if falling && !falls {
            dips += 1;
            found.push((Origin::Growth, growth.members.nodes().to_vec()));
        }
        falling = falls;
        let Some(best) = best else { break };
        growth.add(best.node, instances).await?;
    }
    Ok(())
}
