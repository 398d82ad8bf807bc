//! Random well-typed programs, of the forms that the search writes.

use fastrand::Rng;
use unstub_core::op::{Instance, Shape};
use unstub_core::{
    Arm, Binding, ComponentId, DataKind, Function, FunctionId, Library, Op, Pattern, Problem,
    Program, Term, Type, TypeId, Var, Variant,
};

use unstub_print::model::Model;

use crate::values;

/// Rust refuses these on some constants or types, which no proposer gives them.
const NEED_CHECKED_OPERANDS: [Op; 9] = [
    Op::Div,
    Op::Rem,
    Op::Divides,
    Op::Shl,
    Op::Shr,
    Op::Cast,
    Op::Narrow,
    Op::Slice,
    Op::Index,
];

/// A term that is at hand, and whether it is a proper part of the first parameter.
#[derive(Clone)]
struct Known {
    term: Term,
    ty: TypeId,
    is_smaller: bool,
}

struct Writer<'w> {
    rng: &'w mut Rng,
    library: &'w mut Library,
    problem: &'w Problem,
    scope: Vec<Known>,
    next_var: u32,
}

/// A program that recurses only on parts of its first parameter, if the dice allow one.
pub fn random(rng: &mut Rng, library: &mut Library, problem: &Problem) -> Option<Program> {
    let (mut writer, params) = Writer::new(rng, library, problem);
    let first = writer.scope[0].clone();
    let body = match writer.rng.u8(..4) {
        0 => writer.term(problem.result, 3),
        _ => writer.matching(first, problem.result, 3),
    };
    let function = Function {
        params,
        result: problem.result,
        body: body?,
    };
    let mut functions = vec![function];
    // Two copies that call each other are a mutual recursion through a local function.
    if writer.rng.u8(..4) == 0 {
        functions.push(functions[0].clone());
        functions[0].body.rewrite(&mut |term| {
            if let Term::Function(id) = term {
                *id = FunctionId(1);
            }
        });
    }
    Some(Program { functions })
}

/// A program for [`Source::of_lender`](crate::source::Source::of_lender), which dice would hardly come upon.
pub fn lender(
    rng: &mut Rng,
    library: &mut Library,
    problem: &Problem,
    model: &Model,
) -> Option<Program> {
    let (mut writer, params) = Writer::new(rng, library, problem);
    let mut body = writer.lending(model, &params)?;
    if writer.rng.bool() {
        let arms = vec![
            Arm::new(Pattern::ctor(Variant::FALSE, Vec::new()), body),
            Arm::new(Pattern::Wild, writer.lending(model, &params)?),
        ];
        body = writer.operation(TypeId::BOOL, 1)?.matching(arms);
    }
    let result = problem.result;
    Some(Program {
        functions: vec![Function {
            params,
            result,
            body,
        }],
    })
}

impl<'w> Writer<'w> {
    /// A writer with the problem's parameters in scope.
    fn new(
        rng: &'w mut Rng,
        library: &'w mut Library,
        problem: &'w Problem,
    ) -> (Self, Vec<Binding>) {
        let mut writer = Self {
            rng,
            library,
            problem,
            scope: Vec::new(),
            next_var: 0,
        };
        let params = problem.params.iter().map(|&ty| writer.bind(ty, false));
        let params = params.collect();
        (writer, params)
    }

