//! From a wanted result and one operand to the wanted other operand.

use super::Runner;
use crate::search::base::{Base, FAULT, UNKNOWN, is_exact};
use crate::{Op, Value, ValueId};

/// Which operand of a binary operation is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub fn arrange<T>(self, known: T, other: T) -> [T; 2] {
        if self == Self::Left {
            [known, other]
        } else {
            [other, known]
        }
    }
}

impl Runner {
    /// What the other operand must be for `op` to give `goal`: a value, anything, or a fault if nothing will do.
    pub fn invert(
        &mut self,
        cx: &mut Base,
        op: Op,
        side: Side,
        known: ValueId,
        goal: ValueId,
    ) -> ValueId {
        if known.0 == FAULT.0 {
            return FAULT;
        }
        if !is_exact(&cx.library.values, goal) {
            return ValueId::ANY;
        }
        match (op, known) {
            (Op::And, _) if goal == ValueId::TRUE => {
                if known == ValueId::FALSE {
                    FAULT
                } else {
                    goal
                }
            }
            (Op::Or, _) if goal == ValueId::FALSE => {
                if known == ValueId::TRUE {
                    FAULT
                } else {
                    goal
                }
            }
            (_, UNKNOWN) => ValueId::ANY,
            (Op::And | Op::Or | Op::Max | Op::Min, _) if known == goal => ValueId::ANY,
            (Op::And | Op::Or, _) => goal,
            (Op::Max | Op::Min, _) => {
                if self.operate(cx, op, &[known, goal]) == goal {
                    goal
                } else {
                    FAULT
                }
            }
            (Op::Add, _) => self.operate(cx, Op::Sub, &[goal, known]),
            (Op::Sub, _) if side == Side::Left => self.operate(cx, Op::Sub, &[known, goal]),
            (Op::Sub, _) => self.operate(cx, Op::Add, &[goal, known]),
            (Op::Mul, _) => match self.operate(cx, Op::Div, &[goal, known]) {
                FAULT if known == goal => ValueId::ANY,
                FAULT => FAULT,
                factor => {
                    if self.operate(cx, Op::Mul, &[known, factor]) == goal {
                        factor
                    } else {
                        FAULT
                    }
                }
            },
            (Op::Concat, _) => strip(cx, side, known, goal).unwrap_or(FAULT),
            _ => ValueId::ANY,
        }
    }
}

/// What is left of `whole` without `piece` at that side.
fn strip(cx: &mut Base, side: Side, piece: ValueId, whole: ValueId) -> Option<ValueId> {
    cx.meter.spend(4);
    let values = &mut cx.library.values;
    match (values.get(piece), values.get(whole)) {
        (Value::Str(piece), Value::Str(whole)) => {
            let rest = if side == Side::Left {
                whole.strip_prefix(piece)
            } else {
                whole.strip_suffix(piece)
            }?
            .to_owned();
            cx.meter.spend(rest.len() as u64 / 4);
            Some(values.str(&rest))
        }
        (Value::Seq(piece), Value::Seq(whole)) => {
            let rest = if side == Side::Left {
                whole.strip_prefix(piece)
            } else {
                whole.strip_suffix(piece)
            }?
            .to_vec();
            cx.meter.spend(rest.len() as u64 / 4);
            Some(values.seq(&rest))
        }
        _ => None,
    }
}
