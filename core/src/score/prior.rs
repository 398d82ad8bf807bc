//! What a program costs before any example is seen: each term given its place, and each name unused.

use super::counts::{FIELDS, PARAMETERS};
use super::grammar::{Grammar, Kind, Place, Possible};
use super::{Bits, Score, spelled};
use crate::focus::Contexts;
use crate::op::Instance;
use crate::{
    Arm, Collect, FunctionId, HelperId, Library, Literal, Op, Pattern, Problem, Program, Term,
    Type, TypeId, Types, Value, Var,
};

/// The counted rate is that of all functions, of which some must take what a trait dictates.
const UNUSED_PARAMETER: Bits =
    Bits(Bits::share(PARAMETERS[0] as u64, PARAMETERS[1] as u64).0 * 3 / 2);
const UNUSED_FIELD: Bits = Bits::share(FIELDS[0] as u64, FIELDS[1] as u64);
/// Saying that a literal, an operation or an arm is the same as an earlier one.
const AGAIN: Bits = Bits(24);

/// What a variable is to its function.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Parameter(usize),
    /// A field that can hold more of what it was taken from.
    Child,
    Payload,
    Element,
}

struct Name {
    var: Var,
    ty: TypeId,
    role: Role,
    /// The types of it and of its projections.
    forms: Vec<TypeId>,
    is_used: bool,
    /// Whether it is matched, looped over or recursed on.
    is_entered: bool,
}

/// The place of a term, and its type if the parent has fixed that.
#[derive(Clone, Copy)]
struct Hole {
    place: Place,
    is_typed: bool,
}

