//! Shorthand for the terms that lowering builds.

use unstub_core::{Arm, Collect, Int, IntType, Literal, Op, Pattern, Term, TypeId, Var, Variant};

use super::locals::Locals;

/// Stands for the result of the stub's call.
pub const RESULT: Var = Var(u32::MAX);

/// Whether blanks take their second stand-in.
pub const FILLING: Var = Var(u32::MAX - 1);

/// In an example, stands for a function from what is written through the stub's `&mut` result to
/// the new value of the argument that lent it.
pub const WRITE_THROUGH: Var = Var(u32::MAX - 2);

pub fn operate(op: Op, operands: Vec<Term>) -> Term {
    Term::Op(op, TypeId::ERASED, operands)
}

pub fn ctor(variant: Variant, fields: Vec<Term>) -> Term {
    Term::ctor(TypeId::ERASED, variant, fields)
}

/// The opposite of a truth.
pub fn not(term: Term) -> Term {
    operate(Op::Not, vec![term])
}

pub fn unit() -> Term {
    Term::Tuple(Vec::new())
}

/// `let pattern = value; body`
pub fn bind(pattern: Pattern, value: Term, body: Term) -> Term {
    value.matching(vec![Arm::new(pattern, body)])
}

pub fn string(text: &str) -> Term {
    Term::Literal(Literal::Str(text.into()))
}

pub fn integer(ty: IntType, number: i128) -> Literal {
    Literal::Int(Int::wrapping(ty, number))
}

pub fn sequence_of(items: Vec<Term>) -> Term {
    Term::Seq(TypeId::ERASED, items)
}

/// Strings, one after another.
pub fn joined(pieces: Term) -> Term {
    operate(Op::Join, vec![pieces, string("")])
}

/// Whether a pattern fits every value, or every value of one variant.
pub fn covers(pattern: &Pattern, variant: Option<Variant>) -> bool {
    match pattern {
        Pattern::Wild | Pattern::Bind(_) => true,
        Pattern::At(_, inner) => covers(inner, variant),
        Pattern::Or(cases) => cases.iter().any(|case| covers(case, variant)),
        Pattern::Tuple(fields) => fields.iter().all(|field| covers(field, None)),
        Pattern::Ctor(this, fields) => variant == Some(*this) && covers(fields, None),
        _ => false,
    }
}

/// Changes the term at the end of each branch, where that branch's bindings are in scope.
pub fn map_results(term: &mut Term, change: &dyn Fn(Term) -> Term) {
    match term {
        Term::Match(_, arms) => arms
            .iter_mut()
            .for_each(|arm| map_results(&mut arm.body, change)),
        Term::Return(_) | Term::Panic(_) => {}
        _ => *term = change(std::mem::replace(term, Term::Hole)),
    }
}

/// A lowered expression, with the variables that it may have changed.
pub struct Effect {
    term: Term,
    changed: Vec<Var>,
    /// A variable that is free to hold the value.
    scratch: Var,
}

impl Effect {
    pub fn new(term: Term, changed: Vec<Var>, scratch: Var) -> Self {
        Self {
            term,
            changed,
            scratch,
        }
    }

    pub fn pure(term: Term) -> Self {
        Self::new(term, Vec::new(), Var(0))
    }

    /// The term, if it changes nothing.
    pub fn into_pure(self) -> Result<Term, Self> {
        match self.changed.is_empty() {
            true => Ok(self.term),
            false => Err(self),
        }
    }

    /// Whether it never gives a value.
    pub fn diverges(&self) -> bool {
        fn diverges(term: &Term) -> bool {
            match term {
                Term::Match(value, arms) => {
                    diverges(value) || arms.iter().all(|arm| diverges(&arm.body))
                }
                term => matches!(term, Term::Return(_) | Term::Panic(_)),
            }
        }
        diverges(&self.term)
    }

    /// A match on the value, whose arms see the changes.
    pub fn matching(mut self, arms: Vec<Arm>) -> Term {
        if self.changed.is_empty() {
            return self.term.matching(arms);
        }
        map_results(&mut self.term, &|value| {
            let changed = self.changed.iter().copied().map(Term::Var);
            Term::Tuple([value].into_iter().chain(changed).collect_vec())
        });
        let vars = [self.scratch].into_iter().chain(self.changed);
        let pattern = Pattern::Tuple(vars.map_vec(Pattern::Bind));
        bind(pattern, self.term, Term::Var(self.scratch).matching(arms))
    }
}

/// A product with the given fields, and the others taken from `base`.
pub fn updated(
    locals: &Locals,
    base: Term,
    fields: Vec<Option<Term>>,
    build: &dyn Fn(Vec<Term>) -> Term,
) -> Term {
    let var = locals.scratch();
    let mut evaluated = vec![base];
    let fields = fields
        .into_iter()
        .enumerate()
        .map_vec(|(index, field)| match field {
            Some(term) => {
                evaluated.push(term);
                Term::Var(var).proj(evaluated.len() - 1)
            }
            None => Term::Var(var).proj(0).proj(index),
        });
    let product = build(fields);
    bind(Pattern::Bind(var), Term::Tuple(evaluated), product)
}

/// `whole`, which fits `pattern`, with `new` where that binds `var`.
pub fn replaced(pattern: &Pattern, whole: &Term, var: Var, new: Var) -> Option<Term> {
    match pattern {
        Pattern::Bind(own) | Pattern::At(own, _) if *own == var => Some(Term::Var(new)),
        Pattern::At(_, inner) => replaced(inner, whole, var, new),
        Pattern::Ctor(variant, fields) => Some(Term::Ctor(
            TypeId::ERASED,
            *variant,
            Box::new(replaced(fields, whole, var, new)?),
        )),
        Pattern::Tuple(items) => {
            let mut parts = (0..items.len()).map_vec(|at| whole.clone().proj(at));
            let (at, part) = (0..items.len())
                .find_map(|at| Some((at, replaced(&items[at], &parts[at], var, new)?)))?;
            parts[at] = part;
            Some(Term::Tuple(parts))
        }
        Pattern::Or(cases) => {
            let arm =
                |case: &Pattern| Some(Arm::new(case.clone(), replaced(case, whole, var, new)?));
            Some(whole.clone().matching(cases.iter().try_map_vec(arm)?))
        }
        _ => None,
    }
}
