//! Amounts as the small whole numbers that the partitioner and the flows need.

/// All of a ball's instances together get about this many units, which keeps every flow within 64 bits.
const UNITS: f64 = (1 << 25) as f64;

/// Finer units would show the noise in the last digits of weights, and scaling a file's weights could then change
/// an answer.
const MOST_UNITS_IN_THE_LIGHTEST: f64 = 1024.0;

#[derive(Clone, Copy)]
pub struct Rounding {
    /// The amount that one unit stands for.
    pub unit: f64,
    /// The least and the most of an amount over what it was rounded to.
    least_ratio: f64,
    most_ratio: f64,
}

impl Rounding {
    pub const NONE: Self = Self { unit: 1.0, least_ratio: 1.0, most_ratio: 1.0 };

    /// Rounds each amount, and none above zero to zero. Whole amounts stay exact if they fit, and so do equal ones.
    pub fn apply(amounts: &[f64], are_whole: bool) -> (Self, Vec<u32>) {
        let sum: f64 = amounts.iter().sum();
        let exact_unit = if are_whole { common_divisor(amounts) } else { common_value(amounts) };
        let lightest = amounts.iter().copied().filter(|&amount| amount > 0.0).fold(sum, f64::min);
        let rounding_unit = (sum / UNITS).max(lightest / MOST_UNITS_IN_THE_LIGHTEST);
        let unit = exact_unit.filter(|unit| sum / unit <= UNITS).unwrap_or(rounding_unit);
        let mut rounding = Self { unit: if sum > 0.0 { unit } else { 1.0 }, ..Self::NONE };
        let units = amounts.iter().map(|&amount| rounding.round(amount)).collect();
        (rounding, units)
    }

    fn round(&mut self, amount: f64) -> u32 {
        if amount == 0.0 {
            return 0;
        }
        let exact = amount / self.unit;
        let units = ((exact + 0.5) as u32).max(1);
        if exact != f64::from(units) {
            self.least_ratio = self.least_ratio.min(exact / f64::from(units));
            self.most_ratio = self.most_ratio.max(exact / f64::from(units));
        }
        units
    }

    pub fn is_exact(&self) -> bool {
        self.least_ratio == self.most_ratio
    }

    /// Any set's true cut / volume is at least this much of its rounded one.
    pub fn worst_factor(&self) -> f64 {
        self.least_ratio / self.most_ratio
    }
}

fn common_divisor(amounts: &[f64]) -> Option<f64> {
    let mut divisor = 0;
    for &amount in amounts {
        let mut other = amount as u64;
        while other != 0 {
            other = std::mem::replace(&mut divisor, other) % other;
        }
        if divisor == 1 {
            break;
        }
    }
    (divisor > 0).then_some(divisor as f64)
}

fn common_value(amounts: &[f64]) -> Option<f64> {
    let mut positive = amounts.iter().copied().filter(|&amount| amount > 0.0);
    positive.next().filter(|&first| positive.all(|amount| amount == first))
}
