//! The enumeration interface.

use super::SharedNeighbours;
use super::WeightedTriangles;
use super::listing::{Listing, Sink};
use super::matcher::Matcher;
use super::{Arms, Family, Motif, Paths, cycle, signs, star, triangle};
use crate::context::Context;
use crate::graph::{Earlier, Node, NodeSet};
use crate::support::limits::{MOST_INSTANCES_AT_A_NODE, MOST_LOOKS_IN_A_SEARCH};
use crate::support::wording::{grouped, quoted};
use crate::{Error, Result};
use std::cell::RefCell;
use std::rc::Rc;

/// Lists one motif's instances node by node. Its only error is a met bound.
pub struct Finder<'a> {
    context: &'a Context,
    pub motif: &'a Motif,
    matcher: Matcher,
    marks: NodeSet,
    shared: Rc<RefCell<SharedNeighbours>>,
    arms: Option<Arms>,
    /// Without weights.
    paths: Option<Paths<'a>>,
    sink: Sink,
    looks: u64,
    most_looks: u64,
}

impl<'a> Finder<'a> {
    pub fn new(context: &'a Context, motif: &'a Motif) -> Self {
        let by_matching = matches!(motif.family, Family::Star | Family::Wedge | Family::Pattern);
        let matcher = if by_matching { Matcher::new(&motif.pattern, motif.weigher) } else { Matcher::default() };

        Self {
            context,
            motif,
            matcher,
            marks: context.sets.empty(),
            shared: context.cache(),
            arms: Arms::of(&motif.pattern),
            paths: motif.arms().map(|arms| Paths::new(context, arms, None)),
            sink: Sink::default(),
            looks: 0,
            most_looks: MOST_LOOKS_IN_A_SEARCH,
        }
    }

    pub fn bounded_by(self, most_looks: u64) -> Self {
        Self { most_looks, ..self }
    }

    /// Counts work against the bound.
    pub async fn charge(&mut self, looks: usize) -> Result<()> {
        self.looks += looks as u64;
        self.context.pace.spend(looks).await;
        if self.looks > self.most_looks {
            let noun = self.motif.noun;
            let most = grouped(self.most_looks);
            return Err(Error::too_large(format!("The search for {noun}s met its bound of {most} steps.")));
        }
        Ok(())
    }

