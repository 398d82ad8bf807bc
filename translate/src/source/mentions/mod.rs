//! The paths in an item that may name other marked items.
//!
//! Each costs a lookup, so locals, primitives and `std` are left out.

mod code;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Fields, FnArg, GenericArgument, Generics, Path, PathArguments, ReturnType, Type};
use syn::{TypeParamBound, WherePredicate, punctuated::Punctuated};
use unstub_core::Collect;

use super::tokens::{any_token, plain};
use super::{Head, Item};

/// Bare capitalized names are nearly always imported variants, which have nothing to look up.
/// Past this many in one item they are taken for such, lest they exhaust `recursion_limit`.
const MAX_BARE_CONSTRUCTORS: usize = 32;

/// Words that never begin the path of a user's item, in byte order.
#[rustfmt::skip]
const NOT_ITEMS: &[&str] = &[
    "Err", "None", "Ok", "Self", "Some", "_", "abstract", "alloc", "as", "async", "await", "become",
    "bool", "box", "break", "char", "const", "continue", "core", "do", "dyn", "else", "enum",
    "extern", "f32", "f64", "false", "final", "fn", "for", "i128", "i16", "i32", "i64", "i8", "if",
    "impl", "in", "isize", "let", "loop", "macro", "match", "mod", "move", "mut", "override",
    "priv", "pub", "ref", "return", "static", "std", "str", "struct", "trait", "true", "try",
    "type", "typeof", "u128", "u16", "u32", "u64", "u8", "unsafe", "unsized", "use", "usize",
    "virtual", "where", "while", "yield",
];

/// A path that may name a marked item.
#[derive(Clone)]
pub struct Mention {
    /// The segments' names, joined by `::`.
    pub key: String,
    /// Its place among the item's mentions.
    pub index: usize,
    /// The segments.
    pub segments: Vec<Ident>,
    /// Whether the path starts with `::`.
    pub is_global: bool,
    /// Whether it stands where a type does.
    pub is_type: bool,
    /// Whether it is worth looking up.
    pub is_looked_up: bool,
    /// The path with its generic arguments, where it is written as a type.
    pub written: Option<Path>,
}

impl Mention {
    /// A mention of a name that a macro has made up.
    pub fn generated(name: Ident) -> Self {
        Self {
            key: name.to_string(),
            index: 0,
            segments: vec![name],
            is_global: false,
            is_type: false,
            is_looked_up: true,
            written: None,
        }
    }

    /// The path as plain Rust, without generic arguments.
    pub fn text(&self) -> String {
        let segments = self.segments.iter().map_vec(Ident::to_string);
        let root = if self.is_global { "::" } else { "" };
        root.to_owned() + &segments.join("::")
    }
}

/// The mentions of one item, in order of first appearance.
#[derive(Default)]
pub struct Mentions {
    /// The mentions so far.
    pub list: Vec<Mention>,
    /// Generic parameters, and what a `use` inside the item imports.
    inner_names: Vec<String>,
    locals: Vec<String>,
    bare_constructors: usize,
}

