//! The methods of collections that a body may call with no `using`.
//!
//! The calculus sees each collection as a plain sequence, so only the signature tells which of
//! these make sense. They reach the search as components, and cost other stubs nothing.

use unstub_core::{Collect, Helper, IntType, Type};
use unstub_print::model::{
    AdtId, CollectionKind, Component, Param, Passing, RustType, Signature, reference,
};

use super::body::{self, Receiver};
use super::types::Instances;
use super::{Context, Lowering};

const POSITION: RustType = RustType::Int(IntType::Usize);

/// A method at one type: the function of the prelude, its parameters and its result.
struct Method(Receiver, &'static str, Vec<RustType>, RustType);

impl Context<'_> {
    /// The components for the collections that the stub reaches. The model's are filled in too.
    pub(super) fn collection_methods(
        &mut self,
        instances: &mut Instances,
    ) -> Lowering<Vec<unstub_core::Component>> {
        let stub = &self.catalog.model.stub;
        let inputs = self.held_by(stub.params.iter().map_vec(|param| param.ty.clone()));
        let outputs = self.held_by(vec![stub.result.clone()]);
        let changed = self.held_by(
            stub.changed()
                .into_iter()
                .map_vec(|index| stub.params[index].ty.clone()),
        );
        let mut methods = Vec::new();
        for ty in inputs
            .iter()
            .chain(outputs.iter().filter(|ty| !inputs.contains(ty)))
        {
            let is_keyed = ty.collection().is_some_and(CollectionKind::is_keyed);
            if is_keyed {
                methods.extend(keyed(ty, outputs.contains(ty)));
            } else if changed.contains(ty) {
                methods.extend(ordered(ty, inputs.contains(&POSITION)));
            }
        }
        let mut components = Vec::new();
        for Method(table, name, params, result) in methods {
            let code: Helper = body::standard(self, table, name)?;
            let types = params
                .iter()
                .try_map_vec(|ty| self.instance(instances, ty))?;
            let ty = Type::Fun(types, self.instance(instances, &result)?);
            let (helper, ty) = (self.library.add_helper(code), self.library.types.intern(ty));
            components.push(unstub_core::Component {
                helper,
                ty,
                is_listed: false,
            });
            let mut params = params.into_iter().map_vec(|ty| Param {
                name: None,
                ty,
                passing: Passing::Plain,
            });
            if table == Receiver::Changed {
                params[0].passing = Passing::Mut;
            }
            let signature = Signature {
                name: name.into(),
                has_receiver: true,
                params,
                result,
                ..Signature::default()
            };
            self.catalog.model.components.push(Component {
                definition: self.stub,
                position: usize::MAX,
                is_constant: false,
                is_standard: true,
                signature,
            });
        }
        Ok(components)
    }

    /// These types and all that their values can hold, without references and pointers.
    fn held_by(&self, mut pending: Vec<RustType>) -> Vec<RustType> {
        let (model, mut found) = (&self.catalog.model, Vec::new());
        while let Some(ty) = pending.pop() {
            let ty = ty.peeled();
            if matches!(ty, RustType::Function(_)) || found.contains(ty) {
                continue;
            }
            match ty {
                RustType::Adt(id, arguments) => (0..model.adt(*id).variants.len())
                    .for_each(|variant| pending.extend(model.field_types(*id, arguments, variant))),
                _ => pending.extend(ty.children().into_iter().cloned()),
            }
            found.push(ty.clone());
        }
        found
    }
}

fn change(name: &'static str, ty: &RustType, others: &[RustType]) -> Method {
    let params = [&[reference(ty.clone())], others].concat();
    Method(Receiver::Changed, name, params, ty.to_owning())
}

/// The methods of a map or a set, and those that make one if it `is_made`.
fn keyed(ty: &RustType, is_made: bool) -> Vec<Method> {
    let RustType::Collection(kind, item) = ty else {
        return Vec::new();
    };
    let (arguments, this) = (kind.arguments(item), reference(ty.clone()));
    let key = arguments[0].clone();
    let sought = reference(match key.peeled() {
        RustType::String => RustType::Str,
        RustType::Str if matches!(key, RustType::Ref(..)) => RustType::Str,
        _ => key.clone(),
    });
    let items = vec![RustType::Collection(CollectionKind::Iterator, item.clone())];
    let Some(value) = arguments.get(1) else {
        let made = vec![
            change("insert_item", ty, &[key]),
            change("remove_item", ty, &[sought]),
            Method(Receiver::Syntax, "sorted_set", items, ty.clone()),
        ];
        return if is_made { made } else { Vec::new() };
    };
    let (params, found) = (vec![this, sought.clone()], reference(value.clone()));
    let mut methods = vec![
        Method(
            Receiver::Map,
            "get",
            params.clone(),
            RustType::Adt(AdtId::OPTION, vec![found.clone()]),
        ),
        Method(
            Receiver::Map,
            "contains_key",
            params.clone(),
            RustType::Bool,
        ),
        Method(Receiver::Syntax, "value_of_key", params, found),
    ];
    if is_made {
        let entry = [key.clone(), value.clone()];
        methods.extend([
            change("insert_key", ty, &entry),
            change("or_insert", ty, &entry),
            change("remove_key", ty, &[sought]),
            Method(Receiver::Syntax, "sorted_map", items, ty.clone()),
        ]);
        match value {
            RustType::Int(_) | RustType::Float(_) => {
                methods.push(change("add_to_entry", ty, &entry))
            }
            RustType::Vec(item) => {
                methods.push(change("push_to_entry", ty, &[key, (**item).clone()]))
            }
            _ => {}
        }
    }
    methods
}

/// The changes to a sequence that no operation of the calculus makes.
fn ordered(ty: &RustType, has_positions: bool) -> Vec<Method> {
    let Some(item) = ty.item() else {
        return Vec::new();
    };
    let (mut methods, placed) = (Vec::new(), [POSITION, item.clone()]);
    let grows = matches!(ty, RustType::Vec(_) | RustType::Collection(..));
    if grows {
        methods.extend([change("pop", ty, &[]), change("pop_front", ty, &[])]);
    }
    if has_positions {
        methods.extend([
            change("assign_at", ty, &placed),
            change("swap", ty, &[POSITION, POSITION]),
        ]);
    }
    if has_positions && grows {
        methods.extend([
            change("truncate", ty, &[POSITION]),
            change("remove_at", ty, &[POSITION]),
            change("insert_at", ty, &placed),
        ]);
    }
    methods
}
