//! Tables on literals, and rules that a table would also fit.
use unstub::synthesize;

#[synthesize(examples = [same(4) == 4, same(7) == 7])]
fn same(n: u32) -> u32 {
    todo!()
}

#[synthesize(examples = [
    apply("+", 2, 3) == Some(5),
    apply("-", 12, 7) == Some(5),
    apply("*", 3, 4) == Some(12),
    apply("?", 1, 2) == None,
    apply("x", 5, 6) == None,
])]
fn apply(operator: &str, left: i32, right: i32) -> Option<i32> {
    todo!()
}

#[synthesize(examples = [
    postage(12) == 3, postage(37) == 3, postage(100) == 8, postage(263) == 8, postage(741) == 8,
])]
fn postage(grams: u32) -> u32 {
    todo!()
}
