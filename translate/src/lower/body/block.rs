//! Blocks, branches and early exits.

use syn::{BinOp, Block, Expr, ExprIf, ExprMatch, ExprReturn, ExprTry, Local, Pat, Stmt};
use unstub_core::{Arm, Collect, Pattern, Term, Var, Variant};
use unstub_print::model::{AdtId, RustType};

use super::call::{Argument, Site};
use super::conditional::{has_cfg, refuse_cfg};
use super::mutation::{Effect, map_results};
use super::{Body, ctor, unit};
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare};
use crate::source::tokens::plain;

/// A statement, waiting for those after it.
struct Step {
    value: Effect,
    pattern: Pattern,
    /// The `else` of a `let`.
    otherwise: Option<Term>,
}

/// A lowered condition. The names that it binds are declared.
pub(super) struct Condition {
    value: Effect,
    pattern: Pattern,
}

impl Condition {
    pub fn choose(self, then: Term, otherwise: Term) -> Term {
        self.value.matching(vec![
            Arm::new(self.pattern, then),
            Arm::new(Pattern::Wild, otherwise),
        ])
    }
}

impl Body<'_, '_> {
    pub(super) fn block(&mut self, block: &Block, expected: &RustType) -> Lowering<Term> {
        let (outer_locals, outer_depth) = (self.locals.len(), self.depth);
        let mut steps = Vec::new();
        let mut tail = None;
        for (index, statement) in block.stmts.iter().enumerate() {
            let is_last = index + 1 == block.stmts.len();
            self.depth.descend(1, statement)?;
            refuse_cfg(statement)?;
            let value = match statement {
                Stmt::Expr(expr, None) if is_last => {
                    tail = Some(self.expr(expr, expected)?);
                    break;
                }
                Stmt::Macro(call) if is_last && call.semi_token.is_none() => {
                    tail = Some(self.sealed(&mut |body| body.macro_call(&call.mac, expected))?);
                    break;
                }
                Stmt::Local(local) => {
                    steps.push(self.let_statement(local)?);
                    continue;
                }
                Stmt::Item(syn::Item::Use(_)) => continue,
                Stmt::Item(syn::Item::Const(constant)) => {
                    let ty = self.resolver().written_type(&constant.ty)?;
                    let value = Effect::pure(self.operand(&constant.expr, &ty)?);
                    let pattern =
                        Pattern::Bind(self.locals.declare(plain(&constant.ident), ty, false));
                    steps.push(Step {
                        value,
                        pattern,
                        otherwise: None,
                    });
                    continue;
                }
                Stmt::Item(item) => {
                    return Err(Diagnostic::at(
                        item,
                        "unstub does not support items inside a helper",
                    )
                    .help("move it outside, and mark it `#[helper]`"));
                }
                Stmt::Expr(expr, _) => {
                    let ty = self.fresh();
                    self.effect(expr, &ty)?
                }
                Stmt::Macro(call) => {
                    let ty = self.fresh();
                    Effect::pure(self.sealed(&mut |body| body.macro_call(&call.mac, &ty))?)
                }
            };
            steps.push(Step {
                value,
                pattern: Pattern::Wild,
                otherwise: None,
            });
        }
        if tail.is_none() && !steps.iter().any(|step| step.value.diverges()) {
            self.demand(expected, &RustType::default(), block)?;
        }
        self.locals.truncate(outer_locals);
        self.depth = outer_depth;
        Ok(steps
            .into_iter()
            .rfold(tail.unwrap_or_else(unit), |rest, step| {
                let mut arms = vec![Arm::new(step.pattern, rest)];
                arms.extend(step.otherwise.map(|term| Arm::new(Pattern::Wild, term)));
                step.value.matching(arms)
            }))
    }

