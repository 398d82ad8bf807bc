//! The formulas that an open function may be, likeliest first.

use super::checks::Runner;
use crate::formula::bank::calculator::{FAULT, Form};
use crate::formula::bank::{Bank, ExprId, Found, Row, ScopeId, combine};
use crate::{Collect, Example, Library, Op, Problem, Term, Type, TypeId, ValueId, Variant, laws};

const DEAREST: u32 = 24;
/// How much later a guess comes that leaves out a variable which is there for it.
const DELAY: u32 = 2;
/// For each way to divide a cost between two parts.
const MOST_PAIRS: usize = 4_000;

/// How a guess is made of its parts. The bank builds no tuple or variant, and few connectives.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Alone,
    Connective(Op),
    Tuple,
    Variant(Variant),
}

#[derive(Clone, Copy)]
struct Guess {
    joint: Joint,
    /// A single part is there twice.
    parts: [ExprId; 2],
}

pub struct Guesses {
    bank: Bank,
    scope: ScopeId,
    goal: TypeId,
    /// A bit for each variable that is there for it.
    due: u32,
    listed: Vec<Guess>,
    /// The guesses that come after those listed, at each cost.
    delayed: Vec<Vec<Guess>>,
    cost: u32,
}

impl Guesses {
    /// Formulas that agree on all `rows` count as one. Building them takes at most `most` steps.
    pub fn new(
        runner: &mut Runner<'_>,
        mut part: Problem,
        rows: Vec<Vec<ValueId>>,
        most: u64,
    ) -> Self {
        let library = &mut *runner.library;
        // The bank takes its constants from examples, and those of the user's code are likely ones.
        let written = laws::literals(library, runner.problem);
        let written = written.iter().map_vec(|it| library.values.literal(it));
        let written = library.values.tuple(&written);
        part.examples = rows
            .iter()
            .map_vec(|row| Example::equal(row.clone(), written));
        let mut bank = Bank::new(library, &part);
        bank.calculator.limit = most;
        let rows = rows.into_iter().map_vec(|values| Row { outer: 0, values });
        bank.swap_library(library);
        let scope = bank.scope(None, &part.params, rows);
        bank.swap_library(library);
        let due = (0..part.params.len().min(31)).filter(|at| !part.given.spare.contains(at));
        Self {
            bank,
            scope,
            goal: part.result,
            due: due.map(|at| 1 << at).sum(),
            listed: Vec::new(),
            delayed: vec![Vec::new(); (DEAREST + DELAY + 1) as usize],
            cost: 0,
        }
    }

    /// The steps taken since this was last asked.
    pub fn take_steps(&mut self) -> u64 {
        let calculator = &mut self.bank.calculator;
        calculator.limit = calculator.limit.saturating_sub(calculator.steps);
        std::mem::take(&mut calculator.steps)
    }

    /// Whether there is a guess of this rank.
    pub fn has(&mut self, library: &mut Library, rank: usize) -> bool {
        while self.listed.len() <= rank && self.cost < DEAREST && !self.bank.calculator.is_spent() {
            self.cost += 1;
            self.bank.swap_library(library);
            self.list_next();
            self.bank.swap_library(library);
        }
        rank < self.listed.len()
    }

    fn list_next(&mut self) {
        self.list(Joint::Alone, &[self.goal]);
        let (types, goal) = (&self.bank.calculator.library.types, self.goal);
        let variants = (0..types.arguments(goal).len()).map(Variant);
        let mut ways = variants.map_vec(|it| (Joint::Variant(it), types.fields(goal, it).to_vec()));
        if goal == TypeId::BOOL {
            ways = Vec::from([Op::And, Op::Or].map(|op| (Joint::Connective(op), vec![goal; 2])));
        } else if let Type::Tuple(fields) = types.get(goal) {
            ways.push((Joint::Tuple, fields.clone()));
        }
        for (joint, types) in ways {
            self.list(joint, &types);
        }
        self.listed.append(&mut self.delayed[self.cost as usize]);
    }

