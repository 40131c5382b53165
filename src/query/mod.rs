//! What the user asks for, and what comes back.

mod answer;
pub mod settings;

pub use answer::{Answer, Cluster, Warning, WarningKind};

use crate::Result;
use crate::graph::Graph;
use crate::motif::{Motif, Weighting};
use serde::{Deserialize, Serialize};
use settings::Given;

/// Seeds and options. The defaults are the `bisection` method, the `triangle` motif, no weights and a connected answer.
///
/// Nothing is checked until [`Engine::cluster`](crate::Engine::cluster) runs it.
///
/// # Example
/// ```
/// use motifscope::Query;
///
/// let query = Query::new(["Valjean"]).method("bisection").motif("clique4").set("tries", 20).random_seed(7);
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Query {
    pub(crate) seeds: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) exclude: Vec<String>,
    pub(crate) method: String,
    pub(crate) motif: String,
    #[cfg_attr(feature = "wasm", tsify(type = "Weights"))]
    pub(crate) weights: String,
    pub(crate) allow_pieces: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) random_seed: Option<u32>,
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, string>"))]
    pub(crate) settings: Given,
}

/// A query without seeds, for [`Engine::groups`](crate::Engine::groups).
impl Default for Query {
    fn default() -> Self {
        Self::new([""; 0])
    }
}

impl Query {
    /// Each seed is a node's id or, failing that, its label.
    pub fn new<T: ToString>(seeds: impl IntoIterator<Item = T>) -> Self {
        Self {
            seeds: seeds.into_iter().map(|seed| seed.to_string()).collect(),
            exclude: Vec::new(),
            method: "bisection".to_owned(),
            motif: "triangle".to_owned(),
            weights: "none".to_owned(),
            allow_pieces: false,
            random_seed: None,
            settings: Given::default(),
        }
    }

    /// Nodes that do not belong, by id or label. No method's answer holds them. The own group takes them as examples,
    /// and may leave out their companions too.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Graph, Query};
    ///
    /// let clique = (0..6).flat_map(|a| (0..a).map(move |b| (a, b)));
    /// let engine = Engine::new(Graph::from_edges(clique)?);
    /// let answer = engine.cluster(&Query::new([0]).exclude([5]).set("aim", "community"))?;
    /// assert_eq!(answer.nodes, ["0", "1", "2", "3", "4"]);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn exclude<T: ToString>(self, nodes: impl IntoIterator<Item = T>) -> Self {
        Self { exclude: nodes.into_iter().map(|node| node.to_string()).collect(), ..self }
    }

    /// Chooses the method by name.
    ///
    /// | Name | Finds the cluster by | Paper |
    /// |---|---|---|
    /// | `bisection` | Splitting a ball's model many times | Chhabra, Faraj and Schulz, [Local Motif Clustering via (Hyper)Graph Partitioning](https://arxiv.org/abs/2205.06176) |
    /// | `flow` | Minimum cuts in a ball | Chhabra, Faraj and Schulz, [Faster Local Motif Clustering via Maximum Flows](https://arxiv.org/abs/2301.07145) |
    /// | `scales` | Offering clusters from small to large | None |
    /// | `mappr` | PageRank on motifs, then a sweep | Yin, Benson, Leskovec and Gleich, [Local Higher-Order Graph Clustering](https://doi.org/10.1145/3097983.3098069) |
    /// | `tglc` | Sampled walks on triangles, then a sweep | Yuan, Wei and Wen, [Index-adaptive Triangle-Based Graph Local Clustering](https://doi.org/10.32604/cmc.2023.038531) |
    /// | `glolhocd`, `fuzlhocd` | Greedy growth on motif modularity | Meng, Cai, He, Chen and Deng, [Local Higher-Order Community Detection Based on Fuzzy Membership Functions](https://doi.org/10.1109/ACCESS.2019.2939535) |
    /// | `hosploc` | A higher-order walk, swept at each step | Zhou and others, [A Local Algorithm for Structure-Preserving Graph Cut](https://doi.org/10.1145/3097983.3098015) |
    /// | `truss` | Peeling edges in too few triangles | Huang and others, [Querying k-Truss Community in Large and Dynamic Graphs](https://doi.org/10.1145/2588555.2610495) |
    pub fn method(self, name: &str) -> Self {
        Self { method: name.to_owned(), ..self }
    }

    /// A built-in motif's name, or a pattern such as `a-b, b-c, c-d`.
    pub fn motif(self, motif: &str) -> Self {
        Self { motif: motif.to_owned(), ..self }
    }

    /// Weighs each instance by the `minimum` or the `mean` of its edges' weights, ignoring sign. With `none`, every
    /// instance counts as 1. `tglc`, `hosploc` and `truss` refuse weights.
    ///
    /// # Example
    /// ```
    /// use motifscope::{Engine, Query, ReadOptions, read_graph};
    ///
    /// let file = std::io::Cursor::new("a b 9\nb c 1\nc d 9\nd e 9\ne f 1\nf g 9\n");
    /// let engine = Engine::new(read_graph(file, &ReadOptions::default())?.0);
    /// let answer = engine.cluster(&Query::new(["a"]).motif("edge").weights("minimum"))?;
    /// assert_eq!(answer.nodes, ["a", "b"]);
    /// assert_eq!((answer.weighted_cut, answer.weighted_volume), (Some(1.0), Some(19.0)));
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn weights(self, weights: &str) -> Self {
        Self { weights: weights.to_owned(), ..self }
    }

    /// Lets the answer be disconnected, as in the papers.
    pub fn allow_pieces(self, allow_pieces: bool) -> Self {
        Self { allow_pieces, ..self }
    }

    /// Without one, a seed is drawn, and the answer reports it.
    pub fn random_seed(self, seed: u32) -> Self {
        Self { random_seed: Some(seed), ..self }
    }

    /// Sets one of the method's settings, such as `tries` to `20` or `depths` to `"1,2"`.
    pub fn set(mut self, name: &str, value: impl ToString) -> Self {
        self.settings.0.push((name.to_owned(), value.to_string()));
        self
    }

    pub(crate) fn measure(&self) -> Measure {
        Measure { motif: self.motif.clone(), weights: self.weights.clone() }
    }

    /// The same question for another method, at that method's defaults.
    pub(crate) fn for_method(&self, name: &str) -> Self {
        Self { settings: Given::default(), ..self.clone() }.method(name)
    }
}

/// The part of a query that says how a set is scored.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Measure {
    pub motif: String,
    #[cfg_attr(feature = "wasm", tsify(type = "Weights"))]
    pub weights: String,
}

impl Measure {
    pub fn unweighted(motif: &str) -> Self {
        Self { motif: motif.to_owned(), weights: "none".to_owned() }
    }

    /// The motif with its weights, if it makes sense on this graph.
    pub fn on(&self, graph: &Graph) -> Result<Motif> {
        Motif::for_graph(&self.motif, graph)?.weighted(Weighting::parse(&self.weights)?, graph)
    }
}
