//! Operations on a sequence that need a variable of their own, or an index.

use super::chain::{is_chain, payload};
use super::closure::Argument;
use super::types::{is_scalar, option, vector};
use super::{Goal, Hint, Home, Live, Val, Writer};
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::negate;
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::toll::Unprintable;
use unstub_core::op::Spelling;
use unstub_core::{Op, Var};

/// Whether `node` is written as statements, which read best before the expression that needs them.
pub fn needs_statements(node: &Node) -> bool {
    node.op().is_some_and(|op| {
        matches!(op, Op::Distinct | Op::Gcd | Op::DivideOut | Op::Places)
            || matches!(op.entry().spelling, Spelling::InPlace(_))
    })
}

/// Whether `node` is a place, or a run of the elements of one.
pub fn is_slice(node: &Node) -> bool {
    match node.op() {
        Some(Op::Take | Op::Skip | Op::TakeLast | Op::SkipLast) => is_slice(&node.args[0]),
        _ => node.place().is_some(),
    }
}

/// The variable that a block declares as `mut` and then gives.
pub fn built_variable(block: &Expr) -> Option<Var> {
    let (Form::Block, Form::Var(var)) = (&block.form, &block.args.last()?.form) else {
        return None;
    };
    let wanted = Pat::Bind("mut ", *var, "");
    let declares = |item: &Expr| match &item.form {
        Form::Let(Pat::Typed(pat, _)) => **pat == wanted,
        Form::Let(pat) => *pat == wanted,
        _ => false,
    };
    block.args.iter().any(declares).then_some(*var)
}

