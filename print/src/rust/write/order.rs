//! Settles how each collection is iterated, once it is known what becomes of its items.
//!
//! The calculus has the items of a `HashMap` or a `HashSet` in the order of their keys. Where that
//! order could show in a result, they are sorted first.

use crate::model::{CollectionKind, Model, RustType};
use crate::rust::spelling::{Dialect, Std};
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::toll::Unprintable;
use unstub_core::Var;

/// What is known of the iterator inside a [`Form::Marked`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// It comes straight from a collection.
    Source {
        kind: CollectionKind,
        /// Whether its keys are sure to be `Ord`.
        is_sortable: bool,
        /// Whether its items hold floats, whose sum depends on their order.
        has_floats: bool,
    },
    /// Its items go where their order does not count.
    InAnyOrder,
    /// The stub returns it.
    Returned,
}

impl Mark {
    pub fn of(model: &Model, kind: CollectionKind, item: &RustType) -> Self {
        let mut may_lack_order = |ty: &RustType| match ty {
            RustType::Adt(id, _) => super::types::is_users(*id),
            RustType::Param(at) => !model.stub.generics[*at].bounds.ord,
            _ => matches!(ty, RustType::Foreign(_) | RustType::Collection(..)),
        };
        let is_sortable = kind.arguments(item)[0].find(&mut may_lack_order).is_none();
        let has_floats = item
            .find(&mut |ty| matches!(ty, RustType::Float(_)))
            .is_some();
        Self::Source {
            kind,
            is_sortable,
            has_floats,
        }
    }
}

/// How much the user of an iterator depends on its order.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Nothing,
    /// It adds or multiplies the items.
    Arithmetic,
    Order,
    /// It starts from the far end.
    BothEnds,
}

/// The adaptors that treat each item by itself.
const ITEMWISE: [&str; 8] = [
    "map",
    "filter",
    "filter_map",
    "flat_map",
    "flatten",
    "copied",
    "cloned",
    "chain",
];

/// The methods that take an iterator as `&mut self`.
const ADVANCING: [&str; 7] = ["any", "all", "find", "find_map", "position", "next", "nth"];

pub struct Settler<'s> {
    pub dialect: Dialect<'s>,
    /// The parameters of the stub.
    pub params: Vec<Var>,
    /// Those that an iterator which is returned may hold by copy.
    pub copies: Vec<Var>,
    /// The variables that are iterators.
    pub iterators: Vec<Var>,
    /// Those of them that turn out to need `mut`.
    pub advanced: Vec<Var>,
    pub fault: Option<Unprintable>,
}

impl Settler<'_> {
    /// Removes every mark.
    pub fn settle(&mut self, expr: &mut Expr) {
        self.visit(expr, Need::Order);
    }

    fn visit(&mut self, expr: &mut Expr, need: Need) {
        let is_source = |expr: &Expr| matches!(expr.form, Form::Marked(_));
        let takes_items = matches!(&expr.form, Form::Method(name) if ["extend", "chain", "zip", "eq", "ne"].contains(&name.as_str()));
        let iterable = if takes_items {
            Some(1)
        } else {
            matches!(expr.form, Form::For(_)).then_some(0)
        }
        .filter(|&at| expr.args.get(at).is_some_and(is_source));
        let is_lookup = one_side(expr);
        let inner = match &expr.form {
            Form::Marked(Mark::InAnyOrder) => Need::Nothing,
            Form::Method(name) => match name.split(':').next().unwrap_or_default() {
                "any" | "all" | "count" | "max" | "min" => Need::Nothing,
                "sum" | "product" => Need::Arithmetic,
                "rev" | "next_back" | "rposition" => Need::BothEnds,
                name if ITEMWISE.contains(&name) || need == Need::BothEnds => need,
                _ => Need::Order,
            },
            Form::For(_) if only_adds(&expr.args[1]) => Need::Arithmetic,
            _ => Need::Order,
        };
        let is_chained = expr.form == Form::Method("chain".into());
        for (at, arg) in expr.args.iter_mut().enumerate() {
            self.visit(
                arg,
                if at == 0 || is_chained {
                    inner
                } else {
                    Need::Order
                },
            );
        }
        if let Some(source) = iterable
            .map(|at| &mut expr.args[at])
            .filter(|source| source.form == Form::Method("into_iter".into()))
        {
            *source = source.args.remove(0);
        }
        match (&expr.form, expr.args.first().map(|first| &first.form)) {
            (Form::Method(name), Some(Form::Var(var)))
                if ADVANCING.contains(&name.as_str()) && self.iterators.contains(var) =>
            {
                self.advanced.push(*var)
            }
            (&Form::Marked(mark), _) => *expr = self.unmarked(mark, expr.args.remove(0), need),
            _ if is_lookup => shorten(expr),
            _ => {}
        }
    }

    fn unmarked(&mut self, mark: Mark, mut items: Expr, need: Need) -> Expr {
        let through = |items: Expr, name: Std, blanks: &str| {
            items
                .method(
                    &format!("collect::<{}<{blanks}>>", self.dialect.std(name)),
                    [],
                )
                .method("into_iter", [])
        };
        match mark {
            Mark::Source {
                kind,
                is_sortable,
                has_floats,
            } if kind.is_hashed()
                && need != Need::Nothing
                && (need != Need::Arithmetic || has_floats) =>
            {
                let sorted = if kind.is_map() {
                    through(items, Std::BTreeMap, "_, _")
                } else {
                    through(items, Std::BTreeSet, "_")
                };
                if !is_sortable {
                    self.fault = Some(Unprintable::Unsupported(
                        "the order of a `HashMap` or a `HashSet`",
                    ));
                }
                sorted
            }
            Mark::Source { kind, .. } if kind.is_iterator() && need == Need::BothEnds => {
                through(items, Std::Vec, "_")
            }
            Mark::Source { kind, .. } if kind.is_iterator() => {
                if let Form::Var(var) = items.form {
                    self.iterators.push(var);
                }
                items
            }
            Mark::Returned if !self.is_lazy(&items) => through(items, Std::Vec, "_"),
            Mark::Returned => {
                items
                    .args
                    .iter_mut()
                    .for_each(|arg| self.move_into_closures(arg));
                items
            }
            _ => items,
        }
    }

    /// Whether an iterator can outlive the call: it borrows no temporary, and its closures can
    /// own what they use.
    fn is_lazy(&self, items: &Expr) -> bool {
        const OTHERS: [&str; 14] = [
            "iter",
            "keys",
            "values",
            "chars",
            "bytes",
            "lines",
            "split_whitespace",
            "rev",
            "zip",
            "enumerate",
            "take",
            "skip",
            "take_while",
            "skip_while",
        ];
        let is_place = |expr: &Expr| {
            matches!(
                expr.form,
                Form::Var(_) | Form::Field(_) | Form::Prefix("&" | "*")
            )
        };
        match &items.form {
            Form::Method(name) if name == "into_iter" => true,
            Form::Method(name) => {
                (ITEMWISE.contains(&name.as_str()) || OTHERS.contains(&name.as_str()))
                    && items.args.iter().all(|arg| self.is_lazy(arg))
            }
            Form::Closure(_) => self
                .params
                .iter()
                .all(|param| self.copies.contains(param) || items.uses(*param) == 0),
            Form::Var(var) => self.copies.contains(var) || self.iterators.contains(var),
            Form::Literal(_) | Form::Path(_) | Form::Joined(_) => true,
            _ => is_place(items) && self.is_lazy(&items.args[0]),
        }
    }

    fn move_into_closures(&self, expr: &mut Expr) {
        expr.args
            .iter_mut()
            .for_each(|arg| self.move_into_closures(arg));
        if let Form::Closure(pats) = &expr.form {
            let (mut own, mut captures) = (Vec::new(), false);
            let mut closure = Form::Closure(pats.clone()).of(expr.args.clone());
            closure.rewrite(&mut |inner| {
                inner
                    .form
                    .patterns_mut()
                    .into_iter()
                    .for_each(|pat| pat.vars_mut(&mut |var| own.push(*var)));
                captures |= matches!(inner.form, Form::Var(var) if !own.contains(&var));
            });
            if captures {
                *expr = closure.prefix("move ");
            }
        }
    }
}

