//! Literals, and the shorthand in which they stand for enums.

use quote::ToTokens;
use syn::{Lit, Path};
use unstub_core::{
    Binding, Collect, Float, FloatType, Int, IntType, Literal, Op, Term, TypeId, Var,
};
use unstub_print::model::{RustType, reference};

use crate::diagnostic::Diagnostic;
use crate::limits::MAX_VALUE_DEPTH;
use crate::lower::Lowering;
use crate::lower::body::base::{ctor, integer, last_segment, operate, sequence_of, unit};
use crate::lower::body::infer::{Typer, no_variant};
use crate::lower::chain::Chain;
use crate::lower::unify::Kind;
use crate::source::text;
use crate::source::tokens::plain;

/// A longer chain is built by a fold, since terms are evaluated and dropped by recursion.
const LONGEST_NESTED_CHAIN: usize = 16;

/// What a literal stands for.
pub enum Constant {
    Scalar(Literal),
    Truth(bool),
    Bytes(Vec<Literal>),
    /// So many links of a Peano-shaped enum.
    Numeral(Chain, usize),
    /// A number whose type the first reading does not know yet.
    Undecided,
}

pub fn literal_term(
    typer: &mut Typer<'_, '_>,
    literal: &Lit,
    negated: bool,
    expected: &RustType,
    place: &dyn ToTokens,
) -> Lowering<Term> {
    Ok(
        match constant_of(typer, literal, negated, expected, place)? {
            Constant::Scalar(literal) => Term::Literal(literal),
            Constant::Truth(truth) => Term::bool(truth),
            Constant::Bytes(bytes) => sequence_of(bytes.into_iter().map_vec(Term::Literal)),
            Constant::Numeral(chain, number) => chained(&chain, vec![unit(); number]),
            Constant::Undecided => Term::Hole,
        },
    )
}

pub fn constant_of(
    typer: &mut Typer<'_, '_>,
    literal: &Lit,
    negated: bool,
    expected: &RustType,
    place: &dyn ToTokens,
) -> Lowering<Constant> {
    let byte = |byte: u8| integer(IntType::U8, byte.into());
    let (constant, ty) = match literal {
        Lit::Int(number) => {
            let digits = (number.base10_digits(), number.suffix(), Kind::Integer);
            return numeral(typer, digits, negated, expected, place);
        }
        Lit::Float(number) => {
            let digits = (number.base10_digits(), number.suffix(), Kind::Float);
            return numeral(typer, digits, negated, expected, place);
        }
        Lit::Bool(truth) => (Constant::Truth(truth.value), RustType::Bool),
        Lit::Char(it) => (Constant::Scalar(Literal::Char(it.value())), RustType::Char),
        Lit::Str(it) => (
            Constant::Scalar(Literal::Str(it.value().into())),
            reference(RustType::Str),
        ),
        Lit::Byte(it) => (
            Constant::Scalar(byte(it.value())),
            RustType::Int(IntType::U8),
        ),
        Lit::ByteStr(bytes) => {
            let bytes = bytes.value().into_iter().map_vec(byte);
            let ty = RustType::Array(Box::new(RustType::Int(IntType::U8)), bytes.len());
            (Constant::Bytes(bytes), reference(ty))
        }
        _ => {
            let message = "unstub does not support this kind of literal";
            return Err(Diagnostic::at(place, message)
                .help("use a number, a character, a string or a byte string"));
        }
    };
    typer.demand(expected, &ty, place)?;
    Ok(constant)
}

fn numeral(
    typer: &mut Typer<'_, '_>,
    (digits, suffix, kind): (&str, &str, Kind),
    negated: bool,
    expected: &RustType,
    place: &dyn ToTokens,
) -> Lowering<Constant> {
    let ty = match suffix {
        "" => typer.types_mut().fresh(kind),
        "f32" => RustType::Float(FloatType::F32),
        "f64" => RustType::Float(FloatType::F64),
        _ => match IntType::named(suffix) {
            Some(ty) if kind == Kind::Integer => RustType::Int(ty),
            _ => {
                let message = format!("invalid suffix `{suffix}` on a number");
                return Err(Diagnostic::at(place, message)
                    .help("use the name of a number type, such as `u32` or `f64`"));
            }
        },
    };
    typer.demand(expected, &ty, place)?;
    let negative = negated != digits.starts_with('-');
    let digits = digits.trim_start_matches('-');
    let Some(ty) = typer.settled(&ty) else {
        return Ok(Constant::Undecided);
    };
    let sign = if negative { -1.0 } else { 1.0 };
    let literal = match ty {
        RustType::Int(ty) => (digits.parse().ok())
            .and_then(|magnitude| Int::from_parts(ty, negative, magnitude))
            .map(Literal::Int),
        // Going through `f64` would round twice.
        RustType::Float(ty @ FloatType::F32) => (digits.parse::<f32>().ok())
            .map(|number| Literal::Float(Float::new(ty, sign * f64::from(number)))),
        RustType::Float(ty) => {
            (digits.parse::<f64>().ok()).map(|number| Literal::Float(Float::new(ty, sign * number)))
        }
        _ => match Chain::peano(typer.model(), &ty) {
            Some(chain) if !negative => {
                let number = digits.parse().unwrap_or(usize::MAX);
                check_chain(typer, number, &ty, place)?;
                return Ok(Constant::Numeral(chain, number));
            }
            _ => None,
        },
    };
    literal.map(Constant::Scalar).ok_or_else(|| {
        let message = format!("this number is out of range for `{}`", typer.describe(&ty));
        let error = Diagnostic::at(place, message);
        match ty {
            RustType::Int(ty) => error.help(format!(
                "use one from {} to {}",
                ty.min_value(),
                ty.max_value()
            )),
            _ => error.help("use one that is not negative"),
        }
    })
}

