#![allow(unused)]

use unstub::synthesize;

fn checksum(text: &str) -> usize {
    text.bytes().map(usize::from).sum()
}

#[synthesize(examples = [reaches_unmarked("") == 0, reaches_unmarked("a") == 97])]
fn reaches_unmarked(text: &str) -> usize {
    if text.is_empty() { todo!() } else { checksum(text) }
}

#[synthesize(examples = [contradicted(0) == 1, contradicted(5) == 6])]
fn contradicted(n: u32) -> u32 {
    if n == 0 { 0 } else { todo!() }
}

#[synthesize(examples = [panics(0) == 1])]
fn panics(n: u32) -> u32 {
    if n == 0 { todo!("zero") } else { todo!() }
}

#[synthesize(examples = [untyped(1) == 1])]
fn untyped(n: u32) -> u32 {
    let unknown = todo!();
    n
}

#[synthesize(examples = [changes_nothing(1) == 1])]
fn changes_nothing(n: u32) -> u32 {
    todo!();
    n
}

#[synthesize(examples = [inside_unmarked("a") == 97])]
fn inside_unmarked(text: &str) -> usize {
    checksum(todo!())
}

#[synthesize(examples = [only_panics(1) == 1])]
fn only_panics(n: u32) -> u32 {
    if n == 1 { 1 } else { todo!("later") }
}

#[unstub::helper]
fn pair() -> (u8, u8) {
    (1, _)
}

#[synthesize(examples = [blank_in_helper(pair()) == 1])]
fn blank_in_helper(pair: (u8, u8)) -> u8;

#[derive(unstub::Mirror)]
enum Never {}

#[synthesize(examples = [blank_of_nothing(_) == 1])]
fn blank_of_nothing(never: Never) -> u8;

fn main() {}