impl Writer<'_> {
    /// The elements that a new vector for `node` should have: those wanted, or else the cheapest.
    fn held_element(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> RustType {
        let own = shapes::element(&self.shapes.of(node));
        match goal.ty {
            Some(want) => super::loans::erase(&shapes::element(want)),
            None if self.typing.is_copy(&own) || node.args.len() == 3 => own,
            None => {
                let natural = self.attempt(&|this| this.chain(&node.args[0], None, live));
                natural.0.item.ty
            }
        }
    }

    pub fn mutable(&mut self, names: Vec<String>, mut start: Val) -> (Var, Expr) {
        self.check_escape(&start, &[]);
        if let Some(var) = built_variable(&start.expr) {
            start.expr.args.pop();
            return (var, start.expr);
        }
        let var = self.plan.fresh.var();
        self.naming.suggest(var, Hint::Names(names));
        self.declare(var, start.ty, start.loans);
        (var, Form::Let(Pat::Bind("mut ", var, "")).of([start.expr]))
    }

    /// `let mut v = ..; v.name(..); v`
    pub fn in_place(&mut self, node: &Node, name: &str, goal: Goal<'_>, live: Live<'_>) -> Val {
        self.not_const("allocate");
        let (source, others) = (&node.args[0], &node.args[1..]);
        let before = self.vars.before(others, live);
        let element = self.held_element(node, goal, &before);
        let ty = vector(element.clone());
        let start = self.value(source, Goal::exactly(&ty), &before);
        let mut loans = start.loans.clone();
        let mut names = self.hints().value_names(source, &ty);
        if name.starts_with("sort") {
            names.insert(0, "sorted".into());
        }
        let (var, declaration) = self.mutable(names, start);
        let mut vals = self.in_order(others, live, &mut |this, index, live| {
            let operand = &others[index];
            if !matches!(operand.kind, Kind::Lambda(_)) {
                let is_new = index == 1 && node.op() != Some(Op::Swap);
                let own = this.shapes.of(operand);
                return this.value(
                    operand,
                    Goal::known(if is_new { &element } else { &own }),
                    live,
                );
            }
            let item = Argument {
                names: this.hints().element_names(source, &element),
                ty: reference(element.clone()),
                loans: loans.clone(),
            };
            this.key(operand, item, live)
        });
        // A new element outlives the statement that puts it in.
        vals.iter()
            .skip(1)
            .for_each(|val| self.check_escape(val, &[]));
        loans.extend(super::all_loans(&vals));
        match node.op() {
            Some(Op::Dedup) => drop(self.charge_comparison(&element)),
            Some(Op::SortDownBy) => vals[0].expr = self.reversed(vals[0].expr.clone()),
            _ => {}
        }
        let mut arguments = super::exprs(vals);
        let change = if node.op() == Some(Op::SetAt) {
            let place = Form::Index.of([Expr::var(var), arguments.remove(0)]);
            place.infix("=", arguments.remove(0))
        } else {
            Expr::var(var).method(name, arguments)
        };
        let block = Expr::block([declaration, change.statement(), Expr::var(var)]);
        self.made(block, ty, loans)
    }

    /// A closure that gives a key to order by.
    pub fn key(&mut self, lambda: &Node, item: Argument, live: Live<'_>) -> Val {
        if let Kind::Lambda(params) = &lambda.kind {
            self.shapes.declare(params[0], item.ty.clone());
        }
        let key = self.shapes.of(&lambda.args[0]);
        if matches!(key, RustType::Float(_)) {
            self.fault(Unprintable::MissingBound(self.model.describe(&key), "Ord"));
        }
        self.closure(lambda, vec![item], Some(&key), live)
    }

    /// A closure that gives the key of `closure` in the opposite order.
    fn reversed(&mut self, mut closure: Expr) -> Expr {
        if !matches!(closure.form, Form::Closure(_)) {
            let var = self.plan.fresh.var();
            self.naming.suggest(var, Hint::Names(vec!["item".into()]));
            closure = Form::Closure(vec![Pat::bind(var)]).of([closure.call([Expr::var(var)])]);
        }
        let key = closure.args.remove(0);
        let root = if self.dialect.is_hygienic() {
            "::core"
        } else {
            "std"
        };
        closure
            .args
            .push(Expr::path(format!("{root}::cmp::Reverse")).call([key]));
        closure
    }

    /// A loop that keeps each element that it has not seen.
    pub fn distinct(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let element = self.held_element(node, goal, live);
        let (out, item) = (self.plan.fresh.var(), self.plan.fresh.var());
        let list = |items: Vec<Node>| Kind::Seq(element.clone()).of(items);
        let seen = Node::test(Op::Contains, [Node::var(out), Node::var(item)]);
        let push = Kind::Append.of([Node::var(out), list(vec![Node::var(item)])]);
        let step = Kind::If.of([negate(seen), push, Node::skip()]);
        let each = Kind::For(item).of([node.args[0].clone(), step]);
        let args = [list(Vec::new()), Kind::Steps.of([each, Node::var(out)])];
        let mut val = self.buffer(out, &args, Goal::exactly(&vector(element.clone())), live);
        // The first use of the vector is a search, which tells rustc nothing of its elements.
        let declaration = &mut val.expr.args[0];
        if let Form::Let(pat) = &mut declaration.form {
            *pat = Pat::Typed(Box::new(pat.clone()), self.typing.spell_type(&val.ty, &[]));
        }
        val
    }

    /// `vec![item; count]`
    pub fn copies(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        self.not_const("allocate");
        let own = self.shapes.of(node);
        let types = [
            shapes::element(goal.ty.unwrap_or(&own)),
            self.shapes.of(&node.args[1]),
        ];
        self.check_inferable(&node.args[0]);
        let vals = self.in_order(&node.args, live, &mut |this, index, live| {
            this.value(&node.args[index], Goal::exactly(&types[index]), live)
        });
        self.charge_clone(&vals[0], &types[0]);
        let loans = vals[0].loans.clone();
        let both = Form::Joined("; ").of(super::exprs(vals));
        let list = Form::List(self.dialect.std(Std::VecMacro) + "!").of([both]);
        self.made(list, vector(types[0].clone()), loans)
    }

    /// `items.collect::<Option<Vec<_>>>()`
    pub fn all_present(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let own = self.shapes.of(node);
        let all = payload(goal.ty.unwrap_or(&own))
            .cloned()
            .unwrap_or_default();
        let element = shapes::element(&all);
        let chain = self.chain(&node.args[0], Some(&option(element.clone())), live);
        let ty = option(vector(element));
        let method = match goal.is_known && goal.ty == Some(&ty) {
            true => "collect".into(),
            false => format!("collect::<{}>", self.typing.spell_type(&ty, &[])),
        };
        self.made(chain.expr.method(&method, []), ty, chain.item.loans)
    }

    /// `items[at]`, unread.
    pub fn index(&mut self, operands: &[Node], live: Live<'_>) -> Val {
        let (sequence, at) = self.sequence_and_position(operands, live);
        if matches!(sequence.ty, RustType::Vec(_)) {
            self.not_const("index a `Vec`");
        }
        if matches!((&sequence.ty, &at.form), (RustType::Array(_, length), Form::Literal(text)) if text.parse().is_ok_and(|at: usize| at >= *length))
        {
            self.fault(Unprintable::Unsupported("an index that is out of bounds"));
        }
        let home = Home::Shared(sequence.holder());
        let expr = Form::Index.of([sequence.expr.receiver(), at]);
        Val {
            home,
            ..self.made(expr, shapes::element(&sequence.ty), sequence.loans)
        }
    }

    fn sequence_and_position(&mut self, operands: &[Node], live: Live<'_>) -> (Val, Expr) {
        let sequence = self.look(&operands[0], &self.vars.before(&operands[1..], live));
        let at = self.position(&operands[1], &[live, &sequence.held()].concat());
        (sequence, at)
    }

    pub fn position(&mut self, node: &Node, live: Live<'_>) -> Expr {
        let ty = self.shapes.of(node);
        self.value(node, Goal::exactly(&ty), live).expr
    }

    /// `items.get(at)`, or `nth` where there is no slice or the element can be moved.
    pub fn element(&mut self, operands: &[Node], live: Live<'_>) -> Val {
        self.not_const("call `get`");
        if !is_chain(&operands[0]) {
            let direct = self.attempt(&|this| this.sequence_and_position(operands, live));
            let held = shapes::element(&direct.0.0.ty);
            if !direct.0.0.is_movable(live) || is_scalar(&held) {
                let (sequence, at) = self.commit(direct);
                let loans = [sequence.holder(), sequence.loans].concat();
                let expr = sequence.expr.receiver().method("get", [at]);
                return self.made(expr, option(reference(held)), loans);
            }
        }
        let chain = self.chain(&operands[0], None, &self.vars.before(&operands[1..], live));
        let at = self.position(&operands[1], &chain.live(live));
        let expr = chain.expr.method("nth", [at]);
        self.made(expr, option(chain.item.ty), chain.item.loans)
    }
}