    /// The instances that hold `node` and no `earlier` node.
    /// Going through a set with the nodes before each as `earlier` lists every instance that touches it once.
    pub async fn list(&mut self, node: Node, earlier: Earlier<'_>) -> Result<Listing<'_>> {
        self.sink.keeps = true;
        self.search(node, earlier).await?;
        Ok(Listing { motif_size: self.motif.size(), endpoints: &self.sink.endpoints, amounts: &self.sink.amounts })
    }

    /// The amount of the instances that `list` would give, without its bound on their number.
    pub async fn sum(&mut self, node: Node, earlier: Earlier<'_>) -> Result<f64> {
        if self.motif.family == Family::Triangle && self.motif.weigher.is_none() {
            return Ok(self.count_triangles(node, earlier).await? as f64);
        }
        self.sink.keeps = false;
        self.search(node, earlier).await?;
        Ok(if self.motif.weigher.is_some() { self.sink.total } else { self.sink.count as f64 })
    }

    /// The node's motif degree: the amount of the instances that hold it.
    pub async fn degree(&mut self, node: Node) -> Result<f64> {
        if let Some(weigher) = self.motif.triangle_weigher() {
            let (doubled, work) = {
                let triangles = self.context.cache::<WeightedTriangles>();
                let mut triangles = triangles.borrow_mut();
                let (sums, work) = triangles.at(self.context.graph(), weigher, node);
                (sums.iter().fold(0.0, |all, sum| all + sum), work)
            };
            self.charge(work).await?;
            return Ok(0.5 * doubled);
        }
        if !self.motif.has_closed_form() {
            return self.sum(node, Earlier::NONE).await;
        }
        if let Some(paths) = &mut self.paths {
            let count = paths.degree(node);
            let work = paths.take_work();
            return self.charge(work + 1).await.map(|()| count as f64);
        }
        let closed = self.closed_wedges(node).await?;
        Ok(star::degree(self.context.graph(), node, self.motif.size() - 1).saturating_sub(3 * closed) as f64)
    }

    /// This node's share of all instances, when every node is asked in turn. Weighted triangles are shared out by
    /// endpoint, so that each comes three times.
    pub async fn share(&mut self, node: Node, earlier: Earlier<'_>) -> Result<f64> {
        if self.motif.triangle_weigher().is_some() {
            return self.degree(node).await;
        }
        if !self.motif.has_closed_form() {
            return self.sum(node, earlier).await;
        }
        if let Some(paths) = &mut self.paths {
            let count = paths.centred(node);
            let work = paths.take_work();
            return self.charge(work + 1).await.map(|()| count as f64);
        }
        let centred = star::choose(self.context.graph().degree(node), self.motif.size() - 1);
        Ok((centred - self.closed_wedges(node).await?) as f64)
    }

    /// The triangles at a node when counting wedges, which they are not; else 0.
    async fn closed_wedges(&mut self, node: Node) -> Result<u64> {
        self.charge(self.context.graph().degree(node) + 1).await?;
        if self.motif.family == Family::Wedge { self.count_triangles(node, Earlier::NONE).await } else { Ok(0) }
    }

    async fn count_triangles(&mut self, node: Node, earlier: Earlier<'_>) -> Result<u64> {
        let (count, work) = self.shared.borrow_mut().at(self.context.graph(), node, earlier, |_, _| {});
        self.charge(work + 1).await.map(|()| count)
    }

    /// Spares listing five million stars or paths only to find that there are more.
    async fn is_centre_of_too_many(&mut self, node: Node, earlier: Earlier<'_>) -> Result<bool> {
        let most = MOST_INSTANCES_AT_A_NODE as u64;
        let ties = self.context.graph().tied(node).filter(|&(other, _)| !earlier.contains(other));
        let centred = match self.arms {
            Some(arms) => arms.pairs_among(ties.map(|(_, flags)| flags)),
            None if self.motif.is_star_shaped() => star::choose(ties.count(), self.motif.size() - 1),
            None => 0,
        };
        if centred <= most || self.motif.family == Family::Star {
            return Ok(centred > most);
        }
        // Each triangle closes at most one pair.
        Ok(centred.saturating_sub(self.count_triangles(node, earlier).await?) > most)
    }

    async fn search(&mut self, node: Node, earlier: Earlier<'_>) -> Result<()> {
        let graph = self.context.graph();
        let pace = &self.context.pace;
        self.charge(1).await?;
        if self.sink.keeps && self.is_centre_of_too_many(node, earlier).await? {
            return Err(self.too_many(node));
        }
        let sink = &mut self.sink;
        sink.clear();
        let weigher = self.motif.weigher;
        let looks = match self.motif.family {
            Family::Edge => {
                let weights = graph.weights_at(node);
                for (index, &other) in graph.neighbours(node).iter().enumerate() {
                    if !earlier.contains(other) {
                        sink.push(&[node, other], weigher.map(|weigher| weigher.amount(weights[index])));
                    }
                }
                graph.degree(node)
            }
            Family::Triangle if weigher.is_none() => triangle::at(graph, node, earlier, &mut self.marks, |a, b| {
                if !sink.is_full() {
                    sink.push(&[node, a, b], None);
                }
            }),
            family @ (Family::Triangle | Family::Balanced | Family::Status) => {
                let ties = |a, b| [graph.tie(node, a), graph.tie(a, b), graph.tie(b, node)];
                let counts = |a, b| match family {
                    Family::Balanced => signs::is_balanced(ties(a, b)),
                    Family::Status => signs::has_status_order(ties(a, b)),
                    _ => true,
                };
                let mut found = |a, b, amount| {
                    if counts(a, b) && !sink.is_full() {
                        sink.push(&[node, a, b], amount);
                    }
                };
                let marks = &mut self.marks;
                match weigher {
                    Some(weigher) => triangle::weighed_at(graph, node, earlier, weigher, marks, |a, b, amount| {
                        found(a, b, Some(amount))
                    }),
                    None => triangle::at(graph, node, earlier, marks, |a, b| found(a, b, None)),
                }
            }
            Family::Cycle4 => cycle::at(graph, node, earlier, weigher, &mut self.marks, sink),
            Family::Star | Family::Wedge | Family::Pattern => {
                let most = (self.most_looks - self.looks).min(MOST_LOOKS_IN_A_SEARCH);
                let looks = self.matcher.at(graph, node, earlier, sink, most, pace).await;
                // One node may not take more than a whole search, even within a longer count.
                self.looks = if looks > most { self.most_looks } else { self.looks };
                looks as usize
            }
        };
        self.charge(looks + self.sink.endpoints.len()).await?;
        if self.sink.is_full() { Err(self.too_many(node)) } else { Ok(()) }
    }

    fn too_many(&self, node: Node) -> Error {
        let could_be_counted = self.motif.weigher.is_some() && self.motif.unweighted().has_closed_form();
        let remedy = if could_be_counted {
            "They must be listed to be weighed: try it without weights"
        } else {
            "Try a smaller motif or another seed"
        };
        Error::too_large(format!(
            "{} lies in more than {}, the most that are listed at one node. {remedy}.",
            quoted(self.context.graph().label(node)),
            self.motif.counted(MOST_INSTANCES_AT_A_NODE as u64)
        ))
    }
}
