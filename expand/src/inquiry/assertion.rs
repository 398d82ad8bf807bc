//! Examples as the assertions of a test that needs no unstub.
//!
//! They keep the user's own words, and only shorthand is spelt out.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{BinOp, Expr};
use unstub_core::ordered::Sort;
use unstub_core::{Assertion, Collect, Example, Expectation, Library, ValueId};
use unstub_print::model::{Lifetime, Model, Passing, RustType};
use unstub_print::rust::Printer;
use unstub_translate::lower::{Claim, Written};
use unstub_translate::source::tokens::{any_token, is_punct};
use unstub_translate::source::{DefId, text};
use unstub_translate::store::Region;

use super::structural;

pub struct Writer<'a> {
    pub model: &'a Model,
    pub library: &'a Library,
    pub printer: &'a Printer<'a>,
    /// The path of the `unstub` crate, if it is not that.
    pub runtime: Option<&'a syn::Path>,
}

/// What takes the place of a value in an example.
struct Patch {
    first: Region,
    last: Region,
    tokens: TokenStream,
    /// The form that it takes before `.method()`.
    receiver: TokenStream,
}

impl Patch {
    fn new(original: TokenStream, tokens: TokenStream, receiver: TokenStream) -> Option<Self> {
        let (first, last) = ends(original)?;
        Some(Patch {
            first,
            last,
            tokens,
            receiver,
        })
    }
}

