//! Finds the calls in a program, and what each does to the sizes of the inputs.

use super::origin::{Origin, Step};
use super::{Chain, Change};
use crate::focus::Contexts;
use crate::op::Shape;
use crate::{
    Arm, Collect, Function, FunctionId, Literal, Op, Pattern, Program, Term, Type, Types, Var,
    Variant,
};

/// The calls that each function makes.
pub(super) fn of_program(types: &Types, program: &Program) -> Vec<Vec<Chain>> {
    let inputs = program.functions.iter().map_vec(|each| inputs(types, each));
    let of_function = |(index, function): (usize, &Function)| {
        let params = function.params.iter().enumerate();
        let mut finder = Finder {
            types,
            inputs: &inputs,
            caller: FunctionId(index),
            scope: params.map_vec(|(at, param)| (param.var, Origin::Part(vec![Step::Field(at)]))),
            floors: Vec::new(),
            calls: Vec::new(),
        };
        finder.term(&function.body);
        finder.calls
    };
    program.functions.iter().enumerate().map_vec(of_function)
}

/// The paths to the values that can shrink. Parameters are focused, so that one field of a tuple
/// may shrink while another accumulates.
fn inputs(types: &Types, function: &Function) -> Vec<Vec<usize>> {
    let params = function.params.iter().enumerate();
    let contexts = Contexts::new(params.map_vec(|(at, param)| (vec![at], param.ty)));
    let focused = contexts.focus(types).focused.into_iter();
    focused
        .filter(|(_, ty)| !types.parts(*ty).is_empty() || matches!(types.get(*ty), Type::Int(_)))
        .map_vec(|(path, _)| path)
}

struct Finder<'f> {
    types: &'f Types,
    inputs: &'f [Vec<Vec<usize>>],
    caller: FunctionId,
    scope: Vec<(Var, Origin)>,
    /// Integers that the conditions so far show to be at least so great.
    floors: Vec<(Origin, i128)>,
    calls: Vec<Chain>,
}

impl Finder<'_> {
    fn term(&mut self, term: &Term) -> Origin {
        match term {
            Term::Var(var) => {
                let binding = self.scope.iter().rfind(|(bound, _)| bound == var);
                binding.map_or(Origin::Unknown, |(_, origin)| origin.clone())
            }
            Term::Tuple(fields) => Origin::Built(self.terms(fields)),
            Term::Ctor(_, _, argument) => self.term(argument),
            Term::Proj(product, index) => self.term(product).field(*index),
            Term::Apply(callee, arguments) => {
                let arguments = self.terms(arguments);
                self.apply(callee, arguments)
            }
            // A function that is passed on may be called with anything.
            Term::Function(_) | Term::Lambda(_) => {
                self.apply(term, Vec::new());
                Origin::Unknown
            }
            // A float may shrink for ever.
            Term::Op(op, ty, operands) => match self.operation(*op, operands) {
                _ if *op == Op::Rem && !matches!(self.types.get(*ty), Type::Int(_)) => {
                    Origin::Unknown
                }
                origin => origin,
            },
            Term::Match(scrutinee, arms) => {
                let floor = self.floor_if_false(scrutinee);
                let scrutinee = self.term(scrutinee);
                let results = arms.iter().map(|arm| {
                    let mark = self.floors.len();
                    if matches!(arm.pattern, Pattern::Ctor(Variant::FALSE, _)) {
                        self.floors.extend(floor.clone());
                    }
                    let result = self.arm(arm, &scrutinee);
                    self.floors.truncate(mark);
                    result
                });
                results.reduce(Origin::either).unwrap_or(Origin::Unknown)
            }
            _ => {
                for child in term.children() {
                    self.term(child);
                }
                Origin::Unknown
            }
        }
    }

    /// What a variable is at least, unless it is below a constant or equals an unsigned zero.
    fn floor_if_false(&mut self, test: &Term) -> Option<(Origin, i128)> {
        let Term::Op(op, _, operands) = test else {
            return None;
        };
        let [subject @ Term::Var(_), Term::Literal(Literal::Int(limit))] = &operands[..] else {
            return None;
        };
        let floor = match op {
            Op::Lt => limit.bits(),
            Op::Le => limit.bits().checked_add(1)?,
            Op::Eq if limit.bits() == 0 && !limit.ty().is_signed() => 1,
            _ => return None,
        };
        Some((self.term(subject), floor)).filter(|(origin, _)| origin.is_exact())
    }

    /// Whether `op` with this constant takes a number nearer to zero.
    fn lessens(&self, op: Op, number: &Origin, constant: &Term) -> bool {
        let least = match (op, constant) {
            (Op::Sub, Term::Literal(Literal::Int(by))) if by.bits() >= 1 => by.bits(),
            (Op::Div, Term::Literal(Literal::Int(by))) if by.bits() >= 2 => 1,
            _ => return false,
        };
        let mut floors = self.floors.iter();
        floors.any(|(origin, floor)| origin == number && *floor >= least)
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<Origin> {
        terms.iter().map_vec(|term| self.term(term))
    }

    /// Nothing is known of the arguments that are left out.
    fn apply(&mut self, callee: &Term, arguments: Vec<Origin>) -> Origin {
        let arguments = Origin::Built(arguments);
        match callee {
            Term::Function(id) => self.record(*id, &arguments),
            Term::Lambda(lambda) => {
                let mark = self.scope.len();
                let params = lambda.params.iter().enumerate();
                self.scope
                    .extend(params.map(|(at, param)| (param.var, arguments.field(at))));
                let result = self.term(&lambda.body);
                self.scope.truncate(mark);
                return result;
            }
            _ => drop(self.term(callee)),
        }
        Origin::Unknown
    }

    fn record(&mut self, callee: FunctionId, arguments: &Origin) {
        let Some(targets) = self.inputs.get(callee.0) else {
            return;
        };
        let mut changes = Vec::new();
        for target in targets {
            let passed = target
                .iter()
                .fold(arguments.clone(), |whole, &at| whole.field(at));
            let sources = self.inputs[self.caller.0].iter();
            changes.push(sources.map_vec(|source| passed.compared_with(source)));
        }
        let call = Chain {
            caller: self.caller,
            callee,
            changes,
        };
        if !self.calls.contains(&call) {
            self.calls.push(call);
        }
    }

    fn operation(&mut self, op: Op, operands: &[Term]) -> Origin {
        let shapes = op.entry().scheme.params;
        let over_elements = has_only_elements(shapes);
        let mut origins: Vec<Origin> = Vec::new();
        for (operand, shape) in operands.iter().zip(shapes) {
            let origin = match shape {
                Shape::Fun(params, _) if over_elements => {
                    let handed = params.iter().map(|param| match param {
                        Shape::A => origins[0].element(),
                        _ => Origin::Unknown,
                    });
                    self.apply(operand, handed.collect_vec())
                }
                _ => self.term(operand),
            };
            origins.push(origin);
        }
        match (op, origins.as_slice()) {
            (Op::Filter | Op::Reverse, [items, ..]) => items.selection(Change::NoLarger),
            (
                Op::First
                | Op::Last
                | Op::Find
                | Op::Greatest
                | Op::Least
                | Op::GreatestBy
                | Op::LeastBy,
                [items, ..],
            ) => Origin::Built(vec![items.element()]),
            (_, [number, _]) if self.lessens(op, number, &operands[1]) => {
                number.selection(Change::Smaller)
            }
            (Op::Rem, [_, divisor]) => divisor.selection(Change::Smaller),
            (Op::Map, [_, result]) => Origin::Each(result.clone().into()),
            (Op::FilterMap | Op::FlatMap, [_, result]) => Origin::Each(result.element().into()),
            _ => Origin::Unknown,
        }
    }

    fn arm(&mut self, arm: &Arm, scrutinee: &Origin) -> Origin {
        let mark = self.scope.len();
        bind(&arm.pattern, scrutinee, &mut self.scope);
        if let Some(guard) = &arm.guard {
            self.term(guard);
        }
        let result = self.term(&arm.body);
        self.scope.truncate(mark);
        result
    }
}

