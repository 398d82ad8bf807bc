//! The literals of a program that are data and no guess.

use super::{Bits, spelled};
use crate::ordered::Set;
use crate::{Arm, DataKind, Literal, Op, Pattern, Program, Term, TypeId, Types};

/// What counts of the text in a template, however long it is.
const TEMPLATE: Bits = Bits::whole(2);

/// What a program holds that is data and no guess: nobody could write the function without it.
pub struct Data<'d> {
    types: &'d Types,
    spelled: Set<&'d Literal>,
    /// The constants of an enum's arms, and the text of templates.
    pub results: Bits,
    /// The keys of a table that names each variant of an enum.
    pub keys: Bits,
    /// The constants that a condition or a key chooses.
    pub choices: Bits,
    /// The arms of an enum beyond two, each of which is a function of its own.
    pub arms: usize,
}

impl<'d> Data<'d> {
    pub fn of(types: &'d Types, program: &'d Program) -> Self {
        let (spelled, results, keys, choices, arms) = Default::default();
        let mut data = Self {
            types,
            spelled,
            results,
            keys,
            choices,
            arms,
        };
        for function in &program.functions {
            function.body.walk(&mut |term| data.read(term));
        }
        data
    }

    fn read(&mut self, term: &'d Term) {
        match term {
            Term::Op(Op::Concat, _, operands) => {
                for operand in operands {
                    if let Term::Literal(literal @ Literal::Str(_)) = operand {
                        let bits = self.spell(literal);
                        self.results += bits - TEMPLATE;
                    }
                }
            }
            Term::Match(_, arms) if self.is_keyword_table(arms) => {
                for arm in arms {
                    if let Pattern::Literal(key) = &arm.pattern {
                        let bits = self.spell(key);
                        self.keys += bits
                            + if matches!(key, Literal::Int(_)) {
                                super::prior::NUMERIC_KEY
                            } else {
                                Bits::whole(1)
                            };
                    }
                }
                self.arms += arms.len();
            }
            Term::Match(scrutinee, arms) if super::support::is_on_names(scrutinee) => {
                let is_variant =
                    |arm: &&Arm| matches!(arm.pattern, Pattern::Ctor(..) | Pattern::Or(_));
                self.arms += arms.iter().filter(is_variant).count().saturating_sub(2);
                for arm in arms.iter().filter(is_variant) {
                    if let Term::Literal(literal) = unwrapped(&arm.body) {
                        let bits = self.spell(literal);
                        self.results += bits;
                    }
                }
            }
            _ => {}
        }
        if let Term::Match(_, arms) = term {
            for arm in arms {
                if let Term::Literal(literal) = unwrapped(&arm.body) {
                    let bits = self.spell(literal);
                    self.choices += bits;
                }
            }
        }
    }

    fn spell(&mut self, literal: &'d Literal) -> Bits {
        let is_new = self.spelled.insert(literal);
        spelled(literal) * usize::from(is_new)
    }

    /// Whether keys lead to each plain variant of an enum, as those of a parser do.
    fn is_keyword_table(&self, arms: &[Arm]) -> bool {
        let mut named = Vec::new();
        for arm in arms {
            match (&arm.pattern, unwrapped(&arm.body)) {
                (Pattern::Literal(_) | Pattern::Wild, Term::Ctor(ty, variant, _)) => {
                    named.push((*ty, variant.0))
                }
                (Pattern::Wild, _) => {}
                _ => return false,
            }
        }
        let Some(&(ty, _)) = named.first() else {
            return false;
        };
        // Only the last arm may give something else, such as an error.
        let is_named =
            |(arm, named): (&Arm, &(TypeId, usize))| arm.pattern == Pattern::Wild || named.0 == ty;
        if !arms.iter().zip(&named).all(is_named) {
            return false;
        }
        let variants = self.types.arguments(ty);
        let plain = (0..variants.len()).filter(|&at| variants[at] == TypeId::UNIT);
        // Several numbers for one variant are more likely a range.
        let is_numeric = matches!(arms[0].pattern, Pattern::Literal(Literal::Int(_)));
        self.types
            .as_data(ty)
            .is_some_and(|id| self.types.kind(id) == DataKind::Declared)
            && plain.clone().count() > 1 + usize::from(is_numeric)
            && (!is_numeric || arms.len() <= plain.clone().count() + 1)
            && plain.into_iter().all(|at| named.contains(&(ty, at)))
    }
}

/// What a term holds, if it is only a constructor around one other term.
fn unwrapped(term: &Term) -> &Term {
    match term {
        Term::Ctor(_, _, argument) => match &**argument {
            Term::Tuple(fields) if matches!(fields[..], [Term::Literal(_) | Term::Ctor(..)]) => {
                &fields[0]
            }
            _ => term,
        },
        _ => term,
    }
}
