//! Where the few nodes of the coarsest layer start: at distances like those along its bonds, so that a mesh or a tree
//! begins unfolded. It is stress layout by stochastic descent, after Zheng, Pawar and Goodman.

use super::layer::Layer;
use crate::map::geometry::{Point, scrambled};

const ROUNDS: usize = 40;
/// A square's corner, in root mean square distances from the middle.
const USUAL_REMOTENESS: f32 = 1.7;

pub fn outline(layer: &Layer, radii: &[f32]) -> Vec<Point> {
    let count = layer.len();
    let distances = distances(layer, radii);
    let farthest = distances.iter().flatten().copied().fold(1.0, f32::max);
    let mut points: Vec<Point> = (0..count as u32).map(|node| Point::scattered(node) * farthest).collect();
    let mut pairs: Vec<(usize, usize)> = (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let nearest = pairs.iter().map(|&(a, b)| distances[a][b]).fold(farthest, f32::min);
    for round in 0..ROUNDS {
        // Pairs up to about this far apart are put right in full. It falls from the farthest to below the nearest.
        let left = 1.0 - round as f32 / ROUNDS as f32;
        let reach = 0.3 * nearest + farthest * left * left * left;
        for index in 1..pairs.len() {
            pairs.swap(index, scrambled((round * count * count + index) as u32) as usize % (index + 1));
        }
        for &(a, b) in &pairs {
            let wanted = distances[a][b];
            let apart = points[a] - points[b];
            let share = (reach * reach / (wanted * wanted)).min(1.0);
            let shift = apart * (0.5 * share * (wanted / apart.length().max(1e-3) - 1.0));
            points[a] += shift;
            points[b] -= shift;
        }
    }
    points
}

/// Scales centred points so that their discs fill the picture well, and draws in those that lie far out.
pub fn draw_in(points: &mut [Point], radii: &[f32]) {
    let area: f32 = radii.iter().map(|radius| radius * radius).sum();
    let moment: f32 = points.iter().zip(radii).map(|(point, radius)| point.squared() * radius * radius).sum();
    let spread = (moment / area).sqrt().max(1e-3);
    let wanted = spread.min(area.sqrt());
    for point in points {
        let remoteness = point.length() / spread;
        let drawn_in = if remoteness > USUAL_REMOTENESS {
            (USUAL_REMOTENESS + 0.2 * (remoteness - USUAL_REMOTENESS)) / remoteness
        } else {
            1.0
        };
        *point = *point * (drawn_in * wanted / spread);
    }
}

/// The discs of a node and its strongest bond touch, and weaker bonds are longer.
fn distances(layer: &Layer, radii: &[f32]) -> Vec<Vec<f32>> {
    let count = layer.len();
    let strongest: Vec<f32> =
        layer.bonds.edges.iter().map(|edges| edges.iter().map(|&(_, bond)| bond).fold(0.0, f32::max)).collect();
    let mut distances = vec![vec![f32::INFINITY; count]; count];
    for (a, edges) in layer.bonds.edges.iter().enumerate() {
        distances[a][a] = 0.0;
        for (b, bond) in edges.iter().map(|&(b, bond)| (b as usize, bond)) {
            let weakness = (strongest[a].min(strongest[b]) / bond).min(16.0);
            distances[a][b] = (radii[a] + radii[b]) * weakness.sqrt().sqrt();
        }
    }
    for via in 0..count {
        let onwards = distances[via].clone();
        for row in &mut distances {
            let first = row[via];
            row.iter_mut().zip(&onwards).for_each(|(distance, rest)| *distance = distance.min(first + rest));
        }
    }
    distances
}

/// Turns the points so that they spread most from left to right, as screens do.
pub fn lay_flat(points: &mut [Point], masses: &[f32]) {
    let weighed = || points.iter().copied().zip(masses.iter().copied());
    let sum = weighed().fold(Point::default(), |sum, (point, mass)| sum + point * mass);
    let centre = sum * (1.0 / masses.iter().sum::<f32>());
    let mut axis = Point { x: 1.0, y: 0.1 };
    for _ in 0..20 {
        let stretch = |(point, mass): (Point, f32)| {
            let offset = point - centre;
            offset * (mass * (offset.x * axis.x + offset.y * axis.y))
        };
        let stretched = weighed().map(stretch).fold(axis * 1e-6, |sum, part| sum + part);
        let scaled = stretched * (1.0 / stretched.x.abs().max(stretched.y.abs()));
        axis = scaled * (1.0 / scaled.length());
    }
    for point in points {
        let offset = *point - centre;
        *point = Point { x: offset.x * axis.x + offset.y * axis.y, y: offset.y * axis.x - offset.x * axis.y };
    }
}
