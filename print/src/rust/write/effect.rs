//! Statements that change a place, and references that let others do so.

use super::chain::payload;
use super::closure::Argument;
use super::loans::{self, Loan, Loans};
use super::pattern::{Mode, Scope};
use super::types::{self, UNIT, same};
use super::variables::Role;
use super::{Goal, Hint, Home, Live, Val, Writer, arms};
use crate::model::{AdtId, CollectionKind, Returns, RustType, reference};
use crate::rust::node::{Effect, Kind, Node, Place};
use crate::rust::plan::signature;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::toll::Unprintable;
use unstub_core::{Collect, Var};

/// The place that `node` lends, if it does.
fn lent(node: &Node) -> Option<&Place> {
    match &node.kind {
        Kind::Effect(Effect::Lend, places, _) => places.first(),
        _ => None,
    }
}

/// `receiver.name(value)`, or `name_with` if the value takes work. Before edition 2021 a closure
/// would borrow all of the argument that it `is_within`.
fn with_default(receiver: Expr, name: &str, value: Expr, is_within: bool) -> Expr {
    if is_within {
        return receiver.method(name, [value]);
    }
    let mut call = super::operation::eager_or_lazy(receiver, name, value);
    if let Form::Method(name) = &mut call.form {
        *name = name.replace("_else", "_with");
    }
    call
}

