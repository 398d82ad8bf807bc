//! The stub's own signature, and what a stub may not have though a helper may.

use syn::{FnArg, Pat};
use unstub_core::{Collect, TypeId};
use unstub_print::model::{Returns, RustType};

use super::types::Instances;
use super::types::has_bound;
use super::{Context, Lowering};
use crate::diagnostic::Diagnostic;
use crate::source::{Item, Stub};

impl<'s> Context<'s> {
    /// The syntax of the stub being lowered.
    pub(super) fn syntax(&self) -> &'s Stub {
        match &self.source[self.stub].item {
            Item::Stub(stub) => stub,
            _ => unreachable!("only stubs are lowered"),
        }
    }

    /// The types of the problem's parameters and result.
    pub(super) fn stub_types(
        &mut self,
        instances: &mut Instances,
    ) -> Lowering<(Vec<TypeId>, TypeId)> {
        let signature = self.declared(self.stub)?.signature.clone();
        let sig = &self.syntax().head.sig;
        for (input, param) in sig.inputs.iter().zip(&signature.params) {
            if let FnArg::Typed(input) = input
                && param.name.is_none()
                && !matches!(*input.pat, Pat::Wild(_))
            {
                let message = "unstub does not support a pattern as a stub's parameter";
                return Err(Diagnostic::at(&input.pat, message)
                    .help("give the parameter a name: the body will take it apart"));
            }
            if let RustType::Param(at) = param.ty.peeled()
                && has_bound(&signature.generics[*at], &["Write"])
            {
                return Err(Diagnostic::at(
                    input,
                    "unstub cannot look into a type that is only known to be `Write`",
                )
                .help("take a `&mut String` or a `&mut Vec<u8>`, or return the text"));
            }
        }
        if let syn::ReturnType::Type(_, written) = &sig.output {
            let is_function = |ty: &RustType| matches!(ty, RustType::Function(_));
            let own = signature.own_result().cloned().unwrap_or_default();
            let is_hidden = |ty: &RustType| match ty {
                RustType::Param(index) => signature.generics[*index].name.starts_with("impl "),
                _ => false,
            };
            if signature.result.find(&mut |ty| is_function(ty)).is_some() {
                let message = "unstub does not support returning a function";
                return Err(Diagnostic::at(written, message)
                    .help("add that function's parameters to the stub's, and return its result"));
            }
            if own.find(&mut |ty| is_hidden(ty)).is_some() {
                let message = "unstub does not support returning `impl Trait`";
                return Err(Diagnostic::at(written, message).help("write the type itself"));
            }
        }
        if let Returns::Text(name, _) = &signature.returns
            && name.is_empty()
        {
            return Err(
                Diagnostic::at(&sig.inputs, "the `Formatter` has no name").help("call it `f`")
            );
        }
        if let Some(index) = signature
            .changed()
            .into_iter()
            .find(|&index| signature.params[index].name.is_none())
        {
            return Err(
                Diagnostic::at(&sig.inputs[index], "a `&mut` parameter has no name")
                    .help("give it one"),
            );
        }
        self.catalog.model.stub = signature.clone();
        let params = signature.params.iter();
        let params = params.try_map_vec(|param| self.instance(instances, &param.ty))?;
        Ok((params, self.instance(instances, &signature.result)?))
    }

    /// The type of the calculus for a type in terms of the stub's parameters.
    pub(super) fn instance(
        &mut self,
        instances: &mut Instances,
        ty: &RustType,
    ) -> Lowering<TypeId> {
        instances.lower(
            self.source,
            &self.catalog.model,
            &mut self.library.types,
            ty,
        )
    }

    /// Refuses a foreign type in the signature that has nowhere to come from or go to.
    ///
    /// A stub may take or return what one of its types carries, and may hand on a type of `std`.
    /// Any other nearly always lacks a derive.
    pub(super) fn check_foreign_types(&self, instances: &Instances) -> Lowering<()> {
        let model = &self.catalog.model;
        let is_carried = |foreign: &RustType| {
            let adts = instances.reached().filter_map(|ty| match ty {
                RustType::Adt(id, _) => Some(model.adt(*id)),
                _ => None,
            });
            let mut fields = adts.flat_map(|adt| &adt.variants).flat_map(|v| &v.fields);
            fields.any(|field| field.ty.find(&mut |ty| ty == foreign).is_some())
        };
        let params = model.stub.params.iter().map(|param| &param.ty);
        let is_handed_on = |foreign: &RustType| {
            let holds = |ty: &RustType| ty.find(&mut |ty| ty == foreign).is_some();
            self.catalog.unmarkable.contains(&model.describe(foreign))
                && holds(&model.stub.result)
                && params.clone().any(holds)
        };
        for ty in params.clone().chain([&model.stub.result]) {
            let stray = ty.find(&mut |ty| {
                matches!(ty, RustType::Foreign(_)) && !is_carried(ty) && !is_handed_on(ty)
            });
            if let Some(RustType::Foreign(id)) = stray {
                return Err(self.catalog.unseen(*id));
            }
        }
        Ok(())
    }
}
