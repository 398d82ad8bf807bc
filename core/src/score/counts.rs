//! Written by `cli/examples/frequencies.rs`. `docs/score.md` lists what was counted.

/// For each place, the terms of each kind in it.
pub const KINDS: [[u32; 8]; 10] = [
    [771, 64, 2051, 1538, 497, 54, 2147, 1150],
    [767, 2556, 2161, 145, 140, 161, 1485, 1012],
    [1626, 121, 209, 120, 41, 31, 815, 572],
    [130, 0, 0, 1, 0, 0, 104, 602],
    [5177, 301, 145, 17, 0, 234, 491, 1799],
    [1973, 1390, 67, 10, 10, 272, 209, 829],
    [7801, 1393, 286, 28, 4, 25, 887, 593],
    [4207, 1716, 801, 23, 0, 512, 553, 1228],
    [193, 12, 139, 103, 152, 69, 312, 446],
    [1651, 7, 0, 0, 0, 0, 30, 72],
];

/// The same, in recursive functions.
pub const RECURSIVE_KINDS: [[u32; 8]; 10] = [
    [5, 0, 15, 434, 28, 54, 15, 7],
    [237, 318, 443, 73, 14, 161, 116, 615],
    [393, 2, 102, 12, 6, 31, 53, 50],
    [1, 0, 0, 1, 0, 0, 6, 54],
    [455, 83, 90, 11, 0, 234, 43, 168],
    [265, 90, 10, 0, 10, 272, 45, 44],
    [332, 15, 2, 0, 0, 25, 21, 19],
    [293, 361, 149, 0, 0, 512, 27, 60],
    [1, 0, 1, 3, 4, 69, 10, 15],
    [1651, 7, 0, 0, 0, 0, 30, 72],
];

/// Those that are unused, and all.
pub const PARAMETERS: [u32; 2] = [92, 11112];
/// The same, for the fields in patterns.
pub const FIELDS: [u32; 2] = [253, 3152];

/// The uses of each operator and method, sorted.
#[rustfmt::skip]
pub const SPELLINGS: &[(&str, u32)] = &[
    ("!", 256), ("!=", 119), ("%", 158), ("&", 22), ("&&", 241),
    ("*", 270), ("+", 893), ("-", 298), ("/", 145), ("<", 275),
    ("<<", 31), ("<=", 168), ("==", 409), (">>", 14), ("^", 17),
    ("abs", 20), ("abs_diff", 11), ("all", 53), ("any", 84), ("as", 209),
    ("chars", 99), ("checked_div", 10), ("checked_sub", 6), ("cmp", 18), ("concat", 205),
    ("contains", 50), ("dedup", 10), ("div_ceil", 11), ("ends_with", 10), ("enumerate", 31),
    ("filter", 112), ("filter_map", 44), ("find", 86), ("first", 12), ("flat_map", 34),
    ("fold", 15), ("get", 51), ("index", 379), ("insert", 41), ("is_ascii_digit", 20),
    ("is_empty", 153), ("join", 30), ("last", 20), ("leading_zeros", 12), ("len", 390),
    ("lines", 7), ("map", 547), ("max", 105), ("max_by_key", 32), ("min", 70),
    ("neg", 76), ("parse", 61), ("position", 35), ("product", 10), ("range", 6),
    ("remove", 27), ("repeat", 23), ("replace", 15), ("rev", 87), ("saturating_add", 23),
    ("saturating_sub", 67), ("scan", 10), ("sort", 10), ("sort_by_key", 14), ("split", 12),
    ("split_once", 11), ("split_whitespace", 30), ("sqrt", 10), ("starts_with", 8), ("step_by", 10),
    ("strip_prefix", 17), ("sum", 159), ("take", 33), ("take_while", 14), ("to_ascii_lowercase", 22),
    ("to_digit", 20), ("to_lowercase", 31), ("to_string", 573), ("to_uppercase", 20), ("trim", 49),
    ("trim_end", 11), ("unwrap_or", 119), ("windows", 21), ("wrapping_add", 11), ("zip", 60),
    ("|", 46), ("||", 206),
];
