//! A small wire format, whose decoder and whose limits follow from laws.

use unstub::{Mirror, helper, synthesize};

#[derive(Clone, Debug, PartialEq, Mirror)]
enum Command {
    Stop,
    Speed(u8),
    Turn { left: u8, right: u8 },
    Say(Vec<u8>),
}

#[helper]
fn encode(command: &Command) -> Vec<u8> {
    match command {
        Command::Stop => vec![0],
        Command::Speed(speed) => vec![1, *speed],
        Command::Turn { left, right } => vec![2, *left, *right],
        Command::Say(text) => [vec![3], text.clone()].concat(),
    }
}

/// The inverse of `encode`. It needs no example.
#[synthesize(properties = [|command: Command| decode(&encode(&command)) == Some(command)])]
fn decode(bytes: &[u8]) -> Option<Command> {
    todo!()
}

/// No law names the result, but together they leave only one.
#[synthesize(properties = [
    |speed: u8, most: u8| limited(speed, most) <= most,
    |speed: u8, most: u8| speed > most || limited(speed, most) == speed,
    |slow: u8, fast: u8, most: u8| slow > fast || limited(slow, most) <= limited(fast, most),
])]
fn limited(speed: u8, most: u8) -> u8 {
    todo!()
}

fn main() {
    let bytes = encode(&Command::Speed(limited(200, 90)));
    println!("{bytes:?} is {:?}", decode(&bytes));
}

#[test]
fn the_bodies_hold_beyond_their_inputs() {
    let greeting = Command::Say(b"hello, robot".to_vec());
    assert_eq!(decode(&encode(&greeting)), Some(greeting));
    assert_eq!(decode(&[1]), None);
    assert_eq!(decode(&[4, 0]), None);
    assert_eq!(limited(201, 133), 133);
}