    /// A value that is put somewhere in the state, and the new state, in which another field may change too.
    fn lending(&mut self, model: &Model, params: &[Binding]) -> Option<Term> {
        let (state, key, item) = (params[0].ty, Term::Var(params[1].var), params[2].ty);
        let types = self.library.types.fields(state, Variant(0)).to_vec();
        let old = [0, 1, 2, 3].map(|at| Term::Var(params[0].var).proj(at));
        let mut fields = old.clone();
        if let Some(at) = [0, 1, 2].get(self.rng.usize(..6)) {
            fields[*at] = self.term(types[*at], 1)?;
        }
        let new = match self.rng.bool() {
            true => Term::Var(params[2].var),
            false => self.term(item, 1)?,
        };
        let some = |ty, value: &Term| Term::ctor(ty, Variant::SOME, vec![value.clone()]);
        let or_new = |found: Term| Term::Op(Op::UnwrapOr, item, vec![found, new.clone()]);
        let on_map = |name: &str, others: &[Term]| {
            let at = model
                .components
                .iter()
                .position(|it| it.signature.name == name);
            Some(Term::Component(ComponentId(at?)).apply([&old[3..], others].concat()))
        };
        let (at, part) = match self.rng.usize(..5) {
            2 => (2, or_new(old[2].clone())),
            3 => (3, or_new(on_map("get", std::slice::from_ref(&key))?)),
            at => (at.min(2), new.clone()),
        };
        fields[at] = match at {
            0 => new,
            1 => Term::Op(
                Op::Concat,
                types[1],
                vec![old[1].clone(), Term::Seq(item, vec![new])],
            ),
            2 => some(types[2], &part),
            _ => on_map("or_insert", &[key, new])?,
        };
        let own = self.library.types.parts(self.problem.result)[0];
        let part = if own == item { part } else { some(own, &part) };
        Some(Term::Tuple(vec![
            part,
            Term::ctor(state, Variant(0), fields.into()),
        ]))
    }

    fn bind(&mut self, ty: TypeId, is_smaller: bool) -> Binding {
        self.next_var += 1;
        let var = Var(self.next_var);
        self.know(Term::Var(var), ty, is_smaller);
        Binding { var, ty }
    }

    fn know(&mut self, term: Term, ty: TypeId, is_smaller: bool) {
        self.scope.push(Known {
            term: term.clone(),
            ty,
            is_smaller,
        });
        let fields = self
            .library
            .types
            .projections(ty)
            .unwrap_or_default()
            .to_vec();
        for (index, field) in fields.into_iter().enumerate() {
            self.know(term.clone().proj(index), field, is_smaller);
        }
    }

    fn pick(&mut self, fits: impl Fn(&Known) -> bool) -> Option<Known> {
        let fitting: Vec<_> = self.scope.iter().filter(|known| fits(known)).collect();
        self.rng.choice(fitting).cloned()
    }

    fn terms(&mut self, types: &[TypeId], depth: u32) -> Option<Vec<Term>> {
        types.iter().map(|&ty| self.term(ty, depth)).collect()
    }

    fn term(&mut self, ty: TypeId, depth: u32) -> Option<Term> {
        let known = self.pick(|known| known.ty == ty).map(|known| known.term);
        if depth == 0 || matches!(self.library.types.get(ty), Type::Fun(..)) {
            return known
                .or_else(|| self.recursion(ty, 0))
                .or_else(|| self.built(ty, 0));
        }
        let chosen = match self.rng.u8(..12) {
            0..=2 => known.clone(),
            3 | 4 => self.recursion(ty, depth - 1),
            5 => self.call(ty, depth - 1),
            6 | 7 if depth > 1 => self
                .scrutinee()
                .and_then(|known| self.matching(known, ty, depth - 1)),
            6..=9 => self.operation(ty, depth - 1),
            _ => None,
        };
        chosen.or_else(|| self.built(ty, depth - 1)).or(known)
    }

    fn recursion(&mut self, ty: TypeId, depth: u32) -> Option<Term> {
        let problem = self.problem;
        let part = self.pick(|known| {
            known.is_smaller && known.ty == problem.params[0] && ty == problem.result
        })?;
        let others = problem.params[1..].iter().map(|&ty| {
            self.pick(|known| known.ty == ty && depth < 2)
                .map(|known| known.term)
                .or_else(|| self.term(ty, 1))
        });
        let arguments: Option<Vec<_>> = [Some(part.term)].into_iter().chain(others).collect();
        Some(Term::Function(FunctionId::MAIN).apply(arguments?))
    }

