//! What every build does.

use crate::client::{Client, query, ring_of_cliques, triangles};
use serde_json::json;

#[test]
fn a_graph_is_opened_and_a_cluster_found_told_and_edited() {
    let mut client = Client::opening(&ring_of_cliques(4, 5));
    let summary = client.ask("summary", json!({}));
    assert_eq!((&summary["nodes"], &summary["edges"]), (&json!(20), &json!(48)));
    assert_eq!(summary["report"]["reading"]["format"], "table");

    for aim in ["community", "conductance"] {
        let found = client.ask("cluster", json!({ "query": query(&["1c3"], json!({ "settings": { "aim": aim } })) }));
        let (members, recording) = (&found["members"], &found["recording"]);
        // Any run of whole cliques cuts one triangle at either end.
        assert_eq!(found["answer"]["cut"], 2);
        if aim == "community" {
            assert_eq!(found["answer"]["nodes"], json!(["1c3", "1c0", "1c1", "1c2", "1c4"]));
        }

        let drawn =
            client.ask("select", json!({ "seeds": found["seeds"], "clusters": [members], "recording": recording }));
        let drawing = client.ask("draw", json!({ "nodes": drawn, "measure": triangles(), "members": members }));
        assert_eq!(drawing["motifs"]["ends"].as_array().unwrap().len(), 4 * 10 + 4);
        let story = client.ask("story", json!({ "recording": recording, "drawn": drawn }));
        let story = story.as_array().unwrap();
        assert!(story.iter().any(|step| step["chapter"] == "Ball"));
        let last = &story.last().unwrap()["event"];
        let told =
            last["members"].as_array().unwrap().iter().map(|place| drawn[place.as_u64().unwrap() as usize].clone());
        assert_eq!(json!(told.collect::<Vec<_>>()), *members);
    }

    // Without 1c4, its six triangles are cut too.
    let edited = client.ask("resolve", json!({ "names": ["1c0", "1c1", "1c2", "1c3"] }));
    let scored = client.ask("score", json!({ "members": edited, "measure": triangles() }));
    assert_eq!((&scored["formula"]["cuts"], &scored["formula"]["insides"]), (&json!([8.0]), &json!([27.0])));
}

#[test]
fn weights_and_seeds_that_need_joining_are_answered() {
    let mut client = Client::opening(&ring_of_cliques(8, 5));
    let asked = query(&["1c3", "2c4"], json!({ "weights": "minimum" }));
    let answer = client.ask("answer", json!({ "query": asked }));
    assert_eq!((&answer["cut"], &answer["weightedCut"]), (&json!(2), &json!(4.0)));
    assert!(["1c2", "2c0", "2c1"].iter().all(|id| answer["nodes"].as_array().unwrap().contains(&json!(id))));
}

#[test]
fn a_table_is_read_by_its_evidence_and_a_second_file_colours_it() {
    let mut client = Client::opening("Calls in May\n\nweight;from;to\n1,5;Ada;Ben\n2;Ben;Cy\n4;Cy;Ada\n");
    assert_eq!(client.ask("weighAll", json!({ "measure": { "motif": "edge", "weights": "mean" } })), 7.5);
    let teams = "id,team\nCy,blue\nBen,red\nAda,red\n";
    client.send("annotate", json!({ "options": {} }), Some(teams.as_bytes())).unwrap();
    assert_eq!(client.ask("values", json!({ "attribute": "team", "nodes": [2, 0] })), json!(["blue", "red"]));
    assert_eq!(client.ask("colourScheme", json!({ "attribute": "team" }))["ranked"], json!(["red", "blue"]));
    assert_eq!(client.ask("colourScheme", json!({ "attribute": "team", "nodes": [2] }))["ranked"], json!(["blue"]));
}
