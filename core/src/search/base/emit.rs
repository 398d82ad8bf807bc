//! From a sketch to a program of the calculus.

use super::Base;
use super::expr::{ExprId, Form};
use super::scope::{FamilyId, bound_by, case_count};
use super::split::Test;
use super::tree::{Fill, NodeId};
use crate::op::Law;
use crate::{
    Arm, Binding, Collect, Function, FunctionId, Op, Pattern, Program, Term, Type, TypeId, Var,
    Variant,
};

struct Emitter<'e> {
    cx: &'e Base,
    /// The plan's functions in the order of the program's.
    functions: Vec<FunctionId>,
    /// The variable of each slot.
    vars: Vec<Var>,
    fresh: u32,
}

impl Emitter<'_> {
    fn fresh(&mut self) -> Var {
        self.fresh += 1;
        Var(self.fresh - 1)
    }

    fn bind(&mut self) -> Var {
        let var = self.fresh();
        self.vars.push(var);
        var
    }

    fn bindings(&mut self, tys: &[TypeId]) -> Vec<Binding> {
        tys.iter().map_vec(|&ty| Binding {
            var: self.bind(),
            ty,
        })
    }

    fn node(&mut self, id: NodeId) -> Term {
        let cx = self.cx;
        let Some((split, nodes)) = cx.tree.arms(id) else {
            return if let Fill::Leaf(term) = cx.tree.node(id).fill {
                self.expr(term)
            } else {
                Term::Hole
            };
        };
        if let Test::Fields(variant) = split.test {
            let (ty, fields) = (
                cx.tree.node(id).ty,
                nodes.into_iter().map_vec(|node| self.node(node)),
            );
            return match cx.library.types.as_data(ty) {
                Some(_) => Term::ctor(ty, variant, fields),
                None => Term::Tuple(fields),
            };
        }
        let mut scrutinees = split
            .scrutinees
            .iter()
            .map_vec(|&scrutinee| self.expr(scrutinee));
        let scrutinee = if scrutinees.len() > 1 {
            Term::Tuple(scrutinees)
        } else {
            scrutinees.remove(0)
        };
        if let Test::Keys(_, keys) = &split.test {
            let mut arms = keys.iter().map_vec(|key| {
                let literal = cx.library.values.as_literal(key.literal);
                Arm::new(
                    literal.map_or(Pattern::Wild, Pattern::Literal),
                    self.node(nodes[key.arm]),
                )
            });
            arms.push(Arm::new(Pattern::Wild, self.node(nodes[nodes.len() - 1])));
            return scrutinee.matching(arms);
        }
        let outer = self.vars.len();
        let arm = |(at, node)| {
            let pattern = match &split.test {
                Test::Cases(id) => self.pattern(*id, Variant(at)),
                Test::Fits(wanted) if at == 0 => match **wanted {
                    [(id, case)] => self.pattern(id, case),
                    _ => {
                        Pattern::Tuple(wanted.iter().map_vec(|&(id, case)| self.pattern(id, case)))
                    }
                },
                _ => Pattern::Wild,
            };
            let body = self.node(node);
            self.vars.truncate(outer);
            Arm::new(pattern, body)
        };
        scrutinee.matching(nodes.into_iter().enumerate().map_vec(arm))
    }

    fn pattern(&mut self, scrutinee: ExprId, case: Variant) -> Pattern {
        let (types, expr) = (&self.cx.library.types, self.cx.exprs.get(scrutinee));
        let mut fields = bound_by(types, expr.ty, expr.origin, case)
            .iter()
            .map_vec(|_| Pattern::Bind(self.bind()));
        match types.get(expr.ty) {
            Type::Seq(_) => {
                let rest = fields.pop().map(Box::new);
                Pattern::Seq(fields, rest, Vec::new())
            }
            _ => Pattern::ctor(case, fields),
        }
    }

    fn expr(&mut self, id: ExprId) -> Term {
        let (cx, expr) = (self.cx, self.cx.exprs.get(id));
        let types = &cx.library.types;
        if let (Form::Lambda(first), Type::Fun(params, _)) = (expr.form, types.get(expr.ty)) {
            // A term that was borrowed from another arm numbers its closure's slots as that arm did.
            let outer = self.vars.clone();
            self.vars.resize(first, Var(u32::MAX));
            let params = self.bindings(params);
            let body = self.expr(cx.exprs.operand(id, 0));
            self.vars = outer;
            return Term::lambda(params, body);
        }
        let mut operands = cx
            .exprs
            .operands(id)
            .iter()
            .map_vec(|&operand| self.expr(operand));
        match expr.form {
            Form::Slot(slot) => Term::Var(self.vars[slot]),
            Form::Literal(value) => cx
                .library
                .values
                .as_literal(value)
                .map_or(Term::Hole, Term::Literal),
            Form::Component(component, _) => Term::Component(component),
            Form::Proj(index) => operands.remove(0).proj(index),
            Form::Tuple => Term::Tuple(operands),
            Form::Ctor(variant) => Term::ctor(expr.ty, variant, operands),
            Form::Seq => Term::Seq(types.parts(expr.ty)[0], operands),
            Form::Apply => operands.remove(0).apply(operands),
            Form::Call(callee) => {
                let position = self
                    .functions
                    .iter()
                    .position(|&function| function == callee);
                position.map_or(Term::Hole, |at| {
                    Term::Function(FunctionId(at)).apply(operands)
                })
            }
            Form::Op(op)
                if op.entry().law == Law::Adds && matches!(types.get(expr.ty), Type::Int(_)) =>
            {
                let (right, left) = (operands.remove(1), operands.remove(0));
                leaning_left(op, expr.ty, left, right)
            }
            Form::Op(op) => Term::Op(op, expr.ty, operands),
            Form::Is(variant) => self.test(
                id,
                variant,
                operands.remove(0),
                |_| Term::bool(true),
                Term::bool(false),
            ),
            Form::Payload(variant, field) => {
                let some = |fields: &[Var]| {
                    Term::ctor(expr.ty, Variant::SOME, vec![Term::Var(fields[field])])
                };
                self.test(
                    id,
                    variant,
                    operands.remove(0),
                    some,
                    Term::ctor(expr.ty, Variant::NONE, Vec::new()),
                )
            }
            Form::Guard(variant, otherwise) => {
                let Some(Term::Lambda(test)) = operands.pop() else {
                    return Term::Hole;
                };
                let fields = test.params.iter().map_vec(|field| Pattern::Bind(field.var));
                operands.remove(0).matching(vec![
                    Arm::new(Pattern::ctor(variant, fields), test.body.clone()),
                    Arm::new(Pattern::Wild, Term::bool(otherwise)),
                ])
            }
            Form::Lambda(_) => Term::Hole,
        }
    }

    /// A match that gives `yes` of the fields for one variant, and `no` for the others.
    fn test(
        &mut self,
        id: ExprId,
        variant: Variant,
        scrutinee: Term,
        yes: impl Fn(&[Var]) -> Term,
        no: Term,
    ) -> Term {
        let (types, exprs) = (&self.cx.library.types, &self.cx.exprs);
        let ty = exprs.get(exprs.operand(id, 0)).ty;
        let fields = types.fields(ty, variant).iter().map_vec(|_| self.fresh());
        let pattern = Pattern::ctor(variant, fields.iter().copied().map_vec(Pattern::Bind));
        let others = (case_count(types, ty) > 1).then(|| Arm::new(Pattern::Wild, no));
        scrutinee.matching(
            [Arm::new(pattern, yes(&fields))]
                .into_iter()
                .chain(others)
                .collect_vec(),
        )
    }
}

