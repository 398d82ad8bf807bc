//! What an example leaves out: `_`, `..` and a derived `Default`.
//!
//! A blank has two stand-ins, and its example must hold with each. They depend on the type alone,
//! so a result can leave out what its input did.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Attribute, Expr};
use unstub_core::{Arm, Collect, Float, Literal, Op, Pattern, Term, TypeId, Var, Variant};
use unstub_print::model::{AdtId, RustType};

use super::literal::{integer, string};
use super::{Body, ctor, operate};
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare};
use crate::source::Item;
use crate::source::tokens::any_token;

/// Whether blanks take their second stand-in.
pub const FILLING: Var = Var(u32::MAX - 1);

/// How deep a value may be that is made up or left to `Default`.
const DEEPEST: usize = 12;

/// Whether `expr` is a lone `..`.
pub(super) fn is_rest(expr: &Expr) -> bool {
    matches!(bare(expr), Expr::Range(range) if range.start.is_none() && range.end.is_none())
}

fn has_word(attributes: &[Attribute], name: &str, word: &str) -> bool {
    let mut is_word = |tree: &TokenTree| matches!(tree, TokenTree::Ident(own) if own == word);
    let mut named = attributes.iter().filter(|it| it.path().is_ident(name));
    named.any(|it| any_token(it.meta.to_token_stream(), &mut is_word))
}

impl Body<'_, '_> {
    /// The value of `_`, or of a field that `..` stands for.
    pub(super) fn blank(&mut self, ty: &RustType, place: &dyn ToTokens) -> Lowering<Term> {
        let Some(reading) = &mut self.reading else {
            return Err(
                Diagnostic::at(place, "only an example can leave a value out")
                    .help("write the value, or use `..Default::default()`"),
            );
        };
        if !reading.leave_blank() {
            return Err(
                Diagnostic::at(place, "this result leaves out what its input does not")
                    .help("to leave a part of a result open, use `matches!`"),
            );
        }
        self.note_shorthand();
        let arms = [false, true].into_iter().try_map_vec(|is_second| {
            let pattern = Pattern::ctor(Variant(is_second.into()), Vec::new());
            Some(Arm::new(pattern, self.stand_in(ty, is_second, &[])?))
        });
        arms.map(|arms| Term::Var(FILLING).matching(arms))
            .ok_or_else(|| {
                let message = format!("unstub cannot make up a `{}`", self.describe(ty));
                Diagnostic::at(place, message).help("write this value out")
            })
    }

    /// A small value of `ty` that holds none of the `outer` types.
    fn stand_in(&mut self, ty: &RustType, is_second: bool, outer: &[AdtId]) -> Option<Term> {
        let Some(ty) = self.settled(ty) else {
            return Some(Term::Hole);
        };
        let number = if is_second { 47 } else { 0 };
        let all = |body: &mut Self, types: &[RustType], outer: &[AdtId]| {
            (types.iter()).try_map_vec(|ty| body.stand_in(ty, is_second, outer))
        };
        // A child would count for something in most functions, so none is made up needlessly.
        let is_filled = |body: &Self, item: &RustType| {
            let mut is_own = |ty: &RustType| matches!(ty, RustType::Adt(id, _) if body.model().adt(*id).definition.is_some());
            is_second && item.find(&mut is_own).is_none()
        };
        Some(match &ty {
            RustType::Bool => Term::bool(is_second),
            RustType::Char => Term::Literal(Literal::Char(if is_second { 'Z' } else { 'a' })),
            RustType::Int(kind) => Term::Literal(integer(*kind, number)),
            RustType::Float(kind) => {
                Term::Literal(Literal::Float(Float::new(*kind, number as f64)))
            }
            RustType::Str | RustType::String => string(if is_second { "any" } else { "" }),
            RustType::Tuple(items) => Term::Tuple(all(self, items, outer)?),
            RustType::Foreign(_) => operate(Op::Foreign, vec![string("Default::default()")]),
            RustType::Adt(AdtId::OPTION, item) if is_filled(self, &item[0]) => {
                ctor(Variant::SOME, all(self, item, outer)?)
            }
            RustType::Adt(id, _) if outer.contains(id) || outer.len() > DEEPEST => return None,
            RustType::Adt(id, arguments) => {
                let outer = [
                    outer,
                    &[*id][..usize::from(self.model().adt(*id).definition.is_some())],
                ]
                .concat();
                return self
                    .plainest(*id, is_second)
                    .into_iter()
                    .find_map(|variant| {
                        let types = self.model().field_types(*id, arguments, variant);
                        Some(ctor(Variant(variant), all(self, &types, &outer)?))
                    });
            }
            _ => {
                let item = ty.item()?;
                let length = match ty {
                    RustType::Array(_, length @ ..1000) => length,
                    RustType::Array(..) => return None,
                    _ => is_filled(self, item).into(),
                };
                Term::Seq(
                    TypeId::ERASED,
                    all(self, &vec![item.clone(); length], outer)?,
                )
            }
        })
    }

