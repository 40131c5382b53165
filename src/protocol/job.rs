//! One request on its way to a reply.

use crate::support::pace::{Progress, Task, advance};
use crate::{Engine, Result};
use std::rc::Rc;
use std::task::Poll;

/// A request under way. Dropping it cancels the work, and leaves the graph as it was.
pub struct Job<Reply> {
    task: Task<'static, Result<Reply>>,
    engine: Option<Rc<Engine>>,
    progress: Progress,
}

impl<Reply: 'static> Job<Reply> {
    pub(super) fn on(engine: Rc<Engine>, task: Task<'static, Result<Reply>>) -> Self {
        Self { task, engine: Some(engine), progress: Progress::default() }
    }

    pub(super) fn finished(outcome: Result<Reply>) -> Self {
        Self { task: Box::pin(std::future::ready(outcome)), engine: None, progress: Progress::default() }
    }

    /// Does about a millisecond of work. Once it has given its outcome, the job must not be advanced again.
    pub fn advance(&mut self) -> Poll<Result<Reply>> {
        let Some(engine) = &self.engine else { return advance(self.task.as_mut()) };
        // Jobs take turns on one engine, and each has its own progress.
        engine.context.pace.progress.set(self.progress);
        let outcome = advance(self.task.as_mut());
        self.progress = engine.context.pace.progress.get();
        outcome
    }

    /// How far it has come.
    pub fn progress(&self) -> Progress {
        self.progress
    }
}
