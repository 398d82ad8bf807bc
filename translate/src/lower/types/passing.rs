//! Reads the parts of a signature that the calculus does not see: `&mut`, conversions and `fmt`.

use quote::ToTokens;
use syn::{FnArg, Pat, ReturnType, Type};
use unstub_core::Collect;
use unstub_print::model::{FnTrait, Notation, Passing, Returns, RustType, Signature};

use super::signature::conversion_of;
use super::syntax::lifetime;
use super::{Catalog, Scope};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::source::Head;
use crate::source::tokens::{any_token, plain};

impl Catalog<'_> {
    /// The type of a parameter, and how it gets its value.
    pub(super) fn parameter(
        &mut self,
        head: &Head,
        scope: &mut Scope,
        ty: &Type,
    ) -> Lowering<(RustType, Passing)> {
        let reference = match ty {
            Type::Group(group) => return self.parameter(head, scope, &group.elem),
            Type::Reference(reference) if reference.mutability.is_some() => reference,
            _ => {
                let generics = scope.generics.len();
                let read = self.ty(scope, ty)?;
                let is_converted =
                    scope.generics.len() == generics && !matches!(read, RustType::Param(_));
                let passing = match conversion_of(head, ty).as_deref().filter(|_| is_converted) {
                    Some("Into") => Passing::Into,
                    Some("AsRef") => Passing::AsRef,
                    _ => Passing::Plain,
                };
                return Ok((read, passing));
            }
        };
        let to = self.ty(scope, &reference.elem)?;
        let passing = match &to {
            // Whatever state such a function has, examples give it none.
            RustType::Function(function) if function.calls == FnTrait::FnMut => Passing::Plain,
            _ if to.collection().is_some_and(|kind| kind.is_iterator()) => {
                return Err(
                    Diagnostic::at(ty, "unstub does not support `&mut` iterators")
                        .help("take the iterator by value, or a slice"),
                );
            }
            _ => Passing::Mut,
        };
        let lifetime = lifetime(reference.lifetime.as_ref());
        Ok((RustType::Ref(lifetime, Box::new(to)), passing))
    }

    /// Gives a signature, whose parameters are read, its pure result.
    pub(super) fn pure_result(
        &mut self,
        scope: &mut Scope,
        written: &ReturnType,
        signature: &mut Signature,
    ) -> Lowering<()> {
        let changed = signature.changed();
        scope.lends = !changed.is_empty();
        let own = self.whole(|catalog| catalog.result(scope, written));
        scope.lends = false;
        let own = own?;
        let mut is_mut =
            |tree: &_| matches!(tree, proc_macro2::TokenTree::Ident(word) if word == "mut");
        let lends = !changed.is_empty() && any_token(written.to_token_stream(), &mut is_mut);
        let is_receiver = signature.has_receiver
            && changed.first() == Some(&0)
            && matches!(&own, RustType::Ref(_, to) if Some(&**to) == signature.self_type.as_ref());
        let does_both = lends && !is_receiver && self.changing_lender == Some(scope.definition);
        if changed.is_empty() || lends && !is_receiver && !does_both {
            signature.returns = if lends {
                Returns::Borrow
            } else {
                Returns::Value
            };
            signature.result = own;
            return Ok(());
        }
        let state = |index: usize| signature.params[index].ty.children()[0].to_owning();
        let mut outputs = changed.into_iter().map_vec(state);
        if does_both {
            signature.returns = Returns::ChangedBorrow;
            outputs.insert(0, own);
        } else if lends {
            signature.returns = Returns::Receiver;
        } else if own != RustType::default() {
            outputs.insert(0, own);
        }
        signature.result = match outputs.len() {
            1 => outputs.remove(0),
            _ => RustType::Tuple(outputs),
        };
        Ok(())
    }
}

/// Where the text goes, if this is the `fmt` of `Display` or `Debug`.
pub(super) fn text_output(head: &Head) -> Option<Returns> {
    let of = head.owner.as_ref()?.trait_path.as_ref()?.segments.last()?;
    let notation = match plain(&of.ident).as_str() {
        "Display" => Notation::Display,
        "Debug" => Notation::Debug,
        _ => return None,
    };
    let [_, FnArg::Typed(formatter)] = &Vec::from_iter(&head.sig.inputs)[..] else {
        return None;
    };
    let name = match &*formatter.pat {
        Pat::Ident(name) => name.ident.to_string(),
        _ => String::new(),
    };
    (head.sig.ident == "fmt").then_some(Returns::Text(name, notation))
}
