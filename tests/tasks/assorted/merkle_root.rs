//! `merkle_root`: the hash at the top of a Merkle tree.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Merkle {
    Block(u32),
    Pruned { hash: u32 },
    Pair(Box<Merkle>, Box<Merkle>),
}
use Merkle::{Block, Pruned};

#[helper]
fn pair(a: Merkle, b: Merkle) -> Merkle {
    Merkle::Pair(Box::new(a), Box::new(b))
}

#[helper]
fn hash_block(data: u32) -> u32 {
    (data * 7 + 3) % 101
}

#[helper]
fn hash_pair(left: u32, right: u32) -> u32 {
    (left * 31 + right) % 101
}

#[synthesize(examples = [
    merkle_root(&Block(5)) == 38,
    merkle_root(&Block(20)) == 42,
    merkle_root(&Pruned { hash: 77 }) == 77,
    merkle_root(&pair(Pruned { hash: 2 }, Pruned { hash: 9 })) == 71,
    merkle_root(&pair(pair(Block(5), Block(20)), Block(8))) == 4,
], using = [hash_block, hash_pair])]
fn merkle_root(tree: &Merkle) -> u32 {
    todo!()
}
