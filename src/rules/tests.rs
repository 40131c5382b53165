use crate::graph::{Builder, Direction, Edge, Node};
use crate::motif::Motif;
use crate::support::pace::complete;
use crate::support::random::stream;
use crate::testing::*;
use crate::{Engine, Graph, Query, WarningKind};
use rand::RngExt;

/// A random graph in which equal groups may be planted.
#[derive(Clone, Copy, Debug)]
struct Recipe {
    nodes: u32,
    degree: f64,
    /// The expected degrees fall with rank to this power.
    skew: f64,
    groups: u32,
    /// The share of edges between groups. With none, only the weights show the groups.
    mixing: Option<f64>,
    /// Weights are even draws to this power. A negative one makes a few of them huge.
    tail: f32,
}

const AIMS: [&str; 2] = ["conductance", "community"];
const EVEN: Recipe = Recipe { nodes: 300, degree: 10.0, skew: 0.0, groups: 1, mixing: None, tail: 1.0 };

impl Recipe {
    fn engine(self, seed: u32) -> Engine {
        let mut random = stream(seed, 9, 0);
        let mut builder = Builder::default();
        (0..self.nodes).for_each(|node| _ = builder.node(&node.to_string()));
        let pulls: Vec<f64> = (1..=self.nodes).map(|rank| f64::from(rank).powf(-self.skew)).collect();
        let per_pull = self.degree * f64::from(self.nodes) / pulls.iter().sum::<f64>().powi(2);
        let groups = f64::from(self.groups);
        for (a, b) in (0..self.nodes).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let together = a % self.groups == b % self.groups;
            let (affinity, heaviest) = match self.mixing {
                Some(mixing) if together => ((1.0 - mixing) * groups, 1.0),
                Some(mixing) => (mixing * groups / (groups - 1.0), 1.0),
                None => (1.0, if together { 10.0 } else { 1.0 }),
            };
            if random.random_bool((affinity * per_pull * pulls[a as usize] * pulls[b as usize]).min(1.0)) {
                builder
                    .edge(Edge::new(a, b).weighing(Some(heaviest * random.random_range(0.01..1f32).powf(self.tail))))
                    .unwrap();
            }
        }
        Engine::new(builder.finish(Direction::Stated(false)).0)
    }

    /// Of the answers that touch a motif.
    fn share_weak(self, aim: &str, weights: &[&str]) -> f64 {
        let engine = self.engine(1);
        let mut verdicts = Vec::new();
        for (motif, weights) in
            ["triangle", "edge"].iter().flat_map(|motif| weights.iter().map(move |rule| (motif, rule)))
        {
            for seed in (7..self.nodes).step_by(self.nodes as usize / 5) {
                let query = Query::new([seed]).motif(motif).weights(weights).set("tries", 10).random_seed(seed);
                let answer = engine.cluster(&query.set("aim", aim)).unwrap();
                let is_weak = answer.warnings.iter().any(|warning| warning.kind == WarningKind::Weak);
                verdicts.extend((answer.volume > 0).then_some(is_weak));
            }
        }
        verdicts.iter().filter(|&&is_weak| is_weak).count() as f64 / verdicts.len() as f64
    }
}

#[test]
fn answers_on_random_graphs_are_weak() {
    for degree in [3.0, 6.0, 12.0, 40.0] {
        for (skew, tail) in [(0.0, 1.0), (0.7, -1.0)] {
            let recipe = Recipe { degree, skew, tail, ..EVEN };
            for aim in AIMS {
                let share = recipe.share_weak(aim, &["none", "minimum"]);
                assert!(share >= 0.9, "{share} of {recipe:?}, aiming at {aim}");
            }
        }
    }
}

#[test]
fn answers_on_planted_groups_are_not_weak() {
    for (groups, degree, mixing) in [(2, 12.0, 0.1), (6, 12.0, 0.2), (10, 20.0, 0.3), (10, 30.0, 0.5)] {
        for skew in [0.0, 0.4] {
            let recipe = Recipe { groups, degree, skew, mixing: Some(mixing), ..EVEN };
            for aim in AIMS {
                let share = recipe.share_weak(aim, &["none", "minimum"]);
                assert!(share <= 0.1, "{share} of {recipe:?}, aiming at {aim}");
            }
        }
    }
}

#[test]
fn groups_that_only_the_weights_show_are_weak_without_them() {
    let recipe = Recipe { nodes: 120, degree: 60.0, groups: 4, ..EVEN };
    for aim in AIMS {
        assert_eq!([recipe.share_weak(aim, &["none"]), recipe.share_weak(aim, &["minimum"])], [1.0, 0.0], "{aim}");
    }
}

