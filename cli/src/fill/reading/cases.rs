//! The arguments that attributes give a test, as with the crates rstest and test-case.

use proc_macro2::TokenStream;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, FnArg, ItemFn, Token};
use unstub_translate::diagnostic::Place;

pub struct Case {
    pub arguments: Vec<Expr>,
    /// What the test must return.
    pub result: Option<Expr>,
    pub place: Place,
}

/// The cases of a test, if it has some and all of them can be read.
pub fn of(test: &ItemFn) -> Option<Vec<Case>> {
    let is_case = |attribute: &Attribute| {
        let mut names = attribute.path().segments.iter();
        names.any(|name| name.ident == "case" || name.ident == "test_case")
    };
    // Parameters that are given in other ways must come last, and stay unknown.
    let is_given =
        |input: &FnArg| matches!(input, FnArg::Typed(it) if it.attrs.iter().any(is_case));
    let inputs = test.sig.inputs.iter();
    if inputs.skip_while(|input| is_given(input)).any(is_given) {
        return None;
    }
    let read = |attribute: &Attribute| {
        attribute.parse_args_with(|input: ParseStream| {
            let arguments = Punctuated::<Expr, Token![,]>::parse_separated_nonempty(input)?;
            let arrow: Option<Token![=>]> = input.parse()?;
            let result = arrow.map(|_| input.parse()).transpose()?;
            if input.peek(Token![;]) {
                input.parse::<TokenStream>()?;
            }
            Ok(Case {
                arguments: arguments.into_iter().collect(),
                result,
                place: Place::of(attribute),
            })
        })
    };
    let cases = test.attrs.iter().filter(|it| is_case(it)).map(read);
    let cases: Vec<Case> = cases.collect::<syn::Result<_>>().ok()?;
    (!cases.is_empty()).then_some(cases)
}
