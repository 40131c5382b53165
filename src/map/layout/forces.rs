//! Settles one layer. Each node is a disc with room for all that it stands for. Bonds draw discs together, and discs
//! push each other away, so loosely tied groups end with gaps between them.

use super::cells::Cells;
use super::layer::Layer;
use crate::map::geometry::Point;
use crate::support::pace::Pace;

/// The longest stride towards a node's bonds, in its own radii.
const STRIDE: f32 = 0.8;
/// This share of a node's volume holds it where it is, so a group that keeps its bonds to itself moves little.
const INERTIA: f32 = 0.02;
/// In distances at which two discs touch, how far they feel each other within a region and between two.
const RANGE: f32 = 1.4;
const RANGE_BETWEEN_REGIONS: f32 = 2.1;
/// The share of an overlap, and of the rest of the range, that one round makes good.
const FIRM_PUSH: f32 = 0.8;
const SOFT_PUSH: f32 = 0.08;
/// A node with more neighbours than fit closely around it is a hub.
const LARGEST_RING: usize = 40;
const MOST_TIES_OF_A_LEAF: usize = 8;
const GRAVITY: f32 = 0.8;
/// In the last rounds the discs only make room.
const COLD: f32 = 0.15;
/// The mean squared distance from a group's middle at which its members start, as a share of their squared radii.
const FIRST_SPREAD: f32 = 0.6;

/// With 1 between adjacent nodes of the graph.
pub fn radii_of(layer: &Layer) -> Vec<f32> {
    // A group also needs room for the gaps inside it, and a larger one has gaps at more scales.
    let slack = |mass: f32| mass.sqrt().sqrt().sqrt().sqrt();
    layer.masses.iter().map(|&mass| 0.5 * mass.sqrt() * slack(mass)).collect()
}

/// Each node starts within its group's disc, on the side where its bonds lead.
pub async fn unfold(
    layer: &Layer,
    group_of: &[u32],
    groups: &[Point],
    group_radii: &[f32],
    radii: &[f32],
    pace: &Pace,
) -> Vec<Point> {
    let mut offsets = Vec::with_capacity(layer.len());
    let mut drifts = vec![Point::default(); groups.len()];
    let mut masses = vec![0.0; groups.len()];
    for ((edges, &group), node) in layer.bonds.edges.iter().zip(group_of).zip(0..) {
        let centre = groups[group as usize];
        let reach = group_radii[group as usize];
        let mut pull = Point::default();
        let mut bonds = f32::MIN_POSITIVE;
        for &(other, bond) in edges {
            let towards = groups[group_of[other as usize] as usize] - centre;
            pull += towards * (bond / (towards.length() + reach));
            bonds += bond;
        }
        let offset = pull * (1.0 / bonds) + Point::scattered(node) * 0.03;
        drifts[group as usize] += offset * layer.masses[node as usize];
        masses[group as usize] += layer.masses[node as usize];
        offsets.push(offset);
        pace.spend(6 * edges.len() + 8).await;
    }
    let mut spreads = vec![f32::MIN_POSITIVE; groups.len()];
    let mut areas = vec![0.0; groups.len()];
    let mut largest = vec![0.0f32; groups.len()];
    for (node, offset) in offsets.iter_mut().enumerate() {
        let group = group_of[node] as usize;
        *offset -= drifts[group] * (1.0 / masses[group]);
        spreads[group] += offset.squared() * layer.masses[node] / masses[group];
        areas[group] += radii[node] * radii[node];
        largest[group] = largest[group].max(radii[node]);
    }

    let place = |(&offset, &group): (&Point, &u32)| {
        let group = group as usize;
        let wanted = FIRST_SPREAD * (areas[group] - largest[group] * largest[group]);
        groups[group] + offset * (wanted / spreads[group].max(1e-9)).sqrt()
    };
    offsets.iter().zip(group_of).map(place).collect()
}

/// What keeps a layer's regions apart, and together in one picture.
pub struct Regions {
    /// For each node. They are all equal in a mesh or a tree, which must not be torn.
    pub of_nodes: Vec<u32>,
    pub are_drawn_together: bool,
}

