//! Resolves the paths in code, expands its macros, and puts values in for its free variables.

use std::collections::BTreeMap;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Ident, Item, Pat, Path, PathSegment, Stmt, Token};
use unstub_translate::source::tokens::{plain, with_contents};

use super::references::mark;
use super::{Code, ItemId, Namespace, References, Resolved, ScopeId, Target, last_name};

/// Macros that call macros nest no deeper.
const DEEPEST: usize = 32;

/// Names that unstub knows from one place only, and that other places define too.
const COMMON_NAMES: [&str; 2] = ["Result", "Option"];

/// The variables around some code, each with what is to stand in its place, if anything is.
pub type Variables = BTreeMap<String, Option<Rc<Expr>>>;

pub struct Resolver<'a> {
    code: &'a mut Code,
    scope: ScopeId,
    variables: &'a Variables,
    self_type: Option<ItemId>,
    /// The variables and type parameters that the code itself declares.
    locals: Vec<String>,
    depth: usize,
    /// The variables that were met.
    pub used: Vec<String>,
    /// How each item was written, where it was first met.
    pub written: Vec<(ItemId, Vec<String>)>,
}

impl Code {
    pub fn resolved(&mut self, id: ItemId) -> Rc<Resolved> {
        if let Some(known) = &self[id].resolved {
            return known.clone();
        }
        let tokens = self.resolve(id).0;
        let references = References::of(tokens.clone());
        let resolved = Rc::new(Resolved { tokens, references });
        self.entries[id.0].resolved = Some(resolved.clone());
        resolved
    }

