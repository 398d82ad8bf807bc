//! From the type that an expression has to the one that is wanted: `*`, `&`, `Box::new`, `clone`.

use super::loans::{self, Loan};
use super::types::{self, is_scalar, same};
use super::{Goal, Home, Live, Val, Writer, borrowed_places};
use crate::model::{Lifetime, PointerKind, RustType, reference};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form};
use crate::rust::toll::Unprintable;
use unstub_core::{Collect, Op};

impl Writer<'_> {
    /// `val` as `goal` wants it. The two types are [`types::compatible`].
    pub fn convert(&mut self, val: Val, goal: Goal<'_>, live: Live<'_>) -> Val {
        let Some(want) = goal.ty else { return val };
        let val = match want {
            _ if same(&val.ty, want) => self.read(val, live),
            RustType::Ref(_, to) => self.lend(val, to, goal.is_known, live),
            _ => self.own(val, want, live),
        };
        if !loans::outlives(&val.loans, want) {
            self.fault(Unprintable::Lifetime);
        }
        self.made(val.expr, want.clone(), val.loans)
    }

    /// What `val` refers or points to, through as many layers as it takes to `stop`.
    pub fn descend(&self, mut val: Val, stop: &dyn Fn(&RustType) -> bool) -> Val {
        while !stop(&val.ty) {
            let (home, to) = match &val.ty {
                RustType::Ref(Lifetime::Static, to) => (Home::Shared(Vec::new()), to),
                RustType::Ref(Lifetime::Named(name), to) => {
                    (Home::Shared(vec![Loan::Lifetime(name.clone())]), to)
                }
                RustType::Ref(Lifetime::Elided, to) => (Home::Shared(val.loans.clone()), to),
                RustType::Pointer(PointerKind::Box, to) => (val.home.clone(), to),
                RustType::Pointer(_, to) => (Home::Shared(val.holder()), to),
                _ => break,
            };
            let behind_ref = matches!(val.ty, RustType::Ref(..));
            let pointers = val.pointers + usize::from(!behind_ref);
            let inner = self.made(val.expr.prefix("*"), (**to).clone(), val.loans);
            val = Val {
                home,
                behind_ref,
                pointers,
                ..inner
            };
        }
        val
    }

    /// What is behind all the references and pointers of `val`.
    pub fn core(&self, val: Val) -> Val {
        self.descend(val, &|_| false)
    }

    /// The core of `node`, unread. Any other collection becomes a `Vec`.
    pub fn look(&mut self, node: &Node, live: Live<'_>) -> Val {
        let val = self.look_at(node, live);
        if val.ty.collection().is_some() {
            self.as_vector(val, live)
        } else {
            val
        }
    }

    /// The core of `node`, unread and as it is.
    pub fn look_at(&mut self, node: &Node, live: Live<'_>) -> Val {
        let val = self.value(node, Goal::ANY, live);
        self.core(val)
    }

    /// A reference to exactly `val`.
    pub fn borrow(&self, val: Val) -> Val {
        let loans = [val.holder(), val.loans].concat();
        let expr = match val.expr {
            mut expr if val.behind_ref => expr.args.remove(0),
            expr if val.pointers == 1 && !self.model.stub.is_const => {
                expr.receiver().method("as_ref", [])
            }
            expr => expr.prefix("&"),
        };
        self.made(expr, reference(val.ty), loans)
    }

    /// `val` by value: copied, moved, or else cloned.
    pub fn read(&mut self, val: Val, live: Live<'_>) -> Val {
        // Passing an `&mut` on borrows it anew.
        if self.typing.is_copy(&val.ty) || val.is_movable(live) || types::is_exclusive(&val.ty) {
            return self.made(unbraced(val.expr), val.ty, val.loans);
        }
        let is_users = self.charge_clone(&val, &val.ty);
        let (ty, loans) = (val.ty.clone(), val.loans.clone());
        // `x.clone()` would trip `clippy::clone_on_copy` if the type turns out to be `Copy`.
        let expr = if is_users && (self.dialect.is_hygienic() || self.typing.may_be_copy(&ty)) {
            self.std(Std::CloneOf).call([self.borrow(val).expr])
        } else {
            let mut borrowed = self.borrow(val).expr;
            if borrowed.form == Form::Prefix("&") {
                borrowed = borrowed.args.remove(0);
            }
            borrowed.method("clone", [])
        };
        self.made(expr, ty, loans)
    }

    /// `val` by value where that is free, and else by reference.
    pub fn settle(&mut self, val: Val, live: Live<'_>) -> Val {
        let val = if is_scalar(val.ty.peeled()) {
            self.core(val)
        } else {
            val
        };
        if self.typing.is_copy(&val.ty) || val.is_movable(live) {
            self.read(val, live)
        } else {
            self.borrow(self.core(val))
        }
    }

    /// Pays for cloning a `ty` out of `source`. Tells whether that needs a trait of a user's type.
    pub fn charge_clone(&mut self, source: &Val, ty: &RustType) -> bool {
        self.not_const("clone");
        let owners = borrowed_places(&source.holder()).map_vec(|place| place.var);
        let is_owned = !owners.is_empty() || self.lends_owned_arguments();
        self.toll.contested.extend(owners);
        let (mut is_users, mut is_foreign, mut pending) = (false, false, vec![ty]);
        while let Some(ty) = pending.pop() {
            match ty {
                RustType::Ref(..) | RustType::Pointer(PointerKind::Rc | PointerKind::Arc, _) => {
                    continue;
                }
                _ if self.typing.is_copy(ty) => continue,
                RustType::Param(index) if self.model.stub.generics[*index].bounds.clone => {}
                RustType::Collection(kind, _) if kind.is_iterator() => {
                    self.fault(Unprintable::MissingBound(self.model.describe(ty), "Clone"))
                }
                RustType::Param(_) | RustType::Function(_) => {
                    self.fault(Unprintable::MissingBound(self.model.describe(ty), "Clone"));
                    continue;
                }
                RustType::Foreign(_) => is_foreign = true,
                RustType::Adt(id, _) => is_users |= types::is_users(*id),
                _ => {}
            }
            pending.extend(ty.children());
        }
        // A type that may be `Copy` most likely is, and then nothing is lost.
        let is_dear = is_foreign || is_users && is_owned && !self.typing.may_be_copy(ty);
        self.toll.clones += u32::from(is_users || is_foreign);
        self.toll.dear_clones += u32::from(is_dear);
        self.toll.wasted_copies += u32::from(is_owned && !is_dear);
        is_users || is_foreign
    }

    /// `val` as a `&to`. Where the context `coerces`, Rust finds its own way through pointers.
    pub fn lend(&mut self, val: Val, to: &RustType, coerces: bool, live: Live<'_>) -> Val {
        let target = self.descend(val.clone(), &|ty| same(ty, to));
        let method = match (&target.ty, to) {
            (have, _) if same(have, to) => None,
            (RustType::String, RustType::Str) => Some("as_str"),
            (RustType::Vec(_) | RustType::Array(..), RustType::Slice(_)) => Some("as_slice"),
            _ => {
                let owned = self.own(val, to, live);
                return self.borrow(owned);
            }
        };
        let loans = [target.holder(), target.loans.clone()].concat();
        // An array becomes a slice only directly behind the reference.
        let is_coercible = !matches!(target.ty, RustType::Array(..)) || target.pointers == 0;
        let expr = if coerces && is_coercible && !self.model.stub.is_const {
            let direct = if matches!(val.ty, RustType::Ref(..)) && !same(&val.ty, to) {
                val
            } else {
                self.borrow(val)
            };
            self.coercions += usize::from(!same(&direct.ty, &reference(to.clone())));
            direct.expr
        } else if let Some(method) = method {
            target.expr.receiver().method(method, [])
        } else {
            self.borrow(target).expr
        };
        self.made(expr, reference(to.clone()), loans)
    }

    /// `val` as a `want`, which is no reference.
    fn own(&mut self, val: Val, want: &RustType, live: Live<'_>) -> Val {
        let source = self.descend(val.clone(), &|ty| same(ty, want));
        if same(&source.ty, want) {
            return self.read(source, live);
        }
        if let RustType::Pointer(kind, to) = want
            && kind.is_cow()
        {
            return self.cow(val, want, to, live);
        }
        let cow = self.descend(
            val.clone(),
            &|ty| matches!(ty, RustType::Pointer(kind, _) if kind.is_cow()),
        );
        if matches!(&cow.ty, RustType::Pointer(_, to) if same(&to.to_owning(), want))
            && cow.is_movable(live)
        {
            return self.made(cow.expr.method("into_owned", []), want.clone(), cow.loans);
        }
        self.not_const("allocate");
        let loans = source.loans.clone();
        let expr = match (&source.ty, want) {
            (_, RustType::Pointer(kind, to)) => {
                let (inner, function) = match **to {
                    RustType::Str => (self.lend(val, to, false, live), "from"),
                    RustType::Slice(_) => (self.own(val, &shapes::owned(to), live), "from"),
                    _ => (self.convert(val, Goal::known(to), live), "new"),
                };
                let pointer = self.dialect.std(Std::of_pointer(*kind));
                let expr = Expr::path(format!("{pointer}::{function}")).call([inner.expr]);
                return self.made(expr, want.clone(), inner.loans);
            }
            (RustType::Str, RustType::String) => {
                let owners = borrowed_places(&source.holder()).count();
                self.toll.wasted_copies += u32::from(owners > 0);
                self.string_from(self.borrow(source).expr)
            }
            (RustType::Slice(_), RustType::Vec(_)) if source.is_movable(live) => {
                source.expr.receiver().method("into_vec", [])
            }
            (RustType::Array(..), RustType::Vec(_)) if source.is_movable(live) => {
                Expr::path(format!("{}::from", self.dialect.std(Std::Vec))).call([source.expr])
            }
            (RustType::Slice(_) | RustType::Array(..), RustType::Vec(_)) => {
                self.charge_clone(&source, want);
                source.expr.receiver().method("to_vec", [])
            }
            _ => {
                self.fault(Unprintable::Inconvertible(self.model.describe(want)));
                source.expr
            }
        };
        self.made(expr, want.clone(), loans)
    }

    /// `val` in a `Cow`, which borrows it if that is sure to last.
    fn cow(&mut self, val: Val, want: &RustType, to: &RustType, live: Live<'_>) -> Val {
        let stub = &self.model.stub;
        let mut named = super::call::contract_of(stub)
            .params
            .iter()
            .flat_map(loans::lifetimes)
            .chain(stub.lifetimes.iter().cloned())
            .collect_vec();
        named.dedup();
        let is_only = |loan: &Loan| matches!((loan, &named[..]), (Loan::Lifetime(name), [only]) if name == only);
        let may_lend = !matches!(want, RustType::Pointer(PointerKind::StaticCow, _))
            && stub.changed().is_empty();
        let lent = self.attempt(&|this| this.lend(val.clone(), to, true, live));
        let (variant, inner) = match lent.0.loans.iter().all(|loan| may_lend && is_only(loan)) {
            true => ("Borrowed", self.commit(lent)),
            false => (
                "Owned",
                self.convert(val, Goal::known(&to.to_owning()), live),
            ),
        };
        let expr =
            Expr::path(format!("{}::{variant}", self.dialect.std(Std::Cow))).call([inner.expr]);
        self.made(expr, want.clone(), inner.loans)
    }

    /// Converts a value by converting each of its parts, as from `&Option<String>` to `Option<&str>`.
    pub fn piecewise(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let want = shapes::owned(goal.ty.expect("only a goal can be missed"));
        if want.collection().is_some() {
            let val = self.gather(node, &want, goal, live);
            return self.convert(val, goal, live);
        }
        let is_built = matches!(node.kind, Kind::Build(..) | Kind::Tuple | Kind::Seq(_));
        let have = self.shapes.of(node);
        let rebuilt = match (&want, &have) {
            _ if is_built => None,
            (RustType::Vec(_), _) if have.item().is_some() && node.op() != Some(Op::Map) => {
                Some(Kind::Op(Op::Map, want.clone()).of([node.clone(), self.identity()]))
            }
            (RustType::Tuple(items), RustType::Tuple(_)) => {
                let var = self.plan.fresh.var();
                let whole = if node.place().is_some() {
                    node.clone()
                } else {
                    Node::var(var)
                };
                let parts = (0..items.len()).map(|index| Kind::Proj(index).of([whole.clone()]));
                let tuple = Kind::Tuple.of(parts.collect_vec());
                Some(if node.place().is_some() {
                    tuple
                } else {
                    Kind::Let(var).of([node.clone(), tuple])
                })
            }
            (RustType::Adt(id, _), RustType::Adt(..)) if !types::is_users(*id) => {
                let variants = self.model.adt(*id).variants.iter().enumerate();
                let rows = variants.map(|(index, variant)| {
                    let vars = variant.fields.iter().map_vec(|_| self.plan.fresh.var());
                    let fields = vars.iter().copied().map_vec(Node::var);
                    let pattern = Pattern::Parts(index, vars.into_iter().map_vec(Pattern::Bind));
                    (pattern, Kind::Build(want.clone(), index).of(fields))
                });
                Some(node.clone().matching(rows))
            }
            _ => None,
        };
        match rebuilt {
            Some(rebuilt) => self.value(&rebuilt, goal, live),
            None => {
                self.fault(Unprintable::Inconvertible(self.model.describe(&want)));
                self.hole(goal)
            }
        }
    }

    /// A field of a struct or an item of a tuple, unread.
    pub fn field(&mut self, whole: &Node, index: usize, live: Live<'_>) -> Val {
        let whole = self.look(whole, live);
        let mut name = index.to_string();
        if let RustType::Adt(id, _) = whole.ty {
            let adt = self.model.adt(id);
            let field = &adt.variants[0].fields[index];
            if !field.visible {
                self.fault(Unprintable::Private(adt.name.clone()));
            }
            name = field.name.clone().unwrap_or(name);
        }
        let ty = self
            .held_fields(&whole.ty, 0, &whole.loans)
            .get(index)
            .cloned()
            .unwrap_or_default();
        let traits = self.typing.traits_of(&whole.ty);
        let mut home = if traits.drop {
            Home::Shared(whole.holder())
        } else {
            whole.home
        };
        if let Home::Owned(place) = &mut home {
            place.path.push(index);
        }
        let expr = Form::Field(name).of([whole.expr.receiver()]);
        let field = Val {
            home,
            ..self.made(expr, ty, whole.loans)
        };
        if !traits.packed {
            return field;
        }
        // No reference to the field may be taken, and braces make a copy of it.
        if !self.typing.may_be_copy(&field.ty) && !field.is_movable(live) {
            self.fault(Unprintable::Unsupported("a reference into a packed struct"));
        }
        self.made(Form::Block.of([field.expr]), field.ty, field.loans)
    }

    /// The types of the fields of an existing value, which has these loans.
    pub fn held_fields(&self, ty: &RustType, variant: usize, held: &[Loan]) -> Vec<RustType> {
        let RustType::Adt(id, arguments) = ty else {
            return self.shapes.fields(ty, variant);
        };
        let mut outside = |lifetime: &Lifetime| match lifetime {
            Lifetime::Named(name) if held.contains(&Loan::short(*id, name)) => {
                Lifetime::Named(loans::SHORT.into())
            }
            Lifetime::Named(_) => Lifetime::Named(loans::INNER.into()),
            other => other.clone(),
        };
        let fields = self.model.adt(*id).variants[variant].fields.iter();
        fields.map_vec(|field| loans::relabel(&field.ty, &mut outside).substitute(arguments))
    }

    /// The types of a variant's fields, with `lifetime` for each lifetime parameter of its type.
    pub fn fields_with(&self, ty: &RustType, variant: usize, lifetime: &Lifetime) -> Vec<RustType> {
        let RustType::Adt(id, arguments) = ty else {
            return self.shapes.fields(ty, variant);
        };
        let fields = self.model.adt(*id).variants[variant].fields.iter();
        fields.map_vec(|field| loans::rename(&field.ty, lifetime).substitute(arguments))
    }
}

/// A field of a packed struct without its braces, where it is read by value anyway.
pub fn unbraced(mut expr: Expr) -> Expr {
    match &expr.args[..] {
        [only] if expr.form == Form::Block && matches!(only.form, Form::Field(_)) => {
            expr.args.remove(0)
        }
        _ => expr,
    }
}
