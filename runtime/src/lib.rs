//! Writes a function's body at compile time from its signature and a few examples.
//!
//! ```
//! use unstub::{Mirror, synthesize};
//!
//! #[derive(Debug, PartialEq, Mirror)]
//! enum List {
//!     Nil,
//!     Cons(u32, Box<List>),
//! }
//!
//! #[synthesize(examples = [
//!     append([], [1]) == [1],
//!     append([1, 2], [3, 4]) == [1, 2, 3, 4],
//! ])]
//! fn append(front: List, back: List) -> List {
//!     todo!()
//! }
//!
//! let one = |item| List::Cons(item, Box::new(List::Nil));
//! assert_eq!(append(one(7), one(8)), List::Cons(7, Box::new(one(8))));
//! ```
//!
//! | Mark | On | Meaning |
//! | --- | --- | --- |
//! | [`#[synthesize]`](synthesize) | a function, or the `impl` around it | Write this body. |
//! | [`#[derive(Mirror)]`](macro@Mirror) | an enum or a struct | Stubs may look into this type. |
//! | [`#[helper]`](helper) | a function, a `const` or an alias | Examples and bodies may use this. |
//!
//! The body is the simplest that fits the examples, which may not be the one you meant. Read it
//! with `cargo unstub show`, from the `cargo-unstub` package.
//!
//! The crate is `no_std` and needs `alloc`.

#![no_std]

extern crate alloc;

mod mirror;
mod std_impls;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use mirror::{Mirror, Value};

/// Writes the body of a function whose body is `todo!()`, `unimplemented!()`, empty or `;`.
///
/// | Option | Meaning |
/// | --- | --- |
/// | `examples = [..]` | Assertions that the body must meet. |
/// | `using = [..]` | Helpers and other stubs that the body may call. |
/// | `budget = N` | The limit of the search, in steps. |
/// | `strict` | Fail if the examples leave the body in doubt. |
/// | `crate = path` | Where `unstub` is, if the dependency is renamed. |
///
/// # Examples
///
/// An example is `f(a) == b`, `f(a) != b`, `g(a)`, `!g(a)`, `matches!(f(a), Pattern)`, or several
/// of these joined by `||`. Under `cargo test` they also run against the compiled function.
///
/// ```
/// #[unstub::synthesize(examples = [
///     sooner(None, None) == None,
///     sooner(Some(30), None) == Some(30),
///     sooner(None, Some(45)) == Some(45),
///     sooner(Some(20), Some(50)) == Some(20),
///     sooner(Some(90), Some(15)) == Some(15),
/// ])]
/// fn sooner(a: Option<u64>, b: Option<u64>) -> Option<u64> {
///     todo!()
/// }
///
/// assert_eq!(sooner(Some(7), Some(3)), Some(3));
/// ```
///
/// As shorthand, `&` and `Box::new` may be left out, a numeral stands for an enum shaped like
/// Peano's numbers, and `[..]` for one shaped like a linked list.
///
/// # Methods
///
/// Mark the `impl` as well.
///
/// ```
/// use unstub::{Mirror, synthesize};
///
/// #[derive(Mirror)]
/// struct Rect(u32, u32);
///
/// #[synthesize]
/// impl Rect {
///     #[synthesize(examples = [Rect(2, 7).area() == 14, Rect(5, 3).area() == 15])]
///     fn area(&self) -> u32 {
///         todo!()
///     }
/// }
///
/// assert_eq!(Rect(6, 9).area(), 54);
/// ```
pub use unstub_macros::synthesize;

/// Makes a pure function, a `const` or a `type` alias visible to stubs.
///
/// Examples and other helpers may use any helper. A body may call only those in its `using` list.
///
/// ```
/// use unstub::{helper, synthesize};
///
/// #[helper]
/// fn with_tax(cents: u64) -> u64 {
///     cents + cents / 5
/// }
///
/// #[synthesize(using = [with_tax], examples = [
///     total(&[]) == 0,
///     total(&[500]) == 600,
///     total(&[104, 259, 33]) == 473,
/// ])]
/// fn total(prices: &[u64]) -> u64 {
///     todo!()
/// }
///
/// assert_eq!(total(&[10, 20]), 36);
/// ```
///
/// A method can be a helper inside an `impl` marked `#[synthesize]`, for the stubs of that `impl`.
/// With the dependency renamed, write `#[helper(crate = path)]`.
pub use unstub_macros::helper;

/// Makes an enum or a struct visible to stubs in any module or crate, and implements
/// [`Mirror`](trait@Mirror).
///
/// A field whose type has no `Mirror` is carried along and never looked into.
///
/// ```
/// use std::time::Instant;
/// use unstub::{Mirror, Value};
///
/// #[derive(Mirror)]
/// struct Stamped<T> {
///     at: Instant,
///     item: T,
/// }
///
/// let value = Stamped { at: Instant::now(), item: 'x' }.to_value();
/// assert_eq!(value, Value::Variant(0, vec![Value::Foreign, Value::Char('x')]));
/// ```
///
/// With the dependency renamed, add `#[mirror(crate = path)]`.
pub use unstub_macros::Mirror;
