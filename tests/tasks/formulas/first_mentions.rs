//! `first_mentions`: each name once, in the order in which they come up.

use unstub::synthesize;

#[synthesize(examples = [
    first_mentions(&["bo", "ann", "bo", "cy", "ann"]) == vec!["bo", "ann", "cy"],
    first_mentions(&["di", "di", "al", "di"]) == vec!["di", "al"],
])]
fn first_mentions<'a>(names: &[&'a str]) -> Vec<&'a str> {
    todo!()
}
