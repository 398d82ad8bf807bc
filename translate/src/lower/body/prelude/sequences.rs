//! The methods of slices, vectors and iterators, and what indexing and ranges stand for.

use super::{Table, table};

#[rustfmt::skip]
pub const SEQUENCE: Table = table! {
    fn iter(xs: &[T]) -> [&T] { xs }
    fn copied(xs: [&T]) -> [T] { xs }
    fn cloned(xs: [&T]) -> [T] { xs }
    fn into_boxed_slice(xs: Vec<T>) -> Box<[T]> { xs }
    fn len(xs: &[T]) -> usize { op!(Len, xs) }
    fn count(xs: [T]) -> usize { op!(Len, xs) }
    fn is_empty(xs: &[T]) -> bool { op!(IsEmpty, xs) }
    fn contains(xs: &[T], x: &T) -> bool { op!(Contains, xs, x) }
    fn starts_with(xs: &[T], front: &[T]) -> bool { xs.take(front.len()) == front }
    fn ends_with(xs: &[T], back: &[T]) -> bool { xs.rev().starts_with(back.rev()) }
    fn is_sorted(xs: &[T]) -> bool { xs.zip(xs.skip(1)).all(|(a, b)| a <= b) }
    fn first(xs: &[T]) -> Option<&T> { op!(First, xs) }
    fn last(xs: &[T]) -> Option<&T> { op!(Last, xs) }
    fn get(xs: &[T], at: usize) -> Option<&T> { op!(Element, xs, at) }
    fn nth(xs: [T], at: usize) -> Option<T> { op!(Element, xs, at) }
    fn split_first(xs: &[T]) -> Option<(&T, &[T])> { match xs { [x, rest @ ..] => Some((x, rest)), _ => None } }
    fn split_last(xs: &[T]) -> Option<(&T, &[T])> { match xs { [rest @ .., x] => Some((x, rest)), _ => None } }
    fn split_at(xs: &[T], at: usize) -> (&[T], &[T]) { (&xs[..at], &xs[at..]) }
    fn windows(xs: &[T], size: usize) -> [&[T]] { op!(Windows, xs, size) }
    fn chunks(xs: &[T], size: usize) -> [&[T]] { op!(Chunks, xs, size) }
    fn join(xs: &[String], separator: &str) -> String { op!(Join, xs, separator) }
    fn concat(xs: &[&T]) -> T { xs.fold(T::default(), |all, x| op!(Concat, all, x)) }
    fn repeat(xs: &[T], count: usize) -> Vec<T> { (0..count).flat_map(|_| xs) }
    fn map(xs: [T], f: fn(T) -> U) -> [U] { op!(Map, xs, f) }
    fn filter(xs: [T], f: fn(&T) -> bool) -> [T] { op!(Filter, xs, f) }
    fn filter_map(xs: [T], f: fn(T) -> Option<U>) -> [U] { op!(FilterMap, xs, f) }
    fn flat_map(xs: [T], f: fn(T) -> F) -> [U] { op!(FlatMap, xs, |x: T| -> [U] { f(x).into_iter() }) }
    fn flatten(xs: [T]) -> [U] { op!(FlatMap, xs, |x: T| -> [U] { x.into_iter() }) }
    fn rev(xs: [T]) -> [T] { op!(Reverse, xs) }
    fn chain(xs: [T], more: F) -> [T] { let more: [T] = more.into_iter(); op!(Concat, xs, more) }
    fn zip(xs: [T], others: F) -> [(T, U)] { let ys: [U] = others.into_iter(); op!(Zip, xs, ys) }
    fn enumerate(xs: [T]) -> [(usize, T)] { op!(Enumerate, xs) }
    fn take(xs: [T], count: usize) -> [T] { op!(Take, xs, count) }
    fn skip(xs: [T], count: usize) -> [T] { op!(Skip, xs, count) }
    fn step_by(xs: [T], step: usize) -> [T] { op!(StepBy, xs, step) }
    fn take_while(xs: [T], f: fn(&T) -> bool) -> [T] { op!(TakeWhile, xs, f) }
    fn skip_while(xs: [T], f: fn(&T) -> bool) -> [T] { op!(SkipWhile, xs, f) }
    fn sum(xs: [&R]) -> R { op!(Sum, xs) }
    fn product(xs: [&R]) -> R { op!(Product, xs) }
    fn max(xs: [T]) -> Option<T> { op!(Greatest, xs) }
    fn min(xs: [T]) -> Option<T> { op!(Least, xs) }
    fn max_by(xs: [T], f: fn(&T, &T) -> Ordering) -> Option<T> { xs.reduce(|a, b| if f(a, b) == Greater { a } else { b }) }
    fn min_by(xs: [T], f: fn(&T, &T) -> Ordering) -> Option<T> { xs.reduce(|a, b| if f(a, b) == Greater { b } else { a }) }
    fn max_by_key(xs: [T], f: fn(&T) -> U) -> Option<T> { op!(GreatestBy, xs, f) }
    fn min_by_key(xs: [T], f: fn(&T) -> U) -> Option<T> { op!(LeastBy, xs, f) }
    fn any(xs: [T], f: fn(T) -> bool) -> bool { op!(Any, xs, f) }
    fn all(xs: [T], f: fn(T) -> bool) -> bool { op!(All, xs, f) }
    fn find(xs: [T], f: fn(&T) -> bool) -> Option<T> { op!(Find, xs, f) }
    fn find_map(xs: [T], f: fn(T) -> Option<U>) -> Option<U> { op!(FindMap, xs, f) }
    fn position(xs: [T], f: fn(T) -> bool) -> Option<usize> { op!(Position, xs, f) }
    fn rposition(xs: [T], f: fn(T) -> bool) -> Option<usize> { op!(LastPosition, xs, f) }
    fn fold(xs: [T], start: U, f: fn(U, T) -> U) -> U { op!(Fold, xs, start, f) }
    fn rfold(xs: [T], start: U, f: fn(U, T) -> U) -> U { op!(Fold, xs.rev(), start, f) }
    fn reduce(xs: [T], f: fn(T, T) -> T) -> Option<T> { match xs { [x, rest @ ..] => Some(op!(Fold, rest, x, f)), _ => None } }
    fn partition(xs: [T], f: fn(&T) -> bool) -> (Vec<T>, Vec<T>) { (xs.filter(f), xs.filter(|x| !f(x))) }
    fn unzip(xs: [(T, U)]) -> (Vec<T>, Vec<U>) { (xs.map(|x| x.0), xs.map(|x| x.1)) }
    fn next(mut xs: [T]) -> ([T], Option<T>) { (xs.skip(1), xs.first()) }
    fn next_back(mut xs: [T]) -> ([T], Option<T>) { match xs { [rest @ .., x] => (rest, Some(x)), _ => (xs, None) } }
    fn pop(mut xs: Vec<T>) -> (Vec<T>, Option<T>) { match xs { [rest @ .., x] => (rest, Some(x)), _ => (xs, None) } }
    fn push(mut xs: Vec<T>, x: T) -> (Vec<T>, ()) { (op!(Concat, xs, [x]), ()) }
    fn extend(mut xs: Vec<T>, more: F) -> (Vec<T>, ()) { (xs.chain(more), ()) }
    fn extend_from_slice(mut xs: Vec<T>, more: &[T]) -> (Vec<T>, ()) { (op!(Concat, xs, more), ()) }
    fn insert(mut xs: Vec<T>, at: usize, x: T) -> (Vec<T>, ()) { (op!(InsertAt, xs, at, x), ()) }
    fn remove(mut xs: Vec<T>, at: usize) -> (Vec<T>, T) { (op!(RemoveAt, xs, at), xs[at]) }
    fn swap(mut xs: Vec<T>, a: usize, b: usize) -> (Vec<T>, ()) { (op!(Swap, xs, a, b), ()) }
    fn truncate(mut xs: Vec<T>, count: usize) -> (Vec<T>, ()) { (xs.take(count), ()) }
    fn clear(mut xs: Vec<T>) -> (Vec<T>, ()) { (vec![], ()) }
    fn reverse(mut xs: Vec<T>) -> (Vec<T>, ()) { (xs.rev(), ()) }
    fn retain(mut xs: Vec<T>, f: fn(&T) -> bool) -> (Vec<T>, ()) { (xs.filter(f), ()) }
    fn dedup(mut xs: Vec<T>) -> (Vec<T>, ()) { (op!(Dedup, xs), ()) }
    fn sort(mut xs: Vec<T>) -> (Vec<T>, ()) { xs.sort_by(|a, b| a.cmp(b)); (xs, ()) }
    fn sort_unstable(mut xs: Vec<T>) -> (Vec<T>, ()) { xs.sort(); (xs, ()) }
    fn sort_by_key(mut xs: Vec<T>, f: fn(&T) -> U) -> (Vec<T>, ()) { xs.sort_by(|a, b| op!(Cmp, f(a), f(b))); (xs, ()) }
    fn sort_by(mut xs: Vec<T>, f: fn(&T, &T) -> Ordering) -> (Vec<T>, ()) {
        let mut sorted: Vec<T> = vec![];
        for x in xs { sorted.insert(sorted.position(|y| f(y, x) == Greater).unwrap_or(sorted.len()), x); }
        (sorted, ())
    }
};

