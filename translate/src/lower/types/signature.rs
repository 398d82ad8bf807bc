//! Reads the signature of a stub or a helper.

use syn::{FnArg, Generics, Pat, PathArguments, PathSegment, ReceiverKind, Safety, Type};
use syn::{TypeImplTrait, TypeParamBound, WherePredicate};
use unstub_core::Collect;
use unstub_print::model::{
    Bounds, CollectionKind, FnKind, FnTrait, FnType, Param, Passing, RustType, Signature,
    TypeParam, reference,
};

use super::passing::text_output;
use super::syntax::lifetime;
use super::{Catalog, Scope};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::source::tokens::{any_token, plain};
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
            declared.signature.short_lived = self.short_lived(id, head);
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
        let constants = lists.iter().flat_map(|list| list.const_params());
        scope.constants = constants.map_vec(|param| plain(&param.ident));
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
            let converts = self.is_helper(scope) || is_one_parameter(head, &param.ident);
            if let Some(ty) = self.whole(|catalog| catalog.bounded(scope, &bounds, converts))? {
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
        let text = text_output(head);
        for input in head
            .sig
            .inputs
            .iter()
            .take(if text.is_some() { 1 } else { usize::MAX })
        {
            let (name, (ty, passing)) = match input {
                FnArg::Receiver(receiver) => {
                    signature.has_receiver = true;
                    (Some("self".into()), self.receiver(head, scope, receiver)?)
                }
                FnArg::Typed(input) => {
                    let name = match &*input.pat {
                        Pat::Ident(name) if name.by_ref.is_none() => Some(name.ident.to_string()),
                        _ => None,
                    };
                    (name, self.parameter(head, scope, &input.ty)?)
                }
            };
            signature.params.push(Param { name, ty, passing });
        }
        match text {
            Some(text) => (signature.result, signature.returns) = (RustType::String, text),
            None => self.pure_result(scope, &head.sig.output, signature)?,
        }
        signature.is_const = head.sig.constness.is_some();
        signature.generics = scope.generics.clone();
        Ok(())
    }

    fn receiver(
        &mut self,
        head: &Head,
        scope: &mut Scope,
        receiver: &syn::Receiver,
    ) -> Lowering<(RustType, Passing)> {
        let Some(self_type) = scope.get("Self").cloned() else {
            return Err(
                Diagnostic::at(receiver, "unstub cannot see what `Self` is here")
                    .help("add `#[synthesize]` to the enclosing `impl`"),
            );
        };
        match &receiver.kind {
            ReceiverKind::Reference(_, written, mutability) => Ok((
                RustType::Ref(lifetime(written.as_ref()), Box::new(self_type)),
                mutability.map_or(Passing::Plain, |_| Passing::Mut),
            )),
            ReceiverKind::Typed(_, ty) => self.parameter(head, scope, ty),
            _ => Ok((self_type, Passing::Plain)),
        }
    }

    fn is_helper(&self, scope: &Scope) -> bool {
        matches!(self.source[scope.definition].item, Item::Helper(_))
    }

    /// The type that an `impl Trait` stands for.
    pub(super) fn anonymous(
        &mut self,
        scope: &mut Scope,
        ty: &TypeImplTrait,
    ) -> Lowering<RustType> {
        let bounds = Vec::from_iter(&ty.bounds);
        let converts_here = self.is_helper(scope)
            || self.source[scope.definition]
                .item
                .head()
                .is_some_and(|head| is_whole(head, ty));
        if let Some(known) = self.bounded(scope, &bounds, converts_here)? {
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
            let message = format!("unstub does not support `impl {name}` here");
            return Err(Diagnostic::at(ty, message)
                .help("write the type itself, such as `&str`, `String`, `&[T]` or `Vec<T>`"));
        }
        scope.generics.push(type_param(text(ty), &bounds));
        Ok(RustType::Param(scope.generics.len() - 1))
    }

    /// The type that bounds amount to: a function, or if it `may_convert`, what a value converts into.
    fn bounded(
        &mut self,
        scope: &mut Scope,
        bounds: &[&TypeParamBound],
        may_convert: bool,
    ) -> Lowering<Option<RustType>> {
        if let Some(function) = self.function_bound(scope, bounds, FnKind::Generic)? {
            return Ok(Some(RustType::Function(Box::new(function))));
        }
        let conversion = traits(bounds).find(|bound| converts(&plain(&bound.ident)));
        let Some(bound) = conversion
            .filter(|bound| may_convert && (self.is_helper(scope) || bound.ident != "Borrow"))
        else {
            return Ok(None);
        };
        let target = self.arguments(scope, bound)?.pop();
        Ok(target.map(|target| match plain(&bound.ident).as_str() {
            "Into" => target,
            "AsRef" | "Borrow" => reference(target),
            "IntoIterator" => RustType::Collection(CollectionKind::IntoIterator, Box::new(target)),
            _ => RustType::Collection(CollectionKind::Iterator, Box::new(target)),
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

/// Whether this `impl` is all of a parameter's type, or an iterator that is all of the result.
fn is_whole(head: &Head, ty: &TypeImplTrait) -> bool {
    let is_it = |other: &Type| matches!(ungrouped(other), Type::ImplTrait(other) if std::ptr::eq(other, ty));
    let names = traits(&Vec::from_iter(&ty.bounds)).map_vec(|bound| plain(&bound.ident));
    let is_result = matches!(&head.sig.output, syn::ReturnType::Type(_, result) if is_it(result));
    is_result && names.iter().any(|name| name.ends_with("Iterator"))
        || parameter_types(head).any(is_it)
}

/// Whether a type parameter stands only as all of a parameter's type. Only then
/// can a body convert it once and forget it.
fn is_one_parameter(head: &Head, name: &syn::Ident) -> bool {
    let mentions = |tokens: &dyn quote::ToTokens| {
        any_token(
            tokens.to_token_stream(),
            &mut |tree| matches!(tree, proc_macro2::TokenTree::Ident(word) if word == name),
        )
    };
    let users = parameter_types(head)
        .filter(|ty| mentions(ty))
        .collect_vec();
    !users.is_empty()
        && users.iter().all(|ty| is_named(ty, name))
        && !mentions(&head.sig.output)
        && head
            .owner
            .as_ref()
            .is_none_or(|owner| !mentions(&owner.self_ty))
}

fn parameter_types(head: &Head) -> impl Iterator<Item = &Type> {
    head.sig.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(input) => Some(&*input.ty),
        FnArg::Receiver(_) => None,
    })
}

fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        _ => ty,
    }
}

/// The trait that says what a parameter of this type turns into.
pub(super) fn conversion_of(head: &Head, ty: &Type) -> Option<String> {
    let outer = head.owner.iter().map(|owner| &owner.generics);
    let lists: Vec<&Generics> = outer.chain([&head.sig.generics]).collect_vec();
    let mut params = lists.iter().flat_map(|list| list.type_params());
    let bounds = match ty {
        Type::ImplTrait(ty) => Vec::from_iter(&ty.bounds),
        _ => bounds_of(params.find(|param| is_named(ty, &param.ident))?, &lists),
    };
    traits(&bounds)
        .map(|bound| plain(&bound.ident))
        .find(|name| converts(name))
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