/// Whether an operation's only values of type `A` are the elements of its first operand, so that
/// it can hand no others to a function.
fn has_only_elements(operands: &[Shape]) -> bool {
    fn yields_a(shape: &Shape) -> bool {
        match shape {
            Shape::Seq(inner) | Shape::Option(inner) | Shape::Fun(_, inner) => yields_a(inner),
            _ => *shape == Shape::A,
        }
    }
    matches!(operands, [Shape::Seq(Shape::A), others @ ..] if !others.iter().any(yields_a))
}

fn bind(pattern: &Pattern, origin: &Origin, scope: &mut Vec<(Var, Origin)>) {
    match pattern {
        Pattern::Wild | Pattern::Literal(_) | Pattern::Range(..) => {}
        Pattern::Bind(var) => scope.push((*var, origin.clone())),
        Pattern::At(var, inner) => {
            scope.push((*var, origin.clone()));
            bind(inner, origin, scope);
        }
        Pattern::Ctor(_, inner) => bind(inner, origin, scope),
        Pattern::Tuple(fields) => {
            for (index, field) in fields.iter().enumerate() {
                bind(field, &origin.field(index), scope);
            }
        }
        Pattern::Seq(first, between, last) => {
            for element in first.iter().chain(last) {
                bind(element, &origin.element(), scope);
            }
            if let Some(between) = between {
                let is_whole = first.is_empty() && last.is_empty();
                let change = if is_whole {
                    Change::NoLarger
                } else {
                    Change::Smaller
                };
                bind(between, &origin.selection(change), scope);
            }
        }
        Pattern::Or(cases) => {
            let mut bound = Vec::new();
            for case in cases {
                bind(case, origin, &mut bound);
            }
            let mark = scope.len();
            for (var, origin) in bound {
                match scope[mark..].iter_mut().find(|(known, _)| *known == var) {
                    Some((_, earlier)) => *earlier = earlier.clone().either(origin),
                    None => scope.push((var, origin)),
                }
            }
        }
    }
}
