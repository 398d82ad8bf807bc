//! Matches: whether the scrutinee is moved or borrowed, and how an arm gets it back.

use super::combinator::combinator;
use crate::model::RustType;
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::plan::{self, rows};
use crate::rust::shapes;
use crate::rust::syntax::{Form, Pat};
use crate::rust::write::base::types::{self, compatible, is_open, is_scalar};
use crate::rust::write::base::{Argument, Goal, Home, Live, Val};
use crate::rust::write::idiom::{Arm, assemble};
use crate::rust::write::ownership::{Mode, Scope, lend, read};
use crate::rust::write::reshape::{on_first_element, rebuilt, spelt_out};
use crate::rust::write::state::{Bill, Hint};
use crate::rust::write::walk::Writer;
use unstub_core::Collect;

/// The scrutinee, or one item of a tuple of scrutinees.
struct Subject<'n> {
    node: &'n Node,
    val: Val,
    grip: Grip,
    names: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Grip {
    /// The arms see a copy or a reference, and the original stays usable.
    Shared,
    /// An owned place, which only the arms that bind by value move.
    InPlace,
    /// It is moved before any arm is chosen.
    Taken,
}

pub fn write_match(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let is_owned = |var| matches!(walk.vars().ty(var), Some(RustType::Adt(..)));
    if matches!(node.args[0].kind, Kind::Var(var) if is_owned(var))
        && let Some(shorter) = rows::unchanged(node, &walk.shape(&node.args[0]))
    {
        let best = walk.attempt(&|walk| write_match(walk, &shorter, goal, live));
        if !best.1.is_avoidable() {
            return walk.commit(best);
        }
    }
    let as_match = |walk: &mut Writer<'_>| {
        let flat = rows::flatten(node, walk.vars_mut().shapes_mut());
        let mut best =
            walk.attempt(&|walk| gripped(walk, flat.as_ref().unwrap_or(node), goal, live));
        if flat.is_some() && best.1.is_avoidable() {
            walk.retry(&mut best, &|walk| gripped(walk, node, goal, live));
        }
        if best.1.is_avoidable()
            && let Some(first) = on_first_element(walk.vars_mut(), node)
        {
            walk.retry(&mut best, &|walk| write_match(walk, &first, goal, live));
        }
        if best.1.clones > 0
            && let Some(spelt) = spelt_out(walk.vars_mut(), node)
        {
            walk.retry(&mut best, &|walk| write_match(walk, &spelt, goal, live));
        }
        walk.commit(best)
    };
    let (Some(val), price) = walk.attempt(&|walk| combinator(walk, node, goal, live)) else {
        return as_match(walk);
    };
    let mut best = (val, price);
    if best.1.is_avoidable() {
        walk.retry(&mut best, &as_match);
    }
    walk.commit(best)
}

fn gripped(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let write =
        |walk: &mut Writer<'_>, may_take| Match::new(walk, node, may_take, goal, live).write(walk);
    if node.args[0].kind != Kind::Tuple {
        return write(walk, true);
    }
    walk.either(&|walk| write(walk, true), &|walk| write(walk, false))
}

fn take_hold(
    bill: &mut Bill<'_>,
    core: Val,
    may_take: bool,
    is_pair: bool,
    live: Live<'_>,
) -> (Val, Grip) {
    let is_shared = matches!(core.home, Home::Shared(_));
    if types::is_text(&core.ty) || types::is_sequence(&core.ty) {
        let slice = types::referent(&core.ty);
        (lend(bill, core, &slice, false, live), Grip::Shared)
    } else if is_scalar(&core.ty) || bill.typing().is_copy(&core.ty) && !core.behind_ref {
        (read(bill, core, live), Grip::Shared)
    } else if bill.typing().traits_of(&core.ty).drop {
        (core.borrow(bill.model()), Grip::Shared)
    } else if matches!(core.home, Home::Temporary) {
        (core, Grip::Taken)
    } else if is_shared || !may_take || !core.is_movable(live) {
        (core.borrow(bill.model()), Grip::Shared)
    } else {
        (core, if is_pair { Grip::Taken } else { Grip::InPlace })
    }
}

/// A match whose scrutinee has been written.
struct Match<'m> {
    node: &'m Node,
    subjects: Vec<Subject<'m>>,
    /// Whether the scrutinee is a tuple that no arm binds whole.
    is_pair: bool,
    goal: Goal<'m>,
    live: Live<'m>,
}

impl<'m> Match<'m> {
    fn new(
        walk: &mut Writer<'_>,
        node: &'m Node,
        may_take: bool,
        goal: Goal<'m>,
        live: Live<'m>,
    ) -> Self {
        let (scrutinee, bodies) = node.args.split_at(1);
        let is_pair = scrutinee[0].kind == Kind::Tuple
            && node.rows().all(|row| !matches!(row.0, Pattern::Bind(_)));
        let parts = if is_pair {
            &scrutinee[0].args
        } else {
            scrutinee
        };
        let (mut subjects, mut held) = (Vec::new(), live.to_vec());
        for (index, part) in parts.iter().enumerate() {
            let outside = walk.vars().before(&parts[index + 1..], &held);
            let core = walk.look(part, &walk.vars().before(bodies, &outside));
            let lent = walk.vars().with_lenders(node, &outside);
            let (val, grip) = take_hold(walk.bill(), core, may_take, is_pair, &lent);
            if grip == Grip::Shared {
                held = val.live(&held);
            }
            subjects.push(Subject {
                node: part,
                names: walk.hints().value_names(part, &val.ty),
                val,
                grip,
            });
        }
        Self {
            node,
            subjects,
            is_pair,
            goal,
            live,
        }
    }

