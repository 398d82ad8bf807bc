//! Reads the signature of a stub or a helper.

use syn::{FnArg, Generics, Pat, PathArguments, PathSegment, ReceiverKind, Safety, Type};
use syn::{TypeImplTrait, TypeParamBound, WherePredicate};
use unstub_core::Collect;
use unstub_print::model::{
    Bounds, FnKind, FnTrait, FnType, Param, RustType, Signature, TypeParam, reference,
};

use super::syntax::lifetime;
use super::{Catalog, Scope};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::source::tokens::plain;
use crate::source::{DefId, Head, Item, text};

/// A function or a constant, as seen from outside.
pub struct Declared {
    /// Its types, in terms of its own parameters.
    pub signature: Signature,
    /// The scope of its body.
    pub scope: Scope,
    /// How many of its type parameters belong to the enclosing `impl`.
    pub inherited: usize,
    /// Whether it is a constant.
    pub is_constant: bool,
}

impl Catalog<'_> {
    /// The signature of a helper, a stub or a constant.
    pub fn declared(&mut self, id: DefId) -> Lowering<Declared> {
        let item = &self.source[id].item;
        let mut declared = Declared {
            signature: Signature::default(),
            scope: Scope::new(id),
            inherited: 0,
            is_constant: item.head().is_none(),
        };
        declared.signature.name = item.name().to_string();
        if let Item::Const(constant) = item {
            declared.signature.result = self.ty(&mut declared.scope, &constant.ty)?;
        } else if let Some(head) = item.head() {
            check_qualifiers(&head.sig)?;
            self.generics(head, &mut declared)?;
            self.inputs_and_result(head, &mut declared)?;
        }
        Ok(declared)
    }

    fn generics(&mut self, head: &Head, declared: &mut Declared) -> Lowering<()> {
        let Declared {
            signature, scope, ..
        } = declared;
        let outer = head.owner.iter().map(|owner| &owner.generics);
        declared.inherited = outer.clone().flat_map(Generics::type_params).count();
        let lists: Vec<&Generics> = outer.chain([&head.sig.generics]).collect_vec();
        if let Some(param) = lists.iter().find_map(|list| list.const_params().next()) {
            return Err(
                Diagnostic::at(param, "unstub does not support const generics")
                    .help("take a slice, or write the number itself"),
            );
        }
        let lifetimes = lists.iter().flat_map(|list| list.lifetimes());
        signature.lifetimes = lifetimes.map_vec(|p| plain(&p.lifetime.ident));

        let params = lists
            .iter()
            .flat_map(|list| list.type_params())
            .collect_vec();
        for (index, param) in params.iter().enumerate() {
            scope
                .names
                .push((plain(&param.ident), RustType::Param(index)));
            let bounds = bounds_of(param, &lists);
            scope
                .generics
                .push(type_param(param.ident.to_string(), &bounds));
        }
        if let Some(owner) = &head.owner {
            let self_type = self.ty(scope, &owner.self_ty)?;
            scope.names.push(("Self".into(), self_type.clone()));
            signature.self_type = Some(self_type);
            for (name, ty) in &owner.types {
                // One that cannot be read matters only if the signature mentions it.
                if let Ok(ty) = self.ty(scope, ty) {
                    scope.names.push((format!("Self::{}", plain(name)), ty));
                }
            }
        }
        for (index, param) in params.iter().enumerate() {
            let bounds = bounds_of(param, &lists);
            if let Some(ty) = self.whole(|catalog| catalog.bounded(scope, &bounds))? {
                if let RustType::Function(function) = &ty {
                    scope.generics[index].function = Some((**function).clone());
                }
                scope.names[index].1 = ty;
            }
        }
        Ok(())
    }

    fn inputs_and_result(&mut self, head: &Head, declared: &mut Declared) -> Lowering<()> {
        let Declared {
            signature, scope, ..
        } = declared;
        for input in &head.sig.inputs {
            signature.params.push(match input {
                FnArg::Receiver(receiver) => {
                    signature.has_receiver = true;
                    Param {
                        name: Some("self".into()),
                        ty: self.receiver(scope, receiver)?,
                    }
                }
                FnArg::Typed(input) => Param {
                    name: match &*input.pat {
                        Pat::Ident(name) if name.by_ref.is_none() => Some(name.ident.to_string()),
                        _ => None,
                    },
                    ty: self.ty(scope, &input.ty)?,
                },
            });
        }
        signature.result = self.whole(|catalog| catalog.result(scope, &head.sig.output))?;
        signature.is_const = head.sig.constness.is_some();
        signature.generics = scope.generics.clone();
        Ok(())
    }

    fn receiver(&mut self, scope: &mut Scope, receiver: &syn::Receiver) -> Lowering<RustType> {
        let Some(self_type) = scope.get("Self").cloned() else {
            return Err(
                Diagnostic::at(receiver, "unstub cannot see what `Self` is here")
                    .help("add `#[synthesize]` to the enclosing `impl`"),
            );
        };
        match &receiver.kind {
            ReceiverKind::Value => Ok(self_type),
            ReceiverKind::Reference(_, written, None) => Ok(RustType::Ref(
                lifetime(written.as_ref()),
                Box::new(self_type),
            )),
            ReceiverKind::Typed(_, ty) => self.ty(scope, ty),
            _ => Err(
                Diagnostic::at(receiver, "unstub does not support `&mut self`")
                    .help("take `self` or `&self`, and return the new value"),
            ),
        }
    }

    /// The type that an `impl Trait` stands for.
    pub(super) fn anonymous(
        &mut self,
        scope: &mut Scope,
        ty: &TypeImplTrait,
    ) -> Lowering<RustType> {
        let bounds = Vec::from_iter(&ty.bounds);
        if let Some(known) = self.bounded(scope, &bounds)? {
            return Ok(known);
        }
        if scope.infers || self.source[scope.definition].item.is_type() {
            return Err(Diagnostic::at(ty, "`impl Trait` is not allowed here")
                .help("write the type itself"));
        }
        if let Some(name) = traits(&bounds)
            .map(|s| plain(&s.ident))
            .find(|name| converts(name))
        {
            let message = format!("unstub does not support `impl {name}` in a stub's signature");
            return Err(Diagnostic::at(ty, message)
                .help("write the type itself, such as `&str`, `String`, `&[T]` or `Vec<T>`"));
        }
        scope.generics.push(type_param(text(ty), &bounds));
        Ok(RustType::Param(scope.generics.len() - 1))
    }

    /// The type that bounds amount to: a function, or for a helper what a value converts into.
    fn bounded(
        &mut self,
        scope: &mut Scope,
        bounds: &[&TypeParamBound],
    ) -> Lowering<Option<RustType>> {
        if let Some(function) = self.function_bound(scope, bounds, FnKind::Generic)? {
            return Ok(Some(RustType::Function(Box::new(function))));
        }
        let is_helper = matches!(self.source[scope.definition].item, Item::Helper(_));
        let conversion = traits(bounds).find(|bound| converts(&plain(&bound.ident)));
        let Some(bound) = conversion.filter(|_| is_helper) else {
            return Ok(None);
        };
        let target = self.arguments(scope, bound)?.pop();
        Ok(target.map(|target| match plain(&bound.ident).as_str() {
            "Into" => target,
            "AsRef" | "Borrow" => reference(target),
            "IntoIterator" => RustType::Vec(Box::new(target)),
            _ => RustType::Slice(Box::new(target)),
        }))
    }

    pub(super) fn function_bound(
        &mut self,
        scope: &mut Scope,
        bounds: &[&TypeParamBound],
        kind: FnKind,
    ) -> Lowering<Option<FnType>> {
        for bound in traits(bounds) {
            let PathArguments::Parenthesized(call) = &bound.arguments else {
                continue;
            };
            return Ok(Some(FnType {
                kind,
                calls: match plain(&bound.ident).as_str() {
                    "Fn" => FnTrait::Fn,
                    "FnMut" => FnTrait::FnMut,
                    "FnOnce" => FnTrait::FnOnce,
                    _ => return Err(no_async(bound)),
                },
                copy: allowed_by(bounds).copy,
                params: self.parts(scope, &mut call.inputs.iter().map(|input| &input.ty))?,
                result: self.result(scope, &call.output)?,
            }));
        }
        Ok(None)
    }
}

