//! Terms of the calculus on one line, in the user's names. This is for reading beside a
//! derivation: it has no references or boxes, and is not meant to compile.

use crate::model::{self, AdtId, Model, Shape};
use unstub_core::op::Spelling;
use unstub_core::{
    Collect, DataKind, FunctionId, Literal, Op, Pattern, Term, Type, TypeId, Types, Var, Variant,
};

/// Writes terms and types, and keeps the variables in scope.
pub struct Sketch<'s> {
    pub(crate) model: &'s Model,
    types: &'s Types,
    pub(crate) scope: Vec<(Var, TypeId, String)>,
}

impl<'s> Sketch<'s> {
    /// A sketch with no variable in scope.
    pub fn new(model: &'s Model, types: &'s Types) -> Self {
        Self {
            model,
            types,
            scope: Vec::new(),
        }
    }

    /// Brings a variable into scope, named by `hint` or else after its type.
    pub(crate) fn declare(&mut self, var: Var, ty: TypeId, hint: Option<&str>) -> String {
        let initial = self
            .type_name(ty)
            .chars()
            .next()
            .filter(|first| first.is_alphabetic());
        let stem = hint.map_or_else(
            || initial.unwrap_or('x').to_lowercase().collect(),
            String::from,
        );
        let (mut name, mut count) = (stem.clone(), 1);
        while self.scope.iter().any(|(_, _, taken)| *taken == name) {
            count += 1;
            name = format!("{stem}{count}");
        }
        self.scope.push((var, ty, name.clone()));
        name
    }

    /// A variable or a projection of one, with its type.
    pub(crate) fn place(&self, term: &Term) -> Option<(String, TypeId)> {
        match term {
            Term::Var(var) => {
                let (_, ty, name) = self.scope.iter().rfind(|(bound, ..)| bound == var)?;
                Some((name.clone(), *ty))
            }
            Term::Proj(inner, index) => {
                let (text, ty) = self.place(inner)?;
                let field = *self.types.projections(ty)?.get(*index)?;
                Some((self.projection(&text, ty, *index), field))
            }
            _ => None,
        }
    }

    pub(crate) fn projection(&self, product: &str, ty: TypeId, index: usize) -> String {
        match self.field_name(ty, Variant(0), index) {
            Some(name) => format!("{product}.{name}"),
            None => format!("{product}.{index}"),
        }
    }

    pub(crate) fn function_name(&self, id: FunctionId) -> String {
        let name = &self.model.stub.name;
        if id == FunctionId::MAIN {
            name.clone()
        } else if id.0 <= self.model.holes.len() {
            format!("hole_{}", id.0)
        } else {
            format!("{name}_{}", id.0)
        }
    }

    pub(crate) fn constructor(&self, ty: TypeId, variant: Variant, fields: &[String]) -> String {
        let path = self.variant_path(ty, variant);
        match self.definition(ty, variant) {
            _ if fields.is_empty() => path,
            Some(found) if found.shape == Shape::Named => {
                let named =
                    found
                        .fields
                        .iter()
                        .zip(fields)
                        .map(|(field, text)| match &field.name {
                            Some(name) if name != text => format!("{name}: {text}"),
                            _ => text.clone(),
                        });
                format!("{path} {{ {} }}", named.collect_vec().join(", "))
            }
            _ => format!("{path}({})", fields.join(", ")),
        }
    }

    /// The pattern, whose variables come into scope.
    pub(crate) fn pattern(&mut self, pattern: &Pattern, ty: TypeId, hint: Option<&str>) -> String {
        let types = self.types;
        match pattern {
            Pattern::Wild => "_".into(),
            Pattern::Bind(var) => self.declare(*var, ty, hint),
            Pattern::At(var, inner) => format!(
                "{} @ {}",
                self.declare(*var, ty, hint),
                self.pattern(inner, ty, None)
            ),
            Pattern::Literal(value) => literal(value),
            Pattern::Range(low, high) => format!("{}..={}", literal(low), literal(high)),
            Pattern::Tuple(fields) => {
                let typed = fields.iter().zip(types.parts(ty));
                let fields = typed.map_vec(|(field, ty)| self.pattern(field, ty, None));
                format!("({})", fields.join(", "))
            }
            Pattern::Ctor(variant, inner) => {
                let field_types = types.fields(ty, *variant);
                let fields: Vec<_> = match &**inner {
                    Pattern::Tuple(fields) => (fields.iter().zip(field_types).enumerate()).map_vec(
                        |(index, (field, &field_ty))| {
                            self.pattern(field, field_ty, self.field_name(ty, *variant, index))
                        },
                    ),
                    Pattern::Wild => vec!["_".into(); field_types.len()],
                    _ => vec![self.pattern(inner, types.arguments(ty)[variant.0], None)],
                };
                self.constructor(ty, *variant, &fields)
            }
            Pattern::Seq(first, between, last) => {
                let element = types.parts(ty)[0];
                let mut items = first
                    .iter()
                    .map_vec(|item| self.pattern(item, element, None));
                items.extend(between.as_deref().map(|rest| match rest {
                    Pattern::Wild => "..".into(),
                    _ => self.pattern(rest, ty, Some("rest")) + " @ ..",
                }));
                items.extend(last.iter().map(|item| self.pattern(item, element, None)));
                format!("[{}]", items.join(", "))
            }
            Pattern::Or(cases) => {
                let mark = self.scope.len();
                let case = |case| {
                    self.scope.truncate(mark);
                    self.pattern(case, ty, hint)
                };
                cases.iter().map_vec(case).join(" | ")
            }
        }
    }

