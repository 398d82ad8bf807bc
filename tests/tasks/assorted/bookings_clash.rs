//! `bookings_clash`: whether two hotel bookings want the same room on the same night.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Booking {
    room: u32,
    arrive: u32,
    leave: u32,
}

#[helper]
fn stay(room: u32, arrive: u32, leave: u32) -> Booking {
    Booking { room, arrive, leave }
}

#[synthesize(examples = [
    bookings_clash(&stay(101, 3, 8), &stay(101, 6, 12)),
    bookings_clash(&stay(204, 10, 15), &stay(204, 7, 11)),
    bookings_clash(&stay(101, 2, 20), &stay(101, 5, 6)),
    !bookings_clash(&stay(101, 3, 8), &stay(102, 6, 12)),
    !bookings_clash(&stay(305, 4, 9), &stay(204, 4, 9)),
    !bookings_clash(&stay(101, 3, 8), &stay(101, 8, 12)),
    !bookings_clash(&stay(204, 14, 18), &stay(204, 9, 14)),
    !bookings_clash(&stay(101, 1, 4), &stay(101, 20, 25)),
    !bookings_clash(&stay(101, 22, 27), &stay(101, 5, 7)),
])]
fn bookings_clash(a: &Booking, b: &Booking) -> bool {
    todo!()
}
