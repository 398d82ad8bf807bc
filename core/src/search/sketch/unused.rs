//! What an arm costs beyond its terms, so that arms which use what they are given come first.

use super::plan::recursive_slots;
use crate::search::base::{Base, Fill, NodeId, cost, slot_bit};

/// For the fields to recurse on that these arms never look at.
pub(super) fn unused_fields(cx: &mut Base, arms: &[NodeId]) -> u32 {
    let mut unused = 0;
    for &arm in arms {
        let mut read = 0;
        cx.meter.spend(30);
        cx.tree.walk(arm, &mut |node| {
            for term in cx.tree.terms_at(node) {
                read |= cx.exprs.get(term).slots;
            }
        });
        let recursive = recursive_slots(cx, arm);
        unused += recursive
            .iter()
            .filter(|&&slot| read & slot_bit(slot) == 0)
            .count() as u32;
    }
    unused * cost::UNUSED_CHILD
}

/// The inner matches under these arms that have a term in one arm only.
pub fn one_armed_matches(cx: &Base, arms: &[NodeId]) -> u32 {
    let is_filled = |arm: &&NodeId| !matches!(cx.tree.node(**arm).fill, Fill::Hole);
    let mut count = 0;
    for &arm in arms {
        cx.tree.walk(arm, &mut |node| {
            count += u32::from(
                cx.tree
                    .arms(node)
                    .is_some_and(|(_, arms)| arms.iter().filter(is_filled).count() < 2),
            )
        });
    }
    count
}
