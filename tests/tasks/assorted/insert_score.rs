//! `insert_score`: puts a new entry on a leaderboard, below those that are at least as good.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Entry {
    player: char,
    score: u32,
}

#[helper]
fn e(player: char, score: u32) -> Entry {
    Entry { player, score }
}

#[synthesize(examples = [
    insert_score(vec![], e('a', 40)) == vec![e('a', 40)],
    insert_score(vec![e('b', 70)], e('c', 95)) == vec![e('c', 95), e('b', 70)],
    insert_score(vec![e('b', 70), e('f', 55)], e('d', 12))
        == vec![e('b', 70), e('f', 55), e('d', 12)],
    insert_score(vec![e('x', 90), e('m', 30), e('z', 8)], e('k', 60))
        == vec![e('x', 90), e('k', 60), e('m', 30), e('z', 8)],
    insert_score(vec![e('p', 50), e('r', 20)], e('g', 50))
        == vec![e('p', 50), e('g', 50), e('r', 20)],
])]
fn insert_score(board: Vec<Entry>, new: Entry) -> Vec<Entry> {
    todo!()
}
