//! The odds that a program fits its examples by luck, while the function meant is another.
//!
//! The weights are those of a logistic fit to right and wrong bodies, rounded; `docs/score.md` gives
//! the method.

use super::calls::Calls;
use super::data::Data;
use super::{Bits, Score};
use crate::{Library, Problem, Program, Steps, Term, TypeId, Types, check_types};
use std::fmt;

/// What the examples are granted before any of them is counted.
const BENEFIT_OF_THE_DOUBT: Bits = Bits::whole(17);
/// Even the first program found has been chosen from some.
const LEAST_STEPS: u64 = 16_000;
/// What stands for the search behind a body of at most `SHORT` that computes nothing.
const FEW_TRIED: Bits = Bits::whole(24);
const SHORT: Bits = Bits::whole(14);
/// Examples in which nothing happens fit whatever leaves its argument alone.
const IDENTITY: Bits = Bits::whole(21);
/// Few programs give the right text by accident, even where it is only copied.
const TEXT: Bits = Bits::whole(7);
/// Each arm of an enum beyond two is a function of its own, which the examples need not pay for.
const ARM: Bits = Bits::whole(4);
const MOST_ARMS: usize = 4;
/// Literals that are as long as the results, and so could account for all of them.
const ABSORBED: Bits = Bits::whole(12);
/// Up to here a further literal adds little luck. A table of the examples goes far beyond.
const FEW_LITERALS: Bits = Bits::whole(20);
/// A body that looks into a tree's children and stops there may only reach as deep as its examples.
const UNROLLED: Bits = Bits::whole(10);
/// One that reads the root's fields may only lack an example that is decided further down.
const ROOT_ONLY: Bits = Bits::whole(6);

/// The two sides of the bet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Odds {
    /// What speaks for luck.
    pub luck: Bits,
    /// What speaks for the program.
    pub backing: Bits,
    /// The literals and thin arms that it could bend to its examples.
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

/// How a program came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It was the best that this much search turned up.
    Searched(Steps),
    /// It spells out one of the few rules for its types, for which its score stands.
    Rule,
}

/// The logarithm of one more than the number of bits.
fn magnitude(bits: Bits) -> Bits {
    Bits::share(16, u64::from(bits.0) + 16)
}

fn computes(program: &Program) -> bool {
    let is_computed = |term: &Term| matches!(term, Term::Op(..) | Term::Apply(..));
    program.main().body.contains(&is_computed)
}

/// What it adds that a body has a tree to work on, and does not recurse.
fn shallowness(types: &Types, problem: &Problem, program: &Program, typed: &[TypeId]) -> Bits {
    let main = program.main();
    if typed.is_empty()
        || main
            .body
            .contains(&|term| matches!(term, Term::Function(_) | Term::Component(_)))
    {
        return Bits(0);
    }
    let is_tree = |ty: TypeId| problem.params.contains(&ty) && types.is_recursive(ty);
    let (mut position, mut bits) = (0, Bits(0));
    main.body.walk(&mut |term| {
        position += 1;
        if let Term::Proj(node, _) | Term::Match(node, _) = term
            && is_tree(typed[position])
        {
            let is_root = main
                .params
                .iter()
                .any(|param| **node == Term::Var(param.var));
            bits = bits.max(match term {
                _ if !is_root => UNROLLED,
                Term::Proj(..) => ROOT_ONLY,
                _ => Bits(0),
            });
        }
    });
    bits
}

impl Odds {
    /// The odds for a program, where the examples' results are worth `evidence`.
    pub fn new(
        library: &mut Library,
        problem: &Problem,
        program: &Program,
        score: Score,
        origin: Origin,
        evidence: Bits,
    ) -> Self {
        let (steps, typed) = match origin {
            Origin::Searched(steps) => (
                steps.0,
                check_types(&mut library.types, problem, program).unwrap_or_default(),
            ),
            Origin::Rule => (0, Vec::new()),
        };
        let calls = Calls::of(library, problem, program, &typed);
        let weakest = match origin {
            Origin::Searched(_) => calls.weakest,
            Origin::Rule => score.size - evidence,
        };
        let data = Data::of(&library.types, program);
        let rote = score.literals - data.results - data.keys - data.choices + score.thinness;
        // To hand out one of several values is to leave the others unused.
        let is_getter = super::prior::root(&program.main().body).is_some()
            && !library.types.is_recursive(problem.result);
        let mut neglect = if is_getter { Bits(0) } else { score.neglect };
        let mut tried = Bits::choice(steps.max(LEAST_STEPS)) * 2;
        // Few bodies only take their input apart, and each of them leaves most of it alone.
        if score.size <= SHORT
            && calls.variety > 0
            && !computes(program)
            && score.literals == Bits(0)
            && !library.types.is_recursive(problem.result)
        {
            (tried, neglect) = (FEW_TRIED, neglect / problem.examples.len());
        }
        let bendable = rote + data.choices / 2;
        let absorbed = (ABSORBED * bendable.0 as usize / (evidence + Bits::whole(4)).0 as usize)
            .min(ABSORBED * 2);
        Self {
            luck: tried
                + weakest
                + shallowness(&library.types, problem, program, &typed)
                + magnitude(bendable) * 3
                + absorbed
                + (rote - FEW_LITERALS)
                // Each call that does well without a name makes it likelier that none needs it.
                + neglect * 8 / (2 + calls.variety)
                + IDENTITY * usize::from(calls.is_identity) * 5 / (2 + calls.variety.max(3)),
            backing: BENEFIT_OF_THE_DOUBT
                + magnitude(evidence) * 4
                + Bits::choice(calls.variety as u64 + 1) * 11 / 2
                + ARM * data.arms.min(MOST_ARMS)
                + TEXT * usize::from(problem.result == TypeId::STR),
            rote,
        }
    }
}
