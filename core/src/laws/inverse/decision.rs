//! The arms of an inverse as nested matches.

use super::{Case, Inverter};
use crate::view::terms::substituted;
use crate::{Arm, Collect, Pattern, Term, Type, TypeId, Variant};

impl Inverter<'_> {
    /// The cases as matches that Rust can write: its patterns see through no `Vec`, `String` or `Box`.
    pub fn decide(&mut self, mut cases: Vec<Case>) -> Option<Term> {
        for case in &mut cases {
            for (var, _, pattern) in &case.tests {
                if let Pattern::Bind(bound) = pattern {
                    case.body = substituted(&case.body, &mut |it| {
                        (it == *bound).then_some(Term::Var(*var))
                    });
                }
            }
            case.tests
                .retain(|test| !matches!(test.2, Pattern::Bind(_)));
        }
        let Some(first) = cases.first() else {
            return self.failure.clone();
        };
        let Some(&(subject, ty, _)) = first.tests.first() else {
            return self.read(cases);
        };
        let test = |case: &Case| case.tests.iter().position(|it| it.0 == subject);
        let (mut arms, mut heads) = (Vec::new(), Vec::new());
        for case in &cases {
            let Some(at) = test(case) else { continue };
            let (head, inner) = self.head(ty, &case.tests[at].2, &mut |_| Pattern::Wild);
            if heads.contains(&head) {
                continue;
            }
            let vars = inner.iter().map_vec(|_| self.fresh());
            let mut own = cases.clone();
            own.retain_mut(|other| {
                let Some(at) = test(other) else { return true };
                let (theirs, inner) = self.head(ty, &other.tests[at].2, &mut |_| Pattern::Wild);
                let tests = vars.iter().zip(inner).map(|(&var, (ty, it))| (var, ty, it));
                other.tests.splice(at..=at, tests);
                theirs == head
            });
            let (pattern, _) = self.head(ty, &case.tests[at].2, &mut |at| Pattern::Bind(vars[at]));
            arms.push(Arm::new(pattern, self.decide(own)?));
            heads.push(head);
        }
        let patterns = arms.iter().map(|arm| &arm.pattern);
        if !crate::typing::covers(&self.library.types, ty, patterns) {
            cases.retain(|case| test(case).is_none());
            match self.decide(cases) {
                Some(otherwise) => arms.push(Arm::new(Pattern::Wild, otherwise)),
                // A function that cannot fail has only the inputs that were encoded.
                None => {
                    let last = arms.pop()?.body;
                    arms.push(Arm::new(Pattern::Wild, last));
                }
            }
        }
        Some(Term::Var(subject).matching(arms))
    }

    /// The body of the first case after its steps. Where one of those fails, the next case is tried.
    fn read(&mut self, mut cases: Vec<Case>) -> Option<Term> {
        let Case {
            steps,
            mut body,
            prefix,
            ..
        } = cases.remove(0);
        if steps.is_empty() {
            return Some(body);
        }
        let next = self.decide(cases)?;
        for (at, (pattern, step)) in steps.into_iter().enumerate().rev() {
            // Once the prefix is there, the text is meant for this case.
            let otherwise = if at > 0 && prefix > 0 {
                self.failure.clone()?
            } else {
                next.clone()
            };
            body = step.matching(vec![
                Arm::new(Pattern::ctor(Variant::SOME, vec![pattern]), body),
                Arm::new(Pattern::ctor(Variant::NONE, Vec::new()), otherwise),
            ]);
        }
        Some(body)
    }

    /// The outermost layer of a pattern, with `name` for each part that is tested later, and those parts.
    fn head(
        &self,
        ty: TypeId,
        pattern: &Pattern,
        name: &mut dyn FnMut(usize) -> Pattern,
    ) -> (Pattern, Vec<(TypeId, Pattern)>) {
        let (types, mut inner) = (&self.library.types, Vec::new());
        let mut part = |ty: TypeId, pattern: &Pattern| match pattern {
            Pattern::Literal(_) if ty != TypeId::STR => pattern.clone(),
            _ => {
                inner.push((ty, pattern.clone()));
                name(inner.len() - 1)
            }
        };
        let mut all = |types: &[TypeId], parts: &[Pattern]| {
            types
                .iter()
                .cycle()
                .zip(parts)
                .map_vec(|(&ty, it)| part(ty, it))
        };
        let head = match (pattern, types.get(ty)) {
            (Pattern::Tuple(parts), Type::Tuple(fields)) => Pattern::Tuple(all(fields, parts)),
            (Pattern::Seq(parts, rest, _), Type::Seq(element)) => {
                let first = all(&[*element], parts);
                let rest = rest
                    .as_deref()
                    .map(|rest| Box::new(all(&[ty], std::slice::from_ref(rest)).remove(0)));
                Pattern::Seq(first, rest, Vec::new())
            }
            (Pattern::Ctor(variant, fields), _) => match &**fields {
                Pattern::Tuple(parts) => {
                    Pattern::ctor(*variant, all(types.fields(ty, *variant), parts))
                }
                _ => pattern.clone(),
            },
            _ => pattern.clone(),
        };
        (head, inner)
    }
}
