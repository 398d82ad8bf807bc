//! The walk over a program, which pays for each term given its place.

use super::habits::{Habits, Head, Slot};
use super::idioms::Idioms;
use super::names::{Name, Names, Role, Usage, root};
use super::patterns::{Patterns, holds};
use super::{arms, misfits};
use crate::op::Instance;
use crate::score::grammar::{Grammar, Kind, Place, Possible, chained};
use crate::score::{Bits, Score};
use crate::{
    Arm, Binding, Function, FunctionId, HelperId, Lambda, Op, Pattern, Problem, Program, Term,
    Type, TypeId, Types,
};

/// Reaching into a variable for a new field. One that has been read before costs a quarter of it.
const FIELD: Bits = Bits(20);

/// Handing a parameter on to a recursive call as it is, or a part of it in its place.
const PASSED_ON: Bits = Bits(4);
/// Any other name in that place.
const CROSSED_OVER: Bits = Bits::whole(2);
/// A method of a collection whose result only feeds another. It is an operation like any other there.
const INNER_METHOD: Bits = Bits::whole(3);
/// Looping over the children of a tree, and going no deeper.
const ONE_LEVEL: Bits = Bits::whole(6);

/// Where a term stands, and whether its parent has fixed its type.
#[derive(Clone, Copy)]
struct Hole {
    place: Place,
    slot: Slot,
    is_typed: bool,
    /// What becomes of a name in it.
    usage: Usage,
}

impl Hole {
    /// The hole for a child of the term in this one.
    fn inside(self, parent: Head, at: usize, place: Place) -> Self {
        Self {
            place,
            slot: (parent, at),
            is_typed: true,
            ..self
        }
    }

    fn typed(self, is_typed: bool) -> Self {
        Self { is_typed, ..self }
    }

    fn with(self, usage: Usage) -> Self {
        Self {
            usage: self.usage.max(usage),
            ..self
        }
    }
}

pub struct Reader<'r> {
    types: &'r Types,
    problem: &'r Problem,
    program: &'r Program,
    grammar: &'r mut Grammar,
    /// The type of each term in the order of the walk, from the next one on.
    typed: &'r [TypeId],
    pub names: Names,
    habits: Habits<'r>,
    idioms: Idioms,
    /// Those that have been used.
    pub helpers: Vec<HelperId>,
    pub score: Score,
}

fn building(is_bare: bool) -> Kind {
    if is_bare { Kind::Constant } else { Kind::Build }
}

impl<'r> Reader<'r> {
    pub fn new(
        types: &'r Types,
        problem: &'r Problem,
        program: &'r Program,
        grammar: &'r mut Grammar,
        typed: &'r [TypeId],
    ) -> Self {
        let (names, habits, idioms, helpers, score) = Default::default();
        Self {
            types,
            problem,
            program,
            grammar,
            typed,
            names,
            habits,
            idioms,
            helpers,
            score,
        }
    }

    /// Reads the next function, and leaves its parameters in scope.
    pub fn function(&mut self, function: &'r Function) {
        for (at, param) in function.params.iter().enumerate() {
            self.names
                .bind(self.types, param.var, param.ty, Role::Parameter, Some(at));
        }
        let (place, slot) = (Place::Body, (Head(Kind::Recur, None), usize::MAX));
        let hole = Hole {
            place,
            slot,
            is_typed: true,
            usage: Usage::Read,
        };
        self.term(&function.body, hole);
    }

    /// Pays no more than `again` for what has been read since the score was `before`.
    fn point_back(&mut self, before: Score, again: Bits) {
        if before.total() + again < self.score.total() {
            self.score = before;
            self.score.size += again;
        }
    }

    /// Passes over the types of a term's insides.
    fn skip_inside(&mut self, term: &Term) {
        term.children()
            .into_iter()
            .for_each(|child| child.walk(&mut |_| self.typed = &self.typed[1..]));
    }

    fn next_type(&mut self) -> TypeId {
        let ty = self.typed[0];
        self.typed = &self.typed[1..];
        ty
    }

    fn can_recur(&self, ty: Option<TypeId>) -> bool {
        self.names.0.iter().any(|name| name.role == Role::Child)
            && self
                .program
                .functions
                .iter()
                .any(|function| ty.is_none_or(|ty| ty == function.result))
    }

