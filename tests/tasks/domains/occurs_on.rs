//! `occurs_on`: whether a recurring calendar event falls on a date.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Weekday {
    Mon,
    Tue,
    Wed,
    Thu,
    Fri,
    Sat,
    Sun,
}
use Weekday::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Date {
    day: u8,
    weekday: Weekday,
}

#[derive(Debug, Mirror)]
enum Repeat {
    Daily,
    Weekly(Weekday),
    Monthly(u8),
    Except(Box<Repeat>, Box<Repeat>),
}
use Repeat::{Daily, Monthly, Weekly};

#[helper]
fn date(weekday: Weekday, day: u8) -> Date {
    Date { day, weekday }
}

#[helper]
fn except(rule: Repeat, skip: Repeat) -> Repeat {
    Repeat::Except(Box::new(rule), Box::new(skip))
}

#[synthesize(examples = [
    occurs_on(&Daily, date(Thu, 9)),
    occurs_on(&Weekly(Mon), date(Mon, 14)),
    !occurs_on(&Weekly(Mon), date(Tue, 15)),
    occurs_on(&Monthly(15), date(Tue, 15)),
    !occurs_on(&Monthly(15), date(Wed, 16)),
    !occurs_on(&Monthly(28), date(Sat, 3)),
    occurs_on(&except(Daily, Weekly(Sun)), date(Fri, 2)),
    !occurs_on(&except(Weekly(Fri), Monthly(13)), date(Fri, 13)),
    !occurs_on(&except(Weekly(Fri), Monthly(13)), date(Sat, 21)),
])]
fn occurs_on(repeat: &Repeat, on: Date) -> bool {
    todo!()
}
