//! The arguments of `#[synthesize(..)]`, `#[helper(..)]` and `#[mirror(..)]`.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Expr, Ident, LitInt, LitStr, Path, Token};
use unstub_core::Collect;

use super::Options;
use super::tokens::{find_arrow, is_punct, plain, unwrap_fragment};
use crate::diagnostic::{Diagnostic, Place};

const STUB_OPTIONS: [&str; 6] = [
    "examples",
    "properties",
    "using",
    "budget",
    "strict",
    "crate",
];

/// The options that need no value.
const FLAGS: [&str; 3] = ["strict", "sealed", "drop"];

/// The options of a stub with its examples still unparsed, which is all that the first stage needs.
pub struct Attribute {
    /// What stands between the brackets of `examples = [..]`.
    pub examples: TokenStream,
    /// What stands between the brackets of `properties = [..]`.
    pub properties: TokenStream,
    /// Every other option.
    pub options: Options,
    function: String,
}

/// The options of a mark, each with its value unparsed, so that its errors can be ours.
struct Arguments(Vec<(String, Value)>);

/// The right-hand side of an option, as tokens. A bare flag has none.
struct Value(TokenStream);

impl Attribute {
    /// Reads the arguments of `#[synthesize(..)]` on the function of this name.
    pub fn parse(arguments: TokenStream, function: &Ident) -> Result<Self, Diagnostic> {
        let arguments = Arguments::read(arguments, &STUB_OPTIONS)?;
        let examples = match arguments.get("examples") {
            Some(value) => value.list("examples", &format!("{function}(..) == .."))?,
            None => TokenStream::new(),
        };
        let properties = match arguments.get("properties") {
            Some(value) => value.list("properties", &format!("|x: Type| {function}(x) == .."))?,
            None => TokenStream::new(),
        };
        if examples.is_empty() && properties.is_empty() {
            let message = format!("`{function}` has no examples");
            return Err(Diagnostic::at(function, message).help(format!(
                "write `#[synthesize(examples = [{function}(..) == .., ..])]`"
            )));
        }
        let options = Options {
            examples: Vec::new(),
            properties: Vec::new(),
            using: arguments
                .get("using")
                .map_or(Ok(Vec::new()), Value::paths)?,
            budget: arguments.get("budget").map(Value::steps).transpose()?,
            strict: arguments.flag("strict")?,
            krate: arguments.krate()?,
            pins: None,
        };
        Ok(Self {
            examples,
            properties,
            options,
            function: function.to_string(),
        })
    }

    /// The options with the examples parsed.
    pub fn into_options(self) -> Result<Options, Diagnostic> {
        let parser = Punctuated::<Expr, Token![,]>::parse_terminated;
        let properties = parser.parse2(self.properties).map_err(|error| {
            Diagnostic::new(error.span(), format!("malformed property: {error}")).help(
                "properties are closures such as `|x: u8| f(x) >= x`, with commas between them",
            )
        })?;
        match parser.parse2(self.examples.clone()) {
            Ok(examples) => Ok(Options {
                examples: examples.into_iter().collect_vec(),
                properties: properties.into_iter().collect_vec(),
                ..self.options
            }),
            Err(error) => Err(malformed_example(self.examples, &self.function, &error)),
        }
    }
}

/// Reads arguments whose only option is `crate = path`.
pub fn parse_crate_option(arguments: TokenStream) -> Result<Option<Path>, Diagnostic> {
    Arguments::read(arguments, &["crate"])?.krate()
}

/// The options of `#[mirror(..)]`.
#[derive(Default)]
pub struct MirrorOptions {
    /// Where the `unstub` crate is, if the dependency is renamed.
    pub krate: Option<Path>,
    /// Whether `from_value` must never build the type.
    pub sealed: bool,
}

impl MirrorOptions {
    /// Reads them from the attributes of a type.
    pub fn parse(attrs: &[syn::Attribute]) -> Result<Self, Diagnostic> {
        let mut tokens = TokenStream::new();
        for attr in attrs.iter().filter(|attr| attr.path().is_ident("mirror")) {
            tokens.extend(super::function::arguments(attr));
            tokens.extend(quote::quote!(,));
        }
        let arguments = Arguments::read(tokens, &["crate", "sealed", "drop"])?;
        arguments.flag("drop")?;
        Ok(Self {
            krate: arguments.krate()?,
            sealed: arguments.flag("sealed")?,
        })
    }
}

