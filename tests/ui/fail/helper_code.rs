use std::collections::HashSet;

use unstub::{Mirror, helper, synthesize};

#[helper]
fn prints(n: u8) -> u8 {
    println!("{n}");
    n
}

#[synthesize(examples = [macro_call(prints(1))])]
fn macro_call(n: u8) -> bool;

#[helper]
fn zeros(n: u32) -> u32 {
    n.leading_zeros()
}

#[synthesize(examples = [unknown_method(1) == 31], using = [zeros])]
fn unknown_method(n: u32) -> u32;

#[helper]
fn distinct(items: &[u8]) -> usize {
    items.iter().collect::<HashSet<_>>().len()
}

#[synthesize(examples = [collection(distinct(&[1]))])]
fn collection(n: usize) -> bool;

#[helper]
fn nested(n: u8) -> u8 {
    fn inner(n: u8) -> u8 {
        n
    }
    inner(n)
}

#[synthesize(examples = [inner_item(nested(1))])]
fn inner_item(n: u8) -> bool;

#[helper]
fn counts(items: &[u8]) -> usize {
    let mut seen = 0;
    let _ = items.iter().all(|_| {
        seen += 1;
        true
    });
    seen
}

#[synthesize(examples = [captured_change(counts(&[1]))])]
fn captured_change(n: usize) -> bool;

#[helper]
fn labelled() -> u8 {
    'outer: loop {
        loop {
            break 'outer 1;
        }
    }
}

#[synthesize(examples = [label(labelled())])]
fn label(n: u8) -> bool;

#[helper]
fn padded(n: u8) -> String {
    format!("{n:02}")
}

#[synthesize(examples = [format_option(padded(1))])]
fn format_option(text: String) -> bool;

#[helper]
fn unchecked(items: &[u8]) -> u8 {
    unsafe { *items.get_unchecked(0) }
}

#[synthesize(examples = [unsafe_code(unchecked(&[1]))])]
fn unsafe_code(n: u8) -> bool;

#[synthesize(examples = [endless_range((1..).sum())])]
fn endless_range(n: u8) -> bool;

#[synthesize(examples = [c_string(c"a")])]
fn c_string(text: &str) -> bool;

#[synthesize(examples = [matches!(float_range(1), 0.0..1.0)])]
fn float_range(n: u8) -> f64;

#[helper]
const SUM: u8 = 1 + 2;

#[synthesize(examples = [matches!(computed_pattern(1), SUM)])]
fn computed_pattern(n: u8) -> u8;

#[derive(Mirror)]
enum Flag {
    Both = 1 + 2,
}

#[synthesize(examples = [computed_discriminant(Flag::Both as u8)])]
fn computed_discriminant(n: u8) -> bool;

#[synthesize(examples = [unusual_use("1".parse::<Flag>().is_ok())])]
fn unusual_use(b: bool) -> bool;

#[helper]
fn adjusted(mut n: u8) -> u8 {
    #[cfg(unix)]
    {
        n += 1;
    }
    n += 1;
    n
}

#[synthesize(examples = [conditional(adjusted(1))])]
fn conditional(n: u8) -> bool;

fn main() {}
