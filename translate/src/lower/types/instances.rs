//! Turns Rust types into types of the calculus, one instance of a generic definition at a time.

use unstub_core::{Abilities, Collect, DataId, Type, TypeId, Types};
use unstub_print::model::{AdtId, Bounds, Model, RustType};

use super::size;
use crate::diagnostic::Diagnostic;
use crate::limits::{MAX_TYPE_SIZE, MAX_TYPES};
use crate::lower::Lowering;
use crate::source::{DefId, Source};

/// The types that a stub's signature and components reach.
#[derive(Default)]
pub struct Instances {
    /// The type parameters and foreign types.
    opaque: Vec<(RustType, TypeId)>,
    /// For each definition, its instances by their arguments.
    data: Vec<Vec<(Vec<TypeId>, TypeId)>>,
    undefined: Vec<(DataId, AdtId, Vec<RustType>)>,
    /// In the order of the ids.
    rust_types: Vec<(TypeId, RustType)>,
}

impl Instances {
    /// The type of the calculus for `ty`, which is in terms of the stub's parameters.
    pub fn lower(
        &mut self,
        source: &Source,
        model: &Model,
        types: &mut Types,
        ty: &RustType,
    ) -> Lowering<TypeId> {
        let id = self.intern(model, types, ty);
        while let Some((data, adt, arguments)) = self.undefined.pop() {
            let is_endless = arguments.iter().map(size).sum::<usize>() > MAX_TYPE_SIZE;
            if is_endless || self.rust_types.len() > MAX_TYPES {
                return Err(endless(source, model, adt));
            }
            let variants = (0..model.adt(adt).variants.len()).map_vec(|variant| {
                let fields = model.field_types(adt, &arguments, variant);
                self.all(model, types, &fields)
            });
            types.define(data, variants);
            let own = RustType::Adt(adt, arguments.clone());
            let orders = |is_total| is_ordered(model, &own, is_total, &mut Vec::new());
            types.derive(
                data,
                Abilities {
                    equate: true,
                    compare: orders(false),
                    order: orders(true),
                },
            );
            for (index, variant) in model.adt(adt).variants.iter().enumerate() {
                if variant.deprecated {
                    types.retire(data, unstub_core::Variant(index));
                }
                let fields = variant
                    .fields
                    .iter()
                    .filter_map(|field| field.name.as_ref());
                let names = [&variant.name].into_iter().chain(fields);
                types.name_next(data, names.map_vec(|name| name.replace("r#", "")));
            }
        }
        Ok(id)
    }

    /// Each type reached so far, without outer references and pointers.
    pub fn reached(&self) -> impl Iterator<Item = &RustType> {
        self.rust_types.iter().map(|entry| &entry.1)
    }

    /// Tells the model which Rust type is behind each type of the calculus.
    pub fn record(self, model: &mut Model, types: &Types) {
        model.instances = vec![(DataId::ORDERING, AdtId::ORDERING)];
        for (id, ty) in &self.rust_types {
            if let (Some(data), RustType::Adt(adt, _)) = (types.as_data(*id), ty)
                && data != DataId::ORDERING
            {
                model.instances.push((data, *adt));
            }
        }
        model.types = self.rust_types;
    }

    fn all(&mut self, model: &Model, types: &mut Types, list: &[RustType]) -> Vec<TypeId> {
        list.iter().map_vec(|ty| self.intern(model, types, ty))
    }

