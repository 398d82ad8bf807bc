//! From the type that an expression has to the one that is wanted: `*`, `&`, `Box::new`, `clone`.

use crate::model::{PointerKind, RustType, reference};
use crate::rust::price::Unprintable;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::Form;
use crate::rust::write::base::loans::{self, Contract, Loan};
use crate::rust::write::base::types::{self, is_scalar, same};
use crate::rust::write::base::{Goal, Live, Val};
use crate::rust::write::idiom::unbraced;
use crate::rust::write::state::Bill;

/// `val` as `goal` wants it. The two types are [`types::compatible`].
pub fn convert(bill: &mut Bill<'_>, val: Val, goal: Goal<'_>, live: Live<'_>) -> Val {
    let Some(want) = goal.ty else { return val };
    let val = match want {
        _ if same(&val.ty, want) => read(bill, val, live),
        RustType::Ref(_, to) => lend(bill, val, to, goal.is_known, live),
        _ => own(bill, val, want, live),
    };
    if !loans::outlives(&val.loans, want) {
        bill.fault(Unprintable::Lifetime);
    }
    Val::made(bill.model(), val.expr, want.clone(), val.loans)
}

/// `val` by value: copied, moved, or else cloned.
pub fn read(bill: &mut Bill<'_>, val: Val, live: Live<'_>) -> Val {
    // Passing an `&mut` on borrows it anew.
    if bill.typing().is_copy(&val.ty) || val.is_movable(live) || types::is_exclusive(&val.ty) {
        return Val::made(bill.model(), unbraced(val.expr), val.ty, val.loans);
    }
    let is_users = bill.charge_clone(&val, &val.ty);
    let (ty, loans) = (val.ty.clone(), val.loans.clone());
    // `x.clone()` would trip `clippy::clone_on_copy` if the type turns out to be `Copy`.
    let expr = if is_users && (bill.typing().is_hygienic() || bill.typing().may_be_copy(&ty)) {
        bill.typing()
            .std(Std::CloneOf)
            .call([val.borrow(bill.model()).expr])
    } else {
        let mut borrowed = val.borrow(bill.model()).expr;
        if borrowed.form == Form::Prefix("&") {
            borrowed = borrowed.args.remove(0);
        }
        borrowed.method("clone", [])
    };
    Val::made(bill.model(), expr, ty, loans)
}

/// `val` by value where that is free, and else by reference.
pub fn settle(bill: &mut Bill<'_>, val: Val, live: Live<'_>) -> Val {
    let val = if is_scalar(val.ty.peeled()) {
        val.core(bill.model())
    } else {
        val
    };
    if bill.typing().is_copy(&val.ty) || val.is_movable(live) {
        read(bill, val, live)
    } else {
        val.core(bill.model()).borrow(bill.model())
    }
}

/// `val` as a `&to`. Where the context `coerces`, Rust finds its own way through pointers.
pub fn lend(bill: &mut Bill<'_>, val: Val, to: &RustType, coerces: bool, live: Live<'_>) -> Val {
    let target = val.clone().descend(bill.model(), &|ty| same(ty, to));
    let method = match (&target.ty, to) {
        (have, _) if same(have, to) => None,
        (RustType::String, RustType::Str) => Some("as_str"),
        (RustType::Vec(_) | RustType::Array(..), RustType::Slice(_)) => Some("as_slice"),
        _ => {
            let owned = own(bill, val, to, live);
            return owned.borrow(bill.model());
        }
    };
    let loans = target.lending();
    // An array becomes a slice only directly behind the reference.
    let is_coercible = !matches!(target.ty, RustType::Array(..)) || target.pointers == 0;
    let expr = if coerces && is_coercible && !bill.typing().is_const() {
        let direct = if matches!(val.ty, RustType::Ref(..)) && !same(&val.ty, to) {
            val
        } else {
            val.borrow(bill.model())
        };
        let is_coerced = !same(&direct.ty, &reference(to.clone()));
        bill.set_coercions(bill.coercions() + usize::from(is_coerced));
        direct.expr
    } else if let Some(method) = method {
        target.expr.receiver().method(method, [])
    } else {
        target.borrow(bill.model()).expr
    };
    Val::made(bill.model(), expr, reference(to.clone()), loans)
}

