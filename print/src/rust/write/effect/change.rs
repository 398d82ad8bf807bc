//! The methods that change a collection, a string or an `Option` in place.

use crate::model::{AdtId, CollectionKind, RustType, reference};
use crate::rust::node::{Kind, Node, Place};
use crate::rust::price::Unprintable;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::loans::{self, Loan, Loans};
use crate::rust::write::base::types::{
    UNIT, is_keyed, is_map, is_text, lent_item, payload, same, sought,
};
use crate::rust::write::base::{Argument, Goal, Live, Typing, Val, exprs};
use crate::rust::write::call::repeated_closure;
use crate::rust::write::idiom::{assignment, exclusively, iterable, with_default};
use crate::rust::write::sequence::{append, items_for};
use crate::rust::write::state::Bill;
use crate::rust::write::walk::Writer;
use unstub_core::IntType;

/// Notes that `place` now has these loans. What a caller owns can keep none that end here.
pub fn hold(walk: &mut Writer<'_>, place: &Place, loans: Loans) {
    let is_callers = walk.vars().exclusive(place.var).is_some();
    let is_short = |loan: &Loan| {
        *loan == Loan::Temporary
            || is_callers && (loan.is_elided() || matches!(loan, Loan::Local(_)))
    };
    if loans.iter().any(is_short) {
        walk.bill().fault(Unprintable::Lifetime);
    }
    walk.vars_mut().add_loans(place.var, loans);
}

/// A call of a method that changes what is in a place.
pub struct Change<'c> {
    place: &'c Place,
    /// The place, as it stands before a dot.
    receiver: Expr,
    ty: RustType,
    operands: &'c [Node],
    /// The type of the call's value.
    gives: &'c RustType,
    live: Live<'c>,
}

impl<'c> Change<'c> {
    pub fn new(
        place: &'c Place,
        subject: Val,
        operands: &'c [Node],
        gives: &'c RustType,
        live: Live<'c>,
    ) -> Self {
        let (ty, receiver) = (loans::erase(&subject.ty), subject.expr.receiver());
        Self {
            place,
            receiver,
            ty,
            operands,
            gives,
            live,
        }
    }

    /// The call, for the name that the plan gives the method.
    pub fn write(&self, walk: &mut Writer<'_>, method: &str) -> Expr {
        if method == "replace" {
            return self.replace(walk);
        }
        if !method.ends_with("_mut") {
            walk.bill().not_const("change a collection");
        }
        if !matches!(method, "clear" | "retain") {
            walk.bill().check_key(&self.ty);
        }
        match method {
            "append" | "prepend" => self.extend(walk, method == "prepend"),
            "retain" | "sort_by_key" | "find_mut" => self.with_closure(walk, method),
            _ => {
                let arguments = self.arguments(walk, method);
                match method.ends_with("_mut") {
                    true => self.lend(walk.bill(), method, arguments),
                    false => self.update(walk.typing(), method, arguments),
                }
            }
        }
    }

    fn method(&self, name: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
        self.receiver.clone().method(name, arguments.into())
    }

    fn is_queue(&self) -> bool {
        self.ty.collection() == Some(CollectionKind::VecDeque)
    }

    /// The types of a key and of a value. Outside a map, both are the item's.
    fn entry(&self) -> (RustType, RustType) {
        match shapes::element(&self.ty) {
            RustType::Tuple(pair) if is_map(&self.ty) => (pair[0].clone(), pair[1].clone()),
            item => (item.clone(), item),
        }
    }

    /// `node` as a `ty`, to be put in the place.
    fn stored(&self, walk: &mut Writer<'_>, node: &Node, ty: &RustType, live: Live<'_>) -> Expr {
        let val = walk.value(node, Goal::known(ty), live);
        hold(walk, self.place, val.loans);
        val.expr
    }

