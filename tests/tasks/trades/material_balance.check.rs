pub fn check() {
    let p = |side, kind| Piece { side, kind };
    assert_eq!(
        material_balance(&[p(White, Knight), p(White, Knight), p(Black, Pawn)]),
        5
    );
    assert_eq!(
        material_balance(&[
            p(Black, Rook),
            p(Black, Rook),
            p(White, Queen),
            p(Black, Knight)
        ]),
        -4
    );
}
