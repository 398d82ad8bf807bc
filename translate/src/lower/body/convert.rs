//! Conversions, whose meaning depends on the types at both ends.

use quote::ToTokens;
use unstub_core::{Binding, Collect, Float, Literal, Op, Term, TypeId, Variant};
use unstub_print::model::{AdtId, CollectionKind, Notation, RustType, reference};

use super::call::{Argument, Site};
use super::literal::{integer, string};
use super::{Body, ctor, operate};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::unify::{Kind, Unifier};
use crate::source::DefId;

/// The methods that this file gives a meaning, on any receiver.
pub(super) const CONVERSIONS: [&str; 16] = [
    "as_deref",
    "as_ref",
    "as_slice",
    "as_str",
    "borrow",
    "clone",
    "collect",
    "deref",
    "into",
    "into_iter",
    "into_owned",
    "parse",
    "to_owned",
    "to_string",
    "to_vec",
    "try_into",
];

impl Body<'_, '_> {
    /// Calls one of [`CONVERSIONS`] on a receiver of type `whole`.
    pub(super) fn convert(
        &mut self,
        name: &str,
        whole: &RustType,
        mut site: Site<'_>,
    ) -> Lowering<Term> {
        use RustType::{Adt, Array, Collection, Ref, Slice, Str, String, Vec};
        let ty = self.types.peel(whole).clone();
        let owned = match self.types.head(whole) {
            Ref(_, to) => self.types.head(to).clone(),
            other => other.clone(),
        };
        let result = match (name, ty.clone()) {
            ("into" | "try_into" | "collect" | "parse", _) => {
                return self.converted(name, whole, site);
            }
            // The iterators of `chars` and `to_uppercase` give their text.
            ("to_string" | "as_str", Slice(_)) => {
                self.demand(site.expected, &String, site.place)?;
                return self.collection(whole, site);
            }
            ("to_string", _) if self.writer_of(&ty, Notation::Display).is_some() => {
                let writer = self
                    .writer_of(&ty, Notation::Display)
                    .expect("it was just found");
                return self.call_marked(writer, None, site);
            }
            ("into_owned", _) => ty.to_owning(),
            ("to_string", _) => {
                self.pass(&mut site, std::slice::from_ref(whole), &String)?;
                let place = site.place;
                return self.shown(site.terms().remove(0), whole, place);
            }
            ("into_iter", Adt(AdtId::OPTION, _)) => return self.intrinsic("option_items", site),
            ("into_iter", Vec(item) | Slice(item) | Array(item, _) | Collection(_, item)) => {
                match self.types.head(whole) {
                    Ref(..) => Slice(Box::new(reference(*item))),
                    _ => Slice(item),
                }
            }
            ("to_vec" | "to_owned", Vec(item) | Slice(item)) | ("to_vec", Array(item, _)) => {
                Vec(item)
            }
            ("as_slice", Vec(item) | Slice(item) | Array(item, _)) => reference(Slice(item)),
            ("to_owned", Str) => String,
            ("as_str", Str | String) | ("clone", Str) => reference(Str),
            ("clone" | "to_owned", _) => owned,
            ("as_ref" | "as_deref", Adt(adt @ (AdtId::OPTION | AdtId::RESULT), mut arguments)) => {
                arguments[0] = reference(arguments[0].clone());
                Adt(adt, arguments)
            }
            ("as_ref" | "borrow" | "deref", _) => reference(ty),
            (_, RustType::Foreign(id)) => return Err(self.looked_into(id, site.callee)),
            _ => {
                let ty = self.known(&ty, site.callee)?;
                let message = match name {
                    "into_iter" => format!("unstub cannot iterate over `{}`", self.describe(&ty)),
                    _ => format!("`{}` has no method `{name}`", self.describe(&ty)),
                };
                return Err(Diagnostic::at(site.callee, message)
                    .help("use it on a slice, a `Vec`, a string or an iterator"));
            }
        };
        self.pass(&mut site, std::slice::from_ref(whole), &result)?;
        Ok(site.terms().remove(0))
    }

