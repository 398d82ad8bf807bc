//! The small terms over a few variables, with their values on each row of a table.

use super::context::{Context, param};
use super::shape::{element, include, is_number};
use super::terms::{self, blank, is_set, number};
use crate::op::{Instance, Shape};
use crate::score::Bits;
use crate::{
    Collect, ComponentId, Evaluator, Fuel, Op, Term, Type, TypeId, Types, ValueId, Variant,
};
use std::rc::Rc;

/// Stands for the value of a term that fails on a row.
const FAULT: ValueId = ValueId::ANY;
const FUEL: Fuel = Fuel {
    steps: 20_000,
    depth: 500,
};
/// Operands of one type beyond these are not combined, so that a wide struct stays cheap.
const MOST_OPERANDS: usize = 7;

#[derive(Clone, Debug)]
pub struct Piece {
    pub term: Term,
    pub ty: TypeId,
    pub bits: Bits,
    /// By row.
    pub values: Vec<ValueId>,
    /// Whether its values are not known yet, so that it may be whatever is wanted.
    pub is_wild: bool,
}

impl Piece {
    pub fn slot(term: Term, ty: TypeId, values: Vec<ValueId>) -> Self {
        let bits = Bits::whole(1);
        Self {
            term,
            ty,
            bits,
            values,
            is_wild: false,
        }
    }

    fn is_constant(&self) -> bool {
        matches!(self.term, Term::Literal(_) | Term::Ctor(..) | Term::Seq(..))
    }
}

pub struct Bank {
    pub rows: usize,
    /// Readings to keep of one goal. All but the first are mostly there to be rivals.
    pub readings: usize,
    /// The variables, and the fields of those that are products.
    pub slots: Vec<Piece>,
    built: Vec<(TypeId, Rc<[Piece]>)>,
}

/// The parameters in `used` as slots, given the arguments of each row.
pub fn parameters(cx: &Context, used: &[usize], rows: &[&[ValueId]]) -> Vec<Piece> {
    let values = |at: usize| rows.iter().map_vec(|row| row[at]);
    (used.iter()).map_vec(|&at| Piece::slot(param(at), cx.problem.params[at], values(at)))
}

impl Bank {
    pub fn new(cx: &mut Context, rows: usize, mut slots: Vec<Piece>) -> Self {
        const DEEPEST: Bits = Bits::whole(4);
        let mut next = 0;
        while let Some(whole) = slots.get(next).cloned() {
            let fields = cx.library.types.projections(whole.ty).unwrap_or_default();
            for (at, &ty) in fields.iter().enumerate().filter(|_| whole.bits < DEEPEST) {
                let values = &cx.library.values;
                let part = |&value: &ValueId| *values.parts(value).get(at).unwrap_or(&FAULT);
                let values = whole.values.iter().map_vec(part);
                slots.push(Piece {
                    bits: whole.bits + Bits(16 + 4 * Bits::choice(fields.len() as u64).0 / 8),
                    ..Piece::slot(whole.term.clone().proj(at), ty, values)
                });
            }
            next += 1;
        }
        cx.spend(slots.len() * (20 + rows * 3));
        let built = Vec::new();
        Self {
            rows,
            readings: 4,
            slots,
            built,
        }
    }

    /// The bank over [`terms::Slot::It`] and the `others` of the parameters. A row is the value of
    /// the first, and the arguments of its call.
    pub fn about(
        cx: &mut Context,
        ty: TypeId,
        others: &[usize],
        rows: &[(ValueId, &[ValueId])],
    ) -> Self {
        let mut slots = vec![Piece::slot(
            terms::Slot::It.term(0),
            ty,
            rows.iter().map_vec(|row| row.0),
        )];
        slots.extend(parameters(cx, others, &rows.iter().map_vec(|row| row.1)));
        Self::new(cx, rows.len(), slots)
    }

