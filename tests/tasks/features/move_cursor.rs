//! `move_cursor`: the selected row of a list after a key press.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Key {
    Up,
    Down,
    Home,
    End,
}

#[synthesize(examples = [
    move_cursor(5, 9, Key::Up) == 4,
    move_cursor(1, 6, Key::Up) == 0,
    move_cursor(0, 7, Key::Up) == 0,
    move_cursor(3, 8, Key::Down) == 4,
    move_cursor(11, 12, Key::Down) == 12,
    move_cursor(6, 6, Key::Down) == 6,
    move_cursor(4, 10, Key::Home) == 0,
    move_cursor(2, 15, Key::End) == 15,
    move_cursor(7, 20, Key::End) == 20,
])]
fn move_cursor(row: usize, last_row: usize, key: Key) -> usize {
    todo!()
}
