//! The type checker.

mod exhaustive;

pub(crate) use exhaustive::covers;

use crate::{
    Arm, Binding, Collect, Flaw, Pattern, Problem, Program, Term, Type, TypeId, Types, Var,
};

/// Checks that `program` has the signature that `problem` asks for, and that its matches are
/// exhaustive. Gives the type of every term, function by function, in the order of [`Term::walk`].
pub fn check_types(
    types: &mut Types,
    problem: &Problem,
    program: &Program,
) -> Result<Vec<TypeId>, Flaw> {
    let terms = type_terms(types, problem, program)?;
    Ok(terms.iter().map_vec(|term| term.ty))
}

/// The typing judgment of one term.
pub(crate) struct Typed {
    pub ty: TypeId,
    pub scope: Vec<(Var, TypeId)>,
}

/// Like [`check_types`], with what each term has in scope.
pub(crate) fn type_terms(
    types: &mut Types,
    problem: &Problem,
    program: &Program,
) -> Result<Vec<Typed>, Flaw> {
    let main = program.functions.first().ok_or(Flaw::Signature)?;
    if types_of(&main.params) != problem.params || main.result != problem.result {
        return Err(Flaw::Signature);
    }
    for (index, unknown) in problem.given.unknowns.iter().enumerate() {
        let function = program.functions.get(index + 1).ok_or(Flaw::Signature)?;
        if types_of(&function.params) != unknown.params || function.result != unknown.result {
            return Err(Flaw::Signature);
        }
    }
    if problem.given.written.is_some()
        && main.body != crate::holes::written_call(problem, &main.params)
    {
        return Err(Flaw::Signature);
    }
    let mut checker = Checker {
        types,
        problem,
        program,
        scope: Vec::new(),
        found: Vec::new(),
    };
    for function in &program.functions {
        let result = checker.under(&function.params, &function.body)?;
        expect(result == function.result, &function.body)?;
    }
    Ok(checker.found)
}

/// The type of a function with these parameters and this result.
pub(crate) fn function_type(types: &mut Types, params: &[Binding], result: TypeId) -> TypeId {
    types.intern(Type::Fun(types_of(params), result))
}

fn types_of(params: &[Binding]) -> Vec<TypeId> {
    params.iter().map_vec(|param| param.ty)
}

fn ill_typed(term: &Term) -> Flaw {
    Flaw::IllTyped(term.clone())
}

fn expect(holds: bool, term: &Term) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(ill_typed(term)) }
}

struct Checker<'c> {
    types: &'c mut Types,
    problem: &'c Problem,
    program: &'c Program,
    scope: Vec<(Var, TypeId)>,
    found: Vec<Typed>,
}

