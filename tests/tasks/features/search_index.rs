//! `search_index`: the value stored under a key in a binary search tree.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Node<K, V> {
    key: K,
    value: V,
    left: Option<Box<Self>>,
    right: Option<Box<Self>>,
}

#[helper]
fn tip<K, V>(key: K, value: V) -> Node<K, V> {
    Node { key, value, left: None, right: None }
}

#[helper]
fn fork<K, V>(left: Node<K, V>, key: K, value: V, right: Node<K, V>) -> Node<K, V> {
    Node { key, value, left: Some(Box::new(left)), right: Some(Box::new(right)) }
}

#[synthesize(examples = [
    search_index(&tip(5, 'e'), &5) == Some(&'e'),
    search_index(&tip(5, 'e'), &2) == None,
    search_index(&tip('m', 40), &'z') == None,
    search_index(&fork(tip(2, 'x'), 6, 'y', tip(9, 'w')), &2) == Some(&'x'),
    search_index(&fork(tip(2, 'x'), 6, 'y', tip(9, 'w')), &6) == Some(&'y'),
    search_index(&fork(tip('a', 7), 'f', 3, tip('k', 8)), &'k') == Some(&8),
    search_index(&fork(fork(tip(1, 'p'), 3, 'q', tip(4, 'r')), 7, 's', tip(8, 't')), &4)
        == Some(&'r'),
    search_index(&fork(tip(1, 'p'), 3, 'q', fork(tip(4, 'r'), 7, 's', tip(8, 't'))), &4)
        == Some(&'r'),
])]
fn search_index<'a, K: Ord, V>(node: &'a Node<K, V>, key: &K) -> Option<&'a V> {
    todo!()
}
