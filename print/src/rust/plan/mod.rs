//! Gives a program the shape that a Rust programmer would, before ownership is considered.

mod buffer;
mod coverage;
mod drain;
mod effects;
mod fuse;
mod import;
mod logic;
mod looping;
mod loops;
pub mod rows;
mod share;
mod unfold;

pub use buffer::{append, empty, is_composite};
pub use coverage::drop_unreachable;
pub use drain::drain;
pub use effects::{signature, standard};
pub use fuse::fuse;
pub use import::as_lambda;
pub use logic::{branch, negate, simplify};

use super::node::{Fresh, Kind, Node};
use super::price::Unprintable;
use super::shapes::Shapes;
use crate::model::RustType;
use unstub_core::{Collect, FunctionId, Op, Program, Types, Var};

/// Which owned arguments a local function borrows instead of taking.
///
/// With any but the first and the last, the stub hands its recursion to a local function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lending {
    /// Functions, where the program has local functions already.
    AsWritten,
    /// Functions.
    Functions,
    /// Those that it never takes apart.
    Whole,
    /// All.
    Everything,
    /// As `&mut`, the one of which it gives a new version.
    InPlace,
}

/// One function of a [`Plan`].
#[derive(Clone, Debug)]
pub struct Routine {
    pub params: Vec<Var>,
    /// The type of its result, or of the buffer that it fills instead.
    pub result: RustType,
    /// Whether its last parameter is that buffer.
    pub fills: bool,
    /// The parameter that it changes through `&mut`, instead of giving a result.
    pub changes: Option<usize>,
    pub body: Node,
}

/// The stub and its local functions.
#[derive(Clone, Debug)]
pub struct Plan {
    pub routines: Vec<Routine>,
    pub lending: Lending,
    pub fresh: Fresh,
    pub fault: Option<Unprintable>,
}

impl Plan {
    /// The plan for `program`, unless `lending` can make no difference to it.
    pub fn new(
        shapes: &mut Shapes<'_>,
        types: &Types,
        program: &Program,
        lending: Lending,
    ) -> Option<Self> {
        let has_state = || matches!(shapes.model.stub.outputs()[..], [Some(_)]);
        if lending == Lending::InPlace && (program.functions.len() == 1 || !has_state()) {
            return None;
        }
        let mut plan = import::plan(shapes, types, program, lending);
        plan.inline_single_calls();
        effects::prepare(&mut plan, shapes.model);
        if lending == Lending::InPlace {
            effects::choose_changed(&mut plan, shapes)?;
        } else if lending != Lending::AsWritten {
            if plan.calls_of(FunctionId::MAIN) > 0 {
                plan.delegate();
            } else if plan.routines.len() == 1 {
                return None;
            }
        }
        // A delegate gives what the stub does.
        shapes
            .results
            .resize(plan.routines.len(), shapes.results[0].clone());
        for routine in &mut plan.routines {
            routine.body.rewrite(&mut |node| {
                unfold::unfold(node, shapes, &mut plan.fresh);
                loops::spell_out(node, shapes, &mut plan.fresh);
                logic::simplify(node);
                logic::subject_first(node, &routine.params);
            });
            share::repeated_calls(&mut routine.body, &mut plan.fresh);
        }
        let pure = plan.routines[0].result.clone();
        effects::introduce(&mut plan, shapes);
        if effects::misses_a_result(&plan) {
            return None;
        }
        buffer::introduce(&mut plan);
        looping::introduce(&mut plan);
        shapes.results = plan
            .routines
            .iter()
            .map_vec(|routine| routine.result.clone());
        shapes.results[0] = pure;
        Some(plan)
    }

    /// Whether the local function borrows this parameter, even if its caller could give it away.
    pub fn lends(&self, function: FunctionId, param: usize) -> bool {
        let routine = &self.routines[function.0];
        let var = routine.params[param];
        let takes_apart = |node: &Node| match node.kind {
            Kind::Op(Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Cmp, _) => false,
            Kind::Match(_) if node.args[0].kind == Kind::Tuple => {
                node.args[0].args.iter().any(|part| part.is_var(var))
            }
            Kind::Match(_) | Kind::Proj(_) | Kind::For(_) | Kind::Op(..) => {
                node.args[0].is_var(var)
            }
            _ => false,
        };
        match self.lending {
            Lending::AsWritten | Lending::Functions | Lending::InPlace => false,
            Lending::Whole => !routine.body.any(&takes_apart),
            Lending::Everything => true,
        }
    }

    fn calls_of(&self, function: FunctionId) -> usize {
        let calls = |routine: &Routine| {
            routine
                .body
                .count(&|node| node.kind == Kind::Function(function))
        };
        self.routines.iter().map(calls).sum()
    }

    /// Puts the body of each local function that is called once in the place of that call.
    fn inline_single_calls(&mut self) {
        for id in (1..self.routines.len()).map(FunctionId) {
            let is_call = |node: &Node| node.callee() == Some(id);
            let is_called = self
                .routines
                .iter()
                .any(|routine| routine.body.any(&is_call));
            if self.calls_of(id) != 1 || !is_called || self.routines[id.0].body.any(&is_call) {
                continue;
            }
            let params = self.routines[id.0].params.clone();
            let mut body = self.routines[id.0].body.take();
            let mut inline = |node: &mut Node| {
                if !is_call(node) {
                    return;
                }
                for (&param, argument) in params.iter().zip(&node.args[1..]).rev() {
                    body = if argument.place().is_some() || !body.mentions(param) {
                        body.replacing(&Node::var(param), argument)
                    } else {
                        Kind::Let(param).of([argument.clone(), body.take()])
                    };
                }
                *node = body.take();
            };
            for routine in &mut self.routines {
                routine.body.rewrite(&mut inline);
            }
        }
    }

    /// Moves the stub's body to a new local function, which the stub then calls.
    fn delegate(&mut self) {
        let worker = Kind::Function(FunctionId(self.routines.len()));
        self.routines.push(self.routines[0].clone());
        for routine in &mut self.routines {
            routine.body.rewrite(&mut |node| {
                if node.kind == Kind::Function(FunctionId::MAIN) {
                    node.kind = worker.clone();
                }
            });
        }
        let stub = &mut self.routines[0];
        stub.params.fill_with(|| self.fresh.var());
        let arguments = stub.params.iter().copied().map(Node::var);
        let call = [worker.leaf()].into_iter().chain(arguments).collect_vec();
        stub.body = Kind::Call.of(call);
    }
}
