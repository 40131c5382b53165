//! Finding nodes by their exact id or label.

use super::Engine;
use crate::context::{Cache, Context};
use crate::graph::Node;
use crate::support::wording::{listed, quoted};
use crate::{Error, ErrorKind, Result};

const NOBODY: Node = Node::MAX;
const SEVERAL: Node = Node::MAX - 1;
const WORK_PER_LOOKUP: usize = 50;

/// For each distinct label, the node that has it. Empty until a label is first looked up.
pub struct LabelIndex(Vec<Node>);

impl Cache for LabelIndex {
    fn new(_: &Context) -> Self {
        Self(Vec::new())
    }

    fn forget(&mut self) {
        self.0 = Vec::new();
    }
}

impl LabelIndex {
    /// For when the labels change.
    pub fn discard(context: &Context) {
        context.cache::<Self>().borrow_mut().forget();
    }

    async fn build(context: &Context) -> Self {
        let labels = &context.graph().data.labels;
        let mut owners = vec![NOBODY; labels.values().len()];
        for node in context.graph().nodes() {
            if let Some(code) = labels.code(node) {
                let owner = &mut owners[code as usize];
                *owner = if *owner == NOBODY { node } else { SEVERAL };
            }
            context.pace.spend(2).await;
        }
        Self(owners)
    }
}

impl Engine {
    /// For each name, the node with that id, or else the only one with that label.
    pub(crate) async fn resolve(&self, names: &[String]) -> Result<Vec<Node>> {
        let mut nodes = Vec::with_capacity(names.len());
        for name in names {
            match self.look_up(name).await {
                NOBODY => match self.with_accents_otherwise(name).await {
                    Some(node) => nodes.push(node),
                    None => return Err(self.unknown(name).await),
                },
                SEVERAL => return Err(self.ambiguous(name)),
                node => nodes.push(node),
            }
        }
        Ok(nodes)
    }

    /// The places of the names that are no one node's. A miss is as quick as a hit, since no near names are sought.
    pub(crate) async fn unknown_among(&self, names: &[String]) -> Vec<u32> {
        let mut places = Vec::new();
        for (name, place) in names.iter().zip(0..) {
            if matches!(self.look_up(name).await, NOBODY | SEVERAL) {
                places.push(place);
            }
        }
        places
    }

    pub(super) async fn look_up(&self, name: &str) -> Node {
        let graph = self.graph();
        self.context.pace.spend(WORK_PER_LOOKUP).await;
        if let Some(node) = graph.with_id(name).or_else(|| graph.with_id(name.trim())) {
            return node;
        }
        let Some(code) = graph.data.labels.values().find(name.trim()) else { return NOBODY };
        let index = self.context.cache::<LabelIndex>();
        if index.borrow().0.is_empty() {
            let built = LabelIndex::build(&self.context).await;
            index.replace(built);
        }
        index.borrow().0[code as usize]
    }

    async fn unknown(&self, name: &str) -> Error {
        let graph = self.graph();
        let label = |node: Node| quoted(graph.label(node));
        let nearest = self.search(name, 5).await;
        let hint = if nearest.is_empty() {
            format!("Names in this graph look like {}.", listed(graph.nodes().take(3).map(label)))
        } else {
            format!("The nearest are {}.", listed(nearest.into_iter().map(label)))
        };
        Error::new(ErrorKind::UnknownNode, format!("No node is called {}. {hint}", quoted(name)))
    }

    fn ambiguous(&self, name: &str) -> Error {
        let graph = self.graph();
        let labelled = graph.nodes().filter(|&node| graph.label(node) == name.trim());
        let ids = listed(labelled.take(6).map(|node| quoted(graph.id(node))));
        Error::new(ErrorKind::UnknownNode, format!("Several nodes have the label {}. Use an id: {ids}.", quoted(name)))
    }
}
