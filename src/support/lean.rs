//! The lean build, which keeps a first embedded figure small.
//!
//! It leaves out whole rows of the tables of formats, methods and requests. Nothing else may differ, so whatever it
//! does answer is what the full build answers.

use crate::{Error, ErrorKind, Result};

const IS_LEAN: bool = cfg!(feature = "lean") && !cfg!(feature = "full");

/// Marks a row of one of those tables. The lean build refuses it, and the linker drops the code behind it.
#[inline(always)]
pub fn full_only<T>(row: impl FnOnce() -> Result<T>) -> Result<T> {
    if IS_LEAN {
        Err(Error::new(ErrorKind::Unsupported, "This needs a build with the feature \"full\"."))
    } else {
        row()
    }
}
