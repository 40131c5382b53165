//! A carrier in a few lines, which sends and receives JSON text as a socket would.

use motifscope::protocol::{Files, Job, Reply, Service};
use motifscope::{Progress, Result};
use serde_json::{Value, json};
use std::io::Cursor;
use std::ops::ControlFlow;
use std::task::Poll;

#[derive(Default)]
pub struct Client {
    service: Service,
    /// What the requests have written.
    pub output: Vec<u8>,
    /// What they have said while they read a file.
    pub reading: Vec<Progress>,
    pub cancels_reading: bool,
}

impl Client {
    pub fn opening(file: &str) -> Self {
        let mut client = Self::default();
        client.send("open", json!({ "options": {} }), Some(file.as_bytes())).unwrap();
        client
    }

    pub fn start(&mut self, name: &str, fields: Value, file: Option<&[u8]>) -> Job<Reply> {
        let request = serde_json::from_str(&json!({ name: fields }).to_string()).unwrap();
        let mut file = file.map(Cursor::new);
        let files = Files {
            input: file.as_mut().map(|file| file as _),
            output: &mut self.output,
            on_progress: &mut |progress| {
                self.reading.push(progress);
                if self.cancels_reading { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            },
        };
        self.service.start(request, files)
    }

    pub fn send(&mut self, name: &str, fields: Value, file: Option<&[u8]>) -> Result<Value> {
        let mut job = self.start(name, fields, file);
        loop {
            if let Poll::Ready(outcome) = job.advance() {
                let mut reply: Value = serde_json::from_str(&serde_json::to_string(&outcome?).unwrap()).unwrap();
                return Ok(reply.get_mut(name).expect("a reply has its request's name").take());
            }
        }
    }

    pub fn ask(&mut self, name: &str, fields: Value) -> Value {
        self.send(name, fields, None).unwrap()
    }
}

pub fn query(seeds: &[&str], changes: Value) -> Value {
    let mut query = json!({
        "seeds": seeds, "method": "bisection", "motif": "triangle", "weights": "none",
        "allowPieces": false, "randomSeed": 1, "settings": {},
    });
    query.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    query
}

pub fn triangles() -> Value {
    json!({ "motif": "triangle", "weights": "none" })
}

/// A ring of cliques. Node `c2` of each is also joined to `c0` and `c1` of the next, which makes one more triangle.
/// Every edge weighs 2. The nodes' indices run clique by clique.
pub fn ring_of_cliques(cliques: usize, size: usize) -> String {
    let mut text = "source,target,weight\n".to_owned();
    for clique in 0..cliques {
        for b in 0..size {
            (0..b).for_each(|a| text += &format!("{clique}c{a},{clique}c{b},2\n"));
        }
    }
    for clique in 0..cliques {
        let next = (clique + 1) % cliques;
        text += &format!("{clique}c2,{next}c0,2\n{clique}c2,{next}c1,2\n");
    }
    text
}
