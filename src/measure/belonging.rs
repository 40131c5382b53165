//! How firmly each node belongs to a set: what its own instances weigh inside the set, and across its rim.

use crate::Result;
use crate::context::Context;
use crate::graph::{Earlier, Node, NodeSet};
use crate::motif::{Family, Finder, Motif, Paths, star};
use crate::support::limits::MOST_LOOKS_IN_A_SEARCH;
use crate::support::sort;

/// Of a set's neighbours, only this many are examined: those with the most edges into it.
const MOST_NEIGHBOURS_EXAMINED: usize = 2_000;
/// A neighbour may be a hub, whose instances cost far more to list than all of the set's.
const MOST_LOOKS_AMONG_NEIGHBOURS: u64 = MOST_LOOKS_IN_A_SEARCH / 4;
/// Past this ratio of degrees, looking a few nodes up in a hub's list is cheaper than going through it.
const HUB_RATIO: usize = 16;

/// The amounts of one node's instances. For an outsider, they are as they would be if it joined.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Belonging {
    pub inside: f64,
    pub cut: f64,
}

impl Belonging {
    /// The share that lies inside. `None` for a node in no instance.
    pub fn firmness(&self) -> Option<f64> {
        let all = self.inside + self.cut;
        (all > 0.0).then(|| self.inside / all)
    }

    fn add(&mut self, is_inside: bool, amount: f64) {
        if is_inside {
            self.inside += amount;
        } else {
            self.cut += amount;
        }
    }
}

/// In the set's order. It costs listing the instances that touch the set, once each.
pub async fn of_members(context: &Context, motif: &Motif, set: &NodeSet) -> Result<Vec<Belonging>> {
    if motif.has_closed_form() {
        let mut examiner = Examiner::new(context, motif, set, u64::MAX);
        let mut belongings = Vec::new();
        for &node in set.nodes() {
            belongings.push(examiner.count(node).await?);
        }
        return Ok(belongings);
    }
    // The bound is the scorer's.
    let mut finder = Finder::new(context, motif).bounded_by(2 * MOST_LOOKS_IN_A_SEARCH);
    let mut belongings = vec![Belonging::default(); set.len()];
    for (place, &node) in set.nodes().iter().enumerate() {
        for (instance, amount) in finder.list(node, set.first(place)).await?.weighed() {
            let is_inside = instance.iter().all(|&endpoint| set.contains(endpoint));
            for &endpoint in instance {
                if let Some(belonging) = belongings.get_mut(set.place(endpoint) as usize) {
                    belonging.add(is_inside, amount);
                }
            }
        }
    }
    Ok(belongings)
}

/// The neighbours that would have an instance inside if they joined, from the one that would belong most firmly.
pub async fn of_outsiders(context: &Context, motif: &Motif, set: &NodeSet) -> Vec<(Node, Belonging)> {
    let mut examiner = Examiner::new(context, motif, set, MOST_LOOKS_AMONG_NEIGHBOURS);
    let mut outsiders = Vec::new();
    for node in best_tied_neighbours(context, set).await {
        // A neighbour that meets a bound is left out.
        let belonging = examiner.outsider(node).await.unwrap_or_default();
        if belonging.inside > 0.0 {
            outsiders.push((node, belonging));
        }
    }
    sort::largest_first(&mut outsiders, |(_, belonging)| belonging.inside.to_bits());
    sort::largest_first(&mut outsiders, |(_, belonging)| belonging.firmness().unwrap_or(0.0).to_bits());
    outsiders
}

async fn best_tied_neighbours(context: &Context, set: &NodeSet) -> Vec<Node> {
    let graph = context.graph();
    let mut rim = context.sets.empty();
    let mut edges_in: Vec<u64> = Vec::new();
    for &member in set.nodes() {
        for &other in graph.neighbours(member).iter().filter(|&&other| !set.contains(other)) {
            if rim.insert(other) {
                edges_in.push(0);
            }
            edges_in[rim.place(other) as usize] += 1;
        }
        context.pace.spend(graph.degree(member) + 1).await;
    }
    let mut neighbours = rim.nodes().to_vec();
    sort::largest_first(&mut neighbours, |&node| edges_in[rim.place(node) as usize]);
    neighbours.truncate(MOST_NEIGHBOURS_EXAMINED);
    neighbours
}

