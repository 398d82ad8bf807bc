//! The one score: how many bits it takes to describe a program, and to describe its examples without
//! one. `docs/score.md` explains it. It knows nothing of how a program was found.

mod bits;
mod calls;
mod counts;
mod data;
mod evidence;
mod grammar;
mod literal;
mod odds;
mod prior;
mod support;

pub use bits::Bits;
pub use evidence::evidence;
pub use grammar::{Kind, Place, frequency, spelling};
pub use literal::spelled;
pub use odds::{Odds, Origin};

use crate::{Library, Problem, Program, check_types};
use std::fmt;

/// `-log2` of the chance that a programmer means a program and gives these examples for it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    /// Its terms and patterns, each given its place.
    pub size: Bits,
    /// The spelling of its literals.
    pub literals: Bits,
    /// What it is given and does not use.
    pub neglect: Bits,
    /// The arms that few examples reach, and the strings that one of them spells.
    pub thinness: Bits,
}

impl Score {
    /// All of it.
    pub fn total(self) -> Bits {
        self.size + self.literals + self.neglect + self.thinness
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bits (terms {}", self.total(), self.size)?;
        let parts = [
            ("literals", self.literals),
            ("unused", self.neglect),
            ("thin arms", self.thinness),
        ];
        for (name, bits) in parts {
            if bits.0 > 0 {
                write!(f, ", {name} {bits}")?;
            }
        }
        f.write_str(")")
    }
}

/// Scores the programs of one problem.
pub struct Scorer<'s> {
    problem: &'s Problem,
    grammar: Option<grammar::Grammar>,
}

impl<'s> Scorer<'s> {
    /// A scorer for programs that solve `problem`.
    pub fn new(problem: &'s Problem) -> Self {
        Self {
            problem,
            grammar: None,
        }
    }

    /// The part of the score that needs no run, unless the program is ill-typed.
    pub fn prior(&mut self, library: &mut Library, program: &Program) -> Option<Score> {
        let types = check_types(&mut library.types, self.problem, program).ok()?;
        let grammar = self
            .grammar
            .get_or_insert_with(|| grammar::Grammar::new(&library.types, self.problem));
        Some(prior::of(library, self.problem, grammar, program, &types))
    }

    /// See [`Score::thinness`].
    pub fn thinness(&self, library: &mut Library, program: &Program) -> Bits {
        support::thinness(library, self.problem, program) + self.echoes(library, program)
    }

    /// The part of that which is for texts that repeat an example's input.
    pub(crate) fn echoes(&self, library: &Library, program: &Program) -> Bits {
        support::echoes(library, self.problem, program)
    }

    /// The whole score, unless the program is ill-typed.
    pub fn score(&mut self, library: &mut Library, program: &Program) -> Option<Score> {
        let prior = self.prior(library, program)?;
        let thinness = self.thinness(library, program);
        Some(Score { thinness, ..prior })
    }
}