#[rustfmt::skip]
pub const SYNTAX: Table = table! {
    fn range(start: N, end: N) -> [N] { op!(Range, start, end) }
    fn range_inclusive(start: N, end: N) -> [N] { op!(RangeInclusive, start, end) }
    fn zip_with_count(xs: [T], start: N) -> [(T, N)] { xs.enumerate().map(|(n, x)| (x, start + n as N)) }
    fn count_with_zip(start: N, others: F) -> [(N, T)] { others.into_iter().zip(start..).map(|(x, n)| (n, x)) }
    fn repeated(item: T, count: usize) -> Vec<T> { op!(Copies, item, count) }
    fn element(xs: &[T], at: usize) -> T { op!(Index, xs, at) }
    fn with_element(xs: Vec<T>, at: usize, x: T) -> Vec<T> { op!(SetAt, xs, at, x) }
    fn get_slice(xs: &T, start: usize, end: Option<usize>) -> Option<&T> { op!(Slice, xs, start, end.unwrap_or(xs.len())) }
    fn slice(xs: &T, start: usize, end: Option<usize>) -> T { match xs.get(start..end.unwrap_or(xs.len())) { Some(part) => part, None => panic!("range out of bounds") } }
    fn value_of_key(m: &[(T, U)], key: &T) -> U { match m.find(|pair| op!(Eq, pair.0, key)) { Some(pair) => pair.1, None => panic!("no entry found for key") } }
    fn with_key(m: [(T, U)], key: &T, value: U) -> [(T, U)] { m.map(|pair| if op!(Eq, pair.0, key) { (key, value) } else { pair }) }
    fn sorted_map(pairs: [(T, U)]) -> F { let mut m = BTreeMap::<T, U>::new(); for (key, value) in pairs { m.insert(key, value); } op!(Concat, m, []) }
    fn sorted_set(items: [T]) -> F { let mut s = BTreeSet::<T>::new(); for x in items { s.insert(x); } op!(Concat, s, []) }
    fn padded(text: String, fill: char, alignment: char, width: usize) -> String {
        let spare = width.saturating_sub(text.chars().count());
        let before = match alignment { '<' => 0, '^' => spare / 2, _ => spare };
        let sign = if alignment == '0' && text.starts_with('-') { 1 } else { 0 };
        text[..sign] + fill.to_string().repeat(before) + text[sign..] + fill.to_string().repeat(spare - before)
    }
    fn range_items(r: Range<N>) -> [N] { op!(Range, r.start, r.end) }
    fn slice_by(xs: &T, r: Range<usize>) -> T { xs[r.start..r.end] }
    fn option_items(x: Option<T>) -> [T] { match x { Some(v) => [v], None => [] } }
    fn collect_options(xs: [Option<T>]) -> Option<U> { if xs.all(|x| x.is_some()) { Some(xs.flatten().collect()) } else { None } }
    fn collect_results(xs: [Result<T, E>]) -> Result<U, E> { match xs.find_map(|x| x.err()) { Some(e) => Err(e), None => Ok(xs.filter_map(|x| x.ok()).collect()) } }
    fn parse(s: &str) -> Result<R, E> {
        let read = |text: &str| -> Option<R> { op!(Parse, text, R::default()) };
        match read(s) {
            Some(value) => Ok(value),
            None => {
                let sign = if s.starts_with('+') || s.starts_with('-') && read("-0").is_some() { 1 } else { 0 };
                let digits = s[sign..].chars().take_while(|c| c.is_ascii_digit()).count();
                let overflows = read("10").is_some() && digits > 0 && read(&s[..sign + digits]).is_none();
                let is_bool = read("true").is_some();
                Err(op!(Foreign, if s.is_empty() && !is_bool { "Empty" } else if !overflows { "Invalid" } else if s.starts_with('-') { "NegOverflow" } else { "PosOverflow" }))
            }
        }
    }
    fn try_into(a: &N) -> Result<R, E> { let b = a as R; if b as N == a && (a < 0) == (b < 0) { Ok(b) } else { Err(op!(Foreign, "TryFromIntError")) } }
};
