//! The methods of `Option`, `Result`, `Ordering` and `bool`.

use super::{Table, table};

#[rustfmt::skip]
pub const OPTION: Table = table! {
    fn is_some(x: Option<T>) -> bool { match x { Some(_) => true, None => false } }
    fn is_none(x: Option<T>) -> bool { match x { Some(_) => false, None => true } }
    fn is_some_and(x: Option<T>, f: fn(T) -> bool) -> bool { match x { Some(v) => f(v), None => false } }
    fn is_none_or(x: Option<T>, f: fn(T) -> bool) -> bool { match x { Some(v) => f(v), None => true } }
    fn unwrap(x: Option<T>) -> T { match x { Some(v) => v, None => panic!("called `unwrap` on `None`") } }
    fn expect(x: Option<T>, _: &str) -> T { match x { Some(v) => v, None => panic!("called `expect` on `None`") } }
    fn unwrap_or(x: Option<T>, other: T) -> T { op!(UnwrapOr, x, other) }
    fn unwrap_or_else(x: Option<T>, f: fn() -> T) -> T { match x { Some(v) => v, None => f() } }
    fn unwrap_or_default(x: Option<T>) -> T { match x { Some(v) => v, None => T::default() } }
    fn map(x: Option<T>, f: fn(T) -> U) -> Option<U> { match x { Some(v) => Some(f(v)), None => None } }
    fn map_or(x: Option<T>, other: U, f: fn(T) -> U) -> U { match x { Some(v) => f(v), None => other } }
    fn map_or_else(x: Option<T>, other: fn() -> U, f: fn(T) -> U) -> U { match x { Some(v) => f(v), None => other() } }
    fn and(x: Option<T>, next: Option<U>) -> Option<U> { match x { Some(_) => next, None => None } }
    fn and_then(x: Option<T>, f: fn(T) -> Option<U>) -> Option<U> { match x { Some(v) => f(v), None => None } }
    fn or(x: Option<T>, other: Option<T>) -> Option<T> { match x { Some(_) => x, None => other } }
    fn or_else(x: Option<T>, f: fn() -> Option<T>) -> Option<T> { match x { Some(_) => x, None => f() } }
    fn xor(x: Option<T>, y: Option<T>) -> Option<T> { match (x, y) { (_, None) => x, (None, _) => y, _ => None } }
    fn filter(x: Option<T>, f: fn(&T) -> bool) -> Option<T> { match x { Some(v) if f(v) => x, _ => None } }
    fn zip(x: Option<T>, y: Option<U>) -> Option<(T, U)> { match (x, y) { (Some(a), Some(b)) => Some((a, b)), _ => None } }
    fn flatten(x: Option<Option<T>>) -> Option<T> { match x { Some(v) => v, None => None } }
    fn ok_or(x: Option<T>, error: E) -> Result<T, E> { match x { Some(v) => Ok(v), None => Err(error) } }
    fn ok_or_else(x: Option<T>, f: fn() -> E) -> Result<T, E> { match x { Some(v) => Ok(v), None => Err(f()) } }
    fn transpose(x: Option<Result<T, E>>) -> Result<Option<T>, E> { match x { Some(v) => v.map(Some), None => Ok(None) } }
    fn copied(x: Option<&T>) -> Option<T> { x }
    fn cloned(x: Option<&T>) -> Option<T> { x }
    fn iter(x: Option<T>) -> [&T] { x.into_iter() }
    fn take(mut x: Option<T>) -> (Option<T>, Option<T>) { (None, x) }
    fn replace(mut x: Option<T>, new: T) -> (Option<T>, Option<T>) { (Some(new), x) }
};

#[rustfmt::skip]
pub const RESULT: Table = table! {
    fn is_ok(x: Result<T, E>) -> bool { match x { Ok(_) => true, Err(_) => false } }
    fn is_err(x: Result<T, E>) -> bool { match x { Ok(_) => false, Err(_) => true } }
    fn is_ok_and(x: Result<T, E>, f: fn(T) -> bool) -> bool { match x { Ok(v) => f(v), Err(_) => false } }
    fn is_err_and(x: Result<T, E>, f: fn(E) -> bool) -> bool { match x { Ok(_) => false, Err(e) => f(e) } }
    fn ok(x: Result<T, E>) -> Option<T> { match x { Ok(v) => Some(v), Err(_) => None } }
    fn err(x: Result<T, E>) -> Option<E> { match x { Ok(_) => None, Err(e) => Some(e) } }
    fn unwrap(x: Result<T, E>) -> T { match x { Ok(v) => v, Err(_) => panic!("called `unwrap` on `Err`") } }
    fn expect(x: Result<T, E>, _: &str) -> T { match x { Ok(v) => v, Err(_) => panic!("called `expect` on `Err`") } }
    fn unwrap_err(x: Result<T, E>) -> E { match x { Ok(_) => panic!("called `unwrap_err` on `Ok`"), Err(e) => e } }
    fn unwrap_or(x: Result<T, E>, other: T) -> T { match x { Ok(v) => v, Err(_) => other } }
    fn unwrap_or_else(x: Result<T, E>, f: fn(E) -> T) -> T { match x { Ok(v) => v, Err(e) => f(e) } }
    fn unwrap_or_default(x: Result<T, E>) -> T { match x { Ok(v) => v, Err(_) => T::default() } }
    fn map(x: Result<T, E>, f: fn(T) -> U) -> Result<U, E> { match x { Ok(v) => Ok(f(v)), Err(e) => Err(e) } }
    fn map_err(x: Result<T, E>, f: fn(E) -> F) -> Result<T, F> { match x { Ok(v) => Ok(v), Err(e) => Err(f(e)) } }
    fn map_or(x: Result<T, E>, other: U, f: fn(T) -> U) -> U { match x { Ok(v) => f(v), Err(_) => other } }
    fn and(x: Result<T, E>, next: Result<U, E>) -> Result<U, E> { match x { Ok(_) => next, Err(e) => Err(e) } }
    fn and_then(x: Result<T, E>, f: fn(T) -> Result<U, E>) -> Result<U, E> { match x { Ok(v) => f(v), Err(e) => Err(e) } }
    fn or(x: Result<T, E>, other: Result<T, F>) -> Result<T, F> { match x { Ok(v) => Ok(v), Err(_) => other } }
    fn or_else(x: Result<T, E>, f: fn(E) -> Result<T, F>) -> Result<T, F> { match x { Ok(v) => Ok(v), Err(e) => f(e) } }
};

#[rustfmt::skip]
pub const ORDERING: Table = table! {
    fn is_lt(x: Ordering) -> bool { x == Less }
    fn is_le(x: Ordering) -> bool { x != Greater }
    fn is_eq(x: Ordering) -> bool { x == Equal }
    fn is_ne(x: Ordering) -> bool { x != Equal }
    fn is_ge(x: Ordering) -> bool { x != Less }
    fn is_gt(x: Ordering) -> bool { x == Greater }
    fn reverse(x: Ordering) -> Ordering { match x { Less => Greater, Equal => Equal, Greater => Less } }
    fn then(x: Ordering, next: Ordering) -> Ordering { match x { Equal => next, _ => x } }
    fn then_with(x: Ordering, f: fn() -> Ordering) -> Ordering { match x { Equal => f(), _ => x } }
};

#[rustfmt::skip]
pub const BOOL: Table = table! {
    fn then(x: bool, f: fn() -> T) -> Option<T> { if x { Some(f()) } else { None } }
    fn then_some(x: bool, value: T) -> Option<T> { if x { Some(value) } else { None } }
};
