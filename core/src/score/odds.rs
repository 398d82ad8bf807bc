//! The odds that a program fits its examples by luck, while the function meant is beyond the search.
//!
//! Luck grows with the programs tried and with what a program could bend to its examples: literals,
//! rare operations, thin arms. It shrinks with the evidence. The weights are those of a logistic fit
//! to right and wrong bodies, rounded; `docs/score.md` gives the method.

use super::{Bits, Score, frequency, spelled};
use crate::{Arm, DataKind, Literal, Op, Pattern, Problem, Program, Steps, Term, TypeId, Types};
use std::fmt;

/// What the examples are granted before any of them is counted.
const BENEFIT_OF_THE_DOUBT: Bits = Bits::whole(1);
/// Even the first program found has been chosen from some.
const LEAST_STEPS: u64 = 16_000;
const FEWEST_TRIED: Bits = Bits::whole(12);
/// An operation that is counted this often is not rare.
const COMMON: u64 = 200;
/// Each arm of an enum beyond two is a function of its own, which the examples need not pay for.
const ARM: Bits = Bits::whole(2);
/// What counts of the text in a template, however long it is.
const TEMPLATE: Bits = Bits::whole(2);

/// The two sides of the bet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Odds {
    /// What speaks for luck.
    pub luck: Bits,
    /// What speaks for the program.
    pub backing: Bits,
    /// The part of the luck that comes from literals and thin arms.
    pub rote: Bits,
}

impl fmt::Display for Odds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "luck {} (by rote {}) against backing {}",
            self.luck, self.rote, self.backing
        )
    }
}

impl Odds {
    /// The odds for a program that was found after `steps`, where the results are worth `evidence`.
    pub fn new(
        types: &Types,
        problem: &Problem,
        program: &Program,
        score: Score,
        steps: Steps,
        evidence: Bits,
    ) -> Self {
        let mut data = Data {
            types,
            spelled: Vec::new(),
            results: Bits(0),
            keys: Bits(0),
            arms: 0,
            rarity: Bits(0),
            ops: Vec::new(),
        };
        for function in &program.functions {
            function.body.walk(&mut |term| data.read(term));
        }
        let rote = score.literals - data.results - data.keys + score.thinness;
        // However long the search was, few of the programs that it tried were as short as a short one.
        let tried =
            (Bits::choice(steps.0.max(LEAST_STEPS)) * 9 / 5).min(FEWEST_TRIED + score.size * 3 / 2);
        // Whole bits are 16, whose logarithm is 4.
        let shown =
            Bits::choice(u64::from((evidence - data.results.min(score.literals) / 2).0) + 16)
                - Bits::whole(4);
        let examples = Bits::choice(problem.examples.len().clamp(2, 32) as u64);
        // To hand out one of several values is to leave the others unused.
        let is_getter = super::prior::root(&program.main().body).is_some()
            && !types.is_recursive(problem.result);
        let neglect = if is_getter { Bits(0) } else { score.neglect };
        Self {
            luck: tried + score.size / 8 + data.rarity + neglect + rote,
            backing: BENEFIT_OF_THE_DOUBT + shown * 7 + examples * 5 + ARM * data.arms,
            rote,
        }
    }
}

/// What a program holds that is data and no guess: nobody could write the function without it.
struct Data<'d> {
    types: &'d Types,
    spelled: Vec<&'d Literal>,
    /// The constants of an enum's arms, and the text of templates.
    results: Bits,
    /// The keys of a table that names each variant of an enum.
    keys: Bits,
    arms: usize,
    rarity: Bits,
    ops: Vec<Op>,
}

impl<'d> Data<'d> {
    fn read(&mut self, term: &'d Term) {
        match term {
            Term::Op(op, _, operands) => {
                if !self.ops.contains(op) {
                    self.ops.push(*op);
                    self.rarity += Bits::share(frequency(*op), COMMON) * 3 / 2;
                }
                for operand in operands.iter().filter(|_| *op == Op::Concat) {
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
                        self.keys +=
                            bits + Bits::whole(if matches!(key, Literal::Int(_)) { 6 } else { 1 });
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
    }

    fn spell(&mut self, literal: &'d Literal) -> Bits {
        let is_new = !self.spelled.contains(&literal);
        self.spelled.push(literal);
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
