//! Queries, and what fills in after an answer.

use super::Core;
use super::convert::{Thrown, checked, from_js};
use super::graph::{NodeName, names_of};
use super::job::Job;
use crate::cluster::certificate::certify;
use crate::graph::Node;
use crate::measure::{piece_count, score};
use crate::method::Try;
use crate::method::scales::profile::profile;
use crate::motif::{Finder, Motif};
use crate::run::{Recording, answer};
use crate::trace::U32s;
use crate::view::Formulas;
use crate::{Answer, Query};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

const RECORDINGS_KEPT: usize = 3;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    seeds: Vec<String>,
    method: String,
    motif: String,
    allow_pieces: bool,
    #[serde(default)]
    random_seed: Option<u32>,
    /// Each value as text.
    settings: Vec<(String, String)>,
}

fn query(request: JsValue) -> Result<Query, Thrown> {
    let Request { seeds, method, motif, allow_pieces, random_seed, settings } = from_js(request)?;
    Ok(Query { seeds, method, motif, allow_pieces, random_seed, settings })
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Found {
    answer: Answer,
    seeds: U32s,
    seed_names: Vec<NodeName>,
    members: U32s,
    /// These two only for a recorded run.
    tries: Vec<Try>,
    formula: Formulas,
}

#[derive(Serialize, Tsify)]
pub struct Scored {
    formula: Formulas,
    pieces: usize,
    /// Whether it holds at most three quarters of the volume.
    local: bool,
}

#[derive(Serialize, Tsify)]
pub struct ProfileSegment {
    /// The cluster of each size from `from` up is a prefix of this.
    order: U32s,
    from: usize,
    scores: Formulas,
    aside: bool,
}

#[derive(Serialize, Tsify)]
pub struct SizeProfile {
    segments: Vec<ProfileSegment>,
    scales: Vec<usize>,
    suggested: usize,
}

#[wasm_bindgen]
impl Core {
    /// The answer alone. It crosses as one JSON text, where field by field would be a good part of a quick query.
    #[cfg(feature = "full")]
    #[wasm_bindgen(unchecked_return_type = "JobOf<Answer>")]
    pub fn answer(&self, #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue) -> Result<Job, Thrown> {
        let query = query(request)?;
        Ok(self
            .job(async move |engine| Ok(super::convert::ViaJson(answer(engine, &query, Recording::Off).await?.answer))))
    }

    /// With a `recording` number the run is traced and kept under it; with `only_try`, just that try is.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Found>")]
    pub fn cluster(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
        recording: Option<u32>,
        only_try: Option<usize>,
    ) -> Result<Job, Thrown> {
        let (query, recordings) = (query(request)?, self.recordings.clone());
        let mode = recording.map_or(Recording::Off, |_| only_try.map_or(Recording::On, Recording::OneTry));
        Ok(self.job(async move |engine| {
            let outcome = answer(engine, &query, mode).await?;
            let found = Found {
                answer: outcome.answer.clone(),
                seeds: outcome.seeds[..].into(),
                seed_names: names_of(engine.graph(), &outcome.seeds),
                members: outcome.members[..].into(),
                tries: recording.map_or(Vec::new(), |_| outcome.tries.clone()),
                formula: Formulas::new(
                    outcome.steps.last().map_or(&[], |step| &step.scores),
                    engine.known_volume(&outcome.motif),
                ),
            };
            if let Some(number) = recording {
                recordings.borrow_mut().insert(0, (number, Rc::new(outcome)));
                recordings.borrow_mut().truncate(RECORDINGS_KEPT);
            }
            Ok(found)
        }))
    }

    #[wasm_bindgen(unchecked_return_type = "JobOf<Scored>")]
    pub fn score(&self, members: Vec<Node>, motif: String) -> Result<Job, Thrown> {
        let members = checked(&self.engine, members)?;
        Ok(self.job(async move |engine| {
            let (motif, set) = (Motif::for_graph(&motif, engine.graph())?, engine.sets.of(&members));
            let score = score(engine, &motif, &set).await?;
            Ok(Scored {
                formula: Formulas::new(&[score], engine.known_volume(&motif)),
                pieces: piece_count(engine, &set),
                local: score.is_local(),
            })
        }))
    }

    #[cfg(feature = "full")]
    #[wasm_bindgen(unchecked_return_type = "JobOf<Certificate | null>")]
    pub fn certify(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
        members: Vec<Node>,
    ) -> Result<Job, Thrown> {
        let (query, members) = (query(request)?, checked(&self.engine, members)?);
        Ok(self.job(async move |engine| certify(engine, &query, &members).await))
    }

    #[cfg(feature = "full")]
    #[wasm_bindgen(unchecked_return_type = "JobOf<SizeProfile>")]
    pub fn profile(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
        members: Vec<Node>,
    ) -> Result<Job, Thrown> {
        let (query, members) = (query(request)?, checked(&self.engine, members)?);
        Ok(self.job(async move |engine| {
            let found = profile(engine, &query, &members).await?;
            let total = engine.known_volume(&Motif::parse(&query.motif)?);
            let segments = found.segments.into_iter().map(|segment| ProfileSegment {
                scores: Formulas::new(&segment.scores, total),
                order: U32s(segment.order),
                from: segment.from,
                aside: segment.aside,
            });
            Ok(SizeProfile { segments: segments.collect(), scales: found.scales, suggested: found.suggested })
        }))
    }

    /// The instances at a node. It fails, with the reason, for a motif that cannot apply to this graph.
    #[wasm_bindgen(js_name = motifDegree, unchecked_return_type = "JobOf<number>")]
    pub fn motif_degree(&self, motif: String, nodes: Vec<Node>) -> Result<Job, Thrown> {
        let nodes = checked(&self.engine, nodes)?;
        Ok(self.job(async move |engine| {
            let motif = Motif::for_graph(&motif, engine.graph())?;
            let (mut finder, mut sum) = (Finder::new(engine, &motif), 0.0);
            for node in nodes {
                sum += finder.degree(node).await? as f64;
            }
            Ok(sum)
        }))
    }
}
