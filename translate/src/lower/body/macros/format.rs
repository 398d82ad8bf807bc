//! `format!`, and the options after a colon.

use syn::{Expr, LitStr, Macro};
use unstub_core::{Collect, IntType, Literal, Op, Pattern, Term, TypeId};
use unstub_print::model::{Notation, RustType};

use super::{arguments, string_literal};
use crate::diagnostic::Diagnostic;
use crate::lower::body::call::{Argument, Site};
use crate::lower::body::literal::{integer, string};
use crate::lower::body::{Body, bind, operate};
use crate::lower::{Lowering, bare, count};
use crate::source::text;

/// A part of a format string.
enum Piece {
    Text(String),
    /// An argument by its name or position, and how to write it.
    Argument(String, Style),
}

/// What follows the colon.
#[derive(Default)]
struct Style {
    written: String,
    fill: Option<char>,
    /// One of `<`, `^` and `>`, or `0` for after the sign.
    alignment: Option<char>,
    width: Option<u16>,
    precision: Option<u16>,
    /// One of `?`, `x` and `X`.
    kind: Option<char>,
}

/// An argument, which is text already if a marked `fmt` has written it.
struct Given {
    name: String,
    ty: RustType,
    written_as: Option<Notation>,
}

impl Style {
    fn parse(written: &str) -> Option<Self> {
        let (mut style, mut rest) = (
            Self {
                written: written.into(),
                ..Self::default()
            },
            written,
        );
        if let Some((at, mark)) = rest
            .char_indices()
            .take(2)
            .filter(|(_, mark)| "<^>".contains(*mark))
            .last()
        {
            (style.fill, style.alignment, rest) =
                (rest[..at].chars().next(), Some(mark), &rest[at + 1..]);
        }
        style.kind = rest.chars().last().filter(|kind| "?xX".contains(*kind));
        rest = &rest[..rest.len() - usize::from(style.kind.is_some())];
        if rest.starts_with('0') {
            (style.fill, style.alignment) = (Some('0'), Some('0'));
        }
        let (width, precision) = rest.split_once('.').unwrap_or((rest, ""));
        let number = |digits: &str| match digits {
            "" => Some(None),
            _ => digits
                .parse()
                .ok()
                .filter(|_| !digits.starts_with('+'))
                .map(Some),
        };
        (style.width, style.precision) = (number(width)?, number(precision)?);
        Some(style)
    }

    fn notation(&self) -> Notation {
        if self.kind == Some('?') {
            Notation::Debug
        } else {
            Notation::Display
        }
    }
}

impl Body<'_, '_> {
    pub(super) fn format(&mut self, call: &Macro, expected: &RustType) -> Lowering<Term> {
        self.demand(expected, &RustType::String, call)?;
        let written = arguments(call)?;
        let Some(template) = written.first().and_then(string_literal) else {
            return Err(
                Diagnostic::at(call, "`format!` must start with a string literal")
                    .help("put a template such as `\"{}\"` first"),
            );
        };
        let pieces = parse_template(template)?;
        let mut named =
            written[1..]
                .iter()
                .enumerate()
                .map_vec(|(at, argument)| match bare(argument) {
                    Expr::Assign(named) => (text(&named.left), (*named.right).clone()),
                    expr => (at.to_string(), expr.clone()),
                });
        for piece in &pieces {
            if let Piece::Argument(name, _) = piece
                && named.iter().all(|entry| entry.0 != *name)
            {
                let expr = match name.parse::<usize>() {
                    Ok(at) => named
                        .get(at)
                        .filter(|_| at + 1 < written.len())
                        .map(|entry| entry.1.clone())
                        .ok_or_else(|| {
                            let message = format!(
                                "this format string needs more than {}",
                                count(written.len() - 1, "argument")
                            );
                            Diagnostic::at(template, message).help("give one value for each `{}`")
                        })?,
                    Err(_) => self.captured(name, template)?,
                };
                named.push((name.clone(), expr));
            }
        }
        // Each value is bound once, however often the template mentions it.
        let (mut values, mut given) = (Vec::new(), Vec::new());
        for (name, expr) in &named {
            let mut site = Site::new(vec![Argument::written(expr)], &RustType::String, expr);
            let ty = self.lower_receiver(&mut site, None)?;
            let notation = pieces.iter().find_map(|piece| match piece {
                Piece::Argument(own, style) if own == name => Some(style.notation()),
                _ => None,
            });
            let writer = notation.and_then(|notation| self.writer_of(&ty, notation));
            values.push(match writer {
                Some(writer) => self.call_marked(writer, None, site)?,
                None => site.terms().remove(0),
            });
            given.push(Given {
                name: name.clone(),
                ty,
                written_as: writer.and(notation),
            });
        }
        let all = self
            .locals
            .declare(String::new(), RustType::default(), false);
        let texts = pieces.iter().try_map_vec(|piece| match piece {
            Piece::Text(text) => Ok(string(text)),
            Piece::Argument(name, style) => {
                let at = given
                    .iter()
                    .position(|given| given.name == *name)
                    .expect("each was added");
                self.styled(
                    Term::Var(all).proj(at),
                    &given[at],
                    style,
                    &named[at].1,
                    template,
                )
            }
        })?;
        self.locals.pop();
        let joined = operate(Op::Join, vec![Term::Seq(TypeId::ERASED, texts), string("")]);
        Ok(bind(Pattern::Bind(all), Term::Tuple(values), joined))
    }

