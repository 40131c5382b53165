//! Motif conductance in integers, and the order in which clusters are preferred.

use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    /// Instances with nodes on both sides.
    pub cut: u64,
    /// Instance endpoints inside.
    pub volume: u64,
    /// The graph's whole volume, or any lower bound on it of at least twice `volume`: both give the same results.
    pub total: u64,
}

impl Score {
    pub fn outside(&self) -> u64 {
        self.total - self.volume
    }

    /// The denominator.
    pub fn smaller_side(&self) -> u64 {
        self.volume.min(self.outside())
    }

    pub fn conductance(&self) -> Option<f64> {
        (self.smaller_side() > 0).then(|| self.cut as f64 / self.smaller_side() as f64)
    }

    /// A cluster holds at most three quarters of the volume.
    pub fn is_local(&self) -> bool {
        self.volume <= 3 * self.outside().min(self.volume)
    }

    /// `Less` is better. Defined conductances come first, then undefined ones, then sets that are too large.
    #[inline]
    pub fn rank(&self, other: &Self) -> Ordering {
        let class = |score: &Self| if score.is_local() { u8::from(score.volume == 0) } else { 2 };
        match (class(self), class(other)) {
            (0, 0) => compare_ratios((self.cut, self.smaller_side()), (other.cut, other.smaller_side())),
            (2, 2) => self.volume.cmp(&other.volume),
            (ours, theirs) => ours.cmp(&theirs),
        }
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.rank(other).is_lt()
    }

    /// For captions: three decimals, or two significant digits where those would show a small value as zero.
    pub fn text(&self) -> String {
        let Some(value) = self.conductance() else { return "undefined".to_owned() };
        let zeros = self.smaller_side().saturating_sub(1).checked_div(self.cut).and_then(u64::checked_ilog10);
        let decimals = zeros.filter(|&zeros| zeros >= 3).map_or(3, |zeros| zeros as usize + 2);
        format!("{value:.decimals$}")
    }
}

/// Compares two fractions exactly.
#[inline]
pub fn compare_ratios((a, over_a): (u64, u64), (b, over_b): (u64, u64)) -> Ordering {
    if (a | over_a | b | over_b) >> 32 == 0 {
        // Wide products are slow in wasm.
        return (a * over_b).cmp(&(b * over_a));
    }
    (u128::from(a) * u128::from(over_b)).cmp(&(u128::from(b) * u128::from(over_a)))
}

#[test]
fn a_small_conductance_is_not_shown_as_zero() {
    let text = |(cut, volume)| Score { cut, volume, total: 2 * volume }.text();
    let scores = [(0, 9), (2, 57), (1, 1000), (1, 1010), (413, 1_925_948), (1, 30_000), (0, 0)];
    assert_eq!(scores.map(text), ["0.000", "0.035", "0.001", "0.00099", "0.00021", "0.000033", "undefined"]);
}
