//! The numbers by which `ends` weighs a pair of columns. A point is meant as odds of about two to one.

/// Where the second reading is within this of the best, the user is asked.
pub const CLOSE: f64 = 1.5;

// For a pair's names.

/// `source` and `target`, or `from` and `to`, can mean nothing else.
pub const PLAINLY_NAMED: f64 = 8.0;
/// `gene1` and `gene2` are two of a kind, but so are `score1` and `score2`.
pub const TWIN_NAMED: f64 = 6.0;
/// `start` and `end` are the usual words, but may be times.
pub const USUALLY_NAMED: f64 = 4.0;
/// For each end's name that lacks its opposite.
pub const HALF_NAMED: f64 = 1.0;
/// Cytoscape's `A (binds) B` in every row is no accident, so it outweighs any names.
pub const INTERACTIONS: f64 = 12.0;

// For what a pair holds.

/// Two columns of words are likelier to be nodes than two of numbers.
pub const BOTH_WORDS: f64 = 1.0;
/// For sharing all their words. Words do not meet by chance, so a few shared ones already earn much of it.
pub const SHARED_WORDS: f64 = 7.0;
/// For sharing all their numbers, which says less than words do.
pub const SHARED_NUMBERS: f64 = 5.0;
/// For spanning the same range, which shows even where a large graph's first rows share no number.
pub const SHARED_RANGE: f64 = 2.0;
/// Many lists put the lower id first.
pub const ORDERED: f64 = 1.5;
/// For each row that chance would have made a self-loop, where none is.
pub const PER_AVOIDED_LOOP: f64 = 0.7;
/// For never repeating a pair, as a list of edges seldom does.
pub const NOVELTY: f64 = 2.0;
/// With this many rows, what numbers have in common counts for half. A few small numbers often meet by chance.
pub const ROWS_FOR_HALF_TRUST: f64 = 6.0;
/// So many self-loops by chance are enough to tell whether two columns avoid them. More add nothing.
pub const LOOPS_TO_JUDGE_BY: f64 = 3.0;
/// What shared numbers still count for where the columns are equal as often as chance has it.
pub const TRUST_IN_UNRELATED: f64 = 0.5;

// Against what a pair holds.

/// Words beside numbers are ends only in a graph of two kinds of node.
pub const WORDS_BESIDE_NUMBERS: f64 = 1.5;
/// Times the share of rows that are self-loops. One relation, time or class at both ends is common, and an edge from
/// a node to itself is not.
pub const PER_SHARE_OF_LOOPS: f64 = 30.0;
/// A shorter table counts as this long, so that one self-loop does not condemn it.
pub const FEWEST_ROWS_FOR_LOOPS: f64 = 10.0;
/// Some graphs do have many self-loops, so plain names can still win.
pub const MOST_FOR_LOOPS: f64 = 6.0;
/// On top of that, for a column and its copy, which would leave no edge.
pub const ONLY_LOOPS: f64 = 6.0;
/// A first and a last year share values and come in order, just as ends do.
pub const SPANS_OF_YEARS: f64 = 6.0;

// Against one column as an end.

/// The unnamed index of pandas or R is all but never a node.
pub const ROW_NAMES: f64 = 12.0;
/// A few ids may go up by one by chance. Each `ROWS_PER_POINT` rows that do add a point, up to the most.
pub const LEAST_FOR_ROW_NUMBERS: f64 = 0.5;
pub const MOST_FOR_ROW_NUMBERS: f64 = 3.5;
pub const ROWS_PER_POINT: f64 = 8.0;
/// Row numbers that share more than this with the other column are the nodes of a path or a tree.
pub const SHARING_OF_A_TREE: f64 = 0.95;
/// A written date is seldom a node.
pub const DATES: f64 = 6.0;
/// Years and rising numbers may be ids after all.
pub const OTHER_TIMES: f64 = 2.0;
/// A relation costs a point for each time that its values come back, up to this, since a few hubs look the same.
pub const MOST_FOR_RELATION: f64 = 3.0;
/// Fractions are measurements.
pub const FRACTIONS: f64 = 8.0;
/// Flags and signs could be the ids of a tiny graph.
pub const OTHER_VALUES: f64 = 4.0;
/// For a name such as `weight` or `year`.
pub const NAMED_AS_NO_END: f64 = 3.0;
/// For ratings and counts: unsorted numbers, of which the other column has over `NARROWER_BY` times as many.
pub const NARROW: f64 = 2.5;
pub const NARROWER_BY: usize = 4;
/// Times the share of empty cells, since an edge needs both ends.
pub const PER_SHARE_OF_GAPS: f64 = 6.0;

// Against passing over a column. Most tables start with their ends.

/// For one that could be an end itself.
pub const PASSING_UNEXPLAINED: f64 = 4.0;
/// For a time, a relation or a value, which often come first.
pub const PASSING_EXPLAINED: f64 = 0.5;
/// For one whose name says that it is no end.
pub const PASSING_NAMED: f64 = 0.3;
/// For row numbers. It falls by a point each `ROWS_PER_POINT` rows, until they are explained.
pub const PASSING_ROW_NUMBERS: f64 = 2.5;
/// In all, so that good ends far to the right can still win.
pub const MOST_FOR_PASSING: f64 = 5.0;
/// Only decides between equals, for the pair further left.
pub const PER_PLACE: f64 = 0.01;

// What a column is, if it is not an end.

/// Rising numbers are times if they start at over this many times the top of the columns near them.
pub const FAR_OFF_BY: f64 = 10.0;
/// Those up to this many to its right are near, and all to its left.
pub const NEAR_COLUMNS: usize = 2;
/// Signs are -1, 0 and 1.
pub const MOST_SIGNS: usize = 3;
/// Fewer cells of 0 and 1 may be the first two nodes.
pub const FEWEST_FLAGS: usize = 9;

// Whether what could be a matrix has two columns of ends.

/// A matrix's cells repeat the same few pairs. Ends have more than this share of new ones.
pub const NOVELTY_OF_ENDS: f64 = 0.7;
/// A matrix's cells are often equal. Ends are at most once in so many rows.
pub const ROWS_PER_LOOP_OF_ENDS: f64 = 50.0;
/// A column is unlike the ends if they have over this many times as many values.
pub const UNLIKE_BY: usize = 2;
/// Two rows count up in many columns by chance.
pub const FEWEST_ROWS_OF_AN_INDEX: usize = 3;
