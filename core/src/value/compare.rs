//! The order of values.

use super::{Value, ValueId, Values};
use std::cmp::Ordering;

impl Values {
    /// The order that Rust derives, made total. It does not depend on when values were interned.
    pub fn compare(&self, mut left: ValueId, mut right: ValueId) -> Ordering {
        // The first parts that differ decide, so this is a loop and needs no stack.
        while left != right {
            let (lefts, rights) = match (self.get(left), self.get(right)) {
                (Value::Int(a), Value::Int(b)) => return a.cmp(&b),
                (Value::Float(a), Value::Float(b)) => {
                    return a.get().total_cmp(&b.get()).then(a.cmp(&b));
                }
                (Value::Char(a), Value::Char(b)) => return a.cmp(&b),
                (Value::Str(a), Value::Str(b)) | (Value::Foreign(a), Value::Foreign(b)) => {
                    return a.cmp(b);
                }
                (Value::Helper(a), Value::Helper(b)) => return a.cmp(&b),
                (Value::Function(a), Value::Function(b)) => return a.cmp(&b),
                (Value::Ctor(a, _), Value::Ctor(b, _)) if a != b => return a.cmp(&b),
                (Value::Ctor(..), Value::Ctor(..)) => (self.parts(left), self.parts(right)),
                (Value::Tuple(a), Value::Tuple(b)) | (Value::Seq(a), Value::Seq(b)) => (a, b),
                (Value::Closure(f, xs, a), Value::Closure(g, ys, b)) => match (f, xs).cmp(&(g, ys))
                {
                    Ordering::Equal => (a, b),
                    order => return order,
                },
                _ => {
                    let kind = |id: ValueId| self.nodes.at(id.0 as usize).kind as u8;
                    return kind(left).cmp(&kind(right));
                }
            };
            match lefts.iter().zip(rights).find(|(a, b)| a != b) {
                Some((&a, &b)) => (left, right) = (a, b),
                None => return lefts.len().cmp(&rights.len()),
            }
        }
        Ordering::Equal
    }
}
