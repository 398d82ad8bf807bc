//! A body that the user has partly written. It becomes a component, in which each hole is a call
//! of a function of the variables in scope.

mod ownership;
mod tokens;

use std::sync::Arc;

use unstub_core::{
    Collect, Component, ComponentId, FunctionId, Given, Helper, Pattern, Role, Term, Type, Unknown,
    Var, Variant,
};
use unstub_print::model::{self, Lifetime, Model, Param, Passing, RustType, Signature, reference};

use self::ownership::Claims;
pub(super) use self::ownership::moving;
pub(super) use self::tokens::hole_number;
use super::types::Instances;
use super::{Context, Lowering, body};
use crate::diagnostic::Diagnostic;
use crate::source::holes::{Hole, Position, holes};

/// Starts the message of the panic that stands for code that could not be lowered.
const UNREAD: &str = "\0";

/// What is gathered while a written body is lowered.
#[derive(Default)]
pub(super) struct Sketching {
    pub holes: Vec<Hole>,
    /// Each hole that has been lowered.
    pub seen: Vec<Option<Sighting>>,
    /// Why each piece of unread code could not be lowered.
    pub unread: Vec<Diagnostic>,
    /// The type of each place that is used by value.
    pub moved: Vec<RustType>,
    /// The addresses of the expressions that their parents only look at.
    pub lent: Vec<usize>,
    /// The locals that a method is changing.
    pub busy: Vec<usize>,
    /// The hole that ends a body which is one `match`.
    pub last_arm: Option<usize>,
    /// The hole that ends a body of several statements.
    pub tail: Option<usize>,
    /// The holes that give the key of a `sort_by_key` or its like.
    pub keys: Vec<usize>,
    pub is_in_macro: bool,
    /// Whether the next expression has been looked at already.
    pub is_entered: bool,
}

/// The types that a hole may have which gives a key to order by.
#[derive(Clone, Copy, Default)]
pub struct KeyTypes {
    /// How many there are.
    pub count: usize,
    /// Which of them it was given.
    pub chosen: usize,
}

/// What lowering knows at a hole.
#[derive(Clone)]
pub(super) struct Sighting {
    pub scope: Vec<Variable>,
    /// Its type, if that can be inferred.
    pub result: Option<RustType>,
    /// The variables whose new values it gives, if it is a statement.
    pub assigned: Vec<Var>,
    /// Whether it gives text for the `Formatter`.
    pub writes: bool,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub var: Var,
    pub name: String,
    pub ty: RustType,
    pub is_mutable: bool,
    /// Whether it is a `&mut` reference to a value of its type.
    pub is_exclusive: bool,
}

pub(super) fn unread(number: usize) -> Term {
    Term::Panic(format!("{UNREAD}{number}").into())
}

/// Which piece of unread code a panic stands for, if any.
pub fn unread_number(message: &str) -> Option<usize> {
    message.strip_prefix(UNREAD)?.parse().ok()
}

