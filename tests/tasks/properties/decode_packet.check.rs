pub fn check() {
    assert!(decode(&[1, 3, 7]) == Some(Packet::Port(775)));
    assert!(decode(&[3, 1, 2, 3, 4, 5, 6]) == Some(Packet::Data(vec![1, 2, 3, 4, 5, 6])));
    assert!(decode(&[4, 55]) == Some(Packet::Step(200)));
    assert!(decode(&[9]).is_none());
}
