//! Which of a table's columns hold the nodes, their sets, and the sets' descriptions.

use super::reader::names_in;
use crate::graph::Node;
use crate::io::annotations::NodeNames;
use crate::io::table::{Row, column_named, plain};
use crate::io::values::{is_number, parse_flag, parse_number};
use crate::support::wording::{listed, quoted};
use crate::{Error, Result};
use rustc_hash::FxHashSet;

const NAMES_OF_NODES: &str = "id node nodeid name label gene genes symbol protein member members";
const NAMES_OF_SETS: &str = "group cluster community leiden louvain infomap module modularityclass membership \
    partition clusterid term termname goterm goid go gsname annotation pathway complex category set class";
/// Within a longer header, such as `leiden_0.5` or `GO term accession`.
const PARTS_OF_NAMES_OF_SETS: &str =
    "leiden louvain infomap cluster communit modul goterm geneontology pathway complex";
const PARTS_OF_NAMES_OF_DESCRIPTIONS: [&str; 3] = ["name", "description", "term"];

/// Whether one of the cells is what tables call their column of nodes or of sets.
pub fn has_usual_header(cells: &[String]) -> bool {
    [NAMES_OF_NODES, NAMES_OF_SETS].iter().any(|words| column_named(cells, words).is_some())
}

/// A table's first rows, under its headers.
pub struct Columns<'a> {
    /// A column without a header is called `column 2`.
    pub names: Vec<String>,
    pub rows: Vec<&'a Row>,
}

impl Columns<'_> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    fn value_count(&self, column: usize) -> usize {
        FxHashSet::from_iter(self.cells(column)).len()
    }

    fn pair_count(&self, first: usize, second: usize) -> usize {
        FxHashSet::from_iter(self.cells(first).zip(self.cells(second))).len()
    }

    pub fn has_nodes(&self, column: usize, nodes: &NodeNames) -> bool {
        self.cells(column).any(|name| nodes.find(name).is_some())
    }

    /// For a sentence.
    pub fn title(&self, column: usize) -> String {
        let name = &self.names[column];
        if *name == unnamed(column) { name.clone() } else { quoted(name) }
    }

    /// By its header, or by its number from 1.
    pub fn asked_for(&self, asked: &str) -> Result<usize> {
        let by_number = || asked.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.names.len());
        self.names.iter().position(|name| name == asked).or_else(by_number).ok_or_else(|| {
            let known = listed(self.names.iter().take(20).map(|name| quoted(name)));
            Error::bad_option(format!("The table has no column {}. It has {known}.", quoted(asked)))
        })
    }

    /// Cluster numbers may be the ids of nodes too, but they repeat, and their header counts against them.
    pub fn of_nodes(&self, likeliest: usize, nodes: &NodeNames) -> usize {
        let node_count = |&column: &usize| -> usize {
            FxHashSet::<Node>::from_iter(self.cells(column).filter_map(|name| nodes.find(name))).len()
        };
        let is_of_sets = |column: usize| column_named(&self.names[column..=column], NAMES_OF_SETS).is_some();
        let to_beat = if is_of_sets(likeliest) { 0 } else { 2 * node_count(&likeliest) };
        let others = (0..self.names.len()).rev().filter(|&column| !is_of_sets(column));
        others.max_by_key(node_count).filter(|best| node_count(best) > to_beat).unwrap_or(likeliest)
    }

    /// A column whose cells list a set's members, if it has many more nodes than the column of single nodes.
    pub fn of_lists(&self, of_nodes: usize, nodes: &NodeNames) -> Option<usize> {
        let node_count = |&column: &usize| -> usize {
            let names = self.cells(column).flat_map(|cell| names_in(nodes, cell));
            FxHashSet::<Node>::from_iter(names.filter_map(|name| nodes.find(name))).len()
        };
        let singles = self.cells(of_nodes).filter(|name| nodes.find(name).is_some()).count();
        (0..self.names.len()).rev().max_by_key(node_count).filter(|best| 2 * node_count(best) > 3 * singles)
    }

    /// Whether each of these columns says yes or no, as in a matrix of nodes by sets.
    pub fn are_flags(&self, columns: &[usize]) -> bool {
        let is_flag = |cell: &str| cell.is_empty() || flag_of(cell).is_some();
        let has_flags = |&column: &usize| self.names[column] != unnamed(column) && self.cells(column).all(is_flag);
        let headers: Vec<String> = columns.iter().map(|&column| self.names[column].clone()).collect();
        columns.len() > 1 && !has_usual_header(&headers) && columns.iter().all(has_flags)
    }

    /// Of a term's code and its name, the code.
    fn named_as_sets(&self, candidates: &[usize]) -> Option<usize> {
        let headers: Vec<String> = candidates.iter().map(|&column| plain(&self.names[column])).collect();
        let with_part = |part: &str| {
            let places = (0..headers.len()).filter(|&place| headers[place].contains(part));
            places.min_by_key(|&place| !["id", "ids", "accession"].iter().any(|end| headers[place].ends_with(end)))
        };
        let place = column_named(&headers, NAMES_OF_SETS);
        place.or_else(|| PARTS_OF_NAMES_OF_SETS.split_whitespace().find_map(with_part)).map(|place| candidates[place])
    }

    /// By its header. Or else, of those whose values repeat and are not measurements, the first that best tells the
    /// rows of one node apart: a second name of the node does not.
    pub fn of_sets(&self, candidates: &[usize], of_nodes: usize) -> Option<usize> {
        let groups_nodes = |&column: &usize| {
            let has_fractions = self.cells(column).filter_map(parse_number).any(|number| number.fract() != 0.0);
            (2..self.rows.len()).contains(&self.value_count(column)) && !has_fractions
        };
        let grouping = candidates.iter().copied().filter(groups_nodes).rev();
        let nodes_repeat = self.value_count(of_nodes) < self.rows.len();
        let merit =
            |&column: &usize| (self.pair_count(of_nodes, column), nodes_repeat.then(|| self.value_count(column)));
        let by_content = || grouping.max_by_key(merit);
        self.named_as_sets(candidates).or_else(by_content).or(candidates.first().copied())
    }

    /// One with the right header, and one text for each set.
    pub fn of_descriptions(&self, candidates: &[usize], of_sets: usize) -> Option<usize> {
        candidates.iter().copied().filter(|&column| column != of_sets).find(|&column| {
            let header = plain(&self.names[column]);
            let pairs = self.pair_count(of_sets, column);
            PARTS_OF_NAMES_OF_DESCRIPTIONS.iter().any(|part| header.contains(part))
                && pairs == self.value_count(of_sets)
                && pairs == self.value_count(column)
                && !self.cells(column).any(is_number)
        })
    }
}

pub fn unnamed(column: usize) -> String {
    format!("column {}", column + 1)
}

pub fn flag_of(cell: &str) -> Option<bool> {
    parse_flag(cell).or_else(|| parse_number(cell).filter(|number| [0.0, 1.0].contains(number)).map(|one| one == 1.0))
}
