//! The inverse of an encoder that takes a list item by item.

use super::{Inverse, Inverter, inverse};
use crate::view::shape::element;
use crate::view::terms::{branch, lambda, op, text};
use crate::{Collect, Example, Library, Op, Problem, Term, TypeId, Value, Var, Variant};

impl Inverter<'_> {
    /// The inverse of an encoder that gives one item, character or piece between `mark`s for each item.
    pub fn itemwise(&mut self, mark: Option<char>) -> Option<Inverse> {
        let (Library { types, values, .. }, input) = (&mut *self.library, self.problem.params[0]);
        let from =
            element(types, input).or((input == TypeId::STR).then_some(if mark.is_some() {
                input
            } else {
                TypeId::CHAR
            }))?;
        let to = element(types, self.decoded)
            .filter(|&to| self.success == Some(Variant::SOME) && !types.is_recursive(to))?;
        let mut examples = Vec::new();
        for (arguments, result) in &self.rows {
            let items = match (values.get(arguments[0]), mark) {
                (Value::Str(text), None) => text.to_owned().chars().map_vec(|it| values.char(it)),
                (Value::Str(text), Some(mark)) => text
                    .to_owned()
                    .split_terminator(mark)
                    .map_vec(|it| values.str(it)),
                _ => values.parts(arguments[0]).to_vec(),
            };
            let results =
                Some(values.parts(*result).to_vec()).filter(|it| it.len() == items.len())?;
            for (item, result) in items.into_iter().zip(results) {
                examples.push(Example::equal(vec![item], values.option(Some(result))));
            }
        }
        let (result, mut items) = (types.option(to), Term::Var(Var(0)));
        if input == TypeId::STR {
            items = match mark {
                Some(mark) => op(
                    Op::Split,
                    types.seq(from),
                    &[&items, &text(&mark.to_string())],
                ),
                None => op(Op::Chars, types.seq(from), &[&items]),
            };
        }
        let results = types.seq(result);
        let mut found = inverse(
            self.library,
            &Problem {
                params: vec![from],
                result,
                examples,
                ..self.problem.clone()
            },
        )?;
        let main = &mut found.program.functions[0];
        let each = op(
            Op::Map,
            results,
            &[&items, &lambda(Var(0), from, main.body.clone())],
        );
        (main.params[0].ty, main.result) = (input, self.problem.result);
        main.body = op(Op::AllPresent, main.result, &[&each]);
        // An empty text splits into one piece.
        if mark.is_some()
            && self
                .rows
                .iter()
                .any(|row| self.library.values.parts(row.1).is_empty())
        {
            let none = Term::ctor(main.result, Variant::SOME, vec![Term::Seq(to, Vec::new())]);
            main.body = branch(
                op(Op::IsEmpty, TypeId::BOOL, &[&Term::Var(Var(0))]),
                none,
                main.body.clone(),
            );
        }
        Some(found)
    }
}
