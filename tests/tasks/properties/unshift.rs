use unstub::{helper, synthesize};

#[helper]
fn shift(byte: u8, key: u8) -> u8 { byte.wrapping_add(key) }

#[synthesize(properties = [|byte: u8, key: u8| unshift(shift(byte, key), key) == byte])]
fn unshift(byte: u8, key: u8) -> u8 {
    todo!()
}
