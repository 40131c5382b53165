//! The reading rules that later editions gave up. Saved work names its edition, and must open as the graph that it was
//! made on, faults and all. A reader asks for a rule by name, and only this table knows which editions have it.
//!
//! A change to a reader needs a row, and a new edition, only if it gives saved work another graph. So it needs none
//! where the file used to be refused, or where the saved `reading` pins the old guess. Work of edition 1 has no saved
//! reading, which is why its guesses are here. Each row needs a file in `tests/fixtures/editions` that shows it.

use super::options::ReadOptions;
use crate::{Error, Result};

const LATEST_EDITION: u32 = 2;

/// Makes the enum from each `Rule => the last edition that has it`.
macro_rules! old_rules {
    ($($(#[$doc:meta])+ $rule:ident => $last:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum OldRule {
            $($(#[$doc])+ $rule,)+
        }

        impl OldRule {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$rule,)+];

            #[inline]
            fn last_edition(self) -> u32 {
                match self {
                    $(Self::$rule => $last,)+
                }
            }
        }
    };
}

// Each doc says what the rule does, and then why it was given up.
old_rules! {
    /// In an archive, the endings of DIMACS, GDF and UCINET DL do not pick a file out. Those had no reader.
    FewerEndingsTell => 1,
    /// A text that is not UTF-8 is Windows-1252. That garbles other scripts.
    OnlyWesternEncodings => 1,
    /// DIMACS, GDF, UCINET DL and the texts that `foreign` names are tables. Their keywords became nodes.
    UnknownTextIsTable => 1,
    /// A text is METIS if its entries add up, even with too few lines. Some short edge lists do.
    MetisMayLackLines => 1,

    /// `2.0` is another node than `2`, and `NA` is a node. R and pandas write both for a column with gaps.
    IdsAsWritten => 1,
    /// An edge's empty end is a node. It joined all the edges that lacked an end.
    EmptyIdIsNode => 1,
    /// An edge of weight 0 is kept. Tables that list every pair became complete graphs.
    ZeroWeightIsEdge => 1,
    /// The option `weight: none` spares weights in networkx's dicts and in other formats than tables. It should mean
    /// the same everywhere.
    NoneDropsOnlyWeightColumn => 1,

    /// Nothing is known of networkx's tuples, dicts and lists, of R's quotes, of names that start with `#`, or of the
    /// rule under a Markdown header. Such rows were lost, or split in the wrong places.
    WritersHabitsIgnored => 1,
    /// A header must use known words, or stand over numbers. Any other became an edge.
    HeaderByWordsOnly => 1,
    /// A row of numbers that equals the header is skipped. Under pandas' `0,1`, that lost an edge.
    NumbersMayRepeatHeader => 1,
    /// The ends are the first two columns, but for a few patterns of shared values. A leading time became a node.
    EndsByOverlap => 1,
    /// Numbers after the ends are weights, unless they are very large. Years became weights.
    WeightByPlace => 1,
    /// A mark in a weight is never judged by the column's other weights. `1,200` beside `3.5` became 1.2.
    NoThousandsMark => 1,
    /// A row whose weight is infinite or in words is malformed. With `skip_bad_lines`, that lost the edge.
    OddWeightIsBadLine => 1,
    /// A column of dashes holds negative signs. More often its cells are empty.
    DashIsSign => 1,
    /// A column of 1 and -1 between the ends is ignored. Signed SIF files lost their signs.
    NoSignBetweenEnds => 1,
    /// A number is the same node in both end columns. User 1 and film 1 became one.
    OneNumbering => 1,

    /// Only the widths of rows and the file's name show an adjacency list. Other lists lost edges.
    ListsByWidthsOnly => 1,
    /// In an adjacency list, the colon of `a: b c` belongs to the name. That split each node in two.
    ColonIsPartOfName => 1,
    /// A matrix has no `TRUE` or `FALSE`, and a number too small for a weight is 0. Logical matrices became tables.
    MatrixHasPlainNumbers => 1,
    /// A matrix's columns must be named as its rows are. R's `X1` and `Ann.Lee` became further nodes.
    MatrixColumnsAsNamed => 1,
    /// Whatever could be a matrix is one. So were edge tables with many columns of numbers.
    MatrixBeforeTable => 1,
    /// A second file has no column of row names. R's and pandas' index was taken for the nodes.
    SecondFileHasNoRowNames => 1,

    /// An entry of a symmetric Matrix Market file, read as directed, runs only as listed. It stands for both ways.
    SymmetricEntryRunsOneWay => 1,
    /// Pajek's section `*Links` is skipped. Infomap keeps its edges there.
    PajekLinksSkipped => 1,
    /// A GML string with one of HTML's entities stays as written. GML prescribes them for Latin-1.
    GmlHasOnlyXmlEntities => 1,
    /// DOT's `node [...]` gives no attributes. Nodes lost the groups that their colours showed.
    DotNodeDefaultsIgnored => 1,
    /// DOT's `dir=back` is ignored. The edge ran against its arrow.
    DotBackIsForward => 1,
    /// A list called `graph` in networkx's JSON holds edges. It holds the graph's attributes, as pairs.
    JsonGraphListHoldsEdges => 1,
    /// graphology's JSON without options says nothing of direction. graphology directs such edges.
    GraphologyStatesNoDirection => 1,
}

#[cfg(test)]
thread_local! {
    /// Lets a test see what one rule changes.
    pub static SUSPENDED: std::cell::Cell<Option<OldRule>> = const { std::cell::Cell::new(None) };
}

impl ReadOptions {
    #[inline]
    pub(super) fn follows(&self, rule: OldRule) -> bool {
        #[cfg(test)]
        if SUSPENDED.get() == Some(rule) {
            return false;
        }
        self.edition.is_some_and(|edition| edition <= rule.last_edition())
    }

    pub(super) fn check_rules(&self) -> Result<()> {
        match self.edition {
            None | Some(1..=LATEST_EDITION) => Ok(()),
            Some(other) => Err(Error::bad_option(format!(
                "There is no edition {other} of the reading rules. This motifscope knows 1 to {LATEST_EDITION}."
            ))),
        }
    }

    /// Options that hold a file to the same rules as these do, and say nothing else.
    pub(super) fn rules_alone(&self) -> Self {
        Self::with(|options| options.edition = self.edition.or(Some(LATEST_EDITION)))
    }
}