    /// The slots and the plainest constants of a type.
    pub fn atoms(&self, cx: &mut Context, ty: TypeId) -> Vec<Piece> {
        let slots = self.slots.iter().filter(|slot| slot.ty == ty);
        let mut atoms = slots.map_vec(Piece::clone);
        let types = &cx.library.types;
        let truth = (ty == TypeId::BOOL).then(|| Term::bool(true));
        let constants = [
            (blank(types, ty), 2),
            (number(types, ty, 1).or(truth), 2),
            (number(types, ty, 2), 4),
        ];
        for (term, bits) in constants {
            atoms.extend(term.and_then(|term| {
                let values = vec![cx.eval(&term, &[])?; self.rows];
                let bits = Bits::whole(bits);
                let piece = Piece::slot(term, ty, values);
                Some(Piece { bits, ..piece })
            }));
        }
        atoms
    }

    /// The atoms of a type, and what one operation or helper makes of atoms.
    pub fn pieces(&mut self, cx: &mut Context, ty: TypeId) -> Rc<[Piece]> {
        if let Some(known) = self.built.iter().find(|known| known.0 == ty) {
            return known.1.clone();
        }
        let mut pieces = self.atoms(cx, ty);
        let mut pools: Vec<(TypeId, Vec<Piece>)> = vec![(ty, pieces.clone())];
        for slot in &self.slots {
            if pools.iter().all(|pool| pool.0 != slot.ty) {
                pools.push((slot.ty, self.atoms(cx, slot.ty)));
            }
        }
        for pool in &mut pools {
            pool.1.truncate(MOST_OPERANDS);
        }
        let mut maker = Maker {
            rows: self.rows,
            ty,
            pools: &pools,
            pieces: &mut pieces,
        };
        maker.operations(cx);
        maker.components(cx);
        maker.idioms(cx);
        self.built.push((ty, pieces.into()));
        self.built[self.built.len() - 1].1.clone()
    }
}

/// What an operation adds, if it is to be tried with this effort.
fn price(op: Op, effort: u32) -> Option<Bits> {
    let entry = op.entry();
    let is_arithmetic = entry.scheme.params == [Shape::A; 2] && entry.scheme.result == Shape::A;
    let is_plain = entry.cost.is_some() || effort > 0 || is_arithmetic && entry.bits < Some(5);
    let bits = entry.bits.filter(|_| is_plain && op != Op::Cast)?;
    Some(Bits::whole(bits + u32::from(entry.cost.is_none())))
}

struct Maker<'m> {
    rows: usize,
    ty: TypeId,
    pools: &'m [(TypeId, Vec<Piece>)],
    pieces: &'m mut Vec<Piece>,
}

