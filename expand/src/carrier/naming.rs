//! Names for the types that a stub's module does not import.
//!
//! A derive does not know its module's path, so such a type is named through traits:
//!
//! - `<Anchor as Named<HASH, _>>::Ty` reaches any type, but only where `_` can be inferred. That
//!   serves constructors and patterns.
//! - `<Parent as Mentions<N>>::Ty` serves the signatures of local functions. It exists only if
//!   the type is as visible as its parent (E0446) and takes nothing but the parent's parameters.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericArgument, GenericParam, Generics, PathArguments, Visibility};
use unstub_core::Collect;
use unstub_translate::source::mentions::{Mention, Mentions};
use unstub_translate::source::{DefId, Definition, Item};

use super::identity::ItemId;
use super::probe::{is_hidden_by_probe, path_of};
use super::publish::Conditional;
use super::read::Gathered;
use super::wire::{Openness, number};
use super::{Runtime, as_generated};

/// An enum or a struct, as far as naming it goes.
#[derive(Clone, Copy)]
pub struct Datatype<'a> {
    pub name: &'a Ident,
    pub vis: &'a Visibility,
    pub generics: &'a Generics,
}

impl<'a> Datatype<'a> {
    pub fn of(item: &'a Item) -> Option<Self> {
        let (name, vis, generics) = match item {
            Item::Enum(item) => (&item.ident, &item.vis, &item.generics),
            Item::Struct(item) => (&item.ident, &item.vis, &item.generics),
            _ => return None,
        };
        Some(Self {
            name,
            vis,
            generics,
        })
    }

    /// The impl that lets any body construct and match the type.
    pub fn named_impl(self, runtime: &Runtime, id: &ItemId) -> TokenStream {
        let (name, hash) = (as_generated(self.name), number(id.hash()));
        let (parameters, arguments, bounds) = self.generics.split_for_impl();
        quote! {
            #[doc(hidden)]
            impl #parameters #runtime::__private::Named<#hash, #name #arguments>
                for #runtime::__private::Anchor #bounds { type Ty = #name #arguments; }
        }
    }

    /// The impl that names a field's type through this one.
    pub fn mentions_impl(self, runtime: &Runtime, mention: &Mention) -> Option<Conditional> {
        let written = mention.written.as_ref()?;
        self.passed_parameters(mention)?;
        let (name, index) = (as_generated(self.name), number(mention.index as u64));
        let (parameters, arguments, bounds) = self.generics.split_for_impl();
        Some(Conditional {
            needs: Openness::at_most(self.vis),
            items: quote! {
                #[doc(hidden)]
                impl #parameters #runtime::__private::Mentions<#index> for #name #arguments #bounds {
                    type Ty = #written;
                }
            },
        })
    }

    /// A mention's generic arguments, if they are distinct parameters of this type.
    fn passed_parameters(self, mention: &Mention) -> Option<Vec<GenericArgument>> {
        // The impl stands among the probes, where some names are hidden.
        if self.bounds_use_prelude() || is_hidden_by_probe(mention) {
            return None;
        }
        let path = mention.written.as_ref()?;
        let arguments: Vec<_> = match &path.segments.last()?.arguments {
            PathArguments::AngleBracketed(list) => list.args.iter().cloned().collect_vec(),
            _ => Vec::new(),
        };
        let own = self
            .generics
            .params
            .iter()
            .filter(|p| !matches!(p, GenericParam::Const(_)));
        let mut unused = own.map_vec(|p| as_argument(p).to_string());
        for argument in &arguments {
            let text = argument.to_token_stream().to_string();
            unused.remove(unused.iter().position(|name| *name == text)?);
        }
        Some(arguments)
    }

    fn bounds_use_prelude(self) -> bool {
        Mentions::of_generics(self.generics)
            .list
            .iter()
            .any(is_hidden_by_probe)
    }

    /// Arguments for this type in which only `passed` matter.
    fn arguments_around(self, passed: &[GenericArgument]) -> Option<Vec<TokenStream>> {
        let passed = passed.iter().map_vec(|a| a.to_token_stream().to_string());
        let is_unbounded = self.generics.where_clause.is_none();
        let argument = |parameter: &GenericParam| match parameter {
            _ if passed.contains(&as_argument(parameter).to_string()) => {
                Some(as_argument(parameter))
            }
            GenericParam::Lifetime(_) => Some(quote!('static)),
            GenericParam::Type(ty) if is_unbounded && ty.bounds.is_empty() => Some(quote!(())),
            _ => None,
        };
        self.generics.params.iter().try_map_vec(argument)
    }
}

fn as_argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    }
}

