//! Every motif instance that touches a ball, met once and in the ball's order, and weighed in whole units.

use super::rounding::Rounding;
use crate::ball::Ball;
use crate::context::Context;
use crate::graph::ABSENT;
use crate::measure::census;
use crate::motif::{Family, Finder, Motif, SharedNeighbours, Weigher, WeightedTriangles};
use crate::support::limits::MOST_INSTANCES_IN_A_BALL;
use crate::support::rows::Rows;
use crate::{Error, Result};
use std::ops::Range;

/// Any outside of this many units is larger than every ball.
const MOST_UNITS_OUTSIDE: f64 = (1u64 << 40) as f64;

pub enum Inventory {
    Instances {
        /// End to end, as places in the ball. The first of each instance is its lowest.
        endpoints: Vec<u32>,
        /// One for each instance; empty where all weigh 1.
        units: Vec<u32>,
    },
    /// For each place, `(later place, units of the triangles on the edge to it)`: all that the graph model needs.
    EdgeWeights(Rows<(u32, u32)>),
}

pub struct Survey {
    pub motif_size: usize,
    pub inventory: Inventory,
    /// How many instances touch the first 0, 1, 2, … nodes.
    touching: Vec<usize>,
    /// Each ball node's motif degree, in units.
    pub degrees: Vec<u64>,
    /// The same as true amounts; empty without weights.
    amounts: Vec<f64>,
    pub rounding: Rounding,
    /// Whether a bound on instances made the ball smaller.
    pub truncated: bool,
}

/// How many instances a survey may hold. The first `centre` nodes always stay.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub centre: usize,
    pub most: usize,
}

impl Survey {
    /// Shrinks the ball to the nodes whose instances fit. Triangles are only summed on each edge, and not listed,
    /// unless it is `for_hypergraph`.
    pub async fn take(
        context: &Context,
        motif: &Motif,
        ball: &mut Ball,
        allowance: Allowance,
        for_hypergraph: bool,
    ) -> Result<Self> {
        let mut survey = Self {
            motif_size: motif.size(),
            inventory: Inventory::EdgeWeights(Rows::default()),
            touching: vec![0],
            degrees: vec![0; ball.len()],
            amounts: vec![0.0; if motif.weigher.is_some() { ball.len() } else { 0 }],
            rounding: Rounding::NONE,
            truncated: false,
        };
        let mut listed = 0.0;
        match motif.weigher {
            _ if for_hypergraph || motif.family != Family::Triangle => {
                listed = survey.list(context, motif, ball, allowance).await?
            }
            Some(weigher) => survey.weigh_triangles(context, weigher, ball, allowance).await?,
            None => survey.count_triangles(context, ball, allowance).await?,
        }
        let size = survey.touching.len() - 1;
        survey.truncated = size < ball.len();
        ball.nodes.truncate(size);
        survey.degrees.truncate(size);
        survey.amounts.truncate(size);
        let shares = match motif.weigher {
            None => survey.touching(size) as f64,
            Some(_) if motif.family == Family::Triangle => survey.volume(size),
            Some(_) => listed,
        };
        census::offer_count(context, motif, ball.nodes.nodes(), shares);
        Ok(survey)
    }

    /// Counts the next node's instances in, if they fit. The centre must fit, within the highest bound there is.
    fn admit(&mut self, count: u64, Allowance { centre, most }: Allowance) -> Result<bool> {
        let place = self.touching.len() - 1;
        let all = self.touching(place) as u64 + count;
        if place < centre && all > MOST_INSTANCES_IN_A_BALL as u64 {
            return Err(Error::too_large(
                "The seeds alone lie in too many motifs. Try fewer seeds or a smaller motif.",
            ));
        }
        let fits = place < centre || all <= most as u64;
        self.touching.extend(fits.then_some(all as usize));
        Ok(fits)
    }

    /// Returns the amount of the instances admitted.
    async fn list(&mut self, context: &Context, motif: &Motif, ball: &Ball, allowance: Allowance) -> Result<f64> {
        let mut finder = Finder::new(context, motif);
        let mut endpoints = Vec::new();
        let mut amounts = Vec::new();
        let mut total = 0.0;
        for (place, &node) in ball.nodes.nodes().iter().enumerate() {
            context.pace.report("Listing motifs", place, ball.len());
            let listing = match finder.list(node, ball.nodes.first(place)).await {
                Ok(listing) if self.admit(listing.len() as u64, allowance)? => listing,
                Err(bound) if place < allowance.centre => return Err(bound),
                _ => break,
            };
            endpoints.extend(listing.endpoints.iter().map(|&endpoint| ball.nodes.place(endpoint)));
            amounts.extend_from_slice(listing.amounts);
            total += listing.total();
        }
        let units = self.round(&amounts, motif.weigher);

        if units.is_empty() {
            endpoints.iter().filter(|&&place| place != ABSENT).for_each(|&place| self.degrees[place as usize] += 1);
        }
        for ((instance, &units), amount) in endpoints.chunks_exact(motif.size()).zip(&units).zip(amounts) {
            for &place in instance.iter().filter(|&&place| place != ABSENT) {
                self.degrees[place as usize] += u64::from(units);
                self.amounts[place as usize] += amount;
            }
        }
        self.inventory = Inventory::Instances { endpoints, units };
        Ok(total)
    }

