//! Testing a value against a pattern.

use super::{Value, ValueId, Values};
use crate::{Pattern, Var};

impl Values {
    /// Whether `value` fits `pattern`. Pushes what the pattern binds, even if it fails part way.
    pub fn fits(
        &mut self,
        pattern: &Pattern,
        value: ValueId,
        bound: &mut Vec<(Var, ValueId)>,
    ) -> bool {
        match pattern {
            Pattern::Wild => true,
            Pattern::Bind(var) => {
                bound.push((*var, value));
                true
            }
            Pattern::At(var, inner) => {
                bound.push((*var, value));
                self.fits(inner, value, bound)
            }
            Pattern::Literal(literal) => {
                let wanted = self.literal(literal);
                self.equal(wanted, value)
            }
            Pattern::Range(low, high) => {
                let (low, high) = (self.literal(low), self.literal(high));
                self.compare(low, value).is_le() && self.compare(value, high).is_le()
            }
            Pattern::Tuple(fields) => {
                matches!(self.get(value), Value::Tuple(parts) if parts.len() == fields.len())
                    && self.fit_parts(fields, value, 0, bound)
            }
            Pattern::Ctor(wanted, inner) => match self.get(value) {
                Value::Ctor(variant, argument) => {
                    variant.0 == wanted.0 && self.fits(inner, argument, bound)
                }
                _ => false,
            },
            Pattern::Seq(first, between, last) => {
                let Value::Seq(elements) = self.get(value) else {
                    return false;
                };
                let Some(spare) = elements.len().checked_sub(first.len() + last.len()) else {
                    return false;
                };
                let middle_fits = match between.as_deref() {
                    None => spare == 0,
                    Some(Pattern::Wild) => true,
                    Some(inner) => {
                        let middle = elements[first.len()..][..spare].to_vec();
                        let middle = self.seq(&middle);
                        self.fits(inner, middle, bound)
                    }
                };
                middle_fits
                    && self.fit_parts(first, value, 0, bound)
                    && self.fit_parts(last, value, first.len() + spare, bound)
            }
            Pattern::Or(cases) => {
                let mark = bound.len();
                cases.iter().any(|case| {
                    bound.truncate(mark);
                    self.fits(case, value, bound)
                })
            }
        }
    }

    fn fit_parts(
        &mut self,
        patterns: &[Pattern],
        value: ValueId,
        offset: usize,
        bound: &mut Vec<(Var, ValueId)>,
    ) -> bool {
        let mut at = 0;
        while at < patterns.len() && self.fits(&patterns[at], self.part(value, offset + at), bound)
        {
            at += 1;
        }
        at == patterns.len()
    }
}
