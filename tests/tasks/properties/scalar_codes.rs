//! Decoders of what is written into one text or one number.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Order {
    Halt,
    Say(String),
    Walk(i32, i32),
    Rest(u8),
}

#[helper]
fn spoken(order: &Order) -> String {
    match order {
        Order::Halt => "halt".to_string(),
        Order::Say(words) => format!("say <{words}>"),
        Order::Walk(x, y) => format!("walk {x},{y}"),
        Order::Rest(hours) => format!("rest {hours}h"),
    }
}

#[synthesize(properties = [|order: Order| heard(&spoken(&order)) == Some(order)])]
fn heard(text: &str) -> Option<Order> {
    todo!()
}

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Key {
    Escape,
    Function(u8),
    Digit(u8),
}

#[helper]
fn code(key: &Key) -> u32 {
    match key {
        Key::Escape => 1,
        Key::Function(n) => 1000 + *n as u32,
        Key::Digit(n) => 2000 + *n as u32,
    }
}

#[synthesize(properties = [|key: Key| pressed(code(&key)) == Some(key)])]
fn pressed(code: u32) -> Option<Key> {
    todo!()
}

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Tile {
    Floor,
    Wall,
    Goal,
}

#[helper]
fn drawn(row: &[Tile]) -> String {
    let sign = |tile: &Tile| match tile {
        Tile::Floor => '.',
        Tile::Wall => '#',
        Tile::Goal => 'x',
    };
    row.iter().map(sign).collect()
}

#[synthesize(properties = [|row: Vec<Tile>| tiles(&drawn(&row)) == Some(row)])]
fn tiles(text: &str) -> Option<Vec<Tile>> {
    todo!()
}

#[synthesize(properties = [|n: u32| aligned(n).is_multiple_of(8), |n: u32| aligned(n) >= n && aligned(n) < n + 8])]
fn aligned(n: u32) -> u32 {
    todo!()
}
