//! Small questions about raw tokens.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use unstub_core::Collect;

/// Whether the token is this punctuation mark.
pub fn is_punct(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Where the first `=>` stands.
pub fn find_arrow(trees: &[TokenTree]) -> Option<usize> {
    let is_arrow = |pair: &[TokenTree]| is_punct(&pair[0], '=') && is_punct(&pair[1], '>');
    trees.windows(2).position(is_arrow)
}

/// The token inside the invisible brackets that `macro_rules!` puts around a fragment.
pub fn unwrap_fragment(tree: TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = &tree
        && group.delimiter() == Delimiter::None
    {
        let mut inner = group.stream().into_iter();
        if let (Some(only), None) = (inner.next(), inner.next()) {
            return unwrap_fragment(only);
        }
    }
    tree
}

/// The same brackets in the same place, around other tokens.
pub fn with_contents(group: &Group, contents: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), contents);
    changed.set_span(group.span());
    changed.into()
}

/// The tokens with one word changed to another, at any depth.
pub fn rename(tokens: TokenStream, from: &str, to: &str) -> TokenStream {
    // Inside the compiler, printing is far quicker than walking.
    if !tokens.to_string().contains(from) {
        return tokens;
    }
    let convert = |tree| match tree {
        TokenTree::Ident(word) if word == from => Ident::new(to, word.span()).into(),
        TokenTree::Group(group) => with_contents(&group, rename(group.stream(), from, to)),
        other => other,
    };
    TokenStream::from_iter(tokens.into_iter().map_vec(convert))
}

/// Whether some token, at any depth, passes the test.
pub fn any_token(tokens: TokenStream, test: &mut dyn FnMut(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|tree| {
        test(&tree) || matches!(&tree, TokenTree::Group(group) if any_token(group.stream(), test))
    })
}

/// The name of an identifier, without `r#`.
pub fn plain(ident: &Ident) -> String {
    let name = ident.to_string();
    match name.strip_prefix("r#") {
        Some(rest) => rest.to_owned(),
        None => name,
    }
}
