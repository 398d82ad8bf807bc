//! Operations that Rust has no one word for, as the operations that spell them.

use crate::model::RustType;
use crate::rust::node::{Fresh, Kind, Node};
use crate::rust::shapes::{self, Shapes};
use unstub_core::{Int, IntType, Literal, Op};

fn number(ty: IntType, number: i128) -> Node {
    Kind::Literal(Literal::Int(Int::wrapping(ty, number))).leaf()
}

fn is_number(node: &Node, number: i128) -> bool {
    matches!(node.kind, Kind::Literal(Literal::Int(int)) if int.bits() == number)
}

/// The item of a sequence that has exactly one in each branch.
fn only_item(node: &Node) -> Option<Node> {
    match (&node.kind, &node.args[..]) {
        (Kind::Seq(_), [only]) => Some(only.clone()),
        (Kind::Match(_) | Kind::If, [test, branches @ ..]) => {
            let items = unstub_core::Collect::try_map_vec(branches.iter(), only_item)?;
            Some(node.kind.clone().of([vec![test.clone()], items].concat()))
        }
        _ => None,
    }
}

/// Rewrites one node whose arguments are unfolded already.
pub fn unfold(node: &mut Node, shapes: &mut Shapes<'_>, fresh: &mut Fresh) {
    let Kind::Op(op, ty) = node.kind.clone() else {
        return;
    };
    let typed = |op, args: Vec<Node>| Kind::Op(op, ty.clone()).of(args);
    let first = node.args[0].clone();
    let inner = first.op();
    let mut each = |shapes: &mut Shapes<'_>, item: RustType, body: &dyn Fn(Node) -> Node| {
        let var = fresh.var();
        shapes.declare(var, item);
        Kind::Lambda(vec![var]).of([body(Node::var(var))])
    };
    *node = match op {
        Op::IsEven | Op::IsOdd | Op::Divides => {
            let RustType::Int(int) = shapes.of(&first) else {
                return;
            };
            let divisor = node.args.get(1).cloned().unwrap_or(number(int, 2));
            let (test, remainder) = match (op, int.is_signed()) {
                (Op::IsOdd, true) => (Op::Ne, 0),
                (Op::IsOdd, false) => (Op::Eq, 1),
                (_, true) => (Op::Eq, 0),
                (_, false) => return *node = Node::test(Op::Divides, [first, divisor]),
            };
            let left = Kind::Op(Op::Rem, RustType::Int(int)).of([first, divisor]);
            Node::test(test, [left, number(int, remainder)])
        }
        Op::Eq | Op::Ne if inner == Some(Op::Rem) && is_number(&node.args[1], 0) => {
            if !matches!(shapes.of(&first), RustType::Int(int) if !int.is_signed()) {
                return;
            }
            let divides = Node::test(Op::Divides, first.args);
            if op == Op::Eq {
                divides
            } else {
                super::negate(divides)
            }
        }
        Op::Any if first.place().is_some() => {
            let (Kind::Lambda(vars), [test]) = (&node.args[1].kind, &node.args[1].args[..]) else {
                return;
            };
            match (test.op(), &test.args[..]) {
                (Some(Op::Eq), [item, sought] | [sought, item])
                    if item.is_var(vars[0]) && matches!(sought.kind, Kind::Literal(_)) =>
                {
                    typed(Op::Contains, vec![first, sought.clone()])
                }
                _ => return,
            }
        }
        Op::Square if first.place().is_some() => typed(Op::Mul, vec![first.clone(), first]),
        Op::Element if is_number(&node.args[1], 0) => typed(Op::First, vec![first]),
        Op::First if inner == Some(Op::Skip) => typed(Op::Element, first.args),
        Op::FlatMap => match only_item(&node.args[1].args[0]) {
            Some(item) => typed(Op::Map, vec![first, node.args[1].kind.clone().of([item])]),
            None => return,
        },
        Op::Flatten | Op::Present => {
            let flat = [Op::FlatMap, Op::FilterMap][usize::from(op == Op::Present)];
            if inner == Some(Op::Map) {
                typed(flat, first.args)
            } else {
                let item = shapes::element(&shapes.of(&first));
                typed(flat, vec![first, each(shapes, item, &|item| item)])
            }
        }
        Op::IndexOf | Op::CountOf | Op::Without => {
            let (all, sought) = (shapes.of(&first), node.args[1].take());
            let test = if op == Op::Without { Op::Ne } else { Op::Eq };
            let compare = |item| Node::test(test, [item, sought.clone()]);
            let args = vec![first, each(shapes, shapes::element(&all), &compare)];
            match op {
                Op::IndexOf => typed(Op::Position, args),
                Op::Without => typed(Op::Filter, args),
                _ => typed(Op::Len, vec![Kind::Op(Op::Filter, all).of(args)]),
            }
        }
        Op::Join
            if matches!(
                (&first.kind, &node.args[1].kind),
                (Kind::Seq(_), Kind::Literal(_))
            ) && first.args.len() > 1 =>
        {
            let separated = |front, back| {
                let front = typed(Op::Concat, vec![front, node.args[1].clone()]);
                typed(Op::Concat, vec![front, back])
            };
            first
                .args
                .into_iter()
                .reduce(separated)
                .expect("it has pieces")
        }
        Op::Digits => {
            let digit = RustType::Adt(crate::model::AdtId::OPTION, vec![shapes::element(&ty)]);
            let value = |character| Kind::Op(Op::DigitValue, digit.clone()).of([character]);
            let chars = Kind::Op(Op::Chars, RustType::Vec(Box::new(RustType::Char))).of([first]);
            typed(
                Op::FilterMap,
                vec![chars, each(shapes, RustType::Char, &value)],
            )
        }
        _ => return,
    };
}
