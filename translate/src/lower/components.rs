//! The `using` list. The calculus is monomorphic, so a generic helper is offered at several types.

use syn::Path;
use unstub_core::{Collect, Type};
use unstub_print::model::{
    Bounds, Component, Model, Param, RustType, Signature, TypeParam, reference,
};

use super::types::{ARITHMETIC, DISPLAYING, Instances, has_bound};
use super::{Context, Lowering};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_INSTANCES;
use crate::source::text;

impl Context<'_> {
    /// The problem's components. The model's are filled in beside them.
    pub(super) fn components(
        &mut self,
        instances: &mut Instances,
    ) -> Lowering<Vec<unstub_core::Component>> {
        let mut listed = Vec::new();
        let mut seen = vec![self.stub];
        for (position, path) in self.syntax().options.using.iter().enumerate() {
            let definition = self.source.resolve_using(self.stub, path)?;
            if !seen.contains(&definition) {
                seen.push(definition);
                listed.push((position, path, definition, self.declared(definition)?));
            }
        }
        // A generic helper may be wanted at a type that only another helper brings in.
        for (_, _, _, declared) in &listed {
            if open_parameters(&declared.signature).is_empty() {
                for ty in types_of(&declared.signature) {
                    self.instance(instances, ty)?;
                }
            }
        }
        let pool = instances.reached().cloned().collect_vec();

        let mut components = Vec::new();
        for (position, path, definition, declared) in listed {
            let helper = self.helper(definition);
            for arguments in assignments(&self.catalog.model, &declared.signature, &pool, path)? {
                let signature = instantiate(&declared.signature, &arguments);
                let mut params =
                    types_of(&signature).try_map_vec(|ty| self.instance(instances, ty))?;
                let mut ty = params.pop().expect("a signature has a result");
                if !declared.is_constant {
                    ty = self.library.types.intern(Type::Fun(params, ty));
                }
                components.push(unstub_core::Component {
                    helper,
                    ty,
                    is_listed: true,
                });
                self.catalog.model.components.push(Component {
                    definition,
                    position,
                    is_constant: declared.is_constant,
                    is_standard: false,
                    signature,
                });
            }
        }
        Ok(components)
    }
}

fn types_of(signature: &Signature) -> impl Iterator<Item = &RustType> {
    let params = signature.params.iter().map(|param| &param.ty);
    params.chain([&signature.result])
}

/// The type parameters that the types of a signature depend on.
fn open_parameters(signature: &Signature) -> Vec<usize> {
    let is_open = |&index: &usize| types_of(signature).any(|ty| ty.mentions(index));
    (0..signature.generics.len()).filter(is_open).collect_vec()
}

fn instantiate(signature: &Signature, arguments: &[RustType]) -> Signature {
    let param = |param: &Param| Param {
        name: param.name.clone(),
        ty: param.ty.substitute(arguments),
        passing: param.passing,
    };
    Signature {
        self_type: signature
            .self_type
            .as_ref()
            .map(|ty| ty.substitute(arguments)),
        generics: Vec::new(),
        params: signature.params.iter().map_vec(param),
        result: signature.result.substitute(arguments),
        ..signature.clone()
    }
}

/// Each list of type arguments at which a helper is worth offering.
fn assignments(
    model: &Model,
    signature: &Signature,
    pool: &[RustType],
    path: &Path,
) -> Lowering<Vec<Vec<RustType>>> {
    let mut lists = vec![vec![RustType::default(); signature.generics.len()]];
    for index in open_parameters(signature) {
        let choices = choices(model, signature, index, pool);
        let (name, param) = (text(path), &signature.generics[index].name);
        if choices.is_empty() {
            let message = format!("no type of this stub fits the parameter `{param}` of `{name}`");
            return Err(Diagnostic::at(path, message).help(format!(
                "give the stub's type parameters the bounds that `{name}` asks for"
            )));
        }
        if lists.len() * choices.len() > MAX_INSTANCES {
            return Err(
                Diagnostic::at(path, format!("`{name}` could be used at too many types"))
                    .note(format!(
                        "the limit is {MAX_INSTANCES} for one generic helper"
                    ))
                    .help("list a helper that calls it at the types you mean"),
            );
        }
        let extend = |list: &Vec<RustType>| {
            choices.iter().map_vec(|choice| {
                let mut list = list.clone();
                list[index] = choice.clone();
                list
            })
        };
        lists = lists.iter().flat_map(extend).collect_vec();
    }
    Ok(lists)
}

