//! What the user asks for.

/// Seeds and options. The defaults are the `bisection` method, the `triangle` motif and a connected answer.
#[derive(Clone, Debug)]
pub struct Query {
    pub(crate) seeds: Vec<String>,
    pub(crate) method: String,
    pub(crate) motif: String,
    pub(crate) allow_pieces: bool,
    pub(crate) random_seed: Option<u32>,
    pub(crate) settings: Vec<(String, String)>,
}

impl Query {
    /// Each seed is a node's id or, failing that, its label.
    pub fn new<T: ToString>(seeds: impl IntoIterator<Item = T>) -> Self {
        Self {
            seeds: seeds.into_iter().map(|seed| seed.to_string()).collect(),
            method: "bisection".to_owned(),
            motif: "triangle".to_owned(),
            allow_pieces: false,
            random_seed: None,
            settings: Vec::new(),
        }
    }

    pub fn method(self, name: &str) -> Self {
        Self { method: name.to_owned(), ..self }
    }

    /// A built-in motif's name, or a pattern such as `a-b, b-c, c-d`.
    pub fn motif(self, motif: &str) -> Self {
        Self { motif: motif.to_owned(), ..self }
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
        self.settings.push((name.to_owned(), value.to_string()));
        self
    }
}
