//! Every motif instance that touches a ball, listed once and in the ball's order.

use super::Ball;
use crate::Result;
use crate::engine::Engine;
use crate::motif::{Finder, Motif};

pub struct Survey {
    pub motif_size: usize,
    /// Instances end to end, as places in the ball. The first pin of each is its lowest.
    pins: Vec<u32>,
    /// Where the instances that start at each place begin in `pins`, and one past the last.
    starts: Vec<usize>,
    /// Each ball node's motif degree.
    pub degrees: Vec<u64>,
    /// Whether a bound on instances made the ball smaller.
    pub truncated: bool,
}

impl Survey {
    /// Shrinks the ball to the nodes whose instances fit in `most`. The first `centre` nodes always stay.
    pub async fn take(engine: &Engine, motif: &Motif, ball: &mut Ball, centre: usize, most: usize) -> Result<Self> {
        let (size, mut finder) = (motif.size(), Finder::new(engine, motif));
        let degrees = vec![0; ball.len()];
        let mut survey = Self { motif_size: size, pins: Vec::new(), starts: vec![0], degrees, truncated: false };
        for (place, &node) in ball.nodes.nodes().iter().enumerate() {
            engine.pace.report("Listing motifs", place, ball.len());
            let pins = match finder.list(node, ball.nodes.first(place)).await {
                Ok(pins) if place < centre || survey.pins.len() + pins.len() <= most * size => pins,
                Err(bound) if place < centre => return Err(bound),
                _ => {
                    survey.truncated = true;
                    break;
                }
            };
            survey.pins.extend(pins.iter().map(|&pin| {
                let place = ball.nodes.place(pin);
                if let Some(degree) = survey.degrees.get_mut(place as usize) {
                    *degree += 1;
                }
                place
            }));
            survey.starts.push(survey.pins.len());
        }
        ball.nodes.truncate(survey.starts.len() - 1);
        survey.degrees.truncate(ball.len());
        engine.offer_count(motif, ball.nodes.nodes(), (survey.pins.len() / size) as u64);
        Ok(survey)
    }

    /// The instances whose lowest pin is this place.
    pub fn starting_at(&self, place: usize) -> std::slice::ChunksExact<'_, u32> {
        self.pins[self.starts[place]..self.starts[place + 1]].chunks_exact(self.motif_size)
    }

    /// The instances that touch the first `size` nodes.
    pub fn touching(&self, size: usize) -> std::slice::ChunksExact<'_, u32> {
        self.pins[..self.starts[size]].chunks_exact(self.motif_size)
    }

    /// How many instances leave the first `size` nodes.
    pub fn leaving(&self, size: usize) -> u64 {
        self.touching(size).filter(|pins| pins.iter().any(|&pin| pin as usize >= size)).count() as u64
    }

    pub fn volume(&self, size: usize) -> u64 {
        self.degrees[..size].iter().sum()
    }
}
