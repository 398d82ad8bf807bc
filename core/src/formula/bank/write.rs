//! Formulas as terms, each with a few others that do the same on the rows.

use super::calculator::Form;
use super::constants::written;
use super::{Bank, ExprId, NO_EXPR};
use crate::{
    Arm, Collect, ComponentId, Int, IntType, Literal, Op, Pattern, Term, TypeId, Var, Variant,
};

/// How many terms are kept for one goal, and how much dearer than the best they may be.
const MOST_KEPT: usize = 12;
const MARGIN: u32 = 7;
/// What an `Option` holds, where nothing else is in reach of the name.
const ITEM: Var = Var(1 << 30);

/// A term that meets a goal.
#[derive(Clone, Debug)]
pub struct Found {
    pub cost: u32,
    pub term: Term,
}

/// Leaves the cheapest few, in order.
pub fn keep_best(found: &mut Vec<Found>) {
    if found.len() < 2 {
        return;
    }
    let mut kept: Vec<Found> = Vec::new();
    for next in found.drain(..) {
        if !kept
            .iter()
            .any(|known| known.cost == next.cost && known.term == next.term)
        {
            kept.insert(kept.partition_point(|known| known.cost <= next.cost), next);
        }
    }
    let near = kept.partition_point(|known| known.cost <= kept[0].cost + MARGIN);
    kept.truncate(near.min(MOST_KEPT));
    *found = kept;
}

/// What `build` makes of the best term for each part, and of each other with the best of the rest.
pub fn combine(bits: u32, parts: &[&[Found]], build: &dyn Fn(Vec<Term>) -> Term) -> Vec<Found> {
    let Some(best) = parts.iter().try_map_vec(|part| part.first()) else {
        return Vec::new();
    };
    let make = |chosen: &[&Found]| Found {
        cost: bits + chosen.iter().map(|part| part.cost).sum::<u32>(),
        term: build(chosen.iter().map_vec(|part| part.term.clone())),
    };
    let mut all = vec![make(&best)];
    for (at, part) in parts.iter().enumerate() {
        for other in part.iter().skip(1).take(MOST_KEPT / (1 + parts.len()) + 1) {
            let mut chosen = best.clone();
            chosen[at] = other;
            // A variation comes after another rule's term of its cost, which is the better rival.
            let variation = make(&chosen);
            all.push(Found {
                cost: variation.cost + 1,
                ..variation
            });
        }
    }
    keep_best(&mut all);
    all
}

/// A field of what `option` holds, as a `ty`.
pub fn field_if_any(ty: TypeId, option: Term, at: usize) -> Term {
    let field = Term::ctor(ty, Variant::SOME, vec![Term::Var(ITEM).proj(at)]);
    option.matching(vec![
        Arm::new(
            Pattern::ctor(Variant::NONE, Vec::new()),
            Term::ctor(ty, Variant::NONE, Vec::new()),
        ),
        Arm::new(
            Pattern::ctor(Variant::SOME, vec![Pattern::Bind(ITEM)]),
            field,
        ),
    ])
}

impl Bank {
    /// The terms of a formula and of its twins, where `depth` levels of operands have twins too.
    pub fn terms(&mut self, id: ExprId, depth: u32) -> Vec<Found> {
        let mut all = self.own_terms(id, depth);
        let mut twin = self.expr(id).twin;
        // What happens to be constant on a few rows is no rival to a constant.
        while depth > 0
            && twin != NO_EXPR
            && !self.expr(id).is_constant
            && all.len() < 2 * MOST_KEPT
        {
            all.extend(self.own_terms(twin, 0));
            twin = self.expr(twin).twin;
        }
        keep_best(&mut all);
        all
    }

    /// The terms of the twins that use all these variables, which the cheaper ones may not.
    pub fn twins_using(&mut self, mut id: ExprId, uses: u32) -> Vec<Found> {
        let mut all = Vec::new();
        while id != NO_EXPR {
            all.extend((self.expr(id).uses == uses).then(|| self.term(id)));
            id = self.expr(id).twin;
        }
        all
    }

    /// The closures whose body is this formula, or a twin as for [`Bank::terms`].
    pub fn closure(&mut self, body: ExprId, depth: u32) -> Vec<Found> {
        let bodies = self.terms(body, depth);
        self.closures(self.expr(body).scope, bodies)
    }

    pub fn term(&mut self, id: ExprId) -> Found {
        self.own_terms(id, 0).remove(0)
    }

    fn own_terms(&mut self, id: ExprId, depth: u32) -> Vec<Found> {
        let expr = *self.expr(id);
        let (ty, operands) = (expr.action.ty, &expr.operands[..expr.action.arity]);
        let (mut parts, mut bits) = (Vec::new(), expr.cost);
        for &operand in operands {
            let terms =
                match self.expr(operand).scope == expr.scope || expr.action.form == Form::Outer {
                    true => self.terms(operand, depth.saturating_sub(1)),
                    false => self.closure(operand, depth.saturating_sub(1)),
                };
            bits = bits.saturating_sub(self.expr(operand).cost);
            self.calculator.steps += 30 * terms.len() as u64;
            parts.push(terms);
        }

        let first = operands.first().map(|&first| self.ty(first));
        let library = &self.calculator.library;
        let constant =
            |value| written(library, value, ty).map_or(Term::Hole, |constant| constant.0);
        let build = |mut terms: Vec<Term>| match expr.action.form {
            Form::Var(at) => Term::Var(self.scopes[expr.scope.0].vars[at].var),
            Form::Constant(value) => constant(value),
            Form::Outer => terms.remove(0),
            Form::Field(at) => terms.remove(0).proj(at),
            Form::Item(at) => {
                let at = Term::Literal(Literal::Int(Int::wrapping(IntType::Usize, at as i128)));
                Term::Op(Op::Index, ty, vec![terms.remove(0), at])
            }
            Form::FieldIfAny(at) => field_if_any(ty, terms.remove(0), at),
            Form::OrElse(value) => {
                Term::Op(Op::UnwrapOr, ty, vec![terms.remove(0), constant(value)])
            }
            Form::Is(variant) => {
                let fields = library.types.fields(first.unwrap_or(TypeId::UNIT), variant);
                terms.remove(0).matching(vec![
                    Arm::new(
                        Pattern::ctor(variant, vec![Pattern::Wild; fields.len()]),
                        Term::bool(true),
                    ),
                    Arm::new(Pattern::Wild, Term::bool(false)),
                ])
            }
            Form::Build(variant) => Term::ctor(ty, variant, terms),
            Form::Push(is_first) => {
                let item = self.ty(operands[1]);
                let single = Term::Seq(item, terms.split_off(1));
                terms.insert(usize::from(!is_first), single);
                Term::Op(Op::Concat, ty, terms)
            }
            Form::Op(op) => Term::Op(op, ty, terms),
            Form::Helper(at) if terms.is_empty() => Term::Component(ComponentId(at)),
            Form::Helper(at) => Term::Component(ComponentId(at)).apply(terms),
            Form::Call => terms.remove(0).apply(terms),
        };
        combine(bits, &parts.iter().map_vec(Vec::as_slice), &build)
    }

    /// The closures with these bodies, which are terms of `scope`.
    pub fn closures(&self, scope: super::ScopeId, bodies: Vec<Found>) -> Vec<Found> {
        let params = &self.scopes[scope.0].vars;
        bodies.into_iter().map_vec(|body| Found {
            cost: body.cost,
            term: Term::lambda(params.clone(), body.term),
        })
    }
}
