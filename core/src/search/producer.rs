//! The ways to make a term of a given type in a given scope.

use super::Engine;
use super::expr::{ExprId, ExprList, Exprs, Form};
use super::guess::{DEAREST_GUESS, Kind};
use super::rank;
use super::scope::{Origin, ScopeId, Setting};
use crate::{Collect, ComponentId, Float, FunctionId, Int, Op, Term, Type, TypeId, Variant};
use std::rc::Rc;

/// Costlier terms under a binary operator are found by running the operator backwards.
pub const DEAREST_OPERATOR: u32 = 7;

/// One way to make terms.
pub struct Producer {
    pub form: Form,
    pub ty: TypeId,
    /// Its own cost, without the operands.
    pub cost: u32,
    /// The greatest cost at which it is used.
    pub dearest: u32,
    pub operands: Vec<Operand>,
}

#[derive(Clone)]
pub enum Operand {
    /// Any term of the type.
    Any(TypeId),
    /// An elimination form of the type.
    Eliminated(TypeId, Source),
    /// One of these.
    Given(ExprList),
    /// This function, whose name the producer has paid for.
    Callee(ExprId),
    /// The argument of a recursive call for this parameter, and whether it may grow.
    Carried(ExprId, bool),
    /// A closure of this type, whose body has this scope.
    Closure(TypeId, ScopeId),
}

