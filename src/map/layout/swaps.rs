//! The last polish. Nodes that are packed close cannot slide past each other, but they can change places.

use super::cells::Cells;
use super::layer::Layer;
use crate::map::geometry::{Point, scrambled};
use crate::support::pace::Pace;

/// A hub costs too much to move, and belongs to no one spot.
const MOST_NEIGHBOURS: usize = 400;
const CELL_SIZE: f32 = 2.5;
const SQUARED_RADIUS_PER_NODE: f32 = 0.4;

/// Each node in turn tries the place of one that stands beside a neighbour of its own.
pub async fn swap(layer: &Layer, points: &mut [Point], regions: &[u32], rounds: usize, pace: &Pace) {
    let cells = Cells::of(points, CELL_SIZE);
    let mut occupants = cells.members.items().to_vec();
    let mut seats = vec![0; layer.len()];
    occupants.iter().zip(0u32..).for_each(|(&node, seat)| seats[node as usize] = seat);
    // The squared radius within which a node's neighbours would just fit.
    let reaches: Vec<f32> =
        layer.bonds.edges.iter().map(|edges| SQUARED_RADIUS_PER_NODE * (edges.len() + 1) as f32).collect();
    let gain = |points: &[Point], node: u32, partner: u32| {
        let from = points[node as usize];
        let to = points[partner as usize];
        let mut gain = 0.0;
        for &(other, bond) in layer.bonds.edges[node].iter().filter(|(other, _)| *other != partner) {
            let reach = reaches[node as usize].min(reaches[other as usize]);
            let before = reach + (points[other as usize] - from).squared();
            let after = reach + (points[other as usize] - to).squared();
            gain += bond * (before - after) / (before * after);
        }
        gain
    };
    let mut bits = 0;
    for (edges, node) in (0..rounds).flat_map(|_| layer.bonds.edges.iter().zip(0u32..)) {
        pace.spend(20).await;
        bits = scrambled(bits ^ node);
        let pick = |bits: u32, count: usize| ((bits & 0xffff) as usize * count) >> 16;
        if edges.is_empty() || edges.len() > MOST_NEIGHBOURS {
            continue;
        }
        let (neighbour, _) = edges[pick(bits, edges.len())];
        // So that a neighbour at the rim of its cell has its other side tried too.
        let nudge = Point::scattered(bits);
        let beside = &occupants[cells.members.span(cells.at(points[neighbour as usize] + nudge))];
        let Some(&partner) = beside.get(pick(bits >> 16, beside.len().min(0xffff))) else { continue };
        let partner_degree = layer.bonds.edges[partner].len();
        if partner == node || partner_degree > MOST_NEIGHBOURS || regions[partner as usize] != regions[node as usize] {
            continue;
        }
        let own_gain = gain(points, node, partner);
        if own_gain > 0.0 && own_gain + gain(points, partner, node) > 0.0 {
            points.swap(node as usize, partner as usize);
            occupants.swap(seats[node as usize] as usize, seats[partner as usize] as usize);
            seats.swap(node as usize, partner as usize);
        }
        pace.spend(4 * (edges.len() + partner_degree)).await;
    }
}
