//! Programs that stand in for the user: they answer a question, and judge a body.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{BinOp, Expr, Item, Stmt, Token};

/// An example without its results.
pub struct Question {
    statements: Vec<Stmt>,
    /// The call, or each variable that it changes.
    subjects: Vec<Expr>,
}

impl Question {
    pub fn read(example: &str) -> Option<Self> {
        let (statements, condition) = match syn::parse_str(example).ok()? {
            Expr::Block(mut block) => match block.block.stmts.pop()? {
                Stmt::Expr(condition, None) => (block.block.stmts, condition),
                _ => return None,
            },
            condition => (Vec::new(), condition),
        };
        let subjects = subjects(condition);
        Some(Question {
            statements,
            subjects,
        })
    }

    /// A program that prints what the reference gives for each subject, one to a line.
    pub fn program(&self, reference: &str) -> String {
        let (statements, subjects) = (&self.statements, &self.subjects);
        let run = quote!(pub fn run() { #(#statements)* #(println!("{:?}", #subjects);)* });
        format!("{}\n{run}", with_full_paths(&without_unstub(reference)))
    }

    /// The example, given what [`Self::program`] has printed.
    pub fn answered(&self, output: &str) -> Option<String> {
        let mut conditions = Vec::new();
        for (subject, value) in self.subjects.iter().zip(output.lines()) {
            conditions.push(match value {
                "true" => quote!(#subject),
                "false" => quote!(!#subject),
                _ => {
                    let value: Expr = syn::parse2(as_rust(value.parse().ok()?)).ok()?;
                    quote!(#subject == #value)
                }
            });
        }
        Some(match &self.statements[..] {
            [] => quote!(#(#conditions)&&*).to_string(),
            statements => quote!({ #(#statements)* #(#conditions)&&* }).to_string(),
        })
    }
}

fn subjects(condition: Expr) -> Vec<Expr> {
    match condition {
        Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
            [subjects(*both.left), subjects(*both.right)].concat()
        }
        Expr::Binary(sides) => vec![*sides.left],
        Expr::Unary(not) => vec![*not.expr],
        subject => vec![subject],
    }
}

/// `Debug` text as an expression. Only maps and sets differ, whose braces follow no name.
fn as_rust(value: TokenStream) -> TokenStream {
    let (mut rust, mut follows_name) = (TokenStream::new(), false);
    for token in value {
        match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace && !follows_name => {
                let tokens = Vec::from_iter(as_rust(group.stream()));
                let entries = tokens.split(|token| token.to_string() == ",");
                let entries = entries.filter(|entry| !entry.is_empty()).map(as_entry);
                rust.extend(quote!([#(#entries),*].into()));
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), as_rust(group.stream())).to_tokens(&mut rust);
            }
            other => other.to_tokens(&mut rust),
        }
        follows_name = matches!(token, TokenTree::Ident(_));
    }
    rust
}

fn as_entry(tokens: &[TokenTree]) -> TokenStream {
    let is_colon = |at: usize| tokens.get(at).is_some_and(|it| it.to_string() == ":");
    let alone = |&at: &usize| is_colon(at) && !is_colon(at - 1) && !is_colon(at + 1);
    match (1..tokens.len()).find(alone) {
        Some(at) => {
            let (key, value) = (&tokens[..at], &tokens[at + 1..]);
            quote!((#(#key)*, #(#value)*))
        }
        None => quote!(#(#tokens)*),
    }
}

/// The file with a `Debug` for its enums that writes `Shape::Dot`, where the derive writes `Dot`.
fn with_full_paths(source: &str) -> TokenStream {
    let mut file = syn::parse_file(source).expect("a reference is Rust");
    let mut impls = TokenStream::new();
    for item in &mut file.items {
        let Item::Enum(item) = item else { continue };
        let (name, mut derives_debug) = (&item.ident, false);
        for list in item
            .attrs
            .iter_mut()
            .filter(|it| it.path().is_ident("derive"))
        {
            let parser = Punctuated::<syn::Path, Token![,]>::parse_terminated;
            let all = list.parse_args_with(parser).expect("a list of derives");
            derives_debug |= all.iter().any(|path| path.is_ident("Debug"));
            let others = all.iter().filter(|path| !path.is_ident("Debug"));
            *list = syn::parse_quote!(#[derive(#(#others),*)]);
        }
        let arms = item.variants.iter().map(|variant| {
            let (ident, path) = (&variant.ident, format!("{name}::{}", variant.ident));
            let members = Vec::from_iter(variant.fields.members());
            let values = Vec::from_iter((0..members.len()).map(|at| format_ident!("v{at}")));
            let text = match variant.fields {
                syn::Fields::Named(_) => {
                    quote!(f.debug_struct(#path) #(.field(stringify!(#members), #values))*)
                }
                _ => quote!(f.debug_tuple(#path) #(.field(#values))*),
            };
            quote!(Self::#ident { #(#members: #values),* } => #text.finish())
        });
        let (params, arguments, _) = item.generics.split_for_impl();
        let types = item.generics.type_params().map(|param| &param.ident);
        impls.extend(derives_debug.then(|| {
            quote! {
                impl #params std::fmt::Debug for #name #arguments where #(#types: std::fmt::Debug),* {
                    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                        match self { #(#arms),* }
                    }
                }
            }
        }));
    }
    quote!(#file #impls)
}

/// A program that ends well if the solved task passes its check.
pub fn checking(solved: &str, check: &str) -> String {
    format!(
        "{}\n{check}\npub fn run() {{ check() }}",
        without_unstub(solved)
    )
}

/// The assertions that stand directly in a check, as examples.
pub fn examples_in(check: &str) -> Vec<String> {
    let items = syn::parse_file(check).expect("a check is Rust").items;
    let statements = items.into_iter().flat_map(|item| match item {
        Item::Fn(function) if function.sig.ident == "check" => function.block.stmts,
        _ => Vec::new(),
    });
    // Those after a `let` may use it.
    let calls = statements.map_while(|statement| match statement {
        Stmt::Macro(statement) => Some(statement.mac),
        _ => None,
    });
    let example = |call: syn::Macro| {
        let parser = Punctuated::<Expr, Token![,]>::parse_terminated;
        let arguments = Vec::from_iter(call.parse_body_with(parser).ok()?);
        match (&*call.path.get_ident()?.to_string(), &arguments[..]) {
            ("assert", [condition, ..]) => Some(quote!(#condition).to_string()),
            ("assert_eq", [left, right, ..]) => Some(quote!(#left == #right).to_string()),
            _ => None,
        }
    };
    calls.filter_map(example).collect()
}

fn without_unstub(source: &str) -> String {
    let lines = source
        .lines()
        .filter(|line| !line.starts_with("use unstub::"));
    let marks = [
        "#[helper]",
        "#[synthesize]",
        ", Mirror",
        "Mirror, ",
        "Mirror",
    ];
    let strip = |line: &str| match line.trim_start().starts_with("#[") {
        true => marks
            .iter()
            .fold(line.to_owned(), |line, mark| line.replace(mark, "")),
        false => line.to_owned(),
    };
    lines.map(strip).collect::<Vec<_>>().join("\n")
}
