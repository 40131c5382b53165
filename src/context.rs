//! What all work on one graph shares: the graph, node sets, pacing and caches. It knows no motif and no method.

use crate::graph::{Graph, NodeSets};
use crate::support::pace::Pace;
use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

/// Something kept between queries to make later ones faster. Each layer declares its own.
pub trait Cache: Any {
    fn new(context: &Context) -> Self
    where
        Self: Sized;

    /// Drops what was computed. Graph-sized scratch space may stay.
    fn forget(&mut self);
}

pub struct Context {
    graph: Arc<Graph>,
    pub sets: NodeSets,
    pub pace: Pace,
    caches: RefCell<Vec<Kept>>,
}

/// One cache, seen both as its own type and as any cache.
struct Kept {
    typed: Rc<dyn Any>,
    cache: Rc<RefCell<dyn Cache>>,
}

impl Context {
    pub fn new(graph: impl Into<Arc<Graph>>) -> Self {
        let graph = graph.into();
        Self { sets: NodeSets::new(graph.node_count()), graph, pace: Pace::default(), caches: RefCell::default() }
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// For changing labels and attributes. The edges must stay as they are. Others who share the graph see no change.
    pub fn graph_mut(&mut self) -> &mut Graph {
        Arc::make_mut(&mut self.graph)
    }

    /// The cache of this type, made on first use. Jobs take turns, so don't keep it borrowed across a pause.
    pub fn cache<T: Cache>(&self) -> Rc<RefCell<T>> {
        let known = self.caches.borrow().iter().find_map(|kept| kept.typed.clone().downcast().ok());
        known.unwrap_or_else(|| {
            let cache = Rc::new(RefCell::new(T::new(self)));
            self.caches.borrow_mut().push(Kept { typed: cache.clone(), cache: cache.clone() });
            cache
        })
    }

    pub fn forget(&self) {
        self.caches.borrow().iter().for_each(|kept| kept.cache.borrow_mut().forget());
    }
}
