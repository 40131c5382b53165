//! The one error type: a kind for programs, and a sentence for people.

use serde::Serialize;

/// What went wrong, for programs to branch on. Later versions may add kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file is empty, damaged or in no known format.
    BadFile,
    /// The input or the work is past a stated limit.
    TooLarge,
    /// No node has that id or label.
    UnknownNode,
    /// An option is unknown, out of range, or does not apply to this graph.
    BadOption,
    /// No cluster can satisfy the rules for these seeds.
    NoCluster,
    /// The file or the method needs something that this build lacks.
    Unsupported,
    /// The function that follows the progress asked to stop.
    Cancelled,
}

/// A narrower cause than the kind, where the page or the command line can offer a remedy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum ErrorCode {
    /// One row of a table is at fault, and the option to skip bad lines would pass over it.
    BadRow,
    /// The motif has arrows, and the option `directed` would give the graph some.
    NeedsDirection,
    /// The text is to be read again, once its encoding has been worked out. No caller sees it.
    NotUtf8,
}

/// Why a file could not be read or a query answered. It displays as its message.
///
/// # Example
///
/// ```
/// use motifscope::{ErrorKind, ReadOptions, read_graph};
///
/// let file = std::io::Cursor::new("1 2\n2 3\n4\n3 1\n");
/// let Err(error) = read_graph(file, &ReadOptions::default()) else { panic!("the third line is no edge") };
/// assert_eq!(error.kind, ErrorKind::BadFile);
/// assert!(error.message.starts_with("Line 3:"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// What went wrong, for programs to branch on.
    pub kind: ErrorKind,
    /// Names the cause, with the line where there is one. The wording is for people, and may change.
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) code: Option<ErrorCode>,
}

/// A value, or this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), code: None }
    }

    pub(crate) fn with_code(self, code: ErrorCode) -> Self {
        Self { code: Some(code), ..self }
    }

    pub(crate) fn bad_file(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadFile, message)
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub(crate) fn too_deep() -> Self {
        Self::too_large(format!("The file nests more than {} levels deep.", crate::support::limits::DEEPEST_NESTING))
    }

    pub(crate) fn bad_option(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadOption, message)
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "The work was cancelled.")
    }

    pub(crate) fn at_line(self, line: u64) -> Self {
        Self { message: format!("Line {line}: {}", self.message), ..self }
    }
}

// Readers wrap our errors in `io::Error` to pass them through `Read`; this unwraps them again.
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::from(&error)
    }
}

impl From<&std::io::Error> for Error {
    fn from(error: &std::io::Error) -> Self {
        match error.get_ref().and_then(|inner| inner.downcast_ref::<Self>()) {
            Some(ours) => ours.clone(),
            None => Self::bad_file(format!("The file is damaged or cut short ({error}).")),
        }
    }
}
