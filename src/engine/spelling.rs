//! Finding nodes from part of a name, or a misspelt one.

use super::Engine;
use crate::graph::Node;
use crate::support::folding::{folded, is_accent};
use std::cmp::Reverse;

/// Spelling is compared with this many nodes at most, to keep typing quick on the largest graphs.
const MOST_SPELLINGS_COMPARED: usize = 400_000;
const LONGEST_SPELLING_COMPARED: usize = 100;
const WORK_PER_NAME: usize = 20;

impl Engine {
    /// The best matches, ignoring case and accents: exact, then at the start, then anywhere; failing those, near
    /// spellings. Among equals the best connected come first, so an empty text lists the hubs.
    pub(crate) async fn search(&self, text: &str, count: usize) -> Vec<Node> {
        let wanted = folded(text.trim());
        let by_position = |name: &str| match name.find(&wanted)? {
            0 => Some(usize::from(name.len() > wanted.len())),
            _ => Some(2),
        };
        let matches = self.nearest(self.graph().node_count(), count, &by_position).await;
        if !matches.is_empty() || wanted.len() > LONGEST_SPELLING_COMPARED {
            return matches;
        }
        let allowed = (wanted.len() / 2).max(1);
        let by_spelling = |name: &str| {
            (name.len().abs_diff(wanted.len()) <= allowed)
                .then(|| strsim::levenshtein(name, &wanted))
                .filter(|&distance| distance <= allowed)
        };
        self.nearest(MOST_SPELLINGS_COMPARED, count, &by_spelling).await
    }

    /// The only node whose name is this one, but for having its accents joined to their letters or apart from them.
    pub(super) async fn with_accents_otherwise(&self, name: &str) -> Option<Node> {
        let wanted = Some(folded(name)).filter(|_| !name.is_ascii())?;
        let is_same = |other: &str| (other == wanted).then_some(0);
        let [node] = self.nearest(MOST_SPELLINGS_COMPARED, 2, &is_same).await[..] else { return None };
        let has_loose_accents = |name: &str| name.contains(is_accent);
        let label = self.graph().label(node);
        (!label.is_ascii() && has_loose_accents(label) != has_loose_accents(name)).then_some(node)
    }

    async fn nearest(&self, among: usize, count: usize, distance: &dyn Fn(&str) -> Option<usize>) -> Vec<Node> {
        let graph = self.graph();
        let distance = |name: &str| {
            let is_folded = name.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
            if is_folded { distance(name) } else { distance(&folded(name)) }
        };
        let mut best = Vec::with_capacity(count + 1);
        for node in graph.nodes().take(among) {
            let names = graph.data.labels.get(node).into_iter().chain([graph.id(node)]);
            if let Some(distance) = names.filter_map(distance).min() {
                let entry = (distance, Reverse(graph.degree(node)), node);
                best.insert(best.partition_point(|better| *better < entry), entry);
                best.truncate(count);
            }
            self.context.pace.spend(WORK_PER_NAME).await;
        }
        best.into_iter().map(|(.., node)| node).collect()
    }
}
