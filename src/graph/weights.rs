//! Edge weights, laid out beside the adjacency array, and the unit in which they are whole numbers.

use crate::support::shared_slice::SharedSlice;

/// Two roundings to 32 bits can move a ratio of weights this far.
const ROUNDING: f64 = 1.3e-7;
/// Beyond this many units, rounding could hide the difference between two whole numbers.
const MOST_UNITS: f64 = (1 << 20) as f64;

const EXPONENT_BITS: u32 = 0x7f80_0000;

#[derive(Clone)]
pub struct EdgeWeights {
    /// For each adjacency entry: the edge's weight, which is the heavier arc's.
    pub(super) edges: SharedSlice<f32>,
    /// For each adjacency entry: the weight of the arc from the row's node. Empty if no two opposite arcs differ.
    pub(super) arcs: SharedSlice<f32>,
    pub scale: WeightScale,
}

/// What weights are measured against in a search, so that their unit makes no difference to an answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WeightScale {
    /// This weight of the file's…
    pub reference: f64,
    /// …is this many units.
    pub units: f64,
    /// Whether every weight is a whole number of units, as with counts or a few decimals. Sums are then exact.
    pub is_whole: bool,
    /// The least weight above zero.
    pub lightest: f32,
}

impl EdgeWeights {
    pub(super) fn new(edges: Vec<f32>, arcs: Vec<f32>) -> Self {
        let scale = WeightScale::of(if arcs.is_empty() { &edges } else { &arcs });
        Self { edges: SharedSlice::new(edges), arcs: SharedSlice::new(arcs), scale }
    }
}

impl WeightScale {
    fn of(weights: &[f32]) -> Self {
        let heaviest = weights.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
        let lightest = weights.iter().copied().filter(|&weight| weight > 0.0).fold(heaviest, f32::min);
        match units_in_lightest(weights, lightest, heaviest) {
            Some(units) => Self { reference: as_written(lightest), units, is_whole: true, lightest },
            // A power of two leaves each weight its 24 bits, so that sums of them are exact too, over a fair range.
            None => Self {
                reference: f32::from_bits(heaviest.to_bits() & EXPONENT_BITS).into(),
                units: 1.0,
                is_whole: false,
                lightest,
            },
        }
    }
}

/// The fewest parts of the lightest weight of which every weight is a whole number.
fn units_in_lightest(weights: &[f32], lightest: f32, heaviest: f32) -> Option<f64> {
    // The weights that ruled out earlier candidates rule out most later ones, which spares a pass over all.
    let mut witnesses = Vec::new();
    for units in (1u32..).map(f64::from) {
        let per_weight = units / f64::from(lightest);
        if f64::from(heaviest) * per_weight > MOST_UNITS {
            break;
        }
        let is_fractional = |weight: &&f32| {
            let amount = f64::from(**weight) * per_weight;
            (amount - f64::from((amount + 0.5) as u32)).abs() > ROUNDING * amount
        };
        if witnesses.iter().any(|weight| is_fractional(&weight)) {
            continue;
        }
        match weights.iter().find(is_fractional) {
            Some(&weight) => witnesses.push(weight),
            None => return Some(units),
        }
    }
    None
}

/// `0.1` rather than `0.10000000149`.
pub fn as_written(weight: f32) -> f64 {
    weight.to_string().parse().unwrap_or(weight.into())
}

#[test]
fn a_common_unit_is_found_at_any_scale_and_only_where_there_is_one() {
    for factor in [1.0, 1e-9, 1.0 / 3.0, 7e11] {
        let scale = WeightScale::of(&[0.483, 0.0, 0.99, 0.5, 1.0].map(|weight: f64| (weight * factor) as f32));
        assert_eq!((scale.units, scale.is_whole), (483.0, true));
    }
    assert!(!WeightScale::of(&[1e-9, 1e12]).is_whole);
    assert!(!WeightScale::of(&Vec::from_iter((2..50u8).map(|number| f32::from(number).sqrt()))).is_whole);
}
