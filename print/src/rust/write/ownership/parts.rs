//! The fields and the items of a value.

use crate::model::{CollectionKind, RustType};
use crate::rust::node::{Kind, Node};
use crate::rust::price::Unprintable;
use crate::rust::shapes;
use crate::rust::syntax::Form;
use crate::rust::write::base::loans::{self, Loan, Loans, held_fields};
use crate::rust::write::base::types::lent_item;
use crate::rust::write::base::{Argument, Chain, Home, Live, Val};
use crate::rust::write::idiom::Mark;
use crate::rust::write::state::{Bill, Variables};

/// A field of a struct or an item of a tuple, unread.
pub fn field_of(bill: &mut Bill<'_>, whole: Val, index: usize, live: Live<'_>) -> Val {
    let mut name = index.to_string();
    if let RustType::Adt(id, _) = whole.ty {
        let adt = bill.model().adt(id);
        let field = &adt.variants[0].fields[index];
        if !field.visible {
            bill.fault(Unprintable::Private(adt.name.clone()));
        }
        name = field.name.clone().unwrap_or(name);
    }
    let types = held_fields(bill.model(), &whole.ty, 0, &whole.loans);
    let ty = types.get(index).cloned().unwrap_or_default();
    let traits = bill.typing().traits_of(&whole.ty);
    let mut home = if traits.drop {
        Home::Shared(whole.holder())
    } else {
        whole.home
    };
    if let Home::Owned(place) = &mut home {
        place.path.push(index);
    }
    let expr = Form::Field(name).of([whole.expr.receiver()]);
    let field = Val::made(bill.model(), expr, ty, whole.loans).at(home);
    if !traits.packed {
        return field;
    }
    // No reference to the field may be taken, and braces make a copy of it.
    if !bill.typing().may_be_copy(&field.ty) && !field.is_movable(live) {
        bill.unsupported("a reference into a packed struct");
    }
    Val::made(
        bill.model(),
        Form::Block.of([field.expr]),
        field.ty,
        field.loans,
    )
}

/// An iterator over a sequence or a collection, which gives its items away if it `may_move` and can.
pub fn iterate(
    bill: &mut Bill<'_>,
    whole: Val,
    names: Vec<String>,
    may_move: bool,
    live: Live<'_>,
) -> Chain {
    let (kind, item) = (whole.ty.collection(), shapes::element(&whole.ty));
    let is_iterator = kind.is_some_and(CollectionKind::is_iterator);
    let is_movable = whole.is_movable(live) && !matches!(whole.ty, RustType::Slice(_));
    if is_iterator && !is_movable {
        bill.lacks(&whole.ty, "Clone");
    }
    let mark = kind.map(|kind| Form::Marked(Mark::of(bill.model(), kind, &item)));
    let (expr, ty, loans) = if kind == Some(CollectionKind::Iterator) {
        (whole.expr, item, whole.loans)
    } else if is_iterator || is_movable && may_move {
        (whole.expr.method("into_iter", []), item, whole.loans)
    } else {
        let (ty, loans) = (lent_item(&whole.ty), whole.lending());
        (whole.expr.receiver().method("iter", []), ty, loans)
    };
    let expr = mark.into_iter().fold(expr, |expr, mark| mark.of([expr]));
    Chain::new(expr, Argument { ty, loans, names })
}

/// The buffer `node`, which now holds values with these loans.
pub fn refilled(vars: &mut Variables<'_>, bill: &mut Bill<'_>, node: &Node, loans: Loans) -> Val {
    let Kind::Var(var) = node.kind else {
        unreachable!("a buffer is a variable")
    };
    if !loans::outlives(&loans, vars[&var].0.peeled()) || loans.contains(&Loan::Temporary) {
        bill.fault(Unprintable::Lifetime);
    }
    vars.add_loans(var, loans);
    vars.val(var)
}
