//! The test that runs a stub's examples against the compiled function.
//!
//! An example as written may not be Rust at all, because of shorthand, and `==` needs a derive
//! that the type may lack. So arguments are rebuilt from their values, and results are compared
//! through `Mirror`. The user's own tokens serve where a value cannot be written out.

mod expected;
mod laws;
mod observed;
mod written;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use unstub_core::{Assertion, Collect, Expectation, Library, ValueId, Values};
use unstub_print::model::{Notation, Passing, RustType};
use unstub_print::rust::{Printer, Symbol};
use unstub_translate::diagnostic::Place;
use unstub_translate::lower::{Claim, Written};
use unstub_translate::pipeline::{lower_with_dependencies, solve};
use unstub_translate::source::tokens::{is_punct, with_contents};
use unstub_translate::store::Store;

use super::body::in_any_crate;
use super::memo::Memo;
use super::spelling::Speller;
use crate::carrier::journey::{Arrival, Goal, resume};
use crate::carrier::read::Gathered;
use crate::carrier::{as_generated, generated_path};

/// Whatever is wrong with the stub, its body reports.
pub fn expand(input: TokenStream) -> TokenStream {
    let input = match resume(input, Goal::Test) {
        Ok(arrival) => arrival,
        Err(question) => return question,
    };
    let store = Store::of_build();
    let memo = Memo::new(&input, &store);
    let written = || Some(memo.keep(write(&input, &store)?));
    memo.recall().or_else(written).unwrap_or_default()
}

