//! One view of the map as a bitmap, with the names to write on it. Far out there are only nodes and the names of
//! groups. Closer in come the edges, and then the names of nodes.

use super::bitmap::{Bitmap, Colour, Ink};
use super::colouring::{Colouring, Scheme};
use super::dress::Dress;
use super::geometry::{Area, Point, scrambled};
use super::{Map, SPACING};
use crate::context::Context;
use crate::graph::{Graph, Node};
use crate::support::bulk::U32s;
use crate::support::sort;
use crate::{Error, Result};
use serde::{Deserialize, Serialize};

const MOST_PIXELS: usize = 1 << 24;
/// These are distances between adjacent nodes, in the screen's units.
const EDGES_FROM: f32 = 2.5;
const NODE_NAMES_FROM: f32 = 22.0;
const MOST_EDGES: usize = 400_000;
/// The most that the edges' lengths may add up to, in bitmaps full of pixels. The longest are thinned to fit.
const MOST_LINE_PIXELS: f32 = 4.0;
/// The edges' ink, as a share of the bitmap, unless that would make single ones too strong.
const EDGE_INK: f32 = 0.13;
const MOST_NAMES: usize = 160;
/// A radius in the screen's units, at which one node can be seen among a million.
const SMALLEST_MARK: f32 = 1.3;
/// A group's width on the screen, over which it gains its full colour. Narrower ones together would be only noise.
const GROUP_WIDTHS: [f32; 2] = [2.5, 5.5];
const LEAST_COLOUR: f32 = 0.3;
/// A narrower group has its name above it, by this gap.
const NAMED_WITHIN_FROM: f32 = 50.0;
const NAME_GAP: f32 = 11.0;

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

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct MapName {
    pub text: String,
    /// On the map.
    pub x: f32,
    pub y: f32,
    /// The node's, in the screen's units; 0 for a group or a region.
    pub radius: f32,
}

#[derive(Clone, Copy)]
pub struct NamedGroups<'a> {
    pub dress: &'a Dress,
    pub name: &'a dyn Fn(u32) -> String,
}

pub struct Painting {
    pub bitmap: Bitmap,
    /// The most important first.
    pub names: Vec<MapName>,
}

impl MapView {
    fn area(&self) -> Area {
        let least = Point { x: self.left, y: self.top };
        let size = Point { x: self.width as f32, y: self.height as f32 };
        Area { least, most: least + size * (1.0 / (self.zoom * self.pixel_ratio)) }
    }

    #[inline]
    fn pixel_of(&self, point: Point) -> Point {
        (point - Point { x: self.left, y: self.top }) * (self.zoom * self.pixel_ratio)
    }

    /// In the screen's units, if its members lie together.
    #[inline]
    fn width_of_group(&self, size: u32) -> f32 {
        (size as f32).sqrt() * SPACING * self.zoom
    }

    /// From 0 to 1, by how wide a group of this size is on the screen.
    #[inline]
    fn prominence_of_group(&self, size: u32) -> f32 {
        let [narrow, wide] = GROUP_WIDTHS;
        ((self.width_of_group(size) - narrow) / (wide - narrow)).clamp(0.0, 1.0)
    }

    /// In the screen's units. Far out nodes nearly touch, and make areas. Closer in they part, and hubs stand out.
    #[inline]
    fn radius_of(&self, degree: usize) -> f32 {
        let spacing = SPACING * self.zoom;
        let importance = (0.62 + 0.16 * (degree as f32).sqrt().sqrt()).min(1.35);
        (0.48 * spacing).min(1.15 * spacing.sqrt() * importance)
    }
}

