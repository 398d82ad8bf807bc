//! Patterns, and the types that their variables get.

use super::closure::Argument;
use super::loans::Loans;
use super::types::is_scalar;
use super::{Hint, Writer};
use crate::model::{Lifetime, RustType, Shape, reference};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::shapes;
use crate::rust::syntax::{Pat, literal_text};
use crate::rust::toll::Unprintable;
use unstub_core::{Collect, Literal, Var};

/// How a pattern binds its variables.
#[derive(Clone)]
pub enum Mode {
    /// By value.
    Move,
    /// By `ref`, with these loans, unless they are `Copy`.
    Lend(Loans),
    /// By reference, with these loans, since the pattern has looked through one.
    Shared(Loans),
}

/// The arm that a pattern is written for.
pub struct Scope<'s> {
    pub body: &'s mut Node,
    /// The variables that the pattern has bound.
    pub bound: &'s mut Vec<Var>,
}

impl Writer<'_> {
    /// The parameter of a closure or of a `for`. It looks through references that would only be in the way.
    pub fn parameter(
        &mut self,
        var: Var,
        mut argument: Argument,
        body: &mut Node,
        bound: &mut Vec<Var>,
    ) -> Pat {
        let mut depth = 0;
        while let RustType::Ref(_, to) = &argument.ty
            && self.typing.is_copy(to)
            && depth < 2
            && (is_scalar(to.peeled())
                || matches!(**to, RustType::Ref(..)) && !is_only_projected(body, var))
        {
            argument.ty = (**to).clone();
            depth += 1;
        }
        match self.irrefutable(var, argument, body, bound) {
            Pat::Bind(_, var, after) => Pat::Bind(["", "&", "&&"][depth], var, after),
            other => other,
        }
    }

    /// The pattern for `var` alone, which is a tuple if `body` wants only its items.
    pub fn irrefutable(
        &mut self,
        var: Var,
        argument: Argument,
        body: &mut Node,
        bound: &mut Vec<Var>,
    ) -> Pat {
        self.pattern(
            &Pattern::Bind(var),
            argument,
            Mode::Move,
            &mut Scope { body, bound },
        )
    }

    pub fn pattern(
        &mut self,
        pattern: &Pattern,
        mut subject: Argument,
        mut mode: Mode,
        scope: &mut Scope<'_>,
    ) -> Pat {
        match pattern {
            Pattern::Wild => return Pat::wild(),
            Pattern::Bind(var) => return self.binder(*var, subject, mode, scope),
            Pattern::Literal(literal @ Literal::Str(_)) => {
                self.not_const("match a string");
                if !matches!((&subject.ty, &mode), (RustType::Ref(_, to), Mode::Move) if **to == RustType::Str)
                {
                    self.fault(Unprintable::Unsupported("a string inside a pattern"));
                }
                return Pat::Text(literal_text(literal));
            }
            _ => {}
        }
        while let RustType::Ref(lifetime, to) = subject.ty {
            mode = Mode::Shared(match lifetime {
                Lifetime::Elided => subject.loans.clone(),
                Lifetime::Static => Vec::new(),
                Lifetime::Named(name) => vec![super::loans::Loan::Lifetime(name)],
            });
            subject.ty = *to;
        }
        match (pattern, &subject.ty) {
            (Pattern::Literal(literal), ty) if is_scalar(ty) => Pat::Text(literal_text(literal)),
            (Pattern::Parts(truth, _), RustType::Bool) => Pat::Text((*truth == 1).to_string()),
            (Pattern::Parts(variant, parts), RustType::Tuple(_) | RustType::Adt(..)) => {
                self.parts_pattern(*variant, parts, &subject, &mode, scope)
            }
            (Pattern::Seq(first, rest), RustType::Slice(_)) => {
                let part = |ty: RustType, name: &str| Argument {
                    ty,
                    loans: subject.loans.clone(),
                    names: vec![name.into()],
                };
                let element = part(shapes::element(&subject.ty), "first");
                let mut items = first
                    .iter()
                    .map_vec(|item| self.pattern(item, element.clone(), mode.clone(), scope));
                if let Some(rest) = rest {
                    items.push(
                        match self.pattern(rest, part(subject.ty.clone(), "rest"), mode, scope) {
                            Pat::Bind(before, var, _) => Pat::Bind(before, var, " @ .."),
                            _ => Pat::Text("..".into()),
                        },
                    );
                }
                Pat::Slice(items)
            }
            _ => {
                self.fault(Unprintable::Unsupported(
                    "a pattern that looks through a pointer",
                ));
                for var in pattern.binders() {
                    self.declare(var, self.shapes.of_var(var), Vec::new());
                }
                Pat::wild()
            }
        }
    }

    fn binder(&mut self, var: Var, subject: Argument, mode: Mode, scope: &mut Scope<'_>) -> Pat {
        if !scope.body.mentions(var) {
            return Pat::wild();
        }
        let mut inner = &subject.ty;
        while let RustType::Ref(_, to) = inner {
            inner = to;
        }
        if let RustType::Tuple(items) = inner
            && is_only_projected(scope.body, var)
        {
            let mut parts = Vec::new();
            for index in 0..items.len() {
                let item = self.plan.fresh.var();
                *scope.body = scope
                    .body
                    .replacing(&Kind::Proj(index).of([Node::var(var)]), &Node::var(item));
                parts.push(Pattern::Bind(item));
            }
            return self.pattern(&Pattern::Parts(0, parts), subject, mode, scope);
        }
        let Argument {
            ty,
            loans,
            mut names,
        } = subject;
        if names == self.naming.type_names(&ty)
            && let Some(field) = self.naming.destination(var, scope.body)
        {
            names.insert(0, field);
        }
        let (before, ty, loans) = match mode {
            Mode::Lend(holder) if !self.typing.is_copy(&ty) => {
                ("ref ", reference(ty), [holder, loans].concat())
            }
            Mode::Shared(holder) => ("", reference(ty), [holder, loans].concat()),
            _ => ("", ty, loans),
        };
        self.declare(var, ty, loans);
        self.naming.suggest(var, Hint::Names(names));
        scope.bound.push(var);
        Pat::Bind(before, var, "")
    }

    fn parts_pattern(
        &mut self,
        variant: usize,
        parts: &[Pattern],
        subject: &Argument,
        mode: &Mode,
        scope: &mut Scope<'_>,
    ) -> Pat {
        let types = self.held_fields(&subject.ty, variant, &subject.loans);
        let traits = self.typing.traits_of(&subject.ty);
        for (ty, part) in types.iter().zip(parts) {
            if !(traits.drop || traits.packed) || part.binders().is_empty() {
                continue;
            }
            let is_copied = self.typing.is_copy(ty) && !matches!(mode, Mode::Shared(_));
            match mode {
                _ if is_copied => {}
                Mode::Move if traits.drop => {
                    self.fault(Unprintable::Unsupported(
                        "to move out of a type with `Drop`",
                    ));
                }
                Mode::Lend(_) | Mode::Shared(_) if traits.packed => {
                    self.fault(Unprintable::Unsupported("a reference into a packed struct"));
                }
                _ => {}
            }
        }
        let names = self.naming.part_names(&subject.ty, variant, &subject.names);
        let mut pats = Vec::new();
        for (index, (ty, names)) in types.into_iter().zip(names).enumerate() {
            let field = Argument {
                ty,
                loans: subject.loans.clone(),
                names,
            };
            pats.push(self.pattern(
                parts.get(index).unwrap_or(&Pattern::Wild),
                field,
                mode.clone(),
                scope,
            ));
        }
        let RustType::Adt(id, _) = subject.ty else {
            return Pat::Tuple(String::new(), pats);
        };
        let adt = self.model.adt(id);
        let definition = &adt.variants[variant];
        if definition
            .fields
            .iter()
            .zip(&pats)
            .any(|(field, pat)| !field.visible && !pat.is_wild())
        {
            self.fault(Unprintable::Private(adt.name.clone()));
        }
        let path = self.paths().variant_path(&subject.ty, variant);
        match self.paths().written_shape(id, variant) {
            Shape::Unit => Pat::Text(path),
            Shape::Tuple if pats.len() > 1 && pats.iter().all(Pat::is_wild) => {
                Pat::Tuple(path, vec![Pat::Text("..".into())])
            }
            Shape::Tuple if definition.fields.iter().all(|field| field.visible) => {
                Pat::Tuple(path, pats)
            }
            _ => {
                let mut fields = self
                    .paths()
                    .field_names(id, variant)
                    .into_iter()
                    .zip(pats)
                    .collect_vec();
                fields.retain(|field| !field.1.is_wild());
                let has_others =
                    fields.len() < definition.fields.len() || definition.non_exhaustive;
                Pat::Struct(path, fields, has_others)
            }
        }
    }
}

pub fn is_only_projected(body: &Node, var: Var) -> bool {
    let projections =
        body.count(&|node| matches!(node.kind, Kind::Proj(_)) && node.args[0].is_var(var));
    projections == body.count(&|node| node.is_var(var))
}