    fn intern(&mut self, model: &Model, types: &mut Types, ty: &RustType) -> TypeId {
        let id = match ty {
            RustType::Ref(_, to) | RustType::Pointer(_, to) => {
                return self.intern(model, types, to);
            }
            RustType::Bool => TypeId::BOOL,
            RustType::Char => TypeId::CHAR,
            RustType::Str | RustType::String => TypeId::STR,
            RustType::Int(kind) => types.intern(Type::Int(*kind)),
            RustType::Float(kind) => types.intern(Type::Float(*kind)),
            RustType::Tuple(items) => {
                let items = self.all(model, types, items);
                types.tuple(items)
            }
            RustType::Vec(item)
            | RustType::Slice(item)
            | RustType::Array(item, _)
            | RustType::Collection(_, item) => {
                let item = self.intern(model, types, item);
                types.seq(item)
            }
            RustType::Function(function) => {
                let params = self.all(model, types, &function.params);
                let result = self.intern(model, types, &function.result);
                types.intern(Type::Fun(params, result))
            }
            RustType::Param(_) | RustType::Foreign(_) => self.opaque(model, types, ty),
            RustType::Adt(adt, arguments) => self.datatype(model, types, *adt, arguments),
        };
        if let Err(at) = self.rust_types.binary_search_by_key(&id, |entry| entry.0) {
            self.rust_types.insert(at, (id, ty.clone()));
        }
        id
    }

    fn opaque(&mut self, model: &Model, types: &mut Types, ty: &RustType) -> TypeId {
        if let Some(known) = self.opaque.iter().find(|known| known.0 == *ty) {
            return known.1;
        }
        let bounds = match ty {
            RustType::Param(index) => model.stub.generics[*index].bounds,
            _ => Bounds::default(),
        };
        let id = types.opaque(Abilities {
            equate: bounds.partial_eq,
            compare: bounds.partial_ord,
            order: bounds.ord,
        });
        self.opaque.push((ty.clone(), id));
        id
    }

    fn datatype(
        &mut self,
        model: &Model,
        types: &mut Types,
        adt: AdtId,
        arguments: &[RustType],
    ) -> TypeId {
        let ids = self.all(model, types, arguments);
        self.data.resize(model.adts.len(), Vec::new());
        if let Some(known) = self.data[adt.0].iter().find(|known| known.0 == ids) {
            return known.1;
        }
        let id = match adt {
            AdtId::OPTION => types.option(ids[0]),
            AdtId::RESULT => types.result(ids[0], ids[1]),
            AdtId::ORDERING => TypeId::ORDERING,
            _ => {
                let (data, ty) = types.declare();
                self.undefined.push((data, adt, arguments.to_vec()));
                ty
            }
        };
        self.data[adt.0].push((ids, id));
        id
    }
}

/// Whether `ty` has `<`, and `cmp` if it `is_total`, by derives all the way down. Only then does
/// the evaluator order its values as Rust will.
fn is_ordered(model: &Model, ty: &RustType, is_total: bool, seen: &mut Vec<RustType>) -> bool {
    let has = |partial: bool, total: bool| if is_total { total } else { partial };
    let parts = match ty {
        RustType::Param(index) => {
            let bounds = model.stub.generics[*index].bounds;
            return has(bounds.partial_ord, bounds.ord);
        }
        RustType::Float(_) => return !is_total,
        RustType::Foreign(_) | RustType::Function(_) | RustType::Collection(..) => return false,
        RustType::Adt(AdtId::OPTION | AdtId::RESULT | AdtId::ORDERING, arguments) => {
            arguments.clone()
        }
        RustType::Adt(..) if seen.contains(ty) => return true,
        RustType::Adt(id, arguments) => {
            let adt = model.adt(*id);
            if !has(adt.traits.partial_ord, adt.traits.ord) || seen.len() > MAX_TYPE_SIZE {
                return false;
            }
            seen.push(ty.clone());
            let fields =
                (0..adt.variants.len()).flat_map(|at| model.field_types(*id, arguments, at));
            fields.chain(arguments.clone()).collect_vec()
        }
        _ => ty.children().into_iter().cloned().collect_vec(),
    };
    parts
        .iter()
        .all(|part| is_ordered(model, part, is_total, seen))
}

fn endless(source: &Source, model: &Model, adt: AdtId) -> Diagnostic {
    let adt = model.adt(adt);
    let name = source[adt.definition.unwrap_or(DefId::STUB)].item.name();
    Diagnostic::at(name, "unstub does not support polymorphic recursion")
        .note(format!(
            "`{name}` is reached at ever more type arguments, past the limit of \
             {MAX_TYPES} types of {MAX_TYPE_SIZE} parts each"
        ))
        .help("where a type holds itself, give it the same type arguments")
}
