//! The methods of `char`, `str` and `String`. A pattern of type `T` is a string or a character.

use super::{Table, table};

#[rustfmt::skip]
pub const CHAR: Table = table! {
    fn is_alphabetic(c: char) -> bool { op!(IsAlphabetic, c) }
    fn is_numeric(c: char) -> bool { op!(IsNumeric, c) }
    fn is_alphanumeric(c: char) -> bool { op!(IsAlphanumeric, c) }
    fn is_whitespace(c: char) -> bool { op!(IsWhitespace, c) }
    fn is_uppercase(c: char) -> bool { op!(IsUppercase, c) }
    fn is_lowercase(c: char) -> bool { op!(IsLowercase, c) }
    fn is_digit(c: char, radix: u32) -> bool { c.to_digit(radix).is_some() }
    fn is_ascii(c: char) -> bool { op!(IsAscii, c) }
    fn is_ascii_digit(c: char) -> bool { op!(IsDigit, c) }
    fn is_ascii_hexdigit(c: char) -> bool { op!(IsHexDigit, c) }
    fn is_ascii_uppercase(c: char) -> bool { matches!(c, 'A'..='Z') }
    fn is_ascii_lowercase(c: char) -> bool { matches!(c, 'a'..='z') }
    fn is_ascii_alphabetic(c: char) -> bool { matches!(c, 'a'..='z' | 'A'..='Z') }
    fn is_ascii_alphanumeric(c: char) -> bool { matches!(c, 'a'..='z' | 'A'..='Z' | '0'..='9') }
    fn is_ascii_whitespace(c: char) -> bool { matches!(c, ' ' | '\t' | '\n' | '\x0c' | '\r') }
    fn is_ascii_punctuation(c: char) -> bool { op!(IsPunctuation, c) }
    fn to_ascii_uppercase(c: char) -> char { op!(UpperChar, c) }
    fn to_ascii_lowercase(c: char) -> char { op!(LowerChar, c) }
    fn eq_ignore_ascii_case(c: char, other: &char) -> bool { c.to_ascii_lowercase() == other.to_ascii_lowercase() }
    fn to_uppercase(c: char) -> [char] { c.to_string().to_uppercase().chars() }
    fn to_lowercase(c: char) -> [char] { c.to_string().to_lowercase().chars() }
    fn len_utf8(c: char) -> usize { c.to_string().len() }
    fn to_digit(c: char, radix: u32) -> Option<u32> {
        assert!(2 <= radix && radix <= 36);
        let code = c.to_ascii_lowercase() as u32;
        let digit = match code { 48..=57 => code - 48, 97..=122 => code - 87, _ => radix };
        if digit < radix { Some(digit) } else { None }
    }
};