    /// The few variants that are least likely to matter: those that no example names come first.
    fn plainest(&self, id: AdtId, is_second: bool) -> Vec<usize> {
        let variants = &self.model().adt(id).variants;
        let mut named = unstub_core::ordered::Set::new();
        for example in &self.context.syntax().options.examples {
            any_token(example.to_token_stream(), &mut |tree| {
                if let TokenTree::Ident(word) = tree {
                    named.insert(word.to_string());
                }
                false
            });
        }
        let mut order = Vec::from_iter(0..variants.len());
        unstub_core::ordered::Sort::order_by_key(&mut *order, |&at| {
            let variant = &variants[at];
            let mut is_adt = |ty: &RustType| matches!(ty, RustType::Adt(own, _) if *own == id);
            let mut types = variant.fields.iter();
            let is_branch = types.any(|field| field.ty.find(&mut is_adt).is_some());
            (
                is_branch,
                named.contains(&variant.name),
                variant.fields.len(),
            )
        });
        if is_second && id != AdtId::OPTION && variants.iter().all(|it| it.fields.is_empty()) {
            order.reverse();
        }
        order.truncate(4);
        order
    }

    /// What a marked `default` gives, or `#[derive(Default)]` if the type is seen to have it.
    pub(super) fn derived_default(
        &mut self,
        id: AdtId,
        arguments: &[RustType],
        place: &dyn ToTokens,
    ) -> Option<Lowering<Term>> {
        let (source, whole) = (self.context.source, RustType::Adt(id, arguments.to_vec()));
        let site = super::call::Site::new(Vec::new(), &whole, place);
        match self.marked_method("default", &whole, &site) {
            Ok(None) => {}
            Ok(Some(marked)) => return Some(self.call_marked(marked, Some(&whole), site)),
            Err(error) => return Some(Err(error)),
        }
        let (attributes, variant) = match &source[self.model().adt(id).definition?].item {
            Item::Struct(item) => (&item.attrs, 0),
            Item::Enum(item) => {
                let is_default = |it: &syn::Variant| has_word(&it.attrs, "default", "default");
                let name = item.variants.iter().find(|it| is_default(it))?;
                let name = crate::source::tokens::plain(&name.ident);
                (&item.attrs, self.context.catalog.variant(id, &name)?)
            }
            _ => return None,
        };
        if !has_word(attributes, "derive", "Default") {
            return None;
        }
        // A struct that holds itself in a `Box` has a default that never ends.
        let levels = crate::limits::MAX_CODE_DEPTH / DEEPEST;
        let fields = self.depth.descend(levels, place).and_then(|()| {
            let types = self.model().field_types(id, arguments, variant);
            types.iter().try_map_vec(|ty| self.default_value(ty, place))
        });
        self.depth.ascend(levels);
        Some(fields.map(|fields| ctor(Variant(variant), fields)))
    }
}
