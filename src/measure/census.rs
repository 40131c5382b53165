//! The graph's total motif volume, counted only as far as a query needs, and kept.

use super::outward::Outward;
use crate::Result;
use crate::context::{Cache, Context};
use crate::graph::{Node, NodeSet};
use crate::motif::{Finder, Motif};
use crate::support::limits::MOST_LOOKS_IN_A_SEARCH;

struct Census {
    motif: Motif,
    /// The nodes whose shares are in `amount`.
    counted: NodeSet,
    amount: f64,
}

impl Census {
    fn volume(&self) -> f64 {
        self.amount * endpoints_per_share(&self.motif)
    }

    fn is_complete(&self, context: &Context) -> bool {
        self.counted.len() == context.graph().node_count()
    }
}

fn endpoints_per_share(motif: &Motif) -> f64 {
    if motif.triangle_weigher().is_some() { 1.0 } else { motif.size() as f64 }
}

/// Counts for this many motifs are kept; a whole one holds a graph-sized array.
const KEPT: usize = 4;

/// The latest first.
struct Censuses(Vec<Census>);

impl Cache for Censuses {
    fn new(_: &Context) -> Self {
        Self(Vec::new())
    }

    fn forget(&mut self) {
        self.0.clear();
    }
}

/// A census taken out of the context while it is counted on. Even a dropped query hands it back.
struct Borrowed<'a> {
    context: &'a Context,
    census: Option<Census>,
}

impl<'a> Borrowed<'a> {
    fn new(context: &'a Context, motif: &Motif) -> Self {
        let censuses = context.cache::<Censuses>();
        let kept = &mut censuses.borrow_mut().0;
        let census = kept.iter().position(|census| census.motif == *motif).map(|place| kept.remove(place));
        let fresh = || Census { motif: motif.clone(), counted: context.sets.empty(), amount: 0.0 };
        Self { context, census: Some(census.unwrap_or_else(fresh)) }
    }

    fn get(&mut self) -> &mut Census {
        self.census.as_mut().expect("held until dropped")
    }
}

impl Drop for Borrowed<'_> {
    fn drop(&mut self) {
        let Some(census) = self.census.take() else { return };
        let censuses = self.context.cache::<Censuses>();
        let kept = &mut censuses.borrow_mut().0;
        // Another query may have counted the same motif meanwhile.
        if kept.iter().any(|other| other.motif == census.motif && other.counted.len() >= census.counted.len()) {
            return;
        }
        kept.retain(|other| other.motif != census.motif);
        kept.truncate(KEPT - 1);
        kept.insert(0, census);
    }
}

/// A total fit to score sets of up to `volume`: the true one, or a lower bound of twice that.
/// It counts outward from `near`, so its cost follows the neighbourhood.
pub async fn total_for(context: &Context, motif: &Motif, near: &[Node], volume: f64) -> Result<f64> {
    Ok(count_until(context, motif, near, 2.0 * volume, MOST_LOOKS_IN_A_SEARCH).await? * endpoints_per_share(motif))
}

/// The shares added up, once their volume reaches `needed`.
async fn count_until(context: &Context, motif: &Motif, near: &[Node], needed: f64, most_looks: u64) -> Result<f64> {
    let mut borrowed = Borrowed::new(context, motif);
    let census = borrowed.get();
    if census.volume() >= needed || census.is_complete(context) {
        return Ok(census.amount);
    }
    let mut finder =
        Finder::new(context, motif).bounded_by(if motif.is_cheap_to_count() { u64::MAX } else { most_looks });
    let graph = context.graph();
    let mut outward = Outward::new(context, motif, near);
    let mut elsewhere = graph.nodes();
    while census.volume() < needed {
        let Some(node) = outward.next().or_else(|| elsewhere.next()) else { break };
        if census.counted.contains(node) {
            context.pace.spend(graph.degree(node) + 1).await;
            continue;
        }
        let share = finder.share(node, census.counted.first(census.counted.len())).await?;
        census.amount += share;
        census.counted.insert(node);
        if near.is_empty() {
            context.pace.report("Counting motifs", census.counted.len(), graph.node_count());
        }
    }
    Ok(census.amount)
}

/// The amount of all the graph's instances.
pub async fn whole_amount(context: &Context, motif: &Motif, most_looks: u64) -> Result<f64> {
    let shares = count_until(context, motif, &[], f64::INFINITY, most_looks).await?;
    Ok(shares / (motif.size() as f64 / endpoints_per_share(motif)))
}

/// Keeps the sum of the shares of `nodes`, made elsewhere, if it goes further than ours.
pub fn offer_count(context: &Context, motif: &Motif, nodes: &[Node], amount: f64) {
    let mut borrowed = Borrowed::new(context, motif);
    let census = borrowed.get();
    // Closed forms share instances out by their centre, so their counts cannot continue from this one.
    if amount > census.amount && !motif.has_closed_form() {
        census.counted.clear();
        census.counted.extend(nodes.iter().copied());
        census.amount = amount;
    }
}

/// The true total volume, if it has been counted.
pub fn known_volume(context: &Context, motif: &Motif) -> Option<f64> {
    let censuses = context.cache::<Censuses>();
    let kept = &censuses.borrow().0;
    kept.iter().find(|census| census.motif == *motif && census.is_complete(context)).map(Census::volume)
}
