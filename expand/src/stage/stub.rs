//! `#[synthesize]` on a function: the first stage, which sets the others going.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::ext::IdentExt;
use unstub_core::Collect;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::source::attribute::Attribute;
use unstub_translate::source::function::Function;
use unstub_translate::source::mentions::Mentions;
use unstub_translate::source::tokens::{is_punct, plain};

use super::attributes::{
    allow_deprecated, allowances, configurations, hoist_inner, relax_expectations,
};
use super::error::{check_portable, to_compile_error, unless_wrapped};
use super::impl_block::Method;
use crate::carrier::publish::Publication;
use crate::carrier::read::pins_attribute;
use crate::carrier::wire::{Entry, Kind, Openness, Pointer};
use crate::carrier::{Runtime, Site, allow_local, journey};
use crate::page::{Container, File};

/// A marked function after expansion.
pub struct Expansion {
    /// The function itself.
    pub function: TokenStream,
    /// The items that go beside it, or beside its `impl`.
    pub beside: Vec<TokenStream>,
}

impl Expansion {
    /// The items that go beside it, under the attributes of the marked item that concern them.
    pub fn beside(&self, site: &Site, attrs: &[syn::Attribute]) -> TokenStream {
        let mut shared = allow_local(&site.page, Span::call_site()).unwrap_or_default();
        for condition in attrs.iter().filter(|attr| attr.path().is_ident("cfg")) {
            condition.to_tokens(&mut shared);
        }
        shared.append_all(allowances(attrs));
        let beside = &self.beside;
        quote!(#(#shared #beside)*)
    }

    /// All the items of a marked item that is not in an `impl`.
    pub fn whole(self, site: &Site, attrs: &[syn::Attribute]) -> TokenStream {
        let (beside, function) = (self.beside(site, attrs), self.function);
        quote!(#function #beside)
    }
}

/// A stub that is not in a marked `impl`.
pub fn free_function(arguments: TokenStream, mut stub: Function) -> TokenStream {
    hoist_inner(&mut stub);
    let file = File::of(stub.sig.ident.span(), &stub.sig.ident.to_string());
    let site = Site::new(&file);
    let is_member = || is_called_through_type(arguments.clone(), &stub.sig.ident);
    if let Some(error) = misplaced(&site, &stub, &is_member) {
        return with_error(&stub, &error);
    }
    let mut output = TokenStream::new();
    for (mut stub, arguments) in configurations(stub, arguments) {
        let expansion = expand(&site, arguments, &mut stub, None);
        output.extend(expansion.whole(&site, &stub.attrs));
    }
    output
}

/// The error for a marked function in a trait, or in an `impl` that is not marked. Where the page
/// cannot tell, `is_member` may.
pub fn misplaced(
    site: &Site,
    function: &Function,
    is_member: &dyn Fn() -> bool,
) -> Option<Diagnostic> {
    let name = &function.sig.ident;
    match site.page.container {
        Some(Container::Trait) => Some(
            Diagnostic::at(name, format!("`{name}` is in a trait, where it cannot be marked"))
                .note("a stub or a helper needs hidden items beside it, which a trait cannot hold")
                .help("mark a free function and call it from here, or put the method in a `#[synthesize] impl`"),
        ),
        Some(Container::Impl) => Some(function.outside_marked_impl()),
        Some(_) => None,
        None => (function.mentions_self() || is_member()).then(|| function.outside_marked_impl()),
    }
}

/// A stub, or in case of an error the same function and a broken entry.
pub fn expand(
    site: &Site,
    arguments: TokenStream,
    stub: &mut Function,
    method: Option<&Method>,
) -> Expansion {
    relax_expectations(&mut stub.attrs);
    let at = Pointer::local(&site.compilation, &stub.sig.ident, Openness::Narrow);
    try_expand(site, at.clone(), arguments, stub, method).unwrap_or_else(|error| {
        let name = method.is_none().then_some((&stub.sig.ident, &stub.vis));
        Expansion {
            function: with_error(stub, &unless_wrapped(error, stub)),
            beside: Publication::broken(at, name).items(&Runtime::new(None), site, &|_| None),
        }
    })
}

fn try_expand(
    site: &Site,
    at: Pointer,
    arguments: TokenStream,
    stub: &Function,
    method: Option<&Method>,
) -> Result<Expansion, Diagnostic> {
    stub.check_placeholder()?;
    check_portable(&arguments)?;
    check_portable(&stub.written().to_token_stream())?;
    let sig = &stub.sig;
    let Attribute {
        examples,
        properties,
        options,
        ..
    } = Attribute::parse(arguments.clone(), &sig.ident)?;
    let runtime = match (&options.krate, method) {
        (None, Some(method)) => method.runtime.clone(),
        (krate, _) => Runtime::new(krate.as_ref()),
    };
    let head = stub.head(method.map(|method| method.owner));
    let mentions = Mentions::of_stub(&head, &options.using, quote!(#examples, #properties))
        .with_body(&head, stub.written())
        .list;
    let deprecated = allow_deprecated(&stub.attrs);
    let pins = match site.compilation.may_remap {
        true => pins_attribute(&stub.to_stub(method.map(|it| it.owner), arguments.clone())?),
        false => None,
    };
    let body = stub.written().map_or(quote!(;), ToTokens::to_token_stream);
    let entry = Entry::new(at, Kind::Stub, quote!(#deprecated #pins #sig #body));
    let name = method.is_none().then_some((&sig.ident, &stub.vis));
    let mut publication = Publication::new(entry, name);
    if let Some(method) = method {
        method.describe(&mut publication, &sig.ident, &quote!(#arguments #body));
    }
    let outside = options.using.iter();
    let outside = outside.filter(|path| !method.is_some_and(|method| method.is_sibling(path)));
    // Only rustc can tell that a method has no entry, and its error is far worse than ours.
    let may_be_marked = |(ty, name): &(String, String)| !site.page.shows_unmarked_method(ty, name);
    let outside = outside.filter_map(type_and_method);
    publication.used_methods = outside.filter(may_be_marked).collect_vec();
    publication.entry.arguments = arguments;
    publication.has_home = site.compilation.may_test;
    publication.mention(&runtime, site, mentions);
    let mut beside = publication.items(&runtime, site, &|_| None);
    if site.compilation.may_test {
        // In a function body the module sees nothing of the stub, and its test stays empty.
        let body = journey::to_test(&runtime, publication.entry.at.item.home());
        let name = test_name(&sig.ident, method);
        beside.push(quote! {
            #[cfg(test)] mod #name { use super::*; #[::core::prelude::v1::test] fn when_compiled() { #body } }
        });
    }
    Ok(Expansion {
        function: stub.with_body(journey::to_body(&runtime, &publication)),
        beside,
    })
}

/// The key of the type and the name of the method, if a path in `using` has that form.
fn type_and_method(path: &syn::Path) -> Option<(String, String)> {
    let mut names = path.segments.iter().map_vec(|part| plain(&part.ident));
    let method = names.pop()?;
    let is_type = names.last()?.starts_with(char::is_uppercase);
    is_type.then(|| (names.join("::"), method))
}

/// The function with the error at the top of its body. A real body stays.
fn with_error(stub: &Function, error: &Diagnostic) -> TokenStream {
    let mut body = to_compile_error(error, None);
    if stub.written().is_some() {
        stub.body.to_tokens(&mut body);
    }
    stub.with_body(body)
}

/// `Type::name(..)` in every example gives away an associated function that never says `Self`.
fn is_called_through_type(arguments: TokenStream, name: &Ident) -> bool {
    let is_name = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == name);
    arguments.into_iter().any(|tree| {
        let TokenTree::Group(examples) = tree else {
            return false;
        };
        let trees = Vec::from_iter(examples.stream());
        let mut calls = (0..trees.len())
            .filter(|&at| is_name(&trees[at]))
            .peekable();
        calls.peek().is_some()
            && calls.all(|at| match &trees[..at] {
                [.., TokenTree::Ident(ty), _, colon] => {
                    is_punct(colon, ':') && ty.to_string().starts_with(char::is_uppercase)
                }
                _ => false,
            })
    })
}

/// A method's test is named after the whole header of its `impl`, which no other has.
fn test_name(function: &Ident, method: Option<&Method>) -> Ident {
    let header = method.map(|method| {
        let (ty, trait_path) = (&method.owner.self_ty, &method.owner.trait_path);
        quote!(#ty #trait_path).to_string()
    });
    let header = header.unwrap_or_default().replace("r#", "").to_lowercase();
    let header = header
        .replace('&', " ref ")
        .replace('[', " slice ")
        .replace('(', " tuple ");
    let words = header
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    let prefix: String = words.flat_map(|word| [word, "_"]).collect();
    let name = format!("{prefix}{}_meets_its_examples", function.unraw());
    Ident::new(&name, Span::call_site())
}
