//! Which columns of a table hold an edge's ends, weight and sign: those that the user names, or else the likeliest.

use super::column_names::{NOT_WEIGHTS, WEIGHTS, is_named_as_no_end, plain};
use super::ends::{Reading, Role};
use super::grid::Table;
use super::points::CLOSE;
use super::profile::{Kind, TIMESTAMPS_FROM};
use crate::io::notes::{NoteCode, Notes};
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::io::values::{Weight, is_number, means_negative};
use crate::support::wording::listed;
use crate::{Error, Result};

/// Fewer numbers than this may rise by chance.
const FEWEST_RISING: usize = 20;

#[derive(Clone)]
pub struct Columns {
    pub source: usize,
    /// The same as `source` where one column names both ends.
    pub target: usize,
    pub weight: Option<usize>,
    /// The weight's key in networkx's dict.
    pub weight_key: Option<String>,
    /// What stands between thousands, where some weights show the decimal mark to be the other.
    pub thousands_mark: Option<char>,
    pub sign: Option<usize>,
    /// Gephi's column that says Directed or Undirected for each edge.
    pub direction: Option<usize>,
    /// The sign column's values that mean negative; `None` for the usual words and numbers below zero.
    pub negative: Option<Vec<String>>,
    /// Whether the second column names a relation, as in SIF.
    pub has_relation: bool,
}

impl Columns {
    pub fn is_negative(&self, value: &str) -> bool {
        match &self.negative {
            Some(values) => values.iter().any(|negative| negative.trim().eq_ignore_ascii_case(value)),
            None => means_negative(value),
        }
    }
}

/// Whether the last mark in the number is this one, and cannot stand between thousands.
pub fn shows_decimals(number: &str, mark: char) -> bool {
    let Some((whole, part)) = number.rsplit_once(mark).filter(|(_, part)| !part.contains(['.', ','])) else {
        return false;
    };
    part.len() != 3 || (!whole.contains(mark) && !(1..=3).contains(&whole.trim_start_matches(['-', '0']).len()))
}

/// What is known of the columns before their content is looked at.
#[derive(Clone, Copy, Default)]
pub struct Known {
    pub ends: Option<(usize, usize)>,
    pub is_signed: bool,
}

