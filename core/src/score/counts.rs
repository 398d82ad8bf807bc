//! Written by `cli/examples/frequencies.rs`. `docs/score.md` lists what was counted.

/// For each place, the terms of each kind in it.
pub const KINDS: [[u32; 8]; 10] = [
    [891, 64, 2101, 1668, 537, 64, 2327, 1990],
    [687, 1498, 1343, 132, 148, 145, 1295, 1008],
    [1804, 120, 279, 120, 41, 31, 821, 632],
    [129, 0, 0, 1, 0, 0, 123, 711],
    [7270, 400, 145, 17, 0, 114, 537, 2998],
    [2764, 2195, 107, 10, 10, 142, 187, 1155],
    [7677, 1351, 289, 28, 4, 15, 911, 823],
    [4185, 1265, 763, 23, 0, 362, 535, 1304],
    [243, 12, 199, 113, 221, 58, 392, 1136],
    [1142, 4, 0, 0, 10, 0, 30, 62],
];

/// The same, in recursive functions.
pub const RECURSIVE_KINDS: [[u32; 8]; 10] = [
    [5, 0, 15, 464, 38, 64, 15, 17],
    [157, 257, 342, 63, 14, 145, 85, 425],
    [423, 2, 92, 12, 6, 31, 53, 50],
    [1, 0, 0, 1, 0, 0, 6, 73],
    [394, 93, 90, 11, 0, 114, 33, 158],
    [245, 139, 10, 0, 10, 142, 15, 44],
    [261, 15, 2, 0, 0, 15, 19, 19],
    [273, 351, 138, 0, 0, 362, 27, 40],
    [1, 0, 1, 3, 3, 58, 10, 15],
    [1142, 4, 0, 0, 10, 0, 30, 62],
];

/// Those that are unused, and all.
pub const PARAMETERS: [u32; 2] = [92, 12862];
/// The same, for the fields in patterns.
pub const FIELDS: [u32; 2] = [263, 3432];

/// The uses of each operator and method, sorted.
#[rustfmt::skip]
pub const SPELLINGS: &[(&str, u32)] = &[
    ("!", 295), ("!=", 178), ("%", 257), ("&", 22), ("&&", 261),
    ("*", 370), ("+", 1127), ("-", 407), ("/", 204), ("<", 363),
    ("<<", 31), ("<=", 217), ("==", 609), (">>", 14), ("^", 17),
    ("abs", 30), ("abs_diff", 11), ("all", 83), ("any", 104), ("as", 267),
    ("bytes", 12), ("chars", 299), ("checked_div", 10), ("checked_sub", 6), ("chunk_by", 20),
    ("chunks", 10), ("cmp", 28), ("concat", 224), ("contains", 120), ("count_ones", 11),
    ("dedup", 30), ("div_ceil", 11), ("ends_with", 10), ("enumerate", 51), ("eq_ignore_ascii_case", 11),
    ("filter", 292), ("filter_map", 74), ("find", 116), ("find_map", 12), ("first", 22),
    ("flat_map", 74), ("fold", 75), ("get", 111), ("index", 656), ("insert", 41),
    ("is_ascii_digit", 20), ("is_empty", 153), ("is_uppercase", 30), ("isqrt", 12), ("join", 50),
    ("last", 20), ("leading_zeros", 12), ("len", 500), ("lines", 7), ("map", 807),
    ("matches", 12), ("max", 235), ("max_by_key", 42), ("min", 160), ("neg", 66),
    ("parse", 71), ("position", 35), ("pow", 10), ("product", 30), ("range", 6),
    ("remove", 37), ("repeat", 53), ("replace", 24), ("rev", 117), ("rsplit_once", 10),
    ("saturating_add", 23), ("saturating_sub", 87), ("scan", 30), ("skip", 11), ("sort", 40),
    ("sort_by_key", 24), ("split", 32), ("split_once", 11), ("split_whitespace", 70), ("sqrt", 10),
    ("starts_with", 18), ("step_by", 10), ("strip_prefix", 17), ("sum", 199), ("take", 43),
    ("take_while", 14), ("to_ascii_lowercase", 32), ("to_ascii_uppercase", 10), ("to_digit", 30), ("to_lowercase", 41),
    ("to_string", 723), ("to_uppercase", 30), ("trim", 59), ("trim_end", 11), ("unwrap_or", 179),
    ("windows", 31), ("wrapping_add", 11), ("zip", 80), ("|", 46), ("||", 153),
];