pub async fn paint(context: &Context, map: &Map, view: &MapView, groups: Option<NamedGroups<'_>>) -> Result<Painting> {
    let fits = view.width.checked_mul(view.height).is_some_and(|pixels| (1..=MOST_PIXELS).contains(&pixels));
    if !fits || !(view.zoom * view.pixel_ratio).is_normal() {
        return Err(Error::bad_option("The map cannot be drawn at that size."));
    }
    let graph = context.graph();
    let area = view.area().padded(SPACING);
    let mut visible: Vec<Node> = Vec::new();
    for strip in map.index.near(area) {
        visible.extend(strip.iter().filter(|&&node| area.holds(map.points[node as usize])));
        context.pace.spend(4 * strip.len()).await;
    }

    let mut bitmap = Bitmap::new(view.width, view.height, view.background);
    if map.is_settled && SPACING * view.zoom >= EDGES_FROM {
        bitmap.wash(&edges(context, map, view, &visible).await, view.edge);
    }
    let groups = groups.filter(|_| view.colour_by.is_none());
    let dress = groups.map(|groups| groups.dress);
    let colour_of = palette(graph, dress, view);
    let are_few = dress.is_some_and(Dress::is_sparse);
    // From 0 to 1. Groups that are few all stand out.
    let prominence_of = |node: Node| match dress.and_then(|dress| Some(dress.sizes[dress.group_of(node)? as usize])) {
        Some(size) if !are_few => view.prominence_of_group(size),
        size => f32::from(size.is_some()),
    };
    // Plain nodes would hide the groups, so they go underneath.
    let (over, under): (Vec<Node>, Vec<Node>) = visible.iter().partition(|&&node| prominence_of(node) > 0.5);
    for node in under.into_iter().chain(over) {
        let prominence = prominence_of(node);
        let least = prominence * if are_few { SMALLEST_MARK } else { SMALLEST_MARK / 2.0 };
        let radius = view.radius_of(graph.degree(node)).max(least) * view.pixel_ratio;
        let strength = if dress.is_some() { prominence.max(LEAST_COLOUR) } else { 1.0 };
        bitmap.dot(view.pixel_of(map.points[node as usize]), radius, mixed(view.plain, colour_of(node), strength));
        context.pace.spend(10 + (8.0 * radius * radius) as usize).await;
    }
    for MapMark { nodes: U32s(nodes), colour } in &view.marks {
        for (&node, &point) in nodes.iter().filter_map(|node| Some((node, map.points.get(*node as usize)?))) {
            let radius = view.radius_of(graph.degree(node)).max(SMALLEST_MARK);
            bitmap.dot(view.pixel_of(point), radius * view.pixel_ratio, *colour);
        }
        context.pace.spend(40 * nodes.len()).await;
    }
    Ok(Painting { bitmap, names: names(graph, map, view, groups, visible) })
}

fn mixed(from: Colour, to: Colour, share: f32) -> Colour {
    std::array::from_fn(|at| (f32::from(from[at]) * (1.0 - share) + f32::from(to[at]) * share).round() as u8)
}

fn palette<'a>(graph: &'a Graph, dress: Option<&'a Dress>, view: &'a MapView) -> impl Fn(Node) -> Colour {
    let attribute = view.colour_by.as_deref().and_then(|name| graph.data.attribute(name));
    let colouring = attribute.map(|attribute| (attribute, Colouring::among(&mut graph.nodes(), attribute)));
    move |node| {
        let index = match &colouring {
            None => dress.and_then(|dress| Some(dress.colours[dress.group_of(node)? as usize].into())),
            Some((attribute, Colouring { scheme, positions })) => attribute.code(node).map(|code| match scheme {
                Scheme::Scale { .. } => {
                    (positions[code as usize] * view.colours.len().saturating_sub(1) as f32).round() as usize
                }
                Scheme::Categories { .. } => positions[code as usize] as usize,
            }),
        };
        *index.and_then(|index| view.colours.get(index)).unwrap_or(&view.plain)
    }
}

