//! The chapters that lead to the group: Ball, Motifs and Scale.

use crate::ball::{Ball, Reach};
use crate::graph::{ABSENT, Node};
use crate::narration;
use crate::run::Run;
use crate::search::community::{Ladder, Rung, Vicinity};
use crate::support::bulk::U32s;
use crate::support::wording::{counted, grouped};
use crate::trace::{Event, SEEDS_GROUP, Step};
use rustc_hash::FxHashMap;

/// The hops beyond these are shown together.
const HOPS: [&str; 3] = ["one hop", "a second hop", "a third hop"];
/// A hop that adds little to the nodes nearest the seeds, which a picture shows, is told with the hop before.
const LITTLE_IS_ONE_IN: usize = 16;
const NEAREST_PER_MEMBER: usize = 4;
const FEWEST_NEAREST: usize = 120;
const MOST_GROUPINGS_SHOWN: usize = 4;
/// A grouping that is less steady than this is not said to hold.
const HOLDS_FROM: f64 = 0.6;

/// `group` is the chosen rung's, at an allowed size.
pub async fn up_to_the_group(run: &Run<'_>, ladder: &Ladder, chosen: Option<usize>, group: &[Node]) {
    if !run.trace.is_on() {
        return;
    }
    ball(run, &ladder.vicinity, group.len()).await;
    motifs(run, &ladder.vicinity);
    let climbed = &ladder.rungs[..chosen.map_or(ladder.rungs.len(), |index| index + 1)];
    groupings(run, &ladder.vicinity, &worth_showing(climbed));
    choice(run, chosen.map(|index| &ladder.rungs[index]), group);
}

async fn ball(run: &Run<'_>, vicinity: &Vicinity, group_size: usize) {
    let reach = Reach { depth: HOPS.len(), fewest: 0, most: usize::MAX };
    let ball = Ball::grow_within(run.context, &run.anchors, reach, |node| vicinity.nodes.contains(node)).await;
    let beyond: Vec<Node> = vicinity.nodes.nodes().iter().copied().filter(|&node| !ball.nodes.contains(node)).collect();
    let layers: Vec<&[Node]> = ball.layers(ball.len()).chain([&beyond[..]]).filter(|layer| !layer.is_empty()).collect();
    let nearest = FEWEST_NEAREST.max(NEAREST_PER_MEMBER * group_size).min(vicinity.nodes.len());
    let is_among_nearest = |&&node: &&Node| (vicinity.nodes.place(node) as usize) < nearest;
    let adds_little = |layer: &&[Node]| LITTLE_IS_ONE_IN * layer.iter().filter(is_among_nearest).count() < nearest;
    let mut reached = 0;
    for (depth, &layer) in layers.iter().enumerate() {
        reached += layer.len();
        let caption = match depth.checked_sub(1) {
            None => narration::starting_from(run),
            Some(hop) => {
                let how_far = HOPS.get(hop).unwrap_or(&"further");
                let is_cut_short = reached == vicinity.nodes.len() && !vicinity.is_whole;
                let ending = if is_cut_short { " They are those that a short walk reaches most." } else { "" };
                format!("The ball spreads {how_far}, and holds {{inside|{}}}.{ending}", narration::nodes(reached))
            }
        };
        let folds = depth > 1 && layers.get(depth + 1).is_some_and(adds_little);
        let event = Event::Layer { depth: depth as u32, nodes: layer.into() };
        run.trace.add(|| Step::new("Ball", caption, event).folding_if(folds));
    }
}

fn motifs(run: &Run, vicinity: &Vicinity) {
    let noun = run.motif.noun;
    let effect = match vicinity.bonding_motif {
        _ if vicinity.motif_degrees.iter().all(|&degree| degree == 0.0) => {
            let caption = format!("No {noun} touches the ball, so edges alone bind its nodes.");
            return run.trace.add(|| Step::new("Motifs", caption, Event::Motifs));
        }
        Some(bonding) if bonding != noun => format!("They are too many to list, so {bonding}s bind the nodes instead"),
        Some(_) => "The more of them two nodes share, the tighter their bond".to_owned(),
        None => "Here each edge binds its two ends".to_owned(),
    };
    let is_counted = run.seeds.len() == 1 && vicinity.bonding_motif.is_none_or(|bonding| bonding == noun);
    let at_the_seed = match is_counted {
        true => format!("; the seed lies in {{inside|{}}}", run.motif.in_words(vicinity.motif_degrees[0])),
        false => String::new(),
    };
    let caption = format!("The ball's {noun}s light up as hyperedges{at_the_seed}. {effect}.");
    run.trace.add(|| Step::new("Motifs", caption, Event::Motifs));
}

