//! Operations whose row spells out their code.

use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, literal_text};
use crate::rust::write::base::loans::Loans;
use crate::rust::write::base::types::{is_scalar, payload, referent};
use crate::rust::write::base::{Argument, Chain, Goal, Live, Val, exprs};
use crate::rust::write::idiom::filled_in;
use crate::rust::write::reshape::single_char;
use crate::rust::write::walk::Writer;
use unstub_core::op::Class;
use unstub_core::{Collect, Literal, Op};

/// `ty` with each string and sequence borrowed from a `whole`.
fn borrowed(ty: &RustType, whole: &RustType) -> RustType {
    let all = |types: &[RustType]| types.iter().map_vec(|ty| borrowed(ty, whole));
    match ty {
        RustType::String | RustType::Vec(_) => reference(referent(whole)),
        RustType::Tuple(items) => RustType::Tuple(all(items)),
        RustType::Adt(id, items) => RustType::Adt(*id, all(items)),
        _ => ty.clone(),
    }
}

/// The code of an operation, and what its result may borrow from.
struct Filled {
    expr: Expr,
    whole: RustType,
    loans: Loans,
}

/// The `code` of `node`, whose result is a `ty`, or one that `borrows` from its first operand.
pub fn template(
    walk: &mut Writer<'_>,
    node: &Node,
    code: &str,
    borrows: bool,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    if code.matches("$0").count() > 1 && node.args[0].place().is_none() {
        let (var, mut named) = (walk.vars_mut().fresh(), node.clone());
        let operand = std::mem::replace(&mut named.args[0], Node::var(var));
        return walk.value(&Kind::Let(var).of([operand, named]), goal, live);
    }
    let (ty, filled) = (walk.shape(node), fill(walk, node, code, live));
    if borrows {
        walk.made(filled.expr, borrowed(&ty, &filled.whole), filled.loans)
    } else {
        Val::new(filled.expr, ty)
    }
}

/// The `code` of `node`, which is an iterator.
pub fn template_items(walk: &mut Writer<'_>, node: &Node, code: &str, live: Live<'_>) -> Chain {
    let filled = fill(walk, node, code, live);
    let ty = borrowed(&shapes::element(&walk.shape(node)), &filled.whole);
    let name = match node.op() {
        Some(Op::Range | Op::RangeInclusive) => "i",
        Some(Op::Words) => "word",
        Some(Op::Lines) => "line",
        Some(Op::Bytes) => "byte",
        Some(Op::Split) => "part",
        Some(Op::Windows) => "window",
        Some(Op::Chunks) => "chunk",
        Some(Op::Runs | Op::Rises) => "run",
        _ => "c",
    };
    let mut item = Argument::typed(walk.model(), ty, filled.loans);
    item.names.insert(0, name.into());
    Chain::new(filled.expr, item)
}

fn fill(walk: &mut Writer<'_>, node: &Node, code: &str, live: Live<'_>) -> Filled {
    walk.bill().not_const("call this method");
    let operands = &node.args[..];
    let vals = walk.in_order(operands, live, &mut |walk, index, live| {
        let (operand, own) = (&operands[index], walk.shape(&operands[index]));
        let is_pattern = code.contains(&format!("#{index}"));
        match single_char(operand).filter(|_| is_pattern) {
            Some(character) => {
                let text = literal_text(&Literal::Char(character));
                Val::new(Expr::literal(text), RustType::Char)
            }
            _ if is_scalar(&own) => walk.value(operand, Goal::exactly(&own), live),
            _ if code.contains(&format!("${index}.")) => walk.look(operand, live),
            _ => {
                let want = reference(referent(&own));
                let mut goal = Goal::exactly(&want);
                goal.is_known = !is_pattern;
                walk.value(operand, goal, live)
            }
        }
    });
    if node.op().map(|op| op.entry().scheme.class) == Some(Class::Equatable) {
        walk.bill().charge_comparison(&vals[0].ty);
    }
    let item = payload(&walk.shape(node)).map(|item| walk.typing().spell(item));
    let mut code = code.replace("STRING", &walk.typing().path(Std::String));
    if walk.typing().is_hygienic() {
        // Editions before 2021 do not have the trait in scope.
        code = code.replace("ITEM::try", "<ITEM as ::core::convert::TryFrom<_>>::try");
    }
    let code = code
        .replace("ITEM", &item.unwrap_or_default())
        .replace("LESS", &walk.typing().path(Std::LessOf))
        .replace("EQUAL", &walk.typing().path(Std::EqualOf));
    let (whole, loans) = (vals[0].ty.clone(), vals[0].lending());
    let mut operands = exprs(vals);
    if operands.iter().all(Expr::is_untyped) {
        operands[0].give_type(&walk.typing().spell(&whole));
    }

    Filled {
        expr: filled_in(&code, &operands),
        loans: if is_scalar(&whole) { Vec::new() } else { loans },
        whole,
    }
}
