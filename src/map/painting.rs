//! One view of the map as a bitmap. Far out there are only nodes, and closer in come the edges.

use super::bitmap::{Bitmap, Colour, Ink};
use super::colouring::{Colouring, Scheme};
use super::dress::Dress;
use super::geometry::{Point, scrambled};
use super::naming::{MapName, NamedGroups, names};
use super::view::{MapMark, MapView};
use super::{Map, SPACING};
use crate::context::Context;
use crate::graph::{Graph, Node};
use crate::support::bulk::U32s;
use crate::{Error, Result};

const MOST_PIXELS: usize = 1 << 24;
/// A distance between adjacent nodes, in the screen's units.
const EDGES_FROM: f32 = 2.5;
const MOST_EDGES: usize = 400_000;
/// The most that the edges' lengths may add up to, in bitmaps full of pixels. The longest are thinned to fit.
const MOST_LINE_PIXELS: f32 = 4.0;
/// The edges' ink, as a share of the bitmap, unless that would make single ones too strong.
const EDGE_INK: f32 = 0.13;
/// A radius in the screen's units, at which one node can be seen among a million.
const SMALLEST_MARK: f32 = 1.3;
/// The share of its hue that the narrowest group keeps.
const LEAST_COLOUR: f32 = 0.22;

pub struct Painting {
    pub bitmap: Bitmap,
    /// The most important first.
    pub names: Vec<MapName>,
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
    // From 0 to 1.
    let prominence_of = |node: Node| match dress.and_then(|dress| Some((dress, dress.group_of(node)?))) {
        Some((dress, group)) if !dress.is_leading(group) => view.prominence_of_group(dress.sizes[group as usize]),
        worn => f32::from(worn.is_some()),
    };
    let is_leading =
        |node: Node| dress.is_some_and(|dress| dress.group_of(node).is_some_and(|group| dress.is_leading(group)));
    // Plain nodes would hide the groups, so they go underneath.
    let (over, under): (Vec<Node>, Vec<Node>) = visible.iter().partition(|&&node| prominence_of(node) > 0.5);
    for node in under.into_iter().chain(over) {
        let prominence = prominence_of(node);
        let least = prominence * if is_leading(node) { SMALLEST_MARK } else { SMALLEST_MARK / 2.0 };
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
