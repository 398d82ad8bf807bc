//! A written body as the syntax that is lowered.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::{Block, Expr, Stmt};

use crate::lower::Lowering;
use crate::source::holes::{Filling, fill};
use crate::source::tokens::{is_punct, with_contents};

const HOLE: &str = "__unstub_hole_";

/// What they write changes no result.
const PRINTING: [&str; 4] = ["print", "println", "eprint", "eprintln"];

/// The body with a numbered name for each hole.
pub fn parse(body: &Group) -> Lowering<Block> {
    let mut numbers = 0..;
    let numbered = fill(body, &mut |hole| {
        let name = format!("{HOLE}{}", numbers.next().unwrap_or_default());
        Filling::Expression(TokenTree::from(Ident::new(&name, hole.place.start)).into())
    });
    let mut block: Block = syn::parse2(macros_as_expressions(numbered.into(), false))?;
    // A call of a local function is then like that of any other unmarked one.
    let is_code = |statement: &Stmt| match statement {
        Stmt::Item(item) => matches!(item, syn::Item::Const(_)),
        _ => true,
    };
    block.stmts.retain(is_code);
    Ok(block)
}

/// The hole in `_ => todo!()`, if that ends a `match` on a variable and the body is nothing else.
pub fn last_arm(block: &Block) -> Option<usize> {
    let [Stmt::Expr(Expr::Match(choice), _)] = &block.stmts[..] else {
        return None;
    };
    let subject = match &*choice.expr {
        Expr::Unary(unary) => &unary.expr,
        subject => subject,
    };
    let arm = choice.arms.last()?;
    hole_number(&arm.body)
        .filter(|_| matches!((subject, &arm.pat), (Expr::Path(_), syn::Pat::Wild(_))))
}

/// The hole that ends the body, after its statements.
pub fn tail(block: &Block) -> Option<usize> {
    match block.stmts.last()? {
        Stmt::Expr(expr, None) => hole_number(crate::lower::bare(expr)),
        _ => None,
    }
}

/// Which hole an expression is, if it is one.
pub fn hole_number(expr: &Expr) -> Option<usize> {
    let Expr::Path(path) = expr else { return None };
    let name = path.path.get_ident()?.to_string();
    name.strip_prefix(HOLE)?.parse().ok()
}

/// Puts each macro that is a statement in parentheses, since only an expression can be left
/// unread. One that prints becomes `()`.
fn macros_as_expressions(tokens: TokenStream, is_block: bool) -> TokenStream {
    let trees = Vec::from_iter(tokens);
    let mut changed: Vec<TokenTree> = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        let TokenTree::Group(group) = tree else {
            changed.push(tree.clone());
            continue;
        };
        let is_braced = group.delimiter() == Delimiter::Brace;
        let inside = macros_as_expressions(group.stream(), is_braced);
        changed.push(with_contents(group, inside));
        let [.., TokenTree::Ident(name), bang, _] = &changed[..] else {
            continue;
        };
        let is_keyword = ["if", "match", "return", "while"]
            .iter()
            .any(|it| name == it);
        if !is_punct(bang, '!') || is_keyword {
            continue;
        }
        let (prints, span) = (PRINTING.iter().any(|it| name == it), name.span());
        let mut start = changed.len() - 3;
        while let [.., TokenTree::Ident(_), first, second] = &changed[..start]
            && is_punct(first, ':')
            && is_punct(second, ':')
        {
            start -= 3;
        }
        let ends = trees.get(at + 1).is_none_or(|next| is_punct(next, ';'));
        if prints || is_block && ends && !is_braced {
            let call = changed.drain(start..).filter(|_| !prints);
            let mut wrapped = Group::new(Delimiter::Parenthesis, TokenStream::from_iter(call));
            wrapped.set_span(span);
            changed.push(wrapped.into());
        }
    }
    TokenStream::from_iter(changed)
}
