use unstub::{Mirror, helper, synthesize};

#[synthesize(examples = [
    contradictory(2) == 4,
    contradictory(3) == 6,
    contradictory(1 + 1) == 5,
])]
fn contradictory(n: u8) -> u8;

#[helper]
fn double(n: u8) -> u8 {
    n * 2
}

#[synthesize(examples = [double(1) == 2])]
fn about_another(n: u8) -> u8;

#[synthesize(examples = [mispelt(1) == 2])]
fn misspelt(n: u8) -> u8;

#[synthesize(examples = [(1, 2)])]
fn no_call(n: u8) -> u8;

#[synthesize(examples = [no_claim(1)])]
fn no_claim(n: u8) -> u8;

#[synthesize(examples = [assigned(1) = 2])]
fn assigned(n: u8) -> u8;

#[synthesize(examples = [assert_eq!(asserted(1), 2)])]
fn asserted(n: u8) -> u8;

#[synthesize(examples = [twice(twice(1)) == 1])]
fn twice(n: u8) -> u8;

#[synthesize(examples = [(0..9).all(|n| quantified(n) > n)])]
fn quantified(n: u8) -> u8;

#[synthesize(examples = [symbolic(n) == n])]
fn symbolic(n: u8) -> u8;

#[synthesize(examples = [open_ended(1) == (1, _)])]
fn open_ended(n: u8) -> (u8, u8);

#[synthesize(examples = [too_many(1, 2) == 3])]
fn too_many(n: u8) -> u8;

#[synthesize(examples = [1.not_a_method() == 2])]
fn not_a_method(n: u8) -> u8;

#[synthesize(examples = [early(Some(1)?) == 2])]
fn early(n: u8) -> u8;

#[derive(Mirror)]
struct Meters(u8);

#[synthesize]
impl Meters {
    #[synthesize(examples = [as_function(&Meters(1)) == 1])]
    fn as_function(&self) -> u8;
}

fn main() {}
