//! Which delimiter a table has.

use super::fields::{Delimiter, Dialect, Fields};
use super::syntax::{MOST_TITLE_LINES, commonest, width_before_remark};
use crate::io::values::parse_number;
use crate::support::wording::{listed, quoted};
use crate::{Error, Result};

pub fn named(name: &str) -> Result<Delimiter> {
    let found = Delimiter::ALL.into_iter().find(|known| name == known.name() || name.as_bytes() == [known.byte()]);
    let names = listed(Delimiter::ALL.map(Delimiter::name));
    found.ok_or_else(|| Error::bad_option(format!("The delimiter must be one of {names}, not {}.", quoted(name))))
}

pub fn likeliest(lines: &[&str], dialect: Dialect) -> Delimiter {
    if is_numbers_between_spaces(lines, dialect) {
        return Delimiter::Space;
    }
    let mut fields = Fields::new(dialect);
    let mut best = Delimiter::Space;
    let mut best_fit = 0.0;
    for delimiter in Delimiter::ALL {
        let width_of = |line: &&str| {
            fields.split(line, delimiter);
            width_before_remark(&fields, line, delimiter)
        };
        let widths: Vec<usize> = lines.iter().map(width_of).collect();
        let titles = widths.iter().take_while(|&&width| width < 2).count().min(MOST_TITLE_LINES).min(widths.len() / 2);
        let split_share =
            widths[titles..].iter().filter(|&&width| width > 1).count() as f64 / (widths.len() - titles).max(1) as f64;
        let (width, same_share) = commonest(widths[titles..].iter().copied());
        // Names hold spaces far more often than other delimiters, so spaces win only when nothing else fits,
        // or when some lines have tabs and the others spaces.
        let beatable = best_fit < 1.25 || (best == Delimiter::Tab && best_fit < 2.0 && same_share == 1.0);
        let fit = split_share + same_share;
        if width > 1 && fit > best_fit && (delimiter != Delimiter::Space || beatable) {
            best = delimiter;
            best_fit = fit;
        }
    }
    best
}

/// Lines such as `1 2<tab>3` or `1 2 0,5`, whose tab or comma is not the delimiter.
fn is_numbers_between_spaces(lines: &[&str], dialect: Dialect) -> bool {
    let mut fields = Fields::new(dialect);
    let fits = |line: &&&str| {
        fields.split(line, Delimiter::Space);
        let tokens: Vec<&str> = fields.all(line).collect();
        let Some((ids, rest)) = tokens.split_at_checked(2) else { return false };
        let first_cell_has_gap = line.trim().split('\t').next().is_some_and(|cell| cell.contains(' '));
        let numbers_follow =
            !rest.is_empty() && rest.iter().all(|&token| parse_number(token).is_some() && !token.ends_with(','));
        let numeric_ids = ids.iter().all(|id| parse_number(id).is_some());
        let plain_ids = !ids.iter().any(|id| id.contains([',', ';', '|']));
        plain_ids && first_cell_has_gap && numbers_follow && (numeric_ids || (!line.contains('\t') && rest.len() == 1))
    };
    // A title and a header need not fit.
    lines.iter().filter(fits).count() >= lines.len().saturating_sub(2).max(1)
}
