//! What the innermost function or closure allows: where it returns to, and what it may assign.

use quote::ToTokens;
use syn::Expr;
use unstub_core::{Collect, Pattern, Term, Var, Variant};
use unstub_print::model::{Notation, RustType};

use super::locals::Locals;
use super::terms::{bind, ctor};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::source::text;

/// Go round again, with these variables. [`Op::Repeat`] knows it as the first constructor.
pub const CONTINUE: Variant = Variant(0);

/// End the loop, with this value and these variables.
pub const BREAK: Variant = Variant(1);

/// Leave the enclosing function with this value.
pub const RETURN: Variant = Variant(2);

/// The loop that `break` and `continue` refer to.
#[derive(Clone)]
pub struct Loop {
    /// The variables that it may change.
    pub state: Vec<Var>,
    pub result: RustType,
    pub has_break: bool,
}

impl Loop {
    pub fn signal(&self, variant: Variant, value: Term) -> Term {
        let state = self.state.iter().copied().map(Term::Var);
        ctor(variant, [value].into_iter().chain(state).collect_vec())
    }

    pub fn pattern(&self, variant: Variant, value: Var) -> Pattern {
        let vars = [value].into_iter().chain(self.state.iter().copied());
        Pattern::ctor(variant, vars.map_vec(Pattern::Bind))
    }
}

/// What the innermost function or closure allows.
#[derive(Clone, Default)]
pub struct Frame {
    /// The type that `return` takes. An example has none.
    result: Option<RustType>,
    /// The first local of the function or closure itself.
    own_from: usize,
    /// The first local that may be assigned to here.
    assignable_from: usize,
    innermost_loop: Option<Loop>,
    /// The parts of the pure result: these variables, and `None` for what is returned. It is empty
    /// if that is all.
    outputs: Vec<Option<Var>>,
    /// The trait, inside a `fmt`.
    notation: Option<Notation>,
    /// The variable that gathers its text, which a closure in the `fmt` sees as well.
    text: Option<Var>,
}

impl Frame {
    /// That of a function inside this one, whose locals start at `first`.
    pub fn inner(&self, result: &RustType, first: usize) -> Self {
        Self {
            result: Some(result.clone()),
            own_from: first,
            assignable_from: first,
            notation: self.notation,
            text: self.text,
            ..Self::default()
        }
    }

    /// Makes the function give these parts, where its code returns a `written`.
    pub fn give(
        &mut self,
        outputs: Vec<Option<Var>>,
        written: RustType,
        notation: Option<Notation>,
    ) {
        self.text = notation.and_then(|_| outputs[0]);
        (self.outputs, self.result, self.notation) = (outputs, Some(written), notation);
    }

    pub fn outputs(&self) -> &[Option<Var>] {
        &self.outputs
    }

    pub fn notation(&self) -> Option<Notation> {
        self.notation
    }

    /// The variable that gathers the text, inside a `fmt`.
    pub fn text(&self) -> Option<Var> {
        self.text
    }

    /// Whether this is no function, but an example or a constant.
    pub fn is_outermost(&self) -> bool {
        self.result.is_none()
    }

    /// Whether the code being read runs at most once.
    pub fn is_direct(&self) -> bool {
        self.is_outermost() && self.innermost_loop.is_none()
    }

    /// Forbids assignments to the locals before `first`, and gives what to restore afterwards.
    pub fn seal(&mut self, first: usize) -> usize {
        std::mem::replace(&mut self.assignable_from, first)
    }

    pub fn is_sealed(&self, index: usize) -> bool {
        index < self.assignable_from
    }

    /// The variables that may be assigned to here.
    pub fn assignable(&self, locals: &Locals) -> Vec<Var> {
        let indices = (self.assignable_from..locals.len()).filter(|&at| locals[at].is_mutable());
        indices.map_vec(|index| Var(index as u32))
    }

    /// The variable that an assignment to `place` changes.
    pub fn assigned(&self, locals: &Locals, place: &Expr) -> Lowering<Var> {
        let (why, cure) = match locals.named(place) {
            Some(index) if !locals[index].is_mutable() => {
                ("here, as it is not `mut`", "declare it with `let mut`")
            }
            Some(index) if !self.is_sealed(index) => return Ok(Var(index as u32)),
            Some(_) => (
                "from inside a closure or a larger expression",
                "make the change a statement of its own, or use a `for` loop",
            ),
            None => ("in place", "put the value in a `let mut` variable first"),
        };
        let message = format!("unstub cannot change `{}` {why}", text(place));
        Err(Diagnostic::at(place, message).help(cure))
    }

    pub fn innermost_loop(&mut self) -> &mut Option<Loop> {
        &mut self.innermost_loop
    }

    /// Whether the code being read may run again while the local at `index` lives.
    pub fn may_repeat(&self, index: usize) -> bool {
        let outlives = |this: &Loop| this.state.contains(&Var(index as u32));
        index < self.own_from || self.innermost_loop.as_ref().is_some_and(outlives)
    }

    /// Leaves the function that the user wrote, through any loops on the way.
    pub fn leave(&self, value: Term) -> Term {
        Term::Return(Box::new(match self.innermost_loop {
            Some(_) => ctor(RETURN, vec![value]),
            None => value,
        }))
    }

    pub fn result_type(&self, place: &dyn ToTokens) -> Lowering<RustType> {
        self.result.clone().ok_or_else(|| {
            Diagnostic::at(place, "there is no function to return from here")
                .help("in an example, use `.unwrap()` or write the value itself")
        })
    }

    /// The pure result of the function, where it returns `value`.
    pub fn with_outputs(&self, locals: &Locals, value: Term) -> Term {
        let own = locals.scratch();
        let mut outputs = self
            .outputs
            .iter()
            .map_vec(|it| Term::Var(it.unwrap_or(own)));
        let result = match outputs.len() {
            0 => return value,
            1 => outputs.remove(0),
            _ => Term::Tuple(outputs),
        };
        bind(Pattern::Bind(own), value, result)
    }

    /// `return value`
    pub fn returning(&self, locals: &Locals, value: Term) -> Term {
        self.leave(self.with_outputs(locals, value))
    }
}
