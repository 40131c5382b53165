use super::*;
use crate::graph::{Builder, Direction, Edge};
use crate::support::pace::complete;
use crate::support::random::stream;
use crate::testing::*;
use proptest::prelude::*;
use rand::RngExt;

/// Node `i` has the id `i`.
fn context_of(nodes: u32, edges: impl IntoIterator<Item = (Node, Node)>) -> Context {
    let mut builder = Builder::default();
    (0..nodes).for_each(|node| _ = builder.node(&node.to_string()));
    edges.into_iter().for_each(|(a, b)| builder.edge(Edge::new(a, b)).unwrap());
    Context::new(builder.finish(Direction::Stated(false)).0)
}

fn map_of(context: &Context) -> Rc<Map> {
    complete(settled(context, false)).unwrap()
}

/// The other nodes, nearest first.
fn by_distance(points: &[Point], node: usize) -> Vec<usize> {
    let mut others: Vec<usize> = (0..points.len()).filter(|&other| other != node).collect();
    others.sort_by_key(|&other| (points[other] - points[node]).squared().to_bits());
    others
}

fn closest_pair(points: &[Point]) -> f32 {
    let pairs = (0..points.len()).flat_map(|a| (0..a).map(move |b| (points[a] - points[b]).length()));
    pairs.fold(f32::INFINITY, f32::min)
}

#[test]
fn planted_groups_are_regions_that_lie_together() {
    let mut random = stream(1, 9, 0);
    let pairs = (0..900).flat_map(|a| (0..a).map(move |b| (a, b)));
    let context =
        context_of(900, pairs.filter(|(a, b)| random.random_bool(if a / 60 == b / 60 { 0.2 } else { 0.003 })));
    let map = map_of(&context);
    let among_their_own =
        (0..900).filter(|&node| by_distance(&map.points, node)[..5].iter().all(|other| other / 60 == node / 60));
    assert!(among_their_own.count() > 800);
    assert_eq!(map.regions.landmarks.len(), 15);
}

#[test]
fn a_grid_lies_flat() {
    let steps = (0..1200)
        .flat_map(|node| [(node % 40 < 39).then_some((node, node + 1)), (node < 1160).then_some((node, node + 40))]);
    let context = context_of(1200, steps.flatten());
    let points = &map_of(&context).points;
    // A fold would bring nodes together that are many steps apart.
    let steps_between = |a: usize, b: usize| (a % 40).abs_diff(b % 40) + (a / 40).abs_diff(b / 40);
    assert!((0..1200).all(|node| steps_between(node, by_distance(points, node)[0]) <= 6));
}

#[test]
fn stars_chains_cliques_and_crowds_of_small_pieces_all_have_room() {
    let shapes: [Vec<(Node, Node)>; 5] = [
        (1..1500).map(|leaf| (0, leaf)).collect(),
        (1..1500).map(|node| (node - 1, node)).collect(),
        (0..90).flat_map(|a| (0..a).map(move |b| (a, b))).collect(),
        (0..1000).filter(|node| node % 5 > 0).map(|node| (node - 1, node)).collect(),
        Vec::new(),
    ];
    for (shape, edges) in shapes.into_iter().enumerate() {
        let points = map_of(&context_of(1500, edges)).points.clone();
        let crowded =
            (0..1500).filter(|&node| (points[by_distance(&points, node)[0]] - points[node]).length() < 0.4 * SPACING);
        assert!(points.iter().all(|point| point.length().is_finite()));
        assert!(crowded.count() < 75, "shape {shape}");
    }
}

#[test]
fn drafts_lead_to_the_same_map() {
    let plain = Context::new(random_graph(3, 400, 0.01, false));
    let watched = Context::new(random_graph(3, 400, 0.01, false));
    assert_eq!(complete(settled(&watched, true)).unwrap().points, map_of(&plain).points);
    assert!(watched.cache::<Latest>().borrow().version >= 2);
}

#[test]
fn the_positions_of_a_file_keep_their_shape_unless_they_are_piled_up() {
    let mut context = context_of(100, (1..100).map(|node| (node - 1, node)));
    for node in 1..100 {
        context.graph_mut().data.set_coordinate(node, 0, (node % 10) as f32);
        context.graph_mut().data.set_coordinate(node, 1, (node / 10) as f32);
    }
    let map = map_of(&context);
    let step = map.points[2].x - map.points[1].x;
    assert!(map.is_from_file && step > 0.0);
    assert!((map.points[99] - map.points[11] - Point { x: 8.0 * step, y: -8.0 * step }).length() < 0.01);
    assert!((map.points[0] - map.points[1]).length() <= 2.0 * SPACING);

    context.forget();
    (0..100).for_each(|node| context.graph_mut().data.set_coordinate(node, 0, 0.0));
    assert!(!map_of(&context).is_from_file);
}

#[test]
fn a_painting_has_every_node_in_its_colour() {
    let mut context = Context::new(random_graph(4, 150, 0.02, false));
    (0..150).for_each(|node| context.graph_mut().data.set(node, "kind", if node < 100 { "common" } else { "rare" }));
    let map = map_of(&context);
    let Area { least, most } = map.area.padded(SPACING);
    let view = MapView {
        left: least.x,
        top: least.y,
        zoom: 1.0,
        pixel_ratio: 1.0,
        width: (most.x - least.x) as usize,
        height: (most.y - least.y) as usize,
        background: [255; 3],
        edge: [99; 3],
        colours: vec![[255, 0, 0], [0, 0, 255]],
        plain: [0; 3],
        colour_by: Some("kind".to_owned()),
        marks: Vec::new(),
    };
    let Painting { bitmap, names } = complete(paint(&context, &map, &view, None)).unwrap();
    for (node, &point) in map.points.iter().enumerate() {
        let Point { x, y } = point - least;
        assert_eq!(bitmap.pixels[y as usize * view.width + x as usize][..3], view.colours[usize::from(node >= 100)]);
    }
    assert_eq!(names.len(), 150);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn nodes_stand_apart_and_are_found_where_they_are(seed: u32, nodes in 1u32..160, degree in 0.0f64..6.0, x in 0.0f32..1.0, y in 0.0f32..1.0) {
        let context = Context::new(random_graph(seed, nodes, (degree / f64::from(nodes)).min(1.0), false));
        let map = map_of(&context);
        prop_assert!(closest_pair(&map.points) > 0.3 * SPACING);
        let point = map.area.least + Point { x: x * map.area.size().x, y: y * map.area.size().y };
        let distance = |node: Node| (map.points[node as usize] - point).length();
        let nearest = (0..nodes).map(distance).fold(f32::INFINITY, f32::min);
        prop_assert_eq!(map.node_at(point, 50.0).map(distance), (nearest <= 50.0).then_some(nearest));

        let is_ahead = |other: &Point| other.x > point.x && (other.y - point.y).abs() <= 2.0 * (other.x - point.x);
        let next = map.node_towards(point, Point { x: 1.0, y: 0.0 });
        prop_assert_eq!(next.map(|node| is_ahead(&map.points[node as usize])), map.points.iter().any(is_ahead).then_some(true));

        let some: Vec<Node> = (0..nodes).rev().step_by(2).collect();
        let points = complete(arrange(&context, &some));
        prop_assert!(points.len() == some.len() && closest_pair(&points) > 0.3 * SPACING);
    }
}
