//! The instances of the built-in operations that a scope can use.
//!
//! They are taken from their table by type, and only where the scope holds something that they can
//! work on. So a problem without numbers or sequences pays nothing for them.

use super::Bank;
use super::producer::{DEAREST_OPERATOR, Operand, Producer, Source};
use super::shelves::{DEAREST_GUESS, Kind};
use crate::op::{Class, Instance, Shape, Spelling};
use crate::ordered::{Set, Sort};
use crate::search::base::{
    Base, ExprList, Form, ScopeId, Setting, cost, is_value, pairs, roughness,
};
use crate::{Collect, Op, Type, TypeId, ValueId};

impl Bank {
    /// Adds each instance of `op` that gives a `ty`.
    pub(super) fn operations(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
        op: Op,
        producers: &mut Vec<Producer>,
    ) {
        let entry = op.entry();
        let (scheme, mut instance) = (entry.scheme, Instance::default());
        let Some(cost) = entry
            .cost
            .filter(|_| instance.unify(&cx.library.types, scheme.result, ty))
        else {
            return;
        };
        if pairs(op) {
            return producers.extend(self.pairings_by(cx, scope, ty, op));
        }
        let sources = self.sources(cx, scope);
        let elements = match entry.after.iter().any(|&before| pairs(before)) {
            true => self.elements_and_pairs(cx, scope),
            false => self.elements(cx, scope),
        };
        if matches!(scheme.params, [.., Shape::Fun([_, _], _)])
            && self.applications(cx, scope, ty).is_empty()
            && (!cx.is_recursive(ty) || cx.problem.params.contains(&ty))
        {
            // A fold is one of the other reductions, unless it calls a helper or builds a new tree.
            return;
        }
        let takes_closure = matches!(scheme.params.last(), Some(Shape::Fun(..)));
        let candidates = match (scheme.params[0], instance.a) {
            (Shape::Seq(_), _) if elements.is_empty() => return,
            (Shape::Seq(_), Some(a)) if takes_closure && !elements.contains(&a) => return,
            (Shape::Option(_), Some(a)) => {
                let option = cx.library.types.option(a);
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
                sources.iter().copied().chain(length).collect_vec()
            }
            (_, None) => vec![TypeId::UNIT],
        };
        for a in candidates {
            if !scheme.class.admits(&cx.library.types, a)
                || scheme.class == Class::Displayable && a == TypeId::STR
            {
                continue;
            }
            let choices = match (scheme.params, instance.b) {
                ([.., Shape::Fun(_, Shape::B)], None) => keys(cx, a).into_iter().map_vec(Some),
                _ => vec![instance.b],
            };
            for b in choices {
                let producer = Producer::new(Form::Op(op), ty, cost.0, Vec::new());
                self.operation(cx, scope, producer, Instance { a: Some(a), b }, producers);
            }
        }
    }

