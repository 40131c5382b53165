//! The names to write on one view of the map: of groups or regions far out, and of nodes close in.

use super::dress::Dress;
use super::geometry::Point;
use super::view::MapView;
use super::{Map, SPACING};
use crate::graph::{Graph, Node};
use crate::support::rows::Rows;
use crate::support::sort;
use serde::Serialize;

/// A distance between adjacent nodes, in the screen's units.
const NODE_NAMES_FROM: f32 = 22.0;
const MOST_NAMES: usize = 160;
/// A narrower group has its name above it, by this gap.
const NAMED_WITHIN_FROM: f32 = 50.0;
const NAME_GAP: f32 = 11.0;
/// How far a group reaches from its middle, as a share of its width. Its nodes do not lie as close as they could.
const REACH: f32 = 0.65;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct MapName {
    pub text: String,
    /// On the map.
    pub x: f32,
    pub y: f32,
    /// The node's, in the screen's units; 0 for a group or a region.
    pub radius: f32,
    /// Only a group has one.
    pub colour: Option<u8>,
}

#[derive(Clone, Copy)]
pub struct NamedGroups<'a> {
    pub dress: &'a Dress,
    pub name: &'a dyn Fn(u32) -> String,
}

/// The most important first.
pub fn names(
    graph: &Graph,
    map: &Map,
    view: &MapView,
    groups: Option<NamedGroups>,
    mut visible: Vec<Node>,
) -> Vec<MapName> {
    let name = |node: Node, Point { x, y }: Point, radius: f32| MapName {
        text: graph.label(node).to_owned(),
        x,
        y,
        radius,
        colour: None,
    };
    let is_far_out = SPACING * view.zoom < NODE_NAMES_FROM;
    let is_close_in = SPACING * view.zoom >= 2.5 * NODE_NAMES_FROM || visible.len() <= MOST_NAMES;
    if let Some(groups) = groups.filter(|groups| groups.dress.wearer_count > 0 && (is_far_out || !is_close_in)) {
        return names_of_groups(map, view, groups, &visible);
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

fn names_of_groups(map: &Map, view: &MapView, groups: NamedGroups, visible: &[Node]) -> Vec<MapName> {
    let NamedGroups { dress, name } = groups;
    let wearers = visible.iter().filter_map(|&node| Some((dress.group_of(node)?, node)));
    let patches = Rows::grouped(dress.sizes.len(), wearers);
    let mut in_view: Vec<u32> = (0..patches.len() as u32).filter(|&group| patches[group].len() > 1).collect();
    // The panel lists the largest first, but a name needs something to stand on.
    sort::largest_first(&mut in_view, |&group| patches[group].len() as u64 * u64::from(dress.sizes[group as usize]));
    let name_of = |&group: &u32| {
        let Point { x, y } = heart_of(map, &patches[group]);
        let width = view.width_of_group(patches[group].len() as u32);
        // A name would hide a narrow group, or the rings on a list's nodes.
        let is_above = width < NAMED_WITHIN_FROM || dress.is_of_a_list;
        let rise = if is_above { (REACH * width + NAME_GAP) / view.zoom } else { 0.0 };
        MapName { text: name(group), x, y: y - rise, radius: 0.0, colour: Some(dress.colours[group as usize]) }
    };
    in_view.iter().take(MOST_NAMES).map(name_of).collect()
}

/// Where the node nearest their median is, which a few far ones do not sway. There must be at least one.
fn heart_of(map: &Map, nodes: &[Node]) -> Point {
    let points = || nodes.iter().map(|&node| map.points[node as usize]);
    let median_of = |coordinate: fn(Point) -> f32| {
        let mut values: Vec<f32> = points().map(coordinate).collect();
        *values.select_nth_unstable_by(nodes.len() / 2, f32::total_cmp).1
    };
    let median = Point { x: median_of(|point| point.x), y: median_of(|point| point.y) };
    points().min_by_key(|&point| (point - median).squared().to_bits()).unwrap_or(median)
}
