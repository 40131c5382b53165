//! How an attribute's values are coloured: on a scale, or by category.

use crate::graph::{Attribute, Node};
use crate::support::sort;
use crate::support::tally::Tally;
use serde::Serialize;

/// The commonest so many categories have colours of their own.
const COLOURS: usize = 8;
const MOST_CATEGORIES_LISTED: usize = 1_000;

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Scheme {
    Scale {
        least: f64,
        most: f64,
    },
    /// The commonest come first.
    Categories {
        ranked: Vec<String>,
        count: usize,
    },
}

pub struct Colouring {
    pub scheme: Scheme,
    /// By the value's code: a place on the scale from 0 to 1, or a category's rank.
    pub positions: Vec<f32>,
}

impl Colouring {
    /// Numbers are a measurement if there are many different ones, or any with a fraction.
    pub fn among(nodes: &mut dyn ExactSizeIterator<Item = Node>, attribute: &Attribute) -> Self {
        let node_count = nodes.len();
        let values = attribute.values();
        let mut tally = Tally::<u64>::new(values.len());
        tally.add_all(nodes.filter_map(|node| attribute.code(node)).map(|code| (code, 1)));
        let mut counts: Vec<(u32, u64)> = tally.drain().collect();
        // Of two values that are as common, that of the earlier node stays first.
        sort::largest_first(&mut counts, |&(_, count)| count);
        let codes: Vec<u32> = counts.into_iter().map(|(code, _)| code).collect();

        let number = |&code: &u32| values.get(code).parse::<f64>().ok().filter(|number| number.is_finite());
        let is_measurement = |numbers: &Vec<f64>| {
            let are_many = 3 * numbers.len() > node_count || numbers.len() > MOST_CATEGORIES_LISTED;
            numbers.len() > COLOURS && (are_many || numbers.iter().any(|number| number.fract() != 0.0))
        };
        let mut positions = vec![0.0; values.len()];
        if let Some(numbers) = codes.iter().map(number).collect::<Option<_>>().filter(is_measurement) {
            let least = numbers.iter().copied().fold(f64::INFINITY, f64::min);
            let most = numbers.iter().copied().fold(least, f64::max);
            for (&code, number) in codes.iter().zip(numbers) {
                positions[code as usize] = ((number - least) / (most - least)) as f32;
            }
            return Self { scheme: Scheme::Scale { least, most }, positions };
        }

        codes.iter().enumerate().for_each(|(rank, &code)| positions[code as usize] = rank as f32);
        let ranked = codes.iter().take(MOST_CATEGORIES_LISTED).map(|&code| values.get(code).to_owned()).collect();
        Self { scheme: Scheme::Categories { ranked, count: codes.len() }, positions }
    }
}
