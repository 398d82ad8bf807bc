//! Finds what a method or an associated function is: marked by the user, or one of `std`.

use syn::{ItemFn, PathSegment};
use unstub_core::{Collect, Pattern, Term};
use unstub_print::model::{AdtId, CollectionKind, RustType};

use super::call::{Argument, Site};
use super::locals::Access;
use super::{Body, Receiver, bind};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::unify::{Kind, Unifier};
use crate::source::tokens::plain;
use crate::source::{DefId, text};

impl Body<'_, '_> {
    /// Lowers the first argument, if it is not lowered yet, and gives its type.
    pub(super) fn lower_receiver(
        &mut self,
        site: &mut Site<'_>,
        hint: Option<RustType>,
    ) -> Lowering<RustType> {
        let Some(receiver) = site.arguments.first_mut() else {
            let name = text(site.callee);
            return Err(Diagnostic::at(
                site.callee,
                format!("unstub cannot see the definition of `{name}`"),
            )
            .help("call a `#[helper]` function in its place"));
        };
        if let Some((_, ty)) = &receiver.lowered {
            return Ok(ty.clone());
        }
        let expr = receiver.expr.expect("an argument is written or lowered");
        let ty = hint.unwrap_or_else(|| self.fresh());
        let lapses = self.types.lapses;
        receiver.lowered = Some((self.operand(expr, &ty)?, ty.clone()));
        receiver.exact = self.types.lapses == lapses;
        Ok(ty)
    }

    /// Calls a method of the site's first argument.
    pub(super) fn method(&mut self, name: &str, mut site: Site<'_>) -> Lowering<Term> {
        let whole = self.lower_receiver(&mut site, None)?;
        let ty = self.types.peel(&whole).clone();
        if let Some(id) = self.marked_method(name, &ty, &site)? {
            return self.call_marked(id, None, site);
        }
        if let RustType::Adt(AdtId::RANGE, _) = ty
            && name != "clone"
            && !Receiver::Range.names().any(|known| known == name)
        {
            let items = self.fresh();
            let range = Argument {
                lowered: site.arguments[0].lowered.take(),
                ..Argument::made(Term::Hole, ty)
            };
            let term = self.intrinsic("range_items", Site::new(vec![range], &items, site.place))?;
            site.arguments[0] = Argument::made(term, items);
            return self.method(name, site);
        }
        if super::convert::CONVERSIONS.contains(&name) {
            return self.convert(name, &whole, site);
        }
        let receiver = self.receiver_kind(&self.known(&ty, site.callee)?);
        let special = match ty.collection() {
            _ if receiver == Receiver::Text => self.text_methods(&site),
            Some(kind) if kind.is_map() => Receiver::Map,
            Some(kind) if kind.is_keyed() => Receiver::Set,
            Some(CollectionKind::VecDeque) => Receiver::Queue,
            _ if receiver == Receiver::Sequence && self.advances(name, &site) => {
                Receiver::Advancing
            }
            _ => receiver,
        };
        if matches!(
            name,
            "cmp"
                | "partial_cmp"
                | "max"
                | "min"
                | "clamp"
                | "sort"
                | "sort_unstable"
                | "is_sorted"
        ) {
            self.check_order(&ty, site.callee)?;
        }
        let mut found = None;
        for table in [special, receiver, Receiver::Any] {
            // `max` is one method of a number, and another of an iterator.
            let fits = |function: &ItemFn| function.sig.inputs.len() == site.arguments.len();
            if !found.as_deref().is_some_and(fits) {
                found = self.context.prelude.function(table, name).or(found);
            }
        }
        match (&found, &ty) {
            (_, RustType::Foreign(id)) => Err(self.looked_into(*id, site.callee)),
            (Some(function), _) if super::prelude::mutates(function) => self.mutate(function, site),
            (Some(function), _) => self.inline(function, site),
            (None, _) if self.reading.is_some() && self.model().stub.name == name => {
                self.misdirected(site)
            }
            (None, _) => Err(self.no_method(name, &ty, receiver, &site)),
        }
    }

