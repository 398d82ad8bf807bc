//! Cutting a wanted string or sequence into pieces.

use super::Rules;
use super::backwards::Goal;
use super::query::Reach;
use crate::op::Law;
use crate::search::bank::{DEAREST_OPERATOR, Kind};
use crate::search::base::{Base, Expr, ExprId, Form, cost, cost_of, is_value, texts};
use crate::search::run::{Side, World};
use crate::{Collect, Type, TypeId, Value, ValueId};

const DEAREST_PIECE: u32 = 10;
const LONGEST_END: usize = 3;
const LONGEST_LITERAL_PIECE: usize = 200;

impl Rules {
    /// A first piece that starts every goal, and a query for what follows it.
    pub(super) fn concatenations(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        reach: Reach,
        found: &mut Vec<ExprId>,
    ) {
        let op = cx.ops.appends;
        let both = goal.cost - cost_of(op);
        for piece_cost in 1..both.min(DEAREST_PIECE + 1) {
            let mut pieces = self
                .bank
                .guess(cx, goal.scope, goal.ty, Kind::Elimination, piece_cost)
                .to_vec();
            pieces.retain(|&piece| {
                !matches!(cx.exprs.get(piece).form.law(), Law::Appends)
                    && !cx.exprs.get(piece).walks
            });
            match *cx.library.types.get(goal.ty) {
                Type::Seq(element) => {
                    pieces.extend(self.first_elements(cx, goal, element, piece_cost))
                }
                _ if reach != Reach::AfterLiteral
                    && matches!(piece_cost.checked_sub(cost::PIECE), Some(0 | cost::ECHO)) =>
                {
                    pieces.extend(self.common_prefixes(cx, goal, piece_cost));
                }
                _ => {}
            }
            for piece in pieces {
                let Some(worlds) = self.other_worlds(cx, op, Side::Left, piece, goal.worlds) else {
                    continue;
                };
                let is_blind = worlds.iter().all(|world| world.goal == ValueId::ANY);
                if is_blind && cx.exprs.get(piece).recurses && both - piece_cost == cost::PIECE {
                    for end in common_ends(cx, goal) {
                        found.push(
                            cx.exprs
                                .add(Form::Op(op), goal.ty, cost_of(op), &[piece, end]),
                        );
                    }
                }
                if cx.meter.is_spent()
                    || worlds == goal.worlds && !cx.exprs.get(piece).recurses
                    || is_blind && piece_cost > DEAREST_OPERATOR
                {
                    continue;
                }
                let is_literal = matches!(cx.exprs.get(piece).form, Form::Literal(_));
                let reach = if is_literal {
                    Reach::AfterLiteral
                } else {
                    Reach::Chain(op, 0)
                };
                let rest = self.ask(cx, goal.scope, goal.ty, reach, &worlds);
                for &rest in self.leaves(cx, rest, both - piece_cost).iter() {
                    let Expr { slots, cost, .. } = *cx.exprs.get(rest);
                    let is_empty = slots == 0
                        && cost == cost::NODE
                        && !matches!(cx.exprs.get(rest).form, Form::Component(..));
                    if !is_empty {
                        cx.meter.spend(4);
                        found.push(cx.exprs.add(
                            Form::Op(op),
                            goal.ty,
                            cost_of(op),
                            &[piece, rest],
                        ));
                    }
                }
            }
        }
    }

    /// The sequences of one element, at this cost, that may start every goal.
    fn first_elements(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        element: TypeId,
        cost: u32,
    ) -> Vec<ExprId> {
        let values = &cx.library.values;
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
        let query = self.ask(cx, goal.scope, element, Reach::Leaf, &worlds);
        let firsts = self.leaves(cx, query, cost - cost::NODE);
        firsts
            .iter()
            .map_vec(|&first| cx.exprs.add(Form::Seq, goal.ty, cost::NODE, &[first]))
    }

    /// The literals of this cost that start every goal and end where some term's text may begin.
    fn common_prefixes(&mut self, cx: &mut Base, goal: Goal<'_>, cost: u32) -> Vec<ExprId> {
        let values = &cx.library.values;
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
        if let Some(&World { row, .. }) = pivot {
            let mut sources = vec![self.bank.run.env_of(row)];
            let call = cost::RECURSION + cost::NODE;
            for &term in self
                .bank
                .guess(cx, goal.scope, goal.ty, Kind::Elimination, call)
                .iter()
            {
                if cx.exprs.get(term).recurses {
                    sources.push(self.bank.run.value(cx, term, row));
                }
            }
            for source in sources.into_iter().filter(|&source| is_value(source)) {
                texts(&cx.library.values, source, &mut inputs);
            }
        }
        cx.meter.spend(20 + (longest * (2 + inputs.len())) as u64);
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
            let literal = cx.library.values.str(&first[..end]);
            if cost::PIECE + self.echo(cx, literal, goal.worlds) == cost {
                literals.push(cx.exprs.add(Form::Literal(literal), goal.ty, cost, &[]));
            }
        }
        literals
    }
}

/// The punctuation that ends every goal. After a recursive call whose text is not known yet, nothing
/// else shows how a bracket is closed.
fn common_ends(cx: &mut Base, goal: Goal<'_>) -> Vec<ExprId> {
    let goals = goal
        .worlds
        .iter()
        .filter_map(|world| match cx.library.values.get(world.goal) {
            Value::Str(text) => Some(text.to_owned()),
            _ => None,
        });
    let (goals, mut ends) = (goals.collect_vec(), Vec::new());
    let first = goals.first().map_or("", String::as_str);
    for (at, letter) in first.char_indices().rev().take(LONGEST_END) {
        if letter.is_alphanumeric() || !goals.iter().all(|text| text.ends_with(&first[at..])) {
            break;
        }
        let literal = Form::Literal(cx.library.values.str(&first[at..]));
        ends.push(cx.exprs.add(literal, goal.ty, cost::PIECE, &[]));
    }
    cx.meter.spend(10 * goals.len() as u64);
    ends
}
