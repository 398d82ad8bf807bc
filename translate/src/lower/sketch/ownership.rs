//! What each hole may do with the variables in its scope.

use unstub_core::{Collect, FunctionId, Literal, Pattern, Term, Var};

/// A variable, or one field of it.
pub type Place = (Var, Option<usize>);

/// What the code around a hole does with variables.
#[derive(Clone, Default)]
pub struct Claims {
    /// What may be gone when the hole is reached.
    pub moved: Vec<Place>,
    /// The hole's arguments that are needed after it.
    pub needed: Vec<Var>,
}

/// Marks the use of a place as the `number`th that moves it, unless its type is `Copy`.
pub fn moving(place: Term, number: usize) -> Term {
    let number = Term::Literal(Literal::Str(number.to_string().into()));
    Term::Hole.apply(vec![place, number])
}

fn as_moving(term: &Term) -> Option<(&Term, usize)> {
    match term {
        Term::Apply(callee, parts) if **callee == Term::Hole => match &parts[..] {
            [place, Term::Literal(Literal::Str(number))] => Some((place, number.parse().ok()?)),
            _ => None,
        },
        _ => None,
    }
}

/// The claims at each hole of `body`, from which the marks of [`moving`] are then taken.
pub fn claims(body: &mut Term, holes: usize, is_copy: &[bool]) -> Vec<Claims> {
    let mut flow = Flow {
        is_copy,
        moved: Vec::new(),
        claims: vec![Claims::default(); holes],
    };
    flow.term(body, &|_| false);
    body.rewrite(&mut |term| {
        if let Some((place, _)) = as_moving(term) {
            *term = place.clone();
        }
    });
    flow.claims
}

struct Flow<'f> {
    is_copy: &'f [bool],
    moved: Vec<Place>,
    claims: Vec<Claims>,
}

impl Flow<'_> {
    /// Follows `term`, and tells whether it can end in a value.
    fn term(&mut self, term: &Term, is_needed: &dyn Fn(Var) -> bool) -> bool {
        if as_moving(term).is_some() {
            self.moved.extend(self.moves(term));
            return true;
        }
        match term {
            Term::Apply(callee, arguments)
                if matches!(**callee, Term::Function(FunctionId(1..))) =>
            {
                let Term::Function(id) = **callee else {
                    return true;
                };
                let vars = arguments.iter().filter_map(place_of).map(|place| place.0);
                self.claims[id.0 - 1] = Claims {
                    moved: self.moved.clone(),
                    needed: vars.filter(|&var| is_needed(var)).collect_vec(),
                };
                true
            }
            Term::Lambda(lambda) => {
                let is_own = |var| lambda.params.iter().any(|param| param.var == var);
                let outer = self.moved.clone();
                self.moved.retain(|place| !is_own(place.0));
                self.term(&lambda.body, &|var| !is_own(var));
                self.moved = outer;
                true
            }
            Term::Return(result) => {
                self.term(result, is_needed);
                false
            }
            Term::Panic(_) => false,
            Term::Match(scrutinee, arms) => {
                let taken = self.moves(scrutinee);
                let is_read = |var| term.children()[1..].iter().any(|it| it.mentions(var));
                if taken.is_none() && !self.term(scrutinee, &|var| is_needed(var) || is_read(var)) {
                    return false;
                }
                let (before, mut after, mut ends) = (self.moved.clone(), Vec::new(), false);
                for arm in arms {
                    let mut bound = Vec::new();
                    binders(&arm.pattern, &mut bound);
                    self.moved.clone_from(&before);
                    self.moved.retain(|place| !bound.contains(&place.0));
                    if let Some(guard) = &arm.guard {
                        self.term(guard, &|_| true);
                    }
                    self.moved.extend(taken.filter(|_| !bound.is_empty()));
                    // `let x;`
                    if let (Pattern::Bind(var), Term::Tuple(none)) = (&arm.pattern, &**scrutinee) {
                        self.moved.extend(none.is_empty().then_some((*var, None)));
                    }
                    if self.term(&arm.body, &|var| !bound.contains(&var) && is_needed(var)) {
                        ends = true;
                        after.extend(self.moved.iter().filter(|it| !bound.contains(&it.0)));
                    }
                }
                unstub_core::ordered::Sort::order(&mut after[..]);
                after.dedup();
                self.moved = after;
                ends
            }
            _ => {
                let children = term.children();
                children.iter().enumerate().all(|(index, child)| {
                    let others = children.iter().enumerate().filter(|it| it.0 != index);
                    let is_read = |var| others.clone().any(|other| other.1.mentions(var));
                    self.term(child, &|var| is_needed(var) || is_read(var))
                })
            }
        }
    }

    fn moves(&self, term: &Term) -> Option<Place> {
        let (place, number) = as_moving(term)?;
        place_of(place).filter(|_| !self.is_copy[number])
    }
}

fn place_of(term: &Term) -> Option<Place> {
    match term {
        Term::Var(var) => Some((*var, None)),
        Term::Proj(whole, index) => {
            let (var, field) = place_of(whole)?;
            Some((var, field.or(Some(*index))))
        }
        _ => None,
    }
}

fn binders(pattern: &Pattern, bound: &mut Vec<Var>) {
    match pattern {
        Pattern::Wild | Pattern::Literal(_) | Pattern::Range(..) => {}
        Pattern::Bind(var) => bound.push(*var),
        Pattern::At(var, inner) => {
            bound.push(*var);
            binders(inner, bound);
        }
        Pattern::Ctor(_, inner) => binders(inner, bound),
        Pattern::Tuple(parts) | Pattern::Or(parts) => {
            parts.iter().for_each(|part| binders(part, bound));
        }
        Pattern::Seq(first, between, last) => {
            let parts = first.iter().chain(between.as_deref()).chain(last);
            parts.for_each(|part| binders(part, bound));
        }
    }
}
