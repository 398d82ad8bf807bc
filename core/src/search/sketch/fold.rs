//! Folds: programs that recurse on every child first, and then choose by clauses over the results.
//!
//! Simplifiers and type checkers have this form.

use crate::search::base::Base;
use crate::{
    Arm, Binding, Collect, Function, FunctionId, Library, Op, Pattern, Program, Term, TypeId,
    ValueId, Values, Var, Variant,
};
use std::rc::Rc;

/// The most children of one variant.
pub const MOST_CHILDREN: usize = 3;

/// What a clause asks of one child's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wanted {
    Any,
    Variant(Variant),
    Constant(ValueId),
    /// The same as the result of this earlier child.
    SameAs(usize),
}

/// What a clause gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Yield {
    /// The input, with each child's result in place of the child.
    Rebuilt,
    Constant(ValueId),
    Child(usize),
    /// This field of this child's result.
    Inside(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clause {
    pub wanted: [Wanted; MOST_CHILDREN],
    pub gives: Yield,
    /// Whether it also holds with its two children exchanged.
    pub is_mirrored: bool,
}

impl Clause {
    /// The clause that takes whatever the others leave.
    pub fn last(gives: Yield) -> Self {
        Self {
            wanted: [Wanted::Any; MOST_CHILDREN],
            gives,
            is_mirrored: false,
        }
    }

    pub fn tests(&self) -> usize {
        self.wanted
            .iter()
            .filter(|&&wanted| wanted != Wanted::Any)
            .count()
    }

    /// The child that it compares with an earlier one, and that one.
    pub fn comparison(&self) -> Option<(usize, usize)> {
        (0..MOST_CHILDREN).find_map(|at| match self.wanted[at] {
            Wanted::SameAs(earlier) => Some((at, earlier)),
            _ => None,
        })
    }

    fn takes(&self, values: &Values, results: &[ValueId; MOST_CHILDREN]) -> bool {
        let mut at = 0;
        while at < MOST_CHILDREN {
            match self.wanted[at] {
                Wanted::Variant(variant) if values.variant(results[at]).0 != variant.0 => {
                    return false;
                }
                Wanted::Constant(value) if results[at].0 != value.0 => return false,
                Wanted::SameAs(earlier) if results[at].0 != results[earlier].0 => return false,
                _ => at += 1,
            }
        }
        true
    }
}

/// One part of an example's input.
pub struct Subtree {
    pub value: ValueId,
    pub variant: Variant,
    /// For each child, its position among the fields and among the subtrees.
    pub children: Box<[(usize, usize)]>,
}

/// The clauses of each variant. The last takes everything, and only the one before it may compare.
#[derive(Clone)]
pub struct Fold(pub Vec<Rc<[Clause]>>);

impl Fold {
    /// The result for a subtree whose children have these results.
    pub fn run(
        &self,
        values: &mut Values,
        subtree: &Subtree,
        results: [ValueId; MOST_CHILDREN],
    ) -> ValueId {
        let (clauses, mut at): (&[Clause], _) = (&self.0[subtree.variant.0], 0);
        let mirrored = [results[1], results[0], results[2]];
        let results = loop {
            if clauses[at].takes(values, &results) {
                break results;
            } else if clauses[at].is_mirrored && clauses[at].takes(values, &mirrored) {
                break mirrored;
            }
            at += 1;
        };
        match clauses[at].gives {
            Yield::Constant(value) => value,
            Yield::Child(child) => results[child],
            Yield::Inside(child, field) => values.part(results[child], field),
            Yield::Rebuilt => {
                let mut fields = values.parts(subtree.value).to_vec();
                for (child, &(field, _)) in subtree.children.iter().enumerate() {
                    fields[field] = results[child];
                }
                values.ctor(subtree.variant, &fields)
            }
        }
    }

    pub fn program(&self, cx: &Base) -> Program {
        let (library, ty, result) = (&cx.library, cx.problem.params[0], cx.problem.result);
        let arm = |(at, clauses): (usize, &Rc<[Clause]>)| {
            let fields = library.types.fields(ty, Variant(at));
            let children = (0..fields.len())
                .filter(|&field| fields[field] == ty)
                .collect_vec();
            let writer = Writer {
                library,
                equates: cx.ops.equates,
                result,
                variant: Variant(at),
                fields: fields.len(),
                children,
            };
            let binders = (0..fields.len()).map_vec(|field| Pattern::Bind(writer.field(field)));
            Arm::new(Pattern::ctor(Variant(at), binders), writer.body(clauses))
        };
        let body = Term::Var(INPUT).matching(self.0.iter().enumerate().map_vec(arm));
        let params = vec![Binding { var: INPUT, ty }];
        Program {
            functions: vec![Function {
                params,
                result,
                body,
            }],
        }
    }
}

const INPUT: Var = Var(0);

/// Writes the arm of one variant.
struct Writer<'w> {
    library: &'w Library,
    equates: Op,
    result: TypeId,
    variant: Variant,
    fields: usize,
    /// Their positions among the fields.
    children: Vec<usize>,
}

