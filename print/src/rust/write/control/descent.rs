//! `while` loops on a number that gets smaller at each turn.

use crate::model::RustType;
use crate::rust::node::{Kind, Node};
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::types::{is_scalar, vector};
use crate::rust::write::base::{Goal, Live, Val};
use crate::rust::write::data::scalar;
use crate::rust::write::idiom::assignment;
use crate::rust::write::sequence::mutable;
use crate::rust::write::walk::Writer;
use unstub_core::{Int, Literal, Op, Var};

/// The loop for `op`. After its two numbers, `Places` may have the start and the step of a fold.
pub fn descend_number(
    walk: &mut Writer<'_>,
    node: &Node,
    op: Op,
    ty: &RustType,
    live: Live<'_>,
) -> Val {
    let own @ RustType::Int(int) = walk.shape(&node.args[0]) else {
        unreachable!("these operations are of integers")
    };
    let (live, mut items) = (&walk.vars().before(&node.args, live), Vec::new());
    let names = if op == Op::Gcd {
        ["x", "y"]
    } else {
        ["rest", "base"]
    };
    let rest = let_scalar(walk, names[0], "mut ", &node.args[0], &mut items, live);
    let other = match &node.args[1] {
        second if op == Op::Gcd => {
            Node::var(let_scalar(walk, names[1], "mut ", second, &mut items, live))
        }
        second if second.place().is_some() || matches!(second.kind, Kind::Literal(_)) => {
            second.clone()
        }
        second => Node::var(let_scalar(walk, names[1], "", second, &mut items, live)),
    };
    let number = |number| Kind::Literal(Literal::Int(Int::wrapping(int, number))).leaf();
    let of_both = |op| Kind::Op(op, own.clone()).of([Node::var(rest), other.clone()]);
    let mut write = |node: Node| scalar(walk, &node, live);
    let (remainder, divisor) = (write(of_both(Op::Rem)), write(other.clone()));
    let divide = assignment(Expr::var(rest), write(of_both(Op::Div))).statement();
    let mut test = match op {
        Op::Gcd => write(Node::test(Op::Ne, [other.clone(), number(0)])),
        Op::Places => write(Node::test(Op::Gt, [Node::var(rest), number(0)])),
        _ => {
            let divides = match int.is_signed() {
                true => Node::test(Op::Eq, [of_both(Op::Rem), number(0)]),
                false => Node::test(Op::Divides, [Node::var(rest), other.clone()]),
            };
            let is_left = Node::test(Op::Ne, [Node::var(rest), number(0)]);
            write(Node::test(Op::And, [is_left, divides]))
        }
    };
    if op != Op::Gcd && !matches!(other.kind, Kind::Literal(Literal::Int(base)) if base.bits() > 1)
    {
        let mut shrinks = write(Node::test(Op::Gt, [other.clone(), number(1)]));
        let parts = if op == Op::Places {
            vec![test]
        } else {
            test.args
        };
        for part in parts {
            shrinks = shrinks.infix("&&", part);
        }
        test = shrinks;
    }
    let step = node.args.get(3).map(|step| (&step.kind, &step.args));
    let (result, turn) = match (op, step) {
        (Op::Gcd, _) => {
            let both = Form::Tuple.of([Expr::var(rest), divisor.clone()]);
            let next = Form::Tuple.of([divisor, remainder]);
            (rest, vec![both.infix("=", next).statement()])
        }
        (Op::DivideOut, _) => (rest, vec![divide]),
        (_, Some((Kind::Lambda(params), args))) if is_scalar(ty) => {
            let state = let_scalar(walk, "acc", "mut ", &node.args[2], &mut items, live);
            let mut step = args[0].replacing(&Node::var(params[0]), &Node::var(state));
            let mut turn = Vec::new();
            let digit = match step.count(&|node| node.is_var(params[1])) {
                0 | 1 => of_both(Op::Rem),
                _ => Node::var(let_scalar(
                    walk,
                    "digit",
                    "",
                    &of_both(Op::Rem),
                    &mut turn,
                    live,
                )),
            };
            step = step.replacing(&Node::var(params[1]), &digit);
            let next = walk.block(&step, Goal::exactly(ty), live).expr;
            turn.extend([assignment(Expr::var(state), next).statement(), divide]);
            (state, turn)
        }
        _ => {
            walk.bill().not_const("allocate");
            let empty = Val::new(walk.typing().member(Std::Vec, "new").call([]), vector(own));
            let (digits, declaration) = mutable(walk, vec!["digits".into()], empty);
            items.push(declaration);
            let push = Expr::var(digits).method("push", [remainder]);
            (digits, vec![push.statement(), divide])
        }
    };
    items.extend([
        Form::While.of([test, Form::Block.of(turn)]).statement(),
        Expr::var(result),
    ]);
    Val::new(Expr::block(items), ty.clone())
}

/// Adds the `let` of a new scalar to `items`.
fn let_scalar(
    walk: &mut Writer<'_>,
    name: &str,
    mode: &'static str,
    value: &Node,
    items: &mut Vec<Expr>,
    live: Live<'_>,
) -> Var {
    let (ty, var) = (walk.shape(value), walk.vars_mut().fresh_named(name));
    let mut value = scalar(walk, value, live);
    value.give_type(&walk.typing().spell(&ty));

    walk.vars_mut().declare(var, ty, Vec::new());
    items.push(Form::Let(Pat::Bind(mode, var, "")).of([value]));
    var
}