impl Context<'_> {
    /// Adds the written body, if there is one, to the components, and its holes to `given`.
    /// Gives the errors in its unread parts.
    pub(super) fn sketch(
        &mut self,
        instances: &mut Instances,
        components: &mut Vec<Component>,
        given: &mut Given,
    ) -> Lowering<Vec<Diagnostic>> {
        let Some(written) = &self.syntax().body else {
            return Ok(Vec::new());
        };
        let holes = holes(written);
        let seen = vec![None; holes.len()];
        let block = tokens::parse(written)?;
        self.sketching = Some(Sketching {
            holes,
            seen,
            last_arm: tokens::last_arm(&block),
            tail: tokens::tail(&block),
            ..Sketching::default()
        });
        let code = body::code(self, self.stub, Some(&block));
        let state = self.sketching.take().unwrap_or_default();
        let Helper::Function(mut code) = code? else {
            unreachable!("a stub is a function")
        };
        let body = &mut Arc::make_mut(&mut code).body;
        self.call_directly(body);
        let model = &self.catalog.model;
        let is_copy = state.moved.iter().map_vec(|ty| may_be_copy(model, ty, 0));
        let mut claims = ownership::claims(body, state.holes.len(), &is_copy);
        // Nothing is known of what these use.
        let text = written.to_string();
        let is_opaque = !state.unread.is_empty() || text.contains("print");
        let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        let arity = model.stub.params.len();
        // rustc warns of a variable that nothing uses, so the user means a hole to use it.
        let is_used = |variable: &Variable| {
            let uses = words.clone().filter(|word| *word == variable.name).count();
            uses > usize::from(variable.var.0 as usize >= arity) || variable.name.starts_with('_')
        };

        for (index, hole) in state.holes.iter().enumerate() {
            let id = FunctionId(index + 1);
            let mut is_called = false;
            body.walk(&mut |term| is_called |= *term == Term::Function(id));
            let Some(mut seen) = state.seen[index].clone().filter(|_| is_called) else {
                return Err(in_unread_code(hole, &state.unread));
            };
            let claims = &mut claims[index];
            let ending = ending(body, id);
            let borrows = |it: &Variable| claims.needed.contains(&it.var) && holds_loan(&it.ty);
            if ending.is_none() && (is_opaque || seen.scope.iter().any(borrows)) {
                claims.needed = seen.scope.iter().map_vec(|variable| variable.var);
            }
            let role = self.role(&mut seen, claims, ending);
            let shape = self.hole_model(hole, &mut seen, claims, &role)?;
            body.rewrite(&mut |term| match term {
                Term::Apply(callee, arguments) if **callee == Term::Function(id) => {
                    *arguments = seen.scope.iter().map_vec(|it| Term::Var(it.var));
                }
                _ => {}
            });
            let is_shared = state.holes.len() > 1;
            let spare = (0..seen.scope.len()).filter(|&at| {
                let variable = &seen.scope[at];
                is_used(variable) || is_shared && (variable.var.0 as usize) < arity
            });
            let params = shape.signature.params.iter();
            given.unknowns.push(Unknown {
                params: params.try_map_vec(|param| self.instance(instances, &param.ty))?,
                result: self.instance(instances, &shape.signature.result)?,
                spare: spare.collect_vec(),
                role,
            });
            self.catalog.model.holes.push(shape);
        }

        let signature = self.catalog.model.stub.clone();
        let params = signature.params.iter();
        let params = params.try_map_vec(|param| self.instance(instances, &param.ty))?;
        let ty = Type::Fun(params, self.instance(instances, &signature.result)?);
        given.written = Some(ComponentId(components.len()));
        components.push(Component {
            helper: self.library.add_helper(Helper::Function(code)),
            ty: self.library.types.intern(ty),
            is_listed: false,
        });
        self.catalog.model.components.push(model::Component {
            definition: self.stub,
            position: self.syntax().options.using.len(),
            is_constant: false,
            is_standard: false,
            signature,
        });
        Ok(state.unread)
    }

    /// Whether the hole stands for the remaining arms of a `match` on a parameter.
    fn role(&self, seen: &mut Sighting, claims: &Claims, ending: Option<Ending<'_>>) -> Role {
        let stub = &self.catalog.model.stub;
        let Some(Ending::Arm(Term::Var(subject), earlier, pattern)) = ending else {
            return Role::Hole;
        };
        let param = subject.0 as usize;
        let variants = match stub.params.get(param).map(|param| param.ty.peeled()) {
            Some(RustType::Adt(adt, _)) => self.catalog.model.adt(*adt).variants.len(),
            Some(_) => 0,
            None => return Role::Hole,
        };
        let mut scope = seen.scope.clone();
        match pattern {
            Pattern::Wild => {}
            // `other => todo!()` has the parameter under a new name.
            Pattern::Bind(other) => {
                scope.retain(|variable| variable.var != *subject);
                match scope.iter().position(|variable| variable.var == *other) {
                    Some(at) if param <= at => scope[param..=at].rotate_right(1),
                    _ => return Role::Hole,
                }
            }
            _ => return Role::Hole,
        }
        let is_intact = |(index, variable): (usize, &Variable)| {
            (variable.var.0 as usize == index || index == param && *pattern != Pattern::Wild)
                && (!variable.is_mutable || variable.is_exclusive)
                && claims.moved.iter().all(|place| place.0 != variable.var)
        };
        let params = scope.get(..stub.params.len());
        if !params.is_some_and(|params| params.iter().enumerate().all(is_intact)) {
            return Role::Hole;
        }
        seen.scope = scope;
        let is_covered = |&variant: &Variant| {
            let mut unguarded = earlier.iter().filter(|arm| arm.guard.is_none());
            unguarded.any(|arm| body::covers(&arm.pattern, Some(variant)))
        };
        let covered = (0..variants).map(Variant).filter(is_covered);
        Role::Rest(param, covered.collect_vec())
    }

    /// What the printer needs of a hole. The variables that it may not use leave its scope.
    fn hole_model(
        &self,
        hole: &Hole,
        seen: &mut Sighting,
        claims: &Claims,
        role: &Role,
    ) -> Lowering<model::Hole> {
        let model = &self.catalog.model;
        let result = match &seen.result {
            Some(result) if *result != RustType::default() => result,
            None if hole.position != Position::Statement => {
                return Err(Diagnostic::new(
                    hole.place,
                    "the type of this hole cannot be inferred",
                )
                .help("give it one, as in `let x: u32 = todo!()` or `|x| -> u32 { todo!() }`"));
            }
            _ => {
                return Err(Diagnostic::new(hole.place, "this hole has nothing to give")
                    .note("it is a statement, and no variable that it could change is `mut`")
                    .help("remove the `;` to have it give a value, or write `todo!(\"..\")` for a panic"));
            }
        };
        // A sequence that is neither owned nor borrowed is an iterator.
        let is_usable = |variable: &Variable| {
            let is_callable = matches!(variable.ty.peeled(), RustType::Function(_));
            !claims.moved.contains(&(variable.var, None))
                && !matches!(variable.ty, RustType::Slice(_))
                && variable.ty != RustType::default()
                && (!is_callable || (variable.var.0 as usize) < model.stub.params.len())
        };
        let is_rest = matches!(role, Role::Rest(..));
        let mut stub_params = 0..if is_rest { model.stub.params.len() } else { 0 };
        (seen.scope).retain(|variable| stub_params.next().is_some() || is_usable(variable));

        let mut shape = model::Hole::default();
        let mut params = Vec::new();
        for (index, variable) in seen.scope.iter().enumerate() {
            let gone = claims.moved.iter().filter(|place| place.0 == variable.var);
            let gone = gone
                .filter_map(|place| Some((index, place.1?)))
                .collect_vec();
            let is_assigned = seen.assigned.contains(&variable.var);
            let (mut ty, mut passing) = (variable.ty.clone(), Passing::Plain);
            let is_kept = !gone.is_empty() || claims.needed.contains(&variable.var);
            if is_assigned {
                passing = Passing::Mut;
            }
            if variable.is_exclusive {
                ty = reference(ty.peeled().clone());
            } else if is_assigned || is_kept && !is_plainly_copy(&ty) {
                ty = reference(ty);
                shape
                    .lent
                    .push((index, if is_assigned { "&mut " } else { "&" }));
            }
            shape.moved.extend(gone);
            let name = Some(variable.name.clone());
            params.push(match model.stub.params.get(index) {
                Some(param) if is_rest && variable.is_exclusive => Param {
                    name,
                    ..param.clone()
                },
                _ if is_rest => Param { name, passing, ty },
                _ => Param {
                    name,
                    passing,
                    ty: of_one_lifetime(&ty),
                },
            });
        }
        if let Role::Rest(param, covered) = role {
            shape.rest = Some(model::Rest {
                param: *param,
                covered: covered.clone(),
                sign: match &hole.position {
                    Position::Rest(sign) => Some(sign.clone()),
                    _ => None,
                },
            });
        }
        // Inference is lenient about what an operator or an iterator takes.
        let result = match result {
            _ if is_rest => model.stub.result.clone(),
            RustType::Ref(_, to) if *result != model.stub.result && is_plainly_copy(to) => {
                (**to).clone()
            }
            RustType::Str => RustType::String,
            RustType::Slice(item) => RustType::Vec(item.clone()),
            _ => of_one_lifetime(result),
        };
        shape.signature = Signature {
            has_receiver: is_rest && model.stub.has_receiver,
            params,
            result,
            returns: if seen.writes {
                model.stub.returns.clone()
            } else {
                Default::default()
            },
            ..model.stub.clone()
        };
        Ok(shape)
    }
}

