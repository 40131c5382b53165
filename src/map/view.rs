//! The part of the map that the page asks for, its colours, and how large things are in it.

use super::SPACING;
use super::bitmap::Colour;
use super::geometry::{Area, Point};
use crate::support::bulk::U32s;
use serde::Deserialize;

/// A group's width on the screen, over which it gains its full colour. Narrower ones together would be only noise.
const GROUP_WIDTHS: [f32; 2] = [3.5, 8.0];

#[derive(Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct MapView {
    /// The point of the map at the bitmap's corner.
    pub left: f32,
    pub top: f32,
    /// The screen's units for each of the map's, and pixels for each of the screen's.
    pub zoom: f32,
    pub pixel_ratio: f32,
    /// In pixels.
    pub width: usize,
    pub height: usize,
    pub background: Colour,
    pub edge: Colour,
    /// For the groups' hues and then for those of weak groups, an attribute's commonest categories, or the steps of its scale.
    pub colours: Vec<Colour>,
    /// For every node that those leave out.
    pub plain: Colour,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub colour_by: Option<String>,
    /// Drawn over the rest, in turn.
    pub marks: Vec<MapMark>,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct MapMark {
    pub nodes: U32s,
    pub colour: Colour,
}

impl MapView {
    pub(super) fn area(&self) -> Area {
        let least = Point { x: self.left, y: self.top };
        let size = Point { x: self.width as f32, y: self.height as f32 };
        Area { least, most: least + size * (1.0 / (self.zoom * self.pixel_ratio)) }
    }

    #[inline]
    pub(super) fn pixel_of(&self, point: Point) -> Point {
        (point - Point { x: self.left, y: self.top }) * (self.zoom * self.pixel_ratio)
    }

    /// In the screen's units, if its members lie together.
    #[inline]
    pub(super) fn width_of_group(&self, size: u32) -> f32 {
        (size as f32).sqrt() * SPACING * self.zoom
    }

    /// From 0 to 1, by how wide a group of this size is on the screen.
    #[inline]
    pub(super) fn prominence_of_group(&self, size: u32) -> f32 {
        let [narrow, wide] = GROUP_WIDTHS;
        ((self.width_of_group(size) - narrow) / (wide - narrow)).clamp(0.0, 1.0)
    }

    /// In the screen's units. Far out nodes nearly touch, and make areas. Closer in they part, and hubs stand out.
    #[inline]
    pub(super) fn radius_of(&self, degree: usize) -> f32 {
        let spacing = SPACING * self.zoom;
        let importance = (0.62 + 0.16 * (degree as f32).sqrt().sqrt()).min(1.35);
        (0.48 * spacing).min(1.15 * spacing.sqrt() * importance)
    }
}
