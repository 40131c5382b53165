//! Which ladders a query's seeds stand on. The latest are kept, since a mark or another seed often needs the same.

use super::horizon::{component, nearest};
use super::ladder::{Ladder, Spacing};
use super::order::by_rank;
use super::vicinity::Vicinity;
use crate::context::{Cache, Context};
use crate::graph::{Node, NodeSet};
use crate::motif::Motif;
use crate::run::Run;
use std::rc::Rc;

/// A component of up to this many horizons is taken whole. All its nodes then share one ladder.
const HORIZONS_TAKEN_WHOLE: usize = 3;
/// Seeds that lie far apart share one horizon, which is larger by this fraction for each.
const SEEDS_PER_HORIZON: usize = 10;
/// Each click in a large component makes its own ladder, so that must be quick.
const BONDS_PER_DOUBLING: usize = 20_000;
/// A whole component's ladder is made once, and so may take longer.
const BONDS_PER_DOUBLING_WHEN_WHOLE: usize = 180_000;
/// For all of a graph's groups. Its ladder takes about 30 bytes an edge while it is made.
const MOST_NODES_AT_ONCE: usize = 500_000;
const LADDERS_KEPT: usize = 4;

/// A ladder, and the seeds whose groups are sought on it.
pub struct Served {
    pub ladder: Rc<Ladder>,
    pub seeds: Vec<Node>,
}

/// All that a ladder depends on.
#[derive(PartialEq)]
struct Recipe {
    motif: Motif,
    horizon: usize,
    most_nodes: usize,
    /// Empty for a whole component.
    centres: Vec<Node>,
}

/// The latest first.
struct Ladders(Vec<(Recipe, Rc<Ladder>)>);

impl Cache for Ladders {
    fn new(_: &Context) -> Self {
        Self(Vec::new())
    }

    fn forget(&mut self) {
        self.0.clear();
    }
}

/// The ladders of large components, for all their groups at another grain. They share one recipe.
#[derive(Default)]
struct LargeLadders {
    recipe: Option<Recipe>,
    /// Each with the node that its component was given by.
    ladders: Vec<(Node, Rc<Ladder>)>,
}

impl Cache for LargeLadders {
    fn new(_: &Context) -> Self {
        Self::default()
    }

    fn forget(&mut self) {
        *self = Self::default();
    }
}

impl LargeLadders {
    /// Drops those of another recipe, to make room.
    fn recall(&mut self, recipe: Recipe, node: Node) -> Option<Rc<Ladder>> {
        if self.recipe.as_ref() != Some(&recipe) {
            *self = Self { recipe: Some(recipe), ladders: Vec::new() };
        }
        self.ladders.iter().find(|(known, _)| *known == node).map(|(_, ladder)| ladder.clone())
    }
}

struct Builder<'a> {
    run: &'a Run<'a>,
    horizon: usize,
    most_nodes: usize,
}

/// The first seed's comes first. None holds more than `most_nodes`, besides the seeds.
pub async fn ladders_for(run: &Run<'_>, horizon: usize, most_nodes: usize) -> Vec<Served> {
    let builder = Builder { run, horizon: horizon.min(most_nodes), most_nodes };
    let mut served: Vec<Served> = Vec::new();
    let mut in_large_components = Vec::new();
    for &seed in &run.seeds {
        if let Some(known) = served.iter_mut().find(|known| known.ladder.vicinity.nodes.contains(seed)) {
            known.seeds.push(seed);
        } else if let Some(ladder) = builder.on_component(seed).await {
            served.push(Served { ladder, seeds: vec![seed] });
        } else {
            in_large_components.push(seed);
        }
    }
    if let Some(&first) = in_large_components.first() {
        let index = if first == run.seeds[0] { 0 } else { served.len() };
        served.insert(index, Served { ladder: builder.around(&in_large_components).await, seeds: in_large_components });
    }
    served
}

