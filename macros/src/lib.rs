//! The procedural macros of `unstub`. Depend on that crate, which documents them.

use proc_macro::TokenStream;
use unstub_expand as expand;

/// An error leaves the function in place, so its callers still compile.
#[proc_macro_attribute]
pub fn synthesize(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand::synthesize(arguments.into(), item.into()).into()
}

/// The item stays as it is written.
#[proc_macro_attribute]
pub fn helper(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand::helper(arguments.into(), item.into()).into()
}

/// Only enums and structs can derive it.
#[proc_macro_derive(Mirror, attributes(mirror))]
pub fn mirror(item: TokenStream) -> TokenStream {
    expand::mirror(item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn publish(input: TokenStream) -> TokenStream {
    expand::publish(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn gather(input: TokenStream) -> TokenStream {
    expand::gather(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn body(input: TokenStream) -> TokenStream {
    expand::body(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn examples(input: TokenStream) -> TokenStream {
    expand::test(input.into()).into()
}