    /// Adds the guesses with parts of these types that cost as much together as has been reached.
    fn list(&mut self, joint: Joint, types: &[TypeId]) {
        let mut all = Vec::new();
        match *types {
            [only] => all.extend(self.costing(only, self.cost).into_iter().map(|it| [it; 2])),
            [first, second] => {
                let is_unordered = matches!(joint, Joint::Connective(_));
                for cost in 1..self.cost {
                    let most = all.len() + MOST_PAIRS;
                    let seconds = self.costing(second, self.cost - cost);
                    for first in self.costing(first, cost) {
                        let others = seconds.iter().filter(|it| !is_unordered || first.0 < it.0);
                        all.extend(others.take(most - all.len()).map(|&it| [first, it]));
                    }
                }
            }
            _ => {}
        }
        self.bank.calculator.steps += 4 * all.len() as u64;
        for parts in all {
            let uses = self.bank.expr(parts[0]).uses | self.bank.expr(parts[1]).uses;
            let delay = DELAY * u32::from(self.due & !uses != 0);
            self.delayed[(self.cost + delay) as usize].push(Guess { joint, parts });
        }
    }

    fn costing(&mut self, ty: TypeId, cost: u32) -> Vec<ExprId> {
        let cheaper = self.bank.up_to(self.scope, ty, cost - 1).len();
        let mut all = self.bank.up_to(self.scope, ty, cost)[cheaper..].to_vec();
        all.retain(|&it| !matches!(self.bank.expr(it).action.form, Form::Op(Op::And | Op::Or)));
        all
    }

    /// What the guess of this rank gives for the tuple of `arguments`, unless it panics.
    pub fn value(
        &mut self,
        library: &mut Library,
        rank: usize,
        arguments: ValueId,
    ) -> Option<ValueId> {
        let Guess { joint, parts } = self.listed[rank];
        let arguments = library.values.parts(arguments).to_vec();
        self.bank.swap_library(library);
        let mut results = [self.bank.run(parts[0], 0, &arguments); 2];
        let is_settled =
            matches!(joint, Joint::Connective(op) if op.short_circuit() == Some(results[0]));
        if !is_settled && parts[0].0 != parts[1].0 {
            results[1] = self.bank.run(parts[1], 0, &arguments);
        }
        self.bank.swap_library(library);
        Some(match joint {
            _ if results[0].0 == FAULT.0 || results[1].0 == FAULT.0 => return None,
            Joint::Alone | Joint::Connective(_) => results[1],
            _ => {
                let fields = &results[..self.arity(library, joint)];
                match joint {
                    Joint::Variant(variant) => library.values.ctor(variant, fields),
                    _ => library.values.tuple(fields),
                }
            }
        })
    }

    fn arity(&self, library: &Library, joint: Joint) -> usize {
        match joint {
            Joint::Alone => 1,
            Joint::Connective(_) => 2,
            Joint::Tuple => library.types.projections(self.goal).map_or(0, <[_]>::len),
            Joint::Variant(variant) => library.types.fields(self.goal, variant).len(),
        }
    }

    /// The guess of this rank, and then the terms that the rows do not tell from it.
    pub fn terms(&mut self, library: &mut Library, rank: usize) -> Vec<Found> {
        let Guess { joint, parts } = self.listed[rank];
        let parts = &parts[..self.arity(library, joint)];
        self.bank.swap_library(library);
        let parts = parts.iter().map_vec(|&part| self.bank.terms(part, 1));
        self.bank.swap_library(library);
        combine(
            0,
            &parts.iter().map_vec(Vec::as_slice),
            &|mut terms| match joint {
                Joint::Alone => terms.remove(0),
                Joint::Connective(op) => Term::Op(op, self.goal, terms),
                Joint::Tuple => Term::Tuple(terms),
                Joint::Variant(variant) => Term::ctor(self.goal, variant, terms),
            },
        )
    }
}
