//! `deepest_nesting`: how many brackets are open at most.

use unstub::synthesize;

#[synthesize(examples = [
    deepest_nesting("") == 0,
    deepest_nesting("()()()") == 1,
    deepest_nesting("(())()") == 2,
    deepest_nesting("(()(()))") == 3,
    deepest_nesting("(()(()(()())))") == 4,
    deepest_nesting("()(()())(())") == 2,
    deepest_nesting("((()())())") == 3,
])]
fn deepest_nesting(text: &str) -> i32 {
    todo!()
}
