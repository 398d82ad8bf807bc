//! A rule and its exceptions, and the ordinary program that they specialize to.

use super::context::{Context, binding, param};
use super::shape::{Case, cases, fields, holders, is_declared};
use super::terms::{Slot, binder, branch, inhabitant, substituted};
use super::trial::Trial;
use crate::ordered::Set;
use crate::score::Bits;
use crate::{
    Arm, Collect, Function, FunctionId, Pattern, Problem, Program, Term, TypeId, Types, Var,
};
use std::rc::Rc;

/// What a body does with any variant.
pub trait Scheme {
    /// The type of what a value of `ty` becomes.
    fn output(&self, types: &mut Types, ty: TypeId) -> TypeId;

    /// The arm of a variant, over [`Slot::Field`], unless its shape leaves the rule nothing to say.
    fn arm(&self, writer: &mut Writer, case: Case) -> Option<Term>;

    /// Exceptions that may bring an example closer, given the program so far.
    fn exceptions(&self, cx: &mut Context, trial: &mut Trial, example: usize) -> Vec<Exception>;

    /// What a value becomes.
    fn visit(&self, _: &mut Writer, value: Term, _: TypeId) -> Term {
        value
    }

    /// What a variant's children become together.
    fn children(&self, _: &mut Writer, _: Case) -> Term {
        Term::Hole
    }

    /// The arm that a variant would have if the rule passed it by.
    fn idle(&self, _: &mut Writer, _: Case) -> Term {
        Term::Hole
    }

    /// The stub's body, if that is more than the arms of its parameter.
    fn entry(&self, _: &mut Writer) -> Option<Term> {
        None
    }

    /// Whether the rule visits children.
    fn is_traversal(&self) -> bool {
        true
    }

    /// Whether the examples say more than it took to make a draft fit them.
    fn is_borne_out(&self, _: &mut Context, _: &Draft) -> bool {
        true
    }

    /// Simplifies a finished arm.
    fn tidy(&self, _: &mut Writer, _: Case, _: &mut Term) {}
}

#[derive(Clone)]
pub struct Draft {
    pub scheme: Rc<dyn Scheme>,
    /// The parameter that is taken apart.
    pub subject: usize,
    /// The other parameters that the arms may use.
    pub carried: Vec<usize>,
    /// The types that the rule itself has business with. Others matter only for what they hold.
    pub marked: Vec<TypeId>,
    /// The variants to which the rule gives one of several likely readings.
    pub unsettled: Vec<Case>,
    /// The variants in the examples that have the field which the rule picks, if it picks one.
    pub owners: Vec<Case>,
    /// How many variants must show the rule at work before it is believed of the others.
    pub witnesses: usize,
    pub exceptions: Vec<Exception>,
    pub bits: Bits,
}

impl Draft {
    pub fn new(problem: &Problem, subject: usize, scheme: Rc<dyn Scheme>, bits: Bits) -> Self {
        let others = (0..problem.params.len()).filter(|&at| at != subject);
        Self {
            scheme,
            subject,
            carried: others.collect_vec(),
            marked: Vec::new(),
            unsettled: Vec::new(),
            owners: Vec::new(),
            witnesses: 2,
            exceptions: Vec::new(),
            bits,
        }
    }

    /// What speaks against working on it. Where no arm is taken on trust, exceptions are expected.
    pub fn burden(&self) -> Bits {
        let is_itemized = self.witnesses == 0 && !self.unsettled.is_empty();
        self.bits / if is_itemized { 6 } else { 1 }
    }

    /// The types whose values the program must look into.
    pub fn live(&self, types: &Types, problem: &Problem) -> Set<TypeId> {
        let root = problem.params[self.subject];
        let mut marked = self.marked.clone();
        marked.extend(self.exceptions.iter().map_vec(|exception| exception.case.0));
        marked.extend(problem.given.arms.as_ref().map(|_| root));
        holders(types, root, &marked)
    }
}

/// An arm that goes before the rule's.
#[derive(Clone, Debug, PartialEq)]
pub struct Exception {
    pub case: Case,
    /// What some of the fields must look like.
    pub tests: Vec<Test>,
    /// Whether the tests are of the fields' results, and not of the fields.
    pub is_bottom_up: bool,
    pub guard: Option<Term>,
    pub body: Term,
    pub bits: Bits,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    pub field: usize,
    pub pattern: Pattern,
    /// The field again, from what the pattern binds.
    pub whole: Term,
    /// The [`Slot::Inner`] variables that it binds.
    pub binds: Vec<(usize, TypeId)>,
}

impl Exception {
    pub fn total(case: Case, body: Term, bits: Bits) -> Self {
        Self {
            case,
            tests: Vec::new(),
            is_bottom_up: false,
            guard: None,
            body,
            bits,
        }
    }