/// Allows shorthand for so many links, if it is within the limit.
pub fn check_chain(
    typer: &mut Typer<'_, '_>,
    links: usize,
    ty: &RustType,
    place: &dyn ToTokens,
) -> Lowering<()> {
    typer.note_shorthand();
    if links <= MAX_VALUE_DEPTH {
        return Ok(());
    }
    let message = format!("this value is too large for a `{}`", typer.describe(ty));
    Err(Diagnostic::at(place, message)
        .note(format!(
            "the limit on one value is {MAX_VALUE_DEPTH} levels of nesting"
        ))
        .help("use a smaller value: small examples teach the search as much"))
}

/// `u8::MAX` and its kind.
pub fn associated_constant(
    typer: &mut Typer<'_, '_>,
    owner: &RustType,
    path: &Path,
) -> Lowering<(Literal, RustType)> {
    let name = plain(&last_segment(path).ident);
    let found = match (typer.settled(owner), name.as_str()) {
        (None, _) => Some(integer(IntType::I32, 0)),
        (Some(RustType::Int(ty)), "MIN") => Some(Literal::Int(ty.min_value())),
        (Some(RustType::Int(ty)), "MAX") => Some(Literal::Int(ty.max_value())),
        (Some(RustType::Int(ty)), "BITS") => Some(integer(IntType::U32, ty.bits().into())),
        (Some(RustType::Char), "MAX") => Some(Literal::Char(char::MAX)),
        (Some(RustType::Float(ty)), name) => {
            float_constant(ty, name).map(|number| Literal::Float(Float::new(ty, number)))
        }
        _ => None,
    };
    match (found, typer.types().head(owner)) {
        (Some(literal), _) if name == "BITS" => Ok((literal, RustType::Int(IntType::U32))),
        (Some(literal), _) => Ok((literal, owner.clone())),
        (None, RustType::Adt(adt, _)) if !typer.model().adt(*adt).is_struct && name.len() < 3 => {
            Err(no_variant(typer.model(), *adt, last_segment(path)))
        }
        (None, _) => Err(Diagnostic::at(
            path,
            format!("unstub cannot see the definition of `{}`", text(path)),
        )
        .help("write its value, or use a `#[helper]` constant that stands outside any `impl`")),
    }
}

/// The chain that has a link for each item.
pub fn chained(chain: &Chain, mut items: Vec<Term>) -> Term {
    let link = |item: Term, rest| {
        let item = (!chain.items.is_empty()).then_some(item);
        ctor(chain.link, chain.fields(item, rest))
    };
    let end = ctor(chain.end, Vec::new());
    if chain.starts_outside() {
        items.reverse();
    }
    if items.len() <= LONGEST_NESTED_CHAIN {
        return items.into_iter().fold(end, |rest, item| link(item, rest));
    }
    let params = [0, 1].map(|index| Binding::erased(Var(index)));
    let step = Term::lambda(params.to_vec(), link(Term::Var(Var(1)), Term::Var(Var(0))));
    operate(Op::Fold, vec![Term::Seq(TypeId::ERASED, items), end, step])
}

fn float_constant(ty: FloatType, name: &str) -> Option<f64> {
    use std::f64::consts;
    let sized = |single: f32, double| {
        if ty == FloatType::F32 {
            single.into()
        } else {
            double
        }
    };
    Some(match name {
        "MAX" => sized(f32::MAX, f64::MAX),
        "MIN" => sized(f32::MIN, f64::MIN),
        "MIN_POSITIVE" => sized(f32::MIN_POSITIVE, f64::MIN_POSITIVE),
        "EPSILON" => sized(f32::EPSILON, f64::EPSILON),
        "INFINITY" => f64::INFINITY,
        "NEG_INFINITY" => f64::NEG_INFINITY,
        "NAN" => f64::NAN,
        "PI" => consts::PI,
        "TAU" => consts::TAU,
        "E" => consts::E,
        "SQRT_2" => consts::SQRT_2,
        _ => return None,
    })
}