impl<'m> Maker<'m> {
    /// Each choice of distinct atoms of these types, of which some are no constants.
    fn operands(&self, types: &[TypeId]) -> Vec<Vec<&'m Piece>> {
        let mut lists: Vec<Vec<&Piece>> = vec![Vec::new()];
        for ty in types {
            let pool = self.pools.iter().find(|pool| pool.0 == *ty);
            for list in std::mem::take(&mut lists) {
                for atom in pool.map_or(&[][..], |pool| &pool.1) {
                    if list.iter().all(|other| !std::ptr::eq(*other, atom)) {
                        lists.push([&list[..], &[atom]].concat());
                    }
                }
            }
        }
        lists.retain(|list| list.iter().any(|atom| !atom.is_constant()));
        lists
    }

    fn add(
        &mut self,
        cx: &mut Context,
        (term, mut bits): (Term, Bits),
        operands: &[&Piece],
        meaning: &dyn Fn(&mut Evaluator, &[ValueId]) -> Option<ValueId>,
    ) {
        let mut evaluator = Evaluator::new(cx.library, FUEL);
        let values = (0..self.rows).map_vec(|row| {
            let arguments = operands.iter().map_vec(|operand| operand.values[row]);
            let is_sound = !arguments.contains(&FAULT);
            let result = is_sound.then(|| meaning(&mut evaluator, &arguments));
            result.flatten().unwrap_or(FAULT)
        });
        let used = (FUEL.steps - evaluator.fuel.steps) as usize;
        cx.spend(30 + 20 * self.rows + 4 * used);
        for operand in operands {
            bits += operand.bits;
        }
        let piece = Piece::slot(term, self.ty, values);
        self.pieces.push(Piece { bits, ..piece });
    }

    fn operations(&mut self, cx: &mut Context) {
        let ty = self.ty;
        cx.spend(3 * Op::ALL.len());
        for &op in Op::ALL {
            let (scheme, mut given) = (&op.entry().scheme, Instance::default());
            let Some(bits) = price(op, cx.effort) else {
                continue;
            };
            if scheme.params.len() > 2
                || matches!(scheme.params.last(), Some(Shape::Fun(..)))
                || !given.unify(&cx.library.types, scheme.result, ty)
            {
                continue;
            }
            let mut signatures = Vec::new();
            for pool in self.pools {
                let (types, mut instance) = (&mut cx.library.types, given);
                if instance.unify(types, scheme.params[0], pool.0)
                    && instance.a.is_none_or(|a| scheme.class.admits(types, a))
                {
                    let shapes = scheme.params.iter();
                    let signature = shapes.try_map_vec(|&shape| instance.resolve(types, shape));
                    include(&mut signatures, signature);
                }
            }
            for signature in signatures.into_iter().flatten() {
                for operands in self.operands(&signature) {
                    if !is_needless(cx, op, &operands) {
                        let terms = operands.iter().map_vec(|operand| operand.term.clone());
                        let meaning = |it: &mut Evaluator, on: &[_]| op.apply(it, ty, on).ok();
                        let orders = matches!(op, Op::Lt | Op::Le | Op::Min | Op::Max);
                        // Nearly all that people put in order are numbers.
                        let is_odd = orders && !is_number(&cx.library.types, signature[0]);
                        let is_deep = matches!(op, Op::Eq | Op::Ne)
                            && cx.library.types.is_recursive(signature[0]);
                        let bits = bits
                            + Bits::whole(6) * usize::from(is_odd)
                            + Bits::whole(3) * usize::from(is_deep)
                            + Bits::whole(2)
                                * usize::from(
                                    matches!(op, Op::Eq | Op::Ne) && signature[0] == TypeId::BOOL,
                                );
                        self.add(cx, (Term::Op(op, ty, terms), bits), &operands, &meaning);
                    }
                }
            }
        }
    }

    fn components(&mut self, cx: &mut Context) {
        for (at, component) in cx.problem.components.iter().enumerate() {
            let Type::Fun(params, result) = cx.library.types.get(component.ty).clone() else {
                continue;
            };
            if result == self.ty && params.len() < 4 {
                let helper = cx.library.values.helper(component.helper);
                for operands in self.operands(&params) {
                    let terms = operands.iter().map_vec(|operand| operand.term.clone());
                    let call = Term::Component(ComponentId(at)).apply(terms);
                    let meaning = |it: &mut Evaluator, on: &[_]| it.apply(helper, on).ok();
                    self.add(cx, (call, Bits::whole(1)), &operands, &meaning);
                }
            }
        }
    }

    /// What is one step in Rust and no operation here: `or`, `&& !`, `is_some`, a widening, a call of a closure.
    fn idioms(&mut self, cx: &mut Context) {
        let (ty, two) = (self.ty, Bits::whole(2));
        if cx.library.types.option_item(ty).is_some() {
            for pair in self.operands(&[ty, ty]) {
                let term = terms::or_else(ty, pair[0].term.clone(), pair[1].term.clone());
                let meaning =
                    |_: &mut Evaluator, on: &[_]| Some(on[usize::from(on[0] == ValueId::NONE)]);
                if !pair[0].is_constant() && !pair[1].is_constant() {
                    self.add(cx, (term, Bits::whole(1)), &pair, &meaning);
                }
            }
        }
        for pair in self.operands(&[ty, ty][..if ty == TypeId::BOOL { 2 } else { 0 }]) {
            if !pair[0].is_constant() && !pair[1].is_constant() {
                let term = terms::op(
                    Op::And,
                    ty,
                    &[&pair[0].term, &terms::not(pair[1].term.clone())],
                );
                let meaning = |_: &mut Evaluator, on: &[_]| {
                    Some(ValueId::bool(on == [ValueId::TRUE, ValueId::FALSE]))
                };
                self.add(cx, (term, Bits::whole(4)), &pair, &meaning);
            }
        }
        let it = terms::Slot::It;
        for (from, pool) in self.pools.iter().filter(|pool| pool.0 != ty) {
            let types = &cx.library.types;
            if let Type::Fun(params, result) = types.get(*from).clone() {
                for list in self.operands(&[&[*from], &params[..]].concat()) {
                    let arguments = list[1..].iter().map_vec(|operand| operand.term.clone());
                    let call = list[0].term.clone().apply(arguments);
                    let meaning = |it: &mut Evaluator, on: &[_]| it.apply(on[0], &on[1..]).ok();
                    if result == ty {
                        self.add(cx, (call, Bits(0)), &list, &meaning);
                    }
                }
                continue;
            }
            let forms = if ty == TypeId::BOOL && types.option_item(*from).is_some() {
                let test = is_set(types, *from, &it.term(0));
                vec![test.clone(), test.map(terms::not)]
            } else if is_number(types, ty) && is_number(types, *from) {
                vec![Some(Term::Op(Op::Cast, ty, vec![it.term(0)]))]
            } else if matches!(types.get(ty), Type::Int(_))
                && (*from == TypeId::STR || element(types, *from).is_some())
            {
                counts(&mut cx.library.types, *from, ty)
            } else if types.option_item(ty) == Some(*from) {
                vec![Some(Term::ctor(ty, Variant::SOME, vec![it.term(0)]))]
            } else {
                Vec::new()
            };
            for form in forms.into_iter().flatten() {
                let meaning =
                    |on: &mut Evaluator, x: &[_]| on.eval(&form, &[(it.var(0), x[0])]).ok();
                for atom in pool.iter().filter(|atom| !atom.is_constant()) {
                    self.add(
                        cx,
                        (
                            terms::applied(&form, &atom.term),
                            two + two
                                * usize::from(
                                    form.children().iter().any(|it| matches!(it, Term::Op(..))),
                                ),
                        ),
                        &[atom],
                        &meaning,
                    );
                }
            }
        }
    }
}

