//! Running operations backwards: from a wanted result and one operand to the wanted other operand.
//!
//! This reaches terms twice as deep as the bank holds, and finds the literals that they need.

use super::Rules;
use super::query::{QueryId, Reach};
use super::simple::DEAREST_SIMPLE;
use crate::op::{Inverse, Law};
use crate::search::bank::{DEAREST_GUESS, DEAREST_OPERATOR, Kind};
use crate::search::base::{
    Base, ExprId, FAULT, Form, NO_PLACE, ScopeId, UNKNOWN, cost, cost_of, is_value,
};
use crate::search::run::{Side, World};
use crate::{Op, Type, TypeId, Value, ValueId};
use std::rc::Rc;

/// The costliest operand that is tried as the known side.
const DEAREST_KNOWN: u32 = 4;
/// The costliest link of a chain such as `a + b + c + d`, and the costliest such chain.
const DEAREST_LINK: u32 = 2;
const DEAREST_CHAIN: u32 = 32;

/// A query at one cost.
#[derive(Clone, Copy)]
pub struct Goal<'g> {
    pub scope: ScopeId,
    pub ty: TypeId,
    pub worlds: &'g [World],
    pub cost: u32,
}

impl Rules {
    /// The worlds of the other operand, unless some world rules `known` out.
    pub(super) fn other_worlds(
        &mut self,
        cx: &mut Base,
        op: Op,
        side: Side,
        known: ExprId,
        worlds: &[World],
    ) -> Option<Vec<World>> {
        let mut others = Vec::new();
        for world in worlds {
            let value = self.bank.run.value(cx, known, world.row);
            match self.bank.run.invert(cx, op, side, value, world.goal) {
                FAULT => return None,
                goal => others.push(World { goal, ..*world }),
            }
        }
        Some(others)
    }

    pub(super) fn run_backwards(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        reach: Reach,
        cost: u32,
        found: &mut Vec<ExprId>,
    ) {
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        let goal = Goal {
            scope,
            ty,
            worlds: &worlds,
            cost,
        };
        match cx.library.types.get(ty) {
            Type::Int(_) | Type::Float(_) => {}
            Type::Str => return self.concatenations(cx, goal, reach, found),
            Type::Seq(element) => {
                let element = *element;
                self.mappings(cx, goal, element, Reach::Leaf, found);
                return self.concatenations(cx, goal, reach, found);
            }
            _ if ty == TypeId::BOOL => {
                // Dearer ones are among the simple compounds.
                if cost <= DEAREST_SIMPLE {
                    self.guards(cx, goal, found);
                }
            }
            _ => return,
        }
        for &(op, side) in self.operators(cx, ty).iter() {
            let law = op.entry().law;
            if ty != TypeId::BOOL {
                self.with_literal(cx, goal, op, side, found);
            }
            if matches!(reach, Reach::Leaf)
                && (DEAREST_OPERATOR + 1..=DEAREST_GUESS).contains(&cost)
            {
                self.with_guess(cx, goal, op, side, found);
            }
            if law == Law::Adds && reach == Reach::Leaf {
                self.indicators(cx, goal, op, found);
            }
            let from = match reach {
                Reach::Chain(chained, from) if chained == op => from,
                Reach::Leaf if matches!(law, Law::Adds) || ty == TypeId::BOOL => 0,
                _ => continue,
            };
            if (DEAREST_OPERATOR + 1..=DEAREST_CHAIN).contains(&cost) {
                self.chains(cx, goal, op, from, matches!(reach, Reach::Leaf), found);
            }
        }
    }

    /// A term and a literal. One world would fit any such pair, so two must tell the term's values apart.
    fn with_literal(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        op: Op,
        side: Side,
        found: &mut Vec<ExprId>,
    ) {
        let known_cost = goal.cost.saturating_sub(cost_of(op) + cost::SHARED_LITERAL);
        if known_cost == 0 || known_cost > DEAREST_OPERATOR || goal.worlds.len() < 2 {
            return;
        }
        // The literal goes where a programmer puts it: `n * 2`.
        let side = if op.entry().law.commutes() {
            Side::Left
        } else {
            side
        };
        'terms: for &known in self
            .bank
            .guess(cx, goal.scope, goal.ty, Kind::Elimination, known_cost)
            .iter()
        {
            let (mut literal, mut first_value, mut varies) = (ValueId::ANY, UNKNOWN, false);
            for world in goal.worlds {
                let value = self.bank.run.value(cx, known, world.row);
                let wanted = self.bank.run.invert(cx, op, side, value, world.goal);
                if wanted.0 == FAULT.0
                    || wanted.0 != literal.0
                        && literal.0 != ValueId::ANY.0
                        && wanted.0 != ValueId::ANY.0
                {
                    continue 'terms;
                }
                if wanted.0 != ValueId::ANY.0 {
                    literal = wanted;
                }
                if is_value(value) && world.goal.0 != ValueId::ANY.0 {
                    varies |= is_value(first_value) && first_value.0 != value.0;
                    first_value = value;
                }
            }
            // Adding a negative number is a subtraction, which is found too.
            let is_odd = literal == ValueId::ANY
                || matches!((op.entry().law, cx.library.values.get(literal)), (Law::Adds | Law::Free, Value::Int(int)) if int.is_negative());
            if varies && !is_odd && !cx.is_plain_constant(literal) && !cx.exprs.get(known).walks {
                let literal =
                    cx.exprs
                        .add(Form::Literal(literal), goal.ty, cost::SHARED_LITERAL, &[]);
                self.keep_if_satisfying(cx, goal, op, side.arrange(known, literal), found);
            }
        }
    }

