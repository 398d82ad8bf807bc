pub fn check() {
    const EMPTY: u16 = Frame::Settings { count: 0, width: 6 }.frame_length();
    assert_eq!(EMPTY, 9);
    assert_eq!(Frame::Data { stream: 0, payload: 60_000, padding: 255 }.frame_length(), 60_264);
    assert_eq!(Frame::Settings { count: 100, width: 3 }.frame_length(), 309);
}