    /// `{name}`
    fn captured(&self, name: &str, template: &LitStr) -> Lowering<Expr> {
        if self.locals.find(name).is_none() {
            return Err(Diagnostic::at(
                template,
                format!("cannot find the local variable `{name}`"),
            )
            .help(format!("write `{{}}`, and pass `{name}` as an argument")));
        }
        let variable = match name {
            "self" => syn::Ident::new(name, template.span()),
            _ => syn::Ident::new_raw(name, template.span()),
        };
        Ok(syn::parse_quote!(#variable))
    }

    fn styled(
        &mut self,
        value: Term,
        given: &Given,
        style: &Style,
        place: &Expr,
        template: &LitStr,
    ) -> Lowering<Term> {
        let size = |number: u16| Term::Literal(integer(IntType::Usize, number.into()));
        let ty = self.settled(&given.ty);
        let text = match (given.written_as, &ty, style.kind, style.precision) {
            // Whether a `fmt` heeds any option is up to it.
            (Some(notation), ..)
                if notation == style.notation() && matches!(&*style.written, "" | "?") =>
            {
                return Ok(value);
            }
            (None, _, None, None) => self.shown(value, &given.ty, place)?,
            (None, None, ..) => value,
            (None, Some(RustType::Int(_)), Some('x'), None) => operate(Op::Hex, vec![value]),
            (None, Some(RustType::Int(_)), Some('X'), None) => operate(Op::UpperHex, vec![value]),
            (None, Some(RustType::Float(_)), None, Some(places)) => {
                operate(Op::Decimals, vec![value, size(places)])
            }
            _ => return Err(unsupported(template, &style.written)),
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
            .map_vec(|term| Argument::made(term, self.fresh()));
        self.intrinsic("padded", Site::new(operands, &RustType::String, template))
    }
}

fn unsupported(template: &LitStr, style: &str) -> Diagnostic {
    Diagnostic::at(
        template,
        format!("unstub does not support the format `{{:{style}}}`"),
    )
    .help("use a plain `{}`, a width such as `{:>4}` or `{:02}`, `{:x}`, or `{:.2}` on a float")
}

fn parse_template(template: &LitStr) -> Lowering<Vec<Piece>> {
    let whole = template.value();
    let (mut rest, mut pieces, mut next) = (whole.as_str(), Vec::new(), 0);
    while let Some(at) = rest.find(['{', '}']) {
        pieces.push(Piece::Text(rest[..at].into()));
        let (brace, after) = rest[at..].split_at(1);
        if let Some(after) = after.strip_prefix(brace) {
            pieces.push(Piece::Text(brace.into()));
            rest = after;
            continue;
        }
        let Some((inside, after)) = after.split_once('}').filter(|_| brace == "{") else {
            return Err(Diagnostic::at(
                template,
                format!("unmatched `{brace}` in this format string"),
            )
            .help(format!("write `{brace}{brace}` for the brace itself")));
        };
        let (name, style) = inside.split_once(':').unwrap_or((inside, ""));
        let name = match name.trim() {
            "" => {
                next += 1;
                (next - 1).to_string()
            }
            name => name.into(),
        };
        pieces.push(Piece::Argument(
            name,
            Style::parse(style).ok_or_else(|| unsupported(template, style))?,
        ));
        rest = after;
    }
    pieces.push(Piece::Text(rest.into()));
    Ok(pieces)
}