    fn write(self, walk: &mut Writer<'_>) -> Val {
        let (scrutinee, mut rows) = (&self.node.args[0], rows::rows_of(self.node));
        plan::drop_unreachable(&mut rows, &walk.shape(scrutinee), walk.vars().shapes());
        // An arm that would clone the scrutinee can rebuild it only while it has its own variant.
        let borrowed = |subject: &Subject<'_>| match &subject.val.ty {
            RustType::Ref(_, to) if matches!(**to, RustType::Adt(..)) => subject.node.place(),
            _ => None,
        };
        let borrowed = self.subjects.iter().filter_map(borrowed).collect_vec();
        rows::gather_default(&mut rows, scrutinee, &|body| {
            self.goal.is_lent() || !borrowed.iter().any(|place| body.touches(place))
        });
        let arms = rows.iter().map_vec(|row| self.arm(walk, row));
        let is_open = (self.subjects.iter()).any(|it| is_open(walk.model(), &it.val.ty));
        let mut parts = self.subjects.into_iter().map_vec(|it| it.val.expr);
        let scrutinee = match self.is_pair {
            true => Form::Tuple.of(parts),
            false => parts.remove(0),
        };
        assemble(walk.typing(), scrutinee, arms, is_open, self.goal)
    }

    /// The pattern of a row for each subject.
    fn patterns(&self, row: &rows::Row) -> Vec<Pattern> {
        match &row.0 {
            Pattern::Parts(_, items) if self.is_pair => items.clone(),
            pattern => vec![pattern.clone(); self.subjects.len()],
        }
    }

    fn arm(&self, walk: &mut Writer<'_>, row: &rows::Row) -> Arm {
        let mut best = walk.attempt(&|walk| self.arm_with(walk, row, false));
        let can_rebuild = |(subject, pattern): (&Subject<'_>, Pattern)| {
            let is_used = subject.node.place().is_some_and(|it| row.1.touches(&it));
            matches!(pattern, Pattern::Parts(..)) && subject.grip != Grip::Taken && is_used
        };
        let mut parts = self.subjects.iter().zip(self.patterns(row));
        if parts.any(can_rebuild) && best.1.weight() != Default::default() {
            walk.retry(&mut best, &|walk| self.arm_with(walk, row, true));
        }
        walk.commit(best)
    }

    /// One arm. If it `rebuilds`, it puts the scrutinee together again from the fields that it binds.
    fn arm_with(&self, walk: &mut Writer<'_>, row: &rows::Row, rebuilds: bool) -> Arm {
        let (mut scope, mut patterns) = (Scope::new(&row.1), self.patterns(row));
        let parts = self.subjects.iter().zip(&mut patterns);
        let modes =
            parts.map_vec(|(it, pattern)| it.mode(walk, pattern, &mut scope.body, rebuilds));
        let is_symmetric = matches!(&self.subjects[..], [a, b] if compatible(&a.val.ty, &b.val.ty))
            && patterns.iter().all(|it| !it.binders().is_empty());
        let mut pats = Vec::new();
        for ((subject, pattern), mode) in self.subjects.iter().zip(&patterns).zip(modes) {
            let argument = Argument::of(&subject.val, subject.names.clone());
            let start = scope.bound.len();
            pats.push(walk.patterns(&mut scope).pattern(pattern, argument, mode));
            let vars = walk.vars_mut();
            if let (Pattern::Bind(var), Kind::Var(old)) = (pattern, &subject.node.kind) {
                vars.suggest(*var, Hint::Like(*old));
            } else if is_symmetric {
                vars.qualify(&scope.bound[start..], &subject.names[0]);
            }
        }
        let val = walk.block(&scope.body, self.goal, self.live);
        walk.bill().check_escape(&val, &scope.bound);
        let pat = match self.is_pair {
            true if pats.iter().all(Pat::is_wild) => Pat::wild(),
            true => Pat::Tuple(String::new(), pats),
            false => pats.remove(0),
        };
        Arm::new(walk.vars(), &row.0, pat, &scope.bound, val)
    }
}

impl Subject<'_> {
    /// How an arm binds the parts of this, once its `body` has what it needs of the whole.
    fn mode(
        &self,
        walk: &mut Writer<'_>,
        pattern: &mut Pattern,
        body: &mut Node,
        rebuilds: bool,
    ) -> Mode {
        let Some(place) = self.node.place().filter(|place| body.touches(place)) else {
            return Mode::Move;
        };
        let ty = &self.val.ty;
        let is_bare = matches!(pattern, Pattern::Parts(variant, _) if shapes::fields(walk.model(), ty, *variant).is_empty());
        match self.grip {
            Grip::InPlace if !rebuilds && !is_bare => return Mode::Lend(self.val.holder()),
            Grip::Shared if !rebuilds || !matches!(pattern, Pattern::Parts(..)) => {
                return Mode::Move;
            }
            _ => {}
        }
        *body = body.replacing(self.node, &rebuilt(walk.vars_mut(), pattern, ty.peeled()));
        body.rewrite(&mut plan::simplify);
        if self.grip != Grip::Shared && body.touches(&place) {
            walk.bill().lacks(ty, "Clone");
        }
        Mode::Move
    }
}
