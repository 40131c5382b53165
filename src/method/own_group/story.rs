//! The chapters that lead to the group: Ball, Motifs and Scale.

use crate::ball::{Ball, Reach};
use crate::graph::{ABSENT, Node};
use crate::motif::Finder;
use crate::narration;
use crate::run::Run;
use crate::search::community::{Bonding, Ladder, Rung};
use crate::support::bulk::U32s;
use crate::support::sort;
use crate::support::wording::{counted, grouped};
use crate::trace::{Event, SEEDS_GROUP, Step};
use rustc_hash::FxHashMap;

/// The hops beyond these are shown together.
const HOPS: [&str; 3] = ["one hop", "to two hops", "to three hops"];
/// A hop that adds little to the nodes nearest the seeds, which a picture shows, is told with the hop before.
const LITTLE_IS_ONE_IN: usize = 16;
const NEAREST_PER_MEMBER: usize = 4;
const FEWEST_NEAREST: usize = 120;
const MOST_GROUPINGS_SHOWN: usize = 4;
/// A grouping that is less steady than this is not said to hold.
const HOLDS_FROM: f64 = 0.6;

/// What the chapters are told from: the first seed's ladder, and the rung that was chosen on it.
struct Telling<'a> {
    run: &'a Run<'a>,
    ladder: &'a Ladder,
    seeds: Vec<u32>,
    /// The ladder's places, nearest first, since a picture may hold only the first.
    order: Vec<u32>,
}

/// `group` is what the search goes on with: that of the chosen rung, after marks and at an allowed size.
pub async fn up_to_the_group(run: &Run<'_>, ladder: &Ladder, chosen: usize, group: &[Node]) {
    if !run.trace.is_on() {
        return;
    }
    let seeds = ladder.vicinity.places_of(&run.seeds);
    let telling = Telling { run, ladder, order: nearest_first(ladder, &seeds, chosen), seeds };
    telling.ball(group.len()).await;
    telling.motifs().await;
    // Scales at which nothing has happened to the seed yet would all look alike.
    let first = ladder.rungs[..chosen].iter().position(|rung| rung.size_at(telling.seeds[0]) > 1).unwrap_or(chosen);
    let first = first.min(chosen.saturating_sub(ladder.rungs_per_doubling));
    telling.groupings(&worth_showing(&ladder.rungs[first..=chosen]));
    telling.choice(chosen, group);
}

/// By the finest rung at which each node is with a seed. The seeds' neighbours come right after the chosen rung's.
fn nearest_first(ladder: &Ladder, seeds: &[u32], chosen: usize) -> Vec<u32> {
    let mut distances = vec![u64::MAX; ladder.vicinity.nodes.len()];
    let mut lower = |place: u32, distance: usize| {
        distances[place as usize] = distances[place as usize].min(distance as u64);
    };
    for (index, rung) in ladder.rungs.iter().enumerate() {
        rung.members_with(seeds).into_iter().for_each(|place| lower(place, 2 * index));
    }
    for &(neighbour, _) in seeds.iter().flat_map(|&seed| &ladder.vicinity.bonds.edges[seed]) {
        lower(neighbour, 2 * chosen + 1);
    }
    let mut order = (0..distances.len() as u32).collect();
    sort::by_key(&mut order, |&place| distances[place as usize]);
    order
}