    /// A type of the calculus, by its Rust name.
    pub fn type_name(&self, ty: TypeId) -> String {
        let (model, types) = (self.model, self.types);
        let list = |types: &[TypeId]| types.iter().map_vec(|&ty| self.type_name(ty)).join(", ");
        match (types.get(ty), model.rust_type(ty)) {
            (Type::Fun(params, result), _) => {
                format!("fn({}) -> {}", list(params), self.type_name(*result))
            }
            (_, Some(known)) => model.describe(known),
            (Type::Tuple(fields), _) => format!("({})", list(fields)),
            (Type::Seq(element), _) => format!("[{}]", self.type_name(*element)),
            (Type::Int(int), _) => int.name().into(),
            (Type::Float(float), _) => float.name().into(),
            (Type::Char, _) => "char".into(),
            (Type::Str, _) => "str".into(),
            (Type::Data(id), _) => match types.kind(*id) {
                DataKind::Bool => "bool".into(),
                DataKind::Option(item) => format!("Option<{}>", list(&[item])),
                DataKind::Result(ok, error) => format!("Result<{}>", list(&[ok, error])),
                _ => self
                    .adt(ty)
                    .map_or("_".into(), |id| model.adt(id).name.clone()),
            },
            (Type::Opaque(_), _) => "_".into(),
        }
    }

    /// Such as `Tree::Leaf`, `Point`, `None` or `true`.
    pub fn variant_path(&self, ty: TypeId, variant: Variant) -> String {
        let Some(id) = self.adt(ty) else {
            return (variant == Variant::TRUE).to_string();
        };
        let adt = self.model.adt(id);
        let name = &adt.variants[variant.0].name;
        if adt.is_struct || [AdtId::OPTION, AdtId::RESULT].contains(&id) {
            name.clone()
        } else {
            format!("{}::{name}", adt.name)
        }
    }

    /// The search may use an `Option` that the signatures never mention.
    fn adt(&self, ty: TypeId) -> Option<AdtId> {
        let data = self.types.as_data(ty)?;
        match self.types.kind(data) {
            DataKind::Bool => None,
            DataKind::Ordering => Some(AdtId::ORDERING),
            DataKind::Option(_) => Some(AdtId::OPTION),
            DataKind::Result(..) => Some(AdtId::RESULT),
            DataKind::Declared => self.model.adt_of(data),
        }
    }

    fn definition(&self, ty: TypeId, variant: Variant) -> Option<&'s model::Variant> {
        self.model.adt(self.adt(ty)?).variants.get(variant.0)
    }

    fn field_name(&self, ty: TypeId, variant: Variant, index: usize) -> Option<&'s str> {
        self.definition(ty, variant)?
            .fields
            .get(index)?
            .name
            .as_deref()
    }
}

/// An operation on operands that are already bracketed where they need it.
pub(crate) fn operation(op: Op, operands: &[String]) -> String {
    let method = |name: &str| format!("{}.{name}({})", operands[0], operands[1..].join(", "));
    match op.entry().spelling {
        Spelling::Infix(symbol) => operands.join(&format!(" {symbol} ")),
        Spelling::Prefix(symbol) => format!("{symbol}{}", operands[0]),
        other => method(other.word().unwrap_or(&op.entry().name.to_lowercase())),
    }
}

pub(crate) fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Int(int) => int.to_string(),
        Literal::Float(float) => format!("{:?}", float.get()),
        Literal::Char(character) => format!("{character:?}"),
        Literal::Str(text) => format!("{text:?}"),
    }
}