impl Writer<'_> {
    /// The statement that anyone would write. It needs `PartialEq` and `Debug` of the result.
    pub fn with_equality(&self, example: &Example, claims: &[Claim]) -> String {
        if let ([assertion], [claim]) = (&example.alternatives[..], claims)
            && (claim.exact || !claim.is_staged)
            && let (Expr::Binary(sides), Some(_)) = (&claim.expr, &claim.expected)
        {
            let name = if matches!(sides.op, BinOp::Eq(_)) {
                "assert_eq"
            } else {
                "assert_ne"
            };
            let [left, right] = [&sides.left, &sides.right]
                .map(|side| self.spelt_out(side.to_token_stream(), assertion, claim));
            return format!("{name}!({left}, {right});");
        }
        self.any_of(example, claims, false)
    }

    /// A statement that needs no trait of the user's types.
    pub fn without_equality(&self, example: &Example, claims: &[Claim]) -> String {
        self.any_of(example, claims, true)
    }

    /// The user's types that [`Self::with_equality`] compares.
    pub fn compared(&self, claims: &[Vec<Claim>]) -> Vec<DefId> {
        let comparisons = claims
            .iter()
            .flatten()
            .filter(|claim| claim.expected.is_some() || claim.is_staged && !claim.exact);
        let mut pending: Vec<&RustType> = comparisons.map_vec(|claim| &claim.result);
        let mut found = Vec::new();
        while let Some(ty) = pending.pop() {
            pending.extend(ty.children());
            if let RustType::Adt(id, _) = ty {
                found.extend(self.model.adt(*id).definition);
            }
        }
        found.order();
        found.dedup();
        found
    }

    fn any_of(&self, example: &Example, claims: &[Claim], avoid_equality: bool) -> String {
        let conditions = example
            .alternatives
            .iter()
            .zip(claims)
            .map(|(assertion, claim)| {
                let as_written = || self.spelt_out(claim.expr.to_token_stream(), assertion, claim);
                (self.rebuilt(assertion, claim, avoid_equality))
                    .or_else(|| self.structural(assertion, claim, avoid_equality))
                    .unwrap_or_else(as_written)
            });
        format!("assert!({});", conditions.collect_vec().join(" || "))
    }

    /// A block of our own for an effect, where the user's has shorthand among its statements.
    fn rebuilt(
        &self,
        assertion: &Assertion,
        claim: &Claim,
        avoid_equality: bool,
    ) -> Option<String> {
        let stub = &self.model.stub;
        let outputs = stub.outputs();
        if claim.exact || !claim.is_staged || stub.changed().is_empty() {
            return None;
        }
        let name = |output: Option<usize>| {
            output.map_or("result".into(), |at| {
                match stub.params[at].name.as_deref() {
                    Some(name) if name != "self" && name != stub.name => name.to_owned(),
                    _ => format!("argument_{at}"),
                }
            })
        };
        let (mut block, mut arguments) = (String::from("{"), Vec::new());
        for (at, (written, &value)) in claim.arguments.iter().zip(&assertion.arguments).enumerate()
        {
            if stub.params[at].passing == Passing::Mut {
                let ty = written.ty.children()[0].to_owning();
                let mut start = self.value(value, &ty)?;
                if !matches!(ty, RustType::Adt(..)) && leaves_type_open(&start) {
                    start = self.annotated(&start, &ty)?;
                }
                block += &format!("let mut {} = {};", name(Some(at)), text(&start));
                arguments.push(format!("&mut {}", name(Some(at))));
            } else {
                arguments.push(text(
                    &self
                        .argument(
                            &Written {
                                exact: written.exact && !written.is_local,
                                ..written.clone()
                            },
                            value,
                            &stub.params[at].ty,
                        )?
                        .tokens,
                ));
            }
        }
        let owner = stub
            .self_type
            .as_ref()
            .map(|ty| self.model.describe(&ty.substitute(&claim.type_arguments)));
        let owner = owner.map_or(String::new(), |ty| {
            if ty.contains(['<', '[']) {
                format!("<{ty}>::")
            } else {
                ty + "::"
            }
        });
        block += if outputs[0].is_none() {
            "let result = "
        } else {
            ""
        };
        block += &format!("{owner}{}({});", stub.name, arguments.join(", "));
        let names = outputs.iter().map_vec(|&output| name(output)).join(", ");
        let subject = if outputs.len() == 1 {
            names
        } else {
            format!("({names})")
        };
        let is_keyed = claim
            .result
            .find(&mut |ty| ty.collection().is_some())
            .is_some();
        let test = match &assertion.expectation {
            Expectation::Equal(value) if !avoid_equality || is_keyed => format!(
                "{subject} == {}",
                text(&self.value(*value, &claim.result.to_owning())?)
            ),
            Expectation::Equal(value) => structural::test(
                self.model,
                &subject,
                &structural::pattern_of(&self.library.values, *value),
                &claim.result,
            )?,
            Expectation::Match(pattern) if !is_keyed => {
                structural::test(self.model, &subject, pattern, &claim.result)?
            }
            _ => return None,
        };
        Some(format!("{block} {test} }}"))
    }

    /// The claim as a `matches!` of our own, where the user's `==` or pattern will not do.
    fn structural(
        &self,
        assertion: &Assertion,
        claim: &Claim,
        avoid_equality: bool,
    ) -> Option<String> {
        let compares = avoid_equality && claim.expected.is_some();
        let of_value = |value: &ValueId| structural::pattern_of(&self.library.values, *value);
        let (not, pattern) = match &assertion.expectation {
            Expectation::Equal(value) if compares => ("", of_value(value)),
            Expectation::Differ(value) if compares => ("!", of_value(value)),
            Expectation::Match(pattern) if !claim.exact => ("", pattern.clone()),
            Expectation::Mismatch(pattern) if !claim.exact => ("!", pattern.clone()),
            _ => return None,
        };
        // `g(x) != true` has become `g(x) == false`, and needs no trait anyway.
        let is_collection = claim
            .result
            .find(&mut |ty| ty.collection().is_some())
            .is_some();
        if claim.result == RustType::Bool || claim.is_staged || is_collection {
            return None;
        }
        let call = self.spelt_out(call_in(&claim.expr, claim)?, assertion, claim);
        if let Some(test) = structural::test(self.model, &call, &pattern, &claim.result) {
            return Some(format!("{not}{test}"));
        }
        // Only `Mirror` sees private fields, and it is no trait of the user's to derive anew.
        let runtime = self.runtime.map_or("unstub".into(), |path| text(path));
        let expected = claim.expected.as_ref()?.expr.to_token_stream();
        let sides = [call, self.spelt_out(expected, assertion, claim)];
        let sides = sides.map(|side| format!("{runtime}::Mirror::to_value(&{side})"));
        Some(sides.join(if not.is_empty() { " == " } else { " != " }))
    }

    /// Part of a claim, with the values in it made well-typed Rust.
    fn spelt_out(&self, tokens: TokenStream, assertion: &Assertion, claim: &Claim) -> String {
        let mut patches = Vec::new();
        let values = claim.arguments.iter().zip(&assertion.arguments);
        for ((written, &value), param) in values.zip(&self.model.stub.params) {
            if !written.is_local && param.passing != Passing::Mut {
                patches.extend(self.argument(written, value, &param.ty));
            }
        }
        if let (Some(written), Expectation::Equal(value) | Expectation::Differ(value)) =
            (&claim.expected, &assertion.expectation)
        {
            patches.extend(self.expected(written, *value));
        }
        text(&apply(tokens, &patches))
    }

    fn argument(&self, written: &Written, value: ValueId, declared: &RustType) -> Option<Patch> {
        let original = written.expr.to_token_stream();
        let is_function = matches!(written.ty.peeled(), RustType::Function(_));
        let mut tokens = match (written.exact, is_function) {
            (true, _) => original.clone(),
            (false, true) => total_function(&written.expr, &written.ty),
            (false, false) => self.in_full(written, value)?,
        };
        let is_generic = declared
            .find(&mut |ty| matches!(ty, RustType::Param(_)))
            .is_some();
        let mut receiver = if written.adjusted {
            original.clone()
        } else {
            tokens.clone()
        };
        if is_generic && !is_function && leaves_type_open(&tokens) && leaves_type_open(&receiver) {
            tokens = self.annotated(&tokens, &written.ty)?;
            receiver = tokens.clone();
        }
        Patch::new(original, tokens, as_receiver(receiver))
    }

    /// Strings, and vectors of them, compare with several types. So `"a".into()` is ambiguous
    /// on that side of `==`, and a bare literal will do.
    fn expected(&self, written: &Written, value: ValueId) -> Option<Patch> {
        fn with_literals(ty: &RustType) -> Option<RustType> {
            match ty {
                RustType::String => Some(RustType::Ref(Lifetime::Static, RustType::Str.into())),
                RustType::Ref(_, to) if **to == RustType::String => with_literals(to),
                RustType::Ref(life, to) => {
                    Some(RustType::Ref(life.clone(), with_literals(to)?.into()))
                }
                RustType::Vec(item) => Some(RustType::Vec(with_literals(item)?.into())),
                RustType::Slice(item) => Some(RustType::Slice(with_literals(item)?.into())),
                _ => None,
            }
        }
        let tokens = match with_literals(&written.ty) {
            Some(ty) => match self.value(value, &ty)? {
                empty if leaves_type_open(&empty) => self.annotated(&empty, &ty)?,
                tokens => tokens,
            },
            None if written.exact => return None,
            None => self.in_full(written, value)?,
        };
        Patch::new(written.expr.to_token_stream(), tokens.clone(), tokens)
    }

    /// A value without shorthand. Only the user's own calls can make one with private fields.
    fn in_full(&self, written: &Written, value: ValueId) -> Option<TokenStream> {
        let pattern = structural::pattern_of(&self.library.values, value);
        match structural::test(self.model, "", &pattern, &written.ty) {
            Some(_) => self.value(value, &written.ty),
            None => Some(with_borrows(&written.expr, &written.ty)),
        }
    }

    fn value(&self, value: ValueId, ty: &RustType) -> Option<TokenStream> {
        self.printer.value(self.library, value, ty).parse().ok()
    }

    fn annotated(&self, value: &TokenStream, ty: &RustType) -> Option<TokenStream> {
        let ty: TokenStream = self.model.describe(ty).parse().ok()?;
        Some(quote!(#value as #ty))
    }
}

/// An expression with the `&` and `vec!` that it leaves out.
fn with_borrows(expr: &Expr, ty: &RustType) -> TokenStream {
    match (expr, ty) {
        (_, RustType::Ref(_, to)) => {
            let inner = match expr {
                Expr::Reference(reference) => with_borrows(&reference.expr, to),
                _ => with_borrows(expr, to),
            };
            quote!(&#inner)
        }
        (Expr::Array(list), RustType::Vec(item) | RustType::Slice(item)) => {
            let items = list.elems.iter().map_vec(|it| with_borrows(it, item));
            let name = matches!(ty, RustType::Vec(_)).then(|| quote!(vec!));
            quote!(#name[#(#items),*])
        }
        _ => expr.to_token_stream(),
    }
}

/// Whether a value, like `None` or an empty list, holds nothing that rustc could infer from.
fn leaves_type_open(value: &TokenStream) -> bool {
    let mut tells = |tree: &TokenTree| matches!(tree, TokenTree::Literal(_)) || is_punct(tree, '<');
    !any_token(value.clone(), &mut tells)
}

/// A function as an argument: borrowed if it must be, and with an arm for the inputs that a
/// partial closure leaves out.
fn total_function(written: &Expr, ty: &RustType) -> TokenStream {
    let mut function = match written {
        Expr::Reference(reference) => (*reference.expr).clone(),
        other => other.clone(),
    };
    if let Expr::Closure(closure) = &mut function
        && let Expr::Match(cases) = &mut *closure.body
        && let Some(last) = cases
            .arms
            .last_mut()
            .filter(|arm| !matches!(arm.pat, syn::Pat::Wild(_)))
    {
        last.comma = Some(Default::default());
        let (scrutinee, arms, inputs) = (&cases.expr, &cases.arms, &closure.inputs);
        function =
            Expr::Verbatim(quote!(|#inputs| match #scrutinee { #(#arms)* _ => unreachable!() }));
    }
    match ty {
        RustType::Ref(..) => quote!(&#function),
        RustType::Pointer(kind, _) => {
            let pointer = quote::format_ident!("{}", format!("{kind:?}"));
            quote!(#pointer::new(#function))
        }
        _ => quote!(#function),
    }
}

/// The tokens of the call that a comparison or a `matches!` is about.
fn call_in(expr: &Expr, claim: &Claim) -> Option<TokenStream> {
    match expr {
        Expr::Paren(inner) => call_in(&inner.expr, claim),
        Expr::Unary(not) => call_in(&not.expr, claim),
        Expr::Binary(sides) => {
            let (expected, _) = ends(claim.expected.as_ref()?.expr.to_token_stream())?;
            let (right, _) = ends(sides.right.to_token_stream())?;
            Some(
                if expected < right {
                    &sides.right
                } else {
                    &sides.left
                }
                .to_token_stream(),
            )
        }
        Expr::Macro(call) => {
            let first_argument = |input: syn::parse::ParseStream<'_>| {
                let argument: Expr = input.parse()?;
                input.parse::<TokenStream>()?;
                Ok(argument.into_token_stream())
            };
            call.mac.parse_body_with(first_argument).ok()
        }
        _ => None,
    }
}

fn ends(tokens: TokenStream) -> Option<(Region, Region)> {
    let regions = tokens
        .into_iter()
        .map_vec(|t| Region::of_compiler_span(t.span()));
    Some((regions.first()?.clone(), regions.last()?.clone()))
}

fn apply(tokens: TokenStream, patches: &[Patch]) -> TokenStream {
    let region = |token: &TokenTree| Region::of_compiler_span(token.span());
    let mut patched = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let here = region(&token);
        if let Some(patch) = patches.iter().find(|patch| patch.first == here) {
            while tokens
                .next_if(|next| region(next).start <= patch.last.start)
                .is_some()
            {}
            if tokens.peek().is_some_and(|next| is_punct(next, '.')) {
                patched.extend(patch.receiver.clone());
            } else {
                patched.extend(patch.tokens.clone());
            }
        } else if let TokenTree::Group(group) = &token {
            Group::new(group.delimiter(), apply(group.stream(), patches)).to_tokens(&mut patched);
        } else {
            token.to_tokens(&mut patched);
        }
    }
    patched
}

/// A method borrows its receiver by itself, and binds tighter than any operator.
fn as_receiver(value: TokenStream) -> TokenStream {
    match syn::parse2(value.clone()) {
        Ok(Expr::Reference(reference)) => as_receiver(reference.expr.into_token_stream()),
        Ok(Expr::Cast(_) | Expr::Unary(_)) => {
            Group::new(Delimiter::Parenthesis, value).into_token_stream()
        }
        _ => value,
    }
}
