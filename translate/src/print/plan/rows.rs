//! The arms of a match as a programmer would list them: flat, and with `_` for the common case.

use crate::model::RustType;
use crate::print::node::{Kind, Node, Pattern};
use crate::print::shapes::Shapes;
use unstub_core::{Literal, Op, Var};

pub type Row = (Pattern, Node);

/// The arms of `node`, each binding only what it uses.
pub fn rows_of(node: &Node) -> Vec<Row> {
    node.rows()
        .map(|(pattern, body)| (pattern.trimmed(body), body.clone()))
        .collect()
}

/// `node` with the matches that open its arms folded into its own patterns, if any can be.
pub fn flatten(node: &Node, shapes: &mut Shapes<'_>) -> Option<Node> {
    let (mut scrutinee, mut rows) = (node.args[0].clone(), rows_of(node));
    let count = rows.len();
    if let Some(second) = second_scrutinee(&scrutinee, &rows, shapes) {
        // Variables are numbered as they are declared, and a pair reads best in that order.
        let is_swapped =
            second.place().map(|place| place.var) < scrutinee.place().map(|place| place.var);
        let pair = |a: &Pattern, b: &Pattern| {
            Pattern::Parts(0, ordered(a.clone(), b.clone(), is_swapped).into())
        };
        let pairs = rows.iter().flat_map(|(outer, body)| match &body.kind {
            Kind::Match(_) => rows_of(body)
                .into_iter()
                .map(|(inner, body)| (pair(outer, &inner), body))
                .collect(),
            _ => vec![(pair(outer, &Pattern::Wild), body.clone())],
        });
        rows = pairs.collect();
        scrutinee = Kind::Tuple.of(ordered(scrutinee, second, is_swapped));
    }
    let ty = shapes.of(&scrutinee);
    let rows: Vec<_> = rows
        .into_iter()
        .flat_map(|row| open(row, &ty, shapes))
        .collect();
    (rows.len() > count).then(|| scrutinee.matching(rows))
}

fn ordered<T>(a: T, b: T, is_swapped: bool) -> [T; 2] {
    if is_swapped { [b, a] } else { [a, b] }
}

/// The place that the arms go on to match, where a match on the pair reads better.
fn second_scrutinee(first: &Node, rows: &[Row], shapes: &mut Shapes<'_>) -> Option<Node> {
    let nested: Vec<_> = rows
        .iter()
        .filter(|row| matches!(row.1.kind, Kind::Match(_)))
        .collect();
    let second = &nested.first()?.1.args[0];
    let place = second
        .place()
        .filter(|place| first.place().is_some_and(|first| !first.overlaps(place)))?;
    let is_shared = nested
        .iter()
        .all(|row| row.1.args[0] == *second && !row.0.binders().contains(&place.var));
    let is_closed = [first, second].into_iter().all(|part| {
        !matches!(shapes.of(part), RustType::Adt(id, _) if shapes.model.adt(id).non_exhaustive)
    });
    (is_shared && is_closed && 2 * nested.len() >= rows.len()).then(|| second.clone())
}

/// The rows that replace `row`, if its body starts by testing one of its variables.
fn open(row: Row, ty: &RustType, shapes: &mut Shapes<'_>) -> Vec<Row> {
    shapes.bind(&row.0, ty);
    let tested = tests(&row.1)
        .filter(|(var, _)| row.0.binders().contains(var) && can_nest(&shapes.of_var(*var), shapes));
    let Some((var, inner)) = tested else {
        return vec![row];
    };
    // Only a wildcard leaves the variable bound.
    let needs_var = |(pattern, body): &Row| *pattern != Pattern::Wild && body.mentions(var);
    if inner.iter().any(needs_var) {
        return vec![row];
    }
    let nest = |(inner, body): Row| {
        let mut pattern = row.0.clone();
        pattern.rewrite(&mut |part| {
            if *part == Pattern::Bind(var) && inner != Pattern::Wild {
                *part = inner.clone();
            }
        });
        open((pattern.trimmed(&body), body), ty, shapes)
    };
    inner.into_iter().flat_map(nest).collect()
}