pub async fn settle(layer: &Layer, radii: &[f32], regions: &Regions, points: &mut [Point], rounds: usize, pace: &Pace) {
    let mean_radius = radii.iter().sum::<f32>() / radii.len() as f32;
    // Or else the pressure in the middle would grow with the number of nodes.
    let gravity = GRAVITY * mean_radius / (layer.len() as f32).sqrt();
    for round in 0..rounds {
        let heat = 1.0 - (round + 1) as f32 / rounds as f32;
        if heat > COLD {
            attract(layer, radii, points, STRIDE * heat, pace).await;
        }
        if regions.are_drawn_together {
            for point in points.iter_mut() {
                // Weaker from the sides, for a picture that is wider than high.
                let inwards = Point { x: 0.6 * point.x, y: point.y };
                *point -= inwards * (gravity / (point.length() + mean_radius));
            }
        }
        repel(radii, &regions.of_nodes, points, pace).await;
    }
}

/// Each node moves towards its bonds. Distant ones count for little, or every group would be drawn to the middle.
async fn attract(layer: &Layer, radii: &[f32], points: &mut [Point], stride: f32, pace: &Pace) {
    for (node, edges) in layer.bonds.edges.iter().enumerate() {
        let here = points[node];
        // The leaves of a hub cannot all touch it, and would crush each other in trying.
        let is_as_near_as_can_be = |hub: u32| {
            let crowd = layer.bonds.edges[hub].len();
            crowd > LARGEST_RING
                && (points[hub as usize] - here).squared() < 3.0 * crowd as f32 * radii[node] * radii[node]
        };
        if edges.len() <= MOST_TIES_OF_A_LEAF && edges.iter().all(|&(other, _)| is_as_near_as_can_be(other)) {
            continue;
        }
        let mut pull = Point::default();
        let mut bonds = INERTIA * layer.bonds.degrees[node] + f32::MIN_POSITIVE;
        for &(other, bond) in edges {
            let towards = points[other as usize] - here;
            let touching = radii[node] + radii[other as usize];
            let weight = bond * touching * touching / (touching * touching + towards.squared());
            pull += towards * weight;
            bonds += weight;
        }
        let reach = radii[node];
        points[node] += pull * (stride * reach / (pull.length() + bonds * reach));
        pace.spend(4 * edges.len() + 4).await;
    }
}

#[derive(Clone, Copy)]
struct Disc {
    centre: Point,
    radius: f32,
    region: u32,
}

impl Disc {
    /// The smaller gives way more. `key` chooses a direction for two on one spot.
    #[inline]
    fn push(&mut self, other: &mut Self, range: f32, key: u32) {
        let apart = self.centre - other.centre;
        let touching = self.radius + other.radius;
        if apart.squared() >= range * range * touching * touching {
            return;
        }
        let apart = if apart.squared() < 1e-8 { Point::scattered(key) * 1e-2 } else { apart };
        let distance = apart.length().max(1e-6);
        let push = FIRM_PUSH * (touching - distance).max(0.0) + SOFT_PUSH * (range * touching - distance);
        let own_area = self.radius * self.radius;
        let other_area = other.radius * other.radius;
        let per_area = push / (distance * (own_area + other_area));
        self.centre += apart * (per_area * other_area);
        other.centre -= apart * (per_area * own_area);
    }
}

async fn repel(radii: &[f32], regions: &[u32], points: &mut [Point], pace: &Pace) {
    let largest = radii.iter().copied().fold(0.0, f32::max);
    // Single nodes need no wide berth: the gaps between their regions are there by then.
    let far = if largest > 0.5 { RANGE_BETWEEN_REGIONS } else { RANGE };
    let cells = Cells::of(points, 2.0 * far * largest);
    let order = cells.members.items();
    // In the cells' order, so that neighbours lie together in memory.
    let disc_of = |node: usize| Disc { centre: points[node], radius: radii[node], region: regions[node] };
    let mut discs: Vec<Disc> = order.iter().map(|&node| disc_of(node as usize)).collect();
    pace.spend(8 * discs.len()).await;
    for cell in 0..cells.members.len() as u32 {
        let own = cells.members.span(cell);
        if own.is_empty() {
            continue;
        }
        let after = cells.after(cell).map(|other| cells.members.span(other));
        for first in own.clone() {
            let mut disc = discs[first];
            let mut meet = |other: &mut Disc| {
                let range = if disc.region == other.region { RANGE } else { far };
                disc.push(other, range, first as u32);
            };
            discs[first + 1..own.end].iter_mut().for_each(&mut meet);
            for span in &after {
                discs[span.clone()].iter_mut().for_each(&mut meet);
            }
            discs[first] = disc;
        }
        pace.spend(12 * own.len() * (own.len() + 2)).await;
    }
    order.iter().zip(discs).for_each(|(&node, disc)| points[node as usize] = disc.centre);
}
