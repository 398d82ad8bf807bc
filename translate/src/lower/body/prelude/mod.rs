//! The methods of `std` that helpers and examples may call, written in the Rust that they may use.
//!
//! Each is parsed when first called, and lowered anew at each call, so it can depend on the types
//! there. In their text:
//!
//! - a capital letter is a type variable, and `R` is the type after `::<`;
//! - `Unsigned` is the unsigned type as wide as the receiver's;
//! - `[T]` is an iterator as well as a slice;
//! - `op!(Name, ..)` is an operation of the calculus;
//! - a first parameter that is `mut` marks a method that changes its receiver, and gives the new
//!   receiver beside its result.

mod collections;
mod numbers;
mod options;
mod sequences;
mod strings;

use std::rc::Rc;

use syn::{Expr, FnArg, ItemFn, Pat, ReturnType};
use unstub_core::{Collect, IntType, Op, Pattern, Term};
use unstub_print::model::RustType;

use super::call::Site;
use super::{Body, Frame, bind, operate};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::types::Scope;
use crate::source::text;

/// The name and the text of each function.
type Table = &'static [(&'static str, &'static str)];

macro_rules! table {
    ($(fn $name:ident $params:tt -> $result:ty { $($body:tt)* })*) => {
        &[$((stringify!($name), stringify!(fn $name $params -> $result { $($body)* }))),*]
    };
}
use table;

/// What a method is called on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Receiver {
    Integer,
    Float,
    Bool,
    Char,
    Text,
    /// A string, with a test of characters as the pattern.
    TextByTest,
    /// A string, with an array of characters as the pattern.
    TextByChars,
    Sequence,
    Option,
    Result,
    Ordering,
    Map,
    Set,
    Queue,
    Range,
    /// An iterator in a `mut` variable.
    Advancing,
    /// A collection that a body changes.
    Changed,
    /// A value of any type.
    Any,
    /// Nothing: these are free and associated functions.
    None,
    /// These stand for pieces of syntax, and cannot be named.
    Syntax,
}

impl Receiver {
    fn table(self) -> Table {
        match self {
            Self::Integer => numbers::INTEGER,
            Self::Float => numbers::FLOAT,
            Self::Bool => options::BOOL,
            Self::Char => strings::CHAR,
            Self::Text => strings::TEXT,
            Self::TextByTest => strings::BY_TEST,
            Self::TextByChars => strings::BY_CHARS,
            Self::Sequence => sequences::SEQUENCE,
            Self::Option => options::OPTION,
            Self::Result => options::RESULT,
            Self::Ordering => options::ORDERING,
            Self::Map => collections::MAP,
            Self::Set => collections::SET,
            Self::Queue => collections::QUEUE,
            Self::Range => collections::RANGE,
            Self::Advancing => collections::ADVANCING,
            Self::Changed => collections::CHANGES,
            Self::Any => numbers::ANY,
            Self::None => numbers::FUNCTIONS,
            Self::Syntax => sequences::SYNTAX,
        }
    }

    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        self.table().iter().map(|entry| entry.0)
    }
}

pub(super) fn mutates(function: &ItemFn) -> bool {
    matches!(function.sig.inputs.first(), Some(FnArg::Typed(input))
        if matches!(&*input.pat, Pat::Ident(name) if name.mutability.is_some()))
}

/// The functions that have been parsed so far, by where their text is.
#[derive(Default)]
pub struct Prelude {
    parsed: Vec<((Receiver, usize), Rc<ItemFn>)>,
}

impl Prelude {
    pub fn function(&mut self, receiver: Receiver, name: &str) -> Option<Rc<ItemFn>> {
        let index = receiver.names().position(|known| known == name)?;
        let parsed = &mut self.parsed;
        if let Some(known) = parsed.iter().find(|known| known.0 == (receiver, index)) {
            return Some(known.1.clone());
        }
        let function = syn::parse_str(receiver.table()[index].1).expect("the prelude is Rust");
        let function: Rc<ItemFn> = Rc::new(function);
        parsed.push(((receiver, index), function.clone()));
        Some(function)
    }
}