#[rustfmt::skip]
pub const TEXT: Table = table! {
    fn len(s: &str) -> usize { op!(Len, s) }
    fn is_empty(s: &str) -> bool { op!(IsEmpty, s) }
    fn is_ascii(s: &str) -> bool { s.chars().all(|c| c.is_ascii()) }
    fn chars(s: &str) -> [char] { op!(Chars, s) }
    fn char_indices(s: &str) -> [(usize, char)] { (0..s.len()).filter(|at| s.get(at..).is_some()).zip(s.chars()) }
    fn bytes(s: &str) -> [u8] { op!(Bytes, s) }
    fn as_bytes(s: &str) -> &[u8] { op!(Bytes, s) }
    fn into_bytes(s: String) -> Vec<u8> { op!(Bytes, s) }
    fn into_boxed_str(s: String) -> Box<str> { s }
    fn contains(s: &str, pattern: T) -> bool { op!(Includes, s, pattern.to_string()) }
    fn starts_with(s: &str, pattern: T) -> bool { op!(StartsWith, s, pattern.to_string()) }
    fn ends_with(s: &str, pattern: T) -> bool { op!(EndsWith, s, pattern.to_string()) }
    fn find(s: &str, pattern: T) -> Option<usize> { op!(Locate, s, pattern.to_string()) }
    fn rfind(s: &str, pattern: T) -> Option<usize> { op!(LocateLast, s, pattern.to_string()) }
    fn strip_prefix(s: &str, pattern: T) -> Option<&str> { op!(StripPrefix, s, pattern.to_string()) }
    fn strip_suffix(s: &str, pattern: T) -> Option<&str> { op!(StripSuffix, s, pattern.to_string()) }
    fn split(s: &str, pattern: T) -> [&str] { op!(Split, s, pattern.to_string()) }
    fn rsplit(s: &str, pattern: T) -> [&str] { let flip = |t: &str| t.chars().rev().collect::<String>(); flip(s).split(flip(pattern.to_string())).map(flip) }
    fn split_once(s: &str, pattern: T) -> Option<(&str, &str)> { op!(SplitOnce, s, pattern.to_string()) }
    fn rsplit_once(s: &str, pattern: T) -> Option<(&str, &str)> { op!(SplitLast, s, pattern.to_string()) }
    fn split_at(s: &str, at: usize) -> (&str, &str) { (&s[..at], &s[at..]) }
    fn split_whitespace(s: &str) -> [&str] { op!(Words, s) }
    fn lines(s: &str) -> [&str] { op!(Lines, s) }
    fn matches(s: &str, pattern: T) -> [&str] { s.split(pattern).skip(1).map(|_| pattern.to_string()) }
    fn replace(s: &str, pattern: T, with: &str) -> String { op!(Replace, s, pattern.to_string(), with) }
    fn repeat(s: &str, count: usize) -> String { op!(RepeatText, s, count) }
    fn trim(s: &str) -> &str { op!(Trim, s) }
    fn trim_start(s: &str) -> &str { op!(TrimStart, s) }
    fn trim_end(s: &str) -> &str { op!(TrimEnd, s) }
    fn trim_matches(s: &str, pattern: char) -> &str { op!(TrimChar, s, pattern) }
    fn trim_start_matches(s: &str, pattern: T) -> &str { let mut s = s; while let Some(rest) = s.strip_prefix(pattern) && rest != s { s = rest; } s }
    fn trim_end_matches(s: &str, pattern: T) -> &str { let mut s = s; while let Some(rest) = s.strip_suffix(pattern) && rest != s { s = rest; } s }
    fn to_uppercase(s: &str) -> String { op!(Uppercase, s) }
    fn to_lowercase(s: &str) -> String { op!(Lowercase, s) }
    fn to_ascii_uppercase(s: &str) -> String { s.chars().map(|c| c.to_ascii_uppercase()).collect() }
    fn to_ascii_lowercase(s: &str) -> String { s.chars().map(|c| c.to_ascii_lowercase()).collect() }
    fn eq_ignore_ascii_case(s: &str, other: &str) -> bool { op!(EqIgnoreCase, s, other) }
    fn push(mut s: String, c: char) -> (String, ()) { (s + c.to_string(), ()) }
    fn write_str(mut s: String, more: &str) -> (String, Result<(), ()>) { (s + more, Ok(())) }
    fn write_char(mut s: String, c: char) -> (String, Result<(), ()>) { (s + c.to_string(), Ok(())) }
    fn pad(mut s: String, more: &str) -> (String, Result<(), ()>) { (s + more, Ok(())) }
    fn push_str(mut s: String, more: &str) -> (String, ()) { (s + more, ()) }
    fn insert(mut s: String, at: usize, c: char) -> (String, ()) { (s[..at] + c.to_string() + s[at..], ()) }
    fn insert_str(mut s: String, at: usize, more: &str) -> (String, ()) { (s[..at] + more + s[at..], ()) }
    fn extend(mut s: String, more: [T]) -> (String, ()) { (s + more.collect::<String>(), ()) }
    fn pop(mut s: String) -> (String, Option<char>) { match s.chars() { [rest @ .., c] => (rest.collect(), Some(c)), _ => (s, None) } }
    fn clear(mut s: String) -> (String, ()) { ("", ()) }
};

#[rustfmt::skip]
pub const BY_TEST: Table = table! {
    fn contains(s: &str, f: fn(char) -> bool) -> bool { s.chars().any(f) }
    fn starts_with(s: &str, f: fn(char) -> bool) -> bool { s.chars().first().is_some_and(f) }
    fn ends_with(s: &str, f: fn(char) -> bool) -> bool { s.chars().last().is_some_and(f) }
    fn find(s: &str, f: fn(char) -> bool) -> Option<usize> { s.char_indices().find(|(_, c)| f(c)).map(|found| found.0) }
    fn split(s: &str, f: fn(char) -> bool) -> [&str] { match s.chars().find(f) { Some(first) => s.chars().map(|c| if f(c) { first } else { c }).collect::<String>().split(first), None => [s] } }
    fn replace(s: &str, f: fn(char) -> bool, with: &str) -> String { s.split(f).join(with) }
    fn trim_matches(s: &str, f: fn(char) -> bool) -> &str { s.trim_start_matches(f).trim_end_matches(f) }
    fn trim_start_matches(s: &str, f: fn(char) -> bool) -> &str { s.chars().skip_while(f).collect::<String>() }
    fn trim_end_matches(s: &str, f: fn(char) -> bool) -> &str { s.chars().rev().skip_while(f).rev().collect::<String>() }
    fn retain(mut s: String, f: fn(char) -> bool) -> (String, ()) { (s.chars().filter(f).collect(), ()) }
};

#[rustfmt::skip]
pub const BY_CHARS: Table = table! {
    fn contains(s: &str, set: &[char]) -> bool { s.contains(|c| set.contains(c)) }
    fn starts_with(s: &str, set: &[char]) -> bool { s.starts_with(|c| set.contains(c)) }
    fn ends_with(s: &str, set: &[char]) -> bool { s.ends_with(|c| set.contains(c)) }
    fn split(s: &str, set: &[char]) -> [&str] { s.split(|c| set.contains(c)) }
    fn trim_matches(s: &str, set: &[char]) -> &str { s.trim_matches(|c| set.contains(c)) }
};