/// How a hole gives the result of the whole body.
enum Ending<'t> {
    /// As the last arm of a `match` on this term, after these arms, with this pattern.
    Arm(&'t Term, &'t [unstub_core::Arm], &'t Pattern),
    Otherwise,
}

fn ending(term: &Term, hole: FunctionId) -> Option<Ending<'_>> {
    let is_hole = |term: &Term| {
        let call = if let Term::Return(call) = term {
            call
        } else {
            term
        };
        matches!(call, Term::Apply(it, _) if **it == Term::Function(hole))
    };
    match term {
        Term::Match(subject, arms) => match arms.split_last()? {
            (last, earlier) if is_hole(&last.body) && last.guard.is_none() => {
                Some(Ending::Arm(subject, earlier, &last.pattern))
            }
            _ => arms.iter().find_map(|arm| ending(&arm.body, hole)),
        },
        Term::Return(result) => ending(result, hole),
        _ => is_hole(term).then_some(Ending::Otherwise),
    }
}

fn in_unread_code(hole: &Hole, unread: &[Diagnostic]) -> Diagnostic {
    let error = Diagnostic::new(hole.place, "this hole is in code that unstub cannot read");
    let start = |place: crate::diagnostic::Place| format!("{:?}", place.start);
    let cause = unread
        .iter()
        .rfind(|it| start(it.place) != start(hole.place));
    match cause {
        Some(cause) => Diagnostic {
            helps: cause.helps.clone(),
            ..error.label(cause.place, &cause.message)
        },
        None => error.help("compute it in a `let` of its own"),
    }
}

