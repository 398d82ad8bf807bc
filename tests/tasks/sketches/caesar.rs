use unstub::synthesize;


#[synthesize(examples = [
    caesar("abc", 1) == "bcd",
    caesar("xyz", 3) == "abc",
    caesar("Hi there", 2) == "Hk vjgtg",
    caesar("m-n", 13) == "z-a",
])]
fn caesar(text: &str, shift: u8) -> String {
    text.chars().map(|c| if todo!() { let at = c as u8 - b'a'; let moved: u8 = todo!(); (b'a' + moved) as char } else { c }).collect()
}
