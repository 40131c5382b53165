//! Lays out a set of nodes: each connected piece alone, and then all of them packed together.

use super::geometry::{Area, Point};
use super::layout::Layout;
use super::{SPACING, packing, pieces};
use crate::context::Context;
use crate::graph::Node;
use crate::support::rows::Rows;

/// Around each piece, in distances between adjacent nodes.
const MARGIN: f32 = 0.9;

pub struct Arranging {
    /// The nodes' places, piece by piece from the largest.
    pieces: Rows<u32>,
    /// Within each node's own piece.
    points: Vec<Point>,
    /// Numbered across all pieces.
    pub regions: Vec<u32>,
    /// That of the largest piece, which can be watched as it settles. The others are done first.
    layout: Option<Layout>,
}

impl Arranging {
    /// `place_of` gives a node's place in `nodes`, or `ABSENT`.
    pub async fn begin(context: &Context, nodes: &[Node], place_of: impl Fn(Node) -> u32) -> Self {
        let found = pieces::of(context, nodes, place_of).await;
        let mut points = vec![Point::default(); nodes.len()];
        let mut regions = vec![0; nodes.len()];
        let mut region_count = 0;
        let mut pieces = Rows::default();
        let mut largest = None;
        for mut piece in found {
            let places = std::mem::take(&mut piece.places);
            pieces.push_row(places.iter().copied());
            context.pace.report("Laying out", pieces.items().len() / 4, nodes.len());
            if places.len() <= 2 {
                places.iter().for_each(|&place| regions[place as usize] = region_count);
                points[places[0] as usize].y = (places.len() - 1) as f32;
                region_count += 1;
                context.pace.spend(20).await;
                continue;
            }
            let mut layout = Layout::begin(piece.take_layer(&context.pace).await, &context.pace).await;
            places
                .iter()
                .zip(&layout.regions)
                .for_each(|(&place, region)| regions[place as usize] = region_count + region);
            region_count += layout.regions.iter().max().map_or(0, |last| last + 1);
            if largest.is_none() {
                largest = Some(layout);
                continue;
            }
            while layout.refine(&context.pace).await {}
            places.iter().zip(layout.positions()).for_each(|(&place, point)| points[place as usize] = point);
        }
        Self { pieces, points, regions, layout: largest }
    }

    /// The share of the largest piece's nodes that have been unfolded.
    pub fn progress(&self) -> f32 {
        self.layout.as_ref().map_or(1.0, Layout::progress)
    }

    /// Settles one layer more. Returns false once there is nothing left to do.
    pub async fn refine(&mut self, context: &Context) -> bool {
        let Some(layout) = &mut self.layout else { return false };
        context.pace.report("Laying out", (40.0 + 50.0 * layout.progress().sqrt()) as usize, 100);
        layout.refine(&context.pace).await
    }

    /// Where each node is so far, in the map's units.
    pub async fn positions(&self, context: &Context) -> Vec<Point> {
        let mut points = self.points.clone();
        if let Some(layout) = &self.layout {
            for (&place, point) in self.pieces[0].iter().zip(layout.positions()) {
                points[place as usize] = point;
                context.pace.spend(20).await;
            }
        }
        let box_of = |places: &[u32]| Area::around(places.iter().map(|&place| points[place as usize]));
        let with_margin = |area: Area| area.padded(MARGIN + 0.02 * area.size().y);
        let boxes: Vec<Area> = self.pieces.iter().map(box_of).map(with_margin).collect();
        for (places, shift) in self.pieces.iter().zip(packing::shifts(&boxes)) {
            places.iter().for_each(|&place| points[place as usize] = (points[place as usize] + shift) * SPACING);
        }
        context.pace.spend(8 * points.len()).await;
        points
    }
}
