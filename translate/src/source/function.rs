//! A marked function as it is written, and the `impl` around it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, ImplItem, ItemImpl, Macro, Meta, Signature, Token, Visibility};
use unstub_core::Collect;

use super::tokens::{any_token, is_punct, unwrap_fragment};
use super::{Head, Helper, Item, Owner, Stub};
use crate::diagnostic::Diagnostic;

/// A function whose body is left unparsed, and may be `;`.
#[derive(Clone)]
pub struct Function {
    /// Its outer attributes.
    pub attrs: Vec<Attribute>,
    /// Its visibility.
    pub vis: Visibility,
    /// Its signature.
    pub sig: Signature,
    /// Its braces, if it has any.
    pub body: Option<Group>,
}

impl Parse for Function {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let attrs = input.call(Attribute::parse_outer)?;
        let (vis, sig) = (input.parse()?, input.parse()?);
        let body = match unwrap_fragment(input.parse()?) {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
            tree if is_punct(&tree, ';') => None,
            tree => return Err(syn::Error::new(tree.span(), "expected a body")),
        };
        Ok(Self {
            attrs,
            vis,
            sig,
            body,
        })
    }
}

/// How a function is made known to unstub.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// `#[synthesize]`.
    Stub,
    /// `#[helper]`.
    Helper,
}

impl Mark {
    /// The mark that an attribute is, under whatever path.
    pub fn of(attribute: &Attribute) -> Option<Self> {
        let name = &attribute.path().segments.last()?.ident;
        if name == "synthesize" {
            Some(Self::Stub)
        } else if name == "helper" {
            Some(Self::Helper)
        } else {
            None
        }
    }

    /// Removes the first mark from a list of attributes.
    pub fn take(attrs: &mut Vec<Attribute>) -> Option<(Self, Attribute)> {
        let mut marks = attrs.iter().enumerate();
        let (index, mark) = marks.find_map(|(index, attr)| Some((index, Self::of(attr)?)))?;
        Some((mark, attrs.remove(index)))
    }
}

/// What stands in the parentheses of an attribute.
pub fn arguments(attribute: &Attribute) -> TokenStream {
    match &attribute.meta {
        Meta::List(list) => list.tokens.clone(),
        _ => TokenStream::new(),
    }
}

impl Function {
    /// The function that an item of an `impl` is, if it is one.
    pub fn of_impl_item(item: &ImplItem) -> Option<Self> {
        match item {
            ImplItem::Fn(_) | ImplItem::Verbatim(_) => syn::parse2(item.to_token_stream()).ok(),
            _ => None,
        }
    }

    /// Its signature together with its `impl`.
    pub fn head(&self, owner: Option<&Owner>) -> Head {
        Head {
            sig: self.sig.clone(),
            owner: owner.cloned(),
        }
    }

    /// The body, which a helper must have.
    pub fn helper_body(&self) -> Result<&Group, Diagnostic> {
        let name = &self.sig.ident;
        self.body.as_ref().ok_or_else(|| {
            Diagnostic::at(name, format!("the helper `{name}` has no body"))
                .help("write one, or use `#[synthesize]` to have it written")
        })
    }

    /// The function as a helper.
    pub fn to_helper(&self, owner: Option<&Owner>) -> Result<Item, Diagnostic> {
        Ok(Item::Helper(Helper {
            head: self.head(owner),
            body: syn::parse2(self.helper_body()?.to_token_stream())?,
        }))
    }

    /// The function as a stub whose attribute has these arguments.
    pub fn to_stub(
        &self,
        owner: Option<&Owner>,
        arguments: TokenStream,
    ) -> Result<Item, Diagnostic> {
        self.check_placeholder()?;
        let options =
            super::attribute::Attribute::parse(arguments, &self.sig.ident)?.into_options()?;
        Ok(Item::Stub(Stub {
            head: self.head(owner),
            options,
            body: self.written().cloned(),
        }))
    }

    /// The function with other tokens between its braces.
    pub fn with_body(&self, contents: TokenStream) -> TokenStream {
        let Self {
            attrs, vis, sig, ..
        } = self;
        let mut body = Group::new(Delimiter::Brace, contents);
        body.set_span(self.body.as_ref().map_or(sig.ident.span(), Group::span));
        quote!(#(#attrs)* #vis #sig #body)
    }

    /// The body, unless it is no more than a placeholder.
    pub fn written(&self) -> Option<&Group> {
        let placeholder = |input: ParseStream| {
            let call: Macro = input.parse()?;
            input.parse::<Option<Token![;]>>()?;
            let name = call.path.segments.last().map(|last| &last.ident);
            Ok(name.is_some_and(|name| name == "todo" || name == "unimplemented"))
        };
        let is_written = |body: &&Group| {
            !body.stream().is_empty() && !placeholder.parse2(body.stream()).unwrap_or(false)
        };
        self.body.as_ref().filter(is_written)
    }

    /// Checks that there is something to write.
    pub fn check_placeholder(&self) -> Result<(), Diagnostic> {
        match self.written() {
            Some(body) if super::holes::holes(body).is_empty() => {
                let message = format!("`{}` already has a body", self.sig.ident);
                Err(Diagnostic::at(&body.stream(), message)
                    .help("put `todo!()` where unstub is to write, or remove `#[synthesize]` to keep the body"))
            }
            _ => Ok(()),
        }
    }

    /// Whether the signature needs a `Self`.
    pub fn mentions_self(&self) -> bool {
        let mut is_self =
            |tree: &TokenTree| matches!(tree, TokenTree::Ident(name) if name == "Self");
        self.sig.receiver().is_some() || any_token(self.sig.to_token_stream(), &mut is_self)
    }

    /// The error for a marked method whose `impl` is not marked.
    pub fn outside_marked_impl(&self) -> Diagnostic {
        let name = &self.sig.ident;
        Diagnostic::at(
            name,
            format!("`{name}` is not in an `impl` marked `#[synthesize]`"),
        )
        .note("an attribute on a method cannot see what `Self` is")
        .help("add `#[synthesize]` above the `impl` as well")
    }
}

impl Owner {
    /// Whether `Type::method` in `using` can mean one of its methods. Two traits may share a name, so
    /// of those only `Display` counts.
    pub fn names_its_methods(&self) -> bool {
        let name = self
            .trait_path
            .as_ref()
            .and_then(|path| path.segments.last());
        name.is_none_or(|name| name.ident == "Display")
    }

    /// The header and the associated types of an `impl`.
    pub fn of(block: &ItemImpl) -> Self {
        let types = block.items.iter().filter_map(|item| match item {
            ImplItem::Type(alias) => Some((alias.ident.clone(), alias.ty.clone())),
            _ => None,
        });
        Self {
            generics: block.generics.clone(),
            trait_path: block.trait_.as_ref().map(|(path, _)| path.clone()),
            self_ty: (*block.self_ty).clone(),
            types: types.collect_vec(),
        }
    }
}

/// An `impl` with nothing in it but its associated types.
impl ToTokens for Owner {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self {
            generics, self_ty, ..
        } = self;
        let (trait_path, bounds) = (self.trait_path.iter(), &generics.where_clause);
        let types = self
            .types
            .iter()
            .map(|(name, ty)| quote!(type #name = #ty;));
        tokens.extend(quote!(impl #generics #(#trait_path for)* #self_ty #bounds { #(#types)* }));
    }
}
