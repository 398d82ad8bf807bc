//! How deep matches nest, which sorts the sketches of a stage into tiers.
//!
//! Nested matches multiply the sketches far faster than they add to the cost. So each tier has a
//! frontier and a share of the effort to itself, and a large flat answer does not have to wait for
//! every small nested one. There are few *plain* matches, those on a variable of a finite type, so
//! some tiers let an arm begin with any number of them. And ruling out a large term takes far longer
//! than finding a small one, so some tiers are *simple*: they try small terms only. A *ladder* of
//! guard clauses is deep but narrow, and has a tier too.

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
    const fn strict(matches: u8) -> Self {
        Self {
            matches,
            is_lenient: false,
            is_simple: false,
            is_ladder: false,
        }
    }

    const fn lenient(matches: u8) -> Self {
        Self {
            is_lenient: true,
            ..Self::strict(matches)
        }
    }

    const fn simple(self) -> Self {
        Self {
            is_simple: true,
            ..self
        }
    }

    const fn ladder(self) -> Self {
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
            matches: self.matches.saturating_sub(used.counted_by(self)),
            is_lenient: self.is_lenient && depth.after_plain == 0,
            ..self
        }
    }
}

/// A number of matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Depth {
    all: u8,
    /// Without the plain ones that come first.
    after_plain: u8,
}

impl Depth {
    /// The depth of the arms of a match at this depth.
    pub fn inside(self, is_plain: bool) -> Self {
        self.and_one_like(Self {
            all: 1,
            after_plain: u8::from(!is_plain || self.after_plain > 0),
        })
    }

    /// These matches, and one whose arms are `arms` deep.
    pub fn and_one_like(self, arms: Self) -> Self {
        Self {
            all: self.all.saturating_add(1),
            after_plain: self.after_plain.saturating_add(arms.after_plain.min(1)),
        }
    }

    pub fn max(self, other: Self) -> Self {
        Self {
            all: self.all.max(other.all),
            after_plain: self.after_plain.max(other.after_plain),
        }
    }

    fn counted_by(self, room: Room) -> u8 {
        if room.is_lenient {
            self.after_plain
        } else {
            self.all
        }
    }
}

pub struct Tier {
    pub room: Room,
    /// The fewest matches in one of its answers.
    pub fewest: u32,
    /// How much its effort counts.
    pub weight: u64,
}

impl Tier {
    const fn new(room: Room, fewest: u32, weight: u64) -> Self {
        Self {
            room,
            fewest,
            weight,
        }
    }
}

const DEEPEST: u8 = 12;

pub const TIERS: [Tier; 8] = [
    Tier::new(Room::strict(0).simple(), 0, 1),
    Tier::new(Room::strict(0), 0, 1),
    Tier::new(Room::lenient(0).simple(), 1, 1),
    Tier::new(Room::strict(1), 1, 1),
    Tier::new(Room::lenient(1).simple(), 2, 2),
    Tier::new(Room::strict(DEEPEST).simple().ladder(), 3, 4),
    Tier::new(Room::strict(DEEPEST).simple(), 2, 4),
    Tier::new(Room::strict(DEEPEST), 2, 14),
];
