//! Random datatypes, and well-typed values, terms and programs over them.

use fastrand::Rng;
use unstub_core::{
    Arm, Binding, Evaluator, Fault, Fuel, Function, FunctionId, Int, IntType, Library, Literal, Op,
    Pattern, Problem, Program, Term, Type, TypeId, Value, ValueId, Var, Variant,
};

const FUEL: Fuel = Fuel {
    steps: 1_000_000,
    depth: 200,
};

pub struct Random {
    pub rng: Rng,
    pub library: Library,
    /// Types without functions. The first constructor of each datatype is not recursive.
    pub types: Vec<TypeId>,
    next_var: u32,
}

/// The variables in scope, and the function being written if it may be called.
#[derive(Clone, Default)]
pub struct Scope {
    pub bindings: Vec<Binding>,
    pub function: Option<(Vec<TypeId>, TypeId)>,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        let mut random = Self {
            rng: Rng::with_seed(seed),
            library: Library::default(),
            types: vec![TypeId::UNIT, TypeId::BOOL, TypeId::USIZE],
            next_var: 0,
        };
        for _ in 0..5 {
            let ty = match random.rng.u8(..6) {
                0 => {
                    let fields = random.some_types(2..=3);
                    random.library.types.tuple(fields)
                }
                1 => {
                    let element = random.ty();
                    random.library.types.seq(element)
                }
                _ => random.datatype(),
            };
            random.types.push(ty);
        }
        random
    }

    fn datatype(&mut self) -> TypeId {
        let (id, ty) = self.library.types.declare();
        let mut variants = vec![self.some_types(0..=2)];
        for _ in 0..self.rng.usize(..=2) {
            let mut fields = self.some_types(0..=1);
            fields.extend(vec![ty; self.rng.usize(..=2)]);
            variants.push(fields);
        }
        self.library.types.define(id, variants);
        ty
    }

    pub fn ty(&mut self) -> TypeId {
        self.types[self.rng.usize(..self.types.len())]
    }

    pub fn some_types(&mut self, count: std::ops::RangeInclusive<usize>) -> Vec<TypeId> {
        (0..self.rng.usize(count)).map(|_| self.ty()).collect()
    }

    pub fn bindings(&mut self, types: &[TypeId]) -> Vec<Binding> {
        let bind = |&ty| {
            self.next_var += 1;
            Binding {
                var: Var(self.next_var),
                ty,
            }
        };
        types.iter().map(bind).collect()
    }

    pub fn number(&mut self) -> Literal {
        Literal::Int(Int::wrapping(IntType::Usize, self.rng.i128(0..4)))
    }

    pub fn values(&mut self, types: &[TypeId], depth: u32) -> Vec<ValueId> {
        let value = |&ty| {
            let term = self.introduction(ty, depth, None);
            Evaluator::new(&mut self.library, FUEL)
                .eval(&term, &[])
                .unwrap()
        };
        types.iter().map(value).collect()
    }

    /// A well-typed function, whose recursive calls are anything but sure to end.
    pub fn program(&mut self, depth: u32) -> (Problem, Program) {
        let (params, result) = (self.some_types(1..=2), self.ty());
        let scope = Scope {
            bindings: self.bindings(&params),
            function: Some((params.clone(), result)),
        };
        let first = scope.bindings[0];
        let body = self.elimination(Term::Var(first.var), first.ty, result, depth, &scope);
        let function = Function {
            params: scope.bindings,
            result,
            body,
        };
        let problem = Problem {
            params,
            result,
            components: Vec::new(),
            examples: Vec::new(),
            given: Default::default(),
        };
        (
            problem,
            Program {
                functions: vec![function],
            },
        )
    }

    pub fn run(
        &mut self,
        problem: &Problem,
        program: &Program,
        arguments: &[ValueId],
    ) -> Result<ValueId, Fault> {
        Evaluator::new(&mut self.library, FUEL)
            .running(problem, program)
            .run(arguments)
    }

    pub fn term(&mut self, ty: TypeId, depth: u32, scope: &Scope) -> Term {
        let variable = self.variable(ty, scope);
        let callable = scope.function.as_ref().filter(|(_, result)| *result == ty);
        match (self.rng.u8(..8), variable, callable) {
            (0..=2, _, Some((params, _))) if depth > 0 => {
                let arguments = params.iter().map(|&param| self.term(param, 0, scope));
                Term::Function(FunctionId::MAIN).apply(arguments.collect())
            }
            (choice, Some(variable), _) if depth == 0 || choice < 4 => variable,
            (4 | 5, ..) if depth > 0 => {
                let used = self
                    .rng
                    .choice(&scope.bindings)
                    .map_or(TypeId::BOOL, |binding| binding.ty);
                let scrutinee = self.term(used, depth / 2, scope);
                self.elimination(scrutinee, used, ty, depth - 1, scope)
            }
            (6, ..) if depth > 0 && [TypeId::USIZE, TypeId::BOOL].contains(&ty) => {
                let op = if ty == TypeId::BOOL { Op::Lt } else { Op::Add };
                let operands = [(); 2].map(|()| self.term(TypeId::USIZE, depth - 1, scope));
                Term::Op(op, ty, operands.into())
            }
            _ => self.introduction(ty, depth, Some(scope)),
        }
    }

    fn variable(&mut self, ty: TypeId, scope: &Scope) -> Option<Term> {
        let fitting: Vec<_> = scope
            .bindings
            .iter()
            .filter(|binding| binding.ty == ty)
            .collect();
        // The later a variable is bound, the likelier a call on it is to end.
        let index = self
            .rng
            .choice(0..fitting.len())?
            .max(self.rng.usize(..fitting.len()));
        Some(Term::Var(fitting[index].var))
    }

    /// Builds a `ty`: from any terms in `scope`, or else from constructors alone.
    fn introduction(&mut self, ty: TypeId, depth: u32, scope: Option<&Scope>) -> Term {
        let inner = |random: &mut Self, ty, depth| match scope {
            Some(scope) => random.term(ty, depth, scope),
            None => random.introduction(ty, depth, None),
        };
        let less = depth.saturating_sub(1);
        match self.library.types.get(ty).clone() {
            Type::Tuple(fields) => Term::Tuple(
                fields
                    .iter()
                    .map(|&field| inner(self, field, less))
                    .collect(),
            ),
            Type::Seq(element) => {
                let length = self.rng.u32(..=depth);
                Term::Seq(
                    element,
                    (0..length).map(|_| inner(self, element, less)).collect(),
                )
            }
            Type::Data(_) => {
                let count = self.library.types.arguments(ty).len();
                let is_free = depth > 0 || !self.library.types.is_recursive(ty);
                let variant = Variant(if is_free { self.rng.usize(..count) } else { 0 });
                let fields = self.library.types.fields(ty, variant).to_vec();
                Term::ctor(
                    ty,
                    variant,
                    fields
                        .iter()
                        .map(|&field| inner(self, field, less))
                        .collect(),
                )
            }
            _ => Term::Literal(self.number()),
        }
    }

    /// Takes `source` apart, and goes on to produce a `goal`.
    fn elimination(
        &mut self,
        source: Term,
        ty: TypeId,
        goal: TypeId,
        depth: u32,
        scope: &Scope,
    ) -> Term {
        let under = |random: &mut Self, types: &[TypeId]| {
            let (bindings, mut scope) = (random.bindings(types), scope.clone());
            scope.bindings.extend(&bindings);
            (bindings, random.term(goal, depth, &scope))
        };
        let binders = |bindings: Vec<Binding>| {
            bindings
                .iter()
                .map(|binding| Pattern::Bind(binding.var))
                .collect()
        };
        match self.library.types.get(ty).clone() {
            Type::Tuple(fields) if !fields.is_empty() => {
                let index = self.rng.usize(..fields.len());
                self.elimination(source.proj(index), fields[index], goal, depth, scope)
            }
            Type::Data(_) => {
                let arms = (0..self.library.types.arguments(ty).len())
                    .map(Variant)
                    .map(|variant| {
                        let fields = self.library.types.fields(ty, variant).to_vec();
                        let (bindings, body) = under(self, &fields);
                        Arm::new(Pattern::ctor(variant, binders(bindings)), body)
                    });
                source.matching(arms.collect())
            }
            Type::Seq(element) if self.rng.bool() => {
                let (params, step) = under(self, &[goal, element]);
                let operands = vec![source, under(self, &[]).1, Term::lambda(params, step)];
                Term::Op(Op::Fold, goal, operands)
            }
            Type::Seq(element) => {
                let (bindings, body) = under(self, &[element, ty]);
                let mut first: Vec<_> = binders(bindings);
                let rest = first.pop().map(Box::new);
                let others = Arm::new(Pattern::Wild, under(self, &[]).1);
                source.matching(vec![
                    Arm::new(Pattern::Seq(first, rest, Vec::new()), body),
                    others,
                ])
            }
            _ => {
                let (params, body) = under(self, &[ty]);
                Term::lambda(params, body).apply(vec![source])
            }
        }
    }

    /// The thesis's typing of values, written apart from the type checker.
    pub fn has_type(&self, value: ValueId, ty: TypeId) -> bool {
        let types = &self.library.types;
        match (self.library.values.get(value), types.get(ty)) {
            (Value::Int(int), Type::Int(expected)) => int.ty() == *expected,
            (Value::Seq(elements), Type::Seq(element)) => {
                elements.iter().all(|&each| self.has_type(each, *element))
            }
            (Value::Tuple(parts), Type::Tuple(fields)) => {
                parts.len() == fields.len()
                    && parts
                        .iter()
                        .zip(fields)
                        .all(|(&part, &field)| self.has_type(part, field))
            }
            (Value::Ctor(variant, argument), Type::Data(_)) => types
                .arguments(ty)
                .get(variant.0)
                .is_some_and(|&expected| self.has_type(argument, expected)),
            _ => false,
        }
    }
}

/// Whether the program calls itself.
pub fn is_recursive(program: &Program) -> bool {
    let mut found = false;
    for function in &program.functions {
        function
            .body
            .walk(&mut |term| found |= matches!(term, Term::Function(_)));
    }
    found
}
