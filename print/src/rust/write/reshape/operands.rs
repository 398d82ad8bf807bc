//! The operands that need a `let`, and the nodes that stand for a shorter one.

use crate::model::RustType;
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::write::base::types::{is_users, payload};
use crate::rust::write::state::Variables;
use unstub_core::op::Spelling;
use unstub_core::{Collect, Op, Var};

/// Whether the code of `op` has its first operand twice, which then needs a name.
pub fn repeats_operand(op: Op) -> bool {
    matches!(op.entry().spelling, Spelling::Code(code) | Spelling::Part(code) if code.matches("$0").count() > 1)
}

/// Whether `node` is written as statements, which read best before the expression that needs them.
fn needs_statements(node: &Node) -> bool {
    node.op().is_some_and(|op| {
        matches!(op, Op::Distinct | Op::Gcd | Op::DivideOut | Op::Places)
            || matches!(op.entry().spelling, Spelling::InPlace(_))
    })
}

pub fn is_only_projected(body: &Node, var: Var) -> bool {
    let projections =
        body.count(&|node| matches!(node.kind, Kind::Proj(_)) && node.args[0].is_var(var));
    projections == body.count(&|node| node.is_var(var))
}

/// `node` with a `let` for each `part` of it.
pub fn hoisted(vars: &mut Variables<'_>, node: &Node, part: &Node) -> Node {
    let var = vars.fresh();
    Kind::Let(var).of([part.clone(), node.replacing(part, &Node::var(var))])
}

/// `node` with a `let` for an operand that is a `match`, takes statements or is needed twice.
pub fn name_operand(vars: &mut Variables<'_>, node: &Node) -> Option<Node> {
    let mut operations = node.strict_nodes();
    operations.insert(0, node);
    operations.retain(|node| node.op().is_some() && !matches!(node.op(), Some(Op::And | Op::Or)));
    let mut named = operations.iter().filter_map(|operation| {
        let first = &operation.args[0];
        (operation.op().is_some_and(repeats_operand) && first.place().is_none()).then_some(first)
    });
    let mut operands = operations.iter().flat_map(|operation| &operation.args);
    let statements = node
        .strict_nodes()
        .into_iter()
        .find(|part| needs_statements(part));
    let is_bound = |part: &&Node| {
        (matches!(node.kind, Kind::Let(_)) || needs_statements(node))
            && std::ptr::eq(*part, &node.args[0])
    };
    let statements = statements
        .filter(|part| !is_bound(part) && !matches!(node.kind, Kind::Build(..) | Kind::Tuple));
    let operand = statements.or_else(|| named.next()).or_else(|| {
        operands.find(|operand| {
            // The others become `matches!`, `unwrap_or` and the like.
            matches!(operand.kind, Kind::Match(_))
                && vars.shape(operand) != RustType::Bool
                && payload(&vars.shape(&operand.args[0])).is_none()
        })
    })?;
    Some(hoisted(vars, node, operand))
}

/// `|x| x`
pub fn identity(vars: &mut Variables<'_>) -> Node {
    let var = vars.fresh();
    Kind::Lambda(vec![var]).of([Node::var(var)])
}

/// `min` or `max` as an `if`, which a `const fn` allows.
pub fn as_choice(node: &Node) -> Node {
    let (a, b) = (node.args[0].clone(), node.args[1].clone());
    let keeps_first = if node.op() == Some(Op::Max) {
        Op::Gt
    } else {
        Op::Lt
    };
    Kind::If.of([Node::test(keeps_first, [a.clone(), b.clone()]), a, b])
}

/// `node` built anew from its parts, so that each can be converted to those of `want`.
pub fn by_pieces(vars: &mut Variables<'_>, node: &Node, want: &RustType) -> Option<Node> {
    Some(match (want, vars.shape(node)) {
        _ if matches!(node.kind, Kind::Build(..) | Kind::Tuple | Kind::Seq(_)) => return None,
        (RustType::Vec(_), have) if have.item().is_some() && node.op() != Some(Op::Map) => {
            Kind::Op(Op::Map, want.clone()).of([node.clone(), identity(vars)])
        }
        (RustType::Tuple(items), RustType::Tuple(_)) => {
            let parts = (0..items.len()).map_vec(|index| Kind::Proj(index).of([node.clone()]));
            match node.place() {
                Some(_) => Kind::Tuple.of(parts),
                None => hoisted(vars, &Kind::Tuple.of(parts), node),
            }
        }
        (RustType::Adt(id, _), RustType::Adt(..)) if !is_users(*id) => {
            let variants = vars.model().adt(*id).variants.iter().enumerate();
            let rows = variants.map(|(index, variant)| {
                let bound = variant.fields.iter().map_vec(|_| vars.fresh());
                let fields = bound.iter().copied().map_vec(Node::var);
                let pattern = Pattern::Parts(index, bound.into_iter().map_vec(Pattern::Bind));
                (pattern, Kind::Build(want.clone(), index).of(fields))
            });
            node.clone().matching(rows)
        }
        _ => return None,
    })
}

/// The parts of `node` that use one of the `contested` variables, but not as often as the whole.
pub fn competing_parts<'n>(node: &'n Node, contested: &[Var]) -> Vec<&'n Node> {
    if contested.is_empty() {
        return Vec::new();
    }
    let uses = |node: &Node, var| node.count(&|node| node.is_var(var));
    let mut parts = node.strict_nodes();
    parts.retain(|part| {
        let competes = |&var: &Var| (1..uses(node, var)).contains(&uses(part, var));
        matches!(
            part.kind,
            Kind::Call | Kind::Op(..) | Kind::Proj(_) | Kind::Match(_) | Kind::If
        ) && contested.iter().any(competes)
    });
    parts
}
