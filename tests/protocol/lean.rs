//! The rows that the lean build leaves out. A front end moves to the full build when it meets one.

use crate::client::{Client, query, ring_of_cliques, triangles};
use motifscope::ErrorKind;
use serde_json::json;

#[test]
fn a_left_out_method_request_or_format_is_unsupported_and_the_graph_stays_open() {
    let mut client = Client::opening(&ring_of_cliques(4, 5));
    let gml = b"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]";
    let outcomes = [
        client.send("cluster", json!({ "query": query(&["0c0"], json!({ "method": "truss" })) }), None),
        client.send("explain", json!({ "members": [0], "measure": triangles() }), None),
        client.send("layOutMap", json!({ "drafts": false }), None),
        client.send("open", json!({ "options": {} }), Some(gml)),
        client.send("open", json!({ "options": {} }), Some(b"Zo\xeb,Ben\nBen,Ren\xe9e\n")),
    ];
    for outcome in outcomes {
        assert_eq!(outcome.unwrap_err().kind, ErrorKind::Unsupported);
    }
    assert_eq!(client.ask("summary", json!({}))["nodes"], 20);
}

#[test]
fn the_catalog_still_lists_every_method() {
    let catalog = Client::default().ask("catalog", json!({}));
    assert!(catalog["methods"].as_array().unwrap().iter().any(|method| method["name"] == "truss"));
}