fn check_qualifiers(sig: &syn::Signature) -> Lowering<()> {
    if let Some(keyword) = &sig.asyncness {
        return Err(no_async(keyword));
    }
    if let Safety::Unsafe(keyword) = &sig.safety {
        return Err(
            Diagnostic::at(keyword, "unstub does not support `unsafe` functions")
                .help("remove `unsafe`: nothing that unstub runs or writes needs it"),
        );
    }
    match &sig.variadic {
        Some(dots) => Err(
            Diagnostic::at(dots, "unstub does not support variadic functions").help("take a slice"),
        ),
        None => Ok(()),
    }
}

fn no_async(place: &dyn quote::ToTokens) -> Diagnostic {
    Diagnostic::at(place, "unstub does not support `async` functions")
        .help("remove `async`, and call the function from your `async` code")
}

/// Whether a trait says what a value turns into, and nothing else about it.
fn converts(name: &str) -> bool {
    matches!(name, "Into" | "AsRef" | "Borrow" | "IntoIterator") || name.ends_with("Iterator")
}

/// The bounds on a parameter, those of `where` clauses included.
fn bounds_of<'g>(param: &'g syn::TypeParam, lists: &[&'g Generics]) -> Vec<&'g TypeParamBound> {
    let mut bounds = Vec::from_iter(&param.bounds);
    let clauses = lists.iter().flat_map(|list| &list.where_clause);
    for predicate in clauses.flat_map(|clause| &clause.predicates) {
        if let WherePredicate::Type(predicate) = predicate
            && is_named(&predicate.bounded_ty, &param.ident)
        {
            bounds.extend(&predicate.bounds);
        }
    }
    bounds
}

fn is_named(ty: &Type, name: &syn::Ident) -> bool {
    match ty {
        Type::Group(group) => is_named(&group.elem, name),
        Type::Path(ty) => ty.path.get_ident() == Some(name),
        _ => false,
    }
}

fn traits<'b>(bounds: &[&'b TypeParamBound]) -> impl Iterator<Item = &'b PathSegment> {
    bounds.iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => bound.path.segments.last(),
        _ => None,
    })
}

fn type_param(name: String, bounds: &[&TypeParamBound]) -> TypeParam {
    TypeParam {
        name,
        bounds: allowed_by(bounds),
        bound_texts: bounds.iter().map_vec(|bound| text(bound)),
        function: None,
    }
}

fn allowed_by(bounds: &[&TypeParamBound]) -> Bounds {
    // `PartialEq<U>` says nothing about comparing two of the same type.
    let simple = traits(bounds).filter(|bound| bound.arguments.is_none());
    let names = simple.map_vec(|bound| plain(&bound.ident));
    let any = |wanted: &[&str]| names.iter().any(|name| wanted.contains(&name.as_str()));
    Bounds {
        clone: any(&["Clone", "Copy"]),
        copy: any(&["Copy"]),
        partial_eq: any(&["PartialEq", "Eq", "PartialOrd", "Ord"]),
        partial_ord: any(&["PartialOrd", "Ord"]),
        ord: any(&["Ord"]),
    }
}
