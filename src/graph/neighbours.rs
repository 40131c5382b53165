//! A graph's nodes and edges by id, for programs.

use super::{Graph, Node, as_written, tie};

/// A node next to another, with the edge between them. In an undirected graph both ways are the same.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Neighbour<'a> {
    /// The neighbour's id.
    pub id: &'a str,
    /// The weight of the edge to the neighbour, if one runs that way. It is 1 without weights, and has the edge's sign.
    pub outgoing: Option<f64>,
    /// The same for the edge from the neighbour.
    pub incoming: Option<f64>,
}

impl Graph {
    /// Every node's id, in the order in which they were first named.
    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.ids.iter()
    }

    /// The nodes joined to this one in either direction, in the order of [`ids`](Self::ids). `None` if no node has
    /// that id.
    ///
    /// # Example
    /// ```
    /// let mut calls = motifscope::GraphBuilder::directed();
    /// calls.add_weighted_edge("Ada", "Ben", 12.0)?;
    /// calls.add_weighted_edge("Cy", "Ada", 0.1)?;
    /// let graph = calls.build();
    /// let around: Vec<_> = graph.neighbours_of("Ada").unwrap().map(|to| (to.id, to.outgoing, to.incoming)).collect();
    /// assert_eq!(around, [("Ben", Some(12.0), None), ("Cy", None, Some(0.1))]);
    /// # Ok::<(), motifscope::Error>(())
    /// ```
    pub fn neighbours_of<'a>(&'a self, id: &str) -> Option<impl Iterator<Item = Neighbour<'a>> + use<'a>> {
        let node = self.with_id(id)?;
        Some(self.neighbours(node).iter().map(move |&other| Neighbour {
            id: self.id(other),
            outgoing: self.signed_weight(node, other),
            incoming: self.signed_weight(other, node),
        }))
    }

    fn signed_weight(&self, from: Node, to: Node) -> Option<f64> {
        let flags = self.tie(from, to);
        (flags & tie::OUT != 0).then(|| {
            let weight = self.arc_weight(from, to).map_or(1.0, as_written);
            if self.is_negative(flags, tie::OUT) { -weight } else { weight }
        })
    }
}
