//! A multilevel layout of one connected graph. Nodes merge into groups, layer by layer. The coarsest layer is laid
//! out first, and each finer one unfolds from it and settles.

mod cells;
mod forces;
mod layer;
mod outline;
mod pyramid;
mod swaps;

use super::geometry::Point;
use crate::support::pace::Pace;
use forces::Regions;
pub use layer::Layer;
use pyramid::{MOST_NODES_OUTLINED, Pyramid};

/// About how many bonds a layer looks at, within limits on its rounds.
const WORK_PER_LAYER: usize = 4_000_000;

pub struct Layout {
    /// Fine to coarse, up to the one that is being settled.
    layers: Vec<Layer>,
    /// From each layer to the next.
    groups_of: Vec<Vec<u32>>,
    /// Each node's community, numbered from 0.
    pub regions: Vec<u32>,
    is_mesh: bool,
    /// Of the coarsest layer left.
    points: Vec<Point>,
    radii: Vec<f32>,
    is_polished: bool,
}

impl Layout {
    /// Coarsens the graph, and lays out the coarsest layer.
    pub async fn begin(finest: Layer, pace: &Pace) -> Self {
        let Pyramid { layers, groups_of, regions } = Pyramid::of(finest, pace).await;
        // However it is coarsened, a graph that can be drawn without crossings has under six bonds to a node.
        let coarse = layers.iter().rfind(|layer| layer.len() >= MOST_NODES_OUTLINED / 2).unwrap_or(&layers[0]);
        let is_mesh = coarse.bonds.edges.items().len() < 7 * coarse.len();
        let mut layout =
            Self { layers, groups_of, regions, is_mesh, points: Vec::new(), radii: Vec::new(), is_polished: false };
        let top = &layout.layers[layout.layers.len() - 1];
        let radii = forces::radii_of(top);
        let mut points = outline::outline(top, &radii);
        pace.spend(400 * top.len() * top.len()).await;
        outline::lay_flat(&mut points, &top.masses);
        outline::draw_in(&mut points, &radii);
        layout.settle(points, radii, pace).await;
        layout
    }

    async fn settle(&mut self, mut points: Vec<Point>, radii: Vec<f32>, pace: &Pace) {
        let layer = &self.layers[self.layers.len() - 1];
        let mut of_nodes = vec![0; layer.len()];
        if !self.is_mesh {
            self.regions.iter().zip(0..).for_each(|(&region, node)| of_nodes[self.top_group(node)] = region);
        }
        let region_count = self.regions.iter().max().map_or(0, |&last| last as usize + 1);
        let are_drawn_together =
            !self.is_mesh && self.layers.len() > 1 && layer.len() <= (2 * region_count).max(MOST_NODES_OUTLINED);
        let regions = Regions { of_nodes, are_drawn_together };
        forces::settle(layer, &radii, &regions, &mut points, rounds_for(layer), pace).await;
        self.points = points;
        self.radii = radii;
    }

    /// The node's group at the layer that is being settled.
    fn top_group(&self, node: u32) -> usize {
        self.groups_of.iter().fold(node, |member, group_of| group_of[member as usize]) as usize
    }

    /// Unfolds one layer, or polishes the last. Returns false once there is nothing left to do.
    pub async fn refine(&mut self, pace: &Pace) -> bool {
        let Some(group_of) = self.groups_of.pop() else {
            let finest = &self.layers[0];
            if !self.is_polished {
                let rounds = (WORK_PER_LAYER / finest.bonds.edges.items().len().max(1)).clamp(3, 40);
                swaps::swap(finest, &mut self.points, &self.regions, rounds, pace).await;
            }
            return !std::mem::replace(&mut self.is_polished, true);
        };
        self.layers.pop();
        let layer = &self.layers[self.layers.len() - 1];
        let radii = forces::radii_of(layer);
        let points = forces::unfold(layer, &group_of, &self.points, &self.radii, &radii, pace).await;
        self.settle(points, radii, pace).await;
        true
    }

    /// The share of the nodes that have been unfolded.
    pub fn progress(&self) -> f32 {
        self.points.len() as f32 / self.regions.len() as f32
    }

    /// Where each node is so far. Those still in a group are scattered over its disc.
    pub fn positions(&self) -> impl Iterator<Item = Point> {
        (0..self.regions.len() as u32).map(|node| {
            let group = self.top_group(node);
            let scatter = if self.groups_of.is_empty() { 0.0 } else { self.radii[group] };
            self.points[group] + Point::scattered(node) * scatter
        })
    }
}

/// Small layers decide the picture as a whole, and cost little.
fn rounds_for(layer: &Layer) -> usize {
    let cost = layer.bonds.edges.items().len() + 8 * layer.len();
    (WORK_PER_LAYER / cost).clamp(10, 80).min(10 * layer.len())
}
