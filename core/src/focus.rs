//! Focusing: products in the context are replaced by their projections, at once.
//!
//! The rules need no choices, so the search never has to decide when to project.

use crate::{Term, Type, TypeId, Types};

/// An elimination form: something that can be projected from.
pub trait Elimination {
    /// This form's field at `index`.
    fn project(&self, index: usize) -> Self;
}

impl Elimination for Term {
    fn project(&self, index: usize) -> Self {
        self.clone().proj(index)
    }
}

/// The fields to take, outermost first.
impl Elimination for Vec<usize> {
    fn project(&self, index: usize) -> Self {
        [self.as_slice(), &[index]].concat()
    }
}

/// The rules of focusing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Focus-Unit
    FocusUnit,
    /// Focus-Base
    FocusBase,
    /// Focus-Fun
    FocusFun,
    /// Focus-Tuple, which also opens a datatype with one constructor.
    FocusTuple,
}

/// The thesis's three contexts. A form's value in each world is found by evaluating it there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contexts<E> {
    /// Forms that cannot be focused further.
    pub focused: Vec<(E, TypeId)>,
    /// Products that have been taken apart.
    pub auxiliary: Vec<(E, TypeId)>,
    /// Forms that wait to be focused.
    pub focusing: Vec<(E, TypeId)>,
}

impl<E: Elimination> Contexts<E> {
    /// Contexts in which all of `forms` wait to be focused.
    pub fn new(forms: Vec<(E, TypeId)>) -> Self {
        Self {
            focused: Vec::new(),
            auxiliary: Vec::new(),
            focusing: forms,
        }
    }

    /// Applies the one rule that fits the waiting form at `index`, if there is such a form.
    pub fn step(&mut self, types: &Types, index: usize) -> Option<Rule> {
        let (form, ty) = (index < self.focusing.len()).then(|| self.focusing.remove(index))?;
        let rule = match (types.projections(ty), types.get(ty)) {
            (Some([]), _) => Rule::FocusUnit,
            (Some(fields), _) if !is_endless(types, ty, &mut Vec::new()) => {
                for (at, &field) in fields.iter().enumerate() {
                    self.focusing.insert(index + at, (form.project(at), field));
                }
                self.auxiliary.push((form, ty));
                return Some(Rule::FocusTuple);
            }
            (_, Type::Fun(..)) => Rule::FocusFun,
            _ => Rule::FocusBase,
        };
        self.focused.push((form, ty));
        Some(rule)
    }

    /// Focuses until nothing waits: IRefine-Focus and EGuess-Focus.
    pub fn focus(mut self, types: &Types) -> Self {
        while self.step(types, 0).is_some() {}
        self
    }
}

/// Whether a product holds itself through products alone. It has no values, and no last projection.
fn is_endless(types: &Types, ty: TypeId, inside: &mut Vec<TypeId>) -> bool {
    let Some(fields) = types.projections(ty) else {
        return false;
    };
    if inside.contains(&ty) {
        return true;
    }
    inside.push(ty);
    let endless = fields.iter().any(|&field| is_endless(types, field, inside));
    inside.pop();
    endless
}
