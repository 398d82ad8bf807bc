//! From a program to its text.

use unstub_core::{
    Binding, Collect, Literal, Pattern, Program, Term, Type, TypeId, Types, Var, Variant,
};

use super::names::Names;
use super::sexp::Sexp;

pub fn program(names: &Names<'_>, types: &mut Types, program: &Program) -> Option<Vec<Sexp>> {
    let mut writer = Writer {
        names,
        types,
        program,
        scope: Vec::new(),
        bound: 0,
    };
    let mut functions = Vec::new();
    for function in &program.functions {
        writer.scope.clear();
        let params = writer.params(&function.params)?;
        let result = writer.ty(function.result)?;
        let (body, _) = writer.term(&function.body)?;
        functions.push(Sexp::form("fn", vec![params, result, body]));
    }
    Some(functions)
}

struct Writer<'a> {
    names: &'a Names<'a>,
    types: &'a mut Types,
    program: &'a Program,
    /// The variables in scope, innermost last, each with its number in the text.
    scope: Vec<(Binding, usize)>,
    /// How many variables have been bound.
    bound: usize,
}

impl Writer<'_> {
    /// A term and its type. Patterns and projections need the type to name what they take apart.
    fn term(&mut self, term: &Term) -> Option<(Sexp, TypeId)> {
        Some(match term {
            Term::Var(var) => {
                let (binding, number) = self.scope.iter().rfind(|(b, _)| b.var == *var)?;
                (variable(*number), binding.ty)
            }
            Term::Literal(value) => (literal(value), self.types.of_literal(value)),
            Term::Tuple(items) => {
                let (items, types) = self.terms(items)?;
                (Sexp::form("tuple", items), self.types.tuple(types))
            }
            Term::Proj(whole, index) => {
                let (whole, ty) = self.term(whole)?;
                let field = Sexp::Word(self.names.field(self.types, ty, Variant(0), *index));
                let form = Sexp::form("field", vec![self.ty(ty)?, field, whole]);
                (form, *self.types.projections(ty)?.get(*index)?)
            }
            Term::Ctor(ty, variant, argument) => {
                let mut parts = vec![self.ty(*ty)?, self.variant(*ty, *variant)?];
                if let Term::Tuple(fields) = &**argument {
                    let (fields, _) = self.terms(fields)?;
                    parts.extend(self.labelled(*ty, *variant, fields));
                    return Some((Sexp::form("new", parts), *ty));
                }
                parts.push(self.term(argument)?.0);
                (Sexp::form("new*", parts), *ty)
            }
            Term::Seq(element, items) => {
                let parts = [vec![self.ty(*element)?], self.terms(items)?.0].concat();
                (Sexp::form("seq", parts), self.types.seq(*element))
            }
            Term::Lambda(lambda) => {
                let outer = self.scope.len();
                let params = self.params(&lambda.params)?;
                let (body, result) = self.term(&lambda.body)?;
                self.scope.truncate(outer);
                let ty = self.function_type(&lambda.params, result);
                (Sexp::form("lambda", vec![params, body]), ty)
            }
            Term::Apply(callee, arguments) => {
                let (callee, ty) = self.term(callee)?;
                let &Type::Fun(_, result) = self.types.get(ty) else {
                    return None;
                };
                let (mut parts, _) = self.terms(arguments)?;
                parts.insert(0, callee);
                (Sexp::form("call", parts), result)
            }
            Term::Function(id) => {
                let function = self.program.functions.get(id.0)?;
                let ty = self.function_type(&function.params, function.result);
                (Sexp::form("function", vec![Sexp::word(&id.0)]), ty)
            }
            Term::Component(id) => {
                let ty = self.names.problem().components.get(id.0)?.ty;
                (self.names.component(self.types, *id)?, ty)
            }
            Term::Op(op, ty, operands) => {
                let mut parts = vec![Sexp::word(&op.entry().name), self.ty(*ty)?];
                parts.extend(self.terms(operands)?.0);
                (Sexp::form("op", parts), *ty)
            }
            Term::Match(scrutinee, arms) => {
                let (scrutinee, matched) = self.term(scrutinee)?;
                let mut parts = vec![self.ty(matched)?, scrutinee];
                let mut result = TypeId::ERASED;
                for arm in arms {
                    let outer = self.scope.len();
                    let mut case = vec![self.pattern(&arm.pattern, matched, outer)?];
                    if let Some(guard) = &arm.guard {
                        case.push(self.term(guard)?.0);
                    }
                    let (body, ty) = self.term(&arm.body)?;
                    self.scope.truncate(outer);
                    case.push(body);
                    parts.push(Sexp::List(case));
                    if ty != TypeId::ERASED {
                        result = ty;
                    }
                }
                (Sexp::form("match", parts), result)
            }
            Term::Hole => (Sexp::word(&"?"), TypeId::ERASED),
            Term::Helper(_) | Term::Return(_) | Term::Panic(_) => return None,
        })
    }

    fn terms(&mut self, terms: &[Term]) -> Option<(Vec<Sexp>, Vec<TypeId>)> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    /// `outer` is the length of the scope outside the arm.
    fn pattern(&mut self, pattern: &Pattern, ty: TypeId, outer: usize) -> Option<Sexp> {
        Some(match pattern {
            Pattern::Wild => Sexp::word(&"_"),
            Pattern::Bind(var) => self.bind(*var, ty, outer),
            Pattern::At(var, inner) => {
                let name = self.bind(*var, ty, outer);
                Sexp::form("at", vec![name, self.pattern(inner, ty, outer)?])
            }
            Pattern::Literal(value) => literal(value),
            Pattern::Range(low, high) => Sexp::form("range", vec![literal(low), literal(high)]),
            Pattern::Tuple(items) => {
                let types = self.types.projections(ty)?.to_vec();
                Sexp::form("tuple", self.patterns(items, &types, outer)?)
            }
            Pattern::Ctor(variant, argument) => {
                let mut parts = vec![self.variant(ty, *variant)?];
                if let Pattern::Tuple(fields) = &**argument {
                    let types = self.types.fields(ty, *variant).to_vec();
                    let fields = self.patterns(fields, &types, outer)?;
                    parts.extend(self.labelled(ty, *variant, fields));
                    return Some(Sexp::form("is", parts));
                }
                let tuple = self.types.arguments(ty)[variant.0];
                parts.push(self.pattern(argument, tuple, outer)?);
                Sexp::form("is*", parts)
            }
            Pattern::Seq(first, between, last) => {
                let &Type::Seq(element) = self.types.get(ty) else {
                    return None;
                };
                let elements = vec![element; first.len().max(last.len())];
                let mut parts = vec![Sexp::List(self.patterns(first, &elements, outer)?)];
                if let Some(between) = between {
                    parts.push(self.pattern(between, ty, outer)?);
                }
                parts.push(Sexp::List(self.patterns(last, &elements, outer)?));
                Sexp::form("seq", parts)
            }
            Pattern::Or(choices) => {
                let types = vec![ty; choices.len()];
                Sexp::form("or", self.patterns(choices, &types, outer)?)
            }
        })
    }

    fn patterns(&mut self, items: &[Pattern], types: &[TypeId], outer: usize) -> Option<Vec<Sexp>> {
        let typed = items.iter().zip(types);
        typed.try_map_vec(|(item, &ty)| self.pattern(item, ty, outer))
    }

    /// The choices of an or-pattern bind the same variables, which keep one number.
    fn bind(&mut self, var: Var, ty: TypeId, outer: usize) -> Sexp {
        if let Some((_, number)) = self.scope[outer..].iter().find(|(b, _)| b.var == var) {
            return variable(*number);
        }
        self.scope.push((Binding { var, ty }, self.bound));
        self.bound += 1;
        variable(self.bound - 1)
    }

    fn params(&mut self, params: &[Binding]) -> Option<Sexp> {
        let mut pairs = Vec::new();
        for param in params {
            let name = self.bind(param.var, param.ty, self.scope.len());
            pairs.push(Sexp::List(vec![name, self.ty(param.ty)?]));
        }
        Some(Sexp::List(pairs))
    }

    fn labelled(&self, ty: TypeId, variant: Variant, fields: Vec<Sexp>) -> Vec<Sexp> {
        let mut parts = Vec::new();
        for (index, field) in fields.into_iter().enumerate() {
            let name = self.names.field(self.types, ty, variant, index);
            parts.extend([Sexp::Word(name + ":"), field]);
        }
        parts
    }

    fn variant(&self, ty: TypeId, variant: Variant) -> Option<Sexp> {
        Some(Sexp::word(
            self.names.variants(self.types, ty)?.get(variant.0)?,
        ))
    }

    fn function_type(&mut self, params: &[Binding], result: TypeId) -> TypeId {
        let params = params.iter().map_vec(|param| param.ty);
        self.types.intern(Type::Fun(params, result))
    }

    fn ty(&self, ty: TypeId) -> Option<Sexp> {
        self.names.write_type(self.types, ty)
    }
}

fn variable(number: usize) -> Sexp {
    Sexp::Word(format!("v{number}"))
}

fn literal(literal: &Literal) -> Sexp {
    match literal {
        Literal::Int(int) => Sexp::form(int.ty().name(), vec![Sexp::word(int)]),
        Literal::Float(float) => Sexp::form(float.ty().name(), vec![Sexp::word(float)]),
        Literal::Char(character) => Sexp::form("char", vec![Sexp::Text(character.to_string())]),
        Literal::Str(text) => Sexp::Text(text.to_string()),
    }
}
