use super::walk::Walk;
use crate::graph::Node;
use crate::motif::Motif;
use crate::search::Instances;
use crate::support::pace::complete;
use crate::testing::*;
use crate::{Engine, Graph, Query};
use proptest::prelude::*;
use std::collections::BTreeSet;

const NEUTRAL: f64 = 0.3;

/// The paper's walk on a full tensor with one entry for each ordered tuple of nodes.
fn dense_walk(graph: &Graph, name: &str, truncation: f64, hops: usize) -> Vec<Vec<f64>> {
    let sets_of = |name: &str| all_instances(graph, &Motif::parse(name).unwrap()).into_iter().collect::<BTreeSet<_>>();
    let instances = sets_of(name);
    let open_triples = sets_of("wedge");
    let count = graph.node_count();
    let order = Motif::parse(name).unwrap().size() - 1;
    let tensor = |mut tuple: Vec<Node>| {
        tuple.sort();
        if instances.contains(&tuple) {
            1.0
        } else if name == "balanced" && open_triples.contains(&tuple) {
            NEUTRAL
        } else {
            0.0
        }
    };
    let (mut walk, mut truncated): (Vec<Vec<f64>>, Vec<Vec<f64>>) = Default::default();
    for hop in 0..hops {
        let mut next = vec![0.0; count];
        if hop == 0 {
            next[0] = 1.0;
        } else if hop < order {
            for (node, mass) in graph.nodes().zip(&truncated[hop - 1]) {
                next[node as usize] += mass / 2.0;
                graph
                    .neighbours(node)
                    .iter()
                    .for_each(|&other| next[other as usize] += mass / 2.0 / graph.degree(node) as f64);
            }
        } else {
            for code in 0..count.pow(order as u32) {
                let past: Vec<Node> = (0..order).map(|age| (code / count.pow(age as u32) % count) as Node).collect();
                let chance: f64 =
                    past.iter().enumerate().map(|(age, &node)| truncated[hop - 1 - age][node as usize]).product();
                let fibre: Vec<f64> = graph.nodes().map(|node| tensor([&past[..], &[node]].concat())).collect();
                let sum: f64 = fibre.iter().sum();
                fibre
                    .iter()
                    .zip(&mut next)
                    .filter(|_| sum > 0.0)
                    .for_each(|(entry, mass)| *mass += chance * entry / sum);
            }
        }
        let sum: f64 = next.iter().sum();
        if sum == 0.0 {
            break;
        }
        next.iter_mut().for_each(|mass| *mass /= sum);
        truncated.push(
            graph
                .nodes()
                .zip(&next)
                .map(|(node, &mass)| if mass >= truncation * graph.degree(node) as f64 { mass } else { 0.0 })
                .collect(),
        );
        walk.push(next);
    }
    walk
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_sparse_walk_equals_the_dense_tensors(
        seed: u32,
        name in prop::sample::select(&["edge", "triangle", "wedge", "balanced", "cycle4", "star4"][..]),
        truncation in prop::sample::select(&[0.0, 0.0113][..]),
    ) {
        let engine = Engine::new(random_graph(seed, 8, 0.55, false));
        prop_assume!(engine.graph().is_signed());
let run = run_for(&engine, &Query::new([0]).method("hosploc").motif(name));
let wedge = Motif::parse("wedge").unwrap();
let mut walk = Walk::new(&run, &wedge, truncation, NEUTRAL, usize::MAX);
let mut instances = Instances::new(&run);
        let expected = dense_walk(engine.graph(), name, truncation, 7);
        for hop in 0..7 {
            let masses = complete(walk.hop(&mut instances)).unwrap();
            prop_assert_eq!(masses.is_some(), hop < expected.len());
            let Some(masses) = masses else { break };
            for node in engine.graph().nodes() {
                let mass = masses.get(walk.reached.place(node) as usize).unwrap_or(&0.0);
                prop_assert!((mass - expected[hop][node as usize]).abs() < 1e-9);
            }
        }
    }
}