fn write(input: &Arrival, store: &Store) -> Option<TokenStream> {
    let gathered = Gathered::read(input).ok()??;
    let properties = &gathered.source.stub().options.properties;
    // Only the body can tell on which inputs a law overflows.
    let lowered = match properties.is_empty() {
        true => lower_with_dependencies(&gathered.source, store).map(|it| (it, Vec::new())),
        false => solve(&gathered.source, store).map(|mut solved| {
            let (library, problem) = (&mut solved.lowered.library, &solved.lowered.problem);
            let inputs = unstub_core::laws::passing(library, problem, &solved.answer.program);
            (solved.lowered, inputs)
        }),
    };
    let (lowered, inputs) = lowered.ok()?;
    let speller = Speller::new(&gathered, &input.runtime, &lowered.model);
    let writer = Writer {
        speller: &speller,
        values: &lowered.library.values,
        library: &lowered.library,
        printer: Printer::new(&lowered.model),
    };
    let examples = gathered.source.stub().options.examples.iter();
    let checks = examples
        .zip(&lowered.problem.examples)
        .zip(&lowered.claims)
        .filter_map(|((syntax, example), claims)| {
            let alternatives = example.alternatives.iter().zip(claims);
            let tests =
                alternatives.try_map_vec(|(assertion, claim)| writer.claim(assertion, claim))?;
            let text = syntax.to_token_stream().to_string();
            let check = input.runtime.private("check");
            let span = Span::mixed_site().located_at(Place::of(syntax).start);
            let check = as_ours(check, Some(span));
            Some(quote_spanned!(span=> #check(#((#tests))||*, #text);))
        });
    let laws = properties.iter().zip(&lowered.properties).zip(&inputs);
    let laws = laws.map(|((law, property), inputs)| writer.law(law, property, inputs));
    let checks = one_module_down(speller.with_aliases(&quote!(#(#checks)* #(#laws)*)));
    Some(in_any_crate(input, &checks))
}

/// The test has a module of its own, so the user's `super` is one further up.
fn one_module_down(code: TokenStream) -> TokenStream {
    let mut is_in_path = false;
    let convert = |tree: TokenTree| match tree {
        TokenTree::Ident(word) if word == "super" => {
            let extra = (!std::mem::replace(&mut is_in_path, true)).then(|| quote!(#word::));
            quote!(#extra #word)
        }
        other => {
            is_in_path &= is_punct(&other, ':');
            let TokenTree::Group(group) = other else {
                return other.into();
            };
            with_contents(&group, one_module_down(group.stream())).into()
        }
    };
    TokenStream::from_iter(code.into_iter().map_vec(convert))
}

/// Writes the parts of one stub's test.
struct Writer<'a> {
    speller: &'a Speller<'a>,
    values: &'a Values,
    library: &'a Library,
    printer: Printer<'a>,
}

impl Writer<'_> {
    /// A `bool` expression, unless the claim has no form in Rust.
    fn claim(&self, assertion: &Assertion, claim: &Claim) -> Option<TokenStream> {
        let as_written = || {
            claim
                .exact
                .then(|| as_ours(claim.expr.to_token_stream(), None))
        };
        self.rebuilt(assertion, claim).or_else(as_written)
    }

    fn rebuilt(&self, assertion: &Assertion, claim: &Claim) -> Option<TokenStream> {
        let (is_wanted, shapes) = match &assertion.expectation {
            Expectation::Equal(value) => (true, vec![self.expected(*value, &claim.result)?]),
            Expectation::Differ(value) => (false, vec![self.expected(*value, &claim.result)?]),
            Expectation::Match(pattern) => (true, self.fitting(pattern, &claim.result)?),
            Expectation::Mismatch(pattern) => (false, self.fitting(pattern, &claim.result)?),
            Expectation::Satisfy(_) => return None,
        };
        // Foreign values all look alike through `Mirror`, so none can be shown to differ.
        if let Expectation::Differ(value) = assertion.expectation
            && self.holds_foreign(value)
        {
            return None;
        }
        let result = self.call(assertion, claim)?;
        let (fits, not) = (
            self.speller.runtime.private("fits"),
            (!is_wanted).then(|| quote!(!)),
        );
        Some(quote!(#not #fits(&#result, &[#(#shapes),*])))
    }

    /// The `Value` of the pure result of a claim's call.
    fn call(&self, assertion: &Assertion, claim: &Claim) -> Option<TokenStream> {
        let (stub, runtime) = (&self.speller.model.stub, self.speller.runtime);
        let variable = |index: usize| quote::format_ident!("__unstub_argument_{index}");
        let (mut statements, mut arguments) = (TokenStream::new(), Vec::new());
        for (index, (written, param)) in claim.arguments.iter().zip(&stub.params).enumerate() {
            let (value, name) = (assertion.arguments[index], variable(index));
            if param.passing == Passing::Mut {
                let ty = written.ty.children()[0].to_owning();
                let value = self.annotated(self.value(value, &ty)?, &ty, &param.ty);
                statements.extend(quote!(let mut #name = #value;));
                arguments.push(quote!(&mut #name));
            } else {
                arguments.push(self.argument(value, written, &param.ty)?);
            }
        }
        let call = match (stub.notation(), runtime.private("format")) {
            (Some(Notation::Display), format) => quote!(#format!("{}", #(#arguments)*)),
            (Some(Notation::Debug), format) => quote!(#format!("{:?}", #(#arguments)*)),
            (None, _) => {
                let callee = self.callee(claim)?;
                quote!(#callee(#(#arguments),*))
            }
        };
        let outputs = stub.outputs();
        let types = if outputs.len() == 1 {
            vec![&claim.result]
        } else {
            claim.result.children()
        };
        if outputs[0].is_some() {
            statements.extend(quote!(let _ = #call;));
        }
        let mut parts =
            outputs
                .iter()
                .zip(types)
                .map_vec(|(output, ty)| match (output.map(variable), ty) {
                    (Some(name), _) => self.observed(&quote!(&#name), ty),
                    (_, RustType::Collection(kind, item)) if kind.is_iterator() => {
                        let vec = runtime.private("Vec");
                        self.observed(
                        &quote!(&::core::iter::IntoIterator::into_iter(#call).collect::<#vec<_>>()),
                        &RustType::Vec(item.clone()),
                    )
                    }
                    _ if stub.lends() => self.observed(&quote!(&#call), ty),
                    _ => {
                        let call = self.annotated(call.clone(), ty, &stub.result);
                        self.observed(&quote!(&#call), ty)
                    }
                });
        let result = if parts.len() == 1 {
            parts.remove(0)
        } else {
            quote!(#runtime::Value::Tuple([#(#parts),*].into()))
        };
        Some(if statements.is_empty() {
            result
        } else {
            quote!({ #statements let __unstub_result = #result; __unstub_result })
        })
    }

    fn argument(
        &self,
        value: ValueId,
        written: &Written,
        declared: &RustType,
    ) -> Option<TokenStream> {
        if let Some(value) = self.value(value, &written.ty) {
            return Some(self.annotated(value, &written.ty, declared));
        }
        (written.exact && !written.is_local).then(|| as_ours(written.expr.to_token_stream(), None))
    }

    /// `None` or `vec![]` leaves a type parameter open, so a generic stub's types are spelt out.
    fn annotated(&self, code: TokenStream, ty: &RustType, declared: &RustType) -> TokenStream {
        fn is_generic(ty: &RustType) -> bool {
            matches!(ty, RustType::Param(_)) || ty.children().into_iter().any(is_generic)
        }
        if !is_generic(declared) {
            return code;
        }
        let ty = self.ty(ty);
        quote!(::core::convert::identity::<#ty>(#code))
    }

    fn callee(&self, claim: &Claim) -> Option<TokenStream> {
        let name = self.speller.spell(Symbol::Stub);
        let Some(owner) = &self.speller.source.stub().head.owner else {
            return Some(name);
        };
        let ty = self.ty(&self
            .speller
            .model
            .stub
            .self_type
            .as_ref()?
            .substitute(&claim.type_arguments));
        let ty = match &self.speller.model.stub.self_type {
            // Its const arguments are known only to rustc, which infers them on a bare path.
            Some(RustType::Adt(id, _))
                if self.speller.model.adt(*id).has_constants && owner.trait_path.is_none() =>
            {
                let ty = self.speller.spell(Symbol::Constructor(*id));
                return Some(quote!(#ty::#name));
            }
            _ => ty,
        };
        let as_trait = owner.trait_path.as_ref().map(|path| {
            let arguments = path.segments.last().map(|last| &last.arguments);
            let blanks = match arguments {
                Some(syn::PathArguments::AngleBracketed(list)) => {
                    list.args.iter().map_vec(|argument| match argument {
                        syn::GenericArgument::Lifetime(_) => quote!('_),
                        _ => quote!(_),
                    })
                }
                _ => Vec::new(),
            };
            let path = generated_path(path);
            quote!(as #path<#(#blanks),*>)
        });
        Some(quote!(<#ty #as_trait>::#name))
    }
}

/// The user's tokens as part of our expansion, where lints leave them alone.
fn as_ours(tokens: TokenStream, place: Option<Span>) -> TokenStream {
    let convert = |tree: TokenTree| {
        let span = place.unwrap_or_else(|| Span::mixed_site().located_at(tree.span()));
        let mut tree = match tree {
            TokenTree::Ident(name) if place.is_none() || name == "$crate" => {
                return as_generated(&name).into();
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), as_ours(group.stream(), place)).into()
            }
            other => other,
        };
        tree.set_span(span);
        tree
    };
    TokenStream::from_iter(tokens.into_iter().map_vec(convert))
}
