use std::fmt;

use unstub::{Mirror, helper, synthesize};

#[derive(Mirror)]
pub enum Stack {
    Empty,
    Push(u32, Box<Stack>),
}

#[derive(Mirror)]
pub enum Fare {
    Free,
    Zones(u32, bool),
    Pass { days: u32, shared: bool },
}

#[helper]
pub const BASE: u32 = 3;

#[helper]
pub fn week(shared: bool) -> Fare {
    Fare::Pass { days: 7, shared }
}

#[synthesize(examples = [height([]) == 0, height([4]) == 1, height(Stack::Push(BASE, [8, 2])) == 3])]
pub fn height(stack: &Stack) -> usize {
    todo!()
}

#[synthesize(examples = [
    days(week(true)) == Some(7),
    days(Fare::Pass { days: 30, .. }) == Some(30),
    matches!(days(Fare::Zones(..)), None),
    days(Fare::Zones(BASE, _)).is_none() || days(Fare::Free) != None,
])]
pub fn days(fare: &Fare) -> Option<u32>;

#[synthesize(examples = [
    matches!(upgrade(2), Fare::Zones(count, _) | Fare::Pass { days: count, shared: false } if count < BASE),
    upgrade(5) == Fare::Zones(5, true),
])]
pub fn upgrade(zones: u32) -> Fare {}

#[synthesize(examples = [tally::<u8>(vec![1, 9], |n| *n > 4) == 1, tally(['a'], |_| false) == 0])]
pub fn tally<T>(items: &[T], test: impl Fn(&T) -> bool) -> usize {
    todo!()
}

#[synthesize(
    examples = [{ let mut queue = vec![1]; enqueue(&mut queue, BASE); queue == [1, 3] }],
    properties = [|n: u32| { let mut all = Vec::new(); enqueue(&mut all, n); all == [n] }],
)]
pub fn enqueue(queue: &mut Vec<u32>, item: u32) {
    todo!()
}

#[synthesize]
impl Fare {
    #[synthesize(examples = [Fare::Free.is_free(), !week(false).is_free()])]
    pub fn is_free(&self) -> bool {
        match self {
            Fare::Zones(count, _) => *count == 0,
            _ => todo!(),
        }
    }
}

#[synthesize]
impl fmt::Display for Fare {
    #[synthesize(examples = [Fare::Free.to_string() == "Free", Fare::Zones(1, true).to_string() == "Zones"])]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        todo!()
    }
}

#[helper]
pub fn ticket(zones: u32, is_open: bool) -> (u32, bool) {
    (zones + BASE, !is_open)
}

#[synthesize(properties = [
    |reach: u32, flag: bool| redeem(ticket(reach, flag)) == (reach, flag),
    |stubs: Vec<(u32, bool)>| stubs.iter().all(|it| it.0 < BASE || redeem(*it).1 != it.1),
])]
pub fn redeem(code: (u32, bool)) -> (u32, bool) {
    todo!()
}

#[synthesize(examples = [spent(&[2, 5], 10) == 70, spent(&[3], 4) == 12])]
pub fn spent(trips: &[u32], price: u32) -> u32 {
    let mut outlay = 0;
    for trip in trips.iter().filter(|trip| todo!()) {
        let charge: u32 = todo!();
        outlay += charge.min(*trip * price);
    }
    outlay
}

pub fn caller(fare: &Fare) -> (usize, bool, unstub::Value) {
    (height(&Stack::Empty), fare.is_free(), week(true).to_value())
}