    fn call(&mut self, ty: TypeId, depth: u32) -> Option<Term> {
        let components = self.problem.components.iter().enumerate();
        let components = components
            .map(|(index, component)| (Term::Component(ComponentId(index)), component.ty));
        let callees = components.chain(
            self.scope
                .iter()
                .map(|known| (known.term.clone(), known.ty)),
        );
        let fitting = callees.filter_map(|(callee, own)| match self.library.types.get(own) {
            Type::Fun(params, result) if *result == ty => Some((callee, params.clone())),
            _ => None,
        });
        let (callee, params) = self.rng.choice(fitting.collect::<Vec<_>>())?;
        Some(callee.apply(self.terms(&params, depth)?))
    }

    fn built(&mut self, ty: TypeId, depth: u32) -> Option<Term> {
        match self.library.types.get(ty).clone() {
            Type::Tuple(items) => Some(Term::Tuple(self.terms(&items, depth)?)),
            Type::Seq(element) => {
                let length = self.rng.usize(..=depth.min(2) as usize);
                Some(Term::Seq(
                    element,
                    self.terms(&vec![element; length], depth)?,
                ))
            }
            Type::Data(_) => {
                let is_free = depth > 0 || !self.library.types.is_recursive(ty);
                let variant = Variant(if is_free {
                    self.rng.usize(..self.library.types.arguments(ty).len())
                } else {
                    0
                });
                let fields = self.library.types.fields(ty, variant).to_vec();
                Some(Term::ctor(ty, variant, self.terms(&fields, depth)?))
            }
            Type::Opaque(_) | Type::Fun(..) => None,
            scalar => Some(Term::Literal(values::literal(self.rng, &scalar))),
        }
    }

    fn operation(&mut self, ty: TypeId, depth: u32) -> Option<Term> {
        let mut ops: Vec<_> = Op::ALL
            .iter()
            .copied()
            .filter(|op| op.entry().bits.is_some() && !NEED_CHECKED_OPERANDS.contains(op))
            .collect();
        self.rng.shuffle(&mut ops);
        let (op, mut types) = ops
            .into_iter()
            .find_map(|op| Some((op, self.operand_types(op, ty)?)))?;
        let mut operands: Vec<Term> = Vec::new();
        // Hardly any signature has a sequence of pairs, so one is made for the closure to loop over.
        if matches!(op, Op::Map | Op::Any | Op::All)
            && let Some((pairs, pair)) = self.pairs()
            && let Type::Fun(_, result) = *self.library.types.get(types[1])
        {
            operands.push(pairs);
            types = vec![self.library.types.intern(Type::Fun(vec![pair], result))];
        }
        for operand in types {
            let term = match self.library.types.get(operand).clone() {
                Type::Fun(params, result) => {
                    let is_part = self
                        .scope
                        .iter()
                        .any(|known| known.term == operands[0] && known.is_smaller);
                    let depth_before = self.scope.len();
                    let params = params
                        .iter()
                        .enumerate()
                        .map(|(index, &ty)| self.bind(ty, is_part && index + 1 == params.len()))
                        .collect();
                    let body = self.term(result, depth + 1);
                    self.scope.truncate(depth_before);
                    Term::lambda(params, body?)
                }
                _ => self.term(operand, depth)?,
            };
            operands.push(term);
        }
        // The search folds constants, and rustc could not infer the type of some.
        self.scope
            .iter()
            .any(|known| mentions(&operands[0], &known.term))
            .then_some(Term::Op(op, ty, operands))
    }

    /// Now and then, sequences at hand side by side, with the type of their pairs.
    fn pairs(&mut self) -> Option<(Term, TypeId)> {
        let types = &self.library.types;
        let sequences = self
            .scope
            .iter()
            .filter_map(|known| match types.get(known.ty) {
                Type::Seq(element) => Some((known.term.clone(), *element)),
                _ => None,
            });
        let sequences: Vec<_> = sequences.collect();
        let (first, a) = self.rng.choice(&sequences)?.clone();
        let (second, b) = self.rng.choice(&sequences)?.clone();
        let pair = self.library.types.tuple(vec![a, b]);
        let (op, operands) = match first == second {
            true => (Op::Neighbours, vec![first]),
            false => (Op::Zip, vec![first, second]),
        };
        let pairs = Term::Op(op, self.library.types.seq(pair), operands);
        self.rng.bool().then_some((pairs, pair))
    }

