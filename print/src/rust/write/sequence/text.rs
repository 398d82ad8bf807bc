//! Strings: `format!`, `join` and `push_str`.

use super::chain::chain_of;
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, literal_text};
use crate::rust::write::base::{Goal, Live, Val};
use crate::rust::write::reshape::is_chain;
use crate::rust::write::walk::Writer;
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

/// A concatenation of strings and shown values.
pub fn formatted(walk: &mut Writer<'_>, node: &Node, live: Live<'_>) -> Val {
    walk.bill().not_const("allocate");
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
        let text = Kind::Literal(Literal::Str(texts.concat().into()));
        return walk.value(&text.leaf(), Goal::ANY, live);
    }
    let vals = walk.in_order(&operands, live, &mut |walk, index, live| {
        styled(walk, &operands[index], live)
    });
    let mut arguments = vals.into_iter().map_vec(|val| val.expr.receiver());
    let expr = if texts.iter().all(String::is_empty)
        && arguments.len() == 1
        && !matches!(arguments[0].form, Form::Styled(_))
        && !walk.typing().is_hygienic()
    {
        arguments.remove(0).method("to_string", [])
    } else {
        Form::Format(walk.typing().path(Std::FormatMacro), texts).of(arguments)
    };
    Val::new(expr, RustType::String)
}

/// An argument of `format!`, with what follows its colon.
fn styled(walk: &mut Writer<'_>, piece: &Node, live: Live<'_>) -> Val {
    let Some(Spelling::Format(style)) = piece.op().map(|op| op.entry().spelling) else {
        return walk.value(piece, Goal::ANY, live);
    };
    let style = match piece.args.get(1).map(|width| &width.kind) {
        None => style.into(),
        Some(Kind::Literal(Literal::Int(width))) if width.bits() < 1000 => {
            style.replace('#', &width.to_string())
        }
        _ => {
            walk.bill().unsupported("a width that is computed");
            String::new()
        }
    };
    let mut val = walk.value(&piece.args[0], Goal::ANY, live);
    // A `Box` passes `Display` on, but not `LowerHex`.
    let core = val.clone().core(walk.model());
    let shown = match core.ty {
        RustType::Int(_) if core.pointers > 0 => core.expr,
        _ => val.expr.receiver(),
    };
    val.expr = Form::Styled(style).of([shown]);
    val
}

pub fn join(walk: &mut Writer<'_>, operands: &[Node], goal: Goal<'_>, live: Live<'_>) -> Val {
    walk.bill().not_const("allocate");
    let (pieces, separator) = (&operands[0], &operands[1]);
    let before = walk.vars().before(&operands[1..], live);
    let text = reference(RustType::Str);
    // A slice joins what is one step from `str`, which a `&String` is not.
    let is_joinable = |(sequence, _): &(Val, _)| match shapes::element(&sequence.ty) {
        RustType::Ref(_, to) | RustType::Pointer(_, to) => *to == RustType::Str,
        _ => true,
    };
    let slice = (!is_chain(pieces)).then(|| walk.attempt(&|walk| walk.look(pieces, &before)));
    let (receiver, live) = if let Some(slice) = slice.filter(is_joinable) {
        let sequence = walk.commit(slice);
        let live = sequence.live(live);
        (sequence.expr.receiver(), live)
    } else {
        let natural = walk.attempt(&|walk| chain_of(walk, pieces, None, &before));
        let chain = match &natural.0.item.ty {
            RustType::String => walk.commit(natural),
            RustType::Ref(..) => chain_of(walk, pieces, Some(&text), &before),
            _ => chain_of(walk, pieces, Some(&RustType::String), &before),
        };
        if separator.is_empty_literal() {
            let all = walk
                .typing()
                .turbofished(chain.expr, "collect", &RustType::String, goal);
            return Val::new(all, RustType::String);
        }
        let live = chain.live(live);
        (walk.typing().collect_into(chain.expr, Std::Vec), live)
    };
    if separator.is_empty_literal() {
        return Val::new(receiver.method("concat", []), RustType::String);
    }
    let separator = walk.value(separator, Goal::exactly(&text), &live);
    Val::new(receiver.method("join", [separator.expr]), RustType::String)
}

/// Appends a string to `buffer`.
pub fn push_text(walk: &mut Writer<'_>, buffer: Expr, piece: &Node, live: Live<'_>) -> Expr {
    if let Kind::Literal(Literal::Str(text)) = &piece.kind
        && let [only] = text.chars().collect_vec()[..]
    {
        return buffer.method("push", [Expr::literal(literal_text(&Literal::Char(only)))]);
    }
    let (method, piece, ty) = match walk.shape(shown(piece)) {
        RustType::Char => ("push", shown(piece), RustType::Char),
        _ => ("push_str", piece, reference(RustType::Str)),
    };
    buffer.method(method, [walk.value(piece, Goal::known(&ty), live).expr])
}
