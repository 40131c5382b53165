//! The rule for nodes in no motif: they join only to connect the cluster, or when most of their edges lead in.
//! They never change the score.

use crate::Result;
use crate::graph::{Node, NodeSet};
use crate::measure::{self, Score, add_piece, piece_count};
use crate::motif::Finder;
use crate::run::Run;
use crate::support::tally::Tally;
use crate::support::wording::counted;
use crate::trace::{Event, Step, Tracer};
use std::collections::VecDeque;

/// Each check walks the whole cluster. Beyond these, connectors are kept for lying on a shortest path.
const MOST_CONNECTORS_CHECKED: usize = 64;

/// Drops the nodes in no motif that have no reason to stay and, with `gather`, adds those that lead mostly in.
pub async fn tidy(run: &Run<'_>, nodes: &[Node], gather: bool, trace: &Tracer) -> Result<(Vec<Node>, Score)> {
    let sets = &run.context.sets;
    let found = sets.of(&run.in_order(nodes));
    let sums = measure::sums(run.context, &run.motif, &found).await?;
    let score = sums.score(run.context, &run.motif, &found).await?;

    let mut needed = sets.of(&run.seeds);
    needed.extend(found.nodes().iter().zip(&sums.degrees).filter(|(_, degree)| **degree > 0.0).map(|(&node, _)| node));
    let mut members = sets.of(found.nodes());
    prune(run, &mut members, &needed).await;
    if gather {
        gather_hangers_on(run, &mut members).await;
        prune(run, &mut members, &needed).await;
    }

    let left = found.nodes().iter().filter(|&&node| !members.contains(node));
    let moved: Vec<Node> = left.chain(members.nodes().iter().filter(|&&node| !found.contains(node))).copied().collect();
    if !moved.is_empty() {
        trace.add(|| {
            let caption = format!(
                "Nodes in no {} change no score, and belong only if they connect the cluster or lead mostly into it: {} moved.",
                run.motif.noun,
                counted(moved.len() as u64, "node")
            );
            Step::concluding( caption, Event::Moves { nodes: moved[..].into() }).scored(moved.iter().map(|_| score))
        });
    }
    Ok((members.nodes().to_vec(), score))
}

fn leads_in(run: &Run, members: &NodeSet, node: Node) -> bool {
    2 * run.graph.neighbours(node).iter().filter(|&&other| members.contains(other)).count() > run.graph.degree(node)
}

async fn gather_hangers_on(run: &Run<'_>, members: &mut NodeSet) {
    let mut rim = run.context.sets.empty();
    let mut edges_out = Vec::new();
    for &member in members.nodes() {
        let outside = run.graph.neighbours(member).iter().filter(|&&other| !members.contains(other));
        edges_out.extend(outside.map(|&other| rim.place_or_insert(other) as u32));
        run.context.pace.spend(run.graph.degree(member)).await;
    }
    let mut edges_in = Tally::<u64>::new(rim.len());
    let mut finder = Finder::new(run.context, &run.motif);
    edges_out.into_iter().for_each(|place| edges_in.add(place, 1));
    for (place, count) in edges_in.drain() {
        let node = rim.nodes()[place as usize];
        if 2 * count as usize > run.graph.degree(node) && run.allows(node) && finder.degree(node).await == Ok(0.0) {
            members.insert(node);
        }
    }
}

async fn prune(run: &Run<'_>, members: &mut NodeSet, needed: &NodeSet) {
    let strays = |members: &NodeSet| -> Vec<Node> {
        members
            .nodes()
            .iter()
            .copied()
            .filter(|&node| !needed.contains(node) && !leads_in(run, members, node))
            .collect()
    };
    let mut checks = 0;
    loop {
        let size = members.len();
        let loose = run.context.sets.of(&strays(members));
        if loose.len() == 0 {
            return;
        }
        let connectors =
            if run.connected { connectors(run, members, &loose, needed) } else { run.context.sets.empty() };
        let mut leaving: Vec<Node> = loose.nodes().iter().copied().filter(|&node| !connectors.contains(node)).collect();
        while let Some(node) = leaving.pop() {
            if members.contains(node) {
                members.remove(node);
                // A dangling chain goes at once, not one link a round.
                let is_link = |other: Node| {
                    run.graph.degree(other) == 2 && !needed.contains(other) && !connectors.contains(other)
                };
                let dangles = |&other: &Node| members.contains(other) && is_link(other);
                leaving.extend(run.graph.neighbours(node).iter().copied().filter(dangles));
            }
        }
        if run.connected {
            let mut piece = run.context.sets.empty();
            run.seeds.iter().for_each(|&seed| _ = add_piece(run.graph, members, seed, &mut piece));
            *members = piece;
        }
        // Seeds that no path joins leave an own group in several.
        let pieces = if run.seeds.len() > 1 && connectors.len() > 0 { piece_count(run.context, members) } else { 1 };
        for &node in connectors.nodes().iter().take(MOST_CONNECTORS_CHECKED.saturating_sub(checks)) {
            checks += 1;
            members.remove(node);
            if piece_count(run.context, members) > pieces {
                members.insert(node);
            }
            run.context.pace.spend(16 * members.len()).await;
        }
        run.context.pace.spend(16 * size).await;
        if members.len() == size {
            return;
        }
    }
}

/// The loose nodes on paths from each piece's first seed to every needed node that use as few loose nodes as can be.
fn connectors(run: &Run, members: &NodeSet, loose: &NodeSet, needed: &NodeSet) -> NodeSet {
    let mut reached = run.context.sets.empty();
    let mut came_from = Vec::new();
    let mut queue = VecDeque::new();
    for &seed in &run.seeds {
        if reached.insert(seed) {
            came_from.push(seed);
            queue.push_back(seed);
        }
        while let Some(node) = queue.pop_front() {
            for &other in run.graph.neighbours(node) {
                if members.contains(other) && reached.insert(other) {
                    came_from.push(node);
                    if loose.contains(other) { queue.push_back(other) } else { queue.push_front(other) }
                }
            }
        }
    }
    let mut on_paths = run.context.sets.empty();
    let mut connectors = run.context.sets.empty();
    for mut node in needed.nodes().iter().copied() {
        while on_paths.insert(node) {
            connectors.extend(loose.contains(node).then_some(node));
            node = came_from[reached.place(node) as usize];
        }
    }
    connectors
}
