//! The built-in operations. Each is one row in `table`; a new one needs nothing else.

mod auxiliary;
mod family;
mod law;
mod meaning;
mod numbers;
mod scheme;
mod sequences;
mod table;
mod text;

pub(crate) use family::{Family, Fit};
pub use law::Law;
pub use scheme::{Class, Instance, Scheme, Shape};
pub use table::Op;

use crate::{Cost, Fault, Library, TypeId, ValueId};
use meaning::Call;
use table::TABLE;

/// How Rust writes an operation, where `a` is the first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `a + b`
    Infix(&'static str),
    /// `!a`
    Prefix(&'static str),
    /// `a.min(b)`
    Method(&'static str),
    /// `a.iter().map(b)`, which is another iterator.
    Adaptor(&'static str),
    /// `a.iter().any(b)`, which ends the chain.
    Consumer(&'static str),
    /// `let mut v = a; v.sort(); v`
    InPlace(&'static str),
    /// `format!("{a:x}")`, with this after the colon. A `#` stands for the second operand.
    Format(&'static str),
    /// This code, in which `$0` is an operand, `#1` is one that serves as a string pattern, and
    /// `ITEM` is the type that the result may hold.
    Code(&'static str),
    /// Like `Code`, where the result borrows its strings and sequences from the first operand.
    Part(&'static str),
    /// Like `Part`, where the result is an iterator.
    Items(&'static str),
    /// Depends on the types, or has syntax of its own.
    Special,
}

impl Spelling {
    /// The operator, or the first method or function in it.
    pub fn word(self) -> Option<&'static str> {
        match self {
            Self::Infix(word)
            | Self::Prefix(word)
            | Self::Method(word)
            | Self::Adaptor(word)
            | Self::Consumer(word)
            | Self::InPlace(word) => Some(word),
            Self::Code(code) | Self::Part(code) | Self::Items(code) => {
                let path = code.split_once('(')?.0.trim_end_matches("::<ITEM>");
                path.rsplit(['.', ':']).next()
            }
            Self::Format(_) | Self::Special => None,
        }
    }
}

/// How to guess an operand from the result `r`. A guess holds only if it gives `r` again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inverse {
    /// There is no good guess.
    Unknown,
    /// The only operand is `op(r)`, or what that holds.
    By(Op),
    /// The first operand is `op(r, b)`.
    Left(Op),
    /// Like `Left`, and the operands may change places.
    Commuted(Op),
    /// The first operand is `left(r, b)`, and the second is `right(a, r)`.
    Sides(Op, Op),
}

/// Everything about one operation.
pub struct Entry {
    /// Its name in stored programs, which never changes.
    pub name: &'static str,
    /// Its type.
    pub scheme: Scheme,
    /// What it adds to the cost of a program in the thesis's search, which writes none without.
    pub cost: Option<Cost>,
    /// How that search rearranges it, and carries a goal through it.
    pub law: Law,
    /// The operations that may make its first operand there. Other chains only reorder the same work.
    pub after: &'static [Op],
    /// About how many bits it takes to choose it, once its type is known. A formula has none without.
    pub bits: Option<u32>,
    /// How to run it backwards.
    pub inverse: Inverse,
    /// How Rust writes it.
    pub spelling: Spelling,
    meaning: fn(&mut Call<'_>) -> Result<ValueId, Fault>,
}

/// What an operation needs from the evaluator that runs it.
pub(crate) trait Machine {
    fn library(&mut self) -> &mut Library;
    fn call(&mut self, callee: ValueId, arguments: &[ValueId]) -> Result<ValueId, Fault>;
    fn spend(&mut self, steps: usize) -> Result<(), Fault>;
}

impl Op {
    /// The operation's row of the table.
    #[inline(always)]
    pub fn entry(self) -> &'static Entry {
        &TABLE[self as usize]
    }

    /// The first operand that makes the second needless, for the operations that skip it.
    #[inline(always)]
    pub fn short_circuit(self) -> Option<ValueId> {
        match self {
            Self::And => Some(ValueId::FALSE),
            Self::Or => Some(ValueId::TRUE),
            _ => None,
        }
    }

    pub(crate) fn apply(
        self,
        machine: &mut dyn Machine,
        ty: TypeId,
        operands: &[ValueId],
    ) -> Result<ValueId, Fault> {
        let entry = self.entry();
        if operands.len() != entry.scheme.params.len() {
            return Err(Fault::Stuck);
        }
        (entry.meaning)(&mut Call {
            machine,
            ty,
            operands,
        })
    }
}