/// `a + b + c` for `a + (b + c)`, which is how a chain is found.
fn leaning_left(op: Op, ty: TypeId, left: Term, right: Term) -> Term {
    match right {
        Term::Op(inner, _, mut operands) if inner == op => {
            let (last, first) = (operands.remove(1), operands.remove(0));
            Term::Op(op, ty, vec![leaning_left(op, ty, left, first), last])
        }
        _ => Term::Op(op, ty, vec![left, right]),
    }
}

impl Base {
    /// The main function and those that it calls, directly or not.
    pub fn called_functions(&self, roots: &[NodeId]) -> Vec<FunctionId> {
        let (mut called, mut next) = (vec![FunctionId::MAIN], 0);
        while let Some(&function) = called.get(next).filter(|_| roots.len() > 1) {
            self.tree.walk(roots[function.0], &mut |node| {
                for term in self.tree.terms_at(node) {
                    self.exprs
                        .walk(term, &mut |part| match self.exprs.get(part).form {
                            Form::Call(callee) if !called.contains(&callee) => called.push(callee),
                            _ => {}
                        });
                }
            });
            next += 1;
        }
        called
    }

    /// The current sketch, without the functions that it never calls.
    pub fn program(&self, family: FamilyId, roots: &[NodeId]) -> Program {
        let functions = self.called_functions(roots);
        let mut emitter = Emitter {
            cx: self,
            functions: functions.clone(),
            vars: Vec::new(),
            fresh: 0,
        };
        let function = |id: FunctionId| {
            let member = &self.scopes.families[family.0].members[id.0];
            emitter.vars.clear();
            let params = emitter.bindings(&member.params);

            Function {
                params,
                result: member.result,
                body: emitter.node(roots[id.0]),
            }
        };
        Program {
            functions: functions.into_iter().map_vec(function),
        }
    }

    /// A term that makes no recursive call, with these variables for its slots.
    pub fn term_over(&self, id: ExprId, vars: &[Var]) -> Term {
        Emitter {
            cx: self,
            functions: Vec::new(),
            vars: vars.to_vec(),
            fresh: vars.len() as u32,
        }
        .expr(id)
    }
}
