//! `counted`: a count and its noun.

use unstub::synthesize;

#[synthesize(examples = [
    counted(1, "tiger") == "1 tiger",
    counted(2, "zebra") == "2 zebras",
    counted(1, "music") == "1 music",
    counted(3, "light") == "3 lights",
    counted(1, "river") == "1 river",
])]
fn counted(n: u32, s: &str) -> String {
    todo!()
}
