//! Which operations programmers put together. Most pairs that the types allow are never written.

use super::Op::{self, *};
use Family as F;

/// Operations that go with the same others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Adding,
    Scaling,
    /// Arithmetic that may give nothing.
    Checked,
    /// What looks at the bits or the factors of a number.
    Bits,
    Bound,
    Comparison,
    Counting,
    /// The element at a place.
    Picking,
    Extreme,
    Cutting,
    Editing,
    Ordering,
    /// What makes pairs or runs, which are only there to be looped over.
    Grouping,
    Running,
    Span,
    /// The text of a number.
    Numeral,
    Case,
    Padding,
    Other,
}

/// How an operation takes another's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Natural,
    /// It is far likelier to fit some examples by chance than to be meant.
    Odd,
    /// Something shorter is sure to do the same.
    Needless,
}

impl Op {
    /// The operations that are like it.
    pub(crate) const fn family(self) -> Family {
        match self {
            Add | Sub | Neg | Abs | AbsDiff | SaturatingAdd | SaturatingSub | WrappingAdd
            | WrappingSub => F::Adding,
            Mul | Div | Rem | RemEuclid | DivCeil | Square | Pow | SaturatingMul | WrappingMul => {
                F::Scaling
            }
            CheckedAdd | CheckedSub | CheckedMul | CheckedDiv | CheckedRem | Narrow => F::Checked,
            BitAnd | BitOr | BitXor | Shl | Shr | CountOnes | LeadingZeros | TrailingZeros => {
                F::Bits
            }
            IsPowerOfTwo | NextPowerOfTwo | Isqrt | Gcd | DivideOut | Places => F::Bits,
            Max | Min => F::Bound,
            Eq | Ne | Lt | Le | Gt | Ge | Cmp => F::Comparison,
            Len | IsEmpty => F::Counting,
            First | Last | Element | Index => F::Picking,
            Greatest | Least => F::Extreme,
            Take | Skip | TakeLast | SkipLast | StepBy => F::Cutting,
            RemoveAt | InsertAt | SetAt | Swap | Copies => F::Editing,
            Reverse | Sort | SortBy | SortDownBy => F::Ordering,
            Zip | Neighbours | Pairs | Enumerate | Windows | Chunks | Runs | Rises => F::Grouping,
            RunningSum | RunningMax | RunningMin => F::Running,
            Range | RangeInclusive => F::Span,
            Show | Binary | Hex | UpperHex | ZeroPadded | HexPadded | Decimals => F::Numeral,
            Uppercase | Lowercase | Capitalize => F::Case,
            AlignLeft | AlignRight | RepeatText => F::Padding,
            _ => F::Other,
        }
    }

    /// Whether its operands may change places.
    pub(crate) fn commutes(self) -> bool {
        matches!(
            self,
            Add | Mul | Max | Min | Eq | Ne | And | Or | AbsDiff | Gcd
        ) || matches!(self, BitAnd | BitOr | BitXor | SharedStart | SharedEnd)
            || matches!(
                self,
                CheckedAdd | SaturatingAdd | WrappingAdd | EqIgnoreCase
            )
            || matches!(self, CheckedMul | SaturatingMul | WrappingMul)
    }

    /// How it takes the result of `inner`, or what that holds, as the operand at a position.
    pub(crate) fn fit(self, at: usize, inner: Op) -> Fit {
        match at {
            0 if self.is_needless_on(inner) => Fit::Needless,
            _ if self.is_odd_on(at, inner) => Fit::Odd,
            _ => Fit::Natural,
        }
    }

