//! Which two columns of a table are an edge's ends. Every pair gets a score from its content, its names and its place.
//! A point is meant as odds of about two to one.

use super::column_names::{EndNames, is_named_as_no_end};
use super::grid::Table;
use super::profile::{Kind, MOST_COLUMNS_WEIGHED, Pairing, Profile};

/// Where the second reading is within this of the best, the user is asked.
pub const CLOSE: f64 = 1.5;
/// For passing over a column that could be an end itself. Most tables start with their ends.
const UNEXPLAINED: f64 = 4.0;
const MOST_FOR_PASSING_OVER: f64 = 5.0;
/// With this many rows, what numbers have in common counts for half. A few small numbers often meet by chance.
const ROWS_FOR_HALF_TRUST: f64 = 6.0;

#[derive(Clone, Copy)]
pub struct Reading {
    /// One column twice if it holds both, as Cytoscape's `A (binds) B` does.
    pub ends: (usize, usize),
    pub score: f64,
    pub is_named: bool,
}

/// What a column is, if it is not an end.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    RowNames,
    RowNumbers,
    Time,
    Relation,
    Value,
    Unknown,
}

impl Role {
    pub fn reason(self) -> &'static str {
        match self {
            Self::RowNames | Self::RowNumbers => "numbers the rows",
            Self::Time => "looks like a time",
            Self::Relation => "repeats a few values, like a relation",
            Self::Value => "holds values, not nodes",
            Self::Unknown => "has less in common with them",
        }
    }
}

/// The two nodes in `A (binds) B`.
pub fn split_interaction<'a>(cell: &'a str, relation: &str) -> Option<(&'a str, &'a str)> {
    let by_relation = cell.split_once(&format!(" ({relation}) "));
    by_relation.or_else(|| cell.split_once(" (").and_then(|(source, rest)| Some((source, rest.split_once(") ")?.1))))
}