    pub fn is_total(&self) -> bool {
        self.tests.is_empty() && self.guard.is_none()
    }
}

/// Writes the arms of a draft, and gives a function to each type that they visit.
pub struct Writer<'w> {
    pub types: &'w mut Types,
    pub problem: &'w Problem,
    pub draft: &'w Draft,
    pub live: &'w Set<TypeId>,
    /// By function. The stub's is `None` if it has an entry.
    pub nodes: Vec<Option<TypeId>>,
    /// The structs that are being written out in place. It is `None` while exceptions may still come.
    pub unfolding: Option<Vec<TypeId>>,
    locals: usize,
}

impl<'w> Writer<'w> {
    pub fn new(
        types: &'w mut Types,
        problem: &'w Problem,
        draft: &'w Draft,
        live: &'w Set<TypeId>,
        nodes: Vec<Option<TypeId>>,
    ) -> Self {
        Self {
            types,
            problem,
            draft,
            live,
            nodes,
            unfolding: None,
            locals: 0,
        }
    }

    /// The first of `count` variables that nothing uses.
    pub fn locals(&mut self, count: usize) -> usize {
        self.locals += count;
        1 + self.locals - count
    }

    pub fn local(&mut self) -> Var {
        Slot::Local.var(self.locals(1))
    }

    /// The call of the function for a declared type.
    pub fn call(&mut self, value: Term, ty: TypeId) -> Term {
        super::shape::include(&mut self.nodes, Some(ty));
        let id = self.nodes.iter().position(|&node| node == Some(ty));
        let mut arguments = self.passed().into_iter().map_vec(param);
        let place = self
            .draft
            .carried
            .partition_point(|&at| at < self.draft.subject);
        arguments[place] = value;
        Term::Function(FunctionId(id.unwrap_or(0))).apply(arguments)
    }

    /// The parameters that every function has.
    pub fn passed(&self) -> Vec<usize> {
        let is_passed = |at: &usize| *at == self.draft.subject || self.draft.carried.contains(at);
        (0..self.problem.params.len())
            .filter(is_passed)
            .collect_vec()
    }

    /// The program, with an arm for each of the variants that `is_wanted`. Gives those that the
    /// rule and its exceptions leave open, too.
    pub fn program(&mut self, is_wanted: Option<&[Case]>) -> (Program, Vec<Case>) {
        let (draft, problem) = (self.draft, self.problem);
        let (mut functions, mut open) = (Vec::new(), Vec::new());
        let params = |passed: Vec<usize>, ty: TypeId| {
            let ty = |at| {
                if at == draft.subject {
                    ty
                } else {
                    problem.params[at]
                }
            };
            passed.into_iter().map_vec(|at| binding(at, ty(at)))
        };
        let root = problem.params[draft.subject];
        self.nodes = vec![None];
        self.unfolding = is_wanted.is_none().then(Vec::new);
        match draft.scheme.entry(self) {
            Some(body) => functions.push(Function {
                params: params((0..problem.params.len()).collect_vec(), root),
                result: problem.result,
                body,
            }),
            None => self.nodes = vec![Some(root)],
        }
        while let Some(&Some(ty)) = self.nodes.get(functions.len()) {
            let result = draft.scheme.output(self.types, ty);
            let wanted = is_wanted.map(|all| all.iter().copied().filter(|case| case.0 == ty));
            let cases = wanted.map_or_else(|| cases(self.types, ty), Collect::collect_vec);
            let mut arms = Vec::new();
            for case in cases {
                let body = self.arm(case, None).or_else(|| {
                    open.push(case);
                    let filler = self
                        .fallback()
                        .or_else(|| inhabitant(self.types, result, 3));
                    filler.filter(|_| is_wanted.is_none())
                });
                let count = self.types.fields(ty, case.1).len();
                let pattern = binder(case.1, count, Slot::Field, 0);
                arms.push(Arm::new(pattern, body.unwrap_or(Term::Hole)));
            }
            let subject = param(draft.subject);
            let body = match &*arms {
                [only] if is_wanted.is_none() => substituted(&only.body, &mut |var| {
                    Some(subject.clone().proj(Slot::Field.place(var)?))
                }),
                _ => subject.matching(arms),
            };
            functions.push(Function {
                params: params(self.passed(), ty),
                result,
                body,
            });
        }
        (Program { functions }, open)
    }

    /// A constant that the examples give to a variant for which the rule has no arm.
    fn fallback(&mut self) -> Option<Term> {
        let draft = self.draft;
        let is_closed = |exception: &&Exception| {
            let mut is_closed = exception.is_total();
            (exception.body).walk(&mut |term| is_closed &= !matches!(term, Term::Var(_)));
            is_closed && draft.scheme.arm(self, exception.case).is_none()
        };
        Some(draft.exceptions.iter().find(is_closed)?.body.clone())
    }

