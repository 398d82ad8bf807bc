//! Written by `cli/examples/frequencies.rs`. `docs/score.md` lists what was counted.

/// For each place, the terms of each kind in it.
pub const KINDS: [[u32; 8]; 10] = [
    [771, 64, 2051, 1538, 497, 54, 2147, 1150],
    [637, 1418, 1273, 132, 138, 145, 1275, 748],
    [1624, 120, 199, 120, 41, 31, 811, 572],
    [129, 0, 0, 1, 0, 0, 103, 601],
    [4990, 290, 135, 17, 0, 104, 477, 1748],
    [1904, 1365, 67, 10, 10, 132, 177, 825],
    [7397, 1331, 269, 28, 4, 15, 871, 583],
    [4015, 1135, 723, 23, 0, 342, 535, 1154],
    [193, 12, 119, 103, 151, 38, 312, 446],
    [1072, 4, 0, 0, 0, 0, 30, 62],
];

/// The same, in recursive functions.
pub const RECURSIVE_KINDS: [[u32; 8]; 10] = [
    [5, 0, 15, 434, 28, 54, 15, 7],
    [157, 237, 312, 63, 14, 145, 85, 365],
    [393, 2, 92, 12, 6, 31, 53, 50],
    [1, 0, 0, 1, 0, 0, 6, 53],
    [344, 73, 80, 11, 0, 104, 33, 128],
    [215, 89, 10, 0, 10, 132, 15, 44],
    [261, 15, 2, 0, 0, 15, 19, 19],
    [273, 351, 128, 0, 0, 342, 27, 40],
    [1, 0, 1, 3, 3, 38, 10, 15],
    [1072, 4, 0, 0, 0, 0, 30, 62],
];

/// Those that are unused, and all.
pub const PARAMETERS: [u32; 2] = [92, 11112];
/// The same, for the fields in patterns.
pub const FIELDS: [u32; 2] = [253, 3152];

/// The uses of each operator and method, sorted.
#[rustfmt::skip]
pub const SPELLINGS: &[(&str, u32)] = &[
    ("!", 245), ("!=", 118), ("%", 157), ("&", 22), ("&&", 241),
    ("*", 260), ("+", 797), ("-", 257), ("/", 144), ("<", 273),
    ("<<", 31), ("<=", 167), ("==", 399), (">>", 14), ("^", 17),
    ("abs", 20), ("abs_diff", 11), ("all", 43), ("any", 54), ("as", 207),
    ("chars", 99), ("checked_div", 10), ("checked_sub", 6), ("cmp", 18), ("concat", 184),
    ("contains", 50), ("dedup", 10), ("div_ceil", 11), ("ends_with", 10), ("enumerate", 31),
    ("filter", 112), ("filter_map", 44), ("find", 86), ("first", 12), ("flat_map", 34),
    ("fold", 15), ("get", 51), ("index", 366), ("insert", 41), ("is_ascii_digit", 20),
    ("is_empty", 153), ("join", 30), ("last", 20), ("leading_zeros", 12), ("len", 370),
    ("lines", 7), ("map", 517), ("max", 105), ("max_by_key", 32), ("min", 70),
    ("neg", 66), ("parse", 51), ("position", 35), ("product", 10), ("range", 6),
    ("remove", 27), ("repeat", 23), ("replace", 14), ("rev", 87), ("saturating_add", 23),
    ("saturating_sub", 67), ("scan", 10), ("sort", 10), ("sort_by_key", 14), ("split", 12),
    ("split_once", 11), ("split_whitespace", 30), ("sqrt", 10), ("starts_with", 8), ("step_by", 10),
    ("strip_prefix", 17), ("sum", 149), ("take", 33), ("take_while", 14), ("to_ascii_lowercase", 22),
    ("to_digit", 20), ("to_lowercase", 31), ("to_string", 553), ("to_uppercase", 20), ("trim", 49),
    ("trim_end", 11), ("unwrap_or", 119), ("windows", 21), ("wrapping_add", 11), ("zip", 60),
    ("|", 46), ("||", 143),
];
