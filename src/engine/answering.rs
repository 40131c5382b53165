//! One query from start to end: check it, run its method, then hold the result to the rules for a cluster.

use super::solving::{Solution, solve_with_best_anchors};
use super::{Engine, NodeName, Recording};
use crate::context::Context;
use crate::graph::Node;
use crate::measure::Score;
use crate::method::{Aim, Method, Proposal, Try};
use crate::motif::{Finder, Motif};
use crate::query::settings::Settings;
use crate::rules::{anchors, verdict};
use crate::run::{Run, Tracing};
use crate::support::bulk::U32s;
use crate::support::limits::MOST_SEEDS;
use crate::support::sort;
use crate::support::wording::{counted, quoted};
use crate::trace::{Event, Step, Tracer};
use crate::view::Formulas;
use crate::{Answer, Cluster, Error, ErrorKind, Query, Result};
use rand::Rng;
use serde::Serialize;
use std::cell::RefCell;

/// All that a run leaves behind.
pub struct Outcome {
    pub answer: Answer,
    pub motif: Motif,
    pub seeds: Vec<Node>,
    pub excluded: Vec<Node>,
    pub question: Option<Node>,
    pub members: Vec<Node>,
    pub score: Score,
    pub tries: Vec<Try>,
    /// Empty unless the run was traced.
    pub steps: Vec<Step>,
}

/// An answer with what the page needs to show it.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Found {
    pub answer: Answer,
    pub seeds: U32s,
    pub seed_names: Vec<NodeName>,
    pub excluded_names: Vec<NodeName>,
    /// The node of the answer's `question`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<NodeName>,
    pub members: U32s,
    pub tries: Vec<Try>,
    pub formula: Formulas,
    /// For asking what the run did.
    pub recording: Recording,
}

impl Engine {
    pub(crate) async fn answer(&self, query: &Query) -> Result<Answer> {
        Ok(self.run(query, Tracing::Off).await?.answer)
    }

    /// With `records`, the steps are traced now and not when they are first asked for. `only_try` repeats one try.
    pub(crate) async fn find(&self, query: &Query, records: bool, only_try: Option<usize>) -> Result<Found> {
        let tracing = if records || only_try.is_some() { Tracing::of(only_try) } else { Tracing::Off };
        let outcome = self.run(query, tracing).await?;
        let found = Found {
            answer: outcome.answer.clone(),
            seeds: outcome.seeds[..].into(),
            seed_names: self.names(&outcome.seeds)?,
            excluded_names: self.names(&outcome.excluded)?,
            question: self.names(outcome.question.as_slice())?.pop(),
            members: outcome.members[..].into(),
            tries: outcome.tries.clone(),
            formula: Formulas::new(&self.context, &outcome.motif, &[outcome.score]),
            recording: Recording::of(query, only_try, &outcome),
        };
        if tracing != Tracing::Off {
            self.recordings.keep(&found.recording, outcome);
        }
        Ok(found)
    }

