//! `tally_votes`: how many ballots put a candidate first.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Ballot {
    Spoiled,
    Ranked(Vec<char>),
}
use Ballot::*;

#[synthesize(examples = [
    tally_votes(&[], 'a') == 0,
    tally_votes(&[Ranked(vec!['a', 'b'])], 'a') == 1,
    tally_votes(&[Ranked(vec!['a', 'b'])], 'b') == 0,
    tally_votes(&[Spoiled, Ranked(vec![])], 'c') == 0,
    tally_votes(&[Ranked(vec!['c']), Spoiled, Ranked(vec!['b', 'c']), Ranked(vec!['c', 'a'])], 'c')
        == 2,
])]
fn tally_votes(ballots: &[Ballot], candidate: char) -> usize {
    todo!()
}
