//! Counts, node numbers, weights and signs, as files write them.

use crate::graph::Node;
use crate::support::limits::{MOST_EDGES, MOST_NODES};
use crate::support::wording::{grouped, quoted};
use crate::{Error, Result};

/// Refuses a header's promise before any work is done on it.
pub fn check_promise(nodes: u64, edges: u64) -> Result<()> {
    for (promised, most, noun) in [(nodes, MOST_NODES, "nodes"), (edges, MOST_EDGES, "edges")] {
        if promised > most {
            return Err(Error::too_large(format!(
                "The header promises {} {noun}; the limit is {}.",
                grouped(promised),
                grouped(most)
            )));
        }
    }
    Ok(())
}

/// A count in a header. One too long for 64 bits is still a count, and will be refused as too large.
pub fn parse_count(text: &str) -> Option<u64> {
    (!text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.parse().unwrap_or(u64::MAX))
}

/// A node's number, from 1 to `count`, as its index from 0.
pub fn parse_index(text: &str, count: u64) -> Result<Node> {
    let number = parse_count(text).filter(|number| (1..=count).contains(number));
    let wrong = || Error::bad_file(format!("{} is not a node number from 1 to {}.", quoted(text), grouped(count)));
    number.map(|number| number as Node - 1).ok_or_else(wrong)
}

/// A finite number, with a decimal point or comma. Its size is clamped to what a weight can hold.
pub fn parse_number(text: &str) -> Option<f32> {
    let text = text.trim();
    let number: f64 = text.parse().ok().or_else(|| {
        let grouping_and_decimal = match (text.rfind(','), text.rfind('.')) {
            (Some(comma), Some(point)) if comma < point => [',', '.'],
            _ if text.matches(',').count() > 1 => [',', '.'],
            _ if text.contains([',', '−']) => ['.', ','],
            _ => return None,
        };
        let [grouping, decimal] = if text.contains(',') { grouping_and_decimal } else { [',', '.'] };
        text.replace(grouping, "").replace(decimal, ".").replace('−', "-").parse().ok()
    })?;
    number.is_finite().then(|| number.clamp(f32::MIN.into(), f32::MAX.into()) as f32)
}

pub fn is_number(text: &str) -> bool {
    parse_number(text).is_some()
}

/// What R, pandas, spreadsheets and databases write for a missing value.
pub fn means_missing(text: &str) -> bool {
    const WORDS: [&str; 9] = ["na", "n/a", "#n/a", "<na>", "nan", "null", "none", "\\n", "?"];
    WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub fn is_empty(text: &str) -> bool {
    matches!(text, "" | "-")
}

pub fn parse_flag(text: &str) -> Option<bool> {
    let is = |words: [&str; 2]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    (is(["true", "yes"]) || is(["false", "no"])).then(|| is(["true", "yes"]))
}

/// The digits of a whole number that was written as a float: `2.0`, `1e+05` or `1.200e1`.
pub fn as_whole_number(text: &str) -> Option<String> {
    const MOST_DIGITS: usize = 40;
    let magnitude = text.strip_prefix('-').unwrap_or(text);
    let (mantissa, exponent) = magnitude.split_once(['e', 'E']).unwrap_or((magnitude, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let is_padded = whole.len() > 1 && whole.starts_with('0');
    if whole == magnitude || is_padded || parse_count(whole).and(parse_count(fraction)).is_none() {
        return None;
    }
    let length = exponent.parse::<usize>().ok().filter(|&zeros| zeros < MOST_DIGITS)? + whole.len();
    let mut digits = whole.chars().chain(fraction.chars());
    let number: String = digits.by_ref().chain(std::iter::repeat('0')).take(length).collect();
    digits.all(|digit| digit == '0').then(|| match number.trim_start_matches('0') {
        "" => "0".to_owned(),
        number => format!("{}{number}", &text[..text.len() - magnitude.len()]),
    })
}

/// A number with spaces or apostrophes between its thousands.
fn with_gaps(text: &str) -> Option<f32> {
    let groups = || text.split([' ', '\u{a0}', '\u{202f}', '\'', '’']);
    let has_three_digits = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    parse_number(&groups().collect::<String>()).filter(|_| groups().skip(1).all(has_three_digits))
}

/// What stands where a weight belongs.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Weight {
    Number(f32),
    #[default]
    Missing,
    Infinite,
    Words,
}

impl Weight {
    #[inline]
    pub fn parse(text: &str) -> Self {
        let text = text.trim();
        match parse_number(text) {
            // Too small for a weight to hold, but an edge all the same.
            Some(0.0) if text.parse::<f64>().is_ok_and(|tiny| tiny != 0.0) => Self::Number(f32::MIN_POSITIVE),
            Some(number) => Self::Number(number),
            None if is_empty(text) || means_missing(text) => Self::Missing,
            None if text.parse::<f64>().is_ok() => Self::Infinite,
            None => parse_flag(text).map(f32::from).or_else(|| with_gaps(text)).map_or(Self::Words, Self::Number),
        }
    }

    pub fn number(self) -> Option<f32> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    pub fn is_odd(self) -> bool {
        matches!(self, Self::Infinite | Self::Words)
    }
}

/// A weight where words would mean that the file is not what it seems, as in a matrix. An infinite one is missing.
pub fn parse_weight(text: &str) -> Result<Option<f32>> {
    match Weight::parse(text) {
        Weight::Words => Err(Error::bad_file(format!("The weight {} is not a number.", quoted(text)))),
        weight => Ok(weight.number()),
    }
}

/// Whether a value in a column or attribute called "sign" means a negative edge.
pub fn means_negative(value: &str) -> bool {
    const WORDS: [&str; 9] = ["-", "−", "neg", "negative", "foe", "enemy", "distrust", "inhibition", "inhibits"];
    WORDS.iter().any(|word| value.trim().eq_ignore_ascii_case(word))
        || parse_number(value).is_some_and(|number| number < 0.0)
}
