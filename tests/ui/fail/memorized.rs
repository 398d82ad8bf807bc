use unstub::{Mirror, synthesize};

#[derive(Mirror)]
enum Nat {
    Zero,
    Succ(Box<Nat>),
}

#[synthesize(budget = 2_000_000, examples = [
    ensemble(0) == "silence",
    ensemble(1) == "solo",
    ensemble(2) == "duo",
    ensemble(3) == "trio",
    ensemble(4) == "quartet",
    ensemble(5) == "quintet",
    ensemble(6) == "sextet",
    ensemble(7) == "septet",
])]
fn ensemble(players: &Nat) -> &'static str {
    todo!()
}

// A doubt is only a warning, and just the messages of a failure are compared.
compile_error!("the end");

fn main() {
    ensemble(&Nat::Succ(Box::new(Nat::Zero)));
}
