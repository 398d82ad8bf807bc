//! What each macro expands to.

mod attributes;
mod body;
mod editor;
mod error;
mod helper;
mod holes;
mod impl_block;
mod memo;
mod mirror;
mod reflection;
mod spelling;
mod stub;
mod test;
mod warning;

use proc_macro2::{Span, TokenStream};
use unstub_translate::diagnostic::{Diagnostic, guarded};
use unstub_translate::source::check_nesting;
use unstub_translate::source::function::Function;

use self::error::to_compile_error;
use crate::carrier;
use crate::compilation::is_editor;

/// `#[synthesize]`.
pub fn synthesize(arguments: TokenStream, item: TokenStream) -> TokenStream {
    if is_editor() {
        return editor::synthesize(arguments, item);
    }
    or_unchanged(&item, || {
        check_nesting(&item)?;
        if let Ok(function) = syn::parse2::<Function>(item.clone()) {
            return Ok(stub::free_function(arguments, function));
        }
        match syn::parse2(item.clone())? {
            syn::Item::Impl(block) => Ok(impl_block::expand(arguments, block)),
            _ => Err(error::at_attribute(
                "`#[synthesize]` goes on a function or an `impl`",
            )),
        }
    })
}

/// `#[helper]`.
pub fn helper(arguments: TokenStream, item: TokenStream) -> TokenStream {
    if is_editor() {
        return item;
    }
    or_unchanged(&item, || helper::expand(arguments, &item))
}

/// `#[derive(Mirror)]`.
pub fn mirror(item: TokenStream) -> TokenStream {
    if is_editor() {
        return editor::mirror(item);
    }
    or_unchanged(&TokenStream::new(), || mirror::expand(item))
}

/// The stage that defines an item's entry.
pub fn publish(input: TokenStream) -> TokenStream {
    stage(carrier::publish::publish, input)
}

/// The stage that collects what a stub reaches.
pub fn gather(input: TokenStream) -> TokenStream {
    stage(carrier::gather::gather, input)
}

/// The stage that writes a stub's body.
pub fn body(input: TokenStream) -> TokenStream {
    stage(body::expand, input)
}

/// The stage that writes a stub's test.
pub fn test(input: TokenStream) -> TokenStream {
    stage(test::expand, input)
}

fn stage(expand: fn(TokenStream) -> TokenStream, input: TokenStream) -> TokenStream {
    or_unchanged(&TokenStream::new(), || Ok(expand(input)))
}

/// After an error the item is still emitted, so that its users and the editor keep working.
fn or_unchanged(
    item: &TokenStream,
    expand: impl FnOnce() -> Result<TokenStream, Diagnostic>,
) -> TokenStream {
    guarded(Span::call_site(), expand).unwrap_or_else(|error| {
        let mut output = to_compile_error(&error, None);
        output.extend(item.clone());
        output
    })
}
