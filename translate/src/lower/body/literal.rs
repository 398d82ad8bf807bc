//! Literals and sequences, and the shorthand in which they stand for enums.

use quote::ToTokens;
use syn::{Expr, ExprRange, Lit, Path, RangeLimits};
use unstub_core::{
    Binding, Collect, Float, FloatType, Int, IntType, Literal, Op, Term, TypeId, Var,
};
use unstub_print::model::{AdtId, RustType, reference};

use super::call::{Argument, Site};
use super::path::last_segment;
use super::{Body, ctor, operate, unit};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_VALUE_DEPTH;
use crate::lower::Lowering;
use crate::lower::chain::Chain;
use crate::lower::unify::Kind;
use crate::source::text;
use crate::source::tokens::plain;

/// A longer chain is built by a fold, since terms are evaluated and dropped by recursion.
const LONGEST_NESTED_CHAIN: usize = 16;

/// What a literal stands for.
pub(super) enum Constant {
    Scalar(Literal),
    Truth(bool),
    Bytes(Vec<Literal>),
    /// So many links of a Peano-shaped enum.
    Numeral(Chain, usize),
    /// A number whose type the first reading does not know yet.
    Undecided,
}

pub(super) fn string(text: &str) -> Term {
    Term::Literal(Literal::Str(text.into()))
}

pub(super) fn integer(ty: IntType, number: i128) -> Literal {
    Literal::Int(Int::wrapping(ty, number))
}

