//! Loops. The body becomes a function from the mutable variables to what happens next.

use syn::{Block, Expr, ExprForLoop};
use unstub_core::{Arm, Binding, Collect, Op, Pattern, Term, Var, Variant};
use unstub_print::model::RustType;

use super::call::{Argument, Site};
use super::mutation::map_results;
use super::{Body, bind, ctor, operate, unit};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;

/// Go round again, with these variables. [`Op::Repeat`] knows it as the first constructor.
const CONTINUE: Variant = Variant(0);
/// End the loop, with this value and these variables.
const BREAK: Variant = Variant(1);
/// Leave the enclosing function with this value.
const RETURN: Variant = Variant(2);

/// The loop that `break` and `continue` refer to.
#[derive(Clone)]
pub(super) struct Loop {
    state: Vec<Var>,
    result: RustType,
    has_break: bool,
}

impl Loop {
    fn signal(&self, variant: Variant, value: Term) -> Term {
        let state = self.state.iter().copied().map(Term::Var);
        ctor(variant, [value].into_iter().chain(state).collect_vec())
    }

    fn pattern(&self, variant: Variant, value: Var) -> Pattern {
        let vars = [value].into_iter().chain(self.state.iter().copied());
        Pattern::ctor(variant, vars.map_vec(Pattern::Bind))
    }
}

impl Body<'_, '_> {
    pub(super) fn any_loop(&mut self, expr: &Expr, expected: &RustType) -> Lowering<Term> {
        if !matches!(expr, Expr::Loop(_)) {
            self.demand(expected, &RustType::default(), expr)?;
        }
        let items = match expr {
            Expr::ForLoop(each) => Some(self.items(each)?),
            _ => None,
        };
        let outer_locals = self.locals.len();
        let signal = self
            .locals
            .declare(String::new(), RustType::default(), false);
        let item = self
            .locals
            .declare(String::new(), RustType::default(), false);
        let this = Loop {
            state: self.assignable(),
            result: expected.clone(),
            has_break: false,
        };
        let outer = self.frame.innermost_loop.replace(this.clone());
        let round = match (expr, &items) {
            (Expr::ForLoop(each), Some((_, ty))) => {
                let pattern = self.pattern(&each.pat, ty)?;
                bind(pattern, Term::Var(item), self.round(&each.body, &this)?)
            }
            (Expr::While(until), _) => {
                let condition = self.condition(&until.cond)?;
                condition.choose(self.round(&until.body, &this)?, this.signal(BREAK, unit()))
            }
            (Expr::Loop(forever), _) => self.round(&forever.body, &this)?,
            _ => unreachable!("only loops are passed"),
        };
        let finished = std::mem::replace(&mut self.frame.innermost_loop, outer);
        self.locals.truncate(outer_locals);

        let step = Term::Var(signal).matching(vec![
            Arm::new(this.pattern(CONTINUE, signal), round),
            Arm::new(Pattern::Wild, Term::Var(signal)),
        ]);
        let start = this.signal(CONTINUE, unit());
        let run = match items {
            Some((items, _)) => {
                let step = Term::lambda(vec![Binding::erased(signal), Binding::erased(item)], step);
                operate(Op::Fold, vec![items, start, step])
            }
            None => operate(
                Op::Repeat,
                vec![start, Term::lambda(vec![Binding::erased(signal)], step)],
            ),
        };
        let returned = Pattern::ctor(RETURN, vec![Pattern::Bind(signal)]);
        let mut arms = vec![Arm::new(returned, self.leave(Term::Var(signal)))];
        if !matches!(expr, Expr::Loop(_)) || finished.is_some_and(|it| it.has_break) {
            let ended = [CONTINUE, BREAK].map(|variant| this.pattern(variant, signal));
            arms.push(Arm::new(Pattern::Or(ended.to_vec()), Term::Var(signal)));
        }
        Ok(run.matching(arms))
    }

    /// What a `for` goes through, and the type of each item.
    fn items(&mut self, each: &ExprForLoop) -> Lowering<(Term, RustType)> {
        let item = self.fresh();
        let whole = RustType::Slice(Box::new(item.clone()));
        let mut site = Site::new(vec![Argument::written(&each.expr)], &whole, &each.expr);
        self.lower_receiver(&mut site, None)?;
        Ok((self.method("into_iter", site)?, item))
    }

    fn round(&mut self, body: &Block, this: &Loop) -> Lowering<Term> {
        let mut term = self.block(body, &RustType::default())?;
        map_results(&mut term, &|value| this.signal(CONTINUE, value));
        Ok(term)
    }

    /// `break value` or `continue`
    pub(super) fn jump(
        &mut self,
        is_break: bool,
        value: Option<&Expr>,
        place: &Expr,
    ) -> Lowering<Term> {
        let Some(this) = &mut self.frame.innermost_loop else {
            return Err(Diagnostic::at(place, "there is no loop to leave here")
                .help("use `return` to leave a function or a closure"));
        };
        this.has_break |= is_break;
        let this = this.clone();
        let value = match value {
            Some(value) => self.expr(value, &this.result)?,
            None if is_break => self
                .demand(&this.result, &RustType::default(), place)
                .map(|()| unit())?,
            None => unit(),
        };
        let variant = if is_break { BREAK } else { CONTINUE };
        Ok(Term::Return(Box::new(this.signal(variant, value))))
    }

    /// Whether the code being read may run again while the local at `index` lives.
    pub(super) fn may_repeat(&self, index: usize) -> bool {
        let outlives = |this: &Loop| this.state.contains(&Var(index as u32));
        index < self.frame.own_from || self.frame.innermost_loop.as_ref().is_some_and(outlives)
    }

    /// Leaves the function that the user wrote, through any loops on the way.
    pub(super) fn leave(&self, value: Term) -> Term {
        Term::Return(Box::new(match self.frame.innermost_loop {
            Some(_) => ctor(RETURN, vec![value]),
            None => value,
        }))
    }
}
