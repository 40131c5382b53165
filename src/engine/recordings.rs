//! What runs did. The latest traces are kept, and any other is run again from its random seed.

use super::answering::last_step;
use super::{Engine, Outcome};
use crate::graph::Node;
use crate::measure;
use crate::run::Tracing;
use crate::support::bulk::U32s;
use crate::view::{StoryStep, retell};
use crate::{Query, Result};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::rc::Rc;

const RECORDINGS_KEPT: usize = 3;
/// Retelling one step costs about this much work.
const WORK_PER_RETELLING: usize = 50_000;

/// Names one run, with all that is needed to repeat it. It stays good when the graph is opened again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Recording {
    query: Query,
    only_try: Option<usize>,
    members: U32s,
}

impl Recording {
    pub(super) fn of(query: &Query, only_try: Option<usize>, outcome: &Outcome) -> Self {
        let query =
            Query { seeds: outcome.answer.seeds.clone(), exclude: outcome.answer.exclude.clone(), ..query.clone() };
        Self { query: query.random_seed(outcome.answer.random_seed), only_try, members: outcome.members[..].into() }
    }
}

/// The latest first.
#[derive(Default)]
pub struct Recordings(RefCell<Vec<(Recording, Rc<Outcome>)>>);

impl Recordings {
    pub(super) fn keep(&self, recording: &Recording, outcome: Outcome) -> Rc<Outcome> {
        let outcome = Rc::new(outcome);
        let mut kept = self.0.borrow_mut();
        kept.insert(0, (recording.clone(), outcome.clone()));
        kept.truncate(RECORDINGS_KEPT);
        outcome
    }

    fn get(&self, recording: &Recording) -> Option<Rc<Outcome>> {
        self.0.borrow().iter().find(|(known, _)| known == recording).map(|(_, outcome)| outcome.clone())
    }
}

impl Engine {
    /// The run's steps, with nodes named by their place among the `drawn` ones.
    pub(crate) async fn story(&self, recording: &Recording, drawn: &[Node]) -> Result<Vec<StoryStep>> {
        let drawn = self.set_of(drawn)?;
        let outcome = self.recall(recording).await?;
        let mut story = Vec::new();
        let mut folded = Vec::new();
        for step in &outcome.steps {
            let retold = retell(&self.context, &outcome.motif, step, &drawn);
            if step.folds {
                folded.push(retold);
            } else {
                story.push(StoryStep { folded: std::mem::take(&mut folded), ..retold });
            }
            self.context.pace.spend(WORK_PER_RETELLING).await;
        }
        Ok(story)
    }

    pub(super) async fn recall(&self, recording: &Recording) -> Result<Rc<Outcome>> {
        if let Some(outcome) = self.recordings.get(recording) {
            return Ok(outcome);
        }
        let mut outcome = self.run(&recording.query, Tracing::of(recording.only_try)).await?;
        let members = &recording.members.0;
        if outcome.members != *members {
            // A run that drew on earlier queries cannot be repeated, and another run's steps would be untrue.
            let score = measure::score(&self.context, &outcome.motif, &self.set_of(members)?).await?;
            outcome.steps = vec![last_step(&outcome.motif, members, score)];
        }
        Ok(self.recordings.keep(recording, outcome))
    }
}
