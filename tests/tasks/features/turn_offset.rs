//! `turn_offset`: turns a grid offset clockwise by a number of quarter turns.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
struct Offset(i8, i8);

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Turn {
    Zero,
    Quarter,
    Half,
    ThreeQuarters,
}

#[synthesize(examples = [
    turn_offset(Offset(2, 5), Turn::Zero) == Offset(2, 5),
    turn_offset(Offset(3, 7), Turn::Quarter) == Offset(7, -3),
    turn_offset(Offset(-4, 9), Turn::Quarter) == Offset(9, 4),
    turn_offset(Offset(6, -2), Turn::Half) == Offset(-6, 2),
    turn_offset(Offset(8, 3), Turn::ThreeQuarters) == Offset(-3, 8),
    turn_offset(Offset(5, -11), Turn::ThreeQuarters) == Offset(11, 5),
])]
const fn turn_offset(offset: Offset, turn: Turn) -> Offset {
    todo!()
}
