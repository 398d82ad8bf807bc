//! What tells a body that was meant from one that fits by chance, beyond the counts of its terms.
//!
//! These are the rounded weights of a fit to right and wrong candidates; `docs/score.md` gives the
//! method.

use super::names::{Name, Names, Role, root};
use crate::op::Family;
use crate::score::Bits;
use crate::{Literal, Op, Term};

/// A number above 1 is the easiest thing to bend to the examples.
const NUMBER: Bits = Bits::whole(3);
/// Zero is mostly a fallback or a start, and no choice.
const ZERO: Bits = Bits::whole(2);
/// A loop with a closure seldom fits by chance.
const LOOP: Bits = Bits::whole(3);
/// Going through a whole parameter again for each element.
const REREAD: Bits = Bits::whole(5);
/// The most that an operand saves by having the shape of the one before it.
const ECHO: Bits = Bits::whole(9);

/// What the program has had so far. Each of these tells only the first time.
#[derive(Default)]
pub struct Idioms {
    numbers: Vec<i128>,
    has_loop: bool,
}

impl Idioms {
    /// `size` with the share of a literal, which may be an operand of `parent`.
    pub fn literal(&mut self, literal: &Literal, parent: Option<Op>, size: Bits) -> Bits {
        let is_width = parent.is_some_and(|op| op.family() == Family::Numeral);
        match literal {
            Literal::Int(int) if int.bits() == 0 && parent.is_some() => size - ZERO,
            Literal::Int(int)
                if int.bits().unsigned_abs() > 1
                    && !is_width
                    && !self.numbers.contains(&int.bits()) =>
            {
                self.numbers.push(int.bits());
                size + NUMBER
            }
            _ => size,
        }
    }

    /// `size` with the share of an operation, whose last operand has cost `last`.
    pub fn operation(
        &mut self,
        names: &Names,
        op: Op,
        operands: &[Term],
        last: Bits,
        size: Bits,
    ) -> Bits {
        let is_summary = matches!(op, Op::First | Op::Last | Op::Len | Op::Sum | Op::Product)
            || op.family() == Family::Extreme;
        let is_element = |name: &Name| name.role == Role::Element;
        match operands {
            [_, .., Term::Lambda(_)] if !std::mem::replace(&mut self.has_loop, true) => size - LOOP,
            [whole @ Term::Var(_)] if is_summary && !names.of(whole).is_none_or(is_element) => {
                size + REREAD * usize::from(names.0.iter().any(is_element))
            }
            // One operation on variables has no shape to speak of.
            [first, second @ Term::Op(_, _, parts)]
                if !parts.iter().all(|it| matches!(it, Term::Var(_))) =>
            {
                let previous = match first {
                    Term::Op(inner, _, earlier) if *inner == op && !are_alike(first, second) => {
                        &earlier[1]
                    }
                    _ => first,
                };
                let echoes = previous != second && are_alike(previous, second);
                size - (last * 2 / 3).min(ECHO) * usize::from(echoes)
            }
            _ => size,
        }
    }
}

/// Whether two terms differ at most in their names.
fn are_alike(first: &Term, second: &Term) -> bool {
    let (left, right) = (first.children(), second.children());
    let is_same = match (first, second) {
        _ if root(first).is_some() => return root(second).is_some(),
        (Term::Op(own, ..), Term::Op(other, ..)) => own == other,
        (Term::Apply(..), Term::Apply(..)) | (Term::Lambda(_), Term::Lambda(_)) => true,
        _ => return first == second,
    };
    is_same && left.len() == right.len() && left.iter().zip(right).all(|(a, b)| are_alike(a, b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{TypeId, Var};

    fn applied(op: Op, operands: [Term; 2]) -> Term {
        Term::Op(op, TypeId::BOOL, operands.to_vec())
    }

    #[test]
    fn an_operand_that_mirrors_the_one_before_it_is_cheaper() {
        let [a, b] = [0, 1].map(|at| Term::Var(Var(at)).proj(0));
        let less = applied(Op::Lt, [a.clone(), b.clone()]);
        let size = |second: Term| {
            let (operands, last) = ([less.clone(), second], Bits::whole(6));
            Idioms::default().operation(&Names::default(), Op::Or, &operands, last, Bits::whole(20))
        };
        assert_eq!(
            size(applied(Op::Lt, [b.clone(), a.clone()])),
            Bits::whole(16)
        );
        assert_eq!(size(applied(Op::Eq, [b, a])), Bits::whole(20));
    }
}
