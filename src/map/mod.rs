//! The map: a place for every node of the graph, and the colours that its groups give them. It knows no motif and no query.

mod arranging;
mod bitmap;
mod colouring;
mod dress;
mod geometry;
mod given;
mod hues;
mod index;
mod layout;
mod naming;
mod packing;
mod painting;
mod pieces;
mod regions;
#[cfg(test)]
mod tests;
mod view;

use crate::context::{Cache, Context};
use crate::graph::Node;
use crate::support::limits::{MOST_EDGES_ON_A_MAP, MOST_NODES_ON_A_MAP, fits_on_a_map};
use crate::support::wording::grouped;
use crate::{Error, Result};
use arranging::Arranging;
pub use colouring::{Colouring, Scheme};
pub use dress::{Dress, Wearable};
pub use geometry::{Area, Point};
#[cfg(test)]
pub use hues::HUES;
use index::Index;
pub use naming::{MapName, NamedGroups};
pub use painting::{Painting, paint};
use regions::Regions;
use std::rc::Rc;
pub use view::MapView;

/// Between adjacent nodes, in the units of the page's pictures.
const SPACING: f32 = 30.0;

pub struct Map {
    pub points: Vec<Point>,
    pub area: Area,
    /// False for a draft.
    pub is_settled: bool,
    pub is_from_file: bool,
    regions: Regions,
    index: Index,
}

/// The map as far as it has come.
#[derive(Default)]
pub struct Latest {
    pub map: Option<Rc<Map>>,
    /// Rises with each draft.
    pub version: u32,
}

impl Cache for Latest {
    fn new(_: &Context) -> Self {
        Self::default()
    }

    fn forget(&mut self) {
        self.map = None;
    }
}

pub fn discard(context: &Context) {
    context.cache::<Latest>().borrow_mut().forget();
}

pub fn latest(context: &Context) -> Option<Rc<Map>> {
    context.cache::<Latest>().borrow().map.clone()
}

/// The finished map. With `drafts`, each stage on the way is kept as the latest.
pub async fn settled(context: &Context, drafts: bool) -> Result<Rc<Map>> {
    if let Some(map) = latest(context).filter(|map| map.is_settled) {
        return Ok(map);
    }
    let graph = context.graph();
    if !fits_on_a_map(graph.node_count(), graph.edge_count()) {
        let nodes = grouped(MOST_NODES_ON_A_MAP as u64);
        let edges = grouped(MOST_EDGES_ON_A_MAP as u64);
        return Err(Error::too_large(format!("A map has room for {nodes} nodes and {edges} edges at most.")));
    }
    let mut arranging = Arranging::begin(context, &Vec::from_iter(graph.nodes()), |node| node).await;
    if let Some(points) = given::positions(graph) {
        let map = Map::of(context, points, &arranging.regions).await;
        return Ok(keep(context, Map { is_settled: true, is_from_file: true, ..map }));
    }
    let mut next_draft_at = 0.0;
    loop {
        // A draft costs as much as a small layer, so it waits until there is something new to see.
        if drafts && arranging.progress() >= next_draft_at {
            next_draft_at = 8.0 * arranging.progress();
            keep(context, Map::of(context, arranging.positions(context).await, &arranging.regions).await);
        }
        if !arranging.refine(context).await {
            break;
        }
    }
    let map = Map::of(context, arranging.positions(context).await, &arranging.regions).await;
    Ok(keep(context, Map { is_settled: true, ..map }))
}

/// Where these nodes would lie if there were no others. None may be repeated.
pub async fn arrange(context: &Context, nodes: &[Node]) -> Vec<Point> {
    let set = context.sets.of(nodes);
    let mut arranging = Arranging::begin(context, nodes, |node| set.place(node)).await;
    while arranging.refine(context).await {}
    arranging.positions(context).await
}

fn keep(context: &Context, map: Map) -> Rc<Map> {
    let cache = context.cache::<Latest>();
    let mut latest = cache.borrow_mut();
    latest.version += 1;
    latest.map.insert(Rc::new(map)).clone()
}

impl Map {
    async fn of(context: &Context, points: Vec<Point>, region_of: &[u32]) -> Self {
        let area = Area::around(points.iter().copied());
        let index = Index::of(&points, area, &context.pace).await;
        let regions = Regions::of(context.graph(), region_of, &points);
        context.pace.spend(10 * points.len()).await;
        Self { points, area, is_settled: false, is_from_file: false, regions, index }
    }

    /// The nearest node, if one is within reach.
    pub fn node_at(&self, point: Point, reach: f32) -> Option<Node> {
        self.cheapest_within(point, reach, |offset| offset.length())
    }

    /// The next node in a direction of length 1, favouring those straight ahead.
    pub fn node_towards(&self, from: Point, direction: Point) -> Option<Node> {
        let cost = |offset: Point| {
            let ahead = offset.x * direction.x + offset.y * direction.y;
            let aside = (offset.x * direction.y - offset.y * direction.x).abs();
            if ahead > 0.0 && aside <= 2.0 * ahead { ahead + 2.0 * aside } else { f32::INFINITY }
        };
        let farthest = 3.0 * (self.area.size().length() + (from - self.area.least).length()) + SPACING;
        let reaches = std::iter::successors(Some(2.0 * SPACING), |reach| (*reach < farthest).then_some(3.0 * reach));
        reaches.into_iter().find_map(|reach| self.cheapest_within(from, reach, cost))
    }

    /// A cost is never below the distance.
    fn cheapest_within(&self, point: Point, reach: f32, cost: impl Fn(Point) -> f32) -> Option<Node> {
        let near = self.index.near(Area { least: point, most: point }.padded(reach)).flatten();
        let costs =
            near.map(|&node| (node, cost(self.points[node as usize] - point))).filter(|&(_, cost)| cost <= reach);
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(node, _)| node)
    }
}
