//! Sums by key.

use std::ops::AddAssign;

/// Sums weights by key, at a cost that depends only on the keys touched.
pub struct Tally<Weight> {
    sums: Vec<Weight>,
    /// Only the first `count` are in use.
    touched: Vec<u32>,
    count: usize,
}

impl<Weight: Copy + Default + PartialEq + AddAssign> Tally<Weight> {
    pub fn new(key_count: usize) -> Self {
        Self { sums: vec![Weight::default(); key_count], touched: vec![0; key_count + 1], count: 0 }
    }

    /// For keys that are numbered as they are met.
    #[inline]
    pub fn make_room_for(&mut self, key: u32) {
        if key as usize >= self.sums.len() {
            let key_count = 2 * key as usize + 1;
            self.sums.resize(key_count, Weight::default());
            self.touched.resize(key_count + 1, 0);
        }
    }

    /// `weight` must be positive.
    #[inline]
    pub fn add(&mut self, key: u32, weight: Weight) {
        self.add_all([(key, weight)]);
    }

    #[inline]
    pub fn add_all(&mut self, weights: impl IntoIterator<Item = (u32, Weight)>) {
        let mut count = self.count;
        for (key, weight) in weights {
            let sum = &mut self.sums[key as usize];
            // Whether a key is new cannot be predicted, so it is noted without a branch.
            self.touched[count] = key;
            count += usize::from(*sum == Weight::default());
            *sum += weight;
        }
        self.count = count;
    }

    #[inline]
    pub fn sum(&self, key: u32) -> Weight {
        self.sums[key as usize]
    }

    /// The sums in order of first touch. Run it to its end: that empties the tally.
    #[inline]
    pub fn drain(&mut self) -> impl Iterator<Item = (u32, Weight)> {
        let touched = &self.touched[..std::mem::take(&mut self.count)];
        touched.iter().map(|&key| (key, std::mem::take(&mut self.sums[key as usize])))
    }
}
