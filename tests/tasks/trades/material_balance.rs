//! `material_balance`: white's material minus black's on a chess board.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Side {
    White,
    Black,
}

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Kind {
    Pawn,
    Knight,
    Rook,
    Queen,
}

#[derive(Debug, Mirror)]
struct Piece {
    side: Side,
    kind: Kind,
}
use {Kind::*, Side::*};

#[helper]
fn worth(kind: Kind) -> i32 {
    match kind {
        Pawn => 1,
        Knight => 3,
        Rook => 5,
        Queen => 9,
    }
}

#[synthesize(using = [worth], examples = [
    material_balance(&[]) == 0,
    material_balance(&[Piece { side: White, kind: Rook }]) == 5,
    material_balance(&[Piece { side: Black, kind: Knight }]) == -3,
    material_balance(&[Piece { side: White, kind: Queen }, Piece { side: Black, kind: Rook }, Piece { side: Black, kind: Pawn }]) == 3,
    material_balance(&[Piece { side: Black, kind: Queen }, Piece { side: White, kind: Pawn }, Piece { side: White, kind: Pawn }]) == -7,
])]
fn material_balance(pieces: &[Piece]) -> i32 {
    todo!()
}
