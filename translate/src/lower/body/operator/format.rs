//! `format!`, and the arguments of a macro.

use syn::punctuated::Punctuated;
use syn::{Expr, Lit, LitStr, Macro, Token};
use unstub_core::{Collect, IntType, Literal, Op, Pattern, Term};
use unstub_print::model::{Notation, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{
    Argument, Locals, Piece, Site, Style, bind, integer, joined, operate, parse_template,
    sequence_of, string, unsupported_style,
};
use crate::lower::body::call::{call_marked, shown};
use crate::lower::body::data::{intrinsic, lower_receiver};
use crate::lower::body::leaf::writer_of;
use crate::lower::body::walk::Body;
use crate::lower::{Lowering, bare, count};
use crate::source::text;

pub fn arguments(call: &Macro) -> Lowering<Vec<Expr>> {
    let list = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)?;
    Ok(list.into_iter().collect_vec())
}

pub fn string_literal(expr: &Expr) -> Option<&LitStr> {
    match bare(expr) {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(text),
            ..
        }) => Some(text),
        _ => None,
    }
}

/// An argument, which is text already if a marked `fmt` has written it.
struct Given {
    name: String,
    ty: RustType,
    written_as: Option<Notation>,
}

pub fn format_of(walk: &mut Body<'_, '_>, call: &Macro, expected: &RustType) -> Lowering<Term> {
    walk.demand(expected, &RustType::String, call)?;
    let written = arguments(call)?;
    let Some(template) = written.first().and_then(string_literal) else {
        let message = "`format!` must start with a string literal";
        return Err(Diagnostic::at(call, message).help("put a template such as `\"{}\"` first"));
    };
    let pieces = parse_template(template)?;
    let given = written[1..].iter().enumerate();
    let mut named = given.map_vec(|(at, argument)| match bare(argument) {
        Expr::Assign(named) => (text(&named.left), (*named.right).clone()),
        expr => (at.to_string(), expr.clone()),
    });
    for piece in &pieces {
        if let Piece::Argument(name, _) = piece
            && named.iter().all(|entry| entry.0 != *name)
        {
            let expr = match name.parse::<usize>() {
                Ok(at) if at < written.len() - 1 => named[at].1.clone(),
                Ok(_) => {
                    let given = count(written.len() - 1, "argument");
                    let message = format!("this format string needs more than {given}");
                    return Err(
                        Diagnostic::at(template, message).help("give one value for each `{}`")
                    );
                }
                Err(_) => captured(walk.locals(), name, template)?,
            };
            named.push((name.clone(), expr));
        }
    }
    // Each value is bound once, however often the template mentions it.
    let (mut values, mut given) = (Vec::new(), Vec::new());
    for (name, expr) in &named {
        let mut site = Site::written(&[expr], &RustType::String, expr);
        let ty = lower_receiver(walk, &mut site, None)?;
        let notation = pieces.iter().find_map(|piece| match piece {
            Piece::Argument(own, style) if own == name => Some(style.notation()),
            _ => None,
        });
        let writer = notation.and_then(|notation| writer_of(walk.typer_mut(), &ty, notation));
        values.push(match writer {
            Some(writer) => call_marked(walk, writer, None, site)?,
            None => site.terms().remove(0),
        });
        given.push(Given {
            name: name.clone(),
            ty,
            written_as: writer.and(notation),
        });
    }
    let all = walk.locals_mut().temporary(RustType::default());
    let texts = pieces.iter().try_map_vec(|piece| match piece {
        Piece::Text(text) => Ok(string(text)),
        Piece::Argument(name, style) => {
            let at = given.iter().position(|given| given.name == *name);
            let at = at.expect("each was added");
            let value = Term::Var(all).proj(at);
            styled(walk, value, &given[at], style, &named[at].1, template)
        }
    })?;
    walk.locals_mut().pop();
    let whole = joined(sequence_of(texts));
    Ok(bind(Pattern::Bind(all), Term::Tuple(values), whole))
}

/// `{name}`
fn captured(locals: &Locals, name: &str, template: &LitStr) -> Lowering<Expr> {
    if locals.find(name).is_none() {
        let message = format!("cannot find the local variable `{name}`");
        return Err(Diagnostic::at(template, message)
            .help(format!("write `{{}}`, and pass `{name}` as an argument")));
    }
    let variable = match name {
        "self" => syn::Ident::new(name, template.span()),
        _ => syn::Ident::new_raw(name, template.span()),
    };
    Ok(syn::parse_quote!(#variable))
}

fn styled(
    walk: &mut Body<'_, '_>,
    value: Term,
    given: &Given,
    style: &Style,
    place: &Expr,
    template: &LitStr,
) -> Lowering<Term> {
    let size = |number: u16| Term::Literal(integer(IntType::Usize, number.into()));
    let ty = walk.typer_mut().settled(&given.ty);
    let text = match (given.written_as, &ty, style.kind, style.precision) {
        // Whether a `fmt` heeds any option is up to it.
        (Some(notation), ..)
            if notation == style.notation() && matches!(&*style.written, "" | "?") =>
        {
            return Ok(value);
        }
        (None, _, None, None) => shown(walk, value, &given.ty, place)?,
        (None, None, ..) => value,
        (None, Some(RustType::Int(_)), Some('x'), None) => operate(Op::Hex, vec![value]),
        (None, Some(RustType::Int(_)), Some('X'), None) => operate(Op::UpperHex, vec![value]),
        (None, Some(RustType::Float(_)), None, Some(places)) => {
            operate(Op::Decimals, vec![value, size(places)])
        }
        _ => return Err(unsupported_style(template, &style.written)),
    };
    let Some(width) = style.width else {
        return Ok(text);
    };
    let is_number = matches!(ty, Some(RustType::Int(_) | RustType::Float(_)));
    let (fill, alignment) = match style.alignment {
        Some('0') if !is_number => (' ', '<'),
        own => (
            style.fill.unwrap_or(' '),
            own.unwrap_or(if is_number { '>' } else { '<' }),
        ),
    };
    let character = |character| Term::Literal(Literal::Char(character));
    let operands = [text, character(fill), character(alignment), size(width)];
    let operands = operands
        .into_iter()
        .map_vec(|term| Argument::made(term, walk.fresh()));
    intrinsic(
        walk,
        "padded",
        Site::new(operands, &RustType::String, template),
    )
}
