//! A typed grammar with counted frequencies: the chance of each kind of term, given its place and type.

use super::Bits;
use super::counts::{KINDS, RECURSIVE_KINDS, SPELLINGS};
use crate::op::{Instance, Spelling};
use crate::ordered::Map;
use crate::{Collect, Op, TypeId, Types};

/// Where a term stands in its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Body,
    Arm,
    Scrutinee,
    Condition,
    /// The first operand of an operation.
    Receiver,
    Operand,
    Argument,
    Field,
    Closure,
    /// An argument of a recursive call.
    Recursion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A variable, or a field of one.
    Name,
    /// A literal, or a constructor without fields.
    Constant,
    Build,
    Match,
    If,
    Recur,
    /// A call of a helper or of a parameter.
    Call,
    Op,
}

/// For each kind, whether a term of the wanted type can be of it.
pub type Possible = [bool; 8];

/// The name under which an operation is counted: its operator or method, or its own name in lower case.
pub fn spelling(op: Op) -> String {
    match (op, op.entry().spelling) {
        (Op::Neg, _) => "neg".into(),
        (Op::Cast, _) => "as".into(),
        (Op::Gt, _) => "<".into(),
        (Op::Ge, _) => "<=".into(),
        (_, Spelling::Infix(text) | Spelling::Prefix(text) | Spelling::Method(text)) => text.into(),
        (_, Spelling::Adaptor(text) | Spelling::Consumer(text)) => text.into(),
        _ => op.entry().name.to_lowercase(),
    }
}

/// How often an operation was counted. One that was not still has a chance.
pub fn frequency(op: Op) -> u64 {
    const UNSEEN: u64 = 12;
    let spelling = spelling(op);
    let found = SPELLINGS.binary_search_by(|entry| entry.0.cmp(&spelling));
    UNSEEN + found.map_or(0, |at| SPELLINGS[at].1.into())
}

#[derive(Default)]
pub struct Grammar {
    /// By operation.
    frequencies: Vec<u64>,
    /// The frequency of all the operations that give a type, and of those that can give any.
    masses: Map<TypeId, u64>,
}

impl Grammar {
    /// Choosing `kind` among the possible ones.
    pub fn kind(
        &mut self,
        types: &Types,
        place: Place,
        ty: Option<TypeId>,
        possible: Possible,
        kind: Kind,
    ) -> Bits {
        let row = place as usize;
        let counts = if possible[Kind::Recur as usize] {
            &RECURSIVE_KINDS[row]
        } else {
            &KINDS[row]
        };
        let total: u64 = counts.iter().map(|&count| u64::from(count)).sum();
        let (mut all, mut chosen) = (0, 0);
        for (at, &count) in counts.iter().enumerate() {
            // Nothing is ruled out because it was never counted.
            let mut weight = (u64::from(count) + total / 100 + 1) << 8;
            if at == Kind::Op as usize
                && let Some(ty) = ty
            {
                // A third of all operations give a common type, and fewer a rare one.
                let share = 3 * 256 * self.mass(types, Some(ty)) / self.mass(types, None);
                weight = weight * share.clamp(16, 256) / 256;
            }
            if at == kind as usize {
                chosen = weight;
            }
            if possible[at] || at == kind as usize {
                all += weight;
            }
        }
        Bits::share(chosen, all)
    }

    /// Choosing `op` among those that give `ty`.
    pub fn op(&mut self, types: &Types, op: Op, ty: Option<TypeId>) -> Bits {
        let mass = self.mass(types, ty);
        Bits::share(self.frequencies[op as usize], mass)
    }

    fn mass(&mut self, types: &Types, ty: Option<TypeId>) -> u64 {
        if self.frequencies.is_empty() {
            self.frequencies = Op::ALL.iter().map_vec(|&op| frequency(op));
        }
        let frequencies = &self.frequencies;
        *self
            .masses
            .entry(ty.unwrap_or(TypeId::ERASED))
            .or_insert_with(|| {
                let mut mass = 1;
                for &op in Op::ALL {
                    let (scheme, mut instance) = (&op.entry().scheme, Instance::default());
                    let gives = |ty| {
                        instance.unify(types, scheme.result, ty)
                            && instance.a.is_none_or(|a| scheme.class.admits(types, a))
                    };
                    if ty.is_none_or(gives) {
                        mass += frequencies[op as usize];
                    }
                }
                mass
            })
    }
}
