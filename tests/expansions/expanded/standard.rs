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

impl fmt::Display for Seat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standing => f.write_str("standing"),
            Self::Numbered(c, n) => write!(f, "row {c}, seat {n}"),
        }
    }
}

#[derive(Mirror)]
pub struct Ticket {
    pub holder: String,
    pub seat: Seat,
}

impl fmt::Display for Ticket {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", self.holder, self.seat)
    }
}

pub fn issue(holder: impl Into<String>, seat: Seat) -> Ticket {
    Ticket {
        holder: holder.into(),
        seat,
    }
}

pub fn width<S: AsRef<str>>(text: S) -> usize {
    text.as_ref().len()
}

pub fn label(name: Option<&str>) -> Cow<'_, str> {
    name.map(Cow::Borrowed).unwrap_or(Cow::Borrowed("unnamed"))
}

pub fn span(start: usize, length: usize) -> Range<usize> {
    start..start + length
}

#[derive(Mirror)]
pub struct Id<T> {
    pub raw: u32,
    pub of: PhantomData<T>,
}

pub fn id<T>(raw: u32) -> Id<T> {
    Id {
        raw,
        of: PhantomData,
    }
}

#[derive(Mirror)]
pub struct Window<const N: usize> {
    pub samples: [u32; N],
}

impl<const N: usize> Window<N> {
    pub fn total(&self) -> u32 {
        self.samples.iter().sum()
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

impl Index<Side> for Score {
    type Output = u32;

    fn index(&self, side: Side) -> &u32 {
        match side {
            Side::Away => &self.away,
            Side::Home => &self.home,
        }
    }
}

pub fn other(side: Side) -> Side {
    match side {
        Side::Away => Side::Home,
        Side::Home => Side::Away,
    }
}
