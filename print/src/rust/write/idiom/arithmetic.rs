//! Arithmetic that the standard library has a word for, which clippy insists on.

use crate::model::RustType;
use crate::rust::syntax::{Expr, Form};

/// The value of an integer literal.
fn numeral(expr: &Expr) -> Option<i128> {
    match &expr.form {
        Form::Literal(text) => text.replace('_', "").parse().ok(),
        Form::Prefix("-") => numeral(&expr.args[0])?.checked_neg(),
        _ => None,
    }
}

/// `(2..10).contains(&n)` for `n >= 2 && n < 10`, and its negation for `n < 2 || n >= 10`.
pub fn range_test(test: &Expr) -> Option<Expr> {
    let (Form::Infix(joint @ ("&&" | "||")), [a, b]) = (&test.form, &test.args[..]) else {
        return None;
    };
    let is_inside = *joint == "&&";
    for (low, high) in [(a, b), (b, a)] {
        let dots = match (is_inside, &low.form, &high.form) {
            (true, Form::Infix(">="), Form::Infix("<"))
            | (false, Form::Infix("<"), Form::Infix(">=")) => "..",
            (true, Form::Infix(">="), Form::Infix("<="))
            | (false, Form::Infix("<"), Form::Infix(">")) => "..=",
            _ => continue,
        };
        let subject = &low.args[0];
        let (start, end) = (numeral(&low.args[1])?, numeral(&high.args[1])?);
        if matches!(subject.form, Form::Var(_)) && *subject == high.args[0] && start < end {
            let range = Expr::path(format!("({start}{dots}{end})"));
            let contains = range.method("contains", [subject.clone().prefix("&")]);
            return Some(if is_inside {
                contains
            } else {
                contains.prefix("!")
            });
        }
    }
    None
}

/// `n.clamp(1, 9)` for `n.max(1).min(9)`.
pub fn clamp(outer: &Expr) -> Option<Expr> {
    let (Form::Method(last), [inner, last_bound]) = (&outer.form, &outer.args[..]) else {
        return None;
    };
    let (Form::Method(first), [subject, first_bound]) = (&inner.form, &inner.args[..]) else {
        return None;
    };
    let (low, high) = match (first.as_str(), last.as_str()) {
        ("max", "min") => (first_bound, last_bound),
        ("min", "max") => (last_bound, first_bound),
        _ => return None,
    };
    (numeral(low)? <= numeral(high)?)
        .then(|| subject.clone().method("clamp", [low.clone(), high.clone()]))
}

/// `a.saturating_sub(b)` or `a.abs_diff(b)` for an `if` that subtracts the lesser from the greater.
pub fn difference(conditional: &Expr, ty: &RustType) -> Option<Expr> {
    let (RustType::Int(int), [test, then, otherwise]) = (ty, &conditional.args[..]) else {
        return None;
    };
    let (greater, lesser) = match (&test.form, &test.args[..]) {
        (Form::Infix(">" | ">="), [a, b]) | (Form::Infix("<" | "<="), [b, a])
            if !int.is_signed() =>
        {
            (a, b)
        }
        _ => return None,
    };
    for (a, b, taken, other) in [
        (greater, lesser, then, otherwise),
        (lesser, greater, otherwise, then),
    ] {
        let subtracts =
            |branch: &Expr, a: &Expr, b: &Expr| *branch == a.clone().infix("-", b.clone());
        let method = match numeral(other) {
            _ if !subtracts(taken, a, b) || !matches!(a.form, Form::Var(_) | Form::Field(_)) => {
                continue;
            }
            Some(0) => "saturating_sub",
            _ if subtracts(other, b, a) => "abs_diff",
            _ => continue,
        };
        return Some(a.clone().method(method, [b.clone()]));
    }
    None
}

/// `a && (b && c)` without its parentheses. Sums keep theirs, since they may overflow.
pub fn associate(mut expr: Expr) -> Expr {
    let Form::Infix(operator @ ("&&" | "||")) = expr.form else {
        return expr;
    };
    if expr.args[1].form != expr.form {
        return expr;
    }
    let mut right = expr.args.remove(1);
    let left = associate(expr.args.remove(0).infix(operator, right.args.remove(0)));
    left.infix(operator, right.args.remove(0))
}

/// The opposite of a condition.
pub fn negated(mut test: Expr) -> Expr {
    const OPPOSITES: [(&str, &str); 4] = [
        ("is_some", "is_none"),
        ("is_none", "is_some"),
        ("is_ok", "is_err"),
        ("is_err", "is_ok"),
    ];
    match &mut test.form {
        Form::Prefix("!") => return test.args.remove(0),
        Form::Method(name) if test.args.len() == 1 => {
            match OPPOSITES.iter().find(|pair| pair.0 == name) {
                Some(pair) => *name = pair.1.into(),
                None => return test.prefix("!"),
            }
        }
        _ => return test.prefix("!"),
    }
    test
}

#[cfg(test)]
mod tests {
    use super::*;
    use unstub_core::{IntType, Var};

    fn var(number: u32) -> Expr {
        Expr::var(Var(number))
    }

    fn bound(operator: &'static str, numeral: &str) -> Expr {
        var(0).infix(operator, Expr::literal(numeral))
    }

    #[test]
    fn two_bounds_are_a_range() {
        let contains = |range| Expr::path(range).method("contains", [var(0).prefix("&")]);
        assert_eq!(
            range_test(&bound("<=", "9").infix("&&", bound(">=", "2"))),
            Some(contains("(2..=9)"))
        );
        assert_eq!(
            range_test(&bound("<", "2").infix("||", bound(">=", "9"))),
            Some(contains("(2..9)").prefix("!"))
        );
        assert_eq!(
            range_test(&bound(">", "2").infix("&&", bound("<", "9"))),
            None
        );
    }

    #[test]
    fn a_clamp_needs_its_bounds_in_order() {
        let [one, nine] = ["1", "9"].map(Expr::literal);
        let limited = |first: &Expr, last: &Expr| {
            var(0)
                .method("min", [first.clone()])
                .method("max", [last.clone()])
        };
        assert_eq!(
            clamp(&limited(&nine, &one)),
            Some(var(0).method("clamp", [one.clone(), nine.clone()]))
        );
        assert_eq!(clamp(&limited(&one, &nine)), None);
    }

    #[test]
    fn guarded_subtractions_of_unsigned_numbers_are_methods() {
        let guarded = |then, int| {
            let conditional =
                Form::If.of([var(0).infix("<", var(1)), then, var(0).infix("-", var(1))]);
            difference(&conditional, &RustType::Int(int))
        };
        assert_eq!(
            guarded(Expr::literal("0"), IntType::U8),
            Some(var(0).method("saturating_sub", [var(1)]))
        );
        assert_eq!(
            guarded(var(1).infix("-", var(0)), IntType::U8),
            Some(var(1).method("abs_diff", [var(0)]))
        );
        assert_eq!(guarded(Expr::literal("0"), IntType::I8), None);
    }
}
