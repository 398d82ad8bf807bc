//! `acronym`: the initials of the long words, in capitals.

use unstub::synthesize;

#[synthesize(examples = [
    acronym("bank of north america") == "BNA",
    acronym("the royal air force") == "RF",
    acronym("united nations") == "UN",
    acronym("game of life rules") == "GLR",
])]
fn acronym(s: &str) -> String {
    todo!()
}