    /// Whether a method uses up a part of an iterator in a variable. Where the variable cannot be
    /// assigned, that is fine as long as nothing reads it again.
    fn advances(&mut self, name: &str, site: &Site<'_>) -> bool {
        let variable = site.arguments[0]
            .expr
            .and_then(|expr| self.locals.find(&text(crate::lower::bare(expr))));
        let applies =
            !self.scope.is_prelude && Receiver::Advancing.names().any(|known| known == name);
        let Some(index) = variable.filter(|&index| applies && self.locals[index].is_mutable())
        else {
            return false;
        };
        if index < self.frame.assignable_from && !self.may_repeat(index) {
            self.locals[index].access = Access::Spent;
            return false;
        }
        true
    }

    /// A call of the stub as a method of something that it is no method of.
    fn misdirected(&mut self, site: Site<'_>) -> Lowering<Term> {
        let stub = &self.model().stub;
        if stub.has_receiver {
            return self.call_marked(self.context.stub, None, site);
        }
        let owner = if stub.self_type.is_some() {
            "Self::"
        } else {
            ""
        };
        Err(
            Diagnostic::at(site.callee, format!("`{}` is not a method", stub.name))
                .help(format!("call it as `{owner}{}(..)`", stub.name)),
        )
    }

    /// Calls a method that changes its receiver, and so gives the new receiver beside its result.
    fn mutate(&mut self, function: &ItemFn, site: Site<'_>) -> Lowering<Term> {
        let Some(place) = site.arguments[0].expr else {
            return Err(
                Diagnostic::at(site.callee, "unstub cannot change this value in place")
                    .help("call the method on a `let mut` variable"),
            );
        };
        let pair = RustType::Tuple(vec![self.fresh(), site.expected.clone()]);
        let call = self.inline(
            function,
            Site {
                expected: &pair,
                ..site
            },
        )?;
        let Some(place) = self.changed_place(place) else {
            return Ok(call.proj(1));
        };
        let var = self.locals.declare(String::new(), pair, false);
        let stored = self.store(place, Term::Var(var).proj(0), Term::Var(var).proj(1))?;
        self.locals.pop();
        Ok(bind(Pattern::Bind(var), call, stored))
    }

    fn receiver_kind(&self, ty: &RustType) -> Receiver {
        match (ty, self.types.openness(ty)) {
            (RustType::Int(_), _) | (_, Some(Kind::Integer)) => Receiver::Integer,
            (RustType::Float(_), _) | (_, Some(Kind::Float)) => Receiver::Float,
            (RustType::Bool, _) => Receiver::Bool,
            (RustType::Char, _) => Receiver::Char,
            (RustType::Str | RustType::String, _) => Receiver::Text,
            _ if ty.item().is_some() => Receiver::Sequence,
            (RustType::Adt(AdtId::RANGE, _), _) => Receiver::Range,
            (RustType::Adt(AdtId::OPTION, _), _) => Receiver::Option,
            (RustType::Adt(AdtId::RESULT, _), _) => Receiver::Result,
            (RustType::Adt(AdtId::ORDERING, _), _) => Receiver::Ordering,
            _ => Receiver::Any,
        }
    }

    /// The marked functions of this name that stand in an `impl`.
    pub(super) fn marked_methods(&self, name: &str) -> Vec<DefId> {
        let methods = self.context.methods.iter();
        let found = methods.filter(|method| method.0 == name && !self.scope.is_prelude);
        found.map_vec(|method| method.1)
    }

    /// Whether a marked function stands in the `impl` of a trait.
    pub(super) fn is_of_trait(&self, id: DefId) -> bool {
        let owner = self.context.source[id]
            .item
            .head()
            .and_then(|head| head.owner.as_ref());
        owner.is_some_and(|owner| owner.trait_path.is_some())
    }