/// The attribute that says of a type what an `impl` of this trait does, if that matters to a body.
pub fn for_impl(trait_name: &str) -> Option<syn::Attribute> {
    Some(match trait_name {
        "Copy" => syn::parse_quote!(#[derive(Copy)]),
        "PartialEq" => syn::parse_quote!(#[derive(PartialEq)]),
        "Drop" => syn::parse_quote!(#[mirror(drop)]),
        _ => return None,
    })
}

impl Arguments {
    fn read(tokens: TokenStream, allowed: &[&str]) -> Result<Self, Diagnostic> {
        let trees = tokens.into_iter().collect_vec();
        let mut arguments = Self(Vec::new());
        for option in trees.split(|tree| is_punct(tree, ',')) {
            if !option.is_empty() {
                arguments.add(option, allowed)?;
            }
        }
        Ok(arguments)
    }

    /// Reads one `name` or `name = value`.
    fn add(&mut self, trees: &[TokenTree], allowed: &[&str]) -> Result<(), Diagnostic> {
        let stream = |trees: &[TokenTree]| TokenStream::from_iter(trees.to_vec());
        let known = || match allowed {
            [only] => format!("the only option here is `{only}`"),
            _ => format!("the options are `{}`", allowed.join("`, `")),
        };
        let TokenTree::Ident(name) = unwrap_fragment(trees[0].clone()) else {
            let error = Diagnostic::at(&stream(trees), "expected the name of an option");
            return Err(error.note(known()));
        };
        let text = plain(&name);
        if !allowed.contains(&text.as_str()) {
            let error = Diagnostic::at(&name, format!("unknown option `{text}`"));
            let is_call = matches!(trees.get(1), Some(TokenTree::Group(_)));
            return Err(if is_call && allowed.contains(&"examples") {
                error.help("examples go in a list: `examples = [..]`")
            } else {
                error.note(known()).suggest(&text, allowed)
            });
        }
        if self.get(&text).is_some() {
            return Err(Diagnostic::at(&name, format!("duplicate option `{text}`")));
        }
        let value = match &trees[1..] {
            [] if FLAGS.contains(&text.as_str()) => TokenStream::new(),
            [] => return Err(Diagnostic::at(&name, "expected `=` and a value")),
            [equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => stream(value),
            _ => {
                let message = format!("expected `{text} = ..`");
                return Err(Diagnostic::at(&stream(trees), message));
            }
        };
        self.0.push((text, Value(value)));
        Ok(())
    }

    fn get(&self, name: &str) -> Option<&Value> {
        let option = self.0.iter().find(|(known, _)| known == name)?;
        Some(&option.1)
    }

    fn flag(&self, name: &str) -> Result<bool, Diagnostic> {
        let Some(Value(value)) = self.get(name) else {
            return Ok(false);
        };
        match value.to_string().trim().trim_matches('"') {
            "" | "true" => Ok(true),
            "false" => Ok(false),
            _ => Err(Diagnostic::at(value, format!("`{name}` takes no value"))
                .help(format!("write `{name}` alone"))),
        }
    }

    fn krate(&self) -> Result<Option<Path>, Diagnostic> {
        self.get("crate").map(Value::path).transpose()
    }
}

impl Value {
    /// The contents of `[..]`.
    fn list(&self, option: &str, item: &str) -> Result<TokenStream, Diagnostic> {
        let mut trees = self.0.clone().into_iter().map(unwrap_fragment);
        match (trees.next(), trees.next()) {
            (Some(TokenTree::Group(list)), None) if list.delimiter() == Delimiter::Bracket => {
                Ok(list.stream())
            }
            (Some(TokenTree::Group(_)), Some(next)) => {
                Err(Diagnostic::new(next.span(), "expected `,` between options"))
            }
            _ => Err(Diagnostic::at(&self.0, format!("`{option}` takes a list"))
                .help(format!("write `{option} = [{item}, ..]`"))),
        }
    }

    fn paths(&self) -> Result<Vec<Path>, Diagnostic> {
        let parser = Punctuated::<Path, Token![,]>::parse_terminated;
        match parser.parse2(self.list("using", "name")?) {
            Ok(paths) => Ok(paths.into_iter().collect_vec()),
            Err(error) => Err(Diagnostic::new(
                error.span(),
                "`using` takes the names of functions",
            )
            .help("write `using = [first, second]`")),
        }
    }

    fn steps(&self) -> Result<u64, Diagnostic> {
        let steps = syn::parse2::<LitInt>(self.0.clone()).and_then(|n| n.base10_parse());
        steps.map_err(|_| {
            Diagnostic::at(&self.0, "`budget` takes a whole number of search steps")
                .help("write a literal, such as `budget = 50_000_000`")
        })
    }

    /// A path, bare or in quotes as serde has it.
    fn path(&self) -> Result<Path, Diagnostic> {
        let parser = |input: ParseStream| match input.parse::<Option<LitStr>>()? {
            Some(text) => text.parse_with(Path::parse_mod_style),
            None => input.parse(),
        };
        parser.parse2(self.0.clone()).map_err(|_| {
            Diagnostic::at(&self.0, "`crate` takes the path of the `unstub` crate")
                .help("write the name that your `Cargo.toml` gives it: `crate = renamed`")
        })
    }
}

fn malformed_example(examples: TokenStream, function: &str, error: &syn::Error) -> Diagnostic {
    let trees = examples.into_iter().collect_vec();
    for example in trees.split(|tree| is_punct(tree, ',')) {
        if let Some(arrow) = find_arrow(example) {
            let text = |trees: &[TokenTree]| trees.iter().cloned().collect::<TokenStream>();
            let (input, output) = (text(&example[..arrow]), text(&example[arrow + 2..]));
            let call = match &example[..arrow] {
                [.., TokenTree::Ident(name), TokenTree::Group(_)] if name == function => {
                    input.to_string()
                }
                [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
                    format!("{function}{list}")
                }
                _ => format!("{function}({input})"),
            };
            let place = Place {
                start: example[arrow].span(),
                end: example[arrow + 1].span(),
            };
            return Diagnostic::new(place, "an example is an assertion, not `input => output`")
                .help(format!("write `{call} == {output}`"));
        }
    }
    // syn blames the whole macro call for an example that stops short.
    let stops_short = error.to_string().starts_with("unexpected end of input");
    let span = match trees.last() {
        Some(last) if stops_short && is_call_site(error.span()) => last.span(),
        _ => error.span(),
    };
    Diagnostic::new(span, format!("malformed example: {error}"))
        .help("examples are assertions such as `f(1) == 2`, with commas between them")
}

fn is_call_site(span: Span) -> bool {
    format!("{span:?}") == format!("{:?}", Span::call_site())
}
