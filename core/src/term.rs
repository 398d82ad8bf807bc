//! Terms, patterns and programs.

use crate::{Collect, ComponentId, HelperId, Literal, Op, TypeId, Variant};
use std::sync::Arc;

/// A variable. The innermost binding of a number wins; the search never shadows one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

/// A parameter and its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Binding {
    /// The name.
    pub var: Var,
    /// The type.
    pub ty: TypeId,
}

impl Binding {
    /// A parameter in a helper or an example, which are never type-checked.
    pub fn erased(var: Var) -> Self {
        let ty = TypeId::ERASED;
        Self { var, ty }
    }
}

/// The position of a function in its [`Program`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub usize);

impl FunctionId {
    /// The function that was asked for.
    pub const MAIN: Self = Self(0);
}

/// An expression. Outside a [`Program`], its types may be [`TypeId::ERASED`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    /// A variable.
    Var(Var),
    /// A constant.
    Literal(Literal),
    /// A tuple. Unit is the empty one.
    Tuple(Vec<Term>),
    /// A field of a tuple, or of a datatype with one constructor.
    Proj(Box<Term>, usize),
    /// A constructor of the given type, applied to the tuple of its fields.
    Ctor(TypeId, Variant, Box<Term>),
    /// A sequence with the given type of element.
    Seq(TypeId, Vec<Term>),
    /// An anonymous function.
    Lambda(Arc<Lambda>),
    /// A call.
    Apply(Box<Term>, Vec<Term>),
    /// A function of the enclosing program: the variable that `fix` binds.
    Function(FunctionId),
    /// A component of the problem, in a program. One that is no function is a constant.
    Component(ComponentId),
    /// A helper, in a helper or an example.
    Helper(HelperId),
    /// A built-in operation, with the type of its result. That type may not be erased for
    /// [`Op::Sum`], [`Op::Product`] and [`Op::Cast`].
    Op(Op, TypeId, Vec<Term>),
    /// The first arm that fits. With a single arm, this is `let`.
    Match(Box<Term>, Vec<Arm>),
    /// Leaves the innermost lambda or function. The search never writes it.
    Return(Box<Term>),
    /// Fails with a message. The search never writes it.
    Panic(Box<str>),
    /// What a partial program lacks.
    Hole,
}

/// An anonymous function, or the code of a helper.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lambda {
    /// The parameters.
    pub params: Vec<Binding>,
    /// The body.
    pub body: Term,
}

/// One case of a match.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Arm {
    /// What the scrutinee must look like.
    pub pattern: Pattern,
    /// A further condition. The search never writes one.
    pub guard: Option<Term>,
    /// The result.
    pub body: Term,
}

/// The shape that a value is tested against.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Pattern {
    /// Anything.
    Wild,
    /// Anything, given a name.
    Bind(Var),
    /// What the inner pattern fits, given a name.
    At(Var, Box<Pattern>),
    /// This constant.
    Literal(Literal),
    /// Anything between two constants, both included.
    Range(Literal, Literal),
    /// A tuple.
    Tuple(Vec<Pattern>),
    /// A constructor, with a pattern for the tuple of its fields.
    Ctor(Variant, Box<Pattern>),
    /// A sequence: its first elements, the sequence between if the length is free, and its last.
    Seq(Vec<Pattern>, Option<Box<Pattern>>, Vec<Pattern>),
    /// Any of these.
    Or(Vec<Pattern>),
}

/// One function of a [`Program`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Function {
    /// The parameters.
    pub params: Vec<Binding>,
    /// The type of the result.
    pub result: TypeId,
    /// The body, which sees the parameters and every function of the program.
    pub body: Term,
}

/// The thesis's `fix`, over one or more functions that may call each other.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Program {
    /// [`FunctionId::MAIN`], then its local functions.
    pub functions: Vec<Function>,
}

impl Program {
    /// The function that was asked for.
    pub fn main(&self) -> &Function {
        &self.functions[FunctionId::MAIN.0]
    }
}

