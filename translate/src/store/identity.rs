//! What `unstub.lock` knows a stub by. It all comes from the user's tokens, so that no release
//! of unstub sees it differently.

use std::hash::Hasher;
use std::path::Path;

use quote::{ToTokens, quote};
use syn::Type;
use unstub_core::Collect;
use unstub_core::ordered::Sort;

use super::LockEntry;
use super::digest::Digest;
use crate::source::{Item, Source, Stub, text};

/// `function`, or `Type::method`.
pub fn name(stub: &Stub) -> String {
    let function = &stub.head.sig.ident;
    match &stub.head.owner {
        Some(owner) => format!("{}::{function}", type_name(&owner.self_ty)),
        None => function.to_string(),
    }
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::Group(group) => type_name(&group.elem),
        Type::Reference(reference) => type_name(&reference.elem),
        Type::Path(path) => {
            let last = path.path.segments.last();
            last.map(|last| last.ident.to_string()).unwrap_or_default()
        }
        _ => ty
            .to_token_stream()
            .to_string()
            .replace(char::is_whitespace, ""),
    }
}

/// A file's path from the root of its package. One outside it has only its name.
pub fn file(path: &Path, package: &Path) -> String {
    let name = Path::new(path.file_name().unwrap_or_default());
    // Cargo names the package as the user did, and rustc's working folder has its links resolved.
    let within = |path: &Path, root: &Path| path.strip_prefix(root).ok().map(Path::to_owned);
    let relative = within(path, package)
        .or_else(|| within(path, &package.canonicalize().ok()?))
        .or_else(|| within(&path.canonicalize().ok()?, &package.canonicalize().ok()?));
    let parts = relative.as_deref().unwrap_or(name).iter();
    let parts = parts.map_vec(|part| part.to_string_lossy());
    parts.join("/")
}

/// A short hash of each example.
pub fn examples(stub: &Stub) -> Vec<String> {
    let hash = |example: &syn::Expr| {
        let mut digest = Digest::default();
        digest.write_tokens(example.to_token_stream());
        format!("{:08x}", digest.finish() as u32)
    };
    stub.options
        .examples
        .iter()
        .chain(&stub.options.properties)
        .map_vec(hash)
}

/// Whether an entry with the stub's name and file shows signs of being another stub's.
pub fn is_of_namesake(entry: &LockEntry, stub: &Stub) -> bool {
    if !entry.examples.is_empty() {
        return !examples(stub).iter().any(|it| entry.examples.contains(it));
    }
    // A type may implement `From<A>` and `From<B>`, and only one may be pinned as yet.
    let implemented = stub
        .head
        .owner
        .as_ref()
        .and_then(|it| it.trait_path.as_ref());
    let is_generic = implemented.is_some_and(|path| text(path).contains('<'));
    let letters = |text: &str| text.replace([' ', '\n', ','], "");
    is_generic && !letters(&entry.rust).starts_with(&letters(&text(&stub.head.sig)))
}

/// A hash of all that the `strict` analysis of the source's stub depends on.
pub fn inputs(source: &Source, program: &str) -> String {
    let of_item = |item: &Item| {
        let mut digest = Digest::default();
        digest.write_tokens(match item {
            Item::Enum(item) => {
                let variants = item.variants.iter().map(|variant| {
                    let (name, types) = (&variant.ident, variant.fields.iter().map(|f| &f.ty));
                    quote!(#name(#(#types),*))
                });
                quote!(#(#variants)*)
            }
            Item::Struct(item) => {
                let types = item.fields.iter().map(|field| &field.ty);
                quote!(#(#types),*)
            }
            Item::Alias(item) => item.ty.to_token_stream(),
            Item::Const(item) => item.expr.to_token_stream(),
            Item::Helper(helper) => {
                let (signature, body) = (&helper.head.sig, &helper.body);
                quote!(#signature #body)
            }
            Item::Stub(Stub {
                head,
                options,
                body,
            }) => {
                let properties = &options.properties;
                let (signature, using, examples) = (&head.sig, &options.using, &options.examples);
                quote!(#signature #(#using),* [#(#examples),*] #(#properties)* #body)
            }
        });
        digest.finish()
    };
    // The order of the definitions is the macro's choice, and may change.
    let mut hashes = source.definitions().map_vec(|(_, d)| of_item(&d.item));
    hashes.order();
    let mut digest = Digest::default();
    hashes.into_iter().for_each(|hash| digest.write_u64(hash));
    digest.write(program.as_bytes());
    format!("{:016x}", digest.finish())
}