/// Looks at one node at a time.
struct Examiner<'a> {
    context: &'a Context,
    set: &'a NodeSet,
    finder: Finder<'a>,
    paths_inside: Option<Paths<'a>>,
    /// The nodes whose neighbours in the set have been counted, and those counts.
    counted: NodeSet,
    degrees_inside: Vec<usize>,
    /// Scratch space: one node's neighbours in the set.
    marks: NodeSet,
}

impl<'a> Examiner<'a> {
    fn new(context: &'a Context, motif: &'a Motif, set: &'a NodeSet, most_looks: u64) -> Self {
        Self {
            context,
            set,
            finder: Finder::new(context, motif).bounded_by(most_looks),
            paths_inside: motif.arms().map(|arms| Paths::new(context, arms, Some(set))),
            counted: context.sets.empty(),
            degrees_inside: Vec::new(),
            marks: context.sets.empty(),
        }
    }

    async fn outsider(&mut self, node: Node) -> Result<Belonging> {
        if self.finder.motif.has_closed_form() {
            return self.count(node).await;
        }
        let mut belonging = Belonging::default();
        for (instance, amount) in self.finder.list(node, Earlier::NONE).await?.weighed() {
            belonging.add(instance[1..].iter().all(|&endpoint| self.set.contains(endpoint)), amount);
        }
        Ok(belonging)
    }

    /// Stars, wedges and open paths, from degrees: a hub has too many to list.
    async fn count(&mut self, node: Node) -> Result<Belonging> {
        let inside = match &mut self.paths_inside {
            Some(paths) => {
                let count = paths.degree(node);
                self.finder.charge(paths.take_work()).await?;
                count
            }
            None => self.stars_inside(node).await?,
        };
        let all = self.finder.degree(node).await?;
        Ok(Belonging { inside: inside as f64, cut: all - inside as f64 })
    }

    async fn stars_inside(&mut self, node: Node) -> Result<u64> {
        let graph = self.context.graph();
        let motif = self.finder.motif;
        let leaves = motif.size() - 1;
        self.marks.clear();
        self.marks.extend(graph.neighbours(node).iter().copied().filter(|&other| self.set.contains(other)));
        let mut inside = star::choose(self.marks.len(), leaves);
        for place in 0..self.marks.len() {
            let centre = self.marks.nodes()[place];
            let other_leaves = self.degree_inside(centre) - usize::from(self.set.contains(node));
            inside = inside.saturating_add(star::choose(other_leaves, leaves - 1));
        }
        if motif.family == Family::Wedge {
            // A triangle's nodes hold three stars, none of them a wedge.
            inside -= 3 * self.edges_among_marks().await?;
        }
        Ok(inside)
    }

    fn degree_inside(&mut self, node: Node) -> usize {
        if self.counted.insert(node) {
            let neighbours = self.context.graph().neighbours(node);
            self.degrees_inside.push(neighbours.iter().filter(|&&other| self.set.contains(other)).count());
        }
        self.degrees_inside[self.counted.place(node) as usize]
    }

    async fn edges_among_marks(&mut self) -> Result<u64> {
        let marked = self.marks.nodes();
        let mut ends = 0;
        for &node in marked {
            let neighbours = self.context.graph().neighbours(node);
            ends += if neighbours.len() > HUB_RATIO * marked.len() {
                marked.iter().filter(|other| neighbours.binary_search(other).is_ok()).count()
            } else {
                neighbours.iter().filter(|&&other| self.marks.contains(other)).count()
            };
            self.finder.charge(neighbours.len().min(HUB_RATIO * marked.len())).await?;
        }
        Ok(ends as u64 / 2)
    }
}
