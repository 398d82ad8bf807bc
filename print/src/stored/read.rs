//! From text to a program. Every form that a release has written must stay readable here.

use unstub_core::{
    Arm, Binding, Collect, ComponentId, Float, FloatType, Function, FunctionId, Int, Literal, Op,
    Pattern, Program, Term, Type, TypeId, Types, Var, Variant,
};

use super::names::{Names, number_type};
use super::sexp::Sexp;

pub fn program(names: &Names<'_>, types: &mut Types, sexps: &[Sexp]) -> Option<Program> {
    let mut reader = Reader { names, types };
    let mut functions = Vec::new();
    for sexp in sexps {
        let ("fn", [params, result, body]) = sexp.as_form()? else {
            return None;
        };
        functions.push(Function {
            params: reader.params(params)?,
            result: reader.ty(result)?,
            body: reader.term(body)?,
        });
    }
    (!functions.is_empty()).then_some(Program { functions })
}

struct Reader<'a> {
    names: &'a Names<'a>,
    types: &'a mut Types,
}

impl Reader<'_> {
    fn term(&mut self, sexp: &Sexp) -> Option<Term> {
        if let Some(value) = literal(sexp) {
            return Some(Term::Literal(value));
        }
        Some(match sexp.as_form()? {
            ("tuple", items) => Term::Tuple(self.terms(items)?),
            ("field", [ty, name, whole]) => {
                let ty = self.ty(ty)?;
                let count = self.types.projections(ty)?.len();
                let index = self.field(ty, Variant(0), count, name.as_word()?)?;
                self.term(whole)?.proj(index)
            }
            ("new", [ty, variant, labelled @ ..]) => {
                let ty = self.ty(ty)?;
                let variant = self.variant(ty, variant)?;
                let mut fields = Vec::new();
                for field in self.fields(ty, variant, labelled)? {
                    fields.push(self.term(field?)?);
                }
                Term::ctor(ty, variant, fields)
            }
            ("new*", [ty, variant, argument]) => {
                let ty = self.ty(ty)?;
                Term::Ctor(
                    ty,
                    self.variant(ty, variant)?,
                    Box::new(self.term(argument)?),
                )
            }
            ("seq", [element, items @ ..]) => Term::Seq(self.ty(element)?, self.terms(items)?),
            ("lambda", [params, body]) => Term::lambda(self.params(params)?, self.term(body)?),
            ("call", [callee, arguments @ ..]) => self.term(callee)?.apply(self.terms(arguments)?),
            ("function", [index]) => Term::Function(FunctionId(index.as_word()?.parse().ok()?)),
            ("using", _) => {
                let mut ids = (0..self.names.problem().components.len()).map(ComponentId);
                let is_named =
                    |id: &_| self.names.component(self.types, *id).as_ref() == Some(sexp);
                Term::Component(ids.find(is_named)?)
            }
            ("op", [name, ty, operands @ ..]) => {
                let op = Op::ALL
                    .iter()
                    .find(|op| name.as_word() == Some(op.entry().name))?;
                Term::Op(*op, self.ty(ty)?, self.terms(operands)?)
            }
            ("match", [ty, scrutinee, cases @ ..]) => {
                let (ty, scrutinee) = (self.ty(ty)?, self.term(scrutinee)?);
                let arms = cases.iter().map(|case| self.arm(case, ty));
                scrutinee.matching(arms.try_collect_vec()?)
            }
            ("?", []) => Term::Hole,
            _ => Term::Var(variable(sexp)?),
        })
    }

    fn terms(&mut self, sexps: &[Sexp]) -> Option<Vec<Term>> {
        sexps.iter().try_map_vec(|sexp| self.term(sexp))
    }

    fn arm(&mut self, sexp: &Sexp, ty: TypeId) -> Option<Arm> {
        let (pattern, guard, body) = match sexp.items()? {
            [pattern, body] => (pattern, None, body),
            [pattern, guard, body] => (pattern, Some(self.term(guard)?), body),
            _ => return None,
        };
        Some(Arm {
            pattern: self.pattern(pattern, ty)?,
            guard,
            body: self.term(body)?,
        })
    }

    fn pattern(&mut self, sexp: &Sexp, ty: TypeId) -> Option<Pattern> {
        if let Some(value) = literal(sexp) {
            return Some(Pattern::Literal(value));
        }
        Some(match sexp.as_form()? {
            ("_", []) => Pattern::Wild,
            ("at", [name, inner]) => {
                Pattern::At(variable(name)?, Box::new(self.pattern(inner, ty)?))
            }
            ("range", [low, high]) => Pattern::Range(literal(low)?, literal(high)?),
            ("tuple", items) => {
                let types = self
                    .types
                    .projections(ty)
                    .filter(|t| t.len() == items.len())?
                    .to_vec();
                let typed = items.iter().zip(types);
                Pattern::Tuple(typed.try_map_vec(|(item, ty)| self.pattern(item, ty))?)
            }
            ("is", [variant, labelled @ ..]) => {
                let variant = self.variant(ty, variant)?;
                let types = self.types.fields(ty, variant).to_vec();
                let mut fields = Vec::new();
                for (field, ty) in self.fields(ty, variant, labelled)?.into_iter().zip(types) {
                    // A field that was added since is one that the body does not use.
                    fields
                        .push(field.map_or(Some(Pattern::Wild), |field| self.pattern(field, ty))?);
                }
                Pattern::ctor(variant, fields)
            }
            ("is*", [variant, argument]) => {
                let variant = self.variant(ty, variant)?;
                let tuple = self.types.arguments(ty)[variant.0];
                Pattern::Ctor(variant, Box::new(self.pattern(argument, tuple)?))
            }
            ("seq", [first, between @ .., last]) if between.len() < 2 => {
                let &Type::Seq(element) = self.types.get(ty) else {
                    return None;
                };
                let first = self.patterns(first.items()?, element)?;
                let between = self.patterns(between, ty)?.pop().map(Box::new);
                Pattern::Seq(first, between, self.patterns(last.items()?, element)?)
            }
            ("or", choices) => Pattern::Or(self.patterns(choices, ty)?),
            _ => Pattern::Bind(variable(sexp)?),
        })
    }

    fn patterns(&mut self, sexps: &[Sexp], ty: TypeId) -> Option<Vec<Pattern>> {
        sexps.iter().try_map_vec(|sexp| self.pattern(sexp, ty))
    }

    /// What `labelled` gives each of the variant's fields, in today's order of the fields.
    fn fields<'s>(
        &self,
        ty: TypeId,
        variant: Variant,
        labelled: &'s [Sexp],
    ) -> Option<Vec<Option<&'s Sexp>>> {
        let mut fields = vec![None; self.types.fields(ty, variant).len()];
        for pair in labelled.chunks(2) {
            let [label, field] = pair else { return None };
            let name = label.as_word()?.strip_suffix(':')?;
            match self.field(ty, variant, fields.len(), name) {
                Some(index) => fields[index] = Some(field),
                // A field that the body did not use may have gone.
                None if field.as_word() == Some("_") => {}
                None => return None,
            }
        }
        Some(fields)
    }

    fn field(&self, ty: TypeId, variant: Variant, count: usize, name: &str) -> Option<usize> {
        (0..count).find(|&index| self.names.field(self.types, ty, variant, index) == name)
    }

    fn variant(&self, ty: TypeId, name: &Sexp) -> Option<Variant> {
        let variants = self.names.variants(self.types, ty)?;
        variants
            .iter()
            .position(|known| name.as_word() == Some(known))
            .map(Variant)
    }

    fn params(&mut self, sexp: &Sexp) -> Option<Vec<Binding>> {
        let mut params = Vec::new();
        for pair in sexp.items()? {
            let [name, ty] = pair.items()? else {
                return None;
            };
            let (var, ty) = (variable(name)?, self.ty(ty)?);
            params.push(Binding { var, ty });
        }
        Some(params)
    }

    fn ty(&mut self, sexp: &Sexp) -> Option<TypeId> {
        self.names.read_type(self.types, sexp)
    }
}

fn variable(sexp: &Sexp) -> Option<Var> {
    let number: u16 = sexp.as_word()?.strip_prefix('v')?.parse().ok()?;
    Some(Var(number.into()))
}

fn literal(sexp: &Sexp) -> Option<Literal> {
    if let Sexp::Text(text) = sexp {
        return Some(Literal::Str(text.as_str().into()));
    }
    let (ty, digits) = match sexp.as_form()? {
        ("char", [Sexp::Text(text)]) => return text.parse().ok().map(Literal::Char),
        (ty, [Sexp::Word(digits)]) => (number_type(ty)?, digits),
        _ => return None,
    };
    match ty {
        Type::Int(ty) => {
            let magnitude = digits.strip_prefix('-').unwrap_or(digits).parse().ok()?;
            Int::from_parts(ty, digits.starts_with('-'), magnitude).map(Literal::Int)
        }
        // Rounding twice could miss the nearest `f32`.
        Type::Float(ty @ FloatType::F32) => Some(Literal::Float(Float::new(
            ty,
            digits.parse::<f32>().ok()?.into(),
        ))),
        Type::Float(ty) => Some(Literal::Float(Float::new(ty, digits.parse().ok()?))),
        _ => None,
    }
}
