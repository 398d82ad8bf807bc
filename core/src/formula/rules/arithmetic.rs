//! Reads constants off numbers: `a * x + b`, `x / c`, `x % c`, and limits.

use super::{Effort, Found, Goal, Solver, literal, operation};
use crate::formula::bank::ExprId;
use crate::formula::bank::calculator::Form;
use crate::formula::bank::constants::price;
use crate::{Collect, Float, Int, Literal, Op, Type, Value, ValueId};

/// A formula, then each operation with its constant.
type Steps = Vec<(Op, f64)>;

/// Beyond this, an `f64` no longer holds each integer.
const EXACT: f64 = 1e15;

/// The value of a number or a character.
pub fn number(solver: &Solver, value: ValueId) -> Option<f64> {
    match solver.bank.calculator.get(value) {
        Some(Value::Int(int)) if int.is_negative() => Some(int.bits() as f64),
        Some(Value::Int(int)) => Some(int.bits() as u128 as f64),
        Some(Value::Float(float)) if float.get().is_finite() => Some(float.get()),
        Some(Value::Char(character)) => Some(character as u32 as f64),
        _ => None,
    }
}

/// The values of a formula on the goal's rows, if all are numbers.
pub fn numbers(solver: &mut Solver, goal: &Goal, expr: ExprId) -> Option<Vec<f64>> {
    let (rows, mut at) = (&*goal.view.rows, 0);
    let mut all = Vec::with_capacity(rows.len());
    solver.spend(4 + 3 * rows.len());
    while at < rows.len() {
        all.push(number(solver, solver.bank.value(expr, rows[at]))?);
        at += 1;
    }
    Some(all)
}

/// The literal of a type with this value.
pub fn constant(ty: &Type, number: f64) -> Option<Literal> {
    match *ty {
        Type::Float(float) => number
            .is_finite()
            .then(|| Literal::Float(Float::new(float, number))),
        _ if number.fract() != 0.0 || number.abs() > EXACT => None,
        Type::Int(int) => Int::new(int, number as i128).map(Literal::Int),
        _ => char::from_u32(number as u32).map(Literal::Char),
    }
}

/// The integer from `low` through `high` that is cheapest to write.
pub fn roundest(low: f64, high: f64) -> f64 {
    let mut best = (u32::MAX, low);
    for unit in [1000.0, 100.0, 10.0, 5.0, 1.0, 256.0, 65536.0] {
        for near in [
            (low / unit).ceil() * unit,
            (high / unit).floor() * unit,
            0.0,
        ] {
            let cost = price(&Literal::Int(Int::wrapping(
                crate::IntType::I128,
                near as i128,
            )));
            if low <= near && near <= high && cost < best.0 {
                best = (cost, near + 0.0);
            }
        }
    }
    best.1
}

pub fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// `number` without the noise of rounding.
pub fn tidy(number: f64) -> f64 {
    (number * 1e6).round() / 1e6
}

pub fn plus(offset: f64) -> (Op, f64) {
    (
        if offset < 0.0 { Op::Sub } else { Op::Add },
        tidy(offset.abs()),
    )
}

pub fn fit(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let (mut found, ty) = (Vec::new(), solver.shape(goal.ty).clone());
    if !matches!(ty, Type::Int(_) | Type::Float(_)) || goal.is_constant() {
        return found;
    }
    let Some(wanted) = goal
        .values
        .iter()
        .try_map_vec(|&value| number(solver, value))
    else {
        return found;
    };
    let is_whole = matches!(ty, Type::Int(_));
    for expr in solver.known(goal, goal.ty, effort - 2) {
        let Some(given) = numbers(solver, goal, expr).filter(|_| found.len() < 8) else {
            continue;
        };
        // A constant that follows another is the same as one.
        let inner = solver.bank.expr(expr);
        let is_scaled = matches!(
            inner.action.form,
            Form::Op(Op::Add | Op::Sub | Op::Mul | Op::Neg)
        ) && inner.operands[..inner.action.arity]
            .iter()
            .any(|&operand| inner.action.arity == 1 || solver.bank.expr(operand).is_constant);
        let mut guesses = if is_scaled {
            Vec::new()
        } else {
            line(&given, &wanted, is_whole)
        };
        guesses.extend(limits(&given, &wanted));
        if is_whole {
            guesses.extend(division(&given, &wanted));
            guesses.extend(cycle(&given, &wanted));
        }
        if is_whole && inner.is_simple {
            guesses.extend(middle_digit(&given, &wanted));
        }
        solver.spend(10 + 2 * given.len());
        for steps in guesses {
            let mut terms = solver.bank.terms(expr, 2);
            for (op, number) in steps {
                let is_neutral = match op {
                    Op::Add | Op::Sub => number == 0.0,
                    _ => number == 1.0 && matches!(op, Op::Mul | Op::Div),
                };
                terms = match (constant(&ty, number), op) {
                    _ if is_neutral => terms,
                    (None, _) => Vec::new(),
                    (_, Op::DivCeil) if matches!(ty, Type::Int(int) if int.is_signed()) => {
                        Vec::new()
                    }
                    (Some(number), Op::Neg) => {
                        operation(Op::Sub, goal.ty, &[&literal(number), &terms])
                    }
                    (Some(number), _) => operation(op, goal.ty, &[&terms, &literal(number)]),
                };
            }
            if terms
                .first()
                .is_some_and(|best| solver.meets(goal, &best.term))
            {
                found.extend(terms);
            }
        }
    }
    found
}

