//! IRefine-Tuple and IRefine-Unit: a query for each field, and every choice of their answers.

use super::Rules;
use super::query::QueryId;
use crate::TypeId;
use crate::search::base::{Base, ExprId, Form, cost};

/// Fields that each have several answers of one cost multiply. This many is more than get tried.
const MOST_COMBINATIONS: usize = 4000;

impl Rules {
    /// Every choice of a leaf for each part that spends exactly `slack` beyond their least costs.
    pub(super) fn combinations(
        &mut self,
        cx: &mut Base,
        form: Form,
        ty: TypeId,
        parts: &[(QueryId, u32)],
        slack: u32,
        chosen: &mut Vec<ExprId>,
        found: &mut Vec<ExprId>,
    ) {
        cx.meter.spend(4);
        let Some((&(part, least), later)) = parts.split_first() else {
            return found.extend((slack == 0).then(|| cx.exprs.add(form, ty, cost::NODE, chosen)));
        };
        for extra in if later.is_empty() { slack } else { 0 }..=slack {
            for &leaf in self.leaves(cx, part, least + extra).iter() {
                if found.len() >= MOST_COMBINATIONS || cx.meter.is_spent() {
                    return;
                }
                if !cx.exprs.get(leaf).walks {
                    chosen.push(leaf);
                    self.combinations(cx, form, ty, later, slack - extra, chosen, found);
                    chosen.pop();
                }
            }
        }
    }
}
