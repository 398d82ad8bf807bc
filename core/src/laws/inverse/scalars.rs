//! The arms for an encoder that writes fields into a text, or adds one to a number.

use super::{Case, Inverter, Leaf};
use crate::view::template::Template;
use crate::view::terms::{number, op, text};
use crate::{Collect, Op, Pattern, Term, Type, TypeId, Value, ValueId, Var};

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
        let shown = |value: ValueId| match self.library.values.get(value) {
            Value::Str(text) => text.to_owned(),
            Value::Int(int) => int.bits().to_string(),
            _ => String::new(),
        };
        let rows = (0..inputs.len()).map_vec(|row| held.iter().map_vec(|it| shown(it.1[row])));
        let Template { texts, slots } =
            Template::find(&inputs.iter().map_vec(|&it| shown(it)), &rows)?;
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
                var = self.step(&mut case, (Op::ParseNumber, ty), &[&Term::Var(var)]);
            }
            leaves.push(Leaf { var, ty, column });
        }
        case.prefix = texts[0].len();
        case.rank = 100 * case.prefix as i128 + case.steps.len() as i128;
        Some(case)
    }
}
