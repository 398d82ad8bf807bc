//! Patterns, and the types that their variables get.

use crate::model::{RustType, Shape, reference};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::price::Unprintable;
use crate::rust::shapes;
use crate::rust::syntax::{Pat, literal_text};
use crate::rust::write::base::loans::{self, Loans, held_fields};
use crate::rust::write::base::types::is_scalar;
use crate::rust::write::base::{Argument, Paths, destination, part_names, type_names};
use crate::rust::write::reshape::is_only_projected;
use crate::rust::write::state::{Bill, Variables};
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

/// The code that patterns are written for.
pub struct Scope {
    /// It is rewritten where a tuple is bound by its items.
    pub body: Node,
    /// The variables that the patterns have bound.
    pub bound: Vec<Var>,
}

impl Scope {
    pub fn new(body: &Node) -> Self {
        let (body, bound) = (body.clone(), Vec::new());
        Self { body, bound }
    }
}

/// Writes the patterns of one scope, and declares their variables.
pub struct Patterns<'p, 'w> {
    pub paths: Paths<'w>,
    pub vars: &'p mut Variables<'w>,
    pub bill: &'p mut Bill<'w>,
    pub scope: &'p mut Scope,
}

impl Patterns<'_, '_> {
    /// The parameter of a closure or of a `for`. It looks through references that would only be in the way.
    pub fn parameter(&mut self, var: Var, mut argument: Argument) -> Pat {
        let mut depth = 0;
        while let RustType::Ref(_, to) = &argument.ty
            && self.bill.typing().is_copy(to)
            && depth < 2
            && (is_scalar(to.peeled())
                || matches!(**to, RustType::Ref(..)) && !is_only_projected(&self.scope.body, var))
        {
            argument.ty = (**to).clone();
            depth += 1;
        }
        match self.binder(var, argument, Mode::Move) {
            Pat::Bind(_, var, after) => Pat::Bind(["", "&", "&&"][depth], var, after),
            other => other,
        }
    }

    pub fn pattern(&mut self, pattern: &Pattern, mut subject: Argument, mut mode: Mode) -> Pat {
        match pattern {
            Pattern::Wild => return Pat::wild(),
            Pattern::Bind(var) => return self.binder(*var, subject, mode),
            Pattern::Literal(literal @ Literal::Str(_)) => {
                self.bill.not_const("match a string");
                if !matches!((&subject.ty, &mode), (RustType::Ref(_, to), Mode::Move) if **to == RustType::Str)
                {
                    self.bill.unsupported("a string inside a pattern");
                }
                return Pat::Text(literal_text(literal));
            }
            _ => {}
        }
        while let RustType::Ref(lifetime, to) = subject.ty {
            mode = Mode::Shared(loans::of_reference(&lifetime, &subject.loans));
            subject.ty = *to;
        }
        match (pattern, &subject.ty) {
            (Pattern::Literal(literal), ty) if is_scalar(ty) => Pat::Text(literal_text(literal)),
            (Pattern::Parts(truth, _), RustType::Bool) => Pat::Text((*truth == 1).to_string()),
            (Pattern::Parts(variant, parts), RustType::Tuple(_) | RustType::Adt(..)) => {
                self.parts_pattern(*variant, parts, &subject, &mode)
            }
            (Pattern::Seq(first, rest), RustType::Slice(_)) => {
                let part = |ty: RustType, name: &str| {
                    Argument::new(ty, subject.loans.clone(), vec![name.into()])
                };
                let element = part(shapes::element(&subject.ty), "first");
                let mut items = first
                    .iter()
                    .map_vec(|item| self.pattern(item, element.clone(), mode.clone()));
                if let Some(rest) = rest {
                    let whole = part(subject.ty.clone(), "rest");
                    items.push(match self.pattern(rest, whole, mode) {
                        Pat::Bind(before, var, _) => Pat::Bind(before, var, " @ .."),
                        _ => Pat::Text("..".into()),
                    });
                }
                Pat::Slice(items)
            }
            _ => {
                self.bill
                    .unsupported("a pattern that looks through a pointer");
                for var in pattern.binders() {
                    let ty = self.vars.shapes().of_var(var);
                    self.vars.declare(var, ty, Vec::new());
                }
                Pat::wild()
            }
        }
    }

