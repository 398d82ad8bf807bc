//! `trie_words`: how many words a trie stores.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Trie {
    ends_word: bool,
    edges: Vec<(char, Trie)>,
}

#[helper]
fn word(edges: Vec<(char, Trie)>) -> Trie {
    Trie { ends_word: true, edges }
}

#[helper]
fn stem(edges: Vec<(char, Trie)>) -> Trie {
    Trie { ends_word: false, edges }
}

#[helper]
fn end() -> Trie {
    word(vec![])
}

#[synthesize]
impl Trie {
    #[synthesize(examples = [
        stem(vec![]).trie_words() == 0,
        end().trie_words() == 1,
        stem(vec![('a', end()), ('i', end()), ('o', end())]).trie_words() == 3,
        stem(vec![('t', stem(vec![('o', end())]))]).trie_words() == 1,
        word(vec![('a', word(vec![('n', end()), ('t', end())])), ('i', end())]).trie_words() == 5,
        stem(vec![('x', stem(vec![])), ('b', word(vec![('e', end())]))]).trie_words() == 2,
    ])]
    fn trie_words(&self) -> u64 {
        todo!()
    }
}
