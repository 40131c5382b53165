//! Tables whose reading has to be worked out from what they hold.

use super::*;
use crate::support::random::stream;
use crate::testing::seeded;
use proptest::prelude::*;
use rand::RngExt;
use std::collections::BTreeSet;

const TRIANGLE: &str = "ash-elm ash-oak elm-oak";

/// The text, the edges, and whether a doubt remains.
pub const TABLES: &[(&str, &str, bool)] = &[
    ("\"\",\"V1\",\"V2\"\n\"1\",\"ash\",\"elm\"\n\"2\",\"elm\",\"oak\"\n\"3\",\"ash\",\"oak\"\n", TRIANGLE, false),
    ("\"tree\" \"beside\"\n\"7\" \"ash\" \"elm\"\n\"3\" \"elm\" \"oak\"\n\"9\" \"ash\" \"oak\"\n", TRIANGLE, false),
    ("\"V1\" \"V2\"\n\"1\" \"a \\\"b\\\"\" \"#c\"\n\"2\" \"#c\" \"d\"\n", "#c-a \"b\" #c-d", false),
    (",0,1,2\n0,5,6,0.5\n1,6,7,2.0\n0,5,7,3.0\n1,7,8,1.0\n", "5-6:0.5 5-7:3 6-7:2 7-8", false),
    (",0,1\n0,0,1\n1,1,2\n2,0,2\n", "0-1 0-2 1-2", false),
    ("0,1\nash,elm\nelm,oak\nash,oak\n", TRIANGLE, false),
    ("0,1\n0,2\n1,2\n2,3\n", "0-1 0-2 1-2 2-3", false),
    ("0,1\n1,2\n2,3\n1,3\n3,4\n2,4\n", "0-1 1-2 1-3 2-3 2-4 3-4", true),
    ("Tree,Shades\nash,elm\nelm,oak\nash,oak\n", TRIANGLE, true),
    ("fir,yew\nash,elm\nelm,oak\nash,oak\n", "ash-elm ash-oak elm-oak fir-yew", true),
    ("from to\nash elm 2\nelm oak 3\noak ash 4\n", "ash-elm:2 ash-oak:4 elm-oak:3", false),
    (
        "|    | source | target |\n|---:|:---|:---|\n| 0 | ash | elm |\n| 1 | elm | oak |\n| 2 | ash | oak |\n",
        TRIANGLE,
        false,
    ),
    ("a,b\n1e+05,2.0\n2,3.000e+00\n3,100000\n", "100000-2 100000-3 2-3", false),
    ("a,b\n1.0,1.10\n1.10,1.1\n1.1,1\n", "1-1.1 1.0-1.10 1.1-1.10", false),
    ("a,b\n2E4,ash\nash,20000\n20000,2E4\n", "20000-2E4 20000-ash 2E4-ash", false),
    ("from,to\n1,2\n2,NA\nNaN,1\n2,3\n3,-\n1,3\n", "1-2 1-3 2-3", true),
    ("from,to\nZA,NA\nNA,BW\nBW,ZA\n", "BW-NA BW-ZA NA-ZA", true),
    ("from,to,note\nash,elm,-\nelm,oak,-\nash,oak,-\n", TRIANGLE, false),
    (
        "from,to,weight\nash,elm,0\nelm,oak,1e-60\nash,oak,1\noak,fir,1\n",
        "ash-oak elm-oak:0.000000000000000000000000000000000000011754944 fir-oak",
        true,
    ),
    ("from,to,weight\nash,elm,inf\nelm,oak,strong\nash,oak,1\n", TRIANGLE, true),
    ("from,to,weight\nash,elm,low\nelm,oak,high\nash,oak,low\n", TRIANGLE, true),
    (
        "ash elm 5000000000\nelm oak 90000000000\nash oak 200000000\n",
        "ash-elm:5000000000 ash-oak:200000000 elm-oak:90000000000",
        false,
    ),
    ("source,tree a,tree b\nsurvey,ash,elm\nsurvey,elm,oak\nmap,ash,oak\n", TRIANGLE, false),
    ("from,to,tree,beside\n1990,1994,ash,elm\n1994,1999,elm,oak\n1990,1999,ash,oak\n", TRIANGLE, true),
    ("when,who,whom\n2020-01-05,ash,elm\n2020-01-05,elm,oak\n2020-02-01,ash,oak\n", TRIANGLE, true),
    ("900 1 2 A A\n920 2 3 A B\n920 1 3 A B\n940 3 4 B B\n", "1-2 1-3 2-3 3-4", true),
    ("customer_id,product_id\n1,1\n1,2\n2,1\n2,2\n", "1-c1 1-c2 2-c1 2-c2", true),
    ("user_id,friend_id\n1,2\n1,3\n2,3\n", "1-2 1-3 2-3", true),
    (
        ",tree,beside,f1,f2,f3,f4\n0,1,2,0,0,1,0\n1,2,3,1,0,0,0\n2,1,3,0,0,0,0\n3,3,4,0,1,0,0\n",
        "1-2 1-3 2-3 3-4",
        false,
    ),
    ("SUID,interaction,name\n1,pp,ash (x) (pp) elm\n2,near by,elm (near by) oak\n", "ash (x)-elm elm-oak", false),
    (",X1a,b.c,d\n1a,0,2,0\nb c,2,0,1\nd,0,1,0\n", "1a-b c:2 b c-d", false),
    ("V1,V2,V3\n0,1,1\n1,0,0\n1,0,0\n", "V1-V2 V1-V3", false),
    ("\"\",\"a\",\"b\",\"c\"\n\"a\",NA,TRUE,FALSE\n\"b\",TRUE,NA,TRUE\n\"c\",FALSE,TRUE,NA\n", "a-b b-c", false),
    (",a,b,c\na,0,2,inf\nb,2,0,3\nc,inf,3,0\n", "a-b:2 b-c:3", false),
    (
        "ash elm {'kind': 'x, y', 'weight': np.float64(2.5), 'sign': -1}\nelm oak {'kind': 'z', 'n': 1}\n",
        "ash-elm!:2.5 elm-oak",
        true,
    ),
    ("(0, 1) (1, 1) {}\n(1, 1) ('a', (2, 3)) {}\n", "('a', (2, 3))-(1, 1) (0, 1)-(1, 1)", false),
    ("(0, 1),(1, 1),2\n(1, 1),(2, 3),3\n", "(0, 1)-(1, 1):2 (1, 1)-(2, 3):3", false),
    ("Ann Lee Bo Ng 2\nBo Ng Ann Roe 3\nAnn Lee Ann Roe 1\n", "Ann Lee-Ann Roe Ann Lee-Bo Ng:2 Ann Roe-Bo Ng:3", true),
    ("#trees,ash\n#trees,elm\nash,elm\nelm,oak\n", "#trees-ash #trees-elm ash-elm elm-oak", true),
    ("tag,user\n#a,ash\n#a,elm\n#b,elm\n", "#a-ash #a-elm #b-elm", true),
    ("#made by hand\nash,elm\n#elm,fir\nelm,oak\nash,oak\n", TRIANGLE, false),
    ("#source,target\nash,elm\nelm,oak\nash,oak\n", TRIANGLE, false),
    ("#Row\tInteractor A\tInteractor B\tScore\n7\tash\telm\t-\n9\telm\toak\t-\n8\tash\toak\t-\n", TRIANGLE, false),
    ("1 2 5\n2 3\n1 3 1\n3 4\n", "1-2:5 1-3 2-3 3-4", true),
    ("from;to;weight\na;b;1,5\nb;c;1.200\nc;d;2 300\n", "a-b:1.5 b-c:1200 c-d:2300", false),
    ("from,to,weight\na,b,0.125\nb,c,\"1,200\"\n", "a-b:0.125 b-c:1200", false),
    ("from,to,weight\na,b,2\nb,c,\"1,200\"\n", "a-b:2 b-c:1.2", true),
    ("from,to\nO'Neil,b\nb,O’Neil\n", "O'Neil-b O’Neil-b", true),
    ("id,group\n1,x\n2,x\n3,y\n4,y\n", "1-x 2-x 3-y 4-y", true),
];

