//! Operations whose row spells out their code.

use super::chain::{Chain, payload};
use super::closure::Argument;
use super::loans::Loans;
use super::types::{is_scalar, referent};
use super::{Goal, Live, Val, Writer};
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, literal_text};
use unstub_core::op::{Class, Spelling};
use unstub_core::{Collect, Literal, Op};

/// Whether the code of `op` has its first operand twice, which then needs a name.
pub fn repeats_operand(op: Op) -> bool {
    matches!(op.entry().spelling, Spelling::Code(code) | Spelling::Part(code) if code.matches("$0").count() > 1)
}

/// The character that a string pattern comes to, if it has just one.
pub fn single_char(pattern: &Node) -> Option<char> {
    let Kind::Literal(Literal::Str(text)) = &pattern.kind else {
        return None;
    };
    text.parse().ok()
}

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

impl Writer<'_> {
    /// The `code` of `node`, whose result is a `ty`, or one that `borrows` from its first operand.
    pub fn template(
        &mut self,
        node: &Node,
        code: &str,
        borrows: bool,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Val {
        if code.matches("$0").count() > 1 && node.args[0].place().is_none() {
            let (var, mut named) = (self.plan.fresh.var(), node.clone());
            let operand = std::mem::replace(&mut named.args[0], Node::var(var));
            return self.value(&Kind::Let(var).of([operand, named]), goal, live);
        }
        let (ty, filled) = (self.shapes.of(node), self.fill(node, code, live));
        if borrows {
            self.made(filled.expr, borrowed(&ty, &filled.whole), filled.loans)
        } else {
            self.made(filled.expr, ty, Vec::new())
        }
    }

    /// The `code` of `node`, which is an iterator.
    pub fn items(&mut self, node: &Node, code: &str, live: Live<'_>) -> Chain {
        let filled = self.fill(node, code, live);
        let ty = borrowed(&shapes::element(&self.shapes.of(node)), &filled.whole);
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
        let item = Argument {
            names: [vec![name.into()], self.naming.type_names(&ty)].concat(),
            ty,
            loans: filled.loans,
        };
        let expr = filled.expr;
        Chain { expr, item }
    }

    fn fill(&mut self, node: &Node, code: &str, live: Live<'_>) -> Filled {
        self.not_const("call this method");
        let operands = &node.args[..];
        let vals = self.in_order(operands, live, &mut |this, index, live| {
            let (operand, own) = (&operands[index], this.shapes.of(&operands[index]));
            let is_pattern = code.contains(&format!("#{index}"));
            match single_char(operand).filter(|_| is_pattern) {
                Some(character) => {
                    let text = literal_text(&Literal::Char(character));
                    this.made(Expr::literal(text), RustType::Char, Vec::new())
                }
                _ if is_scalar(&own) => this.value(operand, Goal::exactly(&own), live),
                _ if code.contains(&format!("${index}.")) => this.look(operand, live),
                _ => {
                    let want = reference(referent(&own));
                    let goal = Goal {
                        is_known: !is_pattern,
                        ..Goal::exactly(&want)
                    };
                    this.value(operand, goal, live)
                }
            }
        });
        if node.op().map(|op| op.entry().scheme.class) == Some(Class::Equatable) {
            self.charge_comparison(&vals[0].ty);
        }
        let item = payload(&self.shapes.of(node)).map(|item| self.typing.spell_type(item, &[]));
        let mut code = code.replace("STRING", &self.dialect.std(Std::String));
        if self.dialect.is_hygienic() {
            // Editions before 2021 do not have the trait in scope.
            code = code.replace("ITEM::try", "<ITEM as ::core::convert::TryFrom<_>>::try");
        }
        let code = code
            .replace("ITEM", &item.unwrap_or_default())
            .replace("LESS", &self.dialect.std(Std::LessOf))
            .replace("EQUAL", &self.dialect.std(Std::EqualOf));
        let (whole, loans) = (
            vals[0].ty.clone(),
            [vals[0].holder(), vals[0].loans.clone()].concat(),
        );
        let mut operands = super::exprs(vals);
        if operands.iter().all(Expr::is_untyped) {
            operands[0].give_type(&self.typing.spell_type(&whole, &[]));
        }
        let (rest, operands) = (&code[..], &operands[..]);
        Filled {
            expr: Reader { rest, operands }.expr(),
            loans: if is_scalar(&whole) { Vec::new() } else { loans },
            whole,
        }
    }
}

/// Reads the little Rust that rows are written in: paths, calls, methods, ranges, `&` and `[]`.
struct Reader<'r> {
    rest: &'r str,
    operands: &'r [Expr],
}

impl<'r> Reader<'r> {
    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn word(&mut self) -> &'r str {
        let end = self.rest.find(['(', ')', '[', ']', '.', ',']);
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    fn expr(&mut self) -> Expr {
        let start = self.operand();
        match ["..=", ".."].into_iter().find(|dots| self.eat(dots)) {
            Some(dots) => Form::Joined(dots).of([start, self.operand()]),
            None => start,
        }
    }

    fn operand(&mut self) -> Expr {
        if self.eat("&") {
            return self.operand().prefix("&");
        }
        let word = self.word();
        let index = word.strip_prefix(['$', '#']).and_then(|n| n.parse().ok());
        let mut expr = index.map_or_else(|| Expr::path(word), |n: usize| self.operands[n].clone());
        loop {
            expr = if self.eat("(") {
                expr.call(self.arguments())
            } else if self.eat("[") {
                let at = self.expr();
                self.eat("]");
                Form::Index.of([expr.receiver(), at])
            } else if !self.rest.starts_with("..") && self.eat(".") {
                let name = self.word();
                self.eat("(");
                expr.receiver().method(name, self.arguments())
            } else {
                return expr;
            };
        }
    }

    fn arguments(&mut self) -> Vec<Expr> {
        let mut arguments = Vec::new();
        while !self.eat(")") {
            arguments.push(self.expr());
            self.eat(", ");
        }
        arguments
    }
}