impl Body<'_, '_> {
    /// Calls a function of the prelude that stands for a piece of syntax.
    pub(super) fn intrinsic(&mut self, name: &str, site: Site<'_>) -> Lowering<Term> {
        let function = self.context.prelude.function(Receiver::Syntax, name);
        self.inline(&function.expect("the prelude defines each intrinsic"), site)
    }

    /// Lowers a call of a function of the prelude to its body.
    pub(super) fn inline(&mut self, function: &ItemFn, mut site: Site<'_>) -> Lowering<Term> {
        let mut scope = Scope {
            infers: true,
            is_prelude: true,
            ..Scope::new(self.scope.definition)
        };
        for name in ["R", "T", "U", "E", "F", "N"] {
            scope.names.push((name.into(), self.fresh()));
        }
        scope.names.push(("Unsigned".into(), self.unsigned(&site)));
        if let Some(written) = site.turbofish.first() {
            self.demand(&scope.names[0].1, written, site.callee)?;
        }
        let inputs = function
            .sig
            .inputs
            .iter()
            .filter_map(|input| match input {
                FnArg::Typed(input) => Some(input),
                FnArg::Receiver(_) => None,
            })
            .collect_vec();
        let catalog = &mut self.context.catalog;
        let params = inputs
            .iter()
            .try_map_vec(|input| catalog.ty(&mut scope, &input.ty))?;
        let result = match &function.sig.output {
            ReturnType::Type(_, ty) => catalog.ty(&mut scope, ty)?,
            ReturnType::Default => RustType::default(),
        };
        self.pass(&mut site, &params, &result)?;

        let (outer_locals, lapses) = (self.locals.len(), self.types.lapses);
        let frame = Frame {
            assignable_from: outer_locals,
            ..Frame::default()
        };
        let outer = (
            std::mem::replace(&mut self.frame, frame),
            std::mem::replace(&mut self.scope, scope),
        );
        let reading = self.reading.take();
        let visible_from = self.locals.show_from(outer_locals);
        let patterns = inputs
            .iter()
            .zip(&params)
            .try_map_vec(|(input, ty)| self.pattern(&input.pat, ty));
        let body = self.block(&function.block, &result);
        (self.frame, self.scope) = outer;
        (self.reading, self.types.lapses) = (reading, lapses);
        self.locals.truncate(outer_locals);
        self.locals.show_from(visible_from);
        match (patterns, body) {
            (Ok(patterns), Ok(body)) => Ok(bind(
                Pattern::Tuple(patterns),
                Term::Tuple(site.terms()),
                body,
            )),
            (Err(error), _) | (_, Err(error)) if self.scope.is_prelude => Err(error),
            (Err(error), _) | (_, Err(error)) => {
                let message = format!(
                    "unstub does not support this use of `{}`",
                    text(site.callee)
                );
                Err(Diagnostic::at(site.callee, message)
                    .note(error.message)
                    .help("write this step with `match`, a loop or another method"))
            }
        }
    }

    /// The unsigned type that is as wide as the receiver's.
    fn unsigned(&mut self, site: &Site<'_>) -> RustType {
        let receiver = site
            .arguments
            .first()
            .and_then(|argument| argument.lowered.as_ref());
        match receiver.map(|(_, ty)| self.types.peel(ty)) {
            Some(RustType::Int(ty)) => RustType::Int(ty.unsigned()),
            _ => RustType::Int(IntType::U32),
        }
    }

    /// `op!(Name, operands..)`
    pub(super) fn primitive(&mut self, arguments: &[Expr], expected: &RustType) -> Lowering<Term> {
        let name = text(&arguments[0]);
        let op = Op::ALL.iter().find(|op| op.entry().name == name);
        let op = *op.expect("the prelude names operations that exist");
        let operands = arguments[1..]
            .iter()
            .try_map_vec(|operand| Lowering::Ok(self.infer(operand)?.0))?;
        Ok(match op {
            Op::Sum | Op::Product | Op::Cast => self.typed_op(op, expected, operands),
            _ => operate(op, operands),
        })
    }
}
