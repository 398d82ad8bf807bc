//! What the types, variants, fields and components of a problem are called.

use unstub_core::{
    Collect, ComponentId, DataKind, FloatType, IntType, Problem, Type, TypeId, Types, Variant,
};

use super::sexp::Sexp;
use crate::model::{self, Model, RustType};

/// The names in use for one problem.
pub struct Names<'a> {
    problem: &'a Problem,
    model: &'a Model,
    /// The user's datatypes and the opaque types. All others are spelt by their structure.
    nominal: Vec<Nominal>,
    /// Each type that was met, as it is written.
    written: Vec<(RustType, TypeId)>,
}

struct Nominal {
    ty: TypeId,
    name: Sexp,
    /// How many types of the same name were met before it.
    rank: usize,
}

impl<'a> Names<'a> {
    /// Names every type that the stub's signature and its components reach.
    pub fn new(types: &Types, problem: &'a Problem, model: &'a Model) -> Self {
        let mut pending: Vec<(RustType, TypeId)> = Vec::new();
        let mut add = |signature: &model::Signature, params: &[TypeId], result| {
            let written = signature.params.iter().map(|param| param.ty.clone());
            pending.extend(written.zip(params.iter().copied()));
            pending.push((signature.result.clone(), result));
        };
        add(&model.stub, &problem.params, problem.result);
        for (written, component) in model.components.iter().zip(&problem.components) {
            match types.get(component.ty) {
                Type::Fun(params, result) => add(&written.signature, params, *result),
                _ => add(&written.signature, &[], component.ty),
            }
        }
        let mut names = Names {
            problem,
            model,
            nominal: Vec::new(),
            written: Vec::new(),
        };
        let mut next = 0;
        while let Some((written, ty)) = pending.get(next) {
            let inner = names.visit(types, written.peeled(), *ty);
            pending.extend(inner);
            next += 1;
        }
        names.written = pending;
        names
    }

    /// Names `ty` if it is nominal, and gives the types in it that remain to be visited.
    fn visit(&mut self, types: &Types, written: &RustType, ty: TypeId) -> Vec<(RustType, TypeId)> {
        let declared = types
            .as_data(ty)
            .is_some_and(|id| types.kind(id) == DataKind::Declared);
        if declared || matches!(types.get(ty), Type::Opaque(_)) {
            if self.nominal.iter().any(|known| known.ty == ty) {
                return Vec::new();
            }
            let name = self.spell(written);
            let rank = self
                .nominal
                .iter()
                .filter(|known| known.name == name)
                .count();
            self.nominal.push(Nominal { ty, name, rank });
        }
        let inner = match types.get(ty) {
            Type::Fun(params, result) => [&params[..], &[*result]].concat(),
            _ => types.parts(ty),
        };
        let written: Vec<RustType> = match written {
            RustType::Adt(id, arguments) => (0..self.model.adt(*id).variants.len())
                .flat_map(|variant| self.model.field_types(*id, arguments, variant))
                .collect_vec(),
            _ => written.children().into_iter().cloned().collect_vec(),
        };
        written.into_iter().zip(inner).collect_vec()
    }

    /// A Rust type without what the calculus cannot see, so that boxing a field changes no name.
    fn spell(&self, written: &RustType) -> Sexp {
        let written = written.peeled();
        let inner = written.children().into_iter().map_vec(|ty| self.spell(ty));
        let head = match written {
            RustType::Adt(id, _) => &self.model.adt(*id).name,
            RustType::Param(index) => return Sexp::form("param", vec![Sexp::word(index)]),
            RustType::Foreign(id) => {
                let text = self.model.foreign[id.0]
                    .text
                    .replace(char::is_whitespace, "");
                return Sexp::form("foreign", vec![Sexp::Text(text)]);
            }
            RustType::Bool => "bool",
            RustType::Char => "char",
            RustType::Int(ty) => ty.name(),
            RustType::Float(ty) => ty.name(),
            RustType::Str | RustType::String => "str",
            RustType::Tuple(_) => return Sexp::form("tuple", inner),
            RustType::Function(_) => "fn",
            _ => "seq",
        };
        if inner.is_empty() {
            Sexp::word(&head)
        } else {
            Sexp::form(head, inner)
        }
    }

    pub fn write_type(&self, types: &Types, ty: TypeId) -> Option<Sexp> {
        let form = |head, parts: &[TypeId]| {
            let parts = parts.iter().map(|&part| self.write_type(types, part));
            Some(Sexp::form(head, parts.try_collect_vec()?))
        };
        let word = |word: &str| Some(Sexp::word(&word));
        let nominal = || {
            let found = self.nominal.iter().find(|known| known.ty == ty)?;
            Some(ranked(found.name.clone(), found.rank))
        };
        match types.get(ty) {
            Type::Tuple(items) => form("tuple", items),
            Type::Fun(params, result) => form("fn", &[&params[..], &[*result]].concat()),
            Type::Seq(element) => form("seq", &[*element]),
            Type::Int(ty) => word(ty.name()),
            Type::Float(ty) => word(ty.name()),
            Type::Char => word("char"),
            Type::Str => word("str"),
            Type::Opaque(_) => nominal(),
            Type::Data(id) => match types.kind(*id) {
                DataKind::Bool => word("bool"),
                DataKind::Ordering => word("std::Ordering"),
                DataKind::Option(item) => form("std::Option", &[item]),
                DataKind::Result(ok, error) => form("std::Result", &[ok, error]),
                DataKind::Declared => nominal(),
            },
        }
    }

