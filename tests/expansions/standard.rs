//! `Display`, conversions at the door, and the smaller types of `std`.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Index, Range};

use unstub::Mirror;

#[derive(Mirror)]
pub enum Seat {
    Standing,
    Numbered(char, u32),
}

#[unstub::synthesize]
impl fmt::Display for Seat {
    #[unstub::synthesize(examples = [
        Seat::Standing.to_string() == "standing",
        Seat::Numbered('B', 12).to_string() == "row B, seat 12",
        Seat::Numbered('a', 40).to_string() == "row a, seat 40",
        format!("{}", Seat::Numbered('F', 3)) == "row F, seat 3",
    ])]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        todo!()
    }
}

#[derive(Mirror)]
pub struct Ticket {
    pub holder: String,
    pub seat: Seat,
}

#[unstub::synthesize]
impl fmt::Display for Ticket {
    #[unstub::synthesize(using = [Seat::fmt], examples = [
        Ticket { holder: "Ann".into(), seat: Seat::Standing }.to_string() == "Ann (standing)",
        Ticket { holder: "Bo".into(), seat: Seat::Numbered('C', 7) }.to_string() == "Bo (row C, seat 7)",
    ])]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        todo!()
    }
}

#[unstub::synthesize(examples = [
    issue("Ann", Seat::Standing) == Ticket { holder: "Ann".into(), seat: Seat::Standing },
    issue("Bo", Seat::Numbered('C', 7)) == Ticket { holder: "Bo".into(), seat: Seat::Numbered('C', 7) },
])]
pub fn issue(holder: impl Into<String>, seat: Seat) -> Ticket {
    todo!()
}

#[unstub::synthesize(examples = [width("") == 0, width("abc") == 3, width("hello") == 5])]
pub fn width<S: AsRef<str>>(text: S) -> usize {
    todo!()
}

#[unstub::synthesize(examples = [label(None) == "unnamed", label(Some("a")) == "a", label(Some("bc")) == "bc"])]
pub fn label(name: Option<&str>) -> Cow<'_, str> {
    todo!()
}

#[unstub::synthesize(examples = [span(4, 3) == (4..7), span(10, 25) == (10..35)])]
pub fn span(start: usize, length: usize) -> Range<usize> {
    todo!()
}

#[derive(Mirror)]
pub struct Id<T> {
    pub raw: u32,
    pub of: PhantomData<T>,
}

#[unstub::synthesize(examples = [
    id::<bool>(7) == Id { raw: 7, of: PhantomData },
    id::<char>(40) == Id { raw: 40, of: PhantomData },
])]
pub fn id<T>(raw: u32) -> Id<T> {
    todo!()
}

#[derive(Mirror)]
pub struct Window<const N: usize> {
    pub samples: [u32; N],
}

#[unstub::synthesize]
impl<const N: usize> Window<N> {
    #[unstub::synthesize(examples = [
        Window { samples: [4, 30, 200] }.total() == 234,
        Window { samples: [7, 50] }.total() == 57,
    ])]
    pub fn total(&self) -> u32 {
        todo!()
    }
}

#[derive(Mirror)]
pub enum Side {
    Home = 2,
    Away = 1,
}

#[derive(Mirror)]
pub struct Score {
    pub home: u32,
    pub away: u32,
}

#[unstub::synthesize]
impl Index<Side> for Score {
    type Output = u32;

    #[unstub::synthesize(examples = [
        Score { home: 3, away: 5 }[Side::Home] == 3,
        Score { home: 7, away: 4 }[Side::Away] == 4,
        Score { home: 48, away: 16 }[Side::Home] == 48,
        Score { home: 21, away: 90 }[Side::Away] == 90,
    ])]
    fn index(&self, side: Side) -> &u32 {
        todo!()
    }
}

#[unstub::synthesize(examples = [other(Side::Home) == Side::Away, other(Side::Away) == Side::Home])]
pub fn other(side: Side) -> Side {
    todo!()
}
