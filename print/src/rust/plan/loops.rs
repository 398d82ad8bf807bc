//! Operations that stand for a loop, as that loop, and with what consumes them inside it.

use crate::model::RustType;
use crate::rust::node::{Fresh, Kind, Node};
use crate::rust::shapes::{self, Shapes};
use unstub_core::{Collect, Int, IntType, Literal, Op};

struct Builder<'b, 'm> {
    shapes: &'b mut Shapes<'m>,
    fresh: &'b mut Fresh,
}

fn list(item: RustType) -> RustType {
    RustType::Vec(Box::new(item))
}

fn number(int: Int) -> Node {
    Kind::Literal(Literal::Int(int)).leaf()
}

/// The body of a closure with one parameter, for this argument.
fn applied(lambda: &Node, argument: &Node) -> Node {
    let Kind::Lambda(params) = &lambda.kind else {
        unreachable!("function operands are imported as lambdas")
    };
    let mut body = lambda.args[0].replacing(&Node::var(params[0]), argument);
    body.rewrite(&mut |node| {
        if let (
            &Kind::Proj(at),
            [
                Node {
                    kind: Kind::Tuple,
                    args,
                },
            ],
        ) = (&node.kind, &node.args[..])
        {
            *node = args[at].clone();
        }
    });
    body
}

/// Rewrites one node whose arguments are rewritten already.
pub fn spell_out(node: &mut Node, shapes: &mut Shapes<'_>, fresh: &mut Fresh) {
    let (Kind::Op(op, ty), mut builder) = (&node.kind, Builder { shapes, fresh }) else {
        return;
    };
    let new = match op {
        Op::RunningSum | Op::RunningMax | Op::RunningMin => builder.running(*op, ty, &node.args[0]),
        Op::SharedStart | Op::SharedEnd => Some(builder.shared(*op, &node.args)),
        Op::Pairs => Some(builder.pairs(ty, &node.args[0])),
        Op::Sum | Op::Product | Op::Fold => builder.over_places(*op, ty, &node.args),
        _ => builder.over_pairs(*op, ty, &node.args),
    };
    if let Some(new) = new {
        *node = new;
    }
}

impl Builder<'_, '_> {
    fn closure(
        &mut self,
        types: &[RustType],
        body: &mut dyn FnMut(&mut Self, Vec<Node>) -> Node,
    ) -> Node {
        let vars = types.iter().map_vec(|ty| {
            let var = self.fresh.var();
            self.shapes.declare(var, ty.clone());
            var
        });
        let body = body(self, vars.iter().copied().map_vec(Node::var));
        Kind::Lambda(vars).of([body])
    }

    fn running(&mut self, op: Op, ty: &RustType, items: &Node) -> Option<Node> {
        let item @ RustType::Int(int) = shapes::element(ty) else {
            return None;
        };
        let (op, start) = match op {
            Op::RunningMax => (Op::Max, int.min_value()),
            Op::RunningMin => (Op::Min, int.max_value()),
            _ => (Op::Add, Int::wrapping(int, 0)),
        };
        let step = self.closure(&[item.clone(), item.clone()], &mut |_, both| {
            Kind::Op(op, item.clone()).of(both)
        });
        Some(Kind::Op(Op::Scan, ty.clone()).of([items.clone(), number(start), step]))
    }

    fn shared(&mut self, op: Op, operands: &[Node]) -> Node {
        let types = operands
            .iter()
            .map_vec(|operand| shapes::element(&self.shapes.of(operand)));
        let sides = operands
            .iter()
            .zip(&types)
            .map_vec(|(side, item)| match op {
                Op::SharedEnd => Kind::Op(Op::Reverse, list(item.clone())).of([side.clone()]),
                _ => side.clone(),
            });
        let pair = RustType::Tuple(types);
        let agree = self.closure(std::slice::from_ref(&pair), &mut |_, pair| {
            Node::test(Op::Eq, [0, 1].map(|at| Kind::Proj(at).of(pair.clone())))
        });
        let pairs = Kind::Op(Op::Zip, list(pair.clone())).of(sides);
        Kind::Op(Op::Len, RustType::Int(IntType::Usize))
            .of([Kind::Op(Op::TakeWhile, list(pair)).of([pairs, agree])])
    }

