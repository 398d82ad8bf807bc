//! Literals, tuples, constructors and `vec![]`.

use super::{each_as, hole};
use crate::model::{AdtId, Lifetime, Model, RustType, Shape};
use crate::rust::node::{Kind, Node};
use crate::rust::price::Unprintable;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, literal_text};
use crate::rust::write::base::loans::{self, Contract, Loan, fields_with};
use crate::rust::write::base::{Goal, Home, Live, Typing, Val, all_loans, exprs, types};
use crate::rust::write::ownership::settle;
use crate::rust::write::state::Bill;
use crate::rust::write::walk::Writer;
use unstub_core::{Collect, Literal, Variant};

pub fn build(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let want = goal.ty.map(shapes::owned);
    let is_lent = goal.is_lent();
    let mut val = match &node.kind {
        Kind::Literal(literal) => return literal_of(walk.typing(), literal, goal),
        Kind::Bool(truth) => Val::new(Expr::literal(truth.to_string()), RustType::Bool),
        Kind::Tuple => {
            let wanted = want.map(|want| walk.vars().shapes().fields(&want, 0));
            // The items of a tuple are inferred from its type, but not coerced.
            let is_inferred = goal.is_known
                && !wanted.iter().flatten().any(|item| {
                    matches!(item, RustType::Ref(..)) || !loans::lifetimes(item).is_empty()
                });
            let items = parts(walk, &node.args, wanted.as_deref(), is_inferred, live);
            let ty = RustType::Tuple(items.iter().map_vec(|item| item.ty.clone()));
            let loans = all_loans(&items);
            walk.made(Form::Tuple.of(exprs(items)), ty, loans)
        }
        Kind::Build(ty @ RustType::Adt(AdtId::RANGE, ends), _) => {
            let ends = exprs(each_as(walk, &node.args, &ends[0], live));
            return Val::new(Form::Joined("..").of(ends), ty.clone());
        }
        Kind::Build(ty, variant) => construct(walk, node, want, ty, *variant, goal.is_known, live),
        Kind::Seq(element) => {
            let element = want.as_ref().map_or(element.clone(), shapes::element);
            let wanted = vec![element.clone(); node.args.len()];
            let items = parts(walk, &node.args, Some(&wanted), false, live);
            let is_array = matches!(goal.ty.map(RustType::peeled), Some(RustType::Array(..)))
                || is_lent && matches!(goal.ty.map(RustType::peeled), Some(RustType::Slice(_)));
            list(walk.bill(), items, element, is_array)
        }
        _ => unreachable!("the other kinds are dispatched elsewhere"),
    };
    // Rust keeps a constant in static memory, so a reference to one lives for ever.
    let is_constant = !node.any(&|node| {
        !matches!(
            node.kind,
            Kind::Bool(_) | Kind::Seq(_) | Kind::Build(..) | Kind::Literal(_)
        )
    });
    if is_lent
        && is_constant
        && (node.args.is_empty() && !matches!(val.ty, RustType::Vec(_))
            || walk.typing().may_be_copy(&val.ty))
        && !matches!(goal.ty, Some(RustType::Ref(_, to)) if matches!(**to, RustType::Pointer(..)))
    {
        val.home = Home::Shared(Vec::new());
    }
    val
}

fn literal_of(typing: Typing<'_>, literal: &Literal, goal: Goal<'_>) -> Val {
    let mut text = literal_text(literal);
    let ty = match literal {
        Literal::Str(string) if string.is_empty() && goal.ty == Some(&RustType::String) => {
            let new = typing.member(Std::String, "new");
            return Val::new(new.call([]), RustType::String);
        }
        Literal::Str(_) => RustType::Ref(Lifetime::Static, Box::new(RustType::Str)),
        _ => shapes::of_literal(literal),
    };
    // A numeral that nothing constrains is an `i32`.
    if let Literal::Int(int) = literal
        && !goal.is_known
        && i32::try_from(int.bits()).is_err()
        && !text.contains(':')
    {
        text = format!("{text}_{}", int.ty().name());
    }
    let expr = match text.strip_prefix('-') {
        Some(magnitude) => Expr::literal(magnitude).prefix("-"),
        None => Expr::literal(text),
    };
    Val::new(expr, ty).at(Home::Shared(Vec::new()))
}

