//! `life_rule`: a cell's next state in the Game of Life.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Cell {
    Dead,
    Alive,
}
use Cell::*;

#[synthesize(examples = [
    life_rule(Alive, 0) == Dead,
    life_rule(Alive, 1) == Dead,
    life_rule(Alive, 2) == Alive,
    life_rule(Alive, 3) == Alive,
    life_rule(Alive, 4) == Dead,
    life_rule(Dead, 2) == Dead,
    life_rule(Dead, 3) == Alive,
    life_rule(Dead, 4) == Dead,
])]
fn life_rule(cell: Cell, neighbours: u8) -> Cell {
    todo!()
}
