//! `frame_length`: the bytes that a frame takes on the wire, header included.
use unstub::{Mirror, helper, synthesize};

#[helper]
const HEADER: u16 = 9;

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Frame {
    Ack,
    Data { stream: u8, payload: u16, padding: u16 },
    Settings { count: u16, width: u16 },
}

#[synthesize]
impl Frame {
    #[synthesize(examples = [
        Frame::Ack.frame_length() == HEADER,
        Frame::Data { stream: 3, payload: 100, padding: 0 }.frame_length() == 109,
        Frame::Data { stream: 5, payload: 40, padding: 7 }.frame_length() == 56,
        Frame::Settings { count: 4, width: 6 }.frame_length() == 33,
        Frame::Settings { count: 7, width: 10 }.frame_length() == 79,
    ])]
    pub const fn frame_length(self) -> u16 {
        todo!()
    }
}