/// The values of `nodes`, at the wanted types or else at their own.
fn parts(
    walk: &mut Writer<'_>,
    nodes: &[Node],
    wanted: Option<&[RustType]>,
    is_known: bool,
    live: Live<'_>,
) -> Vec<Val> {
    walk.in_order(nodes, live, &mut |walk, index, live| {
        let ty = wanted.and_then(|wanted| wanted.get(index));
        let mut goal = Goal::maybe(ty);
        goal.is_known = is_known;
        let val = walk.value(&nodes[index], goal, live);
        if ty.is_some() {
            val
        } else {
            settle(walk.bill(), val, live)
        }
    })
}

fn list(bill: &mut Bill<'_>, items: Vec<Val>, element: RustType, is_array: bool) -> Val {
    let (loans, length) = (all_loans(&items), items.len());
    if is_array {
        let ty = RustType::Array(Box::new(element), length);
        return Val::made(
            bill.model(),
            Form::List(String::new()).of(exprs(items)),
            ty,
            loans,
        );
    }
    let expr = if items.is_empty() {
        bill.typing().member(Std::Vec, "new").call([])
    } else {
        bill.not_const("allocate");
        Form::List(bill.typing().path(Std::VecMacro) + "!").of(exprs(items))
    };
    Val::made(bill.model(), expr, types::vector(element), loans)
}

fn construct(
    walk: &mut Writer<'_>,
    node: &Node,
    want: Option<RustType>,
    own: &RustType,
    index: usize,
    is_known: bool,
    live: Live<'_>,
) -> Val {
    let is_some = matches!(own, RustType::Adt(AdtId::OPTION, _)) && index == Variant::SOME.0;
    if want.is_none() && is_some {
        let item = parts(walk, &node.args, None, false, live).remove(0);
        return walk.made(
            walk.typing().std(Std::Some).call([item.expr]),
            types::option(item.ty),
            item.loans,
        );
    }
    let ty = want.unwrap_or_else(|| loans::erase(own));
    let RustType::Adt(id, arguments) = &ty else {
        walk.bill().inconvertible(&ty);
        return hole(walk.typing(), Goal::exactly(&ty));
    };
    let adt = walk.model().adt(*id);
    let variant = &adt.variants[index];
    if variant.non_exhaustive || variant.fields.iter().any(|field| !field.visible) {
        walk.bill().fault(Unprintable::Private(adt.name.clone()));
    }
    let wanted = fields_with(walk.model(), &ty, index);
    let is_known = is_known || arguments.is_empty();
    let fields = parts(walk, &node.args, Some(&wanted), is_known, live);
    let is_short_lived = |field: &Val| {
        let mut is_elided = |ty: &RustType| matches!(ty, RustType::Ref(Lifetime::Elided, _));
        field.ty.find(&mut is_elided).is_some() && field.loans.iter().any(Loan::is_elided)
    };
    if adt.lifetimes > 0
        && fields.iter().any(is_short_lived)
        && walk.functions().is_in_stub()
        && result_names_its_lifetimes(walk.model())
    {
        walk.bill().fault(Unprintable::Lifetime);
    }
    let (loans, path) = (all_loans(&fields), walk.paths().variant_path(&ty, index));
    let expr = match walk.paths().written_shape(*id, index) {
        Shape::Unit => Expr::path(path),
        Shape::Tuple => Expr::path(path).call(exprs(fields)),
        Shape::Named => Form::Struct(path, walk.paths().field_names(*id, index)).of(exprs(fields)),
    };
    walk.made(expr, ty, loans)
}

/// Whether the stub returns a user's type that borrows, where Rust's rules of elision do not apply.
fn result_names_its_lifetimes(model: &Model) -> bool {
    let stub = &model.stub;
    let positions =
        |ty: &RustType| loans::lifetimes(ty).len() + usize::from(loans::borrows_within(model, ty));
    let lenders: usize = Contract::of(stub).params.iter().map(positions).sum();
    !stub.has_receiver && loans::borrows_within(model, &stub.result) && lenders > 1
}