impl Writer<'_> {
    /// A `let`, `match` or `for` that starts with an effect.
    pub fn around_effect(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Option<Val> {
        let Kind::Effect(effect, places, ty) = &node.args.first()?.kind else {
            return None;
        };
        Some(match node.kind {
            Kind::Let(var) => self.kept(var, *effect == Effect::Own, node, goal, live),
            Kind::Match(_) if *effect == Effect::Lend => {
                self.match_exclusively(&places[0], node, goal, live)
            }
            Kind::For(var) if *effect == Effect::Lend => {
                let kind = ty.collection().filter(|kind| kind.is_map());
                let item = shapes::element(ty);
                let item = kind.map_or(&item, |kind| &kind.arguments(&item)[1]);
                let items = self.target(&places[0]);
                let source = match kind {
                    None if !places[0].path.is_empty() && items.pointers == 0 => {
                        items.expr.prefix("&mut ")
                    }
                    _ => items
                        .expr
                        .receiver()
                        .method(kind.map_or("iter_mut", |_| "values_mut"), []),
                };
                let names = self.hints().element_names(&places[0].node(), item);
                self.naming.suggest(var, Hint::Names(names));
                self.declare(var, item.clone(), Vec::new());
                self.vars
                    .give_role(var, Role::Exclusive(vec![Loan::Local(Place::whole(var))]));
                let live = self.vars.captures(&node.args[1], live);
                let body = self
                    .block(&node.args[1], Goal::exactly(&UNIT), &live)
                    .expr
                    .statement();
                self.made(
                    Form::For(Pat::bind(var)).of([source, body]),
                    UNIT,
                    Vec::new(),
                )
            }
            _ => return None,
        })
    }

    /// A `let` that no later change can affect.
    fn kept(
        &mut self,
        var: Var,
        is_mutable: bool,
        node: &Node,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        let (value, before) = (&node.args[0], self.vars.before(&node.args[1..], live));
        let clones = self.toll.clones;
        let val = self.value(value, Goal::ANY, &before);
        // A clone that is only made to be changed could have been the original.
        self.toll.dear_clones += u32::from(is_mutable && self.toll.clones > clones);
        let is_state = |loan: &Loan| {
            self.plan.routines[0].params.iter().any(|param| {
                self.vars
                    .exclusive(*param)
                    .is_some_and(|own| own.contains(loan))
            })
        };
        if val.loans.iter().any(is_state) {
            self.fault(Unprintable::Lifetime);
        }
        self.check_escape(&val, &[]);
        let names = match value.args.first() {
            Some(inner) if is_mutable || inner.place().is_some() => {
                self.hints().value_names(inner, &val.ty)
            }
            _ if node.args[1]
                .args
                .last()
                .is_some_and(|last| last.is_var(var)) =>
            {
                vec!["result".into()]
            }
            _ => self.naming.type_names(&val.ty),
        };
        self.naming.suggest(var, Hint::Names(names));
        let mut pat = Pat::Bind(if is_mutable { "mut " } else { "" }, var, "");
        if value.args.first().is_some_and(|inner| self.is_vague(inner)) || val.expr.is_untyped() {
            pat = Pat::Typed(Box::new(pat), self.typing.spell_type(&val.ty, &[]));
        }
        self.declare(var, val.ty, val.loans);
        let rest = self.block(&node.args[1], goal, live);
        self.check_escape(&rest, &[var]);
        let expr = self.then(Form::Let(pat).of([val.expr]), rest.expr, goal);
        self.made(expr, rest.ty, rest.loans)
    }

    /// A match whose patterns bind `&mut` references.
    fn match_exclusively(
        &mut self,
        place: &Place,
        node: &Node,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        let subject = self.target(place);
        let names = self.hints().value_names(&place.node(), &subject.ty);
        let mut written = Vec::new();
        for (pattern, body) in node.rows() {
            // An arm may change a field that it never reads.
            let (mut uses, mut bound) = (
                Kind::Tuple.of(pattern
                    .binders()
                    .into_iter()
                    .map_vec(|var| Kind::Call.of([Node::var(var)]))),
                Vec::new(),
            );
            let argument = Argument {
                ty: subject.ty.clone(),
                loans: subject.loans.clone(),
                names: names.clone(),
            };
            let pat = self.pattern(
                pattern,
                argument,
                Mode::Move,
                &mut Scope {
                    body: &mut uses,
                    bound: &mut bound,
                },
            );
            for &var in &bound {
                self.vars.give_role(var, Role::Exclusive(subject.holder()));
            }
            let val = self.block(body, goal, live);
            let bound = bound
                .into_iter()
                .map_vec(|var| (var, self.vars[&var].0.clone()));
            written.push(arms::Arm {
                tests: pattern.clone(),
                pat,
                bound,
                val,
            });
        }
        let is_open =
            matches!(subject.ty, RustType::Adt(id, _) if self.model.adt(id).non_exhaustive);
        self.assemble(exclusively(subject.expr), written, is_open, goal)
    }

    /// What is in a place, behind any boxes.
    fn target(&mut self, place: &Place) -> Val {
        self.look_at(&place.node(), &[])
    }

    pub fn effect(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let Kind::Effect(effect, places, ty) = &node.kind else {
            unreachable!("only effects are passed")
        };
        let (ty, mut loans) = (loans::erase(ty), Vec::new());
        let expr = match effect {
            Effect::Keep | Effect::Own | Effect::Give => {
                return self.block(&node.args[0], Goal::exactly(&ty), live);
            }
            Effect::Read => return self.value(&places[0].node(), Goal::ANY, live),
            Effect::Lend => {
                let (place, want) = (
                    self.value(&places[0].node(), Goal::ANY, live),
                    goal.ty.unwrap_or(&ty),
                );
                // A coercion passes through boxes, but an array is a slice only directly behind `&mut`.
                let core = self.core(place.clone());
                if !same(&core.ty, want.peeled())
                    && !same(&types::referent(&core.ty), want.peeled())
                {
                    self.fault(Unprintable::Inconvertible(self.model.describe(want)));
                }
                let expr = exclusively(if matches!(core.ty, RustType::Array(..)) {
                    core.expr
                } else {
                    place.expr
                });
                return self.made(expr, want.clone(), Vec::new());
            }
            Effect::Discard => {
                let call = self.value(&node.args[0], Goal::ANY, live);
                match call.ty {
                    _ if call.ty == UNIT => call.expr,
                    RustType::Ref(..) => call.expr.statement(),
                    _ => Form::Let(Pat::wild()).of([call.expr]),
                }
            }
            Effect::Assign => self.assign(places, &node.args, live),
            Effect::Change(method) => {
                let subject = self.target(&places[0]);
                loans.extend(subject.loans.iter().cloned());
                self.change(&places[0], subject, method, &node.args, &ty, live)
            }
            Effect::Write => self.write(&node.args[0], ty != UNIT, live),
        };
        self.made(expr, ty, loans)
    }

    /// A call whose `&mut` arguments are lent, with the result that Rust sees.
    pub fn lending_call(&mut self, node: &Node, live: Live<'_>) -> Option<Val> {
        let signature = signature(self.model, node)?;
        if signature.lends()
            || signature
                .changed()
                .iter()
                .any(|index| lent(&node.args[index + 1]).is_none())
        {
            self.fault(Unprintable::Unsupported("a variable to pass as `&mut`"));
        }
        let mut val = node
            .args
            .iter()
            .find_map(lent)
            .map(|_| self.call(node, live))?;
        if let (
            Form::Method(_),
            Some(Expr {
                form: Form::Prefix("&mut "),
                args,
            }),
        ) = (&val.expr.form, val.expr.args.first().cloned())
        {
            val.expr.args[0] = args[0].clone().receiver();
        }
        let ty = match signature.returns {
            Returns::Receiver => reference(val.ty),
            _ => signature.own_result().map(loans::erase).unwrap_or_default(),
        };
        Some(self.made(val.expr, ty, val.loans))
    }

    /// `node` at the type `ty`, to be put in `place`.
    fn stored(&mut self, place: &Place, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Expr {
        let val = self.value(node, goal, live);
        self.hold(place, val.loans);
        val.expr
    }

    /// Notes that `place` now has these loans. What a caller owns can keep none that end here.
    fn hold(&mut self, place: &Place, loans: Loans) {
        let is_callers = self.vars.exclusive(place.var).is_some();
        let is_short = |loan: &Loan| {
            *loan == Loan::Temporary
                || is_callers && (loan.is_elided() || matches!(loan, Loan::Local(_)))
        };
        if loans.iter().any(is_short) {
            self.fault(Unprintable::Lifetime);
        }
        self.vars.add_loans(place.var, loans);
    }

    fn assign(&mut self, places: &[Place], values: &[Node], live: Live<'_>) -> Expr {
        let targets = places
            .iter()
            .map_vec(|place| self.value(&place.node(), Goal::ANY, live));
        if let ([a, b], [first, second]) = (&targets[..], values)
            && [second.place(), first.place()] == [Some(places[0].clone()), Some(places[1].clone())]
            && same(&a.ty, &b.ty)
            && a.ty.to_owning() == a.ty
        {
            return self
                .std(Std::Swap)
                .call([a, b].map(|side| exclusively(side.expr.clone())));
        }
        let vals = self.in_order(values, live, &mut |this, at, live| {
            let ty = loans::erase(&targets[at].ty);
            if ty.to_owning() != ty {
                this.fault(Unprintable::Inconvertible(this.model.describe(&ty)));
            }
            let val = this.block(&values[at], Goal::known(&ty.to_owning()), live);
            this.hold(&places[at], val.loans.clone());
            val
        });
        let (mut targets, mut values) = (super::exprs(targets), super::exprs(vals));
        match targets.len() {
            1 => assignment(targets.remove(0), values.remove(0)),
            _ => Form::Tuple.of(targets).infix("=", Form::Tuple.of(values)),
        }
    }

    /// A call of a method that changes `subject`, for a value of type `gives`.
    fn change(
        &mut self,
        place: &Place,
        subject: Val,
        method: &str,
        operands: &[Node],
        gives: &RustType,
        live: Live<'_>,
    ) -> Expr {
        let (ty, kind) = (loans::erase(&subject.ty), subject.ty.collection());
        if method == "replace" {
            return self.replace(place, &operands[0], gives, live);
        }
        if !method.ends_with("_mut") {
            self.not_const("change a collection");
        }
        let (item, this) = (shapes::element(&ty), subject.expr.receiver());
        let parts = kind.map_or(std::slice::from_ref(&item), |kind| kind.arguments(&item));
        let (key, value) = (&parts[0], &parts[parts.len() - 1]);
        let (is_queue, is_keyed) = (
            kind == Some(CollectionKind::VecDeque),
            kind.is_some_and(CollectionKind::is_keyed),
        );
        if is_keyed && !matches!(method, "clear" | "retain") {
            self.check_key(&ty);
        }
        let (position, sought, pushed) = (
            RustType::Int(unstub_core::IntType::Usize),
            super::collection::sought(key),
            shapes::element(value),
        );
        let wanted: &[&RustType] = match method {
            "append" | "prepend" => {
                return self.extend(place, this, &ty, &operands[0], method == "prepend", live);
            }
            "retain" | "sort_by_key" | "find_mut" => {
                return self.with_closure(place, this, &ty, method, &operands[0], live);
            }
            "insert_at" | "assign_at" => &[&position, value],
            "get_or_insert_mut" | "insert_mut" => &[payload(&ty).unwrap_or(value)],
            "remove_key" | "remove_item" | "get_mut" | "present_mut" if is_keyed => &[&sought],
            "push_to_entry" => &[key, &pushed],
            _ if is_keyed => &[key, value],
            _ => &[&position, &position],
        };
        let mut arguments = super::exprs(self.in_order(operands, live, &mut |this, at, live| {
            let is_kept = !std::ptr::eq(wanted[at], &sought);
            let expr = match is_kept {
                true => this.stored(place, &operands[at], Goal::known(wanted[at]), live),
                false => {
                    this.value(&operands[at], Goal::exactly(wanted[at]), live)
                        .expr
                }
            };
            this.made(expr, UNIT, Vec::new())
        }));
        let lends_as_is = payload(gives)
            .unwrap_or(gives)
            .children()
            .first()
            .is_none_or(|to| same(to, payload(&ty).unwrap_or(value)));
        let mut entry = |this: Expr, then: &str| {
            this.method("entry", [arguments.remove(0)])
                .method(then, arguments.pop_if(|_| then == "or_insert"))
        };
        let name = match method {
            "add_to_entry" => {
                return entry(this, "or_default")
                    .prefix("*")
                    .infix("+=", arguments.remove(0));
            }
            "push_to_entry" => return entry(this, "or_default").method("push", arguments),
            "or_insert" => return entry(this, "or_insert").statement(),
            "assign_at" => {
                return assignment(
                    Form::Index.of([this, arguments.remove(0)]),
                    arguments.remove(0),
                );
            }
            "index_mut" => return Form::Index.of([this, arguments.remove(0)]).prefix("&mut "),
            "pop_front" if !is_queue => {
                let (is_empty, first) = (
                    this.clone().method("is_empty", []),
                    this.method("remove", [Expr::literal("0")]),
                );
                return match *gives == UNIT {
                    true => Form::If.of([is_empty.prefix("!"), first.statement()]),
                    false => Form::If.of([
                        is_empty,
                        self.std(Std::None),
                        self.std(Std::Some).call([first]),
                    ]),
                };
            }
            "entry_mut" if lends_as_is => {
                let entry = this.method("entry", [arguments.remove(0)]);
                return with_default(
                    entry,
                    "or_insert",
                    arguments.remove(0),
                    operands[1].mentions(place.var),
                );
            }
            "get_or_insert_mut" if lends_as_is => {
                return with_default(
                    this,
                    "get_or_insert",
                    arguments.remove(0),
                    operands[0].mentions(place.var),
                );
            }
            "insert_mut" if lends_as_is => "insert",
            "present_mut" if lends_as_is => {
                return this.method("get_mut", arguments).method("unwrap", []);
            }
            "newest_mut" if lends_as_is && !is_keyed => {
                return this
                    .method(if is_queue { "back_mut" } else { "last_mut" }, [])
                    .method("unwrap", []);
            }
            "as_mut" if !lends_as_is => "as_deref_mut",
            _ if method.ends_with("_mut")
                && (!lends_as_is || is_keyed && (method != "get_mut" || parts.len() == 1)) =>
            {
                self.fault(Unprintable::Inconvertible(self.model.describe(gives)));
                method
            }
            "pop" if is_queue => "pop_back",
            "first_mut" if is_queue => "front_mut",
            "last_mut" if is_queue => "back_mut",
            "insert_at" | "insert_key" | "insert_item" => "insert",
            "remove_at" | "remove_key" | "remove_item" => "remove",
            _ => method,
        };
        let call = this.method(name, arguments);
        let has_value = name.starts_with("pop") || name == "remove" || name == "insert" && is_keyed;
        if has_value && *gives == UNIT {
            call.statement()
        } else {
            call
        }
    }

    /// The old value of a place, which gets a new one.
    fn replace(&mut self, place: &Place, new: &Node, ty: &RustType, live: Live<'_>) -> Expr {
        let old = self.value(&place.node(), Goal::ANY, live).expr;
        match (
            &new.kind,
            &new.args[..],
            payload(ty).filter(|_| ty.peeled() == ty),
        ) {
            (Kind::Build(RustType::Adt(AdtId::OPTION, _), _), fields, Some(item)) => {
                let new = fields
                    .first()
                    .map(|new| self.stored(place, new, Goal::known(item), live));
                old.receiver()
                    .method(if new.is_some() { "replace" } else { "take" }, new)
            }
            _ if new.is_empty_literal() && ty.peeled() == ty && !self.model.stub.is_const => {
                self.std(Std::Take).call([exclusively(old)])
            }
            _ => self.std(Std::Replace).call([
                exclusively(old),
                self.stored(place, new, Goal::known(ty), live),
            ]),
        }
    }

    /// Adds the items or the text of `piece` at one end.
    fn extend(
        &mut self,
        place: &Place,
        this: Expr,
        ty: &RustType,
        piece: &Node,
        at_front: bool,
        live: Live<'_>,
    ) -> Expr {
        let (item, kind) = (shapes::element(ty), ty.collection());
        let is_single = matches!(piece.kind, Kind::Seq(_))
            && piece.args.len() == 1
            && !kind.is_some_and(CollectionKind::is_map);
        match kind {
            None if at_front && types::is_text(ty) => {
                let text = self
                    .value(piece, Goal::known(&reference(RustType::Str)), live)
                    .expr;
                this.method("insert_str", [Expr::literal("0"), text])
            }
            None if !at_front => {
                let buffer = self.plan.fresh.var();
                self.declare(buffer, ty.clone(), Vec::new());
                let mut expr =
                    self.statement(&Kind::Append.of([Node::var(buffer), piece.clone()]), live);
                self.hold(place, self.vars[&buffer].1.clone());
                expr.rewrite(&mut |expr| {
                    if expr.form == Form::Var(buffer) {
                        *expr = this.clone();
                    }
                });
                expr
            }
            _ if is_single => {
                let new = self.stored(place, &piece.args[0], Goal::known(&item), live);
                match kind {
                    None => this.method("insert", [Expr::literal("0"), new]),
                    Some(CollectionKind::VecDeque) => {
                        this.method(if at_front { "push_front" } else { "push_back" }, [new])
                    }
                    _ => this.method("insert", [new]).statement(),
                }
            }
            _ => {
                let chain = self.items_for(ty, piece, live);
                self.hold(place, chain.item.loans.clone());
                this.method("extend", [chain.iterable()])
            }
        }
    }

    fn with_closure(
        &mut self,
        place: &Place,
        this: Expr,
        ty: &RustType,
        method: &str,
        lambda: &Node,
        live: Live<'_>,
    ) -> Expr {
        let (item, is_map) = (
            shapes::element(ty),
            ty.collection().is_some_and(CollectionKind::is_map),
        );
        let names = self.hints().element_names(&place.node(), &item);
        let given = match &item {
            RustType::Tuple(pair) if is_map => {
                RustType::Tuple(pair.iter().cloned().map_vec(reference))
            }
            _ => reference(item),
        };
        let gives = if method == "sort_by_key" {
            loans::erase(&self.shapes.of(&lambda.args[0]))
        } else {
            RustType::Bool
        };
        let argument = Argument {
            ty: given,
            loans: Vec::new(),
            names,
        };
        let mut closure = self
            .closure(lambda, vec![argument], Some(&gives), live)
            .expr;
        if !is_map && method != "find_mut" {
            return this.method(method, [closure]);
        }
        // These hand their closures `&mut` references, which the patterns turn into shared ones.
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
                _ => self.fault(Unprintable::Unsupported(
                    "a pattern that looks through `&mut`",
                )),
            },
            _ => self.fault(Unprintable::Unsupported("a function that takes `&mut`")),
        }
        match is_map {
            true => this.method(method, [closure]),
            false => this.method("iter_mut", []).method("find", [closure]),
        }
    }

    /// Writes `text` to the formatter. It leaves on an error, unless it `is_last`.
    fn write(&mut self, text: &Node, is_last: bool, live: Live<'_>) -> Expr {
        if text.is_empty_literal() {
            return self.std(Std::Ok).call([Form::Tuple.of([])]);
        }
        let formatter = Expr::var(self.formatter.expect("only a `fmt` writes"));
        let (made, toll) = self.attempt(&|this| this.value(text, Goal::ANY, live).expr);
        let write = |texts| Form::Format(self.dialect.std(Std::WriteMacro), texts);
        let call = match made.form {
            Form::Format(_, texts) => {
                Some(write(texts).of([vec![formatter.clone()], made.args].concat()))
            }
            Form::Method(name) if name == "to_string" => Some(
                write(vec![String::new(); 2]).of([vec![formatter.clone()], made.args].concat()),
            ),
            _ => None,
        };
        let call = match call {
            Some(call) => self.commit((call, toll)),
            None => formatter.method(
                "write_str",
                [self
                    .value(text, Goal::known(&reference(RustType::Str)), live)
                    .expr],
            ),
        };
        if is_last { call } else { Form::Try.of([call]) }
    }

    /// A `&mut` variable, as the place that it refers to.
    pub fn referred(&self, var: Var) -> Option<Val> {
        let (home, (ty, loans)) = (
            Home::Shared(self.vars.exclusive(var)?.clone()),
            self.vars[&var].clone(),
        );
        Some(Val {
            home,
            ..self.made(Expr::var(var).prefix("*"), ty, loans)
        })
    }
}

/// `&mut place`, where a `&mut` variable is that already.
fn exclusively(mut place: Expr) -> Expr {
    match (&place.form, place.args.first().map(|inner| &inner.form)) {
        (Form::Prefix("*"), Some(Form::Var(_))) => place.args.remove(0),
        _ => place.prefix("&mut "),
    }
}

/// `target = value`, or `target += ..` and its kind.
pub fn assignment(target: Expr, mut value: Expr) -> Expr {
    const OPERATORS: [&str; 10] = ["+=", "*=", "|=", "&=", "^=", "-=", "/=", "%=", "<<=", ">>="];
    const COMMUTING: usize = 5;
    let Form::Infix(operator) = value.form else {
        return target.infix("=", value);
    };
    let found = OPERATORS
        .iter()
        .position(|own| own.strip_suffix('=') == Some(operator));
    match (
        found,
        value.args.iter().position(|operand| *operand == target),
    ) {
        (Some(at), Some(side)) if side == 0 || at < COMMUTING => {
            target.infix(OPERATORS[at], value.args.remove(1 - side))
        }
        _ => target.infix("=", value),
    }
}