/// The lengths of a text or a sequence that take more than one operation.
fn counts(types: &mut Types, from: TypeId, to: TypeId) -> Vec<Option<Term>> {
    let it = terms::Slot::It.term(0);
    let mut all = Vec::from_iter((to != TypeId::USIZE).then(|| it.clone()));
    for (how, item) in [
        (Op::Chars, TypeId::CHAR),
        (Op::Words, from),
        (Op::Lines, from),
    ] {
        all.extend((from == TypeId::STR).then(|| terms::op(how, types.seq(item), &[&it])));
    }
    all.iter().map_vec(|items| {
        let length = terms::op(Op::Len, TypeId::USIZE, &[items]);
        Some(if to == TypeId::USIZE {
            length
        } else {
            terms::op(Op::Cast, to, &[&length])
        })
    })
}

/// Whether another piece says the same more plainly.
fn is_needless(cx: &Context, op: Op, operands: &[&Piece]) -> bool {
    let [left, right] = operands else {
        return op == Op::Show && operands[0].ty == TypeId::STR;
    };
    let is_blank = |piece: &Piece| {
        piece.is_constant() && blank(&cx.library.types, piece.ty).as_ref() == Some(&piece.term)
    };
    let is_one =
        |piece: &Piece| number(&cx.library.types, piece.ty, 1).as_ref() == Some(&piece.term);
    let has_constant = left.is_constant() || right.is_constant();
    // Operands that commute stand in this order: fields, parameters, constants.
    let rank = |piece: &Piece| (piece.is_constant(), is_parameter(piece));
    let is_swapped = (rank(left), &left.term) > (rank(right), &right.term);
    match op {
        Op::Lt | Op::Le => false,
        Op::Max | Op::Min
            if is_blank(right)
                && !Op::Neg
                    .entry()
                    .scheme
                    .accepts(&cx.library.types, &[left.ty], left.ty) =>
        {
            true
        }
        _ if left.ty == TypeId::BOOL && has_constant => true,
        Op::Eq | Op::Ne | Op::Max | Op::Min | Op::And | Op::Or => is_swapped,
        Op::Add | Op::Mul if is_swapped => true,
        Op::UnwrapOr | Op::Contains => left.is_constant(),
        _ => {
            is_blank(left)
                || is_blank(right)
                || matches!(op, Op::Mul | Op::Div | Op::DivCeil) && is_one(right)
        }
    }
}

fn is_parameter(piece: &Piece) -> bool {
    matches!(piece.term, Term::Var(var) if var < terms::Slot::It.var(0))
}