    /// A small term, and a guess that is looked up by the value it needs.
    fn with_guess(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        op: Op,
        side: Side,
        found: &mut Vec<ExprId>,
    ) {
        let both = goal.cost - cost_of(op);
        let dearest = DEAREST_KNOWN.min(
            if side == Side::Left && !op.entry().law.commutes() {
                both - 1
            } else {
                both
            } / 2,
        );
        for known_cost in 1..=dearest {
            'terms: for known in self.bank.guess_any(cx, goal.scope, goal.ty, known_cost) {
                if cx.meter.is_spent() || self.is_neutral(cx, op, known) {
                    continue;
                }
                let mut pivot = None;
                for world in goal.worlds {
                    let value = self.bank.run.value(cx, known, world.row);
                    match self.bank.run.invert(cx, op, side, value, world.goal) {
                        FAULT => continue 'terms,
                        ValueId::ANY => {}
                        wanted => {
                            pivot = Some((world.row, wanted));
                            break;
                        }
                    }
                }
                let others = match pivot {
                    Some((row, wanted)) => {
                        self.look_up(cx, row, goal.ty, both - known_cost, wanted)
                    }
                    None if matches!(cx.exprs.get(known).form, Form::Call(_)) => self
                        .bank
                        .guess(
                            cx,
                            goal.scope,
                            goal.ty,
                            Kind::Elimination,
                            both - known_cost,
                        )
                        .to_vec(),
                    None => continue,
                };
                others.into_iter().for_each(|other| {
                    self.keep_if_satisfying(cx, goal, op, side.arrange(known, other), found)
                });
            }
        }
    }

    pub(super) fn keep_if_satisfying(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        op: Op,
        operands: [ExprId; 2],
        found: &mut Vec<ExprId>,
    ) {
        cx.meter.spend(3);
        let term = cx.exprs.add(Form::Op(op), goal.ty, cost_of(op), &operands);
        if !cx.exprs.get(term).walks && self.bank.run.may_satisfy(cx, term, goal.worlds) {
            found.push(term)
        } else {
            cx.exprs.discard(term)
        }
    }

    /// A link from the bank's place `from` on, and a query for the rest of the chain.
    fn chains(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        op: Op,
        from: usize,
        is_outermost: bool,
        found: &mut Vec<ExprId>,
    ) {
        let dearest = if op.entry().law == Law::Adds {
            DEAREST_LINK
        } else {
            DEAREST_KNOWN
        };
        for link_cost in 1..=dearest {
            for link in self.bank.guess_any(cx, goal.scope, goal.ty, link_cost) {
                let place = cx.exprs.get(link).place;
                if place < from
                    || self.is_neutral(cx, op, link)
                    || cx.meter.is_spent()
                    || link_cost > DEAREST_LINK && !is_outermost
                {
                    continue;
                }
                let Some(worlds) = self.other_worlds(cx, op, Side::Left, link, goal.worlds) else {
                    continue;
                };
                if worlds.iter().all(|world| world.goal == ValueId::ANY) {
                    continue;
                }
                let from = if link_cost > DEAREST_LINK {
                    0
                } else {
                    place + 1
                };
                let rest = self.ask(cx, goal.scope, goal.ty, Reach::Chain(op, from), &worlds);
                for &rest in self
                    .leaves(cx, rest, goal.cost - cost_of(op) - link_cost)
                    .iter()
                {
                    let is_guessed = cx.exprs.get(rest).place != NO_PLACE;
                    let is_found_already = is_outermost && is_guessed && goal.cost <= DEAREST_GUESS;
                    if !is_found_already && cx.exprs.get(rest).slots != 0 {
                        let side = if cx.exprs.get(link).slots == 0 {
                            Side::Right
                        } else {
                            Side::Left
                        };
                        self.keep_if_satisfying(cx, goal, op, side.arrange(link, rest), found);
                    }
                }
            }
        }
    }

    /// Whether `known` is a constant that makes `op` do nothing, or nothing useful.
    fn is_neutral(&mut self, cx: &mut Base, op: Op, known: ExprId) -> bool {
        match cx.exprs.get(known).form {
            Form::Ctor(_) => true,
            Form::Literal(literal) if op.entry().law != Law::Picks => {
                self.bank.run.operate(cx, op, &[literal, literal]) == literal
            }
            _ => false,
        }
    }

    /// The operators on `ty` that can be run backwards, each with the side that is known.
    fn operators(&mut self, cx: &Base, ty: TypeId) -> Rc<[(Op, Side)]> {
        let find = || {
            let mut operators = Vec::new();
            for &op in cx.ops.all.iter() {
                let sides: &[Side] = match (op.entry().law, op.entry().inverse) {
                    _ if !op.entry().scheme.accepts(&cx.library.types, &[ty, ty], ty) => &[],
                    (Law::Picks, _) => &[Side::Left],
                    (_, Inverse::Commuted(_)) => &[Side::Right],
                    (_, Inverse::Sides(..)) => &[Side::Right, Side::Left],
                    _ => &[],
                };
                operators.extend(sides.iter().map(|&side| (op, side)));
            }
            operators.into()
        };
        self.operators.entry(ty).or_insert_with(find).clone()
    }
}
