//! Building values of compound types, and reading their parts.

use quote::ToTokens;
use syn::{ExprField, ExprReference, ExprStruct, ExprTuple, Member};
use unstub_core::{Collect, Pattern, Term, Variant};
use unstub_print::model::{self, RustType, Shape, reference};

use super::blanks::is_rest;
use super::call::{Argument, Site};
use super::conditional::has_cfg;
use super::mismatch::choose_among;
use super::path::{Constructor, Meaning};
use super::{Body, bind, ctor};
use crate::diagnostic::Diagnostic;
use crate::lower::unify::Kind;
use crate::lower::{Lowering, bare};
use crate::source::text;
use crate::source::tokens::plain;

impl Body<'_, '_> {
    pub(super) fn variant(&self, constructor: &Constructor) -> &model::Variant {
        &self.model().adt(constructor.adt).variants[constructor.variant.0]
    }

    pub(super) fn field_types(&self, constructor: &Constructor) -> Vec<RustType> {
        let Constructor {
            adt,
            arguments,
            variant,
        } = constructor;
        self.model().field_types(*adt, arguments, variant.0)
    }

    /// Refuses a variant that is written with the wrong kind of brackets.
    pub(super) fn check_shape(
        &self,
        constructor: &Constructor,
        written: Shape,
        place: &dyn ToTokens,
    ) -> Lowering<()> {
        let variant = self.variant(constructor);
        if variant.shape == written {
            return Ok(());
        }
        let name = &variant.name;
        let types = self.field_types(constructor);
        let fields = variant
            .fields
            .iter()
            .zip(&types)
            .map(|(field, ty)| match &field.name {
                Some(name) => format!("{name}: {}", self.describe(ty)),
                None => self.describe(ty),
            });
        let fields = Vec::from_iter(fields).join(", ");
        let (what, form) = match variant.shape {
            Shape::Unit => ("no fields", name.clone()),
            Shape::Tuple => ("fields in parentheses", format!("{name}({fields})")),
            Shape::Named => ("named fields", format!("{name} {{ {fields} }}")),
        };
        Err(Diagnostic::at(place, format!("`{name}` has {what}"))
            .help(format!("write it as `{form}`")))
    }

    /// `Variant(a, b)`
    pub(super) fn construct(
        &mut self,
        constructor: &Constructor,
        mut site: Site<'_>,
    ) -> Lowering<Term> {
        self.check_shape(constructor, Shape::Tuple, site.place)?;
        let fields = self.field_types(constructor);
        let rest = site
            .arguments
            .iter()
            .position(|it| it.expr.is_some_and(is_rest));
        if let Some(at) = rest.filter(|_| site.arguments.len() <= fields.len() + 1) {
            self.demand(site.expected, &constructor.ty(), site.place)?;
            let left_out = &fields[at..at + fields.len() + 1 - site.arguments.len()];
            let blanks = left_out.iter().try_map_vec(|ty| {
                Ok::<_, Diagnostic>(Argument::made(self.blank(ty, site.place)?, ty.clone()))
            })?;
            self.note_shorthand();
            site.arguments.splice(at..=at, blanks);
        }
        self.pass(&mut site, &fields, &constructor.ty())?;
        for (argument, ty) in site.arguments.iter().zip(&fields) {
            self.note_missing_box(argument, ty);
        }
        Ok(ctor(constructor.variant, site.terms()))
    }

    fn note_missing_box(&mut self, argument: &Argument<'_>, field: &RustType) {
        if !argument.exact && matches!(field, RustType::Pointer(..)) {
            self.note_shorthand();
        }
    }

    /// The variant or struct that stands before braces or parentheses.
    pub(super) fn constructor(
        &mut self,
        qself: Option<&syn::QSelf>,
        path: &syn::Path,
        expected: &RustType,
    ) -> Lowering<Constructor> {
        match (
            self.resolver().meaning(qself, path, expected)?,
            self.types.peel(expected),
        ) {
            (Meaning::Constructor(constructor), _) => {
                self.demand(expected, &constructor.ty(), path)?;
                Ok(constructor)
            }
            (Meaning::Associated(_), RustType::Adt(adt, _)) => Err(super::path::no_variant(
                self.model(),
                *adt,
                super::path::last_segment(path),
            )),
            _ => Err(Diagnostic::at(
                path,
                format!("`{}` is not a struct or a variant", text(path)),
            )
            .help("name a type that derives `Mirror`, or one of its variants")),
        }
    }

    /// The position of a field in its variant.
    pub(super) fn field_index(
        &self,
        constructor: &Constructor,
        member: &Member,
    ) -> Lowering<usize> {
        let variant = self.variant(constructor);
        let names = variant
            .fields
            .iter()
            .filter_map(|field| field.name.as_deref());
        let names = names.map(|name| name.trim_start_matches("r#"));
        let (name, found) = match member {
            Member::Named(name) => {
                let name = plain(name);
                let found = names.clone().position(|field| field == name);
                (name, found)
            }
            Member::Unnamed(written) => {
                let index = written.index as usize;
                let exists = variant.shape == Shape::Tuple && index < variant.fields.len();
                (index.to_string(), exists.then_some(index))
            }
        };
        found.ok_or_else(|| {
            let error = Diagnostic::at(
                member,
                format!("`{}` has no field named `{name}`", variant.name),
            );
            choose_among(error, &name, names.collect_vec())
        })
    }

