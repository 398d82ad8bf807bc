//! How deep the matches in the answer to a query may nest.

use crate::search::base::Depth;

/// A bound on the matches that enclose each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    pub matches: u8,
    /// Whether plain matches may come first without being counted.
    pub is_lenient: bool,
    /// Whether the scrutinees, and the terms under constructors in the arms, must be small.
    pub is_simple: bool,
    /// Whether each match must be a guard clause: a condition that gives several calls one small term.
    pub is_ladder: bool,
}

impl Room {
    pub const fn strict(matches: u8) -> Self {
        Self {
            matches,
            is_lenient: false,
            is_simple: false,
            is_ladder: false,
        }
    }

    pub const fn lenient(matches: u8) -> Self {
        Self {
            is_lenient: true,
            ..Self::strict(matches)
        }
    }

    pub const fn simple(self) -> Self {
        Self {
            is_simple: true,
            ..self
        }
    }

    pub const fn ladder(self) -> Self {
        Self {
            is_ladder: true,
            ..self
        }
    }

    pub fn is_used_up(self) -> bool {
        self.matches == 0 && !self.is_lenient
    }

    /// What is left inside a match, if there is room for it.
    pub fn inside(self, is_plain: bool) -> Option<Self> {
        if is_plain && self.is_lenient {
            Some(self)
        } else {
            Some(Self {
                matches: self.matches.checked_sub(1)?,
                is_lenient: false,
                ..self
            })
        }
    }

    /// What is left at a hole that is `depth` deep, once `used` has been taken.
    pub fn left(self, used: Depth, depth: Depth) -> Self {
        Self {
            matches: self.matches.saturating_sub(if self.is_lenient {
                used.after_plain
            } else {
                used.all
            }),
            is_lenient: self.is_lenient && depth.after_plain == 0,
            ..self
        }
    }
}
