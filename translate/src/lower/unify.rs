//! Type inference's variables, and the lenient equality of types.
//!
//! The calculus sees through references and pointers and has one kind of string and of sequence,
//! so types that differ only in these still agree. That is what lets an example leave out `&`.
//! Here a [`RustType::Param`] is a variable.

use unstub_core::{FloatType, IntType};
use unstub_print::model::{GENERIC_LENGTH, Model, RustType};

use super::chain::Chain;
use super::types::HOLE;
use crate::limits::MAX_TYPE_SIZE;

/// Variables can stand for types of exponential size, so every walk over one is cut off here.
const MAX_WALK: usize = 4 * MAX_TYPE_SIZE;

/// What an unknown type can still turn out to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Anything.
    Any,
    /// The type of an integer literal.
    Integer,
    /// The type of a float literal.
    Float,
}

enum Variable {
    Open(Kind),
    Bound(RustType),
    /// A type parameter of the helper being read.
    Rigid(String),
}

/// What is known about the types of one function or example.
#[derive(Default)]
pub struct Unifier {
    variables: Vec<Variable>,
    /// The variables bound so far, in order, with what each could have been.
    trail: Vec<(usize, Kind)>,
    /// How often types agreed only leniently.
    pub lapses: usize,
    walked: usize,
}

impl Unifier {
    /// A type that is not known yet.
    pub fn fresh(&mut self, kind: Kind) -> RustType {
        self.add(Variable::Open(kind))
    }

    /// A type parameter, which equals only itself.
    pub fn rigid(&mut self, name: String) -> RustType {
        self.add(Variable::Rigid(name))
    }

    fn add(&mut self, variable: Variable) -> RustType {
        self.variables.push(variable);
        RustType::Param(self.variables.len() - 1)
    }

    /// A written type, with a new variable for each part that it leaves out.
    pub fn fill(&mut self, ty: &RustType) -> RustType {
        ty.map_params(&mut |index| match RustType::Param(index) {
            HOLE => self.fresh(Kind::Any),
            known => known,
        })
    }

    /// The outermost layer of a type, as far as it is known.
    pub fn head<'t>(&'t self, mut ty: &'t RustType) -> &'t RustType {
        while let RustType::Param(index) = ty
            && let Variable::Bound(bound) = &self.variables[*index]
        {
            ty = bound;
        }
        ty
    }

    /// Like [`Unifier::head`], behind all references and pointers.
    pub fn peel<'t>(&'t self, mut ty: &'t RustType) -> &'t RustType {
        loop {
            match self.head(ty) {
                RustType::Ref(_, to) | RustType::Pointer(_, to) => ty = to,
                head => return head,
            }
        }
    }

    /// What the type behind all references can still be, unless it is known.
    pub fn openness(&self, ty: &RustType) -> Option<Kind> {
        match self.peel(ty) {
            RustType::Param(index) => match self.variables[*index] {
                Variable::Open(kind) => Some(kind),
                _ => None,
            },
            _ => None,
        }
    }

    /// Decides what nothing else has, as Rust does for literals.
    pub fn apply_defaults(&mut self) {
        for variable in &mut self.variables {
            match variable {
                Variable::Open(Kind::Float) => {
                    *variable = Variable::Bound(RustType::Float(FloatType::F64));
                }
                Variable::Open(_) => *variable = Variable::Bound(RustType::Int(IntType::I32)),
                _ => {}
            }
        }
    }

    /// A type with all that is known written into it.
    pub fn resolve(&self, ty: &RustType) -> RustType {
        self.resolve_within(ty, &mut { MAX_WALK })
    }

    fn resolve_within(&self, ty: &RustType, room: &mut usize) -> RustType {
        ty.map_params(&mut |index| match self.head(&RustType::Param(index)) {
            open @ RustType::Param(_) => open.clone(),
            _ if *room == 0 => RustType::default(),
            bound => {
                *room -= 1;
                self.resolve_within(bound, room)
            }
        })
    }

    /// A type as rustc would show it.
    pub fn describe(&self, model: &Model, ty: &RustType) -> String {
        model.describe_with(&self.resolve(ty), &|index| match &self.variables[index] {
            Variable::Rigid(name) => name.clone(),
            Variable::Open(Kind::Integer) => "{integer}".into(),
            Variable::Open(Kind::Float) => "{float}".into(),
            _ => "_".into(),
        })
    }

    /// Makes a value of type `found` fit where `expected` is wanted, if it can.
    pub fn unify(&mut self, model: &Model, expected: &RustType, found: &RustType) -> bool {
        self.walked = 0;
        self.pair(model, expected, found)
    }

    /// Runs `attempt`, and then forgets all that it has learnt.
    pub fn trial(&mut self, attempt: &mut dyn FnMut(&mut Self) -> bool) -> bool {
        let (variables, trail, lapses) = (self.variables.len(), self.trail.len(), self.lapses);
        let verdict = attempt(self);
        for (index, kind) in self.trail.drain(trail..) {
            self.variables[index] = Variable::Open(kind);
        }
        self.variables.truncate(variables);
        self.lapses = lapses;
        verdict
    }

