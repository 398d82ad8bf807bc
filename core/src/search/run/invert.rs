//! From a wanted result and one operand to the wanted other operand.

use super::Runner;
use crate::op::{Inverse, Law};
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
        let entry = op.entry();
        if let Some(decisive) = op.short_circuit() {
            return match (goal.0 == decisive.0, known) {
                (false, _) if known.0 == decisive.0 => FAULT,
                (true, _) if known.0 == decisive.0 || known.0 == UNKNOWN.0 => ValueId::ANY,
                _ => goal,
            };
        }
        let other = match (entry.law, entry.inverse, side) {
            _ if known.0 == UNKNOWN.0 => return ValueId::ANY,
            (Law::Appends, ..) => return strip(cx, side, known, goal).unwrap_or(FAULT),
            (Law::Picks, ..) if known.0 == goal.0 => return ValueId::ANY,
            (Law::Picks, ..) => goal,
            (_, Inverse::Sides(_, right), Side::Left) => self.operate(cx, right, &[known, goal]),
            (_, Inverse::Sides(left, _) | Inverse::Commuted(left), _) => {
                self.operate(cx, left, &[goal, known])
            }
            _ => return ValueId::ANY,
        };
        match (entry.law, other) {
            // Zero times anything is zero.
            (Law::Commutes, FAULT) if known == goal => ValueId::ANY,
            (_, FAULT) => FAULT,
            (Law::Commutes | Law::Picks, _) if self.operate(cx, op, &[known, other]) != goal => {
                FAULT
            }
            _ => other,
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
