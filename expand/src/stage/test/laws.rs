//! The part of a stub's test that runs its properties against the compiled function.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use unstub_core::{Collect, ValueId};
use unstub_translate::diagnostic::Place;
use unstub_translate::lower::Property;
use unstub_translate::source::text;

use super::{Writer, as_ours};

/// More would only slow the test's build.
const MOST_INPUTS: usize = 40;

impl Writer<'_> {
    /// Checks of a law on inputs of every size among those on which it held.
    pub(super) fn law(
        &self,
        law: &syn::Expr,
        property: &Property,
        inputs: &[Vec<ValueId>],
    ) -> TokenStream {
        let span = Span::mixed_site().located_at(Place::of(law).start);
        let check = as_ours(self.speller.runtime.private("check"), Some(span));
        let (closure, text) = (as_ours(law.to_token_stream(), None), text(law));
        let spread = inputs
            .iter()
            .step_by(inputs.len().div_ceil(MOST_INPUTS).max(1));
        let checks = spread.filter_map(|input| {
            let typed = input.iter().zip(&property.params);
            let arguments = typed
                .clone()
                .try_map_vec(|(&value, param)| self.value(value, &param.1))?;
            let shown = typed.map_vec(|(&value, (name, ty))| {
                format!("{name} = {}", self.printer.value(self.library, value, ty))
            });
            let text = format!("{text}, where {}", shown.join(", "));
            Some(quote_spanned!(span=> #check(__unstub_law(#(#arguments),*), #text);))
        });
        let law = quote_spanned!(span=> __unstub_law);
        quote!({ #[allow(unused_variables)] let #law = #closure; #(#checks)* })
    }
}