impl Checker<'_> {
    fn under(&mut self, params: &[Binding], body: &Term) -> Result<TypeId, Flaw> {
        let mark = self.scope.len();
        self.scope
            .extend(params.iter().map(|param| (param.var, param.ty)));
        let ty = self.term(body);
        self.scope.truncate(mark);
        ty
    }

    fn term(&mut self, term: &Term) -> Result<TypeId, Flaw> {
        let slot = self.found.len();
        self.found.push(Typed {
            ty: TypeId::ERASED,
            scope: self.scope.clone(),
        });
        let ty = self.infer(term)?.ok_or_else(|| ill_typed(term))?;
        self.found[slot].ty = ty;
        Ok(ty)
    }

    fn terms(&mut self, terms: &[Term]) -> Result<Vec<TypeId>, Flaw> {
        terms.iter().try_map_vec(|term| self.term(term))
    }

    /// Gives `None` if the fault is in this term itself, and not in one of its children.
    fn infer(&mut self, term: &Term) -> Result<Option<TypeId>, Flaw> {
        Ok(match term {
            Term::Var(var) => {
                let binding = self.scope.iter().rfind(|(bound, _)| bound == var);
                binding.map(|&(_, ty)| ty)
            }
            Term::Literal(literal) => Some(self.types.of_literal(literal)),
            Term::Tuple(fields) => {
                let fields = self.terms(fields)?;
                Some(self.types.tuple(fields))
            }
            Term::Proj(product, index) => {
                let product = self.term(product)?;
                let fields = self.types.projections(product);
                fields.and_then(|fields| fields.get(*index)).copied()
            }
            Term::Ctor(ty, variant, argument) => {
                let argument = self.term(argument)?;
                (self.types.arguments(*ty).get(variant.0) == Some(&argument)).then_some(*ty)
            }
            Term::Seq(element, elements) => {
                let uniform = self.terms(elements)?.iter().all(|ty| ty == element);
                uniform.then(|| self.types.seq(*element))
            }
            Term::Lambda(lambda) => {
                let result = self.under(&lambda.params, &lambda.body)?;
                Some(function_type(self.types, &lambda.params, result))
            }
            Term::Apply(callee, arguments) => {
                let (callee, arguments) = (self.term(callee)?, self.terms(arguments)?);
                match self.types.get(callee) {
                    Type::Fun(params, result) if *params == arguments => Some(*result),
                    _ => None,
                }
            }
            Term::Function(id) => {
                let function = self.program.functions.get(id.0);
                function.map(|found| function_type(self.types, &found.params, found.result))
            }
            Term::Component(id) => self.problem.components.get(id.0).map(|found| found.ty),
            Term::Op(op, result, operands) => {
                let (scheme, operands) = (op.entry().scheme, self.terms(operands)?);
                scheme
                    .accepts(self.types, &operands, *result)
                    .then_some(*result)
            }
            Term::Match(scrutinee, arms) => self.arms(term, scrutinee, arms)?,
            Term::Helper(_) | Term::Return(_) | Term::Panic(_) | Term::Hole => None,
        })
    }

    fn arms(
        &mut self,
        whole: &Term,
        scrutinee: &Term,
        arms: &[Arm],
    ) -> Result<Option<TypeId>, Flaw> {
        let scrutinee = self.term(scrutinee)?;
        let mut result = None;
        for arm in arms {
            let mark = self.scope.len();
            expect(self.bind(&arm.pattern, scrutinee), whole)?;
            if let Some(guard) = &arm.guard {
                expect(self.term(guard)? == TypeId::BOOL, guard)?;
            }
            let ty = self.term(&arm.body)?;
            expect(*result.get_or_insert(ty) == ty, &arm.body)?;
            self.scope.truncate(mark);
        }
        let unguarded = arms.iter().filter(|arm| arm.guard.is_none());
        if !exhaustive::covers(self.types, scrutinee, unguarded.map(|arm| &arm.pattern)) {
            return Err(Flaw::NotExhaustive(whole.clone()));
        }
        Ok(result)
    }

    /// Whether `pattern` is one for `ty`. Brings its variables into scope.
    fn bind(&mut self, pattern: &Pattern, ty: TypeId) -> bool {
        match pattern {
            Pattern::Wild => true,
            Pattern::Bind(var) => {
                self.scope.push((*var, ty));
                true
            }
            Pattern::At(var, inner) => {
                self.scope.push((*var, ty));
                self.bind(inner, ty)
            }
            Pattern::Literal(literal) => self.types.of_literal(literal) == ty,
            Pattern::Range(low, high) => {
                ty != TypeId::STR && [low, high].map(|end| self.types.of_literal(end)) == [ty; 2]
            }
            Pattern::Tuple(fields) => match self.types.get(ty).clone() {
                Type::Tuple(types) if types.len() == fields.len() => fields
                    .iter()
                    .zip(types)
                    .all(|(field, ty)| self.bind(field, ty)),
                _ => false,
            },
            Pattern::Ctor(variant, inner) => {
                let argument = self.types.arguments(ty).get(variant.0).copied();
                argument.is_some_and(|argument| self.bind(inner, argument))
            }
            Pattern::Seq(first, between, last) => match *self.types.get(ty) {
                Type::Seq(element) => {
                    first
                        .iter()
                        .chain(last)
                        .all(|inner| self.bind(inner, element))
                        && between.as_ref().is_none_or(|inner| self.bind(inner, ty))
                }
                _ => false,
            },
            Pattern::Or(cases) => {
                let mark = self.scope.len();
                let mut agreed = None;
                let agree = cases.iter().all(|case| {
                    let fits = self.bind(case, ty);
                    let bound = self.scope.split_off(mark);
                    let first: &Vec<_> = agreed.get_or_insert_with(|| bound.clone());
                    fits && first.len() == bound.len()
                        && first.iter().all(|binding| bound.contains(binding))
                });
                self.scope.extend(agreed.into_iter().flatten());
                agree
            }
        }
    }
}
