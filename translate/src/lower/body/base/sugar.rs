//! Idioms around `&mut`, `fmt` and lazy iterators, rewritten as plainer Rust before they are lowered.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Expr, ExprForLoop, ExprMethodCall, Pat, Token, parse_quote};
use unstub_print::model::Notation;

use super::locals::Locals;
use super::syntax::{compound_assignment, final_name, last_segment, unwrapped};
use crate::lower::bare;
use crate::source::tokens::plain;
use crate::source::{DefId, text};

pub struct Sugar<'s> {
    pub locals: &'s Locals,
    /// The marked methods, which come before those of `std`.
    pub methods: &'s [(String, DefId)],
    /// The trait, inside a `fmt`.
    pub notation: Option<Notation>,
}

impl Sugar<'_> {
    /// What `expr` stands for, if it is such an idiom.
    pub fn desugared(&self, expr: &Expr) -> Option<Expr> {
        match expr {
            Expr::Macro(call) => written_text(&call.mac),
            Expr::ForLoop(each) => self.by_position(each),
            Expr::Call(call) => self.function_idiom(bare(&call.func), &Vec::from_iter(&call.args)),
            Expr::MethodCall(call) if call.method == "fmt" && call.args.len() == 1 => {
                self.formatted(&call.receiver, &call.args[0], None)
            }
            Expr::Binary(binary) if compound_assignment(binary.op).is_none() => None,
            Expr::MethodCall(call) => self.through_place(expr).or_else(|| lazily(call)),
            Expr::Assign(_) | Expr::Binary(_) => self.through_place(expr),
            _ => None,
        }
    }

    fn function_idiom(&self, callee: &Expr, arguments: &[&Expr]) -> Option<Expr> {
        let Expr::Path(path) = callee else {
            return None;
        };
        let home = plain(&path.path.segments.iter().nth_back(1)?.ident);
        let place = |at: usize| -> Expr {
            match bare(arguments[at]) {
                Expr::Reference(lent) => (*lent.expr).clone(),
                reference => parse_quote!(*#reference),
            }
        };
        match (home.as_str(), final_name(callee)?.as_str(), arguments) {
            ("mem", "take", [_]) => {
                let place = place(0);
                Some(
                    parse_quote!({ let __unstub_old = #place; #place = Default::default(); __unstub_old }),
                )
            }
            ("mem", "replace", [_, new]) => {
                let place = place(0);
                Some(
                    parse_quote!({ let __unstub_new = #new; let __unstub_old = #place; #place = __unstub_new; __unstub_old }),
                )
            }
            ("mem", "swap", [_, _]) => {
                let (a, b) = (place(0), place(1));
                Some(parse_quote!((#a, #b) = (#b, #a)))
            }
            ("Display", "fmt", [value, formatter]) => {
                self.formatted(value, formatter, Some(Notation::Display))
            }
            _ => None,
        }
    }

    /// For an entry, or for `items.last_mut().unwrap()` and its kind: the statement that makes
    /// sure of a place, and that place.
    pub fn sure_place(&self, expr: &Expr) -> Option<(Expr, Expr)> {
        let Some(Expr::MethodCall(call)) = unwrapped(expr).map(bare) else {
            return entry(expr);
        };
        let is_own = self.methods.iter().any(|method| call.method == method.0);
        let (_, place) = optional_place(call).filter(|_| !is_own)?;
        Some((parse_quote!(()), place))
    }

    /// An expression that starts with such a place, after the statement for it.
    fn through_place(&self, expr: &Expr) -> Option<Expr> {
        let (first, rest) = self.split(expr)?;
        Some(parse_quote!({ #first; #rest }))
    }

    fn split(&self, expr: &Expr) -> Option<(Expr, Expr)> {
        let rebuilt = |(first, new)| (first, with_start(expr, new));
        (self.sure_place(expr)).or_else(|| self.split(start(expr)?).map(rebuilt))
    }

    /// `value.fmt(f)`
    fn formatted(&self, value: &Expr, formatter: &Expr, named: Option<Notation>) -> Option<Expr> {
        (named.or(self.notation)? == Notation::Display)
            .then(|| parse_quote!(#formatter.write_str(&format!("{}", #value))))
    }

    /// A loop over `&mut` references, as one over positions.
    fn by_position(&self, each: &ExprForLoop) -> Option<Expr> {
        let (mut items, mut item, mut position) = (bare(&each.expr), &*each.pat, None);
        if let (Some(call), Pat::Tuple(pair)) = (called(items, "enumerate"), item)
            && pair.elems.len() == 2
        {
            (items, item, position) = (bare(&call.receiver), &pair.elems[1], Some(&pair.elems[0]));
        }
        let items = match items {
            Expr::Reference(lent) if lent.mutability.is_some() => &*lent.expr,
            _ if self.locals.is_exclusive(items) => items,
            _ => &called(items, "iter_mut")?.receiver,
        };
        let (position, body) = (position.into_iter(), &each.body);
        Some(parse_quote!(for __unstub_at in 0..(#items).len() {
            #(let #position = __unstub_at;)*
            let #item = &mut (#items)[__unstub_at];
            #body
        }))
    }
}

fn called<'e>(expr: &'e Expr, name: &str) -> Option<&'e ExprMethodCall> {
    match bare(expr) {
        Expr::MethodCall(call) if call.method == name => Some(call),
        _ => None,
    }
}

fn is_function(expr: &Expr) -> bool {
    matches!(expr, Expr::Closure(_) | Expr::Path(_))
}

/// An iterator, and the adaptors after it that treat each item by itself.
struct Adaptors<'e> {
    source: &'e Expr,
    stages: TokenStream,
    names: Vec<&'e Ident>,
}

impl<'e> Adaptors<'e> {
    /// Nothing, if `expr` has no such adaptor or is rewritten already.
    fn of(expr: &'e Expr) -> Option<Self> {
        let (mut source, mut stages, mut names) = (bare(expr), quote!(), Vec::new());
        while let Expr::MethodCall(stage) = source
            && ["map", "filter", "filter_map", "flat_map"]
                .iter()
                .any(|name| stage.method == name)
            && stage.turbofish.is_none()
            && stage.args.iter().all(is_function)
        {
            let (name, function) = (&stage.method, &stage.args);
            stages = quote!(.#name(#function) #stages);
            names.push(name);
            source = bare(&stage.receiver);
        }
        let is_done = matches!(source, Expr::Call(once) if text(&once.func).ends_with("once"));
        (!names.is_empty() && !is_done).then_some(Self {
            source,
            stages,
            names,
        })
    }
}

/// `zip`, with the last `map` of one side put off until the shorter side has ended it.
fn zipped_lazily(sides: [&Expr; 2]) -> Option<Expr> {
    let map = |side| {
        called(side, "map")
            .filter(|map| map.turbofish.is_none() && map.args.iter().all(is_function))
    };
    let (at, map) = (0..2).find_map(|at| Some((at, map(sides[at])?)))?;
    let (mut sides, mut halves) = (sides, [quote!(__unstub_pair.0), quote!(__unstub_pair.1)]);
    let (function, half) = (&map.args, &halves[at]);
    (sides[at], halves[at]) = (&map.receiver, quote!(Some(#half).map(#function).unwrap()));
    let ([left, right], [first, second]) = (sides, halves);
    Some(parse_quote!((#left).zip(#right).map(|__unstub_pair| (#first, #second))))
}

/// A chain that stops early, with its adaptors run on one item at a time. The calculus would run
/// them on every item first, and so reach a panic that Rust does not.
fn lazily(call: &ExprMethodCall) -> Option<Expr> {
    let (name, given) = (&call.method, &call.args);
    if let (true, Some(other)) = (name == "zip", given.first()) {
        return zipped_lazily([&call.receiver, other]);
    }
    let Adaptors {
        source,
        stages,
        names,
    } = Adaptors::of(&call.receiver)?;
    let only_maps = names.iter().all(|name| *name == "map");
    let one = quote!(|__unstub_item| std::iter::once(__unstub_item) #stages);
    Some(match (plain(name).as_str(), given.first()) {
        ("take_while", Some(test))
            if is_function(test) && names.iter().all(|name| *name != "flat_map") =>
        {
            let passes =
                quote!(std::iter::once(*__unstub_item) #stages.skip_while(#test).count() == 0);
            parse_quote!((#source).take_while(|__unstub_item| #passes) #stages)
        }
        ("any" | "all", Some(test)) if is_function(test) => {
            parse_quote!((#source).#name(#one.#name(#test)))
        }
        ("find" | "find_map", Some(test)) if is_function(test) => {
            parse_quote!((#source).find_map(#one.#name(#test)))
        }
        ("next", None) => parse_quote!((#source).find_map(#one.next())),
        ("position", Some(test)) if only_maps && is_function(test) => {
            parse_quote!((#source).position(#one.any(#test)))
        }
        ("take", Some(_)) if only_maps => parse_quote!((#source).take(#given) #stages),
        ("nth", Some(Expr::Lit(_) | Expr::Path(_))) if only_maps => {
            parse_quote!((#source).take(usize::saturating_add(#given, 1)) #stages.into_iter().nth(#given))
        }
        _ => return None,
    })
}

/// `write!` or `writeln!`
fn written_text(call: &syn::Macro) -> Option<Expr> {
    let end = match plain(&last_segment(&call.path).ident).as_str() {
        "write" => "",
        "writeln" => "\n",
        _ => return None,
    };
    let parts = call.parse_body_with(|input: ParseStream<'_>| {
        let target: Expr = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        Ok((target, input.parse::<TokenStream>()?))
    });
    let (target, rest) = parts.ok()?;
    Some(match rest.is_empty() {
        true => parse_quote!((#target).write_str(#end)),
        false => parse_quote!((#target).write_str(&(format!(#rest) + #end))),
    })
}

/// For `map.entry(key).or_insert(value)` and its kind: the statement that makes sure of the key,
/// and the place of its value.
fn entry(expr: &Expr) -> Option<(Expr, Expr)> {
    let Expr::MethodCall(call) = bare(expr) else {
        return None;
    };
    let (entry, given) = (called(&call.receiver, "entry")?, &call.args);
    let value: Expr = match plain(&call.method).as_str() {
        "or_insert" if given.len() == 1 => given[0].clone(),
        "or_insert_with" if given.len() == 1 => parse_quote!(None.unwrap_or_else(#given)),
        "or_default" => parse_quote!(Default::default()),
        _ => return None,
    };
    let (map, key) = (&entry.receiver, entry.args.first()?);
    Some((
        parse_quote!(if !#map.contains_key(&(#key)) { #map.insert(#key, #value); }),
        parse_quote!(#map[&(#key)]),
    ))
}

/// For `items.last_mut()` and its kind: the same without `&mut`, and where its payload is.
pub fn optional_place(call: &ExprMethodCall) -> Option<(Expr, Expr)> {
    let (items, key) = (&call.receiver, &call.args);
    Some(match plain(&call.method).as_str() {
        "get_mut" if key.len() == 1 => (parse_quote!(#items.get(#key)), parse_quote!(#items[#key])),
        "first_mut" => (parse_quote!(#items.first()), parse_quote!(#items[0])),
        "last_mut" => (
            parse_quote!(#items.last()),
            parse_quote!(#items[#items.len() - 1]),
        ),
        _ => return None,
    })
}

/// The operand that an expression starts with.
fn start(expr: &Expr) -> Option<&Expr> {
    Some(match expr {
        Expr::Assign(assign) => &assign.left,
        Expr::Binary(binary) => &binary.left,
        Expr::MethodCall(call) => &call.receiver,
        Expr::Field(field) => &field.base,
        Expr::Unary(unary) => &unary.expr,
        Expr::Paren(inner) => &inner.expr,
        _ => return None,
    })
}

fn with_start(expr: &Expr, new: Expr) -> Expr {
    let mut expr = expr.clone();
    match &mut expr {
        Expr::Assign(syn::ExprAssign { left: old, .. })
        | Expr::Binary(syn::ExprBinary { left: old, .. })
        | Expr::MethodCall(ExprMethodCall { receiver: old, .. })
        | Expr::Field(syn::ExprField { base: old, .. })
        | Expr::Unary(syn::ExprUnary { expr: old, .. })
        | Expr::Paren(syn::ExprParen { expr: old, .. }) => **old = new,
        _ => {}
    }
    expr
}
