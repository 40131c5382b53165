//! Long work with pauses. Algorithms are `async` functions that pause after a counted amount of work, so a caller
//! can report progress or drop them. No clock is read, and pausing never changes a result.

use serde::Serialize;
use std::cell::Cell;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

/// Array entries touched between pauses: about a millisecond.
const WORK_BETWEEN_PAUSES: usize = 200_000;

pub type Task<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

/// How far a call has come.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing, in words.
    pub stage: &'static str,
    /// From 0 to 1, within the stage.
    pub fraction: f64,
}

impl Default for Progress {
    fn default() -> Self {
        Self { stage: "Working", fraction: 0.0 }
    }
}

#[derive(Default)]
pub struct Pace {
    spent: Cell<usize>,
    pub progress: Cell<Progress>,
}

impl Pace {
    /// Records work, and pauses when enough has been done.
    #[inline]
    pub fn spend(&self, work: usize) -> Pause {
        let spent = self.spent.get().saturating_add(work);
        let due = spent >= WORK_BETWEEN_PAUSES;
        self.spent.set(if due { 0 } else { spent });
        Pause { due }
    }

    pub fn report(&self, stage: &'static str, done: usize, of: usize) {
        self.progress.set(Progress { stage, fraction: (done as f64 / of.max(1) as f64).min(1.0) });
    }
}

#[must_use = "a pause does nothing unless it is awaited"]
pub struct Pause {
    due: bool,
}

impl Future for Pause {
    type Output = ();

    #[inline]
    fn poll(mut self: Pin<&mut Self>, _: &mut Context) -> Poll<()> {
        if std::mem::take(&mut self.due) { Poll::Pending } else { Poll::Ready(()) }
    }
}

/// Runs the work up to its next pause.
pub fn advance<T>(work: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Poll<T> {
    work.poll(&mut Context::from_waker(Waker::noop()))
}

/// Runs the work to its end.
#[cfg(test)]
pub fn complete<T>(work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    loop {
        if let Poll::Ready(result) = advance(work.as_mut()) {
            return result;
        }
    }
}
