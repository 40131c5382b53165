//! Progress, cancelling, and requests that come at the wrong time.

use crate::client::{Client, ring_of_cliques};
use motifscope::ErrorKind;
use serde_json::json;

#[test]
fn a_long_job_reports_progress_beside_others_and_can_be_dropped() {
    let mut client = Client::opening(&ring_of_cliques(6, 40));
    let mut counting = client.start("countMotifs", json!({ "motif": "clique4" }), None);
    while counting.progress().fraction == 0.0 {
        assert!(counting.advance().is_pending());
    }
    let progress = counting.progress();
    assert!(progress.fraction < 1.0);
    assert_eq!(client.ask("countMotifs", json!({ "motif": "triangle" })), 6 * (9_880 + 1));
    assert_eq!(counting.progress(), progress);

    let labels = Some(&b"id,label\n0c0,Ada\n"[..]);
    assert!(client.send("annotate", json!({ "options": {} }), labels).unwrap_err().message.contains("busy"));
    drop(counting);
    client.send("annotate", json!({ "options": {} }), labels).unwrap();
    assert_eq!(client.ask("countMotifs", json!({ "motif": "clique4" })), 6 * 91_390);
}

#[test]
fn reading_reports_progress_and_a_cancelled_one_leaves_the_open_graph() {
    let large = format!("1 2\n{}", "# A long afterword.\n".repeat(100_000));
    let mut client = Client::opening(&large);
    assert!(client.reading.iter().any(|progress| progress.stage == "Reading" && progress.fraction < 1.0));
    assert_eq!(client.reading.last().unwrap().fraction, 1.0);

    client.cancels_reading = true;
    let error = client.send("open", json!({ "options": {} }), Some(b"a b\nb c\n")).unwrap_err();
    assert_eq!(error.kind, ErrorKind::Cancelled);
    assert_eq!(client.ask("summary", json!({}))["nodes"], 2);
}

#[test]
fn a_request_that_lacks_its_graph_its_file_or_its_node_says_so() {
    let mut client = Client::default();
    assert_eq!(client.ask("shape", json!({ "motif": "cycle4" }))["edges"].as_array().unwrap().len(), 4);
    assert_eq!(client.send("names", json!({ "nodes": [0] }), None).unwrap_err().message, "No graph is open.");
    assert_eq!(client.send("open", json!({ "options": {} }), None).unwrap_err().message, "This request needs a file.");
    let error = Client::opening("a b\n").send("names", json!({ "nodes": [2] }), None).unwrap_err();
    assert_eq!(error.kind, ErrorKind::UnknownNode);
}
