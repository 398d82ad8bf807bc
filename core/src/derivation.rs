//! The derivation of a program by the thesis's rules, rebuilt by running its examples.
//!
//! The search keeps no proof, so a stored program is explained just as a fresh one is.

pub use crate::trace::World;

use crate::focus::{self, Contexts};
use crate::trace::worlds;
use crate::typing::function_type;
use crate::{
    Binding, Collect, Flaw, FunctionId, Library, Pattern, Problem, Program, Term, TypeId, Types,
    check_types, on_large_stack,
};

/// The rules of synthesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the thesis's rule of its name")]
pub enum Rule {
    IRefineFix,
    IRefineUnit,
    IRefineCtor,
    IRefineTuple,
    IRefineMatch,
    IRefineGuess,
    IRefineFocus,
    EGuessCtx,
    EGuessApp,
    EGuessFocus,
    Focus(focus::Rule),
}

impl Rule {
    /// The name that the thesis gives it.
    pub fn name(self) -> &'static str {
        match self {
            Self::IRefineFix => "IRefine-Fix",
            Self::IRefineUnit => "IRefine-Unit",
            Self::IRefineCtor => "IRefine-Ctor",
            Self::IRefineTuple => "IRefine-Tuple",
            Self::IRefineMatch => "IRefine-Match",
            Self::IRefineGuess => "IRefine-Guess",
            Self::IRefineFocus => "IRefine-Focus",
            Self::EGuessCtx => "EGuess-Ctx",
            Self::EGuessApp => "EGuess-App",
            Self::EGuessFocus => "EGuess-Focus",
            Self::Focus(focus::Rule::FocusUnit) => "Focus-Unit",
            Self::Focus(focus::Rule::FocusBase) => "Focus-Base",
            Self::Focus(focus::Rule::FocusFun) => "Focus-Fun",
            Self::Focus(focus::Rule::FocusTuple) => "Focus-Tuple",
        }
    }
}

/// What a rule concludes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A function of the program.
    Function(FunctionId),
    /// A term.
    Term(Term),
}

/// One use of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The rule.
    pub rule: Rule,
    /// The type to produce.
    pub goal: TypeId,
    /// What is produced.
    pub subject: Subject,
    /// The pattern of the arm whose body this is.
    pub arm: Option<Pattern>,
    /// The examples that get here, in order. For a function, those that get to its body.
    pub worlds: Vec<World>,
    /// The uses of rules that this one rests on. Local functions come last under the main one.
    pub premises: Vec<Derivation>,
}

/// The derivation of a well-typed program.
pub fn derive(
    library: &mut Library,
    problem: &Problem,
    program: &Program,
) -> Result<Derivation, Flaw> {
    on_large_stack(|| {
        let goals = check_types(&mut library.types, problem, program)?;
        let worlds = worlds(library, problem, program, goals.len());
        let mut builder = Builder {
            types: &mut library.types,
            terms: goals.into_iter().zip(worlds).rev().collect_vec(),
        };
        let mut main = builder.function(program, FunctionId::MAIN);
        let locals = (1..program.functions.len()).map(FunctionId);
        main.premises
            .extend(locals.map(|id| builder.function(program, id)));
        Ok(main)
    })
}

struct Builder<'b> {
    types: &'b mut Types,
    /// The type and the worlds of each term still to come, the next one last.
    terms: Vec<(TypeId, Vec<World>)>,
}

impl Builder<'_> {
    fn function(&mut self, program: &Program, id: FunctionId) -> Derivation {
        let function = &program.functions[id.0];
        let body = self.refine(&function.body);
        Derivation {
            rule: Rule::IRefineFix,
            goal: function_type(self.types, &function.params, function.result),
            subject: Subject::Function(id),
            arm: None,
            worlds: body.worlds.clone(),
            premises: vec![self.focused(&function.params, body)],
        }
    }

    /// Puts IRefine-Focus before `body` if there is a product among the new variables.
    fn focused(&self, params: &[Binding], body: Derivation) -> Derivation {
        let forms = params
            .iter()
            .map_vec(|param| (Term::Var(param.var), param.ty));
        let mut contexts = Contexts::new(forms);
        let mut steps = Vec::new();
        while let Some((form, goal)) = contexts.focusing.first().cloned() {
            steps.extend(contexts.step(self.types, 0).map(|rule| Derivation {
                rule: Rule::Focus(rule),
                goal,
                subject: Subject::Term(form),
                arm: None,
                worlds: Vec::new(),
                premises: Vec::new(),
            }));
        }
        if contexts.auxiliary.is_empty() {
            return body;
        }
        body.beneath(Rule::IRefineFocus, steps)
    }

    fn refine(&mut self, term: &Term) -> Derivation {
        let derivation = self.term(term);
        match derivation.rule {
            Rule::EGuessCtx | Rule::EGuessApp | Rule::EGuessFocus => {
                derivation.beneath(Rule::IRefineGuess, Vec::new())
            }
            _ => derivation,
        }
    }

    fn term(&mut self, term: &Term) -> Derivation {
        let (goal, worlds) = self.terms.pop().expect("the type checker lists every term");
        let (rule, premises) = match term {
            Term::Tuple(fields) if fields.is_empty() => (Rule::IRefineUnit, Vec::new()),
            Term::Tuple(fields) => (Rule::IRefineTuple, self.refine_all(fields)),
            // A literal is a constructor without fields, and a sequence one with any number.
            Term::Literal(_) => (Rule::IRefineCtor, Vec::new()),
            Term::Seq(_, elements) => (Rule::IRefineCtor, self.refine_all(elements)),
            Term::Ctor(_, _, argument) => (Rule::IRefineCtor, vec![self.refine(argument)]),
            Term::Lambda(lambda) => {
                let body = self.refine(&lambda.body);
                (Rule::IRefineFix, vec![self.focused(&lambda.params, body)])
            }
            Term::Match(scrutinee, arms) => {
                let mut premises = vec![self.term(scrutinee)];
                for arm in arms {
                    premises.extend(arm.guard.iter().map(|guard| self.term(guard)));
                    let arm_pattern = Some(arm.pattern.clone());
                    premises.push(Derivation {
                        arm: arm_pattern,
                        ..self.refine(&arm.body)
                    });
                }
                let rule = if arms.len() == 1 {
                    Rule::IRefineFocus
                } else {
                    Rule::IRefineMatch
                };
                (rule, premises)
            }
            Term::Proj(product, _) => (Rule::EGuessFocus, vec![self.term(product)]),
            Term::Apply(callee, arguments) => {
                let mut premises = vec![self.term(callee)];
                premises.extend(self.refine_all(arguments));
                (Rule::EGuessApp, premises)
            }
            Term::Op(_, _, operands) => (Rule::EGuessApp, self.refine_all(operands)),
            _ => (Rule::EGuessCtx, Vec::new()),
        };
        Derivation {
            rule,
            goal,
            subject: Subject::Term(term.clone()),
            arm: None,
            worlds,
            premises,
        }
    }

    fn refine_all(&mut self, terms: &[Term]) -> Vec<Derivation> {
        terms.iter().map_vec(|term| self.refine(term))
    }
}

impl Derivation {
    /// A use of `rule` with the same conclusion, that rests on `others` and then on this.
    fn beneath(self, rule: Rule, mut others: Vec<Self>) -> Self {
        let (goal, subject, worlds) = (self.goal, self.subject.clone(), self.worlds.clone());
        others.push(self);
        Self {
            rule,
            goal,
            subject,
            arm: None,
            worlds,
            premises: others,
        }
    }
}
