//! The chapter Scale.

use crate::graph::Node;
use crate::narration;
use crate::run::Run;
use crate::search::community::Ladder;
use crate::support::wording::grouped;
use crate::trace::{Event, Step};

/// The group starts with its core.
pub fn scale(run: &Run, ladder: &Ladder, group: &[Node], core: &[Node]) {
    run.trace.add(|| {
        let mut counts = vec![0.0; ladder.vicinity.nodes.len()];
        let rungs = || ladder.rungs.iter().filter(|rung| rung.is_local);
        rungs().flat_map(|rung| &rung.members).for_each(|&place| counts[place as usize] += 1.0);
        let caption = format!(
            "The {} around {} are grouped at {} scales, fine to coarse; the bolder a node, the more often it joins {}.",
            narration::nodes(ladder.vicinity.nodes.len()),
            run.the_seed(),
            ladder.rungs.len(),
            run.the_seed()
        );
        Step::new("Scale", caption, narration::mass(ladder.vicinity.nodes.nodes().iter().copied().zip(counts), false))
    });
    run.trace.add(|| {
        let caption = format!(
            "Where the grouping holds steadiest, this group has about {}; the most firmly tied are its {{inside|core of {}}}.",
            narration::nodes(group.len()),
            grouped(core.len() as u64)
        );
        let boldness = group.iter().enumerate().map(|(place, &node)| (node, if place < core.len() { 1.0 } else { 0.05 }));
        Step::new("Scale", caption, narration::mass(boldness, false))
    });
}

pub fn unbisected(run: &Run, group: &[Node]) {
    let caption = format!("The group has too many {}s to bisect, and is taken as it is.", run.motif.noun);
    run.trace.add(|| Step::new("Scale", caption, Event::Side { level: 0, members: group.into() }));
}