/// Whether the body of a loop only adds to something that it does not otherwise read.
fn only_adds(body: &Expr) -> bool {
    let sum = if body.form == Form::Statement {
        &body.args[0]
    } else {
        body
    };
    let mut root = sum;
    while let Some(first) = root.args.first() {
        root = first;
    }
    sum.form == Form::Infix("+=") && matches!(root.form, Form::Var(var) if sum.uses(var) == 1)
}

/// Whether `expr` goes through the pairs of a map, and takes each by value.
fn one_side(expr: &Expr) -> bool {
    let takes_item = match &expr.form {
        Form::Method(name) => {
            ["map", "any", "all", "flat_map", "filter_map", "find_map"].contains(&name.as_str())
        }
        form => matches!(form, Form::For(_)),
    };
    takes_item
        && matches!(expr.args[0].form, Form::Marked(Mark::Source { kind, .. }) if kind.is_map())
}

/// `map.keys()` or `map.values()`, where a pattern ignores the other side of each pair.
fn shorten(expr: &mut Expr) {
    let Expr { form, args } = expr;
    let (source, rest) = args.split_at_mut(1);
    let pat = match (&mut *form, &mut rest[0].form) {
        (Form::For(pat), _) => pat,
        (_, Form::Closure(pats)) => &mut pats[0],
        _ => return,
    };
    let (Pat::Tuple(_, pair), Form::Method(name)) = (&*pat, &mut source[0].form) else {
        return;
    };
    let Some(kept) = (0..2).find(|side| pair[1 - side].is_wild()) else {
        return;
    };
    // A map that was only collected to be put in order holds references.
    let lends = name == "iter"
        || matches!(&source[0].args[0].form, Form::Method(inner) if inner.starts_with("collect"));
    *name = match name.as_str() {
        "iter" => ["keys", "values"][kept].into(),
        "into_iter" => ["into_keys", "into_values"][kept].into(),
        _ => return,
    };
    *pat = pair[kept].clone();
    let (&mut Pat::Bind("", var, _), [body]) = (pat, &rest[0].args[..]) else {
        return;
    };
    let is_on_var = body.args.len() == 1 && body.args[0].form == Form::Var(var);
    *expr = match &body.form {
        _ if *form != Form::Method("map".into()) => return,
        Form::Var(own) if *own == var => source[0].clone(),
        Form::Prefix("*") if is_on_var && lends => source[0].clone().method("copied", []),
        Form::Method(method) if is_on_var && method == "clone" && !name.starts_with("into") => {
            source[0].clone().method("cloned", [])
        }
        _ => return,
    };
}