/// One ladder for all of a component. A small one's is that of each of its nodes. A large one's groups are judged as
/// each would be within its own horizon, and of a huge one, only the part around its best connected node is taken.
pub async fn ladder_for_all(run: &Run<'_>, nodes: &[Node], horizon: usize, most_nodes: usize) -> Rc<Ladder> {
    let builder = Builder { run, horizon: horizon.min(most_nodes), most_nodes };
    if let Some(ladder) = builder.on_component(nodes[0]).await {
        return ladder;
    }
    let kept = run.context.cache::<LargeLadders>();
    let recall = || kept.borrow_mut().recall(builder.recipe(&[]), nodes[0]);
    if let Some(ladder) = recall() {
        return ladder;
    }
    let taken = match component(run, nodes[0], MOST_NODES_AT_ONCE).await {
        Some(whole) => whole,
        None => {
            let hubs = by_rank(run.graph, nodes.iter().map(|&node| (node, run.graph.degree(node) as f64)));
            nearest(run, &hubs[..1], MOST_NODES_AT_ONCE).await
        }
    };
    let spacing = Spacing { horizon, bonds_per_doubling: BONDS_PER_DOUBLING_WHEN_WHOLE };
    let ladder = Rc::new(Ladder::of(Vicinity::of(run, taken).await, spacing, &run.context.pace).await);
    // Other work may have run in the pauses.
    if recall().is_none() {
        kept.borrow_mut().ladders.push((nodes[0], ladder.clone()));
    }
    ladder
}

impl Builder<'_> {
    async fn on_component(&self, seed: Node) -> Option<Rc<Ladder>> {
        if let Some(ladder) = self.recall(&[], seed) {
            return Some(ladder);
        }
        // A seed has its own horizon only if its component is too large.
        if self.recall(&[seed], seed).is_some() {
            return None;
        }
        let most_nodes = (HORIZONS_TAKEN_WHOLE * self.horizon).min(self.most_nodes);
        let nodes = component(self.run, seed, most_nodes).await?;
        Some(
            self.build(&[], nodes, Spacing { horizon: most_nodes, bonds_per_doubling: BONDS_PER_DOUBLING_WHEN_WHOLE })
                .await,
        )
    }

    /// The first seed's own horizon if it holds them all, so that a mark corrects the answer that the user saw.
    async fn around(&self, seeds: &[Node]) -> Rc<Ladder> {
        let spacing = Spacing { horizon: self.horizon, bonds_per_doubling: BONDS_PER_DOUBLING };
        let holds_all = |nodes: &NodeSet| seeds.iter().all(|&seed| nodes.contains(seed));
        match self.recall(&seeds[..1], seeds[0]) {
            Some(ladder) if holds_all(&ladder.vicinity.nodes) => return ladder,
            Some(_) => {}
            None => {
                let nodes = nearest(self.run, &seeds[..1], self.horizon).await;
                if holds_all(&nodes) {
                    return self.build(&seeds[..1], nodes, spacing).await;
                }
            }
        }
        if let Some(ladder) = self.recall(seeds, seeds[0]) {
            return ladder;
        }
        let room = self.horizon + self.horizon * (seeds.len() - 1) / SEEDS_PER_HORIZON;
        self.build(seeds, nearest(self.run, seeds, room.min(self.most_nodes)).await, spacing).await
    }

    fn recipe(&self, centres: &[Node]) -> Recipe {
        let Self { run, horizon, most_nodes } = *self;
        Recipe { motif: run.motif.clone(), horizon, most_nodes, centres: centres.to_vec() }
    }

    fn recall(&self, centres: &[Node], seed: Node) -> Option<Rc<Ladder>> {
        let recipe = self.recipe(centres);
        let ladders = self.run.context.cache::<Ladders>();
        let kept = &mut ladders.borrow_mut().0;
        let index = kept.iter().position(|(known, ladder)| *known == recipe && ladder.vicinity.nodes.contains(seed))?;
        let used = kept.remove(index);
        kept.insert(0, used);
        Some(kept[0].1.clone())
    }

    async fn build(&self, centres: &[Node], nodes: NodeSet, spacing: Spacing) -> Rc<Ladder> {
        let context = self.run.context;
        let ladder = Rc::new(Ladder::of(Vicinity::of(self.run, nodes).await, spacing, &context.pace).await);
        let ladders = context.cache::<Ladders>();
        let kept = &mut ladders.borrow_mut().0;
        kept.insert(0, (self.recipe(centres), ladder.clone()));
        kept.truncate(LADDERS_KEPT);
        ladder
    }
}
