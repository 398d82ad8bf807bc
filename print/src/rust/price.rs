//! What a way of writing a body asks of the user's types, and why some ways are impossible.

use std::fmt;
use unstub_core::{Cost, Var};

/// Why a program has no Rust body. Each type is named as the user would write it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unprintable {
    /// It needs this trait of this type, which the signature does not grant.
    MissingBound(String, &'static str),
    /// It returns a reference that does not live long enough.
    Lifetime,
    /// It does this in a `const fn`.
    NotConst(&'static str),
    /// It reads or builds what the stub may not see of this type.
    Private(String),
    /// It has no way to make a value of this type.
    Inconvertible(String),
    /// It returns `&mut` to something that is no part of an argument.
    NotLent,
    /// It calls itself once for each element of a sequence.
    RecursesAlongSequence,
    /// It uses this, which no body can.
    Unsupported(&'static str),
}

impl fmt::Display for Unprintable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MissingBound(ty, bound) => write!(f, "it needs the bound `{ty}: {bound}`"),
            Self::Lifetime => {
                f.write_str("its result would not live as long as the signature says")
            }
            Self::NotConst(what) => write!(f, "a `const fn` cannot {what}"),
            Self::Private(ty) => write!(f, "it needs private parts of `{ty}`"),
            Self::Inconvertible(ty) => write!(f, "it has no way to make a `{ty}`"),
            Self::NotLent => f.write_str("its `&mut` result is no part of its argument"),
            Self::RecursesAlongSequence => f.write_str("it would recurse once for each element"),
            Self::Unsupported(what) => write!(f, "it needs {what}"),
        }
    }
}

/// The price of some Rust, by which ways of writing one program are compared.
#[derive(Clone, Debug, Default)]
pub struct Price {
    /// What keeps it from compiling.
    pub faults: Vec<Unprintable>,
    /// Clones that need `Clone` of a user's type.
    pub clones: u32,
    /// Those of them whose original the function owns, or whose type is foreign.
    pub dear_clones: u32,
    /// Clones of a `String` or the like that the function owns.
    pub wasted_copies: u32,
    /// Whether it needs `PartialEq` of a user's type.
    pub compares: bool,
    /// The variables that could have been moved, were they not used later.
    pub contested: Vec<Var>,
}

impl Price {
    pub fn add(&mut self, other: Self) {
        self.faults.extend(other.faults);
        self.clones += other.clones;
        self.dear_clones += other.dear_clones;
        self.wasted_copies += other.wasted_copies;
        self.compares |= other.compares;
        self.contested.extend(other.contested);
    }

    /// The lesser weight is the better Rust.
    pub fn weight(&self) -> (usize, u32, u32, u32) {
        let faults = self.faults.len();
        (faults, self.dear_clones, self.clones, self.wasted_copies)
    }

    /// Whether other moves and borrows might do better.
    pub fn is_avoidable(&self) -> bool {
        !self.faults.is_empty() || self.dear_clones + self.wasted_copies > 0
    }

    /// What the search adds to the program's cost.
    pub fn verdict(&self) -> Result<Cost, Unprintable> {
        const OWNED_CLONE: u32 = 4;
        if let Some(fault) = self.faults.first() {
            return Err(fault.clone());
        }
        let traits = u32::from(self.clones > 0) + u32::from(self.compares);
        Ok(Cost(traits + OWNED_CLONE * self.dear_clones.min(1)))
    }
}
