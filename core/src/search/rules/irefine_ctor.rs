//! IRefine-Ctor: the constructor that all goals share. A literal is one without fields.

use super::Rules;
use super::query::{QueryId, Reach};
use crate::search::base::{Base, ExprId, Form, cost, texts};
use crate::search::run::World;
use crate::{Collect, Type, Value, ValueId, Variant};

const MOST_ECHOES: u32 = 4;

impl Rules {
    /// The constant that is the goal in every world.
    pub(super) fn irefine_literal(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        goal: ValueId,
        cost: u32,
        found: &mut Vec<ExprId>,
    ) {
        let query = self.query(id);
        let (ty, worlds) = (query.ty, query.worlds.clone());
        let is_barred = query.reach == Reach::AfterLiteral;
        if is_barred
            || cost > cost::LONE_TEXT + cost::ECHO * MOST_ECHOES
            || worlds
                .iter()
                .any(|world| world.goal != goal && world.goal != ValueId::ANY)
        {
            return;
        }
        let support = worlds.iter().filter(|world| world.goal == goal).count();
        let price = match cx.library.values.get(goal) {
            _ if cx.is_plain_constant(goal) => cost::NODE,
            Value::Str(_) if matches!(query.reach, Reach::Chain(..)) => {
                cost::PIECE + self.echo(cx, goal, &worlds)
            }
            Value::Str(_) | Value::Char(_) if support == 1 => {
                cost::LONE_TEXT + self.echo(cx, goal, &worlds)
            }
            _ if support == 1 => cost::LONE_NUMBER,
            _ => cost::SHARED_LITERAL,
        };
        if price == cost {
            found.push(cx.exprs.add(Form::Literal(goal), ty, cost, &[]));
        }
    }

    /// What a literal string costs extra for the parts of the input that it contains in every world.
    pub(super) fn echo(&mut self, cx: &mut Base, literal: ValueId, worlds: &[World]) -> u32 {
        let Value::Str(text) = cx.library.values.get(literal) else {
            return 0;
        };
        let mut fewest = MOST_ECHOES;
        for world in worlds.iter().filter(|world| world.goal != ValueId::ANY) {
            let (mut inputs, mut echoed) = (Vec::new(), Vec::new());
            texts(
                &cx.library.values,
                self.bank.run.env_of(world.row),
                &mut inputs,
            );
            cx.meter.spend(10 + 8 * inputs.len() as u64);
            for input in inputs {
                // A single letter is in many a word by chance.
                let is_telling = input.len() > 1 || !input.starts_with(char::is_alphabetic);
                if is_telling && text.contains(&input) && !echoed.contains(&input) {
                    echoed.push(input);
                }
            }
            fewest = fewest.min(echoed.len() as u32);
        }
        cost::ECHO * fewest
    }

    /// IRefine-Ctor, IRefine-Tuple and IRefine-Unit, and the same for a sequence of fixed length.
    pub(super) fn irefine_ctor(
        &mut self,
        cx: &mut Base,
        id: QueryId,
        shaped: ValueId,
        cost: u32,
        found: &mut Vec<ExprId>,
    ) {
        let query = self.query(id);
        let (scope, ty, worlds) = (query.scope, query.ty, query.worlds.clone());
        let reach = Reach::leaf(query.reach == Reach::Simple);
        let (types, values) = (&cx.library.types, &cx.library.values);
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
            .checked_sub(cost::NODE + fields.len() as u32)
            .filter(|_| worlds.iter().all(is_alike))
        else {
            return;
        };
        let mut parts = Vec::new();
        for (at, &field) in fields.iter().enumerate() {
            let goal_of = |world: &World| World {
                goal: cx.goal_of_part(world.goal, at),
                ..*world
            };
            let part = self.ask(cx, scope, field, reach, &worlds.iter().map_vec(goal_of));
            let Some(least) = self.cheapest_leaf(cx, part, slack + 1) else {
                return;
            };
            slack -= least - 1;
            parts.push((part, least));
        }
        self.combinations(cx, (form, ty), &parts, slack, &mut Vec::new(), found);
    }
}
