use super::division::Divider;
use super::horizon::{component, nearest};
use super::vicinity::Vicinity;
use crate::graph::Node;
use crate::motif::Motif;
use crate::partition::Bonds;
use crate::support::pace::{Pace, complete};
use crate::support::random::stream;
use crate::testing::*;
use crate::{Engine, Graph, Query};
use proptest::prelude::*;

/// The bonds within groups, less what the groups' volumes would give by chance at this scale.
fn quality(bonds: &Bonds<f32>, group_of: &[u32], scale: f32) -> f32 {
    let mut quality = 0.0;
    for (node, edges) in bonds.edges.iter().enumerate() {
        let is_companion = |other: usize| group_of[other] == group_of[node];
        quality += edges.iter().filter(|(other, _)| is_companion(*other as usize)).map(|(_, bond)| bond).sum::<f32>();
        let volume: f32 =
            (0..group_of.len()).filter(|&other| is_companion(other)).map(|other| bonds.degrees[other]).sum();
        quality -= bonds.degrees[node] * volume / scale;
    }
    quality
}

#[test]
fn divisions_that_share_their_first_merges_are_as_good_as_fresh_ones() {
    let within = |first: u32| (first..first + 5).flat_map(move |a| (first..a).map(move |b| (a, b)));
    let ring_of_cliques = (0..1000).step_by(5).flat_map(|first| within(first).chain([(first, (first + 6) % 1000)]));
    let engine = Engine::new(Graph::from_edges(ring_of_cliques).unwrap());
    let run = run_for(&engine, &Query::new([0]));
    let bonds = &complete(Vicinity::of(&run, complete(component(&run, 0, 1000)).unwrap())).bonds;
    let mut divider = Divider::new(bonds, 1);
    for doublings in 2..14 {
        let scale = (1 << doublings) as f32;
        let quality_by = |divider: &mut Divider| {
            let grouping = complete(divider.divide(scale, &mut stream(doublings, 9, 1), &Pace::default()));
            quality(bonds, &grouping.group_of, scale)
        };
        let fresh = quality_by(&mut Divider::new(bonds, 1));
        assert!(quality_by(&mut divider) >= fresh - 0.01 * fresh.abs(), "at a scale of {scale}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_bond_is_its_share_of_both_ends_strength(
        seed: u32,
        motif in prop::sample::select(&["triangle", "cycle4", "clique4", "m5"][..]),
        horizon in 4usize..20,
    ) {
        let engine = Engine::new(random_graph(seed, 16, 0.2, true));
        let graph = engine.graph();
        let instances = all_instances(graph, &Motif::parse(motif).unwrap());
        let run = run_for(&engine, &Query::new([0]).motif(motif));
        let vicinity = complete(Vicinity::of(&run, complete(nearest(&run, &[0], horizon))));
        let nodes = vicinity.nodes.nodes();
        prop_assert!(nodes.len() <= horizon && is_connected(graph, nodes));
        let strength = |a: Node, b: Node| {
            let holding = instances.iter().filter(|instance| instance.contains(&a) && instance.contains(&b));
            (1.0 + holding.count() as f32).sqrt()
        };
        let all_of = |node: Node| graph.neighbours(node).iter().map(|&other| strength(node, other)).sum::<f32>();
        for (&node, bonds) in nodes.iter().zip(vicinity.bonds.edges.iter()) {
            let neighbours: Vec<Node> = nodes.iter().copied().filter(|&other| graph.tie(node, other) != 0).collect();
            prop_assert_eq!(bonds.len(), neighbours.len());
            for (&(place, bond), other) in bonds.iter().zip(neighbours) {
                prop_assert_eq!(nodes[place as usize], other);
                prop_assert!((bond - strength(node, other) / (all_of(node) * all_of(other)).sqrt()).abs() < 1e-5);
            }
        }
    }

    #[test]
    fn a_grouping_is_connected_and_beats_leaving_every_node_alone_and_putting_all_together(
        seed: u32,
        scale in 0.2f32..4.0,
    ) {
        let engine = Engine::new(random_graph(seed, 40, 0.12, false));
        let run = run_for(&engine, &Query::new([0]));
        let vicinity = complete(Vicinity::of(&run, complete(component(&run, 0, 100)).unwrap()));
        let bonds = &vicinity.bonds;
        let scale = scale * bonds.degrees.iter().sum::<f32>().max(1.0);
        let grouping = complete(Divider::new(bonds, 1).divide(scale, &mut stream(seed, 9, 1), &Pace::default()));
        let found = quality(bonds, &grouping.group_of, scale);
        prop_assert!(found >= quality(bonds, &(0..bonds.len() as u32).collect::<Vec<_>>(), scale) - 1e-3);
        prop_assert!(found >= quality(bonds, &vec![0; bonds.len()], scale) - 1e-3);
        prop_assert!(grouping.members().iter().all(|places| is_connected(engine.graph(), &vicinity.nodes_at(places))));
    }
}
