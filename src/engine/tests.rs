//! The calls that the page makes, run natively.

use super::*;
use crate::graph::Node;
use crate::motif::Motif;
use crate::query::Measure;
use crate::support::pace::{advance, complete};
use crate::testing::*;
use crate::trace::Event;
use crate::{ErrorKind, Query};
use std::io::Cursor;
use std::pin::pin;

fn sixty_nodes() -> Engine {
    Engine::new(random_graph(4, 60, 0.15, false))
}

/// The captions of the run's steps, and the members that they end with.
fn told(engine: &Engine, recording: &Recording) -> (Vec<String>, Vec<Node>) {
    let story = complete(engine.story(recording, &Vec::from_iter(engine.graph().nodes()))).unwrap();
    let Event::Cluster { members } = &story.last().unwrap().event else { panic!("a story ends with its cluster") };
    (story.iter().map(|step| step.caption.clone()).collect(), members.0.clone())
}

#[test]
fn a_recording_tells_the_same_story_on_a_reopened_graph() {
    let engine = sixty_nodes();
    let methods = ["bisection", "flow", "mappr"].map(|method| (method, None));
    for (method, only_try) in methods.into_iter().chain([("bisection", Some(17))]) {
        // Without a random seed, so that the recording must bring the one that was drawn.
        let found = complete(engine.find(&Query::new([3]).method(method), true, only_try)).unwrap();
        let (captions, members) = told(&engine, &found.recording);
        assert!(captions.len() > 3);
        assert_eq!(members, found.members.0);
        assert_eq!(told(&sixty_nodes(), &found.recording), (captions, members));
    }
}

#[test]
fn a_run_that_cannot_be_repeated_is_told_as_its_cluster_alone() {
    let engine = sixty_nodes();
    let query = Query::new([3]).method("tglc").set("samples", 20).set("index", "accuracy");
    let mut runs = (0..20).map(|seed| query.clone().random_seed(seed)).map(|query| {
        let cold = sixty_nodes().cluster(&query).unwrap();
        (complete(engine.find(&query, true, None)).unwrap(), cold)
    });
    let (warm, _) = runs.find(|(warm, cold)| warm.answer.nodes != cold.nodes).unwrap();
    let (captions, members) = told(&sixty_nodes(), &warm.recording);
    assert_eq!((captions.len(), members), (1, warm.members.0));
}

#[test]
fn a_set_is_rated_and_compared_as_by_brute_force() {
    let engine = sixty_nodes();
    let instances = all_instances(engine.graph(), &Motif::triangle());
    let clusters = [Vec::from_iter(0..20), Vec::from_iter(10..25)];
    let known = [Vec::from_iter(0..10), Vec::from_iter(20..25), Vec::from_iter(10..25)];
    // The second cluster is itself a known community, but not one of its own.
    let truths = [known.to_vec(), known[..2].to_vec()];
    let comparison = complete(engine.compare(&clusters, &truths, &Measure::unweighted("triangle"))).unwrap();
    assert_eq!(comparison.jaccard, [[1.0, 0.4], [0.4, 1.0]]);
    assert_eq!(comparison.accuracy, [Some([0.5, 1.0, 2.0 / 3.0]), Some([1.0 / 3.0, 1.0, 0.5])]);
    for (members, quality) in clusters.iter().zip(comparison.qualities) {
        let expected = naive_conductance(&instances, members);
        let rated = complete(engine.rate(members, &Measure::unweighted("triangle"))).unwrap();
        assert_eq!(quality.unwrap().conductance, expected);
        assert_eq!(rated.formula.conductances.0, [expected.unwrap()]);
        assert_eq!(rated.pieces == 1, is_connected(engine.graph(), members));
    }
}

