//! Restates what a test says of a result's parts as `result == value`, which tells the search most.
//!
//! Types are not known here, so each restatement is a guess, which lowering then accepts or refuses.

use std::collections::BTreeMap;

use quote::quote;
use syn::{Expr, Member, Pat, parse_quote};
use unstub_translate::source::text;

use super::{Assertion, Form, bare, compare, sides, unborrowed};
use crate::fill::code::Code;

/// Puts the guesses before the forms of one test's assertions.
pub fn sharpen(code: &Code, assertions: &mut [Assertion]) {
    let mut known_fields: BTreeMap<String, Vec<(Member, Expr)>> = BTreeMap::new();
    for form in assertions.iter().flat_map(|a| a.forms.iter().flatten()) {
        if let Some((key, access, value)) = about_field(form) {
            let fields = known_fields.entry(key).or_default();
            if fields.iter().all(|known| known.0 != access.member) {
                fields.push((access.member.clone(), value.clone()));
            }
        }
    }
    for forms in assertions.iter_mut().flat_map(|a| &mut a.forms) {
        let with_guesses = |form: &Form| {
            let mut conditions = Vec::new();
            if let Some((key, access, _)) = about_field(form) {
                for whole in wholes(code, &known_fields[&key]) {
                    let condition = compare(&access.base, true, &whole);
                    conditions.extend(guesses(&condition));
                    conditions.push(condition);
                }
            }
            conditions.extend(guesses(&form.condition));
            let guess = |condition| Form {
                steps: form.steps.clone(),
                condition,
                is_guess: true,
            };
            Vec::from_iter(conditions.into_iter().map(guess).chain([form.clone()]))
        };
        *forms = forms.iter().flat_map(with_guesses).collect();
    }
}

/// For `whole.field == value`: a key that is the same for the same whole, and the two sides.
fn about_field(form: &Form) -> Option<(String, &syn::ExprField, &Expr)> {
    let (left, right) = sides(&form.condition)?;
    let ((Expr::Field(access), value) | (value, Expr::Field(access))) =
        (unborrowed(left), unborrowed(right))
    else {
        return None;
    };
    let (steps, whole) = (&form.steps, &access.base);
    Some((text(&quote!(#(#steps)* #whole)), access, value))
}

/// The tuple and the structs that have just these fields.
fn wholes(code: &Code, fields: &[(Member, Expr)]) -> Vec<Expr> {
    let value = |member: Member| Some(&fields.iter().find(|field| field.0 == member)?.1);
    let in_order = (0..fields.len()).map(|index| value(index.into()));
    let tuple = in_order.collect::<Option<Vec<_>>>();
    let mut wholes = Vec::from_iter(tuple.map(|values| parse_quote!((#(#values,)*))));
    for id in code.ids() {
        if let syn::Item::Struct(item) = &code[id].syntax
            && item.fields.len() == fields.len()
            && item.fields.members().all(|member| value(member).is_some())
        {
            let path = code.marked_path(id);
            let fields = fields.iter().map(|(name, value)| quote!(#name: #value));
            wholes.push(parse_quote!(#path { #(#fields),* }));
        }
    }
    wholes
}

/// Sharper ways to say a condition, the sharpest first.
fn guesses(condition: &Expr) -> Vec<Expr> {
    let next = match (sides(condition), bare(condition)) {
        (Some((left, right)), _) => [unwrapped(left, right), unwrapped(right, left)].concat(),
        (None, Expr::MethodCall(call)) if call.args.is_empty() => {
            let whole = &call.receiver;
            let equals = |value| compare(whole, true, &value);
            match call.method.to_string().as_str() {
                "is_none" => vec![equals(parse_quote!(None))],
                "is_empty" => vec![equals(parse_quote!("")), equals(parse_quote!([]))],
                "is_some" => vec![parse_quote!(matches!(#whole, Some(_)))],
                "is_ok" => vec![parse_quote!(matches!(#whole, Ok(_)))],
                "is_err" => vec![parse_quote!(matches!(#whole, Err(_)))],
                _ => Vec::new(),
            }
        }
        (None, Expr::Match(choice)) => Vec::from_iter(only_arm(choice).and_then(|arm| {
            let (left, right) = sides(&arm.body)?;
            let built = rebuilt(&arm.pat, left, right).or(rebuilt(&arm.pat, right, left));
            Some(compare(&choice.expr, true, &built?))
        })),
        _ => Vec::new(),
    };
    let deeper = |guess: Expr| [guesses(&guess), vec![guess]].concat();
    next.into_iter().flat_map(deeper).collect()
}

/// For `part == value`, where `part` is taken out of something, what that must equal.
fn unwrapped(part: &Expr, value: &Expr) -> Vec<Expr> {
    let (whole, values): (_, Vec<Expr>) = match unborrowed(part) {
        Expr::MethodCall(call) => {
            let values = match call.method.to_string().as_str() {
                "unwrap" | "expect" => vec![parse_quote!(Some(#value)), parse_quote!(Ok(#value))],
                "unwrap_err" | "expect_err" => vec![parse_quote!(Err(#value))],
                _ => Vec::new(),
            };
            (&call.receiver, values)
        }
        Expr::Match(choice) => {
            let built = only_arm(choice).and_then(|arm| rebuilt(&arm.pat, &arm.body, value));
            (&choice.expr, Vec::from_iter(built))
        }
        _ => return Vec::new(),
    };
    let equals = |value| compare(whole, true, value);
    values.iter().map(equals).collect()
}

/// The one arm of a `match` that does not fail.
fn only_arm(choice: &syn::ExprMatch) -> Option<&syn::Arm> {
    let fails = |arm: &&syn::Arm| ["false", "panic!()"].contains(&text(&arm.body).as_str());
    let mut others = choice.arms.iter().filter(|arm| !fails(arm));
    others.next().filter(|_| others.next().is_none())
}

/// The value that fits a pattern, given that of its only variable.
fn rebuilt(pattern: &Pat, variable: &Expr, value: &Expr) -> Option<Expr> {
    match pattern {
        Pat::Ident(name) if name.ident == text(variable).trim_start_matches('*') => {
            Some(value.clone())
        }
        Pat::TupleStruct(outer) if outer.elems.len() == 1 => {
            let (path, inner) = (&outer.path, rebuilt(&outer.elems[0], variable, value)?);
            Some(parse_quote!(#path(#inner)))
        }
        _ => None,
    }
}
