//! The numbers behind an enum's variants, which `as` gives and a derived `Ord` follows.

use syn::{BinOp, Expr, ItemEnum, Lit, UnOp};
use unstub_core::Collect;
use unstub_core::ordered::Sort;

use crate::lower::bare;

/// The number of each variant as declared, unless one is computed from something out of sight.
pub fn discriminants(item: &ItemEnum) -> Option<Vec<i128>> {
    let mut next = 0i128;
    item.variants.iter().try_map_vec(|variant| {
        let written = variant.discriminant.as_ref();
        let number = written.map_or(Some(next), |(_, expr)| number(expr))?;
        next = number.wrapping_add(1);
        Some(number)
    })
}

/// The variants from the least to the greatest, each with its place in the definition.
pub(super) fn in_order(item: &ItemEnum) -> Vec<(usize, &syn::Variant)> {
    let mut variants = item.variants.iter().enumerate().collect_vec();
    if let Some(numbers) = discriminants(item).filter(|numbers| !numbers.is_sorted()) {
        variants.order_by_key(|variant| numbers[variant.0]);
    }
    variants
}

fn number(expr: &Expr) -> Option<i128> {
    match bare(expr) {
        Expr::Lit(literal) => match &literal.lit {
            Lit::Int(number) => number.base10_parse().ok(),
            Lit::Byte(byte) => Some(byte.value().into()),
            Lit::Char(character) => Some(character.value() as i128),
            _ => None,
        },
        // A cast of any other number may wrap.
        Expr::Cast(cast) => number(&cast.expr).filter(|number| (0..128).contains(number)),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            number(&unary.expr)?.checked_neg()
        }
        Expr::Binary(binary) => {
            let (a, b) = (number(&binary.left)?, number(&binary.right)?);
            match binary.op {
                BinOp::Add(_) => a.checked_add(b),
                BinOp::Sub(_) => a.checked_sub(b),
                BinOp::Mul(_) => a.checked_mul(b),
                BinOp::BitOr(_) => Some(a | b),
                BinOp::Shl(_) => a.checked_shl(b.try_into().ok()?),
                _ => None,
            }
        }
        _ => None,
    }
}