impl Mentions {
    /// The mentions of a parsed item.
    pub fn of(item: &Item) -> Self {
        let mut found = Self::default();
        match item {
            Item::Enum(item) => {
                found.in_generics(&item.generics);
                item.variants
                    .iter()
                    .for_each(|v| found.in_fields(&v.fields));
            }
            Item::Struct(item) => {
                found.in_generics(&item.generics);
                found.in_fields(&item.fields);
            }
            Item::Alias(item) => {
                found.in_generics(&item.generics);
                found.in_type(&item.ty);
            }
            Item::Const(item) => {
                found.in_type(&item.ty);
                found.in_code(item.expr.to_token_stream());
            }
            Item::Helper(helper) => {
                return Self::of_helper(&helper.head, helper.body.to_token_stream());
            }
            Item::Stub(stub) => {
                let super::Options {
                    examples,
                    properties,
                    using,
                    ..
                } = &stub.options;
                return Self::of_stub(&stub.head, using, quote!(#(#examples,)* #(#properties),*))
                    .with_body(&stub.head, stub.body.as_ref());
            }
        }
        found
    }

    /// The mentions of a helper with this body.
    pub fn of_helper(head: &Head, body: TokenStream) -> Self {
        let mut found = Self::of_head(head);
        found.bind_parameters(head);
        found.in_code(body);
        found
    }

    /// The mentions of a stub with these options.
    pub fn of_stub(head: &Head, using: &[Path], examples: TokenStream) -> Self {
        let mut found = Self::of_head(head);
        found.in_code(quote!(#(#using),*));
        found.in_code(examples);
        found
    }

    /// These mentions of a stub, and those of its written body.
    #[must_use]
    pub fn with_body(mut self, head: &Head, body: Option<&proc_macro2::Group>) -> Self {
        if let Some(body) = body {
            self.bind_parameters(head);
            self.in_code(body.stream());
        }
        self
    }

    fn bind_parameters(&mut self, head: &Head) {
        for input in &head.sig.inputs {
            if let FnArg::Typed(input) = input {
                self.bind(&Vec::from_iter(input.pat.to_token_stream()));
            }
        }
    }

    /// The mentions in the bounds and defaults of parameters.
    pub fn of_generics(generics: &Generics) -> Self {
        let mut found = Self::default();
        found.in_generics(generics);
        found
    }

    fn of_head(head: &Head) -> Self {
        let mut found = Self::default();
        if let Some(owner) = &head.owner {
            found.in_generics(&owner.generics);
            found.in_type(&owner.self_ty);
            owner.types.iter().for_each(|(_, ty)| found.in_type(ty));
        }
        found.in_generics(&head.sig.generics);
        for input in &head.sig.inputs {
            match input {
                FnArg::Typed(input) => found.in_type(&input.ty),
                FnArg::Receiver(receiver) => {
                    if let syn::ReceiverKind::Typed(_, ty) = &receiver.kind {
                        found.in_type(ty);
                    }
                }
            }
        }
        found.in_result(&head.sig.output);
        found
    }

    fn add(&mut self, segments: &[Ident], is_global: bool, is_type: bool) -> Option<&mut Mention> {
        let names = segments.iter().map_vec(plain);
        let first = segments.first()?.to_string();
        let key = names.join("::");
        if matches!(key.as_str(), "self" | "super" | "crate" | "$crate")
            || self.list.iter().any(|mention| mention.key == key)
            || self.inner_names.contains(&first)
            || NOT_ITEMS.binary_search(&first.as_str()).is_ok()
        {
            return None;
        }
        let is_bare_constructor = !is_type && names.len() == 1 && is_capitalized(&key);
        self.bare_constructors += usize::from(is_bare_constructor);
        self.list.push(Mention {
            key,
            index: self.list.len(),
            segments: segments.to_vec(),
            is_global,
            is_type,
            is_looked_up: !is_bare_constructor || self.bare_constructors <= MAX_BARE_CONSTRUCTORS,
            written: None,
        });
        self.list.last_mut()
    }
}

/// The walk over types.
impl Mentions {
    fn in_generics(&mut self, generics: &Generics) {
        let types = generics.type_params().map(|param| &param.ident);
        let consts = generics.const_params().map(|param| &param.ident);
        self.inner_names
            .extend(types.chain(consts).map(Ident::to_string));
        for param in generics.type_params() {
            self.in_bounds(&param.bounds);
            param.default.iter().for_each(|(_, ty)| self.in_type(ty));
        }
        for predicate in generics.where_clause.iter().flat_map(|w| &w.predicates) {
            if let WherePredicate::Type(predicate) = predicate {
                self.in_bounds(&predicate.bounds);
            }
        }
    }

    fn in_bounds(&mut self, bounds: &Punctuated<TypeParamBound, syn::Token![+]>) {
        for bound in bounds {
            if let TypeParamBound::Trait(bound) = bound {
                self.in_arguments(&bound.path);
            }
        }
    }

    fn in_fields(&mut self, fields: &Fields) {
        fields.iter().for_each(|field| self.in_type(&field.ty));
    }

    fn in_result(&mut self, result: &ReturnType) {
        if let ReturnType::Type(_, ty) = result {
            self.in_type(ty);
        }
    }

    fn in_type(&mut self, ty: &Type) {
        match ty {
            Type::Array(ty) => {
                self.in_type(&ty.elem);
                self.in_code(ty.len.to_token_stream());
            }
            Type::FnPtr(ty) => {
                ty.inputs.iter().for_each(|input| self.in_type(&input.ty));
                self.in_result(&ty.output);
            }
            Type::Group(ty) => self.in_type(&ty.elem),
            Type::Paren(ty) => self.in_type(&ty.elem),
            Type::Reference(ty) => self.in_type(&ty.elem),
            Type::Slice(ty) => self.in_type(&ty.elem),
            Type::ImplTrait(ty) => self.in_bounds(&ty.bounds),
            Type::TraitObject(ty) => self.in_bounds(&ty.bounds),
            Type::Tuple(ty) => ty.elems.iter().for_each(|ty| self.in_type(ty)),
            Type::Path(ty) if ty.qself.is_none() => {
                let path = &ty.path;
                let segments = path.segments.iter().map_vec(|s| s.ident.clone());
                if let Some(mention) = self.add(&segments, path.leading_colon.is_some(), true) {
                    mention.written = Some(path.clone());
                }
                self.in_arguments(path);
            }
            _ => {}
        }
    }

    fn in_arguments(&mut self, path: &Path) {
        for segment in &path.segments {
            match &segment.arguments {
                PathArguments::None => {}
                PathArguments::AngleBracketed(list) => {
                    for argument in &list.args {
                        match argument {
                            GenericArgument::Type(ty) => self.in_type(ty),
                            GenericArgument::AssocType(binding) => self.in_type(&binding.ty),
                            _ => {}
                        }
                    }
                }
                PathArguments::Parenthesized(call) => {
                    call.inputs.iter().for_each(|input| self.in_type(&input.ty));
                    self.in_result(&call.output);
                }
            }
        }
    }
}

/// The key of the link to another marked method of the same `impl`, if the code has its name.
/// Methods cannot be looked up, so their name is all there is to go by.
pub fn sibling_link(code: &TokenStream, sibling: &Ident) -> Option<String> {
    let mut is_name = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == sibling);
    any_token(code.clone(), &mut is_name).then(|| format!("Self::{}", sibling.unraw()))
}

/// Whether a name looks like a type's or a variant's, and not like a constant's.
pub fn is_capitalized(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_words_can_be_searched() {
        assert!(super::NOT_ITEMS.is_sorted());
    }
}