    /// `Target::from(value)` and its kind, as the methods that they stand behind.
    pub(super) fn converted_into(
        &mut self,
        name: &str,
        target: &RustType,
        mut site: Site<'_>,
    ) -> Lowering<Term> {
        let marked = self.marked_methods(name);
        if let ([only], RustType::Adt(..)) = (&marked[..], self.types.peel(target))
            && self.marked_method(name, target, &site)?.is_some()
        {
            return self.call_marked(*only, Some(target), site);
        }
        let items = self
            .types
            .peel(target)
            .item()
            .filter(|_| name == "from" && target.collection().is_some());
        let hint = items.map(|item| RustType::Slice(Box::new(item.clone())));
        let whole = self.lower_receiver(&mut site, hint)?;
        let method = match name {
            "from" => "into",
            "try_from" => "try_into",
            "from_iter" => "collect",
            _ => "parse",
        };
        site.turbofish = vec![target.clone()];
        self.converted(method, &whole, site)
    }

    fn converted(&mut self, name: &str, whole: &RustType, site: Site<'_>) -> Lowering<Term> {
        if let ("into" | "collect", Some(target)) = (name, site.turbofish.first()) {
            self.demand(site.expected, target, site.place)?;
        }
        // Whoever takes the items of a map or a set does not sort them.
        let written = site
            .turbofish
            .first()
            .filter(|target| target.collection().is_some())
            .cloned();
        if let ("into" | "collect", Some(target)) = (name, &written) {
            return self.collection(
                whole,
                Site {
                    expected: target,
                    ..site
                },
            );
        }
        let (function, intrinsic) = match (name, self.types.peel(site.expected)) {
            ("into", _) => return self.conversion(site),
            ("collect", RustType::Adt(AdtId::OPTION, _)) => ("from_iter", "collect_options"),
            ("collect", RustType::Adt(AdtId::RESULT, _)) => ("from_iter", "collect_results"),
            ("collect", _) => return self.collection(whole, site),
            ("parse", _) => ("from_str", "parse"),
            _ => ("try_from", "try_into"),
        };
        let target = site.turbofish.first().cloned();
        match self.marked_conversion(function, whole, target.as_ref())? {
            Some(id) => self.call_marked(
                id,
                target.as_ref(),
                Site {
                    turbofish: Vec::new(),
                    ..site
                },
            ),
            None => self.intrinsic(intrinsic, site),
        }
    }

    /// The marked `from` or the like that takes `source`, in an `impl` of `target`.
    fn marked_conversion(
        &mut self,
        name: &str,
        source: &RustType,
        target: Option<&RustType>,
    ) -> Lowering<Option<DefId>> {
        for id in self.marked_methods(name) {
            if !self.is_of_trait(id) {
                continue;
            }
            let declared = self.context.declared(id)?;
            let signature = &declared.signature;
            let ([param], Some(self_type)) = (&signature.params[..], &signature.self_type) else {
                continue;
            };
            let model = &self.context.catalog.model;
            let mut applies = |types: &mut Unifier| {
                let generics = signature.generics.iter();
                let arguments = generics.map_vec(|_| types.fresh(Kind::Any));
                let mut fits = |declared: &RustType, ty| {
                    types.unify(model, &declared.substitute(&arguments), ty)
                };
                fits(&param.ty, source) && target.is_none_or(|target| fits(self_type, target))
            };
            if self.types.trial(&mut applies) {
                return Ok(Some(id));
            }
        }
        Ok(None)
    }