    fn possible(&self, ty: Option<TypeId>) -> Possible {
        let gives = |function: TypeId| match self.types.get(function) {
            Type::Fun(_, result) => ty.is_none_or(|ty| ty == *result),
            _ => false,
        };
        let shape = ty.map(|ty| self.types.get(ty));
        let variants = ty.map_or(&[][..], |ty| self.types.arguments(ty));
        [
            self.names.has(ty),
            !matches!(
                shape,
                Some(Type::Tuple(_) | Type::Data(_) | Type::Opaque(_))
            ) || variants.contains(&TypeId::UNIT),
            matches!(shape, None | Some(Type::Tuple(_) | Type::Seq(_)))
                || variants.iter().any(|&fields| fields != TypeId::UNIT),
            true,
            true,
            self.can_recur(ty),
            self.problem
                .components
                .iter()
                .any(|component| gives(component.ty))
                || self.names.0.iter().any(|name| gives(name.ty)),
            true,
        ]
    }

    /// Pays for what a term is, apart from its children.
    fn choose(&mut self, hole: Hole, ty: TypeId, kind: Kind, op: Option<Op>) -> Head {
        let (head, ty) = (Head(kind, op), hole.is_typed.then_some(ty));
        let possible = self.possible(ty);
        let mut afresh = self
            .grammar
            .kind(self.types, hole.place, ty, possible, kind);
        if let Some(op) = op {
            afresh += self.grammar.op(self.types, op, ty);
            if let (Head(_, Some(outer)), at) = hole.slot
                && (at == 0 || matches!(outer, Op::Zip | Op::Concat))
            {
                afresh = chained(outer, op).map_or(afresh, |bits| bits.min(afresh));
            }
        }
        let bits = self.habits.head(hole.slot, head, afresh);
        // What was counted is mostly no boilerplate, and names stand for much that a stub cannot write.
        self.score.size += if kind == Kind::Name { bits / 2 } else { bits };
        head
    }

    fn term(&mut self, term: &'r Term, hole: Hole) {
        let ty = self.next_type();
        if let Some(var) = root(term) {
            self.skip_inside(term);
            self.choose(hole, ty, Kind::Name, None);
            // A closure takes a pair apart in its pattern.
            let is_named = self.names.of(term).is_some_and(|name| {
                name.role == Role::Element && matches!(self.types.get(name.ty), Type::Tuple(_))
            });
            self.score.size +=
                FIELD / 4 * self.habits.fields(term).min(if is_named { 1 } else { 4 });
            self.score.size += self.names.choose(var, ty, hole.is_typed, hole.usage);
            return;
        }
        let before = self.score;
        match term {
            Term::Literal(literal) => {
                self.choose(hole, ty, Kind::Constant, None);
                self.score.literals += self.habits.literal(literal);
                self.score.size = self.idioms.literal(literal, hole.slot.0.1, self.score.size);
            }
            Term::Component(id) => {
                self.choose(hole, ty, Kind::Constant, None);
                self.component(id.0);
            }
            Term::Proj(product, _) => {
                let fields = self.types.projections(self.typed[0]).unwrap_or_default();
                let alike = fields.iter().filter(|&&field| field == ty).count();
                self.score.size += Bits::choice(2 * alike as u64);
                self.term(product, hole);
            }
            Term::Ctor(_, _, argument) => self.construct(argument, ty, hole),
            Term::Tuple(fields) if hole.place == Place::Scrutinee => {
                self.score.size += Bits::whole(2);
                fields.iter().for_each(|field| self.term(field, hole));
            }
            Term::Tuple(fields) | Term::Seq(_, fields) => {
                let head = self.choose(hole, ty, building(fields.is_empty()), None);
                self.score.size +=
                    Bits::whole(1) * (fields.len() * usize::from(matches!(term, Term::Seq(..))));
                self.children(fields, head, hole, Place::Field);
            }
            Term::Lambda(lambda) => self.closure(lambda, hole),
            Term::Apply(callee, arguments) => self.call(callee, arguments, ty, hole),
            Term::Op(op, _, operands) => self.operation(*op, operands, ty, hole),
            Term::Match(scrutinee, arms) => self.choice(scrutinee, arms, ty, hole),
            _ => self.skip_inside(term),
        }
        // What is computed twice is given a name.
        if let Some(again) = self.habits.computed(term) {
            self.point_back(before, again);
        }
    }