    /// An item with its paths resolved, and how it wrote them.
    pub fn resolve(&mut self, id: ItemId) -> (TokenStream, Vec<(ItemId, Vec<String>)>) {
        let (mut item, owner) = (self[id].syntax.clone(), self[id].owner.clone());
        let (scope, self_type, none) = (self[id].scope, self.self_type(id), Variables::new());
        let mut resolver = Resolver::new(self, scope, &none);
        resolver.self_type = self_type;
        let mut owner = owner.map(|owner| syn::ItemImpl::clone(&owner));
        if let Some(owner) = &mut owner {
            resolver.visit_item_impl_mut(owner);
        }
        resolver.visit_item_mut(&mut item);
        let tokens = match (owner, &item) {
            (None, _) => item.to_token_stream(),
            (Some(owner), Item::Const(_)) => replace_self(quote!(#item), &owner.self_ty),
            (Some(mut owner), _) => {
                owner.items.push(syn::ImplItem::Verbatim(quote!(#item)));
                owner.to_token_stream()
            }
        };
        (tokens, resolver.written)
    }

    /// The statements that a macro expands to.
    pub fn expand_statements(&mut self, scope: ScopeId, call: &syn::Macro) -> Option<Vec<Stmt>> {
        Block::parse_within.parse2(self.expand(scope, call)?).ok()
    }

    pub fn compiles(&self, scope: ScopeId, statement: &Stmt) -> bool {
        let attributes = match statement {
            Stmt::Local(local) => &local.attrs,
            Stmt::Macro(call) => &call.attrs,
            Stmt::Expr(Expr::Block(expr), _) => &expr.attrs,
            Stmt::Expr(Expr::Call(expr), _) => &expr.attrs,
            Stmt::Expr(Expr::ForLoop(expr), _) => &expr.attrs,
            Stmt::Expr(Expr::If(expr), _) => &expr.attrs,
            Stmt::Expr(Expr::Macro(expr), _) => &expr.attrs,
            Stmt::Expr(Expr::MethodCall(expr), _) => &expr.attrs,
            _ => return true,
        };
        self.crate_of(scope).cfg.allows(attributes)
    }
}

impl<'a> Resolver<'a> {
    pub fn new(code: &'a mut Code, scope: ScopeId, variables: &'a Variables) -> Self {
        Resolver {
            code,
            scope,
            variables,
            self_type: None,
            locals: Vec::new(),
            depth: 0,
            used: Vec::new(),
            written: Vec::new(),
        }
    }

    /// Does something, and forgets what that declared.
    fn scoped(&mut self, work: impl FnOnce(&mut Self)) {
        let (locals, scope) = (self.locals.len(), self.scope);
        work(self);
        self.locals.truncate(locals);
        self.scope = scope;
    }

    /// Whether a name is a variable's, with the value to put in its place.
    fn variable(&mut self, name: &str) -> Option<Option<Expr>> {
        if self.locals.iter().any(|local| local == name) {
            return Some(None);
        }
        let value = self.variables.get(name)?;
        self.used.push(name.to_owned());
        Some(value.as_deref().cloned())
    }

    fn path(&mut self, path: &mut Path, namespace: Namespace) {
        for segment in &mut path.segments {
            self.visit_path_arguments_mut(&mut segment.arguments);
        }
        let names = Vec::from_iter(path.segments.iter().map(|segment| plain(&segment.ident)));
        let is_own = names.len() == 1 || names[0].starts_with(char::is_uppercase);
        if is_own && self.locals.contains(&names[0]) {
            return;
        }
        let start = match path.leading_colon {
            Some(_) => self.code.scopes.root_of(self.scope),
            None => self.scope,
        };
        let found = match self.self_type {
            Some(own) if names[0] == "Self" => Some((Target::Item(own), 1)),
            _ => self.code.scopes.resolve(start, namespace, &names),
        };
        let Some((target, mut length)) = found else {
            return;
        };
        let span = path.segments[length - 1].ident.span();
        let word = |name: &str| syn::parse_str(name).unwrap_or_else(|_| Ident::new_raw(name, span));
        let words = match target {
            Target::Item(id) => match self.constant(id, &names[length..]) {
                Some(constant) => {
                    length += 1;
                    self.marked(constant, span)
                }
                None if names[0] == "Self" => return,
                None => {
                    let written = path.segments.iter().take(length);
                    let written = written.map(|segment| segment.ident.to_string());
                    self.written.push((id, written.collect()));
                    self.marked(id, span)
                }
            },
            // `Enum::<T>::Variant` keeps its arguments where they are.
            Target::Variant(id, _)
                if length > 1 && self.names_enum(start, &names[..length - 1]) =>
            {
                length -= 1;
                self.marked(id, span)
            }
            Target::Variant(id, name) => [self.marked(id, span), vec![word(&name)]].concat(),
            Target::External(full)
                if full.last() != Some(&names[length - 1])
                    || COMMON_NAMES.contains(&names[length - 1].as_str()) =>
            {
                let is_keyword = |name: &&String| ["crate", "self", "super"].contains(&&***name);
                let names = full.iter().skip_while(is_keyword);
                names.map(|name| word(name)).collect()
            }
            _ => return,
        };
        let mut segments = Vec::from_iter(words.into_iter().map(|mut word| {
            word.set_span(span);
            PathSegment::from(word)
        }));
        if let Some(last) = segments.last_mut() {
            last.arguments = path.segments[length - 1].arguments.clone();
            segments.extend(path.segments.iter().skip(length).cloned());
            path.leading_colon = None;
            path.segments = segments.into_iter().collect();
        }
    }

    fn names_enum(&self, scope: ScopeId, names: &[String]) -> bool {
        let found = self.code.scopes.resolve(scope, Namespace::Types, names);
        matches!(found, Some((Target::Item(_), _)))
    }

    fn marked(&self, id: ItemId, span: Span) -> Vec<Ident> {
        vec![mark(id, span), self.code[id].name.clone()]
    }

    /// The associated constant that follows a type in a path.
    fn constant(&self, owner: ItemId, rest: &[String]) -> Option<ItemId> {
        let code = &*self.code;
        let mut members = code.members.get(rest.first()?)?.iter().copied();
        members.find(|&id| code[id].function().is_none() && code.self_type(id) == Some(owner))
    }

    /// Makes the variables that a format string captures into arguments.
    fn capture_variables(&mut self, call: &mut syn::Macro) {
        let Ok(mut arguments) =
            call.parse_body_with(syn::punctuated::Punctuated::<Expr, Token![,]>::parse_terminated)
        else {
            return;
        };
        let Some(Ok(text)) = arguments
            .first()
            .map(|a| syn::parse2::<syn::LitStr>(quote!(#a)))
        else {
            return;
        };
        for piece in text.value().replace("{{", "").split('{').skip(1) {
            let name = piece.split([':', '}']).next().unwrap_or_default();
            let is_given = |argument: &Expr| matches!(argument, Expr::Assign(a) if a.left.to_token_stream().to_string() == name);
            if let Ok(mut word) = syn::parse_str::<Ident>(name)
                && !self.locals.iter().any(|local| local == name)
                && !arguments.iter().any(is_given)
            {
                word.set_span(text.span());
                arguments.push(syn::parse_quote!(#word = #word));
            }
        }
        call.tokens = arguments.to_token_stream();
    }
}

impl VisitMut for Resolver<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Path(path) if path.qself.is_none() => {
                match path.path.get_ident().and_then(|n| self.variable(&plain(n))) {
                    Some(Some(value)) => *expr = value,
                    Some(None) => {}
                    None => self.path(&mut path.path, Namespace::Values),
                }
            }
            Expr::Macro(call) => {
                let expanded = (self.depth < DEEPEST)
                    .then(|| self.code.expand(self.scope, &call.mac))
                    .flatten();
                match expanded.and_then(|tokens| syn::parse2(tokens).ok()) {
                    Some(expanded) => {
                        *expr = expanded;
                        self.depth += 1;
                        self.visit_expr_mut(expr);
                        self.depth -= 1;
                    }
                    None => self.visit_macro_mut(&mut call.mac),
                }
            }
            Expr::ForLoop(each) => {
                self.visit_expr_mut(&mut each.expr);
                self.scoped(|this| {
                    this.visit_pat_mut(&mut each.pat);
                    this.visit_block_mut(&mut each.body);
                });
            }
            Expr::If(choice) => {
                self.scoped(|this| {
                    this.visit_expr_mut(&mut choice.cond);
                    this.visit_block_mut(&mut choice.then_branch);
                });
                if let Some((_, otherwise)) = &mut choice.else_branch {
                    self.visit_expr_mut(otherwise);
                }
            }
            Expr::Let(binding) => {
                self.visit_expr_mut(&mut binding.expr);
                self.visit_pat_mut(&mut binding.pat);
            }
            Expr::Closure(_) | Expr::While(_) => {
                self.scoped(|this| visit_mut::visit_expr_mut(this, expr));
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    fn visit_expr_match_mut(&mut self, expr: &mut syn::ExprMatch) {
        let krate = self.code.crate_of(self.scope).clone();
        expr.arms.retain(|arm| krate.cfg.allows(&arm.attrs));
        self.visit_expr_mut(&mut expr.expr);
        for arm in &mut expr.arms {
            self.scoped(|this| this.visit_arm_mut(arm));
        }
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.scoped(|this| {
            this.scope = this.code.load_block(this.scope, &mut block.stmts);
            (block.stmts).retain(|statement| this.code.compiles(this.scope, statement));
            for statement in &mut block.stmts {
                if let Stmt::Macro(call) = statement
                    && this.depth < DEEPEST
                    && let Some(stmts) = this.code.expand_statements(this.scope, &call.mac)
                {
                    *statement = Stmt::Expr(syn::parse_quote!({ #(#stmts)* }), call.semi_token);
                }
                this.depth += 1;
                this.visit_stmt_mut(statement);
                this.depth -= 1;
            }
        });
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        if let Some(init) = &mut local.init {
            self.visit_local_init_mut(init);
        }
        self.visit_pat_mut(&mut local.pat);
    }

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        if let Pat::Ident(binding) = pattern {
            let name = [plain(&binding.ident)];
            let is_constant = match self
                .code
                .scopes
                .resolve(self.scope, Namespace::Values, &name)
            {
                Some((Target::Item(id), _)) => self.code[id].function().is_none(),
                found => matches!(found, Some((Target::Variant(..), _))),
            };
            if is_constant {
                let mut path = Path::from(binding.ident.clone());
                self.path(&mut path, Namespace::Values);
                *pattern = syn::parse_quote!(#path);
                return;
            }
            // An imported constant or variant that is not known binds nothing either.
            self.locals.extend(
                name.into_iter()
                    .filter(|n| !n.starts_with(char::is_uppercase)),
            );
        }
        visit_mut::visit_pat_mut(self, pattern);
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        self.visit_expr_mut(&mut field.expr);
        if !matches!(&field.expr, Expr::Path(expr) if expr.path.get_ident().is_some()) {
            field.colon_token.get_or_insert_default();
        }
    }

    fn visit_expr_path_mut(&mut self, expr: &mut syn::ExprPath) {
        match &mut expr.qself {
            Some(qself) => self.visit_qself_mut(qself),
            None => self.path(&mut expr.path, Namespace::Values),
        }
    }

    fn visit_type_path_mut(&mut self, ty: &mut syn::TypePath) {
        match &mut ty.qself {
            Some(qself) => self.visit_qself_mut(qself),
            None => self.path(&mut ty.path, Namespace::Types),
        }
    }

    fn visit_pat_tuple_struct_mut(&mut self, pattern: &mut syn::PatTupleStruct) {
        self.path(&mut pattern.path, Namespace::Values);
        (pattern.elems.iter_mut()).for_each(|field| self.visit_pat_mut(field));
    }

    fn visit_path_mut(&mut self, path: &mut Path) {
        self.path(path, Namespace::Types);
    }

    fn visit_generics_mut(&mut self, generics: &mut syn::Generics) {
        let types = generics.type_params().map(|param| &param.ident);
        let constants = generics.const_params().map(|param| &param.ident);
        self.locals.extend(types.chain(constants).map(plain));
        visit_mut::visit_generics_mut(self, generics);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        if last_name(&call.path) == "format" && !self.variables.is_empty() {
            self.capture_variables(call);
        }
        visit_arguments(self, call);
    }

    fn visit_attribute_mut(&mut self, _: &mut syn::Attribute) {}

    fn visit_visibility_mut(&mut self, _: &mut syn::Visibility) {}
}

/// Visits the arguments of a macro, if they are a list of expressions or those of `matches!`.
pub fn visit_arguments(visitor: &mut dyn VisitMut, call: &mut syn::Macro) {
    let (tokens, span) = (&call.tokens, call.bang_token.span);
    if last_name(&call.path).ends_with("matches") {
        let as_match = |input: ParseStream| {
            let (value, _): (Expr, Token![,]) = (input.parse()?, input.parse()?);
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let guard = match input.parse::<Option<Token![if]>>()? {
                Some(word) => input.parse().map(|test: Expr| quote!(#word #test))?,
                None => TokenStream::new(),
            };
            input.parse::<TokenStream>()?;
            syn::parse2(quote!(match (#value) { #pattern #guard => true }))
        };
        if let Ok(mut whole) = as_match.parse2(tokens.clone()) {
            visitor.visit_expr_match_mut(&mut whole);
            if let (Expr::Paren(value), [arm]) = (&*whole.expr, &whole.arms[..]) {
                let (value, pattern) = (&value.expr, &arm.pat);
                call.tokens = quote!(#value, #pattern);
            }
        }
        return;
    }
    match syn::parse2(quote_spanned!(span=> [#tokens])) {
        Ok(Expr::Array(mut list)) => {
            for argument in &mut list.elems {
                match argument {
                    Expr::Assign(named) => visitor.visit_expr_mut(&mut named.right),
                    other => visitor.visit_expr_mut(other),
                }
            }
            call.tokens = list.elems.to_token_stream();
        }
        Ok(Expr::Repeat(mut repeat)) => {
            visitor.visit_expr_repeat_mut(&mut repeat);
            let (item, count) = (repeat.expr, repeat.len);
            call.tokens = quote!(#item; #count);
        }
        _ => {}
    }
}

/// An associated constant as one that stands alone.
fn replace_self(tokens: TokenStream, self_type: &syn::Type) -> TokenStream {
    use proc_macro2::TokenTree;
    let replace = |tree| match tree {
        TokenTree::Ident(word) if word == "Self" => self_type.to_token_stream(),
        TokenTree::Group(group) => {
            with_contents(&group, replace_self(group.stream(), self_type)).into()
        }
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}