impl Table<'_> {
    /// Best first.
    pub fn readings(&self) -> Vec<Reading> {
        let names = self.names.map(EndNames::of);
        let is_named = |column: &usize| names.as_ref().is_some_and(|names| names.is_end(*column));
        let columns: Vec<usize> = (0..self.width)
            .filter(|column| *column < MOST_COLUMNS_WEIGHED || is_named(column))
            .take(2 * MOST_COLUMNS_WEIGHED)
            .collect();
        let mut readings: Vec<Reading> = Vec::new();
        let mut add = |reading: Reading| {
            readings.insert(readings.partition_point(|better| better.score >= reading.score), reading);
        };
        for (place, &second) in columns.iter().enumerate() {
            for &first in &columns[..place] {
                let (by_names, is_swapped) = names.as_ref().map_or((0.0, false), |names| names.evidence(first, second));
                let score = by_names + self.by_content(first, second) + self.by_place(first, second);
                add(Reading {
                    ends: if is_swapped { (second, first) } else { (first, second) },
                    score,
                    is_named: by_names > 2.0,
                });
            }
            if self.holds_interactions(second) {
                add(Reading { ends: (second, second), score: 12.0, is_named: true });
            }
        }
        readings
    }

    pub fn holds_interactions(&self, column: usize) -> bool {
        let has_form = self.rows.iter().all(|row| split_interaction(row.cell(column), "").is_some());
        has_form && self.names.is_some() && self.width > 2 || has_form && self.name_of(column).ends_with("name")
    }

    fn by_content(&self, first: usize, second: usize) -> f64 {
        let [a, b] = [first, second].map(|column| self.profile(column));
        let pairing = Pairing::of(a, b);
        let rows = self.rows.len() as f64;
        let likeness = match (a.is_numeric(), b.is_numeric()) {
            (true, true) => rows / (rows + ROWS_FOR_HALF_TRUST) * self.likeness_of_numbers(a, b, &pairing),
            // Words do not meet by chance.
            (false, false) => 1.0 + 7.0 * pairing.sharing.sqrt(),
            _ => -1.5,
        };
        // One relation, time or class at both ends is common, and an edge from a node to itself is not.
        let loops = (30.0 * pairing.loops / rows.max(10.0)).min(6.0) + if pairing.loops == rows { 6.0 } else { 0.0 };
        let spans =
            if a.holds_years() && b.holds_years() && a.least <= b.least && a.most <= b.most { 6.0 } else { 0.0 };
        likeness + 2.0 * pairing.novelty
            - loops
            - spans
            - self.against(first, b, &pairing)
            - self.against(second, a, &pairing)
    }

    fn likeness_of_numbers(&self, a: &Profile, b: &Profile, pairing: &Pairing) -> f64 {
        let common = (a.most.min(b.most) - a.least.max(b.least) + 1.0).max(0.0);
        // The top of a sorted list has only the first few of its sources.
        let (sharing, range) = if a.is_sorted && !a.counts_rows && !self.is_whole {
            (a.share_in(b), a.most - a.least + 1.0)
        } else {
            (pairing.sharing, a.most.max(b.most) - a.least.min(b.least) + 1.0)
        };
        let trust = if pairing.loops_by_chance >= 3.0 && pairing.looks_unrelated() { 0.5 } else { 1.0 };
        let avoided_loops = if pairing.loops == 0.0 { pairing.loops_by_chance.min(3.0) } else { 0.0 };
        let order = if pairing.is_ordered && common > 0.0 { 1.5 } else { 0.0 };
        let score = 5.0 * trust * sharing + 2.0 * common / range + 0.7 * avoided_loops + order;
        if score.is_finite() { score } else { 0.0 }
    }

    /// What speaks against this column as an end, beside `other`.
    fn against(&self, column: usize, other: &Profile, pairing: &Pairing) -> f64 {
        let own = self.profile(column);
        let rows = self.rows.len() as f64;
        let by_role = match self.role_of(column) {
            Role::RowNames => 12.0,
            // The children of a tree, and the nodes of a path, go up by one too.
            Role::RowNumbers if pairing.sharing > 0.95 && pairing.loops == 0.0 => 0.0,
            Role::RowNumbers => (0.5 + rows / 8.0).min(3.5),
            Role::Time if own.kind == Kind::Date => 6.0,
            Role::Time => 2.0,
            Role::Relation if pairing.sharing == 0.0 => (rows / own.distinct as f64 - 1.0).min(3.0),
            Role::Value if own.kind == Kind::Fraction => 8.0,
            Role::Value => 4.0,
            Role::Relation | Role::Unknown => 0.0,
        };
        let is_narrow = own.is_numeric() && !own.is_sorted && 4 * own.distinct < other.distinct;
        let by_name = if is_named_as_no_end(self.name_of(column)) { 3.0 } else { 0.0 };
        by_role + by_name + if is_narrow { 2.5 } else { 0.0 } + 6.0 * (1.0 - own.filled as f64 / rows)
    }

    fn by_place(&self, first: usize, second: usize) -> f64 {
        let cost = |column: usize| match self.role_of(column) {
            Role::RowNames => 0.0,
            _ if self.profile(column).filled == 0 => 0.0,
            _ if is_named_as_no_end(self.name_of(column)) => 0.3,
            Role::RowNumbers => (2.5 - self.rows.len() as f64 / 8.0).max(0.5),
            Role::Time | Role::Relation | Role::Value => 0.5,
            Role::Unknown => UNEXPLAINED,
        };
        let passed_over = (0..second.min(MOST_COLUMNS_WEIGHED)).filter(|&column| column != first);
        -passed_over.map(cost).sum::<f64>().min(MOST_FOR_PASSING_OVER) - 0.01 * second as f64
    }

    pub fn role_of(&self, column: usize) -> Role {
        let own = self.profile(column);
        // pandas and R leave their index unnamed. Joined tables repeat theirs.
        let is_unnamed = column == 0 && self.names.is_some() && self.name_of(0).is_empty();
        let is_near = |other: usize| other != column && 10.0 * self.profile(other).most >= own.least;
        let is_far_off = || !(0..self.width.min(column + 3).max(3)).any(is_near);
        match own.kind {
            _ if is_unnamed && (own.never_repeats() || own.kind == Kind::Whole) => Role::RowNames,
            Kind::Date => Role::Time,
            Kind::Fraction | Kind::Flag => Role::Value,
            _ if own.holds_years() => Role::Time,
            _ if own.counts_rows => Role::RowNumbers,
            Kind::Whole if own.is_sorted && own.least > 0.0 && is_far_off() => Role::Time,
            Kind::Whole if own.least < 0.0 && own.distinct <= 3 => Role::Value,
            Kind::Whole if own.is_binary() && !own.is_sorted && own.filled > 8 => Role::Value,
            Kind::Text if own.has_few_values() => Role::Relation,
            Kind::Whole | Kind::Text => Role::Unknown,
        }
    }

    /// Whether two columns of what might be a matrix are the ends of a table's edges.
    pub fn has_end_columns(&self) -> bool {
        let Some(&Reading { ends: (first, second), .. }) = self.readings().first() else { return false };
        let [a, b] = [first, second].map(|column| self.profile(column));
        let pairing = Pairing::of(a, b);
        let are_nodes = [a, b].iter().all(|end| end.kind != Kind::Fraction && end.filled == self.rows.len());
        let rows = self.rows.len() as f64;
        let is_varied = !(a.is_binary() && b.is_binary()) && pairing.novelty > 0.7 && pairing.loops <= rows / 50.0;
        let is_index = |column: usize| matches!(self.role_of(column), Role::RowNames | Role::RowNumbers);
        let is_among_first =
            first.abs_diff(second) == 1 && (0..first.min(second)).all(is_index) && pairing.sharing > 0.0;
        let others = (first.max(second) + 1..self.width.min(MOST_COLUMNS_WEIGHED)).map(|column| self.profile(column));
        let is_unlike = |other: &&Profile| other.is_binary() || other.kind != a.kind || 2 * other.distinct < b.distinct;
        let stand_out = 2 * others.clone().filter(is_unlike).count() >= others.count();
        let is_named = self.names.map(EndNames::of).is_some_and(|names| names.are_beyond_doubt());
        let has_second_index = self.rows.len() > 2 && is_index(0) && is_index(1);
        is_named || has_second_index || (are_nodes && is_varied && is_among_first && stand_out)
    }
}
