//! Examples that write through a `&mut` result.
//!
//! The calculus sees only the value that such a result refers to. So each part of the argument is
//! tried in its place, and the example expects one of those for which it holds.

use unstub_core::{
    Arm, Binding, Collect, DataKind, Expectation, Op, Pattern, Term, Type, TypeId, Value, ValueId,
    Var, Variant,
};
use unstub_print::model::Passing;

use crate::diagnostic::Diagnostic;
use crate::lower::Claim;
use crate::lower::body::{RESULT, WRITE_THROUGH};
use crate::lower::{Context, Lowering};

/// The argument that lends, and the value that is written.
const WHOLE: Var = Var(0);
const NEW: Var = Var(1);

impl Context<'_> {
    pub(super) fn written_through(
        &mut self,
        term: &Term,
        claim: &Claim,
        arguments: &[ValueId],
        steps: &mut u64,
    ) -> Lowering<Expectation> {
        let mut params = self.catalog.model.stub.params.iter();
        let at = params
            .position(|param| param.passing == Passing::Mut)
            .expect("one of them lends");
        let types = &self.library.types;
        let (target, wrapper) = match types.as_data(self.result).map(|id| types.kind(id)) {
            Some(DataKind::Option(item)) => (item, Some(Variant::SOME)),
            Some(DataKind::Result(item, _)) => (item, Some(Variant::OK)),
            _ => (self.result, None),
        };
        let mut paths = Vec::new();
        self.parts_of_type(
            arguments[at],
            self.params[at],
            target,
            &mut Vec::new(),
            &mut paths,
        );
        let (whole, mut fitting) = ([(WHOLE, arguments[at])], Vec::new());
        for path in paths {
            let part = path
                .iter()
                .fold(Term::Var(WHOLE), |term, &index| term.proj(index));
            let result = wrapper.into_iter().fold(part, |part, variant| {
                Term::ctor(TypeId::ERASED, variant, vec![part])
            });
            let call = Term::lambda(vec![Binding::erased(NEW); arguments.len()], result.clone());
            let write = Term::lambda(
                vec![Binding::erased(NEW)],
                self.with_part(arguments[at], Term::Var(WHOLE), &path),
            );
            let [result, call, write] = [result, call, write]
                .map(|term| self.value_with(&term, &whole, &claim.expr, steps));
            let bound = [(RESULT, call?), (WRITE_THROUGH, write?)];
            // With the wrong part, the example may well panic.
            if matches!(
                self.value_with(term, &bound, &claim.expr, steps),
                Ok(ValueId::TRUE)
            ) {
                fitting.push(result?);
            }
        }
        fitting.dedup();
        if let [only] = fitting[..] {
            return Ok(Expectation::Equal(only));
        }
        if fitting.is_empty() {
            return Err(Diagnostic::at(&claim.expr, "this example holds for no part of the argument that the result could refer to").help("a stub that returns `&mut` lends a part of its argument; if it changes the argument too, write nothing through the result"));
        }
        let test = Term::Op(
            Op::Contains,
            TypeId::BOOL,
            vec![Term::Var(WHOLE), Term::Var(NEW)],
        );
        let choices = [(WHOLE, self.library.values.seq(&fitting))];
        let test = self.value_with(
            &Term::lambda(vec![Binding::erased(NEW)], test),
            &choices,
            &claim.expr,
            steps,
        )?;
        Ok(Expectation::Satisfy(test))
    }

    /// Finds the way to each part of `value` that has the type `target`.
    fn parts_of_type(
        &self,
        value: ValueId,
        ty: TypeId,
        target: TypeId,
        path: &mut Vec<usize>,
        found: &mut Vec<Vec<usize>>,
    ) {
        let (types, values) = (&self.library.types, &self.library.values);
        found.extend((ty == target).then(|| path.clone()));
        for (at, &part) in values.parts(value).iter().enumerate() {
            let ty = match (types.get(ty), values.get(value)) {
                (Type::Seq(item), _) => Some(item),
                (Type::Tuple(items), _) => items.get(at),
                (_, Value::Ctor(variant, _)) => types.fields(ty, variant).get(at),
                _ => None,
            };
            path.push(at);
            ty.into_iter()
                .for_each(|&ty| self.parts_of_type(part, ty, target, path, found));
            path.pop();
        }
    }

    /// The term `old`, whose value is `value`, with [`NEW`] at the end of `path`.
    fn with_part(&self, value: ValueId, old: Term, path: &[usize]) -> Term {
        let Some((&at, rest)) = path.split_first() else {
            return Term::Var(NEW);
        };
        let (values, this) = (&self.library.values, Term::Var(WHOLE));
        let mut parts = (0..values.parts(value).len()).map_vec(|index| this.clone().proj(index));
        parts[at] = self.with_part(values.parts(value)[at], this.proj(at), rest);
        let new = match values.get(value) {
            Value::Ctor(variant, _) => Term::ctor(TypeId::ERASED, variant, parts),
            Value::Seq(_) => Term::Seq(TypeId::ERASED, parts),
            _ => Term::Tuple(parts),
        };
        old.matching(vec![Arm::new(Pattern::Bind(WHOLE), new)])
    }
}