    fn let_statement(&mut self, local: &Local) -> Lowering<Step> {
        let (pattern, ty) = match &local.pat {
            Pat::Type(annotated) => (
                &*annotated.pat,
                self.resolver().written_type(&annotated.ty)?,
            ),
            pattern => (pattern, self.fresh()),
        };
        let Some(init) = &local.init else {
            let Pat::Ident(name) = pattern else {
                return Err(Diagnostic::at(
                    local,
                    "unstub does not support this `let` without a value",
                )
                .help("give it its value here"));
            };
            // The assignment that gives it its value comes later.
            let var = self.locals.declare(plain(&name.ident), ty, true);
            return Ok(Step {
                value: Effect::pure(unit()),
                pattern: Pattern::Bind(var),
                otherwise: None,
            });
        };
        let subject = self.subject(&init.expr);
        let value = self.effect(subject.as_ref().map_or(&init.expr, |it| &it.value), &ty)?;
        let never = self.fresh();
        let otherwise = init
            .diverge
            .as_ref()
            .map(|(_, block)| self.expr(block, &never))
            .transpose()?;
        Ok(Step {
            value,
            pattern: self.pattern_on(pattern, &ty, subject.as_ref())?,
            otherwise,
        })
    }

    pub(super) fn branch(&mut self, branch: &ExprIf, expected: &RustType) -> Lowering<Term> {
        let outer_locals = self.locals.len();
        let condition = self.condition(&branch.cond)?;
        let then = self.block(&branch.then_branch, expected)?;
        self.locals.truncate(outer_locals);
        let otherwise = match &branch.else_branch {
            Some((_, otherwise)) => self.expr(otherwise, expected)?,
            None => {
                self.demand(expected, &RustType::default(), branch)?;
                unit()
            }
        };
        Ok(condition.choose(then, otherwise))
    }

    /// A truth, a `let`, or a chain of both.
    pub(super) fn condition(&mut self, expr: &Expr) -> Lowering<Condition> {
        let links = chain_links(expr);
        if links.len() == 1 || !links.iter().any(|link| matches!(link, Expr::Let(_))) {
            return self.link(expr);
        }
        // The chain gives all that it binds as one optional tuple, so `else` is lowered once.
        let first_local = self.locals.len();
        let mut conditions = Vec::new();
        for link in links {
            conditions.push(self.sealed(&mut |body| body.link(link))?);
        }
        let vars = (first_local..self.locals.len()).map(|index| Var(index as u32));
        let all = ctor(Variant::SOME, vars.clone().map_vec(Term::Var));
        let none = ctor(Variant::NONE, Vec::new());
        let value = conditions
            .into_iter()
            .rfold(all, |rest, link| link.choose(rest, none.clone()));
        let pattern = Pattern::ctor(Variant::SOME, vars.map_vec(Pattern::Bind));
        Ok(Condition {
            value: Effect::pure(value),
            pattern,
        })
    }

    fn link(&mut self, expr: &Expr) -> Lowering<Condition> {
        let Expr::Let(test) = bare(expr) else {
            let value = self.effect(expr, &RustType::Bool)?;
            return Ok(Condition {
                value,
                pattern: Pattern::ctor(Variant::TRUE, Vec::new()),
            });
        };
        let ty = self.fresh();
        let subject = self.subject(&test.expr);
        let value = self.effect(subject.as_ref().map_or(&test.expr, |it| &it.value), &ty)?;
        Ok(Condition {
            value,
            pattern: self.pattern_on(&test.pat, &ty, subject.as_ref())?,
        })
    }

    pub(super) fn choice(&mut self, choice: &ExprMatch, expected: &RustType) -> Lowering<Term> {
        let ty = self.fresh();
        let subject = self.subject(&choice.expr);
        let scrutinee = self.effect(subject.as_ref().map_or(&choice.expr, |it| &it.value), &ty)?;
        let mut arms = Vec::new();
        for arm in &choice.arms {
            let outer_locals = self.locals.len();
            let (pattern, guard) = match &arm.pat {
                Pat::Guard(guarded) => (&*guarded.pat, Some(&*guarded.guard)),
                pattern => (pattern, None),
            };
            let pattern = match self.pattern_on(pattern, &ty, subject.as_ref()) {
                // The variant is gone from its enum, so the arm's `cfg` is false as well.
                Err(_) if has_cfg(&arm.attrs) => {
                    self.locals.truncate(outer_locals);
                    continue;
                }
                pattern => pattern?,
            };
            arms.push(Arm {
                pattern,
                guard: guard
                    .map(|guard| self.operand(guard, &RustType::Bool))
                    .transpose()?,
                body: self.expr(&arm.body, expected)?,
            });
            self.locals.truncate(outer_locals);
        }
        if self.reading.is_some() && !self.is_plainly_exhaustive(&arms, &ty) {
            self.note_shorthand();
        }
        Ok(scrutinee.matching(arms))
    }

