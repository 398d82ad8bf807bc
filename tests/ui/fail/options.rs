use unstub::{Mirror, helper, synthesize};

#[synthesize(exmaples = [misspelt(1) == 1])]
fn misspelt(n: u8) -> u8;

#[synthesize]
fn without_examples(n: u8) -> u8;

#[synthesize(outside_a_list(1) == 1)]
fn outside_a_list(n: u8) -> u8;

#[synthesize(examples = no_list(1) == 1)]
fn no_list(n: u8) -> u8;

#[synthesize(examples = [twice(1) == 1], examples = [twice(2) == 2])]
fn twice(n: u8) -> u8;

#[synthesize(examples = [no_comma(1) == 1] strict)]
fn no_comma(n: u8) -> u8;

#[synthesize(examples = [no_value(1) == 1], budget)]
fn no_value(n: u8) -> u8;

#[synthesize(examples = [seconds(1) == 1], budget = "5s")]
fn seconds(n: u8) -> u8;

#[synthesize(examples = [quoted(1) == 1], using = ["double"])]
fn quoted(n: u8) -> u8;

#[synthesize(examples = [no_path(1) == 1], crate = 3)]
fn no_path(n: u8) -> u8;

#[helper(pure)]
fn double(n: u8) -> u8 {
    n * 2
}

#[derive(Mirror)]
#[mirror(krate = unstub)]
struct Unit;

// The functions are all still there, and a stub that uses a broken one adds no error.
#[synthesize(examples = [dependent(1) == 2], using = [double, misspelt])]
fn dependent(n: u8) -> u8;

fn main() {
    misspelt(double(dependent(without_examples(1))));
}
