//! Many bisections of a ball's model, each improved by label propagation, of which the lowest conductance is kept.

use super::story;
use crate::measure::Score;
use crate::method::{Proposal, Try};
use crate::model::{FromSurvey, Model};
use crate::narration;
use crate::partition::{Balance, Hierarchy, Hypergraph, Snapshot, WeightedGraph};
use crate::run::{Run, Tracing};
use crate::search::resize::resize;
use crate::search::surroundings::Surroundings;
use crate::search::{Candidate, Connector, Judge, Models, propagate_within};
use crate::support::random::{Purpose, Random, stream};
use crate::support::rows::Rows;
use crate::support::sort;
use crate::{Error, Result};
use rand::RngExt;
use std::ops::{Range, RangeInclusive};

const MOST_IMBALANCE: f64 = 0.99;
/// Coarsening costs as much as several tries, so this many share one.
const TRIES_PER_HIERARCHY: usize = 20;

#[derive(Clone)]
pub struct Plan {
    pub tries: usize,
    pub rounds: usize,
    pub on_hypergraph: bool,
    /// How many nodes in a motif a split should have inside. Without it, tries draw an imbalance, as in the paper.
    pub window: Option<Balance>,
    /// The sizes that the user allows, counting every node.
    pub sizes: Option<RangeInclusive<usize>>,
    /// Set if the ball starts with a group of this size that the seeds were found to belong to.
    pub group: Option<usize>,
}

/// What one try did, kept only for the try that is traced.
#[derive(Default)]
pub struct Log {
    pub snapshots: Vec<Snapshot>,
    pub rounds: Vec<Vec<u32>>,
    pub pieces: usize,
    pub connecting: Vec<u32>,
    /// The group's nodes in no motif, which no cut can see.
    pub following: Vec<u32>,
    pub resizing: Vec<u32>,
    pub connected_rounds: Vec<Vec<u32>>,
}

#[derive(Default)]
struct Results {
    tries: Vec<Try>,
    best: Option<Score>,
    best_index: usize,
    members: Vec<u32>,
}

pub async fn best_of(run: &Run<'_>, surroundings: &Surroundings, plan: &Plan) -> Result<Proposal> {
    let search = Search { run, surroundings, plan, total: surroundings.total(run).await? };
    if plan.on_hypergraph { search.run::<Hypergraph>().await } else { search.run::<WeightedGraph>().await }
}

struct Search<'a> {
    run: &'a Run<'a>,
    surroundings: &'a Surroundings,
    plan: &'a Plan,
    total: f64,
}

/// Each try draws its imbalance from its own part of the range, dealt to the hierarchies in turn. Independent draws
/// often miss the very top, which a small cluster in a large ball needs.
fn stratum(attempt: usize, tries: usize) -> usize {
    let batch = attempt / TRIES_PER_HIERARCHY;
    let place = attempt % TRIES_PER_HIERARCHY;
    place * (tries / TRIES_PER_HIERARCHY) + place.min(tries % TRIES_PER_HIERARCHY) + batch
}

