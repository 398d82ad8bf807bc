//! The arms for an encoder that writes fields into a text, or into a number.

use super::{Case, Inverter, Leaf};
use crate::view::shape::include;
use crate::view::template::Template;
use crate::view::terms::{number, op, text};
use crate::{Arm, Collect, Literal, Op, Pattern, Term, Type, TypeId, Value, ValueId, Var};

type Column = (TypeId, Vec<ValueId>);

impl Inverter<'_> {
    /// The steps that take the `held` parts of the results out of the `inputs` again, in a case that
    /// has no body yet. What they bind is added to `leaves`.
    pub fn steps(
        &mut self,
        inputs: &[ValueId],
        held: &[Column],
        leaves: &mut Vec<Leaf>,
    ) -> Option<Case> {
        let types = &self.library.types;
        let is_scalar = |it: &&Column| matches!(types.get(it.0), Type::Str | Type::Int(_));
        let held = held.iter().filter(is_scalar).collect_vec();
        self.failure.as_ref()?;
        match types.get(self.problem.params[0]) {
            Type::Str => self.cut(inputs, &held, leaves),
            Type::Int(_) => held
                .iter()
                .find_map(|field| self.subtract(inputs, field, leaves)),
            _ => None,
        }
    }

    /// The term for a `column` that is one digit of a number among the `leaves`, in any base.
    pub fn digit(&self, ty: TypeId, column: &[ValueId], leaves: &[Leaf]) -> Option<Term> {
        let (types, values) = (&self.library.types, &self.library.values);
        let int = |&value: &ValueId| match values.get(value) {
            Value::Int(int) => Some(int.bits()).filter(|&it| it >= 0),
            _ => None,
        };
        let [whole] = leaves else { return None };
        let (inputs, mut bases) = (whole.column.iter().try_map_vec(int)?, vec![1]);
        for literal in crate::laws::literals(self.library, self.problem)
            .into_iter()
            .take(8)
        {
            if let Literal::Int(base) = literal {
                bases.extend(
                    bases
                        .clone()
                        .iter()
                        .take(6)
                        .filter_map(|it: &i128| it.checked_mul(base.bits()))
                        .filter(|&it| it > 1),
                );
            }
        }
        bases.extend((1..=56).map(|power| 1 << power));
        let wanted = column.iter().try_map_vec(int);
        let is_choice = types.as_data(ty).is_some() && types.parts(ty).is_empty();
        let range = match (types.get(ty), &wanted) {
            (Type::Int(kind), Some(_)) => kind.max_value().bits().saturating_add(1),
            _ => is_choice.then_some(types.arguments(ty).len() as i128)?,
        };
        let ranges = [i128::MAX, range]
            .into_iter()
            .chain(bases.iter().copied().filter(|&it| it > 1 && it < range))
            .collect_vec();
        let mut table = Vec::new();
        let (unit, base) = bases
            .iter()
            .flat_map(|&unit| ranges.iter().map(move |&base| (unit, base)))
            .find(|&(unit, base)| {
                let mut digits = inputs.iter().map(|it| it / unit % base);
                table.clear();
                match &wanted {
                    Some(wanted) => digits.eq(wanted.iter().copied()),
                    None => {
                        column.iter().all(|&value| {
                            let digit = digits.next().unwrap_or(0);
                            include(&mut table, (digit, value));
                            digit < range
                                && table.iter().all(|it| (it.0 == digit) == (it.1 == value))
                        }) && table.len() as i128 == range
                    }
                }
            })?;
        let mut term = Term::Var(whole.var);
        if ty == TypeId::BOOL && unit.count_ones() == 1 && matches!(base, 2 | i128::MAX) {
            term = op(
                Op::BitAnd,
                whole.ty,
                &[&term, &number(types, whole.ty, unit)?],
            );
        }
        let (unit, base) = if term == Term::Var(whole.var) {
            (unit, base)
        } else {
            (1, i128::MAX)
        };
        // A cast drops the higher digits by itself.
        let is_cut = base == i128::MAX || base == range && !is_choice && ty != whole.ty;
        for (how, by) in [(Op::Div, unit), (Op::Rem, if is_cut { 1 } else { base })]
            .into_iter()
            .filter(|it| it.1 > 1)
        {
            term = op(how, whole.ty, &[&term, &number(types, whole.ty, by)?]);
        }
        if ty == TypeId::BOOL {
            let how = if table.contains(&(0, ValueId::TRUE)) {
                Op::Eq
            } else {
                Op::Ne
            };
            return Some(op(how, ty, &[&term, &number(types, whole.ty, 0)?]));
        }
        if !is_choice {
            return Some(if ty == whole.ty {
                term
            } else {
                op(Op::Cast, ty, &[&term])
            });
        }
        crate::ordered::Sort::order(&mut table[..]);
        let arm = |&(digit, value): &(i128, ValueId)| {
            let pattern = match number(types, whole.ty, digit) {
                Some(Term::Literal(key)) if digit + 1 < range => Pattern::Literal(key),
                _ => Pattern::Wild,
            };
            Arm::new(pattern, Term::ctor(ty, values.variant(value), Vec::new()))
        };
        Some(term.matching(table.iter().map_vec(arm)))
    }

    /// Adds a step that gives a `ty` or nothing, and gives the variable for that.
    fn step(&mut self, case: &mut Case, (how, ty): (Op, TypeId), operands: &[&Term]) -> Var {
        let (var, ty) = (self.fresh(), self.library.types.option(ty));
        case.steps.push((Pattern::Bind(var), op(how, ty, operands)));
        var
    }

    fn subtract(
        &mut self,
        inputs: &[ValueId],
        (ty, column): &Column,
        leaves: &mut Vec<Leaf>,
    ) -> Option<Case> {
        let (whole, values) = (self.problem.params[0], &self.library.values);
        let offsets = inputs.iter().zip(column).try_map_vec(|(&input, &field)| {
            match (values.get(input), values.get(field)) {
                (Value::Int(input), Value::Int(field)) => input.bits().checked_sub(field.bits()),
                _ => None,
            }
        })?;
        let offset = *offsets
            .first()
            .filter(|first| offsets.iter().all(|it| it == *first))?;
        let (mut case, mut var) = (Case::new(Vec::new(), Term::Hole), Var(0));
        if offset != 0 {
            let offset = number(&self.library.types, whole, offset)?;
            var = self.step(
                &mut case,
                (Op::CheckedSub, whole),
                &[&Term::Var(var), &offset],
            );
        }
        if *ty != whole {
            var = self.step(&mut case, (Op::Narrow, *ty), &[&Term::Var(var)]);
        }
        (case.prefix, case.rank) = (usize::from(offset > 0), offset);
        leaves.push(Leaf {
            var,
            ty: *ty,
            column: column.clone(),
        });
        Some(case)
    }

    fn cut(
        &mut self,
        inputs: &[ValueId],
        held: &[&Column],
        leaves: &mut Vec<Leaf>,
    ) -> Option<Case> {
        let shown =
            |value: ValueId, (parse, width): (Op, usize)| match self.library.values.get(value) {
                Value::Str(text) => text.to_owned(),
                Value::Int(int) if parse == Op::ParseHex => format!("{:0width$x}", int.bits()),
                Value::Int(int) => format!("{:0width$}", int.bits()),
                _ => String::new(),
            };
        let mut notations = [Op::ParseNumber, Op::ParseHex]
            .into_iter()
            .flat_map(|parse| [0, 2, 3, 4].map(|width| (parse, width)));
        let (parse, Template { texts, slots }) = notations.find_map(|notation| {
            let rows = (0..inputs.len())
                .map_vec(|row| held.iter().map_vec(|it| shown(it.1[row], notation)));
            Some((
                notation.0,
                Template::find(&inputs.iter().map_vec(|&it| shown(it, notation)), &rows)?,
            ))
        })?;
        let (mut case, mut rest) = (Case::new(Vec::new(), Term::Hole), Var(0));
        for (how, affix) in [
            (Op::StripPrefix, &texts[0]),
            (Op::StripSuffix, texts.get(1..)?.last()?),
        ] {
            if !affix.is_empty() {
                rest = self.step(
                    &mut case,
                    (how, TypeId::STR),
                    &[&Term::Var(rest), &text(affix)],
                );
            }
        }
        let (mut slots, mut between, mut fields) =
            (&slots[..], &texts[1..texts.len() - 1], Vec::new());
        while let [first, .., last] = *slots {
            // A text may hold the separator and a number cannot, so a number is cut off first.
            let is_forwards = held[first].0 != TypeId::STR || held[last].0 == TypeId::STR;
            let (how, mark) = match is_forwards {
                true => (Op::SplitOnce, between.split_off_first()?),
                false => (Op::SplitLast, between.split_off_last()?),
            };
            let pair = self.library.types.tuple(vec![TypeId::STR; 2]);
            self.step(
                &mut case,
                (how, pair),
                &[
                    &Term::Var(rest),
                    &text(Some(mark).filter(|it| !it.is_empty())?),
                ],
            );
            let halves = [self.fresh(), self.fresh()];
            case.steps.last_mut()?.0 = Pattern::Tuple(halves.map(Pattern::Bind).to_vec());
            let slot = if is_forwards {
                slots.split_off_first()
            } else {
                slots.split_off_last()
            };
            fields.push((*slot?, halves[usize::from(!is_forwards)]));
            rest = halves[usize::from(is_forwards)];
        }
        fields.push((*slots.first()?, rest));
        for (at, mut var) in fields {
            let (ty, column) = held[at].clone();
            if ty != TypeId::STR {
                var = self.step(&mut case, (parse, ty), &[&Term::Var(var)]);
            }
            leaves.push(Leaf { var, ty, column });
        }
        case.prefix = texts[0].len();
        case.rank = 100 * case.prefix as i128 + case.steps.len() as i128;
        Some(case)
    }
}