    fn pairs(&mut self, ty: &RustType, items: &Node) -> Node {
        let (item, position) = (
            shapes::element(&self.shapes.of(items)),
            RustType::Int(IntType::Usize),
        );
        let numbered = RustType::Tuple(vec![position.clone(), item.clone()]);
        let with_later = self.closure(std::slice::from_ref(&numbered), &mut |this, first| {
            let next = Kind::Op(Op::Add, position.clone()).of([
                Kind::Proj(0).of(first.clone()),
                number(Int::wrapping(IntType::Usize, 1)),
            ]);
            let later = Kind::Op(Op::Skip, list(item.clone())).of([items.clone(), next]);
            let paired = this.closure(std::slice::from_ref(&item), &mut |_, mut second| {
                Kind::Tuple.of([Kind::Proj(1).of(first.clone()), second.remove(0)])
            });
            Kind::Op(Op::Map, ty.clone()).of([later, paired])
        });
        let numbered = Kind::Op(Op::Enumerate, list(numbered)).of([items.clone()]);
        Kind::Op(Op::FlatMap, ty.clone()).of([numbered, with_later])
    }

    /// Moves an operation into the inner of two loops that make pairs.
    fn over_pairs(&mut self, op: Op, ty: &RustType, operands: &[Node]) -> Option<Node> {
        let mut outer = Some(&operands[0])
            .filter(|source| source.op() == Some(Op::FlatMap))?
            .clone();
        let inner = &mut outer.args[1].args[0];
        (inner.op()? == Op::Map && inner.args[1].args[0].kind == Kind::Tuple).then_some(())?;
        let (later, mut each) = (inner.args[0].clone(), inner.args[1].clone());
        let typed = |op, args: Vec<Node>| Kind::Op(op, ty.clone()).of(args);
        if op == Op::Len {
            *inner = typed(op, vec![later]);
            return Some(typed(
                Op::Sum,
                vec![Kind::Op(Op::Map, list(ty.clone())).of(outer.args)],
            ));
        }
        matches!(op, Op::Any | Op::All | Op::Map | Op::Filter).then_some(())?;
        let pair = each.args[0].take();
        if op == Op::Filter {
            let Kind::Lambda(params) = &each.kind else {
                return None;
            };
            let item = self.shapes.of(&Node::var(params[0]));
            let test = self.closure(&[item], &mut |_, own| {
                applied(
                    &operands[1],
                    &pair.replacing(&Node::var(params[0]), &own[0]),
                )
            });
            inner.args[0] = Kind::Op(op, self.shapes.of(&later)).of([later, test]);
            return Some(outer);
        }
        each.args[0] = applied(&operands[1], &pair);
        *inner = typed(op, vec![later, each]);
        Some(typed(
            if op == Op::Map { Op::FlatMap } else { op },
            outer.args,
        ))
    }

    /// A fold over the digits of a number needs no vector of them.
    fn over_places(&mut self, op: Op, ty: &RustType, operands: &[Node]) -> Option<Node> {
        let (&RustType::Int(int), source) = (ty, &operands[0]) else {
            return None;
        };
        let is_mapped = op != Op::Fold && source.op() == Some(Op::Map);
        let places = if is_mapped { &source.args[0] } else { source };
        (places.op()? == Op::Places).then_some(())?;
        let (mut args, digit) = (
            [&places.args[..], &operands[1..]].concat(),
            self.shapes.of(&places.args[0]),
        );
        if op != Op::Fold {
            let (op, unit) = if op == Op::Sum {
                (Op::Add, 0)
            } else {
                (Op::Mul, 1)
            };
            let step = self.closure(&[ty.clone(), digit], &mut |_, mut both| {
                if is_mapped {
                    both[1] = applied(&source.args[1], &both[1]);
                }
                Kind::Op(op, ty.clone()).of(both)
            });
            args.extend([number(Int::wrapping(int, unit)), step]);
        }
        Some(Kind::Op(Op::Places, ty.clone()).of(args))
    }
}