    /// `value.into()`
    pub(super) fn conversion(&mut self, mut site: Site<'_>) -> Lowering<Term> {
        use RustType::{Adt, Array, Bool, Char, Float, Int, Slice, Str, String, Vec};
        let (source, target) = (self.lower_receiver(&mut site, None)?, site.expected);
        if let Some(id) = self.marked_conversion("from", &source, Some(target))? {
            return self.call_marked(
                id,
                None,
                Site {
                    turbofish: vec![],
                    ..site
                },
            );
        }
        if self.types.peel(target).collection().is_some()
            && self.types.peel(&source).item().is_some()
        {
            return self.collection(&source, site);
        }
        self.pass(&mut site, std::slice::from_ref(&source), target)?;
        let place = site.place;
        let term = site.terms().remove(0);
        // What is known now ties the two types together, where they are of one kind.
        let (from, to) = (
            self.types.peel(&source).clone(),
            self.types.peel(target).clone(),
        );
        let is_boxed = matches!(self.types.head(target), RustType::Pointer(..));
        let lapses = self.types.lapses;
        match (&from, &to) {
            (Adt(a, _), Adt(b, _)) if a == b => self.demand(&to, &from, place)?,
            (_, Adt(AdtId::OPTION, item)) => self.demand(&item[0], &from, place)?,
            (
                Vec(a) | Slice(a) | Array(a, _) | RustType::Collection(_, a),
                Vec(b) | Slice(b) | Array(b, _),
            ) => self.demand(b, a, place)?,
            (Str, _) if self.types.openness(&to) == Some(Kind::Any) => {
                self.demand(&to, &String, place)?
            }
            (RustType::Param(_), Int(_) | Float(_))
                if is_boxed && self.types.openness(&from).is_some() =>
            {
                self.demand(&to, &from, place)?
            }
            (RustType::Tuple(_), RustType::Tuple(_)) => self.demand(&to, &from, place)?,
            _ => {}
        }
        self.types.lapses = lapses;
        let (Some(from), Some(to)) = (self.settled(&source), self.settled(target)) else {
            return Ok(term);
        };
        let types = self.hindsight.best(&self.types);
        Ok(match (&from, &to) {
            _ if types.resolve(&from).is_same(&types.resolve(&to)) => term,
            (_, Adt(AdtId::OPTION, _)) => ctor(Variant::SOME, vec![term]),
            (Int(_) | Float(_) | Bool | Char, Int(_) | Float(_) | Char) => {
                self.typed_op(Op::Cast, target, vec![term])
            }
            (Char, Str | String) => operate(Op::Show, vec![term]),
            (Str | String, Vec(_)) => operate(Op::Bytes, vec![term]),
            (_, RustType::Foreign(id)) | (RustType::Foreign(id), _) => {
                return Err(self.looked_into(*id, place));
            }
            _ => {
                let (from, to) = (
                    types.describe(self.model(), &from),
                    types.describe(self.model(), &to),
                );
                return Err(Diagnostic::at(
                    place,
                    format!("unstub cannot see a conversion from `{from}` to `{to}`"),
                )
                .help("build the value with its constructor, or with a `#[helper]` function"));
            }
        })
    }

    /// `items.collect()`, into a sequence or a string.
    fn collection(&mut self, whole: &RustType, mut site: Site<'_>) -> Lowering<Term> {
        let (target, place, item) = (site.expected, site.place, self.fresh());
        let items = RustType::Slice(Box::new(item.clone()));
        self.demand(&items, whole, site.callee)?;
        if let Some(wanted) = self.types.peel(target).item().cloned() {
            self.demand(&wanted, &item, place)?;
        }
        self.pass(&mut site, std::slice::from_ref(whole), target)?;
        let term = site.terms().remove(0);
        if let Some(kind) = self.types.peel(target).collection() {
            return self.sorted(kind, term, place);
        }
        match self.settled(target) { None | Some(RustType::Vec(_) | RustType::Slice(_)) => Ok(term),
            Some(RustType::Str | RustType::String) => {
                let var = self.locals.scratch(0);
                let param = Binding::erased(var);
                let show = Term::lambda(vec![param], self.shown(Term::Var(var), &item, place)?);
                Ok(operate(Op::Join, vec![operate(Op::Map, vec![term, show]), string("")]))
            }
            Some(RustType::Foreign(id)) => Err(self.looked_into(id, place)),
Some(_) => Err(Diagnostic::at(place, "unstub cannot tell how to collect these items")
                .help("name the type, as in `collect::<Vec<_>>()`; a `String`, `Option` or `Result` will also do")),
        }
    }