    fn operand_types(&mut self, op: Op, result: TypeId) -> Option<Vec<TypeId>> {
        let (scheme, mut instance) = (op.entry().scheme, Instance::default());
        let first = self.pick(|_| true)?.ty;
        let types = &mut self.library.types;
        let is_typed = instance.unify(types, scheme.result, result)
            && (instance.a.is_some() && self.rng.bool()
                || instance.unify(types, scheme.params[0], first));
        // The type of a key shows neither in the result nor in the first operand.
        if matches!(
            op,
            Op::GreatestBy | Op::LeastBy | Op::SortBy | Op::SortDownBy
        ) {
            instance.b = Some(TypeId::USIZE);
        }
        let is_data = !matches!(types.get(first), Type::Fun(..)) || scheme.params[0] != Shape::A;
        let operands: Vec<_> = scheme
            .params
            .iter()
            .map(|&shape| instance.resolve(types, shape))
            .collect::<Option<_>>()?;
        (is_typed && is_data && scheme.accepts(types, &operands, result)).then_some(operands)
    }

    fn scrutinee(&mut self) -> Option<Known> {
        let ty = match self.rng.u8(..4) {
            0 => TypeId::BOOL,
            1 => self.problem.result,
            _ => return self.pick(|_| true),
        };
        let term = self.recursion(ty, 0).or_else(|| self.operation(ty, 1))?;
        Some(Known {
            term,
            ty,
            is_smaller: false,
        })
    }

    fn arm(
        &mut self,
        fields: &[TypeId],
        is_smaller: bool,
        pattern: impl FnOnce(Vec<Pattern>) -> Pattern,
        ty: TypeId,
        depth: u32,
    ) -> Option<Arm> {
        let depth_before = self.scope.len();
        let binders = fields
            .iter()
            .map(|&field| Pattern::Bind(self.bind(field, is_smaller).var))
            .collect();
        let body = self.term(ty, depth);
        self.scope.truncate(depth_before);
        Some(Arm::new(pattern(binders), body?))
    }

    /// Now and then, a match on two scrutinees with one pair of variants and a wildcard.
    fn matching_pair(
        &mut self,
        first: &Known,
        is_smaller: bool,
        ty: TypeId,
        depth: u32,
    ) -> Option<Term> {
        let second = self
            .pick(|known| known.term != first.term)
            .filter(|_| self.rng.u8(..3) == 0)?;
        let mut variant_of = |ty| {
            let count = self.library.types.arguments(ty).len();
            let variant = (count > 1).then(|| Variant(self.rng.usize(..count)))?;
            Some((variant, self.library.types.fields(ty, variant).to_vec()))
        };
        let ((left, left_fields), (right, right_fields)) =
            (variant_of(first.ty)?, variant_of(second.ty)?);
        let depth_before = self.scope.len();
        let binders = left_fields
            .into_iter()
            .map(|field| Pattern::Bind(self.bind(field, is_smaller).var))
            .collect();
        let pair = |others| {
            Pattern::Tuple(vec![
                Pattern::ctor(left, binders),
                Pattern::ctor(right, others),
            ])
        };
        let both = self.arm(&right_fields, false, pair, ty, depth);
        self.scope.truncate(depth_before);
        let arms = vec![both?, self.arm(&[], false, |_| Pattern::Wild, ty, depth)?];
        Some(Term::Tuple(vec![first.term.clone(), second.term]).matching(arms))
    }

