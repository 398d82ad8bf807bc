//! EGuess-Focus: what the Focus rules find inside the result of a call.

use super::Bank;
use super::producer::{Operand, Producer, Source};
use crate::focus::Contexts;
use crate::search::base::{Base, Form, Origin, ScopeId, Setting, cost};
use crate::{Collect, Type, TypeId, Variant};
use std::rc::Rc;

impl Bank {
    /// Projections from the results of calls (EGuess-Focus), and tests of a variant in a closure.
    pub(super) fn eliminations_of_data(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
    ) -> Vec<Producer> {
        let in_closure = cx.scopes.get(scope).setting != Setting::Body;
        let sources = self.sources(cx, scope);
        let types = &cx.library.types;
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
            let mut contexts = Contexts::new(vec![(Vec::new(), whole)]);
            let rule = contexts.step(types, 0);
            for (path, _) in contexts.focusing.iter().filter(|(_, field)| *field == ty) {
                add(Form::Proj(path[0]), 0, Source::Computed);
            }
            if in_closure && whole != TypeId::BOOL && rule == Some(crate::focus::Rule::FocusBase) {
                for variant in (0..types.arguments(whole).len()).map(Variant) {
                    if ty == TypeId::BOOL {
                        add(Form::Is(variant), cost::VARIANT_TEST, Source::Direct);
                    }
                    let fields = types.fields(whole, variant);
                    let wanted = (0..fields.len()).filter(|&field| Some(fields[field]) == item);
                    wanted.for_each(|field| {
                        add(
                            Form::Payload(variant, field),
                            cost::VARIANT_TEST,
                            Source::Direct,
                        )
                    });
                }
            }
        }
        producers
    }

    /// The types of the atoms and of what calls return, focused.
    pub fn sources(&mut self, cx: &mut Base, scope: ScopeId) -> Rc<[TypeId]> {
        if let Some(sources) = &self.stock(scope).sources {
            return sources.clone();
        }
        let (atoms, family) = (self.atoms(cx, scope), cx.scopes.family_of(scope));
        let mut waiting = atoms.iter().map_vec(|&atom| cx.exprs.get(atom).ty);
        waiting.extend(cx.problem.components.iter().map(|component| component.ty));
        if let Some(shrinking) = family.shrinking {
            let is_callable = |params: &[TypeId]| {
                atoms.iter().map(|&atom| cx.exprs.get(atom)).any(|atom| {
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
        let (types, mut sources, mut next) = (&cx.library.types, Vec::new(), 0);
        while let Some(&ty) = waiting.get(next) {
            next += 1;
            let mut contexts = Contexts::new(vec![(Vec::new(), ty)]);
            match (contexts.step(types, 0), types.get(ty)) {
                (Some(crate::focus::Rule::FocusFun), Type::Fun(_, result)) => waiting.push(*result),
                _ if sources.contains(&ty) => {}
                _ => {
                    sources.push(ty);
                    waiting.extend(contexts.focusing.iter().map(|(_, field)| field));
                }
            }
        }
        self.stocks[scope.0].sources.insert(sources.into()).clone()
    }

    /// The types of element of the sequences that a scope can reach without building them.
    pub fn elements(&mut self, cx: &mut Base, scope: ScopeId) -> Vec<TypeId> {
        if cx.scopes.family_of(scope).walks {
            return Vec::new();
        }
        let element = |types: &crate::Types, ty| {
            if let Type::Seq(element) = *types.get(ty) {
                Some(element)
            } else {
                None
            }
        };
        self.sources(cx, scope)
            .iter()
            .filter_map(|&ty| element(&cx.library.types, ty))
            .collect_vec()
    }
}
