//! The rows that only the full build has.

use crate::client::{Client, query, ring_of_cliques, triangles};
use motifscope::ErrorKind;
use serde_json::{Value, json};

#[test]
fn a_cluster_is_explained_certified_compared_mapped_and_exported() {
    let mut client = Client::opening(&ring_of_cliques(4, 5));
    let asked = query(&["0c3"], json!({ "settings": { "aim": "community" } }));
    let members = client.ask("cluster", json!({ "query": asked }))["members"].take();
    assert_eq!(members, json!([3, 0, 1, 2, 4]));

    let explanation = client.ask("explain", json!({ "members": members, "measure": triangles() }));
    assert_eq!(explanation["members"]["inside"], json!([6.0, 6.0, 6.0, 6.0, 6.0]));
    assert_eq!(explanation["members"]["cut"], json!([0.0, 1.0, 1.0, 1.0, 0.0]));
    let certificate = client.ask("certify", json!({ "query": asked, "members": members }));
    assert!(certificate["bound"].as_f64().unwrap() <= 2.0 / 33.0);

    let clusters = json!([members, [0, 1, 2, 3]]);
    let comparison =
        client.ask("compare", json!({ "clusters": clusters, "truths": [[members]], "measure": triangles() }));
    assert_eq!(comparison["jaccard"], json!([[1.0, 0.8], [0.8, 1.0]]));
    assert_eq!(comparison["accuracy"], json!([[1.0, 1.0, 1.0], null]));

    assert_eq!(client.ask("mapState", json!({})), Value::Null);
    client.ask("layOutMap", json!({ "drafts": false }));
    let state = client.ask("mapState", json!({}));
    assert_eq!(state["isSettled"], true);
    let point = client.ask("mapPositions", json!({ "nodes": [7] }));
    assert_eq!(client.ask("mapNodeAt", json!({ "point": point, "reach": 1.0 }))["id"], "1c2");
    let [x, y] = [0, 1].map(|axis| point[axis].as_f64().unwrap());
    let view = json!({
        "left": x - 8.0, "top": y - 8.0, "zoom": 1.0, "pixelRatio": 1.0, "width": 16, "height": 16,
        "background": [255, 255, 255], "edge": [0, 0, 0], "colours": [[0, 0, 255]], "plain": [9, 9, 9],
        "marks": [{ "nodes": [7], "colour": [255, 0, 0] }],
    });
    let painting = client.ask("paintMap", json!({ "view": view }));
    let middle = 4 * (8 * 16 + 8);
    assert_eq!(json!(painting["pixels"].as_array().unwrap()[middle..middle + 4]), json!([255, 0, 0, 255]));

    client.ask("exportGraph", json!({ "format": "graphml", "clusters": [{ "name": "found", "members": members }] }));
    let mut reopened = Client::opening(std::str::from_utf8(&client.output).unwrap());
    assert_eq!(reopened.ask("summary", json!({}))["edges"], 48);
    assert_eq!(reopened.ask("values", json!({ "attribute": "found", "nodes": [4, 5] })), json!(["true", "false"]));
}

#[test]
fn edges_from_memory_make_a_graph_unless_they_do_not_fit_together() {
    let mut client = Client::default();
    let edges = |ends: Value| json!({ "edges": { "ids": ["a", "b", "c"], "ends": ends, "weights": [2, -3], "directed": true } });
    let summary = client.ask("build", edges(json!([0, 1, 1, 2])));
    assert!(["directed", "signed", "weighted"].iter().all(|field| summary[field] == true));
    for ends in [json!([0, 1, 1, 3]), json!([0, 1, 1]), json!([0, 1])] {
        assert_eq!(client.send("build", edges(ends), None).unwrap_err().kind, ErrorKind::BadOption);
    }
}
