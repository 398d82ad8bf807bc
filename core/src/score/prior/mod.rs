//! What a program costs before any example is run: each term given its place, and each name unused.

mod habits;
mod misfits;
mod names;
mod patterns;

pub use names::root;

use super::grammar::{Grammar, Kind, Place, Possible, chained};
use super::{Bits, Score};
use crate::op::Instance;
use crate::{
    Arm, DataKind, FunctionId, HelperId, Library, Op, Pattern, Problem, Program, Term, Type,
    TypeId, Types, Value, Variant,
};
use habits::{Habits, Head, Slot};
use names::{Name, Names, Role, UNUSED_FIELD, UNUSED_PARAMETER, Usage};
use patterns::{Patterns, holds};

/// Reaching into a variable for a new field. One that has been read before costs a quarter of it.
const FIELD: Bits = Bits(20);

const LOCAL_FUNCTION: Bits = Bits::whole(4);
/// Handing a parameter on to a recursive call as it is, or a part of it in its place.
const PASSED_ON: Bits = Bits(4);
/// Any other name in that place.
const CROSSED_OVER: Bits = Bits::whole(2);
/// A key for what the last arm is there for: a failure, or no change. Also a last arm that is neither.
const IDLE_KEY: Bits = Bits::whole(4);

/// Asking whether an optional parameter is there, and not what it holds.
const IDLE_PAYLOAD: Bits = Bits::whole(5);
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

    fn with(self, usage: Usage) -> Self {
        Self {
            usage: self.usage.max(usage),
            ..self
        }
    }
}

struct Reader<'r> {
    types: &'r Types,
    problem: &'r Problem,
    program: &'r Program,
    grammar: &'r mut Grammar,
    /// The type of each term in the order of the walk, from the next one on.
    typed: &'r [TypeId],
    names: Names,
    habits: Habits<'r>,
    helpers: Vec<HelperId>,
    score: Score,
}

pub fn of(
    library: &Library,
    problem: &Problem,
    grammar: &mut Grammar,
    program: &Program,
    typed: &[TypeId],
) -> Score {
    let types = &library.types;
    let (names, habits, helpers, score) = Default::default();
    let mut reader = Reader {
        types,
        problem,
        program,
        grammar,
        typed,
        names,
        habits,
        helpers,
        score,
    };
    // The functions of one body hand the stub's parameters on, and it is enough that one reads each.
    let params = &program.main().params;
    let mut is_unread = vec![true; params.len()];
    for (index, function) in program.functions.iter().enumerate() {
        for (at, param) in function.params.iter().enumerate() {
            reader
                .names
                .bind(types, param.var, param.ty, Role::Parameter, Some(at));
        }
        let slot = (Head(Kind::Recur, None), usize::MAX);
        reader.term(
            &function.body,
            Hole {
                place: Place::Body,
                slot,
                is_typed: true,
                usage: Usage::Read,
            },
        );
        for &spare in problem.given.spare_of(crate::FunctionId(index)) {
            reader.names.0[spare].usage = Usage::Descended;
        }
        let names = reader.names.0.iter_mut().zip(params).zip(&mut is_unread);
        for ((name, param), is_unread) in names.filter(|_| problem.given.unknowns.is_empty()) {
            if name.ty == param.ty {
                *is_unread &= name.usage == Usage::None && name.ty != TypeId::UNIT;
                name.usage = Usage::Read;
            }
        }
        reader.score.neglect += reader.names.leave(0, false);
    }
    if problem.given.unknowns.is_empty() {
        reader.score.neglect += UNUSED_PARAMETER * is_unread.iter().filter(|it| **it).count();
    }
    let Reader {
        mut score,
        mut helpers,
        ..
    } = reader;
    score.size += LOCAL_FUNCTION * (program.functions.len() - 1);
    let claims = problem
        .examples
        .iter()
        .flat_map(|example| &example.alternatives);
    for &argument in claims
        .flat_map(|claim| &claim.arguments)
        .filter(|_| !problem.components.is_empty())
    {
        if let Value::Helper(helper) = library.values.get(argument) {
            helpers.push(helper);
        }
    }
    let mut unused = 0;
    for component in &problem.components {
        if component.is_listed && !helpers.contains(&component.helper) {
            helpers.push(component.helper);
            unused += 1;
        }
    }
    // Whoever names many helpers is offering a library, and does not mean each of them.
    score.neglect += UNUSED_FIELD * 2 * unused / helpers.len().max(1);
    // Nobody asks for a function that hands back its argument.
    if matches!(program.main().body, Term::Var(_)) && types.arguments(problem.result).len() > 1 {
        score.neglect += UNUSED_PARAMETER;
    }
    score
}

