//! Long loops that a wasm engine can speed up. It optimises a function only between calls to it, so a loop that is
//! entered once would run to its end in the engine's slow first code.

use std::ops::Range;

const STRETCH: usize = 1 << 13;

/// Calls `work` on each stretch of `0..count`, in order.
#[inline(never)]
pub fn forwards(count: usize, work: &mut dyn FnMut(Range<usize>)) {
    for start in (0..count).step_by(STRETCH) {
        work(start..count.min(start + STRETCH));
    }
}

/// Like `forwards`, from the last stretch to the first.
pub fn backwards(count: usize, work: &mut dyn FnMut(Range<usize>)) {
    forwards(count, &mut |stretch| work(count - stretch.end..count - stretch.start));
}
