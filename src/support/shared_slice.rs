//! An array that never changes, wherever its memory lies.

use std::ops::Deref;
use std::sync::Arc;
use yoke::Yoke;

type Owner<T> = Arc<dyn AsRef<[T]> + Send + Sync + std::panic::RefUnwindSafe>;

/// A slice that keeps its owner alive: a `Vec`, or a part of a mapped file. Reading it costs what reading any slice
/// does, and a clone shares the memory.
#[derive(Clone)]
pub struct SharedSlice<T: 'static>(Yoke<&'static [T], Owner<T>>);

impl<T> SharedSlice<T> {
    pub fn new(owner: impl AsRef<[T]> + Send + Sync + std::panic::RefUnwindSafe + 'static) -> Self {
        let owner: Owner<T> = Arc::new(owner);
        Self(Yoke::attach_to_cart(owner, |owner| owner.as_ref()))
    }
}

impl<T> Deref for SharedSlice<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.0.get()
    }
}

#[test]
fn clones_read_the_owners_own_memory_and_the_last_one_frees_it() {
    let owner: Arc<[u32]> = Arc::from([3, 1, 4]);
    let first = SharedSlice::new(owner.clone());
    let second = first.clone();
    drop(first);
    assert_eq!(second.as_ptr(), owner.as_ptr());
    assert_eq!(Arc::strong_count(&owner), 2);
    drop(second);
    assert_eq!(Arc::strong_count(&owner), 1);
}