    /// The collection of this kind that has the items of a sequence.
    pub(super) fn sorted(
        &mut self,
        kind: CollectionKind,
        items: Term,
        place: &dyn ToTokens,
    ) -> Lowering<Term> {
        if !kind.is_keyed() {
            return Ok(items);
        }
        let (items, result) = (vec![Argument::made(items, self.fresh())], self.fresh());
        self.intrinsic(
            if kind.is_map() {
                "sorted_map"
            } else {
                "sorted_set"
            },
            Site::new(items, &result, place),
        )
    }

    /// The marked `fmt` of a type.
    pub(super) fn writer_of(&mut self, ty: &RustType, notation: Notation) -> Option<DefId> {
        let RustType::Adt(adt, _) = *self.types.peel(ty) else {
            return None;
        };
        self.marked_methods("fmt").into_iter().find(|&id| {
        self.context.declared(id).is_ok_and(|declared| {
            let signature = &declared.signature;
            signature.notation() == Some(notation) && matches!(signature.params[0].ty.peeled(), RustType::Adt(own, _) if *own == adt)
        })
    })
    }

    /// A value as `Display` writes it.
    pub(super) fn shown(
        &mut self,
        term: Term,
        ty: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<Term> {
        use RustType::{Bool, Char, Float, Int, Param, Str, String};
        if let Some(writer) = self.writer_of(ty, Notation::Display) {
            return self.call_marked(
                writer,
                None,
                Site::new(vec![Argument::made(term, ty.clone())], &String, place),
            );
        }
        match self.settled(ty) {
            Some(Str | String) => Ok(term),
            None | Some(Bool | Char | Int(_) | Float(_) | Param(_)) => {
                Ok(operate(Op::Show, vec![term]))
            }
            Some(RustType::Foreign(id)) => Err(self.looked_into(id, place)),
            Some(ty) => Err(Diagnostic::at(
                place,
                format!("unstub cannot see how to display `{}`", self.describe(&ty)),
            )
            .help("mark its `fmt` and name that in `using`, or call a `#[helper]` function that gives its text")),
        }
    }

    /// `Default::default()`, for the types of `std` and those that derive it.
    pub(super) fn default_value(&mut self, ty: &RustType, place: &dyn ToTokens) -> Lowering<Term> {
        if let Some(RustType::Adt(id, arguments)) = self.settled(ty)
            && let Some(derived) = self.derived_default(id, &arguments, place)
        {
            return derived;
        }
        Ok(match self.settled(ty) {
            None => Term::Hole,
            Some(RustType::Foreign(_)) => {
                super::operate(unstub_core::Op::Foreign, vec![string("Default::default()")])
            }
            Some(RustType::Array(item, length @ ..=32)) => Term::Seq(
                TypeId::ERASED,
                vec![self.default_value(&item, place)?; length],
            ),
            Some(RustType::Bool) => Term::bool(false),
            Some(RustType::Char) => Term::Literal(Literal::Char('\0')),
            Some(RustType::Int(ty)) => Term::Literal(integer(ty, 0)),
            Some(RustType::Float(ty)) => Term::Literal(Literal::Float(Float::new(ty, 0.0))),
            Some(RustType::Str | RustType::String) => string(""),
            Some(RustType::Adt(AdtId::PHANTOM, _)) => ctor(Variant(0), Vec::new()),
            Some(RustType::Vec(_) | RustType::Slice(_) | RustType::Collection(..)) => {
                Term::Seq(TypeId::ERASED, Vec::new())
            }
            Some(RustType::Adt(AdtId::OPTION, _)) => ctor(Variant::NONE, Vec::new()),
            Some(RustType::Tuple(items)) => {
                let items = items.iter().try_map_vec(|ty| self.default_value(ty, place));
                Term::Tuple(items?)
            }
            Some(_) => {
                let message = format!(
                    "unstub cannot see the default value of `{}`",
                    self.describe(ty)
                );
                return Err(Diagnostic::at(place, message).help(
                    "derive `Default`, or write the value in a `#[helper]` function and call that",
                ));
            }
        })
    }
}