impl Search<'_> {
    async fn run<N: FromSurvey>(&self) -> Result<Proposal> {
        let Self { run, plan, .. } = *self;
        let Surroundings { ball, survey, sizes } = self.surroundings;
        let whole = Score::new(0.0, survey.volume(ball.len()), self.total);
        let may_be_whole = plan.group.is_none() && plan.sizes.as_ref().is_none_or(|sizes| sizes.contains(&ball.len()));
        if may_be_whole && whole.volume > 0.0 && whole.is_local() && ball.is_whole_component(run.context) {
            story::whole_component::<N>(run, self.surroundings, whole).await;
            return Ok(ball.nodes.nodes().to_vec().into());
        }

        let mut results = Results::default();
        let best = if let Tracing::OneTry(index) = run.tracing {
            if index >= sizes.len() * plan.tries {
                return Err(Error::bad_option(format!("This run has no try number {index}.")));
            }
            index
        } else {
            for (number, &size) in sizes.iter().enumerate() {
                self.try_ball::<N>(size, number * plan.tries..(number + 1) * plan.tries, false, &mut results).await;
            }
            sort::by_key(&mut results.tries, |attempt| attempt.index as u64);
            results.tries[results.best_index].best = true;
            results.best_index
        };
        if run.trace.is_on() {
            let mut replayed = Results::default();
            self.try_ball::<N>(sizes[best / plan.tries], best..best + 1, true, &mut replayed).await;
            results.members = replayed.members;
        }
        Ok(Proposal { nodes: ball.nodes_at(results.members), tries: results.tries, ..Proposal::default() })
    }

    /// The try's imbalance, and the balance that it allows among `total` nodes.
    fn draw(&self, index: usize, total: u32) -> (f64, Balance) {
        let tries = self.plan.tries;
        let within: f64 = stream(self.run.random_seed, Purpose::Imbalance, index).random_range(0.0..1.0);
        let place = stratum(index % tries, tries) as f64 + within;
        let Some(window) = self.plan.window else {
            let imbalance = MOST_IMBALANCE * place / tries as f64;
            return (imbalance, Balance::new(total, imbalance));
        };
        // The least cut is usually the least size allowed, so each try is given its own. Small ones lie closer together.
        let most = window.most.min(total);
        let share = (place / tries as f64) * (place / tries as f64);
        let least = (window.least + (share * f64::from(most.saturating_sub(window.least) + 1)) as u32).min(most);
        ((1.0 - f64::from(2 * least) / f64::from(total.max(1))).abs(), Balance { least, most })
    }

    async fn try_ball<N: FromSurvey>(&self, size: usize, indices: Range<usize>, traced: bool, results: &mut Results) {
        let Self { run, plan, .. } = *self;
        let Surroundings { ball, sizes, survey } = self.surroundings;
        let pace = &run.context.pace;
        // A group is judged by its own side alone, whatever the rest of the graph holds.
        let total_searched = if plan.group.is_some() { 2.0 * survey.volume(size) } else { self.total };
        let models = Models::<N>::build(run, survey, size, total_searched).await;
        let model = &models.searched;
        let mut judge = Beside { judge: models.judge(), more: self.total - total_searched };
        let mut finisher = Finisher {
            search: self,
            connector: Connector::if_needed(run, ball, model).await,
            edges: if plan.window.is_some() { ball.edges(run.context, size).await } else { Rows::default() },
        };
        let mut bisected = Candidate::empty(model);
        let mut candidate = Candidate::empty(model);
        let first_of_batch = |index: usize| index - index % plan.tries % TRIES_PER_HIERARCHY;
        let total_size = model.level.total_size();

        for batch in indices.collect::<Vec<_>>().chunk_by(|&a, &b| first_of_batch(a) == first_of_batch(b)) {
            let mut random = stream(run.random_seed, Purpose::Coarsening, first_of_batch(batch[0]));
            let mut hierarchy = Hierarchy::build(&model.level, &mut random, pace).await;
            // Similar imbalances give similar splits, and only the difference from the last split costs anything.
            let mut batch = batch.to_vec();
            sort::by_key(&mut batch, |&index| self.draw(index, total_size).0.to_bits());
            for index in batch {
                pace.report("Bisecting", results.tries.len(), sizes.len() * plan.tries);
                let (imbalance, balance) = self.draw(index, total_size);
                let mut log = Log::default();
                let random = &mut stream(run.random_seed, Purpose::Try, index);
                let snapshots = traced.then_some(&mut log.snapshots);
                hierarchy.bisect(&model.level, &mut bisected.split, balance, random, snapshots, pace).await;
                candidate.split.copy_from(&bisected.split);
                candidate.recount_volume();
                finisher.finish(&mut candidate, random, traced, &mut log).await;
                let score = match models.are_one() {
                    true => candidate.score(),
                    false => judge.judge.score_of(&candidate.split.inside, pace).await,
                };
                let conductance = judge.widened(score).conductance().filter(|_| score.is_local());
                results.tries.push(Try { index, depth: ball.depth_of(size), imbalance, conductance, best: false });
                if results
                    .best
                    .is_none_or(|best| model.rank(&score, &best).then(index.cmp(&results.best_index)).is_lt())
                {
                    results.best = Some(score);
                    results.best_index = index;
                    results.members = candidate.split.members().collect();
                }
                if traced {
                    self.tell_up_to_the_model(model);
                    let allowance = story::allowance(plan.window.map(|_| balance), imbalance);
                    story::one_try(run, ball, model, &hierarchy, &mut judge, &allowance, &log).await;
                }
            }
        }
    }

    fn tell_up_to_the_model<N: FromSurvey>(&self, model: &Model<N>) {
        let Some(group) = self.plan.group else { return narration::ball_to_model(self.run, self.surroundings, model) };
        story::model_around_the_core(self.run, self.surroundings, model, group);
    }
}

