//! A traversal that stops at the first failure: of a written arm, or of a variant that has no twin.

use crate::view::context::Context;
use crate::view::draft::{Exception, Scheme, Writer};
use crate::view::shape::{Case, element};
use crate::view::terms::{lambda, succeeding, trying};
use crate::view::trial::Trial;
use crate::{Binding, Op, Term, TypeId, Types, Var, Variant};
use std::rc::Rc;

/// Another rule, with a `?` after each of its calls.
pub struct Fallible {
    pub rule: Rc<dyn Scheme>,
    /// The stub's `Option` or `Result`.
    pub result: TypeId,
    /// Whether the rule finds exceptions by trying them, and not from the values of results.
    pub has_exceptions: bool,
}

fn calls(term: &Term) -> bool {
    matches!(term, Term::Function(_)) || term.children().into_iter().any(calls)
}

impl Fallible {
    fn around(&self, types: &mut Types, ty: TypeId) -> TypeId {
        match types.fields(self.result, Variant::ERR) {
            &[error] if types.option_item(self.result).is_none() => types.result(ty, error),
            _ => types.option(ty),
        }
    }

    /// What gives `term`, of type `ty`, unless one of its calls fails.
    fn lifted(&self, writer: &mut Writer, mut term: Term, ty: TypeId) -> Term {
        let (whole, mut steps) = (self.around(writer.types, ty), Vec::new());
        let has_calls = calls(&term);
        match &mut term {
            Term::Panic(_) => return Term::ctor(whole, Variant::NONE, Vec::new()),
            _ if !has_calls => {}
            Term::Apply(callee, _) if calls(callee) => return term,
            Term::Match(subject, arms) if !calls(subject) => {
                for arm in arms {
                    arm.body =
                        self.lifted(writer, std::mem::replace(&mut arm.body, Term::Hole), ty);
                }
                return term;
            }
            Term::Op(Op::Map, _, operands) => {
                return self.traversed(writer, operands, ty).unwrap_or(Term::Hole);
            }
            Term::Match(..) | Term::Lambda(_) => return Term::Hole,
            _ => self.hoist_parts(writer, &mut term, ty, &mut steps),
        }
        let last = succeeding(writer.types, whole, term);
        steps
            .into_iter()
            .rfold(last, |rest, step| trying(writer.types, whole, step, rest))
    }

    /// Puts a variable in the place of each part that can fail, and adds that part to `steps`.
    fn hoist_parts(
        &self,
        writer: &mut Writer,
        term: &mut Term,
        ty: TypeId,
        steps: &mut Vec<(Var, Term)>,
    ) {
        let types = match *term {
            Term::Ctor(_, variant, _) => vec![writer.types.arguments(ty)[variant.0]],
            Term::Tuple(_) => writer.types.parts(ty),
            _ => Vec::new(),
        };
        for (at, part) in term
            .children_mut()
            .into_iter()
            .enumerate()
            .filter(|it| calls(it.1))
        {
            let ty = match *part {
                Term::Op(_, own, _) => own,
                _ => *types.get(at).unwrap_or(&ty),
            };
            if matches!(
                part,
                Term::Apply(..) | Term::Match(..) | Term::Lambda(_) | Term::Op(Op::Map, ..)
            ) {
                let var = writer.local();
                steps.push((
                    var,
                    self.lifted(writer, std::mem::replace(part, Term::Var(var)), ty),
                ));
            } else {
                self.hoist_parts(writer, part, ty, steps);
            }
        }
    }

    /// A `map` that gives the sequence `ty`, up to its first failure.
    fn traversed(&self, writer: &mut Writer, operands: &[Term], ty: TypeId) -> Option<Term> {
        let [items, Term::Lambda(each)] = operands else {
            return None;
        };
        let (item, whole) = (element(writer.types, ty)?, self.around(writer.types, ty));
        let (from, body) = (each.params[0], self.lifted(writer, each.body.clone(), item));
        let (state, done, next) = (writer.local(), writer.local(), writer.local());
        let types = &mut *writer.types;
        if types.option_item(whole).is_some() {
            let results = types.option(item);
            let results = Term::Op(
                Op::Map,
                types.seq(results),
                vec![items.clone(), lambda(from.var, from.ty, body)],
            );
            return Some(Term::Op(Op::AllPresent, whole, vec![results]));
        }
        let longer = Term::Op(
            Op::Concat,
            ty,
            vec![Term::Var(done), Term::Seq(item, vec![Term::Var(next)])],
        );
        let step = trying(types, whole, (next, body), succeeding(types, whole, longer));
        let step = trying(types, whole, (done, Term::Var(state)), step);
        let step = Term::lambda(
            vec![
                Binding {
                    var: state,
                    ty: whole,
                },
                from,
            ],
            step,
        );
        let start = succeeding(types, whole, Term::Seq(item, Vec::new()));
        Some(Term::Op(Op::Fold, whole, vec![items.clone(), start, step]))
    }
}

impl Scheme for Fallible {
    fn output(&self, types: &mut Types, ty: TypeId) -> TypeId {
        let ty = self.rule.output(types, ty);
        self.around(types, ty)
    }

    fn arm(&self, writer: &mut Writer, case: Case) -> Option<Term> {
        let arm = self.rule.arm(writer, case);
        // A variant that has no twin is a failure.
        arm.or_else(|| {
            writer
                .types
                .option_item(self.result)
                .map(|_| Term::Panic("".into()))
        })
    }

    fn exceptions(&self, cx: &mut Context, trial: &mut Trial, example: usize) -> Vec<Exception> {
        match self.has_exceptions {
            true => self.rule.exceptions(cx, trial, example),
            false => Vec::new(),
        }
    }

    fn visit(&self, writer: &mut Writer, value: Term, ty: TypeId) -> Term {
        self.rule.visit(writer, value, ty)
    }

    fn children(&self, writer: &mut Writer, case: Case) -> Term {
        self.rule.children(writer, case)
    }

    fn idle(&self, writer: &mut Writer, case: Case) -> Term {
        let mut idle = self.rule.idle(writer, case);
        self.tidy(writer, case, &mut idle);
        idle
    }

    fn tidy(&self, writer: &mut Writer, case: Case, term: &mut Term) {
        self.rule.tidy(writer, case, term);
        let ty = self.rule.output(writer.types, case.0);
        *term = self.lifted(writer, std::mem::replace(term, Term::Hole), ty);
    }
}