fn is_plainly_copy(ty: &RustType) -> bool {
    use RustType::{Adt, Array, Bool, Char, Float, Int, Ref, Tuple};
    match ty {
        Bool | Char | Int(_) | Float(_) | Ref(..) => true,
        Adt(adt, _) if *adt > model::AdtId::ORDERING => false,
        Tuple(_) | Array(..) | Adt(..) => ty.children().into_iter().all(is_plainly_copy),
        _ => false,
    }
}

/// A macro cannot see derives, so a type that holds only plain data is given the benefit of the doubt.
fn may_be_copy(model: &Model, ty: &RustType, depth: usize) -> bool {
    const DEEPEST: usize = 6;
    let is_copy = |ty: &RustType| depth < DEEPEST && may_be_copy(model, ty, depth + 1);
    match ty {
        RustType::Adt(adt, arguments) => (0..model.adt(*adt).variants.len()).all(|variant| {
            model
                .field_types(*adt, arguments, variant)
                .iter()
                .all(is_copy)
        }),
        RustType::Tuple(items) => items.iter().all(is_copy),
        RustType::Param(index) => model
            .stub
            .generics
            .get(*index)
            .is_some_and(|it| it.bounds.copy),
        _ => is_plainly_copy(ty),
    }
}

fn holds_loan(ty: &RustType) -> bool {
    let mut is_loan = |ty: &RustType| matches!(ty, RustType::Ref(..) | RustType::Slice(_));
    ty.find(&mut is_loan).is_some()
}

/// Inference keeps no lifetimes, so a hole may borrow from whatever is in its scope.
fn of_one_lifetime(ty: &RustType) -> RustType {
    match ty {
        RustType::Ref(Lifetime::Static, _) => ty.clone(),
        RustType::Ref(_, to) => RustType::Ref(
            Lifetime::Named("hole".into()),
            Box::new(of_one_lifetime(to)),
        ),
        RustType::Tuple(items) => RustType::Tuple(items.iter().map_vec(of_one_lifetime)),
        RustType::Adt(adt, items) => RustType::Adt(*adt, items.iter().map_vec(of_one_lifetime)),
        RustType::Vec(item) => RustType::Vec(Box::new(of_one_lifetime(item))),
        RustType::Slice(item) => RustType::Slice(Box::new(of_one_lifetime(item))),
        _ => ty.clone(),
    }
}
