//! Maps, sets, queues and iterators.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

#[unstub::synthesize(examples = [
    stock(&HashMap::from([("a".into(), 4), ("b".into(), 9)]), "b") == 9,
    stock(&HashMap::from([("a".into(), 4), ("b".into(), 9)]), "a") == 4,
    stock(&HashMap::from([("c".into(), 7)]), "d") == 0,
    stock(&HashMap::from([("e".into(), 31), ("f".into(), 58), ("g".into(), 2)]), "f") == 58,
    stock(&HashMap::from([("h".into(), 16), ("i".into(), 75)]), "i") == 75,
    stock(&HashMap::from([("jk".into(), 44)]), "j") == 0,
])]
pub fn stock(shelf: &HashMap<String, u32>, name: &str) -> u32 {
    todo!()
}

#[unstub::synthesize(examples = [
    total(&HashMap::from([(1, 40), (2, 9)])) == 49,
    total(&HashMap::from([(8, 3), (5, 20), (6, 100)])) == 123,
])]
pub fn total(prices: &HashMap<u8, u32>) -> u32 {
    todo!()
}

#[unstub::synthesize(examples = [
    ids(&HashMap::from([(7, 40), (2, 9)])) == [2, 7],
    ids(&HashMap::from([(8, 3), (5, 20), (6, 100)])) == [5, 6, 8],
])]
pub fn ids(prices: &HashMap<u8, u32>) -> Vec<u8> {
    todo!()
}

#[unstub::synthesize(examples = [
    { let mut m = HashMap::new(); hit(&mut m, "a"); m == HashMap::from([("a".into(), 1)]) },
    { let mut m = HashMap::from([("a".into(), 4), ("b".into(), 7)]); hit(&mut m, "b"); m == HashMap::from([("a".into(), 4), ("b".into(), 8)]) },
    { let mut m = HashMap::from([("c".into(), 2)]); hit(&mut m, "a"); m == HashMap::from([("a".into(), 1), ("c".into(), 2)]) },
])]
pub fn hit(counts: &mut HashMap<String, u32>, path: &str) {
    todo!()
}

#[unstub::synthesize(examples = [
    tally(&[]).is_empty(),
    tally(&['b', 'a', 'b']) == BTreeMap::from([('a', 1), ('b', 2)]),
    tally(&['x', 'z', 'x', 'x', 'c', 'z']) == BTreeMap::from([('c', 1), ('x', 3), ('z', 2)]),
    tally(&['q', 'q', 'q', 'q', 'q', 'e']) == BTreeMap::from([('e', 1), ('q', 5)]),
    tally(&['m', 'k', 'l', 'k', 'm', 'k', 'k']) == BTreeMap::from([('k', 4), ('l', 1), ('m', 2)]),
    tally(&['t']) == BTreeMap::from([('t', 1)]),
])]
pub fn tally(letters: &[char]) -> BTreeMap<char, u32> {
    todo!()
}

#[unstub::synthesize(examples = [
    distinct(&[4, 1, 4]) == BTreeSet::from([1, 4]),
    distinct(&[9, 7, 8, 7]) == BTreeSet::from([7, 8, 9]),
])]
pub fn distinct(numbers: &[u32]) -> BTreeSet<u32> {
    todo!()
}

#[unstub::synthesize(examples = [
    { let mut s = HashSet::from([3, 8]); visit(&mut s, 5) && s == HashSet::from([3, 5, 8]) },
    { let mut s = HashSet::from([3, 8]); !visit(&mut s, 3) && s == HashSet::from([3, 8]) },
    { let mut s = HashSet::from([6, 9]); !visit(&mut s, 9) && s == HashSet::from([6, 9]) },
    { let mut s = HashSet::from([7]); visit(&mut s, 2) && s == HashSet::from([2, 7]) },
])]
pub fn visit(seen: &mut HashSet<u32>, node: u32) -> bool {
    todo!()
}

#[unstub::synthesize(examples = [
    { let mut q = VecDeque::from([4, 9]); rotate(&mut q, 2); q == [9, 2] },
    { let mut q = VecDeque::from([7, 1, 5]); rotate(&mut q, 8); q == [1, 5, 8] },
    { let mut q = VecDeque::new(); rotate(&mut q, 6); q == [6] },
])]
pub fn rotate(window: &mut VecDeque<u32>, newest: u32) {
    todo!()
}

#[unstub::synthesize(examples = [
    above(&[4, 9, 2, 7], 4).collect::<Vec<_>>() == [9, 7],
    above(&[30, 11, 12], 11).collect::<Vec<_>>() == [30, 12],
    above(&[5], 8).count() == 0,
])]
pub fn above(numbers: &[u32], limit: u32) -> impl Iterator<Item = u32> {
    todo!()
}

#[unstub::synthesize(examples = [
    has_blank(["a", "", "b"].into_iter()),
    has_blank([""].into_iter()),
    !has_blank(["a", "bc"].into_iter()),
    !has_blank([].into_iter()),
    !has_blank(["b"].into_iter()),
    has_blank(["de", "f", ""].into_iter()),
    !has_blank([" ", "g", "hij"].into_iter()),
    has_blank(["", "kl"].into_iter()),
])]
pub fn has_blank<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    todo!()
}

#[unstub::helper]
pub fn cost(parts: &(u32, u32)) -> u32 {
    parts.0 * parts.1 + 1
}

#[unstub::synthesize(using = [cost], examples = [
    costs(&BTreeMap::from([(1, (2, 3)), (2, (0, 9))])) == [7, 1],
    costs(&BTreeMap::from([(9, (11, 12))])) == [133],
])]
pub fn costs(orders: &BTreeMap<u32, (u32, u32)>) -> Vec<u32> {
    todo!()
}

#[unstub::synthesize(examples = [
    halves([10, 21, 255]) == [5, 10, 127],
    halves([84]) == [42],
])]
pub fn halves<const N: usize>(levels: [u8; N]) -> [u8; N] {
    todo!()
}

#[unstub::synthesize(examples = [
    lengths(&["a".into(), "bcd".into()]) == [1, 3],
    lengths(&["hello".into(), "".into()]) == [5, 0],
])]
pub fn lengths(words: &[String; 2]) -> [usize; 2] {
    todo!()
}

#[unstub::synthesize(examples = [
    moved([1, 2, 30], [5, 7, 100]) == [6, 9, 130],
    moved([-40, 17, 8], [3, 200, -9]) == [-37, 217, -1],
])]
pub fn moved(point: [i32; 3], by: [i32; 3]) -> [i32; 3] {
    todo!()
}

#[unstub::synthesize(examples = [
    members(&[HashSet::from([4, 1]), HashSet::from([3, 9, 2])]) == [1, 4, 2, 3, 9],
    members(&[HashSet::from([70]), HashSet::new(), HashSet::from([70, 18])]) == [70, 18, 70],
])]
pub fn members(groups: &[HashSet<u32>]) -> Vec<u32> {
    todo!()
}

#[unstub::synthesize(examples = [
    shouted(&("ab".into(), 1)) == "AB",
    shouted(&("Hello, you".into(), 7)) == "HELLO, YOU",
])]
pub fn shouted(entry: &(String, u32)) -> String {
    todo!()
}