    fn matching(&mut self, subject: Known, ty: TypeId, depth: u32) -> Option<Term> {
        let is_smaller = subject.is_smaller || subject.term == self.scope[0].term;
        if let Some(pair) = self.matching_pair(&subject, is_smaller, ty, depth) {
            return Some(pair);
        }
        let (mut arms, mut is_open) = (Vec::new(), true);
        let depth_before = self.scope.len();
        self.scope.push(subject.clone());
        match self.library.types.get(subject.ty).clone() {
            Type::Data(data) if self.library.types.projections(subject.ty).is_none() => {
                let count = self.library.types.arguments(subject.ty).len();
                is_open = self.library.types.kind(data) != DataKind::Bool && self.rng.u8(..4) == 0;
                let only = self.rng.usize(..count);
                for variant in (0..count)
                    .filter(|&variant| !is_open || variant == only)
                    .map(Variant)
                {
                    let fields = self.library.types.fields(subject.ty, variant).to_vec();
                    arms.push(self.arm(
                        &fields,
                        is_smaller,
                        |fields| Pattern::ctor(variant, fields),
                        ty,
                        depth,
                    ));
                }
            }
            Type::Seq(element) => {
                let link = |mut parts: Vec<Pattern>| {
                    Pattern::Seq(vec![parts.remove(0)], parts.pop().map(Box::new), Vec::new())
                };
                arms.push(self.arm(
                    &[],
                    false,
                    |_| Pattern::Seq(Vec::new(), None, Vec::new()),
                    ty,
                    depth,
                ));
                arms.push(self.arm(&[element, subject.ty], is_smaller, link, ty, depth));
                is_open = false;
            }
            scalar @ (Type::Int(_) | Type::Char | Type::Str) => {
                let literal = values::literal(self.rng, &scalar);
                arms.push(self.arm(&[], false, |_| Pattern::Literal(literal), ty, depth));
            }
            _ => arms.push(None),
        }
        if is_open {
            arms.push(self.arm(&[], false, |_| Pattern::Wild, ty, depth));
        }
        self.scope.truncate(depth_before);
        Some(
            subject
                .term
                .matching(arms.into_iter().collect::<Option<_>>()?),
        )
    }
}

fn mentions(term: &Term, part: &Term) -> bool {
    term == part
        || term
            .children()
            .into_iter()
            .any(|child| mentions(child, part))
}

/// The merge of two sorted sequences of type `ty`, which dice would hardly come upon.
pub fn merge(library: &Library, ty: TypeId) -> Program {
    let element = library.types.parts(ty)[0];
    let [a, b, x, y, a_rest, b_rest] = [0, 1, 2, 3, 4, 5].map(Var);
    let take = |first, rests: [Var; 2]| {
        let rest = Term::Function(FunctionId::MAIN).apply(rests.map(Term::Var).into());
        Term::Op(
            Op::Concat,
            ty,
            vec![Term::Seq(element, vec![Term::Var(first)]), rest],
        )
    };
    let split = |sequence, other, first, rest, body| {
        let link = Pattern::Seq(
            vec![Pattern::Bind(first)],
            Some(Box::new(Pattern::Bind(rest))),
            Vec::new(),
        );
        let empty = Arm::new(Pattern::Seq(Vec::new(), None, Vec::new()), Term::Var(other));
        Term::Var(sequence).matching(vec![empty, Arm::new(link, body)])
    };
    let lesser = Term::Op(Op::Le, TypeId::BOOL, vec![Term::Var(x), Term::Var(y)]).matching(vec![
        Arm::new(
            Pattern::ctor(Variant::FALSE, Vec::new()),
            take(y, [a, b_rest]),
        ),
        Arm::new(
            Pattern::ctor(Variant::TRUE, Vec::new()),
            take(x, [a_rest, b]),
        ),
    ]);
    let body = split(a, b, x, a_rest, split(b, a, y, b_rest, lesser));
    let params = [a, b].map(|var| Binding { var, ty }).into();
    Program {
        functions: vec![Function {
            params,
            result: ty,
            body,
        }],
    }
}
