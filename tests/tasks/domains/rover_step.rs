//! `rover_step`: where a robot on a grid is after one command.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Heading {
    North,
    East,
    South,
    West,
}
use Heading::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Command {
    Forward(i32),
    TurnRight,
}
use Command::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Rover {
    x: i32,
    y: i32,
    heading: Heading,
}

#[helper]
fn rover(x: i32, y: i32, heading: Heading) -> Rover {
    Rover { x, y, heading }
}

#[helper]
fn clockwise(heading: Heading) -> Heading {
    match heading {
        North => East,
        East => South,
        South => West,
        West => North,
    }
}

#[synthesize(examples = [
    rover_step(rover(2, 7, North), Forward(3)) == rover(2, 10, North),
    rover_step(rover(4, 9, East), Forward(8)) == rover(12, 9, East),
    rover_step(rover(6, 20, South), Forward(5)) == rover(6, 15, South),
    rover_step(rover(3, 11, West), Forward(7)) == rover(-4, 11, West),
    rover_step(rover(5, 8, North), TurnRight) == rover(5, 8, East),
    rover_step(rover(-2, 6, South), TurnRight) == rover(-2, 6, West),
], using = [clockwise])]
fn rover_step(at: Rover, command: Command) -> Rover {
    todo!()
}