/// Which elimination forms an operand takes. Chains that only reorder the same work are left out.
#[derive(Clone, Copy)]
pub enum Source {
    Any,
    /// No variable: a variable's fields are atoms already.
    Computed,
    /// A comparison of two atoms.
    Comparison,
    /// No operation.
    Direct,
    /// No operation, or else one of these.
    Through(&'static [Op]),
    /// The same, with elements of this origin.
    Elements(&'static [Op], Origin),
}

impl Operand {
    pub fn least_cost(&self) -> u32 {
        if matches!(self, Self::Callee(_) | Self::Carried(..)) {
            0
        } else {
            rank::NODE
        }
    }

    pub fn takes(&self, exprs: &Exprs, id: ExprId) -> bool {
        let Self::Eliminated(_, source) = *self else {
            return true;
        };
        let expr = exprs.get(id);
        let is_through = |ops: &[Op]| !matches!(expr.form, Form::Op(op) if !ops.contains(&op));
        match source {
            Source::Any => true,
            Source::Computed => !expr.is_atom,
            Source::Comparison => {
                matches!(expr.form, Form::Op(Op::Eq | Op::Ne | Op::Lt | Op::Le))
                    && exprs
                        .operands(id)
                        .iter()
                        .all(|&side| exprs.get(side).is_atom)
            }
            Source::Direct => is_through(&[]),
            Source::Through(ops) => is_through(ops),
            Source::Elements(ops, origin) => is_through(ops) && expr.origin.part() == origin,
        }
    }
}

pub fn commutes(op: Op) -> bool {
    matches!(
        op,
        Op::Add | Op::Mul | Op::Max | Op::Min | Op::Eq | Op::Ne | Op::And | Op::Or
    )
}

impl Producer {
    pub(super) fn new(form: Form, ty: TypeId, cost: u32, operands: Vec<Operand>) -> Self {
        let spare = match form {
            Form::Call(_) => 5,
            Form::Apply => 7,
            Form::Ctor(_) | Form::Tuple | Form::Seq => 4,
            _ => DEAREST_GUESS,
        };
        let dearest = cost + operands.iter().map(Operand::least_cost).sum::<u32>() + spare;
        Self {
            form,
            ty,
            cost,
            dearest,
            operands,
        }
    }

    pub fn commutes(&self) -> bool {
        matches!((self.form, &*self.operands), (Form::Op(op), [Operand::Any(_), Operand::Any(_)]) if commutes(op))
    }

    /// Whether these operands make a term that is a constant, a mirror image, or endless.
    pub fn is_pointless(&self, exprs: &Exprs, operands: &[ExprId]) -> bool {
        let is_closed = |&id: &ExprId| {
            exprs.get(id).slots == 0 && !matches!(exprs.get(id).form, Form::Component(..))
        };
        match (self.form, operands) {
            (Form::Call(_), _) => {
                let is_kept = |(operand, id): (&Operand, &ExprId)| matches!(operand, Operand::Carried(param, _) if param == id);
                self.operands.iter().zip(operands).all(is_kept)
            }
            (Form::Apply, [callee, arguments @ ..]) => {
                !arguments.is_empty()
                    && !exprs.get(*callee).is_atom
                    && arguments.iter().all(|&id| exprs.get(id).slots == 0)
            }
            (Form::Op(_), [left, right])
                if self.commutes() && exprs.get(*left).cost == exprs.get(*right).cost =>
            {
                left.0 > right.0 && !is_closed(right) || is_closed(left)
            }
            (Form::Op(_), &[source, .., closure])
                if matches!(exprs.get(closure).form, Form::Lambda(_))
                    && exprs.rereads(source, closure) =>
            {
                true
            }
            // Each of these is a longer way to write another term.
            (Form::Op(Op::Not), &[test])
                if matches!(
                    exprs.get(test).form,
                    Form::Op(Op::Lt | Op::Le | Op::Eq | Op::Ne | Op::Not)
                ) =>
            {
                true
            }
            (
                Form::Op(op @ (Op::Map | Op::FilterMap | Op::FindMap | Op::FlatMap)),
                &[_, closure],
            ) => {
                let body = exprs.get(exprs.operand(closure, 0));
                match (body.form, exprs.get(closure).form) {
                    (Form::Slot(slot), Form::Lambda(element)) => op == Op::Map && slot == element,
                    (Form::Ctor(_) | Form::Seq, _) => op != Op::Map,
                    _ => false,
                }
            }
            (Form::Op(_), _) => operands.iter().all(is_closed),
            _ => false,
        }
    }
}

impl Engine<'_> {
    pub(super) fn producers(&mut self, scope: ScopeId, ty: TypeId, kind: Kind) -> Vec<Producer> {
        self.steps += 100;
        if kind == Kind::Introduction {
            return self.introductions(ty);
        }
        let mut producers = self.applications(scope, ty);
        producers.extend(self.recursive_calls(scope, ty));
        producers.extend(self.eliminations_of_data(scope, ty));
        if !matches!(self.library.types.get(ty), Type::Fun(..)) {
            Op::ALL
                .iter()
                .for_each(|&op| self.operations(scope, ty, op, &mut producers));
        }
        producers
    }

    fn introductions(&mut self, ty: TypeId) -> Vec<Producer> {
        let node = |form, fields: &[TypeId]| {
            Producer::new(
                form,
                ty,
                rank::NODE,
                fields.iter().map_vec(|&ty| Operand::Any(ty)),
            )
        };
        let (types, values) = (&self.library.types, &mut self.library.values);
        let literals = match types.get(ty) {
            Type::Tuple(fields) => return vec![node(Form::Tuple, fields)],
            Type::Seq(element) => return vec![node(Form::Seq, &[]), node(Form::Seq, &[*element])],
            Type::Data(_) => {
                let variants = (0..types.arguments(ty).len()).map(Variant);
                return variants
                    .map_vec(|variant| node(Form::Ctor(variant), types.fields(ty, variant)));
            }
            Type::Int(int) => [0, 1]
                .map(|number| values.int(Int::wrapping(*int, number)))
                .to_vec(),
            Type::Float(float) => [0.0, 1.0]
                .map(|number| values.float(Float::new(*float, number)))
                .to_vec(),
            Type::Str => vec![values.str("")],
            _ => Vec::new(),
        };
        literals
            .into_iter()
            .map_vec(|literal| node(Form::Literal(literal), &[]))
    }

    /// Components and function variables, named or called.
    pub(super) fn applications(&mut self, scope: ScopeId, ty: TypeId) -> Vec<Producer> {
        let mut producers = Vec::new();
        let mut callees = self.atoms(scope).to_vec();
        for (at, component) in self.problem.components.iter().enumerate() {
            if component.ty == ty
                || matches!(self.library.types.get(component.ty), Type::Fun(_, result) if *result == ty)
            {
                let name = Term::Component(ComponentId(at));
                let Ok(value) = self.with_evaluator(|evaluator| evaluator.eval(&name, &[])) else {
                    continue;
                };
                let form = Form::Component(ComponentId(at), value);
                if component.ty == ty {
                    producers.push(Producer::new(form, ty, rank::NODE, Vec::new()));
                }
                callees.push(self.exprs.add(form, component.ty, rank::NODE, &[]));
            }
        }
        for callee in callees {
            if let Type::Fun(params, result) = self.library.types.get(self.exprs.get(callee).ty)
                && *result == ty
            {
                let arguments = params.iter().map(|&ty| Operand::Any(ty));
                let operands = [Operand::Callee(callee)]
                    .into_iter()
                    .chain(arguments)
                    .collect_vec();
                producers.push(Producer::new(Form::Apply, ty, rank::NODE, operands));
            }
        }
        producers
    }

    fn recursive_calls(&mut self, scope: ScopeId, ty: TypeId) -> Vec<Producer> {
        let (family, atoms) = (self.scopes.family_of(scope), self.atoms(scope));
        let Some(shrinking) = family
            .shrinking
            .filter(|_| self.scopes.get(scope).setting != Setting::HelperClosure)
        else {
            return Vec::new();
        };
        let is_param = |&atom: &ExprId| matches!(self.exprs.get(atom).origin, Origin::Whole(_));
        let params = atoms.iter().copied().filter(is_param).collect_vec();
        let mut producers = Vec::new();
        for (at, member) in family
            .members
            .iter()
            .enumerate()
            .filter(|(_, member)| member.result == ty)
        {
            let (types, own) = (&self.library.types, member.params[shrinking]);
            let is_walk = matches!(types.get(own), Type::Seq(_));
            // A local function that cannot call itself only stands for the body of a closure.
            let is_for_elements = at > 0 && !types.is_recursive(own);
            if is_for_elements && self.scopes.get(scope).setting == Setting::Body {
                continue;
            }
            let call =
                |operands| Producer::new(Form::Call(FunctionId(at)), ty, rank::RECURSION, operands);
            let is_smaller = |&atom: &ExprId| {
                self.exprs.get(atom).ty == member.params[shrinking]
                    && self.exprs.get(atom).origin.is_inside(shrinking)
            };
            let smaller: ExprList = atoms.iter().copied().filter(is_smaller).collect();
            let carried = |may_grow: bool| {
                // A walk along one sequence seldom builds up another in a parameter.
                let is_fixed = |param| match self.library.types.get(self.exprs.get(param).ty) {
                    Type::Fun(..) => true,
                    Type::Seq(_) if is_walk => true,
                    _ => is_for_elements,
                };
                params
                    .iter()
                    .map_vec(|&param| Operand::Carried(param, may_grow && !is_fixed(param)))
            };
            if !smaller.is_empty() {
                let mut operands = carried(true);
                operands[shrinking] = Operand::Given(smaller);
                producers.push(call(operands));
            }
            if params.len() > 1 && self.exprs.get(params[shrinking]).ty == member.params[shrinking]
            {
                producers.push(call(carried(false)));
            }
        }
        producers
    }

    /// Projections from the results of calls (EGuess-Focus), and tests of a variant in a closure.
    fn eliminations_of_data(&mut self, scope: ScopeId, ty: TypeId) -> Vec<Producer> {
        let in_closure = self.scopes.get(scope).setting != Setting::Body;
        let sources = self.sources(scope);
        let types = &self.library.types;
        let item = types.option_item(ty);
        let mut producers = Vec::new();
        for &whole in sources.iter().filter(|&&whole| whole != ty) {
            let mut add = |form, cost, source| {
                producers.push(Producer::new(
                    form,
                    ty,
                    cost,
                    vec![Operand::Eliminated(whole, source)],
                ))
            };
            if let Some(fields) = types.projections(whole) {
                let wanted = (0..fields.len()).filter(|&field| fields[field] == ty);
                wanted.for_each(|field| add(Form::Proj(field), 0, Source::Computed));
            } else if in_closure && whole != TypeId::BOOL {
                for variant in (0..types.arguments(whole).len()).map(Variant) {
                    if ty == TypeId::BOOL {
                        add(Form::Is(variant), rank::VARIANT_TEST, Source::Direct);
                    }
                    let fields = types.fields(whole, variant);
                    let wanted = (0..fields.len()).filter(|&field| Some(fields[field]) == item);
                    wanted.for_each(|field| {
                        add(
                            Form::Payload(variant, field),
                            rank::VARIANT_TEST,
                            Source::Direct,
                        )
                    });
                }
            }
        }
        producers
    }

    /// The types of the atoms and of what calls return, focused.
    pub(super) fn sources(&mut self, scope: ScopeId) -> Rc<[TypeId]> {
        if let Some(sources) = &self.scopes.banks[scope.0].sources {
            return sources.clone();
        }
        let (atoms, family) = (self.atoms(scope), self.scopes.family_of(scope));
        let mut waiting = atoms.iter().map_vec(|&atom| self.exprs.get(atom).ty);
        waiting.extend(self.problem.components.iter().map(|component| component.ty));
        if let Some(shrinking) = family.shrinking {
            let is_callable = |params: &[TypeId]| {
                atoms.iter().map(|&atom| self.exprs.get(atom)).any(|atom| {
                matches!(atom.origin, Origin::Part(param) | Origin::Rest(param) if param != shrinking || atom.ty == params[param])
            })
            };
            waiting.extend(
                family
                    .members
                    .iter()
                    .filter(|member| is_callable(&member.params))
                    .map(|member| member.result),
            );
        }
        let (mut sources, mut next) = (Vec::new(), 0);
        while let Some(&ty) = waiting.get(next) {
            next += 1;
            match self.library.types.get(ty) {
                Type::Fun(_, result) => waiting.push(*result),
                _ if sources.contains(&ty) => {}
                _ => {
                    sources.push(ty);
                    waiting.extend(self.library.types.projections(ty).unwrap_or_default());
                }
            }
        }
        self.scopes.banks[scope.0]
            .sources
            .insert(sources.into())
            .clone()
    }

    /// The types of element of the sequences that a scope can reach without building them.
    pub(super) fn elements(&mut self, scope: ScopeId) -> Vec<TypeId> {
        if self.scopes.family_of(scope).walks {
            return Vec::new();
        }
        let element = |types: &crate::Types, ty| {
            if let Type::Seq(element) = *types.get(ty) {
                Some(element)
            } else {
                None
            }
        };
        self.sources(scope)
            .iter()
            .filter_map(|&ty| element(&self.library.types, ty))
            .collect_vec()
    }
}