    /// `Name { field: value, ..base }`
    pub(super) fn struct_literal(
        &mut self,
        literal: &ExprStruct,
        expected: &RustType,
    ) -> Lowering<Term> {
        let constructor = self.constructor(literal.qself.as_ref(), &literal.path, expected)?;
        let types = self.field_types(&constructor);
        let mut fields: Vec<Option<Term>> = vec![None; types.len()];
        for field in &literal.fields {
            let index = match self.field_index(&constructor, &field.member) {
                Err(_) if has_cfg(&field.attrs) => continue,
                index => index?,
            };
            let mut argument = Argument::written(&field.expr);
            let lapses = self.types.lapses;
            if fields[index]
                .replace(self.expr(&field.expr, &types[index])?)
                .is_some()
            {
                let message = format!("the field `{}` is given twice", text(&field.member));
                return Err(Diagnostic::at(&field.member, message).help("remove one of them"));
            }
            argument.exact = self.types.lapses == lapses;
            self.note_missing_box(&argument, &types[index]);
        }
        let build = |fields| ctor(constructor.variant, fields);
        if let Some(base) = &literal.rest {
            let base = self.expr(base, &constructor.ty())?;
            return Ok(self.updated(base, fields, &build));
        }
        if let Some(rest) = &literal.dot2_token {
            self.note_shorthand();
            for (field, ty) in fields.iter_mut().zip(&types).filter(|it| it.0.is_none()) {
                *field = Some(self.blank(ty, rest)?);
            }
        }
        let variant = self.variant(&constructor);
        let Some(missing) = fields.iter().position(Option::is_none) else {
            return Ok(build(fields.into_iter().flatten().collect_vec()));
        };
        let name = variant.fields[missing]
            .name
            .clone()
            .unwrap_or_else(|| missing.to_string());
        let ty = self.describe(&types[missing]);
        Err(Diagnostic::at(
            &literal.path,
            format!("missing field `{name}` in `{}`", variant.name),
        )
        .help(format!("add `{name}`, of type `{ty}`")))
    }

    /// A product with the given fields, and the others taken from `base`.
    pub(super) fn updated(
        &self,
        base: Term,
        fields: Vec<Option<Term>>,
        build: &dyn Fn(Vec<Term>) -> Term,
    ) -> Term {
        let var = self.locals.scratch(0);
        let mut evaluated = vec![base];
        let fields = fields
            .into_iter()
            .enumerate()
            .map_vec(|(index, field)| match field {
                Some(term) => {
                    evaluated.push(term);
                    Term::Var(var).proj(evaluated.len() - 1)
                }
                None => Term::Var(var).proj(0).proj(index),
            });
        let product = build(fields);
        bind(Pattern::Bind(var), Term::Tuple(evaluated), product)
    }

    pub(super) fn tuple(&mut self, tuple: &ExprTuple, expected: &RustType) -> Lowering<Term> {
        let types = tuple.elems.iter().map_vec(|_| self.fresh());
        self.demand(expected, &RustType::Tuple(types.clone()), tuple)?;
        let items = tuple
            .elems
            .iter()
            .zip(&types)
            .try_map_vec(|(item, ty)| self.expr(item, ty));
        Ok(Term::Tuple(items?))
    }

    /// `base.name` or `base.0`
    pub(super) fn field(&mut self, field: &ExprField, expected: &RustType) -> Lowering<Term> {
        let (base, ty) = self.infer(&field.base)?;
        let (index, types) = self.projection(&ty, field)?;
        self.demand(expected, &types[index], field)?;
        Ok(base.proj(index))
    }

    /// The position of a field in a tuple or struct, and the types of all the fields.
    pub(super) fn projection(
        &self,
        ty: &RustType,
        field: &ExprField,
    ) -> Lowering<(usize, Vec<RustType>)> {
        match (self.known(ty, &field.base)?, &field.member) {
            (RustType::Tuple(items), Member::Unnamed(at)) if (at.index as usize) < items.len() => {
                Ok((at.index as usize, items))
            }
            (RustType::Adt(adt, arguments), member) if self.model().adt(adt).is_struct => {
                let constructor = Constructor {
                    adt,
                    arguments,
                    variant: Variant(0),
                };
                Ok((
                    self.field_index(&constructor, member)?,
                    self.field_types(&constructor),
                ))
            }
            (RustType::Foreign(id), _) => Err(self.looked_into(id, &field.member)),
            (_, member) => {
                let (ty, name) = (self.describe(ty), text(member));
                Err(
                    Diagnostic::at(member, format!("`{ty}` has no field named `{name}`")).help(
                        "only structs and tuples have fields; take an enum apart with `match`",
                    ),
                )
            }
        }
    }

    /// `&value`
    pub(super) fn borrow(&mut self, borrow: &ExprReference, expected: &RustType) -> Lowering<Term> {
        let is_seen = borrow.mutability.is_some()
            && !self.scope.lends
            && self.changed_place(&borrow.expr).is_some();
        if is_seen {
            return Err(
                Diagnostic::at(borrow, "unstub does not support `&mut` here")
                    .help("pass it to a helper or a stub, match on it, or bind it with `let`"),
            );
        }
        let is_open = self.types.openness(expected) == Some(Kind::Any);
        let target = match self.types.head(expected).clone() {
            RustType::Ref(_, target) => *target,
            RustType::Param(_) if is_open => {
                let target = self.fresh();
                self.demand(expected, &reference(target.clone()), borrow)?;
                target
            }
            other => {
                self.types.lapses += 1;
                other
            }
        };
        self.expr(bare(&borrow.expr), &target)
    }
}
