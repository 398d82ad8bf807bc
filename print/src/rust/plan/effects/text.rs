//! A string as the writes that make it.

use crate::model::{AdtId, RustType};
use crate::rust::node::{Effect, Kind, Node};
use unstub_core::Collect;

/// The code that writes `text`. If it `is_last`, it gives the result of that, and else it is a
/// statement that leaves on an error.
pub fn written(text: &Node, is_last: bool) -> Node {
    let branches = |node: &Node| matches!(node.kind, Kind::If | Kind::Match(_) | Kind::Let(_));
    if branches(text) {
        let bodies = text.args[1..].iter().map(|body| written(body, is_last));
        return text.kind.clone().of([text.args[0].clone()]
            .into_iter()
            .chain(bodies)
            .collect_vec());
    }
    let pieces = text.pieces();
    if !pieces.iter().any(|piece| branches(piece)) {
        return match is_last {
            true => Effect::Write.at(
                [],
                RustType::Adt(AdtId::RESULT, vec![RustType::default(); 2]),
                [text.clone()],
            ),
            false if text.is_empty_literal() => Node::skip(),
            false => Effect::Write.at([], RustType::default(), [text.clone()]),
        };
    }
    let join = |front, back| text.kind.clone().of([front, back]);
    let runs = pieces.chunk_by(|a, b| !branches(a) && !branches(b));
    let runs = runs
        .filter_map(|run| run.iter().map(|&piece| piece.clone()).reduce(join))
        .collect_vec();
    let steps = runs
        .iter()
        .enumerate()
        .map(|(at, run)| written(run, is_last && at + 1 == runs.len()));
    Kind::Steps.of(steps.collect_vec())
}
