//! Helpers mean what they mean in Rust. Each case here is run by rustc and by unstub.

#![allow(
    clippy::all,
    unused,
    reason = "the cases are spelt in as many ways as users spell them"
)]

use std::cmp::Ordering;
use std::rc::Rc;

use super::same_value;

/// Checks each expression, with [`ITEMS`] in scope.
macro_rules! agree {
    ($($code:expr;)*) => {{
        let mut wrong = Vec::new();
        $(
            let value = $code;
            let ty = std::any::type_name_of_val(&value).replace(concat!(module_path!(), "::"), "");
            let items = format!("{ITEMS} #[helper] fn case() -> {ty} {{ {} }}", stringify!($code));
            let agrees = || same_value(&items, &ty, "case()", &format!("{value:?}"));
            if !std::panic::catch_unwind(std::panic::AssertUnwindSafe(agrees)).unwrap_or(false) {
                wrong.push(stringify!($code));
            }
        )*
        assert!(wrong.is_empty(), "unstub disagrees with rustc on {wrong:#?}");
    }};
}

/// Defines items for rustc, and keeps their text for unstub.
macro_rules! items {
    (types { $($ty:item)* } helpers { $($helper:item)* }) => {
        $(#[derive(Clone, Debug, PartialEq, PartialOrd)] $ty)*
        $($helper)*
        const ITEMS: &str = stringify!($(#[derive(Mirror)] $ty)* $(#[helper] $helper)*);
    };
}

items! {
    types {
        struct Point { x: i32, y: i32 }
        struct Meters(u32);
        struct Path { name: String, points: Vec<Point> }
        enum Level { Low = 10, Mid, High = 1 << 6 }
        enum Tree<T> { Leaf, Node(Box<Self>, T, Box<Self>) }
        enum Shape { Dot, Circle { radius: u32 }, Pair(u32, u32) }
    }
    helpers {
        const LIMIT: u8 = 200;
        const NAMES: [&str; 2] = ["ann", "bo"];
        const ORIGIN: Point = Point { x: 0, y: 0 };
        type Pairs<T> = Vec<(T, T)>;

        fn insert<T: Ord>(tree: Tree<T>, new: T) -> Tree<T> {
            let Tree::Node(left, value, right) = tree else {
                return Tree::Node(Box::new(Tree::Leaf), new, Tree::Leaf.into());
            };
            match new.cmp(&value) {
                Ordering::Less => Tree::Node(Box::new(insert(*left, new)), value, right),
                _ => Tree::Node(left, value, Box::new(insert(*right, new))),
            }
        }

        fn in_order<T: Clone>(tree: &Tree<T>) -> Vec<T> {
            match tree {
                Tree::Leaf => Vec::new(),
                Tree::Node(left, value, right) => {
                    let mut all = in_order(left);
                    all.push(value.clone());
                    all.extend(in_order(right));
                    all
                }
            }
        }

        fn area(shape: &Shape) -> u32 {
            use Shape::*;
            match *shape {
                Circle { radius: r @ 1..=9 } => 3 * r * r,
                Pair(a, b) if a == b => a.pow(2),
                Pair(0, _) | Pair(_, 0) | Dot | Circle { .. } => 0,
                Pair(a, ..) => a,
            }
        }

        fn twice<F>(f: F, x: i64) -> i64 where F: Fn(i64) -> i64 { f(f(x)) }
        fn adder(n: i64) -> impl Fn(i64) -> i64 { move |x| x + n }
        fn greet(name: impl Into<String>) -> String { name.into() + "!" }
        fn swapped((a, b): (u8, char), Point { x, .. }: Point) -> (char, u8, i32) { (b, a, x) }
        fn diagonal(n: u8) -> Pairs<u8> { (0..n).map(|i| (i, i)).collect() }
        fn is_even(n: u32) -> bool { n == 0 || is_odd(n - 1) }
        fn is_odd(n: u32) -> bool { n != 0 && is_even(n - 1) }
        fn sum_of_ends(xs: &[u8]) -> Option<u8> { xs.first()?.checked_add(*xs.last()?) }

        fn total(texts: &[&str]) -> Result<u32, String> {
            let mut sum = 0;
            for text in texts {
                sum += text.parse::<u32>().map_err(|_| format!("bad {text}"))?;
            }
            Ok(sum)
        }

        fn pair_with_sum(xs: &[i32], sum: i32) -> Option<(usize, usize)> {
            for (i, a) in xs.iter().enumerate() {
                for j in i + 1..xs.len() {
                    if a + xs[j] == sum {
                        return Some((i, j));
                    }
                }
            }
            None
        }

        fn gcd(mut a: u64, mut b: u64) -> u64 {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        }
    }
}

#[test]
fn items_and_patterns() {
    agree! {
        in_order(&[3, 1, 2].into_iter().fold(Tree::Leaf, insert));
        insert(Tree::Leaf, 'x');
        [Shape::Dot, Shape::Circle { radius: 2 }, Shape::Circle { radius: 10 }, Shape::Pair(4, 4), Shape::Pair(3, 0), Shape::Pair(5, 6)].iter().map(area).collect::<Vec<_>>();
        (twice(adder(3), 1), twice(|x| x * x, 3), twice(i64::abs, -4));
        greet("hi") + &greet(String::from("ho"));
        swapped((1, 'c'), Point { y: 2, ..ORIGIN });
        (diagonal(2), is_even(10), is_odd(10), NAMES[1], NAMES.len());
        (sum_of_ends(&[]), sum_of_ends(&[1, 2, 3]), sum_of_ends(&[LIMIT]));
        (Level::Low as u8, Level::Mid as i32, Level::High as u64, Ordering::Less as i8);
        (Level::Low < Level::High, Some(1) > None, (1, 'b') >= (1, 'a'), "ab" < "b", ORIGIN == ORIGIN);
        vec![1, 2].into_iter().map(Meters).map(|m| m.0).map(Some).collect::<Vec<_>>();
        [0, 9, 10, 200, 255].map(|n| match n { 0 => 'z', ..10 => 's', LIMIT => 'l', u8::MAX => 'm', _ => '?' });
        match &[1, 2, 3, 4][..] { [first, middle @ .., 4] => (*first, middle.to_vec()), _ => (0, vec![]) };
        match (-3, "b", b'x') { (-5..=-1, "a" | "b", b'a'..=b'z') => true, _ => false };
        if let Some(a) = Some(2) && a > 1 && let Ok(b) = Ok::<_, ()>(a * 2) { a + b } else { 0 };
        if let Some(a) = Some(1) && a > 1 { a } else if false { 5 } else { 7 };
        { const K: i32 = 1; let x = K; let f = |y: i32| x + y; let x = 10; f(x) };
        { let shared: Rc<u64> = 5_000_000_000.into(); *Rc::clone(&shared) + 1 };
        matches!(Shape::Pair(1, 2), Shape::Pair(a, b) if a < b);
    }
}

#[test]
fn assignments_and_loops() {
    agree! {
        (total(&["1", "20"]), total(&["1", "x", "y"]));
        (pair_with_sum(&[4, 1, 9, 6], 7), pair_with_sum(&[4], 8), gcd(84, 36));
        { let mut n = 1; if n > 0 { n += 2; let n = 100; } else { n = 0 } n *= 2; n };
        { let (mut a, mut b) = (0, 0); match Some(3) { Some(x) => { a = x; b -= 1 } None => b = 9 } (a, b) };
        { let mut n = 0u32; let root = loop { n += 1; if n * n > 50 { break n - 1; } }; (root, n) };
        { let mut odd = vec![]; for n in 1..=9 { if n % 2 == 0 { continue; } if n > 6 { break; } odd.push(n); } odd };
        { let mut stack = vec![1, 2, 3]; let mut text = String::new(); while let Some(n) = stack.pop() { text += &n.to_string(); text.push(','); } text };
        { let mut path = Path { name: "p".into(), points: vec![ORIGIN; 2] }; path.points[1].y = 7; path.name.push_str("q"); path.points.push(Point { x: 1, y: 1 }); path };
        { let sign; if 3 > 2 { sign = '+'; } else { sign = '-'; } sign };
        { let mut v = vec![3, 1, 2, 3, 9]; v.sort(); v.dedup(); v.retain(|n| *n < 9); v.reverse(); v.swap(0, 1); v.insert(1, 7); let gone = v.remove(0); v.truncate(2); (v, gone) };
        { let mut v = vec!["ccc", "b", "aa", "a"]; v.sort_by_key(|s| s.len()); v.extend_from_slice(&["z"]); v };
        { let mut v = vec![2, 3, 1]; v.sort_by(|a, b| b.cmp(a)); let top = v[0]; v.sort_unstable(); let low = v[0]; v.clear(); (top, low, v) };
        { let mut chars = "abc".chars(); let first = chars.next(); let last = chars.next_back(); (first, last, chars.collect::<String>()) };
        { let (mut a, mut b) = (vec![1], vec![2]); a.append(&mut b); a.append(&mut vec![3]); (a, b) };
        { let mut chars = "abc".chars(); chars.next(); chars.as_str() };
        { let mut slot = Some(1); let old = slot.take(); let none = slot.replace(2); (old, none, slot) };
        { let mut s = String::from("ac"); s.insert(1, 'b'); s.insert_str(0, "<"); s.extend(['x', 'y']); let y = s.pop(); let copy = s.clone(); s.clear(); (copy, y, s) };
        { let mut stack = vec![1, 2, 3]; let (len, b, a) = (stack.len(), stack.pop(), stack.pop()); (len, a, b, stack) };
        { let mut stack = vec![1, 2]; let fits = matches!(stack.pop(), Some(n) if n > 1); (fits, stack) };
        { let mut rows = vec![vec![1], vec![2]]; rows.last_mut().unwrap().push(3); let row = rows.first_mut().expect("a row"); *row.get_mut(0).unwrap() += 4; rows };
        { let mut stack = vec![1, 2, 3]; let top = stack.pop().unwrap(); let next = stack.pop().unwrap_or(0); (top - next, stack) };
    }
}

#[test]
fn arms_and_fields_under_a_false_cfg_are_left_out() {
    let items = "#[derive(Mirror)] enum Kind { Plain, #[cfg(any())] Fancy }
        #[derive(Mirror)] struct Item { size: u8, #[cfg(any())] extra: u8 }
        #[helper] fn size(kind: Kind) -> u8 {
            let Item { size, #[cfg(any())] extra } = Item { size: 3, #[cfg(any())] extra: 1 };
            match kind { #[cfg(any())] Kind::Fancy => extra, #[cfg(all())] Kind::Plain => size }
        }";
    assert!(same_value(items, "u8", "size(Kind::Plain)", "3"));
}

#[test]
fn numbers() {
    agree! {
        (0xff_u8, 0b101, 0o17, 1_000i64, b'a', -128i8, u128::MAX, i128::MIN, u16::BITS, 1e3, 2f32, 0.1f32);
        { let late = 3; let wide: u64 = late * 2_000_000_000; wide };
        (7 / 2, -7 / 2, -7 % 3, 7.5 / 2.0, 6 & 3, 6 | 3, 6 ^ 3, 1u8 << 7, -16 >> 2, !5u8, !5i8);
        (true & false, true | false, true ^ true, !true);
        (300i32 as u8, -1i8 as u32, 3.9 as i32, -3.9 as u8, 'a' as u32, 98 as char, true as u8, 3 as f64, 4_000_000_000 as u64);
        (u64::from(3u8), f64::from(2i32), i32::from(true), u32::from('a'), char::from(65u8), { let n: i64 = 5i32.into(); n });
        (u8::try_from(300i32).ok(), u8::try_from(-1i8).ok(), i8::try_from(100u64).ok(), { let n: Option<u16> = 9u32.try_into().ok(); n });
        ((-4i32).abs(), 3i8.abs_diff(-128), i8::MIN.unsigned_abs(), (-9i64).signum(), 2u32.pow(10), 7u8.div_ceil(2));
        ((-7i32).rem_euclid(3), (-7i32).div_euclid(3), (-7i32).div_euclid(-3), 7i32.rem_euclid(-3));
        (1i8.is_positive(), 0i8.is_negative(), 9u8.is_multiple_of(3), 64u8.is_power_of_two(), (-1i16).count_ones());
        (255u8.checked_add(1), 1u8.checked_sub(1), 16u8.checked_mul(16), 1u8.checked_div(0), 7u8.checked_rem(4), i8::MIN.checked_neg());
        (250u8.saturating_add(9), 3u8.saturating_sub(9), (-100i8).saturating_sub(100), (-100i8).saturating_mul(2), 100i8.saturating_mul(2));
        (250u8.wrapping_add(9), 3u8.wrapping_sub(9), 100i8.wrapping_mul(3));
        (3.max(4), 3u8.min(4), 9i32.clamp(1, 5), std::cmp::max('a', 'b'), i32::min(1, 2), Ord::max(1, 2), 1.cmp(&2), 1.eq(&1), 1.ne(&1));
        ((1..5).contains(&5), (1..=5).contains(&5), ('a'..='z').contains(&'q'), (3..).contains(&u64::MAX));
        ((-2.5f64).abs(), 9f64.sqrt(), (-2.5f64).floor(), 2.1f32.ceil(), (-2.7f64).trunc(), 2.25f64.fract(), (-2.5f64).round(), 2f64.powi(-2));
        (f64::NAN.is_nan(), f32::INFINITY.is_finite(), 1f64.max(f64::NAN), 1f64.min(0.5), 1f64.total_cmp(&2.0), 1.0.partial_cmp(&f64::NAN), std::f64::consts::PI);
        (b'7'.is_ascii_digit(), b'7'.is_ascii_alphabetic(), b'_'.is_ascii_alphanumeric(), b'A'.is_ascii_uppercase(), b'A'.is_ascii_lowercase(), b' '.is_ascii_whitespace(), b'a'.to_ascii_uppercase(), b'A'.to_ascii_lowercase());
        <(u8, bool, String, Option<char>, Vec<u8>)>::default();
    }
}

#[test]
fn options_and_results() {
    agree! {
        [Some(2), None].map(|x| (x.is_some(), x.is_none(), x.is_some_and(|n| n > 2), x.is_none_or(|n| n > 2)));
        [Some(2), None].map(|x| (x.unwrap_or(5), x.unwrap_or_else(|| 6), x.unwrap_or_default(), x.map_or(0, |n| n + 1), x.map_or_else(|| 1, |n| n)));
        [Some(2), None].map(|x| (x.map(|n| n > 1), x.and(Some('a')), x.and_then(|n| Some(n * 2)), x.or(Some(3)), x.or_else(|| None), x.xor(Some(1))));
        [Some(2), None].map(|x| (x.filter(|n| *n > 5), x.zip(Some('z')), Some(x).flatten(), x.ok_or("no"), x.ok_or_else(|| 'e'), x.iter().count()));
        (Some(1).unwrap(), Some(&1).copied(), Some(&'c').cloned().expect("there"), Some(Ok::<u8, ()>(1)).transpose());
        { let name = Some("x".to_string()); (name.as_ref().map(|s| s.len()), name.as_deref() == Some("x")) };
        [Ok(2), Err('e')].map(|x| (x.is_ok(), x.is_err(), x.ok(), x.err(), x.is_ok_and(|n| n > 2), x.is_err_and(|c| c == 'e')));
        [Ok(2), Err('e')].map(|x| (x.unwrap_or(0), x.unwrap_or_else(|c| c as i32), x.unwrap_or_default(), x.map_or(0, |n| -n), x.map(|n| n + 1), x.map_err(u32::from)));
        [Ok(2), Err('e')].map(|x| (x.and(Ok(true)), x.and_then(|_| Err::<u8, _>('f')), x.or(Err::<_, u8>(1)), x.or_else(|_| Ok::<_, ()>(0))));
        (Ok::<u8, ()>(1).unwrap(), Ok::<u8, ()>(1).expect("ok"), Err::<(), u8>(2).unwrap_err());
        [1, 2, 3].map(|n| n.cmp(&2)).map(|o| (o.is_lt(), o.is_le(), o.is_eq(), o.is_ne(), o.is_ge(), o.is_gt(), o.reverse(), o.then(Ordering::Less), o.then_with(|| Ordering::Greater)));
        (true.then(|| 1), false.then_some(1), { let wrapped: Option<u8> = 3.into(); wrapped });
    }
}

#[test]
fn strings() {
    agree! {
        { let name = "é"; format!("{} {{{name}}} {0} {n} {}", 1.5, true, n = 'c') };
        ("a".to_owned() + "b", String::from('c'), 12.to_string(), "é".len(), "".is_empty(), "é".is_ascii(), "ab".repeat(2));
        ("aé".chars().rev().collect::<String>(), "é".bytes().collect::<Vec<_>>(), "ab".as_bytes()[1], "aéb".char_indices().collect::<Vec<_>>());
        ("a".to_string().into_bytes(), "a".to_string().into_boxed_str().len(), b"ab".to_vec());
        ("hello".contains("ell"), "hello".contains('z'), "hello".starts_with("he"), "hello".ends_with('o'), "o".ends_with("hello"));
        ("a1".contains(char::is_numeric), "a1".starts_with(|c: char| c.is_alphabetic()), "a1".ends_with(char::is_alphabetic), "é1".find(|c: char| c.is_numeric()));
        ("a,b;c".split(|c| c == ',' || c == ';').collect::<Vec<_>>(), "12a3".trim_matches(char::is_numeric), "a,b;c".split([',', ';']).count());
        ("abab".find('b'), "abab".rfind("ab"), "ab".strip_prefix('a'), "ab".strip_suffix("x"), "a=b=c".split_once('='), "a=b=c".rsplit_once("="));
        ("a,,b".split(',').collect::<Vec<_>>(), "a::b".rsplit("::").collect::<Vec<_>>(), " a \t b ".split_whitespace().collect::<Vec<_>>(), "a\r\n\nb\n".lines().collect::<Vec<_>>());
        ("banana".matches("an").count(), "banana".replace("an", "-"), "abc".split_at(1), &"hello"[1..3], &"hello"[..=1], "é".get(1..));
        (" a ".trim(), " a ".trim_start(), " a ".trim_end(), "xxaxx".trim_matches('x'), "ababc".trim_start_matches("ab"), "a//".trim_end_matches('/'));
        ("ßé".to_uppercase(), "ÉA".to_lowercase(), "éa".to_ascii_uppercase(), "ÉA".to_ascii_lowercase(), "Ab".eq_ignore_ascii_case("aB"));
        ("12".parse::<u8>().ok(), "300".parse::<u8>().is_err(), "-4".parse::<i32>().unwrap(), "1.5".parse::<f64>().ok(), "true".parse::<bool>().ok(), "ab".parse::<char>().ok());
        ['é', '7', ' ', 'F'].map(|c| (c.is_alphabetic(), c.is_numeric(), c.is_alphanumeric(), c.is_whitespace(), c.is_uppercase(), c.is_lowercase(), c.is_ascii(), c.len_utf8(), c.is_digit(16), c.to_digit(16)));
        ['f', '7', '\n', 'G', '~'].map(|c| (c.is_ascii_digit(), c.is_ascii_hexdigit(), c.is_ascii_uppercase(), c.is_ascii_lowercase(), c.is_ascii_alphabetic(), c.is_ascii_alphanumeric(), c.is_ascii_whitespace(), c.is_ascii_punctuation()));
        ('a'.to_ascii_uppercase(), 'A'.to_ascii_lowercase(), 'a'.eq_ignore_ascii_case(&'A'), 'ß'.to_uppercase().collect::<String>(), 'É'.to_lowercase().to_string(), char::from_u32(0xd800), char::from_digit(11, 16));
    }
}

#[test]
fn sequences() {
    agree! {
        { let xs = [3, 1, 2]; (xs.len(), xs.is_empty(), xs.contains(&1), xs.first().copied(), xs.last().cloned(), xs.get(3).is_none(), xs[1], xs[1..].to_vec(), xs.is_sorted()) };
        { let xs = vec![1, 2, 3]; (xs.starts_with(&[1, 2]), xs.ends_with(&[2]), xs.split_first().map(|(x, rest)| x + rest[0]), xs.split_last().map(|p| *p.0), xs.split_at(1).1.to_vec(), xs.get(1..9).is_some(), xs.as_slice().len()) };
        ([1, 2, 4].windows(2).map(|w| w[1] - w[0]).collect::<Vec<_>>(), [1, 2, 3].chunks(2).map(|c| c.to_vec()).collect::<Vec<_>>());
        (["a", "b"].join(", "), ["a", "b"].concat(), [vec![1], vec![2, 3]].concat(), [1, 2].repeat(2), vec!['x'; 3], vec![1].into_boxed_slice().len());
        (1..=6).filter(|n| n % 2 == 0).map(|n| n * n).rev().chain([0]).chain(Some(1)).chain(std::iter::once(2)).collect::<Vec<u8>>();
        ((1..4).flat_map(|n| 0..n).count(), [Some(1), None].into_iter().flatten().collect::<Vec<_>>(), ["1", "x"].iter().filter_map(|s| s.parse::<u8>().ok()).collect::<Vec<_>>());
        ("abc".chars().zip(1..3).collect::<Vec<_>>(), "ab".chars().enumerate().last(), (0..9).skip(2).step_by(3).take(2).collect::<Vec<_>>(), (5..9).nth(1), "ab".chars().zip(1..).last(), (5u8..).zip([true]).last());
        ((1..9).take_while(|n| *n < 3).collect::<Vec<_>>(), (1..5).skip_while(|&n| n < 3).collect::<Vec<_>>(), ('a'..='c').collect::<String>());
        ([1u8, 2].iter().sum::<u8>(), (1..=5).product::<u64>(), [0.5, 1.0].iter().copied().sum::<f64>(), [2, 9].iter().cloned().max(), (0..0).min());
        { let xs = ["bb", "a", "cc", "d"]; (xs.into_iter().max_by_key(|s| s.len()), xs.into_iter().min_by_key(|s| s.len()), xs.into_iter().max_by(|a, b| a.len().cmp(&b.len())), xs.into_iter().min_by(|a, b| b.cmp(a))) };
        { let xs = [1, 4, 6]; (xs.iter().any(|&n| n > 5), xs.iter().all(|n| *n > 1), xs.into_iter().find(|n| n % 2 == 0), xs.iter().find_map(|n| (*n > 4).then(|| n * 2)), xs.iter().position(|n| *n > 1), xs.iter().rposition(|n| *n > 1)) };
        ((1..4).fold(0, |a, n| a * 10 + n), (1..4).rfold(0, |a, n| a * 10 + n), (1..4).reduce(|a, n| a - n));
        { let (even, odd): (Vec<u8>, Vec<u8>) = (1..5).partition(|n| n % 2 == 0); let (a, b): (Vec<_>, Vec<_>) = [(1, 'a')].into_iter().unzip(); (even, odd, a, b) };
        ([Some(1), Some(2)].into_iter().collect::<Option<Vec<_>>>(), [Ok(1), Err('a'), Err('b')].into_iter().collect::<Result<Vec<_>, _>>());
        (Vec::from([1, 2]), Vec::from_iter(1..3), Vec::<u8>::with_capacity(4), std::iter::repeat_n(1, 2).count(), std::iter::empty::<u8>().count(), std::iter::repeat('-').take(3).collect::<String>());
    }
}
