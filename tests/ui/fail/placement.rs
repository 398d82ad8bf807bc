use unstub::{Mirror, helper, synthesize};

#[synthesize(examples = [written(1) == 2])]
fn written(n: u8) -> u8 {
    n + 1
}

#[derive(Mirror)]
struct Counter(u8);

impl Counter {
    #[synthesize(examples = [Counter(1).get() == 1])]
    fn get(&self) -> u8 {
        todo!()
    }

    #[synthesize(examples = [Counter::new(1) == Counter(1)])]
    fn new(start: u8) -> Counter {
        todo!()
    }

    #[helper]
    fn twice(&self) -> u8 {
        self.0 * 2
    }
}

#[synthesize(examples = [])]
impl Counter {}

#[synthesize]
struct NotAFunction;

#[helper]
enum NotAHelper {}

#[helper]
static NOT_A_CONSTANT: u8 = 1;

#[helper]
fn bodiless(n: u8) -> u8;

#[derive(Mirror)]
union Bits {
    byte: u8,
}

impl Counter {
    #[synthesize(examples = [same(1) == 1])]
    fn same(n: u8) -> u8 {
        todo!()
    }

    #[helper]
    const START: u8 = 0;
}

trait Counting {
    #[synthesize(examples = [in_a_trait(1) == 1])]
    fn in_a_trait(n: u8) -> u8 {
        todo!()
    }
}

fn main() {
    let counter = Counter::new(written(NOT_A_CONSTANT));
    counter.get();
    counter.twice();
}
