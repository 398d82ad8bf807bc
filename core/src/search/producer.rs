//! The ways to make a term of a given type in a given scope.
//!
//! Operations are taken from their table by type, and only where the scope holds something that
//! they can work on. So a problem without numbers or sequences pays nothing for them.

use super::Engine;
use super::evaluate::is_value;
use super::expr::{ExprId, ExprList, Exprs, Form};
use super::guess::{DEAREST_GUESS, Kind};
use super::rank;
use super::scope::{Origin, ScopeId, Setting, Slot};
use crate::op::{Class, Instance, Shape, Spelling};
use crate::{
    ComponentId, DataKind, Float, FunctionId, Int, Op, Term, Type, TypeId, ValueId, Variant,
};
use std::rc::Rc;

/// Costlier terms under a binary operator are found by running the operator backwards.
pub const DEAREST_OPERATOR: u32 = 7;
const DEEPEST_CLOSURE: u8 = 2;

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
    fn new(form: Form, ty: TypeId, cost: u32, operands: Vec<Operand>) -> Self {
        Self {
            form,
            ty,
            cost,
            dearest: DEAREST_GUESS,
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
                fields.iter().map(|&ty| Operand::Any(ty)).collect(),
            )
        };
        let (types, values) = (&self.library.types, &mut self.library.values);
        let literals = match types.get(ty) {
            Type::Tuple(fields) => return vec![node(Form::Tuple, fields)],
            Type::Seq(element) => return vec![node(Form::Seq, &[]), node(Form::Seq, &[*element])],
            Type::Data(_) => {
                let variants = (0..types.arguments(ty).len()).map(Variant);
                return variants
                    .map(|variant| node(Form::Ctor(variant), types.fields(ty, variant)))
                    .collect();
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
            .map(|literal| node(Form::Literal(literal), &[]))
            .collect()
    }

    /// Components and function variables, named or called.
    fn applications(&mut self, scope: ScopeId, ty: TypeId) -> Vec<Producer> {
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
                    .collect();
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
        let params: Vec<_> = atoms.iter().copied().filter(is_param).collect();
        let mut producers = Vec::new();
        for (at, member) in family
            .members
            .iter()
            .enumerate()
            .filter(|(_, member)| member.result == ty)
        {
            let call =
                |operands| Producer::new(Form::Call(FunctionId(at)), ty, rank::RECURSION, operands);
            let is_smaller = |&atom: &ExprId| {
                self.exprs.get(atom).ty == member.params[shrinking]
                    && self.exprs.get(atom).origin.is_inside(shrinking)
            };
            let smaller: ExprList = atoms.iter().copied().filter(is_smaller).collect();
            let carried = |may_grow: bool| {
                let is_function = |param| {
                    matches!(
                        self.library.types.get(self.exprs.get(param).ty),
                        Type::Fun(..)
                    )
                };
                params
                    .iter()
                    .map(|&param| Operand::Carried(param, may_grow && !is_function(param)))
                    .collect::<Vec<_>>()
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
        let item = match types.as_data(ty).map(|data| types.kind(data)) {
            Some(DataKind::Option(item)) => Some(item),
            _ => None,
        };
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
        let mut waiting: Vec<_> = atoms.iter().map(|&atom| self.exprs.get(atom).ty).collect();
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
            .collect()
    }

    /// Adds each instance of `op` that gives a `ty`.
    fn operations(&mut self, scope: ScopeId, ty: TypeId, op: Op, producers: &mut Vec<Producer>) {
        let entry = op.entry();
        let (scheme, mut instance) = (entry.scheme, Instance::default());
        let Some(cost) = entry
            .cost
            .filter(|_| instance.unify(&self.library.types, scheme.result, ty))
        else {
            return;
        };
        let (sources, elements) = (self.sources(scope), self.elements(scope));
        let takes_closure = matches!(scheme.params.last(), Some(Shape::Fun(..)));
        let candidates = match (scheme.params[0], instance.a) {
            (Shape::Seq(_), _) if elements.is_empty() => return,
            (Shape::Seq(_), Some(a)) if takes_closure && !elements.contains(&a) => return,
            (Shape::Option(_), Some(a)) => {
                let option = self.library.types.option(a);
                if elements.is_empty() && !sources.contains(&option) {
                    return;
                } else {
                    vec![a]
                }
            }
            (_, Some(a)) => vec![a],
            (Shape::Seq(&Shape::A), None) => elements,
            (Shape::A, None) => {
                let has_length = !elements.is_empty() || sources.contains(&TypeId::STR);
                let length =
                    (has_length && !sources.contains(&TypeId::USIZE)).then_some(TypeId::USIZE);
                sources.iter().copied().chain(length).collect()
            }
            (_, None) => vec![TypeId::UNIT],
        };
        for a in candidates {
            if scheme.class.admits(&self.library.types, a)
                && (scheme.class != Class::Displayable || a != TypeId::STR)
            {
                self.operation(
                    scope,
                    Producer::new(Form::Op(op), ty, cost.0, Vec::new()),
                    Instance {
                        a: Some(a),
                        ..instance
                    },
                    producers,
                );
            }
        }
    }

    /// Adds `producer` with each choice of operands that suits its operation at this instance.
    fn operation(
        &mut self,
        scope: ScopeId,
        producer: Producer,
        instance: Instance,
        producers: &mut Vec<Producer>,
    ) {
        let (Form::Op(op), Some(a)) = (producer.form, instance.a) else {
            return;
        };
        let (scheme, ty) = (op.entry().scheme, producer.ty);
        let types = &mut self.library.types;
        let Some(params) = scheme
            .params
            .iter()
            .map(|&shape| instance.resolve(types, shape))
            .collect::<Option<Vec<_>>>()
        else {
            return;
        };
        let is_data = !types.arguments(a).is_empty()
            || types.projections(a).is_some()
            || matches!(types.get(a), Type::Seq(_));
        let surcharge = match scheme.class == Class::Equatable && is_data {
            true if self.is_unbounded(a) => rank::DEEP_EQUALITY,
            true => rank::DATA_EQUALITY,
            false => 0,
        };
        let mut add = |dearest: u32, operands| {
            producers.push(Producer {
                cost: producer.cost + surcharge,
                dearest: dearest + surcharge,
                operands,
                ..producer
            })
        };
        let direct = |ty| Operand::Eliminated(ty, Source::Direct);
        match (scheme.params, &*params) {
            ([Shape::Seq(_), .., Shape::Fun(..)], [seq, between @ .., closure]) => {
                let through: &[Op] = if matches!(op, Op::Map | Op::FlatMap) {
                    &[Op::Filter]
                } else {
                    &[]
                };
                for (origin, inner) in self.closure_scopes(scope, *seq, *closure) {
                    let mut operands =
                        vec![Operand::Eliminated(*seq, Source::Elements(through, origin))];
                    operands.extend(between.iter().map(|&ty| Operand::Any(ty)));
                    operands.push(Operand::Closure(*closure, inner));
                    add(DEAREST_GUESS, operands);
                }
            }
            ([Shape::Seq(_), Shape::Str], &[seq, _]) => {
                let empty = self.library.values.str("");
                let mut separators =
                    vec![
                        self.exprs
                            .add(Form::Literal(empty), TypeId::STR, rank::NODE, &[]),
                    ];
                for &text in &self.evidence.separators {
                    separators.push(self.exprs.add(
                        Form::Literal(text),
                        TypeId::STR,
                        rank::PIECE,
                        &[],
                    ));
                }
                add(
                    DEAREST_GUESS,
                    vec![
                        Operand::Eliminated(seq, Source::Through(BUILDERS)),
                        Operand::Given(separators.into()),
                    ],
                );
            }
            ([Shape::Seq(_)], &[seq]) if matches!(op.entry().spelling, Spelling::Consumer(_)) => {
                add(
                    DEAREST_GUESS,
                    vec![Operand::Eliminated(seq, Source::Through(BUILDERS))],
                );
            }
            ([Shape::Option(_), _], &[option, item]) => {
                let simple = self.guess_any_unshelved(scope, item);
                add(
                    DEAREST_GUESS,
                    vec![
                        Operand::Eliminated(option, Source::Any),
                        Operand::Given(simple),
                    ],
                );
            }
            ([Shape::Seq(_), rest @ ..], [seq, ..]) => {
                add(
                    DEAREST_OPERATOR,
                    [direct(*seq)]
                        .into_iter()
                        .chain(rest.iter().map(|_| direct(a)))
                        .collect(),
                );
            }
            (_, &[operand]) if scheme.class == Class::Sequence => {
                let through: &[Op] = if op == Op::Len { &[Op::Filter] } else { &[] };
                add(
                    DEAREST_GUESS,
                    vec![Operand::Eliminated(operand, Source::Through(through))],
                );
            }
            (_, &[operand]) => add(
                DEAREST_OPERATOR + u32::from(operand == TypeId::BOOL) * 2,
                vec![Operand::Eliminated(operand, Source::Any)],
            ),
            // Equality with a constructor is a match, which asks nothing of the type.
            (_, &[left, right]) if is_data && left != ty => {
                add(DEAREST_OPERATOR - 1, vec![direct(left), direct(right)])
            }
            (_, &[left, right]) => {
                add(
                    DEAREST_OPERATOR,
                    vec![Operand::Any(left), Operand::Any(right)],
                );
                if ty == TypeId::BOOL && (left != TypeId::STR || scheme.class == Class::Equatable) {
                    let (tested, literals) = (
                        Operand::Eliminated(left, Source::Through(&[Op::Len])),
                        self.thresholds(left),
                    );
                    if !commutes(op) {
                        add(DEAREST_OPERATOR + 1, vec![literals.clone(), tested.clone()]);
                    }
                    add(DEAREST_OPERATOR + 1, vec![tested, literals]);
                }
            }
            _ => {}
        }
    }

    /// The atoms and plain constants of a type. Unlike a guess, this may be asked while its shelf is made.
    fn guess_any_unshelved(&mut self, scope: ScopeId, ty: TypeId) -> ExprList {
        let constants = self.guess(scope, ty, Kind::Introduction, rank::NODE);
        let atoms = self.atoms(scope);
        constants
            .iter()
            .chain(atoms.iter().filter(|&&atom| self.exprs.get(atom).ty == ty))
            .copied()
            .collect()
    }

    /// The literals that a term of type `ty` is compared with.
    fn thresholds(&mut self, ty: TypeId) -> Operand {
        let mut literals = self
            .evidence
            .thresholds
            .get(&ty)
            .cloned()
            .unwrap_or_default();
        if ty == TypeId::USIZE && literals.is_empty() {
            let values = &mut self.library.values;
            let is_measured =
                |ty: &TypeId| matches!(self.library.types.get(*ty), Type::Str | Type::Seq(_));
            let measured = self
                .evidence
                .seen
                .iter()
                .filter(|(ty, _)| is_measured(ty))
                .flat_map(|(_, seen)| seen);
            let length = |&value: &ValueId| match values.get(value) {
                crate::Value::Str(text) => text.len(),
                _ => values.parts(value).len(),
            };
            let lengths: std::collections::BTreeSet<_> =
                measured.map(length).filter(|&length| length > 1).collect();
            literals.extend(
                lengths
                    .into_iter()
                    .take(8)
                    .map(|length| values.usize(length)),
            );
        }
        literals.retain(|&literal| is_value(literal) && !self.is_plain_constant(literal));
        let expr = |literal| {
            self.exprs
                .add(Form::Literal(literal), ty, rank::SHARED_LITERAL, &[])
        };
        Operand::Given(literals.into_iter().map(expr).collect())
    }

    /// Whether a literal is one of those that every bank holds.
    pub(super) fn is_plain_constant(&self, literal: ValueId) -> bool {
        match self.library.values.get(literal) {
            crate::Value::Int(int) => matches!(int.bits(), 0 | 1),
            crate::Value::Float(float) => float.get() == 0.0 || float.get() == 1.0,
            crate::Value::Str(text) => text.is_empty(),
            _ => false,
        }
    }

    /// The scope of a closure over a sequence of type `seq`, for each origin that its elements can have.
    fn closure_scopes(
        &mut self,
        scope: ScopeId,
        seq: TypeId,
        closure: TypeId,
    ) -> Vec<(Origin, ScopeId)> {
        let atoms = self.atoms(scope);
        let sequences = atoms
            .iter()
            .map(|&atom| self.exprs.get(atom))
            .filter(|atom| atom.ty == seq);
        let mut origins: Vec<_> = sequences
            .map(|atom| atom.origin.part())
            .chain([Origin::Other])
            .collect();
        origins.sort();
        origins.dedup();
        origins
            .into_iter()
            .filter_map(|origin| Some((origin, self.closure_scope(scope, closure, origin)?)))
            .collect()
    }

    /// The scope of an operation's closure, whose last parameter is an element of this origin.
    pub(super) fn closure_scope(
        &mut self,
        scope: ScopeId,
        closure: TypeId,
        origin: Origin,
    ) -> Option<ScopeId> {
        let setting = match self.scopes.get(scope).setting {
            Setting::Body => Setting::Closures(1),
            Setting::Closures(depth) if depth < DEEPEST_CLOSURE => Setting::Closures(depth + 1),
            _ => return None,
        };
        let mut slots = self.closure_slots(closure)?;
        slots.last_mut()?.origin = origin;
        Some(self.scopes.extend(scope, setting, &slots))
    }

    pub(super) fn helper_closure_scope(
        &mut self,
        scope: ScopeId,
        closure: TypeId,
    ) -> Option<ScopeId> {
        let slots = self
            .closure_slots(closure)
            .filter(|slots| !slots.is_empty())?;
        let is_nested = self.scopes.get(scope).setting == Setting::HelperClosure;
        (!is_nested).then(|| self.scopes.extend(scope, Setting::HelperClosure, &slots))
    }

    fn closure_slots(&self, closure: TypeId) -> Option<Vec<Slot>> {
        let Type::Fun(params, _) = self.library.types.get(closure) else {
            return None;
        };
        Some(
            params
                .iter()
                .map(|&ty| Slot {
                    ty,
                    origin: Origin::Other,
                })
                .collect(),
        )
    }
}

/// The operations whose sequences are worth consuming.
const BUILDERS: &[Op] = &[Op::Map, Op::Filter, Op::FilterMap];
