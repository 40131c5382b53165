use super::*;
use crate::io::read_sets;

const NUMBERED: &str = "1 2\n2 3\n3 4\n4 5\n5 6\n";
const NAMED: &str = "a,b\nb,c\nc,d\nd,Ann Lee\nAnn Lee,Bo Li\n";

/// Such as `x: 1 2; y: 3`.
fn sets_with(graph: &str, text: &str, options: &ReadOptions) -> Result<String> {
    let graph = read(graph).0;
    let sets = read_sets(&graph, Cursor::new(text), options)?.sets;
    let told = sets.iter().map(|set| format!("{}: {}", set.name, graph.ids_of(&set.nodes.0).join(" ")));
    Ok(told.collect::<Vec<_>>().join("; "))
}

#[test]
fn each_layout_of_sets_is_recognised_by_its_content() {
    let cases = [
        (NAMED, "x\tna\ta\tb\tzz\ny\thttp://y\tb\tc\nnone\tna\tzz\n", "x: a b; y: b c"),
        (NAMED, "x\t\ta\tb\ny\t\tc\td\n", "x: a b; y: c d"),
        (NUMBERED, "1\tna\t1\t2\t3\n2\tna\t4\t5\n", "1: 1 2 3; 2: 4 5"),
        (NAMED, "gene,term\na,x\na,y\nb,x\na,x\nc,NA\n", "x: a b; y: a"),
        (NAMED, "zz\tx\na\tx\nb\ty\n", "x: a; y: b"),
        (NAMED, "x\ta\nx\tb\ny\tb\n", "x: a b; y: b"),
        (NAMED, "gene\tgo\na\tx; y\nb\ty\n", "x: a; y: a b"),
        (NAMED, "a\tx\ty\tz\nb\tx\nc\ty\tz\n", "x: a b; y: a c; z: a c"),
        (NUMBERED, "1 1\n2 1\n3 2\n4 2\n", "1: 1 2; 2: 3 4"),
        (NUMBERED, "# node module flow\n1 1 0.1\n2 1 0.1\n3 2 0.3\n4 2 0.5\n", "1: 1 2; 2: 3 4"),
        (NUMBERED, "1 1\n2 1 2\n3 2\n4 2\n", "1: 1 2; 2: 2 3 4"),
        (NUMBERED, "cluster,gene\n1,3\n1,4\n2,5\n", "1: 3 4; 2: 5"),
        (NUMBERED, ",node,leiden\n0,4,0\n1,5,0\n2,6,1\n", "0: 4 5; 1: 6"),
        (NUMBERED, "id,label,group,firmness\n1,A,1,0.5\n2,B,1,1\n2,B,2,0.5\n3,C,,\n", "1: 1 2; 2: 2"),
        (NUMBERED, "1 2 3\n4 5 6\n", "1: 1 2 3; 2: 4 5 6"),
        (NUMBERED, "1\t2\t3\t4\n3\t4\t5\n6\n", "1: 1 2 3 4; 2: 3 4 5; 3: 6"),
        (NUMBERED, "1 2\n3\n4\n5\n6\n", "1: 1 2; 2: 3; 3: 4; 4: 5; 5: 6"),
        (NAMED, "zz, Ann Lee, b\n", "1: b Ann Lee"),
        (NAMED, "a b yy zz\nc d xx\n", "1: a b; 2: c d"),
        (NAMED, "['a', 'b', 'c']\n['d', 'Ann Lee']\n", "1: a b c; 2: d Ann Lee"),
        (NAMED, "a\nAnn Lee\nBo Li\n", "1: a Ann Lee Bo Li"),
        (NAMED, "\"x, y\"\tna\ta\tb\t\t\nz\tna\tc\td\t\t\n", "x, y: a b; z: c d"),
        (NAMED, "x\tna\tA\tB\ny\tna\tC\n", "x: a b; y: c"),
        (NAMED, "x,a,b\ny,c,d\n", "x: a b; y: c d"),
        (NAMED, "Cluster 1: a, Ann Lee\nCluster 2: c, d\n", "Cluster 1: a Ann Lee; Cluster 2: c d"),
        (NUMBERED, "Clustering with 6 elements\n[0] 1, 2,\n    3\n[1] 4, 5\n", "0: 1 2 3; 1: 4 5"),
        (NAMED, "first,second\na,c\nb,d\nBo Li,\n", "first: a b Bo Li; second: c d"),
        (NAMED, "Term,Genes\nx,\"a, b, zz\"\ny,c\n", "x: a b; y: c"),
        (NUMBERED, "Cluster,Size,Members\n1,3,1 2 3\n2,2,4 5\n", "1: 1 2 3; 2: 4 5"),
        (NAMED, "gene,x,y\na,1,0\nb,1,1\nc,0,1\n", "x: a b; y: b c"),
        (NAMED, "a\tGO:1, GO:2\nb\tGO:2\n", "GO:1: a; GO:2: a b"),
        (NAMED, "a\tS1\tx\na\tS1\ty\nb\tS2\tx\n", "x: a b; y: a"),
        (NAMED, "node,degree,leiden_0.5\na,1,0\nb,1,-1\nc,2,0\n", "0: a c"),
        (NUMBERED, "1 1\n1 2\n1 3\n2 4\n2 5\n2 6\n", "1: 1 2 3; 2: 4 5 6"),
        (NUMBERED, "#tax_id\tGeneID\tPubMed\tGO_ID\n9\t1\t70\tx\n9\t1\t80\tx\n9\t2\t70\tx\n", "x: 1 2"),
        (NUMBERED, "[{1, 2, 3}, frozenset({4, 5})]", "1: 1 2 3; 2: 4 5"),
        (NAMED, "{\"x\": [\"a\", \"\\u0062\"],\n \"y\": [\"c\"]}", "x: a b; y: c"),
        (NAMED, "{'a': 0, 'Bo Li': 0, 'c': 1}", "0: a Bo Li; 1: c"),
        (NAMED, "{\"a\": [\"x\", \"y\"], \"b\": [\"x\"]}", "x: a b; y: a"),
    ];
    for (graph, text, expected) in cases {
        assert_eq!(sets_with(graph, text, &ReadOptions::default()).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn a_column_can_be_chosen_and_what_cannot_be_read_is_refused() {
    let table = "id,leiden,mcl\n1,x,p\n2,x,q\n3,y,q\n";
    let column = |name: &str| ReadOptions::with(|options| options.target = Some(name.to_owned()));
    assert_eq!(sets_with(NUMBERED, table, &column("mcl")).unwrap(), "p: 1; q: 2 3");
    let refusals = [
        (table, column("louvain"), "no column \"louvain\""),
        ("1\n1\n2\n2\n1\n2\n", ReadOptions::default(), "which node each is for"),
        ("[1, 1, 2, 2, 1, 2]", ReadOptions::default(), "which node each is for"),
        ("[[1, 2], [3, 4", ReadOptions::default(), "never closed"),
        ("1 w\n2 x\n3 y\n4 z\n", ReadOptions::default(), "No two of the graph's nodes share a set"),
        ("gene,term\nTP53,x\n", ReadOptions::default(), "it has \"TP53\""),
        ("x na 1 2\n", ReadOptions::with(|options| options.name = Some("a.gmt".to_owned())), "with tabs"),
    ];
    for (text, options, cause) in refusals {
        let message = sets_with(NUMBERED, text, &options).unwrap_err().message;
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_nodes_are_found_in_a_long_table_that_names_none_at_first() {
    let strangers: String = (0..3000).map(|gene| format!("E{gene},G{gene},x\n")).collect();
    let text = format!("code,symbol,term\n{strangers}Ea,a,x\nEb,b,x\n");
    assert_eq!(sets_with(NAMED, &text, &ReadOptions::default()).unwrap(), "x: a b");
}

#[test]
fn a_gaf_file_gives_its_terms_without_those_that_it_denies() {
    let line = |symbol: &str, qualifier: &str, term: &str, synonyms: &str| {
        format!(
            "DB\tP1\t{symbol}\t{qualifier}\t{term}\tPMID:1\tIDA\t\tC\tname\t{synonyms}\tprotein\ttaxon:1\t2020\tDB\n"
        )
    };
    let lines = [line("a", "part_of", "GO:1", ""), line("zz", "", "GO:1", "b|d"), line("c", "NOT|part_of", "GO:1", "")];
    let text = format!("!gaf-version: 2.2\n{}", lines.concat());
    assert_eq!(sets_with(NAMED, &text, &ReadOptions::default()).unwrap(), "GO:1: a b");
}

#[test]
fn a_table_of_terms_gives_their_codes_and_their_names() {
    let text = "Gene\tGene name\tGO term accession\tGO term name\na\tS1\tGO:1\tx, y\na\tS1\tGO:2\tz\nb\tS2\tGO:2\tz\n";
    let sets = read_sets(&read(NAMED).0, Cursor::new(text), &ReadOptions::default()).unwrap().sets;
    let named: Vec<_> = sets.iter().map(|set| (set.name.as_str(), set.description.as_deref())).collect();
    assert_eq!(named, [("GO:1", Some("x, y")), ("GO:2", Some("z"))]);
}
