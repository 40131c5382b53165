//! Random graphs written by plain formatters and read again, and random damage to the fixtures.

use super::formats::FIXTURES;
use super::*;
use crate::testing::{random_graph, seeded};
use proptest::prelude::*;

/// The graph in each format, with the nodes called 1 to n.
fn written(graph: &Graph) -> Vec<String> {
    let count = graph.node_count();
    let directed = graph.is_directed();
    let arcs = || graph.nodes().flat_map(|a| graph.tied(a).map(move |(b, flags)| (a + 1, b + 1, flags)));
    let listed = arcs().filter(|&(a, b, flags)| if directed { flags & tie::OUT != 0 } else { a < b });
    let listed: Vec<(u32, u32, i32)> =
        listed.map(|(a, b, flags)| (a, b, if graph.is_negative(flags, tie::OUT) { -1 } else { 1 })).collect();
    let edges =
        |write: &dyn Fn(u32, u32, i32) -> String| listed.iter().map(|&(a, b, w)| write(a, b, w)).collect::<String>();
    let nodes = |write: &dyn Fn(u32) -> String| (1..=count as u32).map(write).collect::<String>();
    let pick = |yes: &'static str, no: &'static str| if directed { yes } else { no };
    let kind = pick("directed", "undirected");
    let mut files = vec![
        format!("% {} signed\n{}", pick("asym", "sym"), edges(&|a, b, w| format!("{a} {b} {w}\n"))),
        format!("Target;Type;Weight;Source\n{}", edges(&|a, b, w| format!("{b};{kind};{w};{a}\n"))),
        format!("*Vertices {count}\n*{}\n{}", pick("Arcs", "Edges"), edges(&|a, b, w| format!("{a} {b} {w}\n"))),
        format!(
            "graph [ directed {} {} {} ]",
            u8::from(directed),
            nodes(&|n| format!("node [ id {n} ] ")),
            edges(&|a, b, w| format!("edge [ source {a} target {b} weight {w} ] "))
        ),
        format!(
            "{}graph {{ {} }}",
            pick("di", ""),
            edges(&|a, b, w| format!("{a}{}{b} [weight={w}] ", pick("->", "--")))
        ),
        format!(
            "<graphml><graph edgedefault='{kind}'>{}</graph></graphml>",
            edges(&|a, b, w| format!("<edge source='{a}' target='{b}'><data key='weight'>{w}</data></edge>"))
        ),
        format!(
            "<gexf><graph defaultedgetype='{kind}'>{}</graph></gexf>",
            edges(&|a, b, w| format!("<edge source='{a}' target='{b}' weight='{w}'/>"))
        ),
        format!(
            r#"{{"directed":{directed},"links":[{}]}}"#,
            edges(&|a, b, w| format!(r#",{{"source":{a},"target":{b},"weight":{w}}}"#)).trim_start_matches(',')
        ),
    ];
    if !directed {
        let weight = |a: u32, b: u32| {
            listed.iter().find(|edge| (edge.0, edge.1) == (a.min(b), a.max(b))).map_or(0, |edge| edge.2)
        };
        let neighbours =
            |a: u32| nodes(&|b| if weight(a, b) == 0 { String::new() } else { format!("{b} {} ", weight(a, b)) });
        files.extend([
            format!("{count} {} 1\n{}", listed.len(), nodes(&|a| neighbours(a) + "\n")),
            format!(
                "%%MatrixMarket matrix coordinate real symmetric\n{count} {count} {}\n{}",
                listed.len(),
                edges(&|a, b, w| format!("{b} {a} {w}\n"))
            ),
            nodes(&|n| format!(",{n}")) + &nodes(&|a| format!("\n{a}{}", nodes(&|b| format!(",{}", weight(a, b))))),
            nodes(&|a| nodes(&|b| format!("{} ", weight(a, b))) + "\n"),
        ]);
    }
    files
}

fn arcs_by_number(graph: &Graph, first: u32) -> Vec<(u32, u32, u8)> {
    let number = |node| graph.id(node).parse::<u32>().unwrap() - first;
    let mut arcs: Vec<_> =
        graph.nodes().flat_map(|a| graph.tied(a).map(move |(b, flags)| (number(a), number(b), flags))).collect();
    arcs.sort();
    arcs
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn write_then_read_gives_the_same_graph(seed: u32, nodes in 3u32..30, chance in 0.05..0.6, directed: bool) {
        let graph = random_graph(seed, nodes, chance, directed);
        prop_assume!(graph.edge_count() > 0);
        for file in written(&graph) {
            let (again, _) = read(&file);
            prop_assert_eq!((again.is_directed(), arcs_by_number(&again, 1)), (directed, arcs_by_number(&graph, 0)), "{}", file);
        }
    }
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn damaged_files_give_a_sound_graph_or_a_message(
        fixture in prop::sample::select(FIXTURES),
        packing in 0..8,
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"\0\n\n \t,;\"<>[]{}#%*-019a\xff"[..]), 0..4), 1..4),
    ) {
        let text = fixture.0.as_bytes();
        let mut bytes = match packing {
            0 => gzipped(text),
            1 => zipped(&[("g", text)]),
            _ => text.to_vec(),
        };
        for (place, byte, kind) in changes {
            let place = place.index(bytes.len());
            match kind {
                0 => bytes.truncate(place + 1),
                1 => bytes.insert(place, byte),
                _ => bytes[place] = byte,
            }
        }
        match read_with(&bytes, ReadOptions::default()) {
            Ok((graph, _)) => prop_assert!(graph.nodes().all(|a| graph.tied(a).all(|(b, flags)| a != b && graph.tie(b, a) == tie::reversed(flags)))),
            Err(error) => prop_assert!(error.message.ends_with('.') && error.message.len() > 10, "{error}"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// A trailing space keeps a line from the quick way for pairs of numbers.
    #[test]
    fn pairs_of_numbers_read_as_any_other_line(
        pairs in proptest::collection::vec(("0{0,1}[0-9]{1,2}|[0-9]{7,11}", "[0-9]{1,2}|[0-9]{7,11}"), 30..300),
    ) {
        let ring: String = (0..50).map(|node| format!("{node} {}\n", (node + 1) % 50)).collect();
        let written = |ending: &str| pairs.iter().map(|(a, b)| format!("{a} {b}{ending}")).collect::<String>();
        let [quick, slow] = ["\n", " \n"].map(|ending| read(format!("{ring}{}", written(ending))));
        prop_assert_eq!(edges(&quick.0), edges(&slow.0));
        prop_assert!(quick.0.nodes().map(|node| quick.0.label(node)).eq(slow.0.nodes().map(|node| slow.0.label(node))));
        prop_assert_eq!(quick.1.notes, slow.1.notes);
    }
}