#[test]
fn a_large_graph_is_drawn_around_its_cluster_with_true_edges() {
    let strip = (2..2000).flat_map(|node| [(node - 2, node - 1), (node - 2, node)]);
    let engine = Engine::new(Graph::from_edges(strip).unwrap());
    let found = complete(engine.find(&Query::new([1000]).method("flow"), true, None)).unwrap();
    let members = found.members.0;
    let nodes =
        complete(engine.select(&found.seeds.0, std::slice::from_ref(&members), Some(&found.recording))).unwrap();
    assert!(nodes.len() < 2000 && members.iter().all(|member| nodes.contains(member)));
    let drawing = complete(engine.draw(&nodes, &Measure::unweighted("triangle"), &members, None)).unwrap();
    let joined = nodes.iter().flat_map(|a| nodes.iter().filter(move |&b| (1..=2).contains(&b.wrapping_sub(*a))));
    assert_eq!(drawing.edges.0.len(), 2 * joined.count());
    assert!(drawing.edges.0.chunks(2).all(|ends| nodes[ends[0] as usize].abs_diff(nodes[ends[1] as usize]) <= 2));
    assert_eq!(engine.expand(&[5], 5), Ok(vec![5, 3, 6, 4, 7]));
}

#[test]
fn an_index_from_another_graph_is_refused() {
    let engine = sixty_nodes();
    let query = Query::new([0]);
    let errors = [
        engine.names(&[60]).err(),
        engine.values("any", &[60]).err(),
        engine.expand(&[0], 60).err(),
        engine.communities_of(60, None).err(),
        complete(engine.rate(&[60], &Measure::unweighted("edge"))).err(),
        complete(engine.motif_degree(&Measure::unweighted("edge"), &[60])).err(),
        complete(engine.certificate_of(&query, &[60])).err(),
        complete(engine.profile(&query, &[60])).err(),
        complete(engine.compare(&[vec![0]], &[vec![vec![60]]], &Measure::unweighted("edge"))).err(),
        complete(engine.cut_changes(&[0], &[60], &Measure::unweighted("edge"))).err(),
        complete(engine.select(&[0], &[vec![60]], None)).err(),
        complete(engine.draw(&[0], &Measure::unweighted("edge"), &[60], None)).err(),
    ];
    assert!(errors.into_iter().all(|error| error.unwrap().kind == ErrorKind::UnknownNode));
}

fn labelled_path(count: u32, label: impl Fn(u32) -> String) -> Engine {
    let mut graph = Graph::from_edges((1..count).map(|node| (node - 1, node))).unwrap();
    (0..count).for_each(|node| graph.data.labels.set(node, &label(node)));
    Engine::new(graph)
}

fn pauses(work: impl Future) -> usize {
    let mut work = pin!(work);
    std::iter::from_fn(|| advance(work.as_mut()).is_pending().then_some(())).count()
}

#[test]
fn many_labels_cost_one_pass_over_the_graph_which_can_be_paused() {
    let engine = labelled_path(300_000, |node| format!("n{node}"));
    let names: Vec<String> = (296_000..300_000).map(|node| format!("n{node}")).collect();
    // One pass is three pauses, and the lookups one more.
    assert!((3..=5).contains(&pauses(engine.resolve(&names))));
    assert!(pauses(engine.resolve(&names)) <= 1);
    assert_eq!(complete(engine.resolve(&names)), Ok(Vec::from_iter(296_000..300_000)));
    assert!(pauses(engine.unknown_among(&["nobody".into()])) <= 1);
    assert!(pauses(engine.search("nobody", 5)) > 10);
}

#[test]
fn labels_are_looked_up_afresh_after_a_second_file() {
    let mut engine = labelled_path(3, |node| ["Ada", "Ben", "Ben"][node as usize].to_owned());
    let resolve = |engine: &Engine, name: &str| complete(engine.resolve(&[name.to_owned()]));
    assert_eq!(resolve(&engine, " Ada "), Ok(vec![0]));
    assert!(resolve(&engine, "Ben").unwrap_err().message.ends_with("Use an id: \"1\", \"2\"."));
    engine.annotate(Cursor::new("id,label\n0,Cy\n1,Di\n"), &ReadOptions::default()).unwrap();
    assert_eq!([resolve(&engine, "Cy"), resolve(&engine, "Ben")], [Ok(vec![0]), Ok(vec![2])]);
    assert_eq!(complete(engine.unknown_among(&["Ada".into()])), [0]);
}

#[test]
fn a_name_is_found_without_its_case_or_accents() {
    let engine = Engine::new(Graph::from_edges([("Ben", "Émile Zola"), ("Ben", "Emily")]).unwrap());
    assert_eq!(engine.graph().ids_of(&complete(engine.search("emile", 5))), ["Émile Zola"]);
}
