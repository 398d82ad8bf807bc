//! The methods of maps, sets, queues and ranges. Those of sequences apply where these have none.
//!
//! A map is its pairs in the order of their keys, and a set its items in order.

use super::{Table, table};

#[rustfmt::skip]
pub const MAP: Table = table! {
    fn get(m: &[(T, U)], key: &T) -> Option<&U> { op!(FindMap, m, |(k, v): (T, U)| if k == key { Some(v) } else { None }) }
    fn contains_key(m: &[(T, U)], key: &T) -> bool { op!(Any, m, |(k, _): (T, U)| k == key) }
    fn keys(m: &[(T, U)]) -> [&T] { m.map(|pair| pair.0) }
    fn values(m: &[(T, U)]) -> [&U] { m.map(|pair| pair.1) }
    fn into_keys(m: [(T, U)]) -> [T] { m.map(|pair| pair.0) }
    fn into_values(m: [(T, U)]) -> [U] { m.map(|pair| pair.1) }
    fn first_key_value(m: &[(T, U)]) -> Option<(&T, &U)> { op!(First, m) }
    fn last_key_value(m: &[(T, U)]) -> Option<(&T, &U)> { op!(Last, m) }
    fn insert(mut m: [(T, U)], key: T, value: U) -> ([(T, U)], Option<U>) { (m.filter(|pair| op!(Lt, pair.0, key)).chain([(key, value)]).chain(m.filter(|pair| op!(Gt, pair.0, key))), m.find(|pair| op!(Eq, pair.0, key)).map(|pair| pair.1)) }
    fn remove(mut m: [(T, U)], key: &T) -> ([(T, U)], Option<U>) { (m.filter(|pair| op!(Ne, pair.0, key)), m.find(|pair| op!(Eq, pair.0, key)).map(|pair| pair.1)) }
    fn retain(mut m: [(T, U)], f: fn(&T, &U) -> bool) -> ([(T, U)], ()) { (m.filter(|pair| f(pair.0, pair.1)), ()) }
    fn extend(mut m: [(T, U)], more: F) -> ([(T, U)], ()) { (m.chain(more).collect::<BTreeMap<T, U>>(), ()) }
};

#[rustfmt::skip]
pub const SET: Table = table! {
    fn get(s: &[T], x: &T) -> Option<&T> { s.find(|y| op!(Eq, x, y)) }
    fn is_subset(s: &[T], other: &[T]) -> bool { s.all(|x| other.contains(x)) }
    fn is_superset(s: &[T], other: &[T]) -> bool { other.all(|x| s.contains(x)) }
    fn is_disjoint(s: &[T], other: &[T]) -> bool { !s.any(|x| other.contains(x)) }
    fn intersection(s: &[T], other: &[T]) -> [&T] { s.filter(|x| other.contains(x)) }
    fn difference(s: &[T], other: &[T]) -> [&T] { s.filter(|x| !other.contains(x)) }
    fn union(s: &[T], other: &[T]) -> [&T] { s.chain(other).collect::<BTreeSet<T>>() }
    fn insert(mut s: [T], x: T) -> ([T], bool) { (s.filter(|y| op!(Lt, y, x)).chain([x]).chain(s.filter(|y| op!(Gt, y, x))), !s.contains(x)) }
    fn remove(mut s: [T], x: &T) -> ([T], bool) { (s.filter(|y| op!(Ne, x, y)), s.contains(x)) }
    fn extend(mut s: [T], more: F) -> ([T], ()) { (s.chain(more).collect::<BTreeSet<T>>(), ()) }
};

#[rustfmt::skip]
pub const QUEUE: Table = table! {
    fn front(xs: &[T]) -> Option<&T> { op!(First, xs) }
    fn back(xs: &[T]) -> Option<&T> { op!(Last, xs) }
    fn push_back(mut xs: [T], x: T) -> ([T], ()) { (op!(Concat, xs, [x]), ()) }
    fn push_front(mut xs: [T], x: T) -> ([T], ()) { (op!(Concat, [x], xs), ()) }
    fn pop_back(mut xs: [T]) -> ([T], Option<T>) { (xs.take(xs.len().saturating_sub(1)), xs.last()) }
    fn pop_front(mut xs: [T]) -> ([T], Option<T>) { (xs.skip(1), xs.first()) }
    fn remove(mut xs: [T], at: usize) -> ([T], Option<T>) { (xs.take(at).chain(xs.skip(at).skip(1)), xs.get(at)) }
};