    /// The marked function of this name in an `impl` of `owner`.
    pub(super) fn marked_method(
        &mut self,
        name: &str,
        owner: &RustType,
        site: &Site<'_>,
    ) -> Lowering<Option<DefId>> {
        for id in self.marked_methods(name) {
            let declared = self.context.declared(id)?;
            let signature = &declared.signature;
            let Some(self_type) = &signature.self_type else {
                continue;
            };
            let model = &self.context.catalog.model;
            let mut is_owner = |types: &mut Unifier| {
                let self_type = self_type.map_params(&mut |_| types.fresh(Kind::Any));
                types.openness(owner) != Some(Kind::Any) && types.unify(model, &self_type, owner)
            };
            if (signature.has_receiver || !site.has_receiver) && self.types.trial(&mut is_owner) {
                return Ok(Some(id));
            }
        }
        Ok(None)
    }

    /// `Owner::name(..)`, or `Trait::name(..)` where there is no owner.
    pub(super) fn associated_call(
        &mut self,
        owner: Option<RustType>,
        segment: &PathSegment,
        mut site: Site<'_>,
    ) -> Lowering<Term> {
        let name = plain(&segment.ident);
        let target = owner.clone().unwrap_or_else(|| site.expected.clone());
        if let Some(id) = self.marked_method(&name, &target, &site)?
            && (name != "from" || !self.is_of_trait(id))
        {
            return self.call_marked(id, owner.as_ref(), site);
        }
        let head = self.types.head(&target).clone();
        match (name.as_str(), &head) {
            ("new" | "Borrowed" | "Owned", RustType::Pointer(_, inner)) => {
                let lapses = self.types.lapses;
                self.pass(&mut site, &[(**inner).clone()], &target)?;
                // A `Cow` takes a reference or the owning type, and not what it points to.
                if name != "new" {
                    self.types.lapses = lapses;
                }
                Ok(site.terms().remove(0))
            }
            (
                "new" | "with_capacity",
                RustType::Vec(_) | RustType::String | RustType::Collection(..),
            )
            | ("default", _) => {
                let params = Vec::from_iter((name == "with_capacity").then(|| self.fresh()));
                self.pass(&mut site, &params, &target)?;
                self.default_value(&target, site.place)
            }
            ("from" | "try_from" | "from_iter" | "from_str", _) => {
                self.converted_into(&name, &target, site)
            }
            (_, RustType::Adt(adt, _))
                if owner.is_some()
                    && self.model().adt(*adt).definition.is_some()
                    && name != "clone" =>
            {
                Err(self.no_method(&name, &head, Receiver::Any, &site))
            }
            _ => match self.context.prelude.function(Receiver::None, &name) {
                Some(function) => self.inline(&function, site),
                None => {
                    self.lower_receiver(&mut site, owner)?;
                    self.method(&name, site)
                }
            },
        }
    }

    fn no_method(
        &self,
        name: &str,
        ty: &RustType,
        receiver: Receiver,
        site: &Site<'_>,
    ) -> Diagnostic {
        let shown = self.describe(ty);
        if receiver != Receiver::Any {
            let known = receiver.names().chain(super::convert::CONVERSIONS);
            return Diagnostic::at(
                site.callee,
                format!("unstub does not know the method `{name}` of `{shown}`"),
            )
            .suggest(name, known)
            .help("write this step with `match`, a loop or another method");
        }
        let mut error = Diagnostic::at(
            site.callee,
            format!("unstub cannot see a function `{name}` of `{shown}`"),
        )
        .suggest(name, self.context.methods.iter().map(|method| &method.0));
        if let RustType::Adt(adt, _) = ty {
            error = error.suggest(
                name,
                self.model()
                    .adt(*adt)
                    .variants
                    .iter()
                    .map(|variant| &variant.name),
            );
        }
        error.help("use a free `#[helper]` function; a `#[helper]` method is visible inside its own `#[synthesize] impl`, and where `using` names it")
    }
}