    fn closure(&mut self, lambda: &'r Lambda, hole: Hole) {
        let (mark, types) = (self.names.0.len(), self.types);
        for &Binding { var, ty } in &lambda.params {
            let holds_more = |it: &Name| it.role == Role::Child && holds(types, ty, it.ty);
            let is_child = self.names.0.iter().any(holds_more);
            let role = if is_child { Role::Child } else { Role::Element };
            self.names.bind(types, var, ty, role, None);
            let is_node = self.problem.params.contains(&ty) && types.projections(ty).is_some();
            let calls = |term: &Term| matches!(term, Term::Function(_));
            if is_node && types.is_recursive(ty) && !lambda.body.contains(&calls) {
                self.score.size += ONE_LEVEL;
            }
        }
        let (place, usage) = (Place::Closure, Usage::Read);
        self.term(
            &lambda.body,
            Hole {
                place,
                usage,
                ..hole
            },
        );
        // A loop that carries a state may only count its turns.
        if let [_, turn] = &mut self.names.0[mark..]
            && hole.slot.0.1 == Some(Op::Fold)
            && matches!(types.get(turn.ty), Type::Int(_))
        {
            turn.usage = Usage::Read;
        }
        self.score.neglect += self.names.leave(mark, false);
    }

    fn children(&mut self, children: &'r [Term], parent: Head, hole: Hole, place: Place) {
        for (at, child) in children.iter().enumerate() {
            // Only fields of one type are alike.
            let at = if place == Place::Field {
                self.typed[0].0 as usize
            } else {
                at
            };
            self.term(child, hole.inside(parent, at, place));
        }
    }

    fn component(&mut self, id: usize) {
        let components = &self.problem.components;
        let alike = components
            .iter()
            .filter(|other| other.ty == components[id].ty);
        self.score.size += Bits::choice(alike.count() as u64);
        self.helpers.push(components[id].helper);
    }

    fn construct(&mut self, argument: &'r Term, ty: TypeId, hole: Hole) {
        let is_bare = self.typed[0] == TypeId::UNIT;
        let head = self.choose(hole, ty, building(is_bare), None);
        let alike = self
            .types
            .arguments(ty)
            .iter()
            .filter(|&&fields| (fields == TypeId::UNIT) == is_bare);
        self.score.size += Bits::choice(alike.count() as u64);
        let fields = match argument {
            Term::Tuple(fields) => {
                self.next_type();
                fields
            }
            _ => std::slice::from_ref(argument),
        };
        self.score.size += misfits::of_struct(self.types, &self.names, ty, fields);
        self.children(fields, head, hole, Place::Field);
    }

    fn call(&mut self, callee: &'r Term, arguments: &'r [Term], ty: TypeId, hole: Hole) {
        self.next_type();
        self.skip_inside(callee);
        if let Term::Function(id) = callee {
            return self.recur(*id, arguments, ty, hole);
        }
        let head = self.choose(hole, ty, Kind::Call, None);
        if let Term::Component(id) = callee {
            self.component(id.0);
            let is_inner = matches!(hole.place, Place::Receiver | Place::Argument)
                && matches!(self.types.get(ty), Type::Seq(_));
            // Nobody changes a copy only to measure it.
            let times = if hole.slot.0.1 == Some(Op::Len) { 4 } else { 1 };
            self.score.size += INNER_METHOD
                * times
                * usize::from(is_inner && !self.problem.components[id.0].is_listed);
        }
        for name in self
            .names
            .0
            .iter_mut()
            .filter(|name| callee.mentions(name.var))
        {
            name.usage = Usage::Descended;
        }
        self.children(
            arguments,
            head,
            hole.with(Usage::Inspected),
            Place::Argument,
        );
    }