/// The types for one parameter: those that make a container of the helper's one of the
/// problem's, or else all of the problem's.
fn choices(model: &Model, signature: &Signature, index: usize, pool: &[RustType]) -> Vec<RustType> {
    let mut found = Vec::new();
    for ty in types_of(signature) {
        ty.find(&mut |part| {
            if !matches!(part, RustType::Param(_)) && part.peeled() == part {
                found.extend(pool.iter().filter_map(|ty| counterpart(part, ty, index)));
            }
            false
        });
    }
    if found.is_empty() {
        found.extend(
            pool.iter()
                .filter(|ty| !matches!(ty, RustType::Function(_))),
        );
    }
    let mut choices: Vec<RustType> = Vec::new();
    for ty in found {
        let is_new = choices.iter().all(|known| !known.is_same(ty));
        let param = &signature.generics[index];
        if is_new && meets(model, ty, param.bounds) && supports_operations(model, ty, param) {
            choices.push(match ty {
                RustType::Str | RustType::Slice(_) => reference(ty.clone()),
                _ => ty.clone(),
            });
        }
    }
    choices
}

/// What stands in `ty` where the parameter stands in `generic`.
fn counterpart<'t>(generic: &RustType, ty: &'t RustType, index: usize) -> Option<&'t RustType> {
    match (generic, ty) {
        (RustType::Param(other), _) => (*other == index).then_some(ty),
        (RustType::Ref(_, generic), RustType::Ref(_, ty))
        | (RustType::Pointer(_, generic), RustType::Pointer(_, ty)) => {
            counterpart(generic, ty, index)
        }
        (RustType::Ref(_, generic) | RustType::Pointer(_, generic), _) => {
            counterpart(generic, ty, index)
        }
        _ if generic.is_alike(ty.peeled()) => {
            let mut pairs = generic.children().into_iter().zip(ty.peeled().children());
            pairs.find_map(|(generic, ty)| counterpart(generic, ty, index))
        }
        _ => None,
    }
}

/// Whether `ty` may have these bounds. The derives of a user's type are unknown, so it may.
fn meets(model: &Model, ty: &RustType, wanted: Bounds) -> bool {
    let inner = |wanted| ty.children().into_iter().all(|ty| meets(model, ty, wanted));
    match ty {
        RustType::Param(index) => {
            let has = model.stub.generics[*index].bounds;
            has.clone >= wanted.clone
                && has.copy >= wanted.copy
                && has.partial_eq >= wanted.partial_eq
                && has.partial_ord >= wanted.partial_ord
                && has.ord >= wanted.ord
        }
        RustType::Ref(..) => inner(Bounds {
            clone: false,
            copy: false,
            ..wanted
        }),
        RustType::Float(_) => !wanted.ord,
        RustType::Function(_) | RustType::Foreign(_) => !wanted.partial_eq,
        RustType::String | RustType::Vec(_) | RustType::Collection(..) | RustType::Pointer(..)
            if wanted.copy =>
        {
            false
        }
        _ => inner(wanted),
    }
}

/// Whether the evaluator can do with `ty` what a helper's bounds allow.
fn supports_operations(model: &Model, ty: &RustType, param: &TypeParam) -> bool {
    match ty.peeled() {
        RustType::Param(index) => [&ARITHMETIC[..], &DISPLAYING].iter().all(|traits| {
            has_bound(&model.stub.generics[*index], traits) >= has_bound(param, traits)
        }),
        RustType::Int(_) | RustType::Float(_) => true,
        _ if has_bound(param, &ARITHMETIC) => false,
        RustType::Bool | RustType::Char | RustType::Str | RustType::String => true,
        _ => !has_bound(param, &DISPLAYING),
    }
}
