//! The communities that the layout found, which name the parts of a map that has no groups.

use super::geometry::Point;
use crate::graph::{Graph, Node};
use crate::support::sort;

/// A smaller region has no name.
const FEWEST_NODES: u32 = 8;

#[derive(Clone, Copy, Default)]
pub struct Landmark {
    /// The best connected node, which gives the region its name.
    pub hub: Node,
    pub size: u32,
    pub middle: Point,
}

pub struct Regions {
    /// Largest first.
    pub landmarks: Vec<Landmark>,
}

impl Regions {
    pub fn of(graph: &Graph, region_of: &[u32], points: &[Point]) -> Self {
        let count = region_of.iter().max().map_or(0, |&last| last as usize + 1);
        let mut landmarks = vec![Landmark::default(); count];
        for ((&region, &point), node) in region_of.iter().zip(points).zip(0..) {
            let landmark = &mut landmarks[region as usize];
            if landmark.size == 0 || graph.degree(node) > graph.degree(landmark.hub) {
                landmark.hub = node;
            }
            landmark.size += 1;
            landmark.middle += (point - landmark.middle) * (1.0 / landmark.size as f32);
        }
        // A region in two parts has nothing at its mean, so its name goes to the node nearest that.
        let mut nearest = vec![(f32::INFINITY, Point::default()); count];
        for (&region, &point) in region_of.iter().zip(points) {
            let distance = (point - landmarks[region as usize].middle).squared();
            if distance < nearest[region as usize].0 {
                nearest[region as usize] = (distance, point);
            }
        }
        landmarks.iter_mut().zip(nearest).for_each(|(landmark, (_, point))| landmark.middle = point);
        landmarks.retain(|landmark| landmark.size >= FEWEST_NODES);
        sort::largest_first(&mut landmarks, |landmark| landmark.size.into());
        Self { landmarks }
    }
}