    /// Adds `producer` with each choice of operands that suits its operation at this instance.
    fn operation(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        producer: Producer,
        instance: Instance,
        producers: &mut Vec<Producer>,
    ) {
        let (Form::Op(op), Some(a)) = (producer.form, instance.a) else {
            return;
        };
        let (scheme, ty) = (op.entry().scheme, producer.ty);
        let types = &mut cx.library.types;
        let Some(params) = scheme
            .params
            .iter()
            .try_map_vec(|&shape| instance.resolve(types, shape))
        else {
            return;
        };
        let is_data = !types.arguments(a).is_empty()
            || types.projections(a).is_some()
            || matches!(types.get(a), Type::Seq(_));
        let surcharge = match scheme.class == Class::Equatable && is_data {
            true if cx.is_unbounded(a) => cost::DEEP_EQUALITY,
            true if a == TypeId::BOOL => cost::TRUTH_EQUALITY,
            true => cost::DATA_EQUALITY,
            false
                if a == TypeId::STR
                    && matches!(scheme.class, Class::Comparable | Class::Ordered) =>
            {
                cost::TEXT_ORDER
            }
            false
                if a == TypeId::CHAR
                    && matches!(scheme.class, Class::Comparable | Class::Ordered) =>
            {
                cost::CHARACTER_ORDER
            }
            false => 0,
        };
        let mut add = |dearest: u32, operands| {
            producers.push(Producer {
                cost: producer.cost + surcharge,
                dearest: dearest + if a != TypeId::STR { surcharge } else { 0 },
                operands,
                ..producer
            })
        };
        let after = op.entry().after;
        let direct = |ty| Operand::Eliminated(ty, Source::Direct);
        match (scheme.params, &*params) {
            ([Shape::Seq(_), .., Shape::Fun(..)], [seq, between @ .., closure]) => {
                for (origin, inner) in self.closure_scopes(cx, scope, *seq, *closure) {
                    let mut operands =
                        vec![Operand::Eliminated(*seq, Source::Elements(after, origin))];
                    operands.extend(between.iter().map(|&ty| Operand::Any(ty)));
                    operands.push(Operand::Closure(*closure, inner));
                    add(DEAREST_GUESS, operands);
                }
            }
            ([Shape::Seq(_), Shape::Str], &[seq, _]) => {
                let empty = cx.library.values.str("");
                let mut separators =
                    vec![
                        cx.exprs
                            .add(Form::Literal(empty), TypeId::STR, cost::NODE, &[]),
                    ];
                for &text in &cx.evidence.separators {
                    separators.push(cx.exprs.add(
                        Form::Literal(text),
                        TypeId::STR,
                        cost::PIECE,
                        &[],
                    ));
                }
                add(
                    DEAREST_GUESS,
                    vec![
                        Operand::Eliminated(seq, Source::Through(after)),
                        Operand::Given(separators.into()),
                    ],
                );
            }
            ([Shape::Seq(_)], &[seq]) if matches!(op.entry().spelling, Spelling::Consumer(_)) => {
                add(
                    DEAREST_GUESS,
                    vec![Operand::Eliminated(seq, Source::Through(after))],
                );
            }
            ([Shape::Option(_), _], &[option, item]) => {
                let simple = self.guess_any_unshelved(cx, scope, item);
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
                        .collect_vec(),
                );
            }
            (_, &[operand]) if scheme.class == Class::Sequence => {
                add(
                    DEAREST_GUESS,
                    vec![Operand::Eliminated(operand, Source::Through(after))],
                );
            }
            (_, &[operand]) if scheme.class == Class::Displayable => add(
                DEAREST_OPERATOR - 2,
                vec![Operand::Eliminated(operand, Source::Any)],
            ),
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
                // A closure has no goal to run backwards from, yet often joins two comparisons.
                if op.short_circuit() == Some(ValueId::FALSE)
                    && cx.scopes.get(scope).setting == Setting::Closures(1)
                {
                    let comparison = Operand::Eliminated(left, Source::Comparison);
                    add(DEAREST_OPERATOR + 3, vec![comparison.clone(), comparison]);
                }
                if ty == TypeId::BOOL && (left != TypeId::STR || scheme.class == Class::Equatable) {
                    let tested = Operand::Eliminated(left, Source::Through(after));
                    for literals in thresholds(cx, left) {
                        add(DEAREST_OPERATOR + 1, vec![tested.clone(), literals.clone()]);
                        if !op.entry().law.commutes() {
                            add(DEAREST_OPERATOR + 1, vec![literals, tested.clone()]);
                        }
                    }
                }
            }
            _ => {}
        }
    }

    /// The atoms and plain constants of a type. Unlike a guess, this may be asked while its shelf is made.
    fn guess_any_unshelved(&mut self, cx: &mut Base, scope: ScopeId, ty: TypeId) -> ExprList {
        let constants = self.guess(cx, scope, ty, Kind::Introduction, cost::NODE);
        let atoms = self.atoms(cx, scope);
        constants
            .iter()
            .chain(atoms.iter().filter(|&&atom| cx.exprs.get(atom).ty == ty))
            .copied()
            .collect()
    }
}

/// The integer types by which such elements can be ranked: of a field, a length or a helper's result.
fn keys(cx: &Base, element: TypeId) -> Vec<TypeId> {
    let (types, mut keys) = (&cx.library.types, Vec::new());
    let mut waiting = vec![element];
    waiting.extend(cx.problem.components.iter().map(|component| component.ty));
    while let Some(ty) = waiting.pop() {
        match types.get(ty) {
            Type::Fun(params, result) if params.contains(&element) => waiting.push(*result),
            Type::Int(_) => keys.push(ty),
            Type::Str | Type::Seq(_) => keys.push(TypeId::USIZE),
            _ => waiting.extend(types.projections(ty).unwrap_or_default()),
        }
    }
    keys.order();
    keys.dedup();
    keys
}

/// The literals that a term of type `ty` is compared with, in groups from the roundest on.
fn thresholds(cx: &mut Base, ty: TypeId) -> Vec<Operand> {
    let mut literals = cx.evidence.thresholds.get(&ty).cloned().unwrap_or_default();
    if ty == TypeId::USIZE && literals.is_empty() {
        let values = &mut cx.library.values;
        let is_measured =
            |ty: &TypeId| matches!(cx.library.types.get(*ty), Type::Str | Type::Seq(_));
        let measured = cx
            .evidence
            .seen
            .iter()
            .filter(|(ty, _)| is_measured(ty))
            .flat_map(|(_, seen)| seen);
        let length = |&value: &ValueId| match values.get(value) {
            crate::Value::Str(text) => text.len(),
            _ => values.parts(value).len(),
        };
        let lengths: Set<_> = measured.map(length).filter(|&length| length > 1).collect();
        literals.extend(
            lengths
                .into_iter()
                .take(8)
                .map(|length| values.usize(length)),
        );
    }
    literals.retain(|&literal| is_value(literal) && !cx.is_plain_constant(literal));
    let values = &cx.library.values;
    let mut expr = |&literal: &ValueId| {
        cx.exprs
            .add(Form::Literal(literal), ty, cost::SHARED_LITERAL, &[])
    };
    let groups = literals.chunk_by(|&a, &b| roughness(values, a) == roughness(values, b));
    groups.map_vec(|group| Operand::Given(group.iter().map(&mut expr).collect()))
}
