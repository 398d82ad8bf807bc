//! Goals, which are values with [`ValueId::ANY`] for their free parts, and the two ways to have no value.

use super::Base;
use crate::{Value, ValueId, Values};

/// The value depends on an arm that is not written yet.
pub const UNKNOWN: ValueId = ValueId(u32::MAX);
/// There is no value, or not the one that was wanted.
pub const FAULT: ValueId = ValueId(u32::MAX - 1);

#[inline(always)]
pub fn is_value(value: ValueId) -> bool {
    value.0 < FAULT.0
}

/// Whether a goal is one value.
#[inline(always)]
pub fn is_exact(values: &Values, goal: ValueId) -> bool {
    values.size(goal) != u32::MAX
}

impl Base {
    pub fn goal_of_part(&self, goal: ValueId, index: usize) -> ValueId {
        self.library
            .values
            .parts(goal)
            .get(index)
            .copied()
            .unwrap_or(ValueId::ANY)
    }

    /// Whether `value` is, or may turn out to be, what `goal` asks for.
    #[inline(always)]
    pub fn admits(&self, goal: ValueId, value: ValueId) -> bool {
        match value {
            FAULT => false,
            UNKNOWN => true,
            _ => {
                value.0 == goal.0
                    || !is_exact(&self.library.values, goal) && self.fits_outline(goal, value)
            }
        }
    }

    fn fits_outline(&self, goal: ValueId, value: ValueId) -> bool {
        let values = &self.library.values;
        match (values.get(goal), values.get(value)) {
            _ if goal == ValueId::ANY => true,
            (Value::Ctor(wanted, goal), Value::Ctor(found, value)) => {
                wanted == found && self.admits(goal, value)
            }
            (Value::Tuple(goals), Value::Tuple(parts)) | (Value::Seq(goals), Value::Seq(parts)) => {
                goals.len() == parts.len()
                    && goals
                        .iter()
                        .zip(parts)
                        .all(|(&goal, &part)| self.admits(goal, part))
            }
            _ => false,
        }
    }

    #[inline(always)]
    pub fn meet(&self, value: ValueId, goal: ValueId) -> ValueId {
        if goal.0 == ValueId::ANY.0 || self.admits(goal, value) {
            value
        } else {
            FAULT
        }
    }
}
