use unstub::{Mirror, helper, synthesize};

enum Plain {
    One,
}

#[synthesize(examples = [no_mirror(Plain::One)])]
fn no_mirror(plain: Plain) -> bool;

type Count = u8;

#[synthesize(examples = [unmarked_alias(1) == 1])]
fn unmarked_alias(count: Count) -> u8;

fn double(n: u8) -> u8 {
    n * 2
}

#[synthesize(examples = [in_using(1) == 2], using = [double])]
fn in_using(n: u8) -> u8;

#[synthesize(examples = [in_example(double(1)) == 2])]
fn in_example(n: u8) -> u8;

const LIMIT: u8 = 9;

#[synthesize(examples = [unmarked_constant(LIMIT) == 9])]
fn unmarked_constant(n: u8) -> u8;

#[helper]
fn triple(n: u8) -> u8 {
    n * 3
}

#[synthesize(examples = [misspelt_helper(1) == 3], using = [tripel])]
fn misspelt_helper(n: u8) -> u8;

#[derive(Mirror)]
enum Shape {
    Circle(u8),
}

#[synthesize(examples = [misspelt_variant(Cricle(1)) == 1])]
fn misspelt_variant(shape: Shape) -> u8;

#[synthesize(examples = [type_in_using(1) == 1], using = [Shape])]
fn type_in_using(n: u8) -> u8;

#[derive(unstub::Mirror)]
struct Parcel(u8);

impl Parcel {
    fn weight(&self) -> u8 {
        self.0
    }
}

#[unstub::synthesize(using = [Parcel::weight], examples = [method_in_using(Parcel(1)) == 1])]
fn method_in_using(parcel: &Parcel) -> u8;

fn main() {}
