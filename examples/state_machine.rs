//! A vending machine, whose transitions and display are given by examples.

use unstub::{Mirror, synthesize};

#[derive(Clone, Copy, Debug, PartialEq, Mirror)]
enum State {
    Idle,
    Paying { cents: u32 },
    Serving { change: u32 },
}

#[derive(Clone, Copy, Debug, Mirror)]
enum Event {
    Coin(u32),
    Choose { price: u32 },
    Collect,
}

use Event::{Choose, Coin, Collect};
use State::{Idle, Paying, Serving};

#[synthesize]
impl State {
    #[synthesize(examples = [
        Idle.next(Coin(50)) == Paying { cents: 50 },
        Idle.next(Coin(20)) == Paying { cents: 20 },
        Idle.next(Choose { price: 80 }) == Idle,
        Idle.next(Collect) == Idle,
        Paying { cents: 50 }.next(Coin(20)) == Paying { cents: 70 },
        Paying { cents: 200 }.next(Choose { price: 120 }) == Serving { change: 80 },
        Paying { cents: 90 }.next(Choose { price: 90 }) == Serving { change: 0 },
        Paying { cents: 60 }.next(Choose { price: 75 }) == Paying { cents: 60 },
        Paying { cents: 25 }.next(Choose { price: 110 }) == Paying { cents: 25 },
        Paying { cents: 30 }.next(Collect) == Paying { cents: 30 },
        Serving { change: 15 }.next(Coin(10)) == Serving { change: 25 },
        Serving { change: 45 }.next(Choose { price: 40 }) == Serving { change: 45 },
        Serving { change: 5 }.next(Collect) == Idle,
    ])]
    fn next(self, event: Event) -> Self {
        todo!()
    }

    #[synthesize(examples = [
        Idle.display() == "insert coins",
        Paying { cents: 70 }.display() == "credit: 70c",
        Paying { cents: 5 }.display() == "credit: 5c",
        Serving { change: 30 }.display() == "enjoy, and take your 30c",
        Serving { change: 0 }.display() == "enjoy, and take your 0c",
    ])]
    fn display(self) -> String {
        todo!()
    }
}

const VISIT: [Event; 5] = [
    Coin(100),
    Choose { price: 135 },
    Coin(100),
    Choose { price: 135 },
    Collect,
];

fn main() {
    let mut state = Idle;
    for event in VISIT {
        state = state.next(event);
        println!("{:24}{}", format!("{event:?}"), state.display());
    }
}

#[test]
fn serves_once_enough_is_paid() {
    let after = |count| VISIT.into_iter().take(count).fold(Idle, State::next);
    assert_eq!(after(2).display(), "credit: 100c");
    assert_eq!(after(4).display(), "enjoy, and take your 65c");
    assert_eq!(after(5), Idle);
}