    /// Checks the query against its method and the graph.
    pub(crate) async fn prepare(&self, query: &Query, tracing: Tracing) -> Result<Run<'_>> {
        let method = Method::of(query)?;
        let mut run = self.run_without_seeds(query, tracing)?;
        if !(1..=MOST_SEEDS).contains(&query.seeds.len()) {
            return Err(Error::bad_option(format!("Give from 1 to {MOST_SEEDS} seeds, not {}.", query.seeds.len())));
        }
        run.seeds = self.context.sets.of(&self.resolve(&query.seeds).await?).nodes().to_vec();
        run.excluded = self.excluded_by(query, &run.seeds).await?;
        let must_join = run.connected && run.seeds.len() > 1 && method.needs_anchors();
        run.anchors = if must_join { anchors::joining(&run).await? } else { run.seeds.clone() };
        run.typical_amount = typical_amount(run.context, &run.motif, &run.seeds).await?;
        Ok(run)
    }

    /// The same for all but its seeds and exclusions, which the run lacks.
    pub(super) fn run_without_seeds(&self, query: &Query, tracing: Tracing) -> Result<Run<'_>> {
        let context = &self.context;
        let method = Method::of(query)?;
        let motif = query.measure().on(self.graph())?;
        method.check_motif(&motif)?;
        let settings = Settings::check(method.name, method.settings, &query.settings)?;
        Ok(Run {
            context,
            graph: self.graph(),
            typical_amount: 1.0,
            motif,
            seeds: Vec::new(),
            excluded: Vec::new(),
            anchors: Vec::new(),
            connected: !query.allow_pieces,
            settings,
            random_seed: query.random_seed.unwrap_or_else(|| self.random_seeds.borrow_mut().next_u32()),
            tracing,
            trace: Tracer::new(tracing != Tracing::Off),
            warnings: RefCell::default(),
        })
    }

    async fn excluded_by(&self, query: &Query, seeds: &[Node]) -> Result<Vec<Node>> {
        if query.exclude.len() > MOST_SEEDS {
            return Err(Error::bad_option(format!("Exclude at most {MOST_SEEDS} nodes, not {}.", query.exclude.len())));
        }
        let mut excluded = self.resolve(&query.exclude).await?;
        if let Some(&both) = excluded.iter().find(|node| seeds.contains(node)) {
            let name = quoted(self.graph().label(both));
            let message = format!("{name} is both a seed and excluded. Take one of the two back.");
            return Err(Error::new(ErrorKind::NoCluster, message));
        }
        sort::by_key(&mut excluded, |&node| node.into());
        excluded.dedup();
        Ok(excluded)
    }

    pub(crate) async fn run(&self, query: &Query, tracing: Tracing) -> Result<Outcome> {
        let method = Method::of(query)?;
        let mut run = self.prepare(query, tracing).await?;
        let solution = solve_with_best_anchors(&mut run, method).await?;
        self.conclude(run, method, solution).await
    }

    /// Judges a valid cluster, and writes the answer.
    pub(super) async fn conclude(&self, run: Run<'_>, method: &Method, solution: Solution) -> Result<Outcome> {
        let Solution { proposal, members, score } = solution;
        let Proposal { tries, scales, alternative, question, .. } = proposal;
        let seed_share = verdict::judge(&run, &members, score, method.firmer_aim().map(Aim::spelling)).await?;
        run.trace.add(|| last_step(&run.motif, &members, score));
        let cluster = Cluster::new(run.context, &run.motif, &members, score).await?;
        let mut offered = Vec::new();
        for (nodes, score) in scales.iter().flatten() {
            offered.push(Cluster::new(run.context, &run.motif, nodes, *score).await?);
        }
        let answer = Answer {
            seeds: run.graph.ids_of(&run.seeds),
            exclude: run.graph.ids_of(&run.excluded),
            nodes: cluster.nodes,
            cut: cluster.cut,
            volume: cluster.volume,
            weighted_cut: cluster.weighted_cut,
            weighted_volume: cluster.weighted_volume,
            conductance: cluster.conductance,
            seed_share,
            weights: run.motif.weighting.map(|weighting| weighting.name().to_owned()),
            method: method.name.to_owned(),
            motif: run.motif.name.clone(),
            random_seed: run.random_seed,
            warnings: run.warnings.take(),
            scales: scales.map(|_| offered),
            alternative: alternative.map(|nodes| run.graph.ids_of(&run.in_order(&nodes))),
            question: question.map(|node| run.graph.id(node).to_owned()),
            listed: None,
        };
        let Run { motif, seeds, excluded, trace, .. } = run;
        Ok(Outcome { answer, steps: trace.take(), motif, seeds, excluded, question, members, score, tries })
    }
}

/// The mean amount of the seeds' instances or, if they weigh nothing, that of an instance of their heaviest edge.
pub async fn typical_amount(context: &Context, motif: &Motif, seeds: &[Node]) -> Result<f64> {
    let Some(weigher) = motif.weigher else { return Ok(1.0) };
    let unweighted = motif.unweighted();
    let mut weighing = Finder::new(context, motif);
    let mut counting = Finder::new(context, &unweighted);
    let mut amount = 0.0;
    let mut count = 0.0;
    for &seed in seeds {
        amount += weighing.degree(seed).await?;
        count += counting.degree(seed).await?;
    }
    if amount > 0.0 {
        return Ok(amount / count);
    }
    let heaviest = seeds.iter().flat_map(|&seed| context.graph().weights_at(seed)).copied().fold(0.0, f32::max);
    Ok(weigher.of_equal_edges(heaviest).max(weigher.lightest()))
}

pub fn last_step(motif: &Motif, members: &[Node], score: Score) -> Step {
    let nodes = counted(members.len() as u64, "node");
    let cut = motif.in_words(score.cut);
    let caption = format!("The cluster has {{inside|{nodes}}} and cuts {{cut|{cut}}}.");
    Step::concluding(caption, Event::Cluster { members: members.into() }).scored([score])
}
