//! The measures by which clusters are compared.

use super::{Score, piece_count, score, sums};
use crate::Result;
use crate::context::Context;
use crate::graph::{Earlier, Node, NodeSet};
use crate::motif::{Family, Finder, Motif, Paths, star};
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Quality {
    pub size: usize,
    pub conductance: Option<f64>,
    pub edge_conductance: Option<f64>,
    /// These two are weighted if the conductance is.
    pub cut: f64,
    pub volume: f64,
    /// Instances inside over instances cut; with none cut, those inside.
    pub modularity: f64,
    /// Edges inside over edges with an end inside.
    pub relative_density: Option<f64>,
    /// Triangles inside for each node.
    pub triangle_density: Option<f64>,
    pub pieces: usize,
}

fn ratio(above: f64, below: f64) -> Option<f64> {
    (below > 0.0).then(|| above / below)
}

/// The conductances and the modularity follow the motif's weights. The densities count.
pub async fn quality(context: &Context, motif: &Motif, set: &NodeSet) -> Result<Quality> {
    let graph = context.graph();
    let motifs = score(context, motif, set).await?;
    let edge = Motif::parse("edge")?;
    let edges = sums(context, &edge, set).await?;
    let edges_inside = (edges.volume() - edges.cut) / 2.0;
    let edge_score = match motif.weigher {
        Some(_) => score(context, &edge.weighed_by(motif.weighting, graph), set).await?,
        None => Score::new(edges.cut, edges.volume(), 2.0 * graph.edge_count() as f64),
    };
    let triangles_inside = listed_inside(context, &Motif::parse("triangle")?, set).await?;
    let inside = if let Some(arms) = motif.arms() {
        let mut paths = Paths::new(context, arms, Some(set));
        let mut inside = 0;
        for &node in set.nodes() {
            inside += paths.centred(node);
            context.pace.spend(paths.take_work()).await;
        }
        inside as f64
    } else if motif.has_closed_form() {
        let degree_inside = |node: Node| graph.neighbours(node).iter().filter(|&&other| set.contains(other)).count();
        let stars: u64 = set.nodes().iter().map(|&node| star::choose(degree_inside(node), motif.size() - 1)).sum();
        stars as f64 - if motif.family == Family::Wedge { 3.0 * triangles_inside } else { 0.0 }
    } else {
        listed_inside(context, motif, set).await?
    };
    Ok(Quality {
        size: set.len(),
        conductance: motifs.conductance(),
        edge_conductance: edge_score.conductance(),
        cut: motif.as_weight(motifs.cut),
        volume: motif.as_weight(motifs.volume),
        modularity: inside / motifs.cut.max(motif.lightest()),
        relative_density: ratio(edges_inside, edges_inside + edges.cut),
        triangle_density: ratio(triangles_inside, set.len() as f64),
        pieces: piece_count(context, set),
    })
}

async fn listed_inside(context: &Context, motif: &Motif, set: &NodeSet) -> Result<f64> {
    let mut finder = Finder::new(context, motif);
    let mut touching = 0.0;
    for (place, &node) in set.nodes().iter().enumerate() {
        touching += finder.sum(node, set.first(place)).await?;
    }
    Ok((touching - sums(context, motif, set).await?.cut).max(0.0))
}

/// How the set's cut would change if this node alone changed side.
pub async fn cut_change(finder: &mut Finder<'_>, set: &NodeSet, node: Node) -> Result<f64> {
    Ok(finder.list(node, Earlier::NONE).await?.sum_by(|endpoints| {
        let with_it = endpoints[1..].iter().filter(|&&endpoint| set.contains(endpoint) == set.contains(node)).count();
        i32::from(with_it == endpoints.len() - 1) - i32::from(with_it == 0)
    }))
}

/// How two sets overlap.
pub struct Overlap {
    shared: f64,
    first: f64,
    second: f64,
}

impl Overlap {
    pub fn of(first: &NodeSet, second: &[Node]) -> Self {
        let shared = second.iter().filter(|&&node| first.contains(node)).count() as f64;
        Self { shared, first: first.len() as f64, second: second.len() as f64 }
    }

    pub fn jaccard(&self) -> f64 {
        ratio(self.shared, self.first + self.second - self.shared).unwrap_or(1.0)
    }

    pub fn f1(&self) -> f64 {
        ratio(2.0 * self.shared, self.first + self.second).unwrap_or(0.0)
    }

    /// Precision, recall and F1 of the first set, with the second as the truth.
    pub fn accuracy(&self) -> [f64; 3] {
        let share_of = |size| ratio(self.shared, size).unwrap_or(0.0);
        [share_of(self.first), share_of(self.second), self.f1()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;
    use crate::support::pace::complete;
    use crate::testing::*;

    #[test]
    fn each_measure_equals_a_value_worked_by_hand() {
        // The clique 0–3, the triangle 3–4–5, and the tail 5–6–7: 5 triangles and 11 edges.
        let edges = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 5), (5, 6), (6, 7)];
        let context = Context::new(Graph::from_edges(edges).unwrap());
        let set = context.sets.of(&[0, 1, 2, 7]);
        let expected = Quality {
            size: 4,
            conductance: Some(3.0 / 6.0),
            edge_conductance: Some(4.0 / 10.0),
            cut: 3.0,
            volume: 9.0,
            modularity: 1.0 / 3.0,
            relative_density: Some(3.0 / 7.0),
            triangle_density: Some(1.0 / 4.0),
            pieces: 2,
        };
        assert_eq!(complete(quality(&context, &Motif::triangle(), &set)), Ok(expected));
        let overlap = Overlap::of(&set, &[1, 2, 3, 4, 5, 6]);
        assert_eq!((overlap.jaccard(), overlap.accuracy()), (2.0 / 8.0, [2.0 / 4.0, 2.0 / 6.0, 4.0 / 10.0]));
    }

    #[test]
    fn modularity_and_cut_changes_equal_brute_force() {
        let members = [0, 2, 3, 5, 7, 8];
        for name in ["triangle", "wedge", "star4", "cycle4", "m8", "m9", "m11"] {
            let motif = Motif::parse(name).unwrap();
            let context = Context::new(random_graph(3, 11, 0.4, motif.arms().is_some()));
            let instances = all_instances(context.graph(), &motif);
            let set = context.sets.of(&members);
            let inside = instances
                .iter()
                .filter(|endpoints| endpoints.iter().all(|endpoint| members.contains(endpoint)))
                .count();
            let cut = naive_score(&instances, &members).0;
            assert_eq!(complete(quality(&context, &motif, &set)).unwrap().modularity, inside as f64 / cut);
            for node in 0..11 {
                let moved: Vec<Node> = (0..11).filter(|other| members.contains(other) != (*other == node)).collect();
                let change = complete(cut_change(&mut Finder::new(&context, &motif), &set, node));
                assert_eq!(change, Ok(naive_score(&instances, &moved).0 - cut));
            }
        }
    }
}