    /// Whether rustc is sure to accept a `match`. One that lacks arms is a partial function.
    fn is_plainly_exhaustive(&self, arms: &[Arm], ty: &RustType) -> bool {
        let variants = match self.types.peel(ty) {
            RustType::Bool => 2,
            RustType::Adt(adt, _) => self.model().adt(*adt).variants.len(),
            _ => 1,
        };
        let unguarded = arms.iter().filter(|arm| arm.guard.is_none());
        (0..variants).all(|index| {
            unguarded
                .clone()
                .any(|arm| covers(&arm.pattern, Some(Variant(index))))
        })
    }

    fn result_type(&self, place: &dyn quote::ToTokens) -> Lowering<RustType> {
        self.frame.result.clone().ok_or_else(|| {
            Diagnostic::at(place, "there is no function to return from here")
                .help("in an example, use `.unwrap()` or write the value itself")
        })
    }

    /// `return value`
    pub(super) fn exit(&mut self, exit: &ExprReturn) -> Lowering<Term> {
        let result = self.result_type(exit)?;
        let mut value = match &exit.expr {
            Some(value) => self.expr(value, &result)?,
            None => self
                .demand(&result, &RustType::default(), exit)
                .map(|()| unit())?,
        };
        map_results(&mut value, &|value| self.leave(self.with_outputs(value)));
        Ok(value)
    }

    /// `value?`
    pub(super) fn attempt(&mut self, attempt: &ExprTry, expected: &RustType) -> Lowering<Term> {
        let result = self.result_type(&attempt.question_token)?;
        let ty = self.fresh();
        let value = self.effect(&attempt.expr, &ty)?;
        let RustType::Adt(adt @ (AdtId::OPTION | AdtId::RESULT), arguments) =
            self.known(&ty, &attempt.expr)?
        else {
            let message = format!(
                "`?` needs an `Option` or a `Result`, not `{}`",
                self.describe(&ty)
            );
            return Err(Diagnostic::at(attempt, message).help("remove the `?`"));
        };
        let returned = arguments.iter().map_vec(|_| self.fresh());
        self.demand(&result, &RustType::Adt(adt, returned.clone()), attempt)?;
        self.demand(expected, &arguments[0], attempt)?;
        let var = self.locals.scratch(0);
        let (success, failure, fields) = match adt {
            AdtId::OPTION => (Variant::SOME, Variant::NONE, Vec::new()),
            _ => {
                let error = Argument::made(Term::Var(var), arguments[1].clone());
                self.locals
                    .declare(String::new(), arguments[1].clone(), false);
                let error = self.conversion(Site::new(vec![error], &returned[1], attempt))?;
                self.locals.pop();
                (Variant::OK, Variant::ERR, vec![error])
            }
        };
        let failed = Pattern::ctor(failure, fields.iter().map_vec(|_| Pattern::Bind(var)));
        Ok(value.matching(vec![
            Arm::new(
                Pattern::ctor(success, vec![Pattern::Bind(var)]),
                Term::Var(var),
            ),
            Arm::new(failed, self.leave(self.with_outputs(ctor(failure, fields)))),
        ]))
    }
}

/// The parts of `a && b && c`.
fn chain_links(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
            let mut links = chain_links(&both.left);
            links.push(&both.right);
            links
        }
        _ => vec![expr],
    }
}

/// Whether a pattern fits every value, or every value of one variant.
pub fn covers(pattern: &Pattern, variant: Option<Variant>) -> bool {
    match pattern {
        Pattern::Wild | Pattern::Bind(_) => true,
        Pattern::At(_, inner) => covers(inner, variant),
        Pattern::Or(cases) => cases.iter().any(|case| covers(case, variant)),
        Pattern::Tuple(fields) => fields.iter().all(|field| covers(field, None)),
        Pattern::Ctor(this, fields) => variant == Some(*this) && covers(fields, None),
        _ => false,
    }
}
