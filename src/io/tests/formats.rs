//! One small file for each format and dialect.

use super::*;

/// The text, the format's name, and the edges.
pub const FIXTURES: &[(&str, &str, &str)] = &[
    ("# Directed graph: x\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n3\t2\n", "edge list", "1>2 3>2"),
    ("% bip unweighted\n% 3 2 2\n1 1 \n1 2 \n2 1 \n", "KONECT edge list", "1-c1 1-c2 2-c1"),
    ("% sym signed\n1 2 1\n2 3 2\n", "KONECT edge list", "1-2 2-3!"),
    ("% asym signed\n1 2 -1 1407470400\n2 3 +1 1407470401\n", "KONECT edge list", "1>2! 2>3"),
    ("7,1,10,1407470400\n4,1,-2,1376539200\n", "edge table", "1-4!:2 1-7:10"),
    ("1 2 1407470400\n2 3 1407470499\n", "edge list", "1-2 2-3"),
    ("#node1\tnode2\thomology\tcombined_score\nA\tB\t0\t0.7\nB\tA\t0\t0.7\n", "STRING table", "A-B:0.7"),
    ("protein1 protein2 combined_score\n9606.A 9606.B 900\n", "STRING table", "9606.A-9606.B:900"),
    ("a\tpp\tb\nb\tpd\tc\nc\tpp\ta\n", "SIF", "a-b a-c b-c"),
    ("a pp b c\nb pp c\nd\nc pp e\n", "SIF", "a-b a-c b-c c-e"),
    ("0 1 {'weight': 4, 'x': 1}\n1 2 {}\n", "edge list", "0-1:4 1-2"),
    ("0 1 2 3 4\n1 2 3 4\n2 3 4\n3 4\n4\n", "adjacency list", "0-1 0-2 0-3 0-4 1-2 1-3 1-4 2-3 2-4 3-4"),
    ("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "edge table", "a>b b>c c>b"),
    ("from,to,sign\na,b,+\nb,c,-\n", "edge table", "a-b b-c!"),
    (",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n", "adjacency matrix", "a-b b-c:2"),
    ("name;a;b;c\nb;;;1\na;;1;\nc;1;;\n", "adjacency matrix", "a>b b>c c>a"),
    ("\"a\" \"b\" \"c\"\n\"a\" 0 1 1\n\"b\" 0 0 0\n\"c\" 0 0 0\n", "adjacency matrix", "a-b a-c"),
    (",0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n", "adjacency matrix", "0-1 1-2"),
    ("0 1 0\n1 0 1\n0 1 0\n", "adjacency matrix", "1-2 2-3"),
    (",e1,e2,e3,e4\nAda,1,0,0,1\nBen,0,1,1,0\n", "adjacency matrix", "Ada-e1 Ada-e4 Ben-e2 Ben-e3"),
    ("0 1 1\n1 2 1\n0 2 1\n", "edge list", "0-1 0-2 1-2"),
    ("% a path\n4 2\n2\n1 3\n2\n\n", "METIS", "1-2 2-3"),
    ("3 3\n2 3\n1 3\n1 2\n", "METIS", "1-2 1-3 2-3"),
    ("3 2 1\n2 5\n1 5 3 7\n2 7\n", "METIS", "1-2:5 2-3:7"),
    ("3 2 010 2\n9 8 2\n9 8 1 3\n9 8 2\n", "METIS", "1-2 2-3"),
    ("3 2 100\n9 2\n9 1 3\n9 2\n", "METIS", "1-2 2-3"),
    ("3 2 111\n4 9 2 5\n4 9 1 5 3 7\n4 9 2 7\n", "METIS", "1-2:5 2-3:7"),
    ("4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", "edge list", "1-2 1-3 1-4 2-3 2-4 3-4"),
    ("%%MatrixMarket matrix coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2\n", "Matrix Market", "1-2 2-3"),
    ("%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 2\n2 1\n3 2\n", "Matrix Market", "1-2 2-3"),
    ("%MatrixMarket matrix coordinate integer symmetric\n% 3 3 2\n2 1 4\n3 2 1\n", "Matrix Market", "1-2:4 2-3"),
    ("%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 .5\n3 2 -1\n1 3 0\n", "Matrix Market", "1>2:0.5 3>2!"),
    ("%%MatrixMarket matrix coordinate real general\n1 2 2\n1 1 1\n1 2 1\n", "Matrix Market", "1-c1 1-c2"),
    ("%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n", "Matrix Market", "1-2 2-3:2"),
    (PAJEK, "Pajek", "Ada L>Ben:2 Ben>3 3>Ben"),
    ("*Vertices 3\n*Edgeslist\n1 2 3\n", "Pajek", "1-2 1-3"),
    ("*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0\n", "Pajek", "1-2 2-3"),
    ("*Vertices 3 1\n*Matrix\n1 1\n", "Pajek", "1-2 1-3"),
    (GML, "GML", "A&B>Ben:2.5"),
    (GRAPHML, "GraphML", "A&B-n1:2 n1-n2:7"),
    (GEXF, "GEXF", "1>2 2>1 Ada>1:3"),
    (DOT, "DOT", "a b>Cy:2 a b>d:2 Cy>e d>e"),
    ("strict graph{a--b--c;c--a[weight=-1]}", "DOT", "a-b a-c! b-c"),
    (r#"{"links":[{"source":1,"target":0,"value":3}],"nodes":[{"name":"a"},{"name":"b"}]}"#, "JSON", "a-b:3"),
    (r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}"#, "JSON", "a-b"),
    (r#"{"nodes":[{"id":1},{"id":0},{"id":2}],"links":[{"source":0,"target":2}]}"#, "JSON", "0-2"),
    (r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"a","target":"b"}]}"#, "JSON", "a-b"),
    (
        r#"{"directed":true,"graph":{},"nodes":[{"id":"a","x":NaN}],"edges":[{"source":"a","target":"NaN"}]}"#,
        "JSON",
        "a>NaN",
    ),
    (r#"{"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b","weight":2}],[]]}"#, "JSON", "a-b:2"),
    (
        r#"{"options":{"type":"directed"},"nodes":[{"key":"1","attributes":{"label":"a"}}],"edges":[{"source":"1","target":"2"}]}"#,
        "JSON",
        "a>2",
    ),
    (
        r#"{"data":{},"elements":{"nodes":[{"data":{"id":"1","name":"a"}}],"edges":[{"data":{"source":"1","target":"2"}}]}}"#,
        "JSON",
        "2-a",
    ),
    (r#"[{"data":{"id":"a"}},{"data":{"id":"e","source":"a","target":"b"}}]"#, "JSON", "a-b"),
    (r#"{"nodes":[{"key":"a"},{"key":"b"}],"edges":[{"source":"b","target":"a"}]}"#, "JSON", "b>a"),
    (r#"{"nodes":[{"id":1},{"id":2.0}],"links":[{"source":1.0,"target":2e0,"weight":-Infinity}]}"#, "JSON", "1-2"),
    (
        r#"{"directed":false,"graph":[["name","x"]],"nodes":[{"id":1},{"id":2}],"adjacency":[[{"id":2}],[]]}"#,
        "JSON",
        "1-2",
    ),
    (
        r#"{"source":{"0":"a","1":"b","2":null},"target":{"0":"b","1":"c","2":"a"},"weight":{"0":2}}"#,
        "JSON",
        "a-b:2 b-c",
    ),
    ("digraph { a -> b; edge [dir=back]; a -> c; b -> c [dir=forward] }", "DOT", "a>b b>c c>a"),
    (
        "graph [ node [ id 0 label \"&Aring;se&amp;&#233;&x\" ] edge [ source 0 target 1 weight INF ] ]",
        "GML",
        "1-Åse&é&x",
    ),
    ("<graphml><graph><edge source='a' target='b'/><edge source='' target='b'/></graph></graphml>", "GraphML", "a-b"),
    ("*Vertices 3\n*Links\n1 2 3\n2 3\n", "Pajek", "1-2:3 2-3"),
    ("c a comment\np edge 3 2\nn 1 7\ne 1 2\ne 2 3\n", "DIMACS or PACE", "1-2 2-3"),
    ("p sp 3 2\na 1 2 5\na 3 2 6\n", "DIMACS or PACE", "1>2:5 3>2:6"),
    ("p tw 3 2\n1 2\nc between\n2 3\n", "DIMACS or PACE", "1-2 2-3"),
    ("p ocr 2 1 2\n1 3\n2 3\n", "DIMACS or PACE", "1-3 2-3"),
    (GDF, "GDF", "Ash,Jr>b:2 b>c c>b"),
    ("dl n=3\nlabels:\nAsh,Elm\nOak\ndata:\n0 1\n0 1 0 2 0 2 0\n", "UCINET DL", "Ash-Elm Elm-Oak:2"),
    ("DL N=3 FORMAT=LOWERHALF DIAGONAL=ABSENT\nDATA:\n1\n0 3\n", "UCINET DL", "1-2 2-3:3"),
    ("dl n=2 labels embedded\ndata:\nAsh Elm\nAsh 0 1\nElm 1 0\n", "UCINET DL", "Ash-Elm"),
    (
        "dl n=3, format=edgelist1\nlabels embedded\ndata:\nAsh \"Old elm\" 2\nash Oak\n",
        "UCINET DL",
        "Ash-Oak Ash-Old elm:2",
    ),
    ("dl nr=2 nc=2 format=nodelist2\ndata:\n1 1 2\n2 2\n", "UCINET DL", "1-c1 1-c2 2-c2"),
    ("dl nr=1, nc=2\nrow labels:\nAda\ncolumn labels:\nchess go\ndata:\n1 1\n", "UCINET DL", "Ada-chess Ada-go"),
    ("#-c\n# GMT Mon\n# \na b c\nb c\nc\n", "adjacency list", "a-b a-c b-c"),
    ("#-c\n# GMT Mon\n# \na 2\nb {'weight': 3}\nc {}\nb 0\nc 0\n", "adjacency list", "a-b:3 a-c"),
    ("a: b c\nb: c\n", "adjacency list", "a-b a-c b-c"),
];

const GDF: &str = "nodedef>name VARCHAR,label VARCHAR,team INT default 1,x DOUBLE,y DOUBLE\na,'Ash,Jr',,1,-2\nb\n\
    edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE,directed BOOLEAN\na,b,2,true\nb,c,,false\n";

const PAJEK: &str = "% project\n*Partition team\n*Vertices 3\n1\n1\n2\n*Network x\n*Vertices 3\n1 \"Ada L\" 0.1 0.2 0.5\n2 Ben\n\
    *Arcs\n1 2 2 c Red\n*Edges\n2 3\n*Vector age\n*Vertices 3\n30\n40\n50\n";
const GML: &str = "Creator \"x\"\ngraph\n[\n directed 1 # comment\n node [ id 0 label \"A&amp;B\" team 1 graphics [ x 1 y -2 ] ]\n\
    node [ id 1 label \"Ben\" ]\n edge [ source 0 target 1 value 2.5 ]\n]";
const GRAPHML: &str = r#"<?xml version="1.0"?><graphml xmlns:y="y"><key id="d0" for="node" attr.name="name"/>
    <key id="d1" for="node" attr.name="team"><default>1</default></key><key id="w" for="edge" attr.name="weight"><default>7</default></key>
    <graph edgedefault="undirected"><data key="d0">title</data><node id="n0"><data key="d0">A&amp;B</data><y:Geometry x="1" y="2"/></node><node id="n1"/>
    <edge id="e" source="n0" target="n1"><data key="w"><![CDATA[2]]></data></edge><edge id="e" source="n1" target="n2"/></graph></graphml>"#;
const GEXF: &str = r#"<gexf xmlns:viz="broken"><graph defaultedgetype="directed"><attributes class="node"><attribute id="0" title="team"/></attributes>
    <nodes><node id="0" label="Ada"><attvalues><attvalue for="0" value="1"/></attvalues><viz:position x="1" y="-2"/></node><node id="1"/></nodes>
    <edges><edge source="0" target="1" weight="3"/><edge source="1" target="2" type="undirected"/></edges></graph></gexf>"#;
const DOT: &str = "/* x */ digraph \"g h\" { size=\"6,6\"; node [shape=box]\n \"a b\":n -> {c; d} [weight=2] // y\n\
    subgraph cluster_1 { c [label=Cy] } \"a b\" [team=1, pos=\"1,-2!\"]; c, d -> e }";

#[test]
fn each_format_is_recognised_by_content_plain_gzipped_or_zipped() {
    for (text, format, expected) in FIXTURES {
        let mut expected: Vec<&str> = expected.split(' ').collect();
        expected.sort();
        for bytes in [text.as_bytes().to_vec(), gzipped(text.as_bytes()), zipped(&[("data", text.as_bytes())])] {
            let (graph, report) = read(bytes);
            let found = edges(&graph);
            let mut found: Vec<&str> = found.split(' ').collect();
            found.sort();
            assert_eq!((report.format.as_str(), &found), (*format, &expected), "{text}");
        }
    }
}

#[test]
fn attributes_and_positions_are_kept() {
    for text in [PAJEK, GML, GRAPHML, GEXF, DOT, GDF] {
        let (graph, _) = read(text);
        assert_eq!(attribute(&graph, graph.id(0), "team"), Some("1"), "{text}");
        assert_eq!(graph.data.position(0), Some(if text == PAJEK { [0.1, -0.2] } else { [1.0, -2.0] }), "{text}");
    }
    assert_eq!(attribute(&read(PAJEK).0, "3", "age"), Some("50"));
}

#[test]
fn an_archive_gives_its_likeliest_file_or_the_one_asked_for() {
    let files: [(&str, &[u8]); 4] = [
        ("README.txt", b"a long text about the data"),
        ("x/g.gml", GML.as_bytes()),
        ("__MACOSX/._g.gml", b"\0\0"),
        ("other.txt", b"a b\n"),
    ];
    let (_, report) = read(gzipped(&zipped(&files)));
    assert_noted(&report.notes, "read \"x/g.gml\"");
    let (graph, _) =
        read_with(zipped(&files), ReadOptions { entry: Some("other.txt".into()), ..Default::default() }).unwrap();
    assert_eq!(edges(&graph), "a-b");
}

#[test]
fn a_dot_node_takes_the_defaults_in_force_where_it_is_first_named() {
    let (graph, _) = read("graph { a; node [team=x]; b; { node [team=y]; c -- a } d; b [team=z]; d -- c }");
    assert_eq!(
        ["a", "b", "c", "d"].map(|node| attribute(&graph, node, "team")),
        [None, Some("z"), Some("y"), Some("x")]
    );
}

#[test]
fn a_symmetric_matrix_read_as_directed_has_mutual_arcs_and_a_triangle_is_doubted() {
    let entries = "\n3 3 2\n2 1\n3 2\n";
    let directed = ReadOptions { directed: Some(true), ..Default::default() };
    let symmetric = format!("%%MatrixMarket matrix coordinate pattern symmetric{entries}");
    assert_eq!(edges(&read_with(&symmetric, directed).unwrap().0), "1>2 2>1 2>3 3>2");
    assert!(read(&symmetric).1.doubts.is_empty());
    assert_noted(&read(symmetric.replace("symmetric", "general")).1.doubts, "one triangle: read as undirected");
}
