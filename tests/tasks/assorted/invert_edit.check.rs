pub fn check() {
    assert_eq!(invert_edit(insert(0, "")), delete(0, ""));
    assert_eq!(invert_edit(Move { from: 90, to: 1 }), Move { from: 1, to: 90 });
    assert_eq!(
        invert_edit((1..9).fold(delete(0, "q"), |e, n| then(insert(n, "w"), e))),
        (1..9).fold(insert(0, "q"), |e, n| then(e, delete(n, "w")))
    );
}
