//! Strings: `format!`, `join` and `push_str`.

use super::chain::is_chain;
use super::{Goal, Live, Val, Writer};
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, literal_text};
use crate::rust::toll::Unprintable;
use unstub_core::op::Spelling;
use unstub_core::{Collect, Literal, Op};

/// What `Display` is asked to write for a piece of a string.
fn shown(piece: &Node) -> &Node {
    if piece.op() == Some(Op::Show) {
        &piece.args[0]
    } else {
        piece
    }
}

impl Writer<'_> {
    /// A `String` with the text of a `&str`.
    pub fn string_from(&self, text: Expr) -> Expr {
        if self.dialect.is_hygienic() {
            Expr::path(format!("{}::from", self.dialect.std(Std::String))).call([text])
        } else {
            text.method("to_string", [])
        }
    }

    /// A concatenation of strings and shown values.
    pub fn format(&mut self, node: &Node, live: Live<'_>) -> Val {
        self.not_const("allocate");
        let (mut texts, mut operands) = (vec![String::new()], Vec::new());
        for piece in node.pieces().into_iter().map(shown) {
            let last = texts.last_mut().expect("there is always a piece of text");
            match &piece.kind {
                Kind::Literal(Literal::Str(text)) => last.push_str(text),
                Kind::Literal(Literal::Char(character)) => last.push(*character),
                _ => {
                    operands.push(piece.clone());
                    texts.push(String::new());
                }
            }
        }
        if operands.is_empty() {
            return self.value(
                &Kind::Literal(Literal::Str(texts.concat().into())).leaf(),
                Goal::ANY,
                live,
            );
        }
        let vals = self.in_order(&operands, live, &mut |this, index, live| {
            this.styled(&operands[index], live)
        });
        let mut arguments = vals.into_iter().map_vec(|val| val.expr.receiver());
        let expr = if texts.iter().all(String::is_empty)
            && arguments.len() == 1
            && !matches!(arguments[0].form, Form::Styled(_))
            && !self.dialect.is_hygienic()
        {
            arguments.remove(0).method("to_string", [])
        } else {
            Form::Format(self.dialect.std(Std::FormatMacro), texts).of(arguments)
        };
        self.made(expr, RustType::String, Vec::new())
    }

    /// An argument of `format!`, with what follows its colon.
    fn styled(&mut self, piece: &Node, live: Live<'_>) -> Val {
        let Some(Spelling::Format(style)) = piece.op().map(|op| op.entry().spelling) else {
            return self.value(piece, Goal::ANY, live);
        };
        let style = match piece.args.get(1).map(|width| &width.kind) {
            None => style.into(),
            Some(Kind::Literal(Literal::Int(width))) if width.bits() < 1000 => {
                style.replace('#', &width.to_string())
            }
            _ => {
                self.fault(Unprintable::Unsupported("a width that is computed"));
                String::new()
            }
        };
        let mut val = self.value(&piece.args[0], Goal::ANY, live);
        val.expr = Form::Styled(style).of([val.expr.receiver()]);
        val
    }

    pub fn join(&mut self, operands: &[Node], goal: Goal<'_>, live: Live<'_>) -> Val {
        self.not_const("allocate");
        let (pieces, separator) = (&operands[0], &operands[1]);
        let before = self.vars.before(&operands[1..], live);
        let text = reference(RustType::Str);
        let (receiver, held) = if is_chain(pieces) {
            let natural = self.attempt(&|this| this.chain(pieces, None, &before));
            let chain = match &natural.0.item.ty {
                RustType::String => self.commit(natural),
                RustType::Ref(..) => self.chain(pieces, Some(&text), &before),
                _ => self.chain(pieces, Some(&RustType::String), &before),
            };
            if separator.is_empty_literal() {
                let is_inferred = goal.is_known && goal.ty == Some(&RustType::String);
                let collect = if is_inferred {
                    "collect".into()
                } else {
                    format!("collect::<{}>", self.dialect.std(Std::String))
                };
                return self.made(
                    chain.expr.method(&collect, []),
                    RustType::String,
                    Vec::new(),
                );
            }
            let collect = format!("collect::<{}<_>>", self.dialect.std(Std::Vec));
            (
                chain.expr.method(&collect, []),
                super::borrowed_places(&chain.item.loans).collect_vec(),
            )
        } else {
            let sequence = self.look(pieces, &before);
            let held = sequence.held();
            (sequence.expr.receiver(), held)
        };
        let expr = if separator.is_empty_literal() {
            receiver.method("concat", [])
        } else {
            receiver.method(
                "join",
                [self
                    .value(separator, Goal::exactly(&text), &[live, &held].concat())
                    .expr],
            )
        };
        self.made(expr, RustType::String, Vec::new())
    }

    /// Appends a string to `buffer`.
    pub fn push_text(&mut self, buffer: Expr, piece: &Node, live: Live<'_>) -> Expr {
        if let Kind::Literal(Literal::Str(text)) = &piece.kind
            && let [only] = text.chars().collect_vec()[..]
        {
            return buffer.method("push", [Expr::literal(literal_text(&Literal::Char(only)))]);
        }
        let (method, piece, ty) = match self.shapes.of(shown(piece)) {
            RustType::Char => ("push", shown(piece), RustType::Char),
            _ => ("push_str", piece, reference(RustType::Str)),
        };
        buffer.method(method, [self.value(piece, Goal::known(&ty), live).expr])
    }
}