    fn pair(&mut self, model: &Model, expected: &RustType, found: &RustType) -> bool {
        use RustType::{Adt, Array, Collection, Function, Param, Pointer, Ref, Slice, Str, Tuple};
        self.walked += 1;
        if self.walked > MAX_WALK {
            return false;
        }
        let (expected, found) = (self.head(expected).clone(), self.head(found).clone());
        if let Some(verdict) = self.variables_pair(model, &expected, &found) {
            return verdict;
        }
        match (&expected, &found) {
            (Ref(_, a), Ref(_, b)) => self.pair(model, a, b),
            (Pointer(this, a), Pointer(that, b)) if this.name() == that.name() => {
                self.pair(model, a, b)
            }
            (Ref(_, a) | Pointer(_, a), _) => self.leniently(model, a, &found),
            (_, Ref(_, b) | Pointer(_, b)) => self.leniently(model, &expected, b),
            (Str, RustType::String) => true,
            (RustType::String, Str) => self.leniently(model, &Str, &Str),
            (Array(a, n), Array(b, m)) => {
                (n == m || *n.max(m) >= GENERIC_LENGTH) && self.pair(model, a, b)
            }
            (Collection(this, a), Collection(that, b)) if this == that => self.pair(model, a, b),
            // Only a map or a set is sure to be sorted.
            (Collection(kind, _), _) if kind.is_keyed() => false,
            (Collection(kind, a), RustType::Vec(b) | Slice(b) | Array(b, _) | Collection(_, b))
                if kind.is_iterator() =>
            {
                self.pair(model, a, b)
            }
            (Slice(a), Collection(_, b)) => self.pair(model, a, b),
            (Collection(_, a), RustType::Vec(b) | Slice(b) | Array(b, _))
            | (RustType::Vec(a) | Array(a, _), Collection(_, b)) => self.leniently(model, a, b),
            (RustType::Vec(a), RustType::Vec(b))
            | (Slice(a), RustType::Vec(b) | Slice(b) | Array(b, _)) => self.pair(model, a, b),
            (RustType::Vec(a) | Array(a, _), RustType::Vec(b) | Slice(b) | Array(b, _)) => {
                self.leniently(model, a, b)
            }
            (Tuple(a), Tuple(b)) => self.pairs(model, a, b),
            (Adt(this, a), Adt(that, b)) => this == that && self.pairs(model, a, b),
            (Function(a), Function(b)) => {
                self.pairs(model, &a.params, &b.params) && self.pair(model, &a.result, &b.result)
            }
            (Param(_), _) | (_, Param(_)) => false,
            _ => expected == found,
        }
    }

    fn leniently(&mut self, model: &Model, expected: &RustType, found: &RustType) -> bool {
        self.lapses += 1;
        self.pair(model, expected, found)
    }

    fn pairs(&mut self, model: &Model, expected: &[RustType], found: &[RustType]) -> bool {
        let mut pairs = expected.iter().zip(found);
        expected.len() == found.len() && pairs.all(|(a, b)| self.pair(model, a, b))
    }

    /// Binds whichever side is a variable that can stand for the other.
    fn variables_pair(&mut self, model: &Model, a: &RustType, b: &RustType) -> Option<bool> {
        let (first, second) = match (a, b) {
            (RustType::Param(x), RustType::Param(y)) if x == y => return Some(true),
            // Newer variables point at older ones, which keeps chains short.
            (RustType::Param(x), RustType::Param(y)) if x > y => (a, b),
            _ => (b, a),
        };
        (self.bind(model, first, second) || self.bind(model, second, first)).then_some(true)
    }

    fn bind(&mut self, model: &Model, variable: &RustType, ty: &RustType) -> bool {
        let RustType::Param(index) = *variable else {
            return false;
        };
        let Variable::Open(kind) = self.variables[index] else {
            return false;
        };
        let fits = match (kind, ty) {
            (Kind::Any, _) => !self.occurs(index, ty, &mut { MAX_WALK }),
            (_, RustType::Param(_)) => self.openness(ty) == Some(kind),
            (Kind::Integer, RustType::Int(_)) | (Kind::Float, RustType::Float(_)) => true,
            (Kind::Integer, _) => Chain::peano(model, ty).is_some(),
            (Kind::Float, _) => false,
        };
        if fits {
            self.variables[index] = Variable::Bound(ty.clone());
            self.trail.push((index, kind));
        }
        fits
    }

    fn occurs(&self, index: usize, ty: &RustType, room: &mut usize) -> bool {
        let Some(left) = room.checked_sub(1) else {
            return true;
        };
        *room = left;
        match self.head(ty) {
            RustType::Param(other) => *other == index,
            head => (head.children().into_iter()).any(|child| self.occurs(index, child, room)),
        }
    }
}
