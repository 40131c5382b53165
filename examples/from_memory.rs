//! Builds a weighted graph in memory, finds a node's group, and says why each member is in it.
//!
//!     cargo run --example from_memory

use motifscope::{Engine, GraphBuilder, Query};
use std::ops::ControlFlow;

/// Two circles of friends, and how often each pair meets.
const MEETINGS: [(&str, &str, f64); 12] = [
    ("a", "b", 9.0),
    ("a", "c", 7.0),
    ("b", "c", 8.0),
    ("b", "d", 4.0),
    ("c", "d", 5.0),
    ("d", "w", 1.0),
    ("d", "x", 1.0),
    ("w", "x", 6.0),
    ("w", "y", 8.0),
    ("x", "y", 9.0),
    ("x", "z", 7.0),
    ("y", "z", 6.0),
];

fn main() -> motifscope::Result<()> {
    let mut builder = GraphBuilder::undirected();
    for (one, other, meetings) in MEETINGS {
        builder.add_weighted_edge(one, other, meetings)?;
    }
    let graph = builder.build();
    for neighbour in graph.neighbours_of("d").into_iter().flatten() {
        println!("d is next to {}, with the weight {}", neighbour.id, neighbour.outgoing.unwrap_or_default());
    }

    let mut engine = Engine::new(graph);
    engine.on_progress(|progress| {
        eprintln!("{}: {:.0}%", progress.stage, 100.0 * progress.fraction);
        ControlFlow::Continue(())
    });
    let query = Query::new(["a"]).weights("minimum").set("aim", "community");
    let answer = engine.cluster(&query)?;
    for member in engine.explain(&query, &answer.nodes)?.members {
        println!("{} has a weight of {} inside the group, and {} across its rim", member.id, member.inside, member.cut);
    }
    if let Some(certificate) = engine.certify(&query, &answer.nodes)? {
        println!("No set nearby has a conductance under {:.3}", certificate.bound);
    }
    Ok(())
}
