//! How deep matches nest, which sorts the sketches of a stage into tiers.
//!
//! Nested matches multiply the sketches far faster than they add to the cost. So each tier has a
//! frontier and a share of the effort to itself, and a large flat answer does not have to wait for
//! every small nested one. There are few *plain* matches, those on a variable of a finite type, so
//! some tiers let an arm begin with any number of them. And ruling out a large term takes far longer
//! than finding a small one, so some tiers are *simple*: they try small terms only. A *ladder* of
//! guard clauses is deep but narrow, and has a tier too.

use crate::search::rules::Room;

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
