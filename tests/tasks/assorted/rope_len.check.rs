pub fn check() {
    assert_eq!(chunk("").byte_len(), 0);
    assert_eq!(chunk("é").byte_len(), 2);
    assert_eq!(concat(Rope::Empty, Rope::Empty).byte_len(), 0);
    assert_eq!((0..40).fold(chunk("x"), |r, _| concat(chunk("yz"), r)).byte_len(), 81);
}
