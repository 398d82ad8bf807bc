//! `word_lengths`: the lengths that the words of a text have.

use std::collections::BTreeSet;
use unstub::synthesize;

#[synthesize(examples = [
    word_lengths("three or a few of them") == BTreeSet::from([1, 2, 3, 4, 5]),
    word_lengths("sixsix to be") == BTreeSet::from([2, 6]),
    word_lengths("").is_empty(),
])]
fn word_lengths(text: &str) -> BTreeSet<usize> {
    todo!()
}