fn contains(term: &Term, wanted: &dyn Fn(&Term) -> bool) -> bool {
    let mut is_found = false;
    term.walk(&mut |inner| is_found |= wanted(inner));
    is_found
}

impl<'r> Reader<'r> {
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
                let head = self.choose(
                    hole,
                    ty,
                    if fields.is_empty() {
                        Kind::Constant
                    } else {
                        Kind::Build
                    },
                    None,
                );
                self.score.size +=
                    Bits::whole(1) * (fields.len() * usize::from(matches!(term, Term::Seq(..))));
                self.children(fields, head, hole, Place::Field);
            }
            Term::Lambda(lambda) => {
                let mark = self.names.0.len();
                for param in &lambda.params {
                    let holds_more = |name: &Name| {
                        name.role == Role::Child && holds(self.types, param.ty, name.ty)
                    };
                    let role = if self.names.0.iter().any(holds_more) {
                        Role::Child
                    } else {
                        Role::Element
                    };
                    self.names.bind(self.types, param.var, param.ty, role, None);
                    let is_node = self.problem.params.contains(&param.ty)
                        && self.types.projections(param.ty).is_some();
                    if is_node
                        && self.types.is_recursive(param.ty)
                        && !contains(term, &|term| matches!(term, Term::Function(_)))
                    {
                        self.score.size += ONE_LEVEL;
                    }
                }
                self.term(
                    &lambda.body,
                    Hole {
                        place: Place::Closure,
                        usage: Usage::Read,
                        ..hole
                    },
                );
                // A loop that carries a state may only count its turns.
                if let [_, turn] = &mut self.names.0[mark..]
                    && hole.slot.0.1 == Some(Op::Fold)
                    && matches!(self.types.get(turn.ty), Type::Int(_))
                {
                    turn.usage = Usage::Read;
                }
                self.score.neglect += self.names.leave(mark, false);
            }
            Term::Apply(callee, arguments) => self.call(callee, arguments, ty, hole),
            Term::Op(op, _, operands) => self.operation(*op, operands, ty, hole),
            Term::Match(scrutinee, arms) => self.choice(scrutinee, arms, ty, hole),
            _ => self.skip_inside(term),
        }
        // What is computed twice is given a name.
        if let Some(again) = self.habits.computed(term)
            && before.total() + again < self.score.total()
        {
            self.score = Score {
                size: before.size + again,
                ..before
            };
        }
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
        let head = self.choose(
            hole,
            ty,
            if is_bare { Kind::Constant } else { Kind::Build },
            None,
        );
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
            self.term(
                operand,
                Hole {
                    is_typed,
                    ..hole.inside(head, at, place)
                },
            );
        }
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
        self.term(
            scrutinee,
            Hole {
                is_typed: is_if,
                ..hole.with(Usage::Inspected).inside(head, 0, place)
            },
        );
        self.score.neglect += self.cut_short(arms, ty);
        if let [
            Arm {
                pattern: Pattern::Literal(_),
                ..
            },
            ..,
            last,
        ] = arms
            && !self.is_idle(&last.body)
            && self.could_idle(ty)
        {
            self.score.size += IDLE_KEY;
        }
        let (is_listed, origin) = (
            arms.last().is_some_and(|arm| arm.pattern != Pattern::Wild),
            self.names.of(scrutinee).and_then(|name| name.origin),
        );
        // The arms of one match are alike, and those of a match inside it are another matter.
        let arm_hole = Hole {
            is_typed: hole.is_typed,
            ..hole.inside(head, 1 + subject.0 as usize, Place::Arm)
        };
        for (at, arm) in arms.iter().enumerate() {
            let mark = self.names.0.len();
            let Self {
                types,
                names,
                habits,
                score,
                ..
            } = self;
            Patterns {
                types,
                names,
                habits,
                score,
                origin,
            }
            .read(&arm.pattern, subject, is_listed);
            if matches!(arm.pattern, Pattern::Literal(_))
                && self.is_idle(&arm.body)
                && !self.is_idle(&arms[arms.len() - 1].body)
            {
                self.score.size += IDLE_KEY;
            }
            arm.guard
                .iter()
                .for_each(|guard| self.term(guard, hole.inside(head, 0, Place::Condition)));
            let before = self.score;
            self.term(&arm.body, arm_hole);
            let twins = arms[..at]
                .iter()
                .filter(|earlier| earlier.body == arm.body)
                .count();
            let again = Bits::share(twins as u64, at as u64 + 1);
            if twins > 0 && before.total() + again < self.score.total() {
                self.score = Score {
                    size: before.size + again,
                    ..before
                };
            }
            let descends = self.names.0[mark..]
                .iter()
                .any(|name| name.role == Role::Child && name.usage == Usage::Descended);
            let is_getter = self.names.0[mark..]
                .iter()
                .any(|name| name.role == Role::Payload && Some(name.var) == root(&arm.body));
            if self.types.option_item(subject).is_some()
                && matches!(scrutinee, Term::Var(var) if !arm.body.mentions(*var))
                && self.is_idle(scrutinee)
                && self.names.0[mark..]
                    .iter()
                    .any(|name| name.usage == Usage::None)
            {
                self.score.size += IDLE_PAYLOAD;
            }
            let neglect = self.names.leave(mark, is_getter);
            // An arm that goes on with a whole field has only asked for its variant.
            if !self
                .names
                .of(scrutinee)
                .is_some_and(|name| name.role != Role::Parameter && arm.body.mentions(name.var))
            {
                self.score.neglect += neglect;
            }
            if let Some(name) = self
                .names
                .0
                .iter_mut()
                .find(|name| descends && Some(name.var) == root(scrutinee))
            {
                name.usage = Usage::Descended;
            }
        }
    }

    /// Whether a result of this type can be a failure, or an enum that was given.
    fn could_idle(&self, ty: TypeId) -> bool {
        match self.types.as_data(ty).map(|id| self.types.kind(id)) {
            Some(DataKind::Bool | DataKind::Option(_) | DataKind::Result(..)) => true,
            Some(DataKind::Declared) => self.problem.params.contains(&ty),
            _ => false,
        }
    }

    /// Whether a term is a failure, or a parameter as it came.
    fn is_idle(&self, term: &Term) -> bool {
        match term {
            Term::Var(_) => self
                .names
                .of(term)
                .is_some_and(|name| name.role == Role::Parameter),
            Term::Ctor(ty, variant, _) => {
                match self.types.as_data(*ty).map(|id| self.types.kind(id)) {
                    Some(DataKind::Bool) => *variant == Variant::FALSE,
                    Some(DataKind::Option(_)) => *variant == Variant::NONE,
                    Some(DataKind::Result(..)) => *variant == Variant::ERR,
                    _ => false,
                }
            }
            _ => false,
        }
    }

    /// The charge for the branches of a condition that drop a child, or hand it back as it is, while
    /// another branch rebuilds it.
    fn cut_short(&self, arms: &[Arm], ty: TypeId) -> Bits {
        let is_child = |term: &Term| {
            self.names
                .of(term)
                .is_some_and(|name| name.role == Role::Child)
        };
        let recurses = |arm: &Arm| {
            contains(
                &arm.body,
                &|term| matches!(term, Term::Apply(callee, arguments) if matches!(**callee, Term::Function(_)) && arguments.iter().any(is_child)),
            )
        };
        let binds = |arm: &Arm| !matches!(&arm.pattern, Pattern::Ctor(_, inner) if **inner == Pattern::Tuple(Vec::new()));
        if arms.iter().any(binds) || !arms.iter().any(recurses) || !self.types.is_recursive(ty) {
            return Bits(0);
        }
        let stops = |arm: &&Arm| {
            is_child(&arm.body) || !contains(&arm.body, &|term| matches!(term, Term::Var(_)))
        };
        UNUSED_FIELD * arms.iter().filter(stops).count()
    }
}
