//! One table, as people save it.

use super::*;

const CLEAN: &str = "Source,Target,Weight\nZoë Ray,Ben,1.5\nBen,Cy,2\nCy,Zoë Ray,1\nCy,Dee,0.25\n";
const EDGES: &str = "Ben-Cy:2 Ben-Zoë Ray:1.5 Cy-Dee:0.25 Cy-Zoë Ray";

fn each_line(text: &str, change: impl Fn(usize, Vec<&str>) -> String) -> String {
    text.lines().enumerate().map(|(index, line)| change(index, line.split(',').collect()) + "\n").collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_habit_gives_the_clean_graph() {
    let marked = format!("\u{feff}{CLEAN}");
    let encodings = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.chars().map(|next| next as u8).collect(),
    ];
    let body = CLEAN.split_once('\n').unwrap().1;
    let texts = [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "|"),
        CLEAN.replace(',', ";").replace('.', ","),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        CLEAN.replace(',', "   ").replace("Zoë Ray", "\"Zoë Ray\"").replace('.', ","),
        CLEAN.replace(',', " , "),
        CLEAN.replace('\n', "\n,,\n\n"),
        CLEAN.replace('\n', ",\n"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace("Zoë Ray", "\"Zoë\nRay\""),
        format!("Who knows whom\n\n{CLEAN}"),
        format!("Who knows whom,,\nExported on Monday, by hand\n{CLEAN}"),
        format!("# a comment\n{CLEAN}# another\n"),
        format!("{CLEAN}{CLEAN}"),
        format!("{CLEAN}Ben,Ben,1\nDee,Cy,0.25\n"),
        format!("FROM,TO,WEIGHT\n{body}"),
        format!("Node 1,Node 2,weight\n{body}"),
        format!("Character A,Character B,scenes\n{body}"),
        format!("person,friend,years\n{body}"),
        body.to_owned(),
        each_line(CLEAN, |_, cells| format!("\"{}\", \"{}\",\"{}\"", cells[0], cells[1], cells[2].replace('.', ","))),
        each_line(CLEAN, |_, cells| format!("{},{},{}", cells[2], cells[1], cells[0])),
        each_line(CLEAN, |index, cells| format!("{},{}", if index == 0 { "Id" } else { "7" }, cells.join(","))),
        each_line(CLEAN, |index, cells| {
            format!("{},{},{},{}", cells[0], if index == 0 { "relation" } else { "knows" }, cells[1], cells[2])
        }),
        each_line(body, |_, cells| format!("{},knows,{},{}", cells[0], cells[1], cells[2])),
        each_line(body, |index, cells| format!("{index},{}", cells.join(","))),
    ];
    for bytes in encodings.into_iter().chain(texts.map(String::into_bytes)) {
        assert_eq!(edges(&read(&bytes).0), EDGES, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn ids_are_kept_as_written() {
    for ids in [
        ["18446744073709551617", "16777216", "9"],
        ["-1", "-20", "3"],
        ["007", "010", "7"],
        ["#a", "#b", "#c"],
        ["node1", "node2", "node3"],
        ["u", "v", "w"],
        ["<img", "x>", "y"],
    ] {
        let [a, b, c] = ids;
        for delimiter in [",", " ", "\t"] {
            let (graph, _) = read(format!("{a} {b}\n{b} {c}\n{c} {a}\n").replace(' ', delimiter));
            assert_eq!((graph.ids_of(&[0, 1, 2]), graph.edge_count()), (ids.map(String::from).to_vec(), 3));
        }
    }
}

#[test]
fn numeric_lists_survive_titles_headers_and_mixed_blanks() {
    for text in [
        "Karate club\n0 1\n1 2\n",
        "Zachary's karate club\na b\n0 1\n1 2\n",
        "0\t1\n1 2\n",
        "0 1\t1\n1 2\t1\n",
        "  0   1 # x\n 1  2\n",
        "x;y\n0;1\n1;2\n",
    ] {
        assert_eq!(edges(&read(text).0), "0-1 1-2", "{text}");
    }
}

#[test]
fn a_character_or_line_ending_across_chunks_is_not_split() {
    let text: String = (0..20_000).map(|node| format!("é{node}𝄞,é{}𝄞\r\n", node + 1)).collect();
    for bytes in [text.clone().into_bytes(), utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)] {
        let (graph, report) = read(bytes);
        assert_eq!((graph.node_count(), graph.edge_count()), (20_001, 20_000));
        assert!(report.notes.iter().all(|note| !note.contains("1252")));
    }
    assert!(read_with(text + "oops", ReadOptions::default()).err().unwrap().message.starts_with("Line 20001:"));
}

#[test]
fn what_was_merged_dropped_or_assumed_is_reported() {
    let (_, report) = read(b"title\nSource,Target,Weight\na,b,2\nb,a,2\na,b,2\nc,c,1\nd,,1\n007,7,1\n\xe9,a,1\n");
    for phrase in [
        "1 title line",
        "1 self-loop",
        "1 repeated edge",
        "1 pair listed in both",
        "line 7",
        "Windows-1252",
        "\"007\"",
        "sets weights to minimum or mean",
        "source: \"Source\"",
    ] {
        assert_noted(&report.notes, phrase);
    }
    assert_noted(&read("from,to\nAda,Ben\nada,Cy\n").1.notes, "\"Ada\" and \"ada\" are different");
    assert_noted(&read("# Nodes: 9 Edges: 9\n1 2\n").1.notes, "promises 9 edges");
    assert_noted(&read("Wer,Wen\na,b\nb,c\n").1.notes, "read as a header");
    assert_noted(&read("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]").1.notes, "never declared");
}

#[test]
fn direction_is_inferred_only_from_a_mix_of_one_way_and_two_way_pairs() {
    let list = |back: fn(u32) -> bool| {
        (0..99)
            .map(|n| format!("{n} {}\n", n + 1) + &if back(n) { format!("{} {n}\n", n + 1) } else { String::new() })
            .collect::<String>()
    };
    assert!(!read(list(|_| true)).0.is_directed());
    assert!(!read(list(|node| node == 5)).0.is_directed());
    assert!(read(list(|node| node % 2 == 0)).0.is_directed());
}

#[test]
fn the_user_can_overrule_every_guess() {
    let text = "p,q,r,kind\na,b,c,ally\nb,c,d,rival\n";
    let options = ReadOptions {
        header: Some(true),
        source: Some("R".into()),
        target: Some("1".into()),
        sign: Some("kind".into()),
        negative: Some(vec!["rival".into()]),
        directed: Some(true),
        ..Default::default()
    };
    assert_eq!(edges(&read_with(text, options).unwrap().0), "c>a d>b!");
    let (graph, report) = read_with(CLEAN, ReadOptions { min_weight: Some(1.5), ..Default::default() }).unwrap();
    assert_eq!((edges(&graph).as_str(), graph.node_count()), ("Ben-Cy:2 Ben-Zoë Ray:1.5", 4));
    assert_noted(&report.notes, "2 edges lighter than 1.5");
    let (graph, report) =
        read_with("1 2\noops\n2 3\n", ReadOptions { skip_bad_lines: Some(true), ..Default::default() }).unwrap();
    assert_eq!(edges(&graph), "1-2 2-3");
    assert_noted(&report.notes, "line 2");
}

#[test]
fn a_first_id_beyond_64_bits_is_no_count_of_nodes() {
    assert_eq!(edges(&read("111110000000000000000000011110000;0").0), "0-111110000000000000000000011110000");
}

#[test]
fn a_header_may_be_narrower_than_the_chosen_columns() {
    let options = ReadOptions { source: Some("2".into()), target: Some("1".into()), ..ReadOptions::default() };
    assert_eq!(read_with("r9,op1\nc1\n0,2a\n", options).map(|(graph, _)| edges(&graph)), Ok("0-2a".to_owned()));
}