/// The ways to write the straight line through the points. `Neg` stands for a subtraction from its constant.
fn line(given: &[f64], wanted: &[f64], is_whole: bool) -> Vec<Steps> {
    let (mut low, mut high, mut at) = (0, 0, 0);
    while at < given.len() {
        (low, high) = (
            if given[at] < given[low] { at } else { low },
            if given[at] > given[high] { at } else { high },
        );
        at += 1;
    }
    let slope = (wanted[high] - wanted[low]) / (given[high] - given[low]);
    let offset = wanted[low] - slope * given[low];
    let (mut error, mut others) = (0.0, 0);
    while at > 0 {
        at -= 1;
        let miss = (slope * given[at] + offset - wanted[at]).abs();
        error = if miss > error { miss } else { error };
        others += (given[at] != given[low] && given[at] != given[high]) as usize;
    }
    // Any two points lie on a line, so it takes a third, or a constant less.
    let is_shown = others > 0 || slope == 1.0 || offset == 0.0;
    if low == high || slope == 0.0 || !is_shown || error >= if is_whole { 1.0 } else { 1e-4 } {
        return Vec::new();
    }
    let finish = |mut scaling: Steps, offset: f64| {
        scaling.push(if slope < 0.0 {
            (Op::Neg, tidy(offset))
        } else {
            plus(offset)
        });
        scaling
    };
    let (mut all, steep) = (Vec::new(), slope.abs());
    if error < 1e-4 && (!is_whole || steep.fract() == 0.0) {
        all.push(finish(vec![(Op::Mul, tidy(steep))], offset));
        if steep != 1.0 && offset != 0.0 && slope > 0.0 {
            all.push(vec![plus(offset / slope), (Op::Mul, tidy(steep))]);
        }
        if steep.fract() == 0.0 {
            return all;
        }
        all.push(finish(vec![(Op::Div, tidy(1.0 / steep))], offset));
    }
    let cut = |number: f64| if is_whole { number.trunc() } else { number };
    for below in [2.0, 3.0, 4.0, 5.0, 8.0, 9.0, 10.0, 100.0] {
        let above = (steep * below).round();
        let holds = |shift: f64| {
            let scaled = |at: usize| slope.signum() * cut((given[at] + shift) * above / below);
            let offset = wanted[0] - scaled(0);
            (1..given.len())
                .all(|at| (scaled(at) + offset - wanted[at]).abs() < 1e-4)
                .then_some(offset)
        };
        let scaling = vec![(Op::Mul, above), (Op::Div, below)];
        let shift = (offset / slope).round();
        if others > usize::from(is_whole)
            && let Some(offset) = holds(0.0)
        {
            all.push(finish(scaling.clone(), offset));
        }
        if others > 0
            && shift != 0.0
            && slope > 0.0
            && holds(shift).is_some_and(|offset| offset.abs() < 1e-4)
        {
            all.push([vec![plus(shift)], scaling].concat());
        }
        if all.len() > 2 {
            break;
        }
    }
    all
}

/// A floor, a ceiling or both, if the other numbers are unchanged.
fn limits(given: &[f64], wanted: &[f64]) -> Option<Steps> {
    let (mut floor, mut ceiling, mut kept, mut at) = (None, None, 0, 0);
    while at < given.len() {
        let limit = if wanted[at] > given[at] {
            &mut floor
        } else {
            &mut ceiling
        };
        match *limit {
            _ if wanted[at] == given[at] => kept += 1,
            Some(known) if known != wanted[at] => return None,
            _ => *limit = Some(wanted[at]),
        }
        at += 1;
    }
    let steps = [
        floor.map(|low| (Op::Max, low)),
        ceiling.map(|high| (Op::Min, high)),
    ];
    (kept > 0 && kept < at).then(|| steps.into_iter().flatten().collect_vec())
}

