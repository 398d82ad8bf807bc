//! `free_seats`: the seats left in a train's passenger cars.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Car {
    Engine { power: u32 },
    Coach { seats: u32, booked: u32 },
    Diner,
    Freight { tonnes: u32 },
}
use Car::*;

#[synthesize(examples = [
    free_seats(&[Engine { power: 4000 }]) == 0,
    free_seats(&[Coach { seats: 80, booked: 35 }]) == 45,
    free_seats(&[Engine { power: 2500 }, Coach { seats: 60, booked: 58 }, Diner, Coach { seats: 40, booked: 9 }]) == 33,
    free_seats(&[Freight { tonnes: 20 }, Coach { seats: 24, booked: 0 }]) == 24,
])]
fn free_seats(train: &[Car]) -> u32 {
    todo!()
}