#[test]
fn in_a_tiny_graph_only_a_high_conductance_is_weak() {
    let is_weak = |edges: &[(u32, u32)]| {
        let answer = Engine::new(Graph::from_edges(edges.iter().copied()).unwrap()).cluster(&Query::new([0])).unwrap();
        answer.warnings.iter().any(|warning| warning.kind == WarningKind::Weak)
    };
    assert!(!is_weak(&[(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]));
    assert!(is_weak(&(0..6).flat_map(|a| (0..a).map(move |b| (a, b))).collect::<Vec<_>>()));
}

#[test]
fn seeds_are_joined_by_the_path_that_serves_the_cluster() {
    let own = ["ah", "bh", "ac", "ad", "bc", "bd", "cd"];
    let hubs = ["hp", "hq", "hr", "hs", "pq", "pr", "ps", "qr", "qs", "rs"];
    let engine = Engine::new(Graph::from_edges(own.iter().chain(&hubs).map(|pair| pair.split_at(1))).unwrap());
    // Its core stage makes for the best-connected neighbour, whatever the path.
    for method in crate::method::METHODS.iter().filter(|method| method.name != "fuzlhocd") {
        let answer = engine.cluster(&Query::new(["a", "b"]).method(method.name)).unwrap();
        assert_eq!(answer.nodes, ["a", "b", "c", "d"], "{}", method.name);
    }
}

#[test]
fn two_seeds_are_refused_only_where_no_cluster_holds_them_and_flow_mostly_finds_the_best() {
    let mut answered = 0;
    let mut optimal = 0;
    for seed in 0..200 {
        let engine = Engine::new(random_graph(seed, 10, 0.35, false));
        let instances = all_instances(engine.graph(), &Motif::triangle());
        let subsets = (0..256).map(|bits| (0..10).filter(|node| (4 * bits + 3) >> node & 1 == 1).collect());
        let is_valid = |members: &Vec<Node>| {
            let (_, volume, total) = naive_score(&instances, members);
            4.0 * volume <= 3.0 * total && is_connected(engine.graph(), members)
        };
        let clusters: Vec<Vec<Node>> = subsets.filter(is_valid).collect();
        let best = clusters.iter().filter_map(|members| naive_conductance(&instances, members)).reduce(f64::min);
        let query = Query::new([0, 1]).method("flow");
        let answer = engine.cluster(&query);
        assert_eq!(answer.is_ok(), !clusters.is_empty());
        if let Ok(answer) = answer {
            answered += 1;
            optimal += usize::from(answer.conductance == best);
            let certificate = complete(engine.certificate_of(&query, &numbers(&answer.nodes))).unwrap();
            assert!(certificate.zip(best).is_none_or(|(certificate, best)| certificate.bound <= best));
        }
    }
    assert!(100 * optimal >= 95 * answered, "{optimal} of {answered}");
}

#[test]
fn a_loose_seed_is_offered_the_aim_that_holds_it() {
    let clique = |nodes: std::ops::Range<u32>| nodes.clone().flat_map(move |a| (nodes.start..a).map(move |b| (a, b)));
    // The seed's own clique is one of a well-knit ring, and a stranger's clique hangs on by one edge.
    let ring = (0..12).flat_map(|group| {
        let links = (1..4).flat_map(move |a| (1..3).map(move |b| (6 * group + a, 6 * ((group + 1) % 12) + b)));
        clique(6 * group..6 * group + 6).chain(links)
    });
    let engine = Engine::new(Graph::from_edges(ring.chain(clique(100..118)).chain([(0, 100)])).unwrap());
    let loose_seed = |query: Query| {
        let warnings = engine.cluster(&query.random_seed(1)).unwrap().warnings;
        warnings.into_iter().find(|warning| warning.kind == WarningKind::LooseSeed)
    };
    let warning = loose_seed(Query::new([0]).set("depths", 2).set("maxNodes", 40)).unwrap();
    assert!(warning.message.starts_with("None of the seed's own triangles"), "{}", warning.message);
    assert_eq!(warning.aim.as_deref(), Some("community"));
    assert_eq!(loose_seed(Query::new([0]).set("aim", "community")), None);
    assert_eq!(loose_seed(Query::new([0]).method("flow").set("depths", 2).set("maxNodes", 40)).unwrap().aim, None);
}
