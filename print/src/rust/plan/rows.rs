//! The arms of a match as a programmer would list them: flat, and with `_` for the common case.

use crate::model::RustType;
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::shapes::Shapes;
use unstub_core::ordered::Sort;
use unstub_core::{Collect, Literal, Op, Var};

pub type Row = (Pattern, Node);

/// The arms of `node`, each binding only what it uses.
pub fn rows_of(node: &Node) -> Vec<Row> {
    node.rows()
        .map_vec(|(pattern, body)| (pattern.trimmed(body), body.clone()))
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
                .map_vec(|(inner, body)| (pair(outer, &inner), body)),
            _ => vec![(pair(outer, &Pattern::Wild), body.clone())],
        });
        rows = pairs.collect_vec();
        scrutinee = Kind::Tuple.of(ordered(scrutinee, second, is_swapped));
    }
    let ty = shapes.of(&scrutinee);
    let rows = rows
        .into_iter()
        .flat_map(|row| open(row, &ty, shapes))
        .collect_vec();
    (rows.len() > count).then(|| scrutinee.matching(rows))
}

fn ordered<T>(a: T, b: T, is_swapped: bool) -> [T; 2] {
    if is_swapped { [b, a] } else { [a, b] }
}

/// The place that the arms go on to match, where a match on the pair reads better.
fn second_scrutinee(first: &Node, rows: &[Row], shapes: &mut Shapes<'_>) -> Option<Node> {
    let nested = rows
        .iter()
        .filter(|row| matches!(row.1.kind, Kind::Match(_)))
        .collect_vec();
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
    inner.into_iter().flat_map(nest).collect_vec()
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

/// `node` with one `_` for the arms that only rebuild what they matched, if there are several.
pub fn unchanged(node: &Node, ty: &RustType) -> Option<Node> {
    let (scrutinee, mut rows) = (&node.args[0], rows_of(node));
    let rebuilds = |(pattern, body): &Row| match (pattern, &body.kind) {
        (Pattern::Parts(matched, fields), Kind::Build(own, built)) => {
            let is_kept = |(field, arg): (&Pattern, &Node)| matches!(field, Pattern::Bind(var) if arg.is_var(*var));
            (matched, own, fields.len()) == (built, ty, body.args.len())
                && fields.iter().zip(&body.args).all(is_kept)
        }
        _ => false,
    };
    let count = rows.len();
    rows.retain(|row| !rebuilds(row));
    let is_plain =
        |row: &Row| !row.0.is_catch_all() && row.0.children().iter().all(|it| it.is_catch_all());
    if count < rows.len() + 3 || !rows.iter().all(is_plain) {
        return None;
    }
    rows.push((Pattern::Wild, scrutinee.clone()));
    Some(scrutinee.clone().matching(rows))
}

/// Whether a pattern of a match on `scrutinee` fits everything.
fn is_fallback(pattern: &Pattern, scrutinee: &Node) -> bool {
    *pattern == Pattern::Wild
        || scrutinee.kind == Kind::Tuple
            && pattern
                .children()
                .iter()
                .all(|part| **part == Pattern::Wild)
}

/// The rows with this body that can move to the end, last first. The others shield a later row.
fn movable(rows: &[Row], body: &Node) -> Vec<usize> {
    let (mut moved, mut staying) = (Vec::new(), Vec::<&Pattern>::new());
    // No later row has a variant before this one.
    let mut least = usize::MAX;
    for (index, (pattern, own)) in rows.iter().enumerate().rev() {
        let variant = match pattern {
            Pattern::Parts(variant, _) => Some(*variant),
            _ => None,
        };
        let is_apart = variant.is_some_and(|variant| variant < least);
        least = least.min(variant.unwrap_or(0));
        if own.like(body) && (is_apart || !staying.iter().any(|later| later.overlaps(pattern))) {
            moved.push(index);
        } else {
            staying.push(pattern);
        }
    }
    moved
}

/// What bodies that are alike have in common: the variants and the literal that they begin with.
fn key(body: &Node) -> (usize, Option<&Literal>) {
    let (inner, literal) = body.args.first().map_or((0, None), key);
    match &body.kind {
        Kind::Literal(literal) => (0, Some(literal)),
        Kind::Build(_, variant) => (inner + variant, literal),
        _ => (inner, literal),
    }
}

/// The movable rows of the commonest body, if they are enough to be worth a `_`.
fn commonest(rows: &[Row], may_share: &dyn Fn(&Node) -> bool) -> Vec<usize> {
    let (mut seen, mut best) = (Vec::<&Node>::new(), Vec::new());
    // In a table of names or of twins no two bodies are alike, which sorting shows soonest.
    let mut keys = rows.iter().map_vec(|row| key(&row.1));
    keys.order();
    for (pattern, body) in rows {
        let own = key(body);
        let second = keys.get(keys.partition_point(|other| *other < own) + 1);
        if (second == Some(&own) || matches!(body.kind, Kind::Bool(_)))
            && pattern.binders().is_empty()
            && may_share(body)
            && !seen.iter().any(|seen| seen.like(body))
        {
            seen.push(body);
            let moved = movable(rows, body);
            // Of equals `false` gives way, so that a test reads `matches!` and not `!matches!`.
            if moved.len() > best.len()
                || moved.len() == best.len() && body.kind != Kind::Bool(true)
            {
                best = moved;
            }
        }
    }
    let is_nested = |row: &Row| row.0.children().iter().any(|part| !part.is_catch_all());
    let least = match rows.iter().any(is_nested) {
        _ if rows.iter().all(|row| matches!(row.1.kind, Kind::Bool(_))) => 1,
        true => 2,
        false => 3,
    };
    if best.len() >= least {
        best
    } else {
        Vec::new()
    }
}

/// Replaces the rows that share the commonest body by a last `_`, among the bodies that `may_share`.
pub fn gather_default(rows: &mut Vec<Row>, scrutinee: &Node, may_share: &dyn Fn(&Node) -> bool) {
    let moved = match rows.last() {
        Some((pattern, _)) if !is_fallback(pattern, scrutinee) => commonest(rows, may_share),
        Some((_, body)) if may_share(body) => movable(rows, body),
        Some(_) => vec![rows.len() - 1],
        None => Vec::new(),
    };
    if let Some(body) = moved.first().map(|&last| rows[last].1.clone()) {
        let (mut moved, mut indices) = (moved, 0..);
        rows.retain(|_| {
            let index = indices.next();
            moved.pop_if(|first| Some(*first) == index).is_none()
        });
        rows.push((Pattern::Wild, body));
    }
}