    /// The arm of a variant, with one more exception in front if there is one to try.
    pub fn arm(&mut self, case: Case, extra: Option<&Exception>) -> Option<Term> {
        let draft = self.draft;
        let own = draft.exceptions.iter().filter(|it| it.case == case);
        let mut exceptions = own.chain(extra).collect_vec();
        // The later of two total ones replaces the earlier, and any other goes before both.
        let total = exceptions.iter().rfind(|it| it.is_total()).copied();
        exceptions.retain(|it| !it.is_total());
        let usual = match total {
            Some(total) => total.body.clone(),
            None => draft.scheme.arm(self, case)?,
        };
        let is_bottom_up = exceptions.iter().any(|it| it.is_bottom_up);
        let tested = if is_bottom_up {
            Slot::Visited
        } else {
            Slot::Field
        };
        let mut columns = Vec::new();
        for test in exceptions.iter().flat_map(|it| &it.tests) {
            super::shape::include(&mut columns, test.field);
        }
        crate::ordered::Sort::order(&mut *columns);
        let decision = Decision {
            tested,
            columns,
            usual,
        };
        let values = decision.columns.iter().map_vec(|&at| tested.term(at));
        let mut term = self.decide(&decision, &values, &exceptions);
        term = self.expand(&term, case, &exceptions);
        draft.scheme.tidy(self, case, &mut term);
        Some(term)
    }

    /// The match of `values`, one for each column, against the exceptions in turn.
    fn decide(&mut self, decision: &Decision, values: &[Term], exceptions: &[&Exception]) -> Term {
        let with = |term: &Term, values: &[Term]| {
            substituted(term, &mut |var| {
                let field = decision.tested.place(var)?;
                let column = decision.columns.iter().position(|&at| at == field)?;
                Some(values[column].clone())
            })
        };
        if exceptions.is_empty() {
            return with(&decision.usual, values);
        }
        let mut arms = Vec::new();
        for at in 0..=exceptions.len() {
            let (exception, first) = (exceptions.get(at), self.locals(values.len()));
            let (mut patterns, mut known) = (Vec::new(), Vec::new());
            for (column, &field) in decision.columns.iter().enumerate() {
                let test = exception.and_then(|it| it.tests.iter().find(|it| it.field == field));
                let var = Slot::Local.var(first + column);
                patterns.push(test.map_or(Pattern::Bind(var), |test| test.pattern.clone()));
                known.push(test.map_or(Term::Var(var), |test| test.whole.clone()));
            }
            let mut body = with(exception.map_or(&decision.usual, |it| &it.body), &known);
            if let Some(guard) = exception.and_then(|it| it.guard.as_ref()) {
                let otherwise = self.decide(decision, &known, &exceptions[at + 1..]);
                body = branch(with(guard, &known), body, otherwise);
            }
            if at == 0 && exception.is_some_and(|it| it.tests.is_empty()) && values.is_empty() {
                return body;
            }
            let pattern = match &*patterns {
                [only] => only.clone(),
                _ => Pattern::Tuple(patterns),
            };
            arms.push(Arm::new(pattern, body));
            if exception.is_some_and(|it| it.tests.is_empty()) {
                break;
            }
        }
        match values {
            [only] => only.clone().matching(arms),
            _ => Term::Tuple(values.to_vec()).matching(arms),
        }
    }

    /// Puts the traversal's own terms in the place of the slots that stand for them.
    fn expand(&mut self, term: &Term, case: Case, exceptions: &[&Exception]) -> Term {
        let (scheme, fields) = (&self.draft.scheme, fields(self.types, case));
        let tests = exceptions.iter().flat_map(|it| &it.tests);
        let binds = tests.flat_map(|test| &test.binds).collect_vec();
        substituted(term, &mut |var| {
            if let Some(at) = Slot::Visited.place(var) {
                return Some(scheme.visit(self, Slot::Field.term(at), fields[at]));
            }
            if let Some(at) = Slot::InnerVisited.place(var) {
                let ty = binds.iter().find(|bound| bound.0 == at)?.1;
                return Some(scheme.visit(self, Slot::Inner.term(at), ty));
            }
            Slot::Children
                .place(var)
                .map(|_| scheme.children(self, case))
        })
    }

    /// Whether values of `ty` have a function, or would have one once they are met.
    pub fn enters(&self, ty: TypeId) -> bool {
        is_declared(self.types, ty) && self.live.contains(&ty)
    }
}

/// How the arm of a variant chooses among its exceptions.
struct Decision {
    tested: Slot,
    /// The fields that some exception tests.
    columns: Vec<usize>,
    usual: Term,
}