/// The quotients and the remainder that fit, of numbers that are not negative.
fn division(given: &[f64], wanted: &[f64]) -> Vec<Steps> {
    // The divisors that each way to round allows: down, up and to the nearest.
    let (mut spans, mut modulus, mut greatest, mut at) = ([(2.0_f64, EXACT); 3], 0_u64, 0.0, 0);
    while at < given.len() {
        let (x, y) = (given[at], wanted[at]);
        if y < 0.0 || x < y || x > EXACT {
            return Vec::new();
        }
        let mut narrow = |way: usize, low: f64, high: f64| {
            spans[way] = (spans[way].0.max(low), spans[way].1.min(high));
        };
        let within = |least: f64| if least > 0.0 { x / least } else { f64::NAN };
        narrow(0, (x / (y + 1.0)).floor() + 1.0, within(y).floor());
        narrow(1, (x / y).ceil(), within(y - 1.0).ceil() - 1.0);
        narrow(2, (x / (y + 0.5)).floor() + 1.0, within(y - 0.5).floor());
        modulus = gcd(modulus.into(), (x - y) as u128) as u64;
        (greatest, at) = (y.max(greatest), at + 1);
    }
    let [down, up, near] =
        spans.map(|(low, high)| (low <= high && high < EXACT).then(|| roundest(low, high)));
    let mut all = Vec::from_iter(down.map(|by| vec![(Op::Div, by)]));
    if let Some(by) = up {
        all.extend([
            vec![(Op::DivCeil, by)],
            vec![(Op::Add, by - 1.0), (Op::Div, by)],
        ]);
    }
    if let Some(by) = near.filter(|_| all.is_empty()) {
        all.push(vec![(Op::Add, (by / 2.0).floor()), (Op::Div, by)]);
    }
    if modulus as f64 > greatest {
        let least = (greatest as u64 + 1..modulus.min(1000))
            .find(|&divisor| modulus.is_multiple_of(divisor));
        all.extend(
            [Some(modulus), least]
                .into_iter()
                .flatten()
                .map(|divisor| vec![(Op::Rem, divisor as f64)]),
        );
    }
    all
}

/// A unit between two others, such as the minutes of so many seconds.
fn middle_digit(given: &[f64], wanted: &[f64]) -> Option<Steps> {
    const UNITS: [f64; 7] = [10.0, 100.0, 60.0, 60.0, 3600.0, 100.0, 256.0];
    const SIZES: [f64; 7] = [10.0, 10.0, 60.0, 24.0, 24.0, 100.0, 256.0];
    let fits = |&(unit, size): &(f64, f64)| {
        let mut rows = given.iter().zip(wanted);
        rows.all(|(x, y)| (x / unit).trunc() % size == *y)
            && given.iter().any(|&x| x >= unit * size)
    };
    let (unit, size) = UNITS.into_iter().zip(SIZES).find(fits)?;
    Some(vec![(Op::Div, unit), (Op::Rem, size)])
}

/// Numbers that move by the same distance round a ring, such as letters or hours.
fn cycle(given: &[f64], wanted: &[f64]) -> Option<Steps> {
    let (first, mut other, mut at) = (wanted[0] - given[0], None, 1);
    while at < given.len() {
        let distance = wanted[at] - given[at];
        if distance != first && *other.get_or_insert(distance) != distance {
            return None;
        }
        at += 1;
    }
    let (distance, size) = (first.max(other?), (first - other?).abs());
    let is_ring = |start: &f64| wanted.iter().all(|y| (*start..start + size).contains(y));
    let start = [0.0, 1.0, 48.0, 65.0, 97.0].into_iter().find(is_ring)?;
    let is_shown = given.len() > 3 && distance >= 0.0 && distance + start > 0.0;
    is_shown.then(|| {
        vec![
            (Op::Sub, start),
            (Op::Add, distance),
            (Op::Rem, size),
            (Op::Add, start),
        ]
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_needs_a_third_point_on_it() {
        let steps = vec![(Op::Mul, 3.0), (Op::Add, 7.0)];
        assert_eq!(line(&[1.0, 2.0, 5.0], &[10.0, 13.0, 22.0], true)[0], steps);
        assert!(line(&[1.0, 2.0], &[10.0, 13.0], true).is_empty());
        assert!(line(&[1.0, 2.0, 5.0], &[10.0, 13.0, 30.0], true).is_empty());
    }

    #[test]
    fn a_divisor_is_the_roundest_that_fits() {
        let guesses = division(&[59.0, 125.0, 610.0], &[0.0, 2.0, 10.0]);
        assert_eq!(guesses[0], [(Op::Div, 60.0)]);
        assert!(division(&[25.0, 50.0, 7.0], &[1.0, 2.0, 7.0]).contains(&vec![(Op::Rem, 24.0)]));
    }

    #[test]
    fn limits_leave_some_numbers_unchanged() {
        let both = vec![(Op::Max, 0.0), (Op::Min, 9.0)];
        assert_eq!(limits(&[-3.0, 4.0, 12.0], &[0.0, 4.0, 9.0]), Some(both));
        assert_eq!(limits(&[-3.0, 12.0], &[0.0, 9.0]), None);
    }
}
