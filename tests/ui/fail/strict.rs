use unstub::{Mirror, synthesize};

#[synthesize(strict, examples = [area(2, 2) == 4, area(0, 0) == 0])]
fn area(width: u32, height: u32) -> u32 {
    todo!()
}

#[derive(Mirror)]
enum Door {
    Open,
    Closed,
    Locked { code: u16 },
}

#[synthesize]
impl Door {
    #[synthesize(strict, examples = [Door::Open.is_open(), !Door::Closed.is_open()])]
    fn is_open(&self) -> bool {
        todo!()
    }
}

// These examples leave no doubt, so there is no error here.
#[synthesize(strict, examples = [
    code(&Door::Open) == None,
    code(&Door::Closed) == None,
    code(&Door::Locked { code: 1234 }) == Some(1234),
    code(&Door::Locked { code: 77 }) == Some(77),
])]
fn code(door: &Door) -> Option<u16> {
    todo!()
}

fn main() {
    let _ = (area(3, 4), Door::Closed.is_open(), code(&Door::Open), Door::Locked { code: 1 });
}
