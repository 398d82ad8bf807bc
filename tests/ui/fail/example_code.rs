//! Code that rustc would refuse too, had it seen it.

use unstub::{Mirror, helper, synthesize};

#[derive(Mirror)]
enum List {
    Nil,
    Cons(u8, Box<List>),
}

#[synthesize(examples = [bad_suffix(1u7)])]
fn bad_suffix(n: u8) -> bool;

#[synthesize(examples = [bad_cast("1" as u8)])]
fn bad_cast(n: u8) -> bool;

#[synthesize(examples = [cast_with_fields(List::Nil as u8)])]
fn cast_with_fields(n: u8) -> bool;

#[synthesize(examples = [not_a_function(|n| n(1))])]
fn not_a_function(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [not_a_struct(|n| n.size)])]
fn not_a_struct(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [not_a_sequence(|n| n.to_vec())])]
fn not_a_sequence(f: fn(u8) -> Vec<u8>) -> bool;

#[synthesize(examples = [not_iterable(|n| n.into_iter().count())])]
fn not_iterable(f: fn(u8) -> usize) -> bool;

#[synthesize(examples = [not_fallible(|n| Some(n?))])]
fn not_fallible(f: fn(u8) -> Option<u8>) -> bool;

#[synthesize(examples = [not_a_constructor(u8::MAX { n: 1 })])]
fn not_a_constructor(n: u8) -> bool;

#[synthesize(examples = [misspelt_local(|count| cuont)])]
fn misspelt_local(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [not_mutable(|n| { n += 1; n })])]
fn not_mutable(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [no_loop(|_| break)])]
fn no_loop(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [stray_brace(format!("{"))])]
fn stray_brace(text: String) -> bool;

#[synthesize(examples = [few_values(format!("{} {}", 1))])]
fn few_values(text: String) -> bool;

#[synthesize(examples = [no_template(format!(1))])]
fn no_template(text: String) -> bool;

#[synthesize(examples = [no_local(format!("{name}"))])]
fn no_local(text: String) -> bool;

#[synthesize(examples = [type_arguments(List::<u8>::Nil)])]
fn type_arguments(list: List) -> bool;

#[synthesize(examples = [matches!(far_end(1), [.., 1])])]
fn far_end(n: u8) -> List;

#[synthesize(examples = [not_a_collection((1..3).collect())])]
fn not_a_collection(n: u8) -> bool;

#[helper]
type Byte = u8;

#[synthesize(examples = [type_as_value(Byte)])]
fn type_as_value(n: u8) -> bool;

#[synthesize(examples = [not_a_pattern(|n| match n { self::not_a_pattern => 1 })])]
fn not_a_pattern(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [not_a_bound(|n| match n { 0..=const { 1 } => 1 })])]
fn not_a_bound(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [macro_pattern(|n| match n { one!() => 1 })])]
fn macro_pattern(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [empty_assert(|n| { assert!(); n })])]
fn empty_assert(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [stray_let(|n| (let 1 = n))])]
fn stray_let(f: fn(u8) -> bool) -> bool;

#[synthesize(examples = [empty_let(|n| { let (a, b); n })])]
fn empty_let(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [not_a_place(|n| { 1 = n; n })])]
fn not_a_place(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [awaiting(|n| n.await)])]
fn awaiting(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [yielding(|n| yield n)])]
fn yielding(f: fn(u8) -> u8) -> bool;

#[synthesize(examples = [impl_trait(|n: impl Copy| 1)])]
fn impl_trait(f: fn(u8) -> u8) -> bool;

fn main() {}