/// A method, the one that makes its receiver, how often it does, and all uses of the first.
#[rustfmt::skip]
pub const CHAINS: &[(&str, &str, u32, u32)] = &[
    ("all", "chars", 10, 83), ("all", "windows", 20, 83), ("all", "zip", 11, 83),
    ("any", "scan", 10, 104), ("chars", "to_string", 21, 299), ("chunk_by", "chars", 10, 20),
    ("contains", "repeat", 10, 120), ("enumerate", "filter_map", 10, 51), ("enumerate", "split", 10, 51),
    ("filter", "chars", 32, 292), ("filter", "enumerate", 10, 292), ("filter", "zip", 20, 292),
    ("filter_map", "chars", 10, 74), ("filter_map", "filter", 10, 74), ("filter_map", "rev", 10, 74),
    ("filter_map", "split_whitespace", 10, 74), ("find", "chars", 10, 116), ("find", "map", 11, 116),
    ("find", "rev", 10, 116), ("find", "zip", 10, 116), ("first", "chars", 35, 135),
    ("first", "split", 10, 135), ("first", "split_whitespace", 10, 135), ("flat_map", "chars", 10, 74),
    ("fold", "bytes", 11, 75), ("fold", "map", 11, 75), ("join", "rev", 10, 60),
    ("join", "split_whitespace", 10, 60), ("len", "chars", 19, 671), ("len", "filter", 102, 671),
    ("len", "matches", 10, 671), ("len", "split_whitespace", 10, 671), ("len", "take_while", 13, 671),
    ("len", "to_string", 11, 671), ("map", "chars", 47, 807), ("map", "chunk_by", 20, 807),
    ("map", "chunks", 10, 807), ("map", "enumerate", 30, 807), ("map", "filter", 72, 807),
    ("map", "find", 26, 807), ("map", "max_by_key", 20, 807), ("map", "min", 10, 807),
    ("map", "parse", 12, 807), ("map", "rev", 10, 807), ("map", "rsplit_once", 10, 807),
    ("map", "split", 11, 807), ("map", "split_whitespace", 10, 807), ("map", "windows", 10, 807),
    ("map", "zip", 23, 807), ("max", "flat_map", 10, 235), ("max", "map", 40, 235),
    ("max", "min", 10, 235), ("max_by_key", "enumerate", 11, 42), ("max_by_key", "rev", 10, 42),
    ("max_by_key", "split_whitespace", 10, 42), ("min", "filter_map", 10, 160), ("min", "map", 10, 160),
    ("min", "max", 20, 160), ("min", "min", 11, 160), ("parse", "rev", 10, 92),
    ("pow", "isqrt", 10, 10), ("product", "filter", 10, 30), ("repeat", "to_string", 10, 53),
    ("rev", "chars", 40, 117), ("rev", "split_whitespace", 10, 117), ("saturating_sub", "len", 22, 87),
    ("split_whitespace", "to_lowercase", 10, 70), ("sum", "filter", 20, 199), ("sum", "filter_map", 11, 199),
    ("sum", "map", 118, 199), ("take", "skip", 10, 43), ("take_while", "zip", 14, 14),
    ("to_lowercase", "trim", 20, 41), ("to_string", "trim", 10, 723), ("to_string", "unwrap_or", 10, 723),
    ("trim", "unwrap_or", 10, 59), ("unwrap_or", "find", 20, 179), ("unwrap_or", "first", 30, 179),
    ("unwrap_or", "get", 11, 179), ("unwrap_or", "last", 10, 179), ("unwrap_or", "max", 50, 179),
    ("unwrap_or", "min", 10, 179), ("unwrap_or", "strip_prefix", 10, 179), ("zip", "chars", 12, 80),
    ("zip", "rev", 21, 80),
];
