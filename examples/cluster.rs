//! Clusters a graph natively, and prints one answer a line as JSON.
//!
//!     cargo run --release --example cluster -- FILE METHOD MOTIF WEIGHTS RANDOM_SEED SEED…
//!
//! WEIGHTS is `none`, `minimum` or `mean`.

use motifscope::{Engine, Query, ReadOptions, read_graph};
use std::{error::Error, fs::File};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [file, method, motif, weights, random_seed, seeds @ ..] = &arguments[..] else {
        return Err("usage: cluster FILE METHOD MOTIF WEIGHTS RANDOM_SEED SEED…".into());
    };
    let (graph, _) = read_graph(File::open(file)?, &ReadOptions::default())?;
    let engine = Engine::new(graph);
    for seed in seeds {
        let query = Query::new([seed]).method(method).motif(motif).weights(weights).random_seed(random_seed.parse()?);
        println!("{}", serde_json::to_string(&engine.cluster(&query)?)?);
    }
    Ok(())
}
