//! A graph coarsened until it is small enough to outline, and the communities met on the way.

use super::layer::Layer;
use crate::support::pace::Pace;

pub const MOST_NODES_OUTLINED: usize = 60;
/// A layer that shrinks less than this has found the graph's communities.
const LEAST_SHRINKING: f32 = 1.5;

pub struct Pyramid {
    /// Fine to coarse.
    pub layers: Vec<Layer>,
    /// From each layer to the next.
    pub groups_of: Vec<Vec<u32>>,
    /// Each node's community, numbered from 0.
    pub regions: Vec<u32>,
}

impl Pyramid {
    pub async fn of(finest: Layer, pace: &Pace) -> Self {
        if finest.len() <= MOST_NODES_OUTLINED {
            return Self { regions: vec![0; finest.len()], layers: vec![finest], groups_of: Vec::new() };
        }
        let mut regions: Vec<u32> = (0..finest.len() as u32).collect();
        let mut layers = vec![finest];
        let mut groups_of = Vec::new();
        // Past the communities, groups merge only as the resolution falls.
        let mut resolution = 1.0;
        while let Some(layer) = layers.last().filter(|layer| resolution == 1.0 || layer.len() > MOST_NODES_OUTLINED) {
            let grouping = layer.group(resolution, pace).await;
            if resolution == 1.0 {
                regions.iter_mut().for_each(|region| *region = grouping.group_of[*region as usize]);
            }
            if LEAST_SHRINKING * grouping.count as f32 > layer.len() as f32 {
                resolution /= 4.0;
            }
            if grouping.count < layer.len() {
                layers.push(layer.merged(&grouping, pace).await);
                groups_of.push(grouping.group_of);
            }
        }
        let too_large = layers.iter().take_while(|layer| layer.len() > MOST_NODES_OUTLINED).count();
        layers.truncate(too_large + 1);
        groups_of.truncate(too_large);
        Self { layers, groups_of, regions }
    }
}