#[test]
fn each_table_gives_the_graph_that_it_means_and_admits_a_close_call() {
    let wrong: Vec<String> = TABLES
        .iter()
        .filter_map(|&(text, expected, is_doubtful)| {
            let found = read_with(text, ReadOptions::default()).map(|(graph, report)| (edges(&graph), report.doubts));
            let is_right =
                found.as_ref().is_ok_and(|(edges, doubts)| edges == expected && doubts.is_empty() != is_doubtful);
            (!is_right).then(|| format!("{text:?}: {found:?}"))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_reading_on_offer_is_another_graph_and_settles_its_doubt() {
    for (text, ..) in TABLES {
        let (graph, report) = read(text);
        for note in report.coded_notes {
            let Some(alternative) = note.alternative else { continue };
            let (other, its_report) = read_with(text, alternative.options).expect(text);
            assert_ne!(edges(&other), edges(&graph), "{text}");
            assert!(!its_report.notes.contains(&note.text), "{text}");
        }
    }
}

#[test]
fn the_second_column_of_a_sif_file_is_its_relation_whatever_it_holds() {
    let options = ReadOptions { name: Some("signed.SIF".into()), ..Default::default() };
    assert_eq!(edges(&read_with("1 1 2\n2 -1 3\n1 1 3\n", options).unwrap().0), "1-2 1-3 2-3!");
}

#[test]
fn a_graph_of_stars_points_to_its_columns_before_another_motif() {
    let options = ReadOptions { source: Some("1".into()), target: Some("2".into()), ..Default::default() };
    let (graph, report) = read_with("r1,ash,elm\nr2,ash,oak\nr3,elm,oak\n", options).unwrap();
    assert_noted(&report.doubts, "source and target columns");
    let answer = crate::Engine::new(graph).cluster(&crate::Query::new(["ash"])).unwrap();
    assert!(answer.warnings[0].message.contains("check which columns"));
    assert!(read("hub,a\nhub,b\nhub,c\n").1.doubts.is_empty());
}

proptest! {
    #![proptest_config(seeded(150))]

    /// Two columns of ends among others, in a table without a header.
    #[test]
    fn the_ends_are_found_among_other_columns(seed: u32, rows in 30usize..400, layout in 0usize..9, is_sorted: bool) {
        let mut random = stream(seed, 9, 3);
        let nodes = random.random_range(rows.isqrt() * 2..rows / 2 + 1);
        let mut seen = BTreeSet::new();
        let mut pairs = Vec::new();
        while pairs.len() < rows {
            let [a, b] = [0; 2].map(|_| random.random_range(0..nodes));
            if a != b && seen.insert((a.min(b), a.max(b))) {
                pairs.push((a, b));
            }
        }
        if is_sorted {
            pairs.sort_unstable();
        }
        let mut time = 30_000;
        let line = |(row, (a, b)): (usize, &(usize, usize))| {
            time += 20 * random.random_range(0..3);
            let count = random.random_range(1..nodes);
            let word = ["kin", "work"][count % 2];
            match layout {
                0 => format!("{a} {b} {count}\n"),
                1 => format!("{a} {b} {}\n", count % 5 + 1),
                2 => format!("{row} {a} {b}\n"),
                3 => format!("{time} {a} {b}\n"),
                4 => format!("{time}\t{a}\t{b}\tclass{}\tclass{}\n", a % 3, b % 3),
                5 => format!("{a} {b} {time}\n"),
                6 => format!("0.{count}1 {a} {b}\n"),
                7 => format!("{a},{word},{b},{count}\n"),
                _ => format!("{row},{time},{a},{b}\n"),
            }
        };
        let text: String = pairs.iter().enumerate().map(line).collect();
        let (graph, _) = read(&text);
        let id = |node| graph.id(node).parse::<usize>().unwrap_or(usize::MAX);
        let found: BTreeSet<_> = graph.nodes().flat_map(|a| graph.tied(a).map(move |(b, _)| (a, b))).map(|(a, b)| (id(a), id(b))).filter(|(a, b)| a < b).collect();
        prop_assert!(found == seen, "{}", &text[..200]);
    }
}
