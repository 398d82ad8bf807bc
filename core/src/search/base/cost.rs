//! The order of the search: what each part of a program costs. The score decides which one wins.
//!
//! An operation's cost stands in its row of the table in `op`. Among terms of one cost, the order
//! follows the source.

/// A variable, a field of one, a constructor, a tuple, a helper's name, or one of `0`, `1` and `""`.
pub const NODE: u32 = 1;
/// A recursive call. An argument that is passed on unchanged adds nothing.
pub const RECURSION: u32 = 1;
/// Added for an argument of a recursive call that neither shrinks nor stays.
pub const ACCUMULATION: u32 = 1;
/// A closure for a helper. One for an operation is part of that operation's cost.
pub const CLOSURE: u32 = 1;
/// Asking whether a value is one variant, or taking a field if it is.
pub const VARIANT_TEST: u32 = 2;
/// An operation on scalars whose row has no cost.
pub const SCALAR_OPERATION: u32 = 2;
/// Counting a truth as 0 or 1.
pub const INDICATOR: u32 = 2;
/// Added for `==` on a datatype, where a match or a helper is more likely meant.
pub const DATA_EQUALITY: u32 = 1;
/// The same, for truths.
pub const TRUTH_EQUALITY: u32 = 2;
/// The same, for a recursive datatype.
pub const DEEP_EQUALITY: u32 = 4;
/// Added for putting strings in order, which fits by chance far more often than it is meant.
pub const TEXT_ORDER: u32 = 3;
/// The same, for characters.
pub const CHARACTER_ORDER: u32 = 1;
/// A literal that several examples agree on, or that something is compared with.
pub const SHARED_LITERAL: u32 = 3;
/// A number copied from a single example.
pub const LONE_NUMBER: u32 = 6;
/// A string or a character copied from a single example.
pub const LONE_TEXT: u32 = 3;
/// A literal piece of a longer string.
pub const PIECE: u32 = 2;
/// Added for each part of the input that a literal string spells out.
pub const ECHO: u32 = 6;
/// A match or an `if`, without its scrutinee and arms.
pub const MATCH: u32 = 2;
/// Added for matching on the result of a recursive call.
pub const MATCH_ON_RECURSION: u32 = 1;
/// Added for taking a sequence apart, where an iterator is more likely meant.
pub const MATCH_ON_SEQUENCE: u32 = 2;
/// Added for looking into a recursive field of a list or a number, and not recursing on it.
pub const PEEK: u32 = 1;
/// The same for any other recursive value, whose shape tells nearly every two examples apart.
pub const DEEP_PEEK: u32 = 4;
/// The same for a recursive field of a tree, where it only asks whether the tree ends.
pub const TREE_PEEK: u32 = 2;
/// A constructor with a match in a field. One match around it comes first, since there are fewer.
pub const MATCH_IN_FIELD: u32 = 5;
/// Added for a match on literals.
pub const TABLE: u32 = 3;
/// Each literal pattern of a match.
pub const KEY: u32 = 2;
/// Added for a key that one call shows, where the calls differ in other ways too.
pub const LONE_KEY: u32 = 2;
/// Added for a key that gives `None` or an error, which is what the last arm is for.
pub const FAILING_KEY: u32 = 3;
/// A local function and its match, without the arms.
pub const LOCAL_FUNCTION: u32 = 3;
/// An inner match of which the examples reach a single arm.
pub const IDLE_MATCH: u32 = 4;
/// A field to recurse on that its arm never looks at.
pub const UNUSED_CHILD: u32 = 3;
