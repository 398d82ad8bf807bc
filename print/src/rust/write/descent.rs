//! `while` loops on a number that gets smaller at each turn.

use super::effect::assignment;
use super::types::{is_scalar, vector};
use super::{Goal, Hint, Live, Val, Writer};
use crate::model::RustType;
use crate::rust::node::{Kind, Node};
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use unstub_core::{Int, Literal, Op, Var};

impl Writer<'_> {
    /// The loop for `op`. After its two numbers, `Places` may have the start and the step of a fold.
    pub fn descend_number(&mut self, node: &Node, op: Op, ty: &RustType, live: Live<'_>) -> Val {
        let own @ RustType::Int(int) = self.shapes.of(&node.args[0]) else {
            unreachable!("these operations are of integers")
        };
        let (live, mut items) = (&self.vars.before(&node.args, live), Vec::new());
        let names = if op == Op::Gcd {
            ["x", "y"]
        } else {
            ["rest", "base"]
        };
        let rest = self.start(names[0], "mut ", &node.args[0], &mut items, live);
        let other = match &node.args[1] {
            second if op == Op::Gcd => {
                Node::var(self.start(names[1], "mut ", second, &mut items, live))
            }
            second if second.place().is_some() || matches!(second.kind, Kind::Literal(_)) => {
                second.clone()
            }
            second => Node::var(self.start(names[1], "", second, &mut items, live)),
        };
        let number = |number| Kind::Literal(Literal::Int(Int::wrapping(int, number))).leaf();
        let of_both = |op| Kind::Op(op, own.clone()).of([Node::var(rest), other.clone()]);
        let mut write = |node: Node| {
            let ty = self.shapes.of(&node);
            self.value(&node, Goal::exactly(&ty), live).expr
        };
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
                write(Node::test(
                    Op::And,
                    [Node::test(Op::Ne, [Node::var(rest), number(0)]), divides],
                ))
            }
        };
        if op != Op::Gcd
            && !matches!(other.kind, Kind::Literal(Literal::Int(base)) if base.bits() > 1)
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
        let (result, turn) = match (op, &node.args[2..]) {
            (Op::Gcd, _) => {
                let both = Form::Tuple.of([Expr::var(rest), divisor.clone()]);
                (
                    rest,
                    vec![
                        both.infix("=", Form::Tuple.of([divisor, remainder]))
                            .statement(),
                    ],
                )
            }
            (Op::DivideOut, _) => (rest, vec![divide]),
            (
                _,
                [
                    start,
                    Node {
                        kind: Kind::Lambda(params),
                        args,
                    },
                ],
            ) if is_scalar(ty) => {
                let state = self.start("acc", "mut ", start, &mut items, live);
                let mut step = args[0].replacing(&Node::var(params[0]), &Node::var(state));
                let mut turn = Vec::new();
                let digit = match step.count(&|node| node.is_var(params[1])) {
                    0 | 1 => of_both(Op::Rem),
                    _ => Node::var(self.start("digit", "", &of_both(Op::Rem), &mut turn, live)),
                };
                step = step.replacing(&Node::var(params[1]), &digit);
                let next = self.block(&step, Goal::exactly(ty), live).expr;
                turn.extend([assignment(Expr::var(state), next).statement(), divide]);
                (state, turn)
            }
            _ => {
                self.not_const("allocate");
                let empty = self.made(
                    Expr::path(self.dialect.std(Std::Vec) + "::new").call([]),
                    vector(own),
                    Vec::new(),
                );
                let (digits, declaration) = self.mutable(vec!["digits".into()], empty);
                items.push(declaration);
                (
                    digits,
                    vec![
                        Expr::var(digits).method("push", [remainder]).statement(),
                        divide,
                    ],
                )
            }
        };
        items.extend([
            Form::While.of([test, Form::Block.of(turn)]).statement(),
            Expr::var(result),
        ]);
        self.made(Expr::block(items), ty.clone(), Vec::new())
    }

    /// Adds the `let` of a new scalar to `items`.
    fn start(
        &mut self,
        name: &str,
        mode: &'static str,
        value: &Node,
        items: &mut Vec<Expr>,
        live: Live<'_>,
    ) -> Var {
        let (ty, var) = (self.shapes.of(value), self.plan.fresh.var());
        let mut value = self.value(value, Goal::exactly(&ty), live).expr;
        value.give_type(&self.typing.spell_type(&ty, &[]));
        self.naming.suggest(var, Hint::Names(vec![name.into()]));
        self.declare(var, ty, Vec::new());
        items.push(Form::Let(Pat::Bind(mode, var, "")).of([value]));
        var
    }
}
