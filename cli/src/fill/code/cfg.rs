//! `#[cfg]` and `#[cfg_attr]`, as rustc will decide them when cargo builds the tests.

use std::collections::BTreeSet;
use std::env;
use std::process::Command;

use proc_macro2::{TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, LitStr, Meta, Token};
use unstub_translate::source::tokens::is_punct;

/// The options that are set, each as `name` or `name="value"`.
#[derive(Clone, Default)]
pub struct Cfg(BTreeSet<String>);

impl Cfg {
    /// What rustc sets for a platform. What a build script sets is not known.
    pub fn of_platform(target: Option<&str>) -> Self {
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
        rustc.args(["--print", "cfg"]);
        rustc.args(env::var("RUSTFLAGS").unwrap_or_default().split_whitespace());
        rustc.args(target.iter().flat_map(|target| ["--target", target]));
        let printed = rustc.output().map(|ran| ran.stdout).unwrap_or_default();
        let printed = String::from_utf8_lossy(&printed);
        Cfg(printed.lines().map(str::to_owned).collect())
    }

    pub fn with_features(&self, features: &BTreeSet<String>) -> Self {
        let options = features.iter().map(|name| format!("feature={name:?}"));
        Cfg(self.0.iter().cloned().chain(options).collect())
    }

    pub fn with(mut self, option: &str) -> Self {
        self.0.insert(option.to_owned());
        self
    }

    pub fn without(mut self, option: &str) -> Self {
        self.0.remove(option);
        self
    }

    /// Spells out each `cfg_attr`, and tells whether what has these attributes is compiled.
    pub fn keeps(&self, attributes: &mut Vec<Attribute>) -> bool {
        let is_conditional = |attribute: &Attribute| attribute.path().is_ident("cfg_attr");
        while let Some(index) = attributes.iter().position(is_conditional) {
            let outer = attributes.remove(index);
            let parser = Punctuated::<Meta, Token![,]>::parse_terminated;
            let mut parts = outer.parse_args_with(parser).into_iter().flatten();
            if parts.next().is_some_and(|c| self.holds(quote::quote!(#c))) {
                let with_meta = |meta| Attribute {
                    meta,
                    ..outer.clone()
                };
                attributes.splice(index..index, parts.map(with_meta));
            }
        }
        self.allows(attributes)
    }

    /// Whether no `cfg` among the attributes is false.
    pub fn allows(&self, attributes: &[Attribute]) -> bool {
        attributes.iter().all(|attribute| match &attribute.meta {
            Meta::List(list) if list.path.is_ident("cfg") => self.holds(list.tokens.clone()),
            _ => true,
        })
    }

    pub fn strip_fields(&self, fields: &mut Fields) {
        let list = match fields {
            Fields::Named(fields) => &mut fields.named,
            Fields::Unnamed(fields) => &mut fields.unnamed,
            Fields::Unit => return,
        };
        let all = std::mem::take(list).into_iter();
        *list = all.filter(|field| self.allows(&field.attrs)).collect();
    }

    fn holds(&self, condition: TokenStream) -> bool {
        match &Vec::from_iter(condition)[..] {
            [TokenTree::Ident(name), TokenTree::Group(list), ..] => {
                let trees = Vec::from_iter(list.stream());
                let parts = trees.split(|tree| is_punct(tree, ','));
                let mut truths = parts
                    .filter(|part| !part.is_empty())
                    .map(|part| self.holds(part.iter().cloned().collect()));
                match name.to_string().as_str() {
                    "all" => truths.all(|truth| truth),
                    "any" => truths.any(|truth| truth),
                    _ => !truths.any(|truth| truth),
                }
            }
            [TokenTree::Ident(name), _, value, ..] => syn::parse2::<LitStr>(value.clone().into())
                .is_ok_and(|value| self.0.contains(&format!("{name}={:?}", value.value()))),
            [TokenTree::Ident(name), ..] => name == "true" || self.0.contains(&name.to_string()),
            [TokenTree::Group(fragment)] => self.holds(fragment.stream()),
            _ => false,
        }
    }
}

#[test]
fn conditions_nest() {
    let cfg = Cfg::default().with("unix");
    let cfg = cfg.with_features(&BTreeSet::from(["big".to_owned()]));
    let holds = |text: &str| cfg.holds(text.parse().unwrap());
    assert!(holds(
        r#"all(unix, feature = "big", not(any(test, false)),)"#
    ));
    assert!(!holds(r#"feature = "small""#) && !holds("any()") && holds("true"));
}
