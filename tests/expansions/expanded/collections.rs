//! Maps, sets, queues and iterators.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

pub fn stock(shelf: &HashMap<String, u32>, name: &str) -> u32 {
    shelf.get(name).copied().unwrap_or(0)
}

pub fn total(prices: &HashMap<u8, u32>) -> u32 {
    prices.values().copied().sum()
}

pub fn ids(prices: &HashMap<u8, u32>) -> Vec<u8> {
    prices
        .iter()
        .collect::<std::collections::BTreeMap<_, _>>()
        .into_keys()
        .copied()
        .collect()
}

pub fn hit(counts: &mut HashMap<String, u32>, path: &str) {
    *counts.entry(path.to_string()).or_default() += 1;
}

pub fn tally(letters: &[char]) -> BTreeMap<char, u32> {
    let mut map: BTreeMap<char, u32> = BTreeMap::new();
    for &letter in letters {
        *map.entry(letter).or_default() += 1;
    }
    map
}

pub fn distinct(numbers: &[u32]) -> BTreeSet<u32> {
    numbers.iter().copied().collect()
}

pub fn visit(seen: &mut HashSet<u32>, node: u32) -> bool {
    seen.insert(node)
}

pub fn rotate(window: &mut VecDeque<u32>, newest: u32) {
    window.pop_front();
    window.push_back(newest);
}

pub fn above(numbers: &[u32], limit: u32) -> impl Iterator<Item = u32> {
    numbers
        .iter()
        .filter(move |&&number| number > limit)
        .copied()
}

pub fn has_blank<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let mut lines = lines;
    lines.any(|line| line.is_empty())
}

#[unstub::helper]
pub fn cost(parts: &(u32, u32)) -> u32 {
    parts.0 * parts.1 + 1
}

pub fn costs(orders: &BTreeMap<u32, (u32, u32)>) -> Vec<u32> {
    orders.values().map(cost).collect()
}

pub fn halves<const N: usize>(levels: [u8; N]) -> [u8; N] {
    levels.map(|level| level / 2)
}

pub fn lengths(words: &[String; 2]) -> [usize; 2] {
    words.each_ref().map(|word| word.len())
}

pub fn moved(point: [i32; 3], by: [i32; 3]) -> [i32; 3] {
    std::array::from_fn(|i| point[i] + by[i])
}

pub fn members(groups: &[HashSet<u32>]) -> Vec<u32> {
    groups
        .iter()
        .flat_map(|group| {
            group
                .iter()
                .collect::<std::collections::BTreeSet<_>>()
                .into_iter()
                .copied()
                .collect::<Vec<_>>()
        })
        .collect()
}

pub fn shouted(entry: &(String, u32)) -> String {
    entry.0.to_uppercase()
}