impl Telling<'_> {
    async fn ball(&self, group_size: usize) {
        let Self { run, ladder: Ladder { vicinity, .. }, .. } = *self;
        let reach = Reach { depth: HOPS.len(), fewest: 0, most: usize::MAX };
        let ball = Ball::grow(run.context, &run.seeds, reach, |node| vicinity.nodes.contains(node)).await;
        let in_order = vicinity.nodes_at(&self.order);
        let beyond: Vec<Node> = in_order.iter().copied().filter(|&node| !ball.nodes.contains(node)).collect();
        let layers: Vec<&[Node]> =
            ball.layers(ball.len()).chain([&beyond[..]]).filter(|layer| !layer.is_empty()).collect();
        let nearest = &in_order[..FEWEST_NEAREST.max(NEAREST_PER_MEMBER * group_size).min(in_order.len())];
        let nearest = run.context.sets.of(nearest);
        let among_nearest = |layer: &[Node]| layer.iter().filter(|&&node| nearest.contains(node)).count();
        let adds_little = |layer: &&[Node]| LITTLE_IS_ONE_IN * among_nearest(layer) < nearest.len();
        let mut reached = 0;
        for (depth, &layer) in layers.iter().enumerate() {
            reached += layer.len();
            let caption = match depth.checked_sub(1) {
                None => narration::starting_from(run),
                Some(hop) => {
                    let how_far = HOPS.get(hop).unwrap_or(&"further");
                    let is_cut_short = depth + 1 == layers.len() && !vicinity.is_whole;
                    let ending = if is_cut_short { " They are those that a short walk reaches most." } else { "" };
                    format!("The ball spreads {how_far}, and holds {{inside|{}}}.{ending}", narration::nodes(reached))
                }
            };
            let folds = depth > 1 && layers.get(depth + 1).is_some_and(adds_little);
            let event = Event::Layer { depth: depth as u32, nodes: layer.into() };
            run.trace.add(|| Step::new("Ball", caption, event).folding_if(folds));
        }
    }

    async fn motifs(&self) {
        let Self { run, ladder: Ladder { vicinity, .. }, .. } = *self;
        let noun = run.motif.noun;
        let effect = match vicinity.bonding {
            Bonding::NoInstance => {
                let caption = format!("No {noun} touches the ball, so edges alone bind its nodes.");
                return run.trace.add(|| Step::new("Motifs", caption, Event::Motifs));
            }
            Bonding::Motif => "The more of them two nodes share, the tighter their bond",
            Bonding::Triangles => "They are too many to list, so triangles bind the nodes instead",
            Bonding::Edges => "Here each edge binds its two ends",
        };
        let at_the_seed = match Finder::new(run.context, &run.motif).degree(run.seeds[0]).await {
            Ok(degree) if run.seeds.len() == 1 => {
                format!("; the seed lies in {{inside|{}}}", run.motif.in_words(degree))
            }
            _ => String::new(),
        };
        let caption = format!("The ball's {noun}s light up as hyperedges{at_the_seed}. {effect}.");
        run.trace.add(|| Step::new("Motifs", caption, Event::Motifs));
    }

    fn groupings(&self, rungs: &[&Rung]) {
        let Self { run, ladder: Ladder { vicinity, .. }, .. } = *self;
        // Numbered from the coarsest down, so that the groups which last get the first numbers.
        let mut numbers = FxHashMap::default();
        let numbered: Vec<U32s> = rungs.iter().rev().map(|rung| self.number_groups(rung, &mut numbers)).collect();
        for (index, (rung, groups)) in rungs.iter().zip(numbered.into_iter().rev()).enumerate() {
            let opening = if index == 0 {
                "At a fine scale, only small groups form"
            } else {
                "A coarser scale makes larger groups"
            };
            let alone = rung.sizes.iter().filter(|&&size| size == 1).count();
            let count = counted((rung.grouping.count - alone) as u64, "group");
            let rest =
                if alone > 0 { format!(", with {} still alone", narration::nodes(alone)) } else { String::new() };
            let own = match groups.0.iter().filter(|&&group| group == SEEDS_GROUP).count() {
                1 => "The seed is in none yet".to_owned(),
                size => format!("That of {} has {{inside|{}}}", run.the_seed(), narration::nodes(size)),
            };
            let caption = format!("{opening}: {count}{rest}. {own}.");
            let nodes = U32s(vicinity.nodes_at(&self.order));
            run.trace.add(|| Step::new("Scale", caption, Event::Groups { nodes, groups }));
        }
    }

    /// A group goes by its most strongly bonded node, so that it keeps its number while it grows.
    fn number_groups(&self, rung: &Rung, numbers: &mut FxHashMap<u32, u32>) -> U32s {
        let mut groups = vec![ABSENT; self.order.len()];
        for members in rung.grouping.members().iter().filter(|members| members.len() > 1) {
            let strength = |&&place: &&u32| self.ladder.vicinity.bonds.degrees[place as usize].to_bits();
            let hub = *members.iter().max_by_key(strength).expect("the group has members");
            let next = SEEDS_GROUP + 1 + numbers.len() as u32;
            let number = *numbers.entry(hub).or_insert(next);
            members.iter().for_each(|&place| groups[place as usize] = number);
        }
        rung.members_with(&self.seeds).into_iter().for_each(|place| groups[place as usize] = SEEDS_GROUP);
        self.order.iter().map(|&place| groups[place as usize]).collect()
    }

    fn choice(&self, chosen: usize, group: &[Node]) {
        let Self { run, ladder, .. } = *self;
        let size = format!("{{inside|{}}}", narration::nodes(group.len()));
        let found = ladder.rungs[chosen].size_at(self.seeds[0]);
        let verdict = match ladder.steadiness(chosen, self.seeds[0]) {
            _ if found == ladder.vicinity.nodes.len() => "No division into smaller groups holds",
            (_, around) if around >= HOLDS_FROM => "This grouping holds: it changes little when the scale is doubled",
            _ => "No grouping holds well when the scale is doubled, and this one is the best guess",
        };
        let marks = run.seeds.len() + run.excluded.len();
        let caption = if marks > 1 {
            format!("This scale best explains the {marks} marked nodes. Mended to fit them all, the group has {size}.")
        } else if found != group.len() {
            format!("{verdict}. Its group of {} is brought to an allowed size, {size}.", grouped(found as u64))
        } else {
            format!("{verdict}. The search goes on with {size}.")
        };
        let event = Event::Groups { nodes: group.into(), groups: U32s(vec![SEEDS_GROUP; group.len()]) };
        run.trace.add(|| Step::new("Scale", caption, event));
    }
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

pub fn unbisected(run: &Run, group: &[Node], reason: &str) {
    let caption = format!("The group {reason}, and is taken as it is.");
    run.trace.add(|| Step::new("Scale", caption, Event::Side { level: 0, members: group.into() }));
}