impl Table<'_> {
    /// Among the readings that have the ends that the user gave.
    fn guess_ends(&self, given: [Option<usize>; 2], notes: &mut Notes) -> (usize, usize) {
        let mut readings = if self.width > 2 || self.names.is_some() { self.readings() } else { Vec::new() };
        readings.retain(|Reading { ends, .. }| given.iter().flatten().all(|end| [ends.0, ends.1].contains(end)));
        let Some(&Reading { ends, score, is_named }) = readings.first() else { return (0, 1) };
        let both =
            |(source, target): (usize, usize)| format!("{} and {}", self.describe(source), self.describe(target));
        if ends.0 == ends.1 {
            notes.remark(NoteCode::EndsGuessed, format!("Both ends were read from {}.", self.describe(ends.0)));
            return ends;
        }
        let passed_over = || (0..ends.0.max(ends.1)).filter(|&column| column != ends.0.min(ends.1) && !is_named);
        let is_plainly_no_end = |column: usize| {
            self.role_of(column) == Role::RowNames
                || self.profile(column).filled == 0
                || is_named_as_no_end(self.name_of(column))
        };
        let surprising = passed_over().find(|&column| !is_plainly_no_end(column));
        let why = surprising.or(passed_over().next()).map_or(String::new(), |column| {
            format!(", because {} {}", self.describe(column), self.role_of(column).reason())
        });
        let assumed = format!("Assumed the ends are {}{why}.", both(ends));
        match readings.get(1).filter(|second| second.ends.0 != second.ends.1) {
            Some(second) if score - second.score < CLOSE || surprising.is_some() => {
                let is_close = score - second.score < CLOSE;
                let note =
                    if is_close { format!("{assumed} It could also be {}.", both(second.ends)) } else { assumed };
                let other = ReadOptions::with(|options| {
                    options.source = Some(self.spelling(second.ends.0));
                    options.target = Some(self.spelling(second.ends.1));
                });
                notes.offer(NoteCode::EndsGuessed, note, &format!("Use {}", both(second.ends)), other);
            }
            _ if !why.is_empty() => notes.remark(NoteCode::EndsGuessed, assumed),
            _ => {}
        }
        ends
    }

    fn guess_weight(&self, ends: [usize; 2], notes: &mut Notes) -> Option<usize> {
        let may_weigh =
            |column: &usize| self.values(*column).iter().any(|value| Weight::parse(value).number().is_some());
        if let Some(named) = self.named(WEIGHTS).filter(|column| !ends.contains(column)) {
            if may_weigh(&named) {
                return Some(named);
            }
            if self.profile(named).kind == Kind::Text {
                let note =
                    format!("The column {} holds words, not numbers: read without weights.", self.describe(named));
                notes.add(NoteCode::WeightGuessed, note);
            }
        }
        let after = ends[0].max(ends[1]) + 1;
        let column = match self.names {
            Some(names) => Some(after).filter(|_| {
                names.iter().skip(after + 1).all(String::is_empty) && self.named(NOT_WEIGHTS) != Some(after)
            }),
            None => Some(after),
        };
        let column = column.filter(|&column| self.profile(column).is_numeric())?;
        let own = self.profile(column);
        let is_whole = own.kind == Kind::Whole;
        let why = if own.least >= TIMESTAMPS_FROM.into() && own.most < 4.0 * own.least && (is_whole || own.most < 4e9) {
            "its numbers are large and lie close together"
        } else if own.holds_years() {
            "its numbers could all be years"
        } else if is_whole && own.is_sorted && own.filled >= FEWEST_RISING && own.distinct >= 5 {
            "its numbers only rise"
        } else {
            return Some(column).filter(|_| own.least != 0.0 || own.most != 0.0);
        };
        let note = format!("Assumed that {} holds times, not weights, because {why}.", self.describe(column));
        let weighted = ReadOptions::with(|options| options.weight = Some(self.spelling(column)));
        notes.offer(NoteCode::WeightGuessed, note, "Use it as weights", weighted);
        None
    }

    fn thousands_mark(&self, column: usize) -> Option<char> {
        let values = self.values(column);
        let is_decimal_mark = |mark: char| values.iter().any(|value| is_number(value) && shows_decimals(value, mark));
        let (point, comma) = (is_decimal_mark('.'), is_decimal_mark(','));
        (point != comma).then_some(if point { ',' } else { '.' })
    }

    /// A dash is a sign only beside a plus. Alone, it is how some tables leave a cell empty.
    fn guess_sign(&self, ends: [usize; 2], options: &ReadOptions) -> Option<usize> {
        let has_only_signs = |column: &usize| {
            let values = self.values(*column);
            let is_sign = |value: &str| value != "-" || values.contains("+") || options.follows(OldRule::DashIsSign);
            values.len() <= 2 && values.iter().any(|value| !is_number(value) && means_negative(value) && is_sign(value))
        };
        let may_be_between_ends = ends == [0, 2] && !options.follows(OldRule::NoSignBetweenEnds);
        let is_signed_relation = |_: &usize| may_be_between_ends && self.values(1).iter().eq(["-1", "1"].iter());
        let later = || (ends[0].max(ends[1]) + 1..self.width.min(50)).find(has_only_signs);
        self.named("sign polarity").or_else(later).or(Some(1).filter(is_signed_relation))
    }

    fn ends(&self, options: &ReadOptions, known: Known, notes: &mut Notes) -> Result<(usize, usize)> {
        let source = self.option(options.source.as_deref())?.flatten();
        let target = self.option(options.target.as_deref())?.flatten();
        if let Some(ends) = source.zip(target) {
            return Ok(ends);
        }
        let (first, second) = match known.ends {
            _ if options.follows(OldRule::EndsByOverlap) => self.ends_by_overlap(notes),
            Some(ends) => ends,
            None => self.guess_ends([source, target], notes),
        };
        // A guess gives way where the user has taken its column for the other end.
        let likely_source = if target == Some(first) { second } else { first };
        let likely_target = if source == Some(second) { first } else { second };
        Ok((source.unwrap_or(likely_source), target.unwrap_or(likely_target)))
    }

    /// The column, and the key in networkx's dicts.
    fn weight(
        &self,
        options: &ReadOptions,
        ends: [usize; 2],
        notes: &mut Notes,
    ) -> Result<(Option<usize>, Option<String>)> {
        let usual_key = || Some("weight".to_owned());
        let has_dicts = self.rows.iter().any(|row| row.has_dict);
        Ok(match self.option(options.weight.as_deref()) {
            Err(_) if has_dicts => (None, options.weight.clone()),
            Ok(Some(None)) if !options.follows(OldRule::NoneDropsOnlyWeightColumn) => (None, None),
            Ok(None) if options.follows(OldRule::WeightByPlace) => {
                (self.weight_by_place(ends[0].max(ends[1]), notes).filter(|column| !ends.contains(column)), usual_key())
            }
            Ok(None) => (self.guess_weight(ends, notes), usual_key()),
            chosen => (chosen?.flatten(), usual_key()),
        })
    }

    pub fn columns(&self, options: &ReadOptions, known: Known, notes: &mut Notes) -> Result<Columns> {
        let (source, target) = self.ends(options, known, notes)?;
        if source == target && !self.holds_interactions(source) {
            return Err(Error::bad_option("The source and the target must be different columns."));
        }
        let ends = [source, target];
        let is_free = |column: &usize| !ends.contains(column);
        let (mut weight, weight_key) = self.weight(options, ends, notes)?;
        let chosen_sign = self.option(options.sign.as_deref())?;
        let mut sign = chosen_sign.unwrap_or_else(|| self.guess_sign(ends, options).filter(is_free));
        let mut negative = options.negative.clone();
        if options.sign.is_none() && sign.is_none() {
            if negative.is_some() {
                sign = weight.or_else(|| (0..self.width).find(is_free));
            } else if known.is_signed && weight.is_some_and(|column| self.values(column).into_iter().eq(["1", "2"])) {
                notes.add(
                    NoteCode::SignGuessed,
                    "The header says signed, but the only values are 1 and 2: assumed that 2 means negative.",
                );
                sign = weight;
                negative = Some(vec!["2".to_owned()]);
            }
        }
        if options.weight.is_none() && weight == sign {
            weight = None;
        }
        let states_direction = |column: &usize| {
            self.values(*column)
                .iter()
                .all(|value| ["directed", "undirected", "mutual"].contains(&plain(value).as_str()))
        };
        let direction = self.named("type direction").filter(states_direction);
        let has_relation = ends == [0, 2] && self.names.is_none();
        let thousands_mark = weight
            .filter(|_| !options.follows(OldRule::NoThousandsMark))
            .and_then(|column| self.thousands_mark(column));
        Ok(Columns { source, target, weight, weight_key, thousands_mark, sign, direction, negative, has_relation })
    }

    pub fn describe_roles(&self, columns: &Columns) -> String {
        let roles = [
            ("source", Some(columns.source)),
            ("target", Some(columns.target)),
            ("weight", columns.weight),
            ("sign", columns.sign),
        ];
        listed(roles.into_iter().filter_map(|(role, column)| Some(format!("{role}: {}", self.describe(column?)))))
    }

    /// Sets the options that give these same columns.
    pub fn record(&self, columns: &Columns, reading: &mut ReadOptions) {
        let spelled = |column: Option<usize>| Some(column.map_or("none".to_owned(), |column| self.spelling(column)));
        let key = columns.weight_key.clone().filter(|_| self.rows.iter().any(|row| row.has_dict));
        reading.source = spelled(Some(columns.source));
        reading.target = spelled(Some(columns.target));
        reading.weight = key.filter(|_| columns.weight.is_none()).or(spelled(columns.weight));
        reading.sign = spelled(columns.sign);
        reading.negative.clone_from(&columns.negative);
    }
}