async fn edges(context: &Context, map: &Map, view: &MapView, visible: &[Node]) -> Ink {
    let graph = context.graph();
    let area = view.area().padded(SPACING);
    let longest = (view.width + view.height) as f32;
    let stride = visible.iter().map(|&node| graph.degree(node)).sum::<usize>().div_ceil(2 * MOST_EDGES).max(1) as u32;
    let mut lines = Vec::new();
    for &node in visible {
        let from = view.pixel_of(map.points[node as usize]);
        for &other in graph.neighbours(node) {
            let luck = scrambled(scrambled(node.min(other)) ^ node.max(other));
            if luck.is_multiple_of(stride) && (node < other || !area.holds(map.points[other as usize])) {
                let to = view.pixel_of(map.points[other as usize]);
                lines.push(Line { from, to, length: (to - from).length(), luck: luck as f32 / u32::MAX as f32 });
            }
        }
        context.pace.spend(8 * graph.degree(node) + 2).await;
    }

    // Long edges would cover the short ones, which are what holds a group together. So a longer one is fainter.
    let short = 3.0 * SPACING * view.zoom * view.pixel_ratio;
    let strength = |line: &Line| {
        let root = (short / line.length).min(1.0).sqrt();
        root * root.sqrt()
    };
    let pixels = (view.width * view.height) as f32;
    let mut kept_up_to = 64.0 * longest;
    let is_kept = |line: &Line, up_to: f32| line.luck * line.length <= up_to;
    let total = |up_to: f32, weigh: &dyn Fn(&Line) -> f32| -> f32 {
        lines.iter().filter(|line| is_kept(line, up_to)).map(|line| line.length.min(longest / 2.0) * weigh(line)).sum()
    };
    while total(kept_up_to, &|_| 1.0) > MOST_LINE_PIXELS * pixels && kept_up_to > 1.0 {
        kept_up_to /= 4.0;
        context.pace.spend(2 * lines.len()).await;
    }
    // They fade in as the nodes part.
    let fading_in = (SPACING * view.zoom / EDGES_FROM - 0.7).min(1.0);
    let amount = EDGE_INK * pixels / total(kept_up_to, &strength);
    let ink_of = |line: &Line| fading_in * (amount * strength(line)).min(0.8 * view.pixel_ratio);
    let mut ink = Ink::new(view.width, view.height);
    for line in lines.iter().filter(|line| is_kept(line, kept_up_to)) {
        context.pace.spend(4 * ink.line(line.from, line.to, ink_of(line)) + 10).await;
    }
    ink
}

/// An edge, in pixels.
struct Line {
    from: Point,
    to: Point,
    length: f32,
    /// From 0 to 1, and the same in every view, so that the same edges are thinned.
    luck: f32,
}

fn names(
    graph: &Graph,
    map: &Map,
    view: &MapView,
    groups: Option<NamedGroups>,
    mut visible: Vec<Node>,
) -> Vec<MapName> {
    let name =
        |node: Node, Point { x, y }: Point, radius: f32| MapName { text: graph.label(node).to_owned(), x, y, radius };
    let is_far_out = SPACING * view.zoom < NODE_NAMES_FROM;
    let is_close_in = SPACING * view.zoom >= 2.5 * NODE_NAMES_FROM || visible.len() <= MOST_NAMES;
    let shows_groups = |groups: &NamedGroups| groups.dress.wearer_count > 0 && (is_far_out || !is_close_in);
    if let Some(NamedGroups { dress, name }) = groups.filter(shows_groups) {
        let spots = spots_for_names(map, view, dress, &visible).into_iter().zip(0..);
        let in_view = spots.filter_map(|(spot, group)| Some((spot?, group)));
        let of_group = |(Point { x, y }, group)| MapName { text: name(group), x, y, radius: 0.0 };
        return in_view.take(MOST_NAMES).map(of_group).collect();
    }
    if is_far_out {
        let in_view = map.regions.landmarks.iter().filter(|landmark| view.area().holds(landmark.middle));
        return in_view.take(MOST_NAMES).map(|landmark| name(landmark.hub, landmark.middle, 0.0)).collect();
    }
    visible.sort_unstable();
    sort::largest_first(&mut visible, |&node| graph.degree(node) as u64);
    let of_node = |&node: &Node| name(node, map.points[node as usize], view.radius_of(graph.degree(node)));
    visible.iter().take(MOST_NAMES).map(of_node).collect()
}

/// For each group that has a node in view: at the one nearest their middle, or above them if a name would hide them.
fn spots_for_names(map: &Map, view: &MapView, dress: &Dress, visible: &[Node]) -> Vec<Option<Point>> {
    let wearers =
        || visible.iter().filter_map(|&node| Some((dress.group_of(node)? as usize, map.points[node as usize])));
    let mut sums = vec![(Point::default(), 0.0); dress.sizes.len()];
    for (group, point) in wearers() {
        sums[group].0 += point;
        sums[group].1 += 1.0;
    }
    let mut spots: Vec<Option<Point>> = vec![None; sums.len()];
    for (group, point) in wearers() {
        let (sum, count) = sums[group];
        let distance = |point: Point| (point - sum * (1.0 / count)).squared();
        if spots[group].is_none_or(|spot| distance(point) < distance(spot)) {
            spots[group] = Some(point);
        }
    }
    for (spot, &size) in spots.iter_mut().zip(&dress.sizes) {
        let width = view.width_of_group(size);
        if let Some(spot) = spot.as_mut().filter(|_| width < NAMED_WITHIN_FROM) {
            spot.y -= (width / 2.0 + NAME_GAP) / view.zoom;
        }
    }
    spots
}