impl Writer<'_> {
    fn field(&self, at: usize) -> Var {
        Var(1 + at as u32)
    }

    fn result_of(&self, child: usize) -> Var {
        self.field(self.fields + child)
    }

    fn inside(&self, child: usize, field: usize) -> Var {
        self.result_of((field + 1) * MOST_CHILDREN + child)
    }

    fn body(&self, clauses: &[Clause]) -> Term {
        let call = |child: usize| {
            Term::Function(FunctionId::MAIN)
                .apply(vec![Term::Var(self.field(self.children[child]))])
        };
        let bound = |child| Term::Var(self.result_of(child));
        let last = clauses[clauses.len() - 1].gives;
        if clauses.len() == 1 {
            return self.term(last, &call);
        }
        let mut arms = Vec::new();
        for clause in clauses {
            let mut body = self.term(clause.gives, &bound);
            if let Some((later, earlier)) = clause.comparison() {
                let branches = [
                    (Variant::FALSE, self.term(last, &bound)),
                    (Variant::TRUE, body),
                ];
                let branches =
                    branches.map(|(truth, body)| Arm::new(Pattern::ctor(truth, Vec::new()), body));
                body = Term::Op(
                    self.equates,
                    TypeId::BOOL,
                    vec![bound(earlier), bound(later)],
                )
                .matching(branches.into());
            }
            let mut patterns =
                (0..self.children.len()).map_vec(|child| self.pattern(clause.wanted[child], child));
            for _ in 0..=usize::from(clause.is_mirrored) {
                let pattern = match &*patterns {
                    [only] => only.clone(),
                    _ => Pattern::Tuple(patterns.clone()),
                };
                arms.push(Arm::new(pattern, body.clone()));
                patterns.reverse();
            }
        }
        match self.children.len() {
            1 => call(0).matching(arms),
            count => Term::Tuple((0..count).map_vec(call)).matching(arms),
        }
    }

    fn pattern(&self, wanted: Wanted, child: usize) -> Pattern {
        match wanted {
            Wanted::Any | Wanted::SameAs(_) => Pattern::Bind(self.result_of(child)),
            Wanted::Constant(value) => self.constant(self.result, value).0,
            Wanted::Variant(variant) => {
                let fields = 0..self.library.types.fields(self.result, variant).len();
                Pattern::ctor(
                    variant,
                    fields.map_vec(|field| Pattern::Bind(self.inside(child, field))),
                )
            }
        }
    }

    fn term(&self, gives: Yield, result_of: &dyn Fn(usize) -> Term) -> Term {
        match gives {
            Yield::Constant(value) => self.constant(self.result, value).1,
            Yield::Child(child) => result_of(child),
            Yield::Inside(child, field) => Term::Var(self.inside(child, field)),
            Yield::Rebuilt if self.children.is_empty() => Term::Var(INPUT),
            Yield::Rebuilt => {
                let child = |field| self.children.iter().position(|&at| at == field);
                let field = |at| child(at).map_or(Term::Var(self.field(at)), result_of);
                Term::ctor(self.result, self.variant, (0..self.fields).map_vec(field))
            }
        }
    }

    /// A value made of constructors and literals, as a pattern and as a term.
    fn constant(&self, ty: TypeId, value: ValueId) -> (Pattern, Term) {
        let Library { types, values, .. } = self.library;
        if let Some(literal) = values.as_literal(value) {
            return (Pattern::Literal(literal.clone()), Term::Literal(literal));
        }
        let (variant, mut patterns, mut terms) = (values.variant(value), Vec::new(), Vec::new());
        for (&ty, &part) in types.fields(ty, variant).iter().zip(values.parts(value)) {
            let (pattern, term) = self.constant(ty, part);
            patterns.push(pattern);
            terms.push(term);
        }
        (
            Pattern::ctor(variant, patterns),
            Term::ctor(ty, variant, terms),
        )
    }
}
