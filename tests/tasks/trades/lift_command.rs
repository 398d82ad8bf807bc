//! `lift_command`: what a lift does next, given where it is and where it was called.
use unstub::{Mirror, synthesize};

#[derive(Debug, PartialEq, Mirror)]
enum Command {
    Wait,
    Open,
    Up(u8),
    Down(u8),
}

#[synthesize(examples = [
    lift_command(3, None) == Command::Wait,
    lift_command(4, Some(4)) == Command::Open,
    lift_command(0, Some(0)) == Command::Open,
    lift_command(2, Some(7)) == Command::Up(5),
    lift_command(8, Some(9)) == Command::Up(1),
    lift_command(9, Some(3)) == Command::Down(6),
    lift_command(5, Some(1)) == Command::Down(4),
])]
fn lift_command(floor: u8, call: Option<u8>) -> Command {
    todo!()
}
