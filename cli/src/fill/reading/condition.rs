//! What a statement asserts, as an expression that is true if it does not panic.

use quote::ToTokens;
use syn::{BinOp, Expr, Stmt, parse_quote};

use super::{arguments, bare, compare, has_word, operand, sides};
use crate::fill::code::last_name;

const PANICS: [&str; 2] = ["panic", "unreachable"];
pub const PRINTS: [&str; 5] = ["print", "println", "eprint", "eprintln", "dbg"];

/// The condition of `assert!` or one of its kind.
pub fn of_macro(call: &syn::Macro) -> Option<Expr> {
    let name = last_name(&call.path);
    let name = name.trim_start_matches("debug_");
    if name == "assert_matches" {
        let tokens = &call.tokens;
        return Some(parse_quote!(matches!(#tokens)));
    }
    if !name.starts_with("assert") {
        return None;
    }
    match (name, &arguments(call)?[..]) {
        ("assert", [condition, ..]) => Some(condition.clone()),
        ("assert_eq", [left, right, ..]) => Some(compare(left, true, right)),
        ("assert_ne", [left, right, ..]) => Some(compare(left, false, right)),
        _ => None,
    }
}

/// Whether there is an assertion or a panic anywhere in some code.
pub fn may_fail(code: &dyn ToTokens) -> bool {
    let fails = |word: &str| word.contains("assert") || PANICS.contains(&word);
    has_word(&code.to_token_stream(), fails)
}

/// The condition of an `if` or a `match` whose branches only assert and panic.
pub fn of_branches(expr: &Expr) -> Option<Expr> {
    match bare(expr) {
        Expr::Macro(call) => of_any_macro(&call.mac),
        Expr::Tuple(unit) if unit.elems.is_empty() => Some(parse_quote!(true)),
        Expr::Block(inner) => of_statements(&inner.block.stmts),
        Expr::If(choice) => {
            let mut choice = choice.clone();
            let then = of_statements(&choice.then_branch.stmts)?;
            let otherwise = match &choice.else_branch {
                Some((_, otherwise)) => of_branches(otherwise)?,
                None => parse_quote!(true),
            };
            choice.then_branch.stmts = vec![Stmt::Expr(then, None)];
            choice.else_branch = Some((Default::default(), parse_quote!({ #otherwise })));
            Some(Expr::If(choice))
        }
        Expr::Match(choice) => {
            let mut choice = choice.clone();
            for arm in &mut choice.arms {
                *arm.body = of_branches(&arm.body)?;
                arm.comma.get_or_insert_default();
            }
            Some(Expr::Match(choice))
        }
        _ => None,
    }
}

/// The conditions that together make up one, each of which may be about another call.
pub fn parts(condition: &Expr) -> Vec<Expr> {
    let pairs = |left: Vec<&Expr>, right: Vec<&Expr>| {
        let pairs = left.iter().zip(&right);
        let parts = pairs.flat_map(|(left, right)| parts(&compare(left, true, right)));
        (left.len() == right.len()).then(|| parts.collect())
    };
    let split = match (bare(condition), sides(condition)) {
        (Expr::Binary(both), _) if matches!(both.op, BinOp::And(_)) => {
            Some([parts(&both.left), parts(&both.right)].concat())
        }
        (_, Some((Expr::Tuple(left), Expr::Tuple(right)))) => {
            pairs(left.elems.iter().collect(), right.elems.iter().collect())
        }
        (_, Some((Expr::Array(left), Expr::Array(right)))) => {
            pairs(left.elems.iter().collect(), right.elems.iter().collect())
        }
        _ => None,
    };
    split.unwrap_or_else(|| vec![condition.clone()])
}

fn of_any_macro(call: &syn::Macro) -> Option<Expr> {
    match last_name(&call.path).as_str() {
        name if PANICS.contains(&name) => Some(parse_quote!(false)),
        name if PRINTS.contains(&name) => Some(parse_quote!(true)),
        _ => of_macro(call),
    }
}

fn of_statements(statements: &[Stmt]) -> Option<Expr> {
    let mut rest: Option<Expr> = None;
    for statement in statements.iter().rev() {
        let first = match statement {
            Stmt::Local(local) => {
                rest = rest.map(|rest| parse_quote!({ #local #rest }));
                continue;
            }
            Stmt::Macro(call) => of_any_macro(&call.mac)?,
            Stmt::Expr(expr, _) => of_branches(expr)?,
            Stmt::Item(_) => return None,
        };
        rest = Some(match rest {
            Some(rest) => {
                let (first, rest) = (operand(&first), operand(&rest));
                parse_quote!(#first && #rest)
            }
            None => first,
        });
    }
    rest.or_else(|| Some(parse_quote!(true)))
}
