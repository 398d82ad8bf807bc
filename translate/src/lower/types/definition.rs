//! Reads the definitions of the user's enums and structs.

use syn::{Attribute, Fields, Generics, Ident};
use unstub_core::Collect;
use unstub_core::ordered::Map;
use unstub_print::model::{Adt, AdtId, Field, RustType, Shape, Traits, Variant};

use super::discriminants::in_order;
use super::{Catalog, Scope};
use crate::limits::MAX_TYPE_SIZE;
use crate::source::function::arguments;
use crate::source::tokens::plain;
use crate::source::{Access, DefId, Item, text};

/// What enums and structs have in common.
struct Outline<'s> {
    attributes: &'s [Attribute],
    generics: &'s Generics,
    /// Each with its place in the definition.
    variants: Vec<(usize, &'s [Attribute], &'s Ident, &'s Fields)>,
}

impl<'s> Outline<'s> {
    fn of(item: &'s Item) -> Self {
        match item {
            Item::Enum(item) => Self {
                attributes: &item.attrs,
                generics: &item.generics,
                variants: in_order(item)
                    .into_iter()
                    .map_vec(|(position, v)| (position, &v.attrs[..], &v.ident, &v.fields)),
            },
            Item::Struct(item) => Self {
                attributes: &[],
                generics: &item.generics,
                variants: vec![(0, &item.attrs, &item.ident, &item.fields)],
            },
            _ => unreachable!("only enums and structs are declared"),
        }
    }
}

/// What a type's attributes say. Whoever gathered it has added those for the impls beside it.
fn traits(item: &Item) -> Traits {
    let attributes = match item {
        Item::Enum(item) => &item.attrs[..],
        Item::Struct(item) => &item.attrs,
        _ => &[],
    };
    let has = |name: &str, word: &str| {
        let named = attributes.iter().filter(|attr| attr.path().is_ident(name));
        named
            .flat_map(arguments)
            .any(|tree| tree.to_string() == word)
    };
    Traits {
        copy: has("derive", "Copy"),
        partial_eq: has("derive", "PartialEq"),
        partial_ord: has("derive", "PartialOrd"),
        ord: has("derive", "PartialOrd") && has("derive", "Ord"),
        drop: has("mirror", "drop"),
        packed: has("repr", "packed"),
    }
}

impl Catalog<'_> {
    /// The id of an enum or struct. Its fields follow in [`Catalog::read_definitions`].
    pub(super) fn declare(&mut self, id: DefId) -> AdtId {
        if let Some(known) = self.ids[id.0] {
            return known;
        }
        let definition = &self.source[id];
        let outline = Outline::of(&definition.item);
        let is_open = |attributes: &[Attribute]| {
            let is_mark = |attribute: &Attribute| attribute.path().is_ident("non_exhaustive");
            definition.access == Access::Outside && attributes.iter().any(is_mark)
        };
        let variant =
            |&(position, attributes, name, fields): &(_, &[Attribute], &Ident, &Fields)| Variant {
                name: name.to_string(),
                position,
                shape: match fields {
                    Fields::Named(_) => Shape::Named,
                    Fields::Unnamed(_) => Shape::Tuple,
                    Fields::Unit => Shape::Unit,
                },
                non_exhaustive: is_open(attributes),
                deprecated: matches!(definition.item, Item::Enum(_))
                    && attributes.iter().any(|it| it.path().is_ident("deprecated")),
                fields: Vec::new(),
            };
        let generics = outline.generics.type_params();
        let adt = self.add(Adt {
            name: definition.item.name().to_string(),
            definition: Some(id),
            is_struct: matches!(definition.item, Item::Struct(_)),
            generics: generics.map_vec(|param| plain(&param.ident)),
            lifetimes: outline.generics.lifetimes().count(),
            has_constants: outline.generics.const_params().next().is_some(),
            non_exhaustive: is_open(outline.attributes),
            traits: traits(&definition.item),
            variants: outline.variants.iter().map_vec(variant),
        });
        self.ids[id.0] = Some(adt);
        self.unread.push((adt, id));
        adt
    }

    /// The enums with a variant of this name.
    pub fn enums_with(&mut self, name: &str) -> Vec<DefId> {
        let mut found = Vec::new();
        for (id, definition) in self.source.definitions() {
            if matches!(definition.item, Item::Enum(_)) {
                let adt = self.declare(id);
                found.extend(self.variant(adt, name).map(|_| id));
            }
        }
        self.read_definitions();
        found
    }

    pub(super) fn add(&mut self, adt: Adt) -> AdtId {
        let mut positions = Map::new();
        for (index, variant) in adt.variants.iter().enumerate() {
            positions.insert(variant.name.trim_start_matches("r#").to_owned(), index);
        }
        self.variants.push(positions);
        self.model.adts.push(adt);
        AdtId(self.model.adts.len() - 1)
    }

    pub(super) fn read_definitions(&mut self) {
        while let Some((adt, id)) = self.unread.pop() {
            let generics = &self.model.adt(adt).generics;
            let params = (0..generics.len()).map_vec(RustType::Param);
            let mut scope = Scope::new(id);
            scope.names = generics.iter().cloned().zip(params.clone()).collect_vec();
            scope
                .names
                .push(("Self".into(), RustType::Adt(adt, params)));
            let Outline {
                generics, variants, ..
            } = Outline::of(&self.source[id].item);
            scope.constants = generics.const_params().map_vec(|param| plain(&param.ident));
            for (index, (.., fields)) in variants.into_iter().enumerate() {
                let fields = fields.iter().map(|field| self.field(&mut scope, field));
                self.model.adts[adt.0].variants[index].fields = fields.collect_vec();
            }
        }
    }

    fn field(&mut self, scope: &mut Scope, field: &syn::Field) -> Field {
        let definition = &self.source[scope.definition];
        self.room = MAX_TYPE_SIZE;
        // A field that no signature could have is still carried along.
        let ty = self.part(scope, &field.ty);
        Field {
            name: field.ident.as_ref().map(Ident::to_string),
            ty: ty.unwrap_or_else(|error| self.foreign(text(&field.ty), |_| error)),
            visible: matches!(definition.item, Item::Enum(_))
                || definition.access.can_see(&field.vis),
        }
    }
}