impl Hole {
    fn typed(place: Place) -> Self {
        Self {
            place,
            is_typed: true,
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
    scope: Vec<Name>,
    literals: Vec<&'r Literal>,
    ops: Vec<Op>,
    helpers: Vec<HelperId>,
    /// How many matches, loops and recursive calls have the current term in their subject.
    entering: usize,
    recursive_calls: usize,
    score: Score,
}

pub fn of(
    library: &Library,
    problem: &Problem,
    grammar: &mut Grammar,
    program: &Program,
    typed: &[TypeId],
) -> Score {
    let mut reader = Reader {
        types: &library.types,
        problem,
        program,
        grammar,
        typed,
        scope: Vec::new(),
        literals: Vec::new(),
        ops: Vec::new(),
        helpers: Vec::new(),
        entering: 0,
        recursive_calls: 0,
        score: Score::default(),
    };
    for function in &program.functions {
        for (at, param) in function.params.iter().enumerate() {
            reader.bind(param.var, param.ty, Role::Parameter(at));
        }
        reader.term(&function.body, Hole::typed(Place::Body));
        reader.leave(0, false);
    }
    reader.score.size += Bits::whole(4) * (program.functions.len() - 1);
    let claims = problem
        .examples
        .iter()
        .flat_map(|example| &example.alternatives);
    for &argument in claims
        .flat_map(|claim| &claim.arguments)
        .filter(|_| !problem.components.is_empty())
    {
        if let Value::Helper(helper) = library.values.get(argument) {
            reader.helpers.push(helper);
        }
    }
    for component in &problem.components {
        if component.is_listed && !reader.helpers.contains(&component.helper) {
            reader.helpers.push(component.helper);
            reader.score.neglect += UNUSED_FIELD * 2;
        }
    }
    // Nobody asks for a function that hands back its argument.
    if matches!(program.main().body, Term::Var(_))
        && library.types.arguments(problem.result).len() > 1
    {
        reader.score.neglect += UNUSED_PARAMETER;
    }
    reader.score
}

/// Whether a term is a variable, a field of one, or a tuple of such.
pub fn is_on_names(term: &Term) -> bool {
    match term {
        Term::Tuple(fields) => fields.iter().all(is_on_names),
        _ => root(term).is_some(),
    }
}

fn root(term: &Term) -> Option<Var> {
    match term {
        Term::Var(var) => Some(*var),
        Term::Proj(product, _) => root(product),
        _ => None,
    }
}

fn length(term: &Term) -> usize {
    let mut terms = 0;
    term.walk(&mut |_| terms += 1);
    terms
}

impl<'r> Reader<'r> {
    fn next_type(&mut self) -> TypeId {
        let ty = self.typed[0];
        self.typed = &self.typed[1..];
        ty
    }

    fn bind(&mut self, var: Var, ty: TypeId, role: Role) {
        let mut forms = vec![ty];
        if self.types.projections(ty).is_some() {
            let Contexts {
                focused, auxiliary, ..
            } = Contexts::new(vec![(Vec::new(), ty)]).focus(self.types);
            forms = focused.into_iter().chain(auxiliary).map_vec(|(_, ty)| ty);
        }
        self.scope.push(Name {
            var,
            ty,
            role,
            forms,
            is_used: false,
            is_entered: false,
        });
    }

    /// Ends the scope of the names from `mark` on, and charges for those that were of no use.
    fn leave(&mut self, mark: usize, recursed: bool) {
        let names = self.scope.split_off(mark);
        let uses_payload = names
            .iter()
            .any(|name| name.role == Role::Payload && name.is_used);
        let has_children = names.iter().any(|name| name.role == Role::Child);
        let mut is_payload_charged = uses_payload;
        for name in names.iter().filter(|name| name.ty != TypeId::UNIT) {
            self.score.neglect += match name.role {
                Role::Child if name.is_entered => Bits(0),
                Role::Child if name.is_used => UNUSED_FIELD,
                Role::Child => UNUSED_FIELD * (2 + usize::from(recursed)),
                _ if name.is_used => Bits(0),
                Role::Parameter(_) => UNUSED_PARAMETER,
                Role::Element => UNUSED_FIELD * 2,
                Role::Payload if std::mem::replace(&mut is_payload_charged, true) => Bits(0),
                Role::Payload => Bits(UNUSED_FIELD.0 / (2 - u32::from(has_children))),
            };
        }
    }

    fn possible(&self, ty: Option<TypeId>) -> Possible {
        let gives = |function: TypeId| match self.types.get(function) {
            Type::Fun(_, result) => ty.is_none_or(|ty| ty == *result),
            _ => false,
        };
        let shape = ty.map(|ty| self.types.get(ty));
        let variants = ty.map_or(&[][..], |ty| self.types.arguments(ty));
        let can_recur = self.scope.iter().any(|name| name.role == Role::Child)
            && self
                .program
                .functions
                .iter()
                .any(|function| ty.is_none_or(|ty| ty == function.result));
        [
            self.forms(ty) > 0,
            !matches!(
                shape,
                Some(Type::Tuple(_) | Type::Data(_) | Type::Opaque(_))
            ) || variants.contains(&TypeId::UNIT),
            matches!(shape, None | Some(Type::Tuple(_) | Type::Seq(_)))
                || variants.iter().any(|&fields| fields != TypeId::UNIT),
            true,
            true,
            can_recur,
            self.problem
                .components
                .iter()
                .any(|component| gives(component.ty))
                || self.scope.iter().any(|name| gives(name.ty)),
            true,
        ]
    }

    /// The names of this type, or of any.
    fn forms(&self, ty: Option<TypeId>) -> u64 {
        let mut count = 0;
        for name in &self.scope {
            for &form in &name.forms {
                count += u64::from(ty.is_none_or(|ty| ty == form));
            }
        }
        count
    }

    fn choose(&mut self, hole: Hole, ty: TypeId, kind: Kind) {
        let ty = hole.is_typed.then_some(ty);
        let possible = self.possible(ty);
        self.score.size += self
            .grammar
            .kind(self.types, hole.place, ty, possible, kind);
    }

    fn term(&mut self, term: &'r Term, hole: Hole) {
        let ty = self.next_type();
        if let Some(var) = root(term) {
            self.typed = &self.typed[length(term) - 1..];
            return self.name(var, ty, hole);
        }
        match term {
            Term::Literal(literal) => {
                self.choose(hole, ty, Kind::Constant);
                self.literal(literal);
            }
            Term::Component(id) => {
                self.choose(hole, ty, Kind::Constant);
                self.component(id.0);
            }
            Term::Proj(product, _) => {
                let fields = self.types.projections(self.typed[0]).unwrap_or_default();
                let alike = fields.iter().filter(|&&field| field == ty).count();
                self.score.size += Bits::whole(1) + Bits::choice(alike as u64);
                self.term(product, hole);
            }
            Term::Ctor(_, _, argument) => self.construct(argument, ty, hole),
            Term::Tuple(fields) | Term::Seq(_, fields) => {
                self.choose(
                    hole,
                    ty,
                    if fields.is_empty() {
                        Kind::Constant
                    } else {
                        Kind::Build
                    },
                );
                self.score.size +=
                    Bits::whole(1) * (fields.len() * usize::from(matches!(term, Term::Seq(..))));
                let place = if hole.place == Place::Scrutinee {
                    hole
                } else {
                    Hole::typed(Place::Field)
                };
                fields.iter().for_each(|field| self.term(field, place));
            }
            Term::Lambda(lambda) => {
                let (mark, entering) = (self.scope.len(), std::mem::take(&mut self.entering));
                for param in &lambda.params {
                    let is_child = self.program.functions.iter().any(|function| {
                        function
                            .params
                            .iter()
                            .any(|whole| self.is_child(param.ty, whole.ty))
                    });
                    self.bind(
                        param.var,
                        param.ty,
                        if is_child { Role::Child } else { Role::Element },
                    );
                }
                self.term(
                    &lambda.body,
                    Hole {
                        place: Place::Closure,
                        ..hole
                    },
                );
                self.leave(mark, false);
                self.entering = entering;
            }
            Term::Apply(callee, arguments) => self.call(callee, arguments, ty, hole),
            Term::Op(op, _, operands) => self.operation(*op, operands, ty, hole),
            Term::Match(scrutinee, arms) => self.choice(scrutinee, arms, ty, hole),
            _ => self.typed = &self.typed[length(term) - 1..],
        }
    }

    fn name(&mut self, var: Var, ty: TypeId, hole: Hole) {
        self.choose(hole, ty, Kind::Name);
        let (mut all, mut chosen) = (0, 1);
        // A name that has not been used yet is the likelier.
        for name in &self.scope {
            let weight = if name.is_used && name.forms.len() == 1 {
                1
            } else {
                2
            };
            for &form in &name.forms {
                all += if form == ty {
                    2 * weight
                } else {
                    weight * u64::from(!hole.is_typed)
                };
            }
            if name.var == var {
                chosen = 2 * weight;
            }
        }
        self.score.size += Bits::share(chosen, all);
        if let Some(name) = self.scope.iter_mut().rfind(|name| name.var == var) {
            name.is_used = true;
            name.is_entered |= self.entering > 0;
        }
    }

    fn literal(&mut self, literal: &'r Literal) {
        if self.literals.contains(&literal) {
            self.score.literals +=
                spelled(literal).min(AGAIN + Bits::choice(self.literals.len() as u64));
        } else {
            self.score.literals += spelled(literal);
            self.literals.push(literal);
        }
    }

    fn component(&mut self, id: usize) {
        let components = &self.problem.components;
        let alike = components
            .iter()
            .filter(|other| other.ty == components[id].ty)
            .count();
        self.score.size += Bits::choice(alike as u64);
        self.helpers.push(components[id].helper);
    }

    fn construct(&mut self, argument: &'r Term, ty: TypeId, hole: Hole) {
        let is_bare = self.typed[0] == TypeId::UNIT;
        self.choose(hole, ty, if is_bare { Kind::Constant } else { Kind::Build });
        let alike = self
            .types
            .arguments(ty)
            .iter()
            .filter(|&&fields| (fields == TypeId::UNIT) == is_bare);
        self.score.size += Bits::choice(alike.count() as u64);
        if let Term::Tuple(fields) = argument {
            self.next_type();
            fields
                .iter()
                .for_each(|field| self.term(field, Hole::typed(Place::Field)));
        } else {
            self.term(argument, Hole::typed(Place::Field));
        }
    }

    fn call(&mut self, callee: &'r Term, arguments: &'r [Term], ty: TypeId, hole: Hole) {
        self.typed = &self.typed[length(callee)..];
        if let Term::Function(id) = callee {
            return self.recur(*id, arguments, ty, hole);
        }
        self.choose(hole, ty, Kind::Call);
        match callee {
            Term::Component(id) => self.component(id.0),
            _ => self
                .scope
                .iter_mut()
                .for_each(|name| name.is_used |= callee.mentions(name.var)),
        }
        // A helper that is given a child does the descending.
        self.entering += 1;
        arguments
            .iter()
            .for_each(|argument| self.term(argument, Hole::typed(Place::Argument)));
        self.entering -= 1;
    }

    fn recur(&mut self, callee: FunctionId, arguments: &'r [Term], ty: TypeId, hole: Hole) {
        let can_recur = self.possible(Some(ty))[Kind::Recur as usize];
        self.choose(
            hole,
            ty,
            if can_recur || callee == FunctionId::MAIN {
                Kind::Recur
            } else {
                Kind::Call
            },
        );
        self.recursive_calls += 1;
        self.entering += 1;
        for (at, argument) in arguments.iter().enumerate() {
            let is_passed_on =
                |name: &Name| name.role == Role::Parameter(at) && *argument == Term::Var(name.var);
            if callee == FunctionId::MAIN && self.scope.iter().any(is_passed_on) {
                // The usual thing, and no use of the parameter.
                self.next_type();
                self.score.size += Bits(4);
            } else {
                self.term(argument, Hole::typed(Place::Recursion));
            }
        }
        self.entering -= 1;
    }

    fn operation(&mut self, op: Op, operands: &'r [Term], ty: TypeId, hole: Hole) {
        self.choose(hole, ty, Kind::Op);
        let bits = self.grammar.op(self.types, op, hole.is_typed.then_some(ty));
        let again = AGAIN + Bits::choice(self.ops.len() as u64);
        self.score.size += if self.ops.contains(&op) {
            bits.min(again)
        } else {
            bits
        };
        self.ops.push(op);
        let (scheme, mut instance) = (op.entry().scheme, Instance::default());
        if hole.is_typed {
            instance.unify(self.types, scheme.result, ty);
        }
        let loops = usize::from(
            operands
                .iter()
                .any(|operand| matches!(operand, Term::Lambda(_))),
        );
        self.entering += loops;
        for (at, (operand, &shape)) in operands.iter().zip(scheme.params).enumerate() {
            let (before, ty) = (instance, self.typed[0]);
            instance.unify(self.types, shape, ty);
            if at == 0
                && before.a.is_none()
                && let Some(a) = instance.a
            {
                self.score.size += self.oddity(op, a);
            }
            let place = if at == 0 {
                Place::Receiver
            } else {
                Place::Operand
            };
            let is_typed = before == instance || matches!(self.types.get(ty), Type::Seq(_));
            self.term(operand, Hole { place, is_typed });
        }
        self.entering -= loops;
    }

    /// Comparisons are counted over all types, and nearly all that were counted are of scalars.
    fn oddity(&self, op: Op, ty: TypeId) -> Bits {
        Bits::whole(match (op, self.types.get(ty)) {
            (Op::Eq | Op::Ne, Type::Data(_)) if self.types.is_recursive(ty) => 4,
            (Op::Eq | Op::Ne, _) if ty == TypeId::BOOL => 3,
            (Op::Lt | Op::Le | Op::Gt | Op::Ge, Type::Char) => 2,
            (Op::Lt | Op::Le | Op::Gt | Op::Ge, Type::Str | Type::Data(_) | Type::Seq(_)) => 5,
            _ => 0,
        })
    }

    fn choice(&mut self, scrutinee: &'r Term, arms: &'r [Arm], ty: TypeId, hole: Hole) {
        let subject = self.typed[0];
        let is_if = subject == TypeId::BOOL && root(scrutinee).is_none();
        self.choose(hole, ty, if is_if { Kind::If } else { Kind::Match });
        self.entering += 1;
        let place = if is_if {
            Place::Condition
        } else {
            Place::Scrutinee
        };
        self.term(
            scrutinee,
            Hole {
                place,
                is_typed: is_if,
            },
        );
        self.entering -= 1;
        let entering = std::mem::take(&mut self.entering);
        let is_listed = arms.last().is_some_and(|arm| arm.pattern != Pattern::Wild);
        for (at, arm) in arms.iter().enumerate() {
            let (mark, calls) = (self.scope.len(), self.recursive_calls);
            self.pattern(&arm.pattern, subject, subject, is_listed);
            arm.guard
                .iter()
                .for_each(|guard| self.term(guard, Hole::typed(Place::Condition)));
            let before = self.score;
            self.term(
                &arm.body,
                Hole {
                    place: Place::Arm,
                    ..hole
                },
            );
            // Arms tend to be alike.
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
            self.leave(mark, self.recursive_calls > calls);
        }
        self.entering = entering;
    }

    fn is_child(&self, ty: TypeId, whole: TypeId) -> bool {
        !matches!(
            self.types.get(ty),
            Type::Int(_) | Type::Str | Type::Char | Type::Opaque(_)
        ) && self.types.reachable(&[ty]).contains(&whole)
    }

    /// `is_listed` if the match goes through all cases, so that this one need not be named.
    fn pattern(&mut self, pattern: &'r Pattern, ty: TypeId, whole: TypeId, is_listed: bool) {
        let role = |this: &Self| {
            if this.is_child(ty, whole) {
                Role::Child
            } else {
                Role::Payload
            }
        };
        match pattern {
            Pattern::Wild if ty == whole && is_listed => self.bind(Var(u32::MAX), ty, Role::Child),
            Pattern::Wild if ty == whole => {}
            Pattern::Wild => self.bind(Var(u32::MAX), ty, role(self)),
            Pattern::Bind(var) => self.bind(*var, ty, role(self)),
            Pattern::At(var, inner) => {
                self.bind(*var, ty, Role::Payload);
                self.pattern(inner, ty, whole, is_listed);
            }
            Pattern::Literal(literal) => {
                self.score.size += Bits::whole(1);
                self.literal(literal);
            }
            Pattern::Range(low, high) => [low, high].into_iter().for_each(|end| self.literal(end)),
            Pattern::Tuple(fields) => {
                for (field, &part) in fields
                    .iter()
                    .zip(self.types.projections(ty).unwrap_or_default())
                {
                    self.pattern(
                        field,
                        part,
                        if ty == whole { part } else { whole },
                        is_listed && ty != whole,
                    );
                }
            }
            Pattern::Ctor(variant, inner) => {
                let arguments = self.types.arguments(ty);
                if !is_listed {
                    self.score.size += Bits::choice(arguments.len() as u64);
                }
                let fields = match &**inner {
                    Pattern::Tuple(fields) => fields,
                    _ => return self.pattern(inner, arguments[variant.0], ty, true),
                };
                for (field, &part) in fields.iter().zip(self.types.fields(ty, *variant)) {
                    let is_nested = !matches!(field, Pattern::Wild | Pattern::Bind(_));
                    self.score.size += Bits::whole(3) * usize::from(is_nested);
                    self.pattern(field, part, ty, !is_nested);
                }
            }
            Pattern::Seq(first, between, last) => {
                // Rust programmers seldom take a slice apart.
                self.score.size += Bits::whole(2);
                let element = self.types.parts(ty)[0];
                first
                    .iter()
                    .chain(last)
                    .for_each(|inner| self.pattern(inner, element, ty, false));
                between
                    .iter()
                    .for_each(|inner| self.pattern(inner, ty, ty, true));
            }
            Pattern::Or(cases) => {
                let mark = self.scope.len();
                for case in cases {
                    self.scope.truncate(mark);
                    self.pattern(case, ty, whole, is_listed);
                    self.score.size += Bits(8);
                }
            }
        }
    }
}
