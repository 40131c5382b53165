//! Distinct strings, numbered in order of first appearance and stored end to end.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

const PAGE: usize = 256;
/// Plain decimal names below this are looked up by value, which makes numeric edge lists several times faster.
const DIRECT_BELOW: u32 = 1 << 26;
const UNUSED: u32 = u32::MAX;

#[derive(Clone, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    by_hash: HashTable<u32>,
    /// Paged, so that a few sparse numbers cost little.
    by_value: Vec<Option<Box<[u32; PAGE]>>>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn get(&self, index: u32) -> &str {
        name_at(&self.text, &self.ends, index)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|index| self.get(index))
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        match small_number(name) {
            Some(value) => self.find_value(value),
            None => self.by_hash.find(FxBuildHasher.hash_one(name), |&index| self.get(index) == name).copied(),
        }
    }

    /// Like `find` for a plain decimal name with this value, but it may miss a large one.
    #[inline]
    pub fn find_value(&self, value: usize) -> Option<u32> {
        let page = self.by_value.get(value / PAGE)?.as_ref()?;
        Some(page[value % PAGE]).filter(|&index| index != UNUSED)
    }

    /// The name's number, adding it if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| self.append(name, small_number(name)))
    }

    /// Like `intern` for a plain decimal name with this value.
    #[inline]
    pub fn intern_number(&mut self, name: &str, value: usize) -> u32 {
        if value >= DIRECT_BELOW as usize {
            return self.intern(name);
        }
        self.find_value(value).unwrap_or_else(|| self.append(name, Some(value)))
    }

    fn append(&mut self, name: &str, small_number: Option<usize>) -> u32 {
        let index = self.len() as u32;
        self.text.push_str(name);
        self.ends.push(self.text.len() as u32);
        if let Some(value) = small_number {
            if self.by_value.len() <= value / PAGE {
                self.by_value.resize(value / PAGE + 1, None);
            }
            let page = self.by_value[value / PAGE].get_or_insert_with(|| Box::new([UNUSED; PAGE]));
            page[value % PAGE] = index;
        } else {
            let rehash = |&index: &u32| FxBuildHasher.hash_one(name_at(&self.text, &self.ends, index));
            self.by_hash.insert_unique(FxBuildHasher.hash_one(name), index, rehash);
        }
        index
    }
}

fn name_at<'a>(text: &'a str, ends: &[u32], index: u32) -> &'a str {
    let start = index.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start as usize..ends[index as usize] as usize]
}

/// The value of a name that is the only way to write that number: `7`, but not `007` or `+7`.
#[inline]
fn small_number(name: &str) -> Option<usize> {
    let digits = name.as_bytes();
    if digits.is_empty() || digits.len() > 8 || (digits[0] == b'0' && digits.len() > 1) {
        return None;
    }
    let value = digits.iter().try_fold(0, |sum, d| d.is_ascii_digit().then(|| sum * 10 + u32::from(d - b'0')))?;
    (value < DIRECT_BELOW).then_some(value as usize)
}
