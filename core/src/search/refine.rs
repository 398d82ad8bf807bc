//! Refinement: the terms without a match that may answer a query, top-down from its goals.

use super::Engine;
use super::evidence::{is_exact, is_scalar, texts};
use super::expr::{ExprId, ExprList, Form, slot_bit};
use super::fields::Role;
use super::guess::{DEAREST_GUESS, Kind};
use super::query::{QueryId, Reach, World};
use super::rank;
use super::simple::DEAREST_SIMPLE;
use crate::ordered::Sort;
use crate::{Collect, Op, Type, TypeId, Value, ValueId, Variant};

/// Fields that each have several answers of one cost multiply. This many is more than get tried.
const MOST_COMBINATIONS: usize = 4000;
const MOST_ECHOES: u32 = 4;

impl Engine<'_> {
    /// The terms of exactly this cost that may answer the query.
    pub(super) fn leaves(&mut self, id: QueryId, cost: u32) -> ExprList {
        loop {
            let known = &self.query(id).leaves;
            if let Some(leaves) = known.get(cost as usize) {
                return leaves.clone();
            }
            let (next, mut found) = (known.len() as u32, Vec::new());
            match self.query(id).reach {
                Reach::Nested(nesting, allows_leaves) => {
                    return self.plain_leaves(
                        id,
                        Reach::leaf(nesting.room.is_simple),
                        if allows_leaves { cost } else { 0 },
                    );
                }
                Reach::Simple if cost <= DEAREST_SIMPLE || self.query(id).ty == TypeId::STR => {
                    return self.plain_leaves(id, Reach::Leaf, cost);
                }
                _ if next == 0 || self.is_spent() => {}
                Reach::Simple if next <= DEAREST_SIMPLE => {
                    let leaves = self.plain_leaves(id, Reach::Leaf, next);
                    found.extend(leaves.iter());
                }
                Reach::Simple => self.refine_simply(id, next, &mut found),
                _ => self.refine(id, next, &mut found),
            }
            let leaves = if found.is_empty() && next > 0 {
                self.query(id).leaves[0].clone()
            } else {
                found.into()
            };
            self.query_mut(id).leaves.push(leaves);
        }
    }

    fn plain_leaves(&mut self, id: QueryId, reach: Reach, cost: u32) -> ExprList {
        let query = self.query(id);
        let plain = match query.plain {
            Some(plain) => plain,
            None => {
                let plain = self.ask(query.scope, query.ty, reach, &query.worlds.clone());
                *self.query_mut(id).plain.insert(plain)
            }
        };
        self.leaves(plain, cost)
    }

    /// The least cost, up to `most`, at which the query has a leaf.
    pub(super) fn cheapest_leaf(&mut self, id: QueryId, most: u32) -> Option<u32> {
        self.steps += 2;
        (1..=most).find(|&cost| !self.leaves(id, cost).is_empty())
    }

    fn refine(&mut self, id: QueryId, cost: u32, found: &mut Vec<ExprId>) {
        self.steps += 12;
        let query = self.query(id);
        let (scope, ty, reach, worlds) = (query.scope, query.ty, query.reach, query.worlds.clone());
        let Some(&shaped) = worlds.iter().find(|world| world.goal != ValueId::ANY) else {
            // Nothing to go by: every term is a candidate.
            found.extend(self.guess_any(scope, ty, cost));
            if let Some(suggested) = self
                .evidence
                .suggested
                .get(&ty)
                .filter(|_| cost == rank::SHARED_LITERAL)
            {
                found.extend(
                    suggested
                        .iter()
                        .map(|&literal| self.exprs.add(Form::Literal(literal), ty, cost, &[])),
                );
            }
            return found.retain(|&term| self.may_satisfy(term, &worlds));
        };
        self.irefine_guess(id, cost, found);
        let shape = self.library.types.get(ty);
        if is_scalar(shape) {
            self.irefine_literal(id, shaped.goal, cost, found);
        } else if !matches!(shape, Type::Opaque(_) | Type::Fun(..)) {
            self.irefine_ctor(id, shaped.goal, cost, found);
        }
        if cost == rank::NODE
            && (ty, self.problem.result, self.role) == (TypeId::BOOL, TypeId::BOOL, Role::Whole)
        {
            // A verdict equals some flag by chance half the time. In a field, though, a flag is likely copied.
            let params = slot_bit(self.problem.params.len()) - 1;
            found.order_by_key(|&term| self.exprs.get(term).slots & params != 0);
        }
        self.run_backwards(id, reach, cost, found);
        if reach == Reach::Leaf {
            self.add_simple_compounds(id, cost, found);
        }
    }

    /// IRefine-Guess: the elimination forms that give the goal.
    fn irefine_guess(&mut self, id: QueryId, cost: u32, found: &mut Vec<ExprId>) {
        if cost > DEAREST_GUESS {
            return;
        }
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        let candidates = match worlds
            .iter()
            .find(|world| is_exact(&self.library.values, world.goal))
        {
            Some(pivot) => self.look_up(pivot.row, ty, cost, pivot.goal),
            None => self.guess(scope, ty, Kind::Elimination, cost).to_vec(),
        };
        for candidate in candidates {
            // With a goal to cut up, concatenations are found backwards.
            if !matches!(self.exprs.get(candidate).form, Form::Op(Op::Concat))
                && self.may_satisfy(candidate, &worlds)
            {
                found.push(candidate);
            }
        }
    }

    /// The constant that is the goal in every world.
    fn irefine_literal(&mut self, id: QueryId, goal: ValueId, cost: u32, found: &mut Vec<ExprId>) {
        let query = self.query(id);
        let (ty, worlds) = (query.ty, query.worlds.clone());
        let is_barred = query.reach == Reach::AfterLiteral;
        if is_barred
            || cost > rank::LONE_TEXT + rank::ECHO * MOST_ECHOES
            || worlds
                .iter()
                .any(|world| world.goal != goal && world.goal != ValueId::ANY)
        {
            return;
        }
        let support = worlds.iter().filter(|world| world.goal == goal).count();
        let price = match self.library.values.get(goal) {
            _ if self.is_plain_constant(goal) => rank::NODE,
            Value::Str(_) if matches!(query.reach, Reach::Chain(..)) => {
                rank::PIECE + self.echo(goal, &worlds)
            }
            Value::Str(_) | Value::Char(_) if support == 1 => {
                rank::LONE_TEXT + self.echo(goal, &worlds)
            }
            _ if support == 1 => rank::LONE_NUMBER,
            _ => rank::SHARED_LITERAL,
        };
        if price == cost {
            found.push(self.exprs.add(Form::Literal(goal), ty, cost, &[]));
        }
    }

    /// What a literal string costs extra for the parts of the input that it contains in every world.
    pub(super) fn echo(&mut self, literal: ValueId, worlds: &[World]) -> u32 {
        let Value::Str(text) = self.library.values.get(literal) else {
            return 0;
        };
        let mut fewest = MOST_ECHOES;
        for world in worlds.iter().filter(|world| world.goal != ValueId::ANY) {
            let (mut inputs, mut echoed) = (Vec::new(), Vec::new());
            texts(&self.library.values, self.env_of(world.row), &mut inputs);
            self.steps += 10 + 8 * inputs.len() as u64;
            for input in inputs {
                // A single letter is in many a word by chance.
                let is_telling = input.len() > 1 || !input.starts_with(char::is_alphabetic);
                if is_telling && text.contains(&input) && !echoed.contains(&input) {
                    echoed.push(input);
                }
            }
            fewest = fewest.min(echoed.len() as u32);
        }
        rank::ECHO * fewest
    }

    /// IRefine-Ctor, IRefine-Tuple and IRefine-Unit, and the same for a sequence of fixed length.
    pub(super) fn irefine_ctor(
        &mut self,
        id: QueryId,
        shaped: ValueId,
        cost: u32,
        found: &mut Vec<ExprId>,
    ) {
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        let reach = Reach::leaf(query.reach == Reach::Simple);
        let (types, values) = (&self.library.types, &self.library.values);
        let (form, fields) = match types.get(ty) {
            Type::Tuple(fields) => (Form::Tuple, fields.clone()),
            Type::Seq(element) => (Form::Seq, vec![*element; values.parts(shaped).len()]),
            _ => (
                Form::Ctor(values.variant(shaped)),
                types.fields(ty, values.variant(shaped)).to_vec(),
            ),
        };
        let layer = |goal| {
            (
                values.variant(goal),
                if form == Form::Seq {
                    values.parts(goal).len()
                } else {
                    0
                },
            )
        };
        let wanted: (Variant, usize) = layer(shaped);
        let is_alike = |world: &World| world.goal == ValueId::ANY || layer(world.goal) == wanted;
        let Some(mut slack) = cost
            .checked_sub(rank::NODE + fields.len() as u32)
            .filter(|_| worlds.iter().all(is_alike))
        else {
            return;
        };
        let mut parts = Vec::new();
        for (at, &field) in fields.iter().enumerate() {
            let goal_of = |world: &World| World {
                goal: self.goal_of_part(world.goal, at),
                ..*world
            };
            let part = self.ask(scope, field, reach, &worlds.iter().map_vec(goal_of));
            let Some(least) = self.cheapest_leaf(part, slack + 1) else {
                return;
            };
            slack -= least - 1;
            parts.push((part, least));
        }
        self.combinations(form, ty, &parts, slack, &mut Vec::new(), found);
    }

    pub(super) fn goal_of_part(&self, goal: ValueId, index: usize) -> ValueId {
        self.library
            .values
            .parts(goal)
            .get(index)
            .copied()
            .unwrap_or(ValueId::ANY)
    }

    /// Every choice of a leaf for each part that spends exactly `slack` beyond their least costs.
    fn combinations(
        &mut self,
        form: Form,
        ty: TypeId,
        parts: &[(QueryId, u32)],
        slack: u32,
        chosen: &mut Vec<ExprId>,
        found: &mut Vec<ExprId>,
    ) {
        self.steps += 4;
        let Some((&(part, least), later)) = parts.split_first() else {
            return found
                .extend((slack == 0).then(|| self.exprs.add(form, ty, rank::NODE, chosen)));
        };
        for extra in if later.is_empty() { slack } else { 0 }..=slack {
            for &leaf in self.leaves(part, least + extra).iter() {
                if found.len() >= MOST_COMBINATIONS || self.is_spent() {
                    return;
                }
                if !self.exprs.get(leaf).walks {
                    chosen.push(leaf);
                    self.combinations(form, ty, later, slack - extra, chosen, found);
                    chosen.pop();
                }
            }
        }
    }
}
