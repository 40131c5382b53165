//! The one function that scores every method's answer.

use super::{Score, census};
use crate::context::Context;
use crate::graph::NodeSet;
use crate::motif::{Arms, Family, Finder, Motif, Paths, SharedNeighbours, WeightedTriangles, star};
use crate::support::limits::{LARGEST_COUNT, MOST_LOOKS_IN_A_SEARCH};
use crate::{Error, Result};

/// Where the outside is less than this share of the inside, subtracting would leave mostly rounding error.
const LEAST_OUTSIDE_BY_SUBTRACTION: f64 = 1e-4;

/// What a set does to the motifs that touch it, in amounts.
pub struct Sums {
    pub cut: f64,
    /// Each member's motif degree, in the set's order.
    pub degrees: Vec<f64>,
}

impl Sums {
    fn zero(set: &NodeSet) -> Self {
        Self { cut: 0.0, degrees: vec![0.0; set.len()] }
    }

    pub fn volume(&self) -> f64 {
        self.degrees.iter().fold(0.0, |sum, degree| sum + degree)
    }

    pub async fn score(&self, context: &Context, motif: &Motif, set: &NodeSet) -> Result<Score> {
        let volume = self.volume();
        let mut score = Score::new(self.cut, volume, census::total_for(context, motif, set.nodes(), volume).await?);
        if motif.weigher.is_some() && score.outside < LEAST_OUTSIDE_BY_SUBTRACTION * volume {
            let mut others = context.sets.empty();
            others.extend(context.graph().nodes().filter(|&node| !set.contains(node)));
            score.outside = sums(context, motif, &others).await?.volume();
        }
        Ok(score)
    }
}

/// The exact score of a set, at the cost of listing the instances that touch it.
pub async fn score(context: &Context, motif: &Motif, set: &NodeSet) -> Result<Score> {
    sums(context, motif, set).await?.score(context, motif, set).await
}

pub async fn sums(context: &Context, motif: &Motif, set: &NodeSet) -> Result<Sums> {
    if motif.family == Family::Triangle {
        return Ok(sum_triangles(context, motif, set).await);
    }
    if let Some(arms) = motif.arms() {
        return Ok(sum_paths(context, arms, set).await);
    }
    if !motif.has_closed_form() {
        return sum_by_listing(context, motif, set).await;
    }
    let graph = context.graph();
    let leaves = motif.size() - 1;
    let degrees = set.nodes().iter().map(|&node| star::degree(graph, node, leaves) as f64).collect();
    let mut sums = Sums { cut: star::cut(graph, set, leaves, &mut context.sets.empty()) as f64, degrees };
    if sums.volume() > LARGEST_COUNT as f64 {
        return Err(Error::too_large(format!("These nodes lie in too many {}s to count exactly.", motif.noun)));
    }
    if motif.family == Family::Wedge {
        // A triangle's nodes hold three stars, none of them a wedge.
        let triangles = sum_triangles(context, motif, set).await;
        sums.cut -= 3.0 * triangles.cut;
        sums.degrees.iter_mut().zip(triangles.degrees).for_each(|(stars, triangles)| *stars -= 3.0 * triangles);
    }
    Ok(sums)
}

async fn sum_paths(context: &Context, arms: Arms, set: &NodeSet) -> Sums {
    let mut paths = Paths::new(context, arms, None);
    let mut degrees = Vec::new();
    for &node in set.nodes() {
        degrees.push(paths.degree(node) as f64);
        context.pace.spend(paths.take_work() + 1).await;
    }
    Sums { cut: paths.cut(set).await as f64, degrees }
}

async fn sum_by_listing(context: &Context, motif: &Motif, set: &NodeSet) -> Result<Sums> {
    // Whatever a method could find within its bound must be scored.
    let mut finder = Finder::new(context, motif).bounded_by(2 * MOST_LOOKS_IN_A_SEARCH);
    let mut sums = Sums::zero(set);
    for (place, &node) in set.nodes().iter().enumerate() {
        for (instance, amount) in finder.list(node, set.first(place)).await?.weighed() {
            let mut leaves_the_set = false;
            for &endpoint in instance {
                match sums.degrees.get_mut(set.place(endpoint) as usize) {
                    Some(degree) => *degree += amount,
                    None => leaves_the_set = true,
                }
            }
            sums.cut += if leaves_the_set { amount } else { 0.0 };
        }
    }
    Ok(sums)
}

/// A triangle at a node lies on two of its edges, and a cut one on two edges that cross.
async fn sum_triangles(context: &Context, motif: &Motif, set: &NodeSet) -> Sums {
    let shared = context.cache::<SharedNeighbours>();
    let graph = context.graph();
    let mut sums = Sums::zero(set);
    for (place, &node) in set.nodes().iter().enumerate() {
        let mut add_edge = |other, on_edge: f64| {
            sums.degrees[place] += 0.5 * on_edge;
            *sums.degrees.get_mut(set.place(other) as usize).unwrap_or(&mut sums.cut) += 0.5 * on_edge;
        };
        let earlier = set.first(place);
        let work = match motif.weigher {
            Some(weigher) => {
                let triangles = context.cache::<WeightedTriangles>();
                let mut triangles = triangles.borrow_mut();
                let (on_edges, work) = triangles.at(graph, weigher, node);
                let later = graph.neighbours(node).iter().zip(on_edges).filter(|(other, _)| !earlier.contains(**other));
                later.for_each(|(&other, &on_edge)| add_edge(other, on_edge));
                work
            }
            None => shared.borrow_mut().at(graph, node, earlier, |other, count| add_edge(other, count.into())).1,
        };
        context.pace.spend(work + 1).await;
    }
    sums
}
