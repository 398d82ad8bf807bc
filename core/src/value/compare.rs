//! The order of values.

use super::{Value, ValueId, Values};
use std::cmp::Ordering;

impl Values {
    /// What a derived `==` gives.
    #[inline(always)]
    pub fn equal(&self, left: ValueId, right: ValueId) -> bool {
        if self.has_odd_floats {
            self.partial_compare(left, right) == Some(Ordering::Equal)
        } else {
            left.0 == right.0
        }
    }

    /// What a derived `partial_cmp` gives.
    pub fn partial_compare(&self, left: ValueId, right: ValueId) -> Option<Ordering> {
        if !self.has_odd_floats {
            return Some(self.compare(left, right));
        }
        match (self.get(left), self.get(right)) {
            (Value::Float(a), Value::Float(b)) => a.get().partial_cmp(&b.get()),
            (Value::Ctor(a, lefts), Value::Ctor(b, rights)) if a == b => {
                self.partial_compare(lefts, rights)
            }
            (Value::Tuple(a), Value::Tuple(b)) | (Value::Seq(a), Value::Seq(b)) => {
                let mut orders = a.iter().zip(b).map(|(&a, &b)| self.partial_compare(a, b));
                orders
                    .find(|order| *order != Some(Ordering::Equal))
                    .unwrap_or(Some(a.len().cmp(&b.len())))
            }
            _ => Some(self.compare(left, right)),
        }
    }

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
