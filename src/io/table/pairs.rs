//! The quick way through lines of two whole numbers, which nearly all very large files are made of.

use crate::Result;
use crate::graph::{ABSENT, Builder, Node};
use crate::io::text::Text;

/// Ids are looked up this many at a time, so that the processor waits for their memory all at once.
const BATCH: usize = 1 << u8::BITS;
/// For a number that must be looked up by its text: a long one, or `007`.
const NO_VALUE: u32 = u32::MAX;
const NEVER_READ: u32 = NO_VALUE - 1;
const RECENT_BITS: u32 = 10;
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

#[derive(Clone, Copy, Default)]
struct Number {
    start: u32,
    end: u32,
    value: u32,
}

/// The value of eight digits, one in each byte, with the first in the lowest. Neighbours are joined three times over.
#[inline]
fn value_of(digits: u64) -> u32 {
    let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000) + (fours >> 32)) as u32
}

/// The digits from `start`, if there are any and `stop` follows them. Eight bytes are taken at once, since the processor
/// cannot foresee where a number ends.
#[inline]
fn number_at(bytes: &[u8], start: usize, stop: u8) -> Option<Number> {
    let digits = u64::from_le_bytes(*bytes.get(start..)?.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    let above_nine = (digits | digits.wrapping_add(EACH_BYTE * 6)) & (EACH_BYTE * 0xf0);
    let count = above_nine.trailing_zeros() as usize / 8;
    if count == 0 {
        return None;
    }
    let mut end = start + count;
    let has_leading_zero = (count > 1) & (digits & 0xff == 0);
    let mut value = if has_leading_zero { NO_VALUE } else { value_of(digits << (64 - 8 * count)) };
    while *bytes.get(end)? != stop {
        if !bytes[end].is_ascii_digit() {
            return None;
        }
        value = NO_VALUE;
        end += 1;
    }
    Some(Number { start: start as u32, end: end as u32, value })
}

pub struct Pairs {
    delimiter: u8,
    numbers: [Number; BATCH],
    nodes: [Node; BATCH],
    /// Values and their nodes. A list tends to name the same nodes in nearby lines.
    recent: [(u32, Node); 1 << RECENT_BITS],
}

#[inline]
fn recent_slot(value: u32) -> usize {
    (value.wrapping_mul(0x9e37_79b9) >> (32 - RECENT_BITS)) as usize
}

impl Pairs {
    pub fn new(delimiter: u8) -> Self {
        Self {
            delimiter,
            numbers: [Number::default(); BATCH],
            nodes: [ABSENT; BATCH],
            recent: [(NEVER_READ, ABSENT); 1 << RECENT_BITS],
        }
    }

    /// Adds edges up to the first line that is anything else, or is not yet decoded in full. Returns how many.
    pub fn read(&mut self, text: &mut Text, builder: &mut Builder) -> Result<u64> {
        let mut rows = 0;
        loop {
            let decoded = text.decoded();
            let (count, length) = split(decoded.as_bytes(), self.delimiter, &mut self.numbers);
            if length == 0 {
                return Ok(rows);
            }
            self.look_up(count, decoded, builder)?;
            builder.plain_edges(self.nodes[..count].as_chunks().0)?;
            let lines = count as u64 / 2;
            rows += lines;
            text.skip_lines(lines, length);
        }
    }

    /// Finds the nodes of the first `count` numbers, and adds those that are new.
    fn look_up(&mut self, count: usize, decoded: &str, builder: &mut Builder) -> Result<()> {
        let Self { numbers, nodes, recent, .. } = self;
        let mut missed = [0u8; BATCH];
        let mut miss_count = 0;
        for (place, (node, number)) in nodes.iter_mut().zip(&numbers[..count]).enumerate() {
            let (value, its_node) = recent[recent_slot(number.value)];
            *node = its_node;
            // Without a branch, which the processor could not foresee.
            missed[miss_count % BATCH] = place as u8;
            miss_count += usize::from(value != number.value);
        }
        let missed = || missed[..miss_count].iter().map(|&place| usize::from(place));
        let ids = builder.ids();
        for place in missed() {
            nodes[place] = ids.find_value(numbers[place].value as usize).unwrap_or(ABSENT);
        }
        for place in missed() {
            let Number { start, end, value } = numbers[place];
            if nodes[place] == ABSENT {
                nodes[place] = builder.numbered_node(&decoded[start as usize..end as usize], value as usize)?;
            }
            if value != NO_VALUE {
                recent[recent_slot(value)] = (value, nodes[place]);
            }
        }
        Ok(())
    }
}

/// Takes a batch of lines apart, and returns how many numbers and bytes they hold.
#[inline(never)]
fn split(bytes: &[u8], delimiter: u8, numbers: &mut [Number; BATCH]) -> (usize, usize) {
    let mut count = 0;
    let mut length = 0;
    for ends in numbers.as_chunks_mut().0 {
        let Some(source) = number_at(bytes, length, delimiter) else { break };
        let Some(target) = number_at(bytes, source.end as usize + 1, b'\n') else { break };
        *ends = [source, target];
        count += 2;
        length = target.end as usize + 1;
    }
    (count, length)
}