#[rustfmt::skip]
pub const RANGE: Table = table! {
    fn contains(r: &Range<N>, x: &N) -> bool { r.start <= x && x < r.end }
    fn is_empty(r: &Range<N>) -> bool { !(r.start < r.end) }
    fn len(r: &Range<N>) -> usize { if r.start < r.end { r.end.abs_diff(r.start) as usize } else { 0 } }
};

/// These take the place of their namesakes where an iterator in a variable is used again.
#[rustfmt::skip]
pub const ADVANCING: Table = table! {
    fn nth(mut xs: [T], at: usize) -> ([T], Option<T>) { (xs.skip(at).skip(1), xs.get(at)) }
    fn position(mut xs: [T], f: fn(T) -> bool) -> ([T], Option<usize>) { (xs.skip_while(|x| !f(x)).skip(1), xs.position(f)) }
    fn rposition(mut xs: [T], f: fn(T) -> bool) -> ([T], Option<usize>) { let at = xs.rposition(f); (xs.take(at.unwrap_or(0)), at) }
    fn any(mut xs: [T], f: fn(T) -> bool) -> ([T], bool) { (xs.skip_while(|x| !f(x)).skip(1), xs.any(f)) }
    fn all(mut xs: [T], f: fn(T) -> bool) -> ([T], bool) { (xs.skip_while(|x| f(x)).skip(1), xs.all(f)) }
    fn find(mut xs: [T], f: fn(&T) -> bool) -> ([T], Option<T>) { (xs.skip_while(|x| !f(x)).skip(1), xs.find(f)) }
    fn find_map(mut xs: [T], f: fn(T) -> Option<U>) -> ([T], Option<U>) { (xs.skip_while(|x| f(x).is_none()).skip(1), xs.find_map(f)) }
};

/// What a body may do to a collection, each as a function to the collection's new value.
#[rustfmt::skip]
pub const CHANGES: Table = table! {
    fn pop(xs: [T]) -> [T] { xs.take(xs.len().saturating_sub(1)) }
    fn pop_front(xs: [T]) -> [T] { xs.skip(1) }
    fn truncate(xs: [T], count: usize) -> [T] { xs.take(count) }
    fn remove_at(xs: [T], at: usize) -> [T] { xs[..at].chain(xs[at + 1..]) }
    fn insert_at(xs: [T], at: usize, x: T) -> [T] { xs[..at].chain([x]).chain(xs[at..]) }
    fn assign_at(xs: Vec<T>, at: usize, x: T) -> [T] { let mut xs = xs; xs[at] = x; xs }
    fn swap(xs: Vec<T>, a: usize, b: usize) -> [T] { let mut xs = xs; xs.swap(a, b); xs }
    fn insert_item(s: BTreeSet<T>, x: T) -> [T] { let mut s = s; s.insert(x); s }
    fn remove_item(s: [T], x: T) -> [T] { s.filter(|y| op!(Ne, x, y)) }
    fn insert_key(m: BTreeMap<T, U>, key: T, value: U) -> [(T, U)] { let mut m = m; m.insert(key, value); m }
    fn remove_key(m: [(T, U)], key: T) -> [(T, U)] { m.filter(|pair| op!(Ne, pair.0, key)) }
    fn or_insert(m: BTreeMap<T, U>, key: T, value: U) -> [(T, U)] { let mut m = m; m.insert(key, m.get(key).unwrap_or(value)); m }
    fn add_to_entry(m: BTreeMap<T, U>, key: T, more: U) -> [(T, U)] { let mut m = m; m.insert(key, m.get(key).map_or(more, |old| op!(Add, old, more))); m }
    fn push_to_entry(m: BTreeMap<T, Vec<U>>, key: T, x: U) -> [(T, Vec<U>)] { let mut m = m; m.insert(key, m.get(key).unwrap_or(vec![]).chain([x])); m }
};
