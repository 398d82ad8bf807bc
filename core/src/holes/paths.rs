//! The ways that the checks can go, as trees that branch at each call of an open function.
//!
//! Most guesses give results that others gave before them. They are judged by following the tree,
//! and the user's code runs only where a guess leaves it.

use super::checks::{Call, Check, Runner, is_open};
use super::guesses::Guesses;
use crate::eval::Oracle;
use crate::flat::{Flat, Index, mix};
use crate::{Fault, FunctionId, Library, Program, ValueId};

/// A run with more calls is given up. A wrong guess in a loop often never ends.
const LONGEST: usize = 48;
/// How many results may be tried in one check, for the functions that have few and no guess.
const MOST_BRANCHES: usize = 24;
const STEPS_A_CALL: u64 = 25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Pass,
    Fail,
    /// It depends on a function that has no guess.
    Open,
    Endless,
}

#[derive(Clone, Copy)]
enum Node {
    Unexplored,
    End(Fate),
    Call(Call),
}

/// What is taken for the results of a function.
pub enum Stand {
    Nothing,
    /// Whichever of these few lets the check pass.
    Any(Vec<ValueId>),
    /// Those of the guess of this rank in that list.
    Guess(usize, usize),
}

pub struct Paths<'p> {
    program: &'p Program,
    checks: &'p [Check],
    pub lists: Vec<Guesses>,
    /// By function.
    pub stands: Vec<Stand>,
    /// The first are the roots of the checks.
    nodes: Flat<Node>,
    children: Index,
    /// The results on the way to the node at hand.
    script: Vec<ValueId>,
    /// The check that failed last, which goes first.
    hardest: usize,
}

impl<'p> Paths<'p> {
    pub fn new(
        program: &'p Program,
        checks: &'p [Check],
        lists: Vec<Guesses>,
        stands: Vec<Stand>,
    ) -> Self {
        let (mut nodes, children, script, hardest): (Flat<_>, _, _, _) = Default::default();
        checks.iter().for_each(|_| nodes.push(Node::Unexplored));
        Self {
            program,
            checks,
            lists,
            stands,
            nodes,
            children,
            script,
            hardest,
        }
    }

    /// How many checks the guesses leave undecided, unless they fail one or mostly do not end.
    pub fn undecided(&mut self, runner: &mut Runner<'_>) -> Option<usize> {
        let (count, mut open, mut endless, mut tried) = (self.checks.len(), 0, 0, 0);
        while tried < count {
            let check = (self.hardest + tried) % count;
            self.script.clear();
            let fate = self.follow(runner, check, check, &mut { MOST_BRANCHES });
            open += matches!(fate, Fate::Open | Fate::Endless) as usize;
            endless += matches!(fate, Fate::Endless) as usize;
            if matches!(fate, Fate::Fail) || 2 * endless > count {
                self.hardest = check;
                return None;
            }
            tried += 1;
        }
        Some(open)
    }

    fn follow(
        &mut self,
        runner: &mut Runner<'_>,
        check: usize,
        mut node: usize,
        branches: &mut usize,
    ) -> Fate {
        loop {
            runner.steps += STEPS_A_CALL;
            let call = match self.nodes.get(node) {
                Node::End(fate) => return fate,
                Node::Call(call) => call,
                Node::Unexplored => {
                    self.explore(runner, check);
                    continue;
                }
            };
            if let Stand::Any(results) = &self.stands[call.0.0] {
                let depth = self.script.len();
                for result in results.clone() {
                    let Some(left) = branches.checked_sub(1) else {
                        return if runner.loops {
                            Fate::Endless
                        } else {
                            Fate::Open
                        };
                    };
                    *branches = left;
                    self.script.truncate(depth);
                    self.script.push(result);
                    let child = self.child(node, result);
                    match self.follow(runner, check, child, branches) {
                        Fate::Pass | Fate::Open => return Fate::Open,
                        Fate::Endless if *branches == 0 => return Fate::Endless,
                        _ => {}
                    }
                }
                return Fate::Fail;
            }
            let Some(result) = self.result(runner.library, call) else {
                let is_guessed = matches!(self.stands[call.0.0], Stand::Guess(..));
                return if is_guessed {
                    self.on_panic(check)
                } else {
                    Fate::Open
                };
            };
            self.script.push(result);
            node = self.child(node, result);
        }
    }

    /// A law's own code may be to blame.
    fn on_panic(&self, check: usize) -> Fate {
        match self.checks[check] {
            Check::Example(_) => Fate::Fail,
            Check::Law(..) => Fate::Open,
        }
    }

    fn result(&mut self, library: &mut Library, (function, arguments): Call) -> Option<ValueId> {
        match self.stands[function.0] {
            Stand::Guess(list, rank) => self.lists[list].value(library, rank, arguments),
            _ => None,
        }
    }

    fn child(&mut self, node: usize, result: ValueId) -> usize {
        let hash = mix(mix(0, node as u32), result.0);
        if let Some(known) = self.children.find(hash, |_| true) {
            return known as usize;
        }
        self.children.insert(hash, self.nodes.len() as u32);
        self.nodes.push(Node::Unexplored);
        self.nodes.len() - 1
    }

    /// Runs a check along the script and then by the guesses, and notes where it goes.
    fn explore(&mut self, runner: &mut Runner<'_>, check: usize) {
        let (program, checks) = (self.program, self.checks);
        let mut explorer = Explorer {
            paths: self,
            node: check,
            calls: Vec::new(),
            loops: runner.loops,
        };
        let result = runner.holds(program, &checks[check], &mut explorer);
        let Explorer { node, calls, .. } = explorer;
        runner.steps += 2 * STEPS_A_CALL * calls.len() as u64;
        let fate = match result {
            _ if !matches!(self.nodes.get(node), Node::Unexplored) => return,
            Ok(true) => Fate::Pass,
            Ok(false) => Fate::Fail,
            Err(Fault::OutOfSteps) => Fate::Endless,
            Err(_) => self.on_panic(check),
        };
        self.nodes.set(node, Node::End(fate));
    }
}

struct Explorer<'e, 'p> {
    paths: &'e mut Paths<'p>,
    node: usize,
    calls: Vec<Call>,
    loops: bool,
}

impl Oracle for Explorer<'_, '_> {
    fn answer(
        &mut self,
        library: &mut Library,
        function: FunctionId,
        arguments: &[ValueId],
    ) -> Option<Result<ValueId, Fault>> {
        if !is_open(self.paths.program, function) {
            return None;
        }
        let call = (function, library.values.tuple(arguments));
        let is_stuck = self.loops
            && self
                .calls
                .iter()
                .filter(|it| it.1.0 == call.1.0 && it.0 == function)
                .count()
                > 1;
        if is_stuck || self.calls.len() == LONGEST {
            return Some(Err(Fault::OutOfSteps));
        }
        self.paths.nodes.set(self.node, Node::Call(call));
        let known = self.paths.script.get(self.calls.len()).copied();
        let result = known.or_else(|| self.paths.result(library, call));
        if let Some(result) = result {
            self.node = self.paths.child(self.node, result);
            self.calls.push(call);
        }
        Some(result.ok_or(Fault::Hole))
    }

    fn compared(&mut self, _: ValueId, _: ValueId) {}
}