    fn is_needless_on(self, inner: Op) -> bool {
        let (own, other) = (self.family(), inner.family());
        match (self, own, inner, other) {
            (Sum | Product | Any | All | Contains | CountOf | Sort, _, _, F::Ordering) => true,
            (_, F::Counting | F::Extreme, _, F::Ordering) => true,
            (_, F::Counting, Map | Enumerate | Copies | SkipLast | TakeLast, _) => true,
            (_, F::Counting, _, F::Running | F::Span | F::Case) => true,
            (Map | Any | All | FilterMap | FlatMap, _, Map, _) => true,
            (Map | Filter | Without | First | Last | Reverse, _, Reverse, _) => true,
            (Any | All | Find | First | IsEmpty, _, Filter, _) => true,
            // Zero has no places, and yet a digit.
            (_, F::Counting | F::Extreme | F::Picking, Places, _) => true,
            (First | Last, _, _, F::Running) | (First | Last | IsSorted, _, Sort, _) => true,
            (_, _, Range | RangeInclusive | Copies, _) => !self.loops_over(),
            (Chars | Bytes, _, _, F::Padding) | (_, F::Case, _, F::Case) => self != Capitalize,
            (Collect, _, Chars, _) | (Chars, _, Collect, _) => true,
            (Not, _, Not | IsEven | IsOdd, _) | (Not, _, _, F::Comparison) => true,
            (Neg, _, Neg | Sub, _)
            | (Abs, _, Abs | Neg, _)
            | (Take, _, Take, _)
            | (Skip, _, Skip | Take, _) => true,
            _ => false,
        }
    }

    /// Whether it makes use of every element of a sequence that was built for it.
    fn loops_over(self) -> bool {
        matches!(self, Reverse | StepBy | Zip | Concat | Without | Eq)
            || matches!(self, Sum | Product | RunningSum | Collect | Join | Contains)
            || matches!(self.entry().scheme.params, [.., super::Shape::Fun(..)])
    }

    fn is_odd_on(self, at: usize, inner: Op) -> bool {
        let (own, other) = (self.family(), inner.family());
        let is_computed = matches!(other, F::Adding | F::Scaling | F::Bits | F::Bound);
        match (self, own, inner, other) {
            // The text of a number is written out, or read digit by digit.
            (Chars | Digits | Bytes | Concat, _, _, F::Numeral)
            | (Concat | Includes, _, _, F::Padding) => false,
            (_, _, _, F::Numeral | F::Padding) => true,
            // A conversion comes before the arithmetic or last of all.
            (Cast, ..) | (_, F::Numeral, ..) => is_computed && inner != Square || inner == Cast,
            // The order of the alphabet picks some piece of any text.
            (Greatest | Least | IsSorted, _, Chars | Words | Split | Lines, _) => true,
            (IsSorted, _, _, F::Cutting | F::Editing)
            | (_, F::Extreme, _, F::Cutting | F::Editing) => true,
            (Last, _, SkipLast, _) | (Len, _, Runs | Rises, _) => false,
            (_, F::Picking | F::Counting, _, F::Cutting | F::Editing | F::Grouping) => true,
            (_, F::Counting, Collect | Concat | Replace, _) => true,
            (_, F::Span, ..) if at == 0 => !matches!(inner, Least | Add),
            (_, F::Span, ..) => {
                matches!(other, F::Bits | F::Bound) && inner != Isqrt
                    || matches!(inner, Sum | Product | Mul | Square | Rem)
            }
            (Sum, _, Range, _) | (Contains | Without | Eq, _, _, F::Span) => true,
            (Div | Rem | RemEuclid | DivCeil | Divides | Pow, ..) if at == 1 => {
                is_computed && inner != Gcd || matches!(other, F::Extreme)
            }
            (Square | Pow, _, Isqrt, _) | (_, F::Bits, Shl | Shr | BitXor, _) => false,
            (Square | Pow, ..) => is_computed && !matches!(other, F::Adding),
            (_, F::Bits, ..) => !matches!(inner, Cast | Sub),
            (Sub, _, Sub | Neg, _) => at == 1,
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_numeral_is_read_by_its_digits_and_not_searched() {
        assert_eq!(Digits.fit(0, Show), Fit::Natural);
        assert_eq!(StartsWith.fit(0, Show), Fit::Odd);
    }

    #[test]
    fn the_position_of_an_operand_matters() {
        assert_eq!(Div.fit(0, Add), Fit::Natural);
        assert_eq!(Div.fit(1, Add), Fit::Odd);
    }

    #[test]
    fn order_is_lost_on_a_sum() {
        assert_eq!(Sum.fit(0, Sort), Fit::Needless);
        assert_eq!(RunningSum.fit(0, Sort), Fit::Natural);
    }
}
