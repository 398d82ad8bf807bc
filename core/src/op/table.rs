//! The table of operations. A row gives the name, the type, who writes it and at what price, how
//! Rust spells it, what it computes and, if it can be run backwards, how.

use super::meaning::*;
use super::{
    Class, Entry, Inverse, Law, Scheme, Shape, Spelling, auxiliary, numbers, sequences, text,
};
use crate::{Collect, Cost, ValueId};

macro_rules! operations {
    ($($(#[$doc:meta])* $op:ident: $class:ident ($($param:expr),*) -> $result:expr, $price:expr, $spelling:expr, $meaning:expr $(, $inverse:expr)?;)*) => {
        /// A built-in operation.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Op { $($(#[$doc])* $op),* }

        impl Op {
            /// Every operation, in the order of the table.
            pub const ALL: &[Self] = &[$(Self::$op),*];
        }

        pub(super) static TABLE: &[Entry] = {
            use {Inverse::*, Law::*, Shape::*, Spelling::*};
            &[$(Entry {
                name: stringify!($op),
                scheme: Scheme { class: Class::$class, params: &[$($param),*], result: $result },
                cost: $price.0,
                bits: $price.1,
                law: $price.2,
                after: $price.3,
                spelling: $spelling,
                inverse: [$($inverse,)? Unknown][0],
                meaning: $meaning,
            }),*]
        };
    };
}

type Price = (Option<Cost>, Option<u32>, Law, &'static [Op]);

/// The thesis's search writes it at this cost, and formulas have it for so many bits.
const fn both(cost: u32, bits: u32, law: Law, after: &'static [Op]) -> Price {
    (Some(Cost(cost)), Some(bits), law, after)
}

/// Only formulas have it.
const fn formula(bits: u32) -> Price {
    (None, Some(bits), Law::Free, &[])
}

/// No proposer writes it.
const HELPERS: Price = (None, None, Law::Free, &[]);

/// The operations whose sequences are worth consuming.
const BUILDERS: &[Op] = &[Op::Map, Op::Filter, Op::FilterMap];

#[rustfmt::skip]
operations! {
    /// The sum.
    Add: Number (A, A) -> A, both(2, 2, Adds, &[]), Infix("+"), |c| c.arithmetic(i128::checked_add, u128::checked_add, |a, b| a + b), Commuted(Op::Sub);
    /// The difference.
    Sub: Number (A, A) -> A, both(2, 2, Free, &[]), Infix("-"), |c| c.arithmetic(i128::checked_sub, u128::checked_sub, |a, b| a - b), Sides(Op::Add, Op::Sub);
    /// The product.
    Mul: Number (A, A) -> A, both(2, 2, Commutes, &[]), Infix("*"), |c| c.arithmetic(i128::checked_mul, u128::checked_mul, |a, b| a * b), Commuted(Op::Div);
    /// The quotient.
    Div: Number (A, A) -> A, formula(3), Infix("/"), divide, Sides(Op::Mul, Op::Div);
    /// The remainder.
    Rem: Number (A, A) -> A, formula(3), Infix("%"), remainder;
    /// The negation.
    Neg: Signed (A) -> A, both(2, 4, Free, &[]), Prefix("-"), negate, By(Op::Neg);
    /// The magnitude.
    Abs: Signed (A) -> A, formula(3), Method("abs"), magnitude;
    /// The greater.
    Max: Ordered (A, A) -> A, both(2, 3, Picks, &[]), Method("max"), |c| c.either(std::cmp::Ordering::is_le);
    /// The lesser.
    Min: Ordered (A, A) -> A, both(2, 3, Picks, &[]), Method("min"), |c| c.either(std::cmp::Ordering::is_gt);
    /// Whether two values are equal.
    Eq: Equatable (A, A) -> Bool, both(2, 2, Equates, &[Op::Len]), Infix("=="), |c| Ok(ValueId::bool(c.are_equal()));
    /// Whether two values differ.
    Ne: Equatable (A, A) -> Bool, both(3, 3, Differs, &[Op::Len]), Infix("!="), |c| Ok(ValueId::bool(!c.are_equal()));
    /// Whether the first is less.
    Lt: Comparable (A, A) -> Bool, both(2, 2, Free, &[Op::Len]), Infix("<"), |c| c.comparison(std::cmp::Ordering::is_lt);
    /// Whether the first is less or equal.
    Le: Comparable (A, A) -> Bool, both(2, 3, Negates, &[Op::Len]), Infix("<="), |c| c.comparison(std::cmp::Ordering::is_le);
    /// Whether the first is greater.
    Gt: Comparable (A, A) -> Bool, HELPERS, Infix(">"), |c| c.comparison(std::cmp::Ordering::is_gt);
    /// Whether the first is greater or equal.
    Ge: Comparable (A, A) -> Bool, HELPERS, Infix(">="), |c| c.comparison(std::cmp::Ordering::is_ge);
    /// The order of two values.
    Cmp: Ordered (A, A) -> Ordering, both(3, 2, Free, &[]), Method("cmp"), ordering;
    /// The opposite.
    Not: Any (Bool) -> Bool, both(2, 2, Negates, &[]), Prefix("!"), |c| Ok(ValueId::bool(c.operand(0) == ValueId::FALSE)), By(Op::Not);
    /// Both. The second runs only if the first holds.
    And: Any (Bool, Bool) -> Bool, both(2, 3, Picks, &[]), Infix("&&"), |c| Ok(c.operand((c.operand(0) == ValueId::TRUE).into()));
    /// Either. The second runs only if the first fails.
    Or: Any (Bool, Bool) -> Bool, both(2, 3, Picks, &[]), Infix("||"), |c| Ok(c.operand((c.operand(0) == ValueId::FALSE).into()));
    /// A number, character or truth as the result's type, as `as` converts it.
    Cast: Any (A) -> B, formula(1), Special, cast, By(Op::Cast);
    /// A number, character, truth or string as `Display` writes it.
    Show: Displayable (A) -> Str, both(1, 2, Free, &[]), Method("to_string"), show, By(Op::ParseNumber);
    /// One string or sequence after another.
    Concat: Sequence (A, A) -> A, both(1, 4, Appends, &[]), Special, concatenate;
    /// The bytes in a string, or the elements in a sequence.
    Len: Sequence (A) -> Usize, both(2, 1, Counts, &[Op::Filter]), Method("len"), |c| { let len = c.length()?; Ok(c.values().usize(len)) };
    /// Whether a string or sequence is empty.
    IsEmpty: Sequence (A) -> Bool, both(2, 2, Free, &[]), Method("is_empty"), |c| Ok(ValueId::bool(c.length()? == 0));
    /// Whether a sequence has this element.
    Contains: Equatable (Seq(&A), A) -> Bool, both(2, 2, Free, &[]), Method("contains"), |c| Ok(ValueId::bool({ let (items, sought) = (c.elements()?, c.operand(1)); items.iter().any(|&item| c.values().equal(item, sought)) }));
    /// The value that is there, or else the second operand.
    UnwrapOr: Any (Option(&A), A) -> A, both(1, 2, Free, &[]), Method("unwrap_or"), unwrap_or;
    /// The result for each element.
    Map: Any (Seq(&A), Fun(&[A], &B)) -> Seq(&B), both(1, 2, Maps, &[Op::Filter, Op::Reverse, Op::Zip, Op::Neighbours]), Adaptor("map"), |c| c.gather(|_, _, result, out| out.push(result));
    /// The elements that pass.
    Filter: Any (Seq(&A), Fun(&[A], &Bool)) -> Seq(&A), both(2, 2, Filters, &[]), Adaptor("filter"), |c| c.gather(|_, item, keep, out| out.extend((keep == ValueId::TRUE).then_some(item)));
    /// The results that are there.
    FilterMap: Any (Seq(&A), Fun(&[A], &Option(&B))) -> Seq(&B), both(2, 3, Free, &[]), Adaptor("filter_map"), |c| c.gather(|values, _, result, out| out.extend(values.parts(result)));
    /// The results for each element, one after another.
    FlatMap: Any (Seq(&A), Fun(&[A], &Seq(&B))) -> Seq(&B), both(2, 4, Free, &[Op::Filter, Op::Reverse]), Adaptor("flat_map"), |c| c.gather(|values, _, result, out| out.extend(values.parts(result)));
    /// The elements from last to first.
    Reverse: Any (Seq(&A)) -> Seq(&A), both(4, 3, Free, &[]), Adaptor("rev"), reverse, By(Op::Reverse);
    /// The elements at each position that both sequences have.
    Zip: Any (Seq(&A), Seq(&B)) -> Seq(&Pair(&A, &B)), both(2, 2, Free, &[]), Adaptor("zip"), |c| c.pair_up(1, 0);
    /// Each element with the one after it.
    Neighbours: Any (Seq(&A)) -> Seq(&Pair(&A, &A)), both(4, 3, Free, &[]), Adaptor("zip"), |c| c.pair_up(0, 1);
    /// The sum of the elements.
    Sum: Number (Seq(&A)) -> A, both(2, 2, Folds(Op::Add), BUILDERS), Consumer("sum"), |c| c.reduce(0, Op::Add);
    /// The product of the elements.
    Product: Number (Seq(&A)) -> A, both(4, 3, Free, BUILDERS), Consumer("product"), |c| c.reduce(1, Op::Mul);
    /// The first result that is there.
    FindMap: Any (Seq(&A), Fun(&[A], &Option(&B))) -> Option(&B), both(2, 4, Free, &[]), Consumer("find_map"), find_map;
    /// The greatest element, if there is any.
    Greatest: Ordered (Seq(&A)) -> Option(&A), both(0, 2, Free, BUILDERS), Consumer("max"), |c| c.pick(|values, items| items.iter().copied().max_by(|a, b| values.compare(*a, *b)));
    /// The least element, if there is any.
    Least: Ordered (Seq(&A)) -> Option(&A), both(1, 2, Free, BUILDERS), Consumer("min"), |c| c.pick(|values, items| items.iter().copied().min_by(|a, b| values.compare(*a, *b)));
    /// The last of the elements with the greatest key.
    GreatestBy: Any (Seq(&A), Fun(&[A], &B)) -> Option(&A), both(4, 3, Free, &[Op::Filter]), Consumer("max_by_key"), |c| c.pick_by_key(std::cmp::Ordering::is_ge);
    /// The first of the elements with the least key.
    LeastBy: Any (Seq(&A), Fun(&[A], &B)) -> Option(&A), both(4, 3, Free, &[Op::Filter]), Consumer("min_by_key"), |c| c.pick_by_key(std::cmp::Ordering::is_lt);
    /// The first element, if there is any.
    First: Any (Seq(&A)) -> Option(&A), both(3, 2, Free, &[]), Method("first"), |c| c.pick(|_, items| items.first().copied());
    /// The last element, if there is any.
    Last: Any (Seq(&A)) -> Option(&A), both(3, 2, Free, &[]), Method("last"), |c| c.pick(|_, items| items.last().copied());
    /// Whether some element passes.
    Any: Any (Seq(&A), Fun(&[A], &Bool)) -> Bool, both(2, 2, Folds(Op::Or), &[Op::Zip, Op::Neighbours]), Consumer("any"), |c| Ok(ValueId::bool(c.first_giving(ValueId::TRUE)?.is_some()));
    /// Whether every element passes.
    All: Any (Seq(&A), Fun(&[A], &Bool)) -> Bool, both(2, 2, Folds(Op::And), &[Op::Zip, Op::Neighbours]), Consumer("all"), |c| Ok(ValueId::bool(c.first_giving(ValueId::FALSE)?.is_none()));
    /// The first element that passes.
    Find: Any (Seq(&A), Fun(&[A], &Bool)) -> Option(&A), both(2, 3, Finds, &[]), Consumer("find"), find;
    /// The position of the first element that passes.
    Position: Any (Seq(&A), Fun(&[A], &Bool)) -> Option(&Usize), both(3, 3, Free, &[]), Consumer("position"), position;
    /// The second operand, combined with each element in turn.
    Fold: Any (Seq(&A), B, Fun(&[B, A], &B)) -> B, both(4, 5, Free, &[Op::Reverse]), Consumer("fold"), fold;
    /// The strings one after another, with the second operand between each two.
    Join: Any (Seq(&Str), Str) -> Str, both(1, 2, Free, BUILDERS), Method("join"), join, Left(Op::Split);

    // Numbers.

    /// The bits that both integers have.
    BitAnd: Integer (A, A) -> A, formula(5), Infix("&"), |c| c.bitwise(|a, b| a & b);
    /// The bits that either integer has.
    BitOr: Integer (A, A) -> A, formula(5), Infix("|"), |c| c.bitwise(|a, b| a | b);
    /// The bits that just one of two integers has.
    BitXor: Integer (A, A) -> A, formula(5), Infix("^"), |c| c.bitwise(|a, b| a ^ b), Commuted(Op::BitXor);
    /// An integer with its bits moved up.
    Shl: Integer (A, Usize) -> A, formula(5), Infix("<<"), |c| c.shift(true);
    /// An integer with its bits moved down.
    Shr: Integer (A, Usize) -> A, formula(5), Infix(">>"), |c| c.shift(false);
    /// The low bits of the sum.
    WrappingAdd: Integer (A, A) -> A, formula(7), Method("wrapping_add"), |c| c.bitwise(i128::wrapping_add);
    /// The low bits of the product.
    WrappingMul: Integer (A, A) -> A, formula(8), Method("wrapping_mul"), |c| c.bitwise(i128::wrapping_mul);
    /// The sum, if the type can hold it.
    CheckedAdd: Integer (A, A) -> Option(&A), formula(3), Method("checked_add"), |c| c.checked(Op::Add);
    /// The difference, if the type can hold it.
    CheckedSub: Integer (A, A) -> Option(&A), formula(3), Method("checked_sub"), |c| c.checked(Op::Sub);
    /// The product, if the type can hold it.
    CheckedMul: Integer (A, A) -> Option(&A), formula(3), Method("checked_mul"), |c| c.checked(Op::Mul);
    /// The quotient, if there is one.
    CheckedDiv: Integer (A, A) -> Option(&A), formula(3), Method("checked_div"), |c| c.checked(Op::Div);
    /// A number multiplied by itself so many times.
    Pow: Integer (A, U32) -> A, formula(4), Method("pow"), auxiliary::power;
    /// The square root.
    Sqrt: Float (A) -> A, formula(3), Method("sqrt"), |c| c.on_float(f64::sqrt), By(Op::Square);
    /// The greatest whole number that is not greater.
    Floor: Float (A) -> A, formula(4), Method("floor"), |c| c.on_float(f64::floor);
    /// The least whole number that is not less.
    Ceil: Float (A) -> A, formula(4), Method("ceil"), |c| c.on_float(f64::ceil);
    /// The nearest whole number.
    Round: Float (A) -> A, formula(4), Method("round"), |c| c.on_float(f64::round);
    /// The remainder, if there is one.
    CheckedRem: Integer (A, A) -> Option(&A), formula(5), Method("checked_rem"), |c| c.checked(Op::Rem);
    /// The low bits of the difference.
    WrappingSub: Integer (A, A) -> A, formula(7), Method("wrapping_sub"), |c| c.bitwise(i128::wrapping_sub);
    /// The sum, or the nearest number that the type holds.
    SaturatingAdd: Integer (A, A) -> A, formula(6), Method("saturating_add"), |c| numbers::saturating(c, Op::Add);
    /// The difference, or the nearest number that the type holds.
    SaturatingSub: Integer (A, A) -> A, formula(4), Method("saturating_sub"), |c| numbers::saturating(c, Op::Sub);
    /// The product, or the nearest number that the type holds.
    SaturatingMul: Integer (A, A) -> A, formula(7), Method("saturating_mul"), |c| numbers::saturating(c, Op::Mul);
    /// The distance between two numbers.
    AbsDiff: Unsigned (A, A) -> A, formula(4), Method("abs_diff"), numbers::distance;
    /// The quotient, rounded up.
    DivCeil: Unsigned (A, A) -> A, formula(5), Method("div_ceil"), numbers::quotient_up;
    /// The remainder that is not negative.
    RemEuclid: SignedInteger (A, A) -> A, formula(5), Method("rem_euclid"), numbers::modulus;
    /// -1, 0 or 1.
    Signum: SignedInteger (A) -> A, formula(5), Method("signum"), |c| numbers::unary(c, |n| Some(n.signum()));
    /// A number times itself.
    Square: Number (A) -> A, formula(3), Special, |c| Op::Mul.apply(c.machine, c.ty, &[c.operands[0]; 2]);
    /// The square root, rounded down.
    Isqrt: Integer (A) -> A, formula(6), Method("isqrt"), numbers::root;
    /// Whether the second leaves no remainder in the first.
    Divides: Integer (A, A) -> Bool, formula(3), Method("is_multiple_of"), numbers::is_multiple;
    /// Whether an integer is even.
    IsEven: Integer (A) -> Bool, formula(4), Special, |c| Ok(ValueId::bool(c.int(0)?.bits() & 1 == 0));
    /// Whether an integer is odd.
    IsOdd: Integer (A) -> Bool, formula(4), Special, |c| Ok(ValueId::bool(c.int(0)?.bits() & 1 == 1));
    /// Whether just one bit is set.
    IsPowerOfTwo: Unsigned (A) -> Bool, formula(6), Method("is_power_of_two"), |c| Ok(ValueId::bool(c.int(0)?.bits().count_ones() == 1));
    /// How many bits are set.
    CountOnes: Integer (A) -> U32, formula(6), Method("count_ones"), |c| numbers::count_bits(c, |bits, _| bits.count_ones());
    /// How many clear bits are above the highest set one.
    LeadingZeros: Integer (A) -> U32, formula(7), Method("leading_zeros"), |c| numbers::count_bits(c, |bits, width| bits.leading_zeros() - (128 - width));
    /// How many clear bits are below the lowest set one.
    TrailingZeros: Integer (A) -> U32, formula(7), Method("trailing_zeros"), |c| numbers::count_bits(c, |bits, width| bits.trailing_zeros().min(width));
    /// The least power of two that is not less.
    NextPowerOfTwo: Unsigned (A) -> A, formula(7), Method("next_power_of_two"), numbers::next_power_of_two;
    /// What Euclid's loop leaves of two integers: their greatest common divisor, but for its sign.
    Gcd: Integer (A, A) -> A, formula(5), Special, numbers::euclid;
    /// The first, divided by the second for as long as that leaves no remainder and makes it smaller.
    DivideOut: Integer (A, A) -> A, formula(6), Special, numbers::divide_out;
    /// The digits of a positive integer in a base above 1, the last first. Any other has none.
    Places: Integer (A, A) -> Seq(&A), formula(3), Special, numbers::places;
    /// An integer as the result's type, if that can hold it.
    Narrow: Integer (A) -> Option(&B), formula(4), Code("ITEM::try_from($0).ok()"), numbers::narrow;
    /// The integers or characters from the first up to the second.
    Range: Integer (A, A) -> Seq(&A), formula(2), Items("$0..$1"), auxiliary::range;
    /// The integers from the first through the second.
    RangeInclusive: Integer (A, A) -> Seq(&A), formula(2), Items("$0..=$1"), numbers::range_inclusive;

    // Sequences.

    /// The element at a position, if there is one.
    Element: Any (Seq(&A), Usize) -> Option(&A), formula(3), Special, auxiliary::element;
    /// What lies between two positions of a string or sequence, if they are in it.
    Slice: Sequence (A, Usize, Usize) -> Option(&A), formula(5), Part("$0.get($1..$2)"), auxiliary::slice;
    /// The element at a position, which must be there.
    Index: Any (Seq(&A), Usize) -> A, formula(4), Special, sequences::index;
    /// The first so many elements.
    Take: Any (Seq(&A), Usize) -> Seq(&A), formula(2), Adaptor("take"), |c| c.cut(|len, n| 0..n.min(len));
    /// All but the first so many elements.
    Skip: Any (Seq(&A), Usize) -> Seq(&A), formula(2), Adaptor("skip"), |c| c.cut(|len, n| n.min(len)..len);
    /// The last so many elements.
    TakeLast: Any (Seq(&A), Usize) -> Seq(&A), formula(4), Part("&$0[$0.len().saturating_sub($1)..]"), |c| c.cut(|len, n| len.saturating_sub(n)..len);
    /// All but the last so many elements.
    SkipLast: Any (Seq(&A), Usize) -> Seq(&A), formula(3), Part("&$0[..$0.len().saturating_sub($1)]"), |c| c.cut(|len, n| 0..len.saturating_sub(n));
    /// The first element, and those at each such distance after it.
    StepBy: Any (Seq(&A), Usize) -> Seq(&A), formula(4), Adaptor("step_by"), sequences::step_by;
    /// The elements before the first that fails.
    TakeWhile: Any (Seq(&A), Fun(&[A], &Bool)) -> Seq(&A), formula(4), Adaptor("take_while"), |c| c.cut_at_failure(|_, at| 0..at);
    /// The elements from the first that fails.
    SkipWhile: Any (Seq(&A), Fun(&[A], &Bool)) -> Seq(&A), formula(4), Adaptor("skip_while"), |c| c.cut_at_failure(|len, at| at..len);
    /// Each element after its position.
    Enumerate: Any (Seq(&A)) -> Seq(&Pair(&Usize, &A)), formula(2), Adaptor("enumerate"), sequences::enumerate;
    /// The elements of each element.
    Flatten: Any (Seq(&Seq(&A))) -> Seq(&A), formula(2), Special, sequences::flatten;
    /// What the elements hold.
    Present: Any (Seq(&Option(&A))) -> Seq(&A), formula(2), Special, sequences::flatten;
    /// What the elements hold, if each holds something.
    AllPresent: Any (Seq(&Option(&A))) -> Option(&Seq(&A)), formula(3), Special, sequences::all_present;
    /// Each run of so many elements.
    Windows: Any (Seq(&A), Usize) -> Seq(&Seq(&A)), formula(4), Items("$0.windows($1)"), |c| c.runs(|items, n| items.windows(n).collect_vec());
    /// The elements, so many at a time.
    Chunks: Any (Seq(&A), Usize) -> Seq(&Seq(&A)), formula(4), Items("$0.chunks($1)"), |c| c.runs(|items, n| items.chunks(n).collect_vec());
    /// The runs of equal elements.
    Runs: Equatable (Seq(&A)) -> Seq(&Seq(&A)), formula(5), Items("$0.chunk_by(EQUAL)"), sequences::equal_runs;
    /// The runs in which each element is greater than the one before it.
    Rises: Sortable (Seq(&A)) -> Seq(&Seq(&A)), formula(6), Items("$0.chunk_by(LESS)"), sequences::rising_runs;
    /// Each element with each one after it.
    Pairs: Any (Seq(&A)) -> Seq(&Pair(&A, &A)), formula(5), Special, sequences::pairs;
    /// The elements in order.
    Sort: Sortable (Seq(&A)) -> Seq(&A), formula(3), InPlace("sort"), sequences::sort;
    /// The elements in the order of their keys.
    SortBy: Any (Seq(&A), Fun(&[A], &B)) -> Seq(&A), formula(3), InPlace("sort_by_key"), |c| sequences::sort_by_key(c, false);
    /// The elements from the greatest key to the least.
    SortDownBy: Any (Seq(&A), Fun(&[A], &B)) -> Seq(&A), formula(4), InPlace("sort_by_key"), |c| sequences::sort_by_key(c, true);
    /// The first of each run of equal elements.
    Dedup: Equatable (Seq(&A)) -> Seq(&A), formula(4), InPlace("dedup"), sequences::dedup;
    /// The first of all equal elements.
    Distinct: Equatable (Seq(&A)) -> Seq(&A), formula(4), Special, sequences::distinct;
    /// Without the element at a position, which must be there.
    RemoveAt: Any (Seq(&A), Usize) -> Seq(&A), formula(5), InPlace("remove"), |c| c.splice(1);
    /// With a new element at a position, which must not be past the end.
    InsertAt: Any (Seq(&A), Usize, A) -> Seq(&A), formula(6), InPlace("insert"), |c| c.splice(0);
    /// With another element at a position, which must be there.
    SetAt: Any (Seq(&A), Usize, A) -> Seq(&A), formula(5), InPlace("index_mut"), |c| c.splice(1);
    /// With the elements at two positions exchanged.
    Swap: Any (Seq(&A), Usize, Usize) -> Seq(&A), formula(6), InPlace("swap"), sequences::swap;
    /// So many copies of a value.
    Copies: Any (A, Usize) -> Seq(&A), formula(4), Special, sequences::copies;
    /// The second operand after it is combined with each element in turn.
    Scan: Any (Seq(&A), B, Fun(&[B, A], &B)) -> Seq(&B), formula(4), Adaptor("scan"), sequences::scan;
    /// The sum of the elements up to each.
    RunningSum: Integer (Seq(&A)) -> Seq(&A), formula(4), Special, |c| c.running(Op::Add);
    /// The greatest of the elements up to each.
    RunningMax: Integer (Seq(&A)) -> Seq(&A), formula(5), Special, |c| c.running(Op::Max);
    /// The least of the elements up to each.
    RunningMin: Integer (Seq(&A)) -> Seq(&A), formula(5), Special, |c| c.running(Op::Min);
    /// For how many elements two sequences agree at their starts.
    SharedStart: Equatable (Seq(&A), Seq(&A)) -> Usize, formula(4), Special, |c| c.shared(|_| {});
    /// For how many elements two sequences agree at their ends.
    SharedEnd: Equatable (Seq(&A), Seq(&A)) -> Usize, formula(4), Special, |c| c.shared(<[_]>::reverse);
    /// The position of the last element that passes.
    LastPosition: Any (Seq(&A), Fun(&[A], &Bool)) -> Option(&Usize), formula(4), Consumer("rposition"), sequences::last_position;
    /// The position of the first element that equals a value.
    IndexOf: Equatable (Seq(&A), A) -> Option(&Usize), formula(3), Special, sequences::index_of;
    /// How many elements equal a value.
    CountOf: Equatable (Seq(&A), A) -> Usize, formula(3), Special, sequences::count_of;
    /// The elements that differ from a value.
    Without: Equatable (Seq(&A), A) -> Seq(&A), formula(4), Special, sequences::without;
    /// Whether no element is less than the one before it.
    IsSorted: Sortable (Seq(&A)) -> Bool, formula(3), Consumer("is_sorted"), sequences::is_sorted;

    // Strings.

    /// The characters of a string.
    Chars: Any (Str) -> Seq(&Char), formula(1), Items("$0.chars()"), auxiliary::chars, By(Op::Collect);
    /// The bytes of a string, each a `u8`.
    Bytes: Any (Str) -> Seq(&U8), formula(4), Items("$0.bytes()"), auxiliary::bytes;
    /// The string of these characters.
    Collect: Any (Seq(&Char)) -> Str, formula(1), Consumer("collect"), text::collect, By(Op::Chars);
    /// The pieces of a string between the occurrences of another.
    Split: Any (Str, Str) -> Seq(&Str), formula(2), Items("$0.split(#1)"), auxiliary::split, Left(Op::Join);
    /// The pieces of a string between white space.
    Words: Any (Str) -> Seq(&Str), formula(2), Items("$0.split_whitespace()"), |c| c.pieces(|text| text.split_whitespace().collect_vec());
    /// The lines of a string.
    Lines: Any (Str) -> Seq(&Str), formula(3), Items("$0.lines()"), |c| c.pieces(|text| text.lines().collect_vec());
    /// What is before and after the first occurrence of another string.
    SplitOnce: Any (Str, Str) -> Option(&Pair(&Str, &Str)), formula(2), Part("$0.split_once(#1)"), |c| c.halves(|text, at| text.split_once(at));
    /// What is before and after the last occurrence of another string.
    SplitLast: Any (Str, Str) -> Option(&Pair(&Str, &Str)), formula(3), Part("$0.rsplit_once(#1)"), |c| c.halves(|text, at| text.rsplit_once(at));
    /// The bytes before a position, if a character starts there.
    Front: Any (Str, Usize) -> Option(&Str), formula(4), Part("$0.get(..$1)"), |c| c.part_at(|text, at| text.get(..at));
    /// The bytes from a position, if a character starts there.
    Back: Any (Str, Usize) -> Option(&Str), formula(4), Part("$0.get($1..)"), |c| c.part_at(|text, at| text.get(at..));
    /// A string without the white space around it.
    Trim: Any (Str) -> Str, formula(3), Part("$0.trim()"), |c| c.on_string(|text| text.trim().into());
    /// A string without the white space before it.
    TrimStart: Any (Str) -> Str, formula(4), Part("$0.trim_start()"), |c| c.on_string(|text| text.trim_start().into());
    /// A string without the white space after it.
    TrimEnd: Any (Str) -> Str, formula(4), Part("$0.trim_end()"), |c| c.on_string(|text| text.trim_end().into());
    /// A string without the copies of a character around it.
    TrimChar: Any (Str, Char) -> Str, formula(4), Part("$0.trim_matches($1)"), |c| c.trimmed(|text, c| text.trim_matches(c));
    /// A string without the copies of a character before it.
    TrimStartChar: Any (Str, Char) -> Str, formula(4), Part("$0.trim_start_matches($1)"), |c| c.trimmed(|text, c| text.trim_start_matches(c));
    /// A string without the copies of a character after it.
    TrimEndChar: Any (Str, Char) -> Str, formula(4), Part("$0.trim_end_matches($1)"), |c| c.trimmed(|text, c| text.trim_end_matches(c));
    /// What follows another string, if the first starts so.
    StripPrefix: Any (Str, Str) -> Option(&Str), formula(3), Part("$0.strip_prefix(#1)"), |c| c.part(|text, front| text.strip_prefix(front));
    /// What precedes another string, if the first ends so.
    StripSuffix: Any (Str, Str) -> Option(&Str), formula(3), Part("$0.strip_suffix(#1)"), |c| c.part(|text, back| text.strip_suffix(back));
    /// Whether a string has another in it.
    Includes: Any (Str, Str) -> Bool, formula(2), Code("$0.contains(#1)"), |c| c.test(|text, part| text.contains(part));
    /// Whether a string starts with another.
    StartsWith: Any (Str, Str) -> Bool, formula(2), Code("$0.starts_with(#1)"), |c| c.test(|text, part| text.starts_with(part));
    /// Whether a string ends with another.
    EndsWith: Any (Str, Str) -> Bool, formula(2), Code("$0.ends_with(#1)"), |c| c.test(|text, part| text.ends_with(part));
    /// Whether two strings differ only in the case of ASCII letters.
    EqIgnoreCase: Any (Str, Str) -> Bool, formula(4), Code("$0.eq_ignore_ascii_case($1)"), |c| c.test(str::eq_ignore_ascii_case);
    /// Where a string first occurs in another.
    Locate: Any (Str, Str) -> Option(&Usize), formula(3), Code("$0.find(#1)"), auxiliary::locate;
    /// Where a string last occurs in another.
    LocateLast: Any (Str, Str) -> Option(&Usize), formula(4), Code("$0.rfind(#1)"), text::locate_last;
    /// How often a string occurs in another.
    Occurrences: Any (Str, Str) -> Usize, formula(3), Code("$0.matches(#1).count()"), text::occurrences;
    /// A string with the third for each occurrence of the second.
    Replace: Any (Str, Str, Str) -> Str, formula(2), Code("$0.replace(#1, $2)"), |c| text::replace(c, usize::MAX);
    /// A string with the third for the first occurrence of the second.
    ReplaceFirst: Any (Str, Str, Str) -> Str, formula(5), Code("$0.replacen(#1, $2, 1)"), |c| text::replace(c, 1);
    /// A string so many times over.
    RepeatText: Any (Str, Usize) -> Str, formula(3), Code("$0.repeat($1)"), text::repeat;
    /// A string in upper case.
    Uppercase: Any (Str) -> Str, formula(3), Method("to_uppercase"), |c| c.on_string(str::to_uppercase), By(Op::Lowercase);
    /// A string in lower case.
    Lowercase: Any (Str) -> Str, formula(3), Method("to_lowercase"), |c| c.on_string(str::to_lowercase);
    /// A string with its first character in upper case.
    Capitalize: Any (Str) -> Str, formula(4), Code("$0.chars().take(1).flat_map(char::to_uppercase).chain($0.chars().skip(1)).collect::<STRING>()"), |c| c.on_string(text::capitalized), By(Op::Lowercase);
    /// The number that a string spells.
    ParseNumber: Number (Str) -> Option(&A), formula(2), Code("$0.parse::<ITEM>().ok()"), text::parse_number;
    /// The integer that a string spells in base 2.
    ParseBinary: Integer (Str) -> Option(&A), formula(5), Code("ITEM::from_str_radix($0, 2).ok()"), |c| text::parse_radix(c, 2);
    /// The integer that a string spells in base 16.
    ParseHex: Integer (Str) -> Option(&A), formula(5), Code("ITEM::from_str_radix($0, 16).ok()"), |c| text::parse_radix(c, 16);
    /// The value of each decimal digit in a string.
    Digits: Any (Str) -> Seq(&U32), formula(2), Special, text::digits;
    /// An integer in base 2.
    Binary: Integer (A) -> Str, formula(4), Format("b"), |c| text::in_base(c, |bits| format!("{bits:b}"));
    /// An integer in base 16.
    Hex: Integer (A) -> Str, formula(5), Format("x"), |c| text::in_base(c, |bits| format!("{bits:x}"));
    /// An integer in base 16, with capitals.
    UpperHex: Integer (A) -> Str, formula(5), Format("X"), |c| text::in_base(c, |bits| format!("{bits:X}"));
    /// An integer, with zeros before it up to a width.
    ZeroPadded: Integer (A, Usize) -> Str, formula(4), Format("0#"), text::zero_padded;
    /// An integer in base 16, with zeros before it up to a width.
    HexPadded: Integer (A, Usize) -> Str, formula(5), Format("0#x"), text::hex_padded;
    /// A float with so many digits after the point.
    Decimals: Float (A, Usize) -> Str, formula(3), Format(".#"), text::decimals;
    /// A string, with spaces after it up to a width.
    AlignLeft: Any (Str, Usize) -> Str, formula(6), Format("<#"), |c| text::aligned(c, |text, width| format!("{text:<width$}"));
    /// A string, with spaces before it up to a width.
    AlignRight: Any (Str, Usize) -> Str, formula(6), Format(">#"), |c| text::aligned(c, |text, width| format!("{text:>width$}"));

    // Characters.

    /// The character with this code, if there is one.
    CharOf: Any (U32) -> Option(&Char), formula(4), Code("char::from_u32($0)"), auxiliary::char_of;
    /// Whether a character is a letter.
    IsAlphabetic: Any (Char) -> Bool, formula(3), Method("is_alphabetic"), |c| c.on_char(char::is_alphabetic);
    /// Whether a character is a digit of any script.
    IsNumeric: Any (Char) -> Bool, formula(5), Method("is_numeric"), |c| c.on_char(char::is_numeric);
    /// Whether a character is white space.
    IsWhitespace: Any (Char) -> Bool, formula(3), Method("is_whitespace"), |c| c.on_char(char::is_whitespace);
    /// Whether a character is in upper case.
    IsUppercase: Any (Char) -> Bool, formula(3), Method("is_uppercase"), |c| c.on_char(char::is_uppercase);
    /// Whether a character is in lower case.
    IsLowercase: Any (Char) -> Bool, formula(3), Method("is_lowercase"), |c| c.on_char(char::is_lowercase);
    /// Whether a character is a letter or a digit.
    IsAlphanumeric: Any (Char) -> Bool, formula(3), Method("is_alphanumeric"), |c| c.on_char(|c| c.is_alphanumeric());
    /// Whether a character is one of `0` to `9`.
    IsDigit: Any (Char) -> Bool, formula(2), Method("is_ascii_digit"), |c| c.on_char(|c| c.is_ascii_digit());
    /// Whether a character is a digit in base 16.
    IsHexDigit: Any (Char) -> Bool, formula(5), Method("is_ascii_hexdigit"), |c| c.on_char(|c| c.is_ascii_hexdigit());
    /// Whether a character is ASCII punctuation.
    IsPunctuation: Any (Char) -> Bool, formula(5), Method("is_ascii_punctuation"), |c| c.on_char(|c| c.is_ascii_punctuation());
    /// Whether a character is in ASCII.
    IsAscii: Any (Char) -> Bool, formula(6), Method("is_ascii"), |c| c.on_char(|c| c.is_ascii());
    /// Whether a string has a character in it.
    IsAmong: Any (Str, Char) -> Bool, formula(3), Code("$0.contains($1)"), text::has_char;
    /// An ASCII letter in upper case.
    UpperChar: Any (Char) -> Char, formula(3), Method("to_ascii_uppercase"), |c| c.change_char(char::to_ascii_uppercase);
    /// An ASCII letter in lower case.
    LowerChar: Any (Char) -> Char, formula(3), Method("to_ascii_lowercase"), |c| c.change_char(char::to_ascii_lowercase);
    /// The value of a decimal digit.
    DigitValue: Any (Char) -> Option(&U32), formula(2), Code("$0.to_digit(10)"), |c| text::digit_value(c, 10);
    /// The value of a digit in base 16.
    HexValue: Any (Char) -> Option(&U32), formula(4), Code("$0.to_digit(16)"), |c| text::digit_value(c, 16);
    /// The decimal digit with a value.
    DigitOf: Any (U32) -> Option(&Char), formula(4), Code("char::from_digit($0, 10)"), text::digit_of;

    // Only helpers and examples use the rest.

    /// The value that a string spells, of the second operand's type.
    Parse: Displayable (Str, A) -> Option(&A), HELPERS, Special, auxiliary::parse;
    /// A number, character, truth, string or foreign value as Rust code.
    Quote: Displayable (A) -> Str, HELPERS, Special, auxiliary::quote;
    /// The foreign value that this Rust code makes.
    Foreign: Any (Str) -> B, HELPERS, Special, auxiliary::foreign;
    /// The first operand, changed by the second for as long as it is a first constructor.
    Repeat: Any (A, Fun(&[A], &A)) -> A, HELPERS, Special, auxiliary::repeat;
}
