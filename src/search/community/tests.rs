use super::division::divide;
use super::vicinity::Vicinity;
use crate::motif::Motif;
use crate::partition::Bonds;
use crate::support::pace::{Pace, complete};
use crate::support::random::stream;
use crate::testing::*;
use crate::{Engine, Query};
use proptest::prelude::*;

/// The bonds within groups, less what the groups' volumes would give by chance at this scale.
fn quality(bonds: &Bonds<f64>, group_of: &[u32], scale: f64) -> f64 {
    let mut quality = 0.0;
    for (node, edges) in bonds.edges.iter().enumerate() {
        let is_companion = |other: usize| group_of[other] == group_of[node];
        quality += edges.iter().filter(|(other, _)| is_companion(*other as usize)).map(|(_, bond)| bond).sum::<f64>();
        let volume: f64 =
            (0..group_of.len()).filter(|&other| is_companion(other)).map(|other| bonds.degrees[other]).sum();
        quality -= bonds.degrees[node] * volume / scale;
    }
    quality
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_bond_is_its_edge_and_the_instances_that_hold_both_ends(
        seed: u32,
        motif in prop::sample::select(&["triangle", "cycle4", "clique4", "m5"][..]),
        horizon in 4usize..20,
    ) {
        let engine = Engine::new(random_graph(seed, 16, 0.2, true));
        let instances = all_instances(engine.graph(), &Motif::parse(motif).unwrap());
        let run = run_for(&engine, &Query::new([0]).motif(motif));
        let vicinity = complete(Vicinity::around(&run, horizon)).unwrap();
        let nodes = vicinity.nodes.nodes();
        prop_assert!(nodes.len() <= horizon && is_connected(engine.graph(), nodes));
        let holding = |ends: &[u32]| instances.iter().filter(|instance| ends.iter().all(|end| instance.contains(end))).count() as f64;
        for ((&node, edges), &motif_degree) in nodes.iter().zip(vicinity.bonds.edges.iter()).zip(&vicinity.motif_degrees) {
            prop_assert_eq!(motif_degree, holding(&[node]));
            let within = engine.graph().neighbours(node).iter().filter(|&&other| vicinity.nodes.contains(other));
            let expected: Vec<_> = within.map(|&other| (vicinity.nodes.place(other), 1.0 + holding(&[node, other]))).collect();
            prop_assert_eq!(edges, &expected[..]);
        }
    }

    #[test]
    fn a_grouping_beats_leaving_every_node_alone_and_putting_all_together(seed: u32, scale in 0.2f64..4.0) {
        let engine = Engine::new(random_graph(seed, 40, 0.12, false));
        let bonds = complete(Vicinity::around(&run_for(&engine, &Query::new([0])), 100)).unwrap().bonds;
        let scale = scale * bonds.degrees.iter().sum::<f64>().max(1.0);
        let grouping = complete(divide(&bonds, scale, &mut stream(seed, 9, 1), &Pace::default()));
        let count = bonds.degrees.len();
        let found = quality(&bonds, &grouping.group_of, scale);
        prop_assert!(found >= quality(&bonds, &(0..count as u32).collect::<Vec<_>>(), scale) - 1e-9);
        prop_assert!(found >= quality(&bonds, &vec![0; count], scale) - 1e-9);
    }
}