/// The variable that `body` tests first, and the arms of that test.
fn tests(body: &Node) -> Option<(Var, Vec<Row>)> {
    let test = body.args.first()?;
    match (&body.kind, &test.kind, &test.args[..]) {
        (Kind::Match(_), Kind::Var(var), _) => Some((*var, rows_of(body))),
        (Kind::If, Kind::Op(Op::Eq, _), [left, right]) => {
            let (Kind::Var(var), Kind::Literal(literal @ (Literal::Int(_) | Literal::Char(_)))) =
                (&left.kind, &right.kind)
            else {
                return None;
            };
            let equal = (
                Pattern::Literal(literal.clone()),
                body.args[1].replacing(left, right),
            );
            Some((*var, vec![equal, (Pattern::Wild, body.args[2].clone())]))
        }
        _ => None,
    }
}

/// Whether a pattern can look into a field of this type.
fn can_nest(ty: &RustType, shapes: &Shapes<'_>) -> bool {
    match ty {
        RustType::Ref(_, to) => can_nest(to, shapes),
        RustType::Adt(id, _) => !shapes.model.adt(*id).non_exhaustive,
        RustType::Int(_) | RustType::Char | RustType::Bool | RustType::Tuple(_) => true,
        _ => false,
    }
}

/// Whether a pattern of a match on `scrutinee` fits everything.
pub fn is_fallback(pattern: &Pattern, scrutinee: &Node) -> bool {
    *pattern == Pattern::Wild
        || scrutinee.kind == Kind::Tuple
            && pattern
                .children()
                .iter()
                .all(|part| **part == Pattern::Wild)
}

/// Replaces the rows that share the commonest body by a last `_`, among the bodies that `may_share`.
pub fn gather_default(rows: &mut Vec<Row>, scrutinee: &Node, may_share: &dyn Fn(&Node) -> bool) {
    // A row can move to the end unless it shields a later one.
    let movable = |body: &Node| -> Vec<usize> {
        let mut moved = Vec::new();
        for (index, (pattern, own)) in rows.iter().enumerate().rev() {
            let shields = || {
                (index + 1..rows.len())
                    .any(|later| !moved.contains(&later) && rows[later].0.overlaps(pattern))
            };
            if own.like(body) && !shields() {
                moved.push(index);
            }
        }
        moved
    };
    let Some(last) = rows.last() else { return };
    let (moved, least) = if is_fallback(&last.0, scrutinee) {
        (
            if may_share(&last.1) {
                movable(&last.1)
            } else {
                vec![rows.len() - 1]
            },
            1,
        )
    } else {
        let mut bodies: Vec<&Node> = Vec::new();
        for (pattern, body) in rows.iter() {
            if pattern.binders().is_empty()
                && may_share(body)
                && !bodies.iter().any(|seen| seen.like(body))
            {
                bodies.push(body);
            }
        }
        let is_test = rows.iter().all(|row| matches!(row.1.kind, Kind::Bool(_)));
        let is_nested =
            |pattern: &Pattern| pattern.children().iter().any(|part| !part.is_catch_all());
        let least = match rows.iter().any(|row| is_nested(&row.0)) {
            _ if is_test => 1,
            true => 2,
            false => 3,
        };
        let merit = |moved: &Vec<usize>| {
            (
                moved.len(),
                moved
                    .iter()
                    .any(|&row| rows[row].1.kind == Kind::Bool(false)),
            )
        };
        (
            bodies
                .into_iter()
                .map(movable)
                .max_by_key(merit)
                .unwrap_or_default(),
            least,
        )
    };
    if moved.len() >= least {
        let body = rows[moved[0]].1.clone();
        moved.into_iter().for_each(|index| drop(rows.remove(index)));
        rows.push((Pattern::Wild, body));
    }
}
