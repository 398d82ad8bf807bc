//! What a pattern costs, and the names that it binds.

use super::habits::Habits;
use super::names::{Names, Role};
use crate::score::{Bits, Score};
use crate::{Literal, Pattern, Type, TypeId, Types, Var};

/// A `_` is a name that nothing can use.
const NAMELESS: Var = Var(u32::MAX);
/// A pattern inside another is as rare as another match.
const NESTING: Bits = Bits::whole(3);
/// Digits, and numbers other than 0 and 1, are compared far more often than they are listed.
pub const NUMERIC_KEY: Bits = Bits::whole(5);

/// Reads the pattern of one arm.
pub struct Patterns<'p, 'r> {
    pub types: &'p Types,
    pub names: &'p mut Names,
    pub habits: &'p mut Habits<'r>,
    pub score: &'p mut Score,
    /// The parameter that the subject is a part of.
    pub origin: Option<usize>,
}

/// Whether a value of `ty` can hold one of `whole`.
pub fn holds(types: &Types, ty: TypeId, whole: TypeId) -> bool {
    let is_compound = |ty| matches!(types.get(ty), Type::Data(_) | Type::Seq(_) | Type::Tuple(_));
    // Most children are in a list or an `Option`, and a wide type is not walked for each of them.
    let is_wrapper = types.arguments(ty).len() <= 2;
    is_compound(ty)
        && (ty == whole
            || is_wrapper && types.parts(ty).contains(&whole)
            || types.reachable(&[ty]).contains(&whole))
}

impl<'r> Patterns<'_, 'r> {
    /// `is_listed` if the match goes through all cases, so that this one need not be named.
    pub fn read(&mut self, pattern: &'r Pattern, ty: TypeId, is_listed: bool) {
        match pattern {
            Pattern::Wild => {}
            Pattern::Bind(var) => self.bind(*var, ty, Role::Payload),
            Pattern::At(var, inner) => {
                self.bind(*var, ty, Role::Payload);
                self.read(inner, ty, is_listed);
            }
            Pattern::Literal(literal) => {
                let is_number = matches!(literal, Literal::Int(int) if !(0..2).contains(&int.bits()))
                    || matches!(literal, Literal::Char('0'..='9'));
                self.score.literals += self.habits.literal(literal)
                    + if is_number {
                        NUMERIC_KEY
                    } else {
                        Bits::whole(1)
                    };
            }
            Pattern::Range(low, high) => {
                self.score.literals += self.habits.literal(low) + self.habits.literal(high)
            }
            Pattern::Tuple(fields) => {
                for (field, &part) in fields
                    .iter()
                    .zip(self.types.projections(ty).unwrap_or_default())
                {
                    self.read(field, part, is_listed);
                }
            }
            Pattern::Ctor(variant, inner) => {
                let arguments = self.types.arguments(ty);
                if !is_listed {
                    self.score.size += Bits::choice(arguments.len() as u64);
                }
                let Pattern::Tuple(fields) = &**inner else {
                    return self.field(inner, arguments[variant.0], ty);
                };
                for (field, &part) in fields.iter().zip(self.types.fields(ty, *variant)) {
                    self.field(field, part, ty);
                }
            }
            Pattern::Seq(first, between, last) => {
                // Rust programmers seldom take a slice apart.
                self.score.size += Bits::whole(2);
                let element = self.types.parts(ty)[0];
                first
                    .iter()
                    .chain(last)
                    .for_each(|inner| self.field(inner, element, ty));
                between.iter().for_each(|inner| self.field(inner, ty, ty));
            }
            Pattern::Or(cases) => {
                let mark = self.names.0.len();
                for case in cases {
                    self.names.0.truncate(mark);
                    self.read(case, ty, is_listed);
                    self.score.size += Bits(8);
                }
            }
        }
    }

    fn field(&mut self, pattern: &'r Pattern, ty: TypeId, whole: TypeId) {
        let role = if holds(self.types, ty, whole) {
            Role::Child
        } else {
            Role::Payload
        };
        match pattern {
            Pattern::Wild => self.bind(NAMELESS, ty, role),
            Pattern::Bind(var) => self.bind(*var, ty, role),
            _ => {
                self.score.size += NESTING;
                self.read(pattern, ty, false);
            }
        }
    }

    fn bind(&mut self, var: Var, ty: TypeId, role: Role) {
        if ty != TypeId::UNIT {
            self.names.bind(self.types, var, ty, role, self.origin);
        }
    }
}
