//! Joining several seeds, so that a connected cluster can hold them all.

use crate::graph::Node;
use crate::motif::Finder;
use crate::run::Run;
use crate::support::wording::{grouped, quoted};
use crate::{Error, ErrorKind, Result};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const MOST_NODES_SEARCHED: usize = 2_000_000;
/// For all the lightest paths together. Each node's motifs are counted, which costs far more than passing through it.
const MOST_NODES_WEIGHED: usize = 50_000;

/// The seeds, then the nodes of shortest paths that join them: each time from what is joined to the nearest seed.
pub async fn joining(run: &Run<'_>) -> Result<Vec<Node>> {
    let Run { context, graph, seeds, .. } = run;
    let mut anchors = context.sets.of(seeds);
    let mut joined = context.sets.of(&seeds[..1]);
    while let Some(&apart) = seeds.iter().find(|&&seed| !joined.contains(seed)) {
        let mut reached = context.sets.of(joined.nodes());
        let mut came_from = joined.nodes().to_vec();
        let mut visited = 0;
        let mut node = loop {
            let Some(&node) = reached.nodes().get(visited).filter(|_| visited < MOST_NODES_SEARCHED) else {
                let limit = format!(" within the nearest {} nodes", grouped(MOST_NODES_SEARCHED as u64));
                return Err(Error::new(
                    ErrorKind::NoCluster,
                    format!(
                        "No path joins the seeds {} and {}{}{}, so no connected cluster holds both. Allow pieces, or drop one.",
                        quoted(graph.label(seeds[0])),
                        quoted(graph.label(apart)),
                        if visited == MOST_NODES_SEARCHED { &limit } else { "" },
                        if run.excluded.is_empty() { "" } else { " without an excluded node" }
                    ),
                ));
            };
            if anchors.contains(node) && !joined.contains(node) {
                break node;
            }
            visited += 1;
            reached.extend(graph.neighbours(node).iter().copied().filter(|&other| run.allows(other)));
            came_from.resize(reached.len(), node);
            context.pace.spend(graph.degree(node)).await;
        };
        while joined.insert(node) {
            anchors.insert(node);
            node = came_from[reached.place(node) as usize];
        }
    }
    Ok(anchors.nodes().to_vec())
}

/// Like `joining`, by the paths of least motif volume, on which the `free` nodes count for nothing. Of equal paths it
/// takes the shortest. `None` if a bound is met first.
pub async fn lightest_joining(run: &Run<'_>, free: &[Node]) -> Option<Vec<Node>> {
    let sets = &run.context.sets;
    let free = sets.of(free);
    let mut finder = Finder::new(run.context, &run.motif);
    let mut anchors = sets.of(&run.seeds);
    let mut joined = sets.of(&run.seeds[..1]);
    let mut weighed = 0;
    while joined.len() < anchors.len() {
        let mut reached = sets.of(joined.nodes());
        let mut came_from = joined.nodes().to_vec();
        // Volumes are never negative, so their bits order as they do.
        let mut queue: BinaryHeap<_> = joined.nodes().iter().map(|&node| Reverse((0, 0, node))).collect();
        let mut node = loop {
            let Reverse((volume, length, node)) = queue.pop()?;
            if anchors.contains(node) && !joined.contains(node) {
                break node;
            }
            // Costs are on nodes, so the first path to reach a node is its lightest.
            for &next in run.graph.neighbours(node) {
                if run.allows(next) && reached.insert(next) {
                    came_from.push(node);
                    let is_free = free.contains(next) || anchors.contains(next);
                    let own = if is_free { 0.0 } else { finder.degree(next).await.ok()? };
                    weighed += usize::from(!is_free);
                    queue.push(Reverse(((f64::from_bits(volume) + own).to_bits(), length + 1, next)));
                }
                if weighed > MOST_NODES_WEIGHED {
                    return None;
                }
            }
            run.context.pace.spend(8 * run.graph.degree(node)).await;
        };
        while joined.insert(node) {
            anchors.insert(node);
            node = came_from[reached.place(node) as usize];
        }
    }
    Some(anchors.nodes().to_vec())
}
