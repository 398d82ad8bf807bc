//! Matches: whether the scrutinee is moved or borrowed, and how an arm gets it back.

use super::arms::Arm;
use super::closure::Argument;
use super::pattern::{Mode, Scope};
use super::types::{self, is_scalar};
use super::{Goal, Home, Live, Val, Writer};
use crate::model::RustType;
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::plan::{self, rows};
use crate::rust::shapes;
use crate::rust::syntax::{Form, Pat};
use crate::rust::toll::Unprintable;
use unstub_core::{Collect, Op, Variant};

/// The most variants that a `_` is spelt out into, to save a `Clone`.
const MOST_SPELT_OUT: usize = 12;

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

impl Writer<'_> {
    pub fn matching(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let is_owned = |var| matches!(self.vars.get(var), Some((RustType::Adt(..), _)));
        if matches!(&node.args[0].kind, Kind::Var(var) if is_owned(var))
            && let Some(shorter) = rows::unchanged(node, &self.shapes.of(&node.args[0]))
        {
            let best = self.attempt(&|this| this.matching(&shorter, goal, live));
            if !best.1.is_avoidable() {
                return self.commit(best);
            }
        }
        let as_match = |this: &mut Self| {
            let flat = rows::flatten(node, &mut this.shapes);
            let mut best =
                this.attempt(&|this| this.gripped(flat.as_ref().unwrap_or(node), goal, live));
            if flat.is_some() && best.1.is_avoidable() {
                this.retry(&mut best, &|this| this.gripped(node, goal, live));
            }
            if best.1.is_avoidable()
                && let Some(first) = this.on_first_element(node)
            {
                this.retry(&mut best, &|this| this.matching(&first, goal, live));
            }
            if best.1.clones > 0
                && let Some(spelt) = this.spelt_out(node)
            {
                this.retry(&mut best, &|this| this.matching(&spelt, goal, live));
            }
            this.commit(best)
        };
        let (Some(val), toll) = self.attempt(&|this| this.combinator(node, goal, live)) else {
            return as_match(self);
        };
        let mut best = (val, toll);
        if best.1.is_avoidable() {
            self.retry(&mut best, &as_match);
        }
        self.commit(best)
    }

    /// A match on a sequence as one on its first element, which an owned sequence can give away.
    fn on_first_element(&mut self, node: &Node) -> Option<Node> {
        let optional = |(pattern, body): rows::Row| {
            let pattern = match pattern {
                Pattern::Wild => Pattern::Wild,
                Pattern::Seq(first, None) if first.is_empty() => {
                    Pattern::Parts(Variant::NONE.0, first)
                }
                Pattern::Seq(first, Some(rest)) if first.len() == 1 && *rest == Pattern::Wild => {
                    Pattern::Parts(Variant::SOME.0, first)
                }
                _ => return None,
            };
            Some((pattern, body))
        };
        let rows = rows::rows_of(node).into_iter().try_map_vec(optional)?;
        let ty = types::option(shapes::element(&self.shapes.of(&node.args[0])));
        Some(
            Kind::Op(Op::First, ty)
                .of([node.args[0].clone()])
                .matching(rows),
        )
    }

    /// `node` with an arm for each variant that its `_` stands for, if that arm uses the scrutinee.
    fn spelt_out(&mut self, node: &Node) -> Option<Node> {
        let mut rows = rows::rows_of(node);
        let (Pattern::Wild, fallback) = rows.pop()? else {
            return None;
        };
        let RustType::Adt(id, _) = self.shapes.of(&node.args[0]) else {
            return None;
        };
        let adt = self.model.adt(id);
        let is_covered = |variant| {
            rows.iter().any(|row| matches!(&row.0, Pattern::Parts(own, fields) if *own == variant && fields.iter().all(Pattern::is_catch_all)))
        };
        let rest = (0..adt.variants.len())
            .filter(|&variant| !is_covered(variant))
            .collect_vec();
        if !fallback.touches(&node.args[0].place()?)
            || adt.non_exhaustive
            || rest.len() > MOST_SPELT_OUT
        {
            return None;
        }
        for variant in rest {
            rows.push((
                Pattern::Parts(variant, Vec::new()),
                fallback.renamed(&mut self.plan.fresh),
            ));
        }
        Some(node.args[0].clone().matching(rows))
    }

    fn gripped(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        if node.args[0].kind != Kind::Tuple {
            return self.match_on(node, true, goal, live);
        }
        self.either(&|this| this.match_on(node, true, goal, live), &|this| {
            this.match_on(node, false, goal, live)
        })
    }

    fn match_on(&mut self, node: &Node, may_take: bool, goal: Goal<'_>, live: Live<'_>) -> Val {
        let scrutinee = &node.args[0];
        let is_pair = scrutinee.kind == Kind::Tuple
            && node.rows().all(|row| !matches!(row.0, Pattern::Bind(_)));
        let parts = if is_pair {
            &scrutinee.args[..]
        } else {
            &node.args[..1]
        };
        let (mut subjects, mut held) = (Vec::new(), live.to_vec());
        for (index, part) in parts.iter().enumerate() {
            let outside = self.vars.before(&parts[index + 1..], &held);
            let core = self.look(part, &self.vars.before(&node.args[1..], &outside));
            let (val, grip) = self.grip(
                core,
                may_take,
                is_pair,
                &self.vars.with_lenders(node, &outside),
            );
            if grip == Grip::Shared {
                held.extend(val.held());
            }
            subjects.push(Subject {
                node: part,
                names: self.hints().value_names(part, &val.ty),
                val,
                grip,
            });
        }

        let mut rows = rows::rows_of(node);
        let ty = self.shapes.of(scrutinee);
        plan::drop_unreachable(&mut rows, &ty, &self.shapes);
        // An arm that would clone the scrutinee can rebuild it only while it has its own variant.
        let clones = |subject: &Subject<'_>| {
            matches!(&subject.val.ty, RustType::Ref(_, to) if matches!(**to, RustType::Adt(..)))
                && !matches!(goal.ty, Some(RustType::Ref(..)))
        };
        let borrowed = subjects
            .iter()
            .filter(|subject| clones(subject))
            .filter_map(|subject| subject.node.place())
            .collect_vec();
        rows::gather_default(&mut rows, scrutinee, &|body| {
            !borrowed.iter().any(|place| body.touches(place))
        });
        let mut arms = Vec::new();
        for (pattern, body) in rows {
            let patterns = match &pattern {
                Pattern::Parts(_, items) if is_pair => items.clone(),
                _ => vec![pattern.clone(); subjects.len()],
            };
            arms.push(Arm {
                tests: pattern,
                ..self.arm(&subjects, &patterns, &body, is_pair, goal, live)
            });
        }

        let is_open = subjects.iter().any(|subject| matches!(subject.val.ty.peeled(), RustType::Adt(id, _) if self.model.adt(*id).non_exhaustive));
        let mut exprs = subjects.into_iter().map_vec(|subject| subject.val.expr);
        let scrutinee = if is_pair {
            Form::Tuple.of(exprs)
        } else {
            exprs.remove(0)
        };
        self.assemble(scrutinee, arms, is_open, goal)
    }

    fn grip(&mut self, core: Val, may_take: bool, is_pair: bool, live: Live<'_>) -> (Val, Grip) {
        let is_shared = matches!(core.home, Home::Shared(_));
        if types::is_text(&core.ty) || types::is_sequence(&core.ty) {
            let slice = types::referent(&core.ty);
            (self.lend(core, &slice, false, live), Grip::Shared)
        } else if is_scalar(&core.ty) || self.typing.is_copy(&core.ty) && !core.behind_ref {
            (self.read(core, live), Grip::Shared)
        } else if self.typing.traits_of(&core.ty).drop {
            (self.borrow(core), Grip::Shared)
        } else if matches!(core.home, Home::Temporary) {
            (core, Grip::Taken)
        } else if is_shared || !may_take || !core.is_movable(live) {
            (self.borrow(core), Grip::Shared)
        } else {
            (core, if is_pair { Grip::Taken } else { Grip::InPlace })
        }
    }

    fn arm(
        &mut self,
        subjects: &[Subject<'_>],
        patterns: &[Pattern],
        body: &Node,
        is_pair: bool,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Arm {
        let write = |this: &mut Self, rebuilds: bool| {
            this.arm_with(subjects, patterns, body, rebuilds, is_pair, goal, live)
        };
        let mut best = self.attempt(&|this| write(this, false));
        let can_rebuild = subjects.iter().zip(patterns).any(|(subject, pattern)| {
            matches!(pattern, Pattern::Parts(..))
                && subject.grip != Grip::Taken
                && subject
                    .node
                    .place()
                    .is_some_and(|place| body.touches(&place))
        });
        if can_rebuild && best.1.weight() != Default::default() {
            self.retry(&mut best, &|this| write(this, true));
        }
        self.commit(best)
    }

    /// One arm. If it `rebuilds`, it puts the scrutinee together again from the fields that it binds.
    #[expect(
        clippy::too_many_arguments,
        reason = "the arm, its match and its context"
    )]
    fn arm_with(
        &mut self,
        subjects: &[Subject<'_>],
        patterns: &[Pattern],
        body: &Node,
        rebuilds: bool,
        is_pair: bool,
        goal: Goal<'_>,
        live: Live<'_>,
    ) -> Arm {
        let (mut body, mut patterns, mut modes) = (body.clone(), patterns.to_vec(), Vec::new());
        for (subject, pattern) in subjects.iter().zip(&mut patterns) {
            let place = subject.node.place().filter(|place| body.touches(place));
            let is_bare = matches!(pattern, Pattern::Parts(variant, _) if self.shapes.fields(&subject.val.ty, *variant).is_empty());
            let is_rebuilt = match subject.grip {
                Grip::Taken => true,
                Grip::InPlace => rebuilds || is_bare,
                Grip::Shared => rebuilds && matches!(pattern, Pattern::Parts(..)),
            };
            modes.push(match place {
                Some(place) if is_rebuilt => {
                    let whole = self.rebuilt(pattern, subject.val.ty.peeled());
                    body = body.replacing(subject.node, &whole);
                    body.rewrite(&mut plan::simplify);
                    if subject.grip != Grip::Shared && body.touches(&place) {
                        self.fault(Unprintable::MissingBound(
                            self.model.describe(&subject.val.ty),
                            "Clone",
                        ));
                    }
                    Mode::Move
                }
                Some(_) if subject.grip == Grip::InPlace => Mode::Lend(subject.val.holder()),
                _ => Mode::Move,
            });
        }
        let is_symmetric = matches!((subjects, &patterns[..]), ([a, b], [first, second]) if types::compatible(&a.val.ty, &b.val.ty) && !first.binders().is_empty() && !second.binders().is_empty());
        let (mut pats, mut bound) = (Vec::new(), Vec::new());
        for ((subject, pattern), mode) in subjects.iter().zip(&patterns).zip(modes) {
            let argument = Argument {
                ty: subject.val.ty.clone(),
                loans: subject.val.loans.clone(),
                names: subject.names.clone(),
            };
            let start = bound.len();
            pats.push(self.pattern(
                pattern,
                argument,
                mode,
                &mut Scope {
                    body: &mut body,
                    bound: &mut bound,
                },
            ));
            if let (Pattern::Bind(var), Kind::Var(old)) = (pattern, &subject.node.kind) {
                self.naming.suggest(*var, super::Hint::Like(*old));
            } else if is_symmetric {
                self.naming.qualify(&bound[start..], &subject.names[0]);
            }
        }
        let val = self.block(&body, goal, live);
        self.check_escape(&val, &bound);
        let pat = match is_pair {
            true if pats.iter().all(Pat::is_wild) => Pat::wild(),
            true => Pat::Tuple(String::new(), pats),
            false => pats.remove(0),
        };
        let bound = bound
            .into_iter()
            .map_vec(|var| (var, self.vars[&var].0.clone()));
        Arm {
            tests: Pattern::Wild,
            pat,
            bound,
            val,
        }
    }

    /// The value that fits `pattern`, which is made to bind all that the value needs.
    fn rebuilt(&mut self, pattern: &mut Pattern, ty: &RustType) -> Node {
        match pattern {
            Pattern::Bind(var) => Node::var(*var),
            Pattern::Literal(literal) => Kind::Literal(literal.clone()).leaf(),
            Pattern::Parts(truth, _) if *ty == RustType::Bool => Kind::Bool(*truth == 1).leaf(),
            Pattern::Parts(variant, parts) => {
                let types = self.shapes.fields(ty, *variant);
                parts.resize(types.len(), Pattern::Wild);
                let fields = parts
                    .iter_mut()
                    .zip(&types)
                    .map_vec(|(part, ty)| self.rebuilt(part, ty.peeled()));
                match ty {
                    RustType::Tuple(_) => Kind::Tuple.of(fields),
                    _ => Kind::Build(ty.clone(), *variant).of(fields),
                }
            }
            Pattern::Wild | Pattern::Seq(..) => {
                let var = self.plan.fresh.var();
                *pattern = Pattern::Bind(var);
                Node::var(var)
            }
        }
    }
}