impl Body<'_, '_> {
    pub(super) fn literal(
        &mut self,
        literal: &Lit,
        negated: bool,
        expected: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<Term> {
        Ok(match self.constant(literal, negated, expected, place)? {
            Constant::Scalar(literal) => Term::Literal(literal),
            Constant::Truth(truth) => Term::bool(truth),
            Constant::Bytes(bytes) => {
                Term::Seq(TypeId::ERASED, bytes.into_iter().map_vec(Term::Literal))
            }
            Constant::Numeral(chain, number) => chained(&chain, vec![unit(); number]),
            Constant::Undecided => Term::Hole,
        })
    }

    pub(super) fn constant(
        &mut self,
        literal: &Lit,
        negated: bool,
        expected: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<Constant> {
        let byte = |byte: u8| integer(IntType::U8, byte.into());
        let (constant, ty) = match literal {
            Lit::Int(number) => {
                let digits = (number.base10_digits(), number.suffix(), Kind::Integer);
                return self.number(digits, negated, expected, place);
            }
            Lit::Float(number) => {
                let digits = (number.base10_digits(), number.suffix(), Kind::Float);
                return self.number(digits, negated, expected, place);
            }
            Lit::Bool(truth) => (Constant::Truth(truth.value), RustType::Bool),
            Lit::Char(character) => (
                Constant::Scalar(Literal::Char(character.value())),
                RustType::Char,
            ),
            Lit::Str(text) => (
                Constant::Scalar(Literal::Str(text.value().into())),
                reference(RustType::Str),
            ),
            Lit::Byte(value) => (
                Constant::Scalar(byte(value.value())),
                RustType::Int(IntType::U8),
            ),
            Lit::ByteStr(bytes) => {
                let bytes = bytes.value().into_iter().map_vec(byte);
                let ty = RustType::Array(Box::new(RustType::Int(IntType::U8)), bytes.len());
                (Constant::Bytes(bytes), reference(ty))
            }
            _ => {
                return Err(
                    Diagnostic::at(place, "unstub does not support this kind of literal")
                        .help("use a number, a character, a string or a byte string"),
                );
            }
        };
        self.demand(expected, &ty, place)?;
        Ok(constant)
    }

    fn number(
        &mut self,
        (digits, suffix, kind): (&str, &str, Kind),
        negated: bool,
        expected: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<Constant> {
        let ty = match suffix {
            "" => self.types.fresh(kind),
            "f32" => RustType::Float(FloatType::F32),
            "f64" => RustType::Float(FloatType::F64),
            _ => match IntType::named(suffix) {
                Some(ty) if kind == Kind::Integer => RustType::Int(ty),
                _ => {
                    return Err(Diagnostic::at(
                        place,
                        format!("invalid suffix `{suffix}` on a number"),
                    )
                    .help("use the name of a number type, such as `u32` or `f64`"));
                }
            },
        };
        self.demand(expected, &ty, place)?;
        let negative = negated != digits.starts_with('-');
        let digits = digits.trim_start_matches('-');
        let Some(ty) = self.settled(&ty) else {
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
            RustType::Float(ty) => (digits.parse::<f64>().ok())
                .map(|number| Literal::Float(Float::new(ty, sign * number))),
            _ => match Chain::peano(self.model(), &ty) {
                Some(chain) if !negative => {
                    let number = digits.parse().unwrap_or(usize::MAX);
                    self.check_chain(number, &ty, place)?;
                    return Ok(Constant::Numeral(chain, number));
                }
                _ => None,
            },
        };
        literal.map(Constant::Scalar).ok_or_else(|| {
            let error = Diagnostic::at(
                place,
                format!("this number is out of range for `{}`", self.describe(&ty)),
            );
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
    pub(super) fn check_chain(
        &mut self,
        links: usize,
        ty: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<()> {
        self.note_shorthand();
        if links <= MAX_VALUE_DEPTH {
            return Ok(());
        }
        Err(Diagnostic::at(
            place,
            format!("this value is too large for a `{}`", self.describe(ty)),
        )
        .note(format!(
            "the limit on one value is {MAX_VALUE_DEPTH} levels of nesting"
        ))
        .help("use a smaller value: small examples teach the search as much"))
    }

    /// `u8::MAX` and its kind.
    pub(super) fn associated_constant(
        &mut self,
        owner: &RustType,
        path: &Path,
    ) -> Lowering<(Literal, RustType)> {
        let name = plain(&last_segment(path).ident);
        let found = match (self.settled(owner), name.as_str()) {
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
        match (found, self.types.head(owner)) {
            (Some(literal), _) if name == "BITS" => Ok((literal, RustType::Int(IntType::U32))),
            (Some(literal), _) => Ok((literal, owner.clone())),
            (None, RustType::Adt(adt, _))
                if !self.model().adt(*adt).is_struct && name.len() < 3 =>
            {
                Err(super::path::no_variant(
                    self.model(),
                    *adt,
                    last_segment(path),
                ))
            }
            (None, _) => Err(Diagnostic::at(
                path,
                format!("unstub cannot see the definition of `{}`", text(path)),
            )
            .help("write its value, or use a `#[helper]` constant that stands outside any `impl`")),
        }
    }

    /// `[a, b]` or `vec![a, b]`
    pub(super) fn sequence(
        &mut self,
        items: &[&Expr],
        is_vec: bool,
        expected: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<Term> {
        let wanted = self.types.peel(expected).clone();
        if let RustType::Collection(kind, item) = &wanted
            && kind.is_keyed()
        {
            self.note_shorthand();
            let terms = items.iter().try_map_vec(|expr| self.expr(expr, item))?;
            return self.sorted(*kind, Term::Seq(TypeId::ERASED, terms), place);
        }
        let chain = Chain::list(self.model(), &wanted);
        let item = match &chain {
            Some(chain) => {
                self.check_chain(items.len(), &wanted, place)?;
                chain.items[0].clone()
            }
            None => {
                let item = Box::new(self.fresh());
                let ty = match is_vec {
                    true => RustType::Vec(item.clone()),
                    false => RustType::Array(item.clone(), items.len()),
                };
                self.demand(expected, &ty, place)?;
                *item
            }
        };
        let terms = items.iter().try_map_vec(|expr| self.expr(expr, &item))?;
        Ok(match chain {
            Some(chain) => chained(&chain, terms),
            None => Term::Seq(TypeId::ERASED, terms),
        })
    }

    /// `[item; length]` or `vec![item; length]`
    pub(super) fn repeat(
        &mut self,
        item: &Expr,
        length: &Expr,
        expected: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<Term> {
        let arguments = vec![Argument::written(item), Argument::written(length)];
        self.intrinsic("repeated", Site::new(arguments, expected, place))
    }

    /// `a..b` or `a..=b`, as the sequence of its numbers.
    pub(super) fn range(&mut self, range: &ExprRange, expected: &RustType) -> Lowering<Term> {
        let (Some(start), Some(end)) = (&range.start, &range.end) else {
            return Err(Diagnostic::at(
                range,
                "unstub does not support a range without an end here",
            )
            .help("give both ends, or use `enumerate`"));
        };
        if let (RustType::Adt(AdtId::RANGE, ends), RangeLimits::HalfOpen(_)) =
            (self.types.peel(expected).clone(), range.limits)
        {
            let ends = [start, end]
                .into_iter()
                .try_map_vec(|end| self.expr(end, &ends[0]))?;
            return Ok(ctor(unstub_core::Variant(0), ends));
        }
        let name = match range.limits {
            RangeLimits::HalfOpen(_) => "range",
            RangeLimits::Closed(_) => "range_inclusive",
        };
        let arguments = vec![Argument::written(start), Argument::written(end)];
        self.intrinsic(name, Site::new(arguments, expected, range))
    }
}

/// The chain that has a link for each item.
fn chained(chain: &Chain, mut items: Vec<Term>) -> Term {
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
