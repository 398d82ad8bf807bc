pub fn check() {
    let code = ('b'..='f').fold(Symbol('a'), |t, c| fork(t, Symbol(c)));
    assert_eq!(huffman_decode(&code, &[true, true, true]), Some('f'));
    assert_eq!(huffman_decode(&code, &[false, false, true]), Some('d'));
    assert_eq!(huffman_decode(&code, &[false; 5]), Some('a'));
    assert_eq!(huffman_decode(&code, &[false; 4]), None);
}