    fn arguments(&self, walk: &mut Writer<'_>, method: &str) -> Vec<Expr> {
        let ((key, value), position) = (self.entry(), RustType::Int(IntType::Usize));
        let is_keyed = is_keyed(&self.ty);
        let is_sought = is_keyed
            && matches!(
                method,
                "remove_key" | "remove_item" | "get_mut" | "present_mut"
            );
        let wanted = match method {
            _ if is_sought => vec![sought(&key)],
            "insert_at" | "assign_at" => vec![position, value],
            "get_or_insert_mut" | "insert_mut" => vec![payload(&self.ty).cloned().unwrap_or(value)],
            "push_to_entry" => vec![key, shapes::element(&value)],
            _ if is_keyed => vec![key, value],
            _ => vec![position; 2],
        };
        let vals = walk.in_order(self.operands, self.live, &mut |walk, at, live| {
            let (node, ty) = (&self.operands[at], &wanted[at]);
            let expr = match is_sought {
                true => walk.value(node, Goal::exactly(ty), live).expr,
                false => self.stored(walk, node, ty, live),
            };
            Val::new(expr, UNIT)
        });
        exprs(vals)
    }

    /// A method that adds, removes or overwrites an item.
    fn update(&self, typing: Typing<'_>, method: &str, mut arguments: Vec<Expr>) -> Expr {
        let mut next = || arguments.remove(0);
        let name = match method {
            "add_to_entry" | "push_to_entry" | "or_insert" => {
                let entry = self.method("entry", [next()]);
                return match method {
                    "or_insert" => entry.method(method, [next()]).statement(),
                    "push_to_entry" => entry.method("or_default", []).method("push", [next()]),
                    _ => (entry.method("or_default", []).prefix("*")).infix("+=", next()),
                };
            }
            "assign_at" => {
                return assignment(Form::Index.of([self.receiver.clone(), next()]), next());
            }
            "pop_front" if !self.is_queue() => {
                let is_empty = self.method("is_empty", []);
                let first = self.method("remove", [Expr::literal("0")]);
                if *self.gives == UNIT {
                    return Form::If.of([is_empty.prefix("!"), self.discarded(first)]);
                }
                let some = typing.std(Std::Some).call([first]);
                return Form::If.of([is_empty, typing.std(Std::None), some]);
            }
            "pop" if self.is_queue() => "pop_back",
            "insert_at" | "insert_key" | "insert_item" => "insert",
            "remove_at" | "remove_key" | "remove_item" => "remove",
            _ => method,
        };
        let has_value =
            name.starts_with("pop") || name == "remove" || name == "insert" && is_keyed(&self.ty);
        match has_value && *self.gives == UNIT {
            true if method == "remove_at" => self.discarded(self.method(name, arguments)),
            true => self.method(name, arguments).statement(),
            false => self.method(name, arguments),
        }
    }

    /// A call that gives an item which nobody wants. rustc warns of an unused `Result`.
    fn discarded(&self, call: Expr) -> Expr {
        let mut is_result = |ty: &RustType| matches!(ty, RustType::Adt(AdtId::RESULT, _));
        match self.ty.find(&mut is_result) {
            Some(_) => Form::Let(Pat::wild()).of([call]),
            None => call.statement(),
        }
    }

    /// A method that gives a `&mut` reference to a part.
    fn lend(&self, bill: &mut Bill<'_>, method: &str, mut arguments: Vec<Expr>) -> Expr {
        let (value, lent) = (self.entry().1, payload(self.gives).unwrap_or(self.gives));
        let held = payload(&self.ty).unwrap_or(&value);
        let is_exact = lent.children().first().is_none_or(|to| same(to, held));
        let (is_keyed, is_queue) = (is_keyed(&self.ty), self.is_queue());
        let is_within = |at: usize| self.operands[at].mentions(self.place.var);
        let (this, mut next) = (self.receiver.clone(), || arguments.remove(0));
        let name = match method {
            "index_mut" => return Form::Index.of([this, next()]).prefix("&mut "),
            "as_mut" if !is_exact => "as_deref_mut",
            "entry_mut" if is_exact => {
                let entry = this.method("entry", [next()]);
                return with_default(entry, "or_insert", next(), is_within(1));
            }
            "get_or_insert_mut" if is_exact => {
                return with_default(this, "get_or_insert", next(), is_within(0));
            }
            "insert_mut" if is_exact => "insert",
            "present_mut" if is_exact => {
                return this.method("get_mut", arguments).method("unwrap", []);
            }
            _ if !is_exact || is_keyed && (method != "get_mut" || !is_map(&self.ty)) => {
                bill.inconvertible(self.gives);
                method
            }
            "newest_mut" => return self.lend(bill, "last_mut", Vec::new()).method("unwrap", []),
            "first_mut" if is_queue => "front_mut",
            "last_mut" if is_queue => "back_mut",
            _ => method,
        };
        this.method(name, arguments)
    }

