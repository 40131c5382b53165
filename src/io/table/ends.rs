//! Which two columns of a table are an edge's ends. Every pair gets a score from its content, its names and its place.

use super::column_names::{EndNames, is_named_as_no_end};
use super::grid::Table;
use super::points::*;
use super::profile::{Kind, MOST_COLUMNS_WEIGHED, Pairing, Profile};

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
                    is_named: by_names >= USUALLY_NAMED,
                });
            }
            if self.holds_interactions(second) {
                add(Reading { ends: (second, second), score: INTERACTIONS, is_named: true });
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
            (false, false) => BOTH_WORDS + SHARED_WORDS * pairing.sharing.sqrt(),
            _ => -WORDS_BESIDE_NUMBERS,
        };
        let some_loops = (PER_SHARE_OF_LOOPS * pairing.loops / rows.max(FEWEST_ROWS_FOR_LOOPS)).min(MOST_FOR_LOOPS);
        let loops = some_loops + if pairing.loops == rows { ONLY_LOOPS } else { 0.0 };
        let are_spans = a.holds_years() && b.holds_years() && a.least <= b.least && a.most <= b.most;
        let spans = if are_spans { SPANS_OF_YEARS } else { 0.0 };
        likeness + NOVELTY * pairing.novelty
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
        let are_unrelated = pairing.loops_by_chance >= LOOPS_TO_JUDGE_BY && pairing.looks_unrelated();
        let trust = if are_unrelated { TRUST_IN_UNRELATED } else { 1.0 };
        let avoided_loops = if pairing.loops == 0.0 { pairing.loops_by_chance.min(LOOPS_TO_JUDGE_BY) } else { 0.0 };
        let order = if pairing.is_ordered && common > 0.0 { ORDERED } else { 0.0 };
        let score =
            SHARED_NUMBERS * trust * sharing + SHARED_RANGE * common / range + PER_AVOIDED_LOOP * avoided_loops + order;
        if score.is_finite() { score } else { 0.0 }
    }

    /// What speaks against this column as an end, beside `other`.
    fn against(&self, column: usize, other: &Profile, pairing: &Pairing) -> f64 {
        let own = self.profile(column);
        let rows = self.rows.len() as f64;
        let by_role = match self.role_of(column) {
            Role::RowNames => ROW_NAMES,
            Role::RowNumbers if pairing.sharing > SHARING_OF_A_TREE && pairing.loops == 0.0 => 0.0,
            Role::RowNumbers => (LEAST_FOR_ROW_NUMBERS + rows / ROWS_PER_POINT).min(MOST_FOR_ROW_NUMBERS),
            Role::Time if own.kind == Kind::Date => DATES,
            Role::Time => OTHER_TIMES,
            Role::Relation if pairing.sharing == 0.0 => (rows / own.distinct as f64 - 1.0).min(MOST_FOR_RELATION),
            Role::Value if own.kind == Kind::Fraction => FRACTIONS,
            Role::Value => OTHER_VALUES,
            Role::Relation | Role::Unknown => 0.0,
        };
        let is_narrow = own.is_numeric() && !own.is_sorted && NARROWER_BY * own.distinct < other.distinct;
        let by_name = if is_named_as_no_end(self.name_of(column)) { NAMED_AS_NO_END } else { 0.0 };
        by_role + by_name + if is_narrow { NARROW } else { 0.0 } + PER_SHARE_OF_GAPS * (1.0 - own.filled as f64 / rows)
    }

    fn by_place(&self, first: usize, second: usize) -> f64 {
        let cost = |column: usize| match self.role_of(column) {
            Role::RowNames => 0.0,
            _ if self.profile(column).filled == 0 => 0.0,
            _ if is_named_as_no_end(self.name_of(column)) => PASSING_NAMED,
            Role::RowNumbers => (PASSING_ROW_NUMBERS - self.rows.len() as f64 / ROWS_PER_POINT).max(PASSING_EXPLAINED),
            Role::Time | Role::Relation | Role::Value => PASSING_EXPLAINED,
            Role::Unknown => PASSING_UNEXPLAINED,
        };
        let passed_over = (0..second.min(MOST_COLUMNS_WEIGHED)).filter(|&column| column != first);
        -passed_over.map(cost).sum::<f64>().min(MOST_FOR_PASSING) - PER_PLACE * second as f64
    }

    pub fn role_of(&self, column: usize) -> Role {
        let own = self.profile(column);
        // pandas and R leave their index unnamed. Joined tables repeat theirs.
        let is_unnamed = column == 0 && self.names.is_some() && self.name_of(0).is_empty();
        let is_near = |other: usize| other != column && FAR_OFF_BY * self.profile(other).most >= own.least;
        let last_near = (column + NEAR_COLUMNS).min(self.width.saturating_sub(1)).max(NEAR_COLUMNS);
        let is_far_off = || !(0..=last_near).any(is_near);
        match own.kind {
            _ if is_unnamed && (own.never_repeats() || own.kind == Kind::Whole) => Role::RowNames,
            Kind::Date => Role::Time,
            Kind::Fraction | Kind::Flag => Role::Value,
            _ if own.holds_years() => Role::Time,
            _ if own.counts_rows => Role::RowNumbers,
            Kind::Whole if own.is_sorted && own.least > 0.0 && is_far_off() => Role::Time,
            Kind::Whole if own.least < 0.0 && own.distinct <= MOST_SIGNS => Role::Value,
            Kind::Whole if own.is_binary() && !own.is_sorted && own.filled >= FEWEST_FLAGS => Role::Value,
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
        let is_varied = !(a.is_binary() && b.is_binary())
            && pairing.novelty > NOVELTY_OF_ENDS
            && pairing.loops <= rows / ROWS_PER_LOOP_OF_ENDS;
        let is_index = |column: usize| matches!(self.role_of(column), Role::RowNames | Role::RowNumbers);
        let is_among_first =
            first.abs_diff(second) == 1 && (0..first.min(second)).all(is_index) && pairing.sharing > 0.0;
        let others = (first.max(second) + 1..self.width.min(MOST_COLUMNS_WEIGHED)).map(|column| self.profile(column));
        let is_unlike =
            |other: &&Profile| other.is_binary() || other.kind != a.kind || UNLIKE_BY * other.distinct < b.distinct;
        let stand_out = 2 * others.clone().filter(is_unlike).count() >= others.count();
        let is_named = self.names.map(EndNames::of).is_some_and(|names| names.are_beyond_doubt());
        let has_second_index = self.rows.len() >= FEWEST_ROWS_OF_AN_INDEX && is_index(0) && is_index(1);
        is_named || has_second_index || (are_nodes && is_varied && is_among_first && stand_out)
    }
}
