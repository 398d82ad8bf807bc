//! The built-in operations. Each is one row of the table below; a new one needs nothing else.

mod auxiliary;
mod meaning;
mod scheme;

pub use scheme::{Class, Instance, Scheme, Shape};

use crate::{Cost, Fault, Library, TypeId, ValueId};
use meaning::*;

/// How Rust writes an operation, where `a` is the first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `a + b`
    Infix(&'static str),
    /// `!a`
    Prefix(&'static str),
    /// `a.min(b)`
    Method(&'static str),
    /// `a.iter().map(b)`, which is another iterator.
    Adaptor(&'static str),
    /// `a.iter().any(b)`, which ends the chain.
    Consumer(&'static str),
    /// Depends on the types, or has syntax of its own.
    Special,
}

/// Everything about one operation.
pub struct Entry {
    /// Its name in stored programs, which never changes.
    pub name: &'static str,
    /// Its type.
    pub scheme: Scheme,
    /// What it adds to the cost of a program. The search never writes one that has no cost.
    pub cost: Option<Cost>,
    /// How Rust writes it.
    pub spelling: Spelling,
    meaning: fn(&mut Call<'_>) -> Result<ValueId, Fault>,
}

/// What an operation needs from the evaluator that runs it.
pub(crate) trait Machine {
    fn library(&mut self) -> &mut Library;
    fn call(&mut self, callee: ValueId, arguments: &[ValueId]) -> Result<ValueId, Fault>;
    fn spend(&mut self, steps: usize) -> Result<(), Fault>;
}

macro_rules! operations {
    ($($(#[$doc:meta])* $op:ident: $class:ident ($($param:expr),*) -> $result:expr, $cost:expr, $spelling:expr, $meaning:expr;)*) => {
        /// A built-in operation.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Op { $($(#[$doc])* $op),* }

        impl Op {
            /// Every operation, in the order of the table.
            pub const ALL: &[Self] = &[$(Self::$op),*];
        }

        static TABLE: &[Entry] = {
            use {Shape::*, Spelling::*};
            &[$(Entry {
                name: stringify!($op),
                scheme: Scheme { class: Class::$class, params: &[$($param),*], result: $result },
                cost: $cost,
                spelling: $spelling,
                meaning: $meaning,
            }),*]
        };
    };
}

const fn cost(cost: u32) -> Option<Cost> {
    Some(Cost(cost))
}

#[rustfmt::skip]
operations! {
    /// The sum.
    Add: Number (A, A) -> A, cost(2), Infix("+"), |c| c.arithmetic(i128::checked_add, u128::checked_add, |a, b| a + b);
    /// The difference.
    Sub: Number (A, A) -> A, cost(2), Infix("-"), |c| c.arithmetic(i128::checked_sub, u128::checked_sub, |a, b| a - b);
    /// The product.
    Mul: Number (A, A) -> A, cost(2), Infix("*"), |c| c.arithmetic(i128::checked_mul, u128::checked_mul, |a, b| a * b);
    /// The quotient.
    Div: Number (A, A) -> A, None, Infix("/"), divide;
    /// The remainder.
    Rem: Number (A, A) -> A, None, Infix("%"), remainder;
    /// The negation.
    Neg: Signed (A) -> A, cost(2), Prefix("-"), negate;
    /// The magnitude.
    Abs: Signed (A) -> A, None, Method("abs"), magnitude;
    /// The greater.
    Max: Ordered (A, A) -> A, cost(2), Method("max"), |c| c.either(std::cmp::Ordering::is_le);
    /// The lesser.
    Min: Ordered (A, A) -> A, cost(2), Method("min"), |c| c.either(std::cmp::Ordering::is_gt);
    /// Whether two values are equal.
    Eq: Equatable (A, A) -> Bool, cost(2), Infix("=="), |c| Ok(ValueId::bool(c.are_equal()));
    /// Whether two values differ.
    Ne: Equatable (A, A) -> Bool, cost(3), Infix("!="), |c| Ok(ValueId::bool(!c.are_equal()));
    /// Whether the first is less.
    Lt: Comparable (A, A) -> Bool, cost(2), Infix("<"), |c| c.comparison(std::cmp::Ordering::is_lt);
    /// Whether the first is less or equal.
    Le: Comparable (A, A) -> Bool, cost(2), Infix("<="), |c| c.comparison(std::cmp::Ordering::is_le);
    /// Whether the first is greater.
    Gt: Comparable (A, A) -> Bool, None, Infix(">"), |c| c.comparison(std::cmp::Ordering::is_gt);
    /// Whether the first is greater or equal.
    Ge: Comparable (A, A) -> Bool, None, Infix(">="), |c| c.comparison(std::cmp::Ordering::is_ge);
    /// The order of two values.
    Cmp: Ordered (A, A) -> Ordering, cost(3), Method("cmp"), ordering;
    /// The opposite.
    Not: Any (Bool) -> Bool, cost(2), Prefix("!"), |c| Ok(ValueId::bool(c.operand(0) == ValueId::FALSE));
    /// Both. The second runs only if the first holds.
    And: Any (Bool, Bool) -> Bool, cost(2), Infix("&&"), |c| Ok(c.operand((c.operand(0) == ValueId::TRUE).into()));
    /// Either. The second runs only if the first fails.
    Or: Any (Bool, Bool) -> Bool, cost(2), Infix("||"), |c| Ok(c.operand((c.operand(0) == ValueId::FALSE).into()));
    /// A number, character or truth as the result's type, as `as` converts it.
    Cast: Any (A) -> B, None, Special, cast;
    /// A number, character, truth or string as `Display` writes it.
    Show: Displayable (A) -> Str, cost(1), Method("to_string"), show;
    /// One string or sequence after another.
    Concat: Sequence (A, A) -> A, cost(1), Special, concatenate;
    /// The bytes in a string, or the elements in a sequence.
    Len: Sequence (A) -> Usize, cost(2), Method("len"), |c| { let len = c.length()?; Ok(c.values().usize(len)) };
    /// Whether a string or sequence is empty.
    IsEmpty: Sequence (A) -> Bool, cost(2), Method("is_empty"), |c| Ok(ValueId::bool(c.length()? == 0));
    /// Whether a sequence has this element.
    Contains: Equatable (Seq(&A), A) -> Bool, cost(2), Method("contains"), |c| Ok(ValueId::bool(c.elements()?.contains(&c.operand(1))));
    /// The value that is there, or else the second operand.
    UnwrapOr: Any (Option(&A), A) -> A, cost(1), Method("unwrap_or"), unwrap_or;
    /// The result for each element.
    Map: Any (Seq(&A), Fun(&[A], &B)) -> Seq(&B), cost(1), Adaptor("map"), |c| c.gather(|_, _, result, out| out.push(result));
    /// The elements that pass.
    Filter: Any (Seq(&A), Fun(&[A], &Bool)) -> Seq(&A), cost(2), Adaptor("filter"), |c| c.gather(|_, item, keep, out| out.extend((keep == ValueId::TRUE).then_some(item)));
    /// The results that are there.
    FilterMap: Any (Seq(&A), Fun(&[A], &Option(&B))) -> Seq(&B), cost(2), Adaptor("filter_map"), |c| c.gather(|values, _, result, out| out.extend(values.parts(result)));
    /// The results for each element, one after another.
    FlatMap: Any (Seq(&A), Fun(&[A], &Seq(&B))) -> Seq(&B), cost(2), Adaptor("flat_map"), |c| c.gather(|values, _, result, out| out.extend(values.parts(result)));
    /// The elements from last to first.
    Reverse: Any (Seq(&A)) -> Seq(&A), cost(4), Adaptor("rev"), reverse;
    /// The elements at each position that both sequences have.
    Zip: Any (Seq(&A), Seq(&B)) -> Seq(&Pair(&A, &B)), cost(2), Adaptor("zip"), |c| c.pair_up(1, 0);
    /// Each element with the one after it.
    Neighbours: Any (Seq(&A)) -> Seq(&Pair(&A, &A)), cost(4), Adaptor("zip"), |c| c.pair_up(0, 1);
    /// The sum of the elements.
    Sum: Number (Seq(&A)) -> A, cost(2), Consumer("sum"), |c| c.reduce(0, Op::Add);
    /// The product of the elements.
    Product: Number (Seq(&A)) -> A, cost(4), Consumer("product"), |c| c.reduce(1, Op::Mul);
    /// The first result that is there.
    FindMap: Any (Seq(&A), Fun(&[A], &Option(&B))) -> Option(&B), cost(2), Consumer("find_map"), find_map;
    /// The greatest element, if there is any.
    Greatest: Ordered (Seq(&A)) -> Option(&A), cost(0), Consumer("max"), |c| c.pick(|values, items| items.iter().copied().max_by(|a, b| values.compare(*a, *b)));
    /// The least element, if there is any.
    Least: Ordered (Seq(&A)) -> Option(&A), cost(1), Consumer("min"), |c| c.pick(|values, items| items.iter().copied().min_by(|a, b| values.compare(*a, *b)));
    /// The last of the elements with the greatest key.
    GreatestBy: Any (Seq(&A), Fun(&[A], &B)) -> Option(&A), cost(4), Consumer("max_by_key"), |c| c.pick_by_key(std::cmp::Ordering::is_ge);
    /// The first of the elements with the least key.
    LeastBy: Any (Seq(&A), Fun(&[A], &B)) -> Option(&A), cost(4), Consumer("min_by_key"), |c| c.pick_by_key(std::cmp::Ordering::is_lt);
    /// The first element, if there is any.
    First: Any (Seq(&A)) -> Option(&A), cost(3), Method("first"), |c| c.pick(|_, items| items.first().copied());
    /// The last element, if there is any.
    Last: Any (Seq(&A)) -> Option(&A), cost(3), Method("last"), |c| c.pick(|_, items| items.last().copied());
    /// Whether some element passes.
    Any: Any (Seq(&A), Fun(&[A], &Bool)) -> Bool, cost(2), Consumer("any"), |c| Ok(ValueId::bool(c.first_giving(ValueId::TRUE)?.is_some()));
    /// Whether every element passes.
    All: Any (Seq(&A), Fun(&[A], &Bool)) -> Bool, cost(2), Consumer("all"), |c| Ok(ValueId::bool(c.first_giving(ValueId::FALSE)?.is_none()));
    /// The first element that passes.
    Find: Any (Seq(&A), Fun(&[A], &Bool)) -> Option(&A), cost(2), Consumer("find"), find;
    /// The position of the first element that passes.
    Position: Any (Seq(&A), Fun(&[A], &Bool)) -> Option(&Usize), cost(3), Consumer("position"), position;
    /// The second operand, combined with each element in turn.
    Fold: Any (Seq(&A), B, Fun(&[B, A], &B)) -> B, cost(4), Consumer("fold"), fold;
    /// The strings one after another, with the second operand between each two.
    Join: Any (Seq(&Str), Str) -> Str, cost(1), Method("join"), join;

    // Only helpers and examples use the rest.

    /// The bits that both integers have.
    BitAnd: Integer (A, A) -> A, None, Infix("&"), |c| c.bitwise(|a, b| a & b);
    /// The bits that either integer has.
    BitOr: Integer (A, A) -> A, None, Infix("|"), |c| c.bitwise(|a, b| a | b);
    /// The bits that just one of two integers has.
    BitXor: Integer (A, A) -> A, None, Infix("^"), |c| c.bitwise(|a, b| a ^ b);
    /// An integer with its bits moved up.
    Shl: Integer (A, Usize) -> A, None, Infix("<<"), |c| c.shift(true);
    /// An integer with its bits moved down.
    Shr: Integer (A, Usize) -> A, None, Infix(">>"), |c| c.shift(false);
    /// The low bits of the sum.
    WrappingAdd: Integer (A, A) -> A, None, Method("wrapping_add"), |c| c.bitwise(i128::wrapping_add);
    /// The low bits of the product.
    WrappingMul: Integer (A, A) -> A, None, Method("wrapping_mul"), |c| c.bitwise(i128::wrapping_mul);
    /// The sum, if the type can hold it.
    CheckedAdd: Integer (A, A) -> Option(&A), None, Method("checked_add"), |c| c.checked(Op::Add);
    /// The difference, if the type can hold it.
    CheckedSub: Integer (A, A) -> Option(&A), None, Method("checked_sub"), |c| c.checked(Op::Sub);
    /// The product, if the type can hold it.
    CheckedMul: Integer (A, A) -> Option(&A), None, Method("checked_mul"), |c| c.checked(Op::Mul);
    /// The quotient, if there is one.
    CheckedDiv: Integer (A, A) -> Option(&A), None, Method("checked_div"), |c| c.checked(Op::Div);
    /// A number multiplied by itself so many times.
    Pow: Number (A, Usize) -> A, None, Special, auxiliary::power;
    /// The square root.
    Sqrt: Float (A) -> A, None, Method("sqrt"), |c| c.on_float(f64::sqrt);
    /// The greatest whole number that is not greater.
    Floor: Float (A) -> A, None, Method("floor"), |c| c.on_float(f64::floor);
    /// The integers or characters from the first up to the second.
    Range: Integer (A, A) -> Seq(&A), None, Special, auxiliary::range;
    /// The element at a position, if there is one.
    Element: Any (Seq(&A), Usize) -> Option(&A), None, Method("get"), auxiliary::element;
    /// What lies between two positions of a string or sequence, if they are in it.
    Slice: Sequence (A, Usize, Usize) -> Option(&A), None, Special, auxiliary::slice;
    /// The characters of a string.
    Chars: Any (Str) -> Seq(&Char), None, Special, auxiliary::chars;
    /// The bytes of a string, each a `u8`.
    Bytes: Integer (Str) -> Seq(&A), None, Special, auxiliary::bytes;
    /// The character with this code, if there is one.
    CharOf: Integer (A) -> Option(&Char), None, Special, auxiliary::char_of;
    /// The pieces of a string between the occurrences of another.
    Split: Any (Str, Str) -> Seq(&Str), None, Special, auxiliary::split;
    /// Where a string first occurs in another.
    Locate: Any (Str, Str) -> Option(&Usize), None, Method("find"), auxiliary::locate;
    /// A string in upper case.
    Uppercase: Any (Str) -> Str, None, Method("to_uppercase"), |c| c.on_string(str::to_uppercase);
    /// A string in lower case.
    Lowercase: Any (Str) -> Str, None, Method("to_lowercase"), |c| c.on_string(str::to_lowercase);
    /// Whether a character is a letter.
    IsAlphabetic: Any (Char) -> Bool, None, Method("is_alphabetic"), |c| c.on_char(char::is_alphabetic);
    /// Whether a character is a digit of any script.
    IsNumeric: Any (Char) -> Bool, None, Method("is_numeric"), |c| c.on_char(char::is_numeric);
    /// Whether a character is white space.
    IsWhitespace: Any (Char) -> Bool, None, Method("is_whitespace"), |c| c.on_char(char::is_whitespace);
    /// Whether a character is in upper case.
    IsUppercase: Any (Char) -> Bool, None, Method("is_uppercase"), |c| c.on_char(char::is_uppercase);
    /// Whether a character is in lower case.
    IsLowercase: Any (Char) -> Bool, None, Method("is_lowercase"), |c| c.on_char(char::is_lowercase);
    /// The value that a string spells, of the second operand's type.
    Parse: Displayable (Str, A) -> Option(&A), None, Special, auxiliary::parse;
    /// A number, character, truth, string or foreign value as Rust code.
    Quote: Displayable (A) -> Str, None, Special, auxiliary::quote;
    /// The foreign value that this Rust code makes.
    Foreign: Any (Str) -> B, None, Special, auxiliary::foreign;
    /// The first operand, changed by the second for as long as it is a first constructor.
    Repeat: Any (A, Fun(&[A], &A)) -> A, None, Special, auxiliary::repeat;
}

impl Op {
    /// The operation's row of the table.
    #[inline(always)]
    pub fn entry(self) -> &'static Entry {
        &TABLE[self as usize]
    }

    /// The first operand that makes the second needless, for the operations that skip it.
    #[inline(always)]
    pub fn short_circuit(self) -> Option<ValueId> {
        match self {
            Self::And => Some(ValueId::FALSE),
            Self::Or => Some(ValueId::TRUE),
            _ => None,
        }
    }

    pub(crate) fn apply(
        self,
        machine: &mut dyn Machine,
        ty: TypeId,
        operands: &[ValueId],
    ) -> Result<ValueId, Fault> {
        let entry = self.entry();
        if operands.len() != entry.scheme.params.len() {
            return Err(Fault::Stuck);
        }
        (entry.meaning)(&mut Call {
            machine,
            ty,
            operands,
        })
    }
}
