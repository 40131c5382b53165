//! A cluster in the making, on a ball's model.

use crate::measure::Score;
use crate::model::{FromSurvey, Model, Survey};
use crate::partition::{Hypergraph, Split};
use crate::run::Run;
use crate::support::pace::Pace;

pub struct Candidate<'a, N> {
    pub model: &'a Model<'a, N>,
    pub split: Split,
    pub volume: u64,
}

impl<'a, N: FromSurvey> Candidate<'a, N> {
    pub fn empty(model: &'a Model<'a, N>) -> Self {
        Self { model, split: Split::new(&model.level), volume: 0 }
    }

    /// Call after changing `split` directly.
    pub fn recount_volume(&mut self) {
        let inside = self.model.degrees.iter().zip(&self.split.inside);
        self.volume = inside.map(|(&degree, &inside)| degree * u64::from(inside)).sum();
    }

    pub async fn assign(&mut self, inside: &[bool], pace: &Pace) {
        self.split.assign(&self.model.level, |node| inside[node as usize], pace).await;
        self.recount_volume();
    }

    /// In the survey's units.
    pub fn in_units(&self) -> Score {
        Score::new((self.split.cut as u64 / self.model.scale) as f64, self.volume as f64, self.model.total())
    }

    /// In the model's units.
    #[inline]
    pub fn scaled(&self) -> Score {
        self.model.scaled_score(self.split.cut, self.volume)
    }

    #[inline]
    pub fn scaled_after_flip(&self, node: u32) -> Score {
        self.model.scaled_score(self.split.cut - self.split.gains[node as usize], self.volume_after_flip(node))
    }

    #[inline]
    fn volume_after_flip(&self, node: u32) -> u64 {
        let degree = self.model.degrees[node as usize];
        if self.holds(node) { self.volume - degree } else { self.volume + degree }
    }
}

/// A set that can be moved node by node and scored in motifs, whichever model it lives on.
pub trait Judge {
    fn holds(&self, node: u32) -> bool;

    /// Returns the work done.
    fn flip(&mut self, node: u32) -> usize;

    /// Exact if the model is.
    fn score(&self) -> Score;
}

impl<N: FromSurvey> Judge for Candidate<'_, N> {
    #[inline]
    fn holds(&self, node: u32) -> bool {
        self.split.inside[node as usize]
    }

    #[inline]
    fn flip(&mut self, node: u32) -> usize {
        self.volume = self.volume_after_flip(node);
        self.split.flip(&self.model.level, node)
    }

    fn score(&self) -> Score {
        self.model.in_amounts(self.in_units())
    }
}

impl dyn Judge + '_ {
    pub async fn score_of(&mut self, inside: &[bool], pace: &Pace) -> Score {
        for (&inside, node) in inside.iter().zip(0..) {
            if self.holds(node) != inside {
                pace.spend(self.flip(node)).await;
            }
        }
        self.score()
    }
}

/// The model to search on and, where that only estimates the cut, the hypergraph to score results on.
pub struct Models<'a, N> {
    pub searched: Model<'a, N>,
    exact: Option<Model<'a, Hypergraph>>,
}

impl<'a, N: FromSurvey> Models<'a, N> {
    pub async fn build(run: &Run<'_>, survey: &'a Survey, size: usize, total: f64) -> Self {
        let centre = run.anchors.len();
        let pace = &run.context.pace;
        let searched = Model::build(survey, size, centre, total, pace).await;
        let exact = match N::is_exact(survey.motif_size) {
            true => None,
            false => Some(Model::build(survey, size, centre, total, pace).await),
        };
        Self { searched, exact }
    }

    pub fn set_total(&self, total: f64) {
        self.searched.set_total(total);
        self.exact.iter().for_each(|exact| exact.set_total(total));
    }

    pub fn are_one(&self) -> bool {
        self.exact.is_none()
    }

    /// An empty set that scores exactly.
    pub fn judge(&self) -> Box<dyn Judge + '_> {
        match &self.exact {
            Some(exact) => Box::new(Candidate::empty(exact)),
            None => Box::new(Candidate::empty(&self.searched)),
        }
    }
}
