//! Small questions about raw tokens.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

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

/// Whether some token, at any depth, passes the test.
pub fn any_token(tokens: TokenStream, test: &mut dyn FnMut(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|tree| {
        test(&tree) || matches!(&tree, TokenTree::Group(group) if any_token(group.stream(), test))
    })
}