    async fn count_triangles(&mut self, context: &Context, ball: &Ball, allowance: Allowance) -> Result<()> {
        let mut rows = Rows::with_capacity(ball.len(), 4 * ball.len());
        let mut row = Vec::new();
        let shared = context.cache::<SharedNeighbours>();
        for (place, &node) in ball.nodes.nodes().iter().enumerate() {
            let mut outward = 0;
            let note_edge = |other, count| match ball.nodes.place(other) {
                ABSENT => outward += count,
                later if count > 0 => row.push((later, count)),
                _ => {}
            };
            let (count, work) = shared.borrow_mut().at(context.graph(), node, ball.nodes.first(place), note_edge);
            if !self.admit(count, allowance)? {
                break;
            }
            rows.push_row(row.drain(..).chain((outward > 0).then_some((ABSENT, outward))));
            context.pace.spend(work).await;
        }
        self.keep_edges(rows);
        Ok(())
    }

    async fn weigh_triangles(
        &mut self,
        context: &Context,
        weigher: Weigher,
        ball: &Ball,
        allowance: Allowance,
    ) -> Result<()> {
        let graph = context.graph();
        let triangles = context.cache::<WeightedTriangles>();
        let shared = context.cache::<SharedNeighbours>();
        let mut rows = Rows::with_capacity(ball.len(), 4 * ball.len());
        let mut amounts = Vec::new();
        let mut row = Vec::new();
        for (place, &node) in ball.nodes.nodes().iter().enumerate() {
            let (count, mut work) = shared.borrow_mut().at(graph, node, ball.nodes.first(place), |_, _| {});
            if !self.admit(count, allowance)? {
                break;
            }
            let mut outward = 0.0;
            {
                let mut triangles = triangles.borrow_mut();
                let (on_edges, weighing) = triangles.at(graph, weigher, node);
                work += weighing;
                for (&other, &amount) in graph.neighbours(node).iter().zip(on_edges) {
                    match ball.nodes.place(other) {
                        ABSENT => outward += amount,
                        later if later as usize > place && amount > 0.0 => row.push((later, amount)),
                        _ => {}
                    }
                }
            }
            for (later, amount) in row.drain(..).chain((outward > 0.0).then_some((ABSENT, outward))) {
                rows.push((later, 0));
                amounts.push(amount);
                self.amounts[place] += 0.5 * amount;
                if later != ABSENT {
                    self.amounts[later as usize] += 0.5 * amount;
                }
            }
            rows.push_row([]);
            context.pace.spend(work).await;
        }
        // Two units for each rounded one, so that halving a node's sum leaves a whole number.
        let units = self.round(&amounts, Some(weigher));
        self.rounding.unit /= 2.0;
        rows.items_mut().iter_mut().zip(units).for_each(|((_, weight), units)| *weight = 2 * units);
        self.keep_edges(rows);
        Ok(())
    }

    fn round(&mut self, amounts: &[f64], weigher: Option<Weigher>) -> Vec<u32> {
        let Some(weigher) = weigher else { return Vec::new() };
        let (rounding, units) = Rounding::apply(amounts, weigher.is_whole());
        self.rounding = rounding;
        units
    }

    /// A triangle at a node lies on two of its edges, so a degree is half their sum.
    fn keep_edges(&mut self, rows: Rows<(u32, u32)>) {
        for (place, row) in rows.iter().enumerate() {
            for &(later, units) in row {
                self.degrees[place] += u64::from(units);
                if later != ABSENT {
                    self.degrees[later as usize] += u64::from(units);
                }
            }
        }
        self.degrees.iter_mut().for_each(|degree| *degree /= 2);
        self.inventory = Inventory::EdgeWeights(rows);
    }

    /// The listed instances whose lowest endpoint is in this range of places, each with its units.
    /// Those that weigh nothing are left out.
    #[inline]
    pub fn instances(&self, places: Range<usize>) -> impl Iterator<Item = (&[u32], u32)> {
        let Inventory::Instances { endpoints, units } = &self.inventory else {
            unreachable!("only the graph model is built from sums on edges")
        };
        let first = self.touching[places.start];
        let listed = endpoints[first * self.motif_size..self.touching[places.end] * self.motif_size]
            .chunks_exact(self.motif_size);
        let weighed = listed.zip(first..).map(|(instance, index)| (instance, units.get(index).copied().unwrap_or(1)));
        weighed.filter(|&(_, units)| units > 0)
    }

    /// How many instances touch the first `size` nodes.
    pub fn touching(&self, size: usize) -> usize {
        self.touching[size]
    }

    /// The amount of the instances that leave the first `size` nodes.
    pub fn leaving(&self, size: usize) -> f64 {
        let is_out = |place: u32| place as usize >= size;
        let units = match &self.inventory {
            Inventory::Instances { .. } => {
                let leaving =
                    self.instances(0..size).filter(|(instance, _)| instance.iter().any(|&place| is_out(place)));
                leaving.map(|(_, units)| u64::from(units)).sum()
            }
            Inventory::EdgeWeights(rows) => {
                let crossing = rows.iter().take(size).flatten().filter(|&&(later, _)| is_out(later));
                crossing.map(|&(_, units)| u64::from(units)).sum::<u64>() / 2
            }
        };
        units as f64 * self.rounding.unit
    }

    pub fn is_weighted(&self) -> bool {
        !self.amounts.is_empty()
    }

    /// The true motif degree of the node at this place.
    pub fn degree(&self, place: usize) -> f64 {
        self.amounts.get(place).copied().unwrap_or(self.degrees[place] as f64)
    }

    /// The true volume of the first `size` nodes.
    pub fn volume(&self, size: usize) -> f64 {
        (0..size).fold(0.0, |sum, place| sum + self.degree(place))
    }

    /// A total volume in units. The ball's part of it is the sum of its rounded degrees.
    pub fn in_units(&self, total: f64) -> f64 {
        if !self.is_weighted() {
            return total;
        }
        let beyond = (total - self.volume(self.degrees.len())) / self.rounding.unit;
        self.degrees.iter().sum::<u64>() as f64 + beyond.min(MOST_UNITS_OUTSIDE)
    }
}
