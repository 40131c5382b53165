//! The rules for a cluster, which hold for every method.

use super::{Aim, METHODS, Method};
use crate::engine::Outcome;
use crate::graph::Node;
use crate::motif::Motif;
use crate::run::Tracing;
use crate::support::pace::complete;
use crate::testing::*;
use crate::trace::Event;
use crate::{Answer, Engine, ErrorKind, Graph, Query, WarningKind};
use proptest::prelude::*;
use std::collections::BTreeSet;

/// Only an own group may hold over three quarters of the volume.
pub fn is_capped(query: &Query) -> bool {
    query.method != "scales" && Method::of(query).unwrap().aim != Some(Aim::OwnGroup)
}

/// Only an own group may be in pieces unasked, and it says so.
pub fn is_said_to_be_connected(query: &Query, answer: &Answer) -> bool {
    let says_pieces = answer.warnings.iter().any(|warning| warning.kind == WarningKind::Pieces);
    assert!(!says_pieces || (!is_capped(query) && answer.seeds.len() > 1));
    !query.allow_pieces && !says_pieces
}

pub fn obeys_the_rules(graph: &Graph, instances: &[Vec<Node>], query: &Query, answer: &Answer) {
    let node_of = |id: &String| graph.with_id(id).unwrap();
    let seeds: Vec<Node> = query.seeds.iter().map(node_of).collect();
    let members: &[Node] = &answer.nodes.iter().map(node_of).collect::<Vec<_>>();
    let (_, volume, total) = naive_score(instances, members);
    assert!(seeds.iter().all(|seed| members.contains(seed)));
    assert!(query.exclude.iter().all(|id| !answer.nodes.contains(id)), "{query:?}");
    assert!(!is_capped(query) || 4.0 * volume <= 3.0 * total);
    assert!(query.allow_pieces || is_connected(graph, members) == is_said_to_be_connected(query, answer), "{query:?}");
    for &node in members
        .iter()
        .filter(|node| !seeds.contains(node) && instances.iter().all(|endpoints| !endpoints.contains(node)))
    {
        let edges_in = graph.neighbours(node).iter().filter(|other| members.contains(other)).count();
        let others: Vec<Node> = members.iter().copied().filter(|&other| other != node).collect();
        assert!(
            2 * edges_in > graph.degree(node)
                || (!query.allow_pieces && pieces_of(graph, &others) > pieces_of(graph, members)),
            "{node} has no reason to stay"
        );
    }
}

/// Replays the trace as the page does, and holds every step's scores against brute force.
pub fn trace_is_true(outcome: &Outcome, instances: &[Vec<Node>]) {
    let mut inside = BTreeSet::new();
    for step in &outcome.steps {
        let mut states = Vec::new();
        match &step.event {
            Event::Side { members, .. } => {
                inside = members.0.iter().copied().collect();
                states.push(inside.clone());
            }
            Event::Cluster { members } => {
                assert_eq!(inside, members.0.iter().copied().collect(), "the steps do not lead to the answer");
                states.push(inside.clone());
            }
            Event::Moves { nodes } | Event::Sweep { nodes } => {
                if matches!(step.event, Event::Sweep { .. }) {
                    inside.clear();
                }
                for node in &nodes.0 {
                    _ = inside.remove(node) || inside.insert(*node);
                    states.push(inside.clone());
                }
            }
            _ => {}
        }
        assert!(step.scores.is_empty() || step.scores.len() == states.len());
        for (state, score) in states.into_iter().zip(&step.scores) {
            let members: Vec<Node> = state.into_iter().collect();
            let (cut, volume, _) = naive_score(instances, &members);
            assert_eq!((score.cut, score.volume), (cut, volume), "{}", step.caption);
            assert_eq!(score.conductance(), naive_conductance(instances, &members));
        }
    }
    assert!(matches!(&outcome.steps.last().unwrap().event, Event::Cluster { members } if members.0 == outcome.members));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_answer_is_valid_truly_scored_repeatable_and_the_end_of_its_trace(
        seed: u32,
        nodes in 1u32..34,
        degree in 0.5f64..5.0,
        motif in prop::sample::select(&["triangle", "triangle", "triangle", "edge", "wedge", "cycle4", "m5", "star4"][..]),
        picks in prop::collection::vec(any::<u32>(), 1..3),
        pieces: bool,
        model in prop::sample::select(&["graph", "hypergraph"][..]),
    ) {
        let engine = Engine::new(random_graph(seed, nodes, (degree / f64::from(nodes)).min(1.0) / 1.5, true));
        let graph = engine.graph();
        let seeds = picks.iter().map(|pick| pick % nodes).collect::<Vec<_>>();
        let instances = all_instances(graph, &Motif::parse(motif).unwrap());
        for method in METHODS.iter().filter(|method| motif == "triangle" || !method.triangles_only) {
            let mut query = Query::new(&seeds).method(method.name).motif(motif).allow_pieces(pieces).random_seed(seed);
            for (name, value) in [("model", model), ("tries", "6"), ("samples", "300")] {
                if method.settings.iter().any(|setting| setting.name == name) {
                    query = query.set(name, value);
                }
            }
            let outcome = match complete(engine.run(&query, Tracing::On)) {
                Ok(outcome) => outcome,
                Err(error) => {
                    prop_assert!(error.kind == ErrorKind::NoCluster && seeds.len() > 1, "{}: {error}", method.name);
                    continue;
                }
            };
            let found = &outcome.answer;
            let members = numbers(&outcome.answer.nodes);
            obeys_the_rules(graph, &instances, &query, found);
            let (cut, volume, _) = naive_score(&instances, &members);
            prop_assert_eq!((found.cut as f64, found.volume as f64, found.conductance), (cut, volume, naive_conductance(&instances, &members)));
            trace_is_true(&outcome, &instances);
            prop_assert_eq!(&engine.cluster(&query).unwrap(), found, "warm, untraced");
            engine.forget();
            prop_assert_eq!(&engine.cluster(&query).unwrap(), found, "cold");
        }
    }
}

