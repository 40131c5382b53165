//! Many short lists in one flat array.

use std::ops::{Index, IndexMut, Range};

/// Offsets have 32 bits. The limits on input and work keep rows within that, and code that forgets them must stop
/// before it reads the wrong row.
const TOO_MANY: &str = "rows hold fewer than 2³² items";

#[derive(Clone, Debug, PartialEq)]
pub struct Rows<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Rows<T> {
    pub fn from_parts(starts: Vec<u32>, items: Vec<T>) -> Self {
        debug_assert_eq!(starts.last().map(|&end| end as usize), Some(items.len()));
        Self { starts, items }
    }

    /// Where each row starts and the last ends, and the items.
    pub fn into_parts(self) -> (Vec<u32>, Vec<T>) {
        (self.starts, self.items)
    }

    pub fn with_capacity(rows: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(rows + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    /// Adds to the row that the next `push_row` ends.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Where a row lies in `items`.
    #[inline]
    pub fn span(&self, row: u32) -> Range<usize> {
        self.starts[row as usize] as usize..self.starts[row as usize + 1] as usize
    }

    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(u32::try_from(self.items.len()).expect(TOO_MANY));
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.starts.windows(2).map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts `(row, item)` pairs into rows, keeping their order within each.
    pub fn grouped(row_count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut sizes = vec![0; row_count];
        pairs.clone().for_each(|(row, _)| sizes[row as usize] += 1);
        let mut filler = RowFiller::new(&sizes);
        pairs.for_each(|(row, item)| filler.push(row, item));
        filler.finish()
    }
}

impl<T> Index<u32> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: u32) -> &[T] {
        &self.items[self.span(row)]
    }
}

impl<T> IndexMut<u32> for Rows<T> {
    #[inline]
    fn index_mut(&mut self, row: u32) -> &mut [T] {
        let span = self.span(row);
        &mut self.items[span]
    }
}

/// Fills rows of known sizes in any order.
pub struct RowFiller<T> {
    /// Entry `row + 1` is where that row's next item goes; once all are in, it is the next row's start.
    cursors: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> RowFiller<T> {
    pub fn new(sizes: &[u32]) -> Self {
        let mut cursors = Vec::with_capacity(sizes.len() + 1);
        cursors.push(0);
        let mut total = 0u32;
        for &size in sizes {
            cursors.push(total);
            total = total.checked_add(size).expect(TOO_MANY);
        }
        Self { cursors, items: vec![T::default(); total as usize] }
    }

    #[inline]
    pub fn push(&mut self, row: u32, item: T) {
        let cursor = &mut self.cursors[row as usize + 1];
        self.items[*cursor as usize] = item;
        *cursor += 1;
    }

    pub fn finish(self) -> Rows<T> {
        Rows::from_parts(self.cursors, self.items)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "fewer than 2³² items")]
    fn a_row_past_the_last_offset_is_refused() {
        // Items of no size take no memory.
        let mut rows = Rows::from_parts(vec![0, u32::MAX], vec![(); u32::MAX as usize]);
        rows.push_row([()]);
    }

    #[test]
    #[should_panic(expected = "fewer than 2³² items")]
    fn sizes_past_the_last_offset_are_refused() {
        RowFiller::<()>::new(&[u32::MAX, 1]);
    }
}
