//! What kind of iterator a node is, and the folds that `std` has a word for.

use crate::model::{AdtId, RustType};
use crate::rust::node::{Kind, Node};
use crate::rust::write::base::types::is_map;
use crate::rust::write::state::Variables;
use unstub_core::op::Spelling;
use unstub_core::{IntType, Literal, Op, Variant};

pub fn is_chain(node: &Node) -> bool {
    node.op().is_some_and(|op| {
        matches!(
            op.entry().spelling,
            Spelling::Adaptor(_) | Spelling::Items(_)
        )
    })
}

/// Whether `node` is a place, or a run of the elements of one.
pub fn is_slice(node: &Node) -> bool {
    match node.op() {
        Some(Op::Take | Op::Skip | Op::TakeLast | Op::SkipLast) => is_slice(&node.args[0]),
        _ => node.place().is_some(),
    }
}

/// The character that a string pattern comes to, if it has just one.
pub fn single_char(pattern: &Node) -> Option<char> {
    let Kind::Literal(Literal::Str(text)) = &pattern.kind else {
        return None;
    };
    text.parse().ok()
}

/// What an iterator can do besides going forwards.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    Forwards,
    /// It is a `DoubleEndedIterator`.
    BothEnds,
    /// It is an `ExactSizeIterator` as well.
    Counted,
}

/// What the iterator over `node` can do.
pub fn reach_of(vars: &mut Variables<'_>, node: &Node) -> Reach {
    let Some(op) = node.op().filter(|_| is_chain(node)) else {
        return Reach::Counted;
    };
    let first = reach_of(vars, &node.args[0]);
    match op {
        Op::Map => first,
        Op::Reverse if first == Reach::BothEnds => first,
        Op::Reverse | Op::Bytes | Op::Windows | Op::Chunks => Reach::Counted,
        Op::Range if vars.shape(&node.args[0]) == RustType::Int(IntType::Usize) => Reach::Counted,
        Op::Range
        | Op::RangeInclusive
        | Op::Chars
        | Op::Words
        | Op::Lines
        | Op::Runs
        | Op::Rises => Reach::BothEnds,
        Op::Split if single_char(&node.args[1]).is_some() => Reach::BothEnds,
        Op::Filter | Op::FilterMap | Op::FlatMap if first >= Reach::BothEnds => Reach::BothEnds,
        Op::Take | Op::Skip | Op::StepBy | Op::Enumerate | Op::Neighbours
            if first == Reach::Counted =>
        {
            first
        }
        Op::Zip if first == Reach::Counted && reach_of(vars, &node.args[1]) == first => first,
        _ => Reach::Forwards,
    }
}

/// Whether each pair of each piece of `node` has a key of its own, which comes from a map.
pub fn keeps_keys(vars: &mut Variables<'_>, node: &Node) -> bool {
    let last = node.args.last().map(|last| (&last.kind, &last.args[..]));
    match (node.op(), last) {
        (Some(Op::Concat), _) => node.args.iter().all(|piece| keeps_keys(vars, piece)),
        (Some(Op::Filter), _) => keeps_keys(vars, &node.args[0]),
        (Some(Op::Map), Some((Kind::Lambda(params), [body]))) => {
            let (pair, is_built) = (Node::var(params[0]), body.kind == Kind::Tuple);
            (*body == pair || is_built && body.args[0] == Kind::Proj(0).of([pair]))
                && keeps_keys(vars, &node.args[0])
        }
        _ => is_map(&vars.shape(node)),
    }
}

/// For a fold that only runs a function on each item until one gives an `Err`: that function, and
/// whether the results are kept.
pub fn until_error(fold: &Node) -> Option<(Node, bool)> {
    let (start, step) = (fold.args.get(1)?, fold.args.get(2)?);
    let (Kind::Lambda(vars), args) = (&step.kind, &step.args) else {
        return None;
    };
    let content = |node: &Node, variant: Variant| match node.kind {
        Kind::Build(RustType::Adt(AdtId::RESULT, _), own) if own == variant.0 => {
            Some(node.args[0].clone())
        }
        _ => None,
    };
    // The subject of a match that passes an error on, what it binds otherwise, and that arm.
    let tried = |node: &Node| match &node.rows().collect::<Vec<_>>()[..] {
        [(ok, then), (error, failure)]
            if content(failure, Variant::ERR)?.is_var(*error.binders().first()?) =>
        {
            Some((node.args[0].clone(), ok.binders().pop(), (*then).clone()))
        }
        _ => None,
    };
    let (state, done, step) = tried(&args[0])?;
    let is_plain = fold.op() == Some(Op::Fold) && state.is_var(vars[0]) && !step.mentions(vars[0]);
    let start = content(start, Variant::OK).filter(|_| is_plain)?;
    let lambda = Kind::Lambda(vec![vars[1]]);
    let Some(done) = done else {
        return (start == Kind::Tuple.leaf()).then(|| (lambda.of([step]), false));
    };
    let (each, item, longer) = tried(&step)?;
    let longer = content(&longer, Variant::OK).filter(|it| it.op() == Some(Op::Concat))?;
    let adds_item =
        matches!(longer.args[1].kind, Kind::Seq(_)) && longer.args[1].args == [Node::var(item?)];
    let is_collected = start.is_empty_literal()
        && longer.args[0].is_var(done)
        && adds_item
        && !each.mentions(done);
    is_collected.then(|| (lambda.of([each]), true))
}