/// The first, the last, and some evenly between them. Each has fewer groups than the one before.
fn worth_showing(climbed: &[Rung]) -> Vec<&Rung> {
    let mut merging: Vec<&Rung> = Vec::new();
    for rung in climbed.iter().rev() {
        if merging.last().is_none_or(|coarser| rung.grouping.count > coarser.grouping.count) {
            merging.push(rung);
        }
    }
    merging.reverse();
    if merging.len() <= MOST_GROUPINGS_SHOWN {
        return merging;
    }
    (0..MOST_GROUPINGS_SHOWN).map(|index| merging[index * (merging.len() - 1) / (MOST_GROUPINGS_SHOWN - 1)]).collect()
}

fn groupings(run: &Run, vicinity: &Vicinity, rungs: &[&Rung]) {
    // Numbered from the coarsest down, so that the groups which last get the first numbers.
    let mut numbers = FxHashMap::default();
    let numbered: Vec<U32s> = rungs.iter().rev().map(|rung| number_groups(vicinity, rung, &mut numbers)).collect();
    for (index, (rung, groups)) in rungs.iter().zip(numbered.into_iter().rev()).enumerate() {
        let opening =
            if index == 0 { "The most tightly bound nodes join first" } else { "At a coarser scale they merge" };
        let alone = rung.grouping.members().iter().filter(|members| members.len() == 1).count();
        let count = counted((rung.grouping.count - alone) as u64, "group");
        let rest = if alone > 0 { format!(", with {} still alone", narration::nodes(alone)) } else { String::new() };
        let size = narration::nodes(rung.members.len());
        let caption = format!("{opening}: {count}{rest}. The group of {} has {{inside|{size}}}.", run.the_seed());
        run.trace.add(|| Step::new("Scale", caption, Event::Groups { nodes: vicinity.nodes.nodes().into(), groups }));
    }
}

/// A group goes by its most strongly bonded node, so that it keeps its number while it grows.
fn number_groups(vicinity: &Vicinity, rung: &Rung, numbers: &mut FxHashMap<u32, u32>) -> U32s {
    let mut groups = vec![ABSENT; vicinity.nodes.len()];
    for members in rung.grouping.members().iter().filter(|members| members.len() > 1) {
        let strength = |&&place: &&u32| vicinity.bonds.degrees[place as usize].to_bits();
        let hub = *members.iter().max_by_key(strength).expect("the group has members");
        let next = SEEDS_GROUP + 1 + numbers.len() as u32;
        let number = *numbers.entry(hub).or_insert(next);
        members.iter().for_each(|&place| groups[place as usize] = number);
    }
    rung.members.iter().for_each(|&place| groups[place as usize] = SEEDS_GROUP);
    U32s(groups)
}

fn choice(run: &Run, rung: Option<&Rung>, group: &[Node]) {
    let verdict = match rung {
        Some(rung) if rung.steadiness >= HOLDS_FROM => {
            "This grouping holds: it changes little when the scale is doubled"
        }
        Some(_) => "No grouping holds well when the scale is doubled, and this one is the best guess",
        None => "No grouping gives a group that could be a cluster",
    };
    let size = format!("{{inside|{}}}", narration::nodes(group.len()));
    let caption = match rung.map(|rung| rung.members.len()).filter(|&found| found != group.len()) {
        Some(found) => {
            format!("{verdict}. Its group of {} is brought to an allowed size, {size}.", grouped(found as u64))
        }
        None => format!("{verdict}. The search goes on with {size}."),
    };
    let event = Event::Groups { nodes: group.into(), groups: U32s(vec![SEEDS_GROUP; group.len()]) };
    run.trace.add(|| Step::new("Scale", caption, event));
}

pub fn unbisected(run: &Run, group: &[Node]) {
    let caption = format!("The group has too many {}s to bisect, and is taken as it is.", run.motif.noun);
    run.trace.add(|| Step::new("Scale", caption, Event::Side { level: 0, members: group.into() }));
}
