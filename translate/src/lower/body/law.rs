//! A property as a function from its inputs to a truth.

use syn::{Expr, PatType};
use unstub_core::{Collect, Term};
use unstub_print::model::RustType;

use super::Body;
use crate::diagnostic::Diagnostic;
use crate::lower::types::{HOLE, Scope, fn_type};
use crate::lower::{Context, Lowering};
use crate::source::DefId;

/// Lowers a closure in the attribute of `stub`, and gives the types of its `inputs`.
pub fn law(
    context: &mut Context<'_>,
    stub: DefId,
    closure: &Expr,
    inputs: &[&PatType],
) -> Lowering<(Term, Vec<RustType>)> {
    let mut scope = Scope::new(stub);
    if let Some(self_type) = &context.declared(stub)?.signature.self_type {
        let self_type = self_type.map_params(&mut |_| HOLE);
        scope.names.push(("Self".into(), self_type));
    }
    Body::read(context, &scope, &mut |body| {
        let types = inputs
            .iter()
            .try_map_vec(|it| body.resolver().written_type(&it.ty))?;
        let term = body.expr(closure, &fn_type(types.clone(), RustType::Bool))?;
        let mut is_open = |ty: &RustType| matches!(ty, RustType::Param(_) | RustType::Function(_));
        let types = types.iter().zip(inputs).try_map_vec(|(ty, input)| {
            let ty = body.types.resolve(ty);
            match ty.find(&mut is_open) {
                None => Ok(ty),
                Some(_) => Err(
                    Diagnostic::at(&input.ty, "unstub cannot make values of this type").help(
                        "write a type that is fully known and holds no function, such as `Vec<u8>`",
                    ),
                ),
            }
        })?;
        Ok((term, types))
    })
}
