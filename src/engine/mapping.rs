//! The map: laying it out, painting it, and finding nodes on it.

use super::Engine;
use super::group_rows::Namer;
use crate::graph::Node;
use crate::map::{self, Latest, Map, MapView, NamedGroups, Painting, Point};
use crate::support::bulk::F32s;
use crate::{Error, Query, Result};
use serde::Serialize;

const MOST_NEIGHBOURS_SHOWN: usize = 300;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct MapState {
    /// Rises with each draft.
    pub version: u32,
    pub is_settled: bool,
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct MapNode {
    pub index: u32,
    pub id: String,
    pub label: String,
    pub degree: usize,
    /// Of the attribute asked for.
    pub value: Option<String>,
    pub point: [f32; 2],
    /// Where its neighbours are, or some of a hub's.
    pub neighbours: Vec<[f32; 2]>,
}

impl Engine {
    /// With `drafts`, the map can be painted while it settles.
    pub(crate) async fn lay_out_map(&self, drafts: bool) -> Result<()> {
        map::settled(&self.context, drafts).await.map(drop)
    }

    /// `None` before the first draft.
    pub(crate) fn map_state(&self) -> Option<MapState> {
        let map = map::latest(&self.context)?;
        Some(MapState {
            version: self.context.cache::<Latest>().borrow().version,
            is_settled: map.is_settled,
            left: map.area.least.x,
            top: map.area.least.y,
            right: map.area.most.x,
            bottom: map.area.most.y,
        })
    }

    /// The latest draft. A graph that has been read again has lost its map, and is laid out anew.
    async fn map(&self) -> Result<std::rc::Rc<Map>> {
        match map::latest(&self.context) {
            Some(map) => Ok(map),
            None => map::settled(&self.context, false).await,
        }
    }

    pub(crate) async fn paint_map(&self, view: &MapView, groups: Option<&Query>) -> Result<Painting> {
        let map = self.map().await?;
        // Finding them now would hold up the painting.
        let Some(held) = groups.and_then(|query| self.groups_if_held(query)) else {
            return map::paint(&self.context, &map, view, None).await;
        };
        let namer = Namer::new(&self.context).await;
        let name = |group: u32| namer.short_name(&held, group);
        map::paint(&self.context, &map, view, Some(NamedGroups { dress: &held.dress, name: &name })).await
    }

    pub(crate) async fn map_positions(&self, nodes: &[Node]) -> Result<Vec<Point>> {
        self.check(nodes)?;
        let map = self.map().await?;
        Ok(nodes.iter().map(|&node| map.points[node as usize]).collect())
    }

    /// Where these nodes would lie if there were no others.
    pub(crate) async fn arrange(&self, nodes: &[Node]) -> Result<Vec<Point>> {
        if self.set_of(nodes)?.len() < nodes.len() {
            return Err(Error::bad_option("A node cannot be laid out twice."));
        }
        Ok(map::arrange(&self.context, nodes).await)
    }

    pub(crate) fn map_node_at(&self, point: Point, reach: f32, attribute: Option<&str>) -> Option<MapNode> {
        let map = map::latest(&self.context)?;
        Some(self.on_map(&map, map.node_at(point, reach)?, attribute))
    }

    pub(crate) fn map_node_towards(&self, from: Point, direction: Point, attribute: Option<&str>) -> Option<MapNode> {
        let map = map::latest(&self.context)?;
        Some(self.on_map(&map, map.node_towards(from, direction)?, attribute))
    }

    fn on_map(&self, map: &Map, node: Node, attribute: Option<&str>) -> MapNode {
        let graph = self.graph();
        let point_of = |&node: &Node| [map.points[node as usize].x, map.points[node as usize].y];
        let stride = graph.degree(node).div_ceil(MOST_NEIGHBOURS_SHOWN).max(1);
        MapNode {
            index: node,
            id: graph.id(node).to_owned(),
            label: graph.label(node).to_owned(),
            degree: graph.degree(node),
            value: attribute.and_then(|name| graph.data.attribute(name)?.get(node)).map(str::to_owned),
            point: point_of(&node),
            neighbours: graph.neighbours(node).iter().step_by(stride).map(point_of).collect(),
        }
    }

    /// Every node's position as files have it, x and y in turn. NaN for a node without one.
    pub(crate) fn exported_positions(&self) -> F32s {
        let position_of = self.exported_position();
        self.graph().nodes().flat_map(|node| position_of(node).unwrap_or([f32::NAN; 2])).collect()
    }

    /// A node's position as files have it, with y growing upwards: on the finished map, or else the file's own.
    pub(crate) fn exported_position(&self) -> impl Fn(Node) -> Option<[f32; 2]> {
        let laid_out = map::latest(&self.context).filter(|map| map.is_settled && !map.is_from_file);
        move |node| match &laid_out {
            Some(map) => Some(
                [map.points[node as usize].x, 0.0 - map.points[node as usize].y]
                    .map(|value| (10.0 * value).round() / 10.0),
            ),
            None => self.graph().data.position(node),
        }
    }
}