impl Arm {
    /// An arm with no guard.
    pub fn new(pattern: Pattern, body: Term) -> Self {
        Self {
            pattern,
            guard: None,
            body,
        }
    }
}

impl Pattern {
    /// A constructor with a pattern for each field.
    pub fn ctor(variant: Variant, fields: Vec<Self>) -> Self {
        Self::Ctor(variant, Box::new(Self::Tuple(fields)))
    }
}

impl Term {
    /// A constructor applied to its fields.
    pub fn ctor(ty: TypeId, variant: Variant, fields: Vec<Self>) -> Self {
        Self::Ctor(ty, variant, Box::new(Self::Tuple(fields)))
    }

    /// `true` or `false`.
    pub fn bool(truth: bool) -> Self {
        Self::ctor(TypeId::BOOL, Variant(truth.into()), Vec::new())
    }

    /// An anonymous function.
    pub fn lambda(params: Vec<Binding>, body: Self) -> Self {
        Self::Lambda(Arc::new(Lambda { params, body }))
    }

    /// A call of this term.
    pub fn apply(self, arguments: Vec<Self>) -> Self {
        Self::Apply(Box::new(self), arguments)
    }

    /// A field of this term.
    pub fn proj(self, index: usize) -> Self {
        Self::Proj(Box::new(self), index)
    }

    /// A match on this term.
    pub fn matching(self, arms: Vec<Arm>) -> Self {
        Self::Match(Box::new(self), arms)
    }

    /// The terms directly inside this one, in source order.
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Tuple(terms) | Self::Seq(_, terms) | Self::Op(_, _, terms) => {
                terms.iter().collect_vec()
            }
            Self::Proj(term, _) | Self::Ctor(_, _, term) | Self::Return(term) => vec![term],
            Self::Lambda(lambda) => vec![&lambda.body],
            Self::Apply(callee, arguments) => {
                [&**callee].into_iter().chain(arguments).collect_vec()
            }
            Self::Match(scrutinee, arms) => {
                let inner = arms
                    .iter()
                    .flat_map(|arm| arm.guard.iter().chain([&arm.body]));
                [&**scrutinee].into_iter().chain(inner).collect_vec()
            }
            _ => Vec::new(),
        }
    }

    /// Like [`Term::children`], for rewriting.
    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Tuple(terms) | Self::Seq(_, terms) | Self::Op(_, _, terms) => {
                terms.iter_mut().collect_vec()
            }
            Self::Proj(term, _) | Self::Ctor(_, _, term) | Self::Return(term) => vec![term],
            Self::Lambda(lambda) => vec![&mut Arc::make_mut(lambda).body],
            Self::Apply(callee, arguments) => {
                [&mut **callee].into_iter().chain(arguments).collect_vec()
            }
            Self::Match(scrutinee, arms) => {
                let inner = arms
                    .iter_mut()
                    .flat_map(|arm| arm.guard.iter_mut().chain([&mut arm.body]));
                [&mut **scrutinee].into_iter().chain(inner).collect_vec()
            }
            _ => Vec::new(),
        }
    }

    /// Visits this term and then every term inside it.
    pub fn walk<'t>(&'t self, visit: &mut dyn FnMut(&'t Self)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// Rewrites every term inside this one, and then this one.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Self)) {
        for child in self.children_mut() {
            child.rewrite(change);
        }
        change(self);
    }

    /// Whether this term, or one inside it, is `wanted`.
    pub fn contains(&self, wanted: &dyn Fn(&Self) -> bool) -> bool {
        wanted(self) || self.children().iter().any(|child| child.contains(wanted))
    }

    /// Puts what `meaning` gives in the place of each variable for which it gives anything.
    pub fn substitute(&mut self, meaning: &dyn Fn(Var) -> Option<Self>) {
        self.rewrite(&mut |term| {
            if let Self::Var(var) = *term
                && let Some(new) = meaning(var)
            {
                *term = new;
            }
        });
    }

    /// Whether `var` occurs in this term.
    pub fn mentions(&self, var: Var) -> bool {
        self.contains(&|term| *term == Self::Var(var))
    }
}
