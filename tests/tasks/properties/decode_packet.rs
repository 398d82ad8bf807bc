use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Packet { Ping, Port(u16), Flag(bool), Data(Vec<u8>), Step(u8) }

#[helper]
fn encode(packet: &Packet) -> Vec<u8> {
    match packet {
        Packet::Ping => vec![0],
        Packet::Port(port) => vec![1, (*port / 256) as u8, (*port % 256) as u8],
        Packet::Flag(on) => vec![2, u8::from(*on)],
        Packet::Data(bytes) => [vec![3], bytes.clone()].concat(),
        Packet::Step(by) => vec![4, 255 - *by],
    }
}

#[synthesize(properties = [|packet: Packet| decode(&encode(&packet)) == Some(packet)])]
fn decode(bytes: &[u8]) -> Option<Packet> {
    todo!()
}