    /// The pattern for `var` alone, which is a tuple if the body wants only its items.
    pub fn binder(&mut self, var: Var, subject: Argument, mode: Mode) -> Pat {
        if !self.scope.body.mentions(var) {
            return Pat::wild();
        }
        let mut inner = &subject.ty;
        while let RustType::Ref(_, to) = inner {
            inner = to;
        }
        if let RustType::Tuple(items) = inner
            && is_only_projected(&self.scope.body, var)
        {
            let mut parts = Vec::new();
            for index in 0..items.len() {
                let item = self.vars.fresh();
                let part = Kind::Proj(index).of([Node::var(var)]);
                self.scope.body = self.scope.body.replacing(&part, &Node::var(item));
                parts.push(Pattern::Bind(item));
            }
            return self.pattern(&Pattern::Parts(0, parts), subject, mode);
        }
        let (ty, loans, mut names) = (subject.ty, subject.loans, subject.names);
        if names == type_names(self.bill.model(), &ty)
            && let Some(field) = destination(self.bill.model(), var, &self.scope.body)
        {
            names.insert(0, field);
        }
        let (before, ty, loans) = match mode {
            Mode::Lend(holder) if !self.bill.typing().is_copy(&ty) => {
                ("ref ", reference(ty), [holder, loans].concat())
            }
            Mode::Shared(holder) => ("", reference(ty), [holder, loans].concat()),
            _ => ("", ty, loans),
        };
        self.vars.declare(var, ty, loans);
        self.vars.name(var, names);
        self.scope.bound.push(var);
        Pat::Bind(before, var, "")
    }

    fn parts_pattern(
        &mut self,
        variant: usize,
        parts: &[Pattern],
        subject: &Argument,
        mode: &Mode,
    ) -> Pat {
        let types = held_fields(self.bill.model(), &subject.ty, variant, &subject.loans);
        let traits = self.bill.typing().traits_of(&subject.ty);
        for (ty, part) in types.iter().zip(parts) {
            if !(traits.drop || traits.packed) || part.binders().is_empty() {
                continue;
            }
            let is_copied = self.bill.typing().is_copy(ty) && !matches!(mode, Mode::Shared(_));
            match mode {
                _ if is_copied => {}
                Mode::Move if traits.drop => {
                    self.bill.unsupported("to move out of a type with `Drop`");
                }
                Mode::Lend(_) | Mode::Shared(_) if traits.packed => {
                    self.bill.unsupported("a reference into a packed struct");
                }
                _ => {}
            }
        }
        let names = part_names(self.bill.model(), &subject.ty, variant, &subject.names);
        let mut pats = Vec::new();
        for (index, (ty, names)) in types.into_iter().zip(names).enumerate() {
            let field = Argument::new(ty, subject.loans.clone(), names);
            let part = parts.get(index).unwrap_or(&Pattern::Wild);
            pats.push(self.pattern(part, field, mode.clone()));
        }
        let RustType::Adt(id, _) = subject.ty else {
            return Pat::Tuple(String::new(), pats);
        };
        let adt = self.bill.model().adt(id);
        let definition = &adt.variants[variant];
        let mut fields = definition.fields.iter().zip(&pats);
        if fields.any(|(field, pat)| !field.visible && !pat.is_wild()) {
            self.bill.fault(Unprintable::Private(adt.name.clone()));
        }
        let path = self.paths.variant_path(&subject.ty, variant);
        match self.paths.written_shape(id, variant) {
            Shape::Unit => Pat::Text(path),
            Shape::Tuple if pats.len() > 1 && pats.iter().all(Pat::is_wild) => {
                Pat::Tuple(path, vec![Pat::Text("..".into())])
            }
            Shape::Tuple if definition.fields.iter().all(|field| field.visible) => {
                Pat::Tuple(path, pats)
            }
            _ => {
                let names = self.paths.field_names(id, variant);
                let mut fields = names.into_iter().zip(pats).collect_vec();
                fields.retain(|field| !field.1.is_wild());
                let has_others =
                    fields.len() < definition.fields.len() || definition.non_exhaustive;
                Pat::Struct(path, fields, has_others)
            }
        }
    }
}