    /// The old value of the place, which gets a new one.
    fn replace(&self, walk: &mut Writer<'_>) -> Expr {
        let (typing, new, ty) = (walk.typing(), &self.operands[0], self.gives);
        let old = walk.value(&self.place.node(), Goal::ANY, self.live).expr;
        let is_bare = ty.peeled() == ty;
        if let (Kind::Build(..), Some(item), true) = (&new.kind, payload(ty), is_bare) {
            let new = (new.args.first()).map(|new| self.stored(walk, new, item, self.live));
            let name = if new.is_some() { "replace" } else { "take" };
            return old.receiver().method(name, new);
        }
        if new.is_empty_literal() && is_bare && !typing.is_const() {
            return typing.std(Std::Take).call([exclusively(old)]);
        }
        let new = self.stored(walk, new, ty, self.live);
        typing.std(Std::Replace).call([exclusively(old), new])
    }

    /// Adds items or text at one end.
    fn extend(&self, walk: &mut Writer<'_>, at_front: bool) -> Expr {
        let (ty, piece, live) = (&self.ty, &self.operands[0], self.live);
        let is_single = matches!(piece.kind, Kind::Seq(_)) && piece.args.len() == 1;
        match ty.collection() {
            None if at_front && is_text(ty) => {
                let text = walk.value(piece, Goal::known(&reference(RustType::Str)), live);
                self.method("insert_str", [Expr::literal("0"), text.expr])
            }
            None if !at_front => {
                let buffer = walk.vars_mut().fresh();
                walk.vars_mut().declare(buffer, ty.clone(), Vec::new());
                let mut expr = append(walk, &Node::var(buffer), piece, live);
                hold(walk, self.place, walk.vars()[&buffer].1.clone());
                expr.rewrite(&mut |expr| {
                    if expr.form == Form::Var(buffer) {
                        *expr = self.receiver.clone();
                    }
                });
                expr
            }
            kind if is_single && !is_map(ty) => {
                let new = self.stored(walk, &piece.args[0], &shapes::element(ty), live);
                match kind {
                    None => self.method("insert", [Expr::literal("0"), new]),
                    Some(CollectionKind::VecDeque) if at_front => self.method("push_front", [new]),
                    Some(CollectionKind::VecDeque) => self.method("push_back", [new]),
                    _ => self.method("insert", [new]).statement(),
                }
            }
            _ => {
                let chain = items_for(walk, ty, piece, live);
                hold(walk, self.place, chain.item.loans);
                self.method("extend", [iterable(chain.expr)])
            }
        }
    }

    fn with_closure(&self, walk: &mut Writer<'_>, method: &str) -> Expr {
        let (lambda, is_map) = (&self.operands[0], is_map(&self.ty));
        let names = (walk.hints()).element_names(&self.place.node(), &shapes::element(&self.ty));
        let gives = match method {
            "sort_by_key" => loans::erase(&walk.shape(&lambda.args[0])),
            _ => RustType::Bool,
        };
        let given = vec![Argument::new(lent_item(&self.ty), Vec::new(), names)];
        let mut closure = repeated_closure(walk, lambda, given, Some(&gives), self.live).expr;
        if !is_map && method != "find_mut" {
            return self.method(method, [closure]);
        }
        // These hand their closures `&mut` references, which the patterns turn into shared ones.
        let bill = walk.bill();
        match &mut closure.form {
            Form::Closure(pats) => match (&mut pats[0], is_map) {
                (Pat::Bind(before @ "", ..), false) => *before = "&&mut ref ",
                (Pat::Bind(before, ..), false) => *before = "&&mut ",
                (Pat::Tuple(_, pair), true) if !matches!(pair[1], Pat::Tuple(..)) => {
                    if let Pat::Bind(before, ..) = &mut pair[1] {
                        *before = "&mut ref ";
                    }
                    *pats = std::mem::take(pair);
                }
                _ => bill.unsupported("a pattern that looks through `&mut`"),
            },
            _ => bill.unsupported("a function that takes `&mut`"),
        }
        match is_map {
            true => self.method(method, [closure]),
            false => self.method("iter_mut", []).method("find", [closure]),
        }
    }
}
