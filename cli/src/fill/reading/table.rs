//! The items that a loop goes over, where the source spells them out.

use quote::ToTokens;
use syn::{Expr, Lit, RangeLimits, parse_quote};

use super::{arguments, bare, operand};
use crate::fill::code::{Code, marked_item};

/// A longer loop checks a law, and lists no cases.
const MOST_ITEMS: usize = 500;

/// Constants that stand for one another lead no further.
const DEEPEST: usize = 16;

/// The items of a resolved expression that can be iterated.
pub fn items(code: &mut Code, table: &Expr) -> Option<Vec<Expr>> {
    items_at(code, table, 0).filter(|items| items.len() <= MOST_ITEMS)
}

fn items_at(code: &mut Code, table: &Expr, depth: usize) -> Option<Vec<Expr>> {
    if depth > DEEPEST {
        return None;
    }
    if let Some(id) = marked_item(bare(table)) {
        let constant: syn::ItemConst = syn::parse2(code.resolved(id).tokens.clone()).ok()?;
        return items_at(code, &constant.expr, depth + 1);
    }
    let mut inner = |table| items_at(code, table, depth + 1);
    match bare(table) {
        Expr::Array(list) => Some(list.elems.iter().cloned().collect()),
        Expr::Macro(call) if call.mac.path.is_ident("vec") => arguments(&call.mac),
        Expr::Reference(lent) => Some(inner(&lent.expr)?.iter().map(lend).collect()),
        Expr::Range(range) => {
            let (first, last) = (range.start.as_deref()?, range.end.as_deref()?);
            let is_closed = matches!(range.limits, RangeLimits::Closed(_));
            if let (Some(first), Some(last)) = (character(first), character(last)) {
                let all = (first..last).chain(is_closed.then_some(last));
                return Some(all.take(MOST_ITEMS + 1).map(|c| parse_quote!(#c)).collect());
            }
            let ((first, suffix), (last, other)) = (number(first)?, number(last)?);
            let all = (first..last).chain(is_closed.then_some(last));
            let suffix = suffix.max(other);
            let numeral = |n| syn::parse_str(&format!("{n}{suffix}")).ok();
            all.take(MOST_ITEMS + 1).map(numeral).collect()
        }
        Expr::MethodCall(call) => {
            let method = call.method.to_string();
            if method == "chars" {
                let text: syn::LitStr = syn::parse2(call.receiver.to_token_stream()).ok()?;
                return Some(text.value().chars().map(|c| parse_quote!(#c)).collect());
            }
            let items = inner(&call.receiver)?.into_iter();
            Some(match (method.as_str(), call.args.first()) {
                ("into_iter" | "clone" | "to_vec", None) => items.collect(),
                ("iter", None) => items.map(|item| lend(&item)).collect(),
                ("copied" | "cloned", None) => items.map(|item| owned(&item)).collect(),
                ("rev", None) => items.rev().collect(),
                ("enumerate", None) => {
                    let numerals = (0..).map(proc_macro2::Literal::usize_suffixed);
                    let pairs = numerals.zip(items);
                    pairs.map(|(at, item)| parse_quote!((#at, #item))).collect()
                }
                ("zip", Some(other)) => {
                    let pairs = items.zip(inner(other)?);
                    pairs.map(|(a, b)| parse_quote!((#a, #b))).collect()
                }
                ("chain", Some(other)) => items.chain(inner(other)?).collect(),
                ("skip", Some(count)) => items.skip(number(count)?.0.try_into().ok()?).collect(),
                ("take", Some(count)) => items.take(number(count)?.0.try_into().ok()?).collect(),
                ("map", Some(function)) => {
                    let function = operand(function);
                    items.map(|item| parse_quote!(#function(#item))).collect()
                }
                _ => return None,
            })
        }
        _ => None,
    }
}

/// A reference to an item. One is enough: examples may leave a `&` out.
fn lend(item: &Expr) -> Expr {
    let item = operand(&owned(item));
    parse_quote!(&#item)
}

fn owned(item: &Expr) -> Expr {
    match bare(item) {
        Expr::Reference(lent) => bare(&lent.expr).clone(),
        other => other.clone(),
    }
}

/// A whole number, with its suffix.
fn number(expr: &Expr) -> Option<(i128, String)> {
    match bare(expr) {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Int(numeral),
            ..
        }) => Some((numeral.base10_parse().ok()?, numeral.suffix().to_owned())),
        Expr::Unary(minus) if matches!(minus.op, syn::UnOp::Neg(_)) => {
            number(&minus.expr).map(|(n, suffix)| (-n, suffix))
        }
        _ => None,
    }
}

fn character(expr: &Expr) -> Option<char> {
    let literal = syn::parse2::<syn::LitChar>(expr.to_token_stream());
    literal.ok().map(|literal| literal.value())
}
