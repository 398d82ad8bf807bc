//! Whether a variant is of some class: it has a certain field, or children, or a word in its name.

use super::table;
use crate::score::Bits;
use crate::view::context::Context;
use crate::view::draft::Draft;
use crate::view::shape::{Selector, cases, holders, include};
use crate::view::words::{split, variant_names};
use crate::{Collect, Term, TypeId, ValueId};

/// A truth says little, so it takes this many variants on each side to believe in a class.
const CONVINCING: usize = 3;

pub fn propose(cx: &mut Context, subject: usize, drafts: &mut Vec<Draft>) {
    if cx.problem.result != TypeId::BOOL || cx.problem.params.len() > 1 {
        return;
    }
    let (root, types) = (cx.problem.params[subject], &cx.library.types);
    let (all, mut shown) = (cases(types, root), Vec::new());
    for call in cx.calls() {
        let variant = cx.library.values.variant(call.arguments[subject]);
        include(&mut shown, (variant.0, call.result == ValueId::TRUE));
    }
    let fields = |at: usize| types.fields(root, all[at].1);
    let class = |test: &dyn Fn(usize) -> bool| (0..all.len()).map_vec(test);
    let branching = holders(types, root, &[root]);
    let mut classes = vec![
        (class(&|at| fields(at).is_empty()), 4),
        (
            class(&|at| fields(at).iter().any(|ty| branching.contains(ty))),
            3,
        ),
    ];
    for selector in Selector::shared(types, &shown.iter().map_vec(|it| all[it.0])) {
        let has = |at| (0..fields(at).len()).any(|field| selector.takes(types, all[at], field));
        classes.push((class(&has), 4 + u32::from(selector.name.is_none())));
    }
    let names = variant_names(types, root);
    let words = names.iter().map_vec(|name| split(name));
    let mut ends = Vec::new();
    for &(at, _) in shown.iter().take(12).filter(|it| words[it.0].len() > 1) {
        include(&mut ends, (true, words[at].first()));
        include(&mut ends, (false, words[at].last()));
    }
    for (is_first, word) in ends {
        let end = |at: usize| {
            if is_first {
                words[at].first()
            } else {
                words[at].last()
            }
        };
        classes.push((class(&|at| end(at) == word), 4));
    }
    cx.spend(10 * all.len() * classes.len());
    for (members, bits) in classes {
        let inside = shown.iter().filter(|it| members[it.0]).count();
        let least = inside.min(shown.len() - inside);
        for is_direct in [true, false] {
            if least > 0
                && inside > 1
                && shown.iter().all(|it| (members[it.0] == is_direct) == it.1)
            {
                let arms = members
                    .iter()
                    .map_vec(|&it| Some(Term::bool(it == is_direct)));
                let mut draft = table::draft(cx, subject, arms, Bits::whole(bits));
                if least < CONVINCING - 1 || shown.len() < 2 * CONVINCING {
                    draft.unsettled.clone_from(&all);
                }
                drafts.push(draft);
            }
        }
    }
}
