//! Settles how each collection is iterated, once it is known what becomes of its items.
//!
//! The calculus has the items of a `HashMap` or a `HashSet` in the order of their keys. Where that
//! order could show in a result, they are sorted first.

use super::closures::iterable;
use crate::model::{CollectionKind, Model, Param, Passing, RustType};
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::loans;
use crate::rust::write::base::types::{self, has_floats};
use crate::rust::write::state::Bill;
use unstub_core::{Collect, Var};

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
    /// It is the body of a closure, and no iterator. If that is given just the side of a pair
    /// that it binds, it can be the function that comes second here.
    Forwards,
}

impl Mark {
    pub fn of(model: &Model, kind: CollectionKind, item: &RustType) -> Self {
        let mut may_lack_order = |ty: &RustType| match ty {
            RustType::Adt(id, _) => types::is_users(*id),
            RustType::Param(at) => !model.stub.generics[*at].bounds.ord,
            _ => matches!(ty, RustType::Foreign(_) | RustType::Collection(..)),
        };
        let is_sortable = kind.arguments(item)[0].find(&mut may_lack_order).is_none();

        Self::Source {
            kind,
            is_sortable,
            has_floats: has_floats(item),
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

/// Removes every mark from the stub's body and its local functions, which come before it in `code`.
/// Gives the variables that turn out to need `mut`.
pub fn settle_iterators(bill: &mut Bill<'_>, code: &mut [Expr], params: &[Var]) -> Vec<Var> {
    let (typing, declared) = (bill.typing(), &bill.model().stub.params);
    let borrows = |param: &Param| {
        let mut is_reference = |ty: &RustType| matches!(ty, RustType::Ref(..));
        loans::borrows_within(typing.model, &param.ty) || param.ty.find(&mut is_reference).is_some()
    };
    // Which lifetimes a returned iterator may hold is plain only where there is just one.
    let has_many = declared.iter().filter(|param| borrows(param)).count() > 1;
    let is_copy = |param: &Param| {
        typing.is_copy(&param.ty)
            && param.passing == Passing::Plain
            && !(has_many && borrows(param))
    };
    let copies = params.iter().zip(declared).filter(|pair| is_copy(pair.1));
    let mut settler = Settler {
        bill,
        params,
        copies: copies.map_vec(|pair| *pair.0),
        iterators: Vec::new(),
        advanced: Vec::new(),
    };
    for function in code {
        settler.visit(function, Need::Order);
        function.rewrite(&mut |expr| {
            if let Form::Let(Pat::Bind(before, var, _)) = &mut expr.form
                && settler.advanced.contains(var)
            {
                *before = "mut ";
            }
        });
    }
    settler.advanced
}

struct Settler<'s, 'b> {
    bill: &'s mut Bill<'b>,
    /// The parameters of the stub.
    params: &'s [Var],
    /// Those that an iterator which is returned may hold by copy.
    copies: Vec<Var>,
    /// The variables that are iterators.
    iterators: Vec<Var>,
    /// Those of them that turn out to need `mut`.
    advanced: Vec<Var>,
}

impl Settler<'_, '_> {
    fn visit(&mut self, expr: &mut Expr, need: Need) {
        let is_source = |expr: &Expr| matches!(expr.form, Form::Marked(_));
        let takes_items = matches!(&expr.form, Form::Method(name) if ["extend", "chain", "zip", "eq", "ne"].contains(&name.as_str()));
        let at = usize::from(takes_items);
        let is_iterated = takes_items || matches!(expr.form, Form::For(_));
        let takes_source = is_iterated && expr.args.get(at).is_some_and(is_source);
        let is_lookup = one_side(expr);
        let body = expr.args.get(1).and_then(|closure| closure.args.first());
        let function = body.filter(|it| is_lookup && it.form == Form::Marked(Mark::Forwards));
        let function = function.map(|body| body.args[1].clone());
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
            let is_passed = at == 0 || is_chained;
            self.visit(arg, if is_passed { inner } else { Need::Order });
        }
        if takes_source {
            expr.args[at] = iterable(expr.args[at].clone());
        }
        match (&expr.form, expr.args.first().map(|first| &first.form)) {
            (Form::Method(name), Some(Form::Var(var)))
                if ADVANCING.contains(&name.as_str()) && self.iterators.contains(var) =>
            {
                self.advanced.push(*var)
            }
            (&Form::Marked(mark), _) => *expr = self.unmarked(mark, expr.args.remove(0), need),
            _ if is_lookup => shorten(expr, function),
            _ => {}
        }
    }

    fn unmarked(&mut self, mark: Mark, mut items: Expr, need: Need) -> Expr {
        let typing = self.bill.typing();
        let through = |items, name| typing.collect_into(items, name).method("into_iter", []);
        match mark {
            Mark::Source {
                kind,
                is_sortable,
                has_floats,
            } if kind.is_hashed()
                && need != Need::Nothing
                && (need != Need::Arithmetic || has_floats) =>
            {
                if !is_sortable {
                    self.bill
                        .unsupported("the order of a `HashMap` or a `HashSet`");
                }
                let sorted = [Std::BTreeSet, Std::BTreeMap][usize::from(kind.is_map())];
                through(items, sorted)
            }
            Mark::Source { kind, .. } if kind.is_iterator() && need == Need::BothEnds => {
                through(items, Std::Vec)
            }
            Mark::Source { kind, .. } if kind.is_iterator() => {
                if let Form::Var(var) = items.form {
                    self.iterators.push(var);
                }
                items
            }
            Mark::Returned if !self.is_lazy(&items) => through(items, Std::Vec),
            Mark::Returned => {
                move_into_closures(&mut items);
                items
            }
            _ => items,
        }
    }

    /// Whether an iterator can outlive the call: it borrows no temporary, and its closures can
    /// own what they use.
    fn is_lazy(&self, items: &Expr) -> bool {
        const OTHERS: &str = "iter keys values chars bytes lines split_whitespace rev zip enumerate take skip take_while skip_while";
        let is_place = |expr: &Expr| {
            matches!(
                expr.form,
                Form::Var(_) | Form::Field(_) | Form::Prefix("&" | "*")
            )
        };
        match &items.form {
            Form::Method(name) if name == "into_iter" => true,
            Form::Method(name) => {
                (ITEMWISE.contains(&name.as_str()) || OTHERS.split(' ').any(|it| it == name))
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
}

fn move_into_closures(expr: &mut Expr) {
    // What makes the source has run by then.
    if expr.form == Form::Method("into_iter".into()) {
        return;
    }
    expr.args.iter_mut().for_each(move_into_closures);
    if let Form::Closure(_) = expr.form {
        let (mut own, mut captures) = (Vec::new(), false);
        expr.rewrite(&mut |inner| {
            for pat in inner.form.patterns_mut() {
                pat.vars_mut(&mut |var| own.push(*var));
            }
            captures |= matches!(inner.form, Form::Var(var) if !own.contains(&var));
        });
        if captures {
            *expr = expr.clone().prefix("move ");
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
fn shorten(expr: &mut Expr, function: Option<Expr>) {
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
    if let Some(function) = function {
        rest[0] = function;
        return;
    }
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

/// Whether `expr` may stop part of the way through the sorted items of a hashed collection. Those
/// then hold on to it until the end of the statement.
pub fn holds_sorted_items(expr: &Expr) -> bool {
    let (mut is_hashed, mut stops) = (false, false);
    expr.clone().rewrite(&mut |part| match &part.form {
        Form::Marked(Mark::Source { kind, .. }) => is_hashed |= kind.is_hashed(),
        Form::Method(name) => stops |= ADVANCING.contains(&name.as_str()),
        _ => {}
    });
    is_hashed && stops
}
