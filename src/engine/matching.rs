//! Matches a list of names, as people paste them, with the graph's nodes. No name is swapped for another in silence.

use super::Engine;
use crate::graph::Node;
use crate::support::folding::folded;
use rustc_hash::FxHashMap;
use serde::Serialize;

const MOST_SUGGESTIONS: usize = 3;
/// Each costs a pass over the graph's names.
const MOST_NAMES_WITH_SUGGESTIONS: usize = 20;
const WORK_PER_NAME: usize = 40;
/// Excel reads these genes' names as dates: SEPT2 becomes 2-Sep. Some have since been renamed.
const GENES_BY_MONTH: [(&str, &[&str]); 12] = [
    ("jan", &[]),
    ("feb", &["feb"]),
    ("mar", &["march", "marc", "mar", "marchf", "mtarc"]),
    ("apr", &["apr"]),
    ("may", &[]),
    ("jun", &["jun"]),
    ("jul", &[]),
    ("aug", &["aug"]),
    ("sep", &["sept", "sep", "septin"]),
    ("oct", &["oct"]),
    ("nov", &["nov"]),
    ("dec", &["dec"]),
];

/// A name of a list that is not exactly one node's id or label.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Mismatch {
    /// As it was given.
    pub name: String,
    /// The id of the only node that differs from it just in case, accents or spaces, or that a spreadsheet would have
    /// made this date. Without one, the name was left out.
    pub taken_for: Option<String>,
    /// For a name that was left out, the ids of some nodes that it may mean.
    pub suggestions: Vec<String>,
}

impl Engine {
    /// The nodes meant, without repeats, and the names that were corrected or left out.
    pub(crate) async fn match_names(&self, names: &[String]) -> (Vec<Node>, Vec<Mismatch>) {
        let graph = self.graph();
        let unknown = self.unknown_among(names).await;
        let spellings: Vec<Vec<String>> = unknown.iter().map(|&place| spellings_of(&names[place as usize])).collect();
        let bearers = self.bearers_of(&spellings).await;
        let mut nodes = self.context.sets.empty();
        let mut mismatches: Vec<Mismatch> = Vec::new();
        for (name, place) in names.iter().zip(0..) {
            let Ok(index) = unknown.binary_search(&place) else {
                nodes.insert(self.look_up(name).await);
                continue;
            };
            let mut alike = self.context.sets.empty();
            alike.extend(spellings[index].iter().flat_map(|spelling| bearers[spelling.as_str()].iter().copied()));
            let mut mismatch = Mismatch { name: name.clone(), taken_for: None, suggestions: Vec::new() };
            match alike.nodes() {
                &[node] => {
                    nodes.insert(node);
                    mismatch.taken_for = Some(graph.id(node).to_owned());
                }
                [] if mismatches.len() < MOST_NAMES_WITH_SUGGESTIONS => {
                    mismatch.suggestions = graph.ids_of(&self.search(name, MOST_SUGGESTIONS).await);
                }
                several => mismatch.suggestions = graph.ids_of(&several[..several.len().min(MOST_SUGGESTIONS)]),
            }
            mismatches.push(mismatch);
        }
        (nodes.nodes().to_vec(), mismatches)
    }

    /// For each spelling, the nodes whose plain id or label it is.
    async fn bearers_of<'a>(&self, spellings: &'a [Vec<String>]) -> FxHashMap<&'a str, Vec<Node>> {
        let graph = self.graph();
        let mut bearers: FxHashMap<&str, Vec<Node>> =
            spellings.iter().flatten().map(|spelling| (spelling.as_str(), Vec::new())).collect();
        for node in graph.nodes().filter(|_| !spellings.is_empty()) {
            for name in graph.data.labels.get(node).into_iter().chain([graph.id(node)]) {
                bearers.get_mut(plain(name).as_str()).into_iter().for_each(|nodes| nodes.push(node));
            }
            self.context.pace.spend(WORK_PER_NAME).await;
        }
        bearers
    }
}

fn plain(name: &str) -> String {
    folded(name).split_whitespace().collect()
}

fn spellings_of(name: &str) -> Vec<String> {
    let name = plain(name);
    let genes = date_in(&name)
        .into_iter()
        .flat_map(|(month, day)| GENES_BY_MONTH[month].1.iter().map(move |gene| format!("{gene}{day}")));
    genes.chain([name.clone()]).collect()
}

/// The month from 0, and the day, of a text such as `2-sep`, `sep-02` or `2024-09-02`.
fn date_in(text: &str) -> Option<(usize, u32)> {
    let month_of = |word: &str| GENES_BY_MONTH.iter().position(|(month, _)| *month == word);
    match text.split('-').collect::<Vec<_>>()[..] {
        [year, month, day] if year.len() == 4 => {
            let month = month.parse::<usize>().ok().filter(|month| (1..=12).contains(month))?;
            Some((month - 1, day.get(..2)?.parse().ok()?))
        }
        [day, month] | [day, month, _] if month_of(month).is_some() => Some((month_of(month)?, day.parse().ok()?)),
        [month, day] => Some((month_of(month)?, day.parse().ok()?)),
        _ => None,
    }
}
