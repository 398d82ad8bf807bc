//! EGuess-Ctx: the variables of a scope, after IRefine-Focus has taken their products apart.

use super::Bank;
use crate::focus::Contexts;
use crate::ordered::Sort;
use crate::search::base::{Base, ExprList, Form, ScopeId, cost};

impl Bank {
    /// EGuess-Ctx: the variables, and what focusing finds inside them.
    pub fn atoms(&mut self, cx: &mut Base, scope: ScopeId) -> ExprList {
        if let Some(atoms) = &self.stock(scope).atoms {
            return atoms.clone();
        }
        let mut atoms = Vec::new();
        for (at, slot) in cx.scopes.get(scope).slots.iter().enumerate() {
            let variable = cx.exprs.add(Form::Slot(at), slot.ty, cost::NODE, &[]);
            cx.exprs.edit(variable, |expr| expr.origin = slot.origin);
            let contexts = Contexts::new(vec![(Vec::new(), slot.ty)]).focus(&cx.library.types);
            // A product stays usable whole, since Rust would rather move it than rebuild it.
            let mut paths = [contexts.auxiliary, contexts.focused].concat();
            paths.order();
            let mut wholes = vec![variable];
            for (path, ty) in paths {
                if let Some(&field) = path.last() {
                    wholes.truncate(path.len());
                    wholes.push(
                        cx.exprs
                            .add(Form::Proj(field), ty, 0, &[wholes[path.len() - 1]]),
                    );
                }
                self.admit_unlike_any(cx, scope, wholes[path.len()]);
                atoms.push(wholes[path.len()]);
            }
        }
        cx.meter.spend(30 * atoms.len() as u64);
        self.stocks[scope.0].atoms.insert(atoms.into()).clone()
    }
}
