//! What fills in around an answer: scores, counts, the certificate and the size profile.

use super::Engine;
use super::solving::best_anchors;
use crate::graph::Node;
use crate::measure::{self, Score, add_piece, census, piece_count};
use crate::method::scales::profile::profile;
use crate::method::{Aim, Method};
use crate::motif::{Finder, Motif};
use crate::query::Measure;
use crate::rules::tidy::tidy;
use crate::run::{Run, Tracing};
use crate::search::certificate::{BetterCluster, Certificate, Judgement, certify, leeway};
use crate::search::surroundings::{DEPTHS, MAX_MOTIFS, MAX_NODES};
use crate::support::bulk::U32s;
use crate::support::limits::{LARGEST_COUNT, MOST_LOOKS_IN_A_COUNT};
use crate::view::Formulas;
use crate::{Cluster, Error, Query, Result};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Scored {
    pub formula: Formulas,
    pub pieces: usize,
    /// Whether it holds at most three quarters of the volume.
    pub local: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ProfileSegment {
    /// The cluster of each size from `from` up is a prefix of this.
    pub order: U32s,
    pub from: usize,
    pub scores: Formulas,
    pub aside: bool,
    /// The aims whose answer is this segment's smallest cluster.
    pub aims: Vec<&'static str>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct SizeProfile {
    pub segments: Vec<ProfileSegment>,
    pub scales: Vec<usize>,
}

impl Engine {
    pub(crate) async fn score_named(&self, names: &[String], measure: &Measure) -> Result<Cluster> {
        let set = self.context.sets.of(&self.resolve(names).await?);
        let motif = measure.on(self.graph())?;
        let score = measure::score(&self.context, &motif, &set).await?;
        Cluster::new(&self.context, &motif, set.nodes(), score).await
    }

    pub(crate) async fn rate(&self, members: &[Node], measure: &Measure) -> Result<Scored> {
        let set = self.set_of(members)?;
        let motif = measure.on(self.graph())?;
        let score = measure::score(&self.context, &motif, &set).await?;
        Ok(Scored {
            formula: Formulas::new(&self.context, &motif, &[score]),
            pieces: piece_count(&self.context, &set),
            local: score.is_local(),
        })
    }

    pub(crate) async fn count(&self, motif: &str) -> Result<u64> {
        let count = self.weigh_all(&Measure::unweighted(motif)).await?;
        if count > LARGEST_COUNT as f64 {
            let noun = Motif::parse(motif)?.noun;
            return Err(Error::too_large(format!("The graph has too many {noun}s to count exactly.")));
        }
        Ok(count as u64)
    }

    /// What all the graph's instances weigh. Formulas give their outside exactly once this is known.
    pub(crate) async fn weigh_all(&self, measure: &Measure) -> Result<f64> {
        let motif = measure.on(self.graph())?;
        Ok(motif.as_weight(census::whole_amount(&self.context, &motif, MOST_LOOKS_IN_A_COUNT).await?))
    }

    /// The nodes' motif degrees, added up. It fails, with the reason, for a motif that cannot apply to this graph.
    pub(crate) async fn motif_degree(&self, measure: &Measure, nodes: &[Node]) -> Result<f64> {
        self.check(nodes)?;
        let motif = measure.on(self.graph())?;
        let mut finder = Finder::new(&self.context, &motif);
        let mut sum = 0.0;
        for &node in nodes {
            sum += finder.degree(node).await?;
        }
        Ok(motif.as_weight(sum))
    }

    /// `None` when the ball holds no motif. The ball is the query's own, or else the default one.
    pub(crate) async fn certificate_of(&self, query: &Query, members: &[Node]) -> Result<Option<Certificate>> {
        self.check(members)?;
        let mut in_ball = query.for_method("flow").allow_pieces(true);
        let shapes_the_ball = |name: &str| [DEPTHS, MAX_NODES, MAX_MOTIFS].iter().any(|setting| setting.name == name);
        in_ball.settings.0.extend(query.settings.0.iter().filter(|(name, _)| shapes_the_ball(name)).cloned());
        let mut run = self.prepare(&in_ball, Tracing::Off).await?;
        // Seeds that no path joins still have a ball.
        if run.seeds.len() > 1
            && let Ok(asked) =
                self.prepare(&query.clone().random_seed(query.random_seed.unwrap_or(0)), Tracing::Off).await
        {
            run.anchors = best_anchors(&asked, Method::of(query)?).await;
        }
        let Some(judgement) = certify(&run, members).await? else { return Ok(None) };
        let better = better_cluster(run, &judgement).await?;
        Ok(Some(Certificate { better, ..judgement.certificate }))
    }

    /// The seeds' cluster at every size. The curve passes through `members`, which must hold the seeds.
    pub(crate) async fn profile(&self, query: &Query, members: &[Node]) -> Result<SizeProfile> {
        self.check(members)?;
        let is_in_pieces = piece_count(&self.context, &self.set_of(members)?) > 1;
        let for_scales = query.for_method("scales").allow_pieces(query.allow_pieces || is_in_pieces);
        let run = self.prepare(&for_scales, Tracing::Off).await?;
        let mut by_aim = self.answers_by_aim(query, members).await;
        let answers: Vec<&[Node]> = by_aim.iter().map(|(_, nodes)| &nodes[..]).chain([members]).collect();
        let found = profile(&run, &answers).await?;
        if by_aim.is_empty() {
            by_aim.push((Aim::OwnGroup, found.suggested));
        }
        let segments = found.segments.into_iter().map(|segment| {
            let aims = by_aim.iter().filter(|(_, nodes)| *nodes == segment.order[..segment.from]);
            ProfileSegment {
                aims: aims.map(|(aim, _)| aim.spelling()).collect(),
                scores: Formulas::new(&self.context, &run.motif, &segment.scores),
                order: U32s(segment.order),
                from: segment.from,
                aside: segment.aside,
            }
        });
        Ok(SizeProfile { segments: segments.collect(), scales: found.scales })
    }

    /// For a query that found `members`, what it finds under each of its method's aims that has an answer.
    async fn answers_by_aim(&self, query: &Query, members: &[Node]) -> Vec<(Aim, Vec<Node>)> {
        let mut answers = Vec::new();
        let Ok(method) = Method::of(query) else { return answers };
        for aim in method.aims() {
            if method.aim == Some(aim) {
                answers.push((aim, members.to_vec()));
            } else if let Ok(outcome) = self.run(&aim.put_to(query), Tracing::Off).await {
                answers.push((aim, outcome.members));
            }
        }
        answers
    }
}

/// The rival as a cluster, if its true score is better. Nodes in no motif connect it where they can.
async fn better_cluster(mut run: Run<'_>, judgement: &Judgement) -> Result<Option<BetterCluster>> {
    let Some(rival) = &judgement.rival else { return Ok(None) };
    let sets = &run.context.sets;
    let mut piece = sets.empty();
    add_piece(run.graph, &sets.of(&[&rival[..], &judgement.idle].concat()), run.seeds[0], &mut piece);
    let idle = sets.of(&judgement.idle);
    let is_needed = |node: &Node| !idle.contains(*node) || run.seeds.contains(node);
    run.connected = rival.iter().filter(|node| is_needed(node)).all(|&node| piece.contains(node));
    let (members, score) = tidy(&run, if run.connected { piece.nodes() } else { rival }, true, &run.trace).await?;
    let given = Score { cut: judgement.score.cut * leeway(&run), ..judgement.score };
    let conductance = score.conductance().filter(|_| score.is_local() && score.beats(&given));
    Ok(conductance.map(|conductance| BetterCluster {
        nodes: run.graph.ids_of(&run.in_order(&members)),
        conductance,
        pieces: piece_count(run.context, &sets.of(&members)),
    }))
}
