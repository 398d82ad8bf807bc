//! `fibonacci`: a number of the Fibonacci sequence.

use unstub::synthesize;

#[synthesize(examples = [
    fibonacci(7) == 13,
    fibonacci(9) == 34,
    fibonacci(11) == 89,
    fibonacci(3) == 2,
    fibonacci(2) == 1,
    fibonacci(6) == 8,
])]
fn fibonacci(n: u32) -> u64 {
    todo!()
}
