//! What to draw.

use super::Core;
use super::convert::{Thrown, checked, checked_sets};
use super::job::Job;
use crate::graph::Node;
use crate::motif::Motif;
use crate::run::Outcome;
use crate::view::{draw, retell, selection};
use js_sys::Uint32Array;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Core {
    fn recording(&self, number: Option<u32>) -> Option<Rc<Outcome>> {
        self.recordings.borrow().iter().find(|(known, _)| Some(*known) == number).map(|(_, outcome)| outcome.clone())
    }

    pub fn select(
        &self,
        seeds: Vec<Node>,
        clusters: Vec<Uint32Array>,
        recording: Option<u32>,
    ) -> Result<Vec<Node>, Thrown> {
        let (clusters, outcome) = (checked_sets(&self.engine, clusters)?, self.recording(recording));
        let clusters: Vec<&[Node]> = clusters.iter().map(Vec::as_slice).collect();
        let steps = outcome.as_ref().map_or(&[][..], |outcome| &outcome.steps);
        Ok(selection::select(&self.engine, &checked(&self.engine, seeds)?, &clusters, steps))
    }

    pub fn expand(&self, drawn: Vec<Node>, node: Node) -> Result<Vec<Node>, Thrown> {
        Ok(selection::expand(&self.engine, &checked(&self.engine, drawn)?, checked(&self.engine, vec![node])?[0]))
    }

    #[wasm_bindgen(unchecked_return_type = "JobOf<Drawing>")]
    pub fn draw(&self, nodes: Vec<Node>, motif: String, members: Vec<Node>) -> Result<Job, Thrown> {
        let (nodes, members) = (checked(&self.engine, nodes)?, checked(&self.engine, members)?);
        Ok(self.job(async move |engine| draw(engine, &nodes, &Motif::parse(&motif)?, &members).await))
    }

    /// Empty if the recording is no longer kept.
    #[wasm_bindgen(unchecked_return_type = "JobOf<StoryStep[]>")]
    pub fn story(&self, recording: u32, drawn: Vec<Node>) -> Result<Job, Thrown> {
        let (drawn, outcome) = (checked(&self.engine, drawn)?, self.recording(Some(recording)));
        Ok(self.job(async move |engine| {
            let (drawn, mut story) = (engine.sets.of(&drawn), Vec::new());
            let Some(outcome) = outcome else { return Ok(story) };
            for step in &outcome.steps {
                story.push(retell(step, &drawn, engine.known_volume(&outcome.motif)));
                engine.pace.spend(50_000).await;
            }
            Ok(story)
        }))
    }
}
