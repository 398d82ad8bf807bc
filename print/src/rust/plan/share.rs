//! A `let` for each call that would otherwise run twice.

use crate::rust::node::{Fresh, Kind, Node};

/// Binds each repeated call at the top of the outermost block that is sure to make it.
pub fn repeated_calls(block: &mut Node, fresh: &mut Fresh) {
    // Largest first, so that no later `let` needs the variable of an earlier one.
    while let Some(call) = largest_repeated(block) {
        let var = fresh.var();
        let body = block.replacing(&call, &Node::var(var));
        *block = Kind::Let(var).of([call, body]);
    }
    inner_blocks(block, fresh);
}

fn largest_repeated(block: &Node) -> Option<Node> {
    let is_work = |node: &Node| matches!(node.kind, Kind::Call | Kind::Lambda(_));
    let mut candidates = block.strict_nodes();
    candidates.retain(|node| match node.kind {
        Kind::Call | Kind::Op(..) => {
            node.any(&is_work) && block.count(&|other| other.like(node)) > 1
        }
        _ => false,
    });
    // Of equals the last, whose `let` ends up innermost, so that calls keep their order.
    candidates
        .into_iter()
        .max_by_key(|node| node.size())
        .cloned()
        .or_else(|| {
            let Kind::Let(var) = block.kind else {
                return None;
            };
            largest_repeated(&block.args[1])
                .filter(|call| is_independent(call, var, &block.args[1]))
        })
}

/// Whether `call` uses neither `var` nor a variable of the `let`s that open `body`.
fn is_independent(call: &Node, var: unstub_core::Var, body: &Node) -> bool {
    !call.mentions(var)
        && match body.kind {
            Kind::Let(next) => is_independent(call, next, &body.args[1]),
            _ => true,
        }
}

fn inner_blocks(node: &mut Node, fresh: &mut Fresh) {
    let strict = node.strict_args().len();
    for (index, arg) in node.args.iter_mut().enumerate() {
        if index < strict {
            inner_blocks(arg, fresh);
        } else {
            repeated_calls(arg, fresh);
        }
    }
}