/// `val` as a `want`, which is no reference.
fn own(bill: &mut Bill<'_>, val: Val, want: &RustType, live: Live<'_>) -> Val {
    let source = val.clone().descend(bill.model(), &|ty| same(ty, want));
    if same(&source.ty, want) {
        return read(bill, source, live);
    }
    if let RustType::Pointer(kind, to) = want
        && kind.is_cow()
    {
        return in_cow(bill, val, want, to, live);
    }
    let is_cow = |ty: &RustType| matches!(ty, RustType::Pointer(kind, _) if kind.is_cow());
    let cow = val.clone().descend(bill.model(), &is_cow);
    if matches!(&cow.ty, RustType::Pointer(_, to) if same(&to.to_owning(), want))
        && cow.is_movable(live)
    {
        return Val::made(
            bill.model(),
            cow.expr.method("into_owned", []),
            want.clone(),
            cow.loans,
        );
    }
    bill.not_const("allocate");
    let loans = source.loans.clone();
    let expr = match (&source.ty, want) {
        (_, RustType::Pointer(kind, to)) => {
            let (inner, function) = match **to {
                RustType::Str => (lend(bill, val, to, false, live), "from"),
                RustType::Slice(_) => {
                    let items = shapes::owned(to);
                    (convert(bill, val, Goal::exactly(&items), live), "from")
                }
                _ => (convert(bill, val, Goal::known(to), live), "new"),
            };
            let function = bill.typing().member(Std::of_pointer(*kind), function);
            let expr = function.call([inner.expr]);
            return Val::made(bill.model(), expr, want.clone(), inner.loans);
        }
        (RustType::Str, RustType::String) => {
            bill.charge_copy(&source);
            let text = source.borrow(bill.model()).expr;
            match bill.typing().is_hygienic() {
                true => bill.typing().member(Std::String, "from").call([text]),
                false => text.method("to_string", []),
            }
        }
        (RustType::Slice(_), RustType::Vec(_)) if source.is_movable(live) => {
            source.expr.receiver().method("into_vec", [])
        }
        (RustType::Array(..), RustType::Vec(_)) if source.is_movable(live) => {
            bill.typing().member(Std::Vec, "from").call([source.expr])
        }
        (RustType::Slice(_) | RustType::Array(..), RustType::Vec(_)) => {
            bill.charge_clone(&source, want);
            source.expr.receiver().method("to_vec", [])
        }
        _ => {
            bill.inconvertible(want);
            source.expr
        }
    };
    // The items keep their loans, whatever lifetimes `want` names.
    Val::with(expr, want.clone(), loans)
}

/// `val` in a `Cow`, which borrows it if that is sure to last.
fn in_cow(bill: &mut Bill<'_>, val: Val, want: &RustType, to: &RustType, live: Live<'_>) -> Val {
    let stub = &bill.model().stub;
    let mut named = stub.lifetimes.clone();
    named.extend(Contract::of(stub).params.iter().flat_map(loans::lifetimes));
    named.dedup();
    let is_only =
        |loan: &Loan| matches!((loan, &named[..]), (Loan::Lifetime(name), [only]) if name == only);
    let may_lend =
        !matches!(want, RustType::Pointer(PointerKind::StaticCow, _)) && stub.changed().is_empty();
    let outer = bill.open();
    let lent = lend(bill, val.clone(), to, true, live);
    let price = bill.close(outer);
    let (variant, inner) = if lent.loans.iter().all(|loan| may_lend && is_only(loan)) {
        bill.pay(price);
        ("Borrowed", lent)
    } else {
        let owned = to.to_owning();
        ("Owned", convert(bill, val, Goal::known(&owned), live))
    };
    let expr = bill.typing().member(Std::Cow, variant).call([inner.expr]);
    Val::made(bill.model(), expr, want.clone(), inner.loans)
}
