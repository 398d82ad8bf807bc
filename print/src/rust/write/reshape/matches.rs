//! Other ways to write a match, which may save a clone.

use crate::model::{Model, RustType};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::plan::rows;
use crate::rust::shapes;
use crate::rust::write::base::types;
use crate::rust::write::state::Variables;
use unstub_core::{Collect, Op, Variant};

/// The most variants that a `_` is spelt out into, to save a `Clone`.
const MOST_SPELT_OUT: usize = 12;

/// A match on a sequence as one on its first element, which an owned sequence can give away.
pub fn on_first_element(vars: &mut Variables<'_>, node: &Node) -> Option<Node> {
    let optional = |(pattern, body): rows::Row| {
        let pattern = match pattern {
            Pattern::Wild => Pattern::Wild,
            Pattern::Seq(first, None) if first.is_empty() => Pattern::Parts(Variant::NONE.0, first),
            Pattern::Seq(first, Some(rest)) if first.len() == 1 && *rest == Pattern::Wild => {
                Pattern::Parts(Variant::SOME.0, first)
            }
            _ => return None,
        };
        Some((pattern, body))
    };
    let rows = rows::rows_of(node).into_iter().try_map_vec(optional)?;
    let ty = types::option(shapes::element(&vars.shape(&node.args[0])));
    Some(
        Kind::Op(Op::First, ty)
            .of([node.args[0].clone()])
            .matching(rows),
    )
}

/// `node` with an arm for each variant that its `_` stands for, if that arm uses the scrutinee.
pub fn spelt_out(vars: &mut Variables<'_>, node: &Node) -> Option<Node> {
    let mut rows = rows::rows_of(node);
    let (Pattern::Wild, fallback) = rows.pop()? else {
        return None;
    };
    let RustType::Adt(id, _) = vars.shape(&node.args[0]) else {
        return None;
    };
    let adt = vars.model().adt(id);
    let is_covered = |variant| {
        rows.iter().any(|row| matches!(&row.0, Pattern::Parts(own, fields) if *own == variant && fields.iter().all(Pattern::is_catch_all)))
    };
    let rest = (0..adt.variants.len())
        .filter(|&variant| !is_covered(variant))
        .collect_vec();
    let is_reused = fallback.touches(&node.args[0].place()?);
    if !is_reused || adt.non_exhaustive || rest.len() > MOST_SPELT_OUT {
        return None;
    }
    for variant in rest {
        let body = fallback.renamed(vars.supply());
        rows.push((Pattern::Parts(variant, Vec::new()), body));
    }
    Some(node.args[0].clone().matching(rows))
}

/// The value that fits `pattern`, which is made to bind all that the value needs.
pub fn rebuilt(vars: &mut Variables<'_>, pattern: &mut Pattern, ty: &RustType) -> Node {
    match pattern {
        Pattern::Bind(var) => Node::var(*var),
        Pattern::Literal(literal) => Kind::Literal(literal.clone()).leaf(),
        Pattern::Parts(truth, _) if *ty == RustType::Bool => Kind::Bool(*truth == 1).leaf(),
        Pattern::Parts(variant, parts) => {
            let types = vars.shapes().fields(ty, *variant);
            parts.resize(types.len(), Pattern::Wild);
            let fields = parts
                .iter_mut()
                .zip(&types)
                .map_vec(|(part, ty)| rebuilt(vars, part, ty.peeled()));
            match ty {
                RustType::Tuple(_) => Kind::Tuple.of(fields),
                _ => Kind::Build(ty.clone(), *variant).of(fields),
            }
        }
        Pattern::Wild | Pattern::Seq(..) => {
            let var = vars.fresh();
            *pattern = Pattern::Bind(var);
            Node::var(var)
        }
    }
}

/// The pattern for a variant without fields, which tests for it without `PartialEq`.
pub fn as_pattern(model: &Model, node: &Node) -> Option<Pattern> {
    let Kind::Build(RustType::Adt(id, _), variant) = node.kind else {
        return None;
    };
    let inner = node
        .args
        .iter()
        .try_map_vec(|field| as_pattern(model, field));
    let is_unboxed = || {
        let fields = &model.adt(id).variants[variant].fields;
        fields
            .iter()
            .all(|field| matches!(field.ty, RustType::Adt(..) | RustType::Param(_)))
    };
    inner
        .filter(|_| model.adt(id).variants.len() > 1 && is_unboxed())
        .map(|inner| Pattern::Parts(variant, inner))
}