    pub fn read_type(&self, types: &mut Types, sexp: &Sexp) -> Option<TypeId> {
        let (name, rank) = unranked(sexp)?;
        if let Some(found) = self
            .nominal
            .iter()
            .find(|n| n.rank == rank && n.name == *name)
        {
            return Some(found.ty);
        }
        let (head, rest) = sexp.as_form()?;
        // A lock may be older than the support for a standard type.
        if let ("foreign", [Sexp::Text(text)]) = (head, rest) {
            let plain = |text: &str| {
                text.replace(char::is_whitespace, "")
                    .replace("'static,", "")
                    .replace("'_,", "")
                    .replace("'a,", "")
            };
            let mut known = self.written.iter();
            let is_it = |ty: &RustType| {
                plain(&self.model.describe(ty)) == plain(text)
                    || text.starts_with("PhantomData<") && self.model.describe(ty) == "PhantomData"
            };
            return known.find(|entry| is_it(&entry.0)).map(|entry| entry.1);
        }
        let mut parts = Vec::new();
        for part in rest {
            parts.push(self.read_type(types, part)?);
        }
        Some(match (head, &parts[..]) {
            ("tuple", _) => types.tuple(parts),
            ("fn", [params @ .., result]) => types.intern(Type::Fun(params.to_vec(), *result)),
            ("seq", &[element]) => types.seq(element),
            ("std::Option", &[item]) => types.option(item),
            ("std::Result", &[ok, error]) => types.result(ok, error),
            ("std::Ordering", []) => TypeId::ORDERING,
            ("bool", []) => TypeId::BOOL,
            ("char", []) => TypeId::CHAR,
            ("str", []) => TypeId::STR,
            (_, []) => types.intern(number_type(head)?),
            _ => return None,
        })
    }

    /// The names of a datatype's variants, in order.
    pub fn variants(&self, types: &Types, ty: TypeId) -> Option<Vec<&'a str>> {
        let id = types.as_data(ty)?;
        Some(match types.kind(id) {
            DataKind::Bool => vec!["false", "true"],
            DataKind::Ordering => vec!["Less", "Equal", "Greater"],
            DataKind::Option(_) => vec!["None", "Some"],
            DataKind::Result(..) => vec!["Ok", "Err"],
            DataKind::Declared => {
                let variants = &self.model.adt(self.model.adt_of(id)?).variants;
                variants.iter().map_vec(|variant| &*variant.name)
            }
        })
    }

    /// The name of a field of a variant, a struct or a tuple: its position, if it has no other.
    pub fn field(&self, types: &Types, ty: TypeId, variant: Variant, index: usize) -> String {
        let named = || {
            let adt = self.model.adt(self.model.adt_of(types.as_data(ty)?)?);
            adt.variants.get(variant.0)?.fields.get(index)?.name.clone()
        };
        named().unwrap_or_else(|| index.to_string())
    }

    /// The name of a component. Its type tells the instances of a generic helper apart.
    pub fn component(&self, types: &Types, id: ComponentId) -> Option<Sexp> {
        let key = |index: usize| {
            let name = &self.model.components[index].signature.name;
            (name, self.problem.components[index].ty)
        };
        let (name, ty) = key(id.0);
        let rank = (0..id.0)
            .filter(|&earlier| key(earlier) == (name, ty))
            .count();
        let name = ranked(Sexp::word(name), rank);
        Some(Sexp::form("using", vec![name, self.write_type(types, ty)?]))
    }

    pub fn problem(&self) -> &'a Problem {
        self.problem
    }
}

/// Tells apart things of one name, by the order in which they are met.
fn ranked(name: Sexp, rank: usize) -> Sexp {
    match rank {
        0 => name,
        _ => Sexp::form("#", vec![Sexp::word(&rank), name]),
    }
}

fn unranked(sexp: &Sexp) -> Option<(&Sexp, usize)> {
    match sexp.as_form()? {
        ("#", [rank, name]) => Some((name, rank.as_word()?.parse().ok()?)),
        _ => Some((sexp, 0)),
    }
}

/// The integer or float type of this name.
pub fn number_type(name: &str) -> Option<Type> {
    let float = || FloatType::named(name).map(Type::Float);
    IntType::named(name).map(Type::Int).or_else(float)
}
