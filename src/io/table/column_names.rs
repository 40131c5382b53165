//! What the names of a table's columns say about them.

use super::points::{HALF_NAMED, PLAINLY_NAMED, TWIN_NAMED, USUALLY_NAMED};

pub const SOURCES: &str = "source src from fromnode fromnodeid sourceid sourcenode sourcename fromid origin sender start startnode \
    startid head parent ego node1 nodea id1 vertex1 protein1 gene1 interactora u von quelle";
const TARGETS: &str = "target tgt dst dest destination to tonode tonodeid targetid targetnode targetname toid receiver \
    recipient end endnode endid tail child alter node2 nodeb id2 vertex2 protein2 gene2 interactorb v nach ziel";
pub const WEIGHTS: &str = "weight weights combinedscore score strength rating value count frequency w gewicht";
pub const NOT_WEIGHTS: &str = "id edgeid index key type year date time timestamp";

/// Lower case, without spaces or punctuation.
pub fn plain(name: &str) -> String {
    name.chars().filter(|next| next.is_alphanumeric()).map(|next| next.to_ascii_lowercase()).collect()
}

/// The column whose name comes first in `words`.
pub fn column_named(names: &[String], words: &str) -> Option<usize> {
    let names: Vec<String> = names.iter().map(|name| plain(name)).collect();
    words.split_whitespace().find_map(|word| names.iter().position(|name| name == word))
}

pub fn named_ends(names: &[String]) -> Option<(usize, usize)> {
    column_named(names, SOURCES).zip(column_named(names, TARGETS)).or_else(|| twin_columns(names))
}

/// Two names such as `Character A` and `Character B`, or `from_airport` and `to_airport`.
fn twin_columns(names: &[String]) -> Option<(usize, usize)> {
    let names: Vec<String> = names.iter().take(50).map(|name| plain(name)).collect();
    let markers = [("1", "2"), ("a", "b"), ("from", "to"), ("source", "target"), ("src", "dst")];
    names.iter().enumerate().find_map(|(first, name)| {
        let twins = markers.iter().flat_map(|(ours, theirs)| {
            let after = name.strip_suffix(ours).filter(|stem| stem.len() > 2).map(|stem| format!("{stem}{theirs}"));
            [after, name.strip_prefix(ours).filter(|_| ours.len() > 1).map(|stem| format!("{theirs}{stem}"))]
        });
        twins.flatten().find_map(|twin| names.iter().position(|name| *name == twin)).map(|second| (first, second))
    })
}

/// Whether a name says that its column holds something about an edge.
pub fn is_named_as_no_end(name: &str) -> bool {
    const OTHERS: &str = "relation interaction label t unnamed0 suid";
    let name = plain(name);
    [WEIGHTS, NOT_WEIGHTS, OTHERS].iter().flat_map(|words| words.split(' ')).any(|word| word == name && word != "id")
}

/// What a header says of which columns are the ends.
pub struct EndNames<'a> {
    names: &'a [String],
    /// For each column, whether its name is a source's, and whether it is a target's.
    kinds: Vec<[bool; 2]>,
}

impl<'a> EndNames<'a> {
    pub fn of(names: &'a [String]) -> Self {
        let kind =
            |name: &String| [SOURCES, TARGETS].map(|words| column_named(std::slice::from_ref(name), words).is_some());
        Self { names, kinds: names.iter().map(kind).collect() }
    }

    pub fn is_end(&self, column: usize) -> bool {
        self.kinds.get(column).is_some_and(|kinds| kinds.contains(&true))
    }

    pub fn are_beyond_doubt(&self) -> bool {
        are_plainly_ends(self.names)
    }

    /// Points for this pair, and whether the second is the source.
    pub fn evidence(&self, first: usize, second: usize) -> (f64, bool) {
        let pair = [first, second].map(|column| self.names.get(column).cloned().unwrap_or_default());
        if let Some((source, _)) = twin_columns(&pair) {
            return (if are_plainly_ends(&pair) { PLAINLY_NAMED } else { TWIN_NAMED }, source == 1);
        }
        match named_ends(&pair) {
            Some((source, _)) => (USUALLY_NAMED, source == 1),
            None => (HALF_NAMED * f64::from(u8::from(self.is_end(first)) + u8::from(self.is_end(second))), false),
        }
    }
}

pub fn are_plainly_ends(names: &[String]) -> bool {
    column_named(names, "source from").and(column_named(names, "target to")).is_some()
}
