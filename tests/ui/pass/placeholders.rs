use unstub::synthesize;

#[synthesize(examples = [a(true) == false, a(false) == true])]
fn a(flag: bool) -> bool {
    todo!()
}

#[synthesize(examples = [!b(true), b(false)])]
fn b(flag: bool) -> bool {
    core::unimplemented!("not yet");
}

#[synthesize(examples = [false == c(true), c(false) != false], budget = 1_000_000)]
fn c(flag: bool) -> bool {}

#[synthesize(examples = [matches!(d(true), false), d(false)], strict)]
fn d(flag: bool) -> bool;

fn main() {
    for negate in [a, b, c, d] {
        assert!(negate(false) && !negate(true));
    }
}
