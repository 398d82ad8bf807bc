//! Linked lists: recursion on either argument, accumulators, helpers and functions as inputs.
use unstub::{Mirror, helper, synthesize};

#[derive(Clone, Debug, PartialEq, Mirror)]
enum Count {
    Zero,
    More(Box<Count>),
}

#[derive(Clone, Debug, PartialEq, Mirror)]
enum List {
    Nil,
    Cons(u32, Box<List>),
}

#[helper]
fn is_small(item: u32) -> bool {
    item < 10
}

#[synthesize(examples = [length([7]) == 1, length([4, 9, 6]) == 3])]
fn length(list: &List) -> Count {
    todo!()
}

#[synthesize(examples = [append([], [5]) == [5], append([8, 2], [6, 4]) == [8, 2, 6, 4]])]
fn append(front: List, back: List) -> List {
    todo!()
}

#[synthesize(examples = [push_back([], 4) == [4], push_back([9, 3, 5], 7) == [9, 3, 5, 7]])]
fn push_back(list: List, item: u32) -> List {
    todo!()
}

#[synthesize(examples = [reverse([6]) == [6], reverse([3, 8, 5, 2]) == [2, 5, 8, 3]], using = [push_back])]
fn reverse(list: List) -> List {
    todo!()
}

#[synthesize(examples = [reverse_onto([], [4]) == [4], reverse_onto([7, 2, 9], [5, 3]) == [9, 2, 7, 5, 3]])]
fn reverse_onto(list: List, done: List) -> List {
    todo!()
}

#[synthesize(examples = [last([]) == None, last([4]) == Some(4), last([8, 9, 5, 6]) == Some(6), last([7, 3]) == Some(3)])]
fn last(list: &List) -> Option<u32> {
    todo!()
}

#[synthesize(examples = [take(0, [5, 6]) == [], take(2, [7, 3, 9, 4]) == [7, 3], take(4, [8, 2, 6]) == [8, 2, 6]])]
fn take(count: &Count, list: List) -> List {
    todo!()
}

#[synthesize(examples = [skip([5, 6], 0) == [5, 6], skip([7, 3, 9, 4, 2], 3) == [4, 2], skip([8], 2) == []])]
fn skip(list: List, count: &Count) -> List {
    todo!()
}

#[synthesize(examples = [
    dedup([]) == [],
    dedup([4, 4]) == [4],
    dedup([7, 2, 7]) == [7, 2, 7],
    dedup([3, 5, 5, 5, 8, 8, 6]) == [3, 5, 8, 6],
])]
fn dedup(list: &List) -> List {
    todo!()
}

#[synthesize(examples = [
    insert([], 4) == [4],
    insert([6, 9], 2) == [2, 6, 9],
    insert([3, 5, 12, 20], 8) == [3, 5, 8, 12, 20],
    insert([4, 7], 15) == [4, 7, 15],
])]
fn insert(sorted: List, item: u32) -> List {
    todo!()
}

#[synthesize(examples = [sort([5, 2]) == [2, 5], sort([7, 9, 3, 8, 4]) == [3, 4, 7, 8, 9]], using = [insert])]
fn sort(list: List) -> List {
    todo!()
}

#[synthesize(examples = [map([], |n| n + 1) == [], map([3, 7, 4], |n| n * 10) == [30, 70, 40], map([5], |n| n + 3) == [8]])]
fn map(list: &List, change: impl Fn(u32) -> u32) -> List {
    todo!()
}

#[synthesize(examples = [keep([14, 3, 8, 25, 6], is_small) == [3, 8, 6], keep([4, 7, 12], |n| n % 2 == 0) == [4, 12]])]
fn keep(list: &List, wanted: fn(u32) -> bool) -> List {
    todo!()
}
