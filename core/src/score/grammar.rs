//! A typed grammar with counted frequencies: the chance of each kind of term, given its place and type.

use super::Bits;
use super::counts::{CHAINS, KINDS, RECURSIVE_KINDS, SPELLINGS};
use crate::op::{Instance, Shape, Spelling};
use crate::ordered::Map;
use crate::{Collect, DataKind, Op, Problem, Type, TypeId, Types};

/// An operation that its row prices at no bits counts as this many uses.
const ESTIMATE: u64 = 1024;

/// What is seldom called is taken to have had this many more receivers, none of them counted.
const UNSEEN_RECEIVERS: u64 = 20;
/// A step that the types all but force: from a text to its characters, or from a length to a number.
const FORCED: Bits = Bits(20);
/// A width or a base in a `format!`, which has no word to count.
const STYLED: Bits = Bits::whole(4);

/// Where a term stands in its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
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

/// What a term is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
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
    match (op, op.entry().spelling.word()) {
        (Op::Neg, _) => "neg".into(),
        (Op::Cast, _) => "as".into(),
        (Op::Gt, _) => "<".into(),
        (Op::Ge, _) => "<=".into(),
        (_, Some(word)) => word.into(),
        _ => op.entry().name.to_lowercase(),
    }
}

/// How often an operation was counted. Its row adds an estimate, since some have no word to count.
pub fn frequency(op: Op) -> u64 {
    let estimate = op.entry().bits.map_or(1, |bits| ESTIMATE >> (bits * 3 / 2));
    let spelling = spelling(op);
    let found = SPELLINGS.binary_search_by(|entry| entry.0.cmp(&spelling));
    estimate + found.map_or(0, |at| SPELLINGS[at].1.into())
}

/// What `inner` costs as an operand of `outer`, if that is a known idiom.
pub fn chained(outer: Op, inner: Op) -> Option<Bits> {
    if inner == Op::Chars || (outer, inner) == (Op::Cast, Op::Len) {
        return Some(FORCED);
    }
    if outer == Op::Concat && matches!(inner.entry().spelling, Spelling::Format(_)) {
        return Some(STYLED);
    }
    let inner = if inner == Op::Last { Op::First } else { inner };
    let words = (
        outer.entry().spelling.word()?,
        inner.entry().spelling.word()?,
    );
    let at = CHAINS.binary_search_by(|entry| (entry.0, entry.1).cmp(&words));
    let (_, _, uses, all) = CHAINS[at.ok()?];
    Some(Bits::share(uses.into(), u64::from(all) + UNSEEN_RECEIVERS))
}

pub struct Grammar {
    /// Whether the problem has strings or characters, and whether it has these or sequences.
    has_text: bool,
    has_sequences: bool,
    /// Whether the user declares one of its types. Such a function is seldom about bits.
    has_own: bool,
    /// By operation.
    frequencies: Vec<u64>,
    /// The frequency of all the operations that give a type, and of those that can give any.
    masses: Map<TypeId, u64>,
}

impl Grammar {
    pub fn new(types: &Types, problem: &Problem) -> Self {
        let held = types.reachable(&[&problem.params[..], &[problem.result]].concat());
        let has_text = held.contains(&TypeId::STR) || held.contains(&TypeId::CHAR);
        let has_sequences =
            has_text || held.iter().any(|&ty| matches!(types.get(ty), Type::Seq(_)));
        Self {
            has_text,
            has_sequences,
            has_own: held.iter().any(|&ty| {
                types
                    .as_data(ty)
                    .is_some_and(|id| types.kind(id) == DataKind::Declared)
            }),
            frequencies: Vec::new(),
            masses: Map::new(),
        }
    }

    /// Choosing `kind` among the possible ones.
    pub fn kind(
        &mut self,
        types: &Types,
        place: Place,
        ty: Option<TypeId>,
        possible: Possible,
        kind: Kind,
    ) -> Bits {
        let table = if possible[Kind::Recur as usize] {
            &RECURSIVE_KINDS
        } else {
            &KINDS
        };
        let mut counts = table[place as usize];
        // A helper that the stub names is the operator of its domain.
        if place == Place::Argument && possible[Kind::Recur as usize] {
            for (count, more) in counts.iter_mut().zip(table[Place::Operand as usize]) {
                *count += more;
            }
        }
        if possible[Kind::Call as usize] {
            counts[Kind::Call as usize] =
                counts[Kind::Call as usize].max(counts[Kind::Op as usize]);
        }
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
        // Where the plainest operations fit as well as others, they are what was meant.
        Bits::share(self.frequencies[op as usize], mass)
            + Bits::whole(op.entry().cost.is_none().into())
    }

    /// Added for `op` on a first operand of this type. Comparisons are counted over all types, and
    /// nearly all that were counted are of numbers. And a body that cannot panic is the better one.
    pub fn oddity(&self, types: &Types, op: Op, ty: TypeId) -> Bits {
        Bits::whole(match (op, types.get(ty)) {
            (Op::Eq | Op::Ne, Type::Data(_)) if types.is_recursive(ty) => 6,
            (Op::Eq | Op::Ne, _) if ty == TypeId::BOOL => 5,
            (Op::Lt | Op::Le | Op::Gt | Op::Ge, Type::Char) => 2,
            (Op::Lt | Op::Le | Op::Gt | Op::Ge, Type::Str | Type::Seq(_)) => 9,
            // The order of the alphabet picks some piece of any text.
            (Op::Greatest | Op::Least, Type::Seq(TypeId::STR | TypeId::CHAR)) => 4,
            // They share their count with the `max` and `min` of two.
            (Op::Greatest | Op::Least, _) => 1,
            // What a text has at one end, it also has somewhere.
            (Op::Includes, _) => 1,
            (Op::IsEven | Op::IsOdd | Op::Rem | Op::Divides, _) => 2 * u32::from(self.has_own),
            (Op::Index | Op::RemoveAt | Op::SetAt | Op::InsertAt | Op::Swap, _) => 2,
            // Bits tell any few numbers apart.
            (Op::CountOnes | Op::LeadingZeros | Op::TrailingZeros | Op::BitOr | Op::BitXor, _) => {
                3 + 3 * u32::from(self.has_own)
            }
            _ => 0,
        })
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
                    let has_operand = match scheme.params[0] {
                        Shape::Str | Shape::Char => self.has_text,
                        Shape::Seq(_) => self.has_sequences,
                        _ => true,
                    };
                    if has_operand && ty.is_none_or(gives) {
                        mass += frequencies[op as usize];
                    }
                }
                mass
            })
    }
}