    fn recur(&mut self, callee: FunctionId, arguments: &'r [Term], ty: TypeId, hole: Hole) {
        let is_main = callee == FunctionId::MAIN;
        let kind = if is_main || self.can_recur(Some(ty)) {
            Kind::Recur
        } else {
            Kind::Call
        };
        let head = self.choose(hole, ty, kind, None);
        for (at, argument) in arguments.iter().enumerate() {
            match self.names.of(argument).filter(|_| is_main) {
                // This is no use of the parameter.
                Some(name)
                    if name.origin == Some(at)
                        && *argument == Term::Var(name.var)
                        && name.role == Role::Parameter =>
                {
                    self.next_type();
                    self.score.size += PASSED_ON;
                    continue;
                }
                Some(name) if name.origin.is_some_and(|origin| origin != at) => {
                    self.score.size += CROSSED_OVER
                }
                _ => {}
            }
            self.term(
                argument,
                hole.with(Usage::Descended)
                    .inside(head, at, Place::Recursion),
            );
        }
    }

    fn operation(&mut self, op: Op, operands: &'r [Term], ty: TypeId, mut hole: Hole) {
        let head = self.choose(hole, ty, Kind::Op, Some(op));
        self.score.size += misfits::of(self.types, &self.names, op, operands);
        let (scheme, mut instance) = (op.entry().scheme, Instance::default());
        if hole.is_typed {
            instance.unify(self.types, scheme.result, ty);
        }
        if operands
            .iter()
            .any(|operand| matches!(operand, Term::Lambda(_)))
        {
            hole = hole.with(Usage::Descended);
        }
        let mut last = Bits(0);
        for (at, (operand, &shape)) in operands.iter().zip(scheme.params).enumerate() {
            let (before, ty) = (instance, self.typed[0]);
            instance.unify(self.types, shape, ty);
            if at == 0 {
                self.score.size += self.grammar.oddity(self.types, op, ty);
            }
            let place = if at == 0 {
                Place::Receiver
            } else {
                Place::Operand
            };
            let is_typed = before == instance || matches!(self.types.get(ty), Type::Seq(_));
            let size = self.score.size;
            self.term(operand, hole.inside(head, at, place).typed(is_typed));
            last = self.score.size - size;
        }
        self.score.size = self
            .idioms
            .operation(&self.names, op, operands, last, self.score.size);
    }

    fn choice(&mut self, scrutinee: &'r Term, arms: &'r [Arm], ty: TypeId, hole: Hole) {
        let subject = self.typed[0];
        let is_if = subject == TypeId::BOOL && root(scrutinee).is_none();
        let head = self.choose(hole, ty, if is_if { Kind::If } else { Kind::Match }, None);
        let place = if is_if {
            Place::Condition
        } else {
            Place::Scrutinee
        };
        let inner = hole.with(Usage::Inspected).inside(head, 0, place);
        self.term(scrutinee, inner.typed(is_if));
        self.score.neglect += arms::cut_short(self.types, &self.names, arms, ty);
        self.score.size += arms::of_keys(self.types, &self.names, &self.problem.params, arms, ty);
        let (is_listed, origin) = (
            arms.last().is_some_and(|arm| arm.pattern != Pattern::Wild),
            self.names.of(scrutinee).and_then(|name| name.origin),
        );
        // The arms of one match are alike, and those of a match inside it are another matter.
        let arm_hole = hole
            .inside(head, 1 + subject.0 as usize, Place::Arm)
            .typed(hole.is_typed);
        for (at, arm) in arms.iter().enumerate() {
            let mark = self.names.0.len();
            let mut patterns = Patterns {
                types: self.types,
                names: &mut self.names,
                habits: &mut self.habits,
                score: &mut self.score,
                origin,
            };
            patterns.read(&arm.pattern, subject, is_listed);
            arm.guard
                .iter()
                .for_each(|guard| self.term(guard, hole.inside(head, 0, Place::Condition)));
            let before = self.score;
            self.term(&arm.body, arm_hole);
            let twins = arms[..at].iter().filter(|it| it.body == arm.body).count();
            if twins > 0 {
                self.point_back(before, Bits::share(twins as u64, at as u64 + 1));
            }
            if self.types.option_item(subject).is_some() {
                self.score.size += arms::of_optional(self.types, &self.names, scrutinee, arm, mark);
            }
            self.score.neglect += self.names.leave_arm(mark, scrutinee, &arm.body);
        }
    }
}
