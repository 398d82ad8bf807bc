//! Figure 2 of the thesis: how many programs of each size there are at `nat -> nat`.
//!
//! The language is the thesis's, with `nat` as its one datatype:
//!
//! ```text
//! e ::= x | O | S e | e e | fix f (x: t1): t2 = e | match e with O -> e | S x -> e
//! ```
//!
//! Each production is one node. A `fix` may be annotated with any type of at most two arrows,
//! because without a bound there are infinitely many terms of each size.

use std::collections::HashMap;

const LARGEST_SIZE: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Type {
    Nat,
    /// `nat -> nat`
    Unary,
    /// `nat -> nat -> nat`
    Binary,
    /// `(nat -> nat) -> nat`
    HigherOrder,
}

/// Each function type, with its parameter and its result.
const ARROWS: [(Type, Type, Type); 3] = [
    (Type::Unary, Type::Nat, Type::Nat),
    (Type::Binary, Type::Nat, Type::Unary),
    (Type::HigherOrder, Type::Unary, Type::Nat),
];

/// How many variables of each type are in scope, which is all that a count depends on.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Context([u8; 4]);

impl Context {
    fn with(mut self, ty: Type) -> Self {
        self.0[ty as usize] += 1;
        self
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Class {
    /// Well scoped, whatever the types.
    Any,
    Typed(Type),
    /// The thesis's introduction forms: beta-normal and eta-long.
    Introduction(Type),
    /// A variable, applied to any number of introduction forms.
    Elimination(Type),
}

#[derive(Default)]
struct Counter(HashMap<(Class, Context, usize), u128>);

impl Counter {
    fn count(&mut self, class: Class, context: Context, size: usize) -> u128 {
        if size == 0 {
            return 0;
        }
        if let Some(&known) = self.0.get(&(class, context, size)) {
            return known;
        }
        let count = match class {
            Class::Any => self.any(context, size),
            Class::Typed(ty) => {
                self.applications(Class::Typed, Class::Typed, ty, context, size)
                    + self.introductions(Class::Typed, ty, context, size)
                    + self.matches(Class::Typed(Type::Nat), class, context, size)
            }
            Class::Introduction(ty) => {
                // Eta-long: a function is always written as a `fix`.
                let at_base_type = self.count(Class::Elimination(ty), context, size)
                    + self.matches(Class::Elimination(Type::Nat), class, context, size);
                self.introductions(Class::Introduction, ty, context, size)
                    + if ty == Type::Nat { at_base_type } else { 0 }
            }
            Class::Elimination(ty) => {
                self.applications(Class::Elimination, Class::Introduction, ty, context, size)
            }
        };
        self.0.insert((class, context, size), count);
        count
    }

    fn any(&mut self, context: Context, size: usize) -> u128 {
        if size == 1 {
            return 1 + u128::from(context.0[Type::Nat as usize]);
        }
        let child = (Class::Any, context);
        let in_fix = context.with(Type::Nat).with(Type::Nat);
        self.nodes(&[child], size)
            + self.nodes(&[child, child], size)
            + self.nodes(&[(Class::Any, in_fix)], size) * ARROWS.len() as u128
            + self.matches(Class::Any, Class::Any, context, size)
    }

    /// Variables of the type, and calls that return it.
    fn applications(
        &mut self,
        function: fn(Type) -> Class,
        argument: fn(Type) -> Class,
        ty: Type,
        context: Context,
        size: usize,
    ) -> u128 {
        if size == 1 {
            return context.0[ty as usize].into();
        }
        let arrows = ARROWS.iter().filter(|(_, _, result)| *result == ty);
        arrows
            .map(|&(arrow, param, _)| [(function(arrow), context), (argument(param), context)])
            .map(|children| self.nodes(&children, size))
            .sum()
    }

    /// Constructors at `nat`, and `fix` at a function type.
    fn introductions(
        &mut self,
        class: fn(Type) -> Class,
        ty: Type,
        context: Context,
        size: usize,
    ) -> u128 {
        match ARROWS.iter().find(|(arrow, ..)| *arrow == ty) {
            Some(&(_, param, result)) => {
                self.nodes(&[(class(result), context.with(ty).with(param))], size)
            }
            None => self.nodes(&[], size) + self.nodes(&[(class(ty), context)], size),
        }
    }

    fn matches(&mut self, scrutinee: Class, arm: Class, context: Context, size: usize) -> u128 {
        let in_succ = context.with(Type::Nat);
        self.nodes(
            &[(scrutinee, context), (arm, context), (arm, in_succ)],
            size,
        )
    }

    /// Terms of `size` made of one node with these children.
    fn nodes(&mut self, children: &[(Class, Context)], size: usize) -> u128 {
        let Some((&(class, context), others)) = children.split_first() else {
            return (size == 1).into();
        };
        (1..size)
            .map(|first| self.count(class, context, first) * self.nodes(others, size - first))
            .sum()
    }

    /// All terms, typed terms and normal forms.
    fn row(&mut self, size: usize) -> [u128; 3] {
        [
            Class::Any,
            Class::Typed(Type::Unary),
            Class::Introduction(Type::Unary),
        ]
        .map(|class| self.count(class, Context::default(), size))
    }
}

fn main() {
    println!(
        "{:>4} {:>20} {:>20} {:>20}",
        "size", "all terms", "typed terms", "normal forms"
    );
    let mut counter = Counter::default();
    for size in 1..=LARGEST_SIZE {
        let [all, typed, normal] = counter.row(size);
        println!("{size:>4} {all:>20} {typed:>20} {normal:>20}");
    }
}

/// Builds every term of the small sizes, and classifies them one by one.
#[cfg(test)]
mod tests {
    use super::{ARROWS, Counter, Type};
    use std::rc::Rc;

    enum Term {
        Var(usize),
        Zero,
        Succ(Rc<Term>),
        App(Rc<Term>, Rc<Term>),
        Fix((Type, Type, Type), Rc<Term>),
        Match(Rc<Term>, Rc<Term>, Rc<Term>),
    }

    fn terms(variables: usize, size: usize) -> Vec<Rc<Term>> {
        if size == 1 {
            return (0..variables)
                .map(Term::Var)
                .chain([Term::Zero])
                .map(Rc::new)
                .collect();
        }
        let mut all: Vec<_> = terms(variables, size - 1)
            .into_iter()
            .map(Term::Succ)
            .collect();
        for body in terms(variables + 2, size - 1) {
            all.extend(ARROWS.map(|arrow| Term::Fix(arrow, body.clone())));
        }
        for first_size in 1..size - 1 {
            let rest = size - 1 - first_size;
            for first in terms(variables, first_size) {
                let arguments = terms(variables, rest).into_iter();
                all.extend(arguments.map(|argument| Term::App(first.clone(), argument)));
                for zero_size in 1..rest {
                    for zero in terms(variables, zero_size) {
                        let arms = terms(variables + 1, rest - zero_size).into_iter();
                        all.extend(arms.map(|arm| Term::Match(first.clone(), zero.clone(), arm)));
                    }
                }
            }
        }
        all.into_iter().map(Rc::new).collect()
    }

    fn type_of(term: &Term, scope: &[Type]) -> Option<Type> {
        match term {
            Term::Var(index) => Some(scope[*index]),
            Term::Zero => Some(Type::Nat),
            Term::Succ(inner) => type_of(inner, scope).filter(|&ty| ty == Type::Nat),
            Term::App(function, argument) => {
                let found = (type_of(function, scope)?, type_of(argument, scope)?);
                ARROWS
                    .iter()
                    .find(|arrow| (arrow.0, arrow.1) == found)
                    .map(|arrow| arrow.2)
            }
            &Term::Fix((arrow, param, result), ref body) => {
                (type_of(body, &[scope, &[arrow, param]].concat())? == result).then_some(arrow)
            }
            Term::Match(scrutinee, zero, succ) => {
                type_of(scrutinee, scope).filter(|&ty| ty == Type::Nat)?;
                let ty = type_of(zero, scope)?;
                (type_of(succ, &[scope, &[Type::Nat]].concat())? == ty).then_some(ty)
            }
        }
    }

    fn is_normal(term: &Term, scope: &[Type]) -> bool {
        match term {
            &Term::Fix((arrow, param, _), ref body) => {
                is_normal(body, &[scope, &[arrow, param]].concat())
            }
            _ if type_of(term, scope) != Some(Type::Nat) => false,
            Term::Zero => true,
            Term::Succ(inner) => is_normal(inner, scope),
            Term::Match(scrutinee, zero, succ) => {
                is_neutral(scrutinee, scope)
                    && is_normal(zero, scope)
                    && is_normal(succ, &[scope, &[Type::Nat]].concat())
            }
            Term::Var(_) | Term::App(..) => is_neutral(term, scope),
        }
    }

    fn is_neutral(term: &Term, scope: &[Type]) -> bool {
        match term {
            Term::App(function, argument) => {
                is_neutral(function, scope) && is_normal(argument, scope)
            }
            _ => matches!(term, Term::Var(_)),
        }
    }

    #[test]
    fn counts_agree_with_enumeration() {
        for size in 1..=6 {
            let all = terms(0, size);
            let typed = || {
                all.iter()
                    .filter(|term| type_of(term, &[]) == Some(Type::Unary))
            };
            let normal = typed().filter(|term| is_normal(term, &[]));
            let enumerated = [all.len(), typed().count(), normal.count()].map(|n| n as u128);
            assert_eq!(Counter::default().row(size), enumerated, "size {size}");
        }
    }
}
