use super::*;
use crate::context::Context;
use crate::graph::Node;
use crate::measure::census;
use crate::support::pace::complete;
use crate::testing::*;
use proptest::prelude::*;

fn agrees_with_brute_force(context: &Context, text: &str, members: &[Node]) {
    let motif = Motif::parse(text).unwrap();
    let expected = all_instances(context.graph(), &motif);
    let mut finder = Finder::new(context, &motif);
    let mut order = context.sets.of(members);
    order.extend(context.graph().nodes());
    let mut listed = Vec::new();
    for (place, &node) in order.nodes().iter().enumerate() {
        let at_node = complete(finder.list(node, order.first(place))).unwrap().instances();
        listed.extend(at_node.inspect(|endpoints| assert_eq!(endpoints[0], node)).map(<[Node]>::to_vec));
        let degree = expected.iter().filter(|endpoints| endpoints.contains(&node)).count();
        assert_eq!(complete(finder.degree(node)), Ok(degree as f64), "{text}");
    }
    listed.iter_mut().for_each(|endpoints| endpoints.sort());
    listed.sort();
    assert_eq!(listed, expected, "{text}");

    // Scored first, so that the whole count continues from a partial one.
    let score = complete(crate::measure::score(context, &motif, &context.sets.of(members))).unwrap();
    let (cut, volume, total) = naive_score(&expected, members);
    assert_eq!(
        (score.cut, score.volume, score.conductance()),
        (cut, volume, naive_conductance(&expected, members)),
        "{text}"
    );
    assert_eq!(complete(census::whole_amount(context, &motif, u64::MAX)), Ok(total / motif.size() as f64), "{text}");
}

fn drawn_pattern() -> impl Strategy<Value = String> {
    (proptest::collection::vec((0..5, 0..5), 1..9), any::<bool>(), any::<bool>())
        .prop_map(|(edges, directed, induced)| {
            let edges = edges
                .iter()
                .filter(|(a, b)| a != b)
                .map(|(a, b)| format!("{a}{}{b}", if directed { "->" } else { "-" }));
            format!("{}{}", if induced { "induced:" } else { "" }, edges.collect::<Vec<_>>().join(","))
        })
        .prop_filter("connected", |text| Pattern::parse(text).is_ok())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn built_in_motifs(seed: u32, chance in 0.1..0.7, members in proptest::collection::vec(0u32..9, 0..6)) {
        let context = Context::new(random_graph(seed, 9, chance, true));
        MOTIFS.iter().for_each(|info| agrees_with_brute_force(&context, info.name, &members));
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn drawn_patterns(seed: u32, chance in 0.2..0.6, pattern in drawn_pattern()) {
        agrees_with_brute_force(&Context::new(random_graph(seed, 8, chance, true)), &pattern, &[5, 1, 2]);
    }
}

#[test]
fn triangles_at_a_hub_are_found_by_lookup() {
    let spokes = (1..2000).map(|leaf| (0, leaf));
    let engine = crate::Engine::new(Graph::from_edges([(7, 8), (8, 9), (1, 150)].into_iter().chain(spokes)).unwrap());
    assert_eq!(engine.count_motifs("triangle"), Ok(3));
    assert_eq!(engine.score(["8"], "triangle").unwrap().volume, 2);
}

#[test]
fn stars_at_a_hub_are_counted_without_listing() {
    let engine = crate::Engine::new(Graph::from_edges((1..=100_000).map(|leaf| (0, leaf))).unwrap());
    assert_eq!(engine.count_motifs("star4"), Ok(100_000 * 99_999 * 99_998 / 6));
    assert_eq!(engine.count_motifs("wedge"), Ok(100_000 * 99_999 / 2));
    assert!(engine.count_motifs("star5").unwrap_err().message.contains("too many 5-stars"));
}

#[test]
fn open_paths_at_a_hub_are_counted_without_listing() {
    let arcs: String = (1..=30_000).map(|leaf| format!("0 {leaf}\n{leaf} 0\n")).collect();
    let file = std::io::Cursor::new(format!("{arcs}1 2\n"));
    let options = crate::ReadOptions::with(|options| options.directed = Some(true));
    let engine = crate::Engine::new(crate::read_graph(file, &options).unwrap().0);
    assert_eq!(engine.count_motifs("m13"), Ok(30_000 * 29_999 / 2 - 1));
    let score = engine.score(["0", "1", "3"], "m13").unwrap();
    assert_eq!(score.cut, 30_000 * 29_999 / 2 - 2);
}

#[test]
fn bad_patterns_are_explained() {
    for (text, cause) in [
        ("a-b, c-d", "not connected"),
        ("a-a", "itself"),
        ("a-b, b->c", "mixes"),
        ("a-b,b-c,c-d,d-e,e-f", "five nodes"),
        ("a-b-c", "not an edge"),
        ("triangel", "no motif \"triangel\""),
    ] {
        assert!(Motif::parse(text).unwrap_err().message.contains(cause), "{text}");
    }
}

#[test]
fn status_goes_by_each_arcs_own_sign() {
    for (arcs, stable) in [
        ("1 2 1\n2 3 1\n3 1 -1", 1),
        ("1 2 1\n2 3 1\n1 3 -1", 0),
        ("1 2 -1\n2 3 -1\n3 1 -1", 0),
        ("1 2 1\n2 3 1\n1 3 1\n3 1 -1", 1),
        ("1 2 1\n2 3 1\n1 3 -1\n3 1 1", 0),
        ("1 2 1\n2 3 1\n1 3 -1\n3 1 -1", 0),
    ] {
        let file = std::io::Cursor::new(format!("*Vertices 3\n*Arcs\n{arcs}\n"));
        let engine = crate::Engine::new(crate::read_graph(file, &crate::ReadOptions::default()).unwrap().0);
        assert_eq!(engine.count_motifs("status"), Ok(stable), "{arcs}");
    }
}
