//! The expressions that are run both ways.

#![allow(unused_variables, clippy::all, reason = "each case calls a method for its own sake")]

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt::Write;
use std::ops::Range;

use unstub::Mirror;

use super::{Case, Inputs};

macro_rules! cases {
    ({ $($item:item)* } |$inputs:pat_param| $($case:expr;)*) => {
        $($item)*
        pub const ITEMS: &str = stringify!($($item)*);
        pub const PARAMETERS: &str = concat!(
            stringify!($inputs),
            ": ((i8, i8, u8, u8), (u32, usize, usize), (f64, f64), (char, char), (String, String), ",
            "(Vec<i8>, Vec<i8>), (Option<i8>, Option<i8>, Result<i8, u8>))",
        );
        pub const ALL: &[Case] = &[$((stringify!($case), |$inputs: Inputs| Mirror::to_value(&$case))),*];
    };
}

cases! {
    {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Mirror)]
        enum Rank { High = 3, Low = 1, Middle, Top = 1 << 3 }
    }
    |((a, b, u, v), (n, i, j), (x, y), (c, d), (s, t), (xs, ys), (o, p, r))|

    // Integers
    a + b; a - b; a * b; a / b; a % b; -a; a << n; a >> n; (a & b, a | b, a ^ b, !a, !u);
    a.isqrt(); a.ilog2(); u.ilog10(); (a.leading_zeros(), a.trailing_zeros());
    a.abs(); a.pow(n); u.div_ceil(v); a.rem_euclid(b); a.div_euclid(b); a.clamp(b, 12);
    (a.abs_diff(b), a.unsigned_abs(), a.signum(), a.is_positive(), a.is_negative(), a.count_ones());
    (u.is_multiple_of(v), u.is_power_of_two(), u.checked_neg(), u.saturating_sub(v), u.saturating_mul(v));
    (a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_div(b), a.checked_rem(b), a.checked_neg(), a.checked_pow(i as u32));
    (a.saturating_add(b), a.saturating_sub(b), a.saturating_mul(b), a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b));
    (u.is_ascii_digit(), u.is_ascii_alphabetic(), u.is_ascii_alphanumeric(), u.is_ascii_whitespace());
    (u.is_ascii_uppercase(), u.is_ascii_lowercase(), u.to_ascii_uppercase(), u.to_ascii_lowercase());
    (a.eq(&b), a.ne(&b), a.cmp(&b), a.max(b), a.min(b), (a, u) < (b, v), o.cmp(&p), xs <= ys, s > t);
    (a as u8, u as i8, a as u64, a as f64, x as i8, x as u8, c as u8, u as char, i8::try_from(u).ok(), u8::try_from(a).ok());

    // Floats
    (x + y, x - y, x * y, x / y, x % y, -x, x.abs(), x.sqrt());
    (x.floor(), x.ceil(), x.trunc(), x.fract()); x.round(); (x.powi(2), x.powi(-1), x.powi(0));
    (x.is_nan(), x.is_finite(), x.partial_cmp(&y), x < y, x >= y, x == y);
    (x.max(y) == y, x.min(y) == x); (x == x && y == y).then(|| x.total_cmp(&y));
    (Some(x) == Some(y), Some(x) != Some(x), (x, 1) < (y, 2), (1, x).partial_cmp(&(1, y)), vec![x] == vec![y], [x].contains(&y));
    (x.to_string(), format!("{y}"), matches!(x, 0.0)); x.clamp(-1.0, y);
    ([x].iter().take(i).sum::<f64>(), [x, y].iter().product::<f64>());

    // Characters
    (c.is_alphabetic(), c.is_numeric(), c.is_alphanumeric(), c.is_whitespace(), c.is_uppercase(), c.is_lowercase());
    (c.is_ascii(), c.is_ascii_digit(), c.is_ascii_hexdigit(), c.is_ascii_uppercase(), c.is_ascii_lowercase());
    (c.is_ascii_alphabetic(), c.is_ascii_alphanumeric(), c.is_ascii_whitespace(), c.is_ascii_punctuation());
    (c.to_ascii_uppercase(), c.to_ascii_lowercase(), c.eq_ignore_ascii_case(&d), c.len_utf8());
    (c.to_uppercase().to_string(), c.to_lowercase().to_string(), char::from_u32(n * 5000));
    c.to_digit(n); c.is_digit(n); char::from_digit(u32::from(u), n); char::from_digit(n, n + 1);

    // Strings
    (s.len(), s.is_empty(), s.is_ascii(), s.chars().collect::<Vec<_>>(), s.char_indices().collect::<Vec<_>>());
    (s.bytes().collect::<Vec<_>>(), s.as_bytes().to_vec(), s.clone().into_bytes(), t.into_boxed_str());
    (s.contains(&t), s.starts_with(&t), s.ends_with(c), s.find(&t), s.rfind(&t), s.rfind(c));
    (s.strip_prefix(&t), s.strip_suffix(&t), s.split_once(&t), s.rsplit_once(&t), s.rsplit_once(c));
    (s.split(&t).collect::<Vec<_>>(), s.rsplit(&t).collect::<Vec<_>>(), s.matches(&t).collect::<Vec<_>>());
    (s.split_whitespace().collect::<Vec<_>>(), s.lines().collect::<Vec<_>>(), s.replace(&t, "-"), s.repeat(i));
    (s.trim(), s.trim_start(), s.trim_end(), s.trim_matches(c), s.trim_start_matches(&t), s.trim_end_matches(&t));
    (s.to_uppercase(), s.to_lowercase(), s.to_ascii_uppercase(), s.to_ascii_lowercase(), s.eq_ignore_ascii_case(&t));
    s.split_at(i); s[i..j].to_string(); (s.get(i..j), s.get(..=i));
    (s.contains(char::is_whitespace), s.starts_with(|e| e == c), s.ends_with(|e| e == c), s.find(|e| e > c));
    (s.split(|e| e == c || e == ',').collect::<Vec<_>>(), s.replace(char::is_alphabetic, "x"));
    (s.trim_matches(|e| e == c), s.trim_start_matches(char::is_numeric), s.trim_end_matches(char::is_alphabetic));
    (s.contains([c, d]), s.starts_with([c, d]), s.ends_with([c, d]), s.split([c, ',']).collect::<Vec<_>>(), s.trim_matches([c, ' ']));
    { let mut w = s; w.push(c); w.push_str(&t); w.extend([c, d]); w.retain(|e| e != d); let last = w.pop(); (last, w) };
    { let mut w = s; w.insert(i, c); w.insert_str(j, &t); w };
    { let mut w = s; w.clear(); w.write_char(c).unwrap(); w.write_str(&t).unwrap(); writeln!(w, "{a}{}", u).unwrap(); w };
    (s.parse::<i8>().ok(), s.parse::<u8>().ok(), s.parse::<f64>().ok(), s.parse::<char>().ok(), s.parse::<bool>().ok());
    ["", "+", "-", "x", "-1", "128", "-129", "999x", "12x"].iter().map(|e| (s.parse::<i8>() == e.parse::<i8>(), s.parse::<u8>() == e.parse::<u8>())).collect::<Vec<_>>();
    (s.parse::<f64>() == t.parse::<f64>(), s.parse::<char>() == t.parse::<char>(), s.parse::<bool>() == t.parse::<bool>());
    (format!("{a:03} {u:02} {a:5}|{s:4}|{c:>3}|{s:-^6}|{u:<4}|"), format!("{x:.2} {:8.0} {u:x} {v:02X}", y));

    // Slices
    (xs.len(), xs.is_empty(), xs.contains(&a), xs.starts_with(&ys), xs.ends_with(&ys), xs.is_sorted());
    (xs.first(), xs.last(), xs.get(i), xs.get(i..j), xs.split_first(), xs.split_last(), xs.repeat(i));
    xs[i]; xs[i..j].to_vec(); xs.split_at(i); xs.windows(i).collect::<Vec<_>>(); xs.chunks(i).collect::<Vec<_>>();
    ([s.clone(), t.clone()].join(","), [s, t].concat(), [xs.clone(), ys].concat(), xs.into_boxed_slice());
    { let mut w = xs; w.push(a); w.extend(&ys); w.extend_from_slice(&ys); w.dedup(); w.reverse(); let last = w.pop(); w.truncate(5); (last, w) };
    { let mut w = xs; w.insert(i, a); w }; { let mut w = xs; let old = w.remove(i); (old, w) }; { let mut w = xs; w.swap(i, j); w };
    { let mut w = xs; w[i] = a; w.retain(|e| *e != b); w };
    { let (mut w, mut z) = (xs, ys); w.sort(); z.sort_unstable(); w.append(&mut z); z.clear(); (w, z) };
    { let (mut w, mut z) = (xs, ys); w.sort_by_key(|e| e / 8); z.sort_by(|e, f| (f / 8).cmp(&(e / 8))); (w, z) };

    // Iterators
    (xs.iter().copied().rev().chain(ys.iter().cloned()).enumerate().collect::<Vec<_>>(), xs.iter().zip(&ys).count());
    (xs.iter().skip(i).take(j).collect::<Vec<_>>(), xs.iter().take_while(|e| **e < a).count(), xs.iter().skip_while(|e| **e < a).count());
    xs.iter().step_by(i).collect::<Vec<_>>(); xs.iter().sum::<i8>(); xs.iter().product::<i8>();
    (xs.iter().filter(|e| **e > a).filter_map(|e| e.checked_add(b)).flat_map(|e| [e, 0]).collect::<Vec<_>>(), [o, p].iter().flatten().count());
    (xs.iter().max(), xs.iter().min(), xs.iter().max_by_key(|e| **e / 8), xs.iter().min_by_key(|e| **e / 8));
    (xs.iter().max_by(|e, f| (**e / 8).cmp(&(**f / 8))), xs.iter().min_by(|e, f| (**e / 8).cmp(&(**f / 8))));
    (xs.iter().fold(0i8, |e, f| e / 2 + f / 2), xs.iter().rfold(0i8, |e, f| e / 2 + f / 2), xs.iter().copied().reduce(|e, f| e / 2 - f / 3));
    { let (w, z): (Vec<i8>, Vec<i8>) = xs.iter().copied().partition(|e| *e > a); (w, z) };
    { let (w, z): (Vec<usize>, Vec<i8>) = xs.iter().copied().enumerate().unzip(); (w, z) };
    (std::iter::once(a).chain(std::iter::empty()).chain(std::iter::repeat_n(b, i)).collect::<Vec<_>>(), (a..b).count(), (u..=v).last());
    (xs.iter().map(|e| e.checked_add(a)).collect::<Option<Vec<_>>>(), xs.iter().map(|e| e.checked_add(a).ok_or(*e)).collect::<Result<Vec<_>, _>>());
    { let mut it = xs.iter(); let first = it.next(); let last = it.next_back(); let other = it.nth(i); (first, last, other, it.count()) };
    { let mut it = xs.iter(); let found = it.any(|e| *e > a); let at = it.position(|e| *e < b); (found, at, it.count()) };
    { let mut it = xs.iter(); let holds = it.all(|e| *e > a); let found = it.find(|e| **e < b); (holds, found, it.count()) };
    { let mut it = xs.iter(); let found = it.find_map(|e| e.checked_add(a)); let at = it.rposition(|e| *e < b); (found, at, it.count()) };
    xs.iter().map(|e| 100 / e).next(); xs.iter().map(|e| 100 / e).any(|e| e > a); xs.iter().filter(|e| 100 / **e > a).all(|e| *e > b);
    xs.iter().map(|e| 100 / e).filter(|e| *e != 0).find(|e| *e > a); xs.iter().map(|e| 100 / e).position(|e| e > a);
    xs.iter().map(|e| 100 / e).take(i).collect::<Vec<_>>(); xs.iter().map(|e| 100 / e).nth(i);
    xs.iter().map(|e| 100 / e).take_while(|e| *e > a).collect::<Vec<_>>(); xs.iter().filter(|e| 100 / *e != 7).take_while(|e| **e < a).count();
    ys.iter().take(1).zip(xs.iter().map(|e| 100 / e).map(|e| e - 1)).map(|(y, x)| (*y, x)).collect::<Vec<_>>();
    [5, 2, 4, 0].iter().map(|e| 100 / e).zip([a, b]).collect::<Vec<_>>();

    // Option, Result, Ordering and bool
    (o.is_some(), o.is_none(), o.is_some_and(|e| e > a), o.is_none_or(|e| e > a), o.unwrap_or(a), o.unwrap_or_else(|| a), o.unwrap_or_default());
    o.unwrap(); o.expect("some"); (o.map(|e| e / 2), o.map_or(a, |e| e / 2), o.map_or_else(|| a, |e| e / 2), o.filter(|e| *e > a));
    (o.and(p), o.and_then(|e| e.checked_add(a)), o.or(p), o.or_else(|| p), o.xor(p), o.zip(p), Some(o).flatten());
    (o.ok_or(u), o.ok_or_else(|| u), o.map(|_| r).transpose(), o.as_ref().copied(), o.as_ref().cloned(), o.iter().count());
    { let mut w = o; let old = w.take(); let none = w.replace(a); (old, none, w) };
    (r.is_ok(), r.is_err(), r.is_ok_and(|e| e > b), r.is_err_and(|e| e > v), r.ok(), r.err()); r.unwrap(); r.expect("ok"); r.unwrap_err();
    (r.unwrap_or(b), r.unwrap_or_else(|e| e as i8), r.unwrap_or_default(), r.map(|e| e / 2), r.map_err(|e| e / 2), r.map_or(b, |e| e / 2));
    (r.and(o.ok_or(v)), r.and_then(|_| o.ok_or(v)), r.or(o.ok_or(v)), r.or_else(|_| o.ok_or(v)));
    { let w = a.cmp(&b); (w.is_lt(), w.is_le(), w.is_eq(), w.is_ne(), w.is_ge(), w.is_gt()) };
    (a.cmp(&b).reverse(), a.cmp(&b).then(u.cmp(&v)), a.cmp(&b).then_with(|| u.cmp(&v)), (a < b).then(|| u), (a < b).then_some(u));

    // Discriminants
    { let all = [Rank::High, Rank::Low, Rank::Middle, Rank::Top]; let (e, f) = (all[i % 4], all[j % 4]); (e < f, e.cmp(&f), e.max(f) as u8, Some(e) > Some(f)) };

    // Maps, sets, queues and ranges
    { let m: BTreeMap<i8, usize> = xs.iter().copied().zip(0..).collect(); (m.get(&a).copied(), m.contains_key(&b), m.keys().copied().collect::<Vec<_>>(), m.values().sum::<usize>()) };
    { let m: BTreeMap<i8, usize> = xs.iter().copied().zip(0..).collect(); (m.first_key_value().map(|e| *e.1), m.last_key_value().map(|e| *e.1), m.clone().into_keys().next(), m.into_values().last()) };
    { let m = BTreeMap::from([(a, u), (b, v)]); m[&0] };
    { let mut m = BTreeMap::from([(a, u), (b, v)]); let old = m.insert(0, 5); let gone = m.remove(&b); m.extend([(1, 1), (a, 2)]); m.retain(|e, _| *e < 12); (old, gone, m.into_iter().collect::<Vec<_>>()) };
    { let mut m: BTreeMap<i8, u32> = BTreeMap::new(); for e in xs { *m.entry(e).or_insert(n) += 1; } m.entry(a).or_insert_with(|| 7); if let Some(e) = m.get_mut(&b) { *e *= 2; } m.into_iter().collect::<Vec<_>>() };
    { let mut m: BTreeMap<bool, Vec<i8>> = BTreeMap::new(); for e in xs { m.entry(e > a).or_default().push(e); } m.into_iter().collect::<Vec<_>>() };
    { let (w, z): (BTreeSet<i8>, BTreeSet<i8>) = (xs.into_iter().collect(), ys.into_iter().collect()); (w.is_subset(&z), w.is_superset(&z), w.is_disjoint(&z), w.get(&a).copied(), w.intersection(&z).count(), w.difference(&z).count(), w.union(&z).copied().collect::<Vec<_>>()) };
    { let mut w = BTreeSet::from([a, b]); let new = w.insert(0); let gone = w.remove(&1); w.extend(xs); (new, gone, w.into_iter().collect::<Vec<_>>()) };
    { let mut q = VecDeque::from(xs); let first = q.pop_front(); let last = q.pop_back(); q.push_back(a); q.push_front(b); let gone = q.remove(i); (first, last, gone, q.front().copied(), q.back().copied()) };
    { let w: Range<usize> = i..j; (w.contains(&2), w.is_empty(), w.len(), w.clone().sum::<usize>()) };
    { let w: Range<usize> = i..j; xs[w].to_vec() };

    // `&mut`
    { let mut w = xs; for (at, e) in w.iter_mut().enumerate() { *e /= at as i8 + 1; } if let Some(e) = w.last_mut() { *e = a; } w };
    { let mut w = (o, r); if let (Some(e), _) | (_, Ok(e)) = &mut w { *e /= 2; } let first = &mut w.0; if *first == p { *first = None; } w };
    { let (mut w, mut z) = (xs, ys); std::mem::swap(&mut w, &mut z); let old = std::mem::take(&mut w); let other = std::mem::replace(&mut z, vec![a]); (old, other, w, z) };
}
