//! Cutting a wanted string or sequence into pieces.

use super::Engine;
use super::backwards::{Goal, Side, cost_of};
use super::expr::{Expr, ExprId, Form};
use super::guess::Kind;
use super::producer::DEAREST_OPERATOR;
use super::query::{Reach, World};
use super::rank;
use crate::{Collect, Op, Type, TypeId, Value, ValueId};

const DEAREST_PIECE: u32 = 10;
const LONGEST_LITERAL_PIECE: usize = 200;

impl Engine<'_> {
    /// A first piece that starts every goal, and a query for what follows it.
    pub(super) fn concatenations(&mut self, goal: Goal<'_>, reach: Reach, found: &mut Vec<ExprId>) {
        let both = goal.cost - cost_of(Op::Concat);
        for piece_cost in 1..both.min(DEAREST_PIECE + 1) {
            let mut pieces = self
                .guess(goal.scope, goal.ty, Kind::Elimination, piece_cost)
                .to_vec();
            pieces.retain(|&piece| {
                !matches!(self.exprs.get(piece).form, Form::Op(Op::Concat))
                    && !self.exprs.get(piece).walks
            });
            match *self.library.types.get(goal.ty) {
                Type::Seq(element) => pieces.extend(self.first_elements(goal, element, piece_cost)),
                _ if reach != Reach::AfterLiteral
                    && matches!(piece_cost.checked_sub(rank::PIECE), Some(0 | rank::ECHO)) =>
                {
                    pieces.extend(self.common_prefixes(goal, piece_cost));
                }
                _ => {}
            }
            for piece in pieces {
                let Some(worlds) = self.other_worlds(Op::Concat, Side::Left, piece, goal.worlds)
                else {
                    continue;
                };
                let is_blind = worlds.iter().all(|world| world.goal == ValueId::ANY);
                if self.is_spent()
                    || worlds == goal.worlds && !self.exprs.get(piece).recurses
                    || is_blind && piece_cost > DEAREST_OPERATOR
                {
                    continue;
                }
                let is_literal = matches!(self.exprs.get(piece).form, Form::Literal(_));
                let reach = if is_literal {
                    Reach::AfterLiteral
                } else {
                    Reach::Chain(Op::Concat, 0)
                };
                let rest = self.ask(goal.scope, goal.ty, reach, &worlds);
                for &rest in self.leaves(rest, both - piece_cost).iter() {
                    let Expr { slots, cost, .. } = *self.exprs.get(rest);
                    let is_empty = slots == 0
                        && cost == rank::NODE
                        && !matches!(self.exprs.get(rest).form, Form::Component(..));
                    if !is_empty {
                        self.steps += 4;
                        found.push(self.exprs.add(
                            Form::Op(Op::Concat),
                            goal.ty,
                            cost_of(Op::Concat),
                            &[piece, rest],
                        ));
                    }
                }
            }
        }
    }

    /// The sequences of one element, at this cost, that may start every goal.
    fn first_elements(&mut self, goal: Goal<'_>, element: TypeId, cost: u32) -> Vec<ExprId> {
        let values = &self.library.values;
        let first = |world: &World| match world.goal {
            ValueId::ANY => Some(*world),
            whole => Some(World {
                goal: *values.parts(whole).first()?,
                ..*world
            }),
        };
        let Some(worlds) = goal.worlds.iter().try_map_vec(first) else {
            return Vec::new();
        };
        let query = self.ask(goal.scope, element, Reach::Leaf, &worlds);
        let firsts = self.leaves(query, cost - rank::NODE);
        firsts
            .iter()
            .map_vec(|&first| self.exprs.add(Form::Seq, goal.ty, rank::NODE, &[first]))
    }

    /// The literals of this cost that start every goal and end where some term's text may begin.
    fn common_prefixes(&mut self, goal: Goal<'_>, cost: u32) -> Vec<ExprId> {
        let values = &self.library.values;
        let text = |world: &World| {
            if let Value::Str(text) = values.get(world.goal) {
                Some(text)
            } else {
                None
            }
        };
        let mut goals = goal.worlds.iter().filter_map(text);
        let Some(first) = goals.next() else {
            return Vec::new();
        };
        let shared = |other: &str| {
            first
                .bytes()
                .zip(other.bytes())
                .take_while(|(a, b)| a == b)
                .count()
        };
        let longest = goals
            .map(shared)
            .fold(first.len().min(LONGEST_LITERAL_PIECE), usize::min);
        if longest == 0 {
            return Vec::new();
        }
        let first = first.to_owned();
        let mut inputs = Vec::new();
        let pivot = goal.worlds.iter().find(|world| text(world).is_some());
        pivot.inspect(|world| super::evidence::texts(values, self.env_of(world.row), &mut inputs));
        self.steps += 20 + (longest * (2 + inputs.len())) as u64;
        let ends = (1..=longest).filter(|&end| {
            let is_word_break = || {
                first[end..].starts_with(char::is_alphanumeric)
                    && !first[..end].ends_with(char::is_alphanumeric)
            };
            first.is_char_boundary(end)
                && (end == longest
                    || is_word_break()
                    || inputs.iter().any(|input| first[end..].starts_with(input)))
        });
        let mut literals = Vec::new();
        for end in ends {
            let literal = self.library.values.str(&first[..end]);
            if rank::PIECE + self.echo(literal, goal.worlds) == cost {
                literals.push(self.exprs.add(Form::Literal(literal), goal.ty, cost, &[]));
            }
        }
        literals
    }
}
