//! What each column of a table's sample holds, and how two columns go together.

use super::syntax::Row;
use crate::graph::{ABSENT, Names};
use crate::io::values::{as_whole_number, is_empty, means_missing, parse_count, parse_flag, parse_number};

/// Later columns are taken for ends only if the header or the user says so.
pub const MOST_COLUMNS_WEIGHED: usize = 30;
/// Whole numbers from here up may be seconds since 1970.
pub const TIMESTAMPS_FROM: f32 = 1e8;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Whole,
    Fraction,
    Date,
    Flag,
    Text,
}

pub struct Profile {
    /// By row. Equal values have equal codes in all columns, and a missing one has `ABSENT`.
    codes: Vec<u32>,
    /// By code.
    counts: Vec<u16>,
    /// By row, and NaN where there is none.
    numbers: Vec<f64>,
    pub kind: Kind,
    pub filled: usize,
    pub distinct: usize,
    pub least: f64,
    pub most: f64,
    /// Whether its numbers never fall.
    pub is_sorted: bool,
    /// Whether it goes up by one a row, as `7` or as `e7`.
    pub counts_rows: bool,
}

fn kind_of(cell: &str) -> Kind {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    let is_date_mark = |next: &char| "-/:".contains(*next);
    let is_date = || {
        let is_of_digits =
            cell.chars().all(|next| next.is_ascii_digit() || is_date_mark(&next) || " TZ.+".contains(next));
        let first_number = cell.bytes().take_while(u8::is_ascii_digit).count();
        is_of_digits
            && [1, 2, 4].contains(&first_number)
            && cell.len() >= 8
            && cell.chars().filter(is_date_mark).count() >= 2
    };
    if parse_count(digits).is_some() {
        Kind::Whole
    } else if parse_number(cell).is_some() {
        Kind::Fraction
    } else if parse_flag(cell).is_some() {
        Kind::Flag
    } else if is_date() {
        Kind::Date
    } else {
        Kind::Text
    }
}

impl Profile {
    /// `values` gives the codes, and is shared by the columns of one table.
    pub fn of(rows: &[Row], column: usize, values: &mut Names) -> Self {
        let mut codes = Vec::new();
        let mut numbers = Vec::new();
        let mut kinds = [0; 5];
        for row in rows {
            let whole = as_whole_number(row.cell(column));
            let cell = whole.as_deref().unwrap_or(row.cell(column));
            let is_missing = is_empty(cell) || means_missing(cell);
            kinds[kind_of(cell) as usize] += usize::from(!is_missing);
            codes.push(if is_missing { ABSENT } else { values.intern(cell) });
            numbers.push(cell.parse().ok().filter(|number: &f64| number.is_finite()).unwrap_or(f64::NAN));
        }
        let mut counts = vec![0u16; values.len()];
        codes.iter().filter(|&&code| code != ABSENT).for_each(|&code| counts[code as usize] += 1);
        let filled: usize = kinds.iter().sum();
        let [whole, fractions, dates, flags, _] = kinds;
        let kind = match () {
            () if 2 * (whole + fractions) > filled && 20 * fractions > filled => Kind::Fraction,
            () if 2 * (whole + fractions) > filled => Kind::Whole,
            () if 2 * dates > filled => Kind::Date,
            () if flags == filled => Kind::Flag,
            () => Kind::Text,
        };
        let count = |row: &Row| {
            let whole = as_whole_number(row.cell(column));
            parse_count(
                whole.as_deref().unwrap_or(row.cell(column)).trim_start_matches(|next: char| !next.is_ascii_digit()),
            )
        };
        let goes_up_by_one = |pair: &[Row]| count(&pair[0]).is_some_and(|at| at.checked_add(1) == count(&pair[1]));
        Self {
            kind,
            filled,
            distinct: counts.iter().filter(|&&count| count > 0).count(),
            least: numbers.iter().copied().fold(f64::NAN, f64::min),
            most: numbers.iter().copied().fold(f64::NAN, f64::max),
            is_sorted: numbers.windows(2).all(|pair| pair[0] <= pair[1]),
            counts_rows: rows.len() > 1 && rows.windows(2).all(goes_up_by_one),
            codes,
            counts,
            numbers,
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.kind, Kind::Whole | Kind::Fraction)
    }

    pub fn never_repeats(&self) -> bool {
        self.distinct == self.codes.len()
    }

    /// A few values, said again and again.
    pub fn has_few_values(&self) -> bool {
        self.distinct <= (self.filled / 20).max(3) && 2 * self.distinct <= self.filled.max(2)
    }

    pub fn is_binary(&self) -> bool {
        self.kind == Kind::Flag || (self.kind == Kind::Whole && self.least >= 0.0 && self.most <= 1.0)
    }

    pub fn holds_years(&self) -> bool {
        self.kind == Kind::Whole && self.least >= 1700.0 && self.most <= 2100.0
    }

    fn count_of(&self, code: u32) -> u16 {
        self.counts.get(code as usize).copied().unwrap_or(0)
    }

    /// The share of its cells whose value the other column has too.
    pub fn share_in(&self, other: &Self) -> f64 {
        self.codes.iter().filter(|&&code| other.count_of(code) > 0).count() as f64 / self.filled.max(1) as f64
    }
}

/// How two columns go together, row by row.
pub struct Pairing {
    /// The geometric mean of the two shares of cells whose value is also in the other column.
    pub sharing: f64,
    /// Rows with the same value in both, and how many there would be if the two had nothing to do with each other.
    pub loops: f64,
    pub loops_by_chance: f64,
    /// The share of the rows that repeat no earlier one in these columns.
    pub novelty: f64,
    /// Whether one column's number is always the lower.
    pub is_ordered: bool,
}

impl Pairing {
    pub fn of(first: &Profile, second: &Profile) -> Self {
        let rows = first.codes.len().max(1) as f64;
        let codes = || first.codes.iter().zip(&second.codes);
        let numbers = || first.numbers.iter().zip(&second.numbers);
        let mut pairs: Vec<u64> = codes().map(|(&a, &b)| u64::from(a) << 32 | u64::from(b)).collect();
        pairs.sort_unstable();
        pairs.dedup();
        Self {
            sharing: (first.share_in(second) * second.share_in(first)).sqrt(),
            loops: codes().filter(|&(a, b)| a == b && *a != ABSENT).count() as f64,
            loops_by_chance: first.codes.iter().map(|&code| f64::from(second.count_of(code))).sum::<f64>() / rows,
            novelty: pairs.len() as f64 / rows,
            is_ordered: numbers().all(|(a, b)| a < b) || numbers().all(|(a, b)| a > b),
        }
    }

    /// The two ends of an edge avoid being equal. Unrelated columns do not.
    pub fn looks_unrelated(&self) -> bool {
        self.loops > 0.0 && (0.4 * self.loops_by_chance..=3.0 * self.loops_by_chance + 2.0).contains(&self.loops)
    }
}