/// How a stub's body can name one definition.
#[derive(Clone)]
pub struct Name {
    /// The path to write.
    pub path: TokenStream,
    /// The aliases that the path needs. A path through one cannot be called.
    pub aliases: Vec<TokenStream>,
}

/// The names of all the definitions that a stub reaches.
pub struct Names<'a> {
    gathered: &'a Gathered,
    runtime: &'a Runtime,
    /// For each definition, its name in a type.
    types: Vec<Option<Name>>,
}

impl<'a> Names<'a> {
    pub fn new(gathered: &'a Gathered, runtime: &'a Runtime) -> Self {
        let source = &gathered.source;
        let mut names = Self {
            gathered,
            runtime,
            types: vec![None; source.definitions().count()],
        };
        let stub = source.stub();
        names.follow(
            DefId::STUB,
            Mentions::of_stub(&stub.head, &stub.options.using, TokenStream::new()),
        );
        // Scanning the examples takes a while, and most stubs have named every type by now.
        let is_unnamed = |(id, definition): (DefId, &Definition)| {
            definition.item.is_type() && names.types[id.0].is_none()
        };
        if source.definitions().any(is_unnamed) {
            for (parent, definition) in source.definitions() {
                if parent == DefId::STUB || Datatype::of(&definition.item).is_some() {
                    names.follow(parent, Mentions::of(&definition.item));
                }
            }
        }
        names
    }

    /// Names what `parent` mentions, unless it has a name.
    fn follow(&mut self, parent: DefId, mentions: Mentions) {
        for mention in mentions.list {
            if let Some(&target) = self.gathered.source[parent].links.get(&mention.key)
                && self.types[target.0].is_none()
            {
                self.types[target.0] = match parent {
                    DefId::STUB => Some(Name {
                        path: path_of(&mention),
                        aliases: Vec::new(),
                    }),
                    _ => self.through(parent, &mention, target),
                };
            }
        }
    }

    /// The definition's name in a type, or in a call if it is a function.
    ///
    /// Where no trait leads to it, that is the name it was declared with. Such a type is mostly a
    /// private one, and a stub that can look into it is then in its module.
    pub fn in_type(&self, id: DefId) -> Name {
        self.types[id.0].clone().unwrap_or_else(|| Name {
            path: as_generated(self.gathered.source[id].item.name()).into_token_stream(),
            aliases: Vec::new(),
        })
    }

    /// The definition's name in a constructor or a pattern.
    pub fn in_constructor(&self, id: DefId) -> Name {
        if let Some(name) = self.types[id.0]
            .as_ref()
            .filter(|name| name.aliases.is_empty())
        {
            return name.clone();
        }
        let (runtime, hash) = (self.runtime, number(self.gathered.id(id).hash()));
        let alias = format_ident!("__UnstubData{}", id.0);
        let ty = quote!(<#runtime::__private::Anchor as #runtime::__private::Named<#hash, T>>::Ty);
        Name {
            path: quote!(#alias),
            aliases: vec![quote!(type #alias<T> = #ty;)],
        }
    }

    fn through(&self, parent: DefId, mention: &Mention, target: DefId) -> Option<Name> {
        let datatype = Datatype::of(&self.gathered.source[parent].item)?;
        Datatype::of(&self.gathered.source[target].item)?;
        let Name { path, mut aliases } = self.types[parent.0].clone()?;
        let mut links = self.gathered.links(parent).iter();
        let (_, pointer) = links.find(|(key, _)| *key == mention.key)?;
        if pointer.openness < Openness::at_most(datatype.vis) || !self.gathered.is_exported(parent)
        {
            return None;
        }
        let passed = datatype.passed_parameters(mention)?;
        let arguments = datatype.arguments_around(&passed)?;
        let (runtime, index) = (self.runtime, number(mention.index as u64));
        let alias = format_ident!("__UnstubType{}", target.0);
        aliases.push(quote! {
            type #alias<#(#passed),*> = <#path<#(#arguments),*> as #runtime::__private::Mentions<#index>>::Ty;
        });
        Some(Name {
            path: quote!(#alias),
            aliases,
        })
    }
}
