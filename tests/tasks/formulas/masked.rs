//! `masked`: a code with stars for all but its last four characters.

use unstub::synthesize;

#[synthesize(examples = [
    masked("Jan237") == "**n237",
    masked("Ed614") == "*d614",
    masked("Andrew796") == "*****w796",
    masked("Brendan745") == "******n745",
    masked("Lara300") == "***a300",
])]
fn masked(s: &str) -> String {
    todo!()
}