/// A judge whose scores have more outside.
struct Beside<'a> {
    judge: Box<dyn Judge + 'a>,
    more: f64,
}

impl Beside<'_> {
    fn widened(&self, score: Score) -> Score {
        Score { outside: (score.outside + self.more).max(0.0), ..score }
    }
}

impl Judge for Beside<'_> {
    fn holds(&self, node: u32) -> bool {
        self.judge.holds(node)
    }

    fn flip(&mut self, node: u32) -> usize {
        self.judge.flip(node)
    }

    fn score(&self) -> Score {
        self.widened(self.judge.score())
    }
}

/// Turns a ball's splits into valid clusters.
struct Finisher<'a> {
    search: &'a Search<'a>,
    connector: Option<Connector>,
    /// The graph's own within the ball; empty unless sizes matter.
    edges: Rows<u32>,
}

impl Finisher<'_> {
    async fn finish<N: FromSurvey>(
        &mut self,
        candidate: &mut Candidate<'_, N>,
        random: &mut Random,
        traced: bool,
        log: &mut Log,
    ) {
        let plan = self.search.plan;
        let pace = &self.search.run.context.pace;
        let mut balance = plan.window.unwrap_or(Balance::ANY);
        log.rounds = propagate_within(candidate, balance, plan.rounds, None, random, pace).await;
        if let Some(connector) = &mut self.connector {
            let in_pieces = traced.then(|| candidate.split.inside.clone());
            log.pieces = connector.connect(candidate, pace).await;
            log.connecting =
                in_pieces.map_or(Vec::new(), |from| narration::differences(&from, &candidate.split.inside));
        }
        if let Some(group) = plan.group {
            log.following = self.add_followers(candidate, group);
        }
        if let Some(sizes) = &plan.sizes {
            log.resizing = resize(candidate, sizes, &self.edges, self.connector.as_mut(), pace).await;
            // Label propagation leaves the nodes in no motif as they are, and does not count them.
            let uncounted = candidate.split.members().count() - candidate.split.size as usize;
            let counted = |size: usize| size.saturating_sub(uncounted).min(u32::MAX as usize) as u32;
            balance.least = balance.least.min(candidate.split.size).max(counted(*sizes.start()));
            balance.most = balance.most.min(counted(*sizes.end()));
        }
        if log.pieces > 1 || !log.resizing.is_empty() {
            log.connected_rounds =
                propagate_within(candidate, balance, plan.rounds, self.connector.as_mut(), random, pace).await;
        }
    }

    /// Adds the group's nodes in no motif, as far as edges lead to them. They change no score.
    fn add_followers<N: FromSurvey>(&self, candidate: &mut Candidate<'_, N>, group: usize) -> Vec<u32> {
        let level = &candidate.model.level;
        let mut followers = Vec::new();
        if !(0..group.min(self.edges.len()) as u32).any(|node| level.is_idle(node)) {
            return followers;
        }
        let mut unvisited: Vec<u32> = candidate.split.members().collect();
        while let Some(node) = unvisited.pop() {
            for &other in &self.edges[node] {
                if (other as usize) < group && level.is_idle(other) && !candidate.holds(other) {
                    candidate.flip(other);
                    followers.push(other);
                    unvisited.push(other);
                }
            }
        }
        followers
    }
}

#[test]
fn every_part_of_the_range_gets_one_try() {
    for tries in 1..100 {
        let mut strata: Vec<usize> = (0..tries).map(|attempt| stratum(attempt, tries)).collect();
        strata.sort();
        assert!(strata.into_iter().eq(0..tries));
    }
}