#[test]
fn each_try_can_be_run_again_alone() {
    let engine = Engine::new(random_graph(5, 150, 0.06, false));
    let query = Query::new([0]).random_seed(3).set("tries", 25);
    let tries = complete(engine.run(&query, Tracing::Off)).unwrap().tries;
    assert_eq!(tries.len(), 75);
    for attempt in tries.iter().filter(|attempt| attempt.conductance.is_some()) {
        let again = complete(engine.run(&query, Tracing::OneTry(attempt.index))).unwrap();
        assert_eq!(again.answer.conductance, attempt.conductance);
    }
}

fn kinds(engine: &Engine, query: &Query) -> Vec<(WarningKind, Option<String>)> {
    engine.cluster(query).unwrap().warnings.into_iter().map(|warning| (warning.kind, warning.motif)).collect()
}

#[test]
fn a_graph_or_a_seed_without_the_motif_is_offered_another() {
    let path = Engine::new(Graph::from_edges([(0, 1), (1, 2)]).unwrap());
    assert_eq!(kinds(&path, &Query::new([0])), [(WarningKind::NoMotifs, Some("edge".to_owned()))]);
    let edges = [(0, 1), (1, 2), (2, 3), (1, 3), (3, 4), (4, 5), (5, 6), (4, 6)];
    let tailed = Engine::new(Graph::from_edges(edges).unwrap());
    assert_eq!(kinds(&tailed, &Query::new([0])), [(WarningKind::SeedInNoMotif, Some("edge".to_owned()))]);
    assert_eq!(tailed.cluster(&Query::new([0])).unwrap().conductance, Some(0.0));
}

#[test]
fn a_met_bound_is_reported_with_the_best_so_far() {
    let engine = Engine::new(random_graph(1, 200, 0.1, false));
    for bound in ["maxNodes", "maxMotifs"] {
        assert!(kinds(&engine, &Query::new([0]).set(bound, 50)).contains(&(WarningKind::Bounded, None)));
    }
}

#[test]
fn bad_queries_name_their_cause() {
    let engine = Engine::new(Graph::from_edges([("Valjean", "Javert"), ("Cosette", "Marius")]).unwrap());
    let valid = || Query::new(["Javert"]);
    for (query, cause) in [
        (Query::new(["Valjaen"]), "The nearest are \"Valjean\""),
        (Query::new(["Valjean", "Marius"]), "No path joins"),
        (Query::new([""; 0]), "from 1 to 1000 seeds"),
        (valid().set("tries", 0), "tries must be a whole number from 1 to 2000, not \"0\""),
        (valid().set("depths", "1,x"), "depths must be"),
        (valid().set("trys", 3), "no setting \"trys\""),
        (valid().method("best"), "no method \"best\""),
        (valid().motif("m5"), "needs directed edges"),
        (valid().motif("balanced"), "no negative ones"),
    ] {
        let message = engine.cluster(&query).unwrap_err().message;
        assert!(message.contains(cause), "{message}");
    }
}
