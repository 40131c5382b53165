//! DIMACS and PACE: comments that start with `c`, a line `p problem nodes edges`, and one edge a line.

use super::facts::EdgeFacts;
use super::foreign;
use super::loader::Loader;
use super::notes::NoteCode;
use super::text::Text;
use super::values::{check_promise, parse_count, parse_index};
use crate::graph::Direction;
use crate::support::wording::{counted, grouped, quoted};
use crate::{Error, Result};

struct Problem {
    nodes: u64,
    edges: u64,
    /// Those of least cost list an arc's lower bound before its capacity.
    weight_place: usize,
}

impl Problem {
    fn parse(words: &[&str]) -> Result<Self> {
        let counts: Option<Vec<u64>> = words.iter().skip(1).map(|word| parse_count(word)).collect();
        let (nodes, edges) = match (words.first().copied(), counts.as_deref()) {
            (Some("hs" | "htd" | "htw"), _) => return Err(foreign::hyperedges()),
            (Some("cnf" | "wcnf" | "sat"), _) => {
                return Err(Error::bad_file("The file is a DIMACS formula, not a graph. List its pairs of variables."));
            }
            (Some("ocr"), Some(&[fixed, free, edges])) => (fixed.saturating_add(free), edges),
            (Some(_), Some(&[nodes, edges])) => (nodes, edges),
            _ => return Err(Error::bad_file("A p line needs a problem's name, and the numbers of nodes and edges.")),
        };
        check_promise(nodes, edges)?;
        Ok(Self { nodes, edges, weight_place: if words[0] == "min" { 3 } else { 2 } })
    }

    fn add_edge(&self, words: &[&str], is_arc: bool, loader: &mut Loader) -> Result<()> {
        let end = |place: usize| parse_index(words.get(place).unwrap_or(&""), self.nodes);
        let mut facts = EdgeFacts::default();
        facts.set("weight", words.get(self.weight_place).unwrap_or(&""));
        loader.add_edge(end(0)?, end(1)?, facts, Some(is_arc))
    }
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    loader.direction = Direction::Stated(false);
    let mut problem: Option<Problem> = None;
    let mut edges = 0;
    while let Some((line, number)) = text.next_line()? {
        let words: Vec<&str> = line.split_whitespace().collect();
        let outcome = match (&words[..], &problem) {
            ([], _) => Ok(()),
            ([first, ..], _) if first.starts_with(['c', '%', '#']) => Ok(()),
            (["p" | "P", rest @ ..], None) => Problem::parse(rest).map(|parsed| problem = Some(parsed)),
            (["n", node, value, ..], Some(problem)) => {
                parse_index(node, problem.nodes).map(|node| loader.builder.data.set(node, "value", value))
            }
            ([kind @ ("e" | "a"), rest @ ..], Some(problem)) => {
                edges += 1;
                problem.add_edge(rest, *kind == "a", loader)
            }
            ([first, ..], Some(problem)) if parse_count(first).is_some() => {
                edges += 1;
                problem.add_edge(&words, false, loader)
            }
            // The geometry that a graph was generated from.
            (["d" | "v" | "x", ..], Some(_)) => Ok(()),
            (_, None) => Err(Error::bad_file(format!("{} comes before the p line.", quoted(line)))),
            _ => Err(Error::bad_file(format!("{} is no line of a DIMACS graph.", quoted(line)))),
        };
        outcome.map_err(|error| error.at_line(number))?;
    }
    let Some(Problem { nodes, edges: promised, .. }) = problem else { return Ok(()) };
    // Some files count each edge from both ends, and some list it so.
    if ![edges, 2 * edges].contains(&promised) && 2 * promised != edges {
        let promised = counted(promised, "edge");
        let note = format!("The header promises {promised}, but the file has {}: is it whole?", grouped(edges));
        loader.notes.add(NoteCode::CountMismatch, note);
    }
    loader.number_nodes("", 1, nodes)
}
