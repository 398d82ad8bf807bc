//! Rewrites of resolved code that keep its meaning, and bring it nearer to what an example is.

use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Lit, Type, parse_quote};

use super::variables::field;
use super::{arguments, bare, operand};
use crate::fill::code::{ItemId, marked_item, visit_arguments};

/// Gives the value of a call, if that is to take the call's place.
pub type Inliner<'a> = dyn FnMut(ItemId, Vec<Expr>) -> Option<Expr> + 'a;

pub struct Simplifier<'a> {
    inline: &'a mut Inliner<'a>,
    in_closure: bool,
}

impl<'a> Simplifier<'a> {
    pub fn new(inline: &'a mut Inliner<'a>) -> Self {
        let in_closure = false;
        Simplifier { inline, in_closure }
    }

    fn simpler(&mut self, expr: &Expr) -> Option<Expr> {
        match expr {
            // In a test, `?` fails as `unwrap` does.
            Expr::Try(tried) if !self.in_closure => {
                let inner = operand(&tried.expr);
                Some(parse_quote!(#inner.unwrap()))
            }
            Expr::Unary(star) if matches!(star.op, syn::UnOp::Deref(_)) => match bare(&star.expr) {
                Expr::Reference(lent) => Some(bare(&lent.expr).clone()),
                _ => None,
            },
            Expr::Field(access) => Some(field(&access.base, &access.member)),
            Expr::Macro(call) if call.mac.path.is_ident("format") => {
                let shown = operand(&displayed(&arguments(&call.mac)?)?);
                Some(parse_quote!(#shown.to_string()))
            }
            Expr::Call(call) if !self.in_closure => {
                let arguments = call.args.iter().cloned().collect();
                (self.inline)(marked_item(&call.func)?, arguments)
            }
            _ => None,
        }
    }
}

impl VisitMut for Simplifier<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let outer = self.in_closure;
        self.in_closure |= matches!(expr, Expr::Closure(_));
        visit_mut::visit_expr_mut(self, expr);
        self.in_closure = outer;
        if let Some(simpler) = self.simpler(expr) {
            *expr = simpler;
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        visit_arguments(self, call);
    }
}

/// The one value that a `format!` displays, if it writes nothing else.
fn displayed(arguments: &[Expr]) -> Option<Expr> {
    let [template, value] = arguments else {
        return None;
    };
    let template: syn::LitStr = syn::parse2(template.to_token_stream()).ok()?;
    let (name, value) = match value {
        Expr::Assign(named) => (named.left.to_token_stream().to_string(), &*named.right),
        value => (String::new(), value),
    };
    (template.value() == format!("{{{name}}}")).then(|| value.clone())
}

/// Moves the type of a `let` into its value, where the value depends on it.
pub fn ascribe(value: &mut Expr, ty: &Type) {
    match value {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Int(numeral),
            ..
        }) if numeral.suffix().is_empty() => {
            let name = ty.to_token_stream().to_string();
            if unstub_core::IntType::named(&name).is_some() {
                *numeral = syn::LitInt::new(&format!("{numeral}{name}"), numeral.span());
            }
        }
        Expr::Call(call) if call.func.to_token_stream().to_string() == "Default :: default" => {
            *value = parse_quote!(<#ty>::default());
        }
        Expr::MethodCall(call) if call.turbofish.is_none() => {
            let receiver = &call.receiver;
            match (call.method.to_string().as_str(), first_argument(ty)) {
                ("collect" | "sum" | "product", _) => call.turbofish = Some(parse_quote!(::<#ty>)),
                ("parse", Some(parsed)) => call.turbofish = Some(parse_quote!(::<#parsed>)),
                ("try_into", Some(made)) => *value = parse_quote!(<#made>::try_from(#receiver)),
                ("into", _) => *value = parse_quote!(<#ty>::from(#receiver)),
                ("unwrap" | "expect", _) if is_fallible(receiver) => {
                    ascribe(&mut call.receiver, &parse_quote!(Result<#ty, _>));
                }
                _ => {}
            }
        }
        _ => {}
    }
}

fn is_fallible(expr: &Expr) -> bool {
    matches!(expr, Expr::MethodCall(call) if call.method == "parse" || call.method == "try_into")
}

fn first_argument(ty: &Type) -> Option<&syn::GenericArgument> {
    let Type::Path(ty) = ty else { return None };
    match &ty.path.segments.last()?.arguments {
        syn::PathArguments::AngleBracketed(list) => list.args.first(),
        _ => None,
    }
}
